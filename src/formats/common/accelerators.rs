//! Takes the marks of keyboard accelerators out of a software string and its translation.
//!
//! Qt and Windows write `E&xport`, GTK `E_xport`, LibreOffice `E~xport`, and East Asian
//! translations add `(&X)`. A label has one mark at most, so a sign is taken for one only where it
//! is the single sign that could be. *R&D*, `snake_case`, addresses and entities keep theirs.

use std::borrow::Cow;
use std::ops::Range;

const MARKS: [char; 3] = ['&', '_', '~'];
/// No longer text is a label.
const MOST_BYTES: usize = 250;
/// A mark within a word that the translation does not confirm counts only among so few words.
const MOST_WORDS_UNCONFIRMED: usize = 6;

/// A sign that may be an accelerator's mark.
struct Mark<'a> {
    /// What goes if it is one.
    range: Range<usize>,
    /// The letters around it, and those before and after it.
    word: &'a str,
    before: &'a str,
    after: &'a str,
    /// Whether it stands in brackets of its own, which leaves no doubt.
    is_bracketed: bool,
}

impl Mark<'_> {
    /// Whether it stands between two whole words in lower case, as in `file_name` or `rock&roll`.
    fn joins_words(&self) -> bool {
        self.before.starts_with(char::is_lowercase)
            && [self.before, self.after].iter().all(|part| part.chars().count() >= 3)
    }
}

/// The two texts without their marks.
pub fn without_marks(texts: [&str; 2]) -> [Cow<'_, str>; 2] {
    if !texts.iter().any(|text| memchr::memchr3(b'&', b'_', b'~', text.as_bytes()).is_some()) {
        return texts.map(Cow::Borrowed);
    }
    let marks = [0, 1].map(|side| only_mark(texts[side], texts[1 - side]));
    [0, 1].map(|side| {
        let text = texts[side];
        let is_mark = |mark: &&Mark<'_>| match &marks[1 - side] {
            _ if mark.is_bracketed => true,
            Some(other) => !(mark.joins_words() && other.joins_words()),
            None if mark.before.is_empty() => {
                mark.word.starts_with('&') || !mark.after.starts_with(char::is_lowercase)
            }
            None => {
                (mark.before.starts_with(char::is_uppercase)
                    || mark.word.contains('&') && !mark.joins_words())
                    && text.split(' ').count() <= MOST_WORDS_UNCONFIRMED
            }
        };
        let Some(mark) = marks[side].as_ref().filter(is_mark) else { return text.into() };
        let plain = [&text[..mark.range.start], &text[mark.range.end..]].concat();
        // Where the ampersand marks accelerators, a real one is doubled.
        plain.replace("&&", "&").trim().to_owned().into()
    })
}

/// The one sign in `text` that could be a mark, if there is exactly one.
fn only_mark<'a>(text: &'a str, translation: &str) -> Option<Mark<'a>> {
    if text.len() > MOST_BYTES {
        return None;
    }
    let mut marks = text.match_indices(MARKS).filter_map(|(at, _)| mark_at(text, at, translation));
    marks.next().filter(|_| marks.next().is_none())
}

fn mark_at<'a>(text: &'a str, at: usize, translation: &str) -> Option<Mark<'a>> {
    let (head, tail) = (&text[..at], &text[at + 1..]);
    let key = tail.chars().next().filter(|c| c.is_alphanumeric())?;
    if let Some(outside) = head.strip_suffix(['(', '（'])
        && let Some(rest) = tail[key.len_utf8()..].strip_prefix([')', '）'])
    {
        let range = outside.trim_end().len()..text.len() - rest.len();
        return Some(Mark { range, word: "", before: "", after: "", is_bracketed: true });
    }
    let is_letter = |c: char| c.is_alphanumeric() || MARKS.contains(&c);
    let before = &head[head.trim_end_matches(is_letter).len()..];
    let after = &tail[..tail.len() - tail.trim_start_matches(is_letter).len()];
    let word = &text[at - before.len()..at + 1 + after.len()];
    let (opening, rest) = (head.rsplit(' ').next()?, &tail[after.len()..]);
    let closing = rest.split(' ').next()?;

    let is_code = opening.contains(['%', '$', '{', '<', '=', '@', '\\', '`', '?', '.'])
        && !opening.ends_with(['>', '…'])
        || opening.starts_with(['-', '/'])
        || closing.starts_with(['=', '(', '@']) && !closing.starts_with("(s)")
        || closing.strip_prefix('.').is_some_and(|more| more.starts_with(char::is_alphanumeric))
        || before.contains(MARKS)
        || after.contains(MARKS);
    let is_entity = word.contains('&') && closing.starts_with(';');
    let is_figure = key.is_numeric() && !(word.starts_with('&') && after.len() == 1);
    // R&D, MAX_SIZE and Drag&Drop have a capital after the sign, but O_K is a label.
    let is_name = !before.is_empty() && key.is_uppercase() && word.replace(MARKS, "") != "OK";
    // A translation keeps an identifier as it is, and a label seldom starts in lower case.
    let is_kept = translation.contains(word)
        && (word.trim_start_matches(MARKS).starts_with(char::is_lowercase)
            || [before, after].iter().all(|part| part.chars().count() >= 4));
    let is_mark = !(is_code || is_entity || is_figure || is_name || is_kept);
    is_mark.then_some(Mark { range: at..at + 1, word, before, after, is_bracketed: false })
}
