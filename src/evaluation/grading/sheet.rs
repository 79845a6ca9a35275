//! Writes a sample as a spreadsheet that a translator can fill in without the program, with two
//! examples for each pair, and reads the grades from a sheet that comes back.

use std::io::Write;
use std::path::Path;

use rust_xlsxwriter::{DataValidation, Format, FormatAlign, Workbook, Worksheet, XlsxError};

use super::{Grade, Remark, Sample};
use crate::corpus::{Corpus, Excerpt};
use crate::formats::{self, Input};
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// Each column's heading and width.
const COLUMNS: [(&str, u16); 10] = [
    ("source", 22),
    ("target", 22),
    ("grade", 15),
    ("grader", 14),
    ("source example 1", 48),
    ("target example 1", 48),
    ("source example 2", 48),
    ("target example 2", 48),
    ("right translation", 24),
    ("comment", 40),
];
const GRADE: u16 = 2;
const GRADER: u16 = 3;
const SUGGESTION: u16 = 8;
const COMMENT: u16 = 9;

/// A row of a returned sheet that has a grade or a remark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Marked {
    pub row: u64,
    pub source: String,
    pub target: String,
    pub grade: Option<Grade>,
    pub remark: Remark,
    /// Empty where the sheet does not say.
    pub grader: String,
}

/// Writes a sample as xlsx, with a drop-down for the grade, or as CSV or TSV. `grader` may be
/// empty. A sheet that already holds grades is not overwritten.
pub fn write_sheet(path: &Path, sample: &Sample, corpus: &Corpus, grader: &str) -> Result<()> {
    let returned = path
        .is_file()
        .then(|| filled_rows(&Input::new(path), &[], &Progress::new()).ok())
        .flatten();
    if returned.is_some_and(|rows| !rows.is_empty()) {
        let error = Error::new("this sheet already holds grades").in_file(path);
        return Err(error.with_remedy("Choose another name, so that they are not lost."));
    }
    let plain = |text: &str| Excerpt { text: text.to_owned(), matches: Vec::new() };
    let row = |pair: &super::Pair| {
        let mut cells = [&pair.source, &pair.target, "", grader].map(plain).to_vec();
        cells.extend(
            corpus.side_by_side(&pair.source, Some(&pair.target), &[], 2).into_iter().flatten(),
        );
        cells.resize(COLUMNS.len(), Excerpt::default());
        cells
    };
    let rows: Vec<Vec<Excerpt>> = sample.pairs.iter().map(row).collect();
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx")) {
        let bytes = workbook(&rows).map_err(|error| Error::new(error).in_file(path))?;
        return formats::atomic_write(path, |out| Ok(out.write_all(&bytes)?));
    }
    // The CSV writer guards its cells itself. The TSV writer is for programs, and does not.
    let is_csv = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"));
    let text = |cell: Excerpt| match !is_csv && needs_guard(&cell.text) {
        true => format!("'{}", cell.text),
        false => cell.text,
    };
    let texts = |row: Vec<Excerpt>| row.into_iter().map(text).collect();
    let rows: Vec<Vec<String>> = rows.into_iter().map(texts).collect();
    formats::write_table(path, &COLUMNS.map(|(heading, _)| heading), &rows)
}

/// Whether a spreadsheet that opens a TSV would run the cell as a formula, or take a sign off its
/// start. It takes quotation marks off first, so what stands behind those could be a formula too.
fn needs_guard(cell: &str) -> bool {
    let start = cell.trim_start_matches(|sign: char| sign == '\'' || sign.is_whitespace());
    start.starts_with(['=', '+', '-', '@', '"'])
}

fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(cell)
}

fn workbook(rows: &[Vec<Excerpt>]) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().set_name("Grading")?;
    let body = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    let (heading, blank) = (Format::new().set_bold(), body.clone().set_background_color(0xfff6d5));
    for (column, (name, width)) in (0..).zip(COLUMNS) {
        sheet
            .set_column_width(column, width)?
            .write_string_with_format(0, column, name, &heading)?;
    }
    for (row, cells) in (1..).zip(rows) {
        for (column, cell) in (0..).zip(cells) {
            let asked =
                [GRADE, SUGGESTION, COMMENT].contains(&column) || (row, column) == (1, GRADER);
            write_highlighted(sheet, (row, column), cell, if asked { &blank } else { &body })?;
        }
    }
    let help = Grade::ALL.map(|grade| format!("{grade}: {}", grade.meaning())).join("\n");
    let help = format!("{help}\nThe last two columns take a better translation and a comment.");
    let grades = (DataValidation::new().allow_list_strings(&Grade::ALL.map(Grade::name))?)
        .set_input_title("How good is the translation?")?
        .set_input_message(help)?;
    let name =
        DataValidation::new().allow_any_value().set_input_message("Your name; once is enough.")?;
    let last = rows.len() as u32;
    sheet.add_data_validation(1, GRADE, last, GRADE, &grades)?;
    sheet.add_data_validation(1, GRADER, last, GRADER, &name)?;
    let suggestion = (DataValidation::new().allow_any_value())
        .set_input_message("Optional: the translation that you would give.")?;
    sheet.add_data_validation(1, SUGGESTION, last, SUGGESTION, &suggestion)?;
    sheet.set_freeze_panes(1, GRADER)?.autofilter(0, 0, last, COLUMNS.len() as u16 - 1)?;
    book.save_to_buffer()
}

/// Writes a cell as text, with its matches in bold.
fn write_highlighted(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    Excerpt { text, matches }: &Excerpt,
    format: &Format,
) -> Result<(), XlsxError> {
    if matches.is_empty() {
        return sheet.write_string_with_format(row, column, text, format).map(drop);
    }
    let fonts = [Format::new(), Format::new().set_bold()];
    let inner = matches.iter().flat_map(|found| [found.start, found.end]);
    let cuts: Vec<usize> = [0].into_iter().chain(inner).chain([text.len()]).collect();
    let pieces = fonts.iter().cycle().zip(cuts.windows(2).map(|cut| &text[cut[0]..cut[1]]));
    let pieces: Vec<_> = pieces.filter(|(_, piece)| !piece.is_empty()).collect();
    sheet.write_rich_string_with_format(row, column, &pieces, format).map(drop)
}

/// The graded rows of a returned sheet, in whatever order and table format it comes back.
pub fn read_sheet(input: &Input, languages: &[Lang], progress: &Progress) -> Result<Vec<Marked>> {
    let marked = |SheetRow { row, source, target, grade, grader, remark }| {
        let named = |error: Error| error.in_file(&input.path).at(format!("row {row}"));
        let grade = (!grade.is_empty()).then(|| grade.parse().map_err(named)).transpose()?;
        Ok(Marked { row, source, target, grade, remark, grader })
    };
    let rows = filled_rows(input, languages, progress)?;
    if rows.is_empty() {
        return Err((Error::new("no pair on it has a grade").in_file(&input.path))
            .with_remedy("Check that it is the sheet that was filled in, and that it was saved."));
    }
    rows.into_iter().map(marked).collect()
}

/// A row of a returned sheet, before its grade is parsed.
struct SheetRow {
    row: u64,
    source: String,
    target: String,
    grade: String,
    remark: Remark,
    grader: String,
}

/// The rows that have a grade or a remark. Where the sheet names just one grader, on any row, every row gets that name.
fn filled_rows(input: &Input, languages: &[Lang], progress: &Progress) -> Result<Vec<SheetRow>> {
    let mut table = formats::read_table(input, languages, progress)?;
    let names = COLUMNS.map(|(heading, _)| heading);
    let found = table.take_header(&names[..4]).or_else(|| table.take_header(&names[..3]));
    let (header, columns) = found.ok_or_else(|| {
        (Error::new("it has no columns named source, target and grade").in_file(&input.path))
            .with_remedy("Keep the first row of the sheet as it was handed out.")
    })?;
    let remarks = [SUGGESTION, COMMENT].map(|column| {
        header.cells.iter().position(|cell| cell.eq_ignore_ascii_case(names[usize::from(column)]))
    });
    let mut rows: Vec<SheetRow> = Vec::new();
    for row in &table.rows {
        let cell =
            |column: Option<usize>| column.map_or("", |at| unguarded(row.cell(at))).to_owned();
        let [source, target, grade, grader] =
            std::array::from_fn(|at| cell(columns.get(at).copied()));
        let [suggestion, comment] = remarks.map(cell);
        let remark = Remark { suggestion, comment };
        rows.push(SheetRow { row: row.line, source, target, grade, grader, remark });
    }
    let mut graders: Vec<String> = rows.iter().map(|row| row.grader.clone()).collect();
    graders.retain(|name| !name.is_empty());
    graders.dedup_by_key(|name| name.to_lowercase());
    if let [only] = &graders[..] {
        rows.iter_mut().for_each(|row| row.grader.clone_from(only));
    }
    rows.retain(|row| !(row.grade.is_empty() && row.remark.is_empty()));
    Ok(rows)
}
