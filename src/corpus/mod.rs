//! Text held for counting: interned segments with their postings, and the phrases in them.
//!
//! A [`CorpusBuilder`] takes segments of text and gives an immutable [`Corpus`] of two [`Side`]s. A
//! side holds each segment as written and as word ids, a [`Vocabulary`], and each word's
//! *postings*: the list of segments that hold it. This layer also finds a side's headwords and
//! aligns the sentences of documents. It knows nothing of files or of how translations are ranked.

mod builder;
mod capitals;
mod citation;
mod compounds;
pub mod documents;
mod examples;
mod headwords;
mod ids;
mod intern;
mod number;
mod origins;
mod parses;
mod phrase;
mod pivot;
mod rows;
mod side;
mod store;
mod tagging;
mod terms;
mod vocabulary;

use std::sync::Arc;

pub use builder::{CorpusBuilder, Skipped};
pub use citation::WeighedForm;
pub use compounds::Compounds;
pub use examples::{Example, Excerpt};
pub use headwords::{Headword, TermGuidance, Variant, find_headwords, find_headwords_with};
pub use ids::{SegmentId, StemId, WordId};
pub use origins::{Origin, Place};
pub use parses::{ParsedWord, Parses};
pub use phrase::{Occurrence, Phrase};
pub use pivot::Pivot;
pub use rows::Rows;
pub use side::Side;
pub use vocabulary::{Vocabulary, Word};

/// How the two sides of a corpus relate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum CorpusKind {
    /// Segment *n* of one side translates segment *n* of the other.
    #[default]
    Parallel,
    /// The sides share a subject and nothing more; their segments are numbered apart.
    Comparable,
}

/// Text in two languages. It never changes, and a clone shares it.
#[derive(Clone, Debug)]
pub struct Corpus {
    kind: CorpusKind,
    source: Arc<Side>,
    target: Arc<Side>,
}

impl Corpus {
    pub fn kind(&self) -> CorpusKind {
        self.kind
    }

    pub fn source(&self) -> &Side {
        &self.source
    }

    pub fn target(&self) -> &Side {
        &self.target
    }

    /// Whether it has text in the source language only. Its kind is then comparable, and its target
    /// side has no segment.
    pub fn is_monolingual(&self) -> bool {
        self.target.segment_count() == 0
    }

    /// Builds both sides' postings now and at once, rather than on first use.
    pub fn index(&self) {
        rayon::join(|| self.source.all_postings(), || self.target.all_postings());
    }

    /// The same text with the direction turned round.
    pub fn swapped(&self) -> Self {
        Self { kind: self.kind, source: self.target.clone(), target: self.source.clone() }
    }
}
