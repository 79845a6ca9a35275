//! The standard approach (section 2 of the paper).
//!
//! Each target's context vector is translated through the seed dictionary, and compared with the
//! source's by the cosine, Dice's coefficient or Jaccard's.

use serde::{Deserialize, Serialize};

use super::{Bilingual, Measure, Profile, Scorer};
use crate::corpus::Rows;
use crate::methods::comparable::sparse::{Block, Lanes, Sparse, inverse_root, squared_length};
use crate::methods::{Parameter, Value};
use crate::{Progress, Result};

/// How two vectors are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Similarity {
    #[default]
    Cosine,
    Dice,
    Jaccard,
}

impl Similarity {
    /// From the dot product and the two squared lengths.
    pub fn of(self, product: f32, a: f32, b: f32) -> f32 {
        match self {
            _ if product == 0.0 => 0.0,
            Self::Cosine => product * inverse_root(a * b),
            Self::Dice => 2.0 * product / (a + b),
            Self::Jaccard => product / (a + b - product),
        }
    }
}

/// Sparse vectors of all targets, ready to be compared.
pub(super) struct Targets {
    rows: Rows<(u32, f32)>,
    squares: Vec<f32>,
    dimensions: usize,
}

impl Targets {
    pub fn new(vectors: impl IntoIterator<Item = Sparse>, dimensions: usize) -> Self {
        let rows: Rows<_> = vectors.into_iter().collect();
        Self { squares: rows.iter().map(squared_length).collect(), rows, dimensions }
    }

    /// `measure` gets the dot product, and the squared lengths of the source and of the target.
    pub fn compare(
        &self,
        sources: &[Sparse],
        measure: impl Fn(f32, f32, f32) -> f32,
    ) -> Vec<Lanes> {
        let source_squares: Vec<f32> =
            sources.iter().map(|source| squared_length(source)).collect();
        let mut products = Block::of(sources, self.dimensions).products(&self.rows);
        for (lanes, &square) in products.iter_mut().zip(&self.squares) {
            lanes.iter_mut().zip(&source_squares).for_each(|(value, &source_square)| {
                *value = measure(*value, source_square, square)
            });
        }
        products
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Standard {
    pub similarity: Similarity,
}

impl Measure for Standard {
    const TITLE: &'static str = "Standard";
    const SUMMARY: &'static str = "Translates the words around a word with the seed dictionary, \
        and looks for a word with those surroundings (Gaussier and others 2004).";

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter {
            name: "similarity",
            help: "How context vectors are compared: cosine, dice or jaccard",
            value: Value::Choice(&mut self.similarity),
        }]
    }

    /// Equation 1: ⟨v, tr(w)⟩.
    fn scorer(&self, space: &Bilingual, _: u64, _: &Progress) -> Result<Scorer> {
        let translated = space.sides[1].profiles.iter().map(|w| space.translate(1, &w.vector));
        let targets = Targets::new(translated, space.sides[0].words.len());
        let similarity = self.similarity;
        Ok(Box::new(move |space: &Bilingual, sources: &[Profile]| {
            let projected: Vec<_> = sources.iter().map(|v| space.project(&v.vector)).collect();
            targets.compare(&projected, |product, a, b| similarity.of(product, a, b))
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_three_similarities_follow_their_definitions() {
        // The vectors (3, 0) and (3, 4).
        let all = [Similarity::Cosine, Similarity::Dice, Similarity::Jaccard];
        assert_eq!(all.map(|one| (one.of(9.0, 9.0, 25.0) * 1000.0).round()), [600.0, 529.0, 360.0]);
        assert_eq!(all.map(|one| one.of(0.0, 0.0, 0.0)), [0.0; 3]);
    }
}
