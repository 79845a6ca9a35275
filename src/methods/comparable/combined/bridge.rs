//! Compares context vectors across the languages: weighted pairs of contexts in, cosines out.
//!
//! Each pair of a source context and its translation is one dimension of a shared space. Some
//! targets are near to every source there, so the bridge also measures each target's hubness, as
//! cross-domain similarity local scaling (CSLS) does.

use rayon::prelude::*;

use super::contexts::WIDE;
use super::space::{Item, Space, VIEWS};
use crate::Progress;
use crate::Result;
use crate::corpus::Rows;
use crate::methods::comparable::sparse::{
    Block, LANES, Lanes, Sparse, inverse_root, summed, value_at,
};
use crate::methods::keep_best;

/// A target's hubness is its mean cosine with this many nearest sources (CSLS).
const NEAREST: usize = 10;

/// They are sought among this many of the commonest sources.
pub const HUB_SOURCES: usize = 1_500;

/// The cosines of a block of sources with every target: each view's, and last their mean.
pub type Cosines = [Vec<Lanes>; VIEWS + 1];

/// Each pair of contexts is one dimension of a space that both languages share.
pub struct Bridge {
    /// For each source context, its translations with their weights.
    pairs: Vec<Sparse>,
    target_contexts: usize,
    /// For each view, the targets' vectors at unit length in the shared space.
    targets: [Rows<(u32, f32)>; VIEWS],
    /// For each target, how close it is to sources in general, laid out like [`Cosines`].
    pub hubness: Vec<[f32; VIEWS + 1]>,
}

impl Bridge {
    /// `pairs` holds the weighted translations of each source context.
    pub fn new(
        pairs: Vec<Sparse>,
        source: &Space,
        target: &Space,
        progress: &Progress,
    ) -> Result<Self> {
        let mut pairs: Vec<Sparse> = pairs.into_iter().map(summed).collect();
        let target_contexts = target.contexts.count();
        let column_sums = |pairs: &[Sparse]| {
            let mut sums = vec![0.0_f32; target_contexts];
            pairs.iter().flatten().for_each(|&(to, weight)| sums[to as usize] += weight);
            sums
        };
        // A context with many translations must not count many times over.
        let sums = column_sums(&pairs);
        for row in &mut pairs {
            let row_sum = row.iter().map(|&(_, weight)| weight).sum::<f32>().max(1.0);
            row.iter_mut().for_each(|(to, w)| *w /= (row_sum * sums[*to as usize].max(1.0)).sqrt());
        }
        let sums = column_sums(&pairs);
        let targets = std::array::from_fn(|view| {
            let rows = target.items.iter().map(|item| {
                let vector = &item.views[view];
                let length = vector.iter().map(|&(at, x)| sums[at as usize] * x * x).sum::<f32>();
                let scale = inverse_root(length);
                let shared = vector.iter().filter(|&&(at, _)| sums[at as usize] > 0.0);
                shared.map(move |&(at, value)| (at, value * scale))
            });
            rows.collect()
        });
        let bridge = Self { pairs, target_contexts, targets, hubness: Vec::new() };
        Ok(Self { hubness: bridge.measure_hubs(source, progress)?, ..bridge })
    }

    fn measure_hubs(&self, source: &Space, progress: &Progress) -> Result<Vec<[f32; VIEWS + 1]>> {
        type Nearest = Vec<[[f32; NEAREST]; VIEWS + 1]>;
        /// Keeps the highest values, in rising order.
        fn offer(kept: &mut [f32; NEAREST], values: &[f32]) {
            if !values.iter().fold(false, |any, &value| any | (value > kept[0])) {
                return;
            }
            for &value in values {
                if value > kept[0] {
                    let place = kept.partition_point(|&other| other < value);
                    kept.copy_within(1..place, 0);
                    kept[place - 1] = value;
                }
            }
        }
        let sources = &source.items[..source.items.len().min(HUB_SOURCES)];
        let share = sources.len().div_ceil(LANES * rayon::current_num_threads()).max(1) * LANES;
        let nearest_in = |sources: &[Item]| {
            let mut nearest: Nearest = vec![Default::default(); self.targets[0].len()];
            for block in sources.chunks(LANES) {
                progress.advance(block.len())?;
                let cosines = self.cosines(&block.iter().collect::<Vec<_>>());
                for (target, nearest) in nearest.iter_mut().enumerate() {
                    nearest.iter_mut().zip(&cosines).for_each(|(n, view)| offer(n, &view[target]));
                }
            }
            Ok(nearest)
        };
        let shares: Vec<Nearest> =
            sources.par_chunks(share).map(nearest_in).collect::<Result<_>>()?;
        let hubness = |target: usize| {
            std::array::from_fn(|view| {
                let mut nearest = [0.0; NEAREST];
                shares.iter().for_each(|share| offer(&mut nearest, &share[target][view]));
                nearest.iter().sum::<f32>() / NEAREST as f32
            })
        };
        Ok((0..self.targets[0].len()).map(hubness).collect())
    }

    /// The cosines of at most a block of sources with every target.
    pub fn cosines(&self, sources: &[&Item]) -> Cosines {
        let mut cosines: Cosines = Default::default();
        let mut mean = vec![[0.0; LANES]; self.targets[0].len()];
        for (view, targets) in self.targets.iter().enumerate() {
            let mut block = Block::new(self.target_contexts);
            for (lane, source) in sources.iter().enumerate() {
                let pairs = || {
                    source.views[view].iter().flat_map(|&(at, value)| {
                        self.pairs[at as usize].iter().map(move |&(to, weight)| (to, weight, value))
                    })
                };
                let scale = inverse_root(pairs().map(|(_, weight, x)| weight * x * x).sum());
                block.add(lane, pairs().map(|(to, weight, value)| (to, weight * value * scale)));
            }
            cosines[view] = block.products(targets);
            for (sum, cosine) in
                mean.as_flattened_mut().iter_mut().zip(cosines[view].as_flattened())
            {
                *sum += cosine * (1.0 / VIEWS as f32);
            }
        }
        cosines[VIEWS] = mean;
        cosines
    }

    /// The pairs of content words that add most to the likeness of two items, strongest first.
    pub fn shared_contexts(&self, source: &Item, target: &Item, top: usize) -> Vec<(u32, u32)> {
        let mut shared = Vec::new();
        for &(from, value) in &source.views[WIDE] {
            let part = |&(to, weight): &(u32, f32)| {
                ((from, to), weight * value * value_at(&target.views[WIDE], to))
            };
            let best =
                self.pairs[from as usize].iter().map(part).max_by(|(_, a), (_, b)| a.total_cmp(b));
            shared.extend(best.filter(|&(_, product)| product > 0.0));
        }
        keep_best(&mut shared, top);
        shared.into_iter().map(|(pair, _)| pair).collect()
    }
}
