//! How good a draft is: gold dictionaries, metrics, sweeps and the statistics of grading.
//!
//! It is the only layer that judges by a gold dictionary, and it knows nothing of projects.

mod band;
mod chart;
mod comparable;
mod exam;
mod gold;
pub mod grading;
mod matching;
mod results;
mod scorecard;
mod statistics;
mod svg;
mod sweep;
mod table;

pub use band::Band;
pub use chart::{Chart, Point, Series, Shape};
pub use comparable::{LONG_LISTS, test_dictionary};
pub use exam::{Reach, Run, Selection, TestSet};
pub use gold::{Answers, Gold, GoldMatch};
pub use matching::Matching;
pub use results::{LIST_LENGTHS, Results};
pub use scorecard::{Measure, Outcome, Scorecard};
pub use statistics::Estimate;
pub use sweep::{Plan, Variation, sweep};
pub use table::CandidateTable;
