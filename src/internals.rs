//! Opens the layers to the crate's own tests, benchmarks and examples. It promises nothing.

macro_rules! open {
    ($($layer:ident),*) => { $(pub mod $layer { pub use crate::$layer::*; })* };
}

open!(text, corpus, formats, packs, methods, concordance, evaluation, project);
#[cfg(feature = "gui")]
open!(app);
