//! Reads a document that is a table with a source and a target column, as Trados, memoQ and Phrase
//! export one for a reviewer, and as translators make them by hand.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex::Regex;

use super::header::{Rows, TOP_ROWS};
use super::heading::Heading;
use crate::Result;
use crate::formats::io::cells::Cells;
use crate::formats::model::document::Document;
use crate::formats::model::input::Input;
use crate::formats::model::languages;
use crate::formats::model::unit::Units;

/// The numbered tags of Trados (`<1>`, `</1>`, `<2/>`), memoQ (`[1}`, `{2]`) and Phrase (`{1>`, `<1}`).
static TAG: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"</?[0-9]+/?>|\[[0-9]+\}|\{[0-9]+\]|\{[0-9biu^_]+>|<[0-9biu^_]+\}")
        .expect("a valid pattern")
});

/// The number of columns of the table that holds most of a document's text, if one does.
pub fn width(document: &Document) -> Option<usize> {
    let mut bytes: BTreeMap<usize, usize> = BTreeMap::new();
    for row in document.rows.iter().filter(|row| row.len() >= 2) {
        *bytes.entry(row.len()).or_default() += row.bytes();
    }
    let (width, most) = bytes.into_iter().max_by_key(|(_, bytes)| *bytes)?;
    (3 * most > document.text.len()).then_some(width)
}

/// Whether a document shows by itself that it has two languages: by the headings of its table, or
/// by the text of two columns.
pub fn is_bilingual(document: &Document) -> bool {
    let Some(width) = width(document) else { return false };
    let rows = || document.rows.iter().filter(|row| row.len() == width);
    let names_two =
        |row: &Cells| row.iter().filter(|cell| Heading::of(cell, &[]).is_text()).count() >= 2;
    let language_of =
        |column| languages::guess(&rows().take(200).map(|row| row.get(column)).collect::<String>());
    let languages: Vec<_> = (0..width.min(12)).filter_map(language_of).collect();
    rows().take(TOP_ROWS).any(names_two)
        || languages.iter().any(|&language| language != languages[0])
}

/// Emits the rows that have `width` cells. A long table is often cut into several.
pub fn read(document: &Document, width: usize, input: &Input, units: &mut Units<'_>) -> Result<()> {
    let (mut rows, mut cells) = (Rows::new(units, input), Cells::default());
    for row in document.rows.iter().filter(|row| !row.is_blank()) {
        if row.len() != width {
            rows.skip("rows with another number of cells");
            continue;
        }
        cells.clear();
        cells.line = row.line;
        row.iter().for_each(|cell| cells.push(&TAG.replace_all(cell.trim_end(), "")));
        rows.push(&cells)?;
    }
    rows.finish()
}
