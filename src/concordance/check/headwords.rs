//! Finds a lexicon's headwords in a source segment. A longer term owns the words inside it.
//!
//! Each word of the vocabulary is given the terms that may begin with it, so the time for a segment
//! does not grow with the size of the lexicon.

use std::cmp::Reverse;

use foldhash::HashMap;
use rayon::prelude::*;

use super::Term;
use super::likeness::{Lexis, Likeness, Spelt};
use crate::corpus::{Occurrence, SegmentId, Side, WordId};
use crate::text::{PartOfSpeech, is_unspaced};

/// A headword of this many letters is specific enough to mean the same inside a longer compound.
const SPECIFIC_LETTERS: usize = 9;

pub struct HeadwordIndex<'a> {
    terms: &'a [Term],
    spelt: Vec<Spelt>,
    source: Lexis<'a>,
    /// For each word of the vocabulary, the terms that may begin with it.
    starting_with: Vec<Vec<usize>>,
}

/// The beginnings and ends of a compound that are long enough to be a specific headword.
fn compound_parts(compound: &str) -> impl Iterator<Item = &str> {
    let cuts = compound.char_indices().map(|(at, _)| compound.split_at(at));
    let is_split = |part: &str, rest: &str| {
        part.chars().count() >= SPECIFIC_LETTERS && rest.chars().count() >= 4
    };
    cuts.take(64)
        .flat_map(move |(front, back)| {
            [is_split(front, back).then_some(front), is_split(back, front).then_some(back)]
        })
        .flatten()
}

impl<'a> HeadwordIndex<'a> {
    pub fn new(side: &'a Side, terms: &'a [Term]) -> Self {
        let source = Lexis::new(side);
        let spelt: Vec<_> = terms.par_iter().map(|term| source.spell(&term.headword)).collect();
        let mut by_spelling: HashMap<&str, Vec<usize>> = HashMap::default();
        for (term, Spelt { words, joined }) in spelt.iter().enumerate() {
            let Some(first) = words.first() else { continue };
            let mut spellings = vec![&*first.word.key, &first.word.stem, joined];
            if joined.contains(is_unspaced) {
                spellings.extend(joined.char_indices().skip(1).map(|(at, _)| &joined[..at]));
            }
            spellings.into_iter().for_each(|key| by_spelling.entry(key).or_default().push(term));
        }
        let starting_with = |word: usize| {
            let word = source.word(WordId::new(word));
            let parts = [&word.key, &word.lemma].into_iter().filter(|_| source.compounds);
            let keys = [&word.key, &word.lemma, &word.stem].into_iter().chain(&word.guesses);
            let keys = keys.map(String::as_str).chain(parts.flat_map(|it| compound_parts(it)));
            let mut found: Vec<usize> =
                keys.filter_map(|key| by_spelling.get(key)).flatten().copied().collect();
            found.sort_unstable();
            found.dedup();
            found
        };
        let words = 0..side.vocabulary().words().len();
        let starting_with = words.into_par_iter().map(starting_with).collect();
        Self { terms, spelt, source, starting_with }
    }

    /// How many of `tokens` a term covers from their start, and how surely.
    fn match_start(&self, term: &Spelt, tokens: &[WordId]) -> Option<(usize, Likeness)> {
        let word_by_word = || {
            let pairs = term.words.iter().zip(tokens.get(..term.words.len())?);
            let each = pairs.map(|(wanted, &word)| self.source.strict_likeness(wanted, word));
            Some((term.words.len(), each.min()??))
        };
        let respelt = || match term.joined.contains(is_unspaced) {
            true => self.source.spelt_length(tokens, &term.joined),
            false => (self.source.word(tokens[0]).lemma == term.joined).then_some(1),
        };
        let in_compound = || {
            let word = self.source.word(tokens[0]);
            let mut parts = compound_parts(&word.key).chain(compound_parts(&word.lemma));
            self.source.compounds && parts.any(|part| part == term.joined)
        };
        (word_by_word().or_else(|| Some((respelt()?, Likeness::Inflection))))
            .or_else(|| in_compound().then_some((1, Likeness::InCompound)))
    }

    /// Whether the text shows that a match is another word: a verb for a noun's entry or the
    /// reverse, or *us* for *US*.
    fn is_homograph(&self, term: &Term, at: Occurrence) -> bool {
        use PartOfSpeech::{Noun, Verb};
        let (side, headword) = (self.source.side, &term.headword);
        let is_abbreviation = headword.len() > 1 && headword.chars().all(char::is_uppercase);
        let tag = side.part_of_speech(at.segment, at.start as usize).filter(|_| at.length == 1);
        matches!((tag, &term.parts_of_speech[..]), (Some(Verb), [Noun]) | (Some(Noun), [Verb]))
            || is_abbreviation && !side.text(at.segment).contains(headword)
    }

    /// The terms that a segment uses, each once with its first place, in the order of the text.
    pub fn find_in(&self, segment: SegmentId) -> Vec<(usize, Occurrence)> {
        let tokens = self.source.side.tokens(segment);
        let mut matches = Vec::new();
        for (start, word) in tokens.iter().enumerate() {
            for &term in &self.starting_with[word.index()] {
                let found = self.match_start(&self.spelt[term], &tokens[start..]);
                let Some((length, likeness)) = found else { continue };
                let at = Occurrence { segment, start: start as u32, length: length as u32 };
                if !self.is_homograph(&self.terms[term], at) {
                    matches.push((term, at, likeness));
                }
            }
        }
        // In this order, a match lies inside an earlier one exactly if it ends no later.
        matches.sort_by_key(|&(term, at, likeness)| {
            (at.start, Reverse((at.length, likeness, self.spelt[term].joined.len())))
        });
        let (mut uses, mut owned_until) = (Vec::<(usize, Occurrence)>::new(), 0);
        for (term, at, _) in matches {
            if at.positions().end > owned_until {
                owned_until = at.positions().end;
                if uses.iter().all(|&(known, _)| known != term) {
                    uses.push((term, at));
                }
            }
        }
        uses
    }
}
