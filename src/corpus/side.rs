//! One language of a corpus: its segments as written, the same segments as word ids, and the
//! postings that list the segments of each dictionary form. The postings are built on first use.

use std::ops::Range;
use std::sync::OnceLock;

use super::{Parses, Rows, SegmentId, Vocabulary, WordId};
use crate::text::{Joint, Lang, Tokeniser};

/// Segments of text, stored end to end.
#[derive(Debug, Default)]
pub(super) struct Texts {
    pub text: String,
    pub ends: Vec<u64>,
}

impl Texts {
    pub fn push(&mut self, segment: &str) {
        self.text.push_str(segment);
        self.ends.push(self.text.len() as u64);
    }

    pub fn get(&self, at: usize) -> &str {
        let start = at.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[at] as usize]
    }
}

/// The text of one language.
#[derive(Debug)]
pub struct Side {
    pub(super) vocabulary: Vocabulary,
    pub(super) texts: Texts,
    pub(super) tokens: Rows<WordId>,
    /// Two bits a token: its [`Joint`].
    pub(super) joints: Vec<u64>,
    pub(super) postings: OnceLock<Rows<SegmentId>>,
    pub(super) parses: Parses,
}

impl Side {
    pub fn language(&self) -> Lang {
        self.vocabulary.language()
    }

    pub fn vocabulary(&self) -> &Vocabulary {
        &self.vocabulary
    }

    pub fn segment_count(&self) -> usize {
        self.tokens.len()
    }

    /// The number of tokens, punctuation and numbers among them.
    pub fn token_count(&self) -> usize {
        self.tokens.items().len()
    }

    pub fn segment_ids(&self) -> impl ExactSizeIterator<Item = SegmentId> + Clone + use<> {
        (0..self.segment_count()).map(SegmentId::new)
    }

    /// The segment as its author wrote it.
    pub fn text(&self, segment: SegmentId) -> &str {
        self.texts.get(segment.index())
    }

    #[inline]
    pub fn tokens(&self, segment: SegmentId) -> &[WordId] {
        self.tokens.row(segment.index())
    }

    /// Whether a hyphen or apostrophe joins the token at `position` to the one before it.
    #[inline]
    pub fn is_glued(&self, segment: SegmentId, position: usize) -> bool {
        self.joint(segment, position) != 0
    }

    /// Whether a hyphen joins the token at `position` to the one before it.
    #[inline]
    pub fn is_hyphenated(&self, segment: SegmentId, position: usize) -> bool {
        self.joint(segment, position) == Joint::Hyphen as u64
    }

    #[inline]
    fn joint(&self, segment: SegmentId, position: usize) -> u64 {
        let range = self.tokens.range(segment.index());
        let at = range.start + position;
        if at < range.end { self.joints[at / 32] >> (at % 32 * 2) & 3 } else { 0 }
    }

    /// The bytes of each token in [`Self::text`]. They are not stored, so this cuts the text anew.
    pub fn offsets(&self, segment: SegmentId) -> Vec<Range<usize>> {
        let mut offsets = Vec::new();
        Tokeniser::new(self.language()).for_each(self.text(segment), |t| offsets.push(t.range));
        offsets
    }

    /// The segments that hold a word in any of its inflections, each once, in order.
    pub fn postings(&self, word: WordId) -> &[SegmentId] {
        self.all_postings().row(self.vocabulary[word].lemma.index())
    }

    pub(super) fn all_postings(&self) -> &Rows<SegmentId> {
        self.postings.get_or_init(|| {
            let words = self.vocabulary.words().len();
            Rows::grouped(words, |rows| {
                let mut last_seen = vec![None; words];
                for segment in self.segment_ids() {
                    for &word in self.tokens(segment) {
                        let lemma = self.vocabulary.lemma(word).index();
                        if last_seen[lemma].replace(segment) != Some(segment) {
                            rows.add(lemma, segment);
                        }
                    }
                }
            })
        })
    }
}
