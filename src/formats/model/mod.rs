//! The types that readers and writers share: inputs, units, documents, lexicons and reports.

pub mod alignment;
pub mod detail;
pub mod document;
pub mod entry;
pub mod format;
pub mod input;
pub mod language_names;
pub mod languages;
pub mod lexicon;
pub mod losses;
pub mod naming;
pub mod report;
pub mod separator;
pub mod unit;
pub mod variants;
