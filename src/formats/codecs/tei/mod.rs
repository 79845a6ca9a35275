//! Dictionaries in TEI: FreeDict's and TEI Lex-0 are read, and Lex-0 is written.
//!
//! A value that TEI has no element for is a `note` of the type `field`, with its name in `n`.

mod read;
mod write;

use crate::formats::model::format::{Reader, Reading, Writer};

pub const READER: Reader = Reader {
    name: "a TEI dictionary",
    extensions: &["tei", "teicorpus"],
    reading: Reading::Xml {
        recognises: |head| matches!(head.root, "tei" | "tei.2" | "teicorpus"),
        read: read::read,
    },
};

pub const WRITER: Writer = Writer {
    name: "tei",
    extension: "tei",
    label: "TEI Lex-0",
    is_xml: true,
    needs_a_pair: true,
    write: write::write,
};

/// The note in the header by which our files are known.
const PRODUCER: &str = "Counterterm";
/// The type of a note that holds the value of a field.
const FIELD: &str = "field";
/// The type of a note in the header that declares an own field.
const FIELD_DECLARATION: &str = "fieldDeclaration";
/// Starts an `xml:id` that is a stored id.
const STORED_ID: &str = "id-";
