//! Computes sentence embeddings for the passages that the aligner is unsure of.
//!
//! Embedding every sentence would take far longer than the rest of the alignment. So this takes the
//! alignments of the last pass, finds the passages between their confident beads, and stores
//! vectors for those sentences alone, for one more pass to score with. It first checks on confident
//! pairs that the encoder knows the two languages.

use std::ops::Range;

use super::parameters::{NEUTRAL_COSINE, SETTLED_DOUBT, SLIGHT_DOUBT};
use super::{DocumentAlignment, SentenceTable, SentenceVectors};
use crate::corpus::SegmentId;
use crate::{Progress, Result};

/// The most sentences that get a vector. The shortest uncertain passages come first.
const MOST_SENTENCES: usize = 3_000;

/// The encoder is checked on at most this many confident pairs.
const MOST_TESTS: usize = 40;
/// With fewer confident pairs than this, the encoder is trusted unchecked.
const FEWEST_TESTS: usize = 8;

/// The source and target sentences between two confident beads of one document.
struct Passage {
    document: usize,
    sentences: [Range<usize>; 2],
}

impl Passage {
    fn size(&self) -> usize {
        self.sentences[0].len() + self.sentences[1].len()
    }
}

/// Fills in the vectors of uncertain passages, and gives the documents that have any.
pub fn embed_uncertain(
    sides: &mut [SentenceTable; 2],
    alignments: &[DocumentAlignment],
    vectors: &dyn SentenceVectors,
    progress: &Progress,
) -> Result<Vec<usize>> {
    let related = alignments.iter().enumerate().filter(|(_, alignment)| !alignment.is_unrelated);
    let doubted = |settled_doubt: f32| -> Vec<Passage> {
        let of_document = |(document, alignment)| {
            let found = uncertain(alignment, settled_doubt).into_iter();
            found.map(move |sentences| Passage { document, sentences })
        };
        related.clone().flat_map(of_document).collect()
    };
    // A short text can afford a second look at slighter doubts too.
    let mut passages = doubted(SLIGHT_DOUBT);
    if passages.iter().map(Passage::size).sum::<usize>() > MOST_SENTENCES {
        passages = doubted(SETTLED_DOUBT);
    }
    passages.sort_by_key(Passage::size);
    let mut total = 0;
    passages.retain(|passage| {
        total += passage.size();
        total <= MOST_SENTENCES
    });
    if passages.is_empty() || !knows_languages(sides, alignments, vectors, progress)? {
        return Ok(Vec::new());
    }
    for (number, side) in sides.iter_mut().enumerate() {
        let places: Vec<usize> =
            passages.iter().flat_map(|passage| passage.sentences[number].clone()).collect();
        let found = embed(side, places.iter().copied(), vectors, progress)?;
        side.vectors = vec![Vec::new(); side.lengths.len()];
        for (at, vector) in places.into_iter().zip(found) {
            // The vectors of a bead's sentences are added up, and a longer one says more of the whole.
            let weight = (side.lengths[at] as f32).sqrt();
            side.vectors[at] = vector.into_iter().map(|value| value * weight).collect();
        }
    }
    let mut documents: Vec<usize> = passages.into_iter().map(|passage| passage.document).collect();
    documents.sort_unstable();
    documents.dedup();
    Ok(documents)
}

fn embed(
    side: &SentenceTable,
    places: impl Iterator<Item = usize>,
    vectors: &dyn SentenceVectors,
    progress: &Progress,
) -> Result<Vec<Vec<f32>>> {
    vectors
        .vectors(&places.map(|at| side.side.text(SegmentId::new(at))).collect::<Vec<_>>(), progress)
}

/// The sentences between one confident bead and the next, where both sides have some.
fn uncertain(alignment: &DocumentAlignment, settled_doubt: f32) -> Vec<[Range<usize>; 2]> {
    let settled = alignment.beads.iter().filter(|bead| bead.doubt < settled_doubt || bead.is_copy);
    let end = alignment.ranges.clone().map(|range| range.end..range.end);
    let mut next = alignment.ranges.each_ref().map(|range| range.start);
    let before = |spans: [Range<usize>; 2]| {
        [0, 1].map(|side| std::mem::replace(&mut next[side], spans[side].end)..spans[side].start)
    };
    let gaps = settled.map(|bead| alignment.spans(bead)).chain([end]).map(before);
    gaps.filter(|gap| gap.iter().all(|side| !side.is_empty())).collect()
}

/// Whether the vectors tell settled pairs from mismatched ones, as they will not in a language
/// that their model does not know.
fn knows_languages(
    sides: &[SentenceTable; 2],
    alignments: &[DocumentAlignment],
    vectors: &dyn SentenceVectors,
    progress: &Progress,
) -> Result<bool> {
    let sure: Vec<[usize; 2]> = (alignments.iter().flat_map(DocumentAlignment::training_beads))
        .filter(|spans| spans.iter().all(|span| span.len() == 1))
        .map(|spans| spans.map(|span| span.start))
        .collect();
    if sure.len() < FEWEST_TESTS {
        return Ok(true);
    }
    let tests = sure.iter().step_by(sure.len().div_ceil(MOST_TESTS));
    let of_side = |at: usize| embed(&sides[at], tests.clone().map(|p| p[at]), vectors, progress);
    let (sources, targets) = (of_side(0)?, of_side(1)?);
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f32>();
    let is_near =
        |a: &[f32], b: &[f32]| dot(a, b) > NEUTRAL_COSINE * (dot(a, a) * dot(b, b)).sqrt();
    let count = sources.len();
    let is_told_apart = |&at: &usize| {
        is_near(&sources[at], &targets[at])
            && !is_near(&sources[at], &targets[(at + count / 2) % count])
    };
    Ok(3 * (0..count).filter(is_told_apart).count() >= 2 * count)
}
