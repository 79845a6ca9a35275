//! Finds the abbreviations that a text defines, as in *stored value facility (SVF)*.
//!
//! It follows Schwartz and Hearst (2003): the short form's letters must occur in order in the long
//! form, the first of them at its very start. The long form is the shortest run of words that
//! satisfies this. Either form may be the one in brackets.

use foldhash::HashMap;

use crate::corpus::{Occurrence, SegmentId, Side, WordId};
use crate::text::TokenKind;

/// A short form and the place where the text spells it out.
#[derive(Clone, Copy, Debug)]
pub struct Definition {
    pub short: WordId,
    pub long: Occurrence,
}

/// For each abbreviation, the long form that the text gives it most often, in the order of the ids.
pub fn definitions(side: &Side) -> Vec<Definition> {
    let vocabulary = side.vocabulary();
    let (Some(open), Some(close)) = (vocabulary.by_key("("), vocabulary.by_key(")")) else {
        return Vec::new();
    };
    let mut found: HashMap<WordId, Vec<Occurrence>> = HashMap::default();
    for &segment in side.postings(open) {
        let tokens = side.tokens(segment);
        for opening in (1..tokens.len()).filter(|&at| tokens[at] == open) {
            let rest = &tokens[opening + 1..];
            let Some(inside) = rest.iter().take(12).position(|&word| word == close) else {
                continue;
            };
            let (short, end) = match inside {
                1 => (rest[0], opening),
                _ => (tokens[opening - 1], opening + 1 + inside),
            };
            let fills_brackets =
                |long: &Occurrence| inside == 1 || long.start as usize == opening + 1;
            if let Some(long) = long_form(side, short, segment, end).filter(fills_brackets) {
                found.entry(short).or_default().push(long);
            }
        }
    }
    let commonest = |(short, places): (WordId, Vec<Occurrence>)| {
        let &(long, _) = side.variants(places.into_iter()).first()?;
        Some(Definition { short, long })
    };
    let mut definitions: Vec<_> = found.into_iter().filter_map(commonest).collect();
    definitions.sort_unstable_by_key(|definition| definition.short);
    definitions
}

/// Whether a word is written as an abbreviation: short, with at least two capitals and no more
/// small letters than capitals.
pub fn is_abbreviation(written: &str) -> bool {
    let capitals = written.chars().filter(|c| c.is_uppercase()).count();
    (2..=10).contains(&capitals) && written.chars().filter(|c| c.is_lowercase()).count() <= capitals
}

/// The shortest run that ends before the position `end` and spells out `short`.
fn long_form(side: &Side, short: WordId, segment: SegmentId, end: usize) -> Option<Occurrence> {
    let vocabulary = side.vocabulary();
    let word = &vocabulary[short];
    if !word.is_content() || !is_abbreviation(&word.written) {
        return None;
    }
    let singular = word.written.strip_suffix('s').unwrap_or(&word.written).to_lowercase();
    let letters: Vec<char> = singular.chars().filter(|c| c.is_alphabetic()).collect();
    let tokens = &side.tokens(segment)[..end];
    let most_words = (letters.len() + 5).min(2 * letters.len());
    let is_word =
        |&at: &usize| vocabulary[tokens[at]].kind == TokenKind::Word && tokens[at] != short;
    let run_from =
        |start: usize| Occurrence { segment, start: start as u32, length: (end - start) as u32 };
    let spells_it = |&start: &usize| {
        let words = tokens[start..].iter().map(|&word| &vocabulary[word]);
        let mut long = words.clone().flat_map(|word| word.key.chars());
        vocabulary[tokens[start]].is_content()
            && long.clone().count() >= 2 * letters.len() + 2
            && words.filter(|word| word.is_content()).count() <= letters.len() + 1
            && long.next() == letters.first().copied()
            && letters[1..].iter().all(|&letter| long.any(|c| c == letter))
    };
    // A run whose initials are the very letters is surer than a shorter one that merely holds them.
    let has_initials = |&start: &usize| {
        let words =
            tokens[start..].iter().map(|&word| &vocabulary[word]).filter(|word| word.is_content());
        words.filter_map(|word| word.key.chars().next()).eq(letters.iter().copied())
    };
    let mut starts = (0..end).rev().take(most_words).take_while(is_word).filter(spells_it);
    let start = starts.clone().find(has_initials).or_else(|| starts.next())?;
    Some(run_from(start)).filter(|_| vocabulary[tokens[end - 1]].is_content())
}
