//! One word alignment model, trained in both directions at once by expectation–maximisation.
//!
//! A round computes the link posteriors of every segment in each direction, counts their product
//! (alignment by agreement), and turns the counts into new translation and jump probabilities.

use rayon::prelude::*;

use super::Hint;
use super::hmm::{Jumps, WINDOW};
use super::lattice::{Lattice, pieces, pull};
use super::table::Table;
use super::units::{Units, View};
use crate::corpus::{Corpus, SegmentId, WordId};
use crate::{Progress, Result};

/// Segments go to the threads in blocks of this many.
pub const BLOCK: usize = 512;

/// The jumps are learnt from about this many segments.
const JUMP_SAMPLE: usize = 4000;

/// A hasty model drops a cell that has less than this share of the best one of both its units.
const FAINT_CELL: f32 = 0.6;

/// How a round weighs word order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// IBM model 1: hardly at all.
    Diagonal,
    /// By learnt jumps.
    Markov,
}

pub struct AlignmentModel {
    pub units: Units,
    table: Table,
    jumps: [Jumps; 2],
    pull: f32,
    /// Whether it saves time as a very large corpus allows, by leaving out a segment's faint cells.
    is_hasty: bool,
    arch: pulp::Arch,
}

/// An E step, compiled for each set of vector instructions.
struct Expectation<'a> {
    model: &'a AlignmentModel,
    lattice: &'a mut Lattice,
    words: [&'a [WordId]; 2],
    order: Order,
}

impl pulp::WithSimd for Expectation<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) {
        let AlignmentModel { units, table, jumps, pull, is_hasty, .. } = self.model;
        self.lattice.fill(self.words, units, table);
        match self.order {
            Order::Diagonal => self.lattice.model_one(table, *pull),
            Order::Markov => {
                if *is_hasty {
                    self.lattice.drop_faint_cells(FAINT_CELL);
                }
                self.lattice.markov(table, jumps);
            }
        }
    }
}

/// The segments of a block.
pub fn block(corpus: &Corpus, at: usize) -> impl ExactSizeIterator<Item = SegmentId> + use<> {
    (at * BLOCK..corpus.source().segment_count().min((at + 1) * BLOCK)).map(SegmentId::new)
}

pub fn blocks(corpus: &Corpus) -> impl IndexedParallelIterator<Item = usize> + use<> {
    (0..corpus.source().segment_count().div_ceil(BLOCK)).into_par_iter()
}

impl AlignmentModel {
    pub fn new(
        corpus: &Corpus,
        view: View,
        is_hasty: bool,
        hints: &[Hint],
        progress: &Progress,
    ) -> Result<Self> {
        let units = Units::new(corpus, view);
        let table = Table::new(corpus, &units, is_hasty, hints, progress)?;
        progress.advance(corpus.source().segment_count())?;
        Ok(Self {
            units,
            table,
            jumps: [Jumps::initial(); 2],
            pull: pull(corpus.source().segment_count()),
            is_hasty,
            arch: pulp::Arch::new(),
        })
    }

    /// The E step for a piece of a segment; the result is in `lattice`.
    pub fn expect(&self, lattice: &mut Lattice, words: [&[WordId]; 2], order: Order) {
        self.arch.dispatch(Expectation { model: self, lattice, words, order });
    }

    /// One round of expectation and maximisation. It advances `progress` by a step a segment.
    pub fn round(&mut self, corpus: &Corpus, order: Order, progress: &Progress) -> Result<()> {
        let stride = corpus.source().segment_count().div_ceil(JUMP_SAMPLE);
        let count_block = |lattice: &mut Lattice, at| -> Result<[[u64; WINDOW]; 2]> {
            let mut jumps = [[0; WINDOW]; 2];
            for segment in block(corpus, at) {
                let [source, target] =
                    [corpus.source().tokens(segment), corpus.target().tokens(segment)];
                for [source_piece, target_piece] in pieces([source.len(), target.len()]) {
                    self.expect(lattice, [&source[source_piece], &target[target_piece]], order);
                    lattice
                        .cells
                        .iter()
                        .for_each(|cell| self.table.add_count(cell.pair, cell.agreed()));
                    if segment.index() % stride == 0 {
                        lattice.count_jumps(&mut jumps);
                    }
                }
            }
            progress.advance(block(corpus, at).len())?;
            Ok(jumps)
        };
        let counted: Vec<_> = blocks(corpus)
            .map_init(|| Lattice::new(&self.units), count_block)
            .collect::<Result<_>>()?;
        self.jumps = [0, 1].map(|side| {
            Jumps::from_counts(&std::array::from_fn(|slot| {
                counted.iter().map(|c| c[side][slot]).sum()
            }))
        });
        self.table.maximise(&self.units);
        Ok(())
    }
}
