//! Whole entries in the log: facts in, [`Entry`](crate::formats::entry::Entry) values out, and back.
//!
//! The log holds the lexicon as a table would. A *row* is an accepted pair, and each of its fields
//! is one fact, so every field has its own history, undo and conflicts. The fields of a headword
//! or a sense are repeated on each of its rows. That makes the store symmetric: read in the other
//! direction, the same rows give entries for the translations.
//!
//! `keys` names the facts, `read` gathers rows into entries, and `rows` takes entries apart again.
//! An [`Edit`] changes entries and records the facts that then differ.

mod accept;
mod attention;
mod edit;
mod fields;
mod forms;
mod import;
mod keys;
mod place;
mod read;
mod replace;
mod respell;
mod rows;
mod senses;

pub use accept::Grammar;
pub use attention::{Concern, Problem, problems};
pub use edit::Edit;
pub use place::{EntryRef, Part, Place, Shift, Slot};
pub use replace::{Replacement, Search};
pub(super) use respell::SPLIT_OFF;
