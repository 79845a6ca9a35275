//! One pair of documents after one pass of the aligner.
//!
//! It takes the beads of the best path, marks those whose target only copies its source, and
//! decides from the share of text in confident beads whether the documents are translations at all.

use std::ops::Range;

use super::band::Band;
use super::parameters::{
    EVIDENCE_TO_JUDGE, LEAST_COVERAGE, MOST_TRAINING_DOUBT, MOST_TRAINING_SENTENCES,
    SENTENCES_TO_JUDGE,
};
use super::score::{Grid, Scorer};
use super::search::{self, Bead};
use super::style::Spans;
use super::{Aligned, MOST_WORDS, SentencePair, SentenceTable};

/// The alignment of one pair of documents in one pass.
#[derive(Clone)]
pub struct DocumentAlignment {
    /// The sentences of the two documents, as numbered in their tables.
    pub ranges: [Range<usize>; 2],
    pub beads: Vec<Bead>,
    pub is_unrelated: bool,
}

impl DocumentAlignment {
    /// Aligns a document anew, or only `near` the path of an earlier pass.
    pub fn find(scorer: &Scorer<'_>, document: usize, near: Option<&Self>) -> Self {
        let sides = scorer.sides;
        let ranges = sides.each_ref().map(|side| side.documents[document].clone());
        let grid = Grid::new(scorer, ranges.clone(), near.map(Self::band));
        let mut alignment = Self { ranges, beads: Vec::new(), is_unrelated: false };
        let mut covered = [0.0; 2];
        for bead in search::best_path(&grid) {
            let spans = alignment.spans(&bead);
            (0..2).for_each(|side| {
                covered[side] += (1.0 - bead.doubt) * sides[side].length(spans[side].clone())
            });
            let [source, target] = [0, 1].map(|side| sides[side].keys(spans[side].clone()));
            let same = target.iter().filter(|word| source.contains(word)).count();
            let is_copy = target.len() >= 4 && same * 10 >= target.len().max(source.len()) * 9;
            alignment.beads.push(Bead { is_copy, ..bead });
        }
        // A translation may leave out much, but then most of what it has is accounted for.
        let share = |side: usize| {
            covered[side] / sides[side].length(alignment.ranges[side].clone()).max(1.0)
        };
        let can_tell = grid.size().iter().all(|&count| count >= SENTENCES_TO_JUDGE)
            || grid.lexical_evidence() >= EVIDENCE_TO_JUDGE;
        alignment.is_unrelated = can_tell && share(0).max(share(1)) < LEAST_COVERAGE;
        alignment
    }

    fn band(&self) -> Band {
        let corners =
            |bead: &Bead| [bead.start, [0, 1].map(|side| bead.start[side] + bead.shape[side])];
        Band::around(self.ranges.each_ref().map(Range::len), self.beads.iter().flat_map(corners))
    }

    /// The sentences of a bead, as numbered in their tables.
    pub fn spans(&self, bead: &Bead) -> [Range<usize>; 2] {
        [0, 1].map(|side| {
            let first = self.ranges[side].start + bead.start[side];
            first..first + bead.shape[side]
        })
    }

    /// The beads that are translations, with less doubt than `most`.
    pub fn translations(&self, most: f32) -> impl Iterator<Item = Spans> {
        (self.beads.iter())
            .filter(move |bead| bead.doubt < most && !bead.is_copy)
            .map(|bead| self.spans(bead))
    }

    /// The confident beads, from which the next pass learns its lexicon.
    pub fn training_beads(&self) -> impl Iterator<Item = Spans> {
        self.translations(MOST_TRAINING_DOUBT)
            .filter(|spans| spans[0].len() + spans[1].len() <= MOST_TRAINING_SENTENCES)
    }

    pub fn finish(self, sides: &[SentenceTable; 2]) -> Aligned {
        let pair = |spans: [Range<usize>; 2], doubt| SentencePair {
            texts: [0, 1].map(|side| sides[side].text(spans[side].clone())),
            spans: [0, 1].map(|side| {
                let first = self.ranges[side].start;
                spans[side].start - first..spans[side].end - first
            }),
            doubt,
        };
        let sentences = [0, 1].map(|side| sides[side].bytes[self.ranges[side].clone()].to_vec());
        let is_short = |side: usize| {
            sides[side].words[self.ranges[side].clone()].iter().sum::<u32>() as usize <= MOST_WORDS
        };
        if self.is_unrelated {
            return Aligned::Unrelated;
        } else if self.beads.is_empty() {
            // Too little is known to overrule the user, who gave them as a pair.
            let whole = Aligned::Pairs {
                pairs: vec![pair(self.ranges.clone(), 1.0)],
                sentences,
                unpaired: 0,
                copied: 0,
            };
            return if is_short(0) && is_short(1) { whole } else { Aligned::Unrelated };
        }
        let kept = self.beads.iter().filter(|bead| !bead.is_copy);
        let pairs: Vec<_> = kept.map(|bead| pair(self.spans(bead), bead.doubt)).collect();
        let paired: usize = self.beads.iter().flat_map(|bead| bead.shape).sum();
        let unpaired = self.ranges[0].len() + self.ranges[1].len() - paired;
        Aligned::Pairs { copied: self.beads.len() - pairs.len(), pairs, sentences, unpaired }
    }
}
