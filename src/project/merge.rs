//! Merges another project, or imports a dictionary file, into this project's log, and counts what
//! was added and what is now in conflict. A backup of the log is made first.

use std::fmt;

use super::capitals::Spellings;
use super::folder::LOG_FILE;
use super::log::store;
use super::{Log, Project, Step, Verdict, backup};
use crate::formats::entry::{Lexicon, Row};
use crate::formats::{Import, Input, LexiconPair, import_lexicon, naming};
use crate::{Error, Progress, Result};

/// A note names at most so many pairs.
const MOST_NAMED: usize = 5;

/// What an import or a merge did. It displays as a sentence or two.
#[derive(Clone, Debug, Default)]
pub struct Merged {
    /// Pairs that were not in the lexicon before.
    pub accepted: usize,
    /// New entries of the log, of any kind.
    pub entries: usize,
    /// All unsettled conflicts, older ones too.
    pub conflicts: usize,
    /// What became of each field of an imported file, in lines.
    pub notes: Vec<String>,
    /// What takes it back, if it changed anything.
    pub step: Option<Step>,
}

impl fmt::Display for Merged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.entries, self.accepted) {
            (0, _) => write!(f, "There was nothing new.")?,
            (all, pairs) => write!(f, "New decisions: {all}. New pairs in the lexicon: {pairs}.")?,
        }
        match self.conflicts {
            0 => Ok(()),
            count => write!(f, " Conflicts to settle: {count}."),
        }
    }
}

fn accepted(log: &Log) -> impl Iterator<Item = &super::Key> {
    log.verdicts().filter(|(_, verdict)| *verdict == Verdict::Accepted).map(|(key, _)| key)
}

/// A short glossary with no header does not show its languages, but the project's words do.
fn is_reversed(pairs: &[LexiconPair], spellings: &Spellings) -> bool {
    let known =
        |pair: &LexiconPair| [&pair.source, &pair.target].map(|w| spellings.has_headword(w));
    let count = |sides| pairs.iter().filter(|pair| known(pair) == sides).count();
    let (straight, reversed) = (count([true, false]), count([false, true]));
    reversed >= 2 && reversed > 4 * straight && 10 * reversed >= pairs.len()
}

impl Project {
    /// Takes in another project, or the entries of a dictionary. Agreements join, and
    /// a disagreement becomes a conflict in which this project's value stands. A dictionary's
    /// pairs go under the name of `author`, or else of its file.
    pub fn merge(
        &self,
        other: &Input,
        author: Option<&str>,
        progress: &Progress,
    ) -> Result<Merged> {
        let mut log = self.log()?;
        backup::keep_or_warn(&self.folder, backup::When::Changed, progress);
        let before: foldhash::HashSet<_> = accepted(&log).cloned().collect();
        let revision = log.revision();
        let mut notes = Vec::new();
        let step = if Self::is_at(&other.path) {
            self.merge_project(&mut log, &Self::open(&other.path)?, progress)?
        } else {
            let name = other.path.file_name().unwrap_or_default().to_string_lossy();
            self.import(&mut log, other, author.unwrap_or(&name), &mut notes, progress)?
        };
        Ok(Merged {
            accepted: accepted(&log).filter(|key| !before.contains(key)).count(),
            entries: (log.revision() - revision) as usize,
            conflicts: log.conflicts().count(),
            notes,
            step: Some(step).filter(|step| step.keys().len() > 0),
        })
    }

    fn merge_project(&self, log: &mut Log, other: &Self, progress: &Progress) -> Result<Step> {
        progress.stage("Merging", 0)?;
        let (ours, theirs) = (&self.settings, &other.settings);
        let has = |language| [theirs.from, theirs.to].iter().any(|l| l.same_language(language));
        if !has(ours.from) || !has(ours.to) {
            let (from, to) = (theirs.from.name(), theirs.to.name());
            return Err((Error::new(format!("it is for {from} and {to}")).in_file(&other.folder))
                .with_remedy("Merge a project that has the same two languages."));
        }
        let (file, mut rows) = (other.folder.join(LOG_FILE), Vec::new());
        file.metadata().map_err(|error| Error::io(&file, error))?;
        (store::open_existing(&file))
            .and_then(|connection| store::read_after(&connection, 0, |_, row| rows.push(row)))
            .map_err(|error| error.in_file(&file))?;
        progress.check()?;
        log.merge(rows)
    }

    fn import(
        &self,
        log: &mut Log,
        input: &Input,
        author: &str,
        notes: &mut Vec<String>,
        progress: &Progress,
    ) -> Result<Step> {
        let (from, to) = log.direction();
        let Import { mut lexicon, report } = import_lexicon(input, from, to, progress)?;
        progress.stage("Importing", 0)?;
        let respelt = log.follow_respellings(&mut lexicon).into_iter();
        let mut pairs: Vec<_> = lexicon.rows().filter_map(Row::pair).collect();
        let terms = pairs.iter().flat_map(|pair| [&*pair.source, &*pair.target]);
        let spellings = Spellings::of(self, log, terms);
        if input.columns.is_empty() && is_reversed(&pairs, &spellings) {
            let cause = "it runs in the other direction: its translations, not its headwords, \
                         match the project's headwords";
            return Err(Error::new(cause).in_file(&input.path).with_remedy(format!(
                "Swap its columns, or name their languages, as in :columns={to},{from} after the path."
            )));
        }
        spellings.reconcile(&mut pairs).into_iter().for_each(|note| progress.warn(note));
        take_spellings(&mut lexicon, pairs);
        *notes = report.notes();
        notes.extend(naming(
            "Given the spellings that the project has corrected",
            MOST_NAMED,
            respelt,
        ));
        let mut changes = log.new_definitions(&lexicon);
        changes.extend(log.offers(lexicon));
        progress.check()?;
        log.import(author, changes)
    }
}

/// Gives a lexicon the texts of `pairs`, which has one for each of its translations.
fn take_spellings(lexicon: &mut Lexicon, pairs: Vec<LexiconPair>) {
    let mut pairs = pairs.into_iter();
    for entry in &mut lexicon.entries {
        let old = entry.headword.text.clone();
        let translations = entry.senses.iter_mut().flat_map(|sense| &mut sense.translations);
        for (translation, LexiconPair { source, target, .. }) in translations.zip(&mut pairs) {
            translation.term.text = target;
            if source != old {
                entry.headword.text = source;
            }
        }
    }
}
