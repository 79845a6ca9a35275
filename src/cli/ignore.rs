//! `counterterm ignore` takes headwords out of a project's draft, brings them back, or lists them.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::decide::record;
use super::terminal::{say, watch};
use crate::formats::Input;
use crate::project::Project;
use crate::{Error, Progress, Result};

/// Takes headwords out of the draft. With no word, it prints those that are ignored
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm ignore manual figure \"see page\"
  counterterm ignore manual > ignored.txt
  counterterm ignore other-project --list ignored.txt
  counterterm ignore manual --undo figure")]
pub struct Ignore {
    /// The project folder
    project: PathBuf,

    /// The headwords, in any letter case and in any form that the text has
    #[arg(value_name = "WORD")]
    words: Vec<String>,

    /// Takes the words from a file, one a line, or from another project's folder
    #[arg(long, value_name = "FILE")]
    list: Option<Input>,

    /// Brings the words back
    #[arg(long)]
    undo: bool,

    /// Who decided [default: the name of your account]
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
}

impl Ignore {
    pub fn run(mut self, progress: &Progress) -> Result<()> {
        let project = Project::open(&self.project)?;
        let mut log = project.log()?;
        if let Some(list) = &self.list {
            self.words.extend(watch(progress, || project.read_ignore_list(list, progress))?);
        } else if self.words.is_empty() && self.undo {
            return Err(Error::new("no word is given").with_remedy("Name those to bring back."));
        } else if self.words.is_empty() {
            let mut out = std::io::stdout().lock();
            return Ok(log.ignored().iter().try_for_each(|word| writeln!(out, "{word}"))?);
        }
        let (act, changes, done) = match self.undo {
            true => ("Bring back", log.bring_back(&self.words), "brought back"),
            false => ("Ignore", log.ignore(&self.words), "newly ignored"),
        };
        let count = record(&project, &mut log, act, self.by, changes, progress)?;
        say(format_args!("Headwords {done}: {count} of {}.", self.words.len()));
        Ok(())
    }
}
