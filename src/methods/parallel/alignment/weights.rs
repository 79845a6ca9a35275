//! The weights by which the alignment method turns its signals into a score and a confidence.
//!
//! They are round numbers, shared by all languages and sizes of corpus. They were set by trial on
//! the parallel tasks of `docs/benchmarks.md`, and are not learnt at run time.
//!
//! To fit them again, write out the [`Signals`](super::signals::Signals) of each candidate for a
//! corpus that has a dictionary. [`SCORE`] is then a conditional logistic regression of the right
//! candidate among its rivals, scaled so that the share of the links weighs 1. [`CONFIDENCE`] is a
//! logistic regression of whether a candidate is right. Check both on a corpus that took no part.

/// Weights in the logarithm of a score, in which the logarithm of the share of the links has 1.
pub struct ScoreWeights {
    pub leads_back: f32,
    pub overlap: f32,
    /// In place of `overlap` for a headword of several words. A piece of its translation also
    /// occurs in other segments, and the whole does not.
    pub term_overlap: f32,
    pub wholeness: f32,
    pub spelling: f32,
    pub same_class: f32,
    pub copy: f32,
    pub other_script: f32,
    pub grammatical: f32,
    pub extra_unspaced_word: f32,
}

pub const SCORE: ScoreWeights = ScoreWeights {
    leads_back: 0.2,
    overlap: 0.05,
    term_overlap: 0.45,
    wholeness: 0.2,
    spelling: 0.4,
    same_class: 0.5,
    copy: -0.55,
    other_script: -0.5,
    grammatical: -0.2,
    extra_unspaced_word: -0.4,
};

/// Weights in the log-odds that a candidate is right.
pub struct ConfidenceWeights {
    pub bias: f32,
    /// For the candidate's share of all candidates' scores, and for its logarithm.
    pub lead: f32,
    pub log_lead: f32,
    /// For the logarithm of the number of links, of which no more than `enough_links` count.
    pub log_links: f32,
    pub enough_links: f32,
    pub owned: f32,
    pub leads_back: f32,
    pub overlap: f32,
    pub wholeness: f32,
    pub spelling: f32,
    pub copy: f32,
    pub other_script: f32,
    pub grammatical: f32,
    pub extra_unspaced_word: f32,
}

pub const CONFIDENCE: ConfidenceWeights = ConfidenceWeights {
    bias: -1.5,
    lead: 3.3,
    log_lead: 0.3,
    log_links: 0.5,
    enough_links: 20.0,
    owned: -1.0,
    leads_back: 0.4,
    overlap: 0.2,
    wholeness: 0.4,
    spelling: 0.6,
    copy: -1.3,
    other_script: -2.0,
    grammatical: -1.3,
    extra_unspaced_word: -1.0,
};
