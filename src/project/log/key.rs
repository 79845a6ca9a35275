//! The keys of the log. A key names one fact: its kind, the source and target that it is about,
//! and a detail that tells several facts of one kind apart. An entry is stored with the languages
//! in which it was made, and is oriented to the project's direction when it is read.

use std::borrow::Cow;
use std::fmt;

use crate::text::{Lang, tidy};

/// A kind of entry. A new kind is a new constant; older programs keep and merge its entries.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kind {
    name: Cow<'static, str>,
    reach: Reach,
}

/// The directions in which a fact holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Reach {
    Mutual,
    /// Only the direction in which the log is read.
    Directed,
    /// Only the other one. Such a fact is not shown, but it moves along when a word is respelt.
    Opposite,
}

impl Kind {
    /// Whether the pair belongs in the lexicon.
    pub const VERDICT: Self = Self::mutual("verdict");
    pub const NOTE: Self = Self::mutual("note");
    pub const PART_OF_SPEECH: Self = Self::mutual("part of speech");
    /// A starred example. The detail holds its two sentences.
    pub const EXAMPLE: Self = Self::mutual("example");
    /// The id of the pair's group among the senses of its headword.
    pub const SENSE: Self = Self::directed("sense");
    /// The label of a sense. The target is empty, and the detail is the id of the group.
    pub const SENSE_LABEL: Self = Self::directed("sense label");
    /// A headword that the user added. The target is empty.
    pub const HEADWORD: Self = Self::directed("headword");

    /// How far the work on a headword is. The target is empty.
    pub const STATE: Self = Self::directed("state");
    /// The text that a word now has. The detail is the word's language. If the other side is empty,
    /// it holds for all the word's pairs.
    pub const SPELLING: Self = Self::mutual("spelling");

    // The facts of whole entries, whose details `entries::keys` describes.
    /// A field of the headword or of the translation.
    pub const TERM: Self = Self::mutual("term");
    /// A field of the pair's sense.
    pub const CONCEPT: Self = Self::mutual("concept");
    /// An example that belongs to the whole sense.
    pub const SENSE_EXAMPLE: Self = Self::mutual("sense example");
    pub const EXAMPLE_FIELD: Self = Self::mutual("example field");
    /// A row of the lexicon that no verdict stands for: a pair's use in a further sense, or a
    /// headword or sense with no translation.
    pub const ROW: Self = Self::mutual("row");
    pub const REFERENCE: Self = Self::directed("cross-reference");
    /// A row's position, homograph and ids.
    pub const STRUCTURE: Self = Self::directed("structure");
    /// One of the project's own fields. The source and the target are empty.
    pub const FIELD: Self = Self::mutual("field");

    /// A kind that holds for a pair whichever way it is read.
    pub const fn mutual(name: &'static str) -> Self {
        Self { name: Cow::Borrowed(name), reach: Reach::Mutual }
    }

    /// A kind that holds only in the direction in which it was recorded.
    pub const fn directed(name: &'static str) -> Self {
        Self { name: Cow::Borrowed(name), reach: Reach::Directed }
    }

    pub(super) fn stored(name: &str, directed: bool) -> Self {
        const COMMONEST: [&str; 6] =
            ["verdict", "term", "concept", "structure", "sense", "example"];
        let known = COMMONEST.into_iter().find(|known| *known == name);
        Self {
            name: known.map_or_else(|| name.to_owned().into(), Cow::Borrowed),
            reach: if directed { Reach::Directed } else { Reach::Mutual },
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn is_directed(&self) -> bool {
        self.reach != Reach::Mutual
    }

    pub(super) fn reach(&self) -> Reach {
        self.reach
    }

    /// The kind as it is seen from the other direction.
    pub(in crate::project) fn turned(self) -> Self {
        let reach = match self.reach {
            Reach::Mutual => Reach::Mutual,
            Reach::Directed => Reach::Opposite,
            Reach::Opposite => Reach::Directed,
        };
        Self { reach, ..self }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name)
    }
}

/// One fact about a pair. It is named by text alone, so it outlives any rebuild.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    pub source: String,
    pub target: String,
    pub kind: Kind,
    /// Tells apart several facts of one kind, such as the grades of several graders.
    pub detail: String,
}

impl Key {
    pub fn new(kind: Kind, source: &str, target: &str) -> Self {
        Self { source: tidy(source).into(), target: tidy(target).into(), kind, detail: "".into() }
    }

    pub fn with_detail(self, detail: impl Into<String>) -> Self {
        Self { detail: detail.into(), ..self }
    }

    /// The key as it is seen from the other direction.
    pub(super) fn turned(self) -> Self {
        Self { source: self.target, target: self.source, kind: self.kind.turned(), ..self }
    }
}

/// A new value for a key. An empty one clears it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub key: Key,
    pub value: String,
}

impl Change {
    pub fn new(key: Key, value: impl Into<String>) -> Self {
        Self { key, value: value.into() }
    }
}

/// The languages of an entry's source and target.
#[derive(Clone, Copy, Debug)]
pub(in crate::project) struct Direction {
    pub source: Lang,
    pub target: Lang,
}

impl Direction {
    /// The key as it reads from `from` to `to`, if it is about these. Regions count only where
    /// nothing else tells the two languages apart.
    pub(super) fn orient(self, key: Key, from: Lang, to: Lang) -> Option<Key> {
        let is = |a: Lang, b: Lang| a == b || a.same_language(b) && !from.same_language(to);
        if is(self.source, from) && is(self.target, to) {
            return Some(key);
        }
        (is(self.source, to) && is(self.target, from)).then(|| key.turned())
    }

    /// A key of this direction as it is stored, which is in the direction in which it holds.
    pub(super) fn store(self, key: Key) -> (Self, Key) {
        match key.kind.reach {
            Reach::Opposite => (Self { source: self.target, target: self.source }, key.turned()),
            _ => (self, key),
        }
    }
}
