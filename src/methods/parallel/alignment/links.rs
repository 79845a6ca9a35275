//! Trains the alignment models, and keeps what they find: soft links between the tokens of every
//! segment.
//!
//! A link carries the posterior probability of each direction, averaged over the two models. The
//! models themselves are dropped, as ranking needs only the links.

use std::io::{self, Read, Write};
use std::sync::Arc;

use rayon::prelude::*;

use super::lattice::{Lattice, pieces};
use super::model::{AlignmentModel, BLOCK, Order, block, blocks};
use super::units::View;
use super::{Alignment, Hint};
use crate::corpus::{Corpus, Rows, SegmentId};
use crate::{Progress, Result};

/// A link is kept if either of its shares reaches this.
const FAINTEST: f32 = 0.03;

/// From this many source tokens up, the first guess is so good that half the rounds do as well.
const LARGE: usize = 200_000;

/// From this many up, it needs no round of IBM model 1 either, and the models can be hasty.
const VERY_LARGE: usize = 600_000;

/// From this many source tokens up, faint links add little and fill the memory, so fewer are kept.
const HUGE: usize = 3_000_000;

/// A link between two tokens of a segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Link {
    /// The position of the source token.
    pub source: u16,
    /// The position of the target token.
    pub target: u16,
    /// The two shares, in 255ths.
    shares: [u8; 2],
}

impl Link {
    /// How much of the source token the target token accounts for, from 0 to 1.
    #[inline]
    pub fn source_share(self) -> f32 {
        f32::from(self.shares[0]) * (1.0 / 255.0)
    }

    /// How much of the target token the source token accounts for: a half, say, where it is one
    /// of two words that a compound translates.
    #[inline]
    pub fn target_share(self) -> f32 {
        f32::from(self.shares[1]) * (1.0 / 255.0)
    }

    /// How far both directions agree on the link, from 0 to 1.
    #[inline]
    pub fn strength(self) -> f32 {
        self.source_share() * self.target_share()
    }

    /// The same link, for the corpus with its direction turned round.
    #[inline]
    pub fn reversed(self) -> Self {
        let Self { source, target, shares: [of_source, of_target] } = self;
        Self { source: target, target: source, shares: [of_target, of_source] }
    }
}

/// The links of a whole corpus. A clone shares them.
#[derive(Clone)]
pub struct Links {
    /// Each has the links of [`BLOCK`] segments.
    blocks: Arc<[Rows<Link>]>,
}

impl Links {
    /// Trains a model on each view of the words, and averages their links.
    pub fn train(
        corpus: &Corpus,
        settings: Alignment,
        hints: &[Hint],
        progress: &Progress,
    ) -> Result<Self> {
        let halved = !settings.thorough && corpus.source().token_count() > LARGE;
        let count = |rounds: u32| if halved { rounds.div_ceil(2) } else { rounds } as usize;
        let is_hasty = halved && corpus.source().token_count() > VERY_LARGE;
        let skipped = usize::from(is_hasty && settings.order_rounds > 0);
        let rounds = std::iter::repeat_n(
            Order::Diagonal,
            count(settings.word_rounds).saturating_sub(skipped),
        )
        .chain(std::iter::repeat_n(Order::Markov, count(settings.order_rounds)));
        let passes = 2 * (rounds.clone().count() + 1) + 1;
        progress.stage("Aligning", passes * corpus.source().segment_count())?;
        corpus.index();
        let train = |view| -> Result<AlignmentModel> {
            let mut model = AlignmentModel::new(corpus, view, is_hasty, hints, progress)?;
            rounds.clone().try_for_each(|order| model.round(corpus, order, progress))?;
            Ok(model)
        };
        let (stems, parts) = rayon::join(|| train(View::Stems), || train(View::Parts));
        let models = [stems?, parts?];
        let order = rounds.last().unwrap_or(Order::Diagonal);
        let link_block = |linker: &mut Linker<'_>, at| {
            let mut rows = Rows::default();
            block(corpus, at).for_each(|segment| rows.push(linker.links(corpus, segment, order)));
            rows.shrink_to_fit();
            progress.advance(rows.len()).map(|()| rows)
        };
        blocks(corpus)
            .map_init(|| Linker::new(&models), link_block)
            .collect::<Result<Vec<_>>>()
            .map(|blocks| Self { blocks: blocks.into() })
    }

    /// The same links, for the corpus with its direction turned round.
    pub fn swapped(&self) -> Self {
        let turn = |links: &[Link]| {
            let mut links: Vec<Link> = links.iter().map(|link| link.reversed()).collect();
            links.sort_unstable_by_key(|link| (link.source, link.target));
            links
        };
        let blocks = self.blocks.par_iter().map(|block| block.iter().map(turn).collect());
        Self { blocks: blocks.collect::<Vec<_>>().into() }
    }

    /// Writes them for the cache. The bytes suit only the build that wrote them.
    pub fn write_to(&self, out: &mut impl Write) -> io::Result<()> {
        self.blocks.iter().try_for_each(|block| block.write_to(out))
    }

    /// Reads the `length` bytes that [`Self::write_to`] wrote. The result may be used only once
    /// their checksum has proved right.
    pub fn read_from(input: impl Read, length: u64) -> io::Result<Self> {
        let (mut input, mut blocks) = (input.take(length), Vec::new());
        while input.limit() > 0 {
            let left = input.limit();
            blocks.push(Rows::read_from(&mut input, left)?);
        }
        Ok(Self { blocks: blocks.into() })
    }

    /// The links of a segment, by source position and then by target position.
    #[inline]
    pub fn of(&self, segment: SegmentId) -> &[Link] {
        self.blocks[segment.index() / BLOCK].row(segment.index() % BLOCK)
    }
}

/// Turns the models' links between units into links between tokens.
struct Linker<'a> {
    models: &'a [AlignmentModel; 2],
    lattices: [Lattice; 2],
    shares: Vec<UnitLink>,
}

/// What one link between units adds to the link between their tokens.
struct UnitLink {
    /// The source position in the high half, and the target position in the low half.
    positions: u32,
    shares: [f32; 2],
}

impl<'a> Linker<'a> {
    fn new(models: &'a [AlignmentModel; 2]) -> Self {
        let lattices = models.each_ref().map(|model| Lattice::new(&model.units));
        Self { models, lattices, shares: Vec::new() }
    }

    fn links(
        &mut self,
        corpus: &Corpus,
        segment: SegmentId,
        order: Order,
    ) -> impl Iterator<Item = Link> {
        let all = [corpus.source().tokens(segment), corpus.target().tokens(segment)];
        self.shares.clear();
        let addressable =
            |piece: &[std::ops::Range<usize>; 2]| piece.iter().all(|side| side.end <= 1 << 16);
        for piece in pieces(all.map(<[_]>::len)).take_while(addressable) {
            let words = [0, 1].map(|side| &all[side][piece[side].clone()]);
            for (model, lattice) in self.models.iter().zip(&mut self.lattices) {
                model.expect(lattice, words, order);
                let visible = |posterior: [f32; 2]| posterior[0].max(posterior[1]) > FAINTEST / 2.0;
                for cell in lattice.cells.iter().filter(|cell| visible(cell.posterior)) {
                    let tokens = [0, 1]
                        .map(|side| usize::from(lattice.tokens[side][usize::from(cell.at[side])]));
                    let share = |side: usize| {
                        let units =
                            model.units.of_word[side].row(words[side][tokens[side]].index());
                        cell.posterior[side] / (self.models.len() * units.len()) as f32
                    };
                    let key = (piece[0].start + tokens[0]) << 16 | (piece[1].start + tokens[1]);
                    self.shares
                        .push(UnitLink { positions: key as u32, shares: [share(0), share(1)] });
                }
            }
        }
        self.shares.sort_unstable_by_key(|link| link.positions);
        let lean = corpus.source().token_count() > HUGE;
        let vocabulary = corpus.source().vocabulary();
        self.shares.chunk_by(|a, b| a.positions == b.positions).filter_map(move |same| {
            let sums = [0, 1].map(|side| same.iter().map(|link| link.shares[side]).sum::<f32>());
            let (source, target) = ((same[0].positions >> 16) as u16, same[0].positions as u16);
            let kept = match lean {
                false => sums[0].max(sums[1]) >= FAINTEST,
                true if vocabulary[all[0][usize::from(source)]].is_content() => {
                    sums[0].max(sums[1]) >= 2.0 * FAINTEST
                }
                true => sums[0] * sums[1] >= FAINTEST,
            };
            kept.then(|| Link { source, target, shares: sums.map(|sum| (sum * 255.0 + 0.5) as u8) })
        })
    }
}
