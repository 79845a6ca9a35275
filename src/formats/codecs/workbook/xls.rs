//! Reads the workbooks of Excel 97 to 2003.

use std::io::{Cursor, Read};

use calamine::{Reader, Xls, XlsError, XlsOptions};

use super::{Allowance, Sheet, damaged, put, text_of};
use crate::formats::io::cells::Cells;
use crate::formats::io::limits;
use crate::{Error, Result};

/// The types of the records that hold the shared strings, go on with them, and use one.
const STRING_TABLE: u16 = 0xfc;
const CONTINUATION: u16 = 0x3c;
const SHARED_LABEL: u16 = 0xfd;
/// The type of the record that says that all later ones are encrypted.
const PASSWORD: u16 = 0x2f;

/// Whether it is in the container of the older Office formats.
pub fn is_compound_file(head: &[u8]) -> bool {
    head.starts_with(&[0xd0, 0xcf, 0x11, 0xe0])
}

fn has_password() -> Error {
    Error::new("it has a password").with_remedy("Save it without one.")
}

pub fn read(bytes: &[u8]) -> Result<Vec<(Sheet, Vec<Cells>)>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let Ok(stream) = file.open_stream("Workbook").or_else(|_| file.open_stream("Book")) else {
        return Err(match file.exists("EncryptedPackage") {
            true => has_password(),
            false => Error::new("it is an older Office file, and no workbook")
                .with_remedy("Save it as docx or pptx."),
        });
    };
    let mut stored = Vec::new();
    stream.take(bytes.len() as u64).read_to_end(&mut stored).map_err(damaged)?;
    check_shared_strings(&stored, Allowance::for_file(bytes.len() as u64))?;

    let mut options = XlsOptions::default();
    options.max_cells = limits::CELLS;
    let refusal =
        |cause| if matches!(cause, XlsError::Password) { has_password() } else { damaged(cause) };
    let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(refusal)?;
    let mut allowance = Allowance::for_file(bytes.len() as u64);
    let sheets: Vec<Sheet> = workbook.sheets_metadata().iter().map(Sheet::of).collect();
    let with_rows = |sheet: Sheet| {
        let range = workbook.worksheet_range(&sheet.name).unwrap_or_default();
        let (top, left) = range.start().unwrap_or_default();
        let mut rows = Vec::new();
        for (number, values) in (top + 1..).zip(range.rows()) {
            let mut cells = Cells::default();
            cells.line = number;
            for (column, value) in (left as usize..).zip(values) {
                text_of(value)
                    .map_or(Ok(()), |text| put(&mut cells, column, &text, &mut allowance))?;
            }
            rows.extend(Some(cells).filter(|cells| !cells.is_blank()));
        }
        Ok((sheet, rows))
    };
    sheets.into_iter().map(with_rows).collect()
}

/// The type and the content of each record.
fn records(mut rest: &[u8]) -> impl Iterator<Item = (u16, &[u8])> + Clone {
    std::iter::from_fn(move || {
        let (&[a, b, c, d], after) = rest.split_first_chunk()?;
        let content;
        (content, rest) = after.split_at_checked(u16::from_le_bytes([c, d]).into())?;
        Some((u16::from_le_bytes([a, b]), content))
    })
}

/// Adds up the shared strings that the cells use, before `calamine` copies each into its cell.
fn check_shared_strings(stream: &[u8], mut allowance: Allowance) -> Result<()> {
    if records(stream).any(|(kind, _)| kind == PASSWORD) {
        return Err(has_password());
    }
    let mut table = records(stream).skip_while(|(kind, _)| *kind != STRING_TABLE);
    let Some((_, first)) = table.next() else { return Ok(()) };
    let more = table.take_while(|(kind, _)| *kind == CONTINUATION).map(|(_, content)| content);
    let mut strings = SharedStrings { record: first.get(8..).unwrap_or_default(), more };
    let lengths: Vec<usize> = std::iter::from_fn(|| strings.next_length()).collect();
    records(stream).filter(|(kind, _)| *kind == SHARED_LABEL).try_for_each(|(_, cell)| {
        let index = cell.get(6..).and_then(<[u8]>::first_chunk).map(|&it| u32::from_le_bytes(it));
        allowance.spend(index.and_then(|index| lengths.get(index as usize)).copied().unwrap_or(0))
    })
}

/// The table of shared strings, which runs over several records.
struct SharedStrings<'a, I> {
    record: &'a [u8],
    more: I,
}

impl<'a, I: Iterator<Item = &'a [u8]>> SharedStrings<'a, I> {
    fn number(&mut self, bytes: usize) -> Option<usize> {
        (0..bytes).try_fold(0, |number, place| {
            while self.record.is_empty() {
                self.record = self.more.next()?;
            }
            Some(number | usize::from(*self.record.split_off_first()?) << (8 * place))
        })
    }

    /// Passes over a string, and gives the number of its characters.
    fn next_length(&mut self) -> Option<usize> {
        let (length, flags) = (self.number(2)?, self.number(1)?);
        let runs = if flags & 8 != 0 { self.number(2)? } else { 0 };
        let readings = if flags & 4 != 0 { self.number(4)? } else { 0 };
        let mut is_wide = flags & 1 != 0;
        for _ in 0..length {
            // Each record that goes on with a string says anew how wide its characters are.
            if self.record.is_empty() {
                is_wide = self.number(1)? & 1 != 0;
            }
            self.number(1 + usize::from(is_wide))?;
        }
        (0..4 * runs + readings).try_for_each(|_| self.number(1).map(drop))?;
        Some(length)
    }
}
