//! Measures how much each word of a side belongs to its subject.
//!
//! Keyness is the logarithm of a word's uses over the uses that general language would give it in a
//! text of this size. General frequencies come from the user's reference corpus, or else from the
//! language pack. With neither, a word's length stands in, since common words are short (Zipf's law
//! of abbreviation). A rare word says little by itself, so it also draws on the words of its stem
//! and on the parts of which it is compounded.

use super::weights::{FAMILY_SHARE, LEAST_EXPECTED, MOST_KEYNESS, MOST_RARITY, PARTS_SHARE};
use crate::corpus::{Compounds, Side, WordId};
use crate::text::{TokenKind, is_han, is_hangul};

/// A word that general language has once in this many words is neither common nor rare.
const ORDINARY_INTERVAL: f32 = 10_000.0;

/// The keyness and the rarity of each dictionary form.
pub struct Keyness {
    keyness: Vec<f32>,
    rarity: Vec<f32>,
    /// Whether the general frequencies are measured ones, and not guessed from the words' lengths.
    pub is_measured: bool,
}

impl Keyness {
    pub fn new(side: &Side, reference: Option<&Side>, segment_weights: &[f32]) -> Self {
        let vocabulary = side.vocabulary();
        let words = vocabulary.words();
        let mut uses = vec![0.0f64; words.len()];
        for (segment, &weight) in side.segment_ids().zip(segment_weights) {
            for &word in side.tokens(segment) {
                uses[vocabulary.lemma(word).index()] += f64::from(weight);
            }
        }
        let uses: Vec<f32> = uses.into_iter().map(|uses| uses as f32).collect();
        let of_words = words.iter().zip(&uses).filter(|(word, _)| word.kind == TokenKind::Word);
        let size = of_words.map(|(_, &uses)| f64::from(uses)).sum::<f64>() as f32;
        let measured = reference.map(|other| in_reference(side, other)).or_else(|| in_pack(side));
        let is_measured = measured.is_some();
        let general =
            measured.unwrap_or_else(|| words.iter().map(|word| by_length(&word.key)).collect());

        let log_ratio = |uses: f32, frequency: f32| {
            (uses / (size * frequency + LEAST_EXPECTED)).ln().clamp(-1.0, MOST_KEYNESS)
        };
        let alone = |word: WordId| log_ratio(uses[word.index()], general[word.index()]);
        let compounds = Compounds::new(vocabulary);
        let keyness = |(id, word): (WordId, &crate::corpus::Word)| {
            let family = vocabulary.forms_of_stem(word.stem).iter();
            let family = family.filter(|&&other| vocabulary.lemma(other) == other);
            let sum = |of: &[f32]| family.clone().map(|other| of[other.index()]).sum();
            let of_family = log_ratio(sum(&uses), sum(&general));
            let keyness = alone(id) + FAMILY_SHARE * (of_family - alone(id));
            match compounds.parts(id) {
                [] | [_] => keyness,
                parts => {
                    let best = parts.iter().map(|&part| alone(part)).fold(f32::MIN, f32::max);
                    keyness + PARTS_SHARE * (best - keyness).max(0.0)
                }
            }
        };
        let rarity = |frequency: &f32| (-(frequency * ORDINARY_INTERVAL).ln()).min(MOST_RARITY);
        Self {
            keyness: vocabulary.iter().map(keyness).collect(),
            rarity: general.iter().map(rarity).collect(),
            is_measured,
        }
    }

    pub fn of(&self, lemma: WordId) -> f32 {
        self.keyness[lemma.index()]
    }

    /// The logarithm of how much rarer than an ordinary word it is in general language.
    pub fn rarity(&self, lemma: WordId) -> f32 {
        self.rarity[lemma.index()]
    }
}

/// The frequency to expect of a content word of this length: 1 in 5,000 at three letters, and a
/// third less with each further letter.
fn by_length(word: &str) -> f32 {
    let letters: i32 = word.chars().map(|c| if is_han(c) || is_hangul(c) { 3 } else { 1 }).sum();
    2e-4 * 0.67f32.powi(letters.min(24) - 3)
}

/// Each dictionary form's frequency in a reference corpus. Half a use is discounted, and the guess
/// from its length is added, so that a small reference does not make every word that it lacks a term.
fn in_reference(side: &Side, reference: &Side) -> Vec<f32> {
    let (vocabulary, known) = (side.vocabulary(), reference.vocabulary());
    let of_words = known.words().iter().filter(|word| word.kind == TokenKind::Word);
    let size = of_words.map(|word| u64::from(word.count)).sum::<u64>() as f32;
    let frequency = |(id, word): (WordId, &crate::corpus::Word)| {
        let forms =
            vocabulary.forms(id).iter().filter_map(|&form| known.by_key(&vocabulary[form].key));
        let uses = forms.map(|form| known.lemma_count(form)).max().unwrap_or(0);
        (uses as f32 - 0.5).max(0.0) / size.max(1.0) + 1.0 / (size + 1.0 / by_length(&word.key))
    };
    vocabulary.iter().map(frequency).collect()
}

/// Each dictionary form's frequency by the language pack, summed over the forms that the text has.
fn in_pack(side: &Side) -> Option<Vec<f32>> {
    let vocabulary = side.vocabulary();
    let mut frequencies = vec![0.0; vocabulary.words().len()];
    for (id, word) in vocabulary.iter() {
        // The readings of one spelling share its frequency as they share its uses.
        let all: u32 = vocabulary.readings(&word.key).map(|other| vocabulary[other].count).sum();
        let share = if word.count == 0 { 1.0 } else { word.count as f32 / all.max(1) as f32 };
        frequencies[word.lemma.index()] += share * side.general_frequency(id)?;
    }
    Some(frequencies)
}
