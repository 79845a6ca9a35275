//! The two further corpora through which a third language can confirm a pair of words.

use super::Corpus;
use crate::text::Lang;

/// The text that joins the source and the target to one third language.
#[derive(Clone, Debug)]
pub struct Pivot {
    /// From the source language to the third.
    pub source: Corpus,
    /// From the target language to the third.
    pub target: Corpus,
}

impl Pivot {
    pub fn language(&self) -> Lang {
        self.source.target().language()
    }
}
