//! Finds word boundaries in the scripts that are written without spaces.
//!
//! It takes a run of such letters and gives the byte range of each word. Chinese is cut by jieba,
//! whose dictionary is in simplified characters, so traditional ones are mapped to those first.
//! Japanese, Thai, Lao, Khmer and Burmese are cut by ICU's dictionaries, and the Japanese
//! boundaries are then corrected for conjugation.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use foldhash::HashMap;
use hanconv::RawDictionary;
use icu_segmenter::options::WordBreakInvariantOptions;
use icu_segmenter::{WordSegmenter, WordSegmenterBorrowed};
use jieba_rs::Jieba;

use super::{Lang, PartOfSpeech, japanese};

/// ICU's time grows with the square of a run's length, so it gets this many bytes at a time.
const WINDOW: usize = 600;
/// No listed word has more bytes than this.
const LONGEST_WORD: usize = 150;

static JIEBA: LazyLock<Jieba> = LazyLock::new(Jieba::new);
static ICU: LazyLock<WordSegmenterBorrowed<'static>> =
    LazyLock::new(|| WordSegmenter::new_dictionary(WordBreakInvariantOptions::default()));

/// OpenCC's simplified form of each traditional character, with the Hong Kong variants. Only forms
/// of the same length in bytes are kept, so that mapping a text moves no offset.
static SIMPLIFIED: LazyLock<HashMap<char, char>> = LazyLock::new(|| {
    let pair = |(from, to): (&str, &str)| {
        (from.len() == to.len()).then_some((from.chars().next()?, to.chars().next()?))
    };
    let mut table: HashMap<_, _> = RawDictionary::TSCharacters.iter().filter_map(pair).collect();
    for (variant, standard) in RawDictionary::HKVariants.inv_iter().filter_map(pair) {
        let simple = table.get(&standard).copied().unwrap_or(standard);
        table.entry(variant).or_insert(simple);
    }
    table
});

/// Chinese text in simplified characters, each at the same byte as in `text`.
pub fn simplified(text: &str) -> Cow<'_, str> {
    let simple = |c: char| SIMPLIFIED.get(&c).copied().unwrap_or(c);
    if text.chars().all(|c| simple(c) == c) {
        text.into()
    } else {
        text.chars().map(simple).collect()
    }
}

/// Every way to write a word of simplified Chinese with traditional characters.
pub(super) fn traditional_forms(word: &str) -> Vec<String> {
    word.chars().fold(vec![String::new()], |beginnings, simple| {
        let others = SIMPLIFIED.iter().filter(|&(_, &to)| to == simple).map(|(&from, _)| from);
        let extend = |c: char| beginnings.iter().map(move |start| format!("{start}{c}"));
        others.chain([simple]).flat_map(extend).collect()
    })
}

/// Whether `c` is a letter of Chinese, Japanese, Thai, Lao, Khmer or Burmese.
#[inline]
pub fn is_unspaced(c: char) -> bool {
    c >= '\u{e01}'
        && (is_han(c)
            || matches!(c,
                '\u{e01}'..='\u{e3a}' | '\u{e40}'..='\u{e4e}' | '\u{e81}'..='\u{ece}'
                | '\u{1000}'..='\u{103f}' | '\u{1780}'..='\u{17d3}' | '\u{3041}'..='\u{309f}'
                | '\u{30a1}'..='\u{30fa}' | '\u{30fc}'..='\u{30ff}' | '\u{ff66}'..='\u{ff9f}'))
}

/// Whether `c` is a Chinese character.
pub fn is_han(c: char) -> bool {
    matches!(c, '々' | '\u{3400}'..='\u{4dbf}' | '\u{4e00}'..='\u{9fff}' | '\u{f900}'..='\u{faff}'
        | '\u{20000}'..='\u{323af}')
}

/// Whether `c` is a Korean syllable, which says as much as two or three letters.
pub fn is_hangul(c: char) -> bool {
    ('\u{ac00}'..='\u{d7a3}').contains(&c)
}

/// Where ICU ends the words in the first `bytes` of `text`.
fn word_ends(text: &str, bytes: usize) -> impl Iterator<Item = usize> {
    ICU.segment_str(&text[..text.floor_char_boundary(bytes)]).skip(1)
}

/// The length in bytes of the first word that ICU finds in `text`.
pub(super) fn first_word(text: &str) -> usize {
    word_ends(text, LONGEST_WORD).next().unwrap_or(0)
}

/// Whether jieba cuts and tags the language.
pub fn is_chinese(language: Lang) -> bool {
    matches!(language.primary(), "zh" | "yue")
}

/// The part of speech that jieba's dictionary gives a Chinese word. One that it lacks is a noun.
pub fn chinese_part_of_speech(word: &str) -> PartOfSpeech {
    use PartOfSpeech::*;
    let word = simplified(word);
    let [only] = &JIEBA.tag(&word, false)[..] else { return Noun };
    // The tags are those of the People's Daily corpus. A verb that also serves as a noun is `vn`.
    match only.tag.as_bytes() {
        [b'n', b'r' | b's' | b't', ..] => ProperNoun,
        [b'v' | b'a', b'n'] | b"eng" => Noun,
        [b'v', ..] => Verb,
        [b'a' | b'b' | b'z', ..] => Adjective,
        [b'd', ..] => Adverb,
        [b'r', ..] => Pronoun,
        [b'm', ..] => Numeral,
        [b'p'] => Adposition,
        [b'c'] => Conjunction,
        [b'u' | b'y', ..] => Particle,
        [b'e' | b'o'] => Interjection,
        _ => Noun,
    }
}

/// Cuts a run of unspaced letters into words.
pub(super) fn cut(run: &str, language: Lang, emit: &mut dyn FnMut(Range<usize>)) {
    if is_chinese(language) && run.chars().all(is_han) {
        let run = simplified(run);
        JIEBA.cut(&run, true).into_iter().for_each(|word| emit(word.byte_start..word.byte_end));
        return;
    }
    let mut start = 0;
    while start < run.len() {
        let offset = start;
        for listed in word_ends(&run[offset..], WINDOW).map(|end| offset + end) {
            let end = match language.primary() {
                "ja" => start + japanese::word_length(&run[..start], &run[start..], listed - start),
                _ => listed,
            };
            emit(start..end);
            start = end;
            if end != listed || end - offset > WINDOW - LONGEST_WORD {
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn traditional_chinese_is_cut_as_simplified_chinese_is() {
        for marked in ["離岸|人民幣|業務|及|國務院", "离岸|人民币|业务|及|国务院"]
        {
            let (run, mut found) = (marked.replace('|', ""), Vec::new());
            super::cut(&run, "zh".parse().unwrap(), &mut |word| found.push(&run[word]));
            assert_eq!(found.join("|"), marked);
        }
    }

    #[test]
    fn a_run_longer_than_the_window_loses_no_word_at_the_seams() {
        for (language, words) in [
            ("ja", &["彼", "は", "いつも", "自転車", "に", "乗る"][..]),
            ("ja", &["自転車", "図書館", "新聞"]),
            ("th", &["แมว", "กิน", "ปลา"]),
        ] {
            let words = words.repeat(200);
            let (run, mut found) = (words.concat(), Vec::new());
            super::cut(&run, language.parse().unwrap(), &mut |word| found.push(&run[word]));
            assert_eq!(found, words);
        }
    }
}
