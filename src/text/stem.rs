//! Gives the stem of a folded word, by the language's Snowball algorithm or else by its first
//! letters.
//!
//! Words with one stem share their statistics. A stem is never shown.

use std::borrow::Cow;

use super::{Lang, is_unspaced};

/// Without a Snowball algorithm a word's beginning stands for its stem. Five letters part most
/// roots and join most endings in languages that inflect at the end; elsewhere little is lost.
const FALLBACK_LETTERS: usize = 5;

/// The stemmer of one language.
pub struct Stemmer(Option<frostem::Stemmer>);

impl Stemmer {
    pub fn new(language: Lang) -> Self {
        let code = match language.resource_code() {
            "hr" | "bs" => "sr",
            code => code,
        };
        Self(frostem::Stemmer::try_from_name(code).ok())
    }

    /// Whether the language has a Snowball algorithm.
    pub fn is_snowball(&self) -> bool {
        self.0.is_some()
    }

    /// The stem of a [folded](super::fold) word.
    pub fn stem<'a>(&self, word: &'a str) -> Cow<'a, str> {
        match &self.0 {
            _ if word.starts_with(is_unspaced) => Cow::Borrowed(word),
            Some(snowball) => Some(snowball.stem(word))
                .filter(|stem| !stem.is_empty())
                .unwrap_or(Cow::Borrowed(word)),
            None => {
                let end =
                    word.char_indices().nth(FALLBACK_LETTERS).map_or(word.len(), |(at, _)| at);
                Cow::Borrowed(&word[..end])
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inflections_share_a_stem_with_and_without_snowball() {
        for (code, a, b, snowball) in [
            ("de", "bremse", "bremsen", true),
            ("nb", "sykkelen", "sykkel", true),
            ("lv", "velosipēds", "velosipēdiem", false),
        ] {
            let stemmer = Stemmer::new(code.parse().unwrap());
            assert_eq!(stemmer.is_snowball(), snowball, "{code}");
            assert_eq!(stemmer.stem(a), stemmer.stem(b));
        }
    }
}
