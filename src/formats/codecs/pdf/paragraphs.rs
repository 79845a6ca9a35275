//! Joins lines in reading order into paragraphs, across columns and pages.
//!
//! A line goes on with the next unless the type changes its size, a gap or an indent parts them, a
//! list's item starts, or the line ends so early that the next word would have fitted.

use super::layout::{Line, Start, is_label};
use crate::formats::common::hyphenation::{Hyphenation, ends_in_hyphen};
use crate::formats::model::document::Document;
use crate::text::is_unspaced;

const BULLETS: [char; 12] = ['•', '◦', '▪', '■', '□', '●', '○', '‣', '⁃', '►', '∙', '·'];

/// `leading` is the usual distance between lines, in ems.
pub fn join(pages: &[Vec<Line>], leading: f32) -> Document {
    let hyphenation = Hyphenation::of(pages.iter().flatten().map(|line| &*line.fragment.text));
    let (mut document, mut last) = (Document::default(), None::<&Line>);
    let add = |document: &mut Document, line, last: Option<&Line>| {
        let Line { fragment, .. }: &Line = line;
        if !last.is_some_and(|last| goes_on(last, line, leading)) {
            document.end_paragraph();
        }
        hyphenation.append(&mut document.paragraph, fragment.text.trim_start_matches(BULLETS));
    };
    for page in pages {
        document.start_page();
        let mut rest = &page[..];
        while let Some(line) = rest.first() {
            // Footnotes go before the paragraph that they interrupt.
            let notes = last.map_or(0, |last| footnotes(last, rest));
            if notes > 0 {
                let open = std::mem::take(&mut document.paragraph);
                (0..notes).for_each(|at| add(&mut document, &rest[at], rest[..at].last()));
                document.end_paragraph();
                (document.paragraph, rest) = (open, &rest[notes..]);
            } else {
                add(&mut document, line, last);
                (last, rest) = (Some(line), &rest[1..]);
            }
        }
    }
    document.end_paragraph();
    document
}

/// The number of `next` lines that are in small type down to the end of their column, where `last`
/// stops in the middle of a sentence.
fn footnotes(last: &Line, next: &[Line]) -> usize {
    const MOST_LINES: usize = 40;
    let is_small = |line: &&Line| line.fragment.size < 0.92 * last.fragment.size;
    let in_column = next.iter().take(MOST_LINES).take_while(|line| line.start != Start::Column);
    let count = in_column.take_while(is_small).count();
    let ends_column = next.get(count).is_none_or(|line| line.start == Start::Column);
    let is_full = last.fragment.width() > 0.8 * (last.block_right - last.block_left);
    if ends_column && is_full && !ends_sentence(&last.fragment.text) { count } else { 0 }
}

fn ends_sentence(text: &str) -> bool {
    let text = text.trim_end_matches(['"', '”', '“', '’', '»', '«', ')', '」']);
    text.ends_with(['.', '!', '?', ':', '。', '！', '？', '؟', '।'])
}

/// Whether `next` continues the paragraph of `last`.
fn goes_on(last: &Line, next: &Line, leading: f32) -> bool {
    let (line, following) = (&last.fragment, &next.fragment);
    let (em, column) = (line.size, last.block_right - last.block_left);
    let word = following.text.split(' ').next().unwrap_or_default();
    let is_ended = ends_sentence(&line.text);
    let is_lower_case = word.starts_with(char::is_lowercase) && !is_ended;
    let is_broken = ends_in_hyphen(&line.text);

    let letters = if word.starts_with(is_unspaced) { 2 } else { word.chars().count() + 1 };
    let word_width = following.width() * letters as f32 / following.text.chars().count() as f32;
    let is_full = last.block_right - line.right < word_width + (0.12 * column).max(em);
    let is_item = word.starts_with(BULLETS)
        || is_label(word) && word.ends_with(['.', ')', '-', '–', '*']) && (is_ended || !is_full);
    let is_resized = (following.size / em - 1.0).abs() > 0.12;
    if is_item || is_resized && !(is_lower_case && is_full) {
        return false;
    }
    let distance = (following.baseline - line.baseline) / em;
    let is_below = distance > 0.0 && following.left < line.right && line.left < following.right;
    if next.start == Start::Nothing || is_below && distance < 2.0 * leading {
        let is_indented = is_ended && following.left > line.left + 0.8 * em;
        let is_plainly_on = is_broken || is_lower_case && line.width() > 0.55 * column;
        return match distance < leading + 0.25 {
            true => is_plainly_on || is_full && !is_indented,
            false => is_plainly_on && is_full && distance < leading + 0.9,
        };
    }
    // A block beside the last is a table's cell, unless it starts well above, as a column does.
    let is_prose = line.width() > 9.0 * em;
    match next.start {
        Start::Column => is_broken || !is_ended && (is_full && is_prose || is_lower_case),
        _ => distance < -1.5 * leading && (is_broken || is_lower_case && is_full && is_prose),
    }
}
