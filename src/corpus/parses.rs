//! The dependency parses of a tagged input, stored with each distinct string once.
//!
//! The methods that compare grammatical relations read them, and `tagging` lets their lemmas and
//! parts of speech overrule the guessed ones.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::{SegmentId, Side};
use crate::text::Gender;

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
    pub gender: Option<Gender>,
}

impl<T> ParsedWord<T> {
    fn map<'a, U>(&'a self, mut convert: impl FnMut(&'a T) -> U) -> ParsedWord<U> {
        let [form, lemma, tag, relation] =
            [&self.form, &self.lemma, &self.tag, &self.relation].map(&mut convert);
        ParsedWord { form, lemma, tag, relation, head: self.head, gender: self.gender }
    }
}

/// The parsed sentences of one side.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Parses {
    strings: Vec<Box<str>>,
    sentences: Vec<Box<[ParsedWord<u32>]>>,
    /// The segment that each sentence is.
    segments: Vec<SegmentId>,
    /// Each string's place in `strings`. It is emptied once all sentences are in.
    #[serde(skip)]
    places: HashMap<Box<str>, u32>,
}

impl Parses {
    pub(super) fn push(&mut self, segment: SegmentId, words: &[ParsedWord<String>]) {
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
        self.segments.push(segment);
    }

    pub fn is_empty(&self) -> bool {
        self.sentences.is_empty()
    }

    pub fn sentences(&self) -> impl Iterator<Item = Vec<ParsedWord<&str>>> {
        self.sentences.iter().map(|words| {
            words.iter().map(|word| word.map(|&at| &*self.strings[at as usize])).collect()
        })
    }

    /// Each parsed segment with its words.
    pub(super) fn segments(&self) -> impl Iterator<Item = (SegmentId, Vec<ParsedWord<&str>>)> {
        self.segments.iter().copied().zip(self.sentences())
    }
}

impl Side {
    /// Its dependency parses. Plain text has none.
    pub fn parses(&self) -> &Parses {
        &self.parses
    }

    /// Takes the parses in, and lets their lemmas and parts of speech overrule the guessed ones.
    pub(super) fn with_parses(self, mut parses: Parses) -> Self {
        parses.places = HashMap::default();
        if parses.is_empty() { self } else { Self { parses, ..self }.annotated() }
    }
}
