//! Finds the best sequence of beads through a pair of documents, by dynamic programming.
//!
//! It takes a scored grid and gives the beads of the best path, each with its doubt. Sentences may
//! be left without a partner at an affine gap cost, so each cell has two states: 0 after a bead,
//! and 1 after a gap. A backward and a forward pass give the best path through every step, and a
//! bead's doubt comes from how close the best path without it is.

use super::parameters::{BeadType, GAP_EXTEND, GAP_OPEN, MARGIN_ALLOWANCE, MARGIN_SCALE};
use super::score::Grid;

/// Source and target sentences that translate each other.
#[derive(Clone, Copy, Debug)]
pub struct Bead {
    /// The first source and target sentence, counted within the documents.
    pub start: [usize; 2],
    /// How many source and target sentences it has.
    pub shape: [usize; 2],
    /// From 0, where no other reading comes near, to 1, where one is as good.
    pub doubt: f32,
    /// Whether its target only copies its source. The search leaves this for its caller to set.
    pub is_copy: bool,
}

/// A step from a cell: where it leads, whether it leaves a sentence out, and its score after a
/// pair and after a gap.
struct Move {
    shape: [usize; 2],
    cell: usize,
    is_gap: usize,
    scores: [f32; 2],
}

fn for_each_move(
    grid: &Grid<'_>,
    scores: &[f32],
    [row, column]: [usize; 2],
    mut visit: impl FnMut(Move),
) {
    for (&BeadType { shape, .. }, &score) in
        grid.scorer.style.bead_types.iter().zip(scores).filter(|(_, score)| score.is_finite())
    {
        if let Some(cell) = grid.band.cell(row + shape[0], column + shape[1]) {
            visit(Move { shape, cell, is_gap: 0, scores: [score; 2] });
        }
    }
    for shape in [[1, 0], [0, 1]] {
        if let Some(cell) = grid.band.cell(row + shape[0], column + shape[1]) {
            visit(Move { shape, cell, is_gap: 1, scores: [GAP_OPEN, GAP_EXTEND] });
        }
    }
}

/// The beads of the best path. A bead's doubt comes from the best path that does something else
/// with one of its source sentences.
pub fn best_path(grid: &Grid<'_>) -> Vec<Bead> {
    const NEVER: f32 = f32::NEG_INFINITY;
    let ([rows, columns], band) = (grid.size(), &grid.band);
    let places = || (0..=rows).flat_map(|row| band.columns(row).map(move |column| [row, column]));
    let types = &grid.scorer.style.bead_types;
    let mut scores = Vec::with_capacity(band.cells() * types.len());
    for [row, column] in places() {
        scores.extend(types.iter().map(|&BeadType { shape, log_prior }| {
            band.cell(row + shape[0], column + shape[1])
                .map_or(NEVER, |_| log_prior + grid.score([row, column], shape))
        }));
    }
    let scores_of = |cell: usize| &scores[cell * types.len()..][..types.len()];

    // The best score from each cell to the end, after a pair and after a gap.
    let mut onwards = vec![[NEVER; 2]; band.cells()];
    onwards[band.cells() - 1] = [0.0; 2];
    for (cell, place) in (0..band.cells()).rev().zip(places().rev()) {
        for_each_move(grid, scores_of(cell), place, |step| {
            let rest = onwards[step.cell][step.is_gap];
            onwards[cell] = [0, 1].map(|state| onwards[cell][state].max(step.scores[state] + rest));
        });
    }

    // The two best paths that treat each source sentence differently.
    let mut so_far = vec![[NEVER; 2]; band.cells()];
    so_far[0][0] = 0.0;
    let (mut best, mut left_out) = (vec![[NEVER; 2]; rows], vec![NEVER; rows]);
    for (cell, place) in places().enumerate() {
        for_each_move(grid, scores_of(cell), place, |step| {
            let score = (so_far[cell][0] + step.scores[0]).max(so_far[cell][1] + step.scores[1]);
            so_far[step.cell][step.is_gap] = score.max(so_far[step.cell][step.is_gap]);
            let whole = score + onwards[step.cell][step.is_gap];
            for row in place[0]..place[0] + step.shape[0] {
                match step.is_gap {
                    0 => {
                        best[row] =
                            [best[row][0].max(whole), best[row][1].max(best[row][0].min(whole))]
                    }
                    _ => left_out[row] = left_out[row].max(whole),
                }
            }
        });
    }

    let (mut beads, mut place, mut cell, mut state) = (Vec::new(), [0, 0], 0, 0);
    while place != [rows, columns] {
        let mut chosen: Option<(f32, Move)> = None;
        for_each_move(grid, scores_of(cell), place, |step| {
            let score = step.scores[state] + onwards[step.cell][step.is_gap];
            if chosen.as_ref().is_none_or(|&(best, _)| score > best) {
                chosen = Some((score, step));
            }
        });
        let (_, step) = chosen.expect("the band is connected");
        if step.is_gap == 0 {
            let margin = |row: usize| best[row][0] - best[row][1].max(left_out[row]);
            let margin = (place[0]..place[0] + step.shape[0]).map(margin).fold(f32::MAX, f32::min);
            // A pair that only its neighbours hold in place is doubtful too.
            let margin = margin.min(step.scores[0] + MARGIN_ALLOWANCE).max(0.0);
            beads.push(Bead {
                start: place,
                shape: step.shape,
                doubt: (-margin / MARGIN_SCALE).exp(),
                is_copy: false,
            });
        }
        (place, cell, state) =
            ([place[0] + step.shape[0], place[1] + step.shape[1]], step.cell, step.is_gap);
    }
    beads
}
