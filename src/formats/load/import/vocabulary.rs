//! Remembers what each field name of a file means, and the own fields that the file declares.

use foldhash::HashMap;

use crate::formats::common::field_names::{Meaning, meaning, side_and_meaning};
use crate::formats::common::lexicon_table::Column;
use crate::formats::model::entry::{FieldDefinition, Level};

/// What the heading of a table's column means.
#[derive(Clone)]
pub enum Heading {
    /// It heads a column of our own tables.
    Ours(Column),
    /// It is another tool's, and may name the level of the side that it is about.
    Other(Option<Level>, Meaning),
}

#[derive(Default)]
pub struct Vocabulary {
    /// In the file's own direction.
    pub declared: Vec<FieldDefinition>,
    headings: HashMap<String, Heading>,
    names: HashMap<String, Meaning>,
}

impl Vocabulary {
    pub fn declare(&mut self, declaration: &str) {
        let is_new = |field: &FieldDefinition| {
            self.declared
                .iter()
                .all(|known| (known.level, &known.name) != (field.level, &field.name))
        };
        let field = FieldDefinition::from_declaration(declaration);
        if let Some(field) = field.filter(|field| field.check().is_ok() && is_new(field)) {
            self.declared.push(field);
            self.headings.clear();
        }
    }

    pub fn heading(&mut self, name: &str) -> Heading {
        if let Some(known) = self.headings.get(name) {
            return known.clone();
        }
        let heading = Column::headed(name, &self.declared).map_or_else(
            || {
                let (level, meaning) = side_and_meaning(name);
                Heading::Other(level, meaning)
            },
            Heading::Ours,
        );
        self.headings.insert(name.to_owned(), heading.clone());
        heading
    }

    pub fn meaning(&mut self, name: &str) -> Meaning {
        if let Some(known) = self.names.get(name) {
            return known.clone();
        }
        self.names.entry(name.to_owned()).or_insert_with(|| meaning(name)).clone()
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.declared.iter().any(|field| field.name == name)
    }
}
