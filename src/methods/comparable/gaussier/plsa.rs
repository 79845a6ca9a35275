//! Bilingual probabilistic latent semantic analysis (section 5 and appendix B of the paper).
//!
//! The words of both languages are counted against the seed's pairs, and annealed EM finds latent
//! classes in those counts. Two words are then compared by the model's Fisher kernel.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::standard::{Similarity, Targets};
use super::vectors::total;
use super::{Bilingual, Measure, Profile, Scorer};
use crate::methods::comparable::check_memory;
use crate::methods::comparable::sparse::{LANES, Sparse, inverse_root};
use crate::methods::{Parameter, Value};
use crate::{Progress, Result};

/// The values of β that the annealing goes through.
const SCHEDULE: [f32; 4] = [0.7, 0.8, 0.9, 1.0];

/// Rounds of EM that find the classes of one word under a trained model.
const FOLDING_ROUNDS: usize = 10;

/// The words are counted in this many parts, whatever the number of threads.
const PARTS: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Kernel {
    Plain,
    #[default]
    Normalised,
    Exponentiated,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Plsa {
    pub classes: u32,
    pub kernel: Kernel,
    /// Rounds of EM at each temperature.
    pub iterations: u32,
}

impl Default for Plsa {
    fn default() -> Self {
        Self { classes: 1, kernel: Kernel::default(), iterations: 10 }
    }
}

/// P(α) and P(d | α), where d is a pair of the dictionary.
struct LatentClasses {
    class: Vec<f32>,
    /// One run of classes for each pair.
    pair_given_class: Vec<f32>,
}

/// Scales values to a sum of 1.
fn to_shares(values: &mut [f32]) {
    let sum = values.iter().sum::<f32>().max(f32::MIN_POSITIVE);
    values.iter_mut().for_each(|value| *value /= sum);
}

/// P(α | w, d), which is proportional to the product of the two.
fn posterior(of_word: &[f32], of_pair: &[f32], posterior: &mut [f32]) {
    posterior.iter_mut().zip(of_word).zip(of_pair).for_each(|((out, a), b)| *out = a * b);
    to_shares(posterior);
}

impl LatentClasses {
    /// `words` holds n(w, d) for the words of both languages.
    fn train(
        words: &[Sparse],
        pairs: usize,
        settings: Plsa,
        seed: u64,
        progress: &Progress,
    ) -> Result<Self> {
        let classes = settings.classes as usize;
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut draw = |rows: usize| -> Vec<f32> {
            (0..rows * classes).map(|_| random.random_range(0.1..1.0)).collect()
        };
        // Σ_d n(w, d) P(α | w, d), which is proportional to P(α) P(w | α).
        let mut by_word = draw(words.len());
        let mut model = Self::from_counts(draw(pairs), classes);
        let rounds = if classes == 1 { 1 } else { settings.iterations as usize };
        progress.stage("Finding latent classes", SCHEDULE.len() * rounds)?;
        let part = words.len().div_ceil(PARTS);
        for beta in SCHEDULE.into_iter().flat_map(|beta| std::iter::repeat_n(beta, rounds)) {
            progress.advance(1)?;
            let tempered: Vec<f32> = model.pair_given_class.iter().map(|p| p.powf(beta)).collect();
            let count = |(words, by_word): (&[Sparse], &mut [f32])| {
                let (mut by_pair, mut share) = (vec![0.0; pairs * classes], vec![0.0; classes]);
                for (word, class_counts) in words.iter().zip(by_word.chunks_mut(classes)) {
                    let of_word: Vec<f32> =
                        class_counts.iter().map(|p| (p + 1e-9).powf(beta)).collect();
                    class_counts.fill(0.0);
                    for &(pair, count) in word {
                        let run = pair as usize * classes..(pair as usize + 1) * classes;
                        posterior(&of_word, &tempered[run.clone()], &mut share);
                        for ((of_pair, of_word), share) in
                            by_pair[run].iter_mut().zip(&mut *class_counts).zip(&share)
                        {
                            *of_pair += count * share;
                            *of_word += count * share;
                        }
                    }
                }
                by_pair
            };
            let parts: Vec<Vec<f32>> = words
                .par_chunks(part)
                .zip(by_word.par_chunks_mut(part * classes))
                .map(count)
                .collect();
            let sum = |at: usize| parts.iter().map(|part| part[at]).sum::<f32>() + 1e-9;
            model = Self::from_counts((0..pairs * classes).map(sum).collect(), classes);
        }
        Ok(model)
    }

    fn from_counts(mut by_pair: Vec<f32>, classes: usize) -> Self {
        let mut class: Vec<f32> =
            (0..classes).map(|at| by_pair[at..].iter().step_by(classes).sum()).collect();
        by_pair.iter_mut().zip(class.iter().cycle()).for_each(|(count, all)| *count /= all);
        to_shares(&mut class);
        Self { class, pair_given_class: by_pair }
    }

    fn of_pair(&self, pair: u32) -> &[f32] {
        &self.pair_given_class[pair as usize * self.class.len()..][..self.class.len()]
    }

    /// The vector whose dot products are the Fisher kernel of equation 9: P(α | w) / √P(α) for each
    /// class, then P̂(d | w) P(α | d, w) / √P(d | α) for each pair and class.
    fn features(&self, word: &[(u32, f32)]) -> Sparse {
        if word.is_empty() {
            return Vec::new();
        }
        let classes = self.class.len();
        let (mut of_word, mut share) = (self.class.clone(), vec![0.0; classes]);
        for _ in 0..FOLDING_ROUNDS {
            let mut next = vec![0.0; classes];
            for &(pair, count) in word {
                posterior(&of_word, self.of_pair(pair), &mut share);
                next.iter_mut().zip(&share).for_each(|(sum, share)| *sum += count * share);
            }
            to_shares(&mut next);
            of_word = next;
        }
        let by_class = of_word
            .iter()
            .zip(&self.class)
            .map(|(given_word, prior)| given_word * inverse_root(*prior));
        let mut features: Sparse = (0..).zip(by_class).collect();
        let all = total(word);
        for &(pair, count) in word {
            posterior(&of_word, self.of_pair(pair), &mut share);
            let values = share
                .iter()
                .zip(self.of_pair(pair))
                .map(|(share, p)| count / all * share * inverse_root(*p));
            features.extend(
                ((pair + 1) * classes as u32..).zip(values).filter(|&(_, value)| value > 1e-6),
            );
        }
        features
    }
}

impl Measure for Plsa {
    const TITLE: &'static str = "PLSA";
    const SUMMARY: &'static str = "Finds latent classes that both languages share, and compares \
        words by a Fisher kernel (Gaussier and others 2004).";

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter {
                name: "classes",
                help: "Latent classes",
                value: Value::Whole(&mut self.classes, 1..=1024),
            },
            Parameter {
                name: "kernel",
                help: "The Fisher kernel: plain, normalised or exponentiated",
                value: Value::Choice(&mut self.kernel),
            },
            Parameter {
                name: "iterations",
                help: "Rounds of EM at each of the four temperatures",
                value: Value::Whole(&mut self.iterations, 1..=1000),
            },
        ]
    }

    fn scorer(&self, space: &Bilingual, seed: u64, progress: &Progress) -> Result<Scorer> {
        let counts = |side: usize| {
            space.sides[side].profiles.iter().map(move |w| space.over_pairs(side, &w.counts))
        };
        let words: Vec<Sparse> = counts(0).chain(counts(1)).collect();
        let targets = &words[space.sides[0].words.len()..];
        let (classes, pairs) = (self.classes as usize, space.pairs.len());
        let cells: usize = targets.iter().map(Vec::len).sum();
        let tables = 4 * pairs * (PARTS + LANES * rayon::current_num_threads());
        check_memory(classes * (16 * cells + tables), "Lower classes, or raise min-frequency.")?;
        let model = LatentClasses::train(&words, pairs, *self, seed, progress)?;
        progress.stage("Preparing the kernel", targets.len())?;
        let features =
            targets.par_iter().map(|word| progress.advance(1).map(|()| model.features(word)));
        let targets = Targets::new(features.collect::<Result<Vec<_>>>()?, (pairs + 1) * classes);
        let kernel = self.kernel;
        Ok(Box::new(move |space: &Bilingual, words: &[Profile]| {
            let features: Vec<_> =
                words.iter().map(|w| model.features(&space.over_pairs(0, &w.counts))).collect();
            // Equation 10. The exponential would round to zero, so its exponent is ranked.
            targets.compare(&features, |both, a, b| match kernel {
                _ if both == 0.0 => f32::NEG_INFINITY,
                Kernel::Plain => both,
                Kernel::Normalised => Similarity::Cosine.of(both, a, b),
                Kernel::Exponentiated => -(a + b - 2.0 * both) / 2.0,
            })
        }))
    }

    fn shown(&self, score: f32) -> f32 {
        if self.kernel == Kernel::Exponentiated { score.exp() } else { score }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::comparable::sparse::value_at;

    fn kernel(model: &LatentClasses, a: &Sparse, b: &Sparse) -> f32 {
        let other = model.features(b);
        model.features(a).iter().map(|&(at, value)| value * value_at(&other, at)).sum()
    }

    #[test]
    fn with_one_class_the_kernel_is_the_standard_approach_plus_one() {
        let words = [vec![(0, 3.0), (1, 1.0)], vec![(0, 1.0), (1, 1.0), (2, 2.0)], vec![(2, 2.0)]];
        let model = LatentClasses::train(&words, 3, Plsa::default(), 0, &Progress::new()).unwrap();
        let expected = 1.0 + 0.75 * 0.25 / 0.4 + 0.25 * 0.25 / 0.2;
        assert!((kernel(&model, &words[0], &words[1]) - expected).abs() < 1e-5);
    }

    #[test]
    fn two_classes_join_words_that_share_a_subject_but_no_pair() {
        let word = |pairs: &[u32]| pairs.iter().map(|&pair| (pair, 5.0)).collect::<Sparse>();
        let words = [word(&[0, 1]), word(&[0, 1]), word(&[2, 3]), word(&[2, 3])];
        let settings = Plsa { classes: 2, ..Plsa::default() };
        let model = LatentClasses::train(&words, 4, settings, 0, &Progress::new()).unwrap();
        assert!((kernel(&model, &word(&[0]), &word(&[1])) - 2.0).abs() < 0.01);
        assert!(kernel(&model, &word(&[0]), &word(&[2])) < 0.01);
    }
}
