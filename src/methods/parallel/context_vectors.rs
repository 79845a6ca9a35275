//! Random Indexing's context vectors, which grow with the text.
//!
//! One side of a corpus goes in, and each of its words gets the sum of the index vectors of its
//! occurrences. The vectors remember the tokens that they were made from. Given a longer text they
//! add only its new segments, and correct the few old tokens that are now read otherwise, as happens
//! when a tagger has seen more text. The sums are whole numbers, so they equal a fresh build's.

use foldhash::HashMap;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::random_indexing::RandomIndexing;
use crate::corpus::{Rows, SegmentId, Side, Vocabulary, WordId};
use crate::{Progress, Result};

/// The non-zero entries of a vector, by dimension.
pub type Sparse = Vec<(u16, f32)>;

/// A dense vector in which sums are gathered. Its entries are whole numbers, so order is no matter.
pub struct Sum(Vec<i32>);

impl Sum {
    pub fn new(settings: RandomIndexing) -> Self {
        Self(vec![0; settings.dimensions as usize])
    }

    pub fn add_index_vector(&mut self, dimensions: &[u16], times: i32) {
        let (plus, minus) = dimensions.split_at(dimensions.len() / 2);
        plus.iter().for_each(|&at| self.0[usize::from(at)] += times);
        minus.iter().for_each(|&at| self.0[usize::from(at)] -= times);
    }

    pub fn add(&mut self, vector: &[(u16, f32)]) {
        vector.iter().for_each(|&(at, value)| self.0[usize::from(at)] += value as i32);
    }

    /// Takes the sum out and leaves zeros.
    pub fn take(&mut self) -> Sparse {
        let nonzero = self.0.iter().enumerate().filter(|(_, value)| **value != 0);
        let sparse = nonzero.map(|(at, &value)| (at as u16, value as f32)).collect();
        self.0.fill(0);
        sparse
    }
}

/// The context vectors of one side, with all that is needed to go on adding to them.
#[derive(Serialize, Deserialize)]
pub struct ContextVectors {
    settings: RandomIndexing,
    seed: u64,
    /// The segments' index vectors, end to end.
    index_vectors: Vec<u16>,
    /// The tokens of the segments that were read, end to end, and where each segment ends.
    tokens: Vec<u32>,
    ends: Vec<u32>,
    /// For each word of the text that was last read, what it is known by in another text.
    names: Vec<String>,
    vectors: Vec<Sparse>,
}

/// What it took to bring the vectors up to date, in segments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Growth {
    /// Those that were in the vectors already.
    pub kept: usize,
    /// Those of the kept ones in which a token had changed.
    pub corrected: usize,
    pub added: usize,
}

/// Ids change as a corpus grows, so a word is known by its spelling and, if tagged, its reading.
fn name(vocabulary: &Vocabulary, id: WordId) -> String {
    let word = &vocabulary[id];
    match word.part_of_speech {
        Some(class) => format!("{}\t{class}\t{}", word.key, vocabulary[word.lemma].key),
        None => word.key.to_string(),
    }
}

impl ContextVectors {
    pub fn new(settings: RandomIndexing, seed: u64) -> Self {
        let (index_vectors, tokens, ends, names, vectors) = Default::default();
        Self { settings, seed, index_vectors, tokens, ends, names, vectors }
    }

    /// The vectors that [`Self::to_bytes`] stored, if they were made with these settings.
    pub fn from_bytes(bytes: &[u8], settings: RandomIndexing, seed: u64) -> Option<Self> {
        let stored: Self = postcard::from_bytes(bytes).ok()?;
        (stored.settings == settings && stored.seed == seed).then_some(stored)
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_stdvec(self).expect("numbers and strings can be encoded")
    }

    /// Makes these the vectors of `side`. If most of what was read before is no longer in its place,
    /// starting afresh is less work than correcting it.
    pub fn extend(&mut self, side: &Side, progress: &Progress) -> Result<Growth> {
        let vocabulary = side.vocabulary();
        progress.stage("Adding up index vectors", vocabulary.words().len())?;
        let names: Vec<String> = vocabulary.iter().map(|(id, _)| name(vocabulary, id)).collect();
        let mut unclaimed: HashMap<&str, usize> =
            names.iter().enumerate().rev().map(|(at, name)| (name.as_str(), at)).collect();
        let renumbered: Vec<Option<usize>> =
            self.names.iter().map(|name| unclaimed.remove(name.as_str())).collect();
        let mut kept = self.ends.len();
        let mut changed: Vec<SegmentId> = (side.segment_ids().take(kept))
            .filter(|&segment| {
                let before = self.tokens_of(segment).iter().map(|&word| renumbered[word as usize]);
                !before.eq(side.tokens(segment).iter().map(|word| Some(word.index())))
            })
            .collect();
        let misplaced =
            |segment: &&SegmentId| self.tokens_of(**segment).len() != side.tokens(**segment).len();
        if kept > side.segment_count() || 2 * changed.iter().filter(misplaced).count() > kept {
            *self = Self::new(self.settings, self.seed);
            (kept, changed) = (0, Vec::new());
        }

        let new = side.segment_ids().skip(kept);
        for segment in new.clone() {
            self.index_vectors.extend(self.settings.index_vector(self.seed, segment));
        }
        let gained = Rows::grouped(names.len(), |rows| {
            for segment in changed.iter().copied().chain(new.clone()) {
                side.tokens(segment).iter().for_each(|word| rows.add(word.index(), segment));
            }
        });
        let lost = Rows::grouped(names.len(), |rows| {
            for &segment in &changed {
                let words = self.tokens_of(segment).iter();
                words.filter_map(|&word| renumbered[word as usize]).for_each(|word| {
                    rows.add(word, segment);
                });
            }
        });
        let mut vectors = vec![Sparse::new(); names.len()];
        for (vector, word) in std::mem::take(&mut self.vectors).into_iter().zip(renumbered) {
            if let Some(word) = word {
                vectors[word] = vector;
            }
        }
        let update = |sum: &mut Sum, (word, vector): (usize, &mut Sparse)| {
            if !(gained.row(word).is_empty() && lost.row(word).is_empty()) {
                sum.add(vector);
                for (segments, times) in [(gained.row(word), 1), (lost.row(word), -1)] {
                    segments
                        .iter()
                        .for_each(|&at| sum.add_index_vector(self.index_vector(at), times));
                }
                *vector = sum.take();
            }
            progress.advance(1)
        };
        vectors.par_iter_mut().enumerate().try_for_each_init(|| Sum::new(self.settings), update)?;

        (self.names, self.vectors) = (names, vectors);
        self.remember_tokens(side);
        Ok(Growth { kept, corrected: changed.len(), added: new.len() })
    }

    fn remember_tokens(&mut self, side: &Side) {
        (self.tokens, self.ends) = (Vec::with_capacity(side.token_count()), Vec::new());
        for segment in side.segment_ids() {
            self.tokens.extend(side.tokens(segment).iter().map(|word| word.index() as u32));
            self.ends.push(self.tokens.len() as u32);
        }
    }

    fn tokens_of(&self, segment: SegmentId) -> &[u32] {
        let start = segment.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.tokens[start as usize..self.ends[segment.index()] as usize]
    }

    fn index_vector(&self, segment: SegmentId) -> &[u16] {
        let entries = self.settings.entries();
        &self.index_vectors[segment.index() * entries..][..entries]
    }

    /// The non-zero entries of the context vector of a word of the text that was last read.
    pub fn vector(&self, word: WordId) -> &[(u16, f32)] {
        &self.vectors[word.index()]
    }

    /// The segments' index vectors, end to end.
    pub fn into_index_vectors(self) -> Vec<u16> {
        self.index_vectors
    }
}
