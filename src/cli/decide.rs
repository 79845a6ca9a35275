//! `counterterm decide` records that a pair is accepted or rejected in a project's log.

use std::path::PathBuf;
use std::sync::Arc;

use clap::{Args, ValueEnum};

use super::terminal::say;
use crate::formats::entry::{Field, FieldDefinition, Level, Property};
use crate::project::{
    Change, DraftMap, Grammar, Kind, Log, Pair, Project, Verdict, backup, default_author,
};
use crate::{Error, Progress, Result};

/// Records a decision. Exit status 0 means that it is on disk
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm decide manual accept \"brake pad\" Bremsbelag
  counterterm decide manual accept saddle Sattel --set target_gender=m --set subject=bicycles
  counterterm decide manual accept saddle Sitz --set target_status=forbidden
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

    /// Sets a field of the accepted pair, its sense or its headword. It may be repeated
    ///
    /// The usual fields are definition, subject, source_pos, target_pos, source_gender,
    /// target_gender, source_status and target_status. `counterterm fields` lists them all, with the
    /// project's own. An empty value clears the field
    #[arg(long, value_name = "FIELD=VALUE")]
    set: Vec<String>,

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
        let typed = Pair::typed(&self.source, &self.target)?;
        if !self.set.is_empty() && verdict != Some(Verdict::Accepted) {
            return Err(Error::new("only an accepted pair has fields").with_remedy(
                "To warn against a translation, accept it with --set target_status=forbidden.",
            ));
        }
        let project = Project::open(&self.project)?;
        let mut log = project.log()?;
        let own = log.own_fields();
        let values = self.set.iter().map(|it| assignment(it, &own)).collect::<Result<Vec<_>>>()?;
        let respelt = log.respelt(&typed);
        let is_decided = log.verdict(&respelt.source, &respelt.target).is_some();
        let needs_draft = !is_decided || verdict == Some(Verdict::Accepted);
        let draft = needs_draft.then(|| project.cached_draft()).flatten();
        let map = draft.map(|draft| DraftMap::new(Arc::new(draft), &log));
        let (pair, mut grammar) = match &map {
            Some(map) => resolve(map, &log, respelt, is_decided),
            None => (respelt, Grammar::default()),
        };
        for (field, value) in &values {
            if *field == Field::new(Level::Entry, Property::PartOfSpeech) {
                grammar.source.part_of_speech = value.parse().ok();
            }
        }

        let mut edit = log.edit();
        self.note.iter().for_each(|note| edit.set(pair.key(Kind::NOTE), note.trim()));
        self.part_of_speech.iter().for_each(|text| edit.set_part_of_speech(&pair, text.trim()));
        edit.decide(&pair, verdict, grammar);
        map.iter().for_each(|map| edit.fill_in_forms(map));
        values.iter().try_for_each(|(field, value)| edit.set_field(&pair, field, value))?;
        let changes = edit.finish();
        let remark = match pair == typed {
            true => project.doubt_capitals(&log, &pair.source, &pair.target),
            false => Some(format!("The lexicon has this pair as {pair}.")),
        };
        record(&project, &mut log, Verdict::act(verdict), self.by, changes, progress)?;
        remark.iter().for_each(say);
        Ok(())
    }
}

/// Reads `FIELD=VALUE`.
fn assignment(text: &str, own: &[FieldDefinition]) -> Result<(Field, String)> {
    let (name, value) = text.split_once('=').ok_or_else(|| {
        Error::new(format!("“{text}” gives no value")).with_remedy("Write --set FIELD=VALUE.")
    })?;
    let field = Field::named(name.trim(), own)?;
    field.normalise(value, own).map(|value| (field, value))
}

/// The pair of the log that a typed pair stands for, and the grammar that the last build gave it.
fn resolve(map: &DraftMap, log: &Log, pair: Pair, is_decided: bool) -> (Pair, Grammar) {
    let entry = map.row_of(&pair.source).map(|row| map.entry(row));
    let entry = entry.filter(|entry| map.spelling(entry) == pair.source);
    let choices = entry.map(|entry| map.choices(log, entry)).unwrap_or_default();
    match choices.into_iter().find(|choice| choice.spelling() == pair.target) {
        Some(choice) if is_decided => (pair, choice.grammar()),
        Some(choice) => (choice.stored.clone(), choice.grammar()),
        None => (pair, Grammar::default()),
    }
}

/// Writes changes to the log, and keeps a backup if one is due. Returns how many changed anything.
pub(super) fn record(
    project: &Project,
    log: &mut Log,
    act: &str,
    author: Option<String>,
    changes: Vec<Change>,
    progress: &Progress,
) -> Result<usize> {
    let step = log.record(act, &author.unwrap_or_else(default_author), changes)?;
    backup::keep_or_warn(&project.folder, backup::When::Due, progress);
    progress.take_warnings().iter().for_each(say);
    Ok(step.keys().len())
}
