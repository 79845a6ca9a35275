//! The ids by which other tools recognise an entry, a sense or a translation in a later export.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_128;

use crate::text::Lang;
use crate::{Error, Result};

/// A UUID.
///
/// By default an id is a hash of the words, so it is the same in every export and needs no storing.
/// It has to be stored in two cases only: where it was imported, and where a word is respelt, which
/// keeps the id of the old spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Id(u128);

impl Id {
    /// The default id of an entry.
    pub fn of_entry(from: Lang, headword: &str) -> Self {
        Self::hash(&[from.as_str(), headword])
    }

    /// The default id of a translation.
    pub fn of_translation(from: Lang, headword: &str, to: Lang, translation: &str) -> Self {
        Self::hash(&[from.as_str(), headword, to.as_str(), translation])
    }

    /// The default id of the sense with this number, in the entry with the id `entry`.
    pub fn of_sense(entry: Self, to: Lang, number: u32) -> Self {
        Self::hash(&[&entry.to_string(), "sense", to.as_str(), &number.to_string()])
    }

    /// The id that an export gives to the entry at this place among those with one default id.
    pub fn of_homograph(self, place: usize) -> Self {
        (0..place).fold(self, |id, _| Self::hash(&[&id.to_string()]))
    }

    /// A UUID of version 8 that depends on `parts` alone.
    pub fn hash(parts: &[&str]) -> Self {
        const MASK: u128 = 0xf << 76 | 0xf << 60;
        const VERSION_AND_VARIANT: u128 = 0x8 << 76 | 0xa << 60;
        Self(xxh3_128(parts.join("\0").as_bytes()) & !MASK | VERSION_AND_VARIANT)
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hex = format!("{:032x}", self.0);
        write!(f, "{}-{}-{}-{}-{}", &hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..])
    }
}

impl FromStr for Id {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let hex = text.replace('-', "");
        let is_uuid = hex.len() == 32 && hex.bytes().all(|digit| digit.is_ascii_hexdigit());
        let number = u128::from_str_radix(&hex, 16).ok().filter(|_| is_uuid);
        number.map(Self).ok_or_else(|| Error::new(format!("the id “{text}” is not a UUID")))
    }
}

impl TryFrom<String> for Id {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Id> for String {
    fn from(id: Id) -> Self {
        id.to_string()
    }
}
