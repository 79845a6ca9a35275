//! A headword's translations grouped into senses, and the one that fits a sentence (Sumita 2000).
//!
//! [`Senses::train`] aligns the corpus once. A [`Profile`] holds one headword's uses by their
//! translations; [`Senses::groups`] clusters those; [`Senses::learn`] gives a [`SenseModel`], which
//! makes a [`SenseChoice`] for a sentence and says why.

mod categories;
mod chooser;
mod classes;
mod cross_validation;
mod groups;
mod profile;
mod regression;
mod sentence;
mod sumita;

pub use chooser::{Chooser, SenseChoice, SenseModel};
pub use cross_validation::HeldOut;
pub use groups::Group;
pub use profile::{Profile, Translation};

use categories::Categories;

use super::Guidance;
use super::parallel::alignment::{Aligned, Alignment};
use crate::corpus::{Corpus, CorpusKind};
use crate::formats::Thesaurus;
use crate::{Error, Progress, Result};

/// An aligned corpus, with the semantic categories of both its languages.
pub struct Senses {
    corpus: Corpus,
    aligned: Aligned,
    source_categories: Categories,
    target_categories: Categories,
}

impl Senses {
    /// A language whose words none of the `thesauri` has gets classes induced from the corpus.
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
        progress.stage("Finding word classes", 0)?;
        let (source, target) = rayon::join(
            || Categories::new(corpus.source(), thesauri, guidance.seed, progress),
            || Categories::new(corpus.target(), thesauri, guidance.seed, progress),
        );
        let (source_categories, target_categories) = (source?, target?);
        if !thesauri.is_empty() && source_categories.is_induced() && target_categories.is_induced()
        {
            progress.warn(
                "The thesaurus has no word of the corpus, so classes were induced in its place. \
                 Check its language.",
            );
        }
        Ok(Self { corpus: corpus.clone(), aligned, source_categories, target_categories })
    }

    pub fn corpus(&self) -> &Corpus {
        &self.corpus
    }
}

#[cfg(test)]
mod tests;
