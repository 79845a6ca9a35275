//! Ranks the uses of a word by how well they would serve as a dictionary's examples.
//!
//! It follows GDEX (Kilgarriff, Husák, McAdam, Rundell and Rychlý 2008): a score starts at 1, and
//! each flaw multiplies it by a factor below 1. A good example is one whole sentence of middling
//! length, in common words, with a typical collocate, and with no markup and no pronoun that points
//! outside it. In parallel text the word must also be firmly linked to its translation, and the rest
//! of the sentence closely translated. The best are then varied, by marking down each for its
//! likeness to those already chosen. The factors are set by judgement, not fitted.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::collocates::log_dice;
use super::translator::Translator;
use super::{Concordancer, SideId, spread};
use crate::corpus::{Occurrence, Phrase, SegmentId, Side, WordId};
use crate::text::{self, Casing, TokenKind, is_unspaced};

/// So many uses are scored, spread over the corpus. The others follow them in its order.
const SCORED: usize = 4000;
/// So many of the best are put in a varied order.
const VARIED: usize = 60;

/// The number of words that makes the best example.
const IDEAL_WORDS: std::ops::RangeInclusive<f32> = 8.0..=16.0;
/// Beyond the ideal length, a score halves with every so many words more, or fewer.
const HALVING_LONGER: f32 = 9.0;
const HALVING_SHORTER: f32 = 2.5;
/// A word is rare if the corpus has it less than this often in a million tokens.
const RARE_PER_MILLION: f32 = 8.0;
/// Collocates are looked for within this many tokens of the word.
const COLLOCATE_WINDOW: usize = 3;

const NO_CAPITAL: f32 = 0.5;
const NO_FULL_STOP: f32 = 0.4;
const QUESTION_OR_CRY: f32 = 0.85;
const UNBALANCED: f32 = 0.5;
const OPENS_WITH_ANAPHOR: f32 = 0.55;
const NO_COLLOCATE: f32 = 0.75;
const INSIDE_HYPHENATED_WORD: f32 = 0.5;
// These count once for each token that has the flaw.
const MARKUP: f32 = 0.4;
const INNER_STOP: f32 = 0.65;
const INNER_PUNCTUATION: f32 = 0.85;
const COMMA: f32 = 0.94;
const NUMBER: f32 = 0.85;
const NAME: f32 = 0.9;
const RARE_WORD: f32 = 0.9;
const ANAPHOR: f32 = 0.88;
const REPEATED_HEADWORD: f32 = 0.7;

const FULL_STOPS: [char; 6] = ['.', '。', '।', '۔', '։', '።'];
const OTHER_STOPS: [char; 5] = ['?', '!', '？', '！', '؟'];
const CLOSERS: [char; 8] = ['"', '”', '“', '»', '«', '’', '」', ')'];

/// Scores the uses of one word, phrase or query.
pub(super) struct Gdex<'a> {
    concordancer: &'a Concordancer,
    side: SideId,
    uses: &'a [Occurrence],
    /// The translation that the examples are to show, if there is a particular one.
    translation: Option<&'a Phrase>,
    /// The words that point to an earlier sentence.
    anaphors: HashSet<WordId>,
    /// The words that tie a sentence to an earlier one when they open it.
    connectives: HashSet<WordId>,
    /// How typical each neighbouring lemma is, from 0 to 1.
    collocates: HashMap<WordId, f32>,
    /// Whether a capital marks a name, as it does not in German.
    capitals_mark_names: bool,
}

/// The lemmas of the content words near an occurrence.
fn neighbours(side: &Side, at: Occurrence) -> impl Iterator<Item = WordId> {
    let (tokens, positions) = (side.tokens(at.segment), at.positions());
    let before = tokens[..positions.start].iter().rev().take(COLLOCATE_WINDOW);
    let near = before.chain(tokens[positions.end..].iter().take(COLLOCATE_WINDOW));
    near.map(|&word| &side.vocabulary()[word])
        .filter(|word| word.is_content())
        .map(|word| word.lemma)
}

/// The logDice of each lemma that is a neighbour more than once, as a share of the highest.
fn typical_neighbours(side: &Side, uses: &[Occurrence]) -> HashMap<WordId, f32> {
    let sample = spread(uses, SCORED);
    let scale = uses.len() as f32 / sample.len() as f32;
    let mut scores: HashMap<WordId, f32> = HashMap::default();
    for lemma in sample.flat_map(|&at| neighbours(side, at)) {
        *scores.entry(lemma).or_default() += 1.0;
    }
    scores.retain(|_, together| *together > 1.0);
    for (&lemma, score) in &mut scores {
        let frequency = side.vocabulary().lemma_count(lemma) as f32;
        *score = log_dice(*score * scale, uses.len() as f32, frequency).max(0.0);
    }
    let highest = scores.values().copied().fold(1.0, f32::max);
    scores.values_mut().for_each(|score| *score /= highest);
    scores
}

/// Whether the text begins, ends and closes its brackets as a sentence does.
fn wholeness(text: &str) -> f32 {
    let opening = text.trim_start_matches(['¿', '¡']);
    let ending = text.trim_end_matches(CLOSERS).trim_end();
    let count = |marks: &[char]| text.matches(marks).count();
    let mut score = 1.0;
    if !opening.starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase()) {
        score *= NO_CAPITAL;
    }
    if ending.ends_with(OTHER_STOPS) {
        score *= QUESTION_OR_CRY;
    } else if !ending.ends_with(FULL_STOPS) || ending.ends_with("..") {
        score *= NO_FULL_STOP;
    }
    let quotes = count(&['"', '“', '”', '„', '«', '»', '「', '」']);
    if quotes % 2 == 1 || count(&['(', '[', '（']) != count(&[')', ']', '）']) {
        score *= UNBALANCED;
    }
    score
}

fn length_factor(words: f32) -> f32 {
    let (short, long) = (IDEAL_WORDS.start() - words, words - IDEAL_WORDS.end());
    0.5f32.powf(short.max(0.0) / HALVING_SHORTER + long.max(0.0) / HALVING_LONGER)
}

/// What a symbol inside a sentence costs.
fn symbol_factor(symbol: &str) -> f32 {
    match symbol {
        "," | "、" | "，" | "،" => COMMA,
        _ if symbol.chars().count() > 1 => MARKUP,
        _ if symbol.starts_with(FULL_STOPS) || symbol.starts_with(OTHER_STOPS) => INNER_STOP,
        _ if "-–—:;()'’‘„%「；：（）".contains(symbol) || symbol.starts_with(CLOSERS) => {
            INNER_PUNCTUATION
        }
        _ => MARKUP,
    }
}

fn content_lemmas(side: &Side, segment: SegmentId) -> HashSet<WordId> {
    let words = side.tokens(segment).iter().map(|&word| &side.vocabulary()[word]);
    words.filter(|word| word.is_content()).map(|word| word.lemma).collect()
}

impl<'a> Gdex<'a> {
    pub fn new(
        concordancer: &'a Concordancer,
        side: SideId,
        uses: &'a [Occurrence],
        translation: Option<&'a Phrase>,
    ) -> Self {
        let text = concordancer.side(side);
        let (language, known) = (text.language(), |word| text.vocabulary().readings(word));
        Self {
            concordancer,
            side,
            uses,
            translation,
            anaphors: text::anaphors(language).flat_map(known).collect(),
            connectives: text::connectives(language).flat_map(known).collect(),
            collocates: typical_neighbours(text, uses),
            capitals_mark_names: !matches!(language.primary(), "de" | "lb"),
        }
    }

    /// The indices of all the uses, the best example first.
    pub fn ranking(&self) -> Vec<usize> {
        let stride = self.uses.len().div_ceil(SCORED).max(1);
        let translator = || self.concordancer.translator(self.side, self.uses);
        let mut scored: Vec<(usize, f32)> = ((0..self.uses.len()).into_par_iter().step_by(stride))
            .map_init(translator, |translator, at| (at, self.score(self.uses[at], translator)))
            .collect();
        scored.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let varied = VARIED.min(scored.len());
        self.vary(&mut scored[..varied]);
        let unscored = (0..self.uses.len()).filter(|at| at % stride != 0);
        scored.into_iter().map(|(at, _)| at).chain(unscored).collect()
    }

    /// Reorders the best uses greedily. Each counts less by its overlap with an earlier one.
    fn vary(&self, best: &mut [(usize, f32)]) {
        let side = self.concordancer.side(self.side);
        let context = |&(at, _): &(usize, f32)| {
            let mut lemmas = content_lemmas(side, self.uses[at].segment);
            for &word in side.words_at(self.uses[at]) {
                lemmas.remove(&side.vocabulary().lemma(word));
            }
            lemmas
        };
        let mut contexts: Vec<_> = best.iter().map(context).collect();
        let mut overlaps = vec![0.0f32; best.len()];
        for place in 0..best.len() {
            let merit = |&at: &usize| {
                let (_, score) = best[at];
                score * (1.0 - overlaps[at])
            };
            let left = (place..best.len()).rev();
            let next = left.max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or(place);
            best[place..=next].rotate_right(1);
            contexts[place..=next].rotate_right(1);
            overlaps[place..=next].rotate_right(1);
            for later in place + 1..best.len() {
                let (chosen, other) = (&contexts[place], &contexts[later]);
                let shared = chosen.intersection(other).count() as f32;
                let dice = 2.0 * shared / (chosen.len() + other.len() + 1) as f32;
                overlaps[later] = overlaps[later].max(dice);
            }
        }
    }

    fn score(&self, at: Occurrence, translator: &mut Translator<'_>) -> f32 {
        let side = self.concordancer.side(self.side);
        let typicality = neighbours(side, at).filter_map(|lemma| self.collocates.get(&lemma));
        let typicality = typicality.copied().fold(0.0, f32::max);
        let mut score = wholeness(side.text(at.segment))
            * self.readability(at)
            * (NO_COLLOCATE + (1.0 - NO_COLLOCATE) * typicality);
        if side.is_hyphenated(at.segment, at.positions().start)
            || side.is_hyphenated(at.segment, at.positions().end)
        {
            score *= INSIDE_HYPHENATED_WORD;
        }
        if self.concordancer.is_parallel() {
            let other = self.concordancer.side(self.side.opposite());
            score *= wholeness(other.text(at.segment)).sqrt() * self.closeness(at.segment);
        }
        if self.concordancer.has_links() {
            score *= self.link_factor(at, translator);
        }
        score
    }

    /// What the sentence's length and each of its other tokens cost.
    fn readability(&self, at: Occurrence) -> f32 {
        let side = self.concordancer.side(self.side);
        let (vocabulary, tokens) = (side.vocabulary(), side.tokens(at.segment));
        let rare_below = (side.token_count() as f32 * RARE_PER_MILLION / 1e6).max(2.0);
        let (mut score, mut words) = (1.0, 0.0);
        for (position, &id) in tokens.iter().enumerate() {
            let word = &vocabulary[id];
            // Unspaced scripts are cut into smaller words, their particles and endings among them.
            words += match word.kind {
                TokenKind::Symbol => 0.0,
                _ if word.key.starts_with(is_unspaced) => 0.8,
                _ => 1.0,
            };
            let is_anaphor = self.anaphors.contains(&id);
            score *= match word.kind {
                _ if at.positions().contains(&position) => 1.0,
                TokenKind::Symbol if position + 1 == tokens.len() => 1.0,
                TokenKind::Symbol => symbol_factor(&word.key),
                TokenKind::Number => NUMBER,
                _ if position == 0 && (is_anaphor || self.connectives.contains(&id)) => {
                    OPENS_WITH_ANAPHOR
                }
                _ if is_anaphor => ANAPHOR,
                _ if !word.is_content() => 1.0,
                _ if (vocabulary.lemma_count(id) as f32) < rare_below => RARE_WORD,
                _ if self.capitals_mark_names && word.casing == Casing::Capitalised => NAME,
                _ => 1.0,
            };
        }
        let repeats = side.find_words(at.segment, side.words_at(at)).skip(1).count();
        score * length_factor(words) * REPEATED_HEADWORD.powi(repeats as i32)
    }

    /// How fully the two sides of a segment translate each other, from 0 to 1: the share of their
    /// content words that are linked or, with no links, how well their lengths agree.
    fn closeness(&self, segment: SegmentId) -> f32 {
        let sides = SideId::BOTH.map(|side| self.concordancer.side(side));
        let Some(links) = &self.concordancer.links else {
            let [source, target] =
                sides.map(|side| side.tokens(segment).len() as f32 / side.token_count() as f32);
            return source.min(target) / source.max(target).max(f32::MIN_POSITIVE);
        };
        let mut linked = sides.map(|side| vec![0.0f32; side.tokens(segment).len()]);
        for link in links.of(segment) {
            let firmness = link.strength().sqrt();
            linked[0][usize::from(link.source)] += firmness;
            linked[1][usize::from(link.target)] += firmness;
        }
        let share = |(side, linked): (&&Side, &Vec<f32>)| {
            let tokens = side.tokens(segment).iter().zip(linked);
            let content = tokens.filter(|(word, _)| side.vocabulary()[**word].is_content());
            let sum: f32 = content.clone().map(|(_, firmness)| firmness.min(1.0)).sum();
            (sum + 0.5) / (content.count() as f32 + 0.5)
        };
        sides.iter().zip(&linked).map(share).product::<f32>().powf(0.75)
    }

    /// How surely the use is linked to the wanted translation, or to any if none is wanted.
    fn link_factor(&self, at: Occurrence, translator: &mut Translator<'_>) -> f32 {
        const UNLINKED: f32 = 0.1;
        let other = self.concordancer.side(self.side.opposite());
        let is_wanted = |span: Occurrence| {
            let mut wanted = self.translation.iter().map(|it| other.find_in(at.segment, it));
            wanted.all(|mut places| places.any(|place| place == span))
        };
        let mut sureness = 0.0f32;
        translator.candidates(at, false, |span, weight| {
            if weight > sureness && is_wanted(span) {
                sureness = weight.min(1.0);
            }
        });
        UNLINKED + (1.0 - UNLINKED) * sureness.sqrt()
    }
}
