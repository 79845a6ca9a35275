//! The limits that keep a hostile or damaged file from taking all time and memory.
//!
//! Each lies well above real use, and `docs/formats.md` lists them.

use crate::Error;

/// Bytes in one line, table row, XML tag or XML entry.
pub const PIECE: usize = 16_000_000;

/// Bytes of text in one document, or in a file that has to be read whole.
pub const WHOLE: usize = 256_000_000;

/// XML elements within each other, and folders within each other.
pub const DEPTH: usize = 200;

/// XML elements in one entry or translation unit.
pub const ELEMENTS: usize = 200_000;

/// Columns of a table, or languages of one file.
pub const COLUMNS: usize = 2_000;

/// Pairs that the synonyms of one dictionary entry multiply to.
pub const PAIRS_AN_ENTRY: usize = 10_000;

/// What `packed` bytes of gzip or zip may unpack to.
pub fn unpacked(packed: u64) -> u64 {
    packed.saturating_mul(200).saturating_add(64_000_000)
}

/// The refusal of a `thing` that has passed `limit` bytes.
pub fn too_long(thing: &str, limit: usize) -> Error {
    Error::new(format!("{thing} is longer than the limit of {} MB", limit / 1_000_000))
        .with_remedy("Check that the file is what its name says, or split it.")
}
