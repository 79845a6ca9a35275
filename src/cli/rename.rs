//! `counterterm rename` respells a headword or a translation, and keeps all that belongs to it.

use std::path::PathBuf;

use clap::Args;

use super::decide::record;
use super::terminal::say;
use crate::methods::Entry;
use crate::project::{Log, Pair, Project, RESPELL, Verdict};
use crate::text::tidy;
use crate::{Error, Progress, Result};

/// Respells a headword or a translation. Its decisions, fields, examples and history go with it
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm rename manual \"structural funds\" \"Structural Fund\"
  counterterm rename manual mitgliedstaat Mitgliedstaat --translation-of \"member state\"
  counterterm rename manual tyre tire --merge")]
pub struct Rename {
    /// The project folder
    project: PathBuf,

    /// The word as the lexicon or the draft has it
    old: String,

    /// Its new spelling
    new: String,

    /// Respells a translation of this headword, and not a headword
    #[arg(long, value_name = "HEADWORD")]
    translation_of: Option<String>,

    /// Makes one of the two, if the new spelling is in the lexicon already
    #[arg(long)]
    merge: bool,

    /// Who respelt it [default: the name of your account]
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
}

/// Whether the last build has an entry for a headword of the log that passes `test`.
fn is_drafted(project: &Project, log: &Log, headword: &str, test: impl Fn(&Entry) -> bool) -> bool {
    let mut entries = project.cached_draft().into_iter().flat_map(|draft| draft.entries);
    entries.any(|entry| test(&entry) && log.respelt_headword(&entry.headword) == headword)
}

impl Rename {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let project = Project::open(&self.project)?;
        let mut log = project.log()?;
        let (old, new) = (&*tidy(&self.old), &*tidy(&self.new));
        let mut edit = log.edit();
        let is_taken = if let Some(headword) = &self.translation_of {
            let pair = Pair::new(&log.respelt_headword(headword), old);
            let has_it = |entry: &Entry| entry.candidates.iter().any(|it| it.target == old);
            if log.respelt(&pair) != pair
                || edit.verdict(&pair).is_none()
                    && !is_drafted(&project, &log, &pair.source, has_it)
            {
                return Err(unknown(format!("“{}” has no translation “{old}”", pair.source)));
            }
            let is_taken = log.verdict(&pair.source, new) == Some(Verdict::Accepted);
            edit.respell_translation(&pair, new)?;
            is_taken
        } else {
            let now = log.respelt_headword(old);
            if now != old {
                return Err(unknown(format!("“{old}” has been respelt as “{now}”")));
            } else if log.about(old).next().is_none() && !is_drafted(&project, &log, old, |_| true)
            {
                return Err(unknown(format!("there is no headword “{old}”")));
            }
            let is_taken = edit.has_headword(new);
            edit.respell_headword(old, new)?;
            is_taken
        };
        if is_taken && old != new && !self.merge {
            return Err(Error::new(format!("the project has “{new}” already"))
                .with_remedy("To merge the two, add --merge."));
        }
        let changes = edit.finish();
        record(&project, &mut log, RESPELL, self.by, changes, progress)?;
        match old == new {
            true => say("The two spellings are the same, so nothing was changed."),
            false if is_taken => say(format_args!("Merged “{old}” into “{new}”.")),
            false => say(format_args!("Respelt “{old}” as “{new}”.")),
        }
        Ok(())
    }
}

fn unknown(cause: String) -> Error {
    Error::new(cause).with_remedy("Give it as the lexicon or the draft has it, with its capitals.")
}
