//! Word classes induced from a corpus, in place of a thesaurus: words that keep the same company
//! share a class.
//!
//! Each common word gets a vector of positive pointwise mutual information with its neighbours,
//! hashed down to a few dimensions, and spherical k-means clusters the vectors.

use foldhash::HashMap;
use rayon::prelude::*;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::categories::Code;
use crate::corpus::{Rows, Side, WordId};
use crate::methods::keep_best;
use crate::{Progress, Result};

/// Only so many of the commonest words get a class, and only those seen so often.
const MOST_WORDS: usize = 5000;
const FEWEST_USES: u32 = 4;
/// A word is judged on at most about this many of its segments.
const MOST_SEGMENTS: usize = 400;
/// The content words up to this far away count as company, whatever their side.
const WINDOW: usize = 5;
const DIMENSIONS: usize = 256;
const WORDS_PER_CLASS: usize = 10;
const ROUNDS: usize = 4;
/// A word has up to so many classes: those that are nearly as close as its nearest.
const MOST_CLASSES: usize = 3;
const MIN_RELATIVE_COSINE: f32 = 0.85;

type Vector = [f32; DIMENSIONS];

/// The classes of each word, and their names: their commonest members.
pub fn induce(side: &Side, seed: u64, progress: &Progress) -> Result<(Rows<Code>, Vec<String>)> {
    let vocabulary = side.vocabulary();
    let mut words: Vec<(WordId, f32)> = (vocabulary.iter())
        .filter(|&(id, word)| word.lemma == id && word.is_content())
        .map(|(id, _)| (id, vocabulary.lemma_count(id) as f32))
        .filter(|&(_, count)| count >= FEWEST_USES as f32)
        .collect();
    keep_best(&mut words, MOST_WORDS);
    let counts: Vec<u32> = vocabulary.iter().map(|(id, _)| vocabulary.lemma_count(id)).collect();
    let vectors: Vec<Vector> =
        words.par_iter().map(|&(word, _)| context_vector(side, word, &counts, seed)).collect();

    // A few words are too few to tell classes from chance, so they get more classes each.
    let step = (words.len() / 100).clamp(2, WORDS_PER_CLASS);
    let mut centres: Vec<Vector> = vectors.iter().step_by(step).copied().collect();
    let mut nearest: Vec<Vec<(usize, f32)>> = Vec::new();
    for _ in 0..ROUNDS {
        progress.check()?;
        nearest = vectors.par_iter().map(|vector| nearest_centres(vector, &centres)).collect();
        centres.fill([0.0; DIMENSIONS]);
        for (vector, near) in vectors.iter().zip(&nearest) {
            let (class, _) = near[0];
            centres[class].iter_mut().zip(vector).for_each(|(sum, value)| *sum += value);
        }
        centres.iter_mut().for_each(normalise);
    }

    let mut members: Vec<Vec<&str>> = vec![Vec::new(); centres.len()];
    let mut of_lemma: HashMap<WordId, &[(usize, f32)]> = HashMap::default();
    for (&(word, _), near) in words.iter().zip(&nearest) {
        let (class, _) = near[0];
        members[class].push(&vocabulary[word].written);
        of_lemma.insert(word, near);
    }
    let codes = |lemma| {
        of_lemma.get(&lemma).into_iter().copied().flatten().map(|&(class, _)| Code(class as u32))
    };
    let name = |members: &Vec<&str>| members[..members.len().min(3)].join(", ");
    Ok((
        vocabulary.iter().map(|(_, word)| codes(word.lemma)).collect(),
        members.iter().map(name).collect(),
    ))
}

/// The unit vector of a word's neighbours. `counts` holds each word's count in all its forms.
fn context_vector(side: &Side, word: WordId, counts: &[u32], seed: u64) -> Vector {
    let (vocabulary, segments) = (side.vocabulary(), side.postings(word));
    // Each neighbour with its slot: 0 for the word before, 1 for the word after, and 2 for a
    // content word in the window.
    let mut neighbours: Vec<(usize, WordId)> = Vec::new();
    for &segment in segments.iter().step_by(segments.len().div_ceil(MOST_SEGMENTS).max(1)) {
        let tokens = side.tokens(segment);
        let Some(position) = tokens.iter().position(|&token| vocabulary.lemma(token) == word)
        else {
            continue;
        };
        let around = tokens
            .iter()
            .enumerate()
            .take(position + WINDOW + 1)
            .skip(position.saturating_sub(WINDOW));
        for (at, &token) in around.filter(|&(at, _)| at != position) {
            let places = [at + 1 == position, at == position + 1, vocabulary[token].is_content()];
            neighbours.extend(
                (0..3).filter(|&place| places[place]).map(|p| (p, vocabulary.lemma(token))),
            );
        }
    }
    neighbours.sort_unstable();
    let mut vector = [0.0; DIMENSIONS];
    for place in neighbours.chunk_by(|(a, _), (b, _)| a == b) {
        for same in place.chunk_by(|a, b| a == b) {
            let (slot, neighbour) = same[0];
            let share = same.len() as f32 / place.len() as f32;
            let by_chance = (counts[neighbour.index()] as f32 + 20.0) / side.token_count() as f32;
            let weight = (share / by_chance).ln().max(0.0) * (same.len() as f32).ln_1p();
            let key = (neighbour.index() * 3 + slot) as u64;
            for bits in xxh3_64_with_seed(&key.to_le_bytes(), seed).to_le_bytes().as_chunks().0 {
                let [place, sign] = *bits;
                vector[usize::from(place) % DIMENSIONS] +=
                    if sign < 128 { weight } else { -weight };
            }
        }
    }
    normalise(&mut vector);
    vector
}

fn nearest_centres(vector: &Vector, centres: &[Vector]) -> Vec<(usize, f32)> {
    let mut near: Vec<_> = centres.iter().map(|centre| dot(vector, centre)).enumerate().collect();
    keep_best(&mut near, MOST_CLASSES);
    let (_, best) = near[0];
    let least = best - (1.0 - MIN_RELATIVE_COSINE) * best.abs();
    near.iter().copied().filter(|&(_, cosine)| cosine >= least).collect()
}

/// Sums in lanes, so that it is vectorised.
fn dot(one: &Vector, other: &Vector) -> f32 {
    let mut lanes = [0.0; 16];
    for (one, other) in one.as_chunks::<16>().0.iter().zip(other.as_chunks::<16>().0) {
        (0..16).for_each(|lane| lanes[lane] += one[lane] * other[lane]);
    }
    lanes.iter().sum()
}

fn normalise(vector: &mut Vector) {
    let length = dot(vector, vector).sqrt().max(f32::MIN_POSITIVE);
    vector.iter_mut().for_each(|value| *value /= length);
}
