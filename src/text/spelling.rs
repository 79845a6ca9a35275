//! Measures how alike two words are spelt, across languages and scripts, to find cognates.
//!
//! Each word is reduced to rough sounds in Latin letters. Two words are then compared by their
//! longest common subsequence ratio (Melamed's LCSR), which gives a number from 0 to 1.

use icu_normalizer::DecomposingNormalizerBorrowed as Normalizer;

use super::katakana;

/// A folded word reduced to its sounds, roughly: no accents, no doubled letters, and one letter
/// for those that languages swap in loan words (`c`, `k` and `z`; `ph` and `f`; `y` and `i`).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Spelling {
    letters: Box<[u16]>,
    /// Whether it is in katakana, which keeps only the consonants of a loan word.
    is_katakana: bool,
}

impl Spelling {
    /// Only this many letters are compared, so that a word fits the bits of a `u32`.
    const LONGEST: usize = 32;

    pub fn new(word: &str) -> Self {
        if let Some(consonants) = katakana::consonants(word) {
            return Self::outline(&consonants, true);
        }
        let mut letters: Vec<u16> = Vec::with_capacity(word.len());
        let mut push = |c: char| {
            let letter = match c {
                'k' | 'z' | 'q' => 'c',
                'y' | 'j' => 'i',
                'w' => 'v',
                'ß' => 's',
                _ => c,
            } as u16;
            match (letters.last_mut(), c) {
                (Some(last), _) if *last == letter && !c.is_numeric() => {}
                (Some(last), 'h') if *last == 'p' as u16 => *last = 'f' as u16,
                (Some(last), 'h') if *last == 't' as u16 => {}
                _ => letters.push(letter),
            }
        };
        if word.is_ascii() {
            word.chars().for_each(push);
        } else {
            for c in Normalizer::new_nfd().normalize_iter(word.chars()) {
                match latin(c) {
                    Some(sounds) => sounds.chars().for_each(&mut push),
                    None if ('\u{300}'..='\u{36f}').contains(&c) => {}
                    None => push(c),
                }
            }
        }
        letters.truncate(Self::LONGEST);
        Self { letters: letters.into(), is_katakana: false }
    }

    /// The letters that are compared.
    pub fn sounds(&self) -> &[u16] {
        &self.letters
    }

    /// The number of letters that are compared.
    pub fn letters(&self) -> usize {
        self.letters.len()
    }

    /// A quick test that passes every pair whose similarity reaches `least`, and few others.
    pub fn may_reach(&self, other: &Self, least: f32) -> bool {
        if self.is_katakana != other.is_katakana {
            return true;
        }
        let present = self.letters.iter().fold(0u64, |bits, letter| bits | 1 << (letter % 64));
        let shared =
            other.letters.iter().filter(|&letter| present >> (letter % 64) & 1 == 1).count();
        shared.min(self.letters.len()) as f32
            >= least * self.letters.len().max(other.letters.len()) as f32
    }

    /// The longest common subsequence as a share of the longer word (Melamed's LCSR), 0 to 1.
    pub fn similarity(&self, other: &Self) -> f32 {
        if self.is_katakana != other.is_katakana {
            let (kana, spelt) = if self.is_katakana { (self, other) } else { (other, self) };
            let heard = Self::outline(&katakana::as_heard(&spelt.letters), true);
            // A few consonants agree by chance too often.
            let shorter = kana.letters().min(heard.letters()) as f32;
            return kana.similarity(&heard) * shorter / (shorter + 0.5);
        }
        // Bit-parallel: the zero bits of `row` count the common subsequence so far.
        let mut row = u32::MAX;
        for &letter in &other.letters {
            let same = self
                .letters
                .iter()
                .enumerate()
                .fold(0, |bits, (at, &candidate)| bits | u32::from(candidate == letter) << at);
            row = row.wrapping_add(row & same) | (row & !same);
        }
        row.count_zeros() as f32 / self.letters.len().max(other.letters.len()).max(1) as f32
    }

    fn outline(consonants: &str, is_katakana: bool) -> Self {
        let mut letters: Vec<u16> = consonants.encode_utf16().take(Self::LONGEST).collect();
        letters.dedup();
        Self { letters: letters.into(), is_katakana }
    }
}

/// The usual Latin spelling of a Cyrillic or Greek letter.
fn latin(c: char) -> Option<&'static str> {
    #[rustfmt::skip]
    const CYRILLIC: [&str; 32] = [
        "a", "b", "v", "g", "d", "e", "g", "s", "i", "i", "c", "l", "m", "n", "o", "p",
        "r", "s", "t", "u", "f", "h", "c", "ch", "sh", "sh", "", "i", "", "e", "u", "ia",
    ];
    #[rustfmt::skip]
    const GREEK: [&str; 25] = [
        "a", "b", "g", "d", "e", "z", "i", "t", "i", "c", "l", "m", "n", "x", "o", "p", "r",
        "s", "s", "t", "i", "f", "ch", "ps", "o",
    ];
    match c {
        'а'..='я' => Some(CYRILLIC[c as usize - 'а' as usize]),
        'α'..='ω' => Some(GREEK[c as usize - 'α' as usize]),
        'і' => Some("i"),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn similarity(a: &str, b: &str) -> f32 {
        Spelling::new(a).similarity(&Spelling::new(b))
    }

    #[test]
    fn loan_words_match_across_spellings_and_scripts() {
        assert_eq!(similarity("concert", "konzert"), 1.0);
        assert_eq!(similarity("photo", "фото"), 1.0);
        assert_eq!(similarity("théâtre", "teatre"), 1.0);
        assert_eq!(similarity("government", "gouvernement"), 10.0 / 12.0);
        assert_eq!(similarity("brake", "ブレーキ"), 3.0 / 3.5);
        assert_eq!(similarity("ステーション", "station"), 4.0 / 4.5);
        assert!(similarity("pedal", "ブレーキ") < 0.3);
        assert_eq!(similarity("wheel", "rad"), 0.0);
        assert_eq!(similarity("", ""), 0.0);
    }
}
