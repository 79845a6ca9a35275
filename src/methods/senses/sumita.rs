//! Sumita's (2000) chooser. The sentences of each sense form one document, which becomes a tf-idf
//! vector of words and semantic categories. A new sentence gets the sense whose vector has the
//! highest cosine with its own.

use std::collections::BTreeMap;

use super::chooser::{Contribution, Feature, LabelledSentence, Prediction};
use super::sentence::Sentence;

/// The paper chooses among the major clusters, as the small ones are mostly misaligned. A cluster
/// is major if it has this share of the uses.
pub const MAJOR_SHARE: f32 = 0.1;

/// The tf-idf vectors of a headword's major senses.
pub struct VectorSpace {
    senses: Vec<SenseVector>,
    dimensions: BTreeMap<Feature, Dimension>,
    translations: usize,
}

struct SenseVector {
    /// The translation that stands for the sense.
    representative: usize,
    /// The Euclidean length of the vector.
    norm: f32,
}

/// A word or a category.
struct Dimension {
    idf: f32,
    /// Its count in each sense.
    counts: Vec<f32>,
}

/// A feature of a sentence that the training sentences also have.
struct KnownFeature<'a> {
    feature: Feature,
    position: usize,
    dimension: &'a Dimension,
}

/// A sentence vector: its words and their semantic categories (sections 2.2 and 2.3.1), each with
/// the position of its token.
fn features<'a>(sentence: &'a Sentence<'_>) -> impl Iterator<Item = (Feature, usize)> + 'a {
    sentence.context().flat_map(|(at, token)| {
        let categories = token.codes.iter().map(|&code| Feature::Category(code));
        token
            .stem
            .map(Feature::Word)
            .into_iter()
            .chain(categories)
            .map(move |feature| (feature, at))
    })
}

impl VectorSpace {
    /// Learns from sentences, each labelled with the representative translation of its sense. The
    /// sentences of a sense are one document, and a weight is tf × log(N / df) (section 2.3.2). A sense
    /// with less than `least_share` of the sentences is left out.
    pub fn learn(examples: &[LabelledSentence<'_>], translations: usize, least_share: f32) -> Self {
        let mut uses = vec![0.0f32; translations];
        examples.iter().for_each(|example| uses[example.label] += 1.0);
        let mut major: Vec<usize> = (0..translations).collect();
        major.sort_by(|&a, &b| uses[b].total_cmp(&uses[a]));
        let least = (least_share * examples.len() as f32).max(1.0);
        major.truncate(major.partition_point(|&label| uses[label] >= least).max(1));

        let mut dimensions: BTreeMap<Feature, Dimension> = BTreeMap::new();
        for example in examples {
            let Some(sense) = major.iter().position(|&label| label == example.label) else {
                continue;
            };
            for (feature, _) in features(example.sentence) {
                let unseen = || Dimension { idf: 0.0, counts: vec![0.0; major.len()] };
                dimensions.entry(feature).or_insert_with(unseen).counts[sense] += 1.0;
            }
        }
        for Dimension { idf, counts } in dimensions.values_mut() {
            *idf = (major.len() as f32 / counts.iter().filter(|&&n| n > 0.0).count() as f32).ln();
        }
        let vector = |(sense, representative): (usize, usize)| {
            let squares =
                dimensions.values().map(|Dimension { idf, counts }| (idf * counts[sense]).powi(2));
            SenseVector { representative, norm: squares.sum::<f32>().sqrt().max(f32::MIN_POSITIVE) }
        };
        let senses = major.into_iter().enumerate().map(vector).collect();
        Self { senses, dimensions, translations }
    }

    /// With nothing to go by, the commonest sense wins.
    pub fn predict(&self, sentence: &Sentence<'_>) -> Prediction {
        let mut known: Vec<_> = features(sentence)
            .filter_map(|(feature, position)| {
                Some(KnownFeature { feature, position, dimension: self.dimensions.get(&feature)? })
            })
            .collect();
        known.sort_by_key(|known| known.feature);
        let squares = known
            .chunk_by(|a, b| a.feature == b.feature)
            .map(|same| (same.len() as f32 * same[0].dimension.idf).powi(2));
        let length = squares.sum::<f32>().sqrt().max(1e-6);
        let cosine_term = |Dimension { idf, counts }: &Dimension, sense: usize| {
            idf * idf * counts[sense] / self.senses[sense].norm / length
        };
        let mut fits = vec![0.0; self.translations];
        let mut best = 0;
        for (at, &SenseVector { representative, .. }) in self.senses.iter().enumerate() {
            fits[representative] = known.iter().map(|known| cosine_term(known.dimension, at)).sum();
            best = if fits[representative] > fits[self.senses[best].representative] {
                at
            } else {
                best
            };
        }
        let reasons = known.iter().map(|&KnownFeature { feature, position, dimension }| {
            Contribution { feature, position, weight: cosine_term(dimension, best) }
        });
        Prediction { best: self.senses[best].representative, fits, reasons: reasons.collect() }
    }
}
