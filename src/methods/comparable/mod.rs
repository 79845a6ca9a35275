//! Methods for texts that share a subject but do not translate each other.
//!
//! They rest on one observation: a word and its translation occur among words that translate each
//! other too. A corpus and, for most methods, a seed dictionary go in, and a ranker comes out.
//! `combined` is the default. `gaussier` and `heterogeneity` follow their papers.

pub mod combined;
pub mod gaussier;
pub mod heterogeneity;
mod seed;
mod sparse;
#[cfg(test)]
mod tests;

pub use seed::{Coverage, base};

use super::{Candidate, Confidence, Parameter, Score, Value};
use crate::corpus::{Side, WordId};
use crate::{Error, Result};

/// The first `EXPLAINED` candidates of a list each name `SHOWN_CONTEXTS` pairs of context words.
const EXPLAINED: usize = 20;
const SHOWN_CONTEXTS: usize = 6;

fn min_frequency(value: &mut u32) -> Parameter<'_> {
    Parameter {
        name: "min-frequency",
        help: "The fewest occurrences of a candidate or a context word",
        value: Value::Whole(value, 1..=100_000),
    }
}

/// The `best` of the `targets`, as a paper's method lists them. Those methods estimate no chances,
/// so a confidence only tells how far a score stands out from `all` the word's scores.
fn candidates(
    side: &Side,
    targets: &[WordId],
    all: &[f32],
    best: &[(u32, f32)],
    shown: impl Fn(f32) -> f32,
) -> Vec<Candidate> {
    let all = all.iter().filter(|score| score.is_finite());
    let count = all.clone().count().max(1) as f32;
    let mean = all.clone().sum::<f32>() / count;
    let scale = sparse::inverse_root(all.clone().map(|s| (s - mean).powi(2)).sum::<f32>() / count);
    let top = best.first().map_or(0.0, |&(_, score)| score);
    let weight = |score: f32| ((score - top) * scale).exp();
    let total: f32 = all.map(|&score| weight(score)).sum();
    let candidate = |&(place, score): &(u32, f32)| Candidate {
        target: side.vocabulary()[targets[place as usize]].written.to_string(),
        score: Score::new(shown(score)),
        confidence: Confidence::new(weight(score) / (total + 0.5)),
        count: side.vocabulary().lemma_count(targets[place as usize]),
        ..Candidate::default()
    };
    best.iter().map(candidate).collect()
}

/// Refuses work that needs about `bytes` of memory where the machine has less.
fn check_memory(bytes: usize, remedy: &str) -> Result<()> {
    match crate::memory::total() {
        Some(total) if bytes as u64 > total => Err(Error::new(format!(
            "the method would need about {} MB of memory, and this machine has {} MB",
            bytes / 1_000_000,
            total / 1_000_000
        ))
        .with_remedy(remedy)),
        _ => Ok(()),
    }
}

/// Refuses a side on which fewer than `needed` words are `usable`, as `what` describes them.
fn check_size(side: &Side, usable: usize, needed: usize, what: &str) -> Result<()> {
    if usable >= needed {
        return Ok(());
    }
    Err(Error::new(format!(
        "the {} text is too small for this method, which needs {needed} {what} and finds {usable}",
        side.language().name()
    ))
    .with_remedy("Add more text on the same subject."))
}
