//! The order in which to draw text that runs from right to left, by the Unicode Bidirectional
//! Algorithm.
//!
//! egui shapes each section in its own direction, but sets the sections from left to right. So a
//! line is cut into words, which are handed over in visual order.

use std::ops::Range;

use unicode_bidi::{BidiClass, BidiInfo, Level, bidi_class};

fn is_rtl_letter(c: char) -> bool {
    c >= '\u{590}' && matches!(bidi_class(c), BidiClass::R | BidiClass::AL)
}

/// A digit that the shaper would turn round with its script, though numbers run to the right.
fn is_arabic_digit(c: char) -> bool {
    matches!(c, '\u{660}'..='\u{66c}' | '\u{6f0}'..='\u{6f9}')
}

pub fn needs_ordering(text: &str) -> bool {
    !text.is_ascii() && text.contains(|c| is_rtl_letter(c) || is_arabic_digit(c))
}

/// Whether the text as a whole runs from right to left. Its words are counted, since the first alone
/// misleads where a sentence starts with a name in another script.
pub fn is_right_to_left(text: &str) -> bool {
    let initials =
        text.split_whitespace().filter_map(|word| word.chars().find(|c| c.is_alphabetic()));
    let votes: Vec<bool> = initials.map(is_rtl_letter).collect();
    let rtl_words = votes.iter().filter(|&&vote| vote).count();
    2 * rtl_words + usize::from(votes.first() == Some(&true)) > votes.len()
}

fn mirrored(c: char) -> char {
    const PAIRS: [(char, char); 6] =
        [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>'), ('«', '»'), ('‹', '›')];
    let partner = |&(open, close)| (c == open).then_some(close).or((c == close).then_some(open));
    PAIRS.iter().find_map(partner).unwrap_or(c)
}

/// The pieces of one line of `text`, from left to right: each one's bytes, and what to draw.
pub fn pieces(text: &str, line: Range<usize>, is_rtl: bool) -> Vec<(Range<usize>, String)> {
    let info = BidiInfo::new(text, Some(if is_rtl { Level::rtl() } else { Level::ltr() }));
    let mut pieces = Vec::new();
    for paragraph in &info.paragraphs {
        let part = line.start.max(paragraph.range.start)..line.end.min(paragraph.range.end);
        if part.is_empty() {
            continue;
        }
        let (levels, runs) = info.visual_runs(paragraph, part);
        for run in runs {
            let (backward, first) = (levels[run.start].is_rtl(), pieces.len());
            let mut in_word = false;
            for (offset, c) in text[run.clone()].char_indices() {
                let bytes = run.start + offset..run.start + offset + c.len_utf8();
                let is_mark_or_joiner = matches!(bidi_class(c), BidiClass::NSM | BidiClass::BN);
                let is_letter = is_mark_or_joiner
                    || if backward {
                        is_rtl_letter(c)
                    } else {
                        c.is_alphanumeric() && !is_arabic_digit(c)
                    };
                let shown = match c {
                    '\u{200e}'
                    | '\u{200f}'
                    | '\u{61c}'
                    | '\u{202a}'..='\u{202e}'
                    | '\u{2066}'..='\u{2069}' => continue,
                    _ if c.is_whitespace() => ' ',
                    _ if backward => mirrored(c),
                    _ => c,
                };
                match pieces.last_mut().filter(|_| in_word && is_letter) {
                    Some((Range { end, .. }, word)) => {
                        *end = bytes.end;
                        String::push(word, shown);
                    }
                    None => pieces.push((bytes, shown.to_string())),
                }
                in_word = is_letter;
            }
            if backward {
                pieces[first..].reverse();
            }
        }
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(text: &str) -> Vec<String> {
        let all = pieces(text, 0..text.len(), is_right_to_left(text));
        all.into_iter().map(|(_, shown)| shown).filter(|piece| piece != " ").collect()
    }

    #[test]
    fn words_are_handed_over_as_they_are_seen() {
        assert_eq!(drawn("שלום (עולם) גדול."), [".", "גדול", "(", "עולם", ")", "שלום"]);
        assert_eq!(drawn("USB منفذ رقم ١٢"), ["١", "٢", "رقم", "منفذ", "USB"]);
        assert_eq!(
            drawn("the word בית ספר means school"),
            ["the", "word", "ספר", "בית", "means", "school"]
        );
    }

    #[test]
    fn vowel_marks_and_joiners_stay_in_their_word() {
        assert_eq!(drawn("كَتَبَ می\u{200c}خواهم"), ["می\u{200c}خواهم", "كَتَبَ"]);
        assert!(!needs_ordering("Straße 日本語 हिन्दी"));
    }
}
