//! Counterterm turns bilingual text into a dictionary that a person has checked.
//!
//! Start at [`Extraction`]. What this page lists is the library, and it stays compatible from one
//! release to the next. The feature `internals` is for the crate's own tests and promises nothing.

// Much of each layer serves only the window or the encoder.
#![cfg_attr(not(all(feature = "gui", feature = "encoder")), allow(dead_code, unused_imports))]

// What every layer uses.
mod download;
mod error;
mod home;
mod memory;
mod progress;
mod sync;

// The layers. Each uses only those above it.
mod text;

mod corpus;

mod formats;

mod packs;

mod methods;

mod concordance;

mod evaluation;

mod pipeline;

mod project;

// The three front ends.
#[cfg(feature = "gui")]
mod app;
mod cli;
mod library;

#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
#[cfg(test)]
mod testing;

pub use error::{Error, ErrorKind, Result};
pub use formats::{Input, Separator};
pub use library::Extraction;
pub use methods::{Candidate, Confidence, Draft, Entry, Score};
pub use progress::Progress;
pub use text::Lang;

/// Runs the `counterterm` program on the arguments that this process was started with.
pub fn run_program() -> std::process::ExitCode {
    #[cfg(feature = "gui")]
    let window = app::run;
    #[cfg(not(feature = "gui"))]
    let window = cli::no_window;
    cli::main(window)
}
