//! Converts between entries and flat pairs, which is all that a gold or seed dictionary needs.

use super::super::lexicon::{self as flat, LexiconPair, Usage};
use super::{Entry, Example, Lexicon, Row, Sense, Translation};

/// The name of the own field that keeps a part of speech which is none of the known ones, such as
/// *idiom*. Tables show it in the column of the same name.
pub const PART_OF_SPEECH_TEXT: &str = "part_of_speech";

impl<'a> Row<'a> {
    /// The part of speech of the pair in words: the translation's, or else the headword's.
    pub fn part_of_speech(self) -> &'a str {
        let translation = self.translation.map(|translation| &translation.term);
        let mut terms = translation.into_iter().chain([&self.entry.headword]);
        let found = terms.find_map(|term| {
            let as_text = term.fields.get(PART_OF_SPEECH_TEXT).map(String::as_str);
            as_text.or(term.part_of_speech.map(|known| known.name()))
        });
        found.unwrap_or_default()
    }

    /// The row as a flat pair, if it has a translation.
    pub fn pair(self) -> Option<LexiconPair> {
        let (sense, translation) = (self.sense?, self.translation?);
        let usage =
            |found: &Example| Usage { source: found.source.clone(), target: found.target.clone() };
        Some(LexiconPair {
            source: self.entry.headword.text.clone(),
            target: translation.term.text.clone(),
            part_of_speech: self.part_of_speech().to_owned(),
            note: translation.term.note.clone(),
            examples: self.examples().map(usage).collect(),
            sense: sense.number.map(|number| flat::Sense { number, label: sense.label.clone() }),
        })
    }
}

impl Lexicon {
    /// The entries that flat pairs make.
    #[cfg(feature = "internals")]
    pub fn from_pairs(
        title: &str,
        from: crate::Lang,
        to: crate::Lang,
        pairs: &[LexiconPair],
    ) -> Self {
        let mut merger = super::EntryMerger::default();
        pairs.iter().for_each(|pair| merger.add(pair.into(), ""));
        let mut lexicon = Self { entries: merger.finish(), ..Self::new(title, from, to) };
        lexicon.define_used_fields();
        lexicon
    }
}

impl From<&LexiconPair> for Entry {
    fn from(pair: &LexiconPair) -> Self {
        let mut translation = Translation::new(&pair.target);
        let term = &mut translation.term;
        term.note.clone_from(&pair.note);
        term.part_of_speech = pair.part_of_speech.parse().ok();
        if term.part_of_speech.is_none() && !pair.part_of_speech.is_empty() {
            term.fields.insert(PART_OF_SPEECH_TEXT.to_owned(), pair.part_of_speech.clone());
        }
        let example = |Usage { source, target }| Example { source, target, ..Example::default() };
        translation.examples = pair.examples.iter().cloned().map(example).collect();
        let sense = Sense {
            number: pair.sense.as_ref().map(|sense| sense.number),
            label: pair.sense.as_ref().map(|sense| sense.label.clone()).unwrap_or_default(),
            translations: vec![translation],
            ..Sense::default()
        };
        Self { senses: vec![sense], ..Self::new(&pair.source) }
    }
}
