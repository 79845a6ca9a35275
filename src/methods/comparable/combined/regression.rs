//! Conditional logistic regression: lists of options with known answers in, feature weights out.
//!
//! The model gives each option of a list the softmax of its weighted features. [`fit`] maximises
//! the likelihood of the right options under a Gaussian prior, by Newton's method with a
//! backtracking line search.

use faer::linalg::solvers::Solve;
use faer::{Mat, Side};
use rayon::prelude::*;

/// The most Newton steps of one fit.
const STEPS: usize = 5;

/// Bounds the loss of one list: a dictionary may lack the translation that a text uses.
const FLOOR: f32 = 0.01;

/// One option of a training list.
pub struct Labelled<const N: usize> {
    pub features: [f32; N],
    pub is_right: bool,
}

/// The options that compete with each other. At least one is right.
pub type TrainingList<const N: usize> = Vec<Labelled<N>>;

/// The gradient of the log likelihood, and a bound on its curvature.
struct Derivatives<const N: usize> {
    gradient: [f32; N],
    curvature: [[f32; N]; N],
}

pub fn dot<const N: usize>(weights: &[f32; N], features: &[f32; N]) -> f32 {
    weights.iter().zip(features).map(|(weight, feature)| weight * feature).sum()
}

/// Turns scores into shares of their exponentials.
pub fn softmax(scores: &mut [f32]) {
    let top = scores.iter().copied().fold(f32::NEG_INFINITY, f32::max);
    scores.iter_mut().for_each(|score| *score = (*score - top).exp());
    let total: f32 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= total);
}

/// The weights under which a softmax most often picks a right option, by Newton's method from
/// `start`. They are pulled towards `prior` by an L2 `penalty`, so few lists change little.
pub fn fit<const N: usize>(
    lists: &[TrainingList<N>],
    prior: &[f32; N],
    start: [f32; N],
    penalty: f32,
) -> [f32; N] {
    let loss = |weights: &[f32; N]| {
        let lost = |list: &TrainingList<N>| -right_share(list, &shares(list, weights)).ln();
        let losses: Vec<f32> = lists.par_iter().map(lost).collect();
        let squared_distance: f32 = weights.iter().zip(prior).map(|(a, b)| (a - b).powi(2)).sum();
        losses.iter().sum::<f32>() + penalty * squared_distance / 2.0
    };
    let (mut weights, mut least) = (start, loss(&start));
    for _ in 0..STEPS {
        let parts: Vec<_> = lists.par_chunks(64).map(|part| derivatives(part, &weights)).collect();
        let gradient = Mat::from_fn(N, 1, |i, _| {
            f64::from(
                penalty * (prior[i] - weights[i])
                    + parts.iter().map(|part| part.gradient[i]).sum::<f32>(),
            )
        });
        let curvature = Mat::from_fn(N, N, |i, j| {
            let ridge = if i == j { penalty } else { 0.0 };
            f64::from(ridge + parts.iter().map(|part| part.curvature[i][j]).sum::<f32>())
        });
        let Ok(factors) = curvature.llt(Side::Lower) else { break };
        let step = factors.solve(gradient);
        let tried = [1.0, 0.5, 0.2, 0.05].into_iter().map(|length| {
            let moved = std::array::from_fn(|i| weights[i] + length * step[(i, 0)] as f32);
            (moved, loss(&moved))
        });
        let Some(better) = tried.into_iter().find(|&(_, loss)| loss < least) else { break };
        (weights, least) = better;
    }
    weights
}

fn shares<const N: usize>(list: &TrainingList<N>, weights: &[f32; N]) -> Vec<f32> {
    let mut shares: Vec<f32> = list.iter().map(|option| dot(weights, &option.features)).collect();
    softmax(&mut shares);
    shares
}

fn right_share<const N: usize>(list: &TrainingList<N>, shares: &[f32]) -> f32 {
    let right =
        list.iter().zip(shares).filter(|(option, _)| option.is_right).map(|(_, share)| share);
    right.sum::<f32>() + FLOOR
}

fn derivatives<const N: usize>(lists: &[TrainingList<N>], weights: &[f32; N]) -> Derivatives<N> {
    let (mut gradient, mut curvature) = ([0.0; N], [[0.0; N]; N]);
    for list in lists {
        let shares = shares(list, weights);
        let right = right_share(list, &shares);
        let mut mean = [0.0; N];
        for (Labelled { features, .. }, share) in list.iter().zip(&shares) {
            mean.iter_mut().zip(features).for_each(|(mean, feature)| *mean += share * feature);
        }
        for (Labelled { features, is_right }, &share) in list.iter().zip(&shares) {
            let apart: [f32; N] = std::array::from_fn(|i| features[i] - mean[i]);
            if *is_right {
                gradient.iter_mut().zip(apart).for_each(|(sum, x)| *sum += share / right * x);
            }
            if share > 1e-3 {
                for (row, x) in curvature.iter_mut().zip(apart) {
                    row.iter_mut().zip(apart).for_each(|(sum, y)| *sum += share * x * y);
                }
            }
        }
    }
    Derivatives { gradient, curvature }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_weight_becomes_the_log_odds_of_its_signal_and_an_idle_one_keeps_its_prior() {
        let list = |at: usize| {
            vec![
                Labelled { features: [1.0, 0.0], is_right: !at.is_multiple_of(4) },
                Labelled { features: [0.0, 0.0], is_right: at.is_multiple_of(4) },
            ]
        };
        let lists: Vec<_> = (0..400).map(list).collect();
        let weights = fit(&lists, &[0.0, 2.0], [0.0, 2.0], 0.01);
        assert!((weights[0] - 3.0_f32.ln()).abs() < 0.05, "{weights:?}");
        assert_eq!(weights[1], 2.0);
    }
}
