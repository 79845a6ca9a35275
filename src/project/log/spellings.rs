//! Leads from the former spellings of a word to its present one.
//!
//! Respelling moves a word's facts to keys with the new text, and leaves a fact of the kind
//! [`Kind::SPELLING`] behind. The draft, a colleague's log and an imported file may all still have
//! the old text, and find the word by following those facts.

use super::{Facts, Key, Kind};
use crate::text::tidy;

/// The act of a step that respells.
pub const RESPELL: &str = "Respell";

/// Colleagues can respell two words as each other. A chain this long is such a circle.
const LONGEST_CHAIN: usize = 32;

/// A headword and a translation. An empty translation stands for the headword alone.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair {
    pub source: String,
    pub target: String,
}

impl Pair {
    pub fn new(source: &str, target: &str) -> Self {
        Self { source: tidy(source).into(), target: tidy(target).into() }
    }

    pub fn key(&self, kind: Kind) -> Key {
        let (source, target) = (self.source.clone(), self.target.clone());
        Key { source, target, kind, detail: String::new() }
    }

    /// Whether a key is about this pair.
    pub fn has(&self, key: &Key) -> bool {
        key.source == self.source && key.target == self.target
    }

    fn of(key: &Key) -> Self {
        Self { source: key.source.clone(), target: key.target.clone() }
    }
}

impl std::fmt::Display for Pair {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} → {}", self.source, self.target)
    }
}

/// One of the two words of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::project) enum Side {
    Source,
    Target,
}

/// The present spelling of a pair, by the values that `get` gives for the keys of `facts`.
pub(in crate::project) fn follow_spellings<'a>(
    facts: &Facts,
    get: impl Fn(&Key) -> &'a str,
    start: &Pair,
) -> Pair {
    let mut pair = start.clone();
    for _ in 0..LONGEST_CHAIN {
        let Pair { source, target } = &pair;
        let respelling = |source: &str, target: &str, side| {
            let new = get(&facts.spelling_key(source, target, side));
            (!new.is_empty()).then_some((side, new))
        };
        let found = (respelling(source, "", Side::Source))
            .or_else(|| respelling("", target, Side::Target))
            .or_else(|| respelling(source, target, Side::Target))
            .or_else(|| respelling(source, target, Side::Source));
        match found {
            Some((Side::Source, new)) => pair.source = new.to_owned(),
            Some((Side::Target, new)) => pair.target = new.to_owned(),
            None => return pair,
        }
    }
    start.clone()
}

impl Facts {
    pub(in crate::project) fn spelling_key(&self, source: &str, target: &str, side: Side) -> Key {
        let (source, target) = (source.to_owned(), target.to_owned());
        Key { source, target, kind: Kind::SPELLING, detail: self.tag(side).to_owned() }
    }

    /// A pair as it is spelt now.
    pub fn respelt(&self, pair: &Pair) -> Pair {
        follow_spellings(self, |key| self.get(key), pair)
    }

    /// A headword as it is spelt now.
    pub fn respelt_headword(&self, headword: &str) -> String {
        self.respelt(&Pair::new(headword, "")).source
    }

    /// The pair in its present and all its former spellings, and its headword alone in each.
    pub(super) fn former_spellings(&self, pair: &Pair) -> Vec<Pair> {
        let now = self.respelt(pair);
        let respellings: Vec<_> = self.of_kind(Kind::SPELLING).collect();
        let former = |side: Side, present: &str| {
            let (tag, mut texts, mut at) = (self.tag(side), vec![present.to_owned()], 0);
            while let Some(text) = texts.get(at).cloned() {
                for (key, _) in
                    respellings.iter().filter(|(k, new)| k.detail == tag && *new == text)
                {
                    let old = if side == Side::Source { &key.source } else { &key.target };
                    if !texts.contains(old) {
                        texts.push(old.clone());
                    }
                }
                at += 1;
            }
            texts
        };
        let (mut pairs, targets) = (vec![pair.clone()], former(Side::Target, &now.target));
        for source in former(Side::Source, &now.source) {
            let spelt = targets.iter().map(|target| Pair::new(&source, target));
            pairs.extend(spelt.filter(|old| self.respelt(old) == now));
            pairs.push(Pair::new(&source, ""));
        }
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    /// The keys that have a value under a former spelling, each with the key that it belongs under.
    pub(super) fn strays(&self) -> Vec<(Key, Key)> {
        if self.of_kind(Kind::SPELLING).next().is_none() {
            return Vec::new();
        }
        let mut strays = Vec::new();
        for source in self.sources() {
            let facts: Vec<_> = self.about_both_ways(source).map(|(key, _)| key).collect();
            for keys in facts.chunk_by(|a, b| a.target == b.target) {
                let now = self.respelt(&Pair::of(keys[0]));
                let moved = keys.iter().filter(|key| {
                    !now.has(key) && key.kind != Kind::SPELLING && key.kind.follows_a_respelling()
                });
                strays.extend(moved.map(|&key| (key.clone(), key.moved_to(&now))));
            }
        }
        strays
    }
}

impl Kind {
    /// Whether its facts move to a word's new spelling. A grade is about the text that was shown.
    pub(in crate::project) fn follows_a_respelling(&self) -> bool {
        !["grade", "grade suggestion", "grade comment"].contains(&self.name())
    }
}

impl Key {
    /// The same fact about another pair.
    pub(in crate::project) fn moved_to(&self, pair: &Pair) -> Self {
        pair.key(self.kind.clone()).with_detail(&self.detail)
    }
}
