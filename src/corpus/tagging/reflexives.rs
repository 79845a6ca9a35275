//! Finds the verbs that the text hardly ever uses without a reflexive pronoun, and cites them with
//! it: *sich weigern*, *dívat se*. The pronouns and the way to cite them are in `assets/grammar.txt`.

use rayon::prelude::*;

use super::particles::is_clause_mark;
use crate::corpus::{SegmentId, Side, WordId};
use crate::text::{self, PartOfSpeech, Reflexive};

/// A verb is judged from this many segments up, and on about that many.
const FEWEST_SEGMENTS: usize = 5;
const SAMPLE: usize = 40;
/// The share of its uses that must have the pronoun.
const LEAST_SHARE: f32 = 0.85;

/// The reflexive verbs, each with its citation form.
pub fn find(side: &Side) -> Vec<(WordId, String)> {
    let (vocabulary, kinds) = (side.vocabulary(), text::reflexives(side.language()));
    let cited = |verb: WordId| {
        let segments = side.postings(verb);
        let sample = segments.iter().step_by(segments.len().div_ceil(SAMPLE));
        let is_usual = |kind: &&Reflexive| {
            let with_pronoun =
                sample.clone().filter(|&&segment| has_pronoun(side, segment, verb, kind));
            with_pronoun.count() as f32 >= LEAST_SHARE * sample.len() as f32
        };
        Some((verb, kinds.iter().find(is_usual)?.cite(&vocabulary[verb].written)))
    };
    (0..vocabulary.words().len())
        .into_par_iter()
        .map(WordId::new)
        .filter(|&id| {
            !kinds.is_empty()
                && vocabulary.lemma(id) == id
                && side.postings(id).len() >= FEWEST_SEGMENTS
        })
        .filter(|&lemma| vocabulary.word_class(lemma).part_of_speech == Some(PartOfSpeech::Verb))
        .filter_map(cited)
        .collect()
}

/// Whether one of the pronouns stands in the same clause as the verb.
fn has_pronoun(side: &Side, segment: SegmentId, verb: WordId, kind: &Reflexive) -> bool {
    let (vocabulary, tokens) = (side.vocabulary(), side.tokens(segment));
    let mut clauses = tokens.split(|&token| is_clause_mark(side, token));
    let clause = clauses.find(|clause| clause.iter().any(|&word| vocabulary.lemma(word) == verb));
    clause.unwrap_or_default().iter().any(|&word| kind.pronouns.contains(&&*vocabulary[word].key))
}
