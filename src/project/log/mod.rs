//! The append-only log of who decided, edited or graded what, and when.
//!
//! Every entry sets one [`Key`] to a value and names the entries that it replaces. The entries
//! that nothing has replaced are the key's *heads*, and they are its present state: each key is a
//! multi-value register. Two copies of a log merge by taking the union of their entries. A key
//! whose heads then have different values is in conflict, until someone records a value that
//! replaces them all.

mod key;
mod merge;
pub(super) mod store;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use rusqlite::{Connection, TransactionBehavior};

pub use key::{Change, Key, Kind};
use store::{EntryId, Row};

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
        self.changes.retain(|applied| !applied.change.key.kind.is_directed());
        for Applied { change: Change { key, .. }, .. } in &mut self.changes {
            std::mem::swap(&mut key.source, &mut key.target);
        }
    }
}

/// An entry that nothing has replaced.
struct Head {
    id: EntryId,
    value: String,
    /// Whether it undid a merge.
    undoes_merge: bool,
}

/// The heads of each key, as far as the file has been read.
struct Registers {
    from: Lang,
    to: Lang,
    heads: BTreeMap<Key, Vec<Head>>,
    /// The position in the file of the last entry that was read.
    position: i64,
}

/// The first value that reached this copy stands until a conflict is settled.
fn current_value(heads: &[Head]) -> &str {
    heads.iter().map(|head| head.value.as_str()).find(|value| !value.is_empty()).unwrap_or("")
}

fn is_in_conflict(heads: &[Head]) -> bool {
    heads.len() > 1
        && heads.iter().any(|head| !head.value.is_empty() && head.value != current_value(heads))
}

impl Registers {
    fn heads(&self, key: &Key) -> &[Head] {
        self.heads.get(key).map_or(&[], Vec::as_slice)
    }

    fn apply(&mut self, row: Row) {
        let Some(key) = row.direction.orient(row.record.key, self.from, self.to) else { return };
        let heads = self.heads.entry(key).or_insert_with(|| Vec::with_capacity(1));
        heads.retain(|head| !row.replaces.contains(&head.id));
        let undoes_merge = row.record.act == merge::UNDO_MERGE;
        heads.push(Head { id: row.id, value: row.record.value, undoes_merge });
    }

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
    registers: Registers,
}

impl Log {
    /// Opens the log at `path`, or starts one there.
    pub(super) fn open(path: &Path, from: Lang, to: Lang) -> Result<Self> {
        let connection = store::open(path).map_err(|error| error.in_file(path))?;
        let mut registers = Registers { from, to, heads: BTreeMap::new(), position: 0 };
        registers.read_new_entries(&connection).map_err(|error| error.in_file(path))?;
        Ok(Self { path: path.to_owned(), connection, registers })
    }

    /// The languages of sources and targets.
    pub fn direction(&self) -> (Lang, Lang) {
        (self.registers.from, self.registers.to)
    }

    /// Grows with every entry, so that what was computed from the log can tell that it is old.
    pub fn revision(&self) -> i64 {
        self.registers.position
    }

    /// Takes in what other processes have written, unless one is writing now.
    pub fn refresh(&mut self) -> Result<()> {
        let registers = &mut self.registers;
        store::unless_busy(&self.connection, |connection| registers.read_new_entries(connection))
            .map_err(|error| error.in_file(&self.path))
    }

    /// The value of a key, or `""`.
    pub fn get(&self, key: &Key) -> &str {
        current_value(self.registers.heads(key))
    }

    /// Every key that has a value, ordered by source and then target.
    pub fn iter(&self) -> impl Iterator<Item = (&Key, &str)> {
        self.registers.heads.iter().filter_map(with_value)
    }

    pub fn of_kind(&self, kind: Kind) -> impl Iterator<Item = (&Key, &str)> {
        self.iter().filter(move |(key, _)| key.kind == kind)
    }

    /// The keys of one headword that have a value.
    pub fn about<'a>(&'a self, source: &'a str) -> impl Iterator<Item = (&'a Key, &'a str)> {
        let onward = self.registers.heads.range(Key::first_of(source)..);
        onward.take_while(move |(key, _)| key.source == source).filter_map(with_value)
    }

    /// The keys that a merge has left with different values. Recording a value settles one.
    pub fn conflicts(&self) -> impl Iterator<Item = &Key> {
        self.registers.heads.iter().filter(|(_, heads)| is_in_conflict(heads)).map(|(key, _)| key)
    }

    /// The entries that disagree on a key, the current value first.
    pub fn rivals(&self, key: &Key) -> Result<Vec<Record>> {
        (self.registers.heads(key).iter().filter(|head| !head.value.is_empty()))
            .map(|head| store::read_one(&self.connection, head.id))
            .map(|row| Ok(Record { key: key.clone(), ..row?.record }))
            .collect::<Result<_>>()
            .map_err(|error| error.in_file(&self.path))
    }

    /// All that was ever recorded about a pair, oldest first.
    pub fn history(&self, source: &str, target: &str) -> Result<Vec<Record>> {
        let (from, to) = self.direction();
        let rows = store::read_pair(&self.connection, source, target);
        let mut records: Vec<_> = (rows.map_err(|error| error.in_file(&self.path))?.into_iter())
            .filter_map(|Row { direction, record, .. }| {
                Some(Record { key: direction.orient(record.key, from, to)?, ..record })
            })
            .filter(|record| record.key.source == source && record.key.target == target)
            .collect();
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
        self.append(|registers| {
            let mut rows = Vec::new();
            for (key, (value, expected)) in latest {
                let heads = registers.heads(&key);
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
    fn append(&mut self, make: impl FnOnce(&Registers) -> Vec<Row>) -> Result<usize> {
        let Self { path, connection, registers } = self;
        let write = || -> Result<usize> {
            let writing = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
            registers.read_new_entries(&writing)?;
            let written = store::write(&writing, make(registers))?;
            let position = writing.last_insert_rowid();
            writing.commit()?;
            let count = written.len();
            if count > 0 {
                registers.position = position;
            }
            written.into_iter().for_each(|row| registers.apply(row));
            Ok(count)
        };
        write().map_err(|error: Error| error.in_file(path))
    }
}

fn with_value<'a>((key, heads): (&'a Key, &'a Vec<Head>)) -> Option<(&'a Key, &'a str)> {
    Some((key, current_value(heads))).filter(|(_, value)| !value.is_empty())
}

#[cfg(test)]
mod tests;
