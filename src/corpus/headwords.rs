//! Lists the words and terms of a side that deserve an entry, the most typical of the text first.
//!
//! The candidates come from [`TermFinder`]. Each is given the spelling that a dictionary would
//! print, and is ranked by its frequency, its burstiness (Church and Gale 1995) and its quality as
//! a term.

use foldhash::HashMap;
use rayon::prelude::*;

use super::terms::{TermCandidate, TermFinder};
use super::{Occurrence, Phrase, Side, WordId};
use crate::text::is_han;

/// Typicality looks at passages of this many segments.
const PASSAGE: usize = 20;

/// A word or term worth an entry.
#[derive(Clone, Debug)]
pub struct Headword {
    pub phrase: Phrase,
    /// As a dictionary would print it.
    pub text: String,
    /// Occurrences in all inflections.
    pub count: u32,
    /// How typical it is of this text. Only the order of these values means something.
    pub typicality: f32,
}

/// The words and terms that occur at least `min_count` times, the most typical first. Numbers,
/// grammatical words and fragments of terms are left out.
pub fn find_headwords(side: &Side, min_count: u32) -> Vec<Headword> {
    let vocabulary = side.vocabulary();
    let finder = TermFinder::new(side, min_count);
    let lemmas: Vec<WordId> = (vocabulary.iter())
        .filter(|&(id, word)| word.lemma == id && vocabulary.lemma_count(id) >= min_count)
        .map(|(id, _)| id)
        .collect();
    let mut headwords: Vec<Headword> = (lemmas.into_par_iter().with_max_len(16))
        .flat_map_iter(|lemma| finder.candidates_from(lemma))
        .filter_map(|candidate| headword(side, &candidate))
        .collect();
    headwords.sort_by(|a, b| b.typicality.total_cmp(&a.typicality));
    headwords
}

fn headword(side: &Side, candidate: &TermCandidate) -> Option<Headword> {
    let vocabulary = side.vocabulary();
    let (words, text) = if candidate.occurrences[0].length == 1 {
        let lemma = vocabulary.lemma(side.words_at(candidate.occurrences[0])[0]);
        (vec![lemma], vocabulary[lemma].written.to_string())
    } else {
        let variants = side.variants(candidate.occurrences.iter().copied());
        let merit =
            |&&(first, count): &&(Occurrence, u32)| count as f32 * side.dictionary_fit(first);
        let &(shown, _) = variants.iter().rev().max_by(|a, b| merit(a).total_cmp(&merit(b)))?;
        let words = side.words_at(shown);
        let same = candidate.occurrences.iter().copied().filter(|&at| side.words_at(at) == words);
        (words.to_vec(), usual_spelling(side, same).unwrap_or_else(|| side.spell(shown)))
    };
    let letters = text.chars().count();
    if letters < 2 && !text.starts_with(is_han) || text.contains(char::is_numeric) && letters < 4 {
        return None;
    }
    let count = candidate.occurrences.len() as u32;
    // Terms are rarer than words, and a glossary wants them more.
    let shape = if words.len() > 1 {
        8.0 * candidate.quality.powi(2)
    } else {
        (letters as f32 / 6.0).min(1.0)
    };
    let typicality =
        (count as f32).powf(0.8) * (0.25 + burstiness(side, &candidate.occurrences)) * shape;
    Some(Headword { phrase: Phrase::new(words), text, count, typicality })
}

/// How far a word keeps to its own passages, from 0 for one strewn at random to nearly 1. A text's
/// own vocabulary comes in bursts and general words do not (Church and Gale 1995).
fn burstiness(side: &Side, occurrences: &[Occurrence]) -> f32 {
    let passages = side.segment_count().div_ceil(PASSAGE) as f32;
    let same_passage =
        |a: &Occurrence, b: &Occurrence| a.segment.index() / PASSAGE == b.segment.index() / PASSAGE;
    let by_chance = passages * (1.0 - (-(occurrences.len() as f32) / passages).exp());
    (1.0 - (occurrences.chunk_by(same_passage).count() as f32 + 1.0) / (by_chance + 1.0)).max(0.0)
}

/// How a term is written inside sentences that have letter case, if they mostly agree.
fn usual_spelling(side: &Side, occurrences: impl Iterator<Item = Occurrence>) -> Option<String> {
    let shows_case =
        |at: &Occurrence| at.start > 0 && side.text(at.segment).contains(char::is_uppercase);
    let mut counts: HashMap<&str, u32> = HashMap::default();
    for at in occurrences.filter(shows_case).take(9) {
        let offsets = &side.offsets(at.segment)[at.positions()];
        *counts
            .entry(&side.text(at.segment)[offsets.first()?.start..offsets.last()?.end])
            .or_default() += 1;
    }
    let total: u32 = counts.values().sum();
    let (usual, _) = counts.into_iter().find(|&(_, count)| count >= 2 && 5 * count >= 4 * total)?;
    Some(crate::text::tidy(usual).into_owned())
}
