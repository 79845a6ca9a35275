//! Joins the lines of wrapped text, and rejoins the words that were broken at their ends.
//!
//! A hyphen at the end of a line may break a word (*sus-pension*), belong to it (*well-known*), or
//! stand for a part left out (*Vorder- und Hinterrad*). No dictionary decides which: the evidence
//! is how the same text spells the word, and its parts, within its lines.

use foldhash::HashMap;

use crate::text::is_unspaced;

const HYPHENS: [char; 3] = ['-', '\u{2010}', '\u{ad}'];
/// Words that follow a suspended hyphen and are no last syllable of a word.
const CONJUNCTIONS: [&str; 7] = ["und", "oder", "bzw", "sowie", "och", "eller", "vagy"];

#[derive(Default)]
pub struct Hyphenation {
    /// How often each word, and each two that a hyphen joins, stand whole. They are in lower case.
    counts: HashMap<String, u32>,
    /// How often each word follows a suspended hyphen within a line.
    after_suspended: HashMap<String, u32>,
    /// The breaks whose word is found elsewhere without a hyphen, and those found with one.
    closed: Tally,
    hyphenated: Tally,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    all: u32,
    /// Those of which both parts are words too.
    compounds: u32,
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || ('\u{300}'..='\u{36f}').contains(&c)
}

fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_letter).len()..]
}

fn first_word(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_letter).len()]
}

/// Whether a line ends in a hyphen that hangs on a word.
pub fn ends_in_hyphen(line: &str) -> bool {
    line.trim_end().strip_suffix(HYPHENS).is_some_and(|rest| rest.ends_with(is_letter))
}

/// Whether a gap or a line break between two texts stands for a space. In Chinese and Japanese it
/// does not.
pub fn needs_space(before: &str, after: &str) -> bool {
    let is_wide = |c: char| {
        c >= '\u{3000}' && is_unspaced(c)
            || matches!(c, '\u{3001}'..='\u{303f}' | '\u{ff01}'..='\u{ff60}')
    };
    !(before.is_empty() || before.ends_with(is_wide) && after.starts_with(is_wide))
}

impl Hyphenation {
    /// Gathers the evidence of all the lines of a text.
    pub fn of<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> Self {
        let (mut found, mut breaks) = (Self::default(), Vec::new());
        if !lines.clone().any(ends_in_hyphen) {
            return found;
        }
        let mut broken: Option<String> = None;
        for line in lines {
            let line = line.trim().to_lowercase().replace('\u{2010}', "-");
            let mut whole = &line[..];
            if let Some(head) = broken.take() {
                breaks.push([head, first_word(whole).to_owned()]);
                whole = whole.trim_start_matches(is_letter);
            }
            if ends_in_hyphen(whole) {
                whole = whole.trim_end_matches(HYPHENS);
                broken = Some(last_word(whole).to_owned());
                whole = whole.trim_end_matches(is_letter);
            }
            found.count(whole);
        }
        for [head, tail] in breaks {
            let is_compound = found.is_word(&head) && found.is_word(&tail);
            let tally = match found.spellings(&head, &tail) {
                [0, 0] => continue,
                [closed, hyphenated] if closed >= hyphenated => &mut found.closed,
                _ => &mut found.hyphenated,
            };
            tally.all += 1;
            tally.compounds += u32::from(is_compound);
        }
        found
    }

    fn count(&mut self, text: &str) {
        let add = |counts: &mut HashMap<String, u32>, word: &str| match counts.get_mut(word) {
            Some(count) => *count += 1,
            None => drop(counts.insert(word.to_owned(), 1)),
        };
        for word in text.split(|c| !is_letter(c)).filter(|word| !word.is_empty()) {
            add(&mut self.counts, word);
        }
        for (at, _) in text.match_indices('-') {
            let (head, rest) = (last_word(&text[..at]), &text[at + 1..]);
            match rest.strip_prefix(' ') {
                _ if head.is_empty() => {}
                Some(next) => add(&mut self.after_suspended, first_word(next)),
                None => {
                    add(&mut self.counts, &text[at - head.len()..at + 1 + first_word(rest).len()])
                }
            }
        }
    }

    fn is_word(&self, part: &str) -> bool {
        part.chars().nth(2).is_some() && self.counts.contains_key(part)
    }

    /// How often the text has the two parts as one word, and how often with a hyphen.
    fn spellings(&self, head: &str, tail: &str) -> [u32; 2] {
        ["", "-"].map(|joint| self.counts.get(&[head, joint, tail].concat()).copied().unwrap_or(0))
    }

    /// What stands in place of the hyphen between the end of one line and the `next`.
    fn joint(&self, before: &str, next: &str) -> &'static str {
        let (head, tail) = (last_word(before), first_word(next));
        let [lower_head, lower_tail] = [head, tail].map(str::to_lowercase);
        let is_shouted = |part: &str| part.chars().all(char::is_uppercase);
        let is_suspended = CONJUNCTIONS.contains(&tail)
            || self.after_suspended.get(tail).is_some_and(|&count| count > 1 || self.is_word(tail));
        let are_words = self.is_word(&lower_head) && self.is_word(&lower_tail);
        let is_in_chain = before[..before.len() - head.len()].ends_with('-')
            || next[tail.len()..].starts_with('-');
        let keeps_hyphen = match self.spellings(&lower_head, &lower_tail) {
            [0, 0] if is_suspended || tail.is_empty() => return "- ",
            [0, 0] if is_shouted(head) && is_shouted(tail) => are_words,
            // A word is not broken before a capital, beside a figure, or after one letter.
            [0, 0] if tail.starts_with(|c: char| c.is_uppercase() || c.is_numeric()) => true,
            [0, 0] if head.ends_with(|c: char| c.is_uppercase() || c.is_numeric()) => true,
            [0, 0] if head.chars().nth(1).is_none() => true,
            // Some texts never break a word.
            [0, 0] if self.closed.all == 0 && self.hyphenated.all >= 2 => true,
            // Two words make a closed compound in German, and a hyphenated one in English.
            [0, 0] => {
                let closes = self.closed.compounds > 3 * self.hyphenated.compounds + 2;
                are_words && (is_in_chain || head.starts_with(char::is_lowercase) && !closes)
            }
            [closed, hyphenated] => hyphenated > closed,
        };
        if keeps_hyphen { "-" } else { "" }
    }

    /// Adds a line to its paragraph.
    pub fn append(&self, paragraph: &mut String, line: &str) {
        let line = line.trim();
        if ends_in_hyphen(paragraph) {
            if paragraph.pop() != Some('\u{ad}') {
                paragraph.push_str(self.joint(paragraph, line));
            }
        } else if needs_space(paragraph, line) {
            paragraph.push(' ');
        }
        paragraph.push_str(line);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_text_itself_says_which_hyphens_stay() {
        for (lines, expected) in [
            ("a sus-|pension fork", "a suspension fork"),
            ("a quick-|release, a quick-release", "a quick-release, a quick-release"),
            (
                "a hand-|rail, a handrail by hand and rail",
                "a handrail, a handrail by hand and rail",
            ),
            ("well-|known, as known as well", "well-known, as known as well"),
            ("Vorder-|und Hinterrad", "Vorder- und Hinterrad"),
            ("pre-|and post-war, in- and outside", "pre- and post-war, in- and outside"),
            ("das USB-|Kabel, 5-|fach, e-|mail", "das USB-Kabel, 5-fach, e-mail"),
            ("Brems\u{ad}|Belag -|gut", "BremsBelag - gut"),
            ("自転車の|ブレーキ", "自転車のブレーキ"),
        ] {
            let (hyphenation, mut paragraph) = (Hyphenation::of(lines.split('|')), String::new());
            lines.split('|').for_each(|line| hyphenation.append(&mut paragraph, line));
            assert_eq!(paragraph, expected);
        }
    }
}
