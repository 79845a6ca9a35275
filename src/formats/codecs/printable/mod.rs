//! The printable dictionary: one HTML file with no script, which is well-formed XML too.
//!
//! Each value stands in an element whose class is the name of its property, so that the page can be
//! read back. Ids and the pick lists of own fields are not on it.

mod read;
mod write;

use crate::formats::model::format::{Reader, Reading, Writer};

pub const READER: Reader = Reader {
    name: "a printed dictionary",
    extensions: &[],
    reading: Reading::Xml {
        recognises: |head| !head.root.is_empty() && head.text.contains(MARK),
        read: read::read,
    },
};

pub const WRITER: Writer = Writer {
    name: "html",
    extension: "html",
    label: "Printable dictionary (HTML)",
    is_xml: true,
    needs_a_pair: false,
    write: |out, lexicon, _| write::write(out, lexicon),
};

/// Tells our pages from documents.
pub const MARK: &str = r#"<meta name="generator" content="Counterterm"/>"#;
