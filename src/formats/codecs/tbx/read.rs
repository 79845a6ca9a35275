//! Reads TBX of any version and style.
//!
//! A concept from another tool is one unit. One that we wrote is a unit for each of its headwords,
//! as each has its own sense number, ids and examples.

use std::collections::BTreeMap;

use super::marks::{self, ExampleMark, FIELD_DECLARATION, HeadwordMark, PRODUCER};
use crate::Result;
use crate::formats::common::termbase::{category, read_category};
use crate::formats::io::xml::{Node, Xml};
use crate::formats::model::detail::{Key, Scope, Structure, UnitExample};
use crate::formats::model::entry::{Property, Relation, join_list};
use crate::formats::model::unit::{Role, Unit, Units};

fn is_language(node: &Node) -> bool {
    matches!(node.name(), "langSet" | "langSec")
}

fn is_term(node: &Node) -> bool {
    matches!(node.name(), "tig" | "ntig" | "termSec")
}

fn term_text(section: &Node) -> String {
    section.find(&|node| node.name() == "term").first().map(|term| term.text()).unwrap_or_default()
}

pub fn read(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    let mut is_ours = false;
    while xml.next_start()? {
        match xml.tag.name() {
            "sourceDesc" => is_ours = xml.node()?.text() == PRODUCER,
            "p" if is_ours => {
                let text = xml.node()?.text();
                let declaration = text.strip_prefix(FIELD_DECLARATION).unwrap_or_default();
                units.unit.record(Scope::Concept, Key::Declaration, declaration);
            }
            "termEntry" | "conceptEntry" | "entry" => {
                let concept = xml.node()?;
                let sections = concept.find(&is_term);
                let ids: Vec<_> = sections.iter().map(|section| section.tag.get("id")).collect();
                let headwords: Vec<_> =
                    ids.iter().filter_map(|id| HeadwordMark::parse(id)).collect();
                if headwords.is_empty() || headwords.len() > MOST_HEADWORDS {
                    read_concept(&concept, is_ours, units)?;
                } else {
                    headwords.iter().try_for_each(|mark| read_sense(&concept, mark, units))?;
                }
            }
            _ => {}
        }
    }
    Ok(())
}

/// A concept is read once for each headword, so one with more is read as another tool's.
const MOST_HEADWORDS: usize = 200;

/// Reads a concept of another tool, or of our first release if `is_ours`.
fn read_concept(concept: &Node, is_ours: bool, units: &mut Units<'_>) -> Result<()> {
    let id = concept.tag.get("id");
    for child in &concept.children {
        if !is_language(child) {
            let scope = language_scope(child, units)?.unwrap_or(Scope::Concept);
            read_category(child, scope, None, &mut units.unit);
            continue;
        }
        let column = units.column(&child.tag.language(), Role::Unknown)?;
        let unit = &mut units.unit;
        for section in &child.children {
            if !is_term(section) {
                read_category(section, Scope::Language(column), Some(column), unit);
            } else if let Some(cell) = unit.push_term(column, &term_text(section)) {
                unit.record(Scope::Term(cell), Key::Anchor, section.tag.get("id"));
                for category in &section.children {
                    read_category(category, Scope::Term(cell), Some(column), unit);
                }
            }
        }
    }
    units.unit.record(Scope::Concept, Key::Anchor, &id);
    if is_ours {
        restore_first_release(&id, &mut units.unit);
    } else {
        units.unit.record(Scope::Concept, Structure::Concept, &id);
    }
    units.emit()
}

/// The language of a concept's definition that names one.
fn language_scope(node: &Node, units: &mut Units<'_>) -> Result<Option<Scope>> {
    let language = node.tag.language();
    if language.is_empty() || category(node) != "definition" {
        return Ok(None);
    }
    Ok(Some(Scope::Language(units.column(&language, Role::Unknown)?)))
}

/// Our first release wrote a sense's number in the concept's id and its label as the definition,
/// and gave the headword the source sides of all examples in the order of their target sides.
fn restore_first_release(id: &str, unit: &mut Unit) {
    let is_named = |key: &Key, wanted: &str| matches!(key, Key::Named(name) if name == wanted);
    if let Some((_, number)) = id.split_once("-sense") {
        unit.record(Scope::Concept, Structure::SenseNumber, number);
        let definitions =
            unit.details.iter_mut().filter(|detail| is_named(&detail.key, "definition"));
        definitions.for_each(|detail| detail.key = Property::Label.into());
    }
    let columns: Vec<usize> = unit.cells().map(|(column, _)| column).collect();
    let contexts = unit.details.extract_if(.., |detail| {
        is_named(&detail.key, "context") && matches!(detail.scope, Scope::Term(_))
    });
    let (sources, targets): (Vec<_>, Vec<_>) =
        contexts.partition(|detail| detail.scope == Scope::Term(0));
    for (source, target) in sources.into_iter().zip(targets) {
        let Scope::Term(cell) = target.scope else { continue };
        let sentences = vec![(columns[0], source.value), (columns[cell], target.value)];
        unit.examples.push(UnitExample { sentences, term: Some(cell), values: Vec::new() });
    }
}

/// Reads the sense that one headword has in a concept that we wrote.
fn read_sense(concept: &Node, headword: &HeadwordMark<'_>, units: &mut Units<'_>) -> Result<()> {
    let mut examples: BTreeMap<ExampleMark, UnitExample> = BTreeMap::new();
    let mut translations = Vec::new();
    for (at, language) in concept.children.iter().filter(|child| is_language(child)).enumerate() {
        let column = units.column(&language.tag.language(), Role::Unknown)?;
        if at == 0 {
            units.unit.headword_column = Some(column);
        }
        let mut term = None;
        for section in &language.children {
            let id = section.tag.get("id");
            if !is_term(section) {
                read_value(section, Scope::Language(column), Some(column), &mut units.unit);
            } else if id.starts_with(marks::VARIANT) {
                term.into_iter().for_each(|cell| read_variant(section, cell, &mut units.unit));
            } else {
                let is_another =
                    HeadwordMark::parse(&id).is_some_and(|mark| mark.position != headword.position);
                term = if is_another {
                    None
                } else {
                    units.unit.push_term(column, &term_text(section))
                };
                translations.extend(term.filter(|_| at > 0));
                read_term(section, term, column, &mut examples, units)?;
            }
        }
    }
    for child in concept.children.iter().filter(|child| !is_language(child)) {
        let mut scope = language_scope(child, units)?;
        if let Some(Scope::Language(column)) = scope {
            units.unit.target_column = Some(column);
        } else if category(child) == "definition" {
            scope = units.unit.headword_column.map(Scope::Language);
        }
        read_value(child, scope.unwrap_or(Scope::Concept), None, &mut units.unit);
    }
    let (unit, id) = (&mut units.unit, concept.tag.get("id"));
    if !id.starts_with(marks::PREFIX) {
        unit.record(Scope::Concept, Structure::Concept, &id);
    }
    headword.values.iter().for_each(|&(what, value)| unit.record(Scope::Concept, what, value));
    for &(at, id) in &headword.translation_ids {
        let cell = translations.get(at).into_iter();
        cell.for_each(|&cell| unit.record(Scope::Term(cell), Structure::TranslationId, id));
    }
    for (mark, example) in examples {
        if mark.is_shared || mark.sense.to_string() == headword.position {
            let term = mark.translation.checked_sub(1).and_then(|at| translations.get(at).copied());
            unit.examples.push(UnitExample { term, ..example });
        }
    }
    units.emit()
}

/// Records the values of a term, unless it has no `cell`, and gathers its contexts in any case.
fn read_term(
    section: &Node,
    cell: Option<usize>,
    column: usize,
    examples: &mut BTreeMap<ExampleMark, UnitExample>,
    units: &mut Units<'_>,
) -> Result<()> {
    for child in &section.children {
        let head = child.first("descrip").unwrap_or(child);
        let Some(mark) = ExampleMark::parse(&head.tag.get("id")) else {
            cell.into_iter().for_each(|cell| {
                read_value(child, Scope::Term(cell), Some(column), &mut units.unit)
            });
            continue;
        };
        let column = match head.tag.language() {
            language if language.is_empty() => column,
            language => {
                let column = units.column(&language, Role::Unknown)?;
                *units.unit.target_column.insert(column)
            }
        };
        let example = examples.entry(mark).or_default();
        example.sentences.push((column, head.exact_text()));
        for value in child.children.iter().filter(|value| matches!(value.name(), "admin" | "note"))
        {
            example.values.push(match named_note(value) {
                Some((name, value)) => (Property::named(&name), value),
                None if value.name() == "admin" => (Property::Source, value.exact_text()),
                None => (Property::Own("comment".to_owned()), value.exact_text()),
            });
        }
    }
    Ok(())
}

fn read_variant(section: &Node, cell: usize, unit: &mut Unit) {
    let text = term_text(section);
    if section.all("termNote").any(|note| note.text() == "abbreviation") {
        unit.record(Scope::Term(cell), Property::Abbreviation, text);
    } else {
        unit.record(Scope::Term(cell), Property::Variants, join_list([text]));
    }
}

/// The name and the value of a note that starts with a field's name.
fn named_note(note: &Node) -> Option<(String, String)> {
    let [name] = &note.children[..] else { return None };
    let value =
        name.tail.strip_prefix(':').filter(|_| note.name() == "note" && note.head.is_empty())?;
    Some((name.text(), value.trim().to_owned()))
}

/// Records a value that we wrote, with its line breaks.
fn read_value(node: &Node, scope: Scope, column: Option<usize>, unit: &mut Unit) {
    if let Some((name, value)) = named_note(node) {
        return unit.record(scope, Key::written_by_us(&name), value);
    }
    let key: Key = match (node.name(), category(node).as_str()) {
        ("ref", _) => {
            let see_also = Property::References(Relation::SeeAlso);
            return unit.record(scope, see_also, join_list([node.text()]));
        }
        (_, "partOfSpeech") => Property::PartOfSpeech.into(),
        (_, "grammaticalGender") => Property::Gender.into(),
        (_, "subjectField") => Property::Subject.into(),
        (_, "administrativeStatus") if !node.text().starts_with(['p', 'a', 'd']) => {
            "administrativeStatus".into()
        }
        (_, "administrativeStatus") => Property::Status.into(),
        ("descrip" | "admin" | "termNote" | "note", name) => name.into(),
        _ => return read_category(node, scope, column, unit),
    };
    unit.record(scope, key, node.exact_text());
}
