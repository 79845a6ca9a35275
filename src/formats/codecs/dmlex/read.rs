//! Makes units of DMLex's objects: one for each sense, with the entry's headword.

use foldhash::HashMap;

use super::document::{Entry, Example, Pronunciation, Resource, Sense, Tag, Text};
use super::{EXAMPLE, FIELD_DECLARATION, REFERRED, REFERRING, SHOWN_TRANSLATION};
use crate::Result;
use crate::formats::common::field_names::{own_field, relation};
use crate::formats::model::detail::{Key, Scope, Structure, UnitExample};
use crate::formats::model::entry::{
    Field, FieldDefinition, Id, Property, UsageStatus, join_list, split_list,
};
use crate::formats::model::unit::{Role, Units};
use crate::text::{Gender, PartOfSpeech};

/// A relation with more members than this would link each with too many others.
const MOST_MEMBERS: usize = 100;

struct Reader<'a, 'b, 'c> {
    units: &'b mut Units<'c>,
    source: usize,
    /// The language of a translation that names none.
    target: &'a str,
    labels: HashMap<&'a str, &'a Tag>,
    parts_of_speech: HashMap<&'a str, &'a str>,
    /// The property of each of our fields, by the name of its labels.
    properties: HashMap<String, Property>,
    /// What each entry or sense links to, by its id.
    links: HashMap<&'a str, Vec<(Key, &'a str)>>,
}

pub fn read(resource: &Resource, units: &mut Units<'_>) -> Result<()> {
    let declarations = resource
        .label_type_tags
        .iter()
        .filter_map(|tag| tag.description.strip_prefix(FIELD_DECLARATION));
    declarations.clone().for_each(|text| units.unit.record(Scope::Concept, Key::Declaration, text));
    let own: Vec<_> = declarations.filter_map(FieldDefinition::from_declaration).collect();
    let mut reader = Reader {
        source: units.column(&resource.lang_code, Role::Source)?,
        units,
        target: if let [only] = &resource.translation_languages[..] { only } else { "" },
        labels: resource.label_tags.iter().map(|tag| (&*tag.tag, tag)).collect(),
        parts_of_speech: resource
            .part_of_speech_tags
            .iter()
            .map(|tag| (&*tag.tag, &*tag.description))
            .collect(),
        properties: Field::all(&own).map(|field| (field.name(&own), field.property)).collect(),
        links: links(resource),
    };
    for entry in &resource.entries {
        if entry.senses.is_empty() {
            reader.headword(entry)?;
            reader.units.emit()?;
        }
        for sense in &entry.senses {
            reader.headword(entry)?;
            reader.sense(sense)?;
            reader.units.emit()?;
        }
    }
    Ok(())
}

/// Our relations run one way. In another tool's, each member links to all the others, which needs
/// a relation that is the same from either end.
fn links(resource: &Resource) -> HashMap<&str, Vec<(Key, &str)>> {
    let mut links: HashMap<&str, Vec<(Key, &str)>> = HashMap::default();
    for found in &resource.relations {
        let is_ours = matches!(&found.members[..], [from, to] if from.role == REFERRING && to.role == REFERRED);
        let is_symmetric = found.members.len() <= MOST_MEMBERS
            && found.members.windows(2).all(|two| two[0].role == two[1].role);
        let Some(known) = relation(&found.kind).filter(|_| is_ours || is_symmetric) else {
            let lost = (Key::Unsupported(format!("relation {}", found.kind)), "present");
            found
                .members
                .iter()
                .take(1)
                .for_each(|first| links.entry(&first.reference).or_default().push(lost.clone()));
            continue;
        };
        for (at, from) in
            found.members.iter().enumerate().take(if is_ours { 1 } else { MOST_MEMBERS })
        {
            let others = found.members.iter().enumerate().filter(|&(other, _)| other != at);
            links
                .entry(&from.reference)
                .or_default()
                .extend(others.map(|(_, to)| (Key::Link(known), &*to.reference)));
        }
    }
    links
}

impl Reader<'_, '_, '_> {
    fn headword(&mut self, entry: &Entry) -> Result<()> {
        let unit = &mut self.units.unit;
        unit.headword_column = Some(self.source);
        let scope = Scope::Language(self.source);
        unit.push(self.source, &entry.headword);
        unit.record(scope, Structure::Homograph, &entry.homograph_number);
        for etymology in &entry.etymologies {
            let etymons = etymology.etymons.iter().flat_map(|etymon| &etymon.etymon_units);
            unit.record(scope, "etymology", &etymology.description);
            etymons.for_each(|etymon| {
                unit.record(scope, "etymology", format!("{} {}", etymon.lang_code, etymon.text))
            });
        }
        self.identify(&entry.id, Structure::EntryId);
        self.grammar(scope, &entry.parts_of_speech, &entry.inflected_forms, &entry.pronunciations);
        self.record_labels(scope, &entry.labels);
        if !self.target.is_empty() {
            self.units.unit.target_column = Some(self.units.column(self.target, Role::Target)?);
        }
        Ok(())
    }

    /// Records the id of an entry or a sense, and its links.
    fn identify(&mut self, id: &str, what: Structure) {
        let unit = &mut self.units.unit;
        unit.record(Scope::Concept, Key::Anchor, id);
        if id.parse::<Id>().is_ok() {
            unit.record(Scope::Concept, what, id);
        }
        for (key, target) in self.links.get(id).into_iter().flatten() {
            unit.record(Scope::Concept, key.clone(), target);
        }
    }

    fn grammar(
        &mut self,
        scope: Scope,
        parts_of_speech: &[String],
        forms: &[Text],
        pronunciations: &[Pronunciation],
    ) {
        let unit = &mut self.units.unit;
        for tag in parts_of_speech {
            // A tag such as n-masc says two things, and its description may say them more plainly.
            let description = self.parts_of_speech.get(&**tag).copied().unwrap_or_default();
            let words =
                || [tag, description].into_iter().flat_map(|text| text.split([' ', '-', '_', ',']));
            let whole =
                [tag, description].into_iter().find(|text| text.parse::<PartOfSpeech>().is_ok());
            let known = whole.or_else(|| words().find(|word| word.parse::<PartOfSpeech>().is_ok()));
            unit.record(scope, Property::PartOfSpeech, known.unwrap_or(tag));
            let gender = words().find(|word| word.len() > 2 && word.parse::<Gender>().is_ok());
            unit.record(
                scope,
                Property::Gender,
                gender.filter(|_| whole.is_none()).unwrap_or_default(),
            );
        }
        for form in forms {
            unit.record(scope, Property::InflectedForms, join_list([&form.text]));
            unit.record(scope, Key::Unsupported("tag of an inflected form".to_owned()), &form.tag);
        }
        for pronunciation in pronunciations {
            unit.record(scope, "soundFile", &pronunciation.sound_file);
            pronunciation
                .transcriptions
                .iter()
                .for_each(|found| unit.record(scope, "pronunciation", &found.text));
        }
    }

    /// The name and the value of a label that we wrote.
    fn our_label<'t>(&self, tag: &'t str) -> Option<(&'t str, &'t str)> {
        let name = tag.get(..self.labels.get(tag)?.type_tag.len())?;
        Some((name, tag[name.len()..].strip_prefix(": ")?))
    }

    fn label<'t>(&self, tag: &'t str) -> (Key, &'t str) {
        if let Some((name, value)) = self.our_label(tag) {
            let property = self.properties.get(name).cloned().map(Key::from);
            return (
                property.or(Structure::named(name).map(Key::from)).unwrap_or_else(|| name.into()),
                value,
            );
        }
        let key = match self.labels.get(tag).map_or("", |declared| &declared.type_tag) {
            "" if tag.parse::<UsageStatus>().is_ok() => Property::Status.into(),
            "" if tag.parse::<Gender>().is_ok() => Property::Gender.into(),
            "" => "labels".into(),
            kind => kind.into(),
        };
        (key, tag)
    }

    fn record_labels(&mut self, scope: Scope, labels: &[String]) {
        for tag in labels {
            if !matches!(self.our_label(tag), Some((EXAMPLE, _))) {
                let (key, value) = self.label(tag);
                self.units.unit.record(scope, key, value);
            }
        }
    }

    fn column(&mut self, text: &Text) -> Result<usize> {
        self.units.column(
            if text.lang_code.is_empty() { self.target } else { &text.lang_code },
            Role::Target,
        )
    }

    fn sense(&mut self, sense: &Sense) -> Result<()> {
        self.identify(&sense.id, Structure::SenseId);
        self.units.unit.record(Scope::Concept, Property::Label, &sense.indicator);
        self.record_labels(Scope::Concept, &sense.labels);
        for definition in &sense.definitions {
            self.units.unit.record(
                Scope::Language(self.source),
                Property::Definition,
                &definition.text,
            );
        }
        for explanation in &sense.headword_explanations {
            let scope = Scope::Language(self.column(explanation)?);
            self.units.unit.record(scope, Property::Definition, &explanation.text);
        }
        let mut cells: HashMap<&str, usize> = HashMap::default();
        for translation in &sense.headword_translations {
            let column = self.column(translation)?;
            let Some(cell) = self.units.unit.push_term(column, &translation.text) else { continue };
            let Text { parts_of_speech, inflected_forms, pronunciations, labels, .. } = translation;
            self.grammar(Scope::Term(cell), parts_of_speech, inflected_forms, pronunciations);
            self.record_labels(Scope::Term(cell), labels);
            cells.insert(&translation.text, cell);
        }
        sense.examples.iter().try_for_each(|example| self.example(example, &cells))?;
        for tag in &sense.labels {
            if let Some((EXAMPLE, list)) = self.our_label(tag) {
                self.listed_example(&split_list(list), &cells);
            }
        }
        Ok(())
    }

    /// `cells` has the cell of each translation.
    fn example(&mut self, example: &Example, cells: &HashMap<&str, usize>) -> Result<()> {
        let mut found = UnitExample {
            sentences: vec![(self.source, example.text.clone())],
            term: None,
            values: vec![
                (Property::Source, example.source_identity.clone()),
                (Property::Source, example.source_elaboration.clone()),
                (own_field("soundFile"), example.sound_file.clone()),
            ],
        };
        for translation in &example.example_translations {
            found.sentences.push((self.column(translation)?, translation.text.clone()));
        }
        for tag in &example.labels {
            match (self.our_label(tag), self.label(tag)) {
                (Some((SHOWN_TRANSLATION, text)), _) => found.term = cells.get(text).copied(),
                (_, (Key::Property(own @ Property::Own(_)), value)) => {
                    found.values.push((own, value.to_owned()))
                }
                _ => found.values.push((own_field("labels"), tag.clone())),
            }
        }
        self.units.unit.examples.push(found);
        Ok(())
    }

    /// Puts an example that stood in a label back in its place.
    fn listed_example(&mut self, items: &[String], cells: &HashMap<&str, usize>) {
        let [shown, place, source, target, values @ ..] = items else { return };
        let unit = &mut self.units.unit;
        let mut sentences = vec![(self.source, source.clone())];
        sentences.extend(unit.target_column.map(|column| (column, target.clone())));
        let term = cells.get(&**shown).copied();
        let values =
            values.as_chunks().0.iter().map(|[name, value]| (Property::named(name), value.clone()));
        let mut same_term = (0..unit.examples.len()).filter(|&at| unit.examples[at].term == term);
        let at = place
            .parse()
            .ok()
            .and_then(|place| same_term.nth(place))
            .unwrap_or(unit.examples.len());
        unit.examples.insert(at, UnitExample { sentences, term, values: values.collect() });
    }
}
