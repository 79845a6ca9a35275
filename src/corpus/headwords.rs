//! Lists the words and terms of a side that deserve an entry, the likeliest terms of its subject first.
//!
//! The steps are in [`super::terms`]: find candidates, gather their variants, measure each group and
//! weigh the measures into its termhood. This module runs them, and gives each headword the spelling
//! that a dictionary would print.

use foldhash::HashSet;
use rayon::prelude::*;

use super::terms::{
    self, Adjustment, Candidate, CandidateFinder, Classes, Example, Features, Group, Termhood,
};
use super::{Occurrence, Phrase, Side, WordId};
use crate::text::{PartOfSpeech, is_han, is_hangul, search_key};

/// What the search for headwords may know besides the text.
#[derive(Clone, Copy, Debug, Default)]
pub struct TermGuidance<'a> {
    /// General text of the same language, to use in place of the pack's frequencies.
    pub reference: Option<&'a Side>,
    /// Headwords that the reviewer gave a translation.
    pub accepted: &'a [String],
    /// Headwords that the reviewer does not want.
    pub ignored: &'a [String],
}

/// A word or term worth an entry.
#[derive(Clone, Debug)]
pub struct Headword {
    pub phrase: Phrase,
    /// The other ways in which the text writes it.
    pub variants: Vec<Variant>,
    /// As a dictionary would print it.
    pub text: String,
    /// The uses of `phrase` as a term, in all its inflections.
    pub count: u32,
    /// The log odds, up to a constant, that it is a term of the text's subject.
    pub termhood: f32,
    /// Its uses, with those that stand close together counted as one.
    pub reduced_frequency: f32,
    pub part_of_speech: Option<PartOfSpeech>,
    /// Whether it names a person, a place, an organisation or the like.
    pub is_name: bool,
    /// Whether it is a preposition, a pronoun or the like, or a word so common that stop lists have it.
    pub is_function_word: bool,
}

/// Another spelling, another word order or an abbreviation of a headword.
#[derive(Clone, Debug)]
pub struct Variant {
    pub phrase: Phrase,
    pub is_abbreviation: bool,
}

/// A headword with what its termhood is computed from.
struct Measured {
    headword: Headword,
    features: Features,
    content_words: Vec<WordId>,
}

/// The words and terms that occur at least `min_count` times, by falling termhood. Numbers and
/// fragments of terms are left out. Function words come last, and only where the text is tagged.
pub fn find_headwords(side: &Side, min_count: u32) -> Vec<Headword> {
    find_headwords_with(side, min_count, TermGuidance::default())
}

/// [`find_headwords`], ranked with the help of a reference corpus and the reviewer's decisions.
pub fn find_headwords_with(
    side: &Side,
    min_count: u32,
    guidance: TermGuidance<'_>,
) -> Vec<Headword> {
    let vocabulary = side.vocabulary();
    let (classes, segment_weights) =
        rayon::join(|| Classes::new(side), || terms::segment_weights(side));
    let finder = CandidateFinder {
        side,
        classes: &classes,
        segment_weights: &segment_weights,
        min_count: least_term_count(side, min_count),
        min_word_count: min_count as usize,
    };
    let lemmas: Vec<WordId> =
        vocabulary.iter().filter(|&(id, word)| word.lemma == id).map(|(id, _)| id).collect();
    let candidates = (lemmas.into_par_iter().with_max_len(16))
        .flat_map_iter(|lemma| finder.starting_with(lemma))
        .collect();
    let mut groups = terms::group(&finder, candidates);
    groups.retain(|group| {
        group.all().map(|found| found.occurrences.len()).sum::<usize>() >= min_count as usize
    });

    let termhood = Termhood::new(side, guidance.reference, &segment_weights, &groups);
    let mut measured: Vec<Measured> =
        groups.into_par_iter().filter_map(|group| measure(side, &termhood, &group)).collect();
    let adjustment = learn(side, &measured, guidance, termhood.weights());
    for Measured { headword, features, content_words } in &mut measured {
        headword.termhood = features.dot(termhood.weights())
            + adjustment.of(features, content_words)
            + terms::FUNCTION_WORD * f32::from(headword.is_function_word);
    }
    let mut headwords: Vec<Headword> = measured.into_iter().map(|found| found.headword).collect();
    headwords.sort_by(|a, b| b.termhood.total_cmp(&a.termhood));
    headwords
}

/// The fewest uses of a term of several words. Runs recur by chance more often in a long text, and
/// without tags it takes more uses to tell a term. A caller who asks for single uses gets them.
fn least_term_count(side: &Side, min_count: u32) -> usize {
    let by_size = 2 + (side.token_count() / 50_000).max(1).ilog(4) + u32::from(!side.is_tagged());
    (if min_count <= 1 { 1 } else { min_count.max(by_size) }) as usize
}

fn measure(side: &Side, termhood: &Termhood<'_>, group: &Group) -> Option<Measured> {
    let main = &group.spellings[0];
    let (phrase, text) = citation_form(side, main);
    if text.chars().count() < 2 && !text.starts_with(|c| is_han(c) || is_hangul(c)) {
        return None;
    }
    let variant = |is_abbreviation| {
        move |other: &Candidate| Variant {
            phrase: Phrase::new(side.words_at(other.occurrences[0])),
            is_abbreviation,
        }
    };
    let spellings = group.spellings[1..].iter().map(variant(false));
    let features = termhood.features(group, &text);
    let is_function_word = phrase.single().is_some_and(|word| side.vocabulary()[word].stop);
    let headword = Headword {
        phrase,
        variants: spellings.chain(group.abbreviations.iter().map(variant(true))).collect(),
        text,
        count: main.occurrences.len() as u32,
        termhood: 0.0,
        reduced_frequency: group
            .all()
            .map(|found| reduced_frequency(side, &found.occurrences))
            .sum(),
        part_of_speech: main.part_of_speech,
        is_name: features.name >= 1.0,
        is_function_word,
    };
    Some(Measured { headword, features, content_words: terms::content_words(side, main) })
}

/// A candidate's words and text as a dictionary would print them.
fn citation_form(side: &Side, candidate: &Candidate) -> (Phrase, String) {
    let vocabulary = side.vocabulary();
    if let &[word] = side.words_at(candidate.occurrences[0]) {
        let lemma = vocabulary.lemma(word);
        return (Phrase::new([lemma]), vocabulary[lemma].written.to_string());
    }
    let words = side.words_at(candidate.occurrences[0]);
    (Phrase::new(words), side.cite_uses(&candidate.occurrences).text)
}

/// The average reduced frequency of Savický and Hlaváčová (2002), over segments. It equals the count
/// for uses that are spread evenly, and falls to 1 for uses that all stand together.
fn reduced_frequency(side: &Side, occurrences: &[Occurrence]) -> f32 {
    let segments = side.segment_count();
    let even_gap = (segments as f32 / occurrences.len() as f32).max(1.0);
    let place = |at: usize| occurrences[at].segment.index();
    let around = place(0) + segments - place(occurrences.len() - 1);
    let gaps = (1..occurrences.len()).map(|at| place(at) - place(at - 1)).chain([around]);
    gaps.map(|gap| (gap as f32).min(even_gap)).sum::<f32>() / even_gap
}

fn learn(
    side: &Side,
    measured: &[Measured],
    guidance: TermGuidance<'_>,
    standard: &Features,
) -> Adjustment {
    if guidance.accepted.is_empty() && guidance.ignored.is_empty() {
        return Adjustment::default();
    }
    let key = |text: &String| search_key(text, side.language());
    let [accepted, ignored]: [HashSet<String>; 2] =
        [guidance.accepted, guidance.ignored].map(|texts| texts.iter().map(key).collect());
    let examples = measured.iter().filter_map(|found| {
        let key = key(&found.headword.text);
        let is_wanted = !ignored.contains(&key);
        (!is_wanted || accepted.contains(&key)).then_some(Example {
            features: found.features,
            words: &found.content_words,
            is_wanted,
        })
    });
    Adjustment::learn(examples.collect(), standard)
}
