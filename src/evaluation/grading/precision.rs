//! Estimates the precision of a whole draft from a graded sample, and says how far it can be trusted.
//!
//! The estimate is a stratified mean: pairs that the gold dictionary confirms count in full, and each
//! frequency band's pool by the share of its graded pairs that pass. To tell how many more grades a
//! usable interval needs, further grades are imagined, band by band in turn, at the shares so far.

use super::{Grade, Sample, Tally};
use crate::evaluation::{Band, Estimate};

/// An interval is usable if it is no wider than this on either side, on average.
pub const USABLE_MARGIN: f64 = 0.1;

/// The share of the first candidates that the gold dictionary confirms or graders would pass.
#[derive(Clone, Debug, PartialEq)]
pub struct Corrected {
    /// In it, a band with no grade may be anything.
    pub estimate: Estimate,
    /// The bands that have no grade.
    pub ungraded: Vec<Band>,
    /// About so many more pairs have to be graded until every band has one and the interval is usable.
    pub needed: usize,
}

/// One band's pool and the grades from it.
#[derive(Clone, Copy)]
struct Stratum {
    pool: usize,
    graded: usize,
    /// A pair passes by the share of its graders that pass it.
    passed: f64,
}

impl Corrected {
    /// `votes` are those of each pair of the sample. Without any there is no estimate.
    pub(super) fn new(sample: &Sample, votes: &[Tally], passing: &[Grade]) -> Option<Self> {
        let stratum = |&(band, pool): &(Band, usize)| {
            let inside = sample.pairs.iter().zip(votes).filter(|(pair, _)| pair.band == band);
            let passes =
                |(_, votes): (_, &Tally)| passing.iter().map(|&grade| votes.share(grade)).sum();
            let shares: Vec<f64> = inside.filter_map(passes).collect();
            Stratum { pool, graded: shares.len(), passed: shares.iter().sum() }
        };
        let strata: Vec<Stratum> = sample.strata.iter().map(stratum).collect();
        let bands = sample.strata.iter().zip(&strata);
        Some(Self {
            estimate: estimate(sample, &strata)?,
            ungraded: bands
                .filter(|(_, found)| found.graded == 0)
                .map(|(&(band, _), _)| band)
                .collect(),
            needed: needed(sample, strata),
        })
    }

    pub fn is_usable(&self) -> bool {
        self.needed == 0
    }
}

fn estimate(sample: &Sample, strata: &[Stratum]) -> Option<Estimate> {
    let passed = strata.iter().map(|stratum| stratum.passed).sum();
    let overall = Estimate::proportion(passed, strata.iter().map(|stratum| stratum.graded).sum())?;
    let unknown = Estimate { value: overall.value, low: 0.0, high: 1.0 };
    let shares = strata.iter().map(|&Stratum { pool, graded, passed }| {
        let share = Estimate::proportion(passed, graded);
        (pool, share.map_or(unknown, |share| share.of_population(graded, pool)))
    });
    let terms = shares.chain([(sample.confirmed, Estimate::exactly(1.0))]);
    let weighted = terms.map(|(size, share)| (size as f64 / sample.population() as f64, share));
    Some(Estimate::weighted_sum(weighted).within(0.0, 1.0))
}

fn needed(sample: &Sample, mut strata: Vec<Stratum>) -> usize {
    let is_usable = |strata: &[Stratum]| {
        strata.iter().all(|stratum| stratum.graded > 0)
            && estimate(sample, strata)
                .is_some_and(|found| found.high - found.low <= 2.0 * USABLE_MARGIN)
    };
    let mut needed = 0;
    while !is_usable(&strata) {
        // A sample takes equally many pairs from each band, as far as they go.
        let open = strata.iter_mut().filter(|stratum| stratum.graded < stratum.pool);
        let Some(next) = open.min_by_key(|stratum| stratum.graded) else { break };
        // By Laplace's rule, so that a few equal grades do not promise that all will be equal.
        next.passed += (next.passed + 1.0) / (next.graded as f64 + 2.0);
        next.graded += 1;
        needed += 1;
    }
    needed
}
