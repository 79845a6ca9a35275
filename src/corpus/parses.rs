//! Dependency parses, and the dictionary forms and parts of speech that they lend a vocabulary.
//!
//! Parsed sentences are stored with their strings interned. When a side has them, each word takes
//! the lemma and the part of speech that the parses give it most often, in place of the guessed
//! ones.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::{Side, Vocabulary, Word, WordId};
use crate::text::{TokenKind, fold};

/// The universal parts of speech of lexical words. `X` is a word that the tagger could not place.
const LEXICAL: [&str; 6] = ["NOUN", "PROPN", "VERB", "ADJ", "ADV", "X"];

/// A word of a parsed sentence. A field that the parser left open is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ParsedWord<T> {
    pub form: T,
    pub lemma: T,
    /// Its universal part of speech, such as `NOUN`.
    pub tag: T,
    /// Its relation to its head, such as `nsubj:pass`.
    pub relation: T,
    /// The position of its head in the sentence, from 0.
    pub head: Option<u32>,
}

impl<T> ParsedWord<T> {
    fn map<'a, U>(&'a self, mut convert: impl FnMut(&'a T) -> U) -> ParsedWord<U> {
        let [form, lemma, tag, relation] =
            [&self.form, &self.lemma, &self.tag, &self.relation].map(&mut convert);
        ParsedWord { form, lemma, tag, relation, head: self.head }
    }
}

/// The parsed sentences of one side.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Parses {
    strings: Vec<Box<str>>,
    sentences: Vec<Box<[ParsedWord<u32>]>>,
    /// Each string's place in `strings`. It is emptied once all sentences are in.
    #[serde(skip)]
    places: HashMap<Box<str>, u32>,
}

impl Parses {
    pub(super) fn push(&mut self, words: &[ParsedWord<String>]) {
        let mut place = |text: &String| {
            self.places.get(text.as_str()).copied().unwrap_or_else(|| {
                let place = self.strings.len() as u32;
                self.strings.push(text.as_str().into());
                self.places.insert(text.as_str().into(), place);
                place
            })
        };
        let sentence = words.iter().map(|word| word.map(&mut place)).collect();
        self.sentences.push(sentence);
    }

    pub fn is_empty(&self) -> bool {
        self.sentences.is_empty()
    }

    pub fn sentences(&self) -> impl Iterator<Item = Vec<ParsedWord<&str>>> {
        self.sentences.iter().map(|words| {
            words.iter().map(|word| word.map(|&at| &*self.strings[at as usize])).collect()
        })
    }

    /// For each word of a vocabulary, the value of a field that the parses give it most often.
    pub fn commonest<'a>(
        &'a self,
        vocabulary: &Vocabulary,
        field: impl Fn(&ParsedWord<&'a str>) -> &'a str,
    ) -> Vec<Option<&'a str>> {
        let mut counts: HashMap<(&str, &str), u32> = HashMap::default();
        for word in self.sentences().flatten().filter(|word| !field(word).is_empty()) {
            *counts.entry((word.form, field(&word))).or_default() += 1;
        }
        let mut votes = vec![BTreeMap::<&str, u32>::new(); vocabulary.words().len()];
        for ((form, value), count) in counts {
            if let Some(word) = vocabulary.by_key(&fold(form, vocabulary.language())) {
                *votes[word.index()].entry(value).or_default() += count;
            }
        }
        let winner =
            |votes: BTreeMap<_, u32>| votes.into_iter().min_by_key(|&(_, count)| Reverse(count));
        votes.into_iter().map(|votes| winner(votes).map(|(value, _)| value)).collect()
    }
}

impl Side {
    /// Its dependency parses. Plain text has none.
    pub fn parses(&self) -> &Parses {
        &self.parses
    }

    /// Takes the parses in, and lets their lemmas and parts of speech overrule the guessed ones.
    pub(super) fn with_parses(self, mut parses: Parses) -> std::io::Result<Self> {
        if parses.is_empty() {
            return Ok(self);
        }
        parses.places = HashMap::default();
        let (vocabulary, language) = (&self.vocabulary, self.language());
        let tags = parses.commonest(vocabulary, |word| word.tag);
        let lemmas = parses.commonest(vocabulary, |word| word.lemma);
        let mut words = vocabulary.words().to_vec();
        let mut unattested: HashMap<String, WordId> = HashMap::default();
        for (at, (tag, lemma)) in tags.into_iter().zip(lemmas).enumerate() {
            if words[at].kind != TokenKind::Word {
                continue;
            }
            words[at].stop = tag.map_or(words[at].stop, |tag| !LEXICAL.contains(&tag));
            let Some(lemma) = lemma.filter(|lemma| lemma.chars().all(char::is_alphabetic)) else {
                continue;
            };
            let key = fold(lemma, language);
            // A dictionary form that the text never uses becomes a word with no occurrence.
            words[at].lemma = vocabulary.by_key(&key).unwrap_or_else(|| {
                *unattested.entry(key.clone()).or_insert_with(|| {
                    let (key, written, id) = (key.into(), lemma.into(), WordId::new(words.len()));
                    words.push(Word { key, written, count: 0, lemma: id, ..words[at].clone() });
                    id
                })
            });
        }
        // A word that is the dictionary form of another must be its own.
        let bases: Vec<WordId> = words.iter().map(|word| word.lemma).collect();
        bases.into_iter().for_each(|base| words[base.index()].lemma = base);
        for at in 0..words.len() {
            words[at].stem = words[words[at].lemma.index()].stem;
        }
        let vocabulary = Vocabulary::from_stored(language, words, vocabulary.stems().to_vec())?;
        Ok(Self { vocabulary, parses, postings: Default::default(), ..self })
    }
}
