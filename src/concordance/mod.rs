//! Questions that a lexicographer asks of a corpus.
//!
//! A [`Concordancer`] is a corpus together with its word links, where it has any. It finds the hits
//! of a [`Query`] and what each is translated as, ranks the examples of a pair, and lists a word's
//! collocates. [`check`] holds a translation against a lexicon. Nothing here ranks candidates or
//! stores anything.

pub mod check;
mod citable;
mod collocates;
mod examples;
mod facets;
mod gdex;
mod line;
mod matcher;
mod order;
mod query;
mod search;
mod translator;

pub use citable::Citable;
pub use collocates::{Collocate, Collocations};
pub use examples::{ExampleKind, ExampleList};
pub use facets::{Facet, Facets, dictionary_form};
pub use line::{COLUMNS, Line};
pub use order::{Arrangement, Order};
pub use query::{Query, QueryError};
pub use search::{Hit, Hits, MOST_SHOWN, Scope, Search};

use crate::corpus::{Corpus, CorpusKind, Side};
use crate::methods::parallel::alignment::Links;

/// One of the two sides of a corpus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SideId {
    Source,
    Target,
}

impl SideId {
    pub const BOTH: [Self; 2] = [Self::Source, Self::Target];

    pub fn opposite(self) -> Self {
        match self {
            Self::Source => Self::Target,
            Self::Target => Self::Source,
        }
    }

    pub fn of(self, corpus: &Corpus) -> &Side {
        match self {
            Self::Source => corpus.source(),
            Self::Target => corpus.target(),
        }
    }
}

/// A corpus that can be questioned from either side. A clone shares it.
#[derive(Clone)]
pub struct Concordancer {
    corpus: Corpus,
    /// The same text with the target first, for reading the links backwards.
    swapped: Corpus,
    links: Option<Links>,
}

impl Concordancer {
    /// Without `links` everything works, but no translation is marked or counted.
    pub fn new(corpus: &Corpus, links: Option<Links>) -> Self {
        Self { corpus: corpus.clone(), swapped: corpus.swapped(), links }
    }

    pub fn corpus(&self) -> &Corpus {
        &self.corpus
    }

    pub fn has_links(&self) -> bool {
        self.links.is_some()
    }

    pub fn is_parallel(&self) -> bool {
        self.corpus.kind() == CorpusKind::Parallel
    }

    fn side(&self, side: SideId) -> &Side {
        side.of(&self.corpus)
    }
}

/// Up to `most` items, evenly spread over a list.
fn spread<T>(items: &[T], most: usize) -> impl ExactSizeIterator<Item = &T> + Clone {
    items.iter().step_by(items.len().div_ceil(most).max(1))
}

#[cfg(test)]
mod tests;
