//! Tables as rows of cells, whichever way they are stored, for callers with columns of their own.

use std::path::Path;

use super::detect::{self, Opened};
use super::header::TOP_ROWS;
use super::xlsx::{self, Sheets};
use super::{Input, Separator, atomic_write, delimited};
use crate::text::{Lang, tidy};
use crate::{Error, Progress, Result};

/// The cells of one row, end to end, so that a reader allocates nothing for each.
#[derive(Clone, Debug, Default)]
pub struct Cells {
    text: String,
    ends: Vec<usize>,
}

impl Cells {
    /// Adds a cell, or finishes the one that [`Self::extend_last`] began.
    pub fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len());
    }

    pub fn extend_last(&mut self, part: &str) {
        self.text.push_str(part);
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// The cell, or nothing if the row ends before it.
    pub fn get(&self, at: usize) -> &str {
        let Some(&end) = self.ends.get(at) else { return "" };
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|at| self.get(at))
    }
}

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
    pub(super) fn width(&self) -> usize {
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
            match detect::open(&Input { language: None, ..input.clone() }, expected, progress)? {
                // Spaces are guessed only for a dictionary: here they are those of a term.
                Opened::Table(text, Separator::Space) if input.separator.is_none() => (text, usual),
                Opened::Table(text, separator) => (text, separator),
                Opened::Lines(text) => (text, usual),
                Opened::Workbook(sheets) => return read_sheet(sheets, input),
                other => {
                    return Err(Error::new(format!("it is no table, but {}", other.name()))
                        .with_remedy("Give plain text, CSV, TSV or xlsx."));
                }
            };
        delimited::read(&mut text, separator, &mut |line, row| table.push(line, row))?;
        if let Some(doubt) = text.doubt() {
            progress.warn(format!("{}: {doubt}.", input.path.display()));
        }
        Ok(table)
    };
    read().map_err(|error| error.in_file(&input.path))
}

/// Reads a list whose cells may hold commas, so that only tabs part them, unless it is named CSV.
pub(super) fn read_list(input: &Input, expected: &[Lang], progress: &Progress) -> Result<Table> {
    let separator = input.separator.or((!is_csv(input)).then_some(Separator::Tab));
    read_table(&Input { separator, ..input.clone() }, expected, progress)
}

fn is_csv(input: &Input) -> bool {
    detect::extension(&input.path) == "csv"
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

/// Writes a table as its extension says: CSV, xlsx or TSV. Every cell stays text.
pub fn write_table(path: &Path, header: &[&str], rows: &[Vec<String>]) -> Result<()> {
    let write = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("csv") => delimited::write_csv,
        Some("xlsx") => xlsx::write,
        Some("tsv" | "tab" | "txt" | "") => delimited::write_tsv,
        _ => {
            let error = Error::new("a table cannot be saved under this name").in_file(path);
            return Err(error.with_remedy("End it in .xlsx, .csv or .tsv."));
        }
    };
    atomic_write(path, |out| write(out, header, rows))
}
