//! Writing lexicons and tables to files.

pub mod lexicon;
pub mod table;
