//! Limits the search for an alignment to a band of the grid, so that it takes linear time and
//! memory.
//!
//! The grid has a row for each source sentence and a column for each target sentence. Given its
//! size and some anchors (pairs of sentences that share a rare word), this finds the longest chain
//! of anchors that rises in both documents, and gives the cells near that chain.

use std::ops::Range;

/// Columns beyond the anchors that are searched on either side.
const MARGIN: usize = 12;

/// The same beyond the path of an earlier pass.
const NARROW_MARGIN: usize = 5;

/// Cells that one document may take. Where anchors are scarce, this sets the band's width.
const CELLS: usize = 3_000_000;

/// For each number of source sentences done, the numbers of target sentences that may be done.
pub struct Band {
    columns: Vec<Range<usize>>,
    /// Where each row starts among the cells, and last their number.
    starts: Vec<usize>,
}

impl Band {
    /// A band from corner to corner along the longest chain of `anchors`. Any one anchor may be
    /// false, so each row reaches from the third anchor before it to the third after it.
    pub fn new([rows, columns]: [usize; 2], anchors: Vec<[usize; 2]>) -> Self {
        let chain: Vec<_> = [[0, 0]]
            .into_iter()
            .chain(longest_chain(anchors))
            .chain([[rows + 1, columns]])
            .collect();
        let reach = (CELLS / 2 / (rows + 1)).clamp(MARGIN, 250);
        let mut ranges = Vec::with_capacity(rows + 1);
        for (at, ends) in chain.windows(2).enumerate() {
            let (low, high) =
                (chain[at.saturating_sub(2)][1], chain[(at + 3).min(chain.len() - 1)][1]);
            let ([top, left], [bottom, right]) = (ends[0], ends[1]);
            for row in top..bottom {
                let middle = left + (right - left) * (row - top) / (bottom - top);
                let start = low.saturating_sub(MARGIN).max(middle.saturating_sub(reach));
                ranges.push(start..(high + MARGIN).min(middle + reach).min(columns) + 1);
            }
        }
        Self::connected(ranges, columns)
    }

    /// A narrow band around the path that goes from corner to corner through `corners`.
    pub fn around([rows, columns]: [usize; 2], corners: impl Iterator<Item = [usize; 2]>) -> Self {
        let unreached = Range { start: usize::MAX, end: 0 };
        let (mut ranges, mut last) = (vec![unreached; rows + 1], [0usize, 0usize]);
        for corner in corners.chain([[rows, columns]]) {
            for range in &mut ranges[last[0].saturating_sub(1)..=rows.min(corner[0] + 1)] {
                range.start = range.start.min(last[1].saturating_sub(NARROW_MARGIN));
                range.end = range.end.max(columns.min(corner[1] + NARROW_MARGIN) + 1);
            }
            last = corner;
        }
        Self::connected(ranges, columns)
    }

    /// Widens the rows so that a path leads from the first cell to the last.
    fn connected(mut ranges: Vec<Range<usize>>, columns: usize) -> Self {
        let rows = ranges.len() - 1;
        (ranges[0].start, ranges[rows].end) = (0, columns + 1);
        for row in 0..rows {
            ranges[row].end = ranges[row].end.max(ranges[row + 1].start + 1);
        }
        let mut starts = vec![0];
        ranges.iter().for_each(|range| starts.push(starts[starts.len() - 1] + range.len()));
        Self { columns: ranges, starts }
    }

    pub fn columns(&self, row: usize) -> Range<usize> {
        self.columns[row].clone()
    }

    pub fn cells(&self) -> usize {
        self.starts[self.columns.len()]
    }

    /// The number of a cell, if it lies in the band.
    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> Option<usize> {
        let range = self.columns.get(row)?;
        range.contains(&column).then(|| self.starts[row] + column - range.start)
    }
}

/// The longest run of points that rises in both directions.
fn longest_chain(mut points: Vec<[usize; 2]>) -> Vec<[usize; 2]> {
    points.sort_unstable_by_key(|&[row, column]| (row, std::cmp::Reverse(column)));
    let mut tails: Vec<usize> = Vec::new();
    let mut before = Vec::with_capacity(points.len());
    for (at, point) in points.iter().enumerate() {
        let length = tails.partition_point(|&tail| points[tail][1] < point[1]);
        before.push(length.checked_sub(1).map(|shorter| tails[shorter]));
        tails.resize(tails.len().max(length + 1), at);
        tails[length] = at;
    }
    let mut chain: Vec<_> = std::iter::successors(tails.last().copied(), |&at| before[at])
        .map(|at| points[at])
        .collect();
    chain.reverse();
    chain
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_band_is_linear_and_follows_anchors_past_a_long_gap() {
        assert!(Band::new([100_000, 90_000], Vec::new()).cells() < 100_000 * 40);
        let anchors =
            (0..1000).map(|row| [row, if row < 500 { row } else { row + 5000 }]).collect();
        let band = Band::new([1000, 6000], anchors);
        assert!(band.cell(499, 499).is_some() && band.cell(501, 5501).is_some());
        assert!(band.cells() < 50_000);
    }
}
