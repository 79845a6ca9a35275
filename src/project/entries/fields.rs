//! The definitions of a project's own fields, which are facts of the log like any other.

use super::Edit;
use crate::formats::entry::{
    Field, FieldDefinition, Level, Lexicon, Property, join_list, split_list,
};
use crate::project::log::Side;
use crate::project::{Change, Facts, Key, Kind};
use crate::text::tidy;
use crate::{Error, Result};

/// The value for a field that takes any text, and what precedes the choices of a pick list.
const TEXT: &str = "text";
const PICK_LIST: &str = "one of: ";

impl Facts {
    /// A field of a headword or a translation is named by its language, so it holds both ways.
    fn level_name(&self, level: Level) -> &str {
        match level {
            Level::Entry => self.tag(Side::Source),
            Level::Translation => self.tag(Side::Target),
            level => level.name(),
        }
    }

    fn definition_key(&self, field: &FieldDefinition) -> Key {
        let detail = format!("{} {}", self.level_name(field.level), field.name);
        Key::new(Kind::FIELD, "", "").with_detail(detail)
    }

    /// The project's own fields, by level and name.
    pub fn own_fields(&self) -> Vec<FieldDefinition> {
        let facts = self.about("").take_while(|(key, _)| key.target.is_empty());
        let read = |(key, value): (&Key, &str)| {
            let (level, name) = key.detail.split_once(' ').filter(|_| key.kind == Kind::FIELD)?;
            Some(FieldDefinition {
                name: name.to_owned(),
                level: Level::ALL.into_iter().find(|&it| self.level_name(it) == level)?,
                choices: value.strip_prefix(PICK_LIST).map(split_list).unwrap_or_default(),
            })
        };
        let mut fields: Vec<_> = facts.filter_map(read).collect();
        fields.sort_by(|a, b| (a.level, &a.name).cmp(&(b.level, &b.name)));
        fields
    }

    /// The definitions of an imported lexicon's fields that the project lacks.
    pub(in crate::project) fn new_definitions(&self, lexicon: &Lexicon) -> Vec<Change> {
        let changes =
            lexicon.fields.iter().map(|it| Change::new(self.definition_key(it), value_of(it)));
        changes.filter(|change| self.get(&change.key).is_empty()).collect()
    }
}

fn value_of(field: &FieldDefinition) -> String {
    match &field.choices[..] {
        [] => TEXT.to_owned(),
        choices => format!("{PICK_LIST}{}", join_list(choices)),
    }
}

impl Edit<'_> {
    /// Adds one of the project's own fields, or gives it another pick list.
    pub fn define_field(&mut self, field: &FieldDefinition) -> Result<()> {
        let choices = field.choices.iter().map(|it| tidy(it).into_owned());
        let field = FieldDefinition {
            name: tidy(&field.name).into_owned(),
            level: field.level,
            choices: choices.filter(|choice| !choice.is_empty()).collect(),
        };
        field.check()?;
        self.set(self.facts.definition_key(&field), value_of(&field));
        Ok(())
    }

    /// Removes one of the project's own fields, unless an entry has a value for it.
    pub fn remove_field(&mut self, definition: &FieldDefinition) -> Result<()> {
        let (field, name) = (Field::from(definition), &definition.name);
        let stored_name = super::keys::name_of(&Property::Own(name.clone()));
        for headword in self.facts.sources() {
            if self.facts.about(headword).any(|(key, _)| key.detail.contains(&stored_name))
                && self
                    .entries(headword)
                    .iter()
                    .flat_map(|it| it.rows())
                    .any(|it| !field.get(it).is_empty())
            {
                return Err(Error::new(format!("the field {name} is in use, as in “{headword}”"))
                    .with_remedy("Clear its values first."));
            }
        }
        self.set(self.facts.definition_key(definition), "");
        Ok(())
    }
}
