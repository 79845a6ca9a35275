//! Parts that several formats have in common.

pub mod field_names;
pub mod header;
pub mod ids;
pub mod inline;
pub mod lexicon_sheet;
pub mod lexicon_table;
pub mod termbase;
