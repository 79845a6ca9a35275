//! Reads the data categories of a termbase in XML. TBX and MultiTerm's XML have them alike: on a
//! concept, a language or a term, as typed elements that may stand in groups with their sources.

use crate::formats::common::field_names::{Meaning, meaning};
use crate::formats::io::xml::Node;
use crate::formats::model::detail::{Key, Scope, UnitExample};
use crate::formats::model::entry::{Property, Relation};
use crate::formats::model::unit::Unit;

/// The name of an element's data category, be it a type (DCA) or the element's own name (DCT).
pub fn category(node: &Node) -> String {
    let kind = node.tag.get("type");
    if kind.is_empty() || node.name() == "note" {
        node.name().to_owned()
    } else {
        kind.into_owned()
    }
}

/// An element's text. A lone dash is some tools' way to leave a field empty.
fn value(node: &Node) -> String {
    let (text, target) = (node.text(), node.tag.get("target"));
    match text.as_str() {
        "-" => String::new(),
        _ if node.name() != "xref" || target.is_empty() || text == target => text,
        "" => target.into_owned(),
        _ => format!("{text} <{target}>"),
    }
}

/// Records a data category or a group of them. `column` is the language that it stands under.
pub fn read_category(node: &Node, scope: Scope, column: Option<usize>, unit: &mut Unit) {
    match node.name() {
        "term" | "concept" | "language" => {}
        "termCompList" => unit.record(scope, Key::Unsupported(category(node)), "present"),
        "transacGrp" => read_transaction(node, scope, unit),
        "termGrp" => {
            node.children.iter().for_each(|child| read_category(child, scope, column, unit))
        }
        name if name.ends_with("Grp") => read_group(node, scope, column, unit),
        "ref" if !node.tag.get("target").is_empty() && node.text().is_empty() => {
            unit.record(scope, Key::Link(Relation::SeeAlso), node.tag.get("target"));
        }
        _ => unit.record(scope, category(node).as_str(), value(node)),
    }
}

/// A group's first element is what the group is about, and the others describe that.
fn read_group(group: &Node, scope: Scope, column: Option<usize>, unit: &mut Unit) {
    let Some(head) = group.children.first() else { return };
    let about = meaning(&category(head));
    let is_source = |node: &Node| meaning(&category(node)) == Meaning::Property(Property::Source);
    let sources: Vec<_> = group.children[1..]
        .iter()
        .map(|child| {
            child.children.first().filter(|_| child.name().ends_with("Grp")).unwrap_or(child)
        })
        .map(|child| is_source(child).then(|| value(child)))
        .collect();
    let mut is_source_kept = true;
    match (about, column) {
        (Meaning::Context, Some(column)) => unit.examples.push(UnitExample {
            sentences: vec![(column, value(head))],
            term: if let Scope::Term(cell) = scope { Some(cell) } else { None },
            values: sources.iter().flatten().map(|text| (Property::Source, text.clone())).collect(),
        }),
        (Meaning::Property(Property::Definition), _) => {
            read_category(head, scope, column, unit);
            sources.iter().flatten().for_each(|text| unit.record(scope, Property::Source, text));
        }
        _ => {
            read_category(head, scope, column, unit);
            is_source_kept = false;
        }
    }
    for (child, source) in group.children[1..].iter().zip(&sources) {
        if source.is_none() || !is_source_kept {
            read_category(child, scope, column, unit);
        }
    }
}

/// Records who made or changed something, and when, as one value.
fn read_transaction(group: &Node, scope: Scope, unit: &mut Unit) {
    let Some(transaction) = group.first("transac") else { return };
    // TBX has the kind as the element's text. MultiTerm has it as the type, and a person as the text.
    let (kind, person) = match category(transaction).as_str() {
        "transactionType" | "terminologyManagementTransactions" | "transac" => {
            (transaction.text(), None)
        }
        kind => (kind.to_owned(), Some(transaction.text())),
    };
    let others = group.children.iter().filter(|child| child.name() != "transac").map(Node::text);
    let parts: Vec<_> = person.into_iter().chain(others).filter(|part| !part.is_empty()).collect();
    unit.record(scope, kind.as_str(), parts.join(", "));
}
