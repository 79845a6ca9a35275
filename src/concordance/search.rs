//! A search of one side or both: the typed queries in, the hits out, or the reason why there are none.

use super::matcher::Matcher;
use super::{Concordancer, Query, SideId};
use crate::corpus::{Occurrence, Side};
use crate::text::{is_unspaced, number};
use crate::{Error, Progress, Result};

/// The window keeps so many hits of each side. More would fill the memory, and no one reads them.
pub const MOST_SHOWN: usize = 5_000_000;

/// The sides that are searched.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Scope {
    #[default]
    Source,
    Target,
    Both,
}

impl Scope {
    pub fn sides(self) -> &'static [SideId] {
        match self {
            Self::Source => &[SideId::Source],
            Self::Target => &[SideId::Target],
            Self::Both => &SideId::BOTH,
        }
    }
}

impl From<SideId> for Scope {
    fn from(side: SideId) -> Self {
        match side {
            SideId::Source => Self::Source,
            SideId::Target => Self::Target,
        }
    }
}

/// What the user has asked for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Search {
    pub query: String,
    pub scope: Scope,
    /// A query that the translation of a hit's segment must match, unless it is empty.
    pub opposite: String,
    /// Whether the translation must lack `opposite` instead.
    pub lacks_opposite: bool,
}

impl Search {
    pub fn new(query: impl Into<String>, scope: Scope) -> Self {
        Self { query: query.into(), scope, ..Self::default() }
    }

    /// The search for a word or term, whatever characters it has.
    pub fn for_phrase(phrase: &str, scope: Scope) -> Self {
        Self::new(Query::for_phrase(phrase), scope)
    }
}

/// A place where the query matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hit {
    pub side: SideId,
    pub at: Occurrence,
}

/// The result of a search.
#[derive(Default)]
pub struct Hits {
    /// The matches in the source and in the target, each in the order of the corpus.
    by_side: [Vec<Occurrence>; 2],
    /// For the hits of each side, what their translations had to match.
    opposite: [Option<Matcher>; 2],
    /// How many there are, with those that were not kept.
    pub total: usize,
    /// Where there is no hit on the side that was searched, how many the other side has.
    pub on_other_side: usize,
}

impl Hits {
    /// How many were kept.
    pub fn count(&self) -> usize {
        self.by_side.iter().map(Vec::len).sum()
    }

    /// The hit with this index. The source's hits come first.
    pub fn get(&self, index: usize) -> Hit {
        let [source, target] = &self.by_side;
        match source.get(index) {
            Some(&at) => Hit { side: SideId::Source, at },
            None => Hit { side: SideId::Target, at: target[index - source.len()] },
        }
    }

    /// The indices of all the hits.
    pub fn indices(&self) -> Vec<u32> {
        (0..self.count() as u32).collect()
    }

    pub fn iter(&self) -> impl Iterator<Item = Hit> {
        (0..self.count()).map(|index| self.get(index))
    }

    pub(super) fn on(&self, side: SideId) -> &[Occurrence] {
        &self.by_side[side as usize]
    }

    pub(super) fn opposite_matcher(&self, side: SideId) -> Option<&Matcher> {
        self.opposite[side as usize].as_ref()
    }
}

fn matcher(query: &str, side: &Side, progress: &Progress) -> Result<Matcher> {
    let parsed = Query::parse_with(query, side.language(), side.tokeniser())
        .map_err(|error| error.in_query(query))?;
    Matcher::new(&parsed, side, progress)
}

impl Concordancer {
    /// Finds every hit.
    pub fn search(&self, search: &Search, progress: &Progress) -> Result<Hits> {
        self.search_keeping(search, usize::MAX, progress)
    }

    /// Counts every hit, and keeps the first `most` of each side.
    pub fn search_keeping(
        &self,
        search: &Search,
        most: usize,
        progress: &Progress,
    ) -> Result<Hits> {
        let has_opposite = !search.opposite.trim().is_empty();
        if has_opposite && !self.is_parallel() {
            return Err(Error::new("this text has no translations to search opposite")
                .with_remedy("Search each side on its own."));
        }
        let mut hits = Hits::default();
        for &side in search.scope.sides() {
            let (text, other) = (self.side(side), self.side(side.opposite()));
            let query = matcher(&search.query, text, progress)?;
            let opposite =
                has_opposite.then(|| matcher(&search.opposite, other, progress)).transpose()?;
            let wanted = |segment| {
                let lacks = |opposite: &Matcher| opposite.find_in(other, segment).is_empty();
                opposite.as_ref().is_none_or(|opposite| lacks(opposite) == search.lacks_opposite)
            };
            let matches = query.find_all(text, wanted, most, progress)?;
            hits.total += matches.total;
            hits.by_side[side as usize] = matches.kept;
            hits.opposite[side as usize] = opposite;
        }
        if let ([side], 0, false) = (search.scope.sides(), hits.total, has_opposite) {
            let other = self.side(side.opposite());
            // A query that the other side cannot answer, for want of tags, has no hit there.
            if let Ok(matcher) = matcher(&search.query, other, progress) {
                hits.on_other_side = matcher.find_all(other, |_| true, 0, progress)?.total;
            }
        }
        Ok(hits)
    }

    /// Sentences for a search without a hit. They say whether the other side has one.
    pub fn explain_no_hit(&self, search: &Search, hits: &Hits) -> String {
        let (query, opposite) = (search.query.trim(), search.opposite.trim());
        let language = |side: SideId| self.side(side).language().name();
        let mut text = match search.scope.sides() {
            _ if !opposite.is_empty() => {
                let has = if search.lacks_opposite { "lacks" } else { "has" };
                return format!("No segment with “{query}” {has} “{opposite}” in its translation.");
            }
            &[side] if hits.on_other_side > 0 => {
                let (searched, other) = (language(side), language(side.opposite()));
                let count = number(hits.on_other_side);
                return format!(
                    "The {searched} text has no hit for “{query}”, but the {other} text has {count}."
                );
            }
            _ if self.corpus.is_monolingual() => {
                format!("The text has no hit for “{query}”.")
            }
            _ => format!("Neither side has a hit for “{query}”."),
        };
        if query.chars().all(|c| c.is_alphabetic() || is_unspaced(c)) {
            text += &format!(" To look inside longer words, search for *{query}*.");
        }
        text
    }
}
