//! The methods of Gaussier, Renders, Matveeva, Goutte and Déjean (2004).
//!
//! A comparable corpus and a seed dictionary go in, and a ranker of single words comes out. All the
//! methods build the same context vectors (`vectors`) and differ in the [`Measure`] by which they
//! compare a source's vector with a target's.

mod cca;
mod extended;
mod plsa;
mod standard;
mod vectors;

use serde::{Deserialize, Serialize};

pub use self::cca::Cca;
pub use self::extended::{Extended, Reranked};
pub use self::plsa::Plsa;
pub use self::standard::Standard;
pub use self::vectors::{Bilingual, Contexts, Profile};
use super::sparse::{Lanes, best_rows, by_blocks, value_at};
use super::{EXPLAINED, SHOWN_CONTEXTS, candidates};
use crate::corpus::{Corpus, CorpusKind, Phrase};
use crate::methods::{
    About, Candidate, Evidence, Guidance, Parameter, Ranker, Technique, keep_best,
};
use crate::{Progress, Result};

/// Scores a block of source words against every target. Zero and minus infinity rule a target out.
pub type Scorer = Box<dyn Fn(&Bilingual, &[Profile]) -> Vec<Lanes> + Send + Sync>;

/// One of the paper's similarities, with its settings.
pub trait Measure: Copy + Default + Send + Sync + 'static {
    const TITLE: &'static str;
    const SUMMARY: &'static str;

    fn parameters(&mut self) -> Vec<Parameter<'_>>;

    fn scorer(&self, space: &Bilingual, seed: u64, progress: &Progress) -> Result<Scorer>;

    /// The similarity that a score stands for.
    fn shown(&self, score: f32) -> f32 {
        score
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Gaussier<M: Default> {
    pub contexts: Contexts,
    pub measure: M,
}

impl<M: Measure> Technique for Gaussier<M> {
    fn about(&self) -> About {
        About { title: M::TITLE, summary: M::SUMMARY, corpus: CorpusKind::Comparable }
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        let mut parameters = self.measure.parameters();
        parameters.extend(self.contexts.parameters());
        parameters
    }

    fn train(
        &self,
        corpus: &Corpus,
        guidance: &Guidance,
        progress: &Progress,
    ) -> Result<Box<dyn Ranker>> {
        let space = Bilingual::new(corpus, guidance, self.contexts, progress)?;
        let scorer = self.measure.scorer(&space, guidance.seed, progress)?;
        Ok(Box::new(Trained { corpus: corpus.clone(), space, scorer, measure: self.measure }))
    }
}

struct Trained<M> {
    corpus: Corpus,
    space: Bilingual,
    scorer: Scorer,
    measure: M,
}

impl<M> Trained<M> {
    /// The pairs that add most to equation 1. `over_pairs` is the source's vector.
    fn shared_contexts(&self, over_pairs: &[(u32, f32)], target: u32) -> Evidence {
        let Bilingual { sides, pairs, .. } = &self.space;
        let vector = &sides[1].profiles[target as usize].vector;
        let term = |&(pair, value): &(u32, f32)| {
            let pair = pairs[pair as usize];
            (pair, value * value_at(vector, pair[1]))
        };
        let mut terms: Vec<_> =
            over_pairs.iter().map(term).filter(|&(_, product)| product > 0.0).collect();
        keep_best(&mut terms, SHOWN_CONTEXTS);
        let texts = [self.corpus.source(), self.corpus.target()];
        let word = |side: usize, at: u32| {
            texts[side].vocabulary()[sides[side].words[at as usize]].written.to_string()
        };
        Evidence::SharedContexts(
            terms.into_iter().map(|([a, b], _)| (word(0, a), word(1, b))).collect(),
        )
    }
}

impl<M: Measure> Ranker for Trained<M> {
    fn rank(
        &self,
        phrases: &[Phrase],
        top: usize,
        progress: &Progress,
    ) -> Result<Vec<Vec<Candidate>>> {
        let [source, target] = &self.space.sides;
        by_blocks(phrases, progress, |phrases| {
            let profiles: Vec<_> =
                phrases.iter().map(|phrase| source.profile(self.corpus.source(), phrase)).collect();
            let scores = (self.scorer)(&self.space, &profiles);
            let list = |(lane, mut best): (usize, Vec<(u32, f32)>)| {
                best.retain(|&(_, score)| score != 0.0);
                let all: Vec<f32> = scores.iter().map(|lanes| lanes[lane]).collect();
                let mut found = candidates(self.corpus.target(), &target.words, &all, &best, |s| {
                    self.measure.shown(s)
                });
                let over_pairs = self.space.over_pairs(0, &profiles[lane].vector);
                for (candidate, &(place, _)) in found.iter_mut().zip(&best).take(EXPLAINED) {
                    candidate.evidence.push(self.shared_contexts(&over_pairs, place));
                }
                found
            };
            best_rows(&scores, phrases.len(), top).into_iter().enumerate().map(list).collect()
        })
    }
}
