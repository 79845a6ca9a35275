//! A headword's translations grouped into senses, and the one that fits a sentence (Sumita 2000).
//!
//! [`Senses::train`] aligns the corpus once. A [`Profile`] holds one headword's uses by their
//! translations; [`Senses::groups`] clusters those; [`Senses::learn`] gives a [`SenseModel`], which
//! makes a [`SenseChoice`] for a sentence and says why.

mod categories;
mod chooser;
mod classes;
mod cross_validation;
mod description;
mod groups;
mod likeness;
mod profile;
mod regression;
mod sentence;
mod sumita;
mod two_senses;

pub use chooser::{Chooser, SenseChoice, SenseModel};
pub use cross_validation::HeldOut;
pub use description::{UseExample, UseId};
pub use groups::{Group, Placement};
pub use profile::{MovedUse, Profile};
pub use two_senses::TwoSenses;

use categories::Categories;

use super::Guidance;
use super::encoder::Encoder;
use super::parallel::alignment::{Aligned, Alignment, Links};
use crate::corpus::{Corpus, CorpusKind, Pivot};
use crate::formats::Thesaurus;
use crate::{Error, Progress, Result};

/// An aligned corpus, with the semantic categories of both its languages.
pub struct Senses {
    corpus: Corpus,
    aligned: Aligned,
    source_categories: Categories,
    target_categories: Categories,
    pivots: Vec<LinkedPivot>,
    encoder: Option<Encoder>,
}

/// The text from the target language to a third one, with its links.
struct LinkedPivot {
    corpus: Corpus,
    links: Links,
}

impl Senses {
    /// If none of the `thesauri` has a source word, classes are induced from the corpus. The
    /// guidance's pivots and encoder help to group the translations.
    pub fn train(
        corpus: &Corpus,
        thesauri: &[Thesaurus],
        guidance: &Guidance,
        progress: &Progress,
    ) -> Result<Self> {
        if corpus.kind() != CorpusKind::Parallel {
            return Err(Error::new("senses are learnt from sentences and their translations")
                .with_remedy("Give text that is translated between the two languages."));
        }
        let aligned = Alignment::default().align(corpus, guidance, &[], progress)?;
        let link = |pivot: &Pivot| {
            let links = Alignment::default().links(&pivot.target, guidance, &[], progress)?;
            Ok(LinkedPivot { corpus: pivot.target.clone(), links })
        };
        let pivots = guidance.pivots.all.iter().map(link).collect::<Result<_>>()?;
        progress.stage("Finding word classes", 0)?;
        let [source, target_categories] =
            [corpus.source(), corpus.target()].map(|side| Categories::new(side, thesauri));
        if !thesauri.is_empty() && !source.has_thesaurus() && !target_categories.has_thesaurus() {
            progress.warn(
                "The thesaurus has no word of the corpus, so classes were induced in its place. \
                 Check its language.",
            );
        }
        Ok(Self {
            source_categories: source.or_induced(corpus.source(), guidance.seed, progress)?,
            target_categories,
            corpus: corpus.clone(),
            aligned,
            pivots,
            encoder: guidance.encoder.clone(),
        })
    }

    /// Whether a thesaurus says which translations are synonyms.
    pub fn has_target_thesaurus(&self) -> bool {
        self.target_categories.has_thesaurus()
    }

    pub fn corpus(&self) -> &Corpus {
        &self.corpus
    }
}

#[cfg(test)]
mod tests;
