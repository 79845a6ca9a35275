//! The numbers by which the sentence aligner weighs its evidence.
//!
//! The order of the bead priors follows Gale and Church (1993). The other values were set by trial,
//! and no program fits them. To change one, align documents whose right pairs are known, as
//! `tests.rs` does, and compare the share of pairs found exactly on several language pairs. Scores
//! are natural logarithms. Limits that only bound time or memory stand beside the code they bound.

/// A number of source and target sentences that may translate each other.
#[derive(Clone, Copy)]
pub struct BeadType {
    pub shape: [usize; 2],
    /// The logarithm of how often a bead has this shape.
    pub log_prior: f32,
}

/// The shapes, with their shares in a close translation. The first passes, which search a wide
/// band, try only the first [`BASIC_BEAD_TYPES`].
pub const BEAD_TYPES: [BeadType; 17] = [
    BeadType { shape: [1, 1], log_prior: -0.1 },
    BeadType { shape: [1, 2], log_prior: -3.0 },
    BeadType { shape: [2, 1], log_prior: -3.0 },
    BeadType { shape: [1, 3], log_prior: -5.5 },
    BeadType { shape: [3, 1], log_prior: -5.5 },
    BeadType { shape: [2, 2], log_prior: -4.5 },
    BeadType { shape: [2, 3], log_prior: -6.5 },
    BeadType { shape: [3, 2], log_prior: -6.5 },
    BeadType { shape: [1, 4], log_prior: -7.0 },
    BeadType { shape: [4, 1], log_prior: -7.0 },
    BeadType { shape: [3, 3], log_prior: -8.0 },
    BeadType { shape: [2, 4], log_prior: -8.0 },
    BeadType { shape: [4, 2], log_prior: -8.0 },
    BeadType { shape: [1, 5], log_prior: -8.5 },
    BeadType { shape: [5, 1], log_prior: -8.5 },
    BeadType { shape: [1, 6], log_prior: -10.0 },
    BeadType { shape: [6, 1], log_prior: -10.0 },
];
pub const BASIC_BEAD_TYPES: usize = 5;
/// The most sentences on one side of a bead.
pub const LONGEST_BEAD: usize = 6;
/// When the shares are estimated from the documents, those above count as so many beads.
pub const SHAPE_PRIOR_WEIGHT: f32 = 100.0;
/// The estimate for a shape that no bead has does not fall below this, or below its own above.
pub const UNSEEN_SHAPE_LOG_PRIOR: f32 = -7.0;
/// So many beads are added to the count of each pair of sentence endings, and to its expectation.
pub const ENDING_PRIOR_WEIGHT: f32 = 3.0;

/// The score of the first sentence without a partner, and of each further one. The second is the
/// milder, because translators leave passages out whole.
pub const GAP_OPEN: f32 = -4.0;
pub const GAP_EXTEND: f32 = -1.0;

/// Letters added to both lengths before they are compared, to steady the ratio of short sentences.
pub const LENGTH_SMOOTHING: f32 = 4.0;
/// For a translation, the variance of the log length ratio is this floor, plus the next number
/// divided by the two smoothed lengths together.
pub const LENGTH_VARIANCE_FLOOR: f32 = 0.008;
pub const LENGTH_VARIANCE_SCALE: f32 = 3.0;
/// The variance that is estimated from the documents stays within these multiples of that.
pub const LENGTH_SPREADS: std::ops::RangeInclusive<f32> = 1.0..=4.0;
/// The degrees of freedom of the Student's t distribution that this ratio follows.
pub const LENGTH_DEGREES_OF_FREEDOM: i32 = 5;
/// The variance of the log length ratio of two unrelated sentences.
pub const UNRELATED_LENGTH_VARIANCE: f32 = 0.6;
/// A bead of more than two sentences is not considered if its length score is below this.
pub const LEAST_MERGED_LENGTH_SCORE: f32 = -6.0;

/// How likely a translation is to repeat a token, before anything has been learnt: a number, a
/// symbol, a word spelt the same, and a word that only begins alike (a cognate).
pub const NUMBER_PRIOR: f32 = 0.8;
pub const SYMBOL_PRIOR: f32 = 0.4;
pub const IDENTICAL_WORD_PRIOR: f32 = 0.5;
pub const COGNATE_PRIOR: f32 = 0.25;
/// The same for a number that the other language's text lacks altogether.
pub const UNMATCHED_NUMBER_PRIOR: f32 = 0.5;
/// A prior counts as this many sentence pairs, which guards against pairs that confirm themselves.
pub const PRIOR_WEIGHT: f32 = 3.0;
/// A stem less reliable than the first is no evidence, and none counts for more than the second.
pub const LEAST_RELIABILITY: f32 = 0.1;
pub const MOST_RELIABILITY: f32 = 0.9;
/// A stem's rate in one document is smoothed with its rate in all, as if by this many more words.
pub const BACKGROUND_WORDS: f32 = 100.0;

/// Two stems are linked only if their G² reaches this, which chance does once in 10,000 times.
pub const LEAST_G_SQUARED: f32 = 15.1;
/// Their G² must also reach the first share of one stem's best, and the second of the other's.
pub const NEARER_SHARE_OF_BEST: f32 = 0.6;
pub const FARTHER_SHARE_OF_BEST: f32 = 0.05;

/// Sentence embeddings add this weight times the amount by which their cosine passes the neutral.
pub const COSINE_WEIGHT: f32 = 14.0;
pub const NEUTRAL_COSINE: f32 = 0.5;

/// A bead's doubt is `exp(-margin / MARGIN_SCALE)`, where the margin is its lead over the best
/// other reading. The margin is at most the bead's own score plus `MARGIN_ALLOWANCE`.
pub const MARGIN_SCALE: f32 = 2.0;
pub const MARGIN_ALLOWANCE: f32 = 4.0;
/// The next pass learns its lexicon from the beads with less doubt than this.
pub const MOST_TRAINING_DOUBT: f32 = 0.7;
/// Those beads have at most so many sentences on their two sides together.
pub const MOST_TRAINING_SENTENCES: usize = 5;
/// A bead with less doubt than this is not aligned again with embeddings. In a short text, the
/// limit is the second.
pub const SETTLED_DOUBT: f32 = 0.3;
pub const SLIGHT_DOUBT: f32 = 0.15;

/// Two documents are unrelated if confident beads cover less than this share of each. That is
/// judged only where both have so many sentences, or the lexicon has so much evidence.
pub const LEAST_COVERAGE: f32 = 0.3;
pub const SENTENCES_TO_JUDGE: usize = 8;
pub const EVIDENCE_TO_JUDGE: f32 = 12.0;
