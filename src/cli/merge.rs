//! `counterterm merge`, which is also `import`, adds another project's decisions or a dictionary's
//! pairs to a project.

use std::path::PathBuf;

use clap::Args;

use super::terminal::{say, watch};
use crate::formats::Input;
use crate::project::Project;
use crate::{Progress, Result};

/// Takes in a colleague's project, or the entries of a termbase, a dictionary or a glossary
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm merge manual ../manual-second-half
  counterterm import manual glossary.xlsx

Where the two disagree, this project's decision stands until the conflict is settled.")]
pub struct Merge {
    /// The project folder to add to
    project: PathBuf,

    /// Another project folder, or a dictionary in any format
    other: Input,

    /// Whose decisions a dictionary's pairs are [default: the name of the file]
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
}

impl Merge {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let project = Project::open(&self.project)?;
        let merged = watch(progress, || project.merge(&self.other, self.by.as_deref(), progress))?;
        merged.notes.iter().for_each(say);
        say(&merged);
        if merged.conflicts > 0 {
            say(
                "Settle them in the Lexicon view, or list them with history --conflicts and decide each.",
            );
        }
        Ok(())
    }
}
