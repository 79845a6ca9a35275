//! Scores a bead: the log odds that its source and target sentences translate each other.
//!
//! The score is a sum of four parts: the ratio of the lengths (after Gale and Church 1993), how
//! the two sides end, the lexicon, and the cosine of the sentence embeddings where there are any.
//! For the lexicon, each
//! stem that has a known translation is a *cue*. A cue whose translation stands opposite speaks for
//! the bead, the more so the rarer it is, and one whose translation is missing speaks against it.

use std::ops::Range;

use foldhash::HashMap;

use super::band::Band;
use super::lexicon::Lexicon;
use super::parameters::{
    BACKGROUND_WORDS, COSINE_WEIGHT, LEAST_MERGED_LENGTH_SCORE, LEAST_RELIABILITY, LONGEST_BEAD,
    NEUTRAL_COSINE,
};
use super::style::Style;
use super::{MOST_WORDS, SentenceTable};

/// A sentence has at most this many cues, so that a `u64` has a bit for each.
const MOST_CUES: usize = 64;

/// What one pass scores all documents by.
pub struct Scorer<'a> {
    pub sides: &'a [SentenceTable; 2],
    pub lexicon: &'a Lexicon,
    pub style: &'a Style,
}

/// A stem that is expected to show in a translation.
#[derive(Clone, Copy)]
struct Cue {
    stem: u32,
    /// The odds that it does.
    odds: f32,
    /// One in so many of the other document's stems would match it by chance.
    rarity: f32,
}

/// A sentence's cues, and its score if none is matched.
struct Cues {
    list: Vec<Cue>,
    unmatched: f32,
}

/// One pair of documents, ready to be scored.
pub struct Grid<'a> {
    pub scorer: &'a Scorer<'a>,
    /// Their sentences, as numbered in the tables.
    ranges: [Range<usize>; 2],
    cues: [Vec<Cues>; 2],
    pub band: Band,
    /// For each cell, which cues of its source and of its target sentence the other matches.
    matched: Vec<[u64; 2]>,
}

impl<'a> Grid<'a> {
    /// Searches the band `near` an earlier path, if there is one, and else a wide one.
    pub fn new(scorer: &'a Scorer<'a>, ranges: [Range<usize>; 2], near: Option<Band>) -> Self {
        let places = [0, 1].map(|side| {
            let mut places: HashMap<u32, Vec<usize>> = HashMap::default();
            for (at, sentence) in ranges[side].clone().enumerate() {
                scorer.sides[side]
                    .stems
                    .row(sentence)
                    .iter()
                    .for_each(|&stem| places.entry(stem).or_default().push(at));
            }
            places
        });
        let cues = [0, 1].map(|side| cues(scorer, side, ranges[side].clone(), &places[1 - side]));
        let size = [ranges[0].len(), ranges[1].len()];
        let band = near.unwrap_or_else(|| Band::new(size, anchors(scorer.lexicon, &places)));
        let mut grid = Self { scorer, ranges, cues, band, matched: Vec::new() };
        grid.matched = grid.match_cues();
        grid
    }

    pub fn size(&self) -> [usize; 2] {
        [self.ranges[0].len(), self.ranges[1].len()]
    }

    fn match_cues(&self) -> Vec<[u64; 2]> {
        let mut matched = vec![[0; 2]; self.band.cells()];
        let mut cues_of_target = vec![0u64; self.scorer.sides[1].rates.len()];
        for (row, cues) in self.cues[0].iter().enumerate() {
            let links = |cue: &Cue| self.scorer.lexicon.links[0].row(cue.stem as usize);
            for (bit, cue) in cues.list.iter().enumerate() {
                links(cue).iter().for_each(|&target| cues_of_target[target as usize] |= 1 << bit);
            }
            for column in self.band.columns(row).filter(|&column| column < self.cues[1].len()) {
                let masks = &mut matched[self.band.cell(row, column).expect("a cell of the row")];
                for (bit, cue) in self.cues[1][column].list.iter().enumerate() {
                    let source_cues = cues_of_target[cue.stem as usize];
                    *masks =
                        [masks[0] | source_cues, masks[1] | u64::from(source_cues != 0) << bit];
                }
            }
            cues.list
                .iter()
                .flat_map(links)
                .for_each(|&target| cues_of_target[target as usize] = 0);
        }
        matched
    }

    /// How strongly the lexicon could speak against the shorter document being a translation.
    pub fn lexical_evidence(&self) -> f32 {
        let of_side = |side: usize| -self.cues[side].iter().map(|cues| cues.unmatched).sum::<f32>();
        of_side(0).min(of_side(1))
    }

    /// The score of the sentences of this `shape` that begin at `start`.
    pub fn score(&self, start: [usize; 2], shape: [usize; 2]) -> f32 {
        let sides = self.scorer.sides;
        let spans = [0, 1].map(|side| {
            let first = self.ranges[side].start + start[side];
            first..first + shape[side]
        });
        let sum = |side: usize, of: &[u32]| of[spans[side].clone()].iter().sum::<u32>() as f32;
        let words = [0, 1].map(|side| sum(side, &sides[side].words));
        if words[0].max(words[1]) > MOST_WORDS as f32 {
            return f32::NEG_INFINITY;
        }
        let by_length =
            self.scorer.style.length_score([0, 1].map(|side| sum(side, &sides[side].lengths)));
        if by_length < LEAST_MERGED_LENGTH_SCORE && shape != [1, 1] {
            return f32::NEG_INFINITY;
        }

        let mut masks = [[0u64; LONGEST_BEAD]; 2];
        for (row, column) in
            (0..shape[0]).flat_map(|row| (0..shape[1]).map(move |column| (row, column)))
        {
            if let Some(cell) = self.band.cell(start[0] + row, start[1] + column) {
                masks[0][row] |= self.matched[cell][0];
                masks[1][column] |= self.matched[cell][1];
            }
        }
        // A cue of reliability p is matched by chance with probability q, and in a translation
        // with p + (1 - p) q. So a miss counts 1 - p, and a match 1 + odds / q times that.
        let (mut misses, mut matches) = (0.0, 1.0f64);
        for side in 0..2 {
            let share = 1.0 / words[1 - side].max(1.0);
            for (cues, mut mask) in
                self.cues[side][start[side]..][..shape[side]].iter().zip(masks[side])
            {
                misses += cues.unmatched;
                while mask != 0 {
                    let cue = cues.list[mask.trailing_zeros() as usize];
                    matches *= f64::from(1.0 + cue.odds * (1.0 + cue.rarity * share));
                    mask &= mask - 1;
                }
            }
        }
        // The two directions see the same links, so each counts half.
        let by_words = (misses + matches.min(f64::MAX).ln() as f32) / 2.0;
        by_length
            + by_words
            + self.scorer.style.ending_score(sides, &spans)
            + self.similarity(spans)
    }

    /// What the sentences' vectors say, if there are any.
    fn similarity(&self, spans: [Range<usize>; 2]) -> f32 {
        let [Some(sources), Some(targets)] =
            [0, 1].map(|side| self.scorer.sides[side].vectors.get(spans[side].clone()))
        else {
            return 0.0;
        };
        // Settled sentences have none, so they gain nothing with each other and lose with the rest.
        if sources.iter().chain(targets).all(Vec::is_empty) {
            return 0.0;
        }
        let [source, target] = [sources, targets].map(|vectors| {
            let mut sum = vec![0.0; vectors.iter().map(Vec::len).max().unwrap_or(0)];
            vectors.iter().for_each(|vector| {
                sum.iter_mut().zip(vector).for_each(|(sum, value)| *sum += value)
            });
            sum
        });
        let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f32>();
        let norms = (dot(&source, &source) * dot(&target, &target)).sqrt().max(f32::EPSILON);
        // A bead that takes in a settled sentence is judged as if that were unrelated.
        let is_mixed = sources.iter().chain(targets).any(Vec::is_empty);
        let cosine = if is_mixed { 0.0 } else { dot(&source, &target) / norms };
        COSINE_WEIGHT * (cosine - NEUTRAL_COSINE)
    }
}

/// Pairs of sentences that have linked stems which are equally rare in the two documents.
fn anchors(lexicon: &Lexicon, places: &[HashMap<u32, Vec<usize>>; 2]) -> Vec<[usize; 2]> {
    let mut anchors = Vec::new();
    for (&stem, rows) in places[0].iter().filter(|(_, rows)| rows.len() <= 3) {
        let linked =
            lexicon.links[0].row(stem as usize).iter().filter_map(|link| places[1].get(link));
        for columns in linked.filter(|columns| columns.len() == rows.len()) {
            anchors.extend(rows.iter().zip(columns).map(|(&row, &column)| [row, column]));
        }
    }
    anchors
}

/// The cues of one side's `sentences`. `other` lists where the other document has each stem.
fn cues(
    scorer: &Scorer<'_>,
    side: usize,
    sentences: Range<usize>,
    other: &HashMap<u32, Vec<usize>>,
) -> Vec<Cues> {
    // Chance is judged by the other document, where the subject's words are common.
    let size = other.values().map(Vec::len).sum::<usize>() as f32 + BACKGROUND_WORDS;
    let cue = |&stem: &u32| {
        let reliability = scorer.lexicon.reliability[side][stem as usize];
        let count = |link: &u32| {
            other.get(link).map_or(0, Vec::len) as f32
                + BACKGROUND_WORDS * scorer.sides[1 - side].rates[*link as usize]
        };
        (reliability > LEAST_RELIABILITY).then(|| {
            let count: f32 = scorer.lexicon.links[side].row(stem as usize).iter().map(count).sum();
            Cue { stem, odds: reliability / (1.0 - reliability), rarity: size / count.max(1.0) }
        })
    };
    let of_sentence = |sentence: usize| {
        let mut list: Vec<Cue> =
            scorer.sides[side].stems.row(sentence).iter().filter_map(cue).collect();
        if list.len() > MOST_CUES {
            list.sort_by(|a, b| (b.odds * b.rarity).total_cmp(&(a.odds * a.rarity)));
            list.truncate(MOST_CUES);
        }
        Cues { unmatched: -list.iter().map(|cue| cue.odds.ln_1p()).sum::<f32>(), list }
    };
    sentences.map(of_sentence).collect()
}
