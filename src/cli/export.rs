//! `counterterm export` writes a project's curated lexicon in the format that the file's name asks
//! for.

use std::path::PathBuf;

use clap::Args;

use super::terminal::say;
use crate::Result;
use crate::formats::LexiconFormat;
use crate::project::Project;

/// Writes the accepted pairs to a file
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm export manual terms.tbx
  counterterm export manual glossary.txt --format omegat")]
pub struct Export {
    /// The project folder
    project: PathBuf,

    /// The file to write. Its extension picks the format
    file: PathBuf,

    #[arg(long, value_name = "FORMAT", help = format_help())]
    format: Option<LexiconFormat>,
}

fn format_help() -> String {
    let names: Vec<_> = LexiconFormat::ALL.iter().map(|format| format.name()).collect();
    format!("The format, whatever the extension: {}", names.join(", "))
}

impl Export {
    pub fn run(self) -> Result<()> {
        let project = Project::open(&self.project)?;
        let format = self.format.map_or_else(|| LexiconFormat::from_path(&self.file), Ok)?;
        let (count, notes) = project.export(&self.file, format)?;
        notes.iter().for_each(say);
        say(format_args!("Pairs exported: {count}."));
        Ok(())
    }
}
