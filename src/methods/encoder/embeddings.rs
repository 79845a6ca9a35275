//! Compares the encoder's vectors across the languages: texts in, neighbours and closeness out.
//!
//! Some vectors (hubs) are near to everything, so a raw cosine misleads. As in CSLS (Conneau and
//! others 2018), each text's mean cosine with its nearest words of the other language is subtracted.

use rayon::prelude::*;

use super::{Encoder, Vector};
use crate::corpus::{Phrase, Side};
use crate::methods::keep_best;
use crate::{Progress, Result};

/// The neighbours that hubness is measured on.
const NEAREST: usize = 10;

/// Vectors that are compared with the other language together, to stay in the processor's cache.
const BLOCK: usize = 32;

/// A text's vector, with its neighbourhood in the other language.
#[derive(Clone, Debug)]
pub struct Embedding {
    vector: Vector,
    hubness: f32,
    /// The places of the nearest words of the other language.
    pub nearest: Vec<u32>,
}

impl Embedding {
    fn cosine(&self, other: &Self) -> f32 {
        self.vector.cosine(&other.vector)
    }

    /// How much nearer the two are to each other than to their usual neighbours. Above 0, they are
    /// among each other's nearest.
    pub fn closeness(&self, other: &Self) -> f32 {
        self.cosine(other) - (self.hubness + other.hubness) / 2.0
    }
}

/// Some words of both languages, against which any text is measured.
pub struct Embeddings {
    encoder: Encoder,
    pub sources: Vec<Embedding>,
    pub targets: Vec<Embedding>,
}

impl Embeddings {
    pub fn new(
        encoder: &Encoder,
        sources: &[&str],
        targets: &[&str],
        progress: &Progress,
    ) -> Result<Self> {
        let vectors = encoder.embed(&[sources, targets].concat(), progress)?;
        let (sources, targets) = vectors.split_at(sources.len());
        progress.stage("Comparing meanings", vectors.len())?;
        Ok(Self {
            encoder: encoder.clone(),
            sources: with_neighbours(sources, &targets.iter().collect::<Vec<_>>(), progress)?,
            targets: with_neighbours(targets, &sources.iter().collect::<Vec<_>>(), progress)?,
        })
    }

    /// The embeddings of further phrases of the source `side`.
    pub fn of_phrases<'a>(
        &self,
        side: &Side,
        phrases: impl Iterator<Item = &'a Phrase>,
        progress: &Progress,
    ) -> Result<Vec<Embedding>> {
        let spelt = |phrase: &Phrase| match phrase.single() {
            Some(word) => side.vocabulary()[word].written.to_string(),
            None => (side.occurrences(phrase).next())
                .map_or_else(String::new, |at| side.spell_as(at, phrase.words())),
        };
        let texts: Vec<String> = phrases.map(spelt).collect();
        let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
        self.among(&texts, &self.targets, progress)
    }

    /// The embeddings of further texts of the target language.
    pub fn of_targets(&self, texts: &[&str], progress: &Progress) -> Result<Vec<Embedding>> {
        self.among(texts, &self.sources, progress)
    }

    fn among(
        &self,
        texts: &[&str],
        others: &[Embedding],
        progress: &Progress,
    ) -> Result<Vec<Embedding>> {
        let vectors = self.encoder.embed(texts, progress)?;
        progress.stage("Comparing meanings", vectors.len())?;
        with_neighbours(
            &vectors,
            &others.iter().map(|other| &other.vector).collect::<Vec<_>>(),
            progress,
        )
    }

    /// The places of the sources and targets that are each other's nearest.
    pub fn mutual_nearest(&self) -> impl Iterator<Item = (usize, usize)> {
        self.sources.iter().enumerate().filter_map(|(source, embedding)| {
            let target = *embedding.nearest.first()? as usize;
            (self.targets[target].nearest[0] as usize == source).then_some((source, target))
        })
    }
}

/// Finds each vector's neighbours among `others`.
fn with_neighbours(
    vectors: &[Vector],
    others: &[&Vector],
    progress: &Progress,
) -> Result<Vec<Embedding>> {
    let block = |vectors: &[Vector]| {
        progress.advance(vectors.len())?;
        Ok(pulp::Arch::new().dispatch(Search { vectors, others }))
    };
    let blocks: Vec<Vec<Embedding>> =
        vectors.par_chunks(BLOCK).map(block).collect::<Result<_>>()?;
    Ok(blocks.into_iter().flatten().collect())
}

/// The search for a block's neighbours, compiled for each set of vector instructions.
struct Search<'a> {
    vectors: &'a [Vector],
    others: &'a [&'a Vector],
}

impl pulp::WithSimd for Search<'_> {
    type Output = Vec<Embedding>;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> Vec<Embedding> {
        // For each vector, the nearest so far, and the cosine that it takes to join them.
        let mut found = vec![(Vec::new(), f32::NEG_INFINITY); self.vectors.len()];
        for (place, other) in (0_u32..).zip(self.others) {
            for (vector, (nearest, least)) in self.vectors.iter().zip(&mut found) {
                let cosine = vector.cosine(other);
                if cosine > *least {
                    nearest.push((place, cosine));
                    if nearest.len() == 2 * NEAREST {
                        keep_best(nearest, NEAREST);
                        (_, *least) = nearest[NEAREST - 1];
                    }
                }
            }
        }
        let embedding = |(vector, mut nearest): (&Vector, Vec<(u32, f32)>)| {
            keep_best(&mut nearest, NEAREST);
            Embedding {
                vector: vector.clone(),
                hubness: nearest.iter().map(|&(_, cosine)| cosine).sum::<f32>()
                    / nearest.len().max(1) as f32,
                nearest: nearest.iter().map(|&(place, _)| place).collect(),
            }
        };
        self.vectors
            .iter()
            .zip(found.into_iter().map(|(nearest, _)| nearest))
            .map(embedding)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_that_is_near_to_everything_loses_to_the_true_partner() {
        let axes = |values: &[(usize, f32)]| {
            let mut all = [0.0; 31];
            values.iter().for_each(|&(axis, value)| all[axis] = value);
            Vector::new(&all)
        };
        let sources: Vec<_> = (0..30).map(|axis| axes(&[(axis, 0.7), (30, 1.0)])).collect();
        let targets = [axes(&[(30, 1.0)]), axes(&[(0, 1.0)])];
        let progress = Progress::new();
        let source = &with_neighbours(&sources, &[&targets[0], &targets[1]], &progress).unwrap()[0];
        let found =
            with_neighbours(&targets, &sources.iter().collect::<Vec<_>>(), &progress).unwrap();
        let (hub, partner) = (&found[0], &found[1]);
        assert!(source.cosine(hub) > source.cosine(partner));
        assert!(source.closeness(partner) > source.closeness(hub) + 0.1);
        assert_eq!((partner.nearest[0], partner.nearest.len()), (0, NEAREST));
    }
}
