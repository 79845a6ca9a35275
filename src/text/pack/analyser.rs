//! Cuts Japanese into words, each with its part of speech and its base form.
//!
//! `vibrato` finds the cheapest path through the entries of a MeCab dictionary in IPADIC's layout.
//! Of an entry's features only its class and its base form are kept, so that a pack loads quickly.
//! IPADIC parts a word from its derivational suffix, which a dictionary does not: 研究|者 and 高|さ
//! are joined again.

use std::ops::Range;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use vibrato::{Dictionary, SystemDictionaryBuilder, Tokenizer};

use super::AnalyserSources;
use crate::text::{PartOfSpeech, is_han};
use crate::{Error, Result};

/// The analyser's memory grows with a run's length, so it gets this many bytes at a time.
const WINDOW: usize = 3000;
/// A word that the dictionary lacks has at most this many letters.
const LONGEST_UNKNOWN: usize = 24;

/// A word as the analyser understood it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Analysis<'a> {
    pub part_of_speech: PartOfSpeech,
    /// Its dictionary form, if it is inflected.
    pub base: Option<&'a str>,
}

/// What an entry is. A compiled entry's features are this as one letter, and then its base form.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Word(PartOfSpeech),
    /// A noun that is a verb before する, as 勉強 is.
    VerbalNoun,
    /// A suffix that makes a word of this part of speech from a noun or an adjective.
    Suffix(PartOfSpeech),
}

impl Class {
    /// The class for IPADIC's first three features.
    fn of(kind: &str, subkind: &str, detail: &str) -> Self {
        use PartOfSpeech::*;
        Self::Word(match (kind, subkind, detail) {
            ("名詞", "サ変接続", _) => return Self::VerbalNoun,
            ("名詞", "接尾", "一般" | "サ変接続" | "特殊") => {
                return Self::Suffix(Noun);
            }
            ("名詞", "接尾", "形容動詞語幹") => return Self::Suffix(Adjective),
            ("名詞", "接尾", "助動詞語幹" | "人名") => Particle,
            ("名詞", "固有名詞", _) => ProperNoun,
            ("名詞", "代名詞", _) => Pronoun,
            ("名詞", "数", _) => Numeral,
            ("名詞", "形容動詞語幹", _) | ("形容詞", "自立", _) => Adjective,
            ("名詞", "非自立" | "特殊" | "動詞非自立的", _) => Particle,
            ("名詞", ..) | ("接頭詞", "名詞接続", _) => Noun,
            ("動詞", "自立", _) => Verb,
            ("動詞" | "形容詞" | "助動詞", ..) => Auxiliary,
            ("副詞", ..) => Adverb,
            ("連体詞", ..) => Determiner,
            ("接続詞", ..) | ("助詞", "並立助詞", _) => Conjunction,
            ("助詞", "接続助詞", _) => Subordinator,
            ("助詞", "格助詞" | "係助詞" | "連体化", _) => Adposition,
            ("助詞" | "接頭詞", ..) => Particle,
            ("感動詞" | "フィラー", ..) => Interjection,
            _ => Other,
        })
    }

    fn letter(self) -> char {
        match self {
            Self::Word(class) => char::from(b'A' + class as u8),
            Self::Suffix(class) => char::from(b'a' + class as u8),
            Self::VerbalNoun => '+',
        }
    }

    fn from_letter(letter: u8) -> Self {
        let class = |first: u8| PartOfSpeech::ALL.get(usize::from(letter.wrapping_sub(first)));
        match (class(b'A'), class(b'a')) {
            (Some(&class), _) => Self::Word(class),
            (_, Some(&class)) => Self::Suffix(class),
            _ => Self::VerbalNoun,
        }
    }
}

pub struct Analyser(Tokenizer);

impl Analyser {
    pub fn compile(sources: &AnalyserSources) -> Result<Self> {
        let AnalyserSources { entries, connections, characters, unknown_words } = sources;
        let dictionary = SystemDictionaryBuilder::from_readers(
            compact(entries)?.as_bytes(),
            connections.as_bytes(),
            characters.as_bytes(),
            compact(unknown_words)?.as_bytes(),
        );
        let malformed = |error| Error::new(format!("the analyser's files are malformed: {error}"));
        dictionary.map(Self::new).map_err(malformed)
    }

    fn new(dictionary: Dictionary) -> Self {
        Self(Tokenizer::new(dictionary).max_grouping_len(LONGEST_UNKNOWN))
    }

    /// Calls `emit` with the bytes and the analysis of each word in a run of unspaced letters.
    pub fn analyse<'a>(&'a self, run: &str, emit: &mut dyn FnMut(Range<usize>, Analysis<'a>)) {
        let (mut worker, mut start) = (self.0.new_worker(), 0);
        let mut morphemes: Vec<Morpheme<'a>> = Vec::new();
        while start < run.len() {
            let end = run.floor_char_boundary(start + WINDOW);
            worker.reset_sentence(&run[start..end]);
            worker.tokenize();
            // The last word of a window may be cut short, so the next window reads it again.
            let count = worker.num_tokens();
            let whole = count - usize::from(end < run.len() && count > 1);
            morphemes.extend(worker.token_iter().take(whole).map(|token| {
                let (bytes, features) = (token.range_byte(), token.feature());
                Morpheme {
                    bytes: start + bytes.start..start + bytes.end,
                    class: Class::from_letter(features.as_bytes()[0]),
                    base: Some(&features[1..]).filter(|base| !base.is_empty()),
                }
            }));
            start = morphemes.last().map_or(end, |last| last.bytes.end);
        }
        morphemes.dedup_by(|next, word| word.absorb(next, run));
        for (at, Morpheme { bytes, class, base }) in morphemes.iter().enumerate() {
            let next =
                morphemes.get(at + 1).map(|next| next.base.unwrap_or(&run[next.bytes.clone()]));
            let part_of_speech = match *class {
                Class::Word(class) | Class::Suffix(class) => class,
                Class::VerbalNoun if matches!(next, Some("する" | "できる")) => {
                    PartOfSpeech::Verb
                }
                Class::VerbalNoun => PartOfSpeech::Noun,
            };
            emit(bytes.clone(), Analysis { part_of_speech, base: *base });
        }
    }
}

struct Morpheme<'a> {
    bytes: Range<usize>,
    class: Class,
    base: Option<&'a str>,
}

impl Morpheme<'_> {
    /// Takes in the `next` morpheme if that is a suffix which derives a new word from this one.
    fn absorb(&mut self, next: &Self, run: &str) -> bool {
        use PartOfSpeech::{Adjective, Noun};
        let (Class::Suffix(derived), suffix) = (next.class, &run[next.bytes.clone()]) else {
            return false;
        };
        // Suffixes in kana mostly inflect, as the plural たち does.
        let derives = match self.class {
            Class::Word(Adjective) if matches!(suffix, "さ" | "み") => true,
            Class::Word(Noun | Adjective) | Class::VerbalNoun => {
                suffix.starts_with(is_han) && suffix != "達"
            }
            _ => false,
        };
        if derives {
            *self = Self {
                bytes: self.bytes.start..next.bytes.end,
                class: Class::Word(derived),
                base: None,
            };
        }
        derives
    }
}

/// Rows of a surface, two connection ids, a cost and features, with the features made compact.
fn compact(rows: &str) -> Result<String> {
    let mut compact = String::with_capacity(rows.len() / 3);
    for row in rows.lines().filter(|row| !row.is_empty()) {
        let cells: Vec<&str> = row.split(',').collect();
        let [surface, left, right, cost, kind, subkind, detail, _, _, _, base, ..] = cells[..]
        else {
            return Err(Error::new(format!("the entry “{row}” has fewer than eleven fields")));
        };
        let base = if base == surface || base == "*" { "" } else { base };
        compact.extend([surface, ",", left, ",", right, ",", cost, ","]);
        compact.push(Class::of(kind, subkind, detail).letter());
        compact.extend([base, "\n"]);
    }
    Ok(compact)
}

impl Serialize for Analyser {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut bytes = Vec::new();
        self.0.dictionary().write(&mut bytes).map_err(ser::Error::custom)?;
        serializer.serialize_bytes(&bytes)
    }
}

impl<'de> Deserialize<'de> for Analyser {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        let bytes = <&[u8]>::deserialize(deserializer)?;
        Dictionary::read(bytes).map(Self::new).map_err(de::Error::custom)
    }
}
