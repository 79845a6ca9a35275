//! Gathers the candidates that are one term written in several ways.
//!
//! Each candidate gets a key that ignores spaces, hyphens and the language's spelling variants, and
//! candidates with one key form a group. *X of Y* then joins the group of *Y X*, and an abbreviation
//! that the text defines joins the group of its long form.

use foldhash::HashMap;

use super::abbreviations;
use super::candidates::{Candidate, CandidateFinder};
use super::classes::Class;
use crate::corpus::{Occurrence, Phrase, Side, WordId};
use crate::text;

/// Shorter words are compared as they are spelt, since *four* is no variant of *for*.
const SHORTEST_RESPELT: usize = 5;

/// The ways in which a text writes one term.
pub struct Group {
    /// The one to show comes first: the most used, unless that is an abbreviation.
    pub spellings: Vec<Candidate>,
    pub abbreviations: Vec<Candidate>,
}

impl Group {
    pub fn all(&self) -> impl Iterator<Item = &Candidate> + Clone {
        self.spellings.iter().chain(&self.abbreviations)
    }
}

struct Grouping<'a> {
    side: &'a Side,
    respellings: Vec<(&'static str, &'static str)>,
    /// A group that has joined another is left empty.
    groups: Vec<Group>,
    by_key: HashMap<String, usize>,
}

pub fn group(finder: &CandidateFinder<'_>, candidates: Vec<Candidate>) -> Vec<Group> {
    let side = finder.side;
    let mut grouping = Grouping {
        side,
        respellings: text::spelling_variants(side.language()).collect(),
        groups: Vec::with_capacity(candidates.len()),
        by_key: HashMap::default(),
    };
    for candidate in candidates {
        grouping.add(candidate);
    }
    if text::is_head_final(side.language()) {
        grouping.join_inversions(finder);
    }
    grouping.join_abbreviations(finder);
    let mut groups = grouping.groups;
    groups.retain(|group| !group.spellings.is_empty());
    for group in &mut groups {
        group.spellings.sort_by_key(|spelling| std::cmp::Reverse(spelling.occurrences.len()));
    }
    groups
}

impl Grouping<'_> {
    fn key(&self, words: &[WordId]) -> String {
        let vocabulary = self.side.vocabulary();
        let mut key = String::new();
        for (at, &word) in words.iter().enumerate() {
            let lemma = &vocabulary[vocabulary.lemma(word)];
            // An abbreviation is no spelling of the words that its letters happen to make.
            if abbreviations::is_abbreviation(&lemma.written) && at + 1 == words.len() {
                key.push(' ');
            }
            let mut spelt = lemma.key.to_string();
            for &(variant, usual) in &self.respellings {
                let is_long = || spelt.chars().count() >= SHORTEST_RESPELT;
                match variant.strip_suffix('$') {
                    Some(ending) if spelt.ends_with(ending) && is_long() => {
                        spelt.replace_range(spelt.len() - ending.len().., usual);
                    }
                    None if spelt.contains(variant) && is_long() => {
                        spelt = spelt.replace(variant, usual)
                    }
                    _ => {}
                }
            }
            key.push_str(&spelt);
        }
        key
    }

    fn add(&mut self, candidate: Candidate) -> usize {
        let key = self.key(self.side.words_at(candidate.occurrences[0]));
        let at = *self.by_key.entry(key).or_insert(self.groups.len());
        if at == self.groups.len() {
            self.groups.push(Group { spellings: Vec::new(), abbreviations: Vec::new() });
        }
        self.groups[at].spellings.push(candidate);
        at
    }

    fn find(&self, words: &[WordId]) -> Option<usize> {
        self.by_key.get(&self.key(words)).copied()
    }

    /// Joins *rate of exchange* to *exchange rate*. The modifier must be in the same form in both,
    /// since the *number of pages* is not the *page number*.
    fn join_inversions(&mut self, finder: &CandidateFinder<'_>) {
        let side = self.side;
        let usual_words = |candidate: &Candidate| {
            let variants = side.variants(candidate.occurrences.iter().copied());
            variants.first().map_or(&[][..], |&(at, _)| side.words_at(at))
        };
        for at in 0..self.groups.len() {
            let Some(linked) = self.groups[at].spellings.first() else { continue };
            if linked.shape.joiners != 1 || linked.shape.loose_links > 0 {
                continue;
            }
            let (words, place) = (usual_words(linked), linked.occurrences[0]);
            let classes = &finder.classes.of(place.segment)[place.positions()];
            let Some(joiner) = classes.iter().position(|&class| class == Class::Joiner) else {
                continue;
            };
            let (head, modifier) = (&words[..joiner], &words[joiner + 1..]);
            let key = self.key(words);
            let Some(compound) = self.find(&[modifier, head].concat()).filter(|&other| other != at)
            else {
                continue;
            };
            let has_modifier = |other: &Candidate| {
                let words = usual_words(other);
                words.len() == 1 || words.starts_with(modifier)
            };
            if self.groups[compound].spellings.iter().any(has_modifier) {
                let moved = std::mem::take(&mut self.groups[at].spellings);
                self.groups[compound].spellings.extend(moved);
                self.by_key.insert(key, compound);
            }
        }
    }

    fn join_abbreviations(&mut self, finder: &CandidateFinder<'_>) {
        let vocabulary = self.side.vocabulary();
        for definition in abbreviations::definitions(self.side) {
            let words = self.side.words_at(definition.long);
            let long = self.find(words).unwrap_or_else(|| {
                let uses: Vec<Occurrence> = self.side.occurrences(&Phrase::new(words)).collect();
                self.add(finder.given(&uses))
            });
            let key = &vocabulary[definition.short].key;
            let other_number =
                key.strip_suffix('s').map_or_else(|| format!("{key}s"), str::to_owned);
            let is_short =
                |&word: &WordId| abbreviations::is_abbreviation(&vocabulary[word].written);
            for short in [definition.short]
                .into_iter()
                .chain(vocabulary.by_key(&other_number).filter(is_short))
            {
                if let Some(short) = self.find(&[short]).filter(|&short| short != long)
                    && self.groups[short].abbreviations.is_empty()
                    && !self.groups[long].spellings.is_empty()
                {
                    let moved = std::mem::take(&mut self.groups[short].spellings);
                    self.groups[long].abbreviations.extend(moved);
                }
            }
        }
    }
}
