//! Parts that several formats have in common.

pub mod header;
pub mod inline;
pub mod lexicon_table;
