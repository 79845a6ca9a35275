//! Looks the seed dictionary up in the corpus: pairs of text in, pairs of dictionary forms out.
//!
//! It also measures how much of the corpus the seed covers, and refuses a seed that runs the wrong
//! way or covers almost nothing.

use foldhash::HashSet;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::corpus::{Corpus, Phrase, Side};
use crate::methods::Guidance;
use crate::{Error, Progress, Result};

/// With fewer pairs in the corpus than this, a seed covers almost nothing.
const FEWEST_PAIRS: usize = 5;

/// Below this share of the running text, a seed draws a warning.
const THIN: f32 = 0.05;

/// A phrase in its dictionary forms, so that its inflections compare equal.
pub fn base(side: &Side, phrase: &Phrase) -> Phrase {
    Phrase::new(phrase.words().iter().map(|&w| side.vocabulary().lemma(w)).collect::<Vec<_>>())
}

fn find(corpus: &Corpus, pairs: &[(String, String)]) -> Vec<[Option<Phrase>; 2]> {
    let find = |side: &Side, text| side.phrase(text).map(|phrase| base(side, &phrase));
    pairs.par_iter().map(|(a, b)| [find(corpus.source(), a), find(corpus.target(), b)]).collect()
}

/// The distinct pairs that the corpus has both halves of, in their dictionary forms.
pub fn in_corpus(corpus: &Corpus, pairs: &[(String, String)]) -> Vec<(Phrase, Phrase)> {
    distinct(find(corpus, pairs))
}

fn distinct(found: Vec<[Option<Phrase>; 2]>) -> Vec<(Phrase, Phrase)> {
    let mut pairs: Vec<_> = found.into_iter().filter_map(|[a, b]| a.zip(b)).collect();
    pairs.sort_unstable_by(|(source, target), (other_source, other_target)| {
        (source.words(), target.words()).cmp(&(other_source.words(), other_target.words()))
    });
    pairs.dedup();
    pairs
}

/// How far a seed dictionary and two collections of text meet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Coverage {
    /// The pairs of the seed.
    pub pairs: usize,
    /// Those whose two halves the corpus has.
    pub usable: usize,
    /// Those that it would have if they were turned round.
    pub reversed: usize,
    /// For the source and the target, the share of the content words of the running text that
    /// belong to a usable pair.
    pub text: [f32; 2],
    /// Of the seed's words that either collection has, the share that have a translation in the
    /// other one. `None` if they have no word of the seed.
    pub comparability: Option<f32>,
}

impl Coverage {
    pub fn new(corpus: &Corpus, seed: &[(String, String)]) -> Self {
        Self::of(corpus, seed, &find(corpus, seed))
    }

    fn of(corpus: &Corpus, seed: &[(String, String)], found: &[[Option<Phrase>; 2]]) -> Self {
        let whole = |pair: &&[Option<Phrase>; 2]| pair.iter().all(Option::is_some);
        let (mut present, mut translated) = (0, 0);
        let text = [(0, corpus.source()), (1, corpus.target())].map(|(half, side)| {
            let met: HashSet<_> = found.iter().filter(whole).flat_map(|p| &p[half]).collect();
            present += found.iter().flat_map(|pair| &pair[half]).collect::<HashSet<_>>().len();
            translated += met.len();
            let met: HashSet<_> = met.iter().filter_map(|phrase| phrase.single()).collect();
            let content = || side.vocabulary().words().iter().filter(|word| word.is_content());
            let all: u64 = content().map(|word| u64::from(word.count)).sum();
            let known = content().filter(|word| met.contains(&word.lemma));
            known.map(|word| u64::from(word.count)).sum::<u64>() as f32 / all.max(1) as f32
        });
        Self {
            pairs: seed.len(),
            usable: found.iter().filter(whole).count(),
            reversed: find(&corpus.swapped(), seed).iter().filter(whole).count(),
            text,
            comparability: (present > 0).then(|| translated as f32 / present as f32),
        }
    }

    /// Refuses a seed that runs the other way or covers almost nothing.
    pub fn check(&self, corpus: &Corpus) -> Result<()> {
        let Self { pairs, usable, reversed, .. } = *self;
        let (from, to) = (corpus.source().language().name(), corpus.target().language().name());
        if reversed >= FEWEST_PAIRS && reversed > 2 * usable {
            return Err(Error::new(format!(
                "the seed dictionary seems to run from {to} to {from}: the texts have {usable} of \
                 its {pairs} pairs as they stand, and {reversed} turned round"
            ))
            .with_remedy("Swap its columns, or head them with their language codes."));
        }
        if usable < FEWEST_PAIRS {
            return Err(Error::new(format!(
                "the seed dictionary covers almost nothing: the texts have {usable} of its {pairs} \
                 pairs, and at least {FEWEST_PAIRS} are needed"
            ))
            .with_remedy(format!(
                "Give a {from}–{to} dictionary of everyday words, or none: the method combined \
                 can start without one."
            )));
        }
        Ok(())
    }
}

/// The pairs that a method starts from: the seed dictionary and the accepted pairs, less the
/// rejected ones.
pub fn known_pairs(
    corpus: &Corpus,
    guidance: &Guidance,
    progress: &Progress,
) -> Result<Vec<(Phrase, Phrase)>> {
    progress.stage("Looking up the seed dictionary", 0)?;
    let mut found = find(corpus, &guidance.seed_dictionary);
    if !found.is_empty() {
        let coverage = Coverage::of(corpus, &guidance.seed_dictionary, &found);
        coverage.check(corpus)?;
        if coverage.text[0] < THIN {
            progress.warn(format!(
                "The texts have only {} of the seed dictionary's {} pairs, which cover {:.1}% of \
                 the {} text. A larger seed would give better candidates.",
                coverage.usable,
                coverage.pairs,
                100.0 * coverage.text[0],
                corpus.source().language().name()
            ));
        }
    }
    found.extend(find(corpus, &guidance.accepted));
    let rejected: HashSet<_> = in_corpus(corpus, &guidance.rejected).into_iter().collect();
    Ok(distinct(found).into_iter().filter(|pair| !rejected.contains(pair)).collect())
}
