//! The tests of whole commands and views, in one binary so that it is linked once.

mod random_lexicon;
mod server;
mod support;

mod choose;
mod comparable;
mod concordance;
mod durability;
#[cfg(feature = "encoder")]
mod encoder;
mod entries;
mod evaluate;
mod experiments;
mod extract;
mod format_1;
mod formats;
mod grade;
mod packs;
mod parallel;
mod pivot;
mod project;
mod random_indexing;
mod terms;
#[cfg(feature = "gui")]
mod window;
