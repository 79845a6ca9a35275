//! Reads plain text as paragraphs, joining the lines of text that is wrapped.

use crate::formats::common::hyphenation::{Hyphenation, ends_in_hyphen};
use crate::formats::model::document::Document;

/// A line break ends a paragraph, unless the text is wrapped: the next word would not have
/// fitted the line, a word is broken, or the sentence plainly goes on.
pub fn read(document: &mut Document, text: &str) {
    let width = |text: &str| text.trim_end().chars().count();
    let widest = text.lines().map(width).max().unwrap_or(0);
    let is_wrapped = (50..=132).contains(&widest);
    let hyphenation = Hyphenation::of(text.lines());
    let mut lines = text.lines().peekable();
    while let Some(line) = lines.next() {
        hyphenation.append(&mut document.paragraph, line);
        let next = lines.peek().and_then(|next| next.split_whitespace().next());
        let goes_on = next.is_some_and(|word| {
            is_wrapped && width(line) + 1 + width(word) > widest
                || ends_in_hyphen(line) && word.starts_with(char::is_alphabetic)
                || word.starts_with(char::is_lowercase)
                    && !line.trim_end().ends_with(['.', '!', '?'])
        });
        if !goes_on {
            document.end_paragraph();
        }
    }
}
