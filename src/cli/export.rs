//! `counterterm export` writes a project's curated lexicon in the format that the file's name asks
//! for.

use std::path::PathBuf;

use clap::Args;

use super::terminal::say;
use crate::Result;
use crate::formats::LexiconFormat;
use crate::project::{ExportOptions, Project};

/// Writes the lexicon, or a part of it, to a file
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm export manual terms.tbx
  counterterm export manual glossary.txt --format omegat
  counterterm export manual law.xlsx --where subject=law --where 'target_status!=forbidden'
  counterterm export manual de-en.html --reverse")]
pub struct Export {
    /// The project folder
    project: PathBuf,

    /// The file to write. Its extension picks the format
    file: PathBuf,

    #[arg(long, value_name = "FORMAT", help = format_help())]
    format: Option<LexiconFormat>,

    /// Only the pairs that meet this, such as subject=law. It may be repeated
    ///
    /// FIELD=A|B wants one of these values, FIELD= none, and FIELD~TEXT a value that contains the
    /// text. != and !~ want the opposite. The fields are the columns of a TSV export
    #[arg(long = "where", value_name = "CONDITION")]
    conditions: Vec<String>,

    /// Make the translations the headwords
    #[arg(long)]
    reverse: bool,
}

fn format_help() -> String {
    let names: Vec<_> = LexiconFormat::ALL.iter().map(|format| format.name()).collect();
    format!("The format, whatever the extension: {}", names.join(", "))
}

impl Export {
    pub fn run(self) -> Result<()> {
        let project = Project::open(&self.project)?;
        let format = self.format.map_or_else(|| LexiconFormat::from_path(&self.file), Ok)?;
        let options = ExportOptions { conditions: self.conditions, reverse: self.reverse };
        let (count, notes) = project.export_with(&self.file, format, &options)?;
        notes.iter().for_each(say);
        say(format_args!("Pairs exported: {count}."));
        Ok(())
    }
}
