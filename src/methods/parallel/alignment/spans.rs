//! Reads the translations of one occurrence off the links: runs of target tokens, with weights.
//!
//! Each target token gets a claim to be part of the translation. A run weighs the product of the
//! claims inside it, less for every claim that it leaves out.

use super::Links;
use crate::corpus::{Corpus, Occurrence, WordId};
use crate::text::{TokenKind, is_han};

/// The most tokens that a translation has beyond those of its headword.
const EXTRA_TOKENS: usize = 4;
/// A run may start or end at a token only with at least this claim to be in it.
const EDGE: f32 = 0.05;
/// A token translates a word if it accounts for this share of it.
const CARRIED: f32 = 0.4;
/// What a one-way link is worth against an agreed one.
const ONE_WAY: f32 = 0.05;
/// A token's claim to be in the run is its explained share, times this many times its share of the
/// headword (up to 1), plus [`UNCLAIMED`].
const CLAIM: f32 = 4.0;
const UNCLAIMED: f32 = 0.2;
/// How much it counts against a run that it leaves out a token with such a claim.
const LEFT_OUT: f32 = 0.8;
/// What a token inside a run is worth if nothing else accounts for it.
const FILLER: f32 = 0.7;
/// The weight of a word that merely stands in the segment, with nothing else to account for it.
const BYSTANDER: f32 = 0.01;
/// The share of that which a content word keeps though it is linked elsewhere, as links may err.
const TAKEN_BYSTANDER: f32 = 0.15;

/// A companion needs this many more occurrences than it has to be certain.
const COMPANION_DOUBT: f32 = 1.0;
/// A companion's share of the occurrences counts from here up.
const COMPANION_FLOOR: f32 = 0.2;
/// Companions are looked for in this many occurrences.
const COMPANION_SAMPLE: usize = 24;

/// What the links say of one target token.
#[derive(Clone, Copy, Default)]
struct Opposite {
    /// The share of the token that the headword accounts for.
    explained: f32,
    /// The share of the headword that the token accounts for.
    covers: f32,
    /// How firmly it is linked to other source tokens.
    taken: f32,
    /// The chance that it is part of the translation.
    claim: f32,
    /// Whether it translates one of the content words of a term.
    carries_word: bool,
}

impl Opposite {
    fn free(self) -> f32 {
        (1.0 - self.taken).max(0.0)
    }
}

/// A run of target tokens that may translate an occurrence.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub at: Occurrence,
    /// Roughly the chance that it is the whole translation and no more.
    pub weight: f32,
    /// How much of the headword it accounts for, whatever else it does.
    pub covers: f32,
}

/// Reads the occurrences of one headword after another.
pub struct SpanReader<'a> {
    corpus: &'a Corpus,
    links: &'a Links,
    /// Whether the links were trained on the corpus in its other direction.
    is_reversed: bool,
    opposite: Vec<Opposite>,
    /// The lemmas that keep standing, unlinked, beside the headword's translation, and how surely.
    companions: Vec<(WordId, f32)>,
}

impl<'a> SpanReader<'a> {
    pub fn new(corpus: &'a Corpus, links: &'a Links) -> Self {
        Self { corpus, links, is_reversed: false, opposite: Vec::new(), companions: Vec::new() }
    }

    /// A reader for a `swapped` corpus, of `links` that were trained before it was swapped.
    pub fn reversed(swapped: &'a Corpus, links: &'a Links) -> Self {
        Self { is_reversed: true, ..Self::new(swapped, links) }
    }

    /// Prepares for a headword's occurrences. Agreement links one word to one, so it leaves out
    /// the *park* of *amusement park*; that the word is there each time, unexplained, gives it away.
    pub fn find_companions(&mut self, occurrences: &[Occurrence]) {
        let target = self.corpus.target();
        self.companions.clear();
        let sample =
            occurrences.iter().step_by(occurrences.len().div_ceil(COMPANION_SAMPLE).max(1));
        let mut found: Vec<(WordId, f32)> = Vec::new();
        for &occurrence in sample.clone() {
            self.look_opposite(occurrence);
            let (tokens, opposite) = (target.tokens(occurrence.segment), &self.opposite);
            let word = |at: usize| &target.vocabulary()[tokens[at]];
            let core = (0..tokens.len())
                .max_by(|&a, &b| opposite[a].covers.total_cmp(&opposite[b].covers));
            let Some(core) = core.filter(|&core| opposite[core].covers > 0.2) else { continue };
            let mut walk = |away: &mut dyn Iterator<Item = usize>| {
                let open =
                    |&at: &usize| word(at).kind == TokenKind::Word && opposite[at].free() > 0.4;
                for at in away.take(3).take_while(open).filter(|&at| word(at).is_content()) {
                    match found.iter_mut().find(|(lemma, _)| *lemma == word(at).lemma) {
                        Some((_, times)) => *times += opposite[at].free(),
                        None => found.push((word(at).lemma, opposite[at].free())),
                    }
                }
            };
            walk(&mut (0..core).rev());
            walk(&mut (core + 1..tokens.len()));
        }
        let all = sample.len() as f32 + COMPANION_DOUBT;
        let sureness = |times: f32| (times / all - COMPANION_FLOOR) / (1.0 - COMPANION_FLOOR);
        found.retain(|&(_, times)| times > 1.0 && sureness(times) > 0.0);
        self.companions
            .extend(found.into_iter().map(|(lemma, times)| (lemma, sureness(times).min(1.0))));
    }

    /// Sums the links of an occurrence's segment by target token.
    fn look_opposite(&mut self, occurrence: Occurrence) {
        let (source, target) = (self.corpus.source(), self.corpus.target());
        let headword = source.words_at(occurrence);
        // The grammatical words inside a term need no translation of their own.
        let matters = |at: usize| {
            at == 0 || at + 1 == headword.len() || source.vocabulary()[headword[at]].is_content()
        };
        let each = 1.0 / (0..headword.len()).filter(|&at| matters(at)).count() as f32;
        let tokens = target.tokens(occurrence.segment);
        self.opposite.clear();
        self.opposite.resize(tokens.len(), Opposite::default());
        for &link in self.links.of(occurrence.segment) {
            let link = if self.is_reversed { link.reversed() } else { link };
            let opposite = &mut self.opposite[usize::from(link.target)];
            let at = usize::from(link.source).wrapping_sub(occurrence.start as usize);
            if at >= headword.len() {
                opposite.taken += link.strength();
                continue;
            }
            opposite.explained = (opposite.explained + link.target_share()).min(1.0);
            opposite.covers += if matters(at) { each * link.source_share() } else { 0.0 };
            opposite.carries_word |= headword.len() > 1
                && link.source_share() > CARRIED
                && source.vocabulary()[headword[at]].is_content();
            opposite.claim = opposite.explained * (UNCLAIMED + CLAIM * opposite.covers).min(1.0);
        }
        for &(lemma, sureness) in &self.companions {
            for (opposite, _) in self
                .opposite
                .iter_mut()
                .zip(tokens)
                .filter(|(_, word)| target.vocabulary().lemma(**word) == lemma)
            {
                opposite.claim += (1.0 - opposite.claim) * sureness * opposite.free();
            }
        }
    }

    /// Calls `emit` for each run that may translate `occurrence`; with `bystanders`, for every
    /// other free word of the segment too.
    pub fn read(&mut self, occurrence: Occurrence, bystanders: bool, mut emit: impl FnMut(Span)) {
        self.look_opposite(occurrence);
        let (source, target) = (self.corpus.source(), self.corpus.target());
        let (segment, opposite) = (occurrence.segment, &self.opposite);
        let tokens = target.tokens(segment);
        let word = |position: usize| &target.vocabulary()[tokens[position]];

        // A translation has a grammatical word at its edge only if the headword has one, or if
        // that word translates a content word, as *eigene* does in *eigene Mittel*.
        let headword = source.words_at(occurrence);
        let edges = [headword[0], headword[headword.len() - 1]];
        let grammatical = edges.iter().any(|&edge| !source.vocabulary()[edge].is_content());
        // A single Chinese character after a number counts things, and belongs to the number.
        let is_classifier = |at: usize| {
            let is_counted = at > 0 && word(at - 1).kind == TokenKind::Number;
            is_counted && word(at).key.starts_with(is_han) && word(at).key.chars().count() == 1
        };
        let counts = |at: usize| {
            word(at).kind == TokenKind::Word
                && (opposite[at].carries_word
                    || (grammatical || !word(at).stop) && !is_classifier(at))
        };
        let is_edge = |at: usize| opposite[at].claim >= EDGE && counts(at);
        let left_out = |at: usize| {
            if counts(at) { 1.0 - LEFT_OUT * opposite[at].claim } else { 1.0 }
        };
        let linked = |at: &usize| opposite[*at].claim + opposite[*at].covers > 0.0;
        let all_left_out: f32 = (0..tokens.len()).filter(linked).map(left_out).product();
        let span = |first: usize, last: usize, weight, covers| Span {
            at: Occurrence { segment, start: first as u32, length: (last + 1 - first) as u32 },
            weight,
            covers,
        };
        for first in (0..tokens.len()).filter(|at| bystanders || linked(at)) {
            let Opposite { explained, covers, claim, .. } = opposite[first];
            if word(first).kind != TokenKind::Word {
                continue;
            }
            let mut outside = all_left_out / left_out(first);
            let least = if word(first).is_content() { TAKEN_BYSTANDER } else { 0.0 };
            let standing_by =
                if bystanders { BYSTANDER * opposite[first].free().max(least) } else { 0.0 };
            let alone = (explained * explained.sqrt() * covers + ONE_WAY * (explained + covers))
                * outside
                + standing_by;
            emit(span(first, first, alone, covers));
            if !is_edge(first) {
                continue;
            }
            let (mut inside, mut covered) = (claim, covers);
            for last in (first + 1..tokens.len()).take(headword.len() + EXTRA_TOKENS - 1) {
                let here = opposite[last];
                if word(last).kind == TokenKind::Symbol || inside < 0.02 {
                    break;
                }
                covered += here.covers;
                outside /= left_out(last);
                if is_edge(last) {
                    emit(span(first, last, inside * here.claim * covered * outside, covered));
                }
                let filler = if word(last).is_content() { FILLER / 4.0 } else { FILLER };
                inside *= here.claim.max(filler * here.free());
            }
        }
    }
}
