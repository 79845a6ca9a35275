//! Checks and extends the candidates of any parallel method over a third language (Hjelm 2006).
//!
//! A [`Pivot`] is two more corpora. The method is trained on each in both directions, and its
//! candidates are followed source → target → third language → source. Give [`Pivots`] to
//! [`Extractor::train`](super::Extractor::train) in the [`Guidance`]; each candidate then carries
//! its [`Paths`].

mod bridge;
mod comparison;
mod graph;
mod paths;
mod ranking;

mod scoring;

pub use comparison::Variant;
pub use graph::{Course, Edge, Graph, Layer, Node};
pub use paths::{Onward, Paths, Return};
pub use scoring::NEAR_BEST;

use bridge::Bridge;
use ranking::Pivoted;
use scoring::Scale;

use super::{Candidate, Guidance, Method, Ranker};
use crate::corpus::{Corpus, CorpusKind, Pivot};
use crate::{Progress, Result};

/// The third languages of an extraction, and how they are used.
#[derive(Clone, Debug, Default)]
pub struct Pivots {
    pub all: Vec<Pivot>,
    /// The paper's way: drop the candidates that have no path back, and rank by the paths. With no
    /// third language, it leaves only the [`cut`] that the filter starts from.
    pub filter: bool,
}

/// Keeps the candidates that score nearly as well as the best, which are those that the paper's
/// system suggests. The filter starts from this list, and so must a run that it is compared with.
pub fn cut(candidates: &mut Vec<Candidate>, method: &Method) {
    Scale::of(method).cut(candidates);
}

/// Trains `method` on every pair of languages. A `corpus` that is not parallel only gives the
/// vocabulary, and every candidate is then found over a pivot.
pub(super) fn train(
    corpus: &Corpus,
    method: &Method,
    guidance: &Guidance,
    progress: &Progress,
) -> Result<Box<dyn Ranker>> {
    let Pivots { all, filter } = &guidance.pivots;
    // The reviewer's verdicts are on pairs of source and target only.
    let unguided = Guidance { accepted: Vec::new(), rejected: Vec::new(), ..guidance.clone() };
    let bridges: Vec<Bridge> = (all.iter())
        .map(|pivot| Bridge::train(pivot, method, &unguided, progress))
        .collect::<Result<_>>()?;
    let direct = (corpus.kind() == CorpusKind::Parallel)
        .then(|| method.technique().train(corpus, guidance, progress))
        .transpose()?;
    let (corpus, filter, scale) = (corpus.clone(), *filter, Scale::of(method));
    Ok(Box::new(Pivoted { corpus, direct, bridges, filter, scale }))
}

#[cfg(test)]
mod tests;
