//! Finds the words and runs of words that could be terms, and counts how they are used.
//!
//! Given a first word, it gives every candidate that starts with it. The word's occurrences are
//! sorted by the words that follow, as in a suffix array, so that every run of words is one slice.
//! A run is kept if it has the [shape](super::pattern) of a term, recurs often enough for that
//! shape, and is no fragment of one longer run.

use super::classes::{Class, Classes, Profile};
use super::pattern::{self, Shape};
use crate::corpus::{Occurrence, Phrase, Side, WordId};
use crate::text::{PartOfSpeech, TokenKind};

/// The most tokens in a term.
pub const LONGEST: usize = 7;
/// The most words in a term that has not recurred.
const LONGEST_RARE: usize = 4;
/// So many uses show that a long or loosely linked phrase is a fixed one.
const RECURRENT: usize = 3;
/// A run is a fragment if one and the same neighbour continues this share of its occurrences.
const FRAGMENT: f32 = 0.8;
/// The same for a single word, which is likelier to have a life of its own.
const WORD_FRAGMENT: f32 = 0.9;
/// A run cuts a term if this share of its uses go on into one that has so many times its uses.
const CUTTING: f32 = 0.6;
const FAR_COMMONER: usize = 4;
/// The outer words of a term meet at least this many times as often as by chance.
const LEAST_LIFT: f32 = 4.0;
/// Without tags, a run's uses times its [noun likeness](Candidate::noun_likeness) must reach this.
const LEAST_NOUN_EVIDENCE: f32 = 0.4;
/// Burstiness looks at passages of this many segments.
const PASSAGE: usize = 20;

/// No word: the run cannot go on here.
const END: u32 = u32::MAX;

/// One occurrence of a first word.
#[derive(Clone, Copy)]
struct Start {
    at: Occurrence,
    /// The lemmas from here on, as far as a term could reach, and one more.
    following: [u32; LONGEST + 1],
    /// The lemma before it, if a noun phrase could reach back to that.
    before: u32,
}

/// A word or a run of words, with what its uses show.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// In the order of the text.
    pub occurrences: Vec<Occurrence>,
    /// The number of its content words, of which a hyphenated one is one.
    pub words: usize,
    pub shape: Shape,
    /// Its uses, each weighed by how much its segment is [prose](super::prose).
    pub prose_uses: f32,
    /// The same for the uses in which it is a whole noun phrase, and no part of a longer one.
    pub whole_uses: f32,
    /// How far it keeps to its own passages, from 0 for one strewn at random to nearly 1. A text's
    /// own vocabulary comes in bursts and general words do not (Church and Gale 1995).
    pub burstiness: f32,
    /// Without tags, how far it stands where nouns do, from 0 to 1. With tags it is 1.
    pub noun_likeness: f32,
    pub part_of_speech: Option<PartOfSpeech>,
}

pub struct CandidateFinder<'a> {
    pub side: &'a Side,
    pub classes: &'a Classes<'a>,
    pub segment_weights: &'a [f32],
    /// The fewest uses of a run of several words, and of one hyphenated word.
    pub min_count: usize,
    pub min_word_count: usize,
}

impl CandidateFinder<'_> {
    /// The word itself unless it is a fragment, and the terms that start with it.
    pub fn starting_with(&self, lemma: WordId) -> Vec<Candidate> {
        let word = &self.side.vocabulary()[lemma];
        if word.kind != TokenKind::Word {
            return Vec::new();
        }
        // A function word starts a term only before a hyphen, as in "T-shirt" and "on-site".
        let opens = |at: &Occurrence| {
            !word.stop || self.side.is_hyphenated(at.segment, at.start as usize + 1)
        };
        let uses: Vec<Occurrence> = self.side.occurrences(&Phrase::new([lemma])).collect();
        let mut starts: Vec<Start> =
            uses.iter().copied().filter(opens).map(|at| self.start(at)).collect();
        let mut found = Vec::new();
        if word.stop {
            found.extend(self.function_word(lemma, uses));
        } else if !starts.is_empty() {
            found.extend(self.word(&starts));
        }
        starts.retain(|start| !self.is_tied(start, 0));
        starts.sort_by_key(|start| start.following);
        self.collect_runs(&starts, 2, &mut found);
        found
    }

    /// A run that the text shows to be a term, whatever its shape.
    pub fn given(&self, occurrences: &[Occurrence]) -> Candidate {
        let starts: Vec<Start> = occurrences.iter().map(|&at| self.start(at)).collect();
        self.measure(&starts, occurrences[0].length as usize, Shape::default())
    }

    fn start(&self, at: Occurrence) -> Start {
        let (tokens, first) = (self.side.tokens(at.segment), at.start as usize);
        let classes = self.classes.of(at.segment);
        let lemma = |position: usize| self.side.vocabulary().lemma(tokens[position]).index() as u32;
        let mut following = [END; LONGEST + 1];
        let reach = (first..tokens.len()).take_while(|&at| classes[at] != Class::Other);
        following.iter_mut().zip(reach).for_each(|(slot, position)| *slot = lemma(position));
        let before = first.checked_sub(1).filter(|&at| classes[at].is_nominal()).map_or(END, lemma);
        Start { at, following, before }
    }

    fn is_tied(&self, start: &Start, offset: usize) -> bool {
        self.classes.is_tied(start.at.segment, start.at.start as usize + offset)
    }

    /// The classes from a start to the end of its segment.
    fn classes_from(&self, start: &Start) -> &[Class] {
        &self.classes.of(start.at.segment)[start.at.start as usize..]
    }

    /// Whether the noun phrase goes on after `length` tokens.
    fn goes_on(&self, start: &Start, length: usize) -> bool {
        match self.classes_from(start).get(length) {
            Some(Class::Adjective) => self.classes.adjectives_follow,
            next => next.is_some_and(|class| class.is_nominal()),
        }
    }

    fn word(&self, starts: &[Start]) -> Option<Candidate> {
        let candidate = self.measure(starts, 1, Shape::default());
        let tied = starts.iter().filter(|start| self.is_tied(start, 0) || self.is_tied(start, 1));
        let is_fragment = tied.count() as f32 >= WORD_FRAGMENT * starts.len() as f32
            || self.is_fragment(starts, 1, WORD_FRAGMENT);
        // A tagger knows that "prime" is a word, though the text has it only in "prime minister".
        let is_word = matches!(
            candidate.part_of_speech,
            Some(tag) if tag != PartOfSpeech::ProperNoun && tag != PartOfSpeech::Other
        );
        (is_word || !is_fragment).then_some(candidate)
    }

    /// A word of the stop list, which a general dictionary has too. Only tags tell it from a piece
    /// of another word, and an article has no translation to find.
    fn function_word(&self, lemma: WordId, occurrences: Vec<Occurrence>) -> Option<Candidate> {
        let part_of_speech = self.side.vocabulary().word_class(lemma).part_of_speech?;
        let is_bound = |at: &&Occurrence| {
            let position = at.start as usize;
            self.classes.of(at.segment)[position] == Class::Article
                || (position..position + 2).any(|joint| self.side.is_glued(at.segment, joint))
        };
        let sample = occurrences.iter().step_by(occurrences.len().div_ceil(32).max(1));
        let uses = occurrences.len() as f32;
        (2 * sample.clone().filter(is_bound).count() < sample.len()).then_some(Candidate {
            occurrences,
            words: 1,
            shape: Shape::default(),
            prose_uses: uses,
            whole_uses: 0.0,
            burstiness: 0.0,
            noun_likeness: 1.0,
            part_of_speech: Some(part_of_speech),
        })
    }

    /// Judges each run of `length` tokens among `starts`, which share one less, and its longer ones.
    fn collect_runs(&self, starts: &[Start], length: usize, found: &mut Vec<Candidate>) {
        for run in starts.chunk_by(|a, b| a.following[length - 1] == b.following[length - 1]) {
            let is_hyphenated = |start: &Start| self.is_one_word(start, length);
            let recurs = run.len() >= self.min_count
                || run.len() >= self.min_word_count && run.iter().all(is_hyphenated);
            if run[0].following[length - 1] != END && recurs {
                found.extend(self.term(run, length));
                if length < LONGEST {
                    self.collect_runs(run, length + 1, found);
                }
            }
        }
    }

    fn is_one_word(&self, start: &Start, length: usize) -> bool {
        let at = start.at.start as usize;
        at + length <= self.side.tokens(start.at.segment).len()
            && (1..length).all(|offset| self.is_tied(start, offset))
    }

    fn term(&self, starts: &[Start], length: usize) -> Option<Candidate> {
        let is_one_word = |start: &Start| self.is_one_word(start, length);
        let shape_of = |start: &Start| match is_one_word(start) {
            true => Some(Shape::default()),
            false => {
                pattern::shape(&self.classes_from(start)[..length], self.classes.adjectives_follow)
            }
        };
        let fits = |start: &&Start| !self.is_tied(start, length) && shape_of(start).is_some();
        let starts: Vec<Start> = starts.iter().filter(fits).copied().collect();
        let shape = shape_of(starts.first()?)?;
        let is_loose = shape.loose_links > 0 || shape.joiners > 1;
        let is_hyphenated =
            2 * starts.iter().filter(|start| is_one_word(start)).count() > starts.len();
        let needed = match (is_hyphenated, is_loose) {
            (true, _) => self.min_word_count,
            (false, true) => self.min_count.max(RECURRENT),
            (false, false) => self.min_count,
        };
        if starts.len() < needed
            || !is_hyphenated
                && (self.is_headless(&starts, length)
                    || self.cuts_a_term(&starts, length)
                    || self.is_fragment(&starts, length, FRAGMENT))
        {
            return None;
        }
        let candidate = self.measure(&starts, length, shape);
        let words = self.side.words_at(candidate.occurrences[0]);
        let [first, last] =
            [0, length - 1].map(|at| self.side.vocabulary().lemma_count(words[at]) as f32);
        let uses = starts.len() as f32;
        let attracts = uses * self.side.token_count() as f32 >= LEAST_LIFT * first * last;
        let is_proven = candidate.words <= LONGEST_RARE || starts.len() >= RECURRENT;
        let is_nominal = candidate.noun_likeness * uses >= LEAST_NOUN_EVIDENCE;
        (is_hyphenated || attracts && is_proven && is_nominal).then_some(candidate)
    }

    /// Whether a run always leads on to one of a few nouns, and so lacks its head, as *various
    /// member* does. One that modifies many nouns is a unit, as *asset management* is.
    fn is_headless(&self, starts: &[Start], length: usize) -> bool {
        let heads = starts.chunk_by(|a, b| a.following[length] == b.following[length]);
        starts.iter().all(|start| self.goes_on(start, length)) && heads.count() < RECURRENT
    }

    /// Whether a run mostly ends in the first half of a far commoner term, as *various member*
    /// does in *member state*.
    fn cuts_a_term(&self, starts: &[Start], length: usize) -> bool {
        let heads = starts.chunk_by(|a, b| a.following[length] == b.following[length]);
        let mut usual = heads.filter(|same| same.len() as f32 >= CUTTING * starts.len() as f32);
        usual.find(|same| same.len() > 1 && self.goes_on(&same[0], length)).is_some_and(|same| {
            let words = [length - 1, length].map(|at| WordId::new(same[0].following[at] as usize));
            self.side.occurrences(&Phrase::new(words)).nth(FAR_COMMONER * starts.len()).is_some()
        })
    }

    /// Whether one and the same neighbour continues this `share` of a run's uses, and it hardly
    /// ever stands alone.
    fn is_fragment(&self, starts: &[Start], length: usize, share: f32) -> bool {
        let stands_alone = |start: &&Start| start.before == END && !self.goes_on(start, length);
        if length > 1 && starts.iter().filter(stands_alone).nth(1).is_some() {
            return false;
        }
        let needed = ((share * starts.len() as f32).ceil() as usize).max(self.min_count.max(2));
        let is_continued = |neighbour: &dyn Fn(&Start) -> u32| {
            let mut all: Vec<_> =
                starts.iter().map(neighbour).filter(|&word| word != END).collect();
            all.len() >= needed && {
                all.sort_unstable();
                all.chunk_by(|a, b| a == b).any(|same| same.len() >= needed)
            }
        };
        let after =
            |start: &Start| if self.goes_on(start, length) { start.following[length] } else { END };
        is_continued(&|start| start.before) || is_continued(&after)
    }

    fn measure(&self, starts: &[Start], length: usize, shape: Shape) -> Candidate {
        let placed = |start: &Start| Occurrence { length: length as u32, ..start.at };
        let mut occurrences: Vec<Occurrence> = starts.iter().map(placed).collect();
        occurrences.sort_unstable_by_key(|at| (at.segment, at.start));
        let first = &starts[0];
        let opens_word = |&offset: &usize| {
            offset == 0
                || self.classes_from(first)[offset].is_nominal() && !self.is_tied(first, offset)
        };
        let words = (0..length).filter(opens_word).count();
        let part_of_speech = match words {
            _ if !self.classes.is_tagged => None,
            1 => self.commonest_tag(&occurrences),
            _ => Some(PartOfSpeech::Noun),
        };
        // Only a noun can be part of a longer noun phrase without being a term in its own right.
        let is_noun =
            matches!(part_of_speech, None | Some(PartOfSpeech::Noun | PartOfSpeech::ProperNoun));
        let is_whole = |start: &&Start| {
            let is_free = !self.is_tied(start, 0) && !self.is_tied(start, length);
            is_free && (!is_noun || start.before == END && !self.goes_on(start, length))
        };
        let weight = |start: &Start| self.segment_weights[start.at.segment.index()];
        Candidate {
            words,
            shape,
            prose_uses: starts.iter().map(weight).sum(),
            whole_uses: starts.iter().filter(is_whole).map(weight).sum(),
            burstiness: self.burstiness(&occurrences),
            noun_likeness: if self.classes.is_tagged {
                1.0
            } else {
                self.noun_likeness(&occurrences)
            },
            part_of_speech,
            occurrences,
        }
    }

    /// The tag that a word has most often. A hyphenated word is a noun if any use of it ends a noun
    /// phrase, and else an adjective.
    fn commonest_tag(&self, occurrences: &[Occurrence]) -> Option<PartOfSpeech> {
        if occurrences[0].length > 1 {
            let is_head = |at: &Occurrence| {
                let classes = &self.classes.of(at.segment)[at.positions().end - 1..];
                classes[0] == Class::Noun && classes.get(1) != Some(&Class::Noun)
            };
            let is_noun = occurrences.iter().any(is_head);
            return Some(if is_noun { PartOfSpeech::Noun } else { PartOfSpeech::Adjective });
        }
        let mut votes: Vec<(PartOfSpeech, usize)> = Vec::new();
        let tag = |at: &Occurrence| self.side.part_of_speech(at.segment, at.start as usize);
        for tag in occurrences.iter().filter_map(tag) {
            match votes.iter_mut().find(|(known, _)| *known == tag) {
                Some((_, count)) => *count += 1,
                None => votes.push((tag, 1)),
            }
        }
        votes.into_iter().max_by_key(|&(_, count)| count).map(|(tag, _)| tag)
    }

    fn burstiness(&self, occurrences: &[Occurrence]) -> f32 {
        let passages = self.side.segment_count().div_ceil(PASSAGE) as f32;
        let passage = |at: &Occurrence| at.segment.index() / PASSAGE;
        let reached = occurrences.chunk_by(|a, b| passage(a) == passage(b)).count() as f32;
        let by_chance = passages * (1.0 - (-(occurrences.len() as f32) / passages).exp());
        (1.0 - (reached + 1.0) / (by_chance + 1.0)).max(0.0)
    }

    /// A noun phrase holds no word that takes an object, ends in a word that follows articles or
    /// precedes punctuation, and starts with one that follows articles.
    fn noun_likeness(&self, occurrences: &[Occurrence]) -> f32 {
        const USUAL_SHARE: f32 = 0.2;
        let sample = occurrences.iter().step_by(occurrences.len().div_ceil(32));
        let mean = |offset: usize, share: fn(Profile) -> f32| {
            let of_use =
                |&at: &Occurrence| share(self.classes.profile(self.side.words_at(at)[offset]));
            sample.clone().map(of_use).sum::<f32>() / sample.len() as f32
        };
        let classes = &self.classes.of(occurrences[0].segment)[occurrences[0].positions()];
        let verbless: f32 = (0..classes.len())
            .filter(|&offset| classes[offset].is_nominal())
            .map(|offset| (1.15 - 5.0 * mean(offset, |form| form.before_article)).clamp(0.05, 1.0))
            .product();
        let ends = mean(classes.len() - 1, |form| form.closing + form.after_article) / USUAL_SHARE;
        let opens = match self.classes.has_articles {
            true => 0.15 + mean(0, |form| form.after_article) / USUAL_SHARE,
            false => 1.0,
        };
        verbless * ends.min(1.0) * opens.min(1.0)
    }
}
