//! The flags and the columns for third languages.

use clap::Args;

use crate::evaluation::Run;
use crate::methods::Candidate;
use crate::methods::pivot::Variant;
use crate::pipeline::Request;
use crate::text::Lang;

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
    /// Adds the third languages to a request.
    pub fn apply(&self, request: &mut Request) {
        request.via.clone_from(&self.via);
        request.pivot_filter = self.pivot_filter;
    }

    /// `run` without the pivots, with each alone, and with the filter switched.
    pub fn alternatives(&self, run: &Run) -> Vec<Run> {
        let chosen = Variant { via: self.via.clone(), filter: self.pivot_filter };
        let vary = |variant: &Variant| {
            let mut run = Run { label: variant.label(), ..run.clone() };
            variant.apply(&mut run.guidance.pivots);
            run
        };
        chosen.alternatives().iter().map(vary).collect()
    }

    pub fn has_languages(&self) -> bool {
        !self.via.is_empty()
    }
}

/// The names of the [`cells`].
pub const COLUMNS: [&str; 3] = ["origin", "path", "via"];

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
