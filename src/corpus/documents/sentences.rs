//! Cuts running text into sentences, in any script and with no list of abbreviations.
//!
//! A sentence ends at a line break or at one of Unicode's sentence terminals, with any closing
//! quotes. A full stop does not end one before a lower-case word, or after what looks like an
//! abbreviation.

use icu_properties::CodePointSetData;
use icu_properties::props::SentenceTerminal;

use crate::text::{Lang, Tokeniser};

/// A sentence with more tokens is cut, so that two still make a segment of usable length.
const MOST_TOKENS: usize = 100;

fn is_terminal(c: char) -> bool {
    match c {
        '.' | '!' | '?' | '…' | '\u{37e}' => true,
        _ => !c.is_ascii() && CodePointSetData::new::<SentenceTerminal>().contains(c),
    }
}

/// Whether a full stop after `word` more likely marks an abbreviation or an ordinal: after one
/// letter (`z. B.`), inner stops (`e.g.`), a short number, or a few letters with no vowel (`Dr.`).
fn is_abbreviation(word: &str) -> bool {
    let word = word.trim_start_matches(|c: char| !c.is_alphanumeric());
    let letters = word.chars().count();
    let is_consonant = |c: char| c.is_ascii_alphabetic() && !"aeiouyAEIOUY".contains(c);
    let is_cased = |c: char| c.is_lowercase() || c.is_uppercase();
    letters == 1 && word.starts_with(is_cased)
        || (1..=2).contains(&letters) && word.bytes().all(|byte| byte.is_ascii_digit())
        || word.contains('.') && word.split('.').all(|part| (1..=2).contains(&part.chars().count()))
        || letters <= 4 && word.ends_with(char::is_lowercase) && word.chars().all(is_consonant)
}

/// The length of the first sentence of a paragraph.
fn first_length(text: &str) -> usize {
    let mut from = 0;
    while let Some(found) = text[from..].find(is_terminal) {
        let (before, rest) = text.split_at(from + found);
        let is_closer = |c: char| is_terminal(c) || "\"')]»«”“’‘」』）".contains(c);
        let mut after = rest.trim_start_matches(is_closer);
        // French sets its closing mark off by a space.
        after = after
            .strip_prefix(" »")
            .filter(|next| !next.starts_with(char::is_alphanumeric))
            .unwrap_or(after);
        from = text.len() - after.len();
        let is_spaced = rest.starts_with(['.', '!', '?', '…', '．']);
        if is_spaced && !after.starts_with(' ') {
            continue;
        }
        let word = before.rsplit(' ').next().unwrap_or_default();
        // Tokenised text has its stops apart, and is often in lower case.
        let goes_on =
            is_spaced && !word.is_empty() && after.trim_start().starts_with(char::is_lowercase);
        if !(goes_on || rest.starts_with(". ") && is_abbreviation(word)) {
            return from;
        }
    }
    text.len()
}

/// The sentences of `text`, however long. A line break always ends one.
pub fn uncut_sentences(text: &str) -> impl Iterator<Item = &str> {
    let of_paragraph = |mut rest| {
        std::iter::from_fn(move || {
            let sentence;
            (sentence, rest) = str::split_at(rest, first_length(rest));
            (!sentence.is_empty()).then(|| sentence.trim())
        })
    };
    text.lines().flat_map(of_paragraph).filter(|sentence| !sentence.is_empty())
}

/// Where each token of `text` starts.
pub(super) fn token_starts(text: &str, language: Lang) -> Vec<usize> {
    let mut starts = Vec::new();
    Tokeniser::new(language).for_each(text, |token| starts.push(token.range.start));
    starts
}

/// Cuts `text` into `count` pieces with as many tokens each. Some are empty if it has too few.
pub(super) fn pieces<'a>(text: &'a str, starts: &[usize], count: usize) -> Vec<&'a str> {
    let bound = |piece: usize| match piece {
        0 => 0,
        _ => starts.get(piece * starts.len() / count).map_or(text.len(), |&start| start),
    };
    (0..count).map(|piece| text[bound(piece)..bound(piece + 1)].trim()).collect()
}

/// The sentences of `text`, with endless ones cut into pieces.
pub fn sentences(text: &str, language: Lang) -> Vec<&str> {
    let mut all = Vec::new();
    for sentence in uncut_sentences(text) {
        let starts = if sentence.len() > 2 * MOST_TOKENS {
            token_starts(sentence, language)
        } else {
            Vec::new()
        };
        match starts.len() {
            ..=MOST_TOKENS => all.push(sentence),
            tokens => all.extend(pieces(sentence, &starts, tokens.div_ceil(MOST_TOKENS / 2))),
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sentences_end_at_their_marks_and_not_at_abbreviations() {
        for marked in [
            "Dr. Lee paid 3.50, e.g. Monday.| “Why?” she asked.| Go!",
            "Am 3. Mai kam z. B. Regen.| Gut.",
            "Title|\nFirst line",
            "it works .| so does this .",
            "« Oui. »| Il part.",
            "雨が降る。|「傘は？」|家にある。",
            "यह घर है।| वह बड़ा है।",
        ] {
            let expected: Vec<_> = marked.split('|').map(str::trim).collect();
            assert_eq!(uncut_sentences(&marked.replace('|', "")).collect::<Vec<_>>(), expected);
        }
    }

    #[test]
    fn an_endless_sentence_is_cut_and_loses_nothing() {
        let text = "wheel ".repeat(1001);
        let cut = sentences(&text, "en".parse().unwrap());
        assert!(cut.iter().all(|piece| (47..=50).contains(&piece.split(' ').count())));
        assert_eq!(cut.join(" "), text.trim());
    }
}
