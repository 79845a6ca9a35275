//! The flags and the columns for third languages.

use clap::Args;

use super::arguments::CorpusArguments;
use crate::corpus::Corpus;
use crate::evaluation::Run;
use crate::formats::{InputGroups, LoadOptions};
use crate::methods::pivot::{Pivots, Variant};
use crate::methods::{Candidate, Guidance, Method};
use crate::text::Lang;
use crate::{Progress, Result};

/// The third languages.
#[derive(Args)]
#[command(next_help_heading = "Pivot")]
pub struct PivotArguments {
    /// A third language of the inputs, to check the pairs and find more. It may be repeated
    #[arg(long, value_name = "LANG", value_delimiter = ',')]
    pub via: Vec<Lang>,

    /// Drop the candidates from which no path leads back, and rank by the paths (Hjelm 2006)
    #[arg(long, requires = "via")]
    pub pivot_filter: bool,
}

impl PivotArguments {
    /// Reads the corpus, and the pivots into `guidance`.
    pub fn load(
        &self,
        corpus: &CorpusArguments,
        method: &Method,
        guidance: &mut Guidance,
        progress: &Progress,
    ) -> Result<Corpus> {
        if self.via.is_empty() {
            return corpus.load(method, guidance, progress);
        }
        let (from, to, kind) = (corpus.from, corpus.to, corpus.kind());
        let options = LoadOptions { from, to, kind, sentences: method.needs_sentences() };
        let groups = InputGroups::of(&corpus.inputs, progress)?;
        let loaded = groups.direct(options, &self.via, progress)?;
        loaded.report.notes().into_iter().for_each(|note| progress.warn(note));
        let all = groups.pivots(options, &self.via, progress)?;
        guidance.pivots = Pivots { all, filter: self.pivot_filter };
        Ok(loaded.corpus)
    }

    /// `run` without the pivots, with each alone, and with the filter switched.
    pub fn alternatives(&self, run: &Run) -> Vec<Run> {
        let own = Variant { via: self.via.clone(), filter: self.pivot_filter };
        let vary = |variant: &Variant| {
            let mut run = Run { label: variant.label(), ..run.clone() };
            variant.apply(&mut run.guidance.pivots);
            run
        };
        own.alternatives().iter().map(vary).collect()
    }

    /// The header of the [`cells`].
    pub fn columns(&self) -> &'static [&'static str] {
        if self.via.is_empty() { &[] } else { &["origin", "path", "via"] }
    }
}

/// What the third languages say of a candidate; nothing if there were none.
pub fn cells(candidate: &Candidate) -> Vec<String> {
    let (Some(paths), Some(standing)) = (&candidate.paths, candidate.standing()) else {
        return Vec::new();
    };
    let origin = if paths.indirect { "pivot" } else { "direct" };
    let via: Vec<_> =
        paths.closing().map(|(language, word)| format!("{language}:{word}")).collect();
    vec![origin.to_owned(), standing.to_string(), via.join("; ")]
}
