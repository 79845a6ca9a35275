//! `counterterm history` prints the entries of a project's log.

use std::path::PathBuf;

use clap::Args;

use super::terminal::{Table, say};
use crate::Result;
use crate::project::Project;
use crate::text::tidy;

/// Prints who decided what and when, for one pair or for the unsettled conflicts
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm history manual chain Kette
  counterterm history manual --conflicts")]
pub struct History {
    /// The project folder
    project: PathBuf,

    /// The headword and its translation
    #[arg(num_args = 2, value_names = ["SOURCE", "TARGET"], required_unless_present = "conflicts")]
    #[arg(action = clap::ArgAction::Set)]
    pair: Vec<String>,

    /// Print the decisions that disagree since a merge, the standing one of each first
    #[arg(long, conflicts_with = "pair")]
    conflicts: bool,
}

impl History {
    pub fn run(self) -> Result<()> {
        let log = Project::open(&self.project)?.log()?;
        let records = match &self.pair[..] {
            [source, target] => log.history(&tidy(source), &tidy(target))?,
            _ => log.conflicts().map(|key| log.rivals(key)).collect::<Result<Vec<_>>>()?.concat(),
        };
        if records.is_empty() && self.conflicts {
            say("There is no conflict.");
        } else if records.is_empty() {
            say("Nothing has been recorded about this pair, in this spelling and direction.");
        }
        let mut table =
            Table::new(&["source", "target", "kind", "value", "author", "time", "act", "detail"])?;
        for record in &records {
            let (key, time) = (&record.key, record.time.strftime("%Y-%m-%dT%H:%M:%SZ"));
            table.row(&[
                &key.source,
                &key.target,
                &key.kind,
                &record.value,
                &record.author,
                &time,
                &record.act,
                &key.detail,
            ])?;
        }
        table.finish()
    }
}
