//! The two orders of a draft's headwords, and the marks by which some can be left out.

use std::cmp::Ordering;

use super::{Draft, Entry};

/// What a draft is to become, which decides what comes first in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Purpose {
    /// A glossary of this subject: first the terms that set the text apart from general language
    #[default]
    Glossary,
    /// A general dictionary of this text: first the words that are used all through it
    Dictionary,
}

impl Purpose {
    /// `Less` if `a` comes first.
    pub fn compare(self, a: &Entry, b: &Entry) -> Ordering {
        match self {
            Self::Glossary => b.typicality.total_cmp(&a.typicality),
            Self::Dictionary => (a.is_function_word.cmp(&b.is_function_word))
                .then(a.is_name.cmp(&b.is_name))
                .then(b.reduced_frequency.total_cmp(&a.reduced_frequency)),
        }
    }
}

/// A kind of headword that a dictionary often leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Mark {
    /// Names of people, places, organisations and the like
    #[value(name = "names")]
    Name,
    /// Headwords whose best translation is the headword itself
    Untranslated,
    /// Prepositions, pronouns and the other words of a stop list
    #[value(name = "function-words")]
    FunctionWord,
}

impl Mark {
    pub const ALL: [Self; 3] = [Self::Name, Self::Untranslated, Self::FunctionWord];

    pub fn label(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::Untranslated => "untranslated",
            Self::FunctionWord => "function word",
        }
    }

    pub fn applies_to(self, entry: &Entry) -> bool {
        let letters = |text: &str| text.to_lowercase().replace(['-', ' '], "");
        match self {
            Self::Name => entry.is_name,
            Self::FunctionWord => entry.is_function_word,
            Self::Untranslated => (entry.candidates.first())
                .is_some_and(|best| letters(&best.target) == letters(&entry.headword)),
        }
    }

    /// The labels of an entry's marks, with `separator` between them.
    pub fn labels(entry: &Entry, separator: &str) -> String {
        let marks = Self::ALL.into_iter().filter(|mark| mark.applies_to(entry));
        marks.map(Self::label).collect::<Vec<_>>().join(separator)
    }
}

impl Draft {
    /// Drops the entries that have one of the marks `without`, and orders the rest for `purpose`.
    pub(crate) fn arrange(&mut self, purpose: Purpose, without: &[Mark]) {
        self.entries.retain(|entry| !without.iter().any(|mark| mark.applies_to(entry)));
        self.entries.sort_by(|a, b| purpose.compare(a, b));
    }
}
