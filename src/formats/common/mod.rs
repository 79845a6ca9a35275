//! Parts that several formats have in common.

pub mod accelerators;
pub mod column_content;
pub mod field_names;
pub mod header;
pub mod heading;
pub mod hyphenation;
pub mod ids;
pub mod inline;
pub mod lexicon_sheet;
pub mod lexicon_table;
pub mod messages;
pub mod package;
pub mod paragraphs;
pub mod plural_forms;
pub mod review_table;
pub mod row_languages;
pub mod termbase;
