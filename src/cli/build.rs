//! `counterterm build` computes a project's candidates and stores them in its cache.

use std::path::PathBuf;

use clap::Args;

use super::encoder::EncoderChange;
use super::terminal::{say, watch};
use crate::methods::Method;
use crate::packs::is_switched_off;
use crate::project::Project;
use crate::{Progress, Result};

/// Computes a project's candidates, learning from the decisions made so far
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm build manual
  counterterm build manual --method random-indexing")]
pub struct Build {
    /// The project folder
    project: PathBuf,

    /// Changes the project's method to this one, with its default parameters
    #[arg(long, value_name = "NAME")]
    method: Option<Method>,

    /// Lets the project use the installed language packs again, after --no-packs
    #[arg(long, conflicts_with = "no_packs")]
    packs: bool,

    #[command(flatten)]
    encoder: EncoderChange,
}

impl Build {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let mut project = Project::open(&self.project)?;
        let changed = self.method.map(|method| project.settings.method = method).is_some();
        let changed = self.encoder.apply(&mut project.settings, progress)? || changed;
        let no_packs = is_switched_off() || project.settings.no_packs && !self.packs;
        let changed =
            std::mem::replace(&mut project.settings.no_packs, no_packs) != no_packs || changed;
        super::packs::hint(&project);
        let built = watch(progress, || project.build(progress))?;
        if changed {
            project.save()?;
        }
        built.loaded.report.notes().iter().for_each(say);
        let (count, method) = (built.draft.entries.len(), project.settings.method.name());
        say(format_args!("Headwords ranked by {method}: {count}."));
        Ok(())
    }
}
