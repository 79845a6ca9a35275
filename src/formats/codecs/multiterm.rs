//! Reads the XML that Trados MultiTerm exports (`mtf`): a unit for each concept, with its fields.

use crate::Result;
use crate::formats::common::termbase::read_category;
use crate::formats::io::xml::{Node, Xml};
use crate::formats::model::detail::{Scope, Structure};
use crate::formats::model::format::{Reader, Reading};
use crate::formats::model::language_names;
use crate::formats::model::unit::{Role, Units};

pub const READER: Reader = Reader {
    name: "a MultiTerm termbase",
    extensions: &[],
    reading: Reading::Xml { recognises: |head| head.root == "mtf", read },
};

fn read(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    while xml.next_start()? {
        if xml.tag.name() != "conceptGrp" {
            continue;
        }
        for child in &xml.node()?.children {
            match child.name() {
                "languageGrp" => read_language(child, units)?,
                "concept" if !child.text().is_empty() => {
                    let id = format!("c{}", child.text());
                    units.unit.record(Scope::Concept, Structure::Concept, &id);
                }
                // Whether it is an entry of the default class says nothing about the words.
                "system" => {}
                _ => read_category(child, Scope::Concept, None, &mut units.unit),
            }
        }
        units.emit()?;
    }
    Ok(())
}

fn read_language(group: &Node, units: &mut Units<'_>) -> Result<()> {
    let tag = group.first("language").map(|language| &language.tag);
    let code = tag.map(|tag| match (tag.language(), tag.get("type")) {
        (code, name) if code.is_empty() => {
            language_names::whole(&name, units.expected).map_or(name.into_owned(), String::from)
        }
        (code, _) => code.into_owned(),
    });
    let column = units.column(&code.unwrap_or_default(), Role::Unknown)?;
    let unit = &mut units.unit;
    for child in &group.children {
        if child.name() != "termGrp" {
            read_category(child, Scope::Language(column), Some(column), unit);
        } else if let Some(cell) =
            child.first("term").and_then(|term| unit.push_term(column, &term.text()))
        {
            read_category(child, Scope::Term(cell), Some(column), unit);
        }
    }
    Ok(())
}
