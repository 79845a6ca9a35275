//! `counterterm candidates` prints a project's draft, with what has been decided about each pair.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use foldhash::HashMap;

use super::extract::print_draft;
use super::terminal::{say, watch};
use crate::methods::{Candidate, Entry};
use crate::project::{DraftMap, Project, Verdict, WorkState};
use crate::{Progress, Result};

/// Prints a project's candidates as extract does, with a last column for their decisions
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm candidates manual

Ignored headwords are left out, and respelt words have their new spelling. The project is built
first if its last build is out of date.")]
pub struct Candidates {
    /// The project folder
    project: PathBuf,
}

impl Candidates {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let project = Project::open(&self.project)?;
        let draft = Arc::new(watch(progress, || project.draft(progress))?);
        let log = project.log()?;
        let map = DraftMap::new(draft, &log);
        let rows = (0..map.draft().entries.len()).filter(|&row| !map.is_merged(row));
        let (mut entries, mut decisions) = (Vec::new(), HashMap::default());
        for drafted in rows.map(|row| map.entry(row)) {
            if map.state(&log, drafted) == Some(WorkState::Ignored) {
                continue;
            }
            let (headword, mut candidates) = (map.spelling(drafted).to_owned(), Vec::new());
            for choice in map.choices(&log, drafted) {
                let Some(candidate) = choice.candidate else { continue };
                let target = choice.spelling().to_owned();
                if let Some(verdict) = choice.verdict.filter(|&it| it != Verdict::Edited) {
                    decisions.insert((headword.clone(), target.clone()), verdict.name());
                }
                candidates.push(Candidate { target, ..candidate.clone() });
            }
            let dictionary_form = headword.clone();
            entries.push(Entry { headword, dictionary_form, candidates, ..drafted.clone() });
        }
        if project.settings.monolingual {
            say("The project has text in one language only, so it has no candidates. \
                 Review shows its terms, and so does counterterm terms.");
        }
        let decision = |entry: &Entry, found: &Candidate| {
            decisions.get(&(entry.headword.clone(), found.target.clone())).copied().unwrap_or("")
        };
        print_draft(entries.iter(), !project.settings.via.is_empty(), Some(&decision))
    }
}
