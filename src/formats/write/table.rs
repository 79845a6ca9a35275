//! Writes a header and rows as CSV, TSV or xlsx, whichever the extension names.

use std::path::Path;

use crate::formats::codecs::{delimited, xlsx};
use crate::formats::io::atomic::atomic_write;
use crate::{Error, Result};

/// Writes a table as its extension says: CSV, xlsx or TSV. Every cell stays text.
pub fn write_table(path: &Path, header: &[&str], rows: &[Vec<String>]) -> Result<()> {
    let write = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("csv") => delimited::write_csv,
        Some("xlsx") => xlsx::write,
        Some("tsv" | "tab" | "txt" | "") => delimited::write_tsv,
        _ => {
            let error = Error::new("a table cannot be saved under this name").in_file(path);
            return Err(error.with_remedy("End it in .xlsx, .csv or .tsv."));
        }
    };
    atomic_write(path, |out| write(out, header, rows))
}
