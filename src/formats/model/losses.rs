//! Collects what an export format could not carry, as sentences for the user.

use super::lexicon::{Lexicon, LexiconPair};
use super::report::naming;

/// What a format could not carry, in sentences.
#[derive(Default)]
pub struct Losses {
    pub sentences: Vec<String>,
}

impl Losses {
    /// Says `what` happened to the pairs that pass `test`, if there are any, and names the first.
    pub fn add(
        &mut self,
        lexicon: &Lexicon<'_>,
        what: &str,
        mut test: impl FnMut(&LexiconPair) -> bool,
    ) {
        let hit = lexicon.pairs.iter().filter(|pair| test(pair));
        self.sentences.extend(naming(
            what,
            3,
            hit.map(|pair| format!("{} → {}", pair.source, pair.target)),
        ));
    }

    pub fn of_line_breaks(&mut self, lexicon: &Lexicon<'_>) {
        let has_break = |pair: &LexiconPair| pair.texts().any(|text| text.contains(['\t', '\n']));
        self.add(lexicon, "Tabs and line breaks became spaces", has_break);
    }
}
