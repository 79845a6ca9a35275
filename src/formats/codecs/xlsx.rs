//! Writes Excel workbooks.

use std::io::Write;

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use crate::formats::common::lexicon_sheet;
use crate::formats::model::format::Writer;
use crate::{Error, Result};

pub const WRITER: Writer = Writer {
    name: "xlsx",
    extension: "xlsx",
    label: "Excel workbook",
    is_xml: false,
    needs_a_pair: false,
    write: |out, lexicon, _| save(out, lexicon_sheet::workbook(lexicon)),
};

/// Writes one sheet of text cells under a frozen header, with columns as wide as most of their text.
pub fn write(out: &mut dyn Write, header: &[&str], rows: &[Vec<String>]) -> Result<()> {
    let build = || -> Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        let text = Format::new().set_num_format("@");
        for (column, name) in (0..).zip(header) {
            let cells = rows.iter().take(1000).filter_map(|row| row.get(usize::from(column)));
            let widest = cells.map(|cell| cell.chars().count()).max().unwrap_or(0).max(name.len());
            sheet.set_column_width(column, (widest + 2).clamp(10, 60) as f64)?;
            sheet.set_column_format(column, &text)?;
            sheet.write_string_with_format(0, column, *name, &text.clone().set_bold())?;
        }
        sheet.set_freeze_panes(1, 0)?;
        for (number, row) in (1..).zip(rows) {
            for (column, cell) in (0..).zip(row).filter(|(_, cell)| !cell.is_empty()) {
                sheet.write_string(number, column, cell)?;
            }
        }
        workbook.save_to_buffer()
    };
    save(out, build())
}

fn save(out: &mut dyn Write, workbook: Result<Vec<u8>, XlsxError>) -> Result<()> {
    let bytes = workbook.map_err(|cause| {
        Error::new(format!("a workbook cannot hold this ({cause})")).with_remedy("Write it as CSV.")
    })?;
    Ok(out.write_all(&bytes)?)
}
