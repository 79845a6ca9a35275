//! An input whose format is known, and the call that has its reader emit units.

use crate::formats::codecs::strings::qt;
use crate::formats::codecs::workbook::Sheets;
use crate::formats::codecs::{delimited, ding, gettext, xliff};
use crate::formats::common::header::Rows;
use crate::formats::common::review_table;
use crate::formats::io::bytes::Archive;
use crate::formats::io::containment::contained;
use crate::formats::io::decode::Text;
use crate::formats::io::xml::Xml;
use crate::formats::model::document::{Document, Pairing};
use crate::formats::model::format::{ReadBinary, ReadDatabase, ReadText, ReadXml};
use crate::formats::model::input::Input;
use crate::formats::model::separator::Separator;
use crate::formats::model::unit::Units;
use crate::{Error, Result};

/// An input whose kind is known, ready to be read.
pub enum Opened {
    /// One language, one segment a line.
    Lines(Text),
    /// One language, in CoNLL-U.
    Parsed(Text),
    /// A zip of line-aligned files, as OPUS has them.
    Moses(Archive),
    Document(Document),
    /// A document that is a table with two languages.
    ReviewTable(Document),
    Table(Text, Separator),
    Workbook(Sheets),
    /// A file with several languages, with its format's name and the function that reads it.
    Xml(Text, &'static str, ReadXml),
    Text(Text, &'static str, ReadText),
    Binary(Vec<u8>, &'static str, ReadBinary),
    Database(&'static str, ReadDatabase),
}

impl Opened {
    /// What it is, for the user.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Lines(_) => "plain text",
            Self::Document(document) => match document.pairing {
                Pairing::Content => "a document",
                Pairing::Keys(_) => "software strings",
                Pairing::Times(_) => "subtitles",
            },
            Self::ReviewTable(_) => "a document with a bilingual table",
            Self::Database(name, _) => name,
            Self::Parsed(_) => "CoNLL-U",
            Self::Moses(_) => "a zip of line-aligned text",
            Self::Table(_, Separator::Ding) => "a Ding dictionary",
            Self::Table(..) => "a table",
            Self::Xml(_, name, _) | Self::Text(_, name, _) | Self::Binary(_, name, _) => name,
            Self::Workbook(_) => "a workbook",
        }
    }

    /// Whether it is a catalogue of a program's messages, whose markup is no part of a term.
    pub fn has_messages(&self) -> bool {
        [gettext::PO.name, qt::READER.name, xliff::READER.name].contains(&self.name())
    }

    /// Reads a file that has several languages.
    pub fn read_units(self, input: &Input, units: &mut Units<'_>) -> Result<()> {
        contained(|| self.emit_units(input, units))
    }

    fn emit_units(self, input: &Input, units: &mut Units<'_>) -> Result<()> {
        if let Self::Document(document) | Self::ReviewTable(document) = &self
            && let Some(width) = review_table::width(document)
        {
            return review_table::read(document, width, input, units);
        }
        if let Self::Table(text, _) | Self::Xml(text, ..) | Self::Text(text, ..) = &self {
            units.found.encoding = Some(text.encoding());
        }
        let warning = match self {
            Self::Table(mut text, separator) => {
                units.found.separator = Some(separator);
                if separator == Separator::Ding {
                    ding::read(&mut text, units)?;
                } else {
                    let mut rows = Rows::new(units, input);
                    let takes_two = separator == Separator::Space && input.separator.is_none();
                    delimited::read(&mut text, separator, &mut |_, row| {
                        if takes_two && row.len() > 2 {
                            rows.skip("lines of more than two words, which only a tab can part");
                            return Ok(());
                        }
                        rows.push(row)
                    })?;
                    rows.finish()?;
                }
                text.encoding_warning()
            }
            Self::Xml(text, _, read) => {
                let mut xml = Xml::new(text);
                read(&mut xml, units)?;
                xml.text().encoding_warning()
            }
            Self::Text(mut text, _, read) => {
                read(&mut text, units).map(|()| text.encoding_warning())?
            }
            Self::Binary(bytes, _, read) => return read(&bytes, input.encoding.as_deref(), units),
            Self::Workbook(mut sheets) => {
                units.found.sheets = sheets.names();
                sheets.read_declarations(&mut units.unit)?;
                for name in input.sheet.clone().map_or_else(|| sheets.names(), |name| vec![name]) {
                    let mut rows = Rows::new(units, input);
                    sheets.read(&name, &mut |_, row| rows.push(row))?;
                    rows.finish()?;
                }
                return Ok(());
            }
            Self::Database(_, read) => return read(&input.path, units),
            Self::Lines(_)
            | Self::Document(_)
            | Self::ReviewTable(_)
            | Self::Parsed(_)
            | Self::Moses(_) => {
                return Err(Error::new(format!("it is {}, with no columns", self.name())).with_remedy(
                    "For a file in one language, give that language, as in en=PATH. For a table, \
                     part its columns by tabs, or name its separator, as in PATH:separator=comma.",
                ));
            }
        };
        units.found.remarks.extend(warning);
        Ok(())
    }
}
