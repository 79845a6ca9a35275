//! A search of one side or both: the typed queries in, the hits out, or the reason why there are none.

use rayon::prelude::*;

use super::matcher::Matcher;
use super::{Concordancer, Query, SideId};
use crate::corpus::{Occurrence, Side};
use crate::text::{is_unspaced, number};
use crate::{Error, Progress, Result};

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
    /// Where there is no hit on the side that was searched, how many the other side has.
    pub on_other_side: usize,
}

impl Hits {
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
    pub fn search(&self, search: &Search, progress: &Progress) -> Result<Hits> {
        let has_opposite = !search.opposite.trim().is_empty();
        if has_opposite && !self.is_parallel() {
            return Err(Error::new("this text has no translations to search opposite")
                .with_remedy("Search each side on its own."));
        }
        let mut hits = Hits::default();
        for &side in search.scope.sides() {
            let (text, other) = (self.side(side), self.side(side.opposite()));
            let mut found = matcher(&search.query, text, progress)?.find_all(text, progress)?;
            if has_opposite {
                let opposite = matcher(&search.opposite, other, progress)?;
                let fits = |in_segment: &&[Occurrence]| {
                    opposite.find_in(other, in_segment[0].segment).is_empty()
                        == search.lacks_opposite
                };
                let by_segment = found.par_chunk_by(|a, b| a.segment == b.segment);
                found = by_segment.filter(fits).flatten_iter().copied().collect();
                hits.opposite[side as usize] = Some(opposite);
            }
            hits.by_side[side as usize] = found;
        }
        if let ([side], 0, false) = (search.scope.sides(), hits.count(), has_opposite) {
            let other = self.side(side.opposite());
            // A query that the other side cannot answer, for want of tags, has no hit there.
            if let Ok(matcher) = matcher(&search.query, other, progress) {
                hits.on_other_side = matcher.find_all(other, progress)?.len();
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
