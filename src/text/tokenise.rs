//! Cuts text into words, numbers and symbols, each with its place in the original.
//!
//! A hyphen or apostrophe inside a word parts it and is no token itself, so `e-mail` and
//! `e mail` are the same two tokens. [`Token::joint`] remembers that they were written as one.
//! Terms spelt with symbols (*C++*, *R&D*) and words whose apostrophe is a letter stay whole.

use std::ops::Range;

use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};
use serde::{Deserialize, Serialize};

use super::normalise::is_invisible;
use super::pack::{Analyser, Analysis, Pack};
use super::unspaced::{self, is_unspaced};
use super::{Lang, symbols};

/// What a token is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TokenKind {
    /// Letters, perhaps with digits or symbols among them: *wheel*, *CO2*, *3D*, *C++*.
    Word,
    /// Starts with a digit.
    Number,
    /// Punctuation, a placeholder, a tag, an address or an identifier.
    Symbol,
}

/// A token and where it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// Its bytes in the text that was cut.
    pub range: Range<usize>,
    pub kind: TokenKind,
    pub joint: Joint,
}

/// What ties a token to the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    None = 0,
    Hyphen = 1,
    Apostrophe = 2,
}

/// What an apostrophe is in a language's spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Apostrophe {
    /// It marks a clitic, and so parts two words: *l'eau*.
    Clitic,
    /// It is a letter between other letters, and also ends a word after one of these: *bog'*.
    Letter { final_after: &'static str },
}

/// The tokeniser of one language.
#[derive(Clone, Copy)]
pub struct Tokeniser<'a> {
    language: Lang,
    analyser: Option<&'a Analyser>,
    apostrophe: Apostrophe,
}

impl<'a> Tokeniser<'a> {
    pub fn new(language: Lang) -> Self {
        let letter = |final_after| Apostrophe::Letter { final_after };
        let apostrophe = match language.primary() {
            "uz" => letter("ogOG"),
            "he" => letter("גזצץת"),
            // These write a glottal stop or an ejective with it.
            "quc" | "cak" | "kek" | "mam" | "yua" | "tzo" | "nv" | "ch" => letter("aeioubkqtzh"),
            "uk" | "be" | "sw" | "gn" | "qu" | "ay" | "br" | "so" | "om" | "ha" | "haw" | "sm"
            | "to" | "ty" => letter(""),
            _ => Apostrophe::Clitic,
        };
        Self { language, analyser: None, apostrophe }
    }

    /// Lets a pack's analyser, if it has one, cut the text that has no spaces.
    pub fn with_pack(self, pack: Option<&'a Pack>) -> Self {
        Self { analyser: pack.and_then(Pack::analyser), ..self }
    }

    pub fn language(&self) -> Lang {
        self.language
    }

    pub fn tokens(&self, text: &str) -> Vec<Token> {
        let mut tokens = Vec::new();
        self.for_each(text, |token| tokens.push(token));
        tokens
    }

    /// Calls `emit` with each token in turn.
    pub fn for_each(&self, text: &str, mut emit: impl FnMut(Token)) {
        self.for_each_analysed(text, |token, _| emit(token));
    }

    /// Calls `emit` with each token in turn, and with its analysis if the analyser cut it.
    pub fn for_each_analysed(&self, text: &str, mut emit: impl FnMut(Token, Option<Analysis<'a>>)) {
        let (mut at, mut joint) = (0, Joint::None);
        while let Some(first) = char_at(text, at) {
            let start = at;
            at += first.len_utf8();
            let kind = if is_blank(first) {
                continue;
            } else if is_unspaced(first) {
                at = end_of(text, at, |c| is_unspaced(c) || is_mark(c));
                let mut emit_word = |word: Range<usize>, analysis| {
                    let range = start + word.start..start + word.end;
                    emit(Token { range, kind: TokenKind::Word, joint: Joint::None }, analysis);
                };
                match (self.analyser, &text[start..at]) {
                    (Some(analyser), run) => {
                        analyser.analyse(run, &mut |word, analysis| emit_word(word, Some(analysis)))
                    }
                    (None, run) => {
                        unspaced::cut(run, self.language, &mut |word| emit_word(word, None))
                    }
                }
                continue;
            } else if first.is_alphanumeric()
                || first == '.' && symbols::dot_opens_word(&text[..start], &text[at..])
            {
                let kind;
                (at, kind) = self.word_end(text, start, first);
                kind
            } else {
                at = start + code_length(&text.as_bytes()[start..]).unwrap_or(at - start);
                at = end_of(text, at, |c| (c == first && at - start == 1) || is_mark(c));
                TokenKind::Symbol
            };
            emit(Token { range: start..at, kind, joint }, None);
            joint = Joint::None;
            if kind != TokenKind::Symbol
                && let Some(mark) = char_at(text, at).filter(|&c| is_joint(c))
                && char_at(text, at + mark.len_utf8())
                    .is_some_and(|c| c.is_alphanumeric() && !is_unspaced(c))
            {
                at += mark.len_utf8();
                joint =
                    if matches!(mark, '\'' | '’') { Joint::Apostrophe } else { Joint::Hyphen };
            }
        }
    }

    /// Where the token that begins with `first` at `start` ends, and what it turned out to be.
    fn word_end(&self, text: &str, start: usize, first: char) -> (usize, TokenKind) {
        let (bytes, mut at) = (text.as_bytes(), start + first.len_utf8());
        let mut kind = if first.is_numeric() { TokenKind::Number } else { TokenKind::Word };
        loop {
            while bytes.get(at).is_some_and(u8::is_ascii_alphanumeric) {
                at += 1;
            }
            let Some(next) = char_at(text, at) else { break };
            let after = || char_at(text, at + next.len_utf8());
            match next {
                ' ' => break,
                '_' if after().is_some_and(is_word_part) => kind = TokenKind::Symbol,
                '.' | ',' | ':'
                    if kind == TokenKind::Number && after().is_some_and(char::is_numeric) => {}
                ':' if bytes[at..].starts_with(b"://") => return address(text, at),
                '@' if after().is_some_and(|c| c.is_ascii_alphabetic())
                    && text[at..address(text, at).0].contains('.') =>
                {
                    return address(text, at);
                }
                '+' | '#' | '&' | '/' | '.' if kind == TokenKind::Word => {
                    match symbols::attached_length(&text[start..at], &text[at..]) {
                        Some(length) => at += length - 1,
                        None => break,
                    }
                }
                '\'' | '’' | '‘' | '`' | '׳' if self.is_letter(text, start..at, after()) => {}
                '״' if after().is_some_and(is_word_part) => {}
                '·' if after().is_some_and(|c| c == 'l' || c == 'L') => {}
                _ if is_word_part(next) => {}
                _ => break,
            }
            at += next.len_utf8();
        }
        let is_word = kind == TokenKind::Number && symbols::is_digit_word(&text[start..at]);
        (at, if is_word { TokenKind::Word } else { kind })
    }

    /// Whether the apostrophe between the `word` so far and the character `after` is a letter.
    fn is_letter(&self, text: &str, word: Range<usize>, after: Option<char>) -> bool {
        let Apostrophe::Letter { final_after } = self.apostrophe else { return false };
        // A word that a single quote opens is closed by one, unless two follow it.
        let closes_quote = text[..word.start].ends_with(['\'', '‘'])
            && !after.is_some_and(|c| matches!(c, '\'' | '’'));
        after.is_some_and(is_word_part)
            || text[word].ends_with(|c| final_after.contains(c)) && !closes_quote
    }
}

#[inline]
fn char_at(text: &str, at: usize) -> Option<char> {
    match *text.as_bytes().get(at)? {
        byte @ ..0x80 => Some(char::from(byte)),
        _ => text[at..].chars().next(),
    }
}

fn end_of(text: &str, from: usize, belongs: impl Fn(char) -> bool) -> usize {
    text[from..].find(|c| !belongs(c)).map_or(text.len(), |length| from + length)
}

/// The end of a web or mail address, short of the sentence's own punctuation.
fn address(text: &str, from: usize) -> (usize, TokenKind) {
    let end = end_of(text, from, |c| c.is_ascii_graphic() && !"<>\"()".contains(c));
    (text[..end].trim_end_matches(['.', ',', ';', '!', '?']).len(), TokenKind::Symbol)
}

fn is_blank(c: char) -> bool {
    c <= ' '
        || !c.is_ascii()
            && (c.is_whitespace()
                || is_invisible(c)
                || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'))
}

fn is_joint(c: char) -> bool {
    matches!(c, '-' | '\u{2010}' | '\u{2011}' | '\u{5be}' | '\'' | '’')
}

fn is_mark(c: char) -> bool {
    c >= '\u{300}'
        && GeneralCategoryGroup::Mark.contains(CodePointMapData::<GeneralCategory>::new().get(c))
}

fn is_word_part(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric();
    }
    !is_unspaced(c)
        && (c.is_alphanumeric()
            || is_mark(c)
            || is_invisible(c)
            || matches!(c, '\u{200c}' | '\u{200d}'))
}

/// The length of the placeholder (`%s`, `%1$d`, `%NAME`, `{0}`, `$(x)`), tag or escape (`\n`)
/// at the start of `bytes`, if there is one.
fn code_length(bytes: &[u8]) -> Option<usize> {
    const LONGEST: usize = 120;
    let bytes = &bytes[..bytes.len().min(LONGEST)];
    let run = |from: usize, belongs: fn(&u8) -> bool| {
        from + bytes[from..].iter().take_while(|b| belongs(b)).count()
    };
    let closed = |from: usize, closer: u8| {
        let end = run(from, |b| b.is_ascii_alphanumeric() || b"_.:,-#{".contains(b));
        (bytes.get(end) == Some(&closer)).then_some(end + 1)
    };
    match bytes {
        [b'{', ..] => closed(1, b'}'),
        [b'$' | b'%', b'{', ..] => closed(2, b'}'),
        [b'$', b'(', ..] => closed(2, b')'),
        [b'%', b'(', ..] => {
            closed(2, b')').map(|end| (end + 1).min(run(end, u8::is_ascii_lowercase)))
        }
        [b'%' | b'$', b'A'..=b'Z', b'A'..=b'Z', ..] => {
            Some(run(1, |b| b.is_ascii_uppercase() || b.is_ascii_digit() || *b == b'_'))
        }
        [b'%', ..] => {
            let flags = run(1, |b| b.is_ascii_digit() || b"$.-+#*lhz".contains(b));
            let converts = bytes.get(flags).is_some_and(|b| b"sdiufgxXcpeo@".contains(b));
            converts.then_some(flags + 1)
        }
        [b'\\', b'n' | b't' | b'r', rest @ ..] => {
            (!rest.first().is_some_and(u8::is_ascii_lowercase)).then_some(2)
        }
        [b'<', b'/' | b'a'..=b'z', ..] => {
            let end = memchr::memchr(b'>', bytes)?;
            let name_only = !bytes[..end].trim_ascii_end().contains(&b' ');
            let tag = name_only || bytes[..end].contains(&b'=') || bytes[end - 1] == b'/';
            tag.then_some(end + 1)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn words<'a>(language: &str, text: &'a str) -> Vec<&'a str> {
        let tokens = Tokeniser::new(language.parse().unwrap()).tokens(text);
        tokens.into_iter().filter(|t| t.kind == TokenKind::Word).map(|t| &text[t.range]).collect()
    }

    #[test]
    fn hyphens_and_apostrophes_part_words_and_are_remembered() {
        let text = "l’e-mail - 3.5";
        let tokens = Tokeniser::new("fr".parse().unwrap()).tokens(text);
        let cut: Vec<_> = tokens.iter().map(|t| (&text[t.range.clone()], t.joint as u8)).collect();
        assert_eq!(cut, [("l", 0), ("e", 2), ("mail", 1), ("-", 0), ("3.5", 0)]);
        assert_eq!(words("uk", "м’яч"), ["м’яч"]);
    }

    #[test]
    fn an_apostrophe_that_is_a_letter_stays_in_its_word() {
        let text = "o‘qituvchi bog'. 'kino' 'tog'' kitob'";
        assert_eq!(words("uz", text), ["o‘qituvchi", "bog'", "kino", "tog'", "kitob"]);
        assert_eq!(words("he", "ג׳ורג׳ צה״ל"), ["ג׳ורג׳", "צה״ל"]);
        assert_eq!(words("en", "the dog' s"), ["the", "dog", "s"]);
    }

    #[test]
    fn terms_spelt_with_symbols_are_whole() {
        let terms = "C++ c++11 C# .NET ASP.NET R&D r&d AT&T I/O TCP/IP km/h 3D 5G CD4+ H₂O";
        assert_eq!(words("en", terms), terms.split(' ').collect::<Vec<_>>());
        assert_eq!(words("de", "(C++-Compiler), E/A."), ["C++", "Compiler", "E/A"]);
    }

    #[test]
    fn symbols_between_ordinary_words_part_them() {
        let text = "and/or Ctrl+C a+b E&xit a&lt; end .Next issue#4 10MB 3rd U.S.";
        let expected = "and or Ctrl C a b E xit a lt end Next issue U S";
        assert_eq!(words("en", text).join(" "), expected);
    }

    #[test]
    fn placeholders_markup_and_addresses_are_no_words() {
        let text = "Open %s or %1$d {0} {name} <b>now</b> %(user)s %PRODUCTNAME\\nAt \
                    https://example.org/a, me@example.org MAX_SIZE 50% sure";
        assert_eq!(words("en", text), ["Open", "or", "now", "At", "sure"]);
    }

    #[test]
    fn marks_stay_in_their_word() {
        assert_eq!(words("hi", "हिन्दी भाषा।"), ["हिन्दी", "भाषा"]);
        assert_eq!(words("de", "Ra\u{308}der Fahr\u{ad}rad"), ["Ra\u{308}der", "Fahr\u{ad}rad"]);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn tokens_are_ordered_slices(text in "([a-cAB3+#&é%{}<>$(@:/\\\\._' -]|\\PC){0,40}") {
            let mut end = 0;
            for token in Tokeniser::new("ja".parse().unwrap()).tokens(&text) {
                prop_assert!(end <= token.range.start && !token.range.is_empty());
                prop_assert!(text.get(token.range.clone()).is_some());
                end = token.range.end;
            }
        }
    }
}
