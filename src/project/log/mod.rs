//! The append-only log of who decided, edited or graded what, and when.
//!
//! Every entry sets one [`Key`] to a value and names the entries that it replaces. The entries
//! that nothing has replaced are the key's *heads*, and they are its present state: each key is a
//! multi-value register. Two copies of a log merge by taking the union of their entries. A key
//! whose heads then have different values is in conflict, until someone records a value that
//! replaces them all.

mod facts;
mod key;
mod merge;
mod parts;
mod spellings;
pub(super) mod store;

use std::collections::BTreeMap;
use std::ops::Deref;
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use rusqlite::{Connection, TransactionBehavior};

pub use facts::Facts;
use facts::{current_value, is_in_conflict};
use key::Reach;
pub use key::{Change, Key, Kind};
pub use spellings::{Pair, RESPELL};
pub(super) use spellings::{Side, follow_spellings};
use store::Row;

use crate::text::Lang;
use crate::{Error, Result};

/// An entry as people see it.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub key: Key,
    /// Empty where the entry cleared the key.
    pub value: String,
    pub author: String,
    /// What the author did, such as `Accept` or `Undo`.
    pub act: String,
    pub time: Timestamp,
}

impl Record {
    /// The local date and time, to the minute.
    pub fn when(&self) -> String {
        local_time(self.time)
    }
}

pub(super) fn local_time(time: Timestamp) -> String {
    time.to_zoned_datetime(jiff::tz::TimeZone::system()).strftime("%Y-%m-%d %H:%M").to_string()
}

/// Changes that were recorded together, and are undone together.
#[derive(Clone, Debug, Default)]
pub struct Step {
    /// What was done, such as `Accept`.
    pub act: String,
    changes: Vec<Applied>,
    origin: Origin,
}

/// A change that was made, with the value that it replaced.
#[derive(Clone, Debug)]
struct Applied {
    change: Change,
    before: String,
}

/// Where the changes of a step came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Origin {
    #[default]
    Local,
    /// A merge or an import.
    Merge,
    /// The undoing of one.
    UndoneMerge,
}

impl Step {
    /// The keys whose values it changed.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &Key> {
        self.changes.iter().map(|applied| &applied.change.key)
    }

    /// Follows a swap of the direction.
    pub fn swap(&mut self) {
        for Applied { change, .. } in &mut self.changes {
            change.key = change.key.clone().turned();
        }
    }

    /// This step and the next as one.
    fn then(mut self, next: Self) -> Self {
        for later in next.changes {
            match self.changes.binary_search_by(|known| known.change.key.cmp(&later.change.key)) {
                Ok(at) => self.changes[at].change = later.change,
                Err(at) => self.changes.insert(at, later),
            }
        }
        self
    }
}

impl Facts {
    /// Reads the entries that are new in the file.
    fn read_new_entries(&mut self, connection: &Connection) -> Result<()> {
        store::read_after(connection, self.position, |position, row| {
            self.position = position;
            self.apply(row);
        })
    }
}

/// An open log, seen in one direction. Entries about other languages are kept but not shown.
pub struct Log {
    path: PathBuf,
    connection: Connection,
    facts: Facts,
}

impl Deref for Log {
    type Target = Facts;

    fn deref(&self) -> &Facts {
        &self.facts
    }
}

impl Log {
    /// Opens the log at `path`, or starts one there.
    pub(super) fn open(path: &Path, from: Lang, to: Lang) -> Result<Self> {
        let connection = store::open(path).map_err(|error| error.in_file(path))?;
        let facts =
            parts::read(&connection, path, [from, to]).map_err(|error| error.in_file(path))?;
        Ok(Self { path: path.to_owned(), connection, facts })
    }

    /// What it says now, for another thread to read.
    pub fn facts(&self) -> Facts {
        self.facts.clone()
    }

    /// Takes in what other processes have written, unless one is writing now.
    pub fn refresh(&mut self) -> Result<()> {
        let facts = &mut self.facts;
        store::unless_busy(&self.connection, |connection| facts.read_new_entries(connection))
            .map_err(|error| error.in_file(&self.path))
    }

    /// The entries that disagree on a key, the current value first.
    pub fn rivals(&self, key: &Key) -> Result<Vec<Record>> {
        (self.facts.heads(key).iter().filter(|head| !head.value.is_empty()))
            .map(|head| store::read_one(&self.connection, head.id))
            .map(|row| Ok(Record { key: key.clone(), ..row?.record }))
            .collect::<Result<_>>()
            .map_err(|error| error.in_file(&self.path))
    }

    /// All that was ever recorded about a pair in any of its spellings, oldest first.
    pub fn history(&self, source: &str, target: &str) -> Result<Vec<Record>> {
        let (from, to) = self.direction();
        let mut records = Vec::new();
        for pair in self.former_spellings(&Pair::new(source, target)) {
            let rows = store::read_pair(&self.connection, &pair.source, &pair.target);
            for row in rows.map_err(|error| error.in_file(&self.path))? {
                let Some(key) = row.direction.orient(row.record.key, from, to) else { continue };
                let is_respelling = key.kind == Kind::SPELLING;
                // A respelling stands for all the facts that it moved.
                let is_shown = match pair.target.is_empty() && !target.is_empty() {
                    true => is_respelling,
                    false => is_respelling || row.record.act != RESPELL,
                };
                if is_shown && key.kind.reach() != Reach::Opposite && pair.has(&key) {
                    records.push(Record { key, ..row.record });
                }
            }
        }
        records.sort_by_key(|record| record.time);
        Ok(records)
    }

    /// All that was ever recorded about a headword and its translations, oldest first. A field that
    /// is stored on several rows is listed once.
    pub fn history_of_headword(&self, headword: &str) -> Result<Vec<Record>> {
        let (from, to) = self.direction();
        let mut records: Vec<Record> = Vec::new();
        for Pair { source, .. } in self.former_spellings(&Pair::new(headword, "")) {
            let rows = store::read_word(&self.connection, &source);
            for row in rows.map_err(|error| error.in_file(&self.path))? {
                let Some(mut key) = row.direction.orient(row.record.key, from, to) else {
                    continue;
                };
                let is_shown = key.kind == Kind::SPELLING
                    || row.record.act != RESPELL
                        && key.kind != Kind::STRUCTURE
                        && key.kind != Kind::ROW;
                if self.is_shared(&key) {
                    key.target.clear();
                }
                let record = Record { key, ..row.record };
                let mut same_step = records.iter().rev().take_while(|it| it.time == record.time);
                if is_shown
                    && record.key.source == source
                    && record.key.kind.reach() != Reach::Opposite
                    && !same_step.any(|earlier| *earlier == record)
                {
                    records.push(record);
                }
            }
        }
        records.sort_by_key(|record| record.time);
        Ok(records)
    }

    /// Makes all the changes or none. When it returns they are on disk. Of two changes to one
    /// key the later counts, and a change to the present value is left out.
    pub fn record(&mut self, act: &str, author: &str, changes: Vec<Change>) -> Result<Step> {
        self.record_where(act, author, changes.into_iter().map(|change| (change, None)))
    }

    /// Takes a step back, except where a later entry has changed its keys again. Undoing the
    /// step that this returns redoes the first.
    pub fn undo(&mut self, step: &Step, act: &str, author: &str) -> Result<Step> {
        let back = step.changes.iter().map(|Applied { change, before }| {
            (Change::new(change.key.clone(), before), Some(change.value.as_str()))
        });
        let (act, origin) = match step.origin {
            Origin::Local => (act, Origin::Local),
            Origin::Merge => (merge::UNDO_MERGE, Origin::UndoneMerge),
            Origin::UndoneMerge => (act, Origin::Merge),
        };
        Ok(Step { act: step.act.clone(), origin, ..self.record_where(act, author, back)? })
    }

    /// Records the changes. One that comes with an expected value is made only if its key still
    /// has that value.
    fn record_where<'a>(
        &mut self,
        act: &str,
        author: &str,
        changes: impl Iterator<Item = (Change, Option<&'a str>)>,
    ) -> Result<Step> {
        let mut step = Step { act: act.to_owned(), ..Step::default() };
        let latest: BTreeMap<_, _> =
            changes.map(|(change, expected)| (change.key, (change.value, expected))).collect();
        let (direction, time) = (self.direction(), Timestamp::now());
        self.append(|facts| {
            let mut rows = Vec::new();
            for (key, (value, expected)) in latest {
                let heads = facts.heads(&key);
                let before = current_value(heads);
                if expected.is_some_and(|expected| expected != before)
                    || before == value && !is_in_conflict(heads)
                {
                    continue;
                }
                let change = Change::new(key.clone(), &value);
                step.changes.push(Applied { change, before: before.to_owned() });
                let record = Record { key, value, author: author.into(), act: act.into(), time };
                rows.push(Row::new(record, direction, heads.iter().map(|head| head.id).collect()));
            }
            rows
        })?;
        Ok(step)
    }

    /// Adds the entries of an older copy that this log lacks, and counts them.
    pub(super) fn append_missing(&mut self, rows: Vec<Row>) -> Result<usize> {
        self.append(|_| rows)
    }

    /// Writes the rows that `make` derives from the newest state, while no one else can write.
    fn append(&mut self, make: impl FnOnce(&Facts) -> Vec<Row>) -> Result<usize> {
        let Self { path, connection, facts } = self;
        let write = || -> Result<usize> {
            let writing = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
            facts.read_new_entries(&writing)?;
            let written = store::write(&writing, make(facts))?;
            let position = writing.last_insert_rowid();
            writing.commit()?;
            let count = written.len();
            if count > 0 {
                facts.position = position;
            }
            written.into_iter().for_each(|row| facts.apply(row));
            Ok(count)
        };
        write().map_err(|error: Error| error.in_file(path))
    }
}

#[cfg(test)]
mod tests;
