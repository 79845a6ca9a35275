//! Looks up a word or a run of words in a side, in any inflection.
//!
//! Text becomes a [`Phrase`] of word ids. Its occurrences are found by intersecting the postings of
//! its two rarest words, and comparing dictionary forms within those segments. An occurrence can be
//! spelt out again as a dictionary would print it.

use std::ops::Range;

use foldhash::HashMap;

use super::{SegmentId, Side, WordId};
use crate::text::{fold, is_unspaced};

/// One word or several in a row, of one side.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Phrase {
    words: Box<[WordId]>,
    /// Whether it stands for these very forms, as a listed word does. A headword stands for all
    /// its inflections alike.
    pub as_written: bool,
}

impl Phrase {
    /// A phrase that stands for all its inflections. It needs at least one word.
    pub fn new(words: impl Into<Box<[WordId]>>) -> Self {
        let words = words.into();
        assert!(!words.is_empty(), "a phrase has a word");
        Self { words, as_written: false }
    }

    pub fn words(&self) -> &[WordId] {
        &self.words
    }

    /// Its word, if it has only one.
    pub fn single(&self) -> Option<WordId> {
        (self.words.len() == 1).then(|| self.words[0])
    }
}

/// A place where a phrase stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub segment: SegmentId,
    /// The position of its first token.
    pub start: u32,
    pub length: u32,
}

impl Occurrence {
    /// The positions of its tokens.
    pub fn positions(&self) -> Range<usize> {
        self.start as usize..(self.start + self.length) as usize
    }
}

/// Drops the segments before `segment` from an ordered list, and says whether it comes next.
fn skip_to(rest: &mut &[SegmentId], segment: SegmentId) -> bool {
    let mut reach = 8;
    while rest.get(reach).is_some_and(|&later| later < segment) {
        *rest = &rest[reach..];
        reach *= 2;
    }
    let near = &rest[..reach.min(rest.len())];
    *rest = &rest[near.partition_point(|&earlier| earlier < segment)..];
    rest.first() == Some(&segment)
}

impl Side {
    /// The phrase that `text` spells, in any inflection or letter case, if the corpus holds it.
    pub fn phrase(&self, text: &str) -> Option<Phrase> {
        let tokens = self.tokeniser().tokens(text);
        let words: Option<Vec<WordId>> =
            tokens.iter().map(|token| self.vocabulary.find(&text[token.range.clone()])).collect();
        let whole = || self.vocabulary.find(text.trim()).map(|word| vec![word]);
        // Out of context, unspaced text may be cut otherwise than it was in the corpus.
        let unspaced = text.contains(is_unspaced);
        // A verb with its particle or its reflexive pronoun is one word.
        let is_cited = tokens.len() > 1
            && self.vocabulary.by_key(&fold(text.trim(), self.language())).is_some();
        let readings =
            [(unspaced || is_cited).then(whole).flatten(), words.filter(|words| !words.is_empty())];
        (readings.into_iter().flatten())
            .map(|words| Phrase { as_written: true, ..Phrase::new(words) })
            .find_map(|phrase| self.attested_reading(phrase))
            .or_else(|| unspaced.then(|| self.phrase_in_text(text.trim())).flatten())
    }

    /// The phrase if it occurs, or else with one word read otherwise: the *building* of *is building*
    /// is not that of *tall building*.
    fn attested_reading(&self, phrase: Phrase) -> Option<Phrase> {
        let others = (0..phrase.words.len()).flat_map(|at| {
            let (phrase, word) = (&phrase, phrase.words[at]);
            let readings = self.vocabulary.readings(&self.vocabulary[word].key);
            readings
                .filter(move |&other| self.vocabulary.lemma(other) != self.vocabulary.lemma(word))
                .map(move |other| {
                    let mut changed = phrase.clone();
                    changed.words[at] = other;
                    changed
                })
        });
        [phrase.clone()]
            .into_iter()
            .chain(others)
            .find(|phrase| self.occurrences(phrase).next().is_some())
    }

    /// The tokens that spell `text` where it first stands between token boundaries.
    fn phrase_in_text(&self, text: &str) -> Option<Phrase> {
        let found = memchr::memmem::find_iter(self.texts.text.as_bytes(), text);
        found.take(100).find_map(|at| {
            let index = self.texts.ends.partition_point(|&end| end <= at as u64);
            let segment = SegmentId::new(index);
            let start = at + self.text(segment).len() - self.texts.ends[index] as usize;
            let offsets = self.offsets(segment);
            let first = offsets.iter().position(|token| token.start == start)?;
            let last = offsets.iter().position(|token| token.end == start + text.len())?;
            Some(Phrase { as_written: true, ..Phrase::new(&self.tokens(segment)[first..=last]) })
        })
    }

    /// Every place where the phrase stands in any inflection, in order.
    pub fn occurrences<'a>(&'a self, phrase: &'a Phrase) -> impl Iterator<Item = Occurrence> + 'a {
        // Reading a segment misses the processor's cache, so a second word's postings filter them
        // first.
        let mut postings: Vec<_> = phrase.words.iter().map(|&word| self.postings(word)).collect();
        postings.sort_by_key(|segments| segments.len());
        let mut sieve = postings.get(1).copied();
        (postings[0].iter())
            .filter(move |&&segment| sieve.as_mut().is_none_or(|rest| skip_to(rest, segment)))
            .flat_map(|&segment| self.find_in(segment, phrase))
    }

    /// The segments that hold the phrase's rarest word.
    pub fn segments_that_may_hold(&self, phrase: &Phrase) -> &[SegmentId] {
        let postings = phrase.words.iter().map(|&word| self.postings(word));
        postings.min_by_key(|segments| segments.len()).unwrap_or_default()
    }

    /// The places in one segment where the phrase stands in any inflection.
    pub fn find_in<'a>(
        &'a self,
        segment: SegmentId,
        phrase: &'a Phrase,
    ) -> impl Iterator<Item = Occurrence> + 'a {
        self.find_words(segment, &phrase.words)
    }

    /// [`Self::find_in`] for one or more words that are not held in a [`Phrase`].
    #[inline]
    pub fn find_words<'a>(
        &'a self,
        segment: SegmentId,
        words: &'a [WordId],
    ) -> impl Iterator<Item = Occurrence> + 'a {
        let (tokens, length) = (self.tokens(segment), words.len());
        let lemma = |&word: &WordId| self.vocabulary.lemma(word);
        let first = lemma(&words[0]);
        let mut from = 0;
        std::iter::from_fn(move || {
            loop {
                let start = from + tokens[from..].iter().position(|word| lemma(word) == first)?;
                from = start + 1;
                if tokens
                    .get(from..start + length)?
                    .iter()
                    .map(lemma)
                    .eq(words[1..].iter().map(lemma))
                {
                    return Some(Occurrence {
                        segment,
                        start: start as u32,
                        length: length as u32,
                    });
                }
            }
        })
    }

    /// The tokens of an occurrence.
    pub fn words_at(&self, occurrence: Occurrence) -> &[WordId] {
        &self.tokens(occurrence.segment)[occurrence.positions()]
    }

    /// The distinct forms among some occurrences, commonest first, each with its first place.
    /// *Hub cap* and *hub-cap* are two forms.
    pub fn variants(
        &self,
        occurrences: impl Iterator<Item = Occurrence>,
    ) -> Vec<(Occurrence, u32)> {
        let mut counts: HashMap<_, (Occurrence, u32)> = HashMap::default();
        let glued = |at: Occurrence| {
            let inner = at.positions().skip(1);
            inner.fold(0u64, |bits, position| {
                bits << 1 | u64::from(self.is_glued(at.segment, position))
            })
        };
        occurrences
            .for_each(|at| counts.entry((self.words_at(at), glued(at))).or_insert((at, 0)).1 += 1);
        let mut counts: Vec<_> = counts.into_values().collect();
        counts
            .sort_unstable_by_key(|&(first, count)| (u32::MAX - count, first.segment, first.start));
        counts
    }

    /// How near an occurrence is to its dictionary form: 1, and less for each letter of inflection.
    pub fn dictionary_fit(&self, occurrence: Occurrence) -> f32 {
        let inflection = |&word: &WordId| {
            let (form, lemma) =
                (&self.vocabulary[word], &self.vocabulary[self.vocabulary.lemma(word)]);
            form.key.len().saturating_sub(lemma.key.len()).max(usize::from(form.lemma != word))
                as i32
        };
        0.15f32.powi(self.words_at(occurrence).iter().map(inflection).sum())
    }

    /// An occurrence as a dictionary would print those forms: each word in its usual letter case,
    /// with the spaces, hyphens and apostrophes of that place between them.
    pub fn spell(&self, occurrence: Occurrence) -> String {
        self.spell_as(occurrence, self.words_at(occurrence))
    }

    /// Like [`Self::spell`], with other forms of the words in their places.
    pub fn spell_as(&self, occurrence: Occurrence, words: &[WordId]) -> String {
        self.join(occurrence, words.iter().map(|&word| &*self.vocabulary[word].written))
    }

    /// Words with the spaces, hyphens and apostrophes of an occurrence between them.
    pub(super) fn join<'a>(
        &self,
        occurrence: Occurrence,
        words: impl Iterator<Item = &'a str>,
    ) -> String {
        let Occurrence { segment, .. } = occurrence;
        let mut offsets = None;
        let mut spelt = String::new();
        for (position, word) in occurrence.positions().zip(words) {
            if spelt.is_empty() {
            } else if self.is_glued(segment, position) {
                let offsets = offsets.get_or_insert_with(|| self.offsets(segment));
                spelt.push_str(
                    &self.text(segment)[offsets[position - 1].end..offsets[position].start],
                );
            } else if !spelt.ends_with(is_unspaced) && !word.starts_with(is_unspaced) {
                spelt.push(' ');
            }
            spelt.push_str(word);
        }
        spelt
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::testing::{corpus, seeded};

    proptest! {
        #![proptest_config(seeded(24))]

        #[test]
        fn the_postings_lead_to_every_place_that_a_full_search_finds(
            lines in prop::collection::vec("(cat|cat|cat|cat|cat|dog|dog|hen) (cat|dog) cat", 1..300),
            rare in any::<prop::sample::Index>(),
        ) {
            let numbered: Vec<_> = (0..lines.len()).map(|at| at.to_string() + " x").collect();
            let mut pairs: Vec<_> = lines.iter().zip(&numbered).map(|(a, b)| (&**a, &**b)).collect();
            rare.get_mut(&mut pairs).0 = "owl cat hen dog cat cat";
            let corpus = corpus("en", "de", &pairs);
            let side = corpus.source();
            for text in ["owl cat", "hen dog", "cat cat", "hen dog cat", "dog"] {
                let phrase = side.phrase(text).unwrap();
                let everywhere = side.segment_ids().flat_map(|at| side.find_in(at, &phrase));
                prop_assert!(side.occurrences(&phrase).eq(everywhere), "{text}");
            }
        }
    }

    #[test]
    fn a_phrase_is_found_in_any_inflection_and_letter_case() {
        let corpus = corpus(
            "en",
            "de",
            &[("Brake pads wear.", "a"), ("Fit a brake-pad.", "b"), ("Pad the brake.", "c")],
        );
        let side = corpus.source();
        let phrase = side.phrase("BRAKE PAD").unwrap();
        let spelt: Vec<_> = side.occurrences(&phrase).map(|at| side.spell(at)).collect();
        assert_eq!(spelt, ["brake pads", "brake-pad"]);
        assert_eq!(side.phrase("braking"), side.phrase("brake"));
        assert_eq!(side.phrase("pad brake"), None);
        assert_eq!(side.phrase(" "), None);
    }
}
