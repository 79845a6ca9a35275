//! Tables as text: TSV, CSV, `a ||| b` and pairs parted by a space.
//!
//! Cells are cut here and not by a CSV library, which would let one stray quotation mark swallow
//! the rows after it in silence.

use std::io::Write;

use crate::formats::common::lexicon_table::LexiconTable;
use crate::formats::io::cells::Cells;
use crate::formats::io::decode::Text;
use crate::formats::io::limits;
use crate::formats::model::entry::Lexicon;
use crate::formats::model::format::Writer;
use crate::formats::model::losses::Losses;
use crate::formats::model::separator::{Separator, announced};
use crate::formats::model::unit;
use crate::{Error, Result};

pub const CSV: Writer = Writer {
    name: "csv",
    extension: "csv",
    label: "CSV, for spreadsheets",
    is_xml: false,
    needs_a_pair: false,
    write: |out, lexicon, losses| write_lexicon(out, lexicon, losses, write_csv),
};

pub const TSV: Writer = Writer {
    name: "tsv",
    extension: "tsv",
    label: "TSV, for programs",
    is_xml: false,
    needs_a_pair: false,
    write: |out, lexicon, losses| {
        losses.of_line_breaks(lexicon);
        write_lexicon(out, lexicon, losses, write_tsv)
    },
};

type WriteTable = fn(&mut dyn Write, &[&str], &[Vec<String>]) -> Result<()>;

fn write_lexicon(
    out: &mut dyn Write,
    lexicon: &Lexicon,
    losses: &mut Losses,
    write: WriteTable,
) -> Result<()> {
    losses.of_field_definitions(lexicon);
    let table = LexiconTable::new(lexicon);
    let header = table.header();
    let rows: Vec<_> = table.rows().map(|row| row.into_iter().map(Into::into).collect()).collect();
    write(out, &header.iter().map(String::as_str).collect::<Vec<_>>(), &rows)
}

/// Whether it is OmegaT's, where any line that starts with # is a comment and nothing is quoted.
fn is_glossary(sample: &str) -> bool {
    sample.lines().next().is_some_and(|line| line.starts_with('#') && line.contains("coding:"))
}

/// Whether a TSV has a spreadsheet's quoting. Most have none, and then quotation marks are text.
fn is_quoted_tsv(sample: &str) -> bool {
    let is_from_windows = sample.contains('\r');
    // A cell that needs quotes for its tab or line break leaves lines of different widths.
    let widths = || {
        sample.lines().filter(|line| !line.trim().is_empty()).map(|line| line.matches('\t').count())
    };
    let is_even = widths().min() == widths().max();
    // Our own tables quote nothing.
    if sample.starts_with("source\ttarget") && !is_from_windows && is_even || is_glossary(sample) {
        return false;
    }
    let cells = || sample.lines().flat_map(|line| line.split('\t')).filter(|cell| !cell.is_empty());
    let is_whole = |cell: &&str| cell.len() > 1 && cell.starts_with('"') && cell.ends_with('"');
    let has_stray = |cell: &str| {
        let inner = cell.strip_prefix('"').unwrap_or(cell).replace("\"\"", "");
        inner.strip_suffix('"').unwrap_or(&inner).contains('"')
    };
    let is_open = |cell: &str| cell.matches('"').count() % 2 == 1;
    let needs_quotes = |cell: &str| {
        let inner = &cell[1..cell.len() - 1];
        inner.contains('"') || is_from_windows && inner.contains([',', ';'])
    };
    let opened = cells().filter(|cell| cell.starts_with('"') && is_open(cell)).count();
    let closed = cells().filter(|cell| !cell.starts_with('"') && is_open(cell)).count();
    let is_text = |cell: &&str| cell.contains(char::is_alphabetic);
    let all_quoted = cells().filter(is_text).all(|cell| is_whole(&cell) || is_open(cell));
    cells().any(|cell| cell.starts_with('"'))
        && !cells().any(has_stray)
        && opened == closed
        && (opened == 0 || !is_even)
        && (all_quoted || cells().filter(is_whole).all(needs_quotes))
}

/// Calls `take` with each row and the line on which it starts.
pub fn read(
    text: &mut Text,
    separator: Separator,
    take: &mut dyn FnMut(u64, &Cells) -> Result<()>,
) -> Result<()> {
    let sample = text.lines_ahead();
    let is_csv = matches!(separator, Separator::Comma | Separator::Semicolon | Separator::Bar);
    let quoted = is_csv || separator == Separator::Tab && is_quoted_tsv(sample);
    let sign = separator.sign();
    let is_comment = |line: &str| line.starts_with('#') && (sign == " " || !line.contains(sign));
    let has_comments = is_glossary(sample);
    let skipped_first = announced(sample).is_some();
    let (mut cells, mut number, mut first) = (Cells::default(), 0, 0);
    let mut is_open = false;
    while let Some(line) = text.next_line()? {
        number += 1;
        if !is_open {
            if is_comment(line)
                || has_comments && line.starts_with('#')
                || skipped_first && number == 1
            {
                continue;
            }
            cells.clear();
            (first, cells.line) = (number, number as u32);
        }
        match separator {
            _ if quoted => {
                is_open =
                    cut_quoted(line, sign, is_open, &mut cells).map_err(|e| e.at_line(first))?;
            }
            Separator::Space => line.split_whitespace().for_each(|cell| cells.push(cell)),
            Separator::Tab => line.split('\t').for_each(|cell| cells.push(cell)),
            _ => line.split(sign).for_each(|cell| cells.push(cell)),
        }
        if cells.len() > limits::COLUMNS
            && cells.iter().skip(limits::COLUMNS).any(|c| !c.is_empty())
        {
            return Err(unit::too_many_columns().at_line(first));
        }
        if !is_open {
            take(first, &cells)?;
        }
    }
    if is_open { Err(unclosed().at_line(first)) } else { Ok(()) }
}

fn unclosed() -> Error {
    Error::new("a quotation mark opens a cell and none closes it")
        .with_remedy("Close the cell, and double each quotation mark within it.")
}

/// Adds the cells of `line`, which goes on with a quoted cell if `is_open`. Says whether the last
/// cell goes on in the next line.
fn cut_quoted(mut line: &str, sign: &str, mut is_open: bool, cells: &mut Cells) -> Result<bool> {
    loop {
        let inner =
            if is_open { Some(line) } else { line.trim_start_matches(' ').strip_prefix('"') };
        let mut rest = None;
        if let Some(inner) = inner {
            let Some(end) = closing_quote(inner) else {
                let part = inner.replace("\"\"", "\"");
                cells.extend_last(if is_open { &part } else { unguarded(&part) });
                cells.extend_last("\n");
                return if cells.bytes() > limits::PIECE { Err(unclosed()) } else { Ok(true) };
            };
            let after = inner[end + 1..].trim_start_matches(' ');
            if after.is_empty() || after.starts_with(sign) {
                let cell = inner[..end].replace("\"\"", "\"");
                cells.push(if is_open { &cell } else { unguarded(&cell) });
                rest = Some(after);
            } else if is_open {
                return Err(unclosed());
            }
        }
        let rest = rest.unwrap_or_else(|| {
            let (cell, rest) = line.split_at(line.find(sign).unwrap_or(line.len()));
            cells.push(unguarded(cell));
            rest
        });
        let Some(next) = rest.strip_prefix(sign) else { return Ok(false) };
        (line, is_open) = (next, false);
    }
}

fn closing_quote(inner: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let at = from + inner[from..].find('"')?;
        if !inner[at + 1..].starts_with('"') {
            return Some(at);
        }
        from = at + 2;
    }
}

/// Whether a spreadsheet would run the cell as a formula, or reading would take its apostrophe.
fn needs_guard(cell: &str) -> bool {
    cell.trim_start_matches(['\'', ' ', '\t', '\r', '\n']).starts_with(['=', '+', '-', '@'])
}

fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(cell)
}

/// Writes UTF-8 with its mark, and an apostrophe before what a spreadsheet would take for a formula.
pub fn write_csv(out: &mut dyn Write, header: &[&str], rows: &[Vec<String>]) -> Result<()> {
    out.write_all("\u{feff}".as_bytes())?;
    let mut csv = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::NonNumeric)
        .flexible(true)
        .from_writer(out);
    let failed = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => Error::from(error),
        other => Error::new(format!("{other:?}")),
    };
    csv.write_record(header).map_err(failed)?;
    for row in rows {
        let guarded = |cell: &String| format!("{}{cell}", if needs_guard(cell) { "'" } else { "" });
        csv.write_record(row.iter().map(guarded)).map_err(failed)?;
    }
    Ok(csv.flush()?)
}

pub fn write_tsv(out: &mut dyn Write, header: &[&str], rows: &[Vec<String>]) -> Result<()> {
    write_tsv_row(out, header)?;
    rows.iter().try_for_each(|row| write_tsv_row(out, row))
}

/// Writes a row with no quoting. A tab or line break within a cell becomes a space.
pub fn write_tsv_row(out: &mut dyn Write, cells: &[impl AsRef<str>]) -> Result<()> {
    let plain: Vec<_> = cells.iter().map(|c| c.as_ref().replace(['\t', '\n', '\r'], " ")).collect();
    Ok(writeln!(out, "{}", plain.join("\t"))?)
}

#[cfg(test)]
mod tests {
    use super::is_quoted_tsv;

    #[test]
    fn under_our_own_header_quotes_are_text_unless_they_hold_a_row_together() {
        assert!(!is_quoted_tsv("source\ttarget\n\"bell\"\t\"Klingel\"\n"));
        assert!(is_quoted_tsv("source\ttarget\n\"brake\npad\"\tBremsbelag\n"));
        assert!(is_quoted_tsv("source\ttarget\n\"brake\tpad\"\tBremsbelag\n"));
    }
}
