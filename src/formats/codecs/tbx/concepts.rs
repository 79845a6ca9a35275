//! Regroups the senses of a lexicon into the concepts of a termbase.
//!
//! Senses of different entries are one concept if they have the same concept id and a translation
//! in common. The second test keeps apart two termbases that both call a concept `c1`.

use std::borrow::Cow;

use foldhash::HashMap;

use crate::formats::common::ids::homograph_numbers;
use crate::formats::model::entry::{Entry, Example, Lexicon, Sense, Translation};

/// A headword in a concept.
pub struct Member<'a> {
    pub entry: &'a Entry,
    pub homograph: Option<usize>,
    /// There is none if the entry has no sense.
    pub sense: Option<&'a Sense>,
    /// The place of the sense among all those of the lexicon, from 1.
    pub position: usize,
}

impl<'a> Member<'a> {
    /// Its own translation with this text.
    pub fn translation(&self, text: &str) -> Option<&'a Translation> {
        self.sense?.translations.iter().find(|translation| translation.term.text == text)
    }

    /// Its examples for a translation, or for the sense itself.
    pub fn examples(&self, translation: Option<&Translation>) -> &'a [Example] {
        let examples = match translation {
            Some(translation) => {
                self.translation(&translation.term.text).map(|found| &found.examples)
            }
            None => self.sense.map(|sense| &sense.examples),
        };
        examples.map_or(&[], Vec::as_slice)
    }
}

pub struct Concept<'a> {
    pub members: Vec<Member<'a>>,
    /// All that the members' senses say. Their ids, numbers and examples are the members' own.
    pub sense: Cow<'a, Sense>,
    /// Whether the members' senses differ, so that some of them gain from the others.
    pub is_uneven: bool,
}

pub fn concepts(lexicon: &Lexicon) -> Vec<Concept<'_>> {
    let mut concepts: Vec<Concept<'_>> = Vec::new();
    let mut by_id: HashMap<(&str, &str), usize> = HashMap::default();
    let mut position = 0;
    for (entry, homograph) in lexicon.entries.iter().zip(homograph_numbers(lexicon)) {
        for sense in entry.senses.iter().map(Some).chain(entry.senses.is_empty().then_some(None)) {
            position += 1;
            let member = Member { entry, homograph, sense, position };
            let keys = sense.map(keys).unwrap_or_default();
            let known = keys.iter().find_map(|key| by_id.get(key).copied());
            let is_other_entry = |&at: &usize| {
                concepts[at].members.last().is_some_and(|last| !std::ptr::eq(last.entry, entry))
            };
            let at = known.filter(is_other_entry).unwrap_or(concepts.len());
            by_id.extend(keys.into_iter().map(|key| (key, at)));
            match (concepts.get_mut(at), sense) {
                (Some(concept), Some(sense)) => {
                    if !is_alike(&concept.sense, sense) {
                        concept.sense.to_mut().absorb(sense.clone());
                        concept.is_uneven = true;
                    }
                    concept.members.push(member);
                }
                _ => {
                    let sense = sense.map_or_else(Cow::default, Cow::Borrowed);
                    concepts.push(Concept { members: vec![member], sense, is_uneven: false });
                }
            }
        }
    }
    concepts
}

/// The concept id with each translation, or with none if the sense has none.
fn keys(sense: &Sense) -> Vec<(&str, &str)> {
    let texts = sense.translations.iter().map(|translation| &*translation.term.text);
    let texts = texts.chain(sense.translations.is_empty().then_some(""));
    texts.filter(|_| !sense.concept.is_empty()).map(|text| (&*sense.concept, text)).collect()
}

fn is_alike(a: &Sense, b: &Sense) -> bool {
    let [first, second] = [a, b].map(|sense| sense.translations.iter().map(|found| &found.term));
    a.values().eq(b.values()) && first.eq(second)
}
