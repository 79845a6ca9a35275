//! A project's third languages: their corpora, through the cache.

use super::Project;
use super::build::warn_if_uncached;
use super::cache::Slot;
use crate::corpus::Pivot;
use crate::formats::{self, InputGroups, Loaded, Report};
use crate::methods::pivot::Pivots;
use crate::text::Lang;
use crate::{Progress, Result};

impl Project {
    /// The corpora of the third languages, in the project's direction.
    pub fn pivots(&self, progress: &Progress) -> Result<Pivots> {
        let settings = &self.settings;
        let mut all = Vec::new();
        for &third in &settings.via {
            let Pivot { source, target } = self.pivot(third, progress)?;
            all.push(match settings.is_swapped() {
                true => Pivot { source: target, target: source },
                false => Pivot { source, target },
            });
        }
        Ok(Pivots { all, filter: settings.pivot_filter })
    }

    /// Reads the text between the source and the target from the files.
    pub(super) fn read_direct(&self, progress: &Progress) -> Result<Loaded> {
        let (settings, options) = (&self.settings, self.settings.load_options());
        if settings.via.is_empty() {
            // The text can be read while its model is missing. A build says what is wrong.
            let encoder = self.encoder_fingerprint().map_or(Ok(None), |_| self.encoder())?;
            let vectors = encoder.as_ref().map(|encoder| encoder as _);
            return formats::load_corpus_with(&settings.inputs, options, vectors, progress);
        }
        InputGroups::of(&settings.inputs, progress)?.direct(options, &settings.via, progress)
    }

    fn pivot(&self, third: Lang, progress: &Progress) -> Result<Pivot> {
        let print = self.corpus_fingerprint()?;
        let slots = ["source", "target"]
            .map(|end| Slot::new(&self.folder, &format!("pivot-{third}-{end}"), &print));
        if let [Some(source), Some(target)] = slots.each_ref().map(Slot::read_corpus) {
            return Ok(Pivot { source: source.corpus, target: target.corpus });
        }
        let groups = InputGroups::of(&self.settings.inputs, progress)?;
        let pivot = groups.pivots(self.settings.load_options(), &[third], progress)?.remove(0);
        for (slot, corpus) in slots.iter().zip([&pivot.source, &pivot.target]) {
            let loaded = Loaded { corpus: corpus.clone(), report: Report::default() };
            warn_if_uncached(slot.write_corpus(&loaded), progress);
        }
        Ok(pivot)
    }
}
