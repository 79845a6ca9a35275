//! Replaces a damaged log by its newest sound backup and every row that can be [salvaged](super::salvage).
//!
//! The rows of both are gathered in a table in memory, under their old positions. Positions have no
//! gaps in a sound log, so the gaps that are left there count the entries that are lost.

use std::path::Path;

use rusqlite::types::Value;
use rusqlite::{Connection, params, params_from_iter};

use super::backup::{self, Backup};
use super::folder::LOG_FILE;
use super::log::store::{self, Row};
use super::salvage::salvage;
use super::{Log, Project};
use crate::sync::sync_folder;
use crate::text::number;
use crate::{Error, ErrorKind, Result};

/// The rows that have been found so far.
struct Gathered {
    table: Connection,
    /// The highest position that any file names.
    last_position: i64,
}

impl Gathered {
    fn new() -> Result<Self> {
        let table = Connection::open_in_memory()?;
        table.execute_batch(store::SCHEMA)?;
        Ok(Self { table, last_position: 0 })
    }

    /// Adds the rows of a file that are not there yet.
    fn add(&mut self, path: &Path) -> Result<()> {
        let width = self.table.prepare("SELECT * FROM entries")?.column_count();
        let found = salvage(&std::fs::read(path).map_err(|error| Error::io(path, error))?, width);
        self.last_position = self.last_position.max(found.last_rowid);
        let marks = vec!["?"; width].join(",");
        let mut insert = self.table.prepare(&format!("INSERT INTO entries VALUES ({marks})"))?;
        for mut row in found.rows {
            row.values[0] = Value::Integer(row.rowid);
            // The table refuses a row that it has, and one whose values have the wrong types.
            insert.execute(params_from_iter(row.values)).ok();
        }
        Ok(())
    }

    /// Lets an entry that replaced a lost one replace the earlier entries of its key as well. They
    /// would otherwise stand beside it, and an old decision would seem to be the present one.
    fn bridge_gaps(&self) -> Result<()> {
        let mut all = self.table.prepare("SELECT position, replaces FROM entries")?;
        let entries = all.query_map([], |row| Ok((row.get(0)?, row.get(1)?)))?;
        let mut is_known = self.table.prepare("SELECT 1 FROM entries WHERE id = ?1")?;
        for (position, replaces) in entries.collect::<Result<Vec<(i64, String)>, _>>()? {
            let mut replaced = replaces.split_whitespace().filter_map(|id| id.parse::<i64>().ok());
            if replaced.all(|id| is_known.exists([id]).unwrap_or(true)) {
                continue;
            }
            let bridge = "UPDATE entries AS new SET replaces = replaces || coalesce((
                SELECT ' ' || group_concat(old.id, ' ') FROM entries AS old
                WHERE old.position < new.position AND old.kind = new.kind AND old.detail = new.detail
                AND (old.source, old.target) IN (VALUES (new.source, new.target), (new.target, new.source))
            ), '') WHERE position = ?1";
            self.table.execute(bridge, params![position])?;
        }
        Ok(())
    }

    /// The entries in their order. A row that makes no entry is passed over.
    fn entries(&self) -> Result<Vec<Row>> {
        let (mut entries, mut last) = (Vec::new(), 0);
        loop {
            let read = store::read_after(&self.table, last, |position, entry| {
                entries.push(entry);
                last = position;
            });
            if read.is_ok() {
                return Ok(entries);
            }
            let next = "SELECT min(position) FROM entries WHERE position > ?1";
            last = self.table.query_row(next, [last], |row| row.get(0))?;
        }
    }
}

/// Replaces a damaged log by the newest sound backup and whatever can still be read of it. The
/// damaged file is kept. Returns what was done and what is lost, in sentences.
pub fn restore(project: &Project) -> Result<String> {
    let file = project.folder.join(LOG_FILE);
    match project.log().and_then(|_| store::check(&store::open_existing(&file)?)) {
        Ok(()) => return Ok("The decisions are sound, so nothing was changed.".to_owned()),
        Err(error) if error.kind() != ErrorKind::Damaged => return Err(error),
        Err(_) => {}
    }
    let (mut gathered, backup) = (Gathered::new()?, backup::newest(&project.folder));
    let (mut summary, mut restored) = ("There was no backup.".to_owned(), 0);
    if let Some(Backup { path, made, .. }) = &backup {
        gathered.add(path)?;
        restored = gathered.entries()?.len();
        summary = format!("Entries restored from the backup of {made}: {}.", number(restored));
    }
    let (has_file, saved_until) = (file.exists(), std::mem::take(&mut gathered.last_position));
    if has_file {
        gathered.add(&file)?;
    }
    gathered.bridge_gaps()?;

    let failed = |error| Error::io(&project.folder, error);
    let temporary = tempfile::tempdir_in(&project.folder).map_err(failed)?;
    let fresh = temporary.path().join(LOG_FILE);
    let count = Log::open(&fresh, project.settings.from, project.settings.to)?
        .append_missing(gathered.entries()?)?;
    if has_file {
        let kept = format!("decisions-damaged-{}.sqlite", backup::stamp());
        let rescued = number(count - restored);
        summary +=
            &format!(" Others rescued from the damaged file: {rescued}. It is kept as {kept}.");
        std::fs::rename(&file, project.folder.join(kept)).map_err(failed)?;
    }
    // SQLite would play the damaged file's journal back into the new one.
    let journal = project.folder.join(format!("{LOG_FILE}-journal"));
    if journal.exists() {
        std::fs::remove_file(journal).map_err(failed)?;
    }
    std::fs::rename(fresh, file).map_err(failed)?;
    sync_folder(&project.folder);
    // A file that does not even reach as far as the backup cannot tell what came after it.
    Ok(match gathered.last_position {
        last if last == 0 || last < saved_until => {
            format!("{summary} Any later entries are lost, and nothing tells how many.")
        }
        last => format!(
            "{summary} Entries known to be lost: {}.",
            number((last as usize).saturating_sub(count))
        ),
    })
}
