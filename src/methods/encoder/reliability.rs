//! Tests the encoder on one corpus: pairs that are known to be right in, a weight out.
//!
//! The encoder must pick each source's target from among all the targets. Its accuracy is mapped
//! linearly to a weight from 0 to 1, so a model that does not know the languages does no harm.

use super::Encoder;
use crate::corpus::Corpus;
use crate::text::Spelling;
use crate::{Progress, Result};

/// The most pairs that the encoder is tested on.
const SAMPLE: usize = 300;

/// An accuracy of `WORTHLESS` gives the weight 0, and one of `RELIABLE` the weight 1.
const WORTHLESS: f32 = 0.15;
const RELIABLE: f32 = 0.55;

/// So many failed answers are assumed, so that a handful of pairs earns little.
const ASSUMED_FAILURES: f32 = 5.0;

/// Words that are spelt more alike than this are near in any model, even one of other languages.
const ALIKE: f32 = 0.5;

/// The weight of what the encoder says, above 0 and at most 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reliability(f32);

/// Whether a model has to know both languages to see that the two mean the same.
pub fn needs_both_languages(source: &str, target: &str) -> bool {
    let spelling = |text: &str| Spelling::new(&text.to_lowercase());
    spelling(source).similarity(&spelling(target)) < ALIKE
}

impl Reliability {
    /// Lets the encoder match up the shuffled halves of pairs that are known to be right.
    pub fn measure(
        encoder: &Encoder,
        sure: &[(&str, &str)],
        corpus: &Corpus,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let dissimilar: Vec<_> =
            sure.iter().filter(|(source, target)| needs_both_languages(source, target)).collect();
        let sample = dissimilar.iter().step_by(dissimilar.len().div_ceil(SAMPLE).max(1));
        let (sources, targets): (Vec<_>, Vec<_>) = sample.map(|&&pair| pair).unzip();
        let embeddings = super::Embeddings::new(encoder, &sources, &targets, progress)?;
        let is_matched = |&at: &usize| {
            let closeness =
                |other: usize| embeddings.sources[at].closeness(&embeddings.targets[other]);
            let is_rival =
                |&other: &usize| sources[other] != sources[at] && targets[other] != targets[at];
            let of_partner = closeness(at);
            (0..targets.len()).filter(is_rival).all(|other| closeness(other) < of_partner)
        };
        let agreed = (0..sources.len()).filter(is_matched).count();
        Ok(Self::from_agreement(agreed, sources.len(), corpus, progress))
    }

    /// The reliability that agreeing with the corpus on some pairs earns. If it is not full, says so.
    pub fn from_agreement(
        agreed: usize,
        of: usize,
        corpus: &Corpus,
        progress: &Progress,
    ) -> Option<Self> {
        let share = agreed as f32 / (of as f32 + ASSUMED_FAILURES);
        let weight = ((share - WORTHLESS) / (RELIABLE - WORTHLESS)).min(1.0);
        if weight < 1.0 {
            let [from, to] = [corpus.source(), corpus.target()].map(|side| side.language().name());
            let outcome = if weight > 0.0 { "it counts for less" } else { "it is not used" };
            progress.warn(match of {
                0 => format!("The text has no sure pairs to test the encoder on, so {outcome}."),
                _ => format!(
                    "The encoder agrees with the text on {agreed} of {of} {from} and {to} test \
                     pairs, so {outcome}."
                ),
            });
        }
        (weight > 0.0).then_some(Self(weight))
    }

    pub fn weight(self) -> f32 {
        self.0
    }
}
