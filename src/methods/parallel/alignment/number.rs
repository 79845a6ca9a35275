//! Decides whether a translation is cited in the plural, where either side of a pair is a term.
//!
//! A dictionary cites nouns in the singular, but the number of a term is often part of it. So the
//! translation of *human rights* is *Menschenrechte*, as the headword is plural. That of
//! *Geschäftsordnung* is *rules of procedure*, as it is plural even where the headword is not.

use super::pool::Pooled;
use crate::corpus::{Occurrence, Phrase, Side};

/// The headword's number is judged on this many of its uses.
const SAMPLE: usize = 8;
/// A headword is used in the singular if its uses have this mean chance of it.
const SINGULAR: f32 = 0.75;
/// The share of a translation's forms that must be plural, beside a plural and a singular headword.
const BESIDE_PLURAL: f32 = 0.5;
const BESIDE_SINGULAR: f32 = 0.85;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HeadwordNumber {
    /// It is cited in the plural, or was asked for so.
    Plural,
    /// The text uses it in the singular.
    Singular,
    /// The text uses it in both numbers, or it is no noun.
    Either,
}

impl HeadwordNumber {
    pub fn of(source: &Side, phrase: &Phrase, uses: &[Occurrence]) -> Self {
        let key = |&word| &source.vocabulary()[word].key;
        let is_asked = |at: &&Occurrence| {
            source.words_at(**at).iter().map(key).eq(phrase.words().iter().map(key))
        };
        let is_plural = match phrase.as_written {
            true => uses.iter().filter(is_asked).take(SAMPLE).any(|&at| source.is_plural(at)),
            false => phrase.single().is_none() && source.is_cited_in_plural(uses),
        };
        let sample = uses.iter().step_by(uses.len().div_ceil(SAMPLE).max(1));
        let singular: f32 = sample.clone().map(|&at| source.singular_chance(at)).sum();
        match () {
            _ if is_plural => Self::Plural,
            _ if singular >= SINGULAR * sample.len() as f32 => Self::Singular,
            _ => Self::Either,
        }
    }

    /// The translation in the plural, if that is how it goes with such a headword.
    pub fn plural_of(self, target: &Side, pooled: &Pooled) -> Option<String> {
        match self {
            Self::Plural => target.plural_citation(&pooled.forms, BESIDE_PLURAL),
            Self::Singular => target.plural_citation(&pooled.forms, BESIDE_SINGULAR),
            Self::Either => None,
        }
    }
}
