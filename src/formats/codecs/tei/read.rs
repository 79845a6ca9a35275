//! Reads a TEI dictionary: a unit for each sense, with the entry's headwords and all that the sense
//! inherits from the entry and from the senses around it.

use super::{FIELD, FIELD_DECLARATION, PRODUCER, STORED_ID};
use crate::Result;
use crate::formats::common::field_names::{own_field, relation};
use crate::formats::io::xml::{Node, Xml};
use crate::formats::model::detail::{Key, Scope, Structure, UnitExample};
use crate::formats::model::entry::{Property, UsageStatus, join_list};
use crate::formats::model::unit::{Role, Units};

struct Reader<'a, 'b> {
    units: &'a mut Units<'b>,
    /// Whether we wrote the file. Its texts are then exact, and its variants are no headwords.
    is_ours: bool,
}

/// The language tags that hold where an element names none.
#[derive(Clone, Default)]
struct Languages {
    source: String,
    target: String,
}

/// What the senses of an entry share.
struct Context<'a> {
    entry: &'a Node,
    /// Each with its column.
    headwords: &'a [(usize, String)],
    languages: &'a Languages,
    /// What the entry and the senses around a sense say, once it has been read.
    inherited: Vec<(Key, String)>,
    number: Option<u32>,
}

pub fn read(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    let (mut reader, mut languages) = (Reader { units, is_ours: false }, Languages::default());
    while xml.next_start()? {
        match (xml.tag.name(), &*xml.tag.get("role")) {
            ("language", "sourceLanguage" | "objectLanguage") => {
                languages.source = xml.tag.get("ident").into()
            }
            ("language", "targetLanguage") => languages.target = xml.tag.get("ident").into(),
            ("note", _) if xml.tag.get("type") == "producer" => {
                reader.is_ours = xml.node()?.text() == PRODUCER
            }
            ("note", _) if xml.tag.get("type") == FIELD_DECLARATION => {
                reader.units.unit.record(Scope::Concept, Key::Declaration, xml.node()?.text());
            }
            ("entry" | "entryFree", _) => reader.entry(&xml.node()?, &languages)?,
            _ => {}
        }
    }
    Ok(())
}

/// The language that `node` names, or else `default`.
fn language(node: &Node, default: &str) -> String {
    Some(node.tag.language())
        .filter(|named| !named.is_empty())
        .map_or_else(|| default.to_owned(), Into::into)
}

fn is_translation(node: &Node) -> bool {
    node.name() == "trans"
        || node.name() == "cit"
            && matches!(&*node.tag.get("type"), "trans" | "translation" | "translationEquivalent")
}

fn is_example(node: &Node) -> bool {
    node.name() == "eg"
        || node.name() == "cit" && matches!(&*node.tag.get("type"), "example" | "colloc")
}

fn is_sense(node: &Node) -> bool {
    matches!(node.name(), "sense" | "hom")
}

fn is_spelling(node: &Node) -> bool {
    matches!(node.name(), "orth" | "quote" | "tr")
}

fn stored_id(node: &Node) -> String {
    node.tag.get("xml:id").strip_prefix(STORED_ID).unwrap_or_default().to_owned()
}

impl Reader<'_, '_> {
    fn entry(&mut self, entry: &Node, outer: &Languages) -> Result<()> {
        let entry_language = language(entry, &outer.source);
        let written: Vec<_> =
            entry.all("form").flat_map(|form| self.spellings(form, &entry_language)).collect();
        // FreeDict may give the entry the language of its translations, and the form its own.
        let names_target = written.first().is_some_and(|(first, _)| *first != entry_language);
        let target =
            if names_target { language(entry, &outer.target) } else { outer.target.clone() };
        let languages = Languages { source: entry_language, target };
        let headwords: Vec<_> = (written.iter())
            .map(|(language, word)| Ok((self.units.column(language, Role::Source)?, word.text())))
            .collect::<Result<_>>()?;
        let mut context = Context {
            entry,
            headwords: &headwords,
            languages: &languages,
            inherited: Vec::new(),
            number: None,
        };
        let inner = entry.find(&|node| matches!(node.name(), "entry" | "re"));
        if self.sense(entry, &mut context)? == 0 && (inner.is_empty() || self.is_ours) {
            self.start_unit(entry, &context);
            self.units.emit()?;
        }
        inner.into_iter().try_for_each(|inner| self.entry(inner, &languages))
    }

    /// Emits a sense and those in it, and counts the units. An entry is its own outermost sense.
    fn sense(&mut self, sense: &Node, context: &mut Context<'_>) -> Result<usize> {
        let (outer_values, outer_number) = (context.inherited.len(), context.number);
        if sense.name() == "sense" {
            context.number = context.number.or(sense.tag.get("n").parse().ok());
        }
        let is_entry = std::ptr::eq(sense, context.entry);
        let has_inner = sense.children.iter().any(is_sense);
        let has_meaning =
            sense.children.iter().any(|child| is_translation(child) || child.name() == "def");
        let is_unit = has_meaning || !(is_entry || has_inner);
        // An entry's values are the headword's. Of a sense's, only the grammar is.
        let mut own_values = Vec::new();
        for child in &sense.children {
            let is_headwords =
                is_entry || !is_unit || matches!(child.name(), "gramGrp" | "xr" | "form");
            self.values(child, if is_headwords { &mut context.inherited } else { &mut own_values });
        }
        let mut count = 0;
        if is_unit {
            self.start_unit(sense, context);
            own_values
                .into_iter()
                .for_each(|(key, value)| self.units.unit.record(Scope::Concept, key, value));
            self.meanings(sense, context)?;
            self.units.emit()?;
            count += 1;
        }
        for inner in sense.children.iter().filter(|child| is_sense(child)) {
            count += self.sense(inner, context)?;
        }
        if !is_entry {
            context.inherited.truncate(outer_values);
            context.number = outer_number;
        }
        Ok(count)
    }

    fn start_unit(&mut self, sense: &Node, context: &Context<'_>) {
        let unit = &mut self.units.unit;
        let mut columns = Vec::new();
        for (column, text) in context.headwords {
            unit.push(*column, text);
            columns.push(*column);
        }
        columns.dedup();
        unit.headword_column = columns.first().copied().filter(|_| columns.len() == 1);
        for &column in &columns {
            for (key, value) in &context.inherited {
                unit.record(Scope::Language(column), key.clone(), value);
            }
        }
        unit.record(Scope::Concept, Structure::EntryId, stored_id(context.entry));
        unit.record(Scope::Concept, Structure::Homograph, context.entry.tag.get("n"));
        if let Some(number) = context.number {
            unit.record(Scope::Concept, Structure::SenseNumber, number.to_string());
        }
        if is_sense(sense) {
            unit.record(Scope::Concept, Structure::SenseId, stored_id(sense));
        }
    }

    /// Adds a sense's translations, definitions and examples. Where another tool's sense has no
    /// translation, its definitions stand in, unless they are in the headword's language.
    fn meanings(&mut self, sense: &Node, context: &Context<'_>) -> Result<()> {
        let Languages { source, target } = context.languages;
        let outside_examples = sense.find(&|node| is_translation(node) || is_example(node));
        let is_translated = self.is_ours || outside_examples.into_iter().any(is_translation);
        let headword_column = context.headwords.first().map(|&(column, _)| column);
        // An example follows the translation that it shows.
        let mut shown = None;
        for child in &sense.children {
            let words = match child.name() {
                "def" if is_translated => {
                    let (named, text) = (child.tag.language(), self.text(child));
                    let column = if named.is_empty() {
                        None
                    } else {
                        Some(self.units.column(&named, Role::Target)?)
                    };
                    if named != **source {
                        self.units.unit.target_column = column.or(self.units.unit.target_column);
                    }
                    self.units.unit.record(
                        column.map_or(Scope::Concept, Scope::Language),
                        Property::Definition,
                        text,
                    );
                    continue;
                }
                "def" => vec![(language(child, target), child)],
                _ if is_translation(child) => self.spellings(child, target),
                _ if is_example(child) => {
                    let term = shown.filter(|_| child.tag.get("corresp").is_empty());
                    self.example(child, headword_column, term, target)?;
                    continue;
                }
                _ => continue,
            };
            let mut values = vec![(Structure::TranslationId.into(), stored_id(child))];
            if is_translation(child) {
                child.children.iter().for_each(|part| self.values(part, &mut values));
            }
            for (at, (language, word)) in words.into_iter().enumerate() {
                let column = self.units.column(&language, Role::Target)?;
                let unit = &mut self.units.unit;
                if context.headwords.iter().any(|&(headword, _)| headword == column) {
                    unit.record(Scope::Language(column), Property::Definition, word.text());
                } else if let Some(cell) = unit.push_term(column, &word.text()) {
                    values.iter().for_each(|(key, value)| {
                        unit.record(Scope::Term(cell), key.clone(), value)
                    });
                    shown = if at == 0 { Some(cell) } else { shown };
                }
            }
        }
        Ok(())
    }

    fn example(
        &mut self,
        example: &Node,
        source: Option<usize>,
        term: Option<usize>,
        target: &str,
    ) -> Result<()> {
        let mut found = UnitExample { term, ..UnitExample::default() };
        for child in &example.children {
            match (child.name(), child.first("quote")) {
                ("quote" | "q", _) => {
                    found.sentences.extend(source.map(|column| (column, self.text(child))))
                }
                ("cit", Some(quote)) => {
                    let column = self
                        .units
                        .column(&language(quote, &language(child, target)), Role::Target)?;
                    self.units.unit.target_column.get_or_insert(column);
                    found.sentences.push((column, self.text(quote)));
                }
                ("bibl", _) => found.values.push((Property::Source, self.text(child))),
                ("note", _) if child.tag.get("type") == FIELD => {
                    found.values.push((own_field(&child.tag.get("n")), self.text(child)));
                }
                (name, _) => found.values.push((own_field(name), self.text(child))),
            }
        }
        self.units.unit.examples.push(found);
        Ok(())
    }

    /// Gathers what an element says of the term or the sense that it stands in.
    fn values(&self, node: &Node, values: &mut Vec<(Key, String)>) {
        let kind = node.tag.get("type");
        let key: Key = match (node.name(), &*kind) {
            _ if is_sense(node)
                || is_translation(node)
                || is_example(node)
                || is_spelling(node) =>
            {
                return;
            }
            ("def" | "entry" | "re" | "pc" | "num" | "lb" | "pb", _) => return,
            ("form", _) => {
                let property = self.form_property(node);
                for child in &node.children {
                    match &property {
                        Some(property) if is_spelling(child) => {
                            let text = if property.is_list() {
                                join_list([child.text()])
                            } else {
                                child.text()
                            };
                            values.push((property.clone().into(), text));
                        }
                        Some(_) => values.push((
                            Key::Unsupported(format!("{} of a form", child.name())),
                            child.text(),
                        )),
                        None => self.values(child, values),
                    }
                }
                return;
            }
            ("gramGrp", _) => {
                return node.children.iter().for_each(|child| self.values(child, values));
            }
            ("xr", kind) => {
                let key = relation(kind)
                    .map_or_else(|| kind.into(), |known| Key::from(Property::References(known)));
                let references =
                    node.all("ref").map(|found| (key.clone(), join_list([found.text()])));
                return values.extend(references);
            }
            ("pos", _) | ("gram", "pos") => Property::PartOfSpeech.into(),
            ("gen", _) | ("gram", "gender" | "gen") => Property::Gender.into(),
            ("usg", "domain" | "dom") => Property::Subject.into(),
            ("usg", "hint") if self.is_ours => Property::Label.into(),
            ("usg", "normativity") if node.text().parse::<UsageStatus>().is_ok() => {
                Property::Status.into()
            }
            ("usg", "") => "usage".into(),
            ("note", FIELD) if self.is_ours => Key::written_by_us(&node.tag.get("n")),
            ("note", "source") | ("bibl", _) => Property::Source.into(),
            ("note", _) => Property::Note.into(),
            ("pron", _) => "pronunciation".into(),
            ("etym", _) => "etymology".into(),
            (name, "") => name.into(),
            (_, kind) => kind.into(),
        };
        values.push((key, self.text(node)));
    }

    /// The property that a form's spellings are, unless they are terms in their own right.
    fn form_property(&self, form: &Node) -> Option<Property> {
        match &*form.tag.get("type") {
            kind if kind.starts_with("infl") || kind == "paradigm" => {
                Some(Property::InflectedForms)
            }
            "variant" if self.is_ours => Some(Property::Variants),
            "abbreviation" if self.is_ours => Some(Property::Abbreviation),
            _ => None,
        }
    }

    /// The terms in a form or a translation, and in the forms within it, each with its language.
    fn spellings<'n>(&self, form: &'n Node, outer: &str) -> Vec<(String, &'n Node)> {
        if self.form_property(form).is_some() {
            return Vec::new();
        }
        let form_language = language(form, outer);
        let words = form.children.iter().filter(|child| is_spelling(child));
        (words.map(|word| (language(word, &form_language), word)))
            .chain(form.all("form").flat_map(|inner| self.spellings(inner, &form_language)))
            .collect()
    }

    fn text(&self, node: &Node) -> String {
        if self.is_ours { node.exact_text() } else { node.text() }
    }
}
