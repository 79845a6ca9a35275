//! Which languages of a file translate each other.

use std::collections::BTreeSet;

use super::detect::{self, Opened};
use super::unit::{Column, Unit, Units};
use super::{Input, inspect};
use crate::text::Lang;
use crate::{Progress, Result};

/// Each set of languages that some unit of `input` has text in. It reads the whole file, as a
/// memory may bring in a language late, or never give two of its languages in one unit.
pub fn parallel_languages(input: &Input, progress: &Progress) -> Result<Vec<Vec<Lang>>> {
    let beginning = inspect(input)?;
    let mut sets: BTreeSet<Vec<usize>> = BTreeSet::new();
    let mut note = |_: &[Column], unit: &Unit| {
        sets.insert(unit.cells().map(|cell| cell.0).collect());
        Ok(())
    };
    let mut units = Units::new(&[], &mut note);
    let in_file = |error: crate::Error| error.in_file(&input.path);
    match detect::open(input, &[], progress).map_err(in_file)? {
        Opened::Lines(_) | Opened::Moses(_) => return Ok(vec![beginning.languages()]),
        opened => opened.read_units(input, &mut units).map_err(in_file)?,
    }
    let columns = units.found.columns;
    let language = |&at: &usize| match beginning.columns.get(at) {
        Some(column) => column.1,
        None => columns.get(at)?.language,
    };
    Ok(sets.iter().map(|set| set.iter().filter_map(language).collect()).collect())
}
