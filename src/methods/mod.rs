//! Extraction: a corpus in, ranked candidates out.
//!
//! Nothing here reads a gold dictionary. A method is a [`Technique`] in a file of its own and one
//! line in [`Method`]; its flags, its form and its place in `project.ron` follow from that.

pub mod comparable;
mod draft;
pub mod encoder;
mod evidence;
mod extractor;
mod headwords;
mod method;
mod model_cache;
mod order;
mod other_forms;
pub mod parallel;
mod parameter;
pub mod pivot;
pub mod senses;
mod word_classes;

pub use draft::{Candidate, Confidence, Draft, Entry, Score, keep_best};
pub use evidence::{Basis, Evidence};
pub use extractor::{Extractor, Guidance, Limits, Ranker};
pub use method::{About, Method, Technique};
pub use model_cache::ModelCache;
pub use order::{Mark, Purpose};
pub(crate) use other_forms::OtherForms;
pub use parameter::{Parameter, Value};
