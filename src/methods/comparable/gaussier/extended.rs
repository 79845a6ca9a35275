//! The extended approach (section 3 of the paper), alone and re-ranked by another method (section 6).
//!
//! A word is described by its similarity to the nearest seed entries of its own language. As the
//! entries are paired, the descriptions of both languages share a space, and the cosine ranks them.

use serde::{Deserialize, Serialize};

use super::standard::{Similarity, Targets};
use super::{Bilingual, Measure, Plsa, Profile, Scorer, Standard};
use crate::corpus::Rows;
use crate::methods::comparable::check_memory;
use crate::methods::comparable::sparse::{Block, LANES, Sparse, best_rows, by_blocks};
use crate::methods::{Parameter, Value};
use crate::{Progress, Result};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Extended {
    /// The paper's N.
    pub entries: u32,
}

impl Default for Extended {
    fn default() -> Self {
        Self { entries: 200 }
    }
}

/// The context vectors of one side's dictionary entries: the paper's Q.
struct Entries {
    side: usize,
    places: Vec<u32>,
    rows: Rows<(u32, f32)>,
    nearest: usize,
}

impl Entries {
    /// S·Q·v of equation 4, with only the nearest entries kept.
    fn map(&self, space: &Bilingual, words: &[Profile]) -> Vec<Sparse> {
        let vectors: Vec<_> = words.iter().map(|word| &word.vector).collect();
        let block = Block::of(&vectors, space.sides[self.side].words.len());
        let over_pairs = |nearest: Sparse| {
            let near = nearest.into_iter().filter(|&(_, likeness)| likeness > 0.0);
            let near: Sparse = near.map(|(row, like)| (self.places[row as usize], like)).collect();
            space.over_pairs(self.side, &near)
        };
        let nearest = best_rows(&block.products(&self.rows), words.len(), self.nearest);
        nearest.into_iter().map(over_pairs).collect()
    }
}

impl Measure for Extended {
    const TITLE: &'static str = "Extended";
    const SUMMARY: &'static str = "Describes a word by the seed entries that are used most like \
        it, which copes better with synonyms (Gaussier and others 2004).";

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter {
            name: "entries",
            help: "Nearest dictionary entries that describe a word",
            value: Value::Whole(&mut self.entries, 1..=100_000),
        }]
    }

    fn scorer(&self, space: &Bilingual, _: u64, progress: &Progress) -> Result<Scorer> {
        let [sources, targets] = [0, 1].map(|side| {
            let places = space.entries(side);
            Entries {
                side,
                rows: space.sides[side].rows(&places),
                places,
                nearest: self.entries as usize,
            }
        });
        let (profiles, entries) = (&space.sides[1].profiles, targets.places.len());
        let width = targets.nearest.min(entries) * space.pairs.len() / entries;
        check_memory(16 * width * profiles.len(), "Lower entries, or raise min-frequency.")?;
        progress.stage("Finding the nearest dictionary entries", profiles.len())?;
        let mapped = by_blocks(profiles, progress, |words| targets.map(space, words))?;
        let targets = Targets::new(mapped, space.pairs.len());
        Ok(Box::new(move |space: &Bilingual, words: &[Profile]| {
            targets
                .compare(&sources.map(space, words), |dot, a, b| Similarity::Cosine.of(dot, a, b))
        }))
    }
}

/// The extended approach's list, in the order of another method.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Reranked<M: Default> {
    pub first: Extended,
    /// The length of the list.
    pub shortlist: u32,
    pub then: M,
}

impl<M: Default> Default for Reranked<M> {
    fn default() -> Self {
        Self { first: Extended::default(), shortlist: 500, then: M::default() }
    }
}

/// A method that the paper re-ranks with.
pub trait SecondStage: Measure {
    const AFTER_EXTENDED: &'static str;
}

impl SecondStage for Standard {
    const AFTER_EXTENDED: &'static str = "Extended + standard";
}

impl SecondStage for Plsa {
    const AFTER_EXTENDED: &'static str = "Extended + PLSA";
}

impl<M: SecondStage> Measure for Reranked<M> {
    const TITLE: &'static str = M::AFTER_EXTENDED;
    const SUMMARY: &'static str = "Takes the long list of the extended method, and lets the \
        second method put it in order (Gaussier and others 2004).";

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        let mut parameters = self.first.parameters();
        parameters.push(Parameter {
            name: "shortlist",
            help: "Candidates of the extended method that are re-ranked",
            value: Value::Whole(&mut self.shortlist, 1..=100_000),
        });
        parameters.extend(self.then.parameters());
        parameters
    }

    fn scorer(&self, space: &Bilingual, seed: u64, progress: &Progress) -> Result<Scorer> {
        let first = self.first.scorer(space, seed, progress)?;
        let (then, shortlist) = (self.then.scorer(space, seed, progress)?, self.shortlist as usize);
        Ok(Box::new(move |space: &Bilingual, words: &[Profile]| {
            let (lists, scores) =
                (best_rows(&first(space, words), words.len(), shortlist), then(space, words));
            let mut listed = vec![[f32::NEG_INFINITY; LANES]; scores.len()];
            for (lane, list) in lists.into_iter().enumerate() {
                for (target, _) in list {
                    listed[target as usize][lane] = scores[target as usize][lane];
                }
            }
            listed
        }))
    }

    fn shown(&self, score: f32) -> f32 {
        self.then.shown(score)
    }
}
