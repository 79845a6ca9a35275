//! Termbases in TBX 2008 (`martif`) and TBX v3.
//!
//! A concept is a sense, or the senses of several synonyms. Whatever TBX has a data category for is
//! written in it. Any other value becomes a note that starts with the field's name in `hi`. What
//! only this program needs, such as the order of the senses, is kept in the elements' ids: see
//! `marks`.

mod concepts;
mod marks;
mod read;
mod write;

use self::write::Version;
use crate::formats::model::format::{Reader, Reading, Writer};

pub const READER: Reader = Reader {
    name: "a TBX termbase",
    extensions: &["tbx"],
    reading: Reading::Xml {
        recognises: |head| matches!(head.root, "tbx" | "martif"),
        read: read::read,
    },
};

pub const WRITER_2008: Writer = Writer {
    name: "tbx",
    extension: "tbx",
    label: "TBX 2008, for translation tools",
    is_xml: true,
    needs_a_pair: true,
    write: |out, lexicon, losses| write::write(out, lexicon, Version::Of2008, losses),
};

pub const WRITER_V3: Writer = Writer {
    name: "tbx3",
    extension: "tbx",
    label: "TBX-Basic v3",
    is_xml: true,
    needs_a_pair: true,
    write: |out, lexicon, losses| write::write(out, lexicon, Version::Basic3, losses),
};
