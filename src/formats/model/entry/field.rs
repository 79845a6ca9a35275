//! Fields: the names by which tables, filters and the command line reach the values of an entry.
//!
//! A [`Field`] is a [`Property`] at a [`Level`], such as `target_gender`. Besides the built-in
//! fields, a project has its own, each of which a [`FieldDefinition`] describes.

use std::borrow::Cow;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{
    Entry, Example, OwnFields, PART_OF_SPEECH_TEXT, Property, Relation, Sense, Translation,
    UsageStatus, join_list, split_list,
};
use crate::text::{Gender, PartOfSpeech};
use crate::{Error, Result};

/// The part of an entry that a field belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Entry,
    Sense,
    Translation,
    Example,
}

impl Level {
    pub const ALL: [Self; 4] = [Self::Entry, Self::Sense, Self::Translation, Self::Example];

    pub fn name(self) -> &'static str {
        ["entry", "sense", "translation", "example"][self as usize]
    }

    /// What it becomes when a lexicon is turned round.
    pub fn reversed(self) -> Self {
        match self {
            Self::Entry => Self::Translation,
            Self::Translation => Self::Entry,
            level => level,
        }
    }

    /// What the names of its fields start with, where they need telling apart.
    pub fn prefix(self) -> &'static str {
        ["source_", "sense_", "target_", "example_"][self as usize]
    }
}

impl FromStr for Level {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|level| level.name().eq_ignore_ascii_case(text)).ok_or_else(
            || {
                Error::new(format!("“{text}” is not a level of an entry"))
                    .with_remedy(format!("Use {}.", Self::ALL.map(Self::name).join(", ")))
            },
        )
    }
}

/// One of the project's own fields. Two may have the same name if their levels differ.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FieldDefinition {
    pub name: String,
    pub level: Level,
    /// The pick list. A field that has none takes any text.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<String>,
}

impl FieldDefinition {
    /// The columns of a table that hold an entry's structure, and no [`Field`].
    const STRUCTURAL: [&str; 10] = [
        "sense",
        "homograph",
        "concept",
        "entry_id",
        "sense_id",
        "translation_id",
        "source_examples",
        "target_examples",
        "example_origins",
        "example_levels",
    ];

    /// A field that takes any text.
    pub fn text(name: impl Into<String>, level: Level) -> Self {
        Self { name: name.into(), level, choices: Vec::new() }
    }

    /// Whether an own field cannot have this name, as something built in has it.
    pub fn is_reserved(name: &str) -> bool {
        !matches!(Property::named(name), Property::Own(_))
            || Self::STRUCTURAL.contains(&name)
            || Field::built_in().any(|field| field.name(&[]) == name)
    }

    /// Refuses a name that is empty or reserved, or that a filter or `--set` could not tell from
    /// its value.
    pub fn check(&self) -> Result<()> {
        let name = &self.name;
        let cause = if name.trim().is_empty() {
            "a field needs a name".to_owned()
        } else if Self::is_reserved(name) {
            format!("“{name}” is the name of a built-in field")
        } else if name.contains(['=', '~']) || name.contains(char::is_control) {
            format!("the name “{name}” has =, ~ or a control character")
        } else {
            return Ok(());
        };
        Err(Error::new(cause).with_remedy("Choose another name for the field."))
    }

    /// The definition as one line of a file's header: level, name and choices.
    pub fn declaration(&self) -> String {
        let choices = self.choices.iter().map(String::as_str);
        join_list([self.level.name(), &self.name].into_iter().chain(choices))
    }

    /// Reads a [declaration](Self::declaration).
    pub fn from_declaration(text: &str) -> Option<Self> {
        let mut parts = split_list(text).into_iter();
        Some(Self {
            level: parts.next()?.parse().ok()?,
            name: parts.next()?,
            choices: parts.collect(),
        })
    }
}

/// A row of the lexicon as a table: a translation with its sense and its entry.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    pub entry: &'a Entry,
    pub sense: Option<&'a Sense>,
    pub translation: Option<&'a Translation>,
}

impl<'a> Row<'a> {
    /// The examples of its translation, and then those of its whole sense.
    pub fn examples(self) -> impl Iterator<Item = &'a Example> {
        let of_translation = self.translation.into_iter().flat_map(|found| &found.examples);
        of_translation.chain(self.sense.into_iter().flat_map(|sense| &sense.examples))
    }

    /// The text of its translation, which is empty where it has none.
    pub fn target(self) -> &'a str {
        self.translation.map_or("", |translation| &translation.term.text)
    }

    pub(super) fn own_fields(self, level: Level) -> impl Iterator<Item = &'a OwnFields> {
        let single = match level {
            Level::Entry => Some(&self.entry.headword.fields),
            Level::Sense => self.sense.map(|sense| &sense.fields),
            Level::Translation => self.translation.map(|translation| &translation.term.fields),
            Level::Example => None,
        };
        let examples = self.examples().filter(move |_| level == Level::Example);
        single.into_iter().chain(examples.map(|example| &example.fields))
    }
}

/// A value that each [`Row`] may have.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Field {
    pub level: Level,
    pub property: Property,
}

impl Field {
    pub const fn new(level: Level, property: Property) -> Self {
        Self { level, property }
    }

    /// The built-in fields, the commonest first.
    pub fn built_in() -> impl Iterator<Item = Self> {
        let both = |property: Property| {
            [Self::new(Level::Entry, property.clone()), Self::new(Level::Translation, property)]
        };
        let sense = |property| Self::new(Level::Sense, property);
        let references =
            Relation::ALL.map(|relation| Self::new(Level::Entry, Property::References(relation)));
        (both(Property::Text).into_iter())
            .chain([Property::Definition, Property::Subject].map(sense))
            .chain(Property::OF_TERM.into_iter().flat_map(both))
            .chain([Property::Label, Property::TargetDefinition].map(sense))
            .chain([Property::Source, Property::Note].map(sense))
            .chain(references)
    }

    /// The built-in fields, and then the project's `own` ones.
    pub fn all(own: &[FieldDefinition]) -> impl Iterator<Item = Self> {
        Self::built_in().chain(own.iter().map(Self::from))
    }

    /// The field with this [name](Self::name), in any letter case. The error names the choices.
    pub fn named(name: &str, own: &[FieldDefinition]) -> Result<Self> {
        let lower_case = name.to_lowercase();
        (Self::all(own).find(|field| field.name(own) == name))
            .or_else(|| Self::all(own).find(|field| field.name(own).to_lowercase() == lower_case))
            .ok_or_else(|| {
                let names: Vec<_> = Self::all(own).map(|field| field.name(own)).collect();
                Error::new(format!("“{name}” is not a field"))
                    .with_remedy(format!("Use {}.", names.join(", ")))
            })
    }

    /// Its name in a table and on the command line. An own field has its level's prefix only if
    /// another of the project's `own` fields has the same name.
    pub fn name(&self, own: &[FieldDefinition]) -> String {
        let name = self.property.name();
        let needs_prefix = match (self.level, &self.property) {
            (Level::Entry, Property::Text) => return "source".to_owned(),
            (Level::Translation, Property::Text) => return "target".to_owned(),
            (Level::Example, Property::Source) => return "example_origins".to_owned(),
            (level, Property::Own(_)) if name == PART_OF_SPEECH_TEXT => level != Level::Translation,
            (_, Property::Own(_)) => own.iter().filter(|field| field.name == name).count() > 1,
            (Level::Translation, Property::Note)
            | (_, Property::References(_) | Property::Subject)
            | (_, Property::Definition | Property::TargetDefinition) => false,
            _ => true,
        };
        format!("{}{name}", if needs_prefix { self.level.prefix() } else { "" })
    }

    /// Its name for people, such as `gender of the translation`.
    pub fn label(&self) -> String {
        let label = self.property.label();
        match (self.level, &self.property) {
            (Level::Entry, Property::Text) => "headword".to_owned(),
            (Level::Translation, Property::Text) => "translation".to_owned(),
            (_, Property::Own(_) | Property::References(_) | Property::Subject)
            | (_, Property::Definition | Property::TargetDefinition) => label.to_owned(),
            (Level::Entry, _) => format!("{label} of the headword"),
            (level, _) => format!("{label} of the {}", level.name()),
        }
    }

    /// Its value in a row, which is empty where there is none. That of an example's field is a
    /// list of the values that the row's examples have.
    pub fn get<'a>(&self, row: Row<'a>) -> Cow<'a, str> {
        let property = &self.property;
        match self.level {
            Level::Entry => row.entry.get(property),
            Level::Sense => row.sense.map_or("", |sense| sense.get(property)).into(),
            Level::Translation => row
                .translation
                .map(|translation| translation.term.get(property))
                .unwrap_or_default(),
            Level::Example => {
                let values = row.examples().map(|example| example.get(property));
                join_list(values.filter(|value| !value.is_empty())).into()
            }
        }
    }

    /// Its pick list as tables have it. A field that takes any text has none.
    pub fn choices<'a>(&self, own: &'a [FieldDefinition]) -> Vec<&'a str> {
        match &self.property {
            Property::PartOfSpeech => {
                PartOfSpeech::ALL.iter().copied().map(PartOfSpeech::label).collect()
            }
            Property::Gender => Gender::ALL.iter().copied().map(Gender::label).collect(),
            Property::Status => UsageStatus::ALL.map(UsageStatus::name).into(),
            Property::Own(name) => (own.iter())
                .filter(|field| field.level == self.level && field.name == *name)
                .flat_map(|field| field.choices.iter().map(String::as_str))
                .collect(),
            _ => Vec::new(),
        }
    }

    /// A typed value as it is stored: `Fem` for *f.*, and so on. A value that the field's pick
    /// list lacks is refused, and the error names the choices.
    pub fn normalise(&self, value: &str, own: &[FieldDefinition]) -> Result<String> {
        let (value, choices) = (value.trim(), self.choices(own));
        let stored = match self.property {
            _ if value.is_empty() || choices.is_empty() || choices.contains(&value) => value,
            Property::PartOfSpeech => value.parse::<PartOfSpeech>()?.label(),
            Property::Gender => value.parse::<Gender>()?.label(),
            Property::Status => value.parse::<UsageStatus>()?.name(),
            _ => {
                let found =
                    choices.iter().find(|known| known.to_lowercase() == value.to_lowercase());
                found.ok_or_else(|| {
                    Error::new(format!("“{value}” is not a value of {}", self.name(own)))
                        .with_remedy(format!("Use {}.", choices.join(", ")))
                })?
            }
        };
        Ok(stored.to_owned())
    }
}

impl From<&FieldDefinition> for Field {
    fn from(definition: &FieldDefinition) -> Self {
        Self::new(definition.level, Property::Own(definition.name.clone()))
    }
}
