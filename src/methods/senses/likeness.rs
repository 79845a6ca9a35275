//! How strongly the evidence says that two translations of a headword stand for one sense.
//!
//! Each translation gets a [`Portrait`]: the contexts of its uses, the other source words that it
//! translates, its translations into any third language, and its vector if an encoder is on. Two
//! portraits give a weighted sum, which is above zero where they belong together.

use super::categories::{Code, similarity};
use super::groups::MIN_SIMILARITY;
use super::profile::Use;
use super::{LinkedPivot, Profile, Senses};
use crate::corpus::{Corpus, Phrase, WordId};
use crate::methods::encoder::{Encoder, Vector};
use crate::methods::parallel::alignment::Links;
use crate::text::fold;
use crate::{Progress, Result};

/// A translation is judged on at most about so many of its uses.
const SAMPLE: usize = 300;

/// How the evidence is weighed. A shared part and a shared pivot word each weigh 1. The numbers were
/// set by reading the groups of ambiguous words, as `counterterm senses` prints them.
struct LikenessWeights {
    bias: f32,
    contexts: f32,
    back: f32,
    cosine: f32,
}

const WEIGHTS: LikenessWeights =
    LikenessWeights { bias: -0.6, contexts: 10.0, back: 5.0, cosine: 3.0 };
/// The encoder's cosine that speaks neither for nor against one sense.
const NEUTRAL_COSINE: f32 = 0.6;

/// Weights by key, sorted, so that sums over them do not depend on the order of a hash table.
struct Weights<K>(Vec<(K, f32)>);

impl<K: Ord + Copy> Weights<K> {
    fn sum(mut parts: Vec<(K, f32)>) -> Self {
        parts.sort_by_key(|&(key, _)| key);
        let total = |same: &[(K, f32)]| (same[0].0, same.iter().map(|&(_, weight)| weight).sum());
        Self(parts.chunk_by(|(a, _), (b, _)| a == b).map(total).collect())
    }

    fn dot(&self, other: &Self) -> f32 {
        let in_other =
            |key| Some(other.0[other.0.binary_search_by_key(&key, |&(key, _)| key).ok()?].1);
        self.0.iter().filter_map(|&(key, weight)| Some(weight * in_other(key)?)).sum()
    }

    fn map(mut self, change: impl Fn(f32) -> f32) -> Self {
        self.0.iter_mut().for_each(|(_, weight)| *weight = change(*weight));
        self
    }

    fn unit_length(self) -> Self {
        let length = self.dot(&self).sqrt().max(f32::MIN_POSITIVE);
        self.map(|weight| weight / length)
    }
}

/// A dictionary form, and where it stands: just before the headword (-1), just after it (1), or
/// anywhere in the sentence (0).
type Context = (i8, WordId);

/// What is known of one translation.
pub(super) struct Portrait<'a> {
    key: String,
    codes: &'a [Code],
    contexts: Weights<Context>,
    uses: f32,
    back: Weights<WordId>,
    onward: Vec<Weights<WordId>>,
    vector: Option<Vector>,
}

/// The words that `phrase` is linked to in `corpus`, with the sum of the links to each.
fn linked_words(
    corpus: &Corpus,
    links: &Links,
    phrase: &Phrase,
    is_reversed: bool,
) -> Vec<(WordId, f32)> {
    let (from, to) = (corpus.source(), corpus.target());
    let places: Vec<_> = from.occurrences(phrase).collect();
    let mut found = Vec::new();
    for at in places.iter().step_by(places.len().div_ceil(SAMPLE).max(1)) {
        for &link in links.of(at.segment) {
            let link = if is_reversed { link.reversed() } else { link };
            let word = &to.vocabulary()[to.tokens(at.segment)[usize::from(link.target)]];
            if at.positions().contains(&link.source.into())
                && word.is_content()
                && link.strength() > 0.1
            {
                found.push((word.lemma, link.strength()));
            }
        }
    }
    found
}

impl Portrait<'_> {
    /// Above zero, the two translations stand for one sense.
    pub fn likeness(&self, other: &Self) -> f32 {
        if !self.codes.is_empty() && !other.codes.is_empty() {
            let is_alike = similarity(self.codes, other.codes) > MIN_SIMILARITY;
            return if is_alike { 10.0 } else { -10.0 };
        }
        let contexts = self.contexts.dot(&other.contexts) / (self.uses * other.uses).max(1.0);
        let pivots = self.onward.iter().zip(&other.onward).map(|(one, other)| one.dot(other));
        let vectors = self.vector.as_ref().zip(other.vector.as_ref());
        let is_part = self.key.contains(&other.key) || other.key.contains(&self.key);
        WEIGHTS.bias
            + WEIGHTS.contexts * contexts
            + WEIGHTS.back * self.back.dot(&other.back)
            + f32::from(is_part)
            + pivots.fold(0.0, f32::max)
            + vectors
                .map_or(0.0, |(one, other)| WEIGHTS.cosine * (one.cosine(other) - NEUTRAL_COSINE))
    }
}

impl Senses {
    /// One for each of the profile's translations.
    pub(super) fn portraits(
        &self,
        profile: &Profile,
        progress: &Progress,
    ) -> Result<Vec<Portrait<'_>>> {
        let texts: Vec<&str> = profile.translations.iter().map(|known| &*known.text).collect();
        let embed = |encoder: &Encoder| encoder.embed(&texts, &progress.part());
        let vectors = self.encoder.as_ref().map(embed).transpose()?;
        let (swapped, vocabulary) = (self.corpus.swapped(), self.corpus.source().vocabulary());
        let headword: Vec<_> =
            profile.phrase.words().iter().map(|&word| vocabulary.lemma(word)).collect();
        let linked = |corpus: &Corpus, links: &Links, text: &str, is_reversed: bool| {
            let phrase = corpus.source().phrase(text);
            phrase.map_or(Vec::new(), |phrase| linked_words(corpus, links, &phrase, is_reversed))
        };
        let spread = |words| Weights::sum(words).map(f32::sqrt).unit_length();
        let portrait = |(at, &text): (usize, &&str)| {
            let uses: Vec<_> =
                profile.uses.iter().filter(|found| found.placed == Some(at)).collect();
            let sample = uses.iter().step_by(uses.len().div_ceil(SAMPLE).max(1));
            let mut back = linked(&swapped, self.aligned.links(), text, true);
            back.retain(|(word, _)| !headword.contains(word));
            let onward =
                |LinkedPivot { corpus, links }: &_| spread(linked(corpus, links, text, false));
            Portrait {
                key: fold(text, self.corpus.target().language()),
                codes: self.codes(text),
                uses: sample.len() as f32,
                contexts: Weights::sum(sample.flat_map(|found| self.context(found).0).collect()),
                back: spread(back),
                onward: self.pivots.iter().map(onward).collect(),
                vector: vectors.as_ref().map(|vectors| vectors[at].clone()),
            }
        };
        Ok(texts.iter().enumerate().map(portrait).collect())
    }

    /// The words around one use, each weighed by its rarity.
    fn context(&self, found: &Use) -> Weights<Context> {
        let (source, places) = (self.corpus.source(), found.at.positions());
        let mut words = Vec::new();
        for (at, &token) in source.tokens(found.at.segment).iter().enumerate() {
            let word = &source.vocabulary()[token];
            let rarity =
                (source.segment_count() as f32 / source.postings(token).len().max(1) as f32).ln();
            let slots = [
                (-1, at + 1 == places.start),
                (0, word.is_content() && !places.contains(&at)),
                (1, at == places.end),
            ];
            let filled = slots.into_iter().filter(|&(_, is_filled)| is_filled);
            words.extend(filled.map(|(slot, _)| ((slot, word.lemma), rarity)));
        }
        Weights::sum(words).unit_length()
    }
}
