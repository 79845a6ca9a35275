//! An input whose format is known, and the call that has its reader emit units.

use crate::formats::codecs::xlsx::Sheets;
use crate::formats::codecs::{delimited, ding};
use crate::formats::common::header::Rows;
use crate::formats::io::bytes::Archive;
use crate::formats::io::decode::Text;
use crate::formats::io::xml::Xml;
use crate::formats::model::document::Document;
use crate::formats::model::format::{ReadBinary, ReadText, ReadXml};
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
    Table(Text, Separator),
    Workbook(Sheets),
    /// A file with several languages, with its format's name and the function that reads it.
    Xml(Text, &'static str, ReadXml),
    Text(Text, &'static str, ReadText),
    Binary(Vec<u8>, &'static str, ReadBinary),
}

impl Opened {
    /// What it is, for the user.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Lines(_) => "plain text",
            Self::Document(_) => "a document",
            Self::Parsed(_) => "CoNLL-U",
            Self::Moses(_) => "a zip of line-aligned text",
            Self::Table(_, Separator::Ding) => "a Ding dictionary",
            Self::Table(..) => "a table",
            Self::Xml(_, name, _) | Self::Text(_, name, _) | Self::Binary(_, name, _) => name,
            Self::Workbook(_) => "an Excel workbook",
        }
    }

    /// Reads a file that has several languages.
    pub fn read_units(self, input: &Input, units: &mut Units<'_>) -> Result<()> {
        if let Self::Table(text, _) | Self::Xml(text, ..) | Self::Text(text, ..) = &self {
            units.found.encoding = Some(text.encoding());
        }
        let warning = match self {
            Self::Table(mut text, separator) => {
                units.found.separator = Some(separator);
                if separator == Separator::Ding {
                    ding::read(&mut text, units)?;
                } else {
                    let mut rows = Rows::new(units, input.header);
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
                    let mut rows = Rows::new(units, input.header);
                    sheets.read(&name, &mut |_, row| rows.push(row))?;
                    rows.finish()?;
                }
                return Ok(());
            }
            Self::Lines(_) | Self::Document(_) | Self::Parsed(_) | Self::Moses(_) => {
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
