//! Names a few of many things in one sentence of a report.

/// A note names at most so many files.
pub const FILES_NAMED: usize = 50;

/// A sentence that says `what` of some things and names up to `most`, if there are any.
pub fn naming(what: &str, most: usize, mut names: impl Iterator<Item = String>) -> Option<String> {
    let named = names.by_ref().take(most).collect::<Vec<_>>().join(", ");
    match names.count() {
        _ if named.is_empty() => None,
        0 => Some(format!("{what}: {named}.")),
        more => Some(format!("{what}: {named} and {more} more.")),
    }
}
