//! Turns a lexicon round, so that its translations become the headwords.
//!
//! Each translation gives a piece of an entry whose one sense has the old headword as its
//! translation, and the pieces are merged. The synonyms of a sense keep a concept in common.

use super::{Entry, EntryMerger, Example, FieldDefinition, Id, Lexicon, Sense, Translation};

impl Lexicon {
    /// The lexicon in the other direction, with its entries in no useful order.
    ///
    /// Senses with no translation are left out, and so are cross-references, which point to words
    /// of the old source language.
    pub fn reversed(&self) -> Self {
        let mut merger = EntryMerger::default();
        for (position, entry) in self.entries.iter().enumerate() {
            for (place, sense) in entry.senses.iter().enumerate() {
                let concept = if sense.concept.is_empty() && sense.translations.len() > 1 {
                    let parts = [&*entry.headword.text, &position.to_string(), &place.to_string()];
                    format!("c{}", Id::hash(&parts))
                } else {
                    sense.concept.clone()
                };
                for translation in &sense.translations {
                    merger.add(piece(entry, sense, translation, &concept), "");
                }
            }
        }
        let field = |field: &FieldDefinition| FieldDefinition {
            level: field.level.reversed(),
            ..field.clone()
        };
        Self {
            fields: self.fields.iter().map(field).collect(),
            entries: merger.finish(),
            ..Self::new(&self.title, self.to, self.from)
        }
    }
}

fn piece(entry: &Entry, sense: &Sense, translation: &Translation, concept: &str) -> Entry {
    let turned = |examples: &[Example]| {
        let turn = |example: &Example| Example {
            source: example.target.clone(),
            target: example.source.clone(),
            ..example.clone()
        };
        examples.iter().map(turn).collect()
    };
    let term = entry.headword.clone();
    let sense = Sense {
        id: None,
        number: None,
        concept: concept.to_owned(),
        definition: sense.target_definition.clone(),
        target_definition: sense.definition.clone(),
        translations: vec![Translation { id: None, term, examples: turned(&translation.examples) }],
        examples: turned(&sense.examples),
        ..sense.clone()
    };
    Entry { headword: translation.term.clone(), senses: vec![sense], ..Entry::default() }
}
