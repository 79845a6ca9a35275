//! What a translation is like apart from its words: how long it is, how often it splits and joins
//! sentences, and how far it keeps the punctuation and the paragraph breaks at their ends.
//!
//! The first pass assumes a close translation. Each later pass estimates all three from the beads
//! of the pass before, so a free translation of a novel gets a looser model than a manual does.

use std::ops::Range;

use super::SentenceTable;
use super::parameters::{
    BASIC_BEAD_TYPES, BEAD_TYPES, BeadType, ENDING_PRIOR_WEIGHT, LENGTH_DEGREES_OF_FREEDOM,
    LENGTH_SMOOTHING, LENGTH_SPREADS, LENGTH_VARIANCE_FLOOR, LENGTH_VARIANCE_SCALE,
    SHAPE_PRIOR_WEIGHT, UNRELATED_LENGTH_VARIANCE, UNSEEN_SHAPE_LOG_PRIOR,
};

/// The sentences of a bead, as numbered in their tables.
pub type Spans = [Range<usize>; 2];

/// How a sentence ends: its last mark, whether a quotation closes, and whether its paragraph ends.
#[derive(Clone, Copy)]
pub struct Ending(u8);

impl Ending {
    const COUNT: usize = 20;

    /// The ending of `sentence`, after which comes `rest`.
    pub fn of(sentence: &str, rest: &str) -> Self {
        let unquoted = sentence.trim_end_matches(|c| "\"'»«”“’‘」』 ".contains(c));
        let mark = match unquoted.chars().next_back().unwrap_or(' ') {
            '?' | '？' | '؟' | '\u{37e}' => 0,
            '!' | '！' => 1,
            ':' | ';' | ',' | '：' | '；' | '，' => 2,
            c if c.is_alphanumeric() => 3,
            _ => 4,
        };
        let ends_paragraph = rest.trim_start_matches(' ').chars().next().is_none_or(|c| c == '\n');
        Self(4 * mark + 2 * u8::from(unquoted.len() < sentence.len()) + u8::from(ends_paragraph))
    }
}

#[derive(Clone)]
pub struct Style {
    /// The logarithm of a translation's usual length against its source's.
    log_length_ratio: f32,
    /// The variance of that ratio, as a multiple of a close translation's.
    length_spread: f32,
    pub bead_types: Vec<BeadType>,
    /// For a source and a target ending, the log odds that they end one bead.
    endings: [[f32; Ending::COUNT]; Ending::COUNT],
}

impl Style {
    /// A close translation, of the length that the documents suggest.
    pub fn initial(sides: &[SentenceTable; 2]) -> Self {
        Self {
            log_length_ratio: initial_log_ratio(sides),
            length_spread: 1.0,
            bead_types: BEAD_TYPES[..BASIC_BEAD_TYPES].to_vec(),
            endings: Default::default(),
        }
    }

    /// Estimates the style from the `beads` of a pass, with the first `types` of [`BEAD_TYPES`].
    pub fn learn(&mut self, sides: &[SentenceTable; 2], beads: &[Spans], types: usize) {
        let lengths =
            || beads.iter().map(|spans| [0, 1].map(|side| sides[side].length(spans[side].clone())));
        self.log_length_ratio =
            median(lengths().map(log_ratio), 10).unwrap_or(self.log_length_ratio);
        /// The median square of Student's t with five degrees of freedom.
        const MEDIAN_SQUARE: f32 = 0.528;
        let squares = lengths().map(|lengths| {
            (log_ratio(lengths) - self.log_length_ratio).powi(2) / close_variance(lengths)
        });
        let spread = median(squares, 100).map_or(1.0, |square| square / MEDIAN_SQUARE);
        self.length_spread = spread.clamp(*LENGTH_SPREADS.start(), *LENGTH_SPREADS.end());

        let learnt = |known: &BeadType| {
            let count = beads
                .iter()
                .filter(|spans| [spans[0].len(), spans[1].len()] == known.shape)
                .count();

            let share = (count as f32 + SHAPE_PRIOR_WEIGHT * known.log_prior.exp())
                / (beads.len() as f32 + SHAPE_PRIOR_WEIGHT);
            // A shape that the last pass did not try, or seldom chose, must keep a chance.
            let least = if count == 0 {
                known.log_prior.min(UNSEEN_SHAPE_LOG_PRIOR)
            } else {
                known.log_prior - 1.0
            };
            BeadType { log_prior: share.ln().max(least), ..*known }
        };
        self.bead_types = BEAD_TYPES[..types].iter().map(learnt).collect();
        self.learn_endings(sides, beads);
    }

    /// Compares how often two endings end one bead with how often any two sentences have them.
    fn learn_endings(&mut self, sides: &[SentenceTable; 2], beads: &[Spans]) {
        let shares = sides.each_ref().map(|side| {
            let mut shares = [0.0; Ending::COUNT];
            side.endings.iter().for_each(|ending| {
                shares[usize::from(ending.0)] += 1.0 / side.endings.len() as f32
            });
            shares
        });
        let mut counts = [[0.0; Ending::COUNT]; Ending::COUNT];
        for spans in beads {
            let [source, target] = last_endings(sides, spans);
            counts[source][target] += 1.0;
        }
        for (source, row) in counts.iter().enumerate() {
            for (target, count) in row.iter().enumerate() {
                let expected = beads.len() as f32 * shares[0][source] * shares[1][target];
                self.endings[source][target] =
                    ((count + ENDING_PRIOR_WEIGHT) / (expected + ENDING_PRIOR_WEIGHT)).ln();
            }
        }
    }

    pub fn ending_score(&self, sides: &[SentenceTable; 2], spans: &Spans) -> f32 {
        let [source, target] = last_endings(sides, spans);
        self.endings[source][target]
    }

    /// The log odds of a translation, from the lengths alone. For a translation the log length
    /// ratio follows Student's t around its usual value, the narrower the longer the sentences are.
    /// For unrelated sentences it follows a wide normal distribution.
    pub fn length_score(&self, lengths: [f32; 2]) -> f32 {
        let deviation = log_ratio(lengths) - self.log_length_ratio;
        let variance = self.length_spread * close_variance(lengths);
        let tail = 1.0 + deviation * deviation / (LENGTH_DEGREES_OF_FREEDOM as f32 * variance);
        let by_chance = (deviation * deviation / (2.0 * UNRELATED_LENGTH_VARIANCE)).min(1.0);
        0.5 * (UNRELATED_LENGTH_VARIANCE / variance / tail.powi(LENGTH_DEGREES_OF_FREEDOM + 1)).ln()
            + by_chance
    }
}

fn last_endings(sides: &[SentenceTable; 2], spans: &Spans) -> [usize; 2] {
    [0, 1].map(|side| sides[side].endings[spans[side].end - 1].0.into())
}

fn log_ratio([source, target]: [f32; 2]) -> f32 {
    ((target + LENGTH_SMOOTHING) / (source + LENGTH_SMOOTHING)).ln()
}

/// The variance of the log length ratio in a close translation.
fn close_variance([source, target]: [f32; 2]) -> f32 {
    LENGTH_VARIANCE_FLOOR + LENGTH_VARIANCE_SCALE / (source + target + 2.0 * LENGTH_SMOOTHING)
}

/// The median of `values`, if there are `enough`.
fn median(values: impl Iterator<Item = f32>, enough: usize) -> Option<f32> {
    let mut values: Vec<f32> = values.collect();
    values.sort_by(f32::total_cmp);
    (values.len() >= enough).then(|| values[values.len() / 2])
}

/// The log length ratio for the first pass: the median over the documents. Among only a few, one
/// that lacks a long passage would mislead, so there the ratio of the mean sentences stands in.
fn initial_log_ratio(sides: &[SentenceTable; 2]) -> f32 {
    let ratio = |[source, target]: [f32; 2]| (target.max(1.0) / source.max(1.0)).ln();
    let of_document = |document: usize| {
        ratio(sides.each_ref().map(|side| side.length(side.documents[document].clone())))
    };
    let means = sides
        .each_ref()
        .map(|side| side.length(0..side.lengths.len()) / side.lengths.len().max(1) as f32);
    let is_short = sides[0].lengths.len().min(sides[1].lengths.len()) < 20;
    median((0..sides[0].documents.len()).map(of_document), if is_short { 1 } else { 5 })
        .unwrap_or(ratio(means))
}
