//! Keeps the ten newest copies of the decision log in `backups/`.
//!
//! A copy is made with `VACUUM INTO`, and only of a log that passes the integrity check.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use jiff::Timestamp;
use rusqlite::Connection;

use super::folder::LOG_FILE;
use super::log::store;
use crate::sync::{copy_permissions, sync_file, sync_folder};
use crate::{Error, ErrorKind, Progress, Result};

const FOLDER: &str = "backups";
const KEPT: usize = 10;
/// How old the newest backup is when the next is due.
pub const INTERVAL: Duration = Duration::from_secs(10 * 60);

/// When a log that has changed is copied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum When {
    Changed,
    /// Only once [`INTERVAL`] has passed.
    Due,
}

/// A sound copy of the log.
#[derive(Clone, Debug)]
pub struct Backup {
    pub(super) path: PathBuf,
    /// Its local date and time.
    pub made: String,
    pub entries: i64,
}

/// The backups of a project, newest first.
fn list(project: &Path) -> Vec<PathBuf> {
    let files = project.join(FOLDER).read_dir().into_iter().flatten().flatten();
    let is_backup = |name: &str| name.starts_with("decisions-") && name.ends_with(".sqlite");
    let mut paths: Vec<_> = (files.filter(|file| file.file_name().to_str().is_some_and(is_backup)))
        .map(|file| file.path())
        .collect();
    paths.sort_by(|a, b| b.cmp(a));
    paths
}

pub(super) fn exist(project: &Path) -> bool {
    !list(project).is_empty()
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|metadata| metadata.modified()).ok()
}

fn length(log: &Connection) -> Result<i64> {
    Ok(log.query_row("SELECT coalesce(max(position), 0) FROM entries", [], |row| row.get(0))?)
}

pub(super) fn stamp() -> String {
    Timestamp::now().strftime("%Y%m%dT%H%M%S%.3fZ").to_string()
}

/// Copies the log if it has changed since the newest backup, and drops the oldest copies.
pub fn keep(project: &Path, when: When) -> Result<()> {
    let (file, older) = (project.join(LOG_FILE), list(project));
    let age = older.first().and_then(|newest| modified(newest)?.elapsed().ok());
    if when == When::Due && age.is_some_and(|age| age < INTERVAL) {
        return Ok(());
    }
    let copy = || -> Result<()> {
        let log = store::open_existing(&file)?;
        let saved = older.first().and_then(|path| length(&store::open_existing(path).ok()?).ok());
        if length(&log)? == saved.unwrap_or(0) {
            return Ok(());
        }
        // A damaged log must not push the sound copies out.
        store::check(&log)?;
        let folder = project.join(FOLDER);
        let failed = |error| Error::io(&folder, error);
        std::fs::create_dir_all(&folder).map_err(failed)?;
        let temporary = tempfile::NamedTempFile::new_in(&folder).map_err(failed)?;
        log.execute("VACUUM INTO ?1", [temporary.path().to_string_lossy()])?;
        copy_permissions(&file.metadata()?, temporary.as_file()).map_err(failed)?;
        sync_file(temporary.as_file()).map_err(failed)?;
        let name = folder.join(format!("decisions-{}.sqlite", stamp()));
        temporary.persist(name).map_err(|error| failed(error.error))?;
        sync_folder(&folder);
        for old in older.iter().skip(KEPT - 1) {
            // Another process may have dropped it first, and one copy too many does no harm.
            std::fs::remove_file(old).ok();
        }
        Ok(())
    };
    copy().map_err(|error| error.in_file(&file))
}

/// Like [`keep`], where a failure should not stop the work.
pub fn keep_or_warn(project: &Path, when: When, progress: &Progress) {
    if let Err(error) = keep(project, when) {
        progress.warn(format!("No backup was made. {error}"));
    }
}

/// The newest backup that is sound.
pub fn newest(project: &Path) -> Option<Backup> {
    list(project).into_iter().find_map(|path| {
        let log = store::open_existing(&path).ok()?;
        store::check(&log).ok()?;
        let made = super::log::local_time(Timestamp::try_from(modified(&path)?).ok()?);
        Some(Backup { made, entries: length(&log).ok()?, path })
    })
}

/// Adds to the error of a damaged log how to restore it.
pub(super) fn with_restore_remedy(project: &Path, error: Error) -> Error {
    if error.kind() != ErrorKind::Damaged {
        return error;
    }
    let how = format!("open the project, or run: counterterm restore \"{}\"", project.display());
    error.with_remedy(match newest(project) {
        Some(backup) => format!("To go back to the backup of {}, {how}", backup.made),
        None => format!("There is no backup. To rescue what can still be read, {how}"),
    })
}
