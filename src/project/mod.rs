//! The project folder: its settings, the log of decisions, the cache and the curated lexicon.
//!
//! It decides nothing about ranking, and draws nothing.

pub mod backup;
mod build;
mod cache;
mod capitals;
mod decisions;
pub mod demo;
mod draft_map;
mod encoder;
mod entries;
mod export;
mod folder;
mod gold;
mod grading;
mod ignored;
mod lexicon;
mod log;
mod merge;
mod models;
mod opening;
mod packs;
mod paths;
mod remarks;
mod restore;
mod salvage;
mod senses;
mod settings;
mod terms;

pub use crate::text::Alphabet;
pub use build::Built;
pub use decisions::{Verdict, default_author};
pub use draft_map::{Choice, DraftMap, Inflected};
pub use entries::{
    Concern, Edit, EntryRef, Grammar, Part, Place, Problem, Replacement, Search, Shift, Slot,
    problems,
};
pub use export::ExportOptions;
pub use folder::Project;
pub use grading::Returned;
pub use ignored::{WorkState, write_ignore_list};
pub use log::{Change, Facts, Key, Kind, Log, Pair, RESPELL, Record, Step};
pub use merge::Merged;
pub use models::Models;
pub use opening::Opening;
pub use remarks::GraderRemark;
pub use restore::restore;
pub use senses::{Grouping, SenseDecisions};
pub use settings::Settings;
