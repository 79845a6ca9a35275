//! Link posteriors of one direction under a hidden Markov model (Vogel, Ney and Tillmann 1996).
//!
//! Each unit of one side comes from a position of the other side or from NULL, which keeps the
//! position. The next position is a short learnt jump away or, failing that, anywhere. Only the
//! pairs in the table can be links, so a step costs one window of jumps for each of a few cells.

use super::lattice::LONGEST;

/// Jumps from −7 to +8 are learnt.
pub const WINDOW: usize = 16;
const BACK: usize = 7;

/// The chance that a unit translates nothing.
pub const NULL: f32 = 0.2;
/// The share of the learnt jumps, against a jump to anywhere.
const LOCAL: f32 = 0.6;

/// Position `p` is at `PAD + p` in the state vectors, so that no window runs off an end.
const PAD: usize = WINDOW;
const STATES: usize = LONGEST + 3 * PAD;

/// The chance of each jump, indexed as [`Jumps::slot`] says.
#[derive(Clone, Copy, Debug)]
pub struct Jumps {
    weights: [f32; WINDOW],
}

impl Jumps {
    /// Before anything is learnt: the next position is likeliest, and the rest fall away.
    pub fn initial() -> Self {
        let next = Self::slot(0, 1).expect("the next position is in the window");
        Self::from_counts(&std::array::from_fn(|slot| {
            10_000 / (1 + slot.abs_diff(next) as u64).pow(2)
        }))
    }

    pub fn from_counts(counts: &[u64; WINDOW]) -> Self {
        let total = (counts.iter().sum::<u64>() + WINDOW as u64) as f32;
        Self { weights: counts.map(|count| (1.0 - NULL) * LOCAL * (count + 1) as f32 / total) }
    }

    /// The slot of the jump `from` → `to`: the place of `from` in the window that leads to `to`.
    #[inline]
    pub fn slot(from: isize, to: isize) -> Option<usize> {
        usize::try_from(from - to + (WINDOW - 1 - BACK) as isize).ok().filter(|&slot| slot < WINDOW)
    }
}

/// One possible link of a generated unit.
#[derive(Clone, Copy, Debug, Default)]
pub struct CandidateLink {
    /// The position that it would come from.
    pub from: u32,
    /// Its cell in the lattice.
    pub cell: u32,
    pub emission: f32,
    /// The result.
    pub posterior: f32,
}

pub struct Hmm {
    states: Box<[f32; STATES]>,
    scales: Box<[f32; LONGEST]>,
}

impl Default for Hmm {
    fn default() -> Self {
        Self { states: Box::new([0.0; STATES]), scales: Box::new([0.0; LONGEST]) }
    }
}

impl Hmm {
    /// Forward–backward. Generated unit `j` has the links `bounds[j]..bounds[j + 1]` among
    /// `positions` positions, and the probability `given_null[j]` under NULL.
    #[inline(always)]
    pub fn posteriors(
        &mut self,
        jumps: &Jumps,
        positions: usize,
        given_null: &[f32],
        bounds: &[u32],
        links: &mut [CandidateLink],
    ) {
        let anywhere = (1.0 - NULL) * (1.0 - LOCAL) / positions as f32;
        let window = |from: u32| PAD + from as usize - (WINDOW - 1 - BACK);
        // The start, just before position 0, and every position, in whole vectors.
        let live = PAD - 8..PAD + positions.next_multiple_of(8);
        let states = &mut *self.states;

        states[..live.end + PAD].fill(0.0);
        states[PAD - 1] = 1.0;
        for (j, null) in given_null.iter().enumerate() {
            let links = &mut links[bounds[j] as usize..bounds[j + 1] as usize];
            let mut total = NULL * null;
            for link in links.iter_mut() {
                let near = dot(&states[window(link.from)..][..WINDOW], &jumps.weights);
                link.posterior = link.emission * (near + anywhere);
                total += link.posterior;
            }
            let scale = 1.0 / total;
            self.scales[j] = scale;
            rescale(&mut states[live.clone()], NULL * null * scale, TINY);
            for link in links {
                link.posterior *= scale;
                states[PAD + link.from as usize] += link.posterior;
            }
        }

        states[live.clone()].fill(1.0);
        for (j, null) in given_null.iter().enumerate().rev() {
            let links = &mut links[bounds[j] as usize..bounds[j + 1] as usize];
            let mut total = 0.0;
            for link in links.iter_mut() {
                let later = states[PAD + link.from as usize];
                link.posterior *= later;
                link.emission *= later * self.scales[j];
                total += link.emission;
            }
            rescale(
                &mut states[live.clone()],
                NULL * null * self.scales[j],
                total * anywhere + TINY,
            );
            for link in links {
                let near = &mut states[window(link.from)..][..WINDOW];
                near.iter_mut()
                    .zip(&jumps.weights)
                    .for_each(|(s, jump)| *s += link.emission * jump);
            }
        }
    }
}

/// Keeps fading states out of the denormal numbers, which are very slow.
const TINY: f32 = 1e-20;

#[inline(always)]
fn rescale(states: &mut [f32], factor: f32, added: f32) {
    for vector in states.as_chunks_mut::<8>().0 {
        *vector = vector.map(|state| state * factor + added);
    }
}

#[inline(always)]
fn dot(a: &[f32], b: &[f32; WINDOW]) -> f32 {
    let eight: [f32; 8] = std::array::from_fn(|at| a[at] * b[at] + a[at + 8] * b[at + 8]);
    let four: [f32; 4] = std::array::from_fn(|at| eight[at] + eight[at + 4]);
    (four[0] + four[2]) + (four[1] + four[3])
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The posteriors by adding up every path. The last link of a unit is NULL.
    fn by_every_path(emissions: &[Vec<f32>], null: f32, jumps: &Jumps) -> Vec<Vec<f64>> {
        let positions = emissions[0].len();
        let mut sums = vec![vec![0.0; positions + 1]; emissions.len()];
        for number in 0..(positions + 1).pow(emissions.len() as u32) {
            let path = |j: usize| number / (positions + 1).pow(j as u32) % (positions + 1);
            let (mut chance, mut last) = (1.0, -1);
            for (j, row) in emissions.iter().enumerate() {
                chance *= f64::from(row.get(path(j)).map_or(NULL * null, |emission| {
                    let from = std::mem::replace(&mut last, path(j) as isize);
                    let near = Jumps::slot(from, last).map_or(0.0, |slot| jumps.weights[slot]);
                    emission * (near + (1.0 - NULL) * (1.0 - LOCAL) / positions as f32)
                }));
            }
            (0..emissions.len()).for_each(|j| sums[j][path(j)] += chance);
        }
        let total: f64 = sums[0].iter().sum();
        sums.iter().map(|row| row.iter().map(|sum| sum / total).collect()).collect()
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(12))]

        #[test]
        fn forward_backward_equals_the_sum_over_all_paths(
            emissions in prop::collection::vec(prop::collection::vec(0.001f32..1.0, 11), 3),
        ) {
            let link = |(from, &emission)| CandidateLink { from, emission, ..CandidateLink::default() };
            let mut links: Vec<_> =
                emissions.iter().flat_map(|row| (0..).zip(row).map(link)).collect();
            let jumps = Jumps::initial();
            Hmm::default().posteriors(&jumps, 11, &[0.3; 3], &[0, 11, 22, 33], &mut links);
            let expected = by_every_path(&emissions, 0.3, &jumps);
            for (at, link) in links.iter().enumerate() {
                prop_assert!((f64::from(link.posterior) - expected[at / 11][at % 11]).abs() < 1e-5);
            }
        }
    }
}
