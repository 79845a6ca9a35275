//! Finds one translation of the lexicon in a target segment: inflected, with its words reordered or
//! a little apart, written as one word or as several, inside a compound, or as a separated verb.

use super::likeness::{Lexis, Likeness, Spelt, TermWord};
use crate::corpus::{Occurrence, SegmentId, WordId};
use crate::text::{is_han, is_unspaced};

/// So many other tokens may stand among the words of a term.
const INTERRUPTIONS: usize = 2;

/// The prefixes that German and Dutch verbs leave at the end of the clause.
const PARTICLES: [&str; 38] = [
    "ab", "an", "auf", "aus", "bei", "bereit", "dar", "durch", "ein", "fest", "fort", "frei",
    "her", "heraus", "herunter", "hin", "hinzu", "hoch", "los", "mit", "nach", "statt", "teil",
    "um", "vor", "weg", "weiter", "zu", "zurück", "zusammen", "aan", "af", "in", "mee", "op",
    "terug", "toe", "uit",
];

/// A place where a translation stands.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    pub at: Occurrence,
    pub likeness: Likeness,
    /// The length of the translation as the lexicon spells it.
    letters: usize,
}

impl Match {
    /// Of two matches in one place, the one that fits better is what the translator wrote.
    pub fn fit(&self) -> impl Ord + use<> {
        (self.at.length, self.likeness, self.letters)
    }
}

impl Lexis<'_> {
    /// How many of the first `tokens` spell `text`, written end to end. The last may be inflected.
    pub fn spelt_length(&self, tokens: &[WordId], mut text: &str) -> Option<usize> {
        for (length, &word) in (1..).zip(tokens) {
            let word = self.word(word);
            if word.key == text || word.lemma == text {
                return Some(length);
            }
            text = text.strip_prefix(&word.key)?;
        }
        None
    }

    pub fn find_translation(&self, segment: SegmentId, term: &Spelt) -> Vec<Match> {
        let tokens = self.side.tokens(segment);
        let place = |(start, length, likeness): (usize, usize, Likeness)| Match {
            at: Occurrence { segment, start: start as u32, length: length as u32 },
            likeness,
            letters: term.joined.len(),
        };
        let at_start = |start: usize| {
            let rest = &tokens[start..];
            let respelt = || Some((self.spelt_length(rest, &term.joined)?, Likeness::Inflection));
            let (length, likeness) = (self.in_order(term, rest).or_else(respelt))
                .or_else(|| self.in_any_order(term, rest))
                .or_else(|| self.separated_verb(term, rest))?;
            Some((start, length, likeness))
        };
        let mut found: Vec<_> = (0..tokens.len()).filter_map(at_start).map(place).collect();
        if found.is_empty() && term.joined.contains(is_unspaced) {
            found.extend(self.in_unspaced_text(term, tokens).map(place));
        }
        found
    }

    fn in_order(&self, term: &Spelt, tokens: &[WordId]) -> Option<(usize, Likeness)> {
        let pairs = term.words.iter().zip(tokens.get(..term.words.len())?);
        let each = pairs.map(|(wanted, &word)| self.lenient_likeness(wanted, word));
        Some((term.words.len(), each.min()??))
    }

    /// The content words of a term of several words, the first token being one of them. They may
    /// all be parts of one compound.
    fn in_any_order(&self, term: &Spelt, tokens: &[WordId]) -> Option<(usize, Likeness)> {
        let content = || term.words.iter().filter(|word| word.is_content);
        let is_form = |wanted: &TermWord, word| self.lenient_likeness(wanted, word).is_some();
        if term.words.len() < 2 || !content().any(|wanted| is_form(wanted, tokens[0])) {
            return None;
        }
        let window = &tokens[..tokens.len().min(term.words.len() + INTERRUPTIONS)];
        let mut length = 0;
        for wanted in content() {
            length = length.max(1 + window.iter().position(|&word| is_form(wanted, word))?);
        }
        Some((length, Likeness::InCompound))
    }

    /// A verb whose prefix stands later in the segment, as in *stellt … bereit*.
    fn separated_verb(&self, term: &Spelt, tokens: &[WordId]) -> Option<(usize, Likeness)> {
        if !matches!(self.side.language().primary(), "de" | "nl") || !term.joined.ends_with('n') {
            return None;
        }
        let verb = self.word(tokens[0]);
        let mut infinitives = [&verb.key, &verb.lemma].into_iter().chain(&verb.guesses);
        let is_separated = infinitives.any(|infinitive| {
            let particle = term.joined.strip_suffix(infinitive).filter(|it| PARTICLES.contains(it));
            particle.is_some_and(|it| tokens[1..].iter().any(|&word| self.word(word).key == it))
        });
        is_separated.then_some((1, Likeness::Inflection))
    }

    /// The tokens that hold a term however they were cut. The ending of a Japanese verb or
    /// adjective, which follows its kanji, may differ.
    fn in_unspaced_text(
        &self,
        term: &Spelt,
        tokens: &[WordId],
    ) -> Option<(usize, usize, Likeness)> {
        let whole = term.joined.as_str();
        let is_ending = |c: char| "うくぐすつぬぶむるいな".contains(c);
        let stem = whole.strip_suffix("する").or_else(|| whole.strip_suffix(is_ending));
        let wanted = stem.filter(|stem| stem.contains(is_han) || stem.len() > 6).unwrap_or(whole);
        let (mut text, mut ends) = (String::new(), Vec::new());
        for &word in tokens {
            text.push_str(&self.word(word).key);
            ends.push(text.len());
        }
        let start = text.find(wanted)?;
        let first = ends.partition_point(|&end| end <= start);
        let last = ends.partition_point(|&end| end < start + wanted.len());
        Some((first, last + 1 - first, Likeness::InCompound))
    }
}
