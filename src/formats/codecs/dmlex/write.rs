//! Makes DMLex's objects of a lexicon, and declares the labels and relations that they use.

use std::collections::{BTreeMap, BTreeSet};

use super::document::{self as dmlex, Member, RelationType, Resource, Tag, Text};
use super::{EXAMPLE, FIELD_DECLARATION, REFERRED, REFERRING, SHOWN_TRANSLATION};
use crate::formats::common::ids::{Ids, homograph_numbers, text_of};
use crate::formats::model::detail::Structure;
use crate::formats::model::entry::{
    Entry, Example, Field, Id, Level, Lexicon, Property, Relation, Sense, Term, join_list,
};
use crate::text::PartOfSpeech;

struct Builder<'a> {
    lexicon: &'a Lexicon,
    ids: Ids<'a>,
    /// The type of each label.
    labels: BTreeMap<String, String>,
    parts_of_speech: BTreeSet<PartOfSpeech>,
    relations: Vec<dmlex::Relation>,
}

pub fn resource(lexicon: &Lexicon) -> Resource {
    let mut builder = Builder {
        lexicon,
        ids: Ids::new(lexicon),
        labels: BTreeMap::new(),
        parts_of_speech: BTreeSet::new(),
        relations: Vec::new(),
    };
    let numbered =
        lexicon.entries.iter().zip(builder.ids.entries.clone()).zip(homograph_numbers(lexicon));
    let entries =
        numbered.map(|((entry, id), homograph)| builder.entry(entry, id, homograph)).collect();
    let mut label_type_tags = Vec::new();
    for field in &lexicon.fields {
        let tag = Field::from(field).name(&lexicon.fields);
        field.choices.iter().for_each(|choice| drop(builder.label(&tag, choice)));
        let description = format!("{FIELD_DECLARATION}{}", field.declaration());
        label_type_tags.push(Tag { tag, description, ..Tag::default() });
    }
    let Builder { labels, parts_of_speech, relations, .. } = builder;
    for kind in labels.values().collect::<BTreeSet<_>>() {
        if label_type_tags.iter().all(|declared| declared.tag != *kind) {
            label_type_tags.push(Tag { tag: kind.clone(), ..Tag::default() });
        }
    }
    let is_used = |relation: &Relation| relations.iter().any(|found| found.kind == relation.name());
    let relation_type = |relation: Relation| RelationType {
        kind: relation.name().to_owned(),
        description: format!("From an entry to another: {}", relation.label()),
    };
    let part_of_speech = |value: PartOfSpeech| Tag {
        tag: value.label().to_owned(),
        description: value.name().to_owned(),
        ..Tag::default()
    };
    Resource {
        title: lexicon.title.clone(),
        lang_code: lexicon.from.to_string(),
        translation_languages: vec![lexicon.to.to_string()],
        entries,
        part_of_speech_tags: parts_of_speech.into_iter().map(part_of_speech).collect(),
        label_tags: labels
            .into_iter()
            .map(|(tag, type_tag)| Tag { tag, type_tag, ..Tag::default() })
            .collect(),
        label_type_tags,
        relation_types: Relation::ALL.into_iter().filter(is_used).map(relation_type).collect(),
        relations,
    }
}

/// A list of the one text, or an empty list if the text is empty.
fn texts(text: &str, language: &str) -> Vec<Text> {
    let found = Text { text: text.to_owned(), lang_code: language.to_owned(), ..Text::default() };
    if text.is_empty() { Vec::new() } else { vec![found] }
}

impl Builder<'_> {
    /// The label for a value, unless that is empty.
    fn label(&mut self, name: &str, value: &str) -> Option<String> {
        (!value.is_empty()).then(|| self.plain_label(name, format!("{name}: {value}")))
    }

    fn plain_label(&mut self, kind: &str, tag: String) -> String {
        self.labels.entry(tag.clone()).or_insert_with(|| kind.to_owned());
        tag
    }

    fn field_label(&mut self, level: Level, property: Property, value: &str) -> Option<String> {
        self.label(&Field::new(level, property).name(&self.lexicon.fields), value)
    }

    fn entry(&mut self, entry: &Entry, id: Id, homograph: Option<usize>) -> dmlex::Entry {
        let Text { text, parts_of_speech, mut labels, inflected_forms, .. } =
            self.term(&entry.headword, Level::Entry);
        for relation in Relation::ALL {
            let mut dangling = Vec::new();
            for reference in entry.references.iter().filter(|found| found.relation == relation) {
                let Some(other) = self.ids.of_headword(&reference.headword) else {
                    dangling.push(&reference.headword);
                    continue;
                };
                let member = |(id, role): (Id, &str)| Member {
                    reference: id.to_string(),
                    role: role.to_owned(),
                };
                let members = [(id, REFERRING), (other, REFERRED)].map(member).into();
                self.relations.push(dmlex::Relation { kind: relation.name().to_owned(), members });
            }
            labels.extend(self.label(relation.name(), &join_list(dangling)));
        }
        let mut senses: Vec<dmlex::Sense> = Vec::new();
        for sense in &entry.senses {
            // The schema wants the indicators of an entry to differ.
            let is_label_taken = senses.iter().any(|earlier| earlier.indicator == sense.label);
            senses.push(self.sense(sense, is_label_taken));
        }
        dmlex::Entry {
            id: id.to_string(),
            headword: text,
            homograph_number: text_of(homograph),
            parts_of_speech,
            labels,
            inflected_forms,
            senses,
            ..dmlex::Entry::default()
        }
    }

    fn term(&mut self, term: &Term, level: Level) -> Text {
        let mut text = Text { text: term.text.clone(), ..Text::default() };
        self.parts_of_speech.extend(term.part_of_speech);
        text.parts_of_speech.extend(term.part_of_speech.map(|value| value.label().to_owned()));
        text.labels
            .extend(term.gender.map(|gender| self.plain_label("gender", gender.name().to_owned())));
        text.labels
            .extend(term.status.map(|status| self.plain_label("status", status.name().to_owned())));
        for form in &term.inflected_forms {
            if text.inflected_forms.iter().all(|known| known.text != *form) {
                text.inflected_forms.extend(texts(form, ""));
            }
        }
        for (property, value) in term.values() {
            match property {
                Property::PartOfSpeech
                | Property::Gender
                | Property::Status
                | Property::InflectedForms => {}
                _ => text.labels.extend(self.field_label(level, property, &value)),
            }
        }
        text
    }

    fn sense(&mut self, sense: &Sense, is_label_taken: bool) -> dmlex::Sense {
        let to = self.lexicon.to;
        let mut found = dmlex::Sense {
            definitions: texts(&sense.definition, ""),
            headword_explanations: texts(&sense.target_definition, to.as_str()),
            ..dmlex::Sense::default()
        };
        found.labels.extend(self.label(Structure::SenseNumber.name(), &text_of(sense.number)));
        found.labels.extend(self.label(Structure::Concept.name(), &sense.concept));
        found.id = text_of(sense.id.map(|id| self.ids.give(Some(id), id)));
        for (property, value) in sense.values() {
            match property {
                Property::Definition | Property::TargetDefinition => {}
                Property::Label if !is_label_taken => found.indicator = value.into_owned(),
                _ => found.labels.extend(self.field_label(Level::Sense, property, &value)),
            }
        }
        for translation in &sense.translations {
            let mut text = self.term(&translation.term, Level::Translation);
            text.lang_code = to.to_string();
            text.labels
                .extend(self.label(Structure::TranslationId.name(), &text_of(translation.id)));
            found.headword_translations.push(text);
            self.examples(&translation.examples, &translation.term.text, &mut found);
        }
        self.examples(&sense.examples, "", &mut found);
        found
    }

    /// Adds the examples that show one translation, or the whole sense if `shown` is empty.
    fn examples(&mut self, examples: &[Example], shown: &str, sense: &mut dmlex::Sense) {
        for (place, example) in examples.iter().enumerate() {
            if example.source.is_empty()
                || sense.examples.iter().any(|known| known.text == example.source)
            {
                let mut items = vec![
                    shown.to_owned(),
                    place.to_string(),
                    example.source.clone(),
                    example.target.clone(),
                ];
                items.extend(example.values().flat_map(|(property, value)| {
                    [property.name().to_owned(), value.into_owned()]
                }));
                sense.labels.extend(self.label(EXAMPLE, join_list(items).trim()));
                continue;
            }
            let mut labels: Vec<_> = self.label(SHOWN_TRANSLATION, shown).into_iter().collect();
            for (name, value) in &example.fields {
                labels.extend(self.field_label(Level::Example, Property::Own(name.clone()), value));
            }
            sense.examples.push(dmlex::Example {
                text: example.source.clone(),
                source_elaboration: example.origin.clone(),
                labels,
                example_translations: texts(&example.target, self.lexicon.to.as_str()),
                ..dmlex::Example::default()
            });
        }
    }
}
