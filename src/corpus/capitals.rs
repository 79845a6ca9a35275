//! Gives a term the capitals that the text gives it.
//!
//! Each word's usual letter case is wrong for a term: it would print *exchange Fund*. So this looks
//! at the term's own uses, and takes the pattern of capitals of the commonest. A use at the start of
//! a sentence or in a heading counts only where there is no other.

use super::{Occurrence, Side};
use crate::text::{Tokeniser, fold};

/// So many uses of a term are read.
const SAMPLE: usize = 9;

/// The capitals of one use.
struct Use<'a> {
    words: Vec<&'a str>,
    /// Whether it is in the middle of a sentence, where a capital means something.
    is_telling: bool,
}

fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

impl Side {
    /// `spelt`, which is some inflection of a term, with the capitals of one of the term's `uses`.
    /// It stays as it is if the text has no letter case.
    pub fn with_real_capitals(
        &self,
        spelt: String,
        uses: impl Iterator<Item = Occurrence>,
    ) -> String {
        if spelt.to_lowercase() == spelt.to_uppercase() {
            return spelt;
        }
        let mut sample: Vec<Use<'_>> =
            uses.take(SAMPLE).filter_map(|at| self.read_use(at)).collect();
        if sample.iter().any(|found| found.is_telling) {
            sample.retain(|found| found.is_telling);
        }
        let pattern =
            |found: &Use<'_>| Vec::from_iter(found.words.iter().map(|word| is_capitalised(word)));
        let patterns: Vec<_> = sample.iter().map(pattern).collect();
        // Labels capitalise ordinary terms, whereas names are hardly ever in lower case.
        let votes = |&at: &usize| {
            let same = patterns.iter().filter(|&other| *other == patterns[at]).count();
            same * if patterns[at].contains(&true) { 2 } else { 5 }
        };
        let Some(chosen) = (0..sample.len()).rev().max_by_key(votes) else { return spelt };
        let (mut capitals, found) = (patterns[chosen].clone(), &sample[chosen]);
        let tokens = Tokeniser::new(self.language()).tokens(&spelt);
        if tokens.len() != capitals.len() {
            return spelt;
        }
        if !found.is_telling {
            // A first capital may be the sentence's, unless the other words show a title or a name.
            let is_title = capitals[1..].contains(&true) && !self.language().capitalises_nouns();
            capitals[0] &= is_title || is_capitalised(&spelt);
        }
        let mut result = spelt.clone();
        for ((token, &written), capital) in tokens.iter().zip(&found.words).zip(capitals).rev() {
            let word = &spelt[token.range.clone()];
            let is_same = fold(word, self.language()) == fold(written, self.language());
            let recased = match capital {
                _ if is_same && capital == is_capitalised(written) => written.to_owned(),
                _ if capital == is_capitalised(word) => continue,
                true => {
                    let (initial, rest) = word.split_at(word.ceil_char_boundary(1));
                    initial.to_uppercase() + rest
                }
                false => word.to_lowercase(),
            };
            result.replace_range(token.range.clone(), &crate::text::tidy(&recased));
        }
        result
    }

    /// How one use is written, unless its segment is all in one letter case.
    fn read_use(&self, at: Occurrence) -> Option<Use<'_>> {
        let text = self.text(at.segment);
        if !text.contains(char::is_uppercase) || !text.contains(char::is_lowercase) {
            return None;
        }
        let offsets = self.offsets(at.segment);
        let written = |position: usize| &text[offsets[position].clone()];
        let tokens = self.tokens(at.segment);
        let is_small = |position: usize| {
            self.vocabulary()[tokens[position]].is_content()
                && written(position).starts_with(char::is_lowercase)
        };
        let is_inside = (at.start as usize).checked_sub(1).is_some_and(|before| {
            written(before).ends_with(|c: char| c.is_alphanumeric() || c == ',')
        });
        let words: Vec<&str> = at.positions().map(written).collect();
        let is_telling = is_inside && (0..tokens.len()).any(is_small) || !is_capitalised(words[0]);
        Some(Use { words, is_telling })
    }
}
