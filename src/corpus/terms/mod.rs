//! Term extraction from one language: which words and phrases of a side are terms of its subject.
//!
//! [`find_headwords`](super::find_headwords) runs these steps:
//!
//! 1. `classes` says what part each token can play in a term, and `prose` how much each segment counts.
//! 2. `candidates` finds the words, and the runs of words that fit the `pattern` of a noun phrase.
//! 3. `variants` gathers the spellings of one term, with the `abbreviations` that the text defines.
//! 4. `termhood` measures each group, by its `keyness` against general language among other things.
//! 5. The `weights` sum the measures, after `feedback` has adjusted them to the reviewer's decisions.

mod abbreviations;
mod candidates;
mod classes;
mod feedback;
mod keyness;
mod pattern;
mod prose;
mod termhood;
#[cfg(test)]
mod tests;
mod variants;
mod weights;

pub use candidates::{Candidate, CandidateFinder};
pub use classes::Classes;
pub use feedback::{Adjustment, Example};
pub use prose::segment_weights;
pub use termhood::{Termhood, content_words};
pub use variants::{Group, group};
pub use weights::{FUNCTION_WORD, Features};
