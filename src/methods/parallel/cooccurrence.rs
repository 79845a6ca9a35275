//! What the papers' methods share: a phrase's segments, and a candidate made from a scored word.
//!
//! The papers count lemmas, so these methods do too.

use crate::corpus::{Corpus, Phrase, SegmentId, Side, WordId};
use crate::methods::{Candidate, Confidence, Evidence, Score};
use crate::text::TokenKind;

/// The segments that hold a phrase, each with the number of times that it does.
pub fn segments_of(side: &Side, phrase: &Phrase) -> Vec<(SegmentId, u32)> {
    let mut segments: Vec<(SegmentId, u32)> = Vec::new();
    for occurrence in side.occurrences(phrase) {
        match segments.last_mut() {
            Some((last, times)) if *last == occurrence.segment => *times += 1,
            _ => segments.push((occurrence.segment, 1)),
        }
    }
    segments
}

/// Whether a word can be a candidate: a dictionary form, and no number or symbol.
pub fn is_candidate(side: &Side, id: WordId) -> bool {
    let word = &side.vocabulary()[id];
    word.lemma == id && word.kind == TokenKind::Word
}

/// Candidates from target lemmas that are ranked best first.
pub fn candidates(
    corpus: &Corpus,
    segments: &[(SegmentId, u32)],
    ranked: &[(WordId, f32)],
) -> Vec<Candidate> {
    let target = corpus.target();
    let shared: Vec<Vec<SegmentId>> =
        ranked.iter().map(|&(word, _)| shared_segments(segments, target.postings(word))).collect();
    // Dice's coefficient with one unseen segment, so that a single meeting proves little.
    let overlaps: Vec<f32> = (ranked.iter().zip(&shared))
        .map(|(&(word, _), shared)| {
            2.0 * shared.len() as f32 / (segments.len() + target.postings(word).len() + 1) as f32
        })
        .collect();
    let candidate = |(at, (&(word, score), shared)): (usize, (&(WordId, f32), &Vec<SegmentId>))| {
        let others = overlaps.iter().enumerate().filter(|&(other, _)| other != at);
        let rival = others.map(|(_, overlap)| *overlap).fold(0.0, f32::max);
        let together = shared.len() as u32;
        Candidate {
            target: target.vocabulary()[word].written.to_string(),
            score: Score::new(score),
            confidence: confidence(overlaps[at], rival, together),
            count: together,
            examples: shared.iter().copied().take(3).collect(),
            evidence: vec![Evidence::Together { together, of: segments.len() as u32 }],
            ..Candidate::default()
        }
    };
    ranked.iter().zip(&shared).enumerate().map(candidate).collect()
}

/// The papers give no confidence. This one grows with the overlap of the two words' segments,
/// its lead over the strongest rival, and the number of segments that it rests on.
fn confidence(overlap: f32, rival: f32, together: u32) -> Confidence {
    if together == 0 {
        return Confidence::new(0.0);
    }
    let lead = (overlap - rival) / overlap.max(rival);
    Confidence::from_log_odds(
        -2.0 + 2.0 * overlap + 2.0 * lead + 0.6 * (together.min(20) as f32).ln(),
    )
}

fn shared_segments(source: &[(SegmentId, u32)], target: &[SegmentId]) -> Vec<SegmentId> {
    if source.len() <= target.len() {
        source
            .iter()
            .map(|&(segment, _)| segment)
            .filter(|id| target.binary_search(id).is_ok())
            .collect()
    } else {
        let held =
            |id: &SegmentId| source.binary_search_by_key(id, |&(segment, _)| segment).is_ok();
        target.iter().copied().filter(held).collect()
    }
}
