//! Draws the pairs to grade: a seeded sample of a draft's first candidates, stratified by frequency
//! band.

use std::collections::BTreeMap;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};

use crate::evaluation::{Band, Gold, GoldMatch};
use crate::methods::Draft;
use crate::{Error, Result};

/// The first candidates from which a sample is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Pool {
    /// Those that the gold dictionary lacks
    #[default]
    Gaps,
    /// Those that it lacks although it has their headword
    Disputed,
    /// All, whatever the gold dictionary says
    All,
}

/// How a sample is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Design {
    pub size: usize,
    pub seed: u64,
    pub pool: Pool,
}

impl Default for Design {
    fn default() -> Self {
        Self { size: 100, seed: 0, pool: Pool::default() }
    }
}

/// A pair to grade. It carries no score, rank or method.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pair {
    pub source: String,
    pub target: String,
    pub band: Band,
}

/// Pairs in the order of grading, with the counts of the draft that they stand for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sample {
    pub design: Design,
    pub pairs: Vec<Pair>,
    /// First candidates that were left out of the pool because the gold dictionary has them.
    pub confirmed: usize,
    /// First candidates whose headword the gold dictionary has, the confirmed ones among them. It is
    /// `None` where no dictionary was consulted, and in a sample from before this was counted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub judged: Option<usize>,
    /// The size of the pool in each band that has any.
    pub strata: Vec<(Band, usize)>,
}

impl Sample {
    /// Takes equally many pairs from each frequency band, as far as they go, and shuffles them.
    pub fn draw(draft: &Draft, gold: Option<&Gold>, design: Design) -> Result<Self> {
        let gold = gold.filter(|_| design.pool != Pool::All);
        let (mut pools, mut confirmed, mut judged) = (BTreeMap::<Band, Vec<Pair>>::new(), 0, 0);
        for entry in &draft.entries {
            let Some(first) = entry.candidates.first() else { continue };
            let verdict =
                gold.and_then(|gold| Some(gold.answers(&entry.headword)?.judge(&first.target)));
            judged += usize::from(verdict.is_some());
            match verdict {
                Some(GoldMatch::Right) => confirmed += 1,
                None if design.pool == Pool::Disputed => {}
                _ => {
                    let (source, target) = (entry.headword.clone(), first.target.clone());
                    let band = entry.count.into();
                    pools.entry(band).or_default().push(Pair { source, target, band });
                }
            }
        }
        let strata = pools.iter().map(|(&band, pool)| (band, pool.len())).collect();
        let mut random = ChaCha8Rng::seed_from_u64(design.seed);
        let mut turns: Vec<(usize, Pair)> = Vec::new();
        for mut pool in pools.into_values() {
            pool.shuffle(&mut random);
            turns.extend(pool.into_iter().enumerate());
        }
        turns.sort_by_key(|&(turn, _)| turn);
        let mut pairs: Vec<Pair> =
            turns.into_iter().take(design.size).map(|(_, pair)| pair).collect();
        pairs.shuffle(&mut random);
        if pairs.is_empty() {
            return Err(Error::new("there is no pair to grade").with_remedy(match design.pool {
                Pool::All => "Add text, so that the draft has candidates.",
                _ => "Draw from all first candidates instead.",
            }));
        }
        Ok(Self { design, pairs, confirmed, judged: gold.map(|_| judged), strata })
    }

    /// The first candidates that it speaks for, the confirmed ones included.
    pub fn population(&self) -> usize {
        self.confirmed + self.strata.iter().map(|(_, size)| size).sum::<usize>()
    }

    /// The pair with this text or, failing that, with this text in another letter case.
    pub fn find(&self, source: &str, target: &str) -> Option<&Pair> {
        let alike = |a: &str, b: &str| a.to_uppercase() == b.to_uppercase();
        let pairs = || self.pairs.iter();
        (pairs().find(|pair| pair.source == source && pair.target == target))
            .or_else(|| pairs().find(|p| alike(&p.source, source) && alike(&p.target, target)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evaluation::Matching;
    use crate::methods::{Candidate, Entry};

    /// Fifty rare headwords and three common ones. The gold dictionary has two of the rare ones.
    fn draw(design: Design) -> Sample {
        let entry = |at: u32| Entry {
            headword: format!("s{at}"),
            count: if at < 50 { 2 } else { 200 },
            candidates: vec![Candidate { target: format!("t{at}"), ..Candidate::default() }],
            ..Entry::default()
        };
        let draft = Draft { entries: (0..53).map(entry).collect(), ..Draft::default() };
        let language = "und".parse().unwrap();
        let gold = Gold::new([("s0", "t0"), ("s1", "other")], language, language, Matching::Exact);
        Sample::draw(&draft, Some(&gold), design).unwrap()
    }

    #[test]
    fn every_band_has_its_turn_and_the_seed_decides_the_rest() {
        let design = Design { size: 10, ..Design::default() };
        let sample = draw(design);
        assert_eq!(sample.pairs.len(), 10);
        assert_eq!(sample.pairs.iter().filter(|pair| pair.band == Band::from(200)).count(), 3);
        assert_eq!(sample, draw(design));
        assert_ne!(sample.pairs, draw(Design { seed: 1, ..design }).pairs);
    }

    #[test]
    fn the_pool_says_what_the_gold_dictionary_keeps_out() {
        for (pool, pairs, confirmed) in
            [(Pool::Gaps, 52, 1), (Pool::Disputed, 1, 1), (Pool::All, 53, 0)]
        {
            let sample = draw(Design { pool, ..Design::default() });
            assert_eq!((sample.pairs.len(), sample.confirmed), (pairs, confirmed), "{pool:?}");
        }
    }
}
