//! Context vectors: one side of a corpus in, a sparse vector for each word or term and window out.
//!
//! A dimension is a stem, and its value is the positive pointwise mutual information of that stem
//! with the word. There is one vector for each of five windows, from the next word to the segments
//! nearby. Compounds count as their parts, so that *Tabellenzelle* gives the same contexts as
//! *table cell*.

use foldhash::HashSet;

use crate::corpus::{Compounds, Phrase, Rows, SegmentId, Side, WordId};
use crate::methods::comparable::sparse::{Sparse, summed};
use crate::methods::keep_best;

/// The context that stands for the start or the end of a segment.
pub const EDGE: u32 = 0;

/// Rarer stems than these are no contexts.
const MOST_CONTEXTS: usize = 30_000;

/// A word's contexts are gathered from about this many segments at most.
const MOST_SEGMENTS: usize = 5_000;

/// A vector keeps this many contexts.
const STRONGEST: usize = 400;

/// The power that lifts the chances of rare contexts.
const SMOOTHING: f32 = 0.75;

/// Added to the observed and to the expected number of co-occurrences.
const DAMPING: f32 = 0.5;

/// What an occurrence counts inside a compound, and as another word of the same stem.
const IN_COMPOUND: f32 = 0.5;
const SAME_STEM: f32 = 0.15;

/// How far a view looks to the left and right, and whether it sees only content words.
struct Window {
    reach: [usize; 2],
    content: bool,
}

const WINDOWS: [Window; 5] = [
    Window { reach: [1, 0], content: false },
    Window { reach: [0, 1], content: false },
    Window { reach: [3, 3], content: false },
    Window { reach: [8, 8], content: true },
    // The segments before and after, which tell the subject where the text is in its order.
    Window { reach: [0, 0], content: true },
];

/// The number of windows.
pub const WINDOW_COUNT: usize = WINDOWS.len();

/// The widest window, in which the words that explain a pair are sought.
pub const WIDE: usize = WINDOW_COUNT - 2;

/// The last window looks this many segments each way, from at most this many places, and at this
/// many tokens of each.
const NEARBY_SEGMENTS: usize = 2;
const NEARBY_PLACES: usize = 200;
const NEARBY_TOKENS: usize = 40;

/// No window reaches past this many tokens.
const FURTHEST: usize = 24;

/// The contexts of one side.
pub struct Contexts {
    compounds: Compounds,
    /// The contexts that each word stands for.
    of_word: Rows<u32>,
    /// For each dictionary form, the compounds that it is a part of.
    within: Rows<WordId>,
    content: Vec<bool>,
    /// The smoothed chance of each context: among all, and among content words.
    chance: [Vec<f32>; 2],
}

impl Contexts {
    /// The compounds in `whole` are not split: the seed translates them as they are.
    pub fn new(side: &Side, whole: &HashSet<WordId>) -> Self {
        let vocabulary = side.vocabulary();
        let compounds = Compounds::new(vocabulary);
        let parts = |word: WordId| match vocabulary.lemma(word) {
            lemma if whole.contains(&lemma) => vec![lemma],
            _ => compounds.parts(word).to_vec(),
        };
        let of_word: Rows<u32> = (vocabulary.iter())
            .map(|(id, _)| parts(id).into_iter().filter_map(|part| Self::of(side, part)))
            .collect();
        let within = Rows::grouped(vocabulary.words().len(), |rows| {
            for (id, _) in vocabulary.iter().filter(|(id, word)| word.lemma == *id) {
                let mut parts = parts(id);
                parts.sort_unstable();
                parts.dedup();
                parts.iter().filter(|&&part| part != id).for_each(|p| rows.add(p.index(), id));
            }
        });

        let size = 1 + vocabulary.stems().len().min(MOST_CONTEXTS);
        let (mut counts, mut content) = (vec![0.0_f32; size], vec![false; size]);
        counts[EDGE as usize] = side.segment_count() as f32;
        for (id, word) in vocabulary.iter().collect::<Vec<_>>().into_iter().rev() {
            of_word.row(id.index()).iter().for_each(|&at| counts[at as usize] += word.count as f32);
            if let Some(context) = Self::of(side, id) {
                content[context as usize] = word.is_content();
            }
        }
        let chance = [false, true].map(|only_content| {
            let smoothed = |(count, &content): (&f32, &bool)| {
                if content || !only_content { count.powf(SMOOTHING) } else { 0.0 }
            };
            let weights: Vec<f32> = counts.iter().zip(&content).map(smoothed).collect();
            let total = weights.iter().sum::<f32>().max(1.0);
            weights.into_iter().map(|weight| weight / total).collect()
        });
        Self { compounds, of_word, within, content, chance }
    }

    /// The context that a word is, taken whole.
    pub fn of(side: &Side, word: WordId) -> Option<u32> {
        let stem = side.vocabulary()[word].stem.index();
        (stem < MOST_CONTEXTS).then_some(stem as u32 + 1)
    }

    pub fn count(&self) -> usize {
        self.content.len()
    }

    /// The dictionary forms of the content words in a phrase, with its compounds split.
    pub fn parts(&self, side: &Side, phrase: &Phrase) -> Vec<WordId> {
        let content = phrase.words().iter().filter(|&&word| side.vocabulary()[word].is_content());
        content.flat_map(|&word| self.compounds.parts(word)).copied().collect()
    }

    /// For each window, how strongly each context is tied to the phrase. Its own words are left
    /// out, so that a seed pair is never evidence for itself.
    pub fn vectors(&self, side: &Side, phrase: &Phrase) -> [Sparse; WINDOW_COUNT] {
        let vocabulary = side.vocabulary();
        let mut counts: [Sparse; WINDOW_COUNT] = Default::default();
        self.gather(side, phrase, None, 1.0, &mut counts);
        if let Some(word) = phrase.single().map(|word| vocabulary.lemma(word)) {
            for &compound in self.within.row(word.index()).iter().take(200) {
                let (compound, part) = (Phrase::new([compound]), Self::of(side, word));
                self.gather(side, &compound, part, IN_COMPOUND, &mut counts);
            }
            for &relative in vocabulary.forms_of_stem(vocabulary[word].stem) {
                if relative != word && vocabulary.lemma(relative) == relative {
                    self.gather(side, &Phrase::new([relative]), None, SAME_STEM, &mut counts);
                }
            }
        }
        let itself: Vec<u32> = phrase.words().iter().filter_map(|&w| Self::of(side, w)).collect();
        std::array::from_fn(|view| {
            let mut vector = summed(std::mem::take(&mut counts[view]));
            let total: f32 = vector.iter().map(|&(_, count)| count).sum();
            let chance = &self.chance[usize::from(WINDOWS[view].content)];
            // Pointwise mutual information, damped where it rests on a single co-occurrence.
            vector.retain_mut(|(context, value)| {
                let expected = total * chance[*context as usize];
                *value = ((*value + DAMPING) / (expected + DAMPING)).ln();
                *value > 0.0 && !itself.contains(context)
            });
            keep_best(&mut vector, STRONGEST);
            summed(vector)
        })
    }

    /// Adds what stands around a phrase, or around one `part` of a compound.
    fn gather(
        &self,
        side: &Side,
        phrase: &Phrase,
        part: Option<u32>,
        weight: f32,
        counts: &mut [Sparse; WINDOW_COUNT],
    ) {
        let parts = self.of_word.row(phrase.words()[0].index());
        let inner = parts.iter().position(|&context| Some(context) == part);
        let (before, after) =
            inner.map_or((&[][..], &[][..]), |at| (&parts[..at], &parts[at + 1..]));
        let segments = side.segments_that_may_hold(phrase);
        let step = segments.len().div_ceil(MOST_SEGMENTS).max(1);
        let contexts = |word: &WordId| self.of_word.row(word.index());
        let mut around: [Vec<u32>; 2] = Default::default();
        let holds = |&&segment: &&SegmentId| side.find_in(segment, phrase).next().is_some();
        let places = segments
            .iter()
            .filter(holds)
            .step_by(1 + side.occurrences(phrase).count() / NEARBY_PLACES);
        for at in places.map(|segment| segment.index()) {
            let nearby = at.saturating_sub(NEARBY_SEGMENTS)
                ..side.segment_count().min(at + NEARBY_SEGMENTS + 1);
            for other in nearby.filter(|&other| other != at) {
                let seen = side
                    .tokens(SegmentId::new(other))
                    .iter()
                    .take(NEARBY_TOKENS)
                    .flat_map(contexts);
                counts[WINDOW_COUNT - 1]
                    .extend(seen.filter(|&&c| self.content[c as usize]).map(|&c| (c, weight)));
            }
        }
        for &segment in segments.iter().step_by(step) {
            for occurrence in side.find_in(segment, phrase) {
                let (tokens, place) = (side.tokens(segment), occurrence.positions());
                let left = tokens[..place.start].iter().rev().take(FURTHEST);
                let right = tokens[place.end..].iter().take(FURTHEST);
                around.iter_mut().for_each(Vec::clear);
                around[0]
                    .extend(before.iter().rev().chain(left.flat_map(|w| contexts(w).iter().rev())));
                around[1].extend(after.iter().chain(right.flat_map(contexts)));
                for (direction, around) in around.iter_mut().enumerate() {
                    around.push(EDGE);
                    for (window, counts) in WINDOWS.iter().zip(&mut *counts) {
                        let seen =
                            around.iter().filter(|&&c| !window.content || self.content[c as usize]);
                        counts.extend(seen.take(window.reach[direction]).map(|&c| (c, weight)));
                    }
                }
            }
        }
    }
}
