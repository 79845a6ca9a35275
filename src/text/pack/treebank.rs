//! A treebank's sentences, cut again by our own tokeniser so that the models learn from the same
//! tokens that they will meet in a corpus.

use foldhash::{HashMap, HashSet};

use super::word_list::WordList;
use super::{AnnotatedWord, Listing, Tag};
use crate::text::{Gender, Lang, PartOfSpeech, TokenKind, Tokeniser, fold, tidy};

/// One token with what the treebank says of it.
pub struct Token<'a> {
    pub written: String,
    /// Its folded spelling.
    pub key: String,
    pub kind: TokenKind,
    pub tag: Tag,
    /// Its dictionary form, if the token is a whole word and the treebank gives one.
    pub lemma: Option<String>,
    /// The folded dictionary form, or nothing.
    pub lemma_key: String,
    /// The token of its head.
    pub head: Option<usize>,
    pub word: &'a AnnotatedWord,
}

impl Token<'_> {
    pub fn is(&self, part_of_speech: PartOfSpeech) -> bool {
        self.tag.part_of_speech() == part_of_speech
    }

    /// The value of a morphological feature, such as `Nom` for `Case`.
    pub fn feature(&self, name: &str) -> Option<&str> {
        self.word.features.split('|').find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
    }

    pub fn gender(&self) -> Option<Gender> {
        Gender::from_label(self.feature("Gender")?)
    }

    /// Whether it is in the nominative, or the language marks no case on it.
    pub fn is_nominative(&self) -> bool {
        self.feature("Case").is_none_or(|case| case.contains("Nom"))
    }
}

pub struct Treebank<'a> {
    pub language: Lang,
    pub sentences: Vec<Vec<Token<'a>>>,
    /// The folded forms that the word list has only because the treebank does. Training treats them
    /// as unknown, or the models would learn that the list has every word.
    pub unlisted: HashSet<String>,
}

impl<'a> Treebank<'a> {
    /// Leaves out the sentences that have a word with no part of speech.
    pub fn new(language: Lang, sentences: &'a [Vec<AnnotatedWord>]) -> Self {
        let sentences = sentences.iter().filter_map(|words| retokenise(words, language));
        let sentences = sentences.filter(|tokens| !tokens.is_empty()).collect();
        Self { language, sentences, unlisted: HashSet::default() }
    }

    pub fn tokens(&self) -> impl Iterator<Item = &Token<'a>> {
        self.sentences.iter().flatten()
    }

    /// What the word list says of a form, or would say without the treebank's own words.
    pub fn listing<'k>(&self, key: &'k str, words: &'k WordList) -> Listing<'k> {
        if self.unlisted.contains(key) { words.listing_as_unknown(key) } else { words.listing(key) }
    }

    /// How often each folded form occurs.
    pub fn counts(&self) -> HashMap<&str, u32> {
        let mut counts = HashMap::default();
        self.tokens().for_each(|token| *counts.entry(&*token.key).or_default() += 1);
        counts
    }
}

fn retokenise(words: &[AnnotatedWord], language: Lang) -> Option<Vec<Token<'_>>> {
    let (mut tokens, mut last_token) = (Vec::new(), Vec::new());
    for (at, word) in words.iter().enumerate() {
        let tag = match &*word.relation {
            "compound:prt" => Tag::VERB_PARTICLE,
            _ => Tag::of(PartOfSpeech::from_label(&word.tag)?),
        };
        let form = tidy(&word.form);
        let mut pieces = Tokeniser::new(language).tokens(&form);
        // The apostrophe of *l'* and the stop of *etc.* are no words of their own.
        if pieces.iter().any(|piece| piece.kind != TokenKind::Symbol) {
            pieces.retain(|piece| piece.kind != TokenKind::Symbol);
        }
        let is_fused = words.get(at + 1).is_some_and(|next| next.form.is_empty());
        let is_whole = pieces.len() == 1 && pieces[0].range.len() == form.len() && !is_fused;
        let is_regular = !["Typo=Yes", "Abbr=Yes", "Foreign=Yes"]
            .iter()
            .any(|mark| word.features.contains(mark));
        for piece in pieces {
            let written = &form[piece.range];
            let lemma = plain_lemma(&word.lemma)
                .filter(|_| is_whole && is_regular && piece.kind == TokenKind::Word);
            tokens.push(Token {
                written: written.to_owned(),
                key: fold(written, language),
                kind: piece.kind,
                tag,
                lemma_key: fold(lemma.as_deref().unwrap_or_default(), language),
                lemma,
                head: word.head.map(|head| head as usize),
                word,
            });
        }
        last_token.push(tokens.len().checked_sub(1));
    }
    for token in &mut tokens {
        token.head = token.head.and_then(|head| *last_token.get(head)?);
    }
    Some(tokens)
}

/// A lemma without the marks that treebanks put between the parts of a compound. Of several
/// alternatives, the first counts.
pub fn plain_lemma(lemma: &str) -> Option<String> {
    let plain = tidy(lemma.split('|').next()?).replace(['#', '_', '='], "");
    let is_word = plain.starts_with(char::is_alphabetic)
        && !plain.contains(|c: char| c.is_ascii_punctuation() || c == ' ');
    is_word.then_some(plain)
}
