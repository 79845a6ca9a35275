//! The translation probabilities of the unit pairs that are worth considering.
//!
//! Each unit keeps only its best partners among the units commoner than itself. That makes the
//! table linear in the vocabulary, and finding a segment's pairs linear in its length.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use super::Hint;
use super::units::{Unit, Units};
use crate::corpus::{Corpus, Rows};
use crate::methods::keep_best;
use crate::{Progress, Result};

/// The partners that a unit starts with.
const PARTNERS: usize = 24;
/// A unit's partners are judged on at most about this many of its segments, or by a hasty model on
/// the second.
const SAMPLE: usize = 200;
const HASTY_SAMPLE: usize = 100;
/// Added to each unit's total, so that a rare unit cannot claim its whole sentence.
const UNSEEN: f32 = 2.0;
/// The same for NULL, which in a text of a few lines would otherwise claim every rare unit.
const UNSEEN_NULL: f32 = 100.0;
/// A pair is dropped once it has less than this share of its rarer unit's links.
const NEGLIGIBLE: f32 = 0.007;
/// A partner stands opposite at least this many times as often as by chance.
const LEAST_LIFT: f32 = 1.5;
/// Spellings count as alike from this similarity up.
const ALIKE: f32 = 0.55;
/// The pseudo-count of two units that are spelt the same.
const SAME_SPELLING: f32 = 1.0;
/// What is left of a rejected pair's count.
const REJECTED_SHARE: f32 = 0.02;

/// Counts are added in fixed point, so that the order in which threads add them is no matter.
const ONE: f32 = (1 << 24) as f32;

#[derive(Clone, Copy, Default)]
pub struct Probabilities {
    pub target_given_source: f32,
    pub source_given_target: f32,
}

pub struct Table {
    /// Where each unit's row of pairs starts.
    bounds: Vec<u32>,
    pub partners: Vec<Unit>,
    pub probabilities: Vec<Probabilities>,
    /// A pseudo-count for each pair, or a negative number for a rejected one.
    priors: Vec<f32>,
    counts: Vec<AtomicU64>,
    /// For each unit, its probability among the units that translate nothing.
    pub given_null: Vec<f32>,
}

/// A pair as it enters the table.
#[derive(Clone, Copy)]
struct InitialPair {
    partner: Unit,
    count: f32,
    prior: f32,
}

impl Table {
    pub fn new(
        corpus: &Corpus,
        units: &Units,
        is_hasty: bool,
        hints: &[Hint],
        progress: &Progress,
    ) -> Result<Self> {
        let hinted = hinted_pairs(units, hints);
        let all: Vec<Unit> = (0..units.count() as Unit).collect();
        let blocks: Vec<Rows<InitialPair>> = (all.par_chunks(256))
            .map_init(
                || {
                    PartnerSelector::new(
                        corpus,
                        units,
                        if is_hasty { HASTY_SAMPLE } else { SAMPLE },
                    )
                },
                |selector, block| {
                    progress.check()?;
                    Ok(block
                        .iter()
                        .map(|&unit| selector.row(unit, hinted.row(unit as usize)))
                        .collect())
                },
            )
            .collect::<Result<_>>()?;
        let starts = || blocks.iter().flat_map(Rows::items);
        let mut bounds = vec![0];
        for row in blocks.iter().flat_map(Rows::iter) {
            bounds.push(bounds[bounds.len() - 1] + row.len() as u32);
        }
        let mut table = Self {
            bounds,
            partners: starts().map(|start| start.partner).collect(),
            probabilities: Vec::new(),
            priors: starts().map(|start| start.prior).collect(),
            counts: starts().map(|start| AtomicU64::new((start.count * ONE) as u64)).collect(),
            given_null: Vec::new(),
        };
        table.maximise(units);
        Ok(table)
    }

    /// Where the pairs filed under `unit` lie.
    #[inline]
    pub fn row(&self, unit: Unit) -> Range<usize> {
        self.bounds[unit as usize] as usize..self.bounds[unit as usize + 1] as usize
    }

    #[inline]
    pub fn add_count(&self, pair: u32, count: f32) {
        if count > 1e-4 {
            self.counts[pair as usize].fetch_add(u64::from((count * ONE) as u32), Relaxed);
        }
    }

    /// The M step: turns the counts into probabilities, drops dead pairs and zeroes the counts.
    pub fn maximise(&mut self, units: &Units) {
        let mut totals = vec![0.0f32; units.count()];
        let mut counts = Vec::with_capacity(self.partners.len());
        let mut start = 0;
        for unit in 0..units.count() {
            let end = self.bounds[unit + 1] as usize;
            let linked =
                self.counts[start..end].iter_mut().map(|count| *count.get_mut()).sum::<u64>();
            let least = NEGLIGIBLE * (linked as f32 / ONE).max(totals[unit]).max(0.01);
            for pair in start..end {
                let seen = std::mem::take(self.counts[pair].get_mut()) as f32 / ONE;
                let (partner, prior) = (self.partners[pair], self.priors[pair]);
                let count = if prior < 0.0 { seen * REJECTED_SHARE } else { seen + prior };
                if count >= least || prior >= 1.0 {
                    (self.partners[counts.len()], self.priors[counts.len()]) = (partner, prior);
                    counts.push(count);
                    totals[unit] += count;
                    totals[partner as usize] += count;
                }
            }
            (start, self.bounds[unit + 1]) = (end, counts.len() as u32);
        }
        self.partners.truncate(counts.len());
        self.priors.truncate(counts.len());
        self.counts.truncate(counts.len());

        let shares: Vec<f32> = totals.iter().map(|total| 1.0 / (total + UNSEEN)).collect();
        self.probabilities.clear();
        for unit in 0..units.count() as Unit {
            for pair in self.row(unit) {
                let partner = self.partners[pair];
                let (source, target) = (unit.min(partner) as usize, unit.max(partner) as usize);
                self.probabilities.push(Probabilities {
                    target_given_source: counts[pair] * shares[source],
                    source_given_target: counts[pair] * shares[target],
                });
            }
        }

        let unlinked =
            |(&count, linked): (&u32, &f32)| (count as f32 - linked).max(0.1 * count as f32);
        self.given_null = units.counts.iter().zip(&totals).map(unlinked).collect();
        let (source, target) = self.given_null.split_at_mut(units.first_target as usize);
        for side in [source, target] {
            let total = side.iter().map(|&count| f64::from(count)).sum::<f64>() as f32;
            side.iter_mut().for_each(|count| *count /= total + UNSEEN_NULL);
        }
    }
}

/// The hints as pairs of units, filed as the table files them.
fn hinted_pairs(units: &Units, hints: &[Hint]) -> Rows<(Unit, f32)> {
    Rows::grouped(units.count(), |rows| {
        for hint in hints {
            let sources = units.of_word[0].row(hint.source.index());
            let targets = units.of_word[1].row(hint.target.index());
            let pairs = sources.len() * targets.len();
            // That two words are no pair says nothing of their parts.
            if hint.weight < 0.0 && pairs > 1 {
                continue;
            }
            for &source in sources {
                for &target in targets {
                    let (unit, partner) = if units.owns(source, target) {
                        (source, target)
                    } else {
                        (target, source)
                    };
                    rows.add(unit as usize, (partner, hint.weight / pairs as f32));
                }
            }
        }
    })
}

/// Chooses each unit's partners by how much oftener than chance they stand opposite it.
struct PartnerSelector<'a> {
    corpus: &'a Corpus,
    units: &'a Units,
    sample: usize,
    /// For each unit, how it co-occurs with the present one.
    cooccurrences: Vec<Cooccurrence>,
    met: Vec<Unit>,
}

#[derive(Clone, Copy, Default)]
struct Cooccurrence {
    segments: u32,
    /// The number in the sample of the last segment that was counted.
    last: u32,
}

impl<'a> PartnerSelector<'a> {
    fn new(corpus: &'a Corpus, units: &'a Units, sample: usize) -> Self {
        Self {
            corpus,
            units,
            sample,
            cooccurrences: vec![Cooccurrence::default(); units.count()],
            met: vec![0; units.count() + 1],
        }
    }

    /// Counts what stands opposite `unit` in a sample of its segments. Gives the number of
    /// those segments, and of the units that it put at the start of `met`.
    fn count_opposite(&mut self, unit: Unit) -> (u32, usize) {
        let side = self.units.side(unit);
        let sides = [self.corpus.source(), self.corpus.target()];
        let opposite = &self.units.of_word[1 - side];
        let stride = (self.units.counts[unit as usize] as usize).div_ceil(self.sample).max(1);
        let (mut sampled, mut met) = (0, 0);
        for &lemma in self.units.lemmas.row(unit as usize) {
            for &segment in sides[side].postings(lemma).iter().step_by(stride) {
                sampled += 1;
                for word in sides[1 - side].tokens(segment) {
                    for &partner in opposite.row(word.index()) {
                        let Cooccurrence { segments: shared, last } =
                            &mut self.cooccurrences[partner as usize];
                        self.met[met] = partner;
                        met += usize::from(*shared == 0);
                        *shared += u32::from(*last != sampled);
                        *last = sampled;
                    }
                }
            }
        }
        (sampled, met)
    }

    fn row(&mut self, unit: Unit, hinted: &[(Unit, f32)]) -> Vec<InitialPair> {
        let units = self.units;
        let (sampled, met) = self.count_opposite(unit);
        let sampled = sampled as f32;
        let segments = self.corpus.source().segment_count() as f32;
        let frequency = units.counts[unit as usize] as f32;
        let mut scored: Vec<(Unit, f32)> = (self.met[..met].iter())
            .filter(|&&partner| units.owns(unit, partner))
            .filter_map(|&partner| {
                let shared = self.cooccurrences[partner as usize].segments as f32;
                let expected = sampled * units.counts[partner as usize] as f32 / segments;
                let telling = shared >= LEAST_LIFT * expected.min(0.6 * sampled);
                telling.then(|| (partner, shared * (1.0 + shared / expected).ln()))
            })
            .collect();
        keep_best(&mut scored, PARTNERS);
        for &(partner, weight) in hinted {
            let meets = weight > 0.0 && self.cooccurrences[partner as usize].segments > 0;
            if meets && scored.iter().all(|&(kept, _)| kept != partner) {
                scored.push((partner, 0.0));
            }
        }
        let start = |(partner, _): (Unit, f32)| {
            let shared = self.cooccurrences[partner as usize].segments as f32 * frequency / sampled;
            let dice = 2.0 * shared / (frequency + units.counts[partner as usize] as f32);
            let weights =
                hinted.iter().filter(|(hinted, _)| *hinted == partner).map(|&(_, weight)| weight);
            // An acceptance outweighs the rejection of another word with the same units.
            let prior = match weights.reduce(f32::max) {
                Some(weight) if weight < 0.0 => weight,
                weight => weight.unwrap_or(0.0) + spelling_prior(units, unit, partner),
            };
            InitialPair { partner, count: shared * dice.sqrt(), prior }
        };
        let row = scored.into_iter().map(start).collect();
        self.met[..met]
            .iter()
            .for_each(|&partner| self.cooccurrences[partner as usize] = Cooccurrence::default());
        row
    }
}

fn spelling_prior(units: &Units, a: Unit, b: Unit) -> f32 {
    let (a, b) = (&units.spellings[a as usize], &units.spellings[b as usize]);
    if a == b {
        SAME_SPELLING
    } else if a.letters().min(b.letters()) >= 4 && a.may_reach(b, ALIKE) {
        SAME_SPELLING * ((a.similarity(b) - ALIKE) / (1.0 - ALIKE)).max(0.0)
    } else {
        0.0
    }
}
