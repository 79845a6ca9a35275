//! Writes a lexicon as an Excel workbook that can be edited and imported again.
//!
//! The first sheet is the lexicon's table, with a drop-down for each pick list and its ids in hidden
//! columns. A second, hidden sheet declares the project's own fields.

use rust_xlsxwriter::{DataValidation, Format, Workbook, XlsxError};

use super::lexicon_table::{Column, LexiconTable};
use crate::formats::model::detail::Structure;
use crate::formats::model::entry::{Level, Lexicon};

/// The name of the hidden sheet, which has a declaration on each row.
pub const FIELDS_SHEET: &str = "Counterterm fields";

/// The widths of the columns are judged by so many rows.
const ROWS_MEASURED: usize = 1000;
/// A drop-down reaches so many rows past the last, for entries that are typed in.
const SPARE_ROWS: u32 = 1000;
/// The last row that Excel has, from 0.
const LAST_ROW: u32 = 1_048_575;

pub fn workbook(lexicon: &Lexicon) -> Result<Vec<u8>, XlsxError> {
    let (table, mut workbook) = (LexiconTable::new(lexicon), Workbook::new());
    let (sheet, text) = (workbook.add_worksheet(), Format::new().set_num_format("@"));
    let header = table.header();
    let mut widths: Vec<usize> = header.iter().map(|heading| heading.chars().count() + 2).collect();
    let mut last = 0;
    for (number, row) in (1..).zip(table.rows()) {
        for (column, cell) in (0..).zip(&row).filter(|(_, cell)| !cell.is_empty()) {
            sheet.write_string(number, column, &**cell)?;
            if (number as usize) < ROWS_MEASURED {
                let width = &mut widths[usize::from(column)];
                *width = cell.chars().count().max(*width);
            }
        }
        last = number;
    }
    for (at, (column, heading)) in (0..).zip(table.columns.iter().zip(&header)) {
        sheet.set_column_width(at, (widths[usize::from(at)] + 2).clamp(10, 60) as f64)?;
        sheet.set_column_format(at, &text)?;
        sheet.write_string_with_format(0, at, heading, &text.clone().set_bold())?;
        match column {
            Column::Structure(
                Structure::EntryId | Structure::SenseId | Structure::TranslationId,
            ) => {
                sheet.set_column_hidden(at)?;
            }
            Column::Field(field) if field.level != Level::Example => {
                // Excel parts a drop-down's values by commas, and takes 255 characters of them.
                let choices = field.choices(&lexicon.fields);
                let fits =
                    !choices.is_empty() && !choices.iter().any(|choice| choice.contains(','));
                if let (true, Ok(list)) = (fits, DataValidation::new().allow_list_strings(&choices))
                {
                    sheet.add_data_validation(
                        1,
                        at,
                        (last + SPARE_ROWS).min(LAST_ROW),
                        at,
                        &list,
                    )?;
                }
            }
            _ => {}
        }
    }
    sheet.set_freeze_panes(1, 0)?.autofilter(0, 0, last, header.len() as u16 - 1)?;
    if !lexicon.fields.is_empty() {
        let sheet = workbook.add_worksheet().set_name(FIELDS_SHEET)?.set_hidden(true);
        for (row, field) in (0..).zip(&lexicon.fields) {
            sheet.write_string(row, 0, field.declaration())?;
        }
    }
    workbook.save_to_buffer()
}
