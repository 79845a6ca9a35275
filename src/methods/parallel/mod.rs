//! Methods for text whose segments translate each other.

pub mod alignment;
pub mod association;
pub mod context_vectors;
mod cooccurrence;
pub mod random_indexing;
mod runs;
