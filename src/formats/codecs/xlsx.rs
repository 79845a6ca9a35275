//! Excel workbooks.

use std::io::Write;
use std::path::Path;

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx};
use rust_xlsxwriter::{Format, Workbook, XlsxError};

use crate::formats::common::lexicon_sheet::{self, FIELDS_SHEET};
use crate::formats::io::cells::Cells;
use crate::formats::io::limits;
use crate::formats::model::detail::{Key, Scope};
use crate::formats::model::format::Writer;
use crate::formats::model::unit;
use crate::{Error, Result};

pub const WRITER: Writer = Writer {
    name: "xlsx",
    extension: "xlsx",
    label: "Excel workbook",
    is_xml: false,
    needs_a_pair: false,
    write: |out, lexicon, _| save(out, lexicon_sheet::workbook(lexicon)),
};

/// An open workbook.
pub struct Sheets(Xlsx<std::io::BufReader<std::fs::File>>);

fn damaged(cause: calamine::XlsxError) -> Error {
    Error::new(format!("the workbook is damaged ({cause})"))
        .with_remedy("Open it in a spreadsheet and save it again.")
}

impl Sheets {
    pub fn open(path: &Path) -> Result<Self> {
        calamine::open_workbook(path).map(Self).map_err(damaged)
    }

    /// The sheets that a user sees, in their order.
    pub fn names(&self) -> Vec<String> {
        (self.0.sheets_metadata().iter())
            .filter(|sheet| {
                sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
            })
            .map(|sheet| sheet.name.clone())
            .collect()
    }

    /// Records the own fields that a workbook of ours declares.
    pub fn read_declarations(&mut self, unit: &mut unit::Unit) -> Result<()> {
        if !self.0.sheet_names().iter().any(|sheet| sheet == FIELDS_SHEET) {
            return Ok(());
        }
        self.read(FIELDS_SHEET, &mut |_, row| {
            unit.record(Scope::Concept, Key::Declaration, row.get(0));
            Ok(())
        })
    }

    /// Calls `take` with each row of a sheet and its number.
    pub fn read(
        &mut self,
        name: &str,
        take: &mut dyn FnMut(u64, &Cells) -> Result<()>,
    ) -> Result<()> {
        if !self.0.sheet_names().iter().any(|sheet| sheet == name) {
            let error = Error::new(format!("it has no sheet “{name}”"));
            return Err(error.with_remedy(format!("Choose from {}.", self.names().join(", "))));
        }
        let mut reader = self.0.worksheet_cells_reader(name).map_err(damaged)?;
        let (mut cells, mut number) = (Cells::default(), 0);
        let place = |number: u64| format!("sheet {name}, row {number}");
        while let Some(cell) = reader.next_cell().map_err(|e| damaged(e).at(place(number)))? {
            let (row, column) = cell.get_position();
            if u64::from(row) + 1 != number {
                take(number, &cells)?;
                cells.clear();
                (number, cells.line) = (u64::from(row) + 1, row.saturating_add(1));
            }
            let text = match Data::from(cell.get_value().clone()) {
                Data::Empty | Data::Error(_) => continue,
                value => value.to_string(),
            };
            if column as usize >= limits::COLUMNS || cells.len() >= limits::COLUMNS {
                return Err(unit::too_many_columns().at(place(number)));
            }
            (cells.len()..column as usize).for_each(|_| cells.push(""));
            cells.push(&text);
            if cells.bytes() > limits::PIECE {
                return Err(limits::too_long("the row", limits::PIECE).at(place(number)));
            }
        }
        take(number, &cells)
    }
}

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
