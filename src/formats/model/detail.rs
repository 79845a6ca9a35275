//! What a dictionary says about the texts of a unit, as its reader found it.
//!
//! A reader does not interpret. It records each value with the place where it stood and the name
//! that it had, and `load::import` makes entries of that once the two languages are known.

use super::entry::{Field, Property, Relation};

/// One value of a unit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Detail {
    pub scope: Scope,
    pub key: Key,
    pub value: String,
}

/// What a value is said of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// The meaning that all the unit's terms share.
    Concept,
    /// A row of a table. Its heading may name a side; if not, it is mostly about the translation.
    Row,
    /// All the terms in one column.
    Language(usize),
    /// The term in one of the unit's cells.
    Term(usize),
}

/// What a value is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Key {
    /// The name that the file has for it, which has yet to be understood.
    Named(String),
    /// A property, where the format leaves no doubt.
    Property(Property),
    /// A field of an entry that runs in the file's own direction, whatever the scope.
    Field(Field),
    /// Something with this name that an entry has no place for.
    Unsupported(String),
    /// The text in this column of a table with no header. It is a note unless it is a side.
    Comment(usize),
    /// The declaration of an own field.
    Declaration,
    /// A name by which links point to the entry.
    Anchor,
    /// A cross-reference whose value is an anchor.
    Link(Relation),
    Structure(Structure),
}

/// What places a unit among the entries. All but the concept hold only in the file's own direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Structure {
    Concept,
    EntryId,
    SenseId,
    TranslationId,
    SenseNumber,
    /// What tells the entry from others with its spelling.
    Homograph,
    /// The place of its sense among all those of the lexicon, where the file has another order.
    Position,
}

impl Structure {
    const ALL: [Self; 7] = [
        Self::Concept,
        Self::EntryId,
        Self::SenseId,
        Self::TranslationId,
        Self::SenseNumber,
        Self::Homograph,
        Self::Position,
    ];

    /// As it heads a column.
    pub fn name(self) -> &'static str {
        ["concept", "entry_id", "sense_id", "translation_id", "sense", "homograph", ""]
            [self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|known| known.name() == name && !name.is_empty())
    }
}

impl Key {
    /// The key of a value that we wrote under this name, where its format had no place for it.
    pub fn written_by_us(name: &str) -> Self {
        Structure::named(name)
            .map_or_else(|| Self::Property(Property::named(name)), Self::Structure)
    }
}

impl From<&str> for Key {
    fn from(name: &str) -> Self {
        Self::Named(name.to_owned())
    }
}

impl From<Property> for Key {
    fn from(property: Property) -> Self {
        Self::Property(property)
    }
}

impl From<Structure> for Key {
    fn from(structure: Structure) -> Self {
        Self::Structure(structure)
    }
}

/// A sentence in one or more of a unit's languages.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct UnitExample {
    /// Each with its column.
    pub sentences: Vec<(usize, String)>,
    /// The cell of the term that it shows. Without one, it shows the whole concept.
    pub term: Option<usize>,
    /// Its origin and its own fields.
    pub values: Vec<(Property, String)>,
}
