//! A flat pair of a headword and a translation, which is all that a gold or a seed dictionary
//! needs. Whole entries are in `entry`.

use serde::{Deserialize, Serialize};

/// A headword with one translation, and what a lexicographer has added to it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LexiconPair {
    pub source: String,
    pub target: String,
    /// Empty where there is none, like the note.
    #[serde(default)]
    pub part_of_speech: String,
    #[serde(default)]
    pub note: String,
    /// The starred examples.
    #[serde(default)]
    pub examples: Vec<Usage>,
    /// The group that the lexicographer put the translation in, if any.
    pub sense: Option<Sense>,
}

/// A sentence and its translation.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Usage {
    pub source: String,
    pub target: String,
}

/// One sense of a headword. Its pairs share the number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sense {
    /// From 1, within the headword.
    pub number: u32,
    /// Empty where there is none.
    #[serde(default)]
    pub label: String,
}
