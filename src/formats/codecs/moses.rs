//! A zip of line-aligned files, as OPUS offers them: finds the member of each language.

use crate::formats::io::bytes::Archive;
use crate::formats::io::file_name::extension;
use crate::formats::model::languages;
use crate::text::Lang;

/// The members of a zip that are named after a language, in the order of their names.
pub fn members(archive: &Archive, expected: &[Lang]) -> Vec<(String, Lang)> {
    let is_text = |name: &&String| {
        !name.starts_with("__MACOSX")
            && !name.ends_with('/')
            && !matches!(extension(name.as_ref()).as_str(), "ids" | "xml" | "scores")
    };
    let mut members: Vec<_> = (archive.names().iter().filter(is_text))
        .filter_map(|name| Some((name.clone(), languages::in_name(name.as_ref(), expected)?)))
        .collect();
    members.sort();
    members
}
