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
    directed: bool,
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

    /// A kind that holds for a pair whichever way it is read.
    pub const fn mutual(name: &'static str) -> Self {
        Self { name: Cow::Borrowed(name), directed: false }
    }

    /// A kind that holds only in the direction in which it was recorded.
    pub const fn directed(name: &'static str) -> Self {
        Self { name: Cow::Borrowed(name), directed: true }
    }

    pub(super) fn stored(name: &str, directed: bool) -> Self {
        Self { name: Cow::Owned(name.to_owned()), directed }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn is_directed(&self) -> bool {
        self.directed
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

    /// Sorts before every other key of this source.
    pub(super) fn first_of(source: &str) -> Self {
        Self::new(Kind::mutual(""), source, "")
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
    /// The key as it reads from `from` to `to`, if it holds there. Regions count only where
    /// nothing else tells the two languages apart.
    pub(super) fn orient(self, mut key: Key, from: Lang, to: Lang) -> Option<Key> {
        let is = |a: Lang, b: Lang| a == b || a.same_language(b) && !from.same_language(to);
        if is(self.source, from) && is(self.target, to) {
            return Some(key);
        }
        std::mem::swap(&mut key.source, &mut key.target);
        (is(self.source, to) && is(self.target, from) && !key.kind.directed).then_some(key)
    }
}
