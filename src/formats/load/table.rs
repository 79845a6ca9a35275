//! Tables as rows of cells, whichever way they are stored, for callers with columns of their own.

use crate::formats::codecs::delimited;
use crate::formats::codecs::workbook::Sheets;
use crate::formats::common::header::TOP_ROWS;
use crate::formats::detect::open::open;
use crate::formats::detect::opened::Opened;
use crate::formats::io::cells::Cells;
use crate::formats::io::containment::contained;
use crate::formats::io::file_name;
use crate::formats::model::input::Input;
use crate::formats::model::separator::Separator;
use crate::text::{Lang, tidy};
use crate::{Error, Progress, Result};

/// A row with its cells tidied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// Its line in the file or row in the sheet, from 1.
    pub line: u64,
    pub cells: Vec<String>,
}

impl Row {
    /// The cell, or nothing if the row ends before it.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The column that this row heads with one of `names`, which `|` parts, in any letter case.
    fn column(&self, names: &str) -> Option<usize> {
        let heads = |name| self.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
        names.split('|').find_map(heads)
    }

    /// The number of its cells that hold anything.
    pub fn width(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// The rows of a table that are not empty, its header and any title among them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    pub rows: Vec<Row>,
}

impl Table {
    /// Finds the first of the top rows that has all `names`, and drops it, the title above it and
    /// its repetitions. Returns it with the column of each name, which may be like `word|term`.
    pub fn take_header(&mut self, names: &[&str]) -> Option<(Row, Vec<usize>)> {
        let (at, columns) = self.rows.iter().take(TOP_ROWS).enumerate().find_map(|(at, row)| {
            Some((at, names.iter().map(|name| row.column(name)).collect::<Option<_>>()?))
        })?;
        let header = self.rows.drain(..=at).next_back()?;
        self.rows.retain(|row| row.cells != header.cells);
        Some((header, columns))
    }

    fn push(&mut self, line: u64, cells: &Cells) -> Result<()> {
        let row = Row { line, cells: cells.iter().map(|cell| tidy(cell).into()).collect() };
        self.rows.extend(Some(row).filter(|row| row.width() > 0));
        Ok(())
    }
}

/// Reads CSV, TSV or a workbook, in any encoding. `expected` are its languages, as far as they
/// are known. A guess at its encoding is told through `progress`.
pub fn read_table(input: &Input, expected: &[Lang], progress: &Progress) -> Result<Table> {
    let read = || -> Result<Table> {
        let mut table = Table::default();
        let usual = if is_csv(input) { Separator::Comma } else { Separator::Tab };
        let (mut text, separator) =
            match open(&Input { language: None, ..input.clone() }, expected, progress)? {
                // Spaces are guessed only for a dictionary: here they are those of a term.
                Opened::Table(text, Separator::Space) if input.separator.is_none() => (text, usual),
                Opened::Table(text, separator) => (text, separator),
                Opened::Lines(text) => (text, usual),
                Opened::Workbook(sheets) => return contained(|| read_sheet(sheets, input)),
                other => {
                    return Err(Error::new(format!("it is no table, but {}", other.name()))
                        .with_remedy("Give plain text, CSV, TSV or xlsx."));
                }
            };
        delimited::read(&mut text, separator, &mut |line, row| table.push(line, row))?;
        if let Some(warning) = text.encoding_warning() {
            progress.warn(format!("{}: {warning}.", input.path.display()));
        }
        Ok(table)
    };
    read().map_err(|error| error.in_file(&input.path))
}

/// Reads a list whose cells may hold commas, so that only tabs part them, unless it is named CSV.
pub fn read_list(input: &Input, expected: &[Lang], progress: &Progress) -> Result<Table> {
    let separator = input.separator.or((!is_csv(input)).then_some(Separator::Tab));
    read_table(&Input { separator, ..input.clone() }, expected, progress)
}

fn is_csv(input: &Input) -> bool {
    file_name::extension(&input.path) == "csv"
}

/// The first sheet that has several columns, as one before it holds only remarks; or else the
/// first that holds anything.
fn read_sheet(mut sheets: Sheets, input: &Input) -> Result<Table> {
    let mut first = Table::default();
    for name in input.sheet.clone().map_or_else(|| sheets.names(), |name| vec![name]) {
        let mut table = Table::default();
        sheets.read(&name, &mut |line, row| table.push(line, row))?;
        if table.rows.iter().any(|row| row.width() > 1) {
            return Ok(table);
        } else if first.rows.is_empty() {
            first = table;
        }
    }
    Ok(first)
}
