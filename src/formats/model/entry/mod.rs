//! The entry model: what a lexicographer makes, as the window, the log and every format see it.
//!
//! A [`Lexicon`] has entries, an [`Entry`] has a headword and senses, and a [`Sense`] has
//! translations and examples. Headwords and translations are both a [`Term`]. The model follows
//! DMLex and TBX-Basic. Order is the order of the vectors, and an empty text means "not given".
//!
//! [`Field`] names each value of an entry, so that tables, filters and `--set` can read and write
//! it as text.

mod field;
mod filter;
mod id;
mod list;
mod merge;
mod pairs;
mod pick_lists;
mod property;
mod reverse;

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

pub use field::{Field, FieldDefinition, Level, Row};
pub use filter::{Condition, Filter, Test};
pub use id::Id;
pub use list::{join_list, split_list};
pub use merge::{EntryMerger, append_text};
pub use pairs::PART_OF_SPEECH_TEXT;
use pick_lists::as_label;
pub use pick_lists::{Relation, UsageStatus};
pub use property::Property;

use crate::text::{Gender, Lang, PartOfSpeech};

/// The values of a project's own fields, by the fields' names. No value is empty.
pub type OwnFields = BTreeMap<String, String>;

/// A bilingual dictionary.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexicon {
    pub title: String,
    /// The language of the headwords.
    pub from: Lang,
    /// The language of the translations.
    pub to: Lang,
    /// The project's own fields. Every name in an [`OwnFields`] is defined here for its level.
    pub fields: Vec<FieldDefinition>,
    pub entries: Vec<Entry>,
}

/// A headword with its senses. Several entries may have the same spelling: they are homographs,
/// which differ in part of speech, gender or usage status.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Entry {
    /// `None` stands for the id that follows from the spelling: see [`Id`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<Id>,
    pub headword: Term,
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    pub references: BTreeSet<CrossReference>,
    /// A headword that has not been translated yet may have none.
    pub senses: Vec<Sense>,
}

/// A headword or a translation, with its grammar and usage.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Term {
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none", with = "as_label")]
    pub part_of_speech: Option<PartOfSpeech>,
    #[serde(skip_serializing_if = "Option::is_none", with = "as_label")]
    pub gender: Option<Gender>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub status: Option<UsageStatus>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inflected_forms: Vec<String>,
    /// Other spellings.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub variants: Vec<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub abbreviation: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub note: String,
    /// Those of [`Level::Entry`] for a headword, and of [`Level::Translation`] otherwise.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub fields: OwnFields,
}

/// One meaning of a headword, which a termbase calls a concept.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Sense {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<Id>,
    /// From 1, within the entry. A translation that was accepted on its own and never put in a
    /// sense stands alone in one that has no number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<u32>,
    /// The id of the imported concept that it came from. A concept with synonyms on the source side
    /// is a sense of each of them, and this id makes them one concept again in an export.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub concept: String,
    /// A word or two that tell it from the entry's other senses.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub label: String,
    /// In the language of the headword.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub definition: String,
    /// In the language of the translations.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub target_definition: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub subject: String,
    /// Where the sense or its definition was found.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub source: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub note: String,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub fields: OwnFields,
    /// A sense that is only defined has none.
    pub translations: Vec<Translation>,
    /// The examples that belong to no translation in particular.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub examples: Vec<Example>,
}

/// A term of the target language, as one sense is translated.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Translation {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<Id>,
    pub term: Term,
    /// The examples that show this very translation.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub examples: Vec<Example>,
}

/// A sentence and its translation. One of the two is empty where the sentence comes from
/// comparable text or is a termbase's context.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Example {
    pub source: String,
    pub target: String,
    /// Where it came from, such as the name of a document.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub origin: String,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub fields: OwnFields,
}

/// A pointer to another entry. It dangles if the lexicon has no such headword.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct CrossReference {
    pub relation: Relation,
    pub headword: String,
}

impl Lexicon {
    /// A lexicon with no entries.
    pub fn new(title: impl Into<String>, from: Lang, to: Lang) -> Self {
        Self { title: title.into(), from, to, fields: Vec::new(), entries: Vec::new() }
    }

    /// The lexicon as the rows of a table: see [`Entry::rows`].
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        self.entries.iter().flat_map(Entry::rows)
    }

    /// The number of translations in all entries.
    pub fn pair_count(&self) -> usize {
        self.rows().filter(|row| row.translation.is_some()).count()
    }

    /// Adds a text field to [`Self::fields`] for each own field that has a value but no definition.
    pub fn define_used_fields(&mut self) {
        let mut used: BTreeSet<(Level, &String)> = BTreeSet::new();
        for row in self.entries.iter().flat_map(Entry::rows) {
            for level in Level::ALL {
                let names = row.own_fields(level).flat_map(BTreeMap::keys);
                used.extend(names.map(|name| (level, name)));
            }
        }
        for (level, name) in used {
            if !self.fields.iter().any(|field| field.level == level && field.name == *name) {
                self.fields.push(FieldDefinition::text(name, level));
            }
        }
    }
}

impl Entry {
    /// An entry with no senses.
    pub fn new(headword: impl Into<String>) -> Self {
        Self { headword: Term::new(headword), ..Self::default() }
    }

    /// A row for each translation, and one for a sense or an entry that has none.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        or_none(&self.senses).flat_map(move |sense| {
            let translations = sense.map_or(&[][..], |sense| &sense.translations);
            or_none(translations).map(move |translation| Row { entry: self, sense, translation })
        })
    }
}

/// Each item, or a single `None` if there is no item.
fn or_none<T>(items: &[T]) -> impl Iterator<Item = Option<&T>> + Clone {
    items.iter().map(Some).chain(items.is_empty().then_some(None))
}

impl Term {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// Whether it is deprecated or forbidden.
    pub fn is_discouraged(&self) -> bool {
        self.status.is_some_and(UsageStatus::is_discouraged)
    }
}

impl Sense {
    /// All its examples: those of each translation, and then its own.
    pub fn all_examples(&self) -> impl Iterator<Item = &Example> + Clone {
        self.translations.iter().flat_map(|translation| &translation.examples).chain(&self.examples)
    }
}

impl Translation {
    pub fn new(text: impl Into<String>) -> Self {
        Self { term: Term::new(text), ..Self::default() }
    }
}
