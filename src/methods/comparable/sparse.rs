//! Sparse vectors, and their dot products with all rows of a sparse matrix.
//!
//! A [`Block`] holds up to [`LANES`] query vectors densely, side by side, so that one pass over the
//! matrix serves them all with vector instructions. [`best_rows`] then picks each query's best rows.

use rayon::prelude::*;

use crate::corpus::Rows;
use crate::{Progress, Result};

/// The non-zero entries of a vector, by dimension.
pub type Sparse = Vec<(u32, f32)>;

/// Vectors that are compared together: one a lane of the processor's vector registers.
pub const LANES: usize = 32;

/// One value for each vector of a [`Block`].
pub type Lanes = [f32; LANES];

pub fn squared_length(vector: &[(u32, f32)]) -> f32 {
    vector.iter().map(|&(_, value)| value * value).sum()
}

/// Scales a vector to unit length, unless it is zero.
pub fn normalise(vector: &mut [(u32, f32)]) {
    let scale = inverse_root(squared_length(vector));
    vector.iter_mut().for_each(|(_, value)| *value *= scale);
}

/// 1/√x, and 0 where there is nothing to divide by.
pub fn inverse_root(x: f32) -> f32 {
    if x > 1e-20 { x.sqrt().recip() } else { 0.0 }
}

/// The value of a vector in one dimension.
pub fn value_at(vector: &[(u32, f32)], dimension: u32) -> f32 {
    let found = vector.binary_search_by_key(&dimension, |&(dimension, _)| dimension);
    found.map(|at| vector[at]).map_or(0.0, |(_, value)| value)
}

/// Sorts entries by dimension and adds up those that share one.
pub fn summed(mut entries: Sparse) -> Sparse {
    entries.sort_by_key(|&(dimension, _)| dimension);
    entries.dedup_by(|(dimension, value), (kept_dimension, sum)| {
        let same = dimension == kept_dimension;
        if same {
            *sum += *value;
        }
        same
    });
    entries.shrink_to_fit();
    entries
}

/// Up to [`LANES`] vectors side by side. One pass over a sparse matrix multiplies it with them all,
/// so that no word-by-word matrix is ever held.
pub struct Block(Vec<Line>);

/// Aligned, so that no load straddles two cache lines.
#[derive(Clone, Copy)]
#[repr(align(128))]
struct Line(Lanes);

impl Block {
    pub fn new(dimensions: usize) -> Self {
        Self(vec![Line([0.0; LANES]); dimensions])
    }

    pub fn of(vectors: &[impl AsRef<[(u32, f32)]>], dimensions: usize) -> Self {
        let mut block = Self::new(dimensions);
        for (lane, vector) in vectors.iter().enumerate() {
            block.add(lane, vector.as_ref().iter().copied());
        }
        block
    }

    pub fn add(&mut self, lane: usize, vector: impl IntoIterator<Item = (u32, f32)>) {
        vector.into_iter().for_each(|(at, value)| self.0[at as usize].0[lane] += value);
    }

    /// The dot product of each row with each lane.
    pub fn products(&self, rows: &Rows<(u32, f32)>) -> Vec<Lanes> {
        let mut products = Vec::with_capacity(rows.len());
        pulp::Arch::new().dispatch(Products { block: &self.0, rows, products: &mut products });
        products
    }
}

impl From<Vec<Lanes>> for Block {
    fn from(dimensions: Vec<Lanes>) -> Self {
        Self(dimensions.into_iter().map(Line).collect())
    }
}

struct Products<'a> {
    block: &'a [Line],
    rows: &'a Rows<(u32, f32)>,
    products: &'a mut Vec<Lanes>,
}

impl pulp::WithSimd for Products<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) {
        for row in 0..self.rows.len() {
            let mut sums = [0.0; LANES];
            for &(at, value) in self.rows.row(row) {
                let lanes = &self.block[at as usize].0;
                let mut lane = 0;
                while lane < LANES {
                    sums[lane] += value * lanes[lane];
                    lane += 1;
                }
            }
            self.products.push(sums);
        }
    }
}

/// Runs `work` on each run of [`LANES`] items in parallel, and joins the results in order.
pub fn by_blocks<T: Sync, R: Send>(
    items: &[T],
    progress: &Progress,
    work: impl Fn(&[T]) -> Vec<R> + Sync,
) -> Result<Vec<R>> {
    let block = |items: &[T]| progress.advance(items.len()).map(|()| work(items));
    let blocks: Vec<_> = items.par_chunks(LANES).map(block).collect::<Result<_>>()?;
    Ok(blocks.into_iter().flatten().collect())
}

/// For each of the first `lanes` lanes, its `top` highest rows with their values, best first.
pub fn best_rows(values: &[Lanes], lanes: usize, top: usize) -> Vec<Vec<(u32, f32)>> {
    let mut best = vec![Vec::new(); lanes];
    let mut floors = [f32::INFINITY; LANES];
    floors[..lanes].fill(f32::NEG_INFINITY);
    for (row, values) in (0..).zip(values) {
        if !values.iter().zip(&floors).fold(false, |any, (value, floor)| any | (value > floor)) {
            continue;
        }
        for lane in 0..lanes {
            if values[lane] > floors[lane] {
                let kept = &mut best[lane];
                kept.push((row, values[lane]));
                if kept.len() > top.saturating_mul(2) {
                    crate::methods::keep_best(kept, top);
                    floors[lane] = kept.last().map_or(f32::INFINITY, |&(_, value)| value);
                }
            }
        }
    }
    best.iter_mut().for_each(|kept| crate::methods::keep_best(kept, top));
    best
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn vector() -> impl Strategy<Value = Sparse> {
        prop::collection::vec((0..20_u32, (0..9_u8).prop_map(f32::from)), 0..12).prop_map(summed)
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(32))]
        #[test]
        fn a_block_finds_the_same_best_rows_as_plain_dot_products(
            query in vector(),
            rows in prop::collection::vec(vector(), 1..30),
        ) {
            let mut block = Block::new(20);
            block.add(1, query.clone());
            let found = best_rows(&block.products(&rows.iter().cloned().collect()), 2, 3);
            let dot = |row: &Sparse| row.iter().fold(0.0, |sum, &(at, x)| sum + x * value_at(&query, at));
            let mut expected: Sparse = (0..).zip(rows.iter().map(dot)).collect();
            crate::methods::keep_best(&mut expected, 3);
            prop_assert_eq!(&found[1], &expected);
        }
    }
}
