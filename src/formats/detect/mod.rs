//! Detection: which format an input has, which columns hold the wanted languages, and which
//! documents of two folders go together.

pub mod folder;
pub mod guess;
pub mod open;
pub mod opened;
pub mod select;
pub mod unsupported;
