//! Reads OpenDocument spreadsheets.

use std::io::Read;

use foldhash::HashSet;

use super::{Allowance, Sheet, put};
use crate::formats::codecs::odt::{note_style, refuse_encrypted};
use crate::formats::common::package::open_part;
use crate::formats::io::bytes::Archive;
use crate::formats::io::cells::Cells;
use crate::formats::io::xml::{Node, Tag};
use crate::{Progress, Result};

/// Whether the archive calls itself a spreadsheet.
pub fn is_ods(archive: &mut Archive) -> bool {
    let mut kind = String::new();
    let member = archive.member("mimetype", &Progress::new());
    member.is_ok_and(|bytes| bytes.into_reader().take(100).read_to_string(&mut kind).is_ok())
        && kind.contains("opendocument.spreadsheet")
}

pub fn read(
    archive: &mut Archive,
    mut allowance: Allowance,
    progress: &Progress,
) -> Result<Vec<(Sheet, Vec<Cells>)>> {
    refuse_encrypted(archive, progress)?;
    let mut xml = open_part(archive, "content.xml", progress)?;
    let (mut sheets, mut hidden_styles) = (Vec::new(), HashSet::default());
    let mut rows_before = 0_u32;
    while xml.next_start()? {
        match (xml.tag.name(), sheets.last_mut()) {
            ("style", _) => note_style(&xml.node()?, &mut hidden_styles),
            ("table", _) => {
                let is_shown = !hidden_styles.contains(&*xml.tag.prefixed("style-name"));
                sheets
                    .push((Sheet { name: xml.tag.prefixed("name").into(), is_shown }, Vec::new()));
                rows_before = 0;
            }
            ("table-row", Some((sheet, rows))) => {
                let row = xml.node()?;
                let count = repeats(&row.tag, "number-rows-repeated");
                let place = |error: crate::Error| {
                    error.at(format!("sheet {}, row {}", sheet.name, u64::from(rows_before) + 1))
                };
                let mut cells = cells_of(&row, &mut allowance).map_err(place)?;
                // A million empty rows at the end are usual.
                if !cells.is_blank() {
                    let size =
                        size_of::<Cells>() + cells.bytes() + size_of::<usize>() * cells.len();
                    allowance.spend(size.saturating_mul(count as usize)).map_err(place)?;
                    rows.extend((1..=count).map(|repeat| {
                        cells.line = rows_before.saturating_add(repeat);
                        cells.clone()
                    }));
                }
                rows_before = rows_before.saturating_add(count);
            }
            _ => {}
        }
    }
    Ok(sheets)
}

fn repeats(tag: &Tag, attribute: &str) -> u32 {
    tag.prefixed(attribute).parse().unwrap_or(1)
}

fn cells_of(row: &Node, allowance: &mut Allowance) -> Result<Cells> {
    let (mut cells, mut column) = (Cells::default(), 0_usize);
    for cell in row.children.iter().filter(|child| child.name().ends_with("table-cell")) {
        let mut text = String::new();
        for paragraph in cell.all("p") {
            push_text(paragraph, &mut text);
            text.push('\n');
        }
        let next = column.saturating_add(repeats(&cell.tag, "number-columns-repeated") as usize);
        if !text.trim().is_empty() {
            (column..next)
                .try_for_each(|column| put(&mut cells, column, text.trim_end(), allowance))?;
        }
        column = next;
    }
    Ok(cells)
}

fn push_text(node: &Node, text: &mut String) {
    text.push_str(&node.head);
    for child in &node.children {
        match child.name() {
            "s" | "tab" => text.push(' '),
            "line-break" => text.push('\n'),
            "annotation" | "ruby-text" => {}
            _ => push_text(child, text),
        }
        text.push_str(&child.tail);
    }
}
