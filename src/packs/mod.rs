//! Finds, downloads, installs and opens language packs.
//!
//! A pack's contents are the business of `text::pack`. This layer supplies it:
//!
//! 1. The [`Catalogue`] pins the source files of each language by address, size and checksum.
//! 2. `obtain` gets those files from their makers, a mirror or a folder, and verifies them.
//! 3. `read` parses them, or the files that a user brings.
//! 4. `install` compiles them into a pack, which appears in the [`Store`] whole or not at all.
//!
//! It knows nothing of corpora or projects, and downloads only when it is told to install.

mod catalogue;
mod install;
mod manifest;
mod obtain;
mod read;
mod store;

pub use catalogue::{Catalogue, CatalogueEntry, Part, megabytes};
pub use manifest::{Credit, Manifest, Version};
pub use obtain::{Origin, save_source_files};
pub use read::SourceFile;
pub use store::{Status, Store, is_switched_off, switch_off};
