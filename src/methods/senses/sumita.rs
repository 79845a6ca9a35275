//! The paper's chooser: a tf-idf vector for each sense, and the cosine with the sentence.

use std::collections::BTreeMap;

use super::chooser::{Feature, Prediction};
use super::sentence::Sentence;

/// The paper chooses among the major clusters, as the small ones are mostly misaligned. A cluster
/// is major if it has this share of the uses.
const MAJOR: f32 = 0.1;

pub struct VectorSpace {
    /// Each major sense's chief translation, and the length of its vector.
    senses: Vec<(usize, f32)>,
    /// For each word and category: its inverse document frequency, and its count in each sense.
    dimensions: BTreeMap<Feature, (f32, Vec<f32>)>,
    translations: usize,
}

/// A sentence vector: its words and their semantic categories (sections 2.2 and 2.3.1).
fn features<'a>(sentence: &'a Sentence<'_>) -> impl Iterator<Item = (Feature, usize)> + 'a {
    sentence.context().flat_map(|(at, token)| {
        let categories = token.codes.iter().map(|&code| Feature::Category(code));
        token.stem.map(Feature::Word).into_iter().chain(categories).map(move |own| (own, at))
    })
}

impl VectorSpace {
    /// Learns from sentences, each with the chief translation of its sense. The sentences of a
    /// sense are one document, and a weight is tf × log(N / df) (section 2.3.2).
    pub fn learn(examples: &[(&Sentence<'_>, usize)], translations: usize) -> Self {
        let mut counts = vec![0.0; translations];
        examples.iter().for_each(|example| counts[example.1] += 1.0);
        let mut senses: Vec<(usize, f32)> = counts.into_iter().enumerate().collect();
        senses.sort_by(|a, b| b.1.total_cmp(&a.1));
        let least = (MAJOR * examples.len() as f32).max(1.0);
        senses.truncate(senses.partition_point(|sense| sense.1 >= least).max(1));

        let mut dimensions: BTreeMap<Feature, (f32, Vec<f32>)> = BTreeMap::new();
        for (sentence, chief) in examples {
            let Some(sense) = senses.iter().position(|sense| sense.0 == *chief) else { continue };
            for (feature, _) in features(sentence) {
                dimensions.entry(feature).or_insert_with(|| (0.0, vec![0.0; senses.len()])).1
                    [sense] += 1.0;
            }
        }
        for (idf, counts) in dimensions.values_mut() {
            *idf = (senses.len() as f32 / counts.iter().filter(|&&n| n > 0.0).count() as f32).ln();
        }
        for (at, sense) in senses.iter_mut().enumerate() {
            let squares = dimensions.values().map(|(idf, counts)| (idf * counts[at]).powi(2));
            sense.1 = squares.sum::<f32>().sqrt().max(f32::MIN_POSITIVE);
        }
        Self { senses, dimensions, translations }
    }

    /// With nothing to go by, the commonest sense wins.
    pub fn judge(&self, sentence: &Sentence<'_>) -> Prediction {
        let mut known: Vec<_> = features(sentence)
            .filter_map(|(feature, at)| Some((feature, at, self.dimensions.get(&feature)?)))
            .collect();
        known.sort_by_key(|own| own.0);
        let squares =
            known.chunk_by(|a, b| a.0 == b.0).map(|same| (same.len() as f32 * same[0].2.0).powi(2));
        let length = squares.sum::<f32>().sqrt().max(1e-6);
        let part = |(idf, counts): &(f32, Vec<f32>), sense: usize| {
            idf * idf * counts[sense] / self.senses[sense].1 / length
        };
        let mut fits = vec![0.0; self.translations];
        let mut best = 0;
        for (at, &(chief, _)) in self.senses.iter().enumerate() {
            fits[chief] = known.iter().map(|own| part(own.2, at)).sum();
            best = if fits[chief] > fits[self.senses[best].0] { at } else { best };
        }
        let reasons = known.iter().map(|&(feature, at, own)| (feature, at, part(own, best)));
        Prediction { best: self.senses[best].0, fits, reasons: reasons.collect() }
    }
}
