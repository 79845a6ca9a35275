//! The query language: typed text in, a list of patterns for successive tokens out.
//!
//! | Typed | Matches |
//! |---|---|
//! | `brake pad` | These words in a row, in any inflection and letter case |
//! | `"brakes"` | This very form; within quotes no character is special |
//! | `*ation`, `colo?r` | A word in which `*` is any letters and `?` is one |
//! | `*`, `**` | Any one word; up to five tokens, or none |
//! | `pad\|shoe` | Either |
//! | `[noun]`, `book[verb]` | A word with this part of speech |
//! | `/un.*able/` | A word that the regular expression matches as a whole |
//!
//! Regular expressions are those of the `regex` crate, which match in linear time.

use std::fmt;
use std::ops::Range;

use regex::{Regex, RegexBuilder};

use crate::Error;
use crate::text::{Joint, Lang, PartOfSpeech, Tokeniser, fold, is_unspaced};

/// The most characters of a query. It bounds the work that is done for each token of the corpus.
const LONGEST_QUERY: usize = 300;
/// The most bytes of a compiled regular expression.
const LARGEST_REGEX: usize = 2 << 20;

const QUOTES: [char; 4] = ['"', '“', '”', '„'];

/// What is wrong with a query, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QueryError {
    /// The bytes of the query that are at fault.
    pub bytes: Range<usize>,
    /// The cause and the remedy, in whole sentences.
    pub message: String,
}

impl QueryError {
    fn new(bytes: Range<usize>, message: impl Into<String>) -> Self {
        Self { bytes, message: message.into() }
    }

    /// The error with the query's text, for where the faulty part cannot be highlighted.
    pub fn in_query(&self, query: &str) -> Error {
        let column = query[..self.bytes.start].chars().count() + 1;
        Error::new(format!("the query “{query}” cannot be read at character {column}"))
            .with_remedy(&self.message)
    }
}

impl fmt::Display for QueryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// Which words a token may be.
#[derive(Clone, Debug)]
pub(super) enum WordPattern {
    /// Any word or number.
    Any,
    /// Any inflection of this word.
    Lemma(String),
    /// This folded form.
    Form(String),
    Regex(Regex),
    /// Any run of tokens that spells this folded text. Text without spaces is not always cut
    /// into the same words.
    Unspaced(String),
}

#[derive(Clone, Debug)]
pub(super) struct TokenPattern {
    pub word: WordPattern,
    pub part_of_speech: Option<PartOfSpeech>,
    /// Whether a hyphen or apostrophe must join it to the token before, as in `*-based`.
    pub is_joined: bool,
}

impl From<WordPattern> for TokenPattern {
    fn from(word: WordPattern) -> Self {
        Self { word, part_of_speech: None, is_joined: false }
    }
}

/// A part of a query between spaces.
#[derive(Clone, Debug)]
pub(super) enum Element {
    /// A few tokens of any kind, or none.
    Gap,
    /// Any of these sequences of tokens.
    OneOf(Vec<Vec<TokenPattern>>),
}

/// A query in one language, not yet tied to a corpus.
#[derive(Clone, Debug)]
pub struct Query {
    pub(super) elements: Vec<Element>,
}

impl Query {
    /// Reads a query before there is a corpus, to tell whether it is sound.
    pub fn parse(text: &str, language: Lang) -> Result<Self, QueryError> {
        Self::parse_with(text, language, Tokeniser::new(language))
    }

    /// Reads a query, and cuts its words as those of a corpus were cut.
    pub(super) fn parse_with(
        text: &str,
        language: Lang,
        tokeniser: Tokeniser<'_>,
    ) -> Result<Self, QueryError> {
        if let Some((excess, _)) = text.char_indices().nth(LONGEST_QUERY) {
            let message = format!("A query has at most {LONGEST_QUERY} characters. Shorten it.");
            return Err(QueryError::new(excess..text.len(), message));
        }
        let (mut parser, mut elements) = (Parser { text, at: 0, language, tokeniser }, Vec::new());
        while parser.skip_spaces() {
            elements.push(parser.element()?);
        }
        let is_gap = |element: &Element| matches!(element, Element::Gap);
        let message = match (elements.first(), elements.last()) {
            (Some(first), Some(last)) if !is_gap(first) && !is_gap(last) => {
                return Ok(Self { elements });
            }
            (Some(_), _) => "The gap ** needs a word on each side, as in: take ** account",
            (None, _) => "The query is empty. Type a word or a phrase.",
        };
        Err(QueryError::new(0..text.len(), message))
    }

    /// The query that finds a word or term, even if it has characters that are special here.
    pub fn for_phrase(phrase: &str) -> String {
        let phrase = phrase.replace(QUOTES, " ");
        let has_special = phrase.contains(['*', '?', '|', '[', ']'])
            || phrase.split_whitespace().any(|word| word.starts_with('/'));
        if has_special { format!("\"{}\"", phrase.trim()) } else { phrase.trim().to_owned() }
    }

    pub(super) fn has_part_of_speech(&self) -> bool {
        self.elements.iter().any(|element| match element {
            Element::Gap => false,
            Element::OneOf(sequences) => {
                sequences.iter().flatten().any(|token| token.part_of_speech.is_some())
            }
        })
    }
}

struct Parser<'a> {
    text: &'a str,
    /// The next byte to read.
    at: usize,
    language: Lang,
    tokeniser: Tokeniser<'a>,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Says whether anything follows the spaces.
    fn skip_spaces(&mut self) -> bool {
        self.at = self.text.len() - self.rest().trim_start().len();
        !self.rest().is_empty()
    }

    fn error_since(&self, start: usize, message: impl Into<String>) -> QueryError {
        QueryError::new(start..self.at, message)
    }

    fn element(&mut self) -> Result<Element, QueryError> {
        if self.rest().split_whitespace().next() == Some("**") {
            self.at += 2;
            return Ok(Element::Gap);
        }
        let mut sequences = self.alternative()?;
        while self.skip_spaces() && self.rest().starts_with('|') {
            self.at += 1;
            let bar = self.at - 1..self.at;
            if !self.skip_spaces() {
                return Err(QueryError::new(bar, BAR_NEEDS_WORDS));
            }
            sequences.extend(self.alternative()?);
        }
        Ok(Element::OneOf(sequences))
    }

    /// A word, a quotation or a regular expression, perhaps with a part of speech after it.
    /// Returns the sequences of tokens that it may be read as.
    fn alternative(&mut self) -> Result<Vec<Vec<TokenPattern>>, QueryError> {
        let (start, rest) = (self.at, self.rest());
        let mut sequences = match rest.chars().next() {
            Some('|') => return Err(QueryError::new(start..start + 1, BAR_NEEDS_WORDS)),
            Some(']') => {
                let message = "This ] has no [ before it. To find a bracket, put it in quotes.";
                return Err(QueryError::new(start..start + 1, message));
            }
            Some('[') => vec![vec![WordPattern::Any.into()]],
            Some('/') if rest[1..].starts_with(|c: char| !c.is_whitespace()) => {
                vec![vec![WordPattern::Regex(self.regex()?).into()]]
            }
            Some(quote) if QUOTES.contains(&quote) => vec![self.quotation(quote)?],
            _ => self.word()?,
        };
        if sequences.iter().any(Vec::is_empty) {
            return Err(self.error_since(start, "There is nothing to find here. Type a word."));
        }
        if self.rest().starts_with('[') {
            let part_of_speech = Some(self.part_of_speech()?);
            for last in sequences.iter_mut().filter_map(|tokens| tokens.last_mut()) {
                last.part_of_speech = part_of_speech;
            }
        }
        Ok(sequences)
    }

    fn quotation(&mut self, quote: char) -> Result<Vec<TokenPattern>, QueryError> {
        let (start, inside) = (self.at, &self.rest()[quote.len_utf8()..]);
        let Some((quoted, after)) = inside.split_once(QUOTES) else {
            let message = "This quotation is never closed. Add a \" after it.";
            return Err(QueryError::new(start..self.text.len(), message));
        };
        self.at = self.text.len() - after.len();
        let forms = |word: &str| match word.contains(is_unspaced) {
            true => vec![WordPattern::Unspaced(self.spelling(word)).into()],
            false => self.tokens(word, |token| WordPattern::Form(fold(token, self.language))),
        };
        Ok(quoted.split_whitespace().flat_map(forms).collect())
    }

    fn tokens(&self, word: &str, pattern: impl Fn(&str) -> WordPattern) -> Vec<TokenPattern> {
        let tokens = self.tokeniser.tokens(word);
        tokens.into_iter().map(|token| pattern(&word[token.range]).into()).collect()
    }

    /// The folded tokens of a text, end to end.
    fn spelling(&self, text: &str) -> String {
        let tokens = self.tokeniser.tokens(text);
        tokens.into_iter().map(|token| fold(&text[token.range], self.language)).collect()
    }

    fn word(&mut self) -> Result<Vec<Vec<TokenPattern>>, QueryError> {
        let (start, rest) = (self.at, self.rest());
        let ends = |c: char| c.is_whitespace() || "|[]".contains(c) || QUOTES.contains(&c);
        let word = &rest[..rest.find(ends).unwrap_or(rest.len())];
        self.at += word.len();
        if word == "?" || !word.contains(['*', '?']) {
            let mut sequences = vec![self.tokens(word, |token| WordPattern::Lemma(token.into()))];
            if word.contains(is_unspaced) {
                sequences.push(vec![WordPattern::Unspaced(self.spelling(word)).into()]);
            }
            return Ok(sequences);
        }
        let wildcard = |token: &str| match token {
            "*" => Ok(WordPattern::Any),
            _ if !token.contains(['*', '?']) => Ok(WordPattern::Lemma(token.into())),
            _ => {
                let escaped = regex::escape(&fold(token, self.language));
                let pattern = escaped.replace(r"\*", ".*").replace(r"\?", ".");
                whole_word(&pattern).map(WordPattern::Regex).map_err(|e| self.error_since(start, e))
            }
        };
        if word.contains(is_unspaced) {
            return Ok(vec![vec![wildcard(word)?.into()]]);
        }
        // A letter stands in for each wildcard, so that the word is cut as the corpus was.
        let tokens = self.tokeniser.tokens(&word.replace(['*', '?'], "x"));
        let patterns = tokens.into_iter().map(|token| {
            let is_joined = token.joint != Joint::None;
            Ok(TokenPattern { is_joined, ..wildcard(&word[token.range])?.into() })
        });
        Ok(vec![patterns.collect::<Result<_, _>>()?])
    }

    fn regex(&mut self) -> Result<Regex, QueryError> {
        let (start, inside) = (self.at, &self.rest()[1..]);
        let mut is_escaped = false;
        let closes = |c: char| {
            let was_escaped = std::mem::replace(&mut is_escaped, false);
            is_escaped = c == '\\' && !was_escaped;
            c == '/' && !was_escaped
        };
        let Some(length) = inside.find(closes) else {
            let message = "This regular expression is never closed. Add a / after it.";
            return Err(QueryError::new(start..self.text.len(), message));
        };
        self.at += length + 2;
        let pattern = &inside[..length];
        if pattern.is_empty() || pattern.contains(char::is_whitespace) || pattern.contains(r"\s") {
            let message = "A regular expression matches one word. Write one for each word, as \
                           in: /tak(e|ing)/ /in(to)?/";
            return Err(self.error_since(start, message));
        }
        // On its own first, since a stray bracket could pair with those that anchor it.
        (compile(pattern).and_then(|_| whole_word(pattern))).map_err(|e| self.error_since(start, e))
    }

    fn part_of_speech(&mut self) -> Result<PartOfSpeech, QueryError> {
        let start = self.at;
        let Some((name, after)) = self.rest()[1..].split_once(']') else {
            let message = "This [ is never closed. Write a part of speech like this: [noun]";
            return Err(QueryError::new(start..self.text.len(), message));
        };
        self.at = self.text.len() - after.len();
        name.trim().parse().map_err(|_| {
            let message = format!(
                "“{name}” is no part of speech. Use noun, verb, adjective, adverb, preposition, \
                 or a Universal Dependencies tag such as PROPN."
            );
            self.error_since(start, message)
        })
    }
}

const BAR_NEEDS_WORDS: &str = "The bar | needs a word on each side, as in: pad|shoe";

fn whole_word(pattern: &str) -> Result<Regex, String> {
    compile(&format!("^(?:{pattern})$"))
}

/// The regular expression, or a sentence that says what is wrong with it.
fn compile(pattern: &str) -> Result<Regex, String> {
    let built = RegexBuilder::new(pattern).case_insensitive(true).size_limit(LARGEST_REGEX).build();
    built.map_err(|error| match error {
        regex::Error::Syntax(report) => {
            let cause = report.lines().last().unwrap_or_default().trim_start_matches("error: ");
            format!("This regular expression is malformed: {cause}.")
        }
        _ => "This pattern is too large. Use fewer or smaller repetitions.".to_owned(),
    })
}
