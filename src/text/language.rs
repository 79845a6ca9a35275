//! Language tags, read in any of the spellings that people and tools use.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// A language tag in its canonical spelling, such as `de`, `pt-BR` or `zh-Hans`.
///
/// It parses from any letter case, with `_` for `-`, from three-letter codes and from English
/// names: `EN_us` is `en-US`, and `deu` and `German` are `de`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Lang {
    bytes: [u8; Self::CAPACITY],
    length: u8,
}

/// Library codes (ISO 639-2/B) and withdrawn codes that tools still write.
#[rustfmt::skip]
const OLD_CODES: [(&str, &str); 22] = [
    ("alb", "sq"), ("arm", "hy"), ("baq", "eu"), ("bur", "my"), ("chi", "zh"), ("cze", "cs"),
    ("dut", "nl"), ("fre", "fr"), ("geo", "ka"), ("ger", "de"), ("gre", "el"), ("ice", "is"),
    ("mac", "mk"), ("mao", "mi"), ("may", "ms"), ("per", "fa"), ("rum", "ro"), ("slo", "sk"),
    ("tib", "bo"), ("wel", "cy"), ("iw", "he"), ("cmn", "zh"),
];

impl Lang {
    const CAPACITY: usize = 31;

    /// The target language of text that has none: ISO 639's code for "not applicable".
    pub(crate) const NONE: Self = {
        let mut bytes = [0; Self::CAPACITY];
        (bytes[0], bytes[1], bytes[2]) = (b'z', b'x', b'x');
        Self { bytes, length: 3 }
    };

    /// The whole tag.
    pub fn as_str(&self) -> &str {
        std::str::from_utf8(&self.bytes[..usize::from(self.length)]).expect("a tag is ASCII")
    }

    /// The language alone, without script or region: `pt` for `pt-BR`.
    pub fn primary(&self) -> &str {
        self.as_str().split('-').next().unwrap_or_default()
    }

    /// Whether both tags name one language, whatever their scripts and regions.
    pub fn same_language(&self, other: Self) -> bool {
        self.primary() == other.primary()
    }

    /// The English name, such as `Portuguese (BR)`, or the tag where no name is known.
    pub fn name(&self) -> String {
        let Some(name) = registered(self.primary()).map(short_name) else {
            return self.to_string();
        };
        match self.as_str().split_once('-') {
            Some((_, rest)) => format!("{name} ({rest})"),
            None => name.to_owned(),
        }
    }

    /// Whether the language code is a registered one, and not merely well formed.
    pub fn is_registered(&self) -> bool {
        registered(self.primary()).is_some()
    }

    /// Whether all its nouns are written with a capital, so that a capital does not mark a name.
    pub(crate) fn capitalises_nouns(&self) -> bool {
        matches!(self.primary(), "de" | "lb" | "gsw" | "nds")
    }

    /// The code under which stemmers and word lists file this language.
    pub(crate) fn resource_code(&self) -> &str {
        match self.primary() {
            "nb" | "nn" => "no",
            code => code,
        }
    }
}

fn registered(code: &str) -> Option<isolang::Language> {
    isolang::Language::from_639_1(code).or_else(|| isolang::Language::from_639_3(code))
}

fn short_name(language: isolang::Language) -> &'static str {
    let name = language.to_name();
    name.split(" (").next().unwrap_or(name).trim_start_matches("Modern ")
}

fn code_from_name(name: &str) -> Option<&'static str> {
    let pairs = (b'a'..=b'z').flat_map(|a| (b'a'..=b'z').map(move |b| [a, b]));
    pairs
        .filter_map(|code| isolang::Language::from_639_1(std::str::from_utf8(&code).ok()?))
        .find(|&language| short_name(language).eq_ignore_ascii_case(name))?
        .to_639_1()
}

impl FromStr for Lang {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let refusal = || {
            Error::new(format!("“{text}” is not a language code"))
                .with_remedy("Use one such as en, de or pt-BR.")
        };
        let lower = text.trim().to_ascii_lowercase();
        let mut parts = lower.split(['-', '_']);
        let first = parts.next().unwrap_or_default();
        let mut tag = match first.len() {
            2 | 3 if first.bytes().all(|b| b.is_ascii_lowercase()) => OLD_CODES
                .iter()
                .find_map(|&(old, new)| (old == first).then_some(new))
                .or_else(|| registered(first)?.to_639_1())
                .unwrap_or(first),
            _ => code_from_name(first).ok_or_else(refusal)?,
        }
        .to_owned();
        for part in parts {
            if !(1..=8).contains(&part.len()) || !part.bytes().all(|b| b.is_ascii_alphanumeric()) {
                return Err(refusal());
            }
            let capitals = match part.len() {
                2 => 2,
                4 => 1,
                _ => 0,
            };
            tag = format!("{tag}-{}{}", part[..capitals].to_ascii_uppercase(), &part[capitals..]);
        }
        let mut bytes = [0; Self::CAPACITY];
        bytes.get_mut(..tag.len()).ok_or_else(refusal)?.copy_from_slice(tag.as_bytes());
        Ok(Self { bytes, length: tag.len() as u8 })
    }
}

impl TryFrom<String> for Lang {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Lang> for String {
    fn from(language: Lang) -> Self {
        language.as_str().to_owned()
    }
}

impl fmt::Display for Lang {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Lang {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_tag_become_one() {
        for (given, tag) in [
            ("EN_us", "en-US"),
            ("deu", "de"),
            ("ger", "de"),
            ("German", "de"),
            ("greek", "el"),
            ("zh-hans-cn", "zh-Hans-CN"),
            ("haw", "haw"),
        ] {
            assert_eq!(given.parse::<Lang>().unwrap().as_str(), tag);
        }
        assert_eq!("pt-br".parse::<Lang>().unwrap().name(), "Portuguese (BR)");
    }

    #[test]
    fn other_text_is_refused() {
        for given in ["", "e", "source", "en-", "12", "dé", "en-aaaaaaaa-bbbbbbbb-cccccccc-dddddd"]
        {
            assert!(given.parse::<Lang>().is_err(), "{given}");
        }
    }
}
