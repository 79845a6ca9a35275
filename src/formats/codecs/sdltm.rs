//! Reads a Trados Studio memory (`.sdltm`): an SQLite database whose segments are small XML texts.

use std::path::Path;

use rusqlite::{Connection, OpenFlags};

use crate::formats::common::inline::Segment;
use crate::formats::io::decode::Text;
use crate::formats::io::xml::{Node, Xml};
use crate::formats::model::format::{Reader, Reading};
use crate::formats::model::unit::{Role, Units};
use crate::{Error, Result};

pub const READER: Reader = Reader {
    name: "a Trados memory",
    extensions: &["sdltm"],
    reading: Reading::Database { recognises: |head| head.starts_with(b"SQLite format 3\0"), read },
};

fn damaged(cause: rusqlite::Error) -> Error {
    Error::new(format!("the memory is damaged or cut short ({cause})"))
        .with_remedy("Copy it again, or export it from Trados as TMX.")
}

fn read(path: &Path, units: &mut Units<'_>) -> Result<()> {
    let database = open(path).map_err(damaged)?;
    // A view or a computed column could run for ever, so only plain tables are read.
    let tables = "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND rootpage > 0
                  AND name IN ('translation_memories', 'translation_units')
                  AND NOT EXISTS (SELECT 1 FROM pragma_table_xinfo(sqlite_master.name) WHERE hidden)";
    if database.query_row(tables, [], |row| row.get::<_, i64>(0)).map_err(damaged)? != 2 {
        return Err(Error::new("it is a database, but no Trados memory")
            .with_remedy("Export it as TMX or TBX."));
    }
    let languages: [String; 2] = database
        .query_row("SELECT source_language, target_language FROM translation_memories", [], |row| {
            Ok([row.get(0)?, row.get(1)?])
        })
        .map_err(damaged)?;
    let mut query = database
        .prepare("SELECT source_segment, target_segment FROM translation_units")
        .map_err(damaged)?;
    let (mut rows, mut number) = (query.query([]).map_err(damaged)?, 0);
    while let Some(row) = rows.next().map_err(damaged)? {
        number += 1;
        for (side, role) in [Role::Source, Role::Target].into_iter().enumerate() {
            let stored: Option<String> = row.get(side).map_err(damaged)?;
            let text = segment(stored.unwrap_or_default())
                .map_err(|error| Error::new(error).at(format!("unit {number}")))?;
            let column = units.column(&languages[side], role)?;
            units.unit.push(column, &text);
        }
        units.emit()?;
    }
    Ok(())
}

/// Opens it as immutable, so that SQLite leaves no journal beside the user's file.
fn open(path: &Path) -> rusqlite::Result<Connection> {
    let escaped = |&byte: &u8| match byte {
        b'/' | b':' | b'.' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    let name: String = path.as_os_str().as_encoded_bytes().iter().map(escaped).collect();
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
    Connection::open_with_flags(format!("file:{name}?immutable=1"), flags)
}

/// The text of a segment, without its tags. Newer memories store a segment with no tags as it is.
fn segment(stored: String) -> Result<String> {
    if !stored.starts_with("<Segment") && !stored.starts_with("<?xml") {
        return Ok(stored);
    }
    let (mut xml, mut segment) = (Xml::new(Text::of_string(stored)?), Segment::default());
    while xml.next_start()? {
        match xml.tag.name() {
            "Text" => xml.node()?.all("Value").for_each(|value| segment.push_text(&value.head)),
            "Tag" => {
                let kind = xml.node()?.first("Type").map(Node::text);
                if kind.is_some_and(|kind| kind != "Start" && kind != "End") {
                    segment.push_placeholder();
                }
            }
            _ => {}
        }
    }
    Ok(segment.text)
}
