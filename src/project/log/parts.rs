//! Reads a long log on several threads.
//!
//! Rows are only ever appended, so those up to the present last one cannot change. They are cut
//! into consecutive parts, each thread gathers the facts of one part through a connection of its
//! own, and the parts are joined in their order. The result is that of reading row by row.

use std::ops::RangeInclusive;
use std::path::Path;

use rusqlite::Connection;

use super::store::{self, EntryId};
use super::{Facts, Key};
use crate::Result;
use crate::text::Lang;

/// A part with fewer rows is not worth a thread.
const FEWEST_ROWS: i64 = 20_000;
const MOST_THREADS: usize = 8;

/// What some consecutive rows say.
struct Part {
    facts: Facts,
    /// The entries that its rows replace, which may stand in an earlier part.
    replaced: Vec<(Key, Vec<EntryId>)>,
}

fn read_part(path: &Path, [from, to]: [Lang; 2], positions: RangeInclusive<i64>) -> Result<Part> {
    let (mut facts, mut replaced) = (Facts::new(from, to), Vec::new());
    store::read_range(&store::open_to_read(path)?, positions, |position, row| {
        if !row.replaces.is_empty() {
            replaced.extend(facts.key_of(&row).map(|key| (key, row.replaces.clone())));
        }
        facts.position = position;
        facts.apply(row);
    })?;
    Ok(Part { facts, replaced })
}

/// The facts of the rows up to the position `last`, which are read in `count` parts.
pub fn read_in_parts(path: &Path, languages: [Lang; 2], last: i64, count: i64) -> Result<Facts> {
    let length = last / count + 1;
    std::thread::scope(|scope| {
        let start = |part: i64| {
            let positions = part * length + 1..=(part + 1).saturating_mul(length).min(last);
            scope.spawn(move || read_part(path, languages, positions))
        };
        let threads: Vec<_> = (0..count).map(start).collect();
        let mut facts = Facts::new(languages[0], languages[1]);
        for thread in threads {
            let part = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
            part.replaced.iter().for_each(|(key, ids)| facts.forget(key, ids));
            facts.append(part.facts);
        }
        Ok(facts)
    })
}

/// The facts of the log at `path`, which `connection` has open.
pub fn read(connection: &Connection, path: &Path, [from, to]: [Lang; 2]) -> Result<Facts> {
    let last = store::last_position(connection)?;
    let threads = std::thread::available_parallelism().map_or(1, |it| it.get().min(MOST_THREADS));
    let mut facts = match (last / FEWEST_ROWS).min(threads as i64) {
        count @ 2.. => read_in_parts(path, [from, to], last, count)?,
        _ => Facts::new(from, to),
    };
    facts.read_new_entries(connection)?;
    Ok(facts)
}
