//! The default chooser: multinomial logistic regression, trained by AdaGrad. Its features are the
//! words of a sentence, their semantic categories, the form of the headword and its nearest
//! neighbours. It gives a probability for each translation.

use foldhash::HashMap;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::chooser::{Contribution, Feature, LabelledSentence, Prediction};
use super::sentence::Sentence;
use crate::methods::keep_best;

/// The values of the features. The larger one is, the faster it is learnt.
const WORD: f32 = 0.5;
const CATEGORY: f32 = 0.25;
const FORM: f32 = 1.0;
const NEIGHBOURS: [f32; 2] = [1.0, 0.5];
const NEAREST: f32 = 0.7;
const NEAREST_CATEGORY: f32 = 0.5;
const LEARNING_RATE: f32 = 0.2;
/// Training passes over the examples so often, and over a few until it has taken about so many steps.
const PASSES: usize = 4;
const FEWEST_STEPS: usize = 200;

pub struct Regression {
    rows: HashMap<Feature, usize>,
    /// A row for each feature, and in it a weight for each translation.
    weights: Vec<f32>,
    /// The logarithm of each translation's frequency.
    priors: Vec<f32>,
}

/// Each feature with the position of its token and its value.
fn features(sentence: &Sentence<'_>) -> Vec<(Feature, usize, f32)> {
    let mut features = Vec::new();
    for (at, token) in sentence.context() {
        features.extend(token.stem.map(|stem| (Feature::Word(stem), at, WORD)));
        features.extend(token.codes.iter().map(|&code| (Feature::Category(code), at, CATEGORY)));
    }
    let Some(headword) = &sentence.headword else { return features };
    let forms = headword
        .clone()
        .filter_map(|at| Some((Feature::Form(sentence.tokens[at].word?), at, FORM)));
    features.extend(forms);
    let before: Vec<_> = sentence.context().rev().filter(|&(at, _)| at < headword.start).collect();
    let after: Vec<_> = sentence.context().filter(|&(at, _)| at >= headword.end).collect();
    for (side, tokens) in [(-1, before), (1, after)] {
        for (&(at, token), (distance, value)) in tokens.iter().zip((1..).zip(NEIGHBOURS)) {
            features.extend(
                token.word.map(|word| (Feature::Neighbour(side * distance, word), at, value)),
            );
        }
        if let Some(&(at, token)) = tokens.iter().find(|(_, token)| token.is_content) {
            features.extend(token.stem.map(|stem| (Feature::Nearest(side, stem), at, NEAREST)));
            let category = |&code| (Feature::NearestCategory(side, code), at, NEAREST_CATEGORY);
            features.extend(token.codes.iter().map(category));
        }
    }
    features
}

impl Regression {
    /// Learns by AdaGrad from sentences, each with its translation. It stops early, which keeps
    /// the weights of rare words small.
    pub fn learn(examples: &[LabelledSentence<'_>], translations: usize) -> Self {
        let mut counts = vec![0.1f32; translations];
        examples.iter().for_each(|example| counts[example.label] += 1.0);
        let mut rows: HashMap<Feature, usize> = HashMap::default();
        let mut encode =
            |&LabelledSentence { sentence, label: translation }: &LabelledSentence<'_>| {
                let active = features(sentence).into_iter().map(|(feature, _, value)| {
                    let next = rows.len();
                    (*rows.entry(feature).or_insert(next), value)
                });
                (active.collect::<Vec<_>>(), translation)
            };
        let mut encoded: Vec<_> = examples.iter().map(&mut encode).collect();
        let weights = vec![0.0; rows.len() * translations];
        let mut squares = vec![1.0f32; weights.len()];
        let mut model = Self { rows, weights, priors: counts.iter().map(|n| n.ln()).collect() };
        let mut random = ChaCha8Rng::seed_from_u64(0);
        for _ in 0..PASSES.max(FEWEST_STEPS / (examples.len() + 5)) {
            encoded.shuffle(&mut random);
            for (active, right) in &encoded {
                let mut errors = model.probabilities(active.iter().copied());
                errors[*right] -= 1.0;
                for &(row, value) in active {
                    for (at, error) in (row * translations..).zip(&errors) {
                        squares[at] += error * error;
                        model.weights[at] -= LEARNING_RATE * error * value / squares[at].sqrt();
                    }
                }
            }
        }
        model
    }

    fn row(&self, row: usize) -> &[f32] {
        &self.weights[row * self.priors.len()..][..self.priors.len()]
    }

    fn probabilities(&self, active: impl Iterator<Item = (usize, f32)>) -> Vec<f32> {
        let mut sums = self.priors.clone();
        for (row, value) in active {
            sums.iter_mut().zip(self.row(row)).for_each(|(sum, weight)| *sum += weight * value);
        }
        let most = sums.iter().copied().fold(f32::MIN, f32::max);
        sums.iter_mut().for_each(|sum| *sum = (*sum - most).exp());
        let total: f32 = sums.iter().sum();
        sums.iter_mut().for_each(|sum| *sum /= total);
        sums
    }

    /// A reason weighs as much as it favours the best translation over the second.
    pub fn predict(&self, sentence: &Sentence<'_>) -> Prediction {
        let known: Vec<_> = (features(sentence).into_iter())
            .filter_map(|(feature, at, value)| {
                Some((feature, at, *self.rows.get(&feature)?, value))
            })
            .collect();
        let fits = self.probabilities(known.iter().map(|&(_, _, row, value)| (row, value)));
        let mut order: Vec<_> = fits.iter().copied().enumerate().collect();
        keep_best(&mut order, 2);
        let ((best, _), (second, _)) = (order[0], order[order.len() - 1]);
        let reason = |&(feature, at, row, value): &(Feature, usize, usize, f32)| Contribution {
            feature,
            position: at,
            weight: value * (self.row(row)[best] - self.row(row)[second]),
        };
        Prediction { best, fits, reasons: known.iter().map(reason).collect() }
    }
}
