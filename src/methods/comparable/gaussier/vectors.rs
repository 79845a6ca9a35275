//! Context vectors as in section 6 of the paper, and the dictionary between them.
//!
//! For each frequent content word, the content words in a window around it are counted, weighted by
//! pointwise mutual information, pruned and scaled to unit length. [`Bilingual`] holds the vectors
//! of both languages, and carries a vector across the seed's pairs.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::corpus::{Corpus, Phrase, Rows, Side, WordId};
use crate::methods::comparable::sparse::{Sparse, normalise, summed};
use crate::methods::comparable::{check_size, min_frequency, seed};
use crate::methods::{Guidance, Parameter, Value, keep_best};
use crate::{Error, Progress, Result};

/// How context vectors are made.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Contexts {
    /// Lexical words on each side.
    pub window: u32,
    /// Added to the observed and the expected number of co-occurrences.
    pub smoothing: f32,
    pub min_frequency: u32,
    /// The share of its mutual information that a vector keeps.
    pub mass: f32,
}

impl Default for Contexts {
    fn default() -> Self {
        Self { window: 2, smoothing: 0.5, min_frequency: 5, mass: 0.9 }
    }
}

impl Contexts {
    pub(super) fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter {
                name: "window",
                help: "Words on each side that count as context",
                value: Value::Whole(&mut self.window, 1..=25),
            },
            Parameter {
                name: "smoothing",
                help: "Added to observed and expected meetings, so that one by chance counts less",
                value: Value::Real(&mut self.smoothing, 0.0..=10.0),
            },
            min_frequency(&mut self.min_frequency),
            Parameter {
                name: "mass",
                help: "Share of its mutual information that a context vector keeps",
                value: Value::Real(&mut self.mass, 0.1..=1.0),
            },
        ]
    }
}

/// What stands around a word or term. A dimension is a place in [`Vectors::words`].
#[derive(Clone, Debug, Default)]
pub struct Profile {
    /// How often each word stands around it.
    pub counts: Sparse,
    /// Its mutual information with each, pruned and at unit length.
    pub vector: Sparse,
}

/// The context vectors of one language.
pub struct Vectors {
    settings: Contexts,
    /// The lexical words that are frequent enough, in their dictionary forms.
    pub words: Vec<WordId>,
    pub profiles: Vec<Profile>,
    /// For each word of the vocabulary, the place of its dictionary form.
    places: Vec<Option<u32>>,
    /// Each word's share of all co-occurrences.
    shares: Vec<f32>,
}

impl Vectors {
    pub fn new(side: &Side, settings: Contexts, progress: &Progress) -> Result<Self> {
        let vocabulary = side.vocabulary();
        let words: Vec<WordId> = (vocabulary.iter())
            .filter(|(id, word)| word.lemma == *id && word.is_content())
            .filter_map(|(id, _)| {
                (vocabulary.lemma_count(id) >= settings.min_frequency).then_some(id)
            })
            .collect();
        let what = format!("words that occur {} times or more", settings.min_frequency);
        check_size(side, words.len(), 2, &what)?;
        let place =
            |word: &crate::corpus::Word| words.binary_search(&word.lemma).ok().map(|at| at as u32);
        let places = vocabulary.words().iter().map(place).collect();
        let mut vectors =
            Self { settings, words, profiles: Vec::new(), places, shares: Vec::new() };

        progress
            .stage(format!("Gathering {} contexts", side.language().name()), vectors.words.len())?;
        let count = |&word: &WordId| {
            progress.advance(1).map(|()| vectors.count(side, &Phrase::new([word])))
        };
        let counts: Vec<Sparse> = vectors.words.par_iter().map(count).collect::<Result<_>>()?;
        let all: f32 = counts.iter().map(|counts| total(counts)).sum();
        vectors.shares =
            counts.iter().map(|counts| total(counts).max(1.0) / all.max(1.0)).collect();
        vectors.profiles = counts.into_par_iter().map(|counts| vectors.associate(counts)).collect();
        Ok(vectors)
    }

    /// The place of a phrase, if it is one of the words.
    pub fn place(&self, phrase: &Phrase) -> Option<u32> {
        self.places[phrase.single()?.index()]
    }

    /// The profile of any word or term.
    pub fn profile(&self, side: &Side, phrase: &Phrase) -> Profile {
        match self.place(phrase) {
            Some(place) => self.profiles[place as usize].clone(),
            None => self.associate(self.count(side, phrase)),
        }
    }

    /// The context vectors of the words at some places.
    pub fn rows(&self, places: &[u32]) -> Rows<(u32, f32)> {
        places.iter().map(|&at| self.profiles[at as usize].vector.iter().copied()).collect()
    }

    fn count(&self, side: &Side, phrase: &Phrase) -> Sparse {
        let window = self.settings.window as usize;
        let indexed = |word: &WordId| Some((self.places[word.index()]?, 1.0));
        let mut met = Vec::new();
        for occurrence in side.occurrences(phrase) {
            let (tokens, place) = (side.tokens(occurrence.segment), occurrence.positions());
            met.extend(tokens[..place.start].iter().rev().filter_map(indexed).take(window));
            met.extend(tokens[place.end..].iter().filter_map(indexed).take(window));
        }
        summed(met)
    }

    /// The paper's a(v, e): log P(e | v) / P(e), where it is positive.
    fn associate(&self, counts: Sparse) -> Profile {
        let all = total(&counts);
        let information = |&(at, count): &(u32, f32)| {
            let (expected, added) = (all * self.shares[at as usize], self.settings.smoothing);
            (at, ((count + added) / (expected + added)).ln())
        };
        let mut vector: Sparse =
            counts.iter().map(information).filter(|&(_, value)| value > 0.0).collect();
        keep_best(&mut vector, usize::MAX);
        let mut wanted = self.settings.mass * total(&vector);
        vector.retain(|&(_, value)| {
            let is_wanted = wanted > 0.0;
            wanted -= value;
            is_wanted
        });
        normalise(&mut vector);
        Profile { counts, vector: summed(vector) }
    }
}

pub(super) fn total(vector: &[(u32, f32)]) -> f32 {
    vector.iter().map(|&(_, value)| value).sum()
}

/// The context vectors of both languages, and the pairs of the dictionary between them.
pub struct Bilingual {
    /// The source and the target.
    pub sides: [Vectors; 2],
    /// The places of each pair's source and target.
    pub pairs: Vec<[u32; 2]>,
    /// For each side and word, the pairs that it is in.
    pairs_of: [Rows<u32>; 2],
}

impl Bilingual {
    /// Only the seed's pairs of single, frequent words are kept.
    pub fn new(
        corpus: &Corpus,
        guidance: &Guidance,
        settings: Contexts,
        progress: &Progress,
    ) -> Result<Self> {
        let known = seed::known_pairs(corpus, guidance, progress)?;
        if known.is_empty() {
            return Err(Error::new("this method needs a seed dictionary")
                .with_remedy("Give one, or choose the method combined, which can start without."));
        }
        let [source, target] =
            [corpus.source(), corpus.target()].map(|side| Vectors::new(side, settings, progress));
        let sides = [source?, target?];
        let places = |(a, b): &(Phrase, Phrase)| Some([sides[0].place(a)?, sides[1].place(b)?]);
        let pairs: Vec<_> = known.iter().filter_map(places).collect();
        if pairs.len() < 2 {
            return Err(Error::new(format!(
                "the texts are too small for this method: of the {} known pairs that they have, {} \
                 occur {} times or more on both sides",
                known.len(),
                pairs.len(),
                settings.min_frequency
            ))
            .with_remedy("Add more text, lower min-frequency, or choose the method combined."));
        }
        let pairs_of = [0, 1].map(|side| {
            Rows::grouped(sides[side].words.len(), |rows| {
                (0..).zip(&pairs).for_each(|(at, pair)| rows.add(pair[side] as usize, at));
            })
        });
        Ok(Self { sides, pairs, pairs_of })
    }

    /// The distinct words of side 0 or 1 that the dictionary has.
    pub fn entries(&self, side: usize) -> Vec<u32> {
        let places = 0..self.sides[side].words.len() as u32;
        places.filter(|&at| !self.pairs_of[side].row(at as usize).is_empty()).collect()
    }

    /// A vector of side 0 or 1 with one dimension for each pair: S·P·v in equation 3.
    pub fn over_pairs(&self, side: usize, vector: &[(u32, f32)]) -> Sparse {
        let spread = |&(at, value): &(u32, f32)| {
            self.pairs_of[side].row(at as usize).iter().map(move |&pair| (pair, value))
        };
        summed(vector.iter().flat_map(spread).collect())
    }

    /// Carries a vector of side 0 or 1 across the dictionary. Words that have the same
    /// translation add up, and words that have none drop out.
    pub fn translate(&self, side: usize, vector: &[(u32, f32)]) -> Sparse {
        let across = |(pair, value): (u32, f32)| (self.pairs[pair as usize][1 - side], value);
        summed(self.over_pairs(side, vector).into_iter().map(across).collect())
    }

    /// The part of a source vector that the dictionary can carry.
    pub fn project(&self, vector: &[(u32, f32)]) -> Sparse {
        vector
            .iter()
            .copied()
            .filter(|&(at, _)| !self.pairs_of[0].row(at as usize).is_empty())
            .collect()
    }
}
