//! LIFT, the exchange format of FieldWorks and WeSay.
//!
//! FieldWorks recognises a sense by its id, and doubles one that has moved. So every translation is
//! a LIFT sense with an id of its own, whatever group it is in, and a trait says which of ours it
//! belongs to. A value that LIFT has no element for is a `field` with the name of its table column.

mod read;
mod write;

use crate::formats::model::format::{Reader, Reading, Writer};

pub const READER: Reader = Reader {
    name: "a LIFT dictionary",
    extensions: &["lift"],
    reading: Reading::Xml { recognises: |head| head.root == "lift", read: read::read },
};

pub const WRITER: Writer = Writer {
    name: "lift",
    extension: "lift",
    label: "LIFT, for FieldWorks",
    is_xml: true,
    needs_a_pair: false,
    write: write::write,
};

const PRODUCER: &str = "Counterterm";
/// Starts the description of a field in the header that is one of the project's own.
const FIELD_DECLARATION: &str = "Own field: ";
/// The trait of an example or a part of speech that does not describe what it stands in.
const APPLIES_TO: &str = "applies-to";
/// FieldWorks' traits for a subject field and for a usage label.
const SUBJECT: &str = "domain-type";
const USAGE: &str = "usage-type";
const VARIANT_TYPE: &str = "variant-type";
const ABBREVIATION: &str = "Abbreviation";
const INFLECTED_FORM: &str = "Inflected Form";
