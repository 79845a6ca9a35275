//! Reads LIFT of any version: a unit for each sense or subsense, with the entry's headword.

use super::{
    ABBREVIATION, APPLIES_TO, FIELD_DECLARATION, INFLECTED_FORM, PRODUCER, SUBJECT, USAGE,
    VARIANT_TYPE,
};
use crate::Result;
use crate::formats::common::field_names::{own_field, relation};
use crate::formats::io::xml::{Node, Xml};
use crate::formats::model::detail::{Key, Scope, Structure, UnitExample};
use crate::formats::model::entry::{Id, Level, Property, UsageStatus, join_list};
use crate::formats::model::unit::{Role, Unit, Units};
use crate::text::tidy;

struct Reader<'a, 'b> {
    units: &'a mut Units<'b>,
    /// Whether we wrote the file, so that its texts are exact and its fields have our names.
    is_ours: bool,
}

pub fn read(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    let mut reader = Reader { units, is_ours: false };
    while xml.next_start()? {
        match xml.tag.name() {
            "lift" => reader.is_ours = xml.tag.get("producer") == PRODUCER,
            "field" => {
                let description = xml.node()?.text();
                let declaration = description.strip_prefix(FIELD_DECLARATION).unwrap_or_default();
                reader.units.unit.record(Scope::Concept, Key::Declaration, declaration);
            }
            "entry" => reader.entry(&xml.node()?)?,
            _ => {}
        }
    }
    Ok(())
}

fn trait_value(node: &Node, name: &str) -> String {
    let found = node.all("trait").find(|found| found.tag.get("name") == name);
    found.map(|found| found.tag.get("value").into_owned()).unwrap_or_default()
}

impl Reader<'_, '_> {
    fn entry(&mut self, entry: &Node) -> Result<()> {
        if !entry.tag.get("dateDeleted").is_empty() {
            self.units.skip("deleted entries");
            return Ok(());
        }
        // In each writing system, the citation form is the headword if there is one.
        let mut headwords =
            self.forms(entry.all("citation").flat_map(|found| found.all("form")), Role::Source)?;
        let cited: Vec<usize> = headwords.iter().map(|&(column, _)| column).collect();
        let lexemes = self
            .forms(entry.all("lexical-unit").flat_map(|found| found.all("form")), Role::Source)?;
        let (lexemes, uncited): (Vec<_>, Vec<_>) =
            lexemes.into_iter().partition(|(column, _)| cited.contains(column));
        headwords.extend(uncited);
        if headwords.is_empty() {
            self.units.skip("entries with no headword");
            return Ok(());
        }
        let headword = Headword { entry, forms: &headwords, lexemes: &lexemes };
        if entry.first("sense").is_none() {
            self.headword(&headword)?;
            return self.units.emit();
        }
        for (number, sense) in (1..).zip(entry.all("sense")) {
            let is_group = sense.first("subsense").is_some() && sense.first("gloss").is_none();
            // Our first release wrote a sense's translations as its subsenses.
            let group = (is_group && self.is_ours).then_some(Group { number, sense });
            self.sense(&headword, sense, group)?;
        }
        Ok(())
    }

    /// Starts a unit with what the entry says.
    fn headword(&mut self, headword: &Headword<'_>) -> Result<()> {
        let entry = headword.entry;
        for (column, text) in headword.forms {
            self.units.unit.push(*column, text);
        }
        // The headword may be in several writing systems, and what is said holds for each.
        let columns: Vec<usize> = headword.forms.iter().map(|&(column, _)| column).collect();
        let unit = &mut self.units.unit;
        unit.headword_column = columns.first().copied().filter(|_| columns.len() == 1);
        for lexeme @ (column, text) in headword.lexemes {
            if !headword.forms.contains(lexeme) {
                unit.record(Scope::Language(*column), "lexeme form", text);
            }
        }
        unit.record(Scope::Concept, Structure::EntryId, uuid(&entry.tag.get("guid")));
        unit.record(Scope::Concept, Structure::Homograph, entry.tag.get("order"));
        unit.record(Scope::Concept, Key::Anchor, entry.tag.get("id"));
        for child in &entry.children {
            match child.name() {
                "lexical-unit" | "citation" | "sense" => {}
                "variant" => self.variant(child)?,
                "field" if self.is_ours => self.value(child, Scope::Row),
                _ => columns.iter().for_each(|&column| self.value(child, Scope::Language(column))),
            }
        }
        Ok(())
    }

    fn variant(&mut self, variant: &Node) -> Result<()> {
        for (column, text) in self.forms(variant.all("form"), Role::Source)? {
            let (property, value) = match trait_value(variant, VARIANT_TYPE).as_str() {
                ABBREVIATION => (Property::Abbreviation, text),
                INFLECTED_FORM => (Property::InflectedForms, join_list([text])),
                _ => (Property::Variants, join_list([text])),
            };
            self.units.unit.record(Scope::Language(column), property, value);
        }
        Ok(())
    }

    fn sense(
        &mut self,
        headword: &Headword<'_>,
        sense: &Node,
        group: Option<Group<'_>>,
    ) -> Result<()> {
        let is_mere_group = sense.first("subsense").is_some()
            && sense.first("gloss").is_none()
            && (group.is_some() || sense.first("definition").is_none());
        if !is_mere_group {
            self.headword(headword)?;
            let glosses = self.meanings(headword, sense)?;
            self.sense_values(headword, sense, &glosses)?;
            if let Some(Group { number, sense }) = group {
                let label = sense.first("definition").map(Node::text).unwrap_or_default();
                self.units.unit.record(Scope::Concept, Structure::SenseNumber, number.to_string());
                self.units.unit.record(Scope::Concept, Property::Label, label);
            }
            self.units.emit()?;
        }
        sense.all("subsense").try_for_each(|subsense| self.sense(headword, subsense, group))
    }

    /// Adds the glosses and the definitions, and gives the cell and the column of each gloss. In a
    /// language that has no gloss, another tool's definition stands in.
    fn meanings(&mut self, headword: &Headword<'_>, sense: &Node) -> Result<Vec<Gloss>> {
        let mut texts = self.forms(sense.all("gloss"), Role::Target)?;
        let glossed: Vec<usize> = texts.iter().map(|&(column, _)| column).collect();
        let has_subsenses = sense.first("subsense").is_some();
        for (column, text) in
            self.forms(sense.all("definition").flat_map(|found| found.all("form")), Role::Target)?
        {
            let is_headwords = headword.forms.iter().any(|&(at, _)| at == column);
            self.units.unit.record(Scope::Language(column), Property::Definition, &text);
            if !is_headwords {
                self.units.unit.target_column = Some(column);
                if !(self.is_ours || has_subsenses || glossed.contains(&column)) {
                    texts.push((column, text));
                }
            }
        }
        let unit = &mut self.units.unit;
        let push = |(column, text): (usize, String)| {
            Some(Gloss { cell: unit.push_term(column, &text)?, column })
        };
        Ok(texts.into_iter().filter_map(push).collect())
    }

    fn sense_values(
        &mut self,
        headword: &Headword<'_>,
        sense: &Node,
        glosses: &[Gloss],
    ) -> Result<()> {
        let (id, unit) = (sense.tag.get("id"), &mut self.units.unit);
        let has_synonyms = glosses.windows(2).any(|two| two[0].column == two[1].column);
        unit.record(Scope::Concept, Key::Anchor, &id);
        if !glosses.is_empty() {
            unit.record(Scope::Concept, Structure::TranslationId, uuid(&id));
        }
        if has_synonyms {
            unit.record(Scope::Concept, Structure::Concept, uuid(&id));
        }
        for child in &sense.children {
            match child.name() {
                "gloss" | "definition" | "subsense" => {}
                "grammatical-info" => grammatical_info(child, headword, &mut self.units.unit),
                "example" => self.example(child, if has_synonyms { &[] } else { glosses })?,
                "field" if self.is_ours => self.value(child, Scope::Row),
                "note" if child.tag.get("type").is_empty() => self.value(child, Scope::Row),
                _ => self.value(child, Scope::Concept),
            }
        }
        Ok(())
    }

    /// An example belongs to the gloss of each language, or to the sense if there is no gloss.
    fn example(&mut self, example: &Node, glosses: &[Gloss]) -> Result<()> {
        let translated = self
            .forms(example.all("translation").flat_map(|found| found.all("form")), Role::Target)?;
        if let Some(&(column, _)) = translated.first() {
            self.units.unit.target_column.get_or_insert(column);
        }
        let mut sentences = self.forms(example.all("form"), Role::Source)?;
        sentences.extend(translated);
        let mut values = vec![(Property::Source, example.tag.get("source").into_owned())];
        for child in
            example.children.iter().filter(|child| matches!(child.name(), "field" | "note"))
        {
            let (kind, text) = (child.tag.get("type"), self.text(child));
            // FieldWorks repeats the source in a note.
            if kind != "reference"
                || child.name() != "note"
                || values[0] != (Property::Source, text.clone())
            {
                values.push((own_field(if kind.is_empty() { "comment" } else { &kind }), text));
            }
        }
        let is_of_sense = trait_value(example, APPLIES_TO) == Level::Sense.name();
        let example = UnitExample { sentences, term: None, values };
        if glosses.is_empty() || is_of_sense {
            self.units.unit.examples.push(example);
        } else {
            let each = glosses
                .iter()
                .map(|gloss| UnitExample { term: Some(gloss.cell), ..example.clone() });
            self.units.unit.examples.extend(each);
        }
        Ok(())
    }

    /// Records a note, a field, a trait, a relation or any other element of an entry or a sense.
    fn value(&mut self, node: &Node, scope: Scope) {
        let (kind, mut value) = (node.tag.get("type"), self.text(node));
        let key: Key = match (node.name(), &*kind) {
            ("note", "") => Property::Note.into(),
            ("note", "source") => Property::Source.into(),
            ("note" | "field", kind) => kind.into(),
            ("trait", _) => {
                value = node.tag.get("value").into_owned();
                match &*node.tag.get("name") {
                    SUBJECT => Property::Subject.into(),
                    USAGE if value.parse::<UsageStatus>().is_ok() => Property::Status.into(),
                    // This is the state of the work on a sense, and not its usage.
                    "status" => own_field("status").into(),
                    name if self.is_ours => {
                        Structure::named(name).map_or_else(|| name.into(), Key::from)
                    }
                    name => name.into(),
                }
            }
            ("relation", kind) => {
                value = node.tag.get("ref").into_owned();
                relation(kind)
                    .map_or_else(|| Key::Unsupported(format!("relation {kind}")), Key::Link)
            }
            ("illustration", _) => {
                value = node.tag.get("href").into_owned();
                "illustration".into()
            }
            (name @ ("pronunciation" | "etymology" | "reversal"), _) => name.into(),
            (name, _) => {
                value = "present".to_owned();
                Key::Unsupported(name.to_owned())
            }
        };
        self.units.unit.record(scope, key, value);
        for part in node
            .children
            .iter()
            .filter(|part| !matches!(part.name(), "form" | "gloss" | "text" | "span"))
        {
            self.units.unit.record(
                scope,
                Key::Unsupported(format!("{} of {}", part.name(), node.name())),
                "present",
            );
        }
    }

    /// The text of an element, or of its forms and glosses in all their languages.
    fn text(&self, node: &Node) -> String {
        let forms: Vec<_> =
            node.all("form").chain(node.all("gloss")).map(|form| self.text(form)).collect();
        match node.first("text") {
            _ if !forms.is_empty() => forms.join("; "),
            Some(text) if self.is_ours => text.exact_text(),
            Some(text) => text.text(),
            None if node.first("span").is_some() => node.text(),
            None => tidy(&node.head).into_owned(),
        }
    }

    /// The text of each form that has one, with its column.
    fn forms<'n>(
        &mut self,
        forms: impl Iterator<Item = &'n Node>,
        role: Role,
    ) -> Result<Vec<(usize, String)>> {
        let mut texts = Vec::new();
        for form in forms {
            let text = self.text(form);
            if !text.is_empty() {
                texts.push((self.units.column(&form.tag.language(), role)?, text));
            }
        }
        Ok(texts)
    }
}

/// An entry with its headword in each writing system.
struct Headword<'a> {
    entry: &'a Node,
    /// Each with its column.
    forms: &'a [(usize, String)],
    /// The lexeme forms that a citation form stands in for.
    lexemes: &'a [(usize, String)],
}

/// A sense whose subsenses are its translations.
#[derive(Clone, Copy)]
struct Group<'a> {
    number: u32,
    sense: &'a Node,
}

struct Gloss {
    cell: usize,
    column: usize,
}

/// The text if it is a UUID, as FieldWorks' ids are. Other ids are not kept.
fn uuid(text: &str) -> &str {
    if text.parse::<Id>().is_ok() { text } else { "" }
}

fn grammatical_info(info: &Node, headword: &Headword<'_>, unit: &mut Unit) {
    for &(column, _) in headword.forms {
        let scope = Scope::Language(column);
        if trait_value(info, APPLIES_TO).is_empty() {
            unit.record(scope, Property::PartOfSpeech, info.tag.get("value"));
        }
        for feature in info.all("trait").filter(|found| found.tag.get("name") != APPLIES_TO) {
            unit.record(scope, &*feature.tag.get("name"), feature.tag.get("value"));
        }
    }
}
