//! Collects what an export format could not carry, as sentences for the user.

use super::entry::{Level, Lexicon, Row};
use super::naming::naming;

/// A sentence names at most so many pairs.
const MOST_NAMED: usize = 3;

/// What a format could not carry, in sentences.
#[derive(Default)]
pub struct Losses {
    pub sentences: Vec<String>,
}

impl Losses {
    /// Says `what` happened to the rows that pass `test`, if there are any, and names the first.
    pub fn add(&mut self, lexicon: &Lexicon, what: &str, mut test: impl FnMut(Row<'_>) -> bool) {
        let name = |row: Row<'_>| match row.target() {
            "" => row.entry.headword.text.clone(),
            target => format!("{} → {target}", row.entry.headword.text),
        };
        self.name(what, lexicon.rows().filter(|&row| test(row)).map(name));
    }

    /// Says `what` happened to some things, if there are any, and names the first.
    pub fn name(&mut self, what: &str, names: impl Iterator<Item = String>) {
        self.sentences.extend(naming(what, MOST_NAMED, names));
    }

    /// Says `what` happened to the rows in which some text has a character that passes `test`.
    pub fn of_characters(&mut self, lexicon: &Lexicon, what: &str, test: fn(char) -> bool) {
        self.add(lexicon, what, |row| any_text(row, |text| text.contains(test)));
    }

    pub fn of_line_breaks(&mut self, lexicon: &Lexicon) {
        self.of_characters(lexicon, "Tabs and line breaks became spaces", |c| {
            matches!(c, '\t' | '\n')
        });
    }

    /// For a plain table, in which an own field is a column and no more.
    pub fn of_field_definitions(&mut self, lexicon: &Lexicon) {
        let changed = (lexicon.fields.iter())
            .filter(|field| field.level != Level::Translation || !field.choices.is_empty());
        self.name(
            "The format has no room for the levels and pick lists of own fields",
            changed.map(|field| field.name.clone()),
        );
    }
}

/// Whether any of the texts in a row passes `test`.
fn any_text(row: Row<'_>, test: impl Fn(&str) -> bool) -> bool {
    let translation = row.translation.map(|translation| &translation.term);
    let mut terms = translation.into_iter().chain([&row.entry.headword]);
    terms.any(|term| test(&term.text) || term.values().any(|(_, value)| test(&value)))
        || row.entry.references.iter().any(|reference| test(&reference.headword))
        || row.sense.is_some_and(|sense| sense.values().any(|(_, value)| test(&value)))
        || row.examples().any(|example| {
            test(&example.source)
                || test(&example.target)
                || example.values().any(|(_, value)| test(&value))
        })
}
