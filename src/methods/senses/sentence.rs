//! Turns a sentence, from the corpus or typed by the user, into what the choosers read: tokens with
//! their stems and semantic categories, and the place of the headword among them.

use std::ops::Range;

use super::Senses;
use super::categories::Code;
use crate::corpus::{Occurrence, Phrase, StemId, WordId};
use crate::text::{Tokeniser, fold, is_unspaced};

#[derive(Clone, Copy)]
pub struct Token<'a> {
    /// `None` if the corpus lacks it, like the stem.
    pub word: Option<WordId>,
    pub stem: Option<StemId>,
    pub is_content: bool,
    pub codes: &'a [Code],
}

pub struct Sentence<'a> {
    pub tokens: Vec<Token<'a>>,
    /// The positions of the headword, if it is there.
    pub headword: Option<Range<usize>>,
}

impl<'a> Sentence<'a> {
    /// The tokens besides the headword, with their positions.
    pub fn context(&self) -> impl DoubleEndedIterator<Item = (usize, &Token<'a>)> + Clone {
        let outside =
            |at: &usize| self.headword.as_ref().is_none_or(|headword| !headword.contains(at));
        self.tokens.iter().enumerate().filter(move |(at, _)| outside(at))
    }
}

impl Senses {
    fn token(&self, word: WordId) -> Token<'_> {
        let known = &self.corpus.source().vocabulary()[word];
        let codes = self.source_categories.of(word);
        Token { word: Some(word), stem: Some(known.stem), is_content: known.is_content(), codes }
    }

    pub(super) fn sentence_at(&self, at: Occurrence) -> Sentence<'_> {
        let tokens = self.corpus.source().tokens(at.segment).iter().map(|&word| self.token(word));
        Sentence { tokens: tokens.collect(), headword: Some(at.positions()) }
    }

    /// Reads typed text, and finds `phrase` in it. It also gives the bytes of each token.
    pub(super) fn read(&self, text: &str, phrase: &Phrase) -> (Sentence<'_>, Vec<Range<usize>>) {
        let (language, vocabulary) =
            (self.corpus.source().language(), self.corpus.source().vocabulary());
        let bytes: Vec<_> =
            Tokeniser::new(language).tokens(text).into_iter().map(|t| t.range).collect();
        let token = |range: &Range<usize>| match vocabulary.find(&text[range.clone()]) {
            Some(word) => self.token(word),
            None => {
                let codes = self.source_categories.listed(&fold(&text[range.clone()], language));
                Token { word: None, stem: None, is_content: true, codes }
            }
        };
        let tokens: Vec<Token<'_>> = bytes.iter().map(token).collect();
        let words = phrase.words();
        let find = |same: &dyn Fn(WordId, WordId) -> bool| {
            let fits = |run: &[Token<'_>]| {
                run.iter()
                    .zip(words)
                    .all(|(token, &word)| token.word.is_some_and(|found| same(found, word)))
            };
            tokens.windows(words.len()).position(fits).map(|start| start..start + words.len())
        };
        // Out of the corpus, unspaced text may be cut otherwise.
        let in_text = || {
            let spelt: String = words.iter().map(|&word| &*vocabulary[word].written).collect();
            let start = text.find(&spelt).filter(|_| spelt.contains(is_unspaced))?;
            let first = bytes.iter().position(|token| token.end > start)?;
            Some(first..bytes.partition_point(|token| token.start < start + spelt.len()))
        };
        let headword = (find(&|a, b| vocabulary.lemma(a) == vocabulary.lemma(b)))
            .or_else(|| find(&|a, b| vocabulary[a].stem == vocabulary[b].stem))
            .or_else(in_text);
        (Sentence { tokens, headword }, bytes)
    }
}
