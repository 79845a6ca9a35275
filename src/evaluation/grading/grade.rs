//! The three grades that a translator can give a pair (perfect, not irrelevant, miss), and how they
//! are read from a sheet. A translator may also leave a remark.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use crate::text::fold;
use crate::{Error, Result};

/// A translator's judgement of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grade {
    Perfect,
    NotIrrelevant,
    Miss,
}

/// For each grader by name, the grade, if any, of each pair of a sample.
pub type Grades = BTreeMap<String, Vec<Option<Grade>>>;

/// What a grader says of a pair besides its grade. Either part may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Remark {
    /// The translation that the grader would give.
    pub suggestion: String,
    pub comment: String,
}

impl Remark {
    pub fn is_empty(&self) -> bool {
        self.suggestion.is_empty() && self.comment.is_empty()
    }
}

impl Grade {
    /// In the order of their keys, 1 to 3.
    pub const ALL: [Self; 3] = [Self::Perfect, Self::NotIrrelevant, Self::Miss];

    pub fn name(self) -> &'static str {
        ["perfect", "not irrelevant", "miss"][self as usize]
    }

    /// Its name at the head of a column or on a button.
    pub fn title(self) -> &'static str {
        ["Perfect", "Not irrelevant", "Miss"][self as usize]
    }

    /// When to give it.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Perfect => "A dictionary could print it.",
            Self::NotIrrelevant => "Related, or part of the translation.",
            Self::Miss => "It does not translate the word.",
        }
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Grade {
    type Err = Error;

    /// Reads its name or its key, in any letter case, spacing and punctuation.
    fn from_str(text: &str) -> Result<Self> {
        let plain = fold(text, "en".parse()?).replace([' ', '-', '_'], "");
        let plain = plain.trim_end_matches(['.', '!']);
        match plain.strip_suffix(".0").unwrap_or(plain) {
            "perfect" | "perfecthit" | "1" => Ok(Self::Perfect),
            "notirrelevant" | "2" => Ok(Self::NotIrrelevant),
            "miss" | "3" => Ok(Self::Miss),
            _ => Err(Error::new(format!("“{text}” is not a grade"))
                .with_remedy("Write perfect, not irrelevant or miss, or leave the cell empty.")),
        }
    }
}
