//! Finds which languages of a file translate each other, so that a pivot language can be offered.

use std::collections::BTreeSet;

use super::inspect::inspect;
use crate::formats::detect::open::open;
use crate::formats::detect::opened::Opened;
use crate::formats::model::input::Input;
use crate::formats::model::unit::{Column, Unit, Units};
use crate::text::Lang;
use crate::{Progress, Result};

/// Each set of languages that some unit of `input` has text in. It reads the whole file, as a
/// memory may bring in a language late, or never give two of its languages in one unit.
pub fn parallel_languages(input: &Input, progress: &Progress) -> Result<Vec<Vec<Lang>>> {
    let beginning = inspect(input)?;
    let mut sets: BTreeSet<Vec<usize>> = BTreeSet::new();
    let mut note = |_: &[Column], unit: &Unit| {
        sets.insert(unit.cells().map(|(column, _)| column).collect());
        Ok(())
    };
    let mut units = Units::new(&[], &mut note);
    let in_file = |error: crate::Error| error.in_file(&input.path);
    match open(input, &[], progress).map_err(in_file)? {
        Opened::Lines(_) | Opened::Moses(_) => return Ok(vec![beginning.languages()]),
        opened => opened.read_units(input, &mut units).map_err(in_file)?,
    }
    let columns = units.found.columns;
    let language = |&at: &usize| match beginning.columns.get(at) {
        Some((_, language)) => *language,
        None => columns.get(at)?.language,
    };
    Ok(sets.iter().map(|set| set.iter().filter_map(language).collect()).collect())
}
