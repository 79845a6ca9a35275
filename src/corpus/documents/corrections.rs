//! Applies the user's corrections to an alignment.
//!
//! A correction names sentences by their text alone, so it outlives any rebuild. A confirmed pair
//! replaces the beads that it contradicts, and the sentences that this sets free are aligned again
//! on each side of it. A refused pair is dropped, and its sentences have no partner.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::score::{Grid, Scorer};
use super::search::{self, Bead};
use super::{Aligned, DocumentAlignment, SentenceTable};
use crate::corpus::SegmentId;

/// A text that a document has several times is paired only so few sentences from the best path.
const FARTHEST: usize = 8;

/// What the user says of some source sentences and some target sentences.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Correction {
    pub source: String,
    pub target: String,
    /// Whether they translate each other.
    pub is_pair: bool,
}

impl Correction {
    /// Whether it speaks of just these two texts.
    pub fn is_about(&self, source: &str, target: &str) -> bool {
        self.source == source && self.target == target
    }
}

/// Makes a bead of each confirmed pair that the documents have. Of two that contradict each other,
/// the later stands.
pub fn confirm(alignment: &mut DocumentAlignment, scorer: &Scorer<'_>, corrections: &[Correction]) {
    for correction in corrections.iter().filter(|correction| correction.is_pair) {
        let sources = runs(&scorer.sides[0], alignment.ranges[0].clone(), &correction.source);
        if sources.is_empty() {
            continue;
        }
        let targets = runs(&scorer.sides[1], alignment.ranges[1].clone(), &correction.target);
        let is_unique = sources.len() == 1 && targets.len() == 1;
        for source in sources {
            let before = alignment.beads.partition_point(|bead| end(bead)[0] <= source.start);
            let expected = alignment.beads[..before].last().map_or(0, |bead| end(bead)[1]);
            let distance = |target: &&Range<usize>| target.start.abs_diff(expected);
            let nearest = targets.iter().min_by_key(distance);
            if let Some(target) = nearest.filter(|target| is_unique || distance(target) <= FARTHEST)
            {
                let (start, shape) = ([source.start, target.start], [source.len(), target.len()]);
                insert(alignment, scorer, Bead { start, shape, doubt: 0.0, is_copy: false });
            }
        }
    }
}

/// Drops the pairs that the user has refused.
pub fn refuse(aligned: &mut Aligned, corrections: &[Correction]) {
    let Aligned::Pairs { pairs, unpaired, .. } = aligned else { return };
    for correction in corrections.iter().filter(|correction| !correction.is_pair) {
        let refused =
            pairs.extract_if(.., |pair| correction.is_about(&pair.texts[0], &pair.texts[1]));
        *unpaired += refused.flat_map(|pair| pair.spans).map(|span| span.len()).sum::<usize>();
    }
}

/// The runs of a document's sentences that spell `text`, counted within the document.
fn runs(table: &SentenceTable, document: Range<usize>, text: &str) -> Vec<Range<usize>> {
    let run_from = |first: usize| {
        let mut rest = text.trim();
        for at in first..document.end {
            rest = rest.strip_prefix(table.side.text(SegmentId::new(at)))?.trim_start();
            if rest.is_empty() {
                return Some(first - document.start..at + 1 - document.start);
            }
        }
        None
    };
    document.clone().filter_map(run_from).collect()
}

fn end(bead: &Bead) -> [usize; 2] {
    [0, 1].map(|side| bead.start[side] + bead.shape[side])
}

fn insert(alignment: &mut DocumentAlignment, scorer: &Scorer<'_>, confirmed: Bead) {
    let DocumentAlignment { ranges, beads, .. } = alignment;
    let precedes = |a: &Bead, b: &Bead| (0..2).all(|side| end(a)[side] <= b.start[side]);
    let first = beads.partition_point(|bead| precedes(bead, &confirmed));
    let next = beads.partition_point(|bead| !precedes(&confirmed, bead));
    let from = beads[..first].last().map_or([0, 0], end);
    let to = beads.get(next).map_or(ranges.each_ref().map(Range::len), |bead| bead.start);
    let between = |from: [usize; 2], to: [usize; 2]| {
        if (0..2).any(|side| from[side] == to[side]) {
            return Vec::new();
        }
        let passage =
            [0, 1].map(|side| ranges[side].start + from[side]..ranges[side].start + to[side]);
        let mut found = search::best_path(&Grid::new(scorer, passage, None));
        for bead in &mut found {
            bead.start = [0, 1].map(|side| bead.start[side] + from[side]);
        }
        found
    };
    let mended = [between(from, confirmed.start), vec![confirmed], between(end(&confirmed), to)];
    beads.splice(first..next, mended.concat());
}
