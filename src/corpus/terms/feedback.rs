//! Learns from the headwords that the reviewer accepted and ignored.
//!
//! It takes those headwords with their features, and gives an adjustment to any headword's termhood.
//! The model is a logistic regression that starts from the standard weights and is held near them by
//! an L2 penalty. Besides the features, each word has a weight of its own, so that accepting *brake
//! pad* raises *brake lever*, and ignoring a few names lowers the others.

use foldhash::HashMap;

use super::weights::Features;
use crate::corpus::WordId;

const ROUNDS: usize = 100;
/// The L2 penalties. Features are shared by all headwords, so it takes more decisions to move them.
const FEATURE_PENALTY: f32 = 4.0;
const WORD_PENALTY: f32 = 0.1;

/// A headword that the reviewer has dealt with.
pub struct Example<'a> {
    pub features: Features,
    /// The dictionary forms of its content words.
    pub words: &'a [WordId],
    pub is_wanted: bool,
}

/// The change to the standard weights.
#[derive(Default)]
pub struct Adjustment {
    features: Features,
    words: HashMap<WordId, f32>,
}

impl Adjustment {
    /// Fits by gradient descent, with each step scaled by a bound on that weight's curvature.
    pub fn learn(mut examples: Vec<Example<'_>>, standard: &Features) -> Self {
        // Only the differences between the examples teach anything, so the features are centred.
        let mut mean = Features::default();
        for example in &examples {
            add(&mut mean, &example.features, 1.0 / examples.len() as f32);
        }
        examples.iter_mut().for_each(|example| add(&mut example.features, &mean, -1.0));
        let mut curvature = FEATURE_PENALTY;
        let mut word_curvatures: HashMap<WordId, f32> = HashMap::default();
        for Example { features, words, .. } in &examples {
            curvature += features.dot(features) / 2.0;
            for &word in *words {
                *word_curvatures.entry(word).or_insert(WORD_PENALTY) += 0.5 / words.len() as f32;
            }
        }

        let mut adjustment = Self::default();
        for _ in 0..ROUNDS {
            let error = |example: &Example<'_>| {
                let score = example.features.dot(standard)
                    + adjustment.of(&example.features, example.words);
                f32::from(example.is_wanted) - 1.0 / (1.0 + (-score).exp())
            };
            let errors: Vec<f32> = examples.iter().map(error).collect();
            let current = adjustment.features;
            add(&mut adjustment.features, &current, -FEATURE_PENALTY / curvature);
            for (word, weight) in &mut adjustment.words {
                *weight *= 1.0 - WORD_PENALTY / word_curvatures[word];
            }
            for (Example { features, words, .. }, error) in examples.iter().zip(errors) {
                add(&mut adjustment.features, features, error / curvature);
                for word in *words {
                    *adjustment.words.entry(*word).or_default() +=
                        error / words.len() as f32 / word_curvatures[word];
                }
            }
        }
        adjustment
    }

    /// What to add to the termhood of a headword.
    pub fn of(&self, features: &Features, words: &[WordId]) -> f32 {
        let of_words: f32 = words.iter().filter_map(|word| self.words.get(word)).sum();
        features.dot(&self.features) + of_words / words.len().max(1) as f32
    }
}

fn add(sum: &mut Features, other: &Features, factor: f32) {
    sum.values_mut().iter_mut().zip(other.values()).for_each(|(sum, value)| *sum += factor * value);
}
