//! Reads the sheets of a workbook as rows of cells: xlsx, xls or ods.
//!
//! All three store a text once and repeat it by a number, so a tiny file can stand for gigabytes.
//! The text of all cells together is therefore held to the limit for unpacking.

mod ods;
mod xls;

use std::path::Path;

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx};

use crate::formats::common::lexicon_sheet::FIELDS_SHEET;
use crate::formats::io::bytes::Archive;
use crate::formats::io::cells::Cells;
use crate::formats::io::limits;
use crate::formats::model::detail::{Key, Scope};
use crate::formats::model::unit;
use crate::{Error, Progress, Result};

pub use self::ods::is_ods;
pub use self::xls::is_compound_file;

/// Takes each row with its number.
type TakeRow<'a> = &'a mut dyn FnMut(u64, &Cells) -> Result<()>;

/// An open workbook.
pub struct Sheets {
    content: Content,
    sheets: Vec<Sheet>,
    allowance: Allowance,
}

enum Content {
    /// It is read as a stream.
    Xlsx(Box<Xlsx<std::io::BufReader<std::fs::File>>>),
    /// The rows of each sheet.
    Loaded(Vec<Vec<Cells>>),
}

struct Sheet {
    name: String,
    is_shown: bool,
}

impl Sheet {
    fn of(sheet: &calamine::Sheet) -> Self {
        let is_shown = sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible;
        Self { name: sheet.name.clone(), is_shown }
    }
}

/// The bytes of text that a workbook's cells may still hold.
struct Allowance(u64);

impl Allowance {
    fn for_file(bytes: u64) -> Self {
        Self(limits::unpacked(bytes))
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.0 = self.0.checked_sub(bytes as u64).ok_or_else(|| {
            Error::new("its cells repeat text to more than 200 times its size, which is the limit")
                .with_remedy("If you trust it, save it as CSV.")
        })?;
        Ok(())
    }
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the workbook is damaged ({cause})"))
        .with_remedy("Open it in a spreadsheet and save it again.")
}

/// Puts a text into its column of a row, whose earlier cells are in it already.
fn put(cells: &mut Cells, column: usize, text: &str, allowance: &mut Allowance) -> Result<()> {
    if column >= limits::COLUMNS || cells.len() >= limits::COLUMNS {
        return Err(unit::too_many_columns());
    }
    allowance.spend(text.len() + size_of::<usize>() * (1 + column.saturating_sub(cells.len())))?;
    (cells.len()..column).for_each(|_| cells.push(""));
    cells.push(text);
    if cells.bytes() > limits::PIECE {
        return Err(limits::too_long("the row", limits::PIECE));
    }
    Ok(())
}

fn text_of(value: &Data) -> Option<String> {
    match value {
        Data::Empty | Data::Error(_) => None,
        value => Some(value.to_string()),
    }
}

impl Sheets {
    pub fn open_xlsx(path: &Path) -> Result<Self> {
        let workbook: Xlsx<_> = calamine::open_workbook(path).map_err(damaged)?;
        Ok(Self {
            sheets: workbook.sheets_metadata().iter().map(Sheet::of).collect(),
            content: Content::Xlsx(workbook.into()),
            allowance: Allowance::for_file(path.metadata()?.len()),
        })
    }

    pub fn open_xls(bytes: &[u8]) -> Result<Self> {
        xls::read(bytes).map(Self::loaded)
    }

    pub fn open_ods(archive: &mut Archive, path: &Path, progress: &Progress) -> Result<Self> {
        ods::read(archive, Allowance::for_file(path.metadata()?.len()), progress).map(Self::loaded)
    }

    fn loaded(sheets: Vec<(Sheet, Vec<Cells>)>) -> Self {
        let (sheets, rows) = sheets.into_iter().unzip();
        Self { content: Content::Loaded(rows), sheets, allowance: Allowance(0) }
    }

    /// The sheets that a user sees, in their order.
    pub fn names(&self) -> Vec<String> {
        self.sheets.iter().filter(|sheet| sheet.is_shown).map(|sheet| sheet.name.clone()).collect()
    }

    /// Records the own fields that a workbook of ours declares.
    pub fn read_declarations(&mut self, unit: &mut unit::Unit) -> Result<()> {
        if self.sheets.iter().all(|sheet| sheet.name != FIELDS_SHEET) {
            return Ok(());
        }
        self.read(FIELDS_SHEET, &mut |_, row| {
            unit.record(Scope::Concept, Key::Declaration, row.get(0));
            Ok(())
        })
    }

    /// Calls `take` with each row of a sheet and its number.
    pub fn read(&mut self, name: &str, take: TakeRow<'_>) -> Result<()> {
        let Some(at) = self.sheets.iter().position(|sheet| sheet.name == name) else {
            let error = Error::new(format!("it has no sheet “{name}”"));
            return Err(error.with_remedy(format!("Choose from {}.", self.names().join(", "))));
        };
        let mut reader = match &mut self.content {
            Content::Xlsx(workbook) => workbook.worksheet_cells_reader(name).map_err(damaged)?,
            Content::Loaded(rows) => {
                return rows[at].iter().try_for_each(|row| take(row.line.into(), row));
            }
        };
        let (mut cells, mut number) = (Cells::default(), 0);
        let place = |number: u64| format!("sheet {name}, row {number}");
        while let Some(cell) = reader.next_cell().map_err(|e| damaged(e).at(place(number)))? {
            let (row, column) = cell.get_position();
            if u64::from(row) + 1 != number {
                take(number, &cells)?;
                cells.clear();
                (number, cells.line) = (u64::from(row) + 1, row.saturating_add(1));
            }
            if let Some(text) = text_of(&cell.get_value().clone().into()) {
                put(&mut cells, column as usize, &text, &mut self.allowance)
                    .map_err(|error| error.at(place(number)))?;
            }
        }
        take(number, &cells)
    }
}
