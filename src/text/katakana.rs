//! The consonants by which a Japanese loan word can be matched with its origin.
//!
//! Katakana adds and changes vowels freely, and has one sign for *l* and *r*, so only an outline
//! of a word survives: *brake* and ブレーキ are both `brc`.

use icu_normalizer::DecomposingNormalizerBorrowed as Normalizer;

/// Each row of syllables with its consonant: plain, voiced (゛) and half-voiced (゜).
const ROWS: [(&str, [char; 3]); 7] = [
    ("カキクケコ", ['c', 'g', 'c']),
    ("サシスセソチ", ['s', 's', 's']),
    ("タツテト", ['t', 'd', 't']),
    ("ナニヌネノマミムメモン", ['n', 'n', 'n']),
    ("ハヒフヘホ", ['h', 'b', 'p']),
    ("ラリルレロ", ['r', 'r', 'r']),
    ("ワ", ['b', 'b', 'b']),
];

/// The consonants of a word, if it is all in katakana and has any.
pub(super) fn consonants(word: &str) -> Option<String> {
    word.chars().all(|c| matches!(c, 'ァ'..='ヴ' | 'ー')).then_some(())?;
    let signs: Vec<char> = Normalizer::new_nfd().normalize_iter(word.chars()).collect();
    let onset = |at: usize| {
        let &(_, [plain, voiced, half_voiced]) =
            ROWS.iter().find(|(row, _)| row.contains(signs[at]))?;
        Some(match signs.get(at + 1) {
            Some('\u{3099}') => voiced,
            Some('\u{309a}') => half_voiced,
            _ => plain,
        })
    };
    Some((0..signs.len()).filter_map(onset).collect::<String>()).filter(|found| !found.is_empty())
}

/// The consonants that katakana would give the [sounds](super::Spelling::sounds) of a word.
pub(super) fn as_heard(sounds: &[u16]) -> String {
    let letter = |at: usize| sounds.get(at).and_then(|&l| char::from_u32(l.into())).unwrap_or(' ');
    let vowel = |at: usize| "aeiou".contains(letter(at));
    let mut heard = String::new();
    for at in 0..sounds.len() {
        match letter(at) {
            // The sounds have one letter for c and k, and before a final e it is mostly k.
            'c' if "ih".contains(letter(at + 1))
                || letter(at + 1) == 'e' && at + 2 < sounds.len() =>
            {
                heard.push('s')
            }
            't' if letter(at + 1) == 'i' && letter(at + 2) == 'o' => heard.push('s'),
            'r' if !vowel(at + 1) => {}
            'h' if at > 0 && !vowel(at - 1) => {}
            'l' => heard.push('r'),
            'm' => heard.push('n'),
            'v' => heard.push('b'),
            'f' => heard.push('h'),
            'x' => heard.push_str("cs"),
            same @ ('b' | 'c' | 'd' | 'g' | 'h' | 'n' | 'p' | 'r' | 's' | 't') => heard.push(same),
            _ => {}
        }
    }
    heard
}
