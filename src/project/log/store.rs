//! Reads and writes the entries of the log as the rows of one SQLite table, and turns the errors
//! of SQLite into messages with a remedy. Rows are only ever appended.

use std::hash::{BuildHasher, RandomState};
use std::ops::RangeInclusive;
use std::path::Path;
use std::time::Duration;

use jiff::Timestamp;
use rusqlite::{Connection, ErrorCode, OpenFlags, params};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::key::Direction;
use super::{Key, Kind, Record};
use crate::project::folder::SETTINGS_FILE;
use crate::project::settings::{FORMAT, too_new};
use crate::sync::is_unsyncable;
use crate::text::Lang;
use crate::{Error, ErrorKind, Result};

/// How long a writer waits for another.
const BUSY_TIMEOUT: Duration = Duration::from_secs(20);

pub(in crate::project) const SCHEMA: &str = "
CREATE TABLE IF NOT EXISTS entries (
    position INTEGER PRIMARY KEY,
    id INTEGER NOT NULL UNIQUE,
    replaces TEXT NOT NULL,
    time INTEGER NOT NULL,
    author TEXT NOT NULL,
    act TEXT NOT NULL,
    kind TEXT NOT NULL,
    directed INTEGER NOT NULL,
    source_language TEXT NOT NULL,
    target_language TEXT NOT NULL,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    detail TEXT NOT NULL,
    value TEXT NOT NULL
) STRICT;";

const COLUMNS: &str = "id, replaces, time, author, act, kind, directed, source_language, \
                       target_language, source, target, detail, value";

/// Names an entry in every copy of a log.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct EntryId(i64);

/// An entry as it is stored.
pub(in crate::project) struct Row {
    pub(super) id: EntryId,
    pub(super) replaces: Vec<EntryId>,
    pub(super) direction: Direction,
    pub(super) record: Record,
}

impl Row {
    /// An entry with an id drawn at random.
    pub(super) fn new(record: Record, (from, to): (Lang, Lang), replaces: Vec<EntryId>) -> Self {
        let id = EntryId(RandomState::new().hash_one((record.time, &record.key)) as i64);
        let (direction, key) = Direction { source: from, target: to }.store(record.key);
        Self { id, replaces, direction, record: Record { key, ..record } }
    }

    /// An entry whose id is a hash of its author, key and value, so that importing it twice adds
    /// it once. `after` is the entry that undid it, which gives it a new id.
    pub(super) fn with_content_id(
        record: Record,
        direction: Direction,
        after: Option<EntryId>,
    ) -> Self {
        let (direction, key) = direction.store(record.key);
        let record = Record { key, ..record };
        let Record { key, value, author, .. } = &record;
        let content = [author, key.kind.name(), &key.source, &key.target, &key.detail, value];
        let id =
            xxh3_64_with_seed(content.join("\0").as_bytes(), after.map_or(0, |id| id.0 as u64));
        Self { id: EntryId(id as i64), replaces: Vec::new(), direction, record }
    }
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the decisions are damaged ({cause})")).of_kind(ErrorKind::Damaged)
}

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        use std::io::ErrorKind::{PermissionDenied, StorageFull};
        match error.sqlite_error_code() {
            Some(ErrorCode::DiskFull) => std::io::Error::from(StorageFull).into(),
            Some(ErrorCode::ReadOnly | ErrorCode::CannotOpen | ErrorCode::PermissionDenied) => {
                Self::from(std::io::Error::from(PermissionDenied))
                    .with_remedy("Make the project folder writable, or work in a copy of it.")
            }
            Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => {
                (Self::new("another program is holding the decisions").of_kind(ErrorKind::Busy))
                    .with_remedy("Let it finish, and try again.")
            }
            Some(ErrorCode::SystemIoFailure | ErrorCode::OutOfMemory) => Self::new(error)
                .with_remedy("Check that the disk is connected and has room, and try again."),
            _ => damaged(error),
        }
    }
}

fn format_of(connection: &Connection) -> Result<u32> {
    connection.busy_timeout(BUSY_TIMEOUT)?;
    connection.pragma_update(None, "trusted_schema", false)?;
    match connection.pragma_query_value(None, "user_version", |row| row.get(0))? {
        format if format > FORMAT => Err(too_new(format)),
        format => Ok(format),
    }
}

/// Asks for the strongest syncing that the log's drive supports. The rollback journal keeps the log
/// in one file, which can be copied, synchronised and read from a read-only folder.
fn set_durability(connection: &Connection, path: &Path) -> Result<()> {
    let settings =
        path.ancestors().map(|it| it.with_file_name(SETTINGS_FILE)).find(|it| it.is_file());
    let level = match settings {
        Some(file) if is_unsyncable(&file) => "OFF",
        Some(file) if file.parent().is_some_and(is_unsyncable) => "FULL",
        // This also syncs the folder after the journal's removal, which is the commit.
        _ => "EXTRA",
    };
    connection.pragma_update(None, "synchronous", level)?;
    // Without this, macOS leaves the bytes in the drive's own cache.
    Ok(connection.pragma_update(None, "fullfsync", true)?)
}

/// Opens a log for writing, or for reading where that is all that the folder allows.
pub(super) fn open(path: &Path) -> Result<Connection> {
    let flags = OpenFlags::default() - OpenFlags::SQLITE_OPEN_URI;
    let connection = Connection::open_with_flags(path, flags)?;
    let format = format_of(&connection)?;
    set_durability(&connection, path)?;
    if format == 0 {
        let start = format!("BEGIN IMMEDIATE; {SCHEMA} PRAGMA user_version = {FORMAT}; COMMIT;");
        connection.execute_batch(&start)?;
    }
    Ok(connection)
}

/// Opens a log that exists, to copy from it.
pub(in crate::project) fn open_existing(path: &Path) -> Result<Connection> {
    let connection = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
    format_of(&connection)?;
    set_durability(&connection, path)?;
    Ok(connection)
}

/// Opens a further connection to a log that is open, for one thread to read through.
pub(super) fn open_to_read(path: &Path) -> Result<Connection> {
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    let connection = Connection::open_with_flags(path, flags)?;
    format_of(&connection)?;
    Ok(connection)
}

/// Fails unless every page of the file is sound.
pub(in crate::project) fn check(connection: &Connection) -> Result<()> {
    let finding: String = connection.query_row("PRAGMA quick_check(1)", [], |row| row.get(0))?;
    if finding == "ok" { Ok(()) } else { Err(damaged(crate::text::tidy(&finding))) }
}

/// Runs `read` if that needs no waiting.
pub(super) fn unless_busy(
    connection: &Connection,
    read: impl FnOnce(&Connection) -> Result<()>,
) -> Result<()> {
    connection.busy_timeout(Duration::ZERO)?;
    let outcome = read(connection);
    connection.busy_timeout(BUSY_TIMEOUT)?;
    outcome.or_else(|error| if error.kind() == ErrorKind::Busy { Ok(()) } else { Err(error) })
}

/// Calls `take` with each entry that meets the condition, and its position, in order.
fn read(
    connection: &Connection,
    condition: &str,
    values: impl rusqlite::Params,
    mut take: impl FnMut(i64, Row),
) -> Result<()> {
    let query =
        format!("SELECT {COLUMNS}, position FROM entries WHERE {condition} ORDER BY position");
    let mut statement = connection.prepare_cached(&query)?;
    let mut rows = statement.query(values)?;
    let mut languages: Vec<(String, Lang)> = Vec::new();
    while let Some(row) = rows.next()? {
        let text = |column: usize| row.get_ref(column)?.as_str().map_err(damaged);
        let mut language = |tag: &str| -> Result<Lang> {
            if let Some(&(_, known)) = languages.iter().find(|(known, _)| known == tag) {
                return Ok(known);
            }
            let new = tag.parse().map_err(|_| damaged("an entry has no language"))?;
            languages.push((tag.to_owned(), new));
            Ok(new)
        };
        let key = Key {
            kind: Kind::stored(text(5)?, row.get(6)?),
            source: row.get(9)?,
            target: row.get(10)?,
            detail: row.get(11)?,
        };
        let time = Timestamp::from_millisecond(row.get(2)?).map_err(damaged)?;
        let replaced = text(1)?.split_whitespace().map(|id| id.parse().map(EntryId));
        let entry = Row {
            id: EntryId(row.get(0)?),
            replaces: replaced.collect::<Result<_, _>>().map_err(damaged)?,
            direction: Direction { source: language(text(7)?)?, target: language(text(8)?)? },
            record: Record {
                key,
                value: row.get(12)?,
                author: row.get(3)?,
                act: row.get(4)?,
                time,
            },
        };
        take(row.get(13)?, entry);
    }
    Ok(())
}

pub(in crate::project) fn read_after(
    connection: &Connection,
    position: i64,
    take: impl FnMut(i64, Row),
) -> Result<()> {
    read(connection, "position > ?1", [position], take)
}

pub(super) fn read_range(
    connection: &Connection,
    positions: RangeInclusive<i64>,
    take: impl FnMut(i64, Row),
) -> Result<()> {
    read(connection, "position BETWEEN ?1 AND ?2", [positions.start(), positions.end()], take)
}

pub(super) fn last_position(connection: &Connection) -> Result<i64> {
    let query = "SELECT coalesce(max(position), 0) FROM entries";
    Ok(connection.query_row(query, [], |row| row.get(0))?)
}

pub(super) fn find(connection: &Connection, id: EntryId) -> Result<Option<Row>> {
    let mut found = None;
    read(connection, "id = ?1", [id.0], |_, row| found = Some(row))?;
    Ok(found)
}

pub(super) fn read_one(connection: &Connection, id: EntryId) -> Result<Row> {
    find(connection, id)?.ok_or_else(|| damaged("an entry has gone"))
}

/// The entries about two texts, in either order.
pub(super) fn read_pair(connection: &Connection, a: &str, b: &str) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let either = "(source = ?1 AND target = ?2) OR (source = ?2 AND target = ?1)";
    read(connection, either, [a, b], |_, row| rows.push(row))?;
    Ok(rows)
}

/// The entries that have a text on either side.
pub(super) fn read_word(connection: &Connection, word: &str) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    read(connection, "source = ?1 OR target = ?1", [word], |_, row| rows.push(row))?;
    Ok(rows)
}

/// Appends the rows whose ids are new, and returns those.
pub(super) fn write(connection: &Connection, rows: Vec<Row>) -> Result<Vec<Row>> {
    let mut insert = connection.prepare_cached(&format!(
        "INSERT INTO entries ({COLUMNS}) VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?) ON CONFLICT DO NOTHING"
    ))?;
    let mut written = Vec::with_capacity(rows.len());
    for row in rows {
        let Record { key, value, author, act, time } = &row.record;
        let replaces: Vec<_> = row.replaces.iter().map(|id| id.0.to_string()).collect();
        let count = insert.execute(params![
            row.id.0,
            replaces.join(" "),
            time.as_millisecond(),
            author,
            act,
            key.kind.name(),
            key.kind.is_directed(),
            row.direction.source.as_str(),
            row.direction.target.as_str(),
            key.source,
            key.target,
            key.detail,
            value,
        ])?;
        written.extend((count > 0).then_some(row));
    }
    Ok(written)
}
