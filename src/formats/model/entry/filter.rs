//! Selects a part of a lexicon by the values of its fields, for the window and for an export.

use super::{Entry, Field, FieldDefinition, Lexicon, Row, Sense, split_list};
use crate::{Error, Result};

/// Conditions that a row must all meet. The default lets every row pass.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Filter {
    pub conditions: Vec<Condition>,
}

/// A test of one field. Letter case never matters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub field: Field,
    pub test: Test,
    /// Whether the row must fail the test.
    pub negated: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Test {
    /// The value, or an item of a list, is one of these. An empty text stands for no value.
    OneOf(Vec<String>),
    Contains(String),
}

impl Condition {
    /// Reads `FIELD=A|B`, `FIELD!=A|B`, `FIELD~TEXT` or `FIELD!~TEXT`. `own` are the project's own
    /// fields.
    pub fn parse(text: &str, own: &[FieldDefinition]) -> Result<Self> {
        let at = text.find(['=', '~']).ok_or_else(|| {
            Error::new(format!("“{text}” is not a condition"))
                .with_remedy("Write FIELD=VALUE, FIELD!=VALUE, FIELD~TEXT or FIELD!~TEXT.")
        })?;
        let (name, value) = (&text[..at], &text[at + 1..]);
        let field = Field::named(name.trim_end_matches('!').trim(), own)?;
        let test = if text[at..].starts_with('~') {
            Test::Contains(value.trim().to_owned())
        } else {
            let values = value.split('|').map(|value| field.normalise(value, own));
            Test::OneOf(values.collect::<Result<_>>()?)
        };
        Ok(Self { field, test, negated: name.ends_with('!') })
    }

    pub fn matches(&self, row: Row<'_>) -> bool {
        let value = self.field.get(row).to_lowercase();
        let passes = match &self.test {
            Test::Contains(part) => value.contains(&part.to_lowercase()),
            Test::OneOf(wanted) => {
                let items = split_list(&value);
                let mut wanted = wanted.iter().map(|wanted| wanted.to_lowercase());
                wanted.any(|wanted| value == wanted || items.contains(&wanted))
            }
        };
        passes != self.negated
    }
}

impl Filter {
    /// Reads conditions as [`Condition::parse`] does.
    pub fn parse<S: AsRef<str>>(conditions: &[S], own: &[FieldDefinition]) -> Result<Self> {
        let parsed = conditions.iter().map(|text| Condition::parse(text.as_ref(), own));
        Ok(Self { conditions: parsed.collect::<Result<_>>()? })
    }

    pub fn matches(&self, row: Row<'_>) -> bool {
        self.conditions.iter().all(|condition| condition.matches(row))
    }
}

impl Lexicon {
    /// The translations whose rows pass `keep`, each in its sense and entry.
    pub fn filtered(&self, keep: impl Fn(Row<'_>) -> bool) -> Self {
        let keep_sense = |entry: &Entry, sense: &Sense| {
            let passes = |translation| keep(Row { entry, sense: Some(sense), translation });
            let kept = sense.translations.iter().filter(|translation| passes(Some(translation)));
            let translations: Vec<_> = kept.cloned().collect();
            (!translations.is_empty() || sense.translations.is_empty() && passes(None))
                .then(|| Sense { translations, ..sense.clone() })
        };
        let keep_entry = |entry: &Entry| {
            let senses: Vec<_> =
                entry.senses.iter().filter_map(|sense| keep_sense(entry, sense)).collect();
            let alone = Row { entry, sense: None, translation: None };
            (!senses.is_empty() || entry.senses.is_empty() && keep(alone))
                .then(|| Entry { senses, ..entry.clone() })
        };
        Self {
            fields: self.fields.clone(),
            entries: self.entries.iter().filter_map(keep_entry).collect(),
            ..Self::new(&self.title, self.from, self.to)
        }
    }
}
