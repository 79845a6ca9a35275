//! Loading: reads inputs of any format into a corpus, a dictionary, a table or a list.

mod annotated;
pub mod collector;
pub mod corpus;
pub mod dictionary;
pub mod documents;
pub mod import;
pub mod input_groups;
pub mod inspect;
pub mod lists;
pub mod monolingual;
pub mod multilingual;
pub mod one_language;
mod pairing;
pub mod parallel_languages;
mod provenance;
pub mod segments;
pub mod table;
pub mod thesaurus;
mod timing;
