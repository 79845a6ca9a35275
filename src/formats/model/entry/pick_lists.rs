//! The entry model's fixed pick lists: usage statuses, and the relations between entries.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// Whether a term should be used. A later status is a stronger warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum UsageStatus {
    Preferred,
    Admitted,
    /// It stays as it is in a translation, like the name of a product.
    DoNotTranslate,
    Deprecated,
    Forbidden,
}

impl UsageStatus {
    /// In the order of a menu.
    pub const ALL: [Self; 5] =
        [Self::Preferred, Self::Admitted, Self::Deprecated, Self::Forbidden, Self::DoNotTranslate];

    /// As tables have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Preferred => "preferred",
            Self::Admitted => "admitted",
            Self::DoNotTranslate => "do-not-translate",
            Self::Deprecated => "deprecated",
            Self::Forbidden => "forbidden",
        }
    }

    /// As the window and a printed dictionary show it.
    pub fn label(self) -> &'static str {
        if self == Self::DoNotTranslate { "do not translate" } else { self.name() }
    }

    /// Whether it advises against the term.
    pub fn is_discouraged(self) -> bool {
        matches!(self, Self::Deprecated | Self::Forbidden)
    }
}

impl FromStr for UsageStatus {
    type Err = Error;

    /// Reads our names, the values of TBX, and the words that other termbases use.
    fn from_str(text: &str) -> Result<Self> {
        if let Some(ours) = Self::ALL.into_iter().find(|status| status.name() == text) {
            return Ok(ours);
        }
        let key: String = text.to_lowercase().chars().filter(|c| c.is_alphabetic()).collect();
        let key = key.strip_suffix("admnsts").unwrap_or(&key);
        match key.strip_suffix("term").unwrap_or(key) {
            "preferred" | "recommended" | "standardized" | "standardised" | "bevorzugt"
            | "vorzugsbenennung" | "privilégié" | "recommandé" | "preferido" => {
                Ok(Self::Preferred)
            }
            "admitted" | "allowed" | "permitted" | "acceptable" | "zugelassen" | "erlaubt"
            | "admis" | "toléré" | "admitido" => Ok(Self::Admitted),
            "deprecated" | "superseded" | "obsolete" | "outdated" | "notrecommended" | "avoid"
            | "veraltet" | "déconseillé" | "obsolète" | "obsoleto" | "desaconsejado" => {
                Ok(Self::Deprecated)
            }
            "forbidden" | "prohibited" | "banned" | "donotuse" | "rejected" | "blacklisted"
            | "notallowed" | "verboten" | "abgelehnt" | "interdit" | "prohibido" => {
                Ok(Self::Forbidden)
            }
            "donottranslate" | "dnt" | "untranslatable" | "nontranslatable" => {
                Ok(Self::DoNotTranslate)
            }
            _ => Err(Error::new(format!("“{text}” is not a usage status"))
                .with_remedy(format!("Use {}.", Self::ALL.map(Self::name).join(", ")))),
        }
    }
}

impl fmt::Display for UsageStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What the entry that a cross-reference points to is to the entry that has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Relation {
    SeeAlso,
    Synonym,
    Antonym,
    Broader,
    Narrower,
}

impl Relation {
    pub const ALL: [Self; 5] =
        [Self::SeeAlso, Self::Synonym, Self::Antonym, Self::Broader, Self::Narrower];

    /// As it heads a column.
    pub fn name(self) -> &'static str {
        ["see_also", "synonyms", "antonyms", "broader", "narrower"][self as usize]
    }

    /// As it precedes the other headword in print.
    pub fn label(self) -> &'static str {
        ["see also", "synonym", "antonym", "broader term", "narrower term"][self as usize]
    }
}

/// Stores an optional part of speech or gender as its label, and reads any spelling of it.
pub mod as_label {
    use serde::{Deserializer, Serializer, de};

    use super::{Deserialize, Error, FromStr, Serialize, fmt};

    pub fn serialize<T: fmt::Display, S: Serializer>(
        value: &Option<T>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        value.as_ref().map(T::to_string).serialize(serializer)
    }

    pub fn deserialize<'de, T: FromStr<Err = Error>, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Option<T>, D::Error> {
        let text = Option::<String>::deserialize(deserializer)?;
        text.map(|text| text.parse().map_err(de::Error::custom)).transpose()
    }
}
