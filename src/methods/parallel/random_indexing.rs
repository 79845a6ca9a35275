//! Random Indexing (Sahlgren and Karlgren 2005, section 4.2).
//!
//! Each segment has a sparse ternary index vector, a word's context vector is the sum of those of
//! its occurrences, and candidates rank by the cosine. Most words are rare and their vectors
//! mostly zero, so vectors are stored sparse and searched against many headwords at once.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::context_vectors::{ContextVectors, Growth, Sparse, Sum};
use super::cooccurrence::{candidates, is_candidate, segments_of};
use crate::corpus::{Corpus, CorpusKind, Phrase, SegmentId, WordId};
use crate::methods::{About, Candidate, Guidance, Parameter, Ranker, Technique, Value, keep_best};
use crate::text::number;
use crate::{Error, Progress, Result};

/// Headwords searched together: one a vector lane.
const LANES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct RandomIndexing {
    pub dimensions: u32,
    /// 0 stands for 1% of the dimensions, the paper's usual share.
    pub nonzero: u32,
}

impl Default for RandomIndexing {
    fn default() -> Self {
        Self { dimensions: 1800, nonzero: 0 }
    }
}

impl RandomIndexing {
    /// The number of non-zero entries in force.
    pub fn entries(&self) -> usize {
        match self.nonzero {
            0 => 2 * (self.dimensions as usize / 200).max(1),
            given => given as usize,
        }
    }

    /// A segment's index vector: the dimensions that are +1, then as many that are −1.
    pub fn index_vector(&self, seed: u64, segment: SegmentId) -> impl Iterator<Item = u16> + use<> {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(segment.index() as u64);
        let drawn = rand::seq::index::sample(&mut random, self.dimensions as usize, self.entries());
        drawn.into_iter().map(|dimension| dimension as u16)
    }
}

impl Technique for RandomIndexing {
    fn about(&self) -> About {
        About {
            title: "Random Indexing",
            summary: "Gives each segment a random signature and each word the sum of its segments' \
                      signatures; translations end up alike (Sahlgren and Karlgren 2005).",
            corpus: CorpusKind::Parallel,
        }
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter {
                name: "dimensions",
                help: "Length of the vectors; longer is more exact and slower",
                value: Value::Whole(&mut self.dimensions, 2..=65_536),
            },
            Parameter {
                name: "nonzero",
                help: "Entries of an index vector that are +1 or -1; 0 takes 1% of the dimensions",
                value: Value::Whole(&mut self.nonzero, 0..=1024),
            },
        ]
    }

    fn check(&self) -> Result<()> {
        if self.nonzero % 2 == 1 || self.nonzero > self.dimensions {
            return Err(Error::new(format!("nonzero cannot be {}", self.nonzero)).with_remedy(format!(
                "Half of the entries are +1 and half -1, so give an even number no larger than the \
                 {} dimensions.",
                self.dimensions
            )));
        }
        Ok(())
    }

    fn train(
        &self,
        corpus: &Corpus,
        guidance: &Guidance,
        progress: &Progress,
    ) -> Result<Box<dyn Ranker>> {
        let (from, to) = (corpus.source().language(), corpus.target().language());
        let (name, cache) = (format!("random-indexing-{from}-{to}"), &guidance.model_cache);
        let stored = cache.as_ref().and_then(|cache| cache.read_growing(&name));
        let mut vectors = stored
            .and_then(|bytes| ContextVectors::from_bytes(&bytes, *self, guidance.seed))
            .unwrap_or_else(|| ContextVectors::new(*self, guidance.seed));
        let Growth { kept, corrected, added } = vectors.extend(corpus.target(), progress)?;
        if let Some(cache) = cache.as_ref().filter(|_| corrected + added > 0) {
            cache.write_growing(&name, &vectors.to_bytes(), progress);
        }
        if kept > 0 && added > 0 {
            progress.warn(format!(
                "Random Indexing kept the vectors of {} segments, and added {} more.",
                number(kept),
                number(added)
            ));
        }
        Ok(Box::new(Search::new(corpus, *self, vectors)))
    }
}

fn unit_length(mut vector: Sparse) -> Sparse {
    let length = vector.iter().map(|&(_, value)| f64::from(value).powi(2)).sum::<f64>().sqrt();
    vector.iter_mut().for_each(|(_, value)| *value /= length as f32);
    vector
}

struct Search {
    corpus: Corpus,
    settings: RandomIndexing,
    /// The segments' index vectors, end to end.
    index_vectors: Vec<u16>,
    targets: Vec<(WordId, Sparse)>,
}

/// One value for each headword of a batch, on whole cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes([f32; LANES]);

/// The search for each lane's nearest targets, compiled for each set of vector instructions.
struct Nearest<'a> {
    targets: &'a [(WordId, Sparse)],
    /// For each dimension, its value in each lane's vector.
    queries: &'a [Lanes],
    top: usize,
}

impl pulp::WithSimd for Nearest<'_> {
    /// For each lane, a list that holds at least its `top` best.
    type Output = Vec<Vec<(WordId, f32)>>;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, simd: S) -> Self::Output {
        let mut best = vec![Vec::new(); LANES];
        let mut floors = [0.0; LANES];
        for (word, vector) in self.targets {
            let mut cosines = [0.0f32; LANES];
            // Spelt out in vector operations, as the compiler leaves the plain loop scalar.
            let sums = S::as_mut_simd_f32s(&mut cosines).0;
            for &(at, value) in vector {
                let query = S::as_simd_f32s(&self.queries[usize::from(at)].0).0;
                let value = simd.splat_f32s(value);
                for part in 0..size_of::<Lanes>() / size_of::<S::f32s>() {
                    sums[part] = simd.add_f32s(sums[part], simd.mul_f32s(query[part], value));
                }
            }
            for (lane, cosine) in cosines.into_iter().enumerate() {
                if cosine > floors[lane] {
                    best[lane].push((*word, cosine));
                    if best[lane].len() / 2 > self.top {
                        keep_best(&mut best[lane], self.top);
                        floors[lane] = best[lane].last().map_or(f32::MAX, |&(_, cosine)| cosine);
                    }
                }
            }
        }
        best
    }
}

impl Search {
    /// `vectors` have read the corpus's target side.
    fn new(corpus: &Corpus, settings: RandomIndexing, vectors: ContextVectors) -> Self {
        let vocabulary = corpus.target().vocabulary();
        let ids = vocabulary.iter().map(|(id, _)| id);
        let lemmas: Vec<WordId> = ids.filter(|&id| is_candidate(corpus.target(), id)).collect();
        let lemma_vector = |sum: &mut Sum, lemma: WordId| {
            vocabulary.forms(lemma).iter().for_each(|&form| sum.add(vectors.vector(form)));
            (lemma, unit_length(sum.take()))
        };
        let targets =
            lemmas.into_par_iter().map_init(|| Sum::new(settings), lemma_vector).collect();
        Self {
            corpus: corpus.clone(),
            settings,
            index_vectors: vectors.into_index_vectors(),
            targets,
        }
    }

    fn rank_batch(&self, phrases: &[Phrase], top: usize) -> Vec<Vec<Candidate>> {
        let segments: Vec<_> =
            phrases.iter().map(|p| segments_of(self.corpus.source(), p)).collect();
        let mut queries = vec![Lanes([0.0; LANES]); self.settings.dimensions as usize];
        let (mut sum, entries) = (Sum::new(self.settings), self.settings.entries());
        for (lane, held) in segments.iter().enumerate() {
            for &(segment, times) in held {
                let index_vector = &self.index_vectors[segment.index() * entries..][..entries];
                sum.add_index_vector(index_vector, times as i32);
            }
            for (at, value) in unit_length(sum.take()) {
                queries[usize::from(at)].0[lane] = value;
            }
        }
        let best =
            pulp::Arch::new().dispatch(Nearest { targets: &self.targets, queries: &queries, top });
        let finish = |(held, mut list): (&Vec<_>, Vec<_>)| {
            keep_best(&mut list, top);
            candidates(&self.corpus, held, &list)
        };
        segments.iter().zip(best).map(finish).collect()
    }
}

impl Ranker for Search {
    fn rank(
        &self,
        phrases: &[Phrase],
        top: usize,
        progress: &Progress,
    ) -> Result<Vec<Vec<Candidate>>> {
        let batch =
            |batch: &[Phrase]| progress.advance(batch.len()).map(|()| self.rank_batch(batch, top));
        let batches: Vec<_> = phrases.par_chunks(LANES).map(batch).collect::<Result<_>>()?;
        Ok(batches.into_iter().flatten().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::Method;
    use crate::testing::{ranked, table_one};

    #[test]
    fn long_vectors_give_the_exact_cosines_of_the_papers_table() {
        let method = Method::RandomIndexing(RandomIndexing { dimensions: 60_000, nonzero: 2 });
        let found = ranked(&table_one(), &method, "a");
        let rounded = |c: &Candidate| format!("{} {:.3}", c.target, c.score.value());
        assert_eq!(found[..2].iter().map(rounded).collect::<Vec<_>>(), ["v 0.927", "x 0.923"]);
    }

    #[test]
    fn an_index_vector_has_distinct_dimensions_that_follow_the_seed() {
        let settings = RandomIndexing { dimensions: 10, nonzero: 8 };
        let draw = |seed| settings.index_vector(seed, SegmentId::new(3)).collect::<Vec<_>>();
        assert_eq!(draw(1), draw(1));
        assert_ne!(draw(1), draw(2));
        assert_eq!(draw(1).into_iter().collect::<std::collections::BTreeSet<_>>().len(), 8);
    }
}
