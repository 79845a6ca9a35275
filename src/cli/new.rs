//! `counterterm new` creates a project folder from inputs and flags.

use std::path::PathBuf;

use clap::Args;

use super::arguments::{CorpusArguments, MethodArguments};
use super::encoder;
use super::pivot::PivotArguments;
use super::terminal::{say, watch};
use crate::formats::Input;
use crate::formats::InputGroups;
use crate::project::{Project, Settings};
use crate::{Error, Progress, Result};

/// Creates a project folder
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm new manual en=manual.en.txt de=manual.de.txt --from en --to de
  counterterm new manual memory.tmx --from en --to de --gold glossary.tsv
  counterterm new manual en=manual.docx --from en --to de --monolingual")]
pub struct New {
    /// The folder to create
    project: PathBuf,

    #[command(flatten)]
    corpus: CorpusArguments,

    /// A dictionary to compare the candidates with. Extraction never reads it
    #[arg(long, value_name = "FILE")]
    gold: Option<Input>,

    /// Read only the text in the language of the headwords; you give the translations
    #[arg(long, conflicts_with_all = ["comparable", "via"])]
    monolingual: bool,

    /// General text in the headwords' language, against which terms are told from other words
    /// [default: the frequencies of the language pack]
    #[arg(long, value_name = "INPUT")]
    reference: Option<Input>,

    #[command(flatten)]
    method: MethodArguments,

    #[command(flatten)]
    pivot: PivotArguments,
}

impl New {
    pub fn run(self) -> Result<()> {
        let mut settings = Settings::new(self.corpus.from, self.corpus.to);
        settings.kind = self.corpus.kind();
        settings.method = self.method.method(settings.kind)?;
        settings.inputs = self.corpus.inputs;
        settings.gold = self.gold;
        (settings.monolingual, settings.reference) = (self.monolingual, self.reference);
        settings.seed_dictionary = self.method.seed_dictionary;
        settings.seed = self.method.seed;
        settings.no_packs = crate::packs::is_switched_off();
        for path in settings.paths_mut() {
            if crate::formats::is_standard_input(path) {
                return Err(Error::new("a project cannot read its text from standard input")
                    .with_remedy("Save it as a file, which each build will read again."));
            }
            path.metadata().map_err(|error| Error::io(&path, error))?;
        }
        (settings.via, settings.pivot_filter) = (self.pivot.via, self.pivot.pivot_filter);
        if !settings.via.is_empty() {
            let groups = InputGroups::of(&settings.inputs, &Progress::new())?;
            groups.check(settings.load_options(), &settings.via)?;
        }
        if let Some(model) = self.method.encoder {
            let progress = Progress::new();
            watch(&progress, || encoder::obtain(&model, &progress))?;
            settings.encoder = Some(model);
        }
        Project::create(&self.project, settings)?;
        say(format_args!("Created. To review it: counterterm open \"{}\"", self.project.display()));
        Ok(())
    }
}
