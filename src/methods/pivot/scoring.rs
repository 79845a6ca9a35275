//! How the routes over third languages change a candidate's score and confidence.
//!
//! The score is the direct score plus a small share of the triangulated probability (Σ P(third |
//! headword) P(candidate | third)), times a power of how alike headword and candidate are
//! translated into the third language. The confidence moves by a fixed amount of log-odds: up for a
//! closed path, and down for a dead end. A weak path leaves it as it is.

use super::Paths;
use crate::methods::{Candidate, Confidence, Method};

/// With the papers' methods, a step takes the translations that reach this share of the best score.
pub const NEAR_BEST: f32 = 0.9;

/// What a route over a third language is worth against the direct link.
const TRIANGULATION_WEIGHT: f32 = 0.05;
/// Added to the agreement, so that a pair that the third language does not know keeps its score.
const AGREEMENT_SMOOTHING: f32 = 0.1;
/// What a closed path and a dead end add to the log-odds of a pair.
const CLOSED_PATH_LOG_ODDS: f32 = 0.4;
const DEAD_END_LOG_ODDS: f32 = -0.6;

/// How far apart a method's scores lie, and what follows from that.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    /// A path takes the translations that score at least this share of the best one's.
    pub near: f32,
    /// The power of the agreement in a score.
    agreement: f32,
}

impl Scale {
    /// Alignment shares one whole among a word's translations, so a second sense scores far below
    /// the first. The other methods score each pair alone, and chance companions come close.
    pub fn of(method: &Method) -> Self {
        match method {
            Method::Alignment(_) => Self { near: 0.2, agreement: 0.1 },
            _ => Self { near: NEAR_BEST, agreement: 0.01 },
        }
    }

    /// Drops the candidates that are not near the first, which is the best.
    pub fn cut(self, candidates: &mut Vec<Candidate>) {
        let least = candidates.first().map_or(0.0, |best| best.score.value().max(0.0) * self.near);
        candidates.retain(|candidate| candidate.score.value().max(0.0) >= least);
    }
}

/// What is known of a candidate, each from 0 to 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct PivotFeatures {
    /// Its share of the direct scores.
    pub direct: f32,
    /// Σ P(third | headword) P(candidate | third), the mean over the third languages.
    pub triangulated: f32,
    /// Σ √(P(third | headword) P(third | candidate)), likewise: how alike the two are translated.
    pub agreement: f32,
    /// The product of the two confidences on its best route over a third language.
    pub route: f32,
    /// Whether some third language translates both it and the headword.
    pub is_covered: bool,
}

impl PivotFeatures {
    pub fn score(&self, scale: Scale) -> f32 {
        (self.direct + TRIANGULATION_WEIGHT * self.triangulated)
            * (self.agreement + AGREEMENT_SMOOTHING).powf(scale.agreement)
    }

    /// The confidence of a direct candidate that had `before`.
    pub fn revise(&self, before: Confidence, paths: &Paths) -> Confidence {
        let shift = match paths.mean() {
            Some(_) => CLOSED_PATH_LOG_ODDS,
            None if paths.leading_back().is_some() || !self.is_covered => 0.0,
            None => DEAD_END_LOG_ODDS,
        };
        Confidence::from_log_odds((before.value() / (1.0 - before.value())).ln() + shift)
    }

    /// The confidence of a candidate found only over a pivot, with this share of all the scores.
    pub fn indirect(&self, share: f32) -> Confidence {
        Confidence::new(self.route * share.sqrt())
    }
}
