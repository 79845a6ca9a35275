//! Reads and writes the values of a term, a sense or an example as text, one [`Property`] at a time.
//!
//! Parts of speech and genders are Universal Dependencies' labels on the way out, and any usual
//! spelling on the way in. A list is one text, as [`join_list`] makes it.

use std::borrow::Cow;
use std::str::FromStr;

use super::{
    CrossReference, Entry, Example, OwnFields, Relation, Sense, Term, UsageStatus, join_list,
    split_list,
};
use crate::text::{Gender, PartOfSpeech};
use crate::{Error, Result};

/// Something that can be said of an entry, a sense, a translation or an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Property {
    /// The spelling of a term.
    Text,
    PartOfSpeech,
    Gender,
    Status,
    InflectedForms,
    Variants,
    Abbreviation,
    /// Of a term or a sense.
    Note,
    /// The cross-references of an entry that have this relation.
    References(Relation),
    Label,
    Definition,
    TargetDefinition,
    Subject,
    /// Where a sense or an example was found.
    Source,
    /// One of the project's own fields.
    Own(String),
}

impl Property {
    /// Those of a term, besides its text.
    pub const OF_TERM: [Self; 7] = [
        Self::PartOfSpeech,
        Self::Gender,
        Self::Status,
        Self::InflectedForms,
        Self::Variants,
        Self::Abbreviation,
        Self::Note,
    ];

    pub const OF_SENSE: [Self; 6] = [
        Self::Label,
        Self::Definition,
        Self::TargetDefinition,
        Self::Subject,
        Self::Source,
        Self::Note,
    ];

    /// Its name wherever the level is plain from the context.
    pub fn name(&self) -> &str {
        match self {
            Self::Text => "text",
            Self::PartOfSpeech => "pos",
            Self::Gender => "gender",
            Self::Status => "status",
            Self::InflectedForms => "forms",
            Self::Variants => "variants",
            Self::Abbreviation => "abbreviation",
            Self::Note => "note",
            Self::References(relation) => relation.name(),
            Self::Label => "label",
            Self::Definition => "definition",
            Self::TargetDefinition => "target_definition",
            Self::Subject => "subject",
            Self::Source => "source",
            Self::Own(name) => name,
        }
    }

    /// The built-in property with exactly this [name](Self::name), or else an own field.
    pub fn named(name: &str) -> Self {
        let references = Relation::ALL.map(Self::References);
        let mut built_in = Self::OF_TERM.into_iter().chain(Self::OF_SENSE).chain(references);
        built_in.find(|known| known.name() == name).unwrap_or_else(|| Self::Own(name.to_owned()))
    }

    /// Its name for people.
    pub fn label(&self) -> &str {
        match self {
            Self::PartOfSpeech => "part of speech",
            Self::Status => "usage status",
            Self::InflectedForms => "inflected forms",
            Self::References(relation) => relation.label(),
            Self::TargetDefinition => "definition in the target language",
            _ => self.name(),
        }
    }

    /// Whether its value is a list.
    pub fn is_list(&self) -> bool {
        matches!(self, Self::InflectedForms | Self::Variants | Self::References(_))
    }

    fn misplaced(&self, level: &str) -> Error {
        Error::new(format!("{level} has no {}", self.label()))
    }
}

/// Parses the value of a pick list, which is `None` if it is empty.
fn pick<T: FromStr<Err = Error>>(value: &str) -> Result<Option<T>> {
    (!value.is_empty()).then(|| value.parse()).transpose()
}

fn items(value: &str) -> Vec<String> {
    split_list(value).into_iter().filter(|item| !item.is_empty()).collect()
}

fn own_value<'a>(fields: &'a OwnFields, name: &str) -> &'a str {
    fields.get(name).map_or("", String::as_str)
}

fn set_own(fields: &mut OwnFields, name: &str, value: &str) {
    if value.is_empty() {
        fields.remove(name);
    } else {
        fields.insert(name.to_owned(), value.to_owned());
    }
}

/// The built-in properties and then the own fields that have a value, each with that value.
fn given<'a>(
    built_in: impl IntoIterator<Item = Property>,
    fields: &'a OwnFields,
    get: impl Fn(&Property) -> Cow<'a, str>,
) -> impl Iterator<Item = (Property, Cow<'a, str>)> {
    let all = built_in.into_iter().chain(fields.keys().cloned().map(Property::Own));
    all.filter_map(move |property| {
        let value = get(&property);
        (!value.is_empty()).then_some((property, value))
    })
}

impl Term {
    /// The value, which is empty where there is none.
    pub fn get(&self, property: &Property) -> Cow<'_, str> {
        Cow::Borrowed(match property {
            Property::Text => &self.text,
            Property::PartOfSpeech => self.part_of_speech.map_or("", PartOfSpeech::label),
            Property::Gender => self.gender.map_or("", Gender::label),
            Property::Status => self.status.map_or("", UsageStatus::name),
            Property::InflectedForms => return join_list(&self.inflected_forms).into(),
            Property::Variants => return join_list(&self.variants).into(),
            Property::Abbreviation => &self.abbreviation,
            Property::Note => &self.note,
            Property::Own(name) => own_value(&self.fields, name),
            _ => "",
        })
    }

    /// Replaces the value. An empty one clears it, and one that its pick list lacks is refused.
    pub fn set(&mut self, property: &Property, value: &str) -> Result<()> {
        match property {
            Property::Text => value.clone_into(&mut self.text),
            Property::PartOfSpeech => self.part_of_speech = pick(value)?,
            Property::Gender => self.gender = pick(value)?,
            Property::Status => self.status = pick(value)?,
            Property::InflectedForms => self.inflected_forms = items(value),
            Property::Variants => self.variants = items(value),
            Property::Abbreviation => value.clone_into(&mut self.abbreviation),
            Property::Note => value.clone_into(&mut self.note),
            Property::Own(name) => set_own(&mut self.fields, name, value),
            _ => return Err(property.misplaced("a term")),
        }
        Ok(())
    }

    /// All that is said of it, besides its text.
    pub fn values(&self) -> impl Iterator<Item = (Property, Cow<'_, str>)> {
        given(Property::OF_TERM, &self.fields, |property| self.get(property))
    }
}

impl Entry {
    /// A value of the headword, or some of the cross-references.
    pub fn get(&self, property: &Property) -> Cow<'_, str> {
        let Property::References(relation) = property else { return self.headword.get(property) };
        let related = self.references.iter().filter(|reference| reference.relation == *relation);
        join_list(related.map(|reference| &reference.headword)).into()
    }

    /// Like [`Term::set`].
    pub fn set(&mut self, property: &Property, value: &str) -> Result<()> {
        let &Property::References(relation) = property else {
            return self.headword.set(property, value);
        };
        self.references.retain(|reference| reference.relation != relation);
        let headwords = items(value).into_iter();
        self.references.extend(headwords.map(|headword| CrossReference { relation, headword }));
        Ok(())
    }
}

impl Sense {
    /// The value, which is empty where there is none.
    pub fn get(&self, property: &Property) -> &str {
        match property {
            Property::Label => &self.label,
            Property::Definition => &self.definition,
            Property::TargetDefinition => &self.target_definition,
            Property::Subject => &self.subject,
            Property::Source => &self.source,
            Property::Note => &self.note,
            Property::Own(name) => own_value(&self.fields, name),
            _ => "",
        }
    }

    /// Replaces the value. An empty one clears it.
    pub fn set(&mut self, property: &Property, value: &str) -> Result<()> {
        match property {
            Property::Own(name) => set_own(&mut self.fields, name, value),
            _ => value
                .clone_into(self.text_mut(property).ok_or_else(|| property.misplaced("a sense"))?),
        }
        Ok(())
    }

    /// The text of a built-in property, if a sense has it.
    pub(super) fn text_mut(&mut self, property: &Property) -> Option<&mut String> {
        Some(match property {
            Property::Label => &mut self.label,
            Property::Definition => &mut self.definition,
            Property::TargetDefinition => &mut self.target_definition,
            Property::Subject => &mut self.subject,
            Property::Source => &mut self.source,
            Property::Note => &mut self.note,
            _ => return None,
        })
    }

    /// All that is said of it, besides its translations and examples.
    pub fn values(&self) -> impl Iterator<Item = (Property, Cow<'_, str>)> {
        given(Property::OF_SENSE, &self.fields, |property| self.get(property).into())
    }
}

impl Example {
    /// Its origin, which is [`Property::Source`], or an own field.
    pub fn get(&self, property: &Property) -> &str {
        match property {
            Property::Source => &self.origin,
            Property::Own(name) => own_value(&self.fields, name),
            _ => "",
        }
    }

    /// Replaces the value. An empty one clears it.
    pub fn set(&mut self, property: &Property, value: &str) -> Result<()> {
        match property {
            Property::Source => value.clone_into(&mut self.origin),
            Property::Own(name) => set_own(&mut self.fields, name, value),
            _ => return Err(property.misplaced("an example")),
        }
        Ok(())
    }

    /// All that is said of it, besides its two sentences.
    pub fn values(&self) -> impl Iterator<Item = (Property, Cow<'_, str>)> {
        given([Property::Source], &self.fields, |property| self.get(property).into())
    }
}
