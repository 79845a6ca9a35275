//! BERT's forward pass as the paper states it (Devlin and others 2019), one token at a time and
//! with no thought of speed. The encoder is tested against it.

use std::collections::HashMap;

use super::tiny::{HEADS, LAYERS, WIDTH};

type Tensors = HashMap<String, Vec<f32>>;

fn dot(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn sum(a: &[f32], b: &[f32]) -> Vec<f32> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

fn dense(tensors: &Tensors, name: &str, input: &[f32]) -> Vec<f32> {
    let rows = tensors[&format!("{name}.weight")].chunks(input.len());
    sum(&rows.map(|row| dot(row, input)).collect::<Vec<_>>(), &tensors[&format!("{name}.bias")])
}

fn norm(tensors: &Tensors, name: &str, input: &[f32]) -> Vec<f32> {
    let mean = input.iter().sum::<f32>() / WIDTH as f32;
    let centred: Vec<f32> = input.iter().map(|x| x - mean).collect();
    let deviation = (dot(&centred, &centred) / WIDTH as f32 + 1e-12).sqrt();
    let weights = &tensors[&format!("{name}.LayerNorm.weight")];
    let scaled: Vec<f32> = centred.iter().zip(weights).map(|(x, w)| x / deviation * w).collect();
    sum(&scaled, &tensors[&format!("{name}.LayerNorm.bias")])
}

fn attention(tensors: &Tensors, layer: &str, state: &[f32], states: &[Vec<f32>]) -> Vec<f32> {
    let project = |part, input| dense(tensors, &format!("{layer}.attention.self.{part}"), input);
    let (query, size, mut attended) = (project("query", state), WIDTH / HEADS, vec![0.0; WIDTH]);
    for head in (0..HEADS).map(|head| head * size..(head + 1) * size) {
        let score = |key: Vec<f32>| dot(&query[head.clone()], &key[head.clone()]);
        let weights: Vec<f32> = (states.iter())
            .map(|other| (score(project("key", other)) / (size as f32).sqrt()).exp())
            .collect();
        for (other, weight) in states.iter().zip(&weights) {
            let (value, share) = (project("value", other), weight / weights.iter().sum::<f32>());
            head.clone().for_each(|at| attended[at] += share * value[at]);
        }
    }
    dense(tensors, &format!("{layer}.attention.output.dense"), &attended)
}

/// The mean of the tokens' states in the last layer.
pub fn forward(tensors: &Tensors, tokens: &[u32]) -> Vec<f32> {
    let row = |table, at: usize| {
        &tensors[&format!("embeddings.{table}_embeddings.weight")][at * WIDTH..][..WIDTH]
    };
    let embed = |(position, &token): (usize, &u32)| {
        let placed = sum(row("word", token as usize), row("position", position));
        norm(tensors, "embeddings", &sum(&placed, row("token_type", 0)))
    };
    let mut states: Vec<_> = tokens.iter().enumerate().map(embed).collect();
    for layer in (0..LAYERS).map(|at| format!("encoder.layer.{at}")) {
        let transform = |state: &Vec<f32>| {
            let attended = sum(state, &attention(tensors, &layer, state, &states));
            let state = norm(tensors, &format!("{layer}.attention.output"), &attended);
            let wide: Vec<f32> = (dense(tensors, &format!("{layer}.intermediate.dense"), &state))
                .into_iter()
                .map(|x| 0.5 * x * (1.0 + libm::erff(x / std::f32::consts::SQRT_2)))
                .collect();
            let narrow = dense(tensors, &format!("{layer}.output.dense"), &wide);
            norm(tensors, &format!("{layer}.output"), &sum(&state, &narrow))
        };
        states = states.iter().map(transform).collect();
    }
    (0..WIDTH)
        .map(|at| states.iter().map(|state| state[at]).sum::<f32>() / tokens.len() as f32)
        .collect()
}
