//! The folder for the program's own files: preferences, the demos' working copies and the packs.

use std::path::PathBuf;

/// `COUNTERTERM_HOME`, or else the system's place for a program's data.
pub fn folder() -> PathBuf {
    let named = std::env::var_os("COUNTERTERM_HOME").filter(|path| !path.is_empty());
    named.map_or_else(usual, PathBuf::from)
}

#[cfg(not(feature = "internals"))]
fn usual() -> PathBuf {
    dirs::data_dir().unwrap_or_else(std::env::temp_dir).join("counterterm")
}

/// The tests must not depend on the packs that their user has installed.
#[cfg(feature = "internals")]
fn usual() -> PathBuf {
    std::env::temp_dir().join("counterterm-tests")
}
