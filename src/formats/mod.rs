//! Files in and files out: reads corpora, dictionaries and tables, and writes lexicons.
//!
//! Each part uses only those before it:
//!
//! 1. `io` unpacks and decodes bytes, and writes files atomically.
//! 2. `model` has the types that readers and writers share.
//! 3. `common` has the parts that several formats have in common.
//! 4. `codecs` has the formats, one file each.
//! 5. `registry` is the table of those formats.
//! 6. `detect` tells an input's format, and selects the two wanted languages in it.
//! 7. `load` makes a corpus, a dictionary or a table of inputs, and `write` makes files.
//!
//! It knows nothing of methods or projects.

mod codecs;
mod common;
mod detect;
mod io;
mod load;
mod model;
mod registry;
mod write;

pub use codecs::conllu::read_treebank;
pub use codecs::tmx::{write_segments_as_tmx, write_tmx};
pub use common::lexicon_table::LexiconTable;
pub use io::atomic::{atomic_write, create_folder, refuse_to_overwrite};
pub use io::lines::read_lines;
pub use io::standard_input::is_standard_input;
#[cfg(feature = "internals")]
pub use load::corpus::for_each_pair;
pub use load::corpus::{
    LoadOptions, Loaded, for_each_pair_with, load_corpus, load_corpus_with, load_every_segment,
};
pub use load::dictionary::{import_lexicon, list_dictionary, read_dictionary};
pub use load::import::Import;
pub use load::input_groups::InputGroups;
pub use load::inspect::{Inspection, inspect, preview};
pub use load::lists::{Use, read_uses, read_words};
pub use load::one_language::{load_monolingual, load_reference};
pub use load::table::read_table;
pub use load::thesaurus::{Thesaurus, read_thesaurus};
pub use model::alignment::{Alignment, Passage};
pub use model::entry;
pub use model::input::Input;
pub use model::languages::{found_instead, guess as guess_language};
#[cfg(feature = "internals")]
pub use model::lexicon::Sense;
pub use model::lexicon::{LexiconPair, Usage};
pub use model::naming::naming;
pub use model::report::Report;
pub use model::separator::Separator;
pub use registry::LexiconFormat;
pub use write::lexicon::write_lexicon;
pub use write::table::write_table;
