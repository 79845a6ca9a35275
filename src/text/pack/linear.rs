//! Linear models over hashed features, and their training by AdaGrad (Duchi and others 2011).
//!
//! A model has one row of weights for each feature that training saw, with one weight for each of
//! its `N` classes. The score of a class is the sum of its weights over an example's features.

use std::hash::{Hash, Hasher};

use foldhash::HashMap;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A property of an example, as a hash of its name and its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Feature(u64);

/// FNV-1a. Features are stored, so their hash must be the same on every machine and in every run.
struct StableHasher(u64);

impl Hasher for StableHasher {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_u64(&mut self, value: u64) {
        self.0 = (self.0 ^ value).wrapping_mul(0x100_0000_01b3);
    }

    #[inline]
    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }

    #[inline]
    fn write_isize(&mut self, value: isize) {
        self.write_u64(value as u64);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

impl Feature {
    /// The feature that a name, or a tuple of a name and values, stands for.
    #[inline]
    pub fn of(description: impl Hash) -> Self {
        Self(0xcbf2_9ce4_8422_2325).and(description)
    }

    /// The feature that holds where this one does, under a further condition.
    #[inline]
    pub fn and(self, condition: impl Hash) -> Self {
        let mut hasher = StableHasher(self.0.rotate_left(23));
        condition.hash(&mut hasher);
        Self(hasher.finish())
    }
}

/// The random numbers of training. They are seeded, so that equal sources give an equal pack.
pub fn training_random() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(0)
}

/// Turns scores into probabilities.
#[inline]
pub fn softmax(scores: &mut [f32]) {
    let highest = scores.iter().copied().fold(f32::MIN, f32::max);
    scores.iter_mut().for_each(|score| *score = (*score - highest).exp());
    let total: f32 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= total);
}

#[inline]
pub fn add<const N: usize>(sum: &mut [f32; N], row: &[f32; N], factor: f32) {
    sum.iter_mut().zip(row).for_each(|(sum, weight)| *sum += factor * weight);
}

/// Weights are stored as whole numbers of this step.
const STEP: f32 = 1.0 / 1024.0;

/// A trained model of `N` classes.
#[derive(Default)]
pub struct Linear<const N: usize> {
    rows: HashMap<Feature, [i16; N]>,
}

impl<const N: usize> Linear<N> {
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    #[inline]
    pub fn scores(&self, features: &[Feature]) -> [f32; N] {
        let mut sums = [0; N];
        for row in features.iter().filter_map(|feature| self.rows.get(feature)) {
            sums.iter_mut().zip(row).for_each(|(sum, &weight)| *sum += i32::from(weight));
        }
        sums.map(|sum| sum as f32 * STEP)
    }
}

impl<const N: usize> Serialize for Linear<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut rows: Vec<_> = self.rows.iter().collect();
        rows.sort_unstable();
        let mut bytes = Vec::new();
        for (feature, row) in rows {
            bytes.extend(feature.0.to_le_bytes());
            bytes.extend(row.iter().flat_map(|weight| weight.to_le_bytes()));
        }
        serializer.serialize_bytes(&bytes)
    }
}

impl<'de, const N: usize> Deserialize<'de> for Linear<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bytes = <&[u8]>::deserialize(deserializer)?;
        let row = |record: &[u8]| {
            let feature = Feature(u64::from_le_bytes(std::array::from_fn(|at| record[at])));
            let weights = record[8..].as_chunks().0;
            (feature, std::array::from_fn(|class| i16::from_le_bytes(weights[class])))
        };
        Ok(Self { rows: bytes.chunks_exact(8 + 2 * N).map(row).collect() })
    }
}

/// A feature's place in a [`Trainer`], which spares training the hashing.
#[derive(Clone, Copy)]
pub struct Row(u32);

/// A model in training.
pub struct Trainer<const N: usize> {
    rows: HashMap<Feature, Row>,
    weights: Vec<[f32; N]>,
    /// For each row, the sum of its squared gradients so far, which slows its learning.
    squares: Vec<f32>,
    rate: f32,
    /// The strength of the pull towards zero (L2 regularisation) at each update of a row.
    decay: f32,
}

impl<const N: usize> Trainer<N> {
    pub fn new(rate: f32, decay: f32) -> Self {
        Self { rows: HashMap::default(), weights: Vec::new(), squares: Vec::new(), rate, decay }
    }

    pub fn rows(&mut self, features: &[Feature]) -> Vec<Row> {
        let row = |&feature| {
            *self.rows.entry(feature).or_insert_with(|| {
                self.weights.push([0.0; N]);
                self.squares.push(0.1);
                Row(self.weights.len() as u32 - 1)
            })
        };
        features.iter().map(row).collect()
    }

    pub fn scores(&self, rows: &[Row]) -> [f32; N] {
        let mut sums = [0.0; N];
        rows.iter().for_each(|row| add(&mut sums, &self.weights[row.0 as usize], 1.0));
        sums
    }

    /// Moves the weights of `rows` up the gradient of the log-likelihood.
    pub fn update(&mut self, rows: &[Row], gradient: &[f32; N]) {
        let square: f32 = gradient.iter().map(|slope| slope * slope).sum();
        for row in rows.iter().map(|row| row.0 as usize).filter(|_| square > 1e-6) {
            self.squares[row] += square;
            let rate = self.rate / self.squares[row].sqrt();
            for (weight, slope) in self.weights[row].iter_mut().zip(gradient) {
                *weight += rate * (slope - self.decay * *weight);
            }
        }
    }

    /// One step of logistic regression on an example of `class`.
    pub fn learn_class(&mut self, rows: &[Row], class: usize, importance: f32) {
        let mut gradient = self.scores(rows);
        softmax(&mut gradient);
        gradient[class] -= 1.0;
        self.update(rows, &gradient.map(|excess| -importance * excess));
    }

    /// The model, without the rows that are too faint to matter.
    pub fn finish(self) -> Linear<N> {
        let stored = |(feature, row): (Feature, Row)| {
            let weights = self.weights[row.0 as usize];
            let matters = weights.iter().any(|weight| weight.abs() > 0.02);
            matters.then(|| (feature, weights.map(|weight| (weight / STEP).round() as i16)))
        };
        Linear { rows: self.rows.into_iter().filter_map(stored).collect() }
    }
}
