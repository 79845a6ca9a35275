//! One transformer layer (Vaswani and others 2017), over the tokens of many short texts at once.
//!
//! `faer` multiplies the matrices. The steps between them are plain loops, which the compiler
//! turns into vector instructions.

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, MatMut, MatRef, Par};

use super::Config;
use super::weights::Weights;
use crate::Result;

/// Values that are summed side by side.
const LANES: usize = 8;

/// A linear map with a bias.
struct Dense {
    /// One row for each output.
    weight: Mat<f32>,
    bias: Vec<f32>,
}

impl Dense {
    /// The maps of these names side by side, each from `inputs` to `outputs` values.
    fn read(weights: &Weights, names: &[String], inputs: usize, outputs: usize) -> Result<Self> {
        let (mut weight, mut bias) = (Vec::new(), Vec::new());
        for name in names {
            weight.extend(weights.read(&format!("{name}.weight"), &[outputs, inputs])?);
            bias.extend(weights.read(&format!("{name}.bias"), &[outputs])?);
        }
        let weight = MatRef::from_row_major_slice(&weight, bias.len(), inputs).to_owned();
        Ok(Self { weight, bias })
    }

    #[inline(always)]
    fn apply(&self, tokens: &[f32]) -> Vec<f32> {
        let (outputs, inputs) = self.weight.shape();
        let count = tokens.len() / inputs;
        let mut mapped = self.bias.repeat(count);
        let sums = MatMut::from_column_major_slice_mut(&mut mapped, outputs, count);
        let tokens = MatRef::from_column_major_slice(tokens, inputs, count);
        matmul(sums, Accum::Add, &self.weight, tokens, 1.0, Par::Seq);
        mapped
    }
}

/// Layer normalisation.
pub struct Norm {
    weight: Vec<f32>,
    bias: Vec<f32>,
    epsilon: f32,
}

impl Norm {
    pub fn read(weights: &Weights, name: &str, config: &Config) -> Result<Self> {
        let part = |part| weights.read(&format!("{name}.LayerNorm.{part}"), &[config.hidden_size]);
        let epsilon = config.layer_norm_eps as f32;
        Ok(Self { weight: part("weight")?, bias: part("bias")?, epsilon })
    }

    /// Gives each row a mean of 0 and a variance of 1, and then its learnt scale and shift.
    #[inline(always)]
    pub fn apply(&self, rows: &mut [f32]) {
        let width = self.weight.len();
        for row in rows.chunks_exact_mut(width) {
            let mean = sum_over(row, row, |x, _| x) / width as f32;
            let variance = sum_over(row, row, |x, _| (x - mean) * (x - mean)) / width as f32;
            let scale = 1.0 / (variance + self.epsilon).sqrt();
            for ((x, weight), bias) in row.iter_mut().zip(&self.weight).zip(&self.bias) {
                *x = (*x - mean) * scale * weight + bias;
            }
        }
    }
}

pub struct Layer {
    heads: usize,
    query_key_value: Dense,
    attention_output: Dense,
    attention_norm: Norm,
    widen: Dense,
    narrow: Dense,
    output_norm: Norm,
}

impl Layer {
    pub fn read(weights: &Weights, number: usize, config: &Config) -> Result<Self> {
        let name = |part: &str| format!("encoder.layer.{number}.{part}");
        let (width, wide) = (config.hidden_size, config.intermediate_size);
        let three = ["query", "key", "value"].map(|part| name(&format!("attention.self.{part}")));
        Ok(Self {
            heads: config.num_attention_heads,
            query_key_value: Dense::read(weights, &three, width, width)?,
            attention_output: Dense::read(
                weights,
                &[name("attention.output.dense")],
                width,
                width,
            )?,
            attention_norm: Norm::read(weights, &name("attention.output"), config)?,
            widen: Dense::read(weights, &[name("intermediate.dense")], width, wide)?,
            narrow: Dense::read(weights, &[name("output.dense")], wide, width)?,
            output_norm: Norm::read(weights, &name("output"), config)?,
        })
    }

    /// Transforms `states`: a row for each token of some texts that all have `length` tokens.
    #[inline(always)]
    pub fn apply(&self, states: &mut [f32], length: usize) {
        let attended = self.attend(&self.query_key_value.apply(states), length);
        add(states, &self.attention_output.apply(&attended), 1.0);
        self.attention_norm.apply(states);
        let mut wide = self.widen.apply(states);
        for value in &mut wide {
            *value = gelu(*value);
        }
        add(states, &self.narrow.apply(&wide), 1.0);
        self.output_norm.apply(states);
    }

    /// softmax(Q Kᵀ / √d) V within each text, for each head.
    #[inline(always)]
    fn attend(&self, query_key_value: &[f32], length: usize) -> Vec<f32> {
        let width = self.attention_output.bias.len();
        let (size, mut shares) = (width / self.heads, vec![0.0; length]);
        let scale = 1.0 / (size as f32).sqrt();
        let mut attended = vec![0.0; query_key_value.len() / 3];
        let texts = query_key_value.chunks_exact(3 * width * length);
        for (text, attended) in texts.zip(attended.chunks_exact_mut(width * length)) {
            for (at, out) in attended.chunks_exact_mut(size).enumerate() {
                let (token, head) = (at / self.heads, at % self.heads);
                let part = |token, part| &text[(3 * token + part) * width + head * size..][..size];
                for (other, share) in shares.iter_mut().enumerate() {
                    *share = scale * sum_over(part(token, 0), part(other, 1), |q, k| q * k);
                }
                let top = shares.iter().copied().fold(f32::NEG_INFINITY, f32::max);
                shares.iter_mut().for_each(|share| *share = (*share - top).exp());
                let total: f32 = shares.iter().sum();
                for (other, share) in shares.iter().enumerate() {
                    add(out, part(other, 2), share / total);
                }
            }
        }
        attended
    }
}

#[inline(always)]
pub fn add(sums: &mut [f32], values: &[f32], factor: f32) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += factor * value;
    }
}

#[inline(always)]
fn sum_over(a: &[f32], b: &[f32], term: impl Fn(f32, f32) -> f32) -> f32 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..LANES {
            sums[lane] += term(a[lane], b[lane]);
        }
    }
    sums.into_iter().chain(a_rest.iter().zip(b_rest).map(|(&a, &b)| term(a, b))).sum()
}

/// x Φ(x), with the error function by Abramowitz and Stegun's 7.1.28, which needs no exponential.
#[inline(always)]
fn gelu(x: f32) -> f32 {
    const TERMS: [f32; 7] =
        [4.30638e-5, 2.765672e-4, 1.520143e-4, 9.270527e-3, 4.228201e-2, 7.052308e-2, 1.0];
    let z = x.abs() * std::f32::consts::FRAC_1_SQRT_2;
    // Beyond this the tail is nothing, and its powers would be slow subnormal numbers.
    let z = if z < 6.0 { z } else { 6.0 };
    let mut power = 0.0;
    for term in TERMS {
        power = power * z + term;
    }
    for _ in 0..4 {
        power *= power;
    }
    0.5 * (x + x.abs() * (1.0 - 1.0 / power))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gelu_is_the_exact_one() {
        for x in (-400..400).map(|x| x as f32 / 20.0) {
            let exact = 0.5 * x * (1.0 + libm::erff(x / std::f32::consts::SQRT_2));
            assert!((gelu(x) - exact).abs() < 1e-5, "{x}");
        }
    }
}
