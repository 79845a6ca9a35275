//! Tells, field by field, what an import kept under another name and what it could not keep.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::formats::model::entry::{Field, Property};
use crate::formats::model::languages;
use crate::text::Lang;

/// What became of a value.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    /// It went into this field, which is one of the project's own if no built-in one fits.
    Field(Field),
    /// It is no value of the built-in pick list, and went into this own field.
    NotInPickList(Field),
    /// It became a sentence of an example.
    Example,
    /// This value of it was read as that one of ours, which is not quite the same.
    Value {
        given: String,
        read_as: &'static str,
    },
    NotKept,
}

/// What an import did with the fields that it did not take as they were.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ImportReport {
    pub(super) file: PathBuf,
    /// For each name in the file, the number of its values that met each fate.
    fates: BTreeMap<String, BTreeMap<Fate, usize>>,
    /// The file's languages that are not the lexicon's.
    pub(in crate::formats) other_languages: Vec<Lang>,
}

impl ImportReport {
    pub(super) fn count(&mut self, name: &str, fate: Fate) {
        if !self.fates.contains_key(name) {
            self.fates.insert(name.to_owned(), BTreeMap::new());
        }
        self.fates.get_mut(name).into_iter().for_each(|fates| {
            *fates.entry(fate.clone()).or_default() += 1;
        });
    }

    /// A sentence for each field, under one that names the file. There is none if all was kept as
    /// it was.
    pub fn notes(&self) -> Vec<String> {
        let mut notes: Vec<String> = Vec::new();
        for (name, fates) in &self.fates {
            let clauses: Vec<_> = fates
                .iter()
                .map(|(fate, count)| format!("{} ({count})", fate.clause(name)))
                .collect();
            notes.push(format!("  {name}: {}.", clauses.join("; ")));
        }
        if !self.other_languages.is_empty() {
            let listed = languages::listed(&self.other_languages);
            notes.push(format!("  Terms in {listed}: not kept, as a lexicon has two languages."));
        }
        if !notes.is_empty() {
            let file = self.file.display();
            notes.insert(0, format!("{file}: what became of its fields, and of how many values:"));
        }
        notes
    }
}

impl Fate {
    /// What it says of a value of the field `name`.
    fn clause(&self, name: &str) -> String {
        let own_field = |field: &Field| match field.property.name() {
            same if same == name => format!("an own field of the {}", field.level.name()),
            other => format!("the own field “{other}” of the {}", field.level.name()),
        };
        match self {
            Self::Field(field @ Field { property: Property::Own(_), .. }) => {
                format!("kept as {}", own_field(field))
            }
            Self::Field(field) => format!("kept as {}", field.name(&[])),
            Self::NotInPickList(field) => {
                format!("not in the pick list, so kept as {}", own_field(field))
            }
            Self::Example => "kept as examples".to_owned(),
            Self::Value { given, read_as } => format!("“{given}” read as {read_as}"),
            Self::NotKept => "not kept".to_owned(),
        }
    }
}
