//! The pairs that dictionaries are read into and written from.

use serde::{Deserialize, Serialize};

use crate::text::Lang;

/// What is exported.
#[derive(Clone, Copy, Debug)]
pub struct Lexicon<'a> {
    pub title: &'a str,
    pub from: Lang,
    pub to: Lang,
    /// In the order to write them.
    pub pairs: &'a [LexiconPair],
}

/// A headword's pairs by sense: the numbered senses first, then each other pair on its own.
pub struct Entry<'a> {
    pub headword: &'a str,
    pub senses: Vec<Vec<&'a LexiconPair>>,
}

impl<'a> Lexicon<'a> {
    pub fn entries(&self) -> Vec<Entry<'a>> {
        let mut places = foldhash::HashMap::default();
        let mut groups: Vec<Vec<&LexiconPair>> = Vec::new();
        for pair in self.pairs {
            let place = *places.entry(&pair.source).or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push(pair);
        }
        let number = |pair: &LexiconPair| pair.sense.as_ref().map(|sense| sense.number);
        let entry = |mut pairs: Vec<&'a LexiconPair>| {
            pairs.sort_by_key(|pair| number(pair).unwrap_or(u32::MAX));
            let senses = pairs.chunk_by(|a, b| number(a).is_some() && number(a) == number(b));
            Entry { headword: &pairs[0].source, senses: senses.map(<[_]>::to_vec).collect() }
        };
        groups.into_iter().map(entry).collect()
    }
}

/// A headword with one translation, and what a lexicographer has added to it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct LexiconPair {
    pub source: String,
    pub target: String,
    /// Empty where there is none, like the note.
    #[serde(default)]
    pub part_of_speech: String,
    #[serde(default)]
    pub note: String,
    /// The starred examples.
    #[serde(default)]
    pub examples: Vec<Usage>,
    /// The group that the lexicographer put the translation in, if any.
    pub sense: Option<Sense>,
}

impl LexiconPair {
    pub fn sense_label(&self) -> &str {
        self.sense.as_ref().map_or("", |sense| &sense.label)
    }

    /// All its text: source, target, part of speech and note first.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        [&self.source, &self.target, &self.part_of_speech, &self.note]
            .into_iter()
            .chain(self.sense.iter().map(|sense| &sense.label))
            .chain(self.examples.iter().flat_map(|usage| [&usage.source, &usage.target]))
            .map(String::as_str)
    }
}

/// A sentence and its translation.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Usage {
    pub source: String,
    pub target: String,
}

/// One sense of a headword. Its pairs share the number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sense {
    /// From 1, within the headword.
    pub number: u32,
    /// Empty where there is none.
    #[serde(default)]
    pub label: String,
}
