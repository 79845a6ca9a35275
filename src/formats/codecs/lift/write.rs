//! Writes LIFT 0.13.
//!
//! The schema allows an element's children in any order, but libxml2 validates them only if the
//! traits and then the fields stand together.

use std::io::Write;

use super::{
    ABBREVIATION, APPLIES_TO, FIELD_DECLARATION, INFLECTED_FORM, PRODUCER, SUBJECT, USAGE,
    VARIANT_TYPE,
};
use crate::Result;
use crate::formats::common::ids::{Ids, homograph_numbers, text_of};
use crate::formats::io::xml::Escaped;
use crate::formats::io::xml_writer::{Attributes, XmlWriter};
use crate::formats::model::detail::Structure;
use crate::formats::model::entry::{
    CrossReference, Entry, Example, Field, Id, Level, Lexicon, Property, Relation, Sense, Term,
    Translation, join_list,
};
use crate::formats::model::losses::Losses;
use crate::text::Lang;

struct Lift<'a> {
    xml: XmlWriter<'a>,
    lexicon: &'a Lexicon,
    ids: Ids<'a>,
}

pub fn write(out: &mut dyn Write, lexicon: &Lexicon, _: &mut Losses) -> Result<()> {
    let mut lift = Lift { xml: XmlWriter::new(out)?, lexicon, ids: Ids::new(lexicon) };
    lift.xml.open("lift", &[("version", "0.13"), ("producer", PRODUCER)])?;
    lift.header()?;
    let (homographs, mut at) = (homograph_numbers(lexicon), 0);
    for parts in lexicon.entries.chunk_by(is_one_lift_entry) {
        lift.entry(parts, lift.ids.entries[at], homographs[at].filter(|_| parts.len() == 1))?;
        at += parts.len();
    }
    lift.xml.finish()
}

/// An imported entry whose senses had several parts of speech became several of ours.
fn is_one_lift_entry(a: &Entry, b: &Entry) -> bool {
    let without_class =
        |entry: &Entry| Term { part_of_speech: None, gender: None, ..entry.headword.clone() };
    a.id.is_some()
        && a.id == b.id
        && a.references == b.references
        && !(a.senses.is_empty() || b.senses.is_empty())
        && without_class(a) == without_class(b)
}

/// Whether the sense was imported from one LIFT sense with several glosses, and still fits in one.
fn is_one_lift_sense(sense: &Sense) -> bool {
    let is_bare =
        |found: &Translation| found.examples.is_empty() && found.term.values().next().is_none();
    sense
        .translations
        .first()
        .is_some_and(|first| text_of(first.id) == sense.concept && first.id.is_some())
        && sense.translations.iter().skip(1).all(|other| other.id.is_none())
        && sense.translations.iter().all(is_bare)
}

fn form(language: Lang, text: &str) -> String {
    match text {
        "" => String::new(),
        _ => format!(r#"<form lang="{language}"><text>{}</text></form>"#, Escaped(text)),
    }
}

/// The names that FieldWorks has for the relations.
fn relation_type(relation: Relation) -> &'static str {
    ["Compare", "Synonyms", "Antonym", "Generic", "Specific"][relation as usize]
}

impl Lift<'_> {
    fn header(&mut self) -> Result<()> {
        let own = &self.lexicon.fields;
        if own.is_empty() {
            return Ok(());
        }
        self.xml.open("header", &[])?;
        self.xml.open("fields", &[])?;
        for field in own {
            let description = format!("{FIELD_DECLARATION}{}", field.declaration());
            self.forms(
                "field",
                &[("tag", &Field::from(field).name(own))],
                self.lexicon.from,
                &description,
            )?;
        }
        self.xml.close()?;
        self.xml.close()
    }

    fn entry(&mut self, parts: &[Entry], id: Id, homograph: Option<usize>) -> Result<()> {
        let (entry, from) = (&parts[0], self.lexicon.from);
        let headword = &entry.headword;
        let name = format!("{}_{id}", headword.text);
        self.xml.open(
            "entry",
            &[("id", &name), ("guid", &id.to_string()), ("order", &text_of(homograph))],
        )?;
        self.forms("lexical-unit", &[], from, &headword.text)?;
        headword.variants.iter().try_for_each(|text| self.variant(text, ""))?;
        self.variant(&headword.abbreviation, ABBREVIATION)?;
        headword.inflected_forms.iter().try_for_each(|text| self.variant(text, INFLECTED_FORM))?;
        self.traits(&[(USAGE, &headword.get(&Property::Status))])?;
        for (property, value) in headword.values() {
            match property {
                Property::PartOfSpeech | Property::Gender if !entry.senses.is_empty() => {}
                Property::PartOfSpeech | Property::Gender | Property::Own(_) => {
                    self.field(Level::Entry, property, &value)?
                }
                _ => {}
            }
        }
        self.references(entry)?;
        self.forms("note", &[], from, &headword.note)?;
        for entry in parts {
            for sense in &entry.senses {
                if sense.translations.is_empty() || is_one_lift_sense(sense) {
                    self.sense(entry, sense, &sense.translations, true)?;
                    continue;
                }
                for (at, translation) in sense.translations.chunks(1).enumerate() {
                    self.sense(entry, sense, translation, at == 0)?;
                }
            }
        }
        self.xml.close()
    }

    /// A relation needs an entry to point to, so a dangling cross-reference is a field.
    fn references(&mut self, entry: &Entry) -> Result<()> {
        for relation in Relation::ALL {
            let dangling = entry.references.iter().filter(|found| {
                found.relation == relation && self.ids.of_headword(&found.headword).is_none()
            });
            let list = join_list(dangling.map(|found| &found.headword));
            self.field(Level::Entry, Property::References(relation), &list)?;
        }
        for CrossReference { relation, headword } in &entry.references {
            if let Some(id) = self.ids.of_headword(headword) {
                self.xml.empty(
                    "relation",
                    &[("type", relation_type(*relation)), ("ref", &format!("{headword}_{id}"))],
                )?;
            }
        }
        Ok(())
    }

    /// Writes a LIFT sense for some of the `translations` of ours. Only the first has its examples.
    fn sense(
        &mut self,
        entry: &Entry,
        sense: &Sense,
        translations: &[Translation],
        is_first: bool,
    ) -> Result<()> {
        let Lexicon { from, to, .. } = *self.lexicon;
        let translation = translations.first();
        let term = translation.map(|found| &found.term);
        let id = match translation {
            Some(translation) => self.ids.next_translation(entry, translation),
            None => self.ids.give(sense.id, Id::of_translation(from, &entry.headword.text, to, "")),
        };
        self.xml.open("sense", &[("id", &id.to_string())])?;
        self.grammatical_info(&entry.headword, term)?;
        for gloss in translations {
            let text = format_args!("<text>{}</text>", Escaped(&gloss.term.text));
            self.xml.markup("gloss", &[("lang", to.as_str())], text)?;
        }
        let definitions = form(from, &sense.definition) + &form(to, &sense.target_definition);
        if !definitions.is_empty() {
            self.xml.markup("definition", &[], definitions)?;
        }
        let status = term.and_then(|term| term.status);
        self.traits(&[
            (Structure::SenseNumber.name(), &text_of(sense.number)),
            // With several glosses, the concept is the id.
            (Structure::Concept.name(), if translations.len() > 1 { "" } else { &sense.concept }),
            (Structure::SenseId.name(), &text_of(sense.id)),
            (SUBJECT, &sense.subject),
            (USAGE, &text_of(status)),
        ])?;
        if entry.headword.part_of_speech.or(term.and_then(|term| term.part_of_speech)).is_none() {
            self.field(Level::Entry, Property::Gender, &entry.headword.get(&Property::Gender))?;
        }
        for (property, value) in sense.values() {
            if matches!(property, Property::Label | Property::Note | Property::Own(_)) {
                self.field(Level::Sense, property, &value)?;
            }
        }
        for (property, value) in term.into_iter().flat_map(Term::values) {
            if !matches!(property, Property::Status | Property::Note) {
                self.field(Level::Translation, property, &value)?;
            }
        }
        self.forms("note", &[], to, term.map_or("", |term| &term.note))?;
        self.forms("note", &[("type", "source")], from, &sense.source)?;
        translation
            .iter()
            .flat_map(|found| &found.examples)
            .try_for_each(|found| self.example(found, false))?;
        sense
            .examples
            .iter()
            .filter(|_| is_first)
            .try_for_each(|found| self.example(found, true))?;
        self.xml.close()
    }

    /// The headword's part of speech and gender. Where it has no part of speech, the translation's
    /// is the best guess that FieldWorks can be given.
    fn grammatical_info(&mut self, headword: &Term, translation: Option<&Term>) -> Result<()> {
        let guessed = translation.and_then(|term| term.part_of_speech);
        let Some(part_of_speech) = headword.part_of_speech.or(guessed) else {
            return Ok(());
        };
        let mut name = part_of_speech.name().to_owned();
        name[..1].make_ascii_uppercase();
        let gender = headword.gender.map(|gender| ("gender", gender.name()));
        let guess =
            headword.part_of_speech.is_none().then_some((APPLIES_TO, Level::Translation.name()));
        let traits = gender.into_iter().chain(guess);
        let traits: String = traits
            .map(|(name, value)| format!(r#"<trait name="{name}" value="{value}"/>"#))
            .collect();
        self.xml.markup("grammatical-info", &[("value", &name)], traits)
    }

    fn example(&mut self, example: &Example, is_of_sense: bool) -> Result<()> {
        let Lexicon { from, to, .. } = *self.lexicon;
        self.xml.open("example", &[("source", &example.origin)])?;
        if !example.source.is_empty() {
            let text = format_args!("<text>{}</text>", Escaped(&example.source));
            self.xml.markup("form", &[("lang", from.as_str())], text)?;
        }
        self.forms("translation", &[], to, &example.target)?;
        if is_of_sense {
            self.xml.empty("trait", &[("name", APPLIES_TO), ("value", Level::Sense.name())])?;
        }
        for (name, value) in &example.fields {
            self.forms("field", &[("type", name)], from, value)?;
        }
        self.xml.close()
    }

    /// Writes the traits that have a value.
    fn traits(&mut self, traits: Attributes<'_>) -> Result<()> {
        let mut given = traits.iter().filter(|(_, value)| !value.is_empty());
        given.try_for_each(|&(name, value)| {
            self.xml.empty("trait", &[("name", name), ("value", value)])
        })
    }

    fn variant(&mut self, text: &str, kind: &str) -> Result<()> {
        let mut content = form(self.lexicon.from, text);
        if content.is_empty() {
            return Ok(());
        } else if !kind.is_empty() {
            content += &format!(r#"<trait name="{VARIANT_TYPE}" value="{kind}"/>"#);
        }
        self.xml.markup("variant", &[], content)
    }

    fn field(&mut self, level: Level, property: Property, value: &str) -> Result<()> {
        let language =
            if level == Level::Translation { self.lexicon.to } else { self.lexicon.from };
        let name = Field::new(level, property).name(&self.lexicon.fields);
        self.forms("field", &[("type", &name)], language, value)
    }

    /// Writes an element that holds a text in one language, unless the text is empty.
    fn forms(
        &mut self,
        element: &str,
        attributes: Attributes<'_>,
        language: Lang,
        text: &str,
    ) -> Result<()> {
        if text.is_empty() {
            Ok(())
        } else {
            self.xml.markup(element, attributes, form(language, text))
        }
    }
}
