//! One language of a corpus: its segments as written, the same segments as word ids, and the
//! postings that list the segments of each dictionary form. The postings are built on first use.

use std::ops::Range;
use std::sync::OnceLock;

use super::origins::Origins;
use super::{Origin, Parses, Rows, SegmentId, Vocabulary, WordId};
use crate::text::pack::{NounUse, Shape};
use crate::text::{Joint, Lang, PartOfSpeech, TokenKind, Tokeniser};

/// Segments of text, stored end to end.
#[derive(Clone, Debug, Default)]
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
#[derive(Clone, Debug)]
pub struct Side {
    pub(super) vocabulary: Vocabulary,
    pub(super) texts: Texts,
    pub(super) tokens: Rows<WordId>,
    /// Two bits a token: its [`Joint`].
    pub(super) joints: Vec<u64>,
    /// One bit a token: whether it starts with a capital.
    pub(super) capitals: Vec<u64>,
    pub(super) postings: OnceLock<Rows<SegmentId>>,
    pub(super) parses: Parses,
    pub(super) origins: Origins,
}

impl Side {
    pub fn language(&self) -> Lang {
        self.vocabulary.language()
    }

    pub fn vocabulary(&self) -> &Vocabulary {
        &self.vocabulary
    }

    /// Cuts text as this side's was cut.
    pub fn tokeniser(&self) -> Tokeniser<'_> {
        Tokeniser::new(self.language()).with_pack(self.pack())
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

    /// The file and the place in it that a segment came from, if it was read from a file.
    pub fn origin(&self, segment: SegmentId) -> Option<Origin<'_>> {
        self.origins.of(segment)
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

    /// Whether its tokens have parts of speech, from a language pack or from a tagged input.
    pub fn is_tagged(&self) -> bool {
        self.vocabulary.is_tagged()
    }

    #[inline]
    pub fn part_of_speech(&self, segment: SegmentId, position: usize) -> Option<PartOfSpeech> {
        self.vocabulary[self.tokens(segment)[position]].part_of_speech
    }

    /// The share of the running words of general language that are spelt like `word`. It is 0 for a
    /// word too rare to be listed, and `None` without a pack that has frequencies.
    pub fn general_frequency(&self, word: WordId) -> Option<f32> {
        let pack = self.pack().filter(|pack| pack.has_frequencies())?;
        Some(pack.zipf(&self.vocabulary[word].key).map_or(0.0, |zipf| 10f32.powf(zipf - 9.0)))
    }

    /// The letter case of each token of a segment. It says nothing in a segment whose words all
    /// start with a capital, or none does.
    #[inline]
    pub fn shapes(&self, segment: SegmentId) -> impl Iterator<Item = Shape> {
        let has_capital = |at: usize| self.capitals[at / 64] >> (at % 64) & 1 == 1;
        let tokens = self.tokens.range(segment.index()).zip(self.tokens(segment));
        let is_word = |word: WordId| self.vocabulary.kind(word) == TokenKind::Word;
        let has_case = tokens.clone().any(|(at, _)| has_capital(at))
            && tokens.clone().any(|(at, &word)| !has_capital(at) && is_word(word));
        let mut follows_word = false;
        tokens.map(move |(at, &word)| {
            let shape = Shape::new(has_capital(at), follows_word, has_case);
            follows_word = is_word(word) || &*self.vocabulary[word].key == ",";
            shape
        })
    }

    /// A token with the words around it, from which a pack tells its gender and number.
    pub(super) fn noun_use(&self, segment: SegmentId, position: usize) -> NounUse<'_> {
        let key =
            |at: usize| self.tokens(segment).get(at).map_or("", |&word| &self.vocabulary[word].key);
        let before = [1, 2].map(|back| key(position.wrapping_sub(back)));
        NounUse { form: key(position), before, after: key(position + 1) }
    }

    /// The bytes of each token in [`Self::text`]. They are not stored, so this cuts the text anew.
    pub fn offsets(&self, segment: SegmentId) -> Vec<Range<usize>> {
        let mut offsets = Vec::new();
        self.tokeniser().for_each(self.text(segment), |t| offsets.push(t.range));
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
