//! `counterterm demo` opens a working copy of a bundled project, or prints its best pairs where
//! there is no display.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::Window;
use super::terminal::{Table, say, watch};
use crate::project::Opening;
use crate::project::demo::DEMOS;
use crate::{Error, Progress, Result};

const PRINTED: usize = 25;

/// Opens a working copy of a bundled project. With no display, prints its best pairs
#[derive(Args)]
pub struct Demo {
    /// Which one
    #[arg(default_value = DEMOS[0].name, value_parser = names())]
    name: String,
}

fn names() -> PossibleValuesParser {
    PossibleValuesParser::new(DEMOS.iter().map(|d| PossibleValue::new(d.name).help(d.summary)))
}

impl Demo {
    pub fn run(self, window: Window, progress: &Progress) -> Result<()> {
        let demo = DEMOS.iter().find(|demo| demo.name == self.name).expect("clap knows the names");
        let Err(why) = window(Opening::Demo(*demo)) else {
            return Ok(());
        };
        say(format_args!("Printing the demo's best pairs instead of opening it: {why}"));
        let home = tempfile::tempdir().map_err(|error| Error::io(std::env::temp_dir(), error))?;
        let draft = watch(progress, || demo.working_copy(home.path())?.draft(progress))?;
        let mut best: Vec<_> = (draft.entries.iter())
            .filter_map(|entry| Some((&entry.headword, entry.candidates.first()?)))
            .collect();
        best.sort_by(|a, b| b.1.confidence.value().total_cmp(&a.1.confidence.value()));
        let mut table = Table::new(&["source", "target", "confidence", "count"])?;
        for (source, found) in best.into_iter().take(PRINTED) {
            table.row(&[source, &found.target, &found.confidence, &found.count])?;
        }
        table.finish()
    }
}
