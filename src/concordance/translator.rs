//! Reads off the word links what one occurrence is translated as, in either direction.
//!
//! The translation is the likeliest run of tokens that the default method's [`SpanReader`] finds,
//! so the concordance marks what the method counted.

use super::{Concordancer, SideId};
use crate::corpus::Occurrence;
use crate::methods::parallel::alignment::SpanReader;

/// A run of tokens with less weight than this is too unsure to be called the translation.
const LEAST_WEIGHT: f32 = 0.1;

/// Translates the occurrences of one word, phrase or query.
pub(super) struct Translator<'a> {
    /// `None` where the corpus has no links.
    reader: Option<SpanReader<'a>>,
}

impl Concordancer {
    /// A translator for some of `occurrences`, which are all those of a phrase on `side`.
    pub(super) fn translator(&self, side: SideId, occurrences: &[Occurrence]) -> Translator<'_> {
        let mut reader = self.links.as_ref().map(|links| match side {
            SideId::Source => SpanReader::new(&self.corpus, links),
            SideId::Target => SpanReader::reversed(&self.swapped, links),
        });
        reader.iter_mut().for_each(|reader| reader.find_companions(occurrences));
        Translator { reader }
    }
}

impl Translator<'_> {
    /// Calls `emit` with each run of the other side that may translate `at`, and its weight from 0
    /// to about 1. With `unlinked`, words that are linked to nothing are offered too.
    pub fn candidates(
        &mut self,
        at: Occurrence,
        unlinked: bool,
        mut emit: impl FnMut(Occurrence, f32),
    ) {
        if let Some(reader) = &mut self.reader {
            reader.read(at, unlinked, |span| emit(span.at, span.weight));
        }
    }

    pub fn translate(&mut self, at: Occurrence) -> Option<Occurrence> {
        let (mut best, mut best_weight) = (None, LEAST_WEIGHT);
        self.candidates(at, false, |span, weight| {
            if weight > best_weight {
                (best, best_weight) = (Some(span), weight);
            }
        });
        best
    }
}
