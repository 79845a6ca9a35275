//! The fitted numbers of the combined method: the priors of its reranker and of its calibration.
//!
//! Every run fits both models again on the user's seed dictionary, starting from these values and
//! regularised towards them. They therefore matter most where the seed is small or missing.
//!
//! They are rounded, and come from English and German text. No record was kept of the corpus and
//! the seed, so they cannot be reproduced digit for digit. The weights of `Endings` and of the
//! views, and then the encoder's four, were added later without fitting the others again.
//!
//! To fit them again, run the ignored test `print_fitted_priors` on comparable text with a seed of
//! some thousand pairs, and copy in what it prints. `docs/comparable.md` has the command.

use super::signals::{NAMED_SIGNALS, Signal, Signals};
use super::space::VIEWS;

const SIGNAL_WEIGHTS: [(Signal, f32); NAMED_SIGNALS] = [
    (Signal::Context, 0.1),
    (Signal::Place, -0.55),
    (Signal::Hubness, -0.8),
    (Signal::Spelling, 5.0),
    (Signal::Beginning, 2.0),
    (Signal::Identical, 0.0),
    (Signal::Rarer, -0.9),
    (Signal::Commoner, 0.0),
    (Signal::Grammar, -1.0),
    (Signal::Endings, 3.0),
    (Signal::Taken, -1.8),
    (Signal::Parts, 5.0),
    (Signal::Fragment, 0.5),
    (Signal::Longer, -1.2),
    (Signal::Term, -2.0),
    (Signal::Family, 4.0),
    (Signal::Closeness, 1.0),
    (Signal::ClosenessOfCommon, 0.0),
    (Signal::ClosenessBySpelling, -1.0),
    (Signal::Nearest, 0.5),
];

/// The weight of each view's cosine: the word to the left, the word to the right, three tokens each
/// way, eight content words each way, the segments nearby, and the words that are used alike.
const VIEW_WEIGHTS: [f32; VIEWS] = [0.1, 0.0, 0.9, 1.3, 0.3, 0.2];

/// The reranker's prior weights, laid out like a candidate's signals.
pub fn signal_weights() -> Signals {
    let mut weights = Signals::default();
    for (signal, weight) in SIGNAL_WEIGHTS {
        weights[signal as usize] = weight;
    }
    weights[NAMED_SIGNALS..].copy_from_slice(&VIEW_WEIGHTS);
    weights
}

/// The inputs of the logistic model that gives a candidate's confidence, or their weights.
pub struct Calibration {
    pub bias: f32,
    /// The log-odds of the candidate's share of its short list.
    pub share_log_odds: f32,
    /// The signal `Context`.
    pub context: f32,
    /// The logarithm of the source's number of occurrences.
    pub log_frequency: f32,
    /// The stronger of the signals `Spelling` and `Parts`.
    pub form: f32,
}

impl Calibration {
    pub const FEATURES: usize = 5;

    pub const fn to_array(&self) -> [f32; Self::FEATURES] {
        [self.bias, self.share_log_odds, self.context, self.log_frequency, self.form]
    }
}

pub const CALIBRATION_WEIGHTS: Calibration =
    Calibration { bias: -2.1, share_log_odds: 0.62, context: 0.0, log_frequency: 0.5, form: 0.4 };
