//! Normalises text in three strengths: [`tidy`] for showing it (NFC, plain spaces), [`fold`] for
//! telling words apart (NFKC, lower case), and [`search_key`] for matching what a person types.

use std::borrow::Cow;

use icu_normalizer::ComposingNormalizerBorrowed as Normalizer;

use super::Lang;

/// Characters that take no room and mean nothing: soft hyphen, word joiner, byte-order mark.
pub(super) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{2060}' | '\u{feff}')
}

/// The text as a reader sees it, on one line: composed accents, no soft hyphens or control
/// characters, and one plain space for each run of white space, with none at the ends.
pub fn tidy(text: &str) -> Cow<'_, str> {
    let is_gap = |c: char| c.is_whitespace() || c.is_control();
    let text = text.trim_matches(is_gap);
    let mut previous = 0;
    let mut suspect = false;
    for &byte in text.as_bytes() {
        // 0xC3 to 0xCB lead the Latin letters, which are composed and no white space.
        suspect |= (byte < b' ') | (byte == 0x7f) | (byte == 0xc2) | (byte >= 0xcc);
        suspect |= (byte == b' ') & (previous == b' ');
        previous = byte;
    }
    if !suspect {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    for c in text.chars().filter(|&c| !is_invisible(c)) {
        if !is_gap(c) {
            plain.push(c);
        } else if !plain.is_empty() && !plain.ends_with(' ') {
            plain.push(' ');
        }
    }
    plain.truncate(plain.trim_end().len());
    match Normalizer::new_nfc().normalize(&plain) {
        Cow::Owned(composed) => Cow::Owned(composed),
        Cow::Borrowed(_) => Cow::Owned(plain),
    }
}

/// The key under which spellings of a word count as one: lower case by the language's own rules,
/// compatibility forms (ligatures, full width) resolved, and optional vowel points dropped.
pub fn fold(word: &str, language: Lang) -> String {
    let turkic = || matches!(language.primary(), "tr" | "az");
    if word.is_ascii() && !(word.contains('I') && turkic()) {
        return word.to_ascii_lowercase();
    }
    let mut key = String::with_capacity(word.len());
    for c in Normalizer::new_nfkc().normalize(word).chars() {
        match c {
            'I' if turkic() => key.push('ı'),
            'İ' => key.push('i'),
            'ς' => key.push('σ'),
            '’' | 'ʼ' | '‘' | 'ʻ' | '׳' => key.push('\''),
            '\u{5b0}'..='\u{5bd}' | '\u{5c1}' | '\u{5c2}' | '\u{640}' | '\u{64b}'..='\u{652}' => {}
            _ if is_invisible(c) => {}
            _ => key.extend(c.to_lowercase()),
        }
    }
    key
}

/// A looser [`fold`] for what a person types: `ß` matches `ss`, and Greek matches without its
/// accents, since capitals are written without either.
pub fn search_key(text: &str, language: Lang) -> String {
    let folded = fold(&tidy(text), language);
    if folded.is_ascii() {
        return folded;
    }
    let unaccented =
        |c| "άέήίόύώ".chars().zip("αεηιουω".chars()).find(|&(accented, _)| accented == c);
    folded.replace('ß', "ss").chars().map(|c| unaccented(c).map_or(c, |(_, plain)| plain)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lang(code: &str) -> Lang {
        code.parse().unwrap()
    }

    #[test]
    fn tidy_gives_what_a_reader_sees() {
        assert_eq!(tidy(" Fahr\u{ad}ra\u{308}der\u{a0}\t fahren\r"), "Fahrräder fahren");
        assert_eq!(tidy("a  b"), "a b");
        assert_eq!(tidy("\u{feff} a \u{ad}"), "a");
        assert!(matches!(tidy("Fahrräder fahren"), Cow::Borrowed(_)));
    }

    #[test]
    fn letter_case_follows_the_language() {
        assert_eq!(fold("ISPARTA", lang("tr")), "ısparta");
        assert_eq!(fold("İzmir", lang("tr")), "izmir");
        assert_eq!(fold("ISPARTA", lang("en")), "isparta");
        assert_eq!(search_key("ΔΡΟΜΟΣ", lang("el")), search_key("δρόμος", lang("el")));
        assert_eq!(search_key("STRASSE", lang("de")), search_key("Straße", lang("de")));
        assert_ne!(fold("Maße", lang("de")), fold("Masse", lang("de")));
    }
}
