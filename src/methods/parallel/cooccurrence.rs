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

/// A target word or run of words, with its score for a headword.
pub struct Scored {
    pub text: String,
    pub score: f32,
    /// The segments that hold both it and the headword.
    pub shared: Vec<SegmentId>,
    /// The number of all segments that hold it.
    pub segments: usize,
}

impl Scored {
    /// A target lemma, for the headword that `segments` hold.
    pub fn word(target: &Side, segments: &[(SegmentId, u32)], word: WordId, score: f32) -> Self {
        let (text, postings) =
            (target.vocabulary()[word].written.to_string(), target.postings(word));
        Self { text, score, shared: shared_segments(segments, postings), segments: postings.len() }
    }
}

/// Candidates from target lemmas that are ranked best first.
pub fn candidates(
    corpus: &Corpus,
    segments: &[(SegmentId, u32)],
    ranked: &[(WordId, f32)],
) -> Vec<Candidate> {
    let scored =
        |&(word, score): &(WordId, f32)| Scored::word(corpus.target(), segments, word, score);
    scored_candidates(segments.len(), ranked.iter().map(scored).collect())
}

/// Candidates, best first, for a headword that so many segments hold.
pub fn scored_candidates(segments: usize, ranked: Vec<Scored>) -> Vec<Candidate> {
    // Dice's coefficient with one unseen segment, so that a single meeting proves little.
    let overlaps: Vec<f32> = (ranked.iter())
        .map(|found| 2.0 * found.shared.len() as f32 / (segments + found.segments + 1) as f32)
        .collect();
    let candidate = |(at, Scored { text, score, shared, .. })| {
        let others = overlaps.iter().enumerate().filter(|&(other, _)| other != at);
        let rival = others.map(|(_, overlap)| *overlap).fold(0.0, f32::max);
        let together = shared.len() as u32;
        Candidate {
            target: text,
            score: Score::new(score),
            confidence: confidence(overlaps[at], rival, together),
            count: together,
            examples: shared.iter().copied().take(3).collect(),
            evidence: vec![Evidence::Together { together, of: segments as u32 }],
            ..Candidate::default()
        }
    };
    ranked.into_iter().enumerate().map(candidate).collect()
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
