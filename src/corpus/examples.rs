//! Finds the segments that show a word or a pair in use.
//!
//! It takes the words as text, looks them up in any inflection through the postings, and gives
//! excerpts of the original text with the byte ranges to highlight.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Corpus, CorpusKind, Phrase, SegmentId, Side};

/// Of a longer segment, an excerpt keeps this many tokens on each side of the first match.
const CONTEXT: usize = 40;

/// Text as its author wrote it, with the matches marked.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Excerpt {
    pub text: String,
    /// The bytes of `text` to highlight, in order and apart.
    pub matches: Vec<Range<usize>>,
}

/// A translated segment that shows a pair.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Example {
    pub segment: SegmentId,
    pub source: Excerpt,
    pub target: Excerpt,
}

impl Side {
    /// A segment with `phrase` marked in it. A very long one is cut down around the first match.
    pub fn excerpt(&self, segment: SegmentId, phrase: Option<&Phrase>) -> Excerpt {
        let (text, offsets) = (self.text(segment), self.offsets(segment));
        let mut found: Vec<Range<usize>> =
            phrase.iter().flat_map(|p| self.find_in(segment, p)).map(|at| at.positions()).collect();
        found.dedup_by(|next, kept| next.start < kept.end);
        let centre = found.first().cloned().unwrap_or(0..CONTEXT);
        let shown = match offsets.len() {
            all if all <= 3 * CONTEXT => 0..all,
            all => centre.start.saturating_sub(CONTEXT)..all.min(centre.end + CONTEXT),
        };
        let (lead, start) =
            if shown.start > 0 { ("… ", offsets[shown.start].start) } else { ("", 0) };
        let (trail, end) = if shown.end < offsets.len() {
            (" …", offsets[shown.end - 1].end)
        } else {
            ("", text.len())
        };
        let place = |byte: usize| byte - start + lead.len();
        let matches = (found.iter().filter(|at| at.end <= shown.end))
            .map(|at| place(offsets[at.start].start)..place(offsets[at.end - 1].end))
            .collect();
        Excerpt { text: format!("{lead}{}{trail}", &text[start..end]), matches }
    }

    /// Up to `limit` segments that hold a word or term, in the order of the corpus.
    pub fn concordance(&self, text: &str, limit: usize) -> Vec<Excerpt> {
        let Some(phrase) = self.phrase(text) else { return Vec::new() };
        (self.segments_that_may_hold(&phrase).iter())
            .filter(|&&segment| self.find_in(segment, &phrase).next().is_some())
            .take(limit)
            .map(|&segment| self.excerpt(segment, Some(&phrase)))
            .collect()
    }
}

impl Corpus {
    /// The [examples](Self::examples) of a pair or, if it has none, of its source. In comparable
    /// text the two sides are unrelated uses of each word.
    pub fn side_by_side(
        &self,
        source: &str,
        target: Option<&str>,
        first: &[SegmentId],
        limit: usize,
    ) -> Vec<[Excerpt; 2]> {
        if self.kind() == CorpusKind::Parallel {
            let mut found = self.examples(source, target, first, limit);
            if found.is_empty() {
                found = self.examples(source, None, &[], limit);
            }
            return found.into_iter().map(|example| [example.source, example.target]).collect();
        }
        let sides = [
            self.source().concordance(source, limit),
            self.target().concordance(target.unwrap_or(""), limit),
        ];
        let count = sides[0].len().max(sides[1].len());
        (0..count)
            .map(|at| [0, 1].map(|side| sides[side].get(at).cloned().unwrap_or_default()))
            .collect()
    }

    /// Up to `limit` segments that hold `source` and, if it is given, `target` opposite it.
    /// The segments of `first` (a candidate's own) lead. A comparable corpus has none.
    pub fn examples(
        &self,
        source: &str,
        target: Option<&str>,
        first: &[SegmentId],
        limit: usize,
    ) -> Vec<Example> {
        let (Some(source), CorpusKind::Parallel) = (self.source.phrase(source), self.kind) else {
            return Vec::new();
        };
        let translation = target.and_then(|text| self.target.phrase(text));
        let mut segments = self.source.segments_that_may_hold(&source);
        match &translation {
            Some(phrase) => {
                let opposite = self.target.segments_that_may_hold(phrase);
                segments = if opposite.len() < segments.len() { opposite } else { segments };
            }
            None if target.is_some() => segments = &[],
            None => {}
        }
        let holds_both = |&&segment: &&SegmentId| {
            !first.contains(&segment)
                && self.source.find_in(segment, &source).next().is_some()
                && translation.iter().all(|p| self.target.find_in(segment, p).next().is_some())
        };
        (first.iter().filter(|segment| segment.index() < self.source.segment_count()))
            .chain(segments.iter().filter(holds_both))
            .take(limit)
            .map(|&segment| Example {
                segment,
                source: self.source.excerpt(segment, Some(&source)),
                target: self.target.excerpt(segment, translation.as_ref()),
            })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::corpus;

    fn marked(excerpt: &Excerpt) -> Vec<&str> {
        excerpt.matches.iter().map(|range| &excerpt.text[range.clone()]).collect()
    }

    #[test]
    fn matches_are_marked_as_their_author_wrote_them() {
        let pairs =
            [("A wheel.", "Ein Reifen."), ("Both WHEELS spin.", "Beide Ra\u{308}der drehen.")];
        let examples = corpus("en", "de", &pairs).examples("wheel", Some("Räder"), &[], 5);
        assert_eq!(examples.len(), 1);
        assert_eq!(marked(&examples[0].source), ["WHEELS"]);
        assert_eq!(marked(&examples[0].target), ["Ra\u{308}der"]);
    }

    #[test]
    fn a_long_segment_is_cut_down_around_its_match() {
        let long = format!("{0}bell {0}bell", "filler ".repeat(500));
        let excerpts = corpus("en", "de", &[(&long, "Klingel")]).source().concordance("bell", 1);
        assert_eq!(marked(&excerpts[0]), ["bell"]);
        assert_eq!(excerpts[0].text.split(' ').count(), 2 * CONTEXT + 3);
    }
}
