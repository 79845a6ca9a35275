//! Orders a short list by its signals, and gives each candidate a confidence.
//!
//! Two models are fitted on the seed words. A conditional logistic regression over the signals
//! gives each candidate its share of the list. A binary logistic regression, fitted on held-out
//! seed words, turns that share and a few other features into the chance of being right.

use super::priors::{CALIBRATION_WEIGHTS, Calibration, signal_weights};
use super::regression::{Labelled, TrainingList, dot, fit, softmax};
use super::signals::{Shortlisted, Signal, Signals};
use crate::methods::Confidence;

/// The L2 penalty that holds the weights to their priors.
const PENALTY: f32 = 3.0;

/// The log-odds that a pair gains by being in the seed.
const SEED_BONUS: f32 = 4.0;

/// Weights are learnt on this many of the commonest seed words at most.
const MOST_EXAMPLES: usize = 2_500;

type CalibrationFeatures = [f32; Calibration::FEATURES];

/// A seed word's short list, its number of occurrences, and the targets that the seed gives it.
pub struct SeedExample<'a> {
    pub short_list: &'a [Shortlisted],
    pub count: u32,
    pub right: &'a [u32],
}

/// What the reranker makes of one candidate.
pub struct Prediction {
    /// Its share of the short list. The shares of a list add up to 1.
    pub share: f32,
    pub confidence: Confidence,
}

#[derive(Debug)]
pub struct Reranker {
    weights: Signals,
    calibration: CalibrationFeatures,
}

impl Default for Reranker {
    fn default() -> Self {
        Self { weights: signal_weights(), calibration: CALIBRATION_WEIGHTS.to_array() }
    }
}

impl Reranker {
    /// Fits the weights on three quarters of the seed words, and the calibration on the rest.
    pub fn fit<'a>(&mut self, examples: impl Iterator<Item = SeedExample<'a>>) {
        let priors = Self::default();
        let (mut lists, mut held_out) = (Vec::new(), Vec::new());
        for (at, example) in examples.take(MOST_EXAMPLES).enumerate() {
            let label = |candidate: &Shortlisted| Labelled {
                features: candidate.signals,
                is_right: example.right.contains(&candidate.target),
            };
            let found = example.short_list.iter().filter(|candidate| !candidate.from_seed);
            let list: TrainingList<_> = found.map(label).collect();
            if at % 4 == 3 {
                held_out.push(example);
            } else if list.iter().any(|option| option.is_right) {
                lists.push(list);
            }
        }
        self.weights = fit(&lists, &priors.weights, self.weights, PENALTY);
        let mut outcomes = Vec::new();
        for SeedExample { short_list, count, right } in held_out {
            for (candidate, share) in short_list.iter().zip(self.shares(short_list)) {
                let is_right = right.contains(&candidate.target);
                if share > 0.01 {
                    // Against an option without features, a softmax is a logistic function.
                    let features = calibration_features(candidate, share, count);
                    outcomes.push(vec![
                        Labelled { features, is_right },
                        Labelled { features: Default::default(), is_right: !is_right },
                    ]);
                }
            }
        }
        self.calibration = fit(&outcomes, &priors.calibration, self.calibration, PENALTY);
    }

    fn shares(&self, short_list: &[Shortlisted]) -> Vec<f32> {
        let mut shares: Vec<f32> =
            short_list.iter().map(|candidate| dot(&self.weights, &candidate.signals)).collect();
        softmax(&mut shares);
        shares
    }

    /// A prediction for each candidate of a source that occurs `count` times. The `known` targets
    /// gain by being in the seed.
    pub fn predict(
        &self,
        short_list: &[Shortlisted],
        count: u32,
        known: &[u32],
    ) -> Vec<Prediction> {
        let predict = |(candidate, share): (&Shortlisted, f32)| {
            let bonus = if known.contains(&candidate.target) { SEED_BONUS } else { 0.0 };
            let log_odds = dot(&self.calibration, &calibration_features(candidate, share, count));
            let confidence = Confidence::from_log_odds(log_odds + bonus);
            Prediction { share: share * bonus.exp(), confidence }
        };
        let mut predictions: Vec<_> =
            short_list.iter().zip(self.shares(short_list)).map(predict).collect();
        let total: f32 = predictions.iter().map(|prediction| prediction.share).sum();
        predictions.iter_mut().for_each(|prediction| prediction.share /= total);
        predictions
    }
}

fn calibration_features(candidate: &Shortlisted, share: f32, count: u32) -> CalibrationFeatures {
    let signal = |signal: Signal| candidate.signals[signal as usize];
    let features = Calibration {
        bias: 1.0,
        share_log_odds: ((share + 1e-9) / (1.01 - share)).ln(),
        context: signal(Signal::Context),
        log_frequency: (count.min(200) as f32).ln_1p(),
        form: signal(Signal::Spelling).max(signal(Signal::Parts)),
    };
    features.to_array()
}
