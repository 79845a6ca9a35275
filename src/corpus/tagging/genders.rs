//! Finds the gender of each noun, by showing the pack its lemma and a sample of its uses.

use rayon::prelude::*;

use crate::corpus::{Side, WordId};
use crate::text::pack::Pack;
use crate::text::{Gender, PartOfSpeech};

/// A noun's gender is judged on about this many of its segments.
const SAMPLE: usize = 16;

/// The lemmas that are used as common nouns and have no gender yet, each with its gender.
pub fn find(side: &Side, pack: &Pack) -> Vec<(WordId, Gender)> {
    let vocabulary = side.vocabulary();
    let is_noun = |word: WordId| vocabulary[word].part_of_speech == Some(PartOfSpeech::Noun);
    let gender = |lemma: WordId| {
        let segments = side.postings(lemma);
        let sample = segments.iter().step_by(segments.len().div_ceil(SAMPLE).max(1));
        let uses = sample.filter_map(|&segment| {
            let position = side
                .tokens(segment)
                .iter()
                .position(|&word| vocabulary.lemma(word) == lemma && is_noun(word))?;
            Some(side.noun_use(segment, position))
        });
        Some((lemma, pack.gender(&vocabulary[lemma].key, &uses.collect::<Vec<_>>())?))
    };
    (0..vocabulary.words().len())
        .into_par_iter()
        .map(WordId::new)
        .filter(|&id| {
            pack.has_genders() && vocabulary.lemma(id) == id && vocabulary[id].gender.is_none()
        })
        .filter(|&lemma| vocabulary.forms(lemma).iter().any(|&form| is_noun(form)))
        .filter_map(gender)
        .collect()
}
