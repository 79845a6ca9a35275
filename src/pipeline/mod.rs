//! Puts the layers above together, once, for the commands, the projects and the library.
//!
//! A [`Request`] names files and a method. Running it reads the corpus, trains the method and
//! ranks translations into a draft. A [`SweepRequest`] measures methods against a dictionary.

mod request;
mod sweep;

pub use request::{Built, CorpusCache, Request};
pub use sweep::SweepRequest;
