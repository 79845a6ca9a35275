//! `counterterm decide` records that a pair is accepted or rejected in a project's log.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::terminal::say;
use crate::project::{Change, Key, Kind, Project, Verdict, backup, default_author};
use crate::{Progress, Result};

/// Records a decision. Exit status 0 means that it is on disk
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm decide manual accept \"brake pad\" Bremsbelag
  counterterm decide manual accept --part-of-speech suffix -- -ing -ung")]
pub struct Decide {
    /// The project folder
    project: PathBuf,

    /// What to do with the pair
    decision: Decision,

    /// The headword
    source: String,

    /// Its translation, which need not be a candidate
    target: String,

    /// A note on the pair. An empty one removes it
    #[arg(long, value_name = "TEXT")]
    note: Option<String>,

    /// The pair's part of speech. An empty one removes it
    #[arg(long, value_name = "TEXT")]
    part_of_speech: Option<String>,

    /// Who decided [default: the name of your account]
    #[arg(long, value_name = "NAME")]
    by: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Decision {
    /// Put the pair in the lexicon
    Accept,
    /// Mark the pair as wrong
    Reject,
    /// Leave the pair undecided again
    Clear,
}

impl Decide {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let verdict = match self.decision {
            Decision::Accept => Some(Verdict::Accepted),
            Decision::Reject => Some(Verdict::Rejected),
            Decision::Clear => None,
        };
        let mut changes = vec![Change::typed_verdict(&self.source, &self.target, verdict)?];
        for (kind, text) in [(Kind::NOTE, self.note), (Kind::PART_OF_SPEECH, self.part_of_speech)] {
            let key = Key::new(kind, &self.source, &self.target);
            changes.extend(text.map(|text| Change::new(key, text.trim())));
        }
        let project = Project::open(&self.project)?;
        let mut log = project.log()?;
        let doubt = project.doubt_capitals(&log, &self.source, &self.target);
        log.record(Verdict::act(verdict), &self.by.unwrap_or_else(default_author), changes)?;
        doubt.iter().for_each(say);
        backup::keep_or_warn(&project.folder, backup::When::Due, progress);
        progress.take_warnings().iter().for_each(say);
        Ok(())
    }
}
