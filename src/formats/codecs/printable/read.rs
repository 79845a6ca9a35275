//! Reads a printable dictionary back: a unit for each sense, by the classes of its elements.

use crate::Result;
use crate::formats::io::xml::{Node, Xml};
use crate::formats::model::detail::{Key, Scope, Structure, UnitExample};
use crate::formats::model::entry::{Field, Level, Property, join_list};
use crate::formats::model::unit::{Role, Units};

pub fn read(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    while xml.next_start()? {
        if xml.tag.get("class") != "entry" {
            continue;
        }
        let entry = xml.node()?;
        let senses: Vec<_> =
            entry.children.iter().filter(|child| class(child) == "sense").collect();
        for sense in senses.iter().map(Some).chain(senses.is_empty().then_some(None)) {
            read_headword(&entry, units)?;
            sense.into_iter().try_for_each(|sense| read_values(sense, Scope::Concept, units))?;
            units.emit()?;
        }
    }
    Ok(())
}

/// The first of an element's classes.
fn class(node: &Node) -> String {
    node.tag.get("class").split(' ').next().unwrap_or_default().to_owned()
}

fn read_headword(entry: &Node, units: &mut Units<'_>) -> Result<()> {
    // Our first release had the headword straight in the entry.
    let term = entry.children.iter().find(|child| class(child) == "term").unwrap_or(entry);
    let Some(headword) = term.children.iter().find(|child| class(child) == "headword") else {
        return Ok(());
    };
    let column = units.column(&headword.tag.language(), Role::Unknown)?;
    units.unit.push(column, &headword.text());
    units.unit.headword_column = Some(column);
    units.unit.record(Scope::Concept, Structure::Homograph, entry.tag.get("id"));
    for reference in entry.children.iter().filter(|child| class(child) == "reference") {
        let property = Property::named(&reference.tag.get("rel"));
        units.unit.record(Scope::Language(column), property, join_list([reference.text()]));
    }
    read_values(term, Scope::Language(column), units)
}

/// Records what the children of `node` say of `scope`.
fn read_values(node: &Node, mut scope: Scope, units: &mut Units<'_>) -> Result<()> {
    for child in &node.children {
        let text = child.exact_text();
        match (class(child).as_str(), property(child)) {
            ("pair", _) => read_values(child, scope, units)?,
            ("target", _) => {
                let column = units.column(&child.tag.language(), Role::Unknown)?;
                let Some(cell) = units.unit.push_term(column, &text) else { return Ok(()) };
                scope = Scope::Term(cell);
            }
            ("example", _) => read_example(child, scope, units)?,
            ("number", _) => units.unit.record(scope, Structure::SenseNumber, text),
            (_, Some(property @ (Property::Definition | Property::TargetDefinition))) => {
                if property == Property::TargetDefinition {
                    units.unit.target_column =
                        Some(units.column(&child.tag.language(), Role::Unknown)?);
                }
                units.unit.record(scope, Key::Field(Field::new(Level::Sense, property)), text);
            }
            (_, Some(property)) if child.name() == "abbr" => {
                units.unit.record(scope, property, child.tag.get("title"))
            }
            (_, Some(property)) if property.is_list() => {
                units.unit.record(scope, property, join_list([text]))
            }
            (_, Some(property)) => units.unit.record(scope, property, text),
            _ => {}
        }
    }
    Ok(())
}

/// The property whose value the element holds, if it holds one.
fn property(node: &Node) -> Option<Property> {
    match Property::named(&class(node)) {
        Property::Own(class) => {
            (class == "field").then(|| Property::Own(node.tag.get("title").into()))
        }
        built_in => Some(built_in),
    }
}

fn read_example(example: &Node, scope: Scope, units: &mut Units<'_>) -> Result<()> {
    let term = if let Scope::Term(cell) = scope { Some(cell) } else { None };
    let mut found = UnitExample { term, ..UnitExample::default() };
    for child in example.children.iter().filter(|child| class(child) != "name") {
        if let Some(property) = property(child) {
            found.values.push((property, child.exact_text()));
            continue;
        }
        let column = units.column(&child.tag.language(), Role::Unknown)?;
        if Some(column) != units.unit.headword_column {
            units.unit.target_column = Some(column);
        }
        found.sentences.push((column, child.exact_text()));
    }
    units.unit.examples.push(found);
    Ok(())
}
