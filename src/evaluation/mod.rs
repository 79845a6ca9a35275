//! Measures how good a draft is.
//!
//! A [`Gold`] dictionary says which pairs are right. A [`TestSet`] holds the headwords that both it
//! and the corpus have, and scores a method on them in a [`Scorecard`]. A [`sweep`] does so for
//! several methods and parameter values, and its [`Results`] become charts and tables. [`grading`]
//! covers what translators say of a sample of pairs, and [`papers`] runs three papers' own experiments.
//!
//! This is the only layer that judges by a gold dictionary, and it knows nothing of projects.

mod band;
mod chart;
mod comparable;
mod gold;
pub mod grading;
mod matching;
pub mod papers;
mod pivot_svg;
mod results;
mod scorecard;
mod statistics;
mod svg;
mod sweep;
mod table;
mod test_set;

pub use band::Band;
pub use chart::{Chart, Point, Series, Shape};
pub use comparable::{LONG_LISTS, test_dictionary};
pub use gold::{Answers, Gold, GoldMatch};
pub use matching::Matching;
pub use pivot_svg::pivot_svg;
pub use results::{LIST_LENGTHS, Results};
pub use scorecard::{Measure, Outcome, Scorecard};
pub use statistics::Estimate;
pub use sweep::{Plan, Variation, sweep};
pub use table::CandidateTable;
pub use test_set::{Reach, Run, Selection, TestSet};
