//! Reads the source files of a MeCab dictionary, which IPADIC's makers publish in EUC-JP.

use std::path::Path;

use crate::text::pack::AnalyserSources;
use crate::{Error, Result};

/// Adds a file to the part of `sources` that its name says.
pub fn add(sources: &mut AnalyserSources, path: &Path) -> Result<()> {
    let text = String::from_utf8(std::fs::read(path)?).or_else(|error| {
        let decoded = encoding_rs::EUC_JP
            .decode_without_bom_handling_and_without_replacement(error.as_bytes());
        decoded.map(String::from).ok_or_else(|| Error::new("it is neither UTF-8 nor EUC-JP"))
    })?;
    let part = match path.file_name().and_then(|name| name.to_str()) {
        Some("matrix.def") => &mut sources.connections,
        Some("char.def") => &mut sources.characters,
        Some("unk.def") => &mut sources.unknown_words,
        _ => &mut sources.entries,
    };
    part.push_str(&text);
    if !part.ends_with('\n') {
        part.push('\n');
    }
    Ok(())
}
