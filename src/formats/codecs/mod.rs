//! The formats, one file each. A reader emits units or gives a document; a writer takes a lexicon.

pub mod conllu;
pub mod delimited;
pub mod ding;
pub mod dmlex;
pub mod gettext;
pub mod glossary;
pub mod html;
pub mod json;
pub mod lift;
pub mod markdown;
pub mod moses;
pub mod multiterm;
pub mod office;
pub mod plain_text;
pub mod printable;
pub mod tbx;
pub mod tei;
pub mod tmx;
pub mod xliff;
pub mod xlsx;
