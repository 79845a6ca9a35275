//! Gives a term the capitals that the text gives it.
//!
//! Each word's usual letter case is wrong for a term: it would print *exchange Fund*. So this looks
//! at the term's own uses, and takes the pattern of capitals of the commonest. A use at the start
//! of a sentence or in a heading counts only where there is no other.

use super::{Occurrence, Side};
use crate::text::TokenKind;
use crate::text::capitals::{lower_initial, upper_initial};
use crate::text::pack::Shape;

/// So many uses of a term are read.
const SAMPLE: usize = 12;

/// Where a use stands. An earlier place says more of the term's own capitals.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    InSentence,
    FirstInSentence,
    Heading,
}

/// The capitals of one use.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Pattern {
    place: Place,
    /// A bit for each token that starts with a capital, the first token's lowest.
    capitals: u64,
}

impl Side {
    /// `spelt`, which is some inflection of a term, with the capitals of one of the term's `uses`.
    /// It stays as it is if the text has no letter case.
    pub fn with_real_capitals(
        &self,
        spelt: String,
        uses: impl Iterator<Item = Occurrence>,
    ) -> String {
        let mut uses = uses.take(SAMPLE).peekable();
        let length = uses.peek().map_or(0, |at| at.length as usize);
        if !(2..64).contains(&length) {
            return spelt;
        }
        let patterns: Vec<Pattern> = uses.filter_map(|at| self.pattern(at)).collect();
        // Labels capitalise ordinary terms, whereas names are hardly ever in lower case.
        let merit = |pattern: &&Pattern| {
            let same = patterns.iter().filter(|&other| other == *pattern).count();
            (std::cmp::Reverse(pattern.place), same * if pattern.capitals == 0 { 5 } else { 2 })
        };
        let Some(&Pattern { place, mut capitals }) = patterns.iter().rev().max_by_key(merit) else {
            return spelt;
        };
        let marks_names = !self.language().capitalises_nouns();
        match place {
            // The first capital may be the sentence's, unless later ones show a name.
            Place::FirstInSentence if capitals == 1 || !marks_names => {
                capitals = capitals & !1 | u64::from(spelt.starts_with(char::is_uppercase));
            }
            Place::Heading if !marks_names || !spelt.contains(char::is_uppercase) => return spelt,
            _ => {}
        }
        if capitals == 0 && !spelt.contains(char::is_uppercase) {
            return spelt;
        }
        let tokens = self.tokeniser().tokens(&spelt);
        let mut recased = spelt.clone();
        for (at, token) in tokens.iter().enumerate().rev().filter(|_| tokens.len() == length) {
            let word = &spelt[token.range.clone()];
            let word = match capitals >> at & 1 {
                1 => upper_initial(word, self.language()).into(),
                _ => lower_initial(word),
            };
            recased.replace_range(token.range.clone(), &word);
        }
        recased
    }

    /// The capitals of one use, unless its segment is all in lower case.
    fn pattern(&self, at: Occurrence) -> Option<Pattern> {
        let shapes = self.shapes(at.segment).skip(at.start as usize).zip(self.words_at(at));
        let mut pattern = Pattern { place: Place::InSentence, capitals: 0 };
        for (offset, (shape, &word)) in shapes.enumerate() {
            match shape {
                Shape::Initial if offset == 0 => pattern.place = Place::FirstInSentence,
                Shape::Caseless => pattern.place = Place::Heading,
                _ => {}
            }
            let is_word = self.vocabulary.kind(word) == TokenKind::Word;
            pattern.capitals |= u64::from(is_word && shape != Shape::Lower) << offset;
        }
        (pattern.place != Place::Heading || self.text(at.segment).contains(char::is_uppercase))
            .then_some(pattern)
    }

    /// The ways in which some `uses` of a term are written, commonest first.
    pub fn spellings(&self, uses: &[Occurrence]) -> Vec<String> {
        let mut forms: Vec<String> = Vec::new();
        for (first, _) in self.variants(uses.iter().copied()) {
            let form = self.with_real_capitals(self.spell(first), uses.iter().copied());
            // Readings of one spelling are different words, but one form.
            if !forms.contains(&form) {
                forms.push(form);
            }
        }
        forms
    }
}
