//! The limits that keep a hostile or damaged file from taking all time and memory.
//!
//! Each lies well above real use, and `docs/formats.md` lists them.

use crate::Error;

/// Bytes in one line, table row, XML tag or XML entry.
pub const PIECE: usize = 16_000_000;

/// Bytes of text in one document, or in a file that has to be read whole.
pub const WHOLE: usize = 256_000_000;

/// XML elements, JSON objects, RTF groups or folders within each other.
pub const DEPTH: usize = 200;

/// XML elements in one entry or translation unit.
pub const ELEMENTS: usize = 200_000;

/// Columns of a table, or languages of one file.
pub const COLUMNS: usize = 2_000;

/// Pairs that the synonyms of one dictionary entry multiply to.
pub const PAIRS_AN_ENTRY: usize = 10_000;

/// Bytes in the key of a software string, with all the keys that it lies within.
pub const KEY: usize = 4_000;

/// Cells of an xls workbook, with the empty ones between them.
pub const CELLS: usize = 10_000_000;

/// Pages of a PDF, and glyphs on one of them.
pub const PAGES: usize = 50_000;
pub const GLYPHS_A_PAGE: usize = 500_000;

/// The glyphs and paths that a PDF of so many `bytes` may draw.
pub fn drawn(bytes: u64) -> u64 {
    bytes.saturating_mul(50).saturating_add(5_000_000)
}

/// What `packed` bytes of gzip or zip may unpack to.
pub fn unpacked(packed: u64) -> u64 {
    packed.saturating_mul(200).saturating_add(64_000_000)
}

/// The refusal of `things` that lie too deep within each other.
pub fn too_deep(things: &str) -> Error {
    Error::new(format!("{things} are nested deeper than the limit of {DEPTH}"))
        .with_remedy("Check that the file is what its name says.")
}

/// The refusal of a `thing` that has passed `limit` bytes.
pub fn too_long(thing: &str, limit: usize) -> Error {
    Error::new(format!("{thing} is longer than the limit of {} MB", limit / 1_000_000))
        .with_remedy("Check that the file is what its name says, or split it.")
}
