//! The words that tie a sentence to the one before it, and so spoil it as an example on its own.
//!
//! The lists are in `assets/anaphora.txt`. A language without them gets empty ones.

use super::Lang;
use super::grammar::section;

const LISTS: &str = include_str!("../../assets/anaphora.txt");

fn list(language: Lang, name: &'static str) -> impl Iterator<Item = &'static str> {
    let lines = section(LISTS, language).filter_map(move |line| line.strip_prefix(name));
    lines.flat_map(str::split_whitespace)
}

/// Folded pronouns and demonstratives that mostly point to something said before.
pub fn anaphors(language: Lang) -> impl Iterator<Item = &'static str> {
    list(language, "anaphor")
}

/// Folded words that continue an earlier sentence when they open one.
pub fn connectives(language: Lang) -> impl Iterator<Item = &'static str> {
    list(language, "connective")
}
