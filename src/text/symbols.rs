//! Recognises the terms that are spelt with symbols: *C++*, *C#*, *.NET*, *R&D*, *I/O* and *3D*.
//!
//! The tokeniser asks here whether a symbol belongs to the word beside it. The answer goes by the
//! shape of the letters around it, so it needs no list of terms.

/// An abbreviation on either side of `&` or `/` has at most this many letters.
const LONGEST_ABBREVIATION: usize = 4;

fn leading_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() || super::is_unspaced(c)).next().unwrap_or_default()
}

fn is_capitals(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && word.chars().all(|c| c.is_uppercase() || c.is_numeric())
}

fn is_small_letters(word: &str) -> bool {
    !word.is_empty() && word.chars().all(char::is_lowercase)
}

/// How many bytes at the start of `rest` are a symbol that belongs to `word`, which precedes it.
pub(super) fn attached_length(word: &str, rest: &str) -> Option<usize> {
    let symbol = rest.chars().next()?;
    let left = word.rsplit(['&', '/', '.']).next().unwrap_or(word);
    let right = leading_word(&rest[symbol.len_utf8()..]);
    let [left_letters, right_letters] = [left, right].map(|part| part.chars().count());
    let longer = left_letters.max(right_letters);
    let capitals = is_capitals(left) && is_capitals(right) && longer <= LONGEST_ABBREVIATION;
    let attached = match symbol {
        '+' if rest.starts_with("++") => {
            let after = &rest[2..];
            let ends = !after.starts_with('+') && leading_word(after).chars().all(char::is_numeric);
            return (ends && word.ends_with(char::is_alphabetic)).then_some(2);
        }
        // A marker such as CD4+, but not a key of a shortcut.
        '+' => right.is_empty() && is_capitals(word) && word.ends_with(char::is_numeric),
        '#' => right.is_empty() && word.len() == 1,
        '&' | '/' => {
            let is_entity = symbol == '&' && rest[1 + right.len()..].starts_with(';');
            let is_short = left_letters.min(right_letters) == 1 && longer <= 2;
            capitals || is_small_letters(left) && is_small_letters(right) && is_short && !is_entity
        }
        '.' => capitals && left_letters.min(right_letters) >= 2 && right_letters >= 3,
        _ => false,
    };
    attached.then_some(1)
}

/// Whether a full stop between `before` and `after` opens a word, as in *.NET* and *.pdf*.
pub(super) fn dot_opens_word(before: &str, after: &str) -> bool {
    let stands_free = before
        .chars()
        .next_back()
        .is_none_or(|c| c.is_whitespace() || super::is_unspaced(c) || "(\"“„«".contains(c));
    let word = leading_word(after);
    stands_free
        && word.is_ascii()
        && (2..=LONGEST_ABBREVIATION).contains(&word.len())
        && (is_capitals(word) || is_small_letters(word))
}

/// Whether a token that starts with a digit is a word all the same, as *3D*, *5G* and *2FA* are.
pub(super) fn is_digit_word(token: &str) -> bool {
    match token.as_bytes() {
        [_, b'd'] => true,
        [_, letters @ ..] => {
            (1..=3).contains(&letters.len()) && letters.iter().all(u8::is_ascii_uppercase)
        }
        [] => false,
    }
}
