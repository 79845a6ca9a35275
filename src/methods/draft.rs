//! What an extraction yields: headwords, each with its ranked candidates.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Evidence;
use crate::corpus::SegmentId;
use crate::text::{Gender, PartOfSpeech, WordClass};

/// A method's own measure of a pair. Higher is better, and scales differ between methods.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
pub struct Score(f32);

impl Score {
    /// A value that is not finite counts as 0.
    pub(crate) fn new(value: f32) -> Self {
        Self(if value.is_finite() { value } else { 0.0 })
    }

    /// The score as a number.
    pub fn value(self) -> f32 {
        self.0
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.5}", self.0)
    }
}

/// The estimated chance that a pair is right, from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
pub struct Confidence(f32);

impl Confidence {
    /// Clamps to 0–1. A value that is not a number counts as 0.
    pub fn new(chance: f32) -> Self {
        Self(if chance.is_nan() { 0.0 } else { chance.clamp(0.0, 1.0) })
    }

    /// The chance that has these log-odds.
    pub(crate) fn from_log_odds(log_odds: f32) -> Self {
        Self::new(1.0 / (1.0 + (-log_odds).exp()))
    }

    /// The chance as a number.
    pub fn value(self) -> f32 {
        self.0
    }
}

impl fmt::Display for Confidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.3}", self.0)
    }
}

/// A proposed translation.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Candidate {
    /// As a dictionary would print it.
    pub target: String,
    /// What the method ranked it by.
    pub score: Score,
    /// How likely it is to be right.
    pub confidence: Confidence,
    /// How often it was seen with the headword. In comparable text, how often it occurs.
    pub count: u32,
    /// The classes of the headword and of the translation where they translate each other.
    pub(crate) source_class: WordClass,
    pub(crate) target_class: WordClass,
    /// The other forms in which the text has the translation, where a pack or an annotation gave
    /// its dictionary form. A decision that was made on one of them counts for it.
    pub(crate) forms: Vec<String>,
    /// A few segments that show the pair well. `Corpus::examples` finds more.
    pub(crate) examples: Vec<SegmentId>,
    /// Why it ranks where it does.
    pub(crate) evidence: Vec<Evidence>,
    /// Where it leads over the third languages, if there were any.
    pub(crate) paths: Option<Box<super::pivot::Paths>>,
}

impl Candidate {
    /// Why it ranks where it does, in English sentences whose wording may change.
    pub fn reasons(&self) -> impl Iterator<Item = String> {
        self.evidence.iter().map(Evidence::to_string)
    }

    /// The headword's part of speech in this pair, as a label of Universal Dependencies such as
    /// `NOUN`. It is known only with a language pack or a tagged input, and so are the three below.
    pub fn source_pos(&self) -> Option<&'static str> {
        self.source_class.part_of_speech.map(PartOfSpeech::label)
    }

    /// The translation's part of speech in this pair.
    pub fn target_pos(&self) -> Option<&'static str> {
        self.target_class.part_of_speech.map(PartOfSpeech::label)
    }

    /// The headword's gender in this pair, as a label such as `Fem`.
    pub fn source_gender(&self) -> Option<&'static str> {
        self.source_class.gender.map(Gender::label)
    }

    /// The translation's gender.
    pub fn target_gender(&self) -> Option<&'static str> {
        self.target_class.gender.map(Gender::label)
    }

    /// The segments that show it best.
    #[cfg(feature = "internals")]
    pub fn examples(&self) -> &[SegmentId] {
        &self.examples
    }
}

/// A headword and its candidates.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Entry {
    /// As a dictionary would print it, or as it was asked for.
    pub headword: String,
    /// As a dictionary would print it, even if it was asked for in another form.
    pub dictionary_form: String,
    /// The inflections and variants that the corpus has, commonest first.
    pub forms: Vec<String>,
    /// Occurrences in all those forms.
    pub count: u32,
    /// Whether it has several words.
    pub is_term: bool,
    /// How typical it is of this text. Only the order of these values means something.
    pub typicality: f32,
    /// Best first.
    pub candidates: Vec<Candidate>,
    /// Its uses, with those that stand close together counted as one.
    pub(crate) reduced_frequency: f32,
    /// Whether it names a person, a place, an organisation or the like.
    pub(crate) is_name: bool,
    /// Whether it is a preposition, a pronoun or another word of the stop list.
    pub(crate) is_function_word: bool,
    /// The part of speech that it has most often, where the text is tagged.
    pub(crate) usual_part_of_speech: Option<crate::text::PartOfSpeech>,
    /// Its `forms`, sorted into the fields of an entry.
    pub(crate) other_forms: super::OtherForms,
}

/// The result of an extraction, before a person has checked it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Draft {
    /// The headwords that were found, or the listed words in their order.
    pub entries: Vec<Entry>,
    /// Listed words that the corpus lacks.
    pub missing: Vec<String>,
}

/// Keeps the `top` highest scores, best first. Ties go to the lower key, so the order is fixed.
pub fn keep_best<K: Ord>(scored: &mut Vec<(K, f32)>, top: usize) {
    let order = |(a_key, a): &(K, f32), (b_key, b): &(K, f32)| {
        b.total_cmp(a).then_with(|| a_key.cmp(b_key))
    };
    if scored.len() > top {
        scored.select_nth_unstable_by(top, order);
        scored.truncate(top);
    }
    scored.sort_unstable_by(order);
}
