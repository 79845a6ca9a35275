//! The E step for one segment: its possible links and their posteriors in both directions.
//!
//! A [`Cell`] is a source and a target position whose units are a pair of the translation table.
//! The table is sparse, so a segment has few cells, and only those are visited.

use std::ops::Range;

use super::hmm::{CandidateLink, Hmm, Jumps, NULL, WINDOW};
use super::table::Table;
use super::units::{Unit, Units};
use crate::corpus::WordId;

/// The most units of one side that are aligned at once. Longer segments go piece by piece.
pub const LONGEST: usize = 1020;
/// The most tokens that are sure to fit.
const PIECE: usize = LONGEST / 4;

/// In model 1, a link across the whole sentence is this much less likely than one straight down.
const PULL: f32 = 0.7;
/// A text of this many segments gets half of that pull, or it would outweigh the few counts.
const HALF_PULL: f32 = 30.0;

/// The pull to the diagonal for a text of so many segments.
pub fn pull(segments: usize) -> f32 {
    PULL * segments as f32 / (segments as f32 + HALF_PULL)
}

/// Cuts both sides of a segment into as many proportional pieces as it takes to fit a lattice.
pub fn pieces(lengths: [usize; 2]) -> impl Iterator<Item = [Range<usize>; 2]> {
    let count = lengths[0].max(lengths[1]).div_ceil(PIECE);
    (0..count)
        .map(move |at| lengths.map(|length| length * at / count..length * (at + 1) / count))
        .filter(|piece| piece.iter().all(|side| !side.is_empty()))
}

/// A source and a target position whose units are a pair of the table.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub at: [u16; 2],
    pub pair: u32,
    /// For each side, the chance that its unit comes from the other's.
    pub posterior: [f32; 2],
}

impl Cell {
    /// Alignment by agreement (Liang, Taskar and Klein 2006) counts the product.
    #[inline]
    pub fn agreed(&self) -> f32 {
        self.posterior[0] * self.posterior[1]
    }
}

/// Working space, used for one segment after another.
pub struct Lattice {
    pub cells: Vec<Cell>,
    /// For each side and position: the unit, and the token that it is part of.
    units: [Vec<Unit>; 2],
    pub tokens: [Vec<u16>; 2],
    /// For each unit its last position plus one, and for each position the one before likewise.
    last: Vec<u16>,
    earlier: [Vec<u16>; 2],
    /// A pair, its owner's position, and its partner's position plus one.
    hits: Vec<(u32, u16, u16)>,
    given_null: Vec<f32>,
    bounds: Vec<u32>,
    links: Vec<CandidateLink>,
    hmm: Hmm,
}

impl Lattice {
    pub fn new(units: &Units) -> Self {
        Self {
            cells: Vec::new(),
            units: Default::default(),
            tokens: Default::default(),
            last: vec![0; units.count()],
            earlier: Default::default(),
            hits: Vec::new(),
            given_null: Vec::new(),
            bounds: Vec::new(),
            links: Vec::new(),
            hmm: Hmm::default(),
        }
    }

    /// Finds the cells of a piece of a segment.
    #[inline(always)]
    pub fn fill(&mut self, words: [&[WordId]; 2], units: &Units, table: &Table) {
        for (side, words) in words.into_iter().enumerate() {
            self.units[side].clear();
            self.tokens[side].clear();
            self.earlier[side].clear();
            for (token, word) in (0..).zip(words) {
                for &unit in units.of_word[side].row(word.index()) {
                    self.units[side].push(unit);
                    self.tokens[side].push(token);
                    let position = self.units[side].len() as u16;
                    self.earlier[side]
                        .push(std::mem::replace(&mut self.last[unit as usize], position));
                }
            }
        }
        self.cells.clear();
        for side in 0..2 {
            // Whether a partner is present cannot be predicted, so this loop does not branch on it.
            let mut found = 0;
            for (owner, &unit) in (0..).zip(&self.units[side]) {
                let row = table.row(unit);
                if self.hits.len() < found + row.len() {
                    self.hits.resize(2 * (found + row.len()), (0, 0, 0));
                }
                let (hits, last) = (&mut self.hits[..], &self.last[..]);
                for (pair, &partner) in (row.start as u32..).zip(&table.partners[row]) {
                    let position = last[partner as usize];
                    hits[found] = (pair, owner, position);
                    found += usize::from(position != 0);
                }
            }
            // Each hit is a cell, and queues the partner's previous position if there is one.
            let mut next = 0;
            while next < found {
                let batch = next..found;
                if self.hits.len() <= found + batch.len() {
                    self.hits.resize(2 * (found + batch.len()), (0, 0, 0));
                }
                next = found;
                let (hits, earlier) = (&mut self.hits[..], &self.earlier[1 - side][..]);
                self.cells.extend(batch.map(|hit| {
                    let (pair, owner, position) = hits[hit];
                    let before = earlier[usize::from(position - 1)];
                    hits[found] = (pair, owner, before);
                    found += usize::from(before != 0);
                    let at = if side == 0 { [owner, position - 1] } else { [position - 1, owner] };
                    let given = table.probabilities[pair as usize];
                    Cell {
                        at,
                        pair,
                        posterior: [given.source_given_target, given.target_given_source],
                    }
                }));
            }
        }
        self.units.iter().flatten().for_each(|&unit| self.last[unit as usize] = 0);
    }

    /// Drops the cells that have less than this `share` of the best probability for their source
    /// unit and also for their target unit. Word order could hardly make up for that.
    #[inline(always)]
    pub fn drop_faint_cells(&mut self, share: f32) {
        let first_target = self.units[0].len();
        let places =
            |cell: &Cell| [usize::from(cell.at[0]), first_target + usize::from(cell.at[1])];
        let best = &mut self.given_null;
        best.clear();
        best.resize(first_target + self.units[1].len(), 0.0);
        for cell in &self.cells {
            for (place, probability) in places(cell).into_iter().zip(cell.posterior) {
                best[place] = if probability > best[place] { probability } else { best[place] };
            }
        }
        // Which cells stay cannot be predicted, so this loop does not branch on it.
        let mut kept = 0;
        for at in 0..self.cells.len() {
            let cell = self.cells[at];
            let [source, target] = places(&cell);
            self.cells[kept] = cell;
            kept += usize::from(
                (cell.posterior[0] >= share * best[source])
                    | (cell.posterior[1] >= share * best[target]),
            );
        }
        self.cells.truncate(kept);
    }

    /// Posteriors under IBM model 1, with a mild pull to the diagonal.
    #[inline(always)]
    pub fn model_one(&mut self, table: &Table, pull: f32) {
        let steps = [0, 1].map(|side| 1.0 / self.units[side].len() as f32);
        for cell in &mut self.cells {
            let place = |side: usize| (f32::from(cell.at[side]) + 0.5) * steps[side];
            let near = 1.0 - pull * (place(0) - place(1)).abs();
            cell.posterior = cell.posterior.map(|emission| emission * near * near);
        }
        for side in 0..2 {
            let odds = NULL / (1.0 - NULL) * self.units[1 - side].len() as f32;
            let totals = &mut self.given_null;
            totals.clear();
            totals.extend(
                self.units[side].iter().map(|&unit| odds * table.given_null[unit as usize]),
            );
            self.cells
                .iter()
                .for_each(|cell| totals[usize::from(cell.at[side])] += cell.posterior[side]);
            self.cells
                .iter_mut()
                .for_each(|cell| cell.posterior[side] /= totals[usize::from(cell.at[side])]);
        }
    }

    /// Posteriors under the two hidden Markov models.
    #[inline(always)]
    pub fn markov(&mut self, table: &Table, jumps: &[Jumps; 2]) {
        for (side, jumps) in jumps.iter().enumerate() {
            // A counting sort of the cells by this side's position.
            self.bounds.clear();
            self.bounds.resize(self.units[side].len() + 2, 0);
            self.cells.iter().for_each(|cell| self.bounds[usize::from(cell.at[side]) + 2] += 1);
            (1..self.bounds.len()).for_each(|at| self.bounds[at] += self.bounds[at - 1]);
            self.links.resize(self.cells.len(), CandidateLink::default());
            for (index, cell) in (0..).zip(&self.cells) {
                let next = &mut self.bounds[usize::from(cell.at[side]) + 1];
                let (from, emission) = (cell.at[1 - side].into(), cell.posterior[side]);
                self.links[*next as usize] =
                    CandidateLink { from, cell: index, emission, posterior: 0.0 };
                *next += 1;
            }
            self.given_null.clear();
            self.given_null.extend(self.units[side].iter().map(|&u| table.given_null[u as usize]));
            let positions = self.units[1 - side].len();
            self.hmm.posteriors(jumps, positions, &self.given_null, &self.bounds, &mut self.links);
            for link in &self.links {
                self.cells[link.cell as usize].posterior[side] = link.posterior;
            }
        }
    }

    /// Counts the jumps between the likely links of each direction.
    pub fn count_jumps(&mut self, counts: &mut [[u64; WINDOW]; 2]) {
        for (side, counts) in counts.iter_mut().enumerate() {
            let links = &mut self.bounds;
            links.clear();
            links.resize(self.units[side].len(), u32::MAX);
            for cell in self.cells.iter().filter(|cell| cell.posterior[side] > 0.5) {
                links[usize::from(cell.at[side])] = cell.at[1 - side].into();
            }
            let mut from = -1;
            for to in links.iter().filter(|&&to| to != u32::MAX).map(|&to| to as isize) {
                Jumps::slot(from, to).into_iter().for_each(|slot| counts[slot] += 1);
                from = to;
            }
        }
    }
}
