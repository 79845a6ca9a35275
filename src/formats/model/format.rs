//! The description of a format: how its files are recognised, read and written.
//!
//! Each file in `codecs` has a [`Reader`] or a [`Writer`] constant, and `registry` lists them.

use std::io::Write;
use std::path::Path;

use super::document::{Document, ReadMarkup};
use super::entry::Lexicon;
use super::losses::Losses;
use super::unit::Units;
use crate::formats::io::bytes::Archive;
use crate::formats::io::decode::Text;
use crate::formats::io::xml::Xml;
use crate::{Progress, Result};

/// A format that can be read.
pub struct Reader {
    /// What a file of it is, for the user, such as `a TMX memory`.
    pub name: &'static str,
    /// The extensions that only this format has, in lower case.
    pub extensions: &'static [&'static str],
    pub reading: Reading,
}

/// The beginning of a text file, by which its format is recognised.
pub struct Head<'a> {
    /// In lower case, without `.gz`.
    pub extension: &'a str,
    /// The name of the root element in lower case; empty unless it is XML or HTML.
    pub root: &'a str,
    /// The first 64 KB or so, decoded, without white space before them.
    pub text: &'a str,
    /// Whether the user gave the file as being in one language.
    pub has_language: bool,
}

pub type ReadXml = fn(&mut Xml, &mut Units<'_>) -> Result<()>;
pub type ReadText = fn(&mut Text, &mut Units<'_>) -> Result<()>;
/// Takes the whole file, and the encoding that the user named, if any.
pub type ReadBinary = fn(&[u8], Option<&str>, &mut Units<'_>) -> Result<()>;

pub type ReadDatabase = fn(&Path, &mut Units<'_>) -> Result<()>;

/// What a reader is given, what it gives, and how its files are recognised by their content.
#[derive(Clone, Copy)]
pub enum Reading {
    /// A stream of XML becomes units in several languages.
    Xml { recognises: fn(&Head<'_>) -> bool, read: ReadXml },
    /// Decoded text becomes units in several languages.
    Text { recognises: fn(&Head<'_>) -> bool, read: ReadText },
    /// The bytes of a whole file become units in several languages.
    Binary { recognises: fn(&[u8]) -> bool, read: ReadBinary },
    /// A file that its reader opens itself becomes units in several languages.
    Database { recognises: fn(&[u8]) -> bool, read: ReadDatabase },
    /// Decoded text becomes a document in one language, which is paired by its keys or its times.
    Paired { recognises: fn(&Head<'_>) -> bool, read: fn(&str) -> Result<Document> },
    /// The bytes of a whole file become a document in one language.
    BinaryDocument {
        recognises: fn(&[u8]) -> bool,
        read: fn(Vec<u8>, &Progress) -> Result<Document>,
    },
    /// Marked-up text, which only its extension tells, becomes a document in one language.
    Markup(ReadMarkup),
    /// A zip archive becomes a document in one language.
    ZippedDocument {
        recognises: fn(&Archive) -> bool,
        read: fn(&mut Archive, &Progress) -> Result<Document>,
    },
}

impl Reading {
    /// Whether it gives a document in one language, and not units in several.
    pub fn is_document(self) -> bool {
        matches!(
            self,
            Self::Markup(_)
                | Self::ZippedDocument { .. }
                | Self::BinaryDocument { .. }
                | Self::Paired { .. }
        )
    }
}

/// A format that a lexicon can be written in.
pub struct Writer {
    /// As `--format` takes it.
    pub name: &'static str,
    pub extension: &'static str,
    /// As a menu shows it.
    pub label: &'static str,
    /// Whether it is XML, which cannot hold control characters.
    pub is_xml: bool,
    /// Whether its schema forbids an empty lexicon.
    pub needs_a_pair: bool,
    /// Writes the lexicon, and records what the format could not carry.
    pub write: fn(&mut dyn Write, &Lexicon, &mut Losses) -> Result<()>,
}
