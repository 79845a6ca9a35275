//! Files in and files out: one file a format, with decoding and detection in one place.
//!
//! Reading goes `bytes` (unpacking) → `decode` (encoding) → `detect` (format) → a format's reader,
//! which emits `unit`s → `pick` (the two languages) → `segments` or `dictionary`.
//! It knows nothing of methods or projects.

mod aside;
mod bytes;
mod conllu;
mod decode;
mod delimited;
mod detect;
mod dictionary;
mod ding;
mod document;
mod export;
mod folder;
mod gettext;
mod glossary;
mod header;
mod html;
mod inline;
mod input;
mod input_groups;
mod inspect;
mod json;
mod languages;
mod lexicon;
mod lift;
mod limits;
mod lines;
mod lists;
mod load;
mod pick;
mod report;
mod segments;
mod table;
mod tbx;
mod tei;
mod thesaurus;
mod tmx;
mod together;
mod unit;
mod xliff;
mod xlsx;
mod xml;

pub use aside::{atomic_write, create_folder, refuse_to_overwrite};
pub use delimited::Separator;
pub use dictionary::read_dictionary;
pub use export::{LexiconFormat, write_lexicon};
pub use input::Input;
pub use input_groups::InputGroups;
pub use inspect::{Inspection, inspect, preview};
pub use languages::{found_instead, guess as guess_language};
pub use lexicon::{Lexicon, LexiconPair, Sense, Usage};
pub use lines::read_lines;
pub use lists::{Use, read_uses, read_words};
pub use load::{LoadOptions, Loaded, for_each_pair, load_corpus, load_corpus_with};
pub use report::{Alignment, Report, naming};
pub use table::{Row, Table, read_table, write_table};
pub use thesaurus::{Thesaurus, read_thesaurus};
pub use tmx::write_tmx;
pub use together::parallel_languages;
