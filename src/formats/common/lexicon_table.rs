//! Lays a lexicon out as a header and one row a translation, for spreadsheets and for `dump`.
//!
//! The values of an entry or a sense are repeated on each of its rows, so that every row stands
//! alone when the table is sorted or filtered. Most columns appear only where they have a value.

use std::borrow::Cow;

use super::ids::{homograph_numbers, text_of};
use crate::formats::model::detail::Structure;
use crate::formats::model::entry::{
    Example, Field, FieldDefinition, Level, Lexicon, PART_OF_SPEECH_TEXT, Property, Row, join_list,
};

/// What a column holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    Field(Field),
    Structure(Structure),
    /// The part of speech of the pair, in words.
    PartOfSpeech,
    /// The sentences of the row's examples, as a list. The other lists about them run parallel.
    SourceExamples,
    TargetExamples,
    /// For each example, `sense` if it belongs to the whole sense.
    ExampleLevels,
}

const fn field(level: Level, property: Property) -> Column {
    Column::Field(Field::new(level, property))
}

/// Every table starts with these.
const FIRST: [Column; 4] = [
    field(Level::Entry, Property::Text),
    field(Level::Translation, Property::Text),
    Column::PartOfSpeech,
    field(Level::Translation, Property::Note),
];

/// These come in twos, where one of the two has a value.
const SENSES_AND_EXAMPLES: [[Column; 2]; 2] = [
    [Column::Structure(Structure::SenseNumber), field(Level::Sense, Property::Label)],
    [Column::SourceExamples, Column::TargetExamples],
];

/// Every table has these.
const USUAL: [Column; 8] = [
    field(Level::Sense, Property::Definition),
    field(Level::Sense, Property::Subject),
    field(Level::Entry, Property::PartOfSpeech),
    field(Level::Translation, Property::PartOfSpeech),
    field(Level::Entry, Property::Gender),
    field(Level::Translation, Property::Gender),
    field(Level::Entry, Property::Status),
    field(Level::Translation, Property::Status),
];

const LAST: [Column; 7] = [
    field(Level::Example, Property::Source),
    Column::ExampleLevels,
    Column::Structure(Structure::Homograph),
    Column::Structure(Structure::Concept),
    Column::Structure(Structure::EntryId),
    Column::Structure(Structure::SenseId),
    Column::Structure(Structure::TranslationId),
];

impl Column {
    /// The column that has exactly this heading in a table with these `own` fields.
    pub fn headed(heading: &str, own: &[FieldDefinition]) -> Option<Self> {
        let fixed = FIRST.into_iter().chain(SENSES_AND_EXAMPLES.into_iter().flatten()).chain(LAST);
        fixed.chain(Field::all(own).map(Self::Field)).find(|column| column.heading(own) == heading)
    }

    pub fn heading(&self, own: &[FieldDefinition]) -> String {
        match self {
            Self::Field(field) => return field.name(own),
            Self::Structure(structure) => structure.name(),
            Self::PartOfSpeech => PART_OF_SPEECH_TEXT,
            Self::SourceExamples => "source_examples",
            Self::TargetExamples => "target_examples",
            Self::ExampleLevels => "example_levels",
        }
        .to_owned()
    }

    /// Its cell in a row whose entry has this `homograph` number.
    fn cell<'a>(&self, row: Row<'a>, homograph: Option<usize>) -> Cow<'a, str> {
        let list = |items: Vec<&str>| {
            if items.iter().all(|item| item.is_empty()) { String::new() } else { join_list(items) }
        };
        let examples =
            |value: &dyn Fn(&'a Example) -> &'a str| list(row.examples().map(value).collect());
        Cow::Owned(match self {
            Self::Field(Field { level: Level::Example, property }) => {
                examples(&|example| example.get(property))
            }
            Self::Field(field) => return field.get(row),
            Self::PartOfSpeech => return row.part_of_speech().into(),
            Self::SourceExamples => examples(&|example| &example.source),
            Self::TargetExamples => examples(&|example| &example.target),
            Self::ExampleLevels => {
                let of_translation = row.translation.map_or(0, |found| found.examples.len());
                let level = |at| if at < of_translation { "" } else { Level::Sense.name() };
                list((0..row.examples().count()).map(level).collect())
            }
            // The number tells a headword with no sense from a stray cell.
            Self::Structure(Structure::Homograph) => {
                text_of(homograph.or(row.sense.is_none().then_some(1)))
            }
            Self::Structure(Structure::SenseNumber) => {
                text_of(row.sense.and_then(|sense| sense.number))
            }
            Self::Structure(Structure::Concept) => text_of(row.sense.map(|sense| &sense.concept)),
            Self::Structure(Structure::EntryId) => text_of(row.entry.id),
            Self::Structure(Structure::SenseId) => text_of(row.sense.and_then(|sense| sense.id)),
            Self::Structure(Structure::TranslationId) => {
                text_of(row.translation.and_then(|found| found.id))
            }
            Self::Structure(Structure::Position) => String::new(),
        })
    }
}

/// A lexicon as a table.
pub struct LexiconTable<'a> {
    lexicon: &'a Lexicon,
    pub columns: Vec<Column>,
    /// The homograph number of each entry. It is empty in a listing, whose rows are not entries.
    homographs: Vec<Option<usize>>,
}

impl<'a> LexiconTable<'a> {
    /// The table of an export, from which the lexicon can be read back.
    pub fn new(lexicon: &'a Lexicon) -> Self {
        let mut table =
            Self { lexicon, columns: FIRST.into(), homographs: homograph_numbers(lexicon) };
        table.add_senses_and_examples();
        table.columns.extend(USUAL);
        table.add_other_fields();
        table.add_used(LAST);
        table
    }

    /// The table that `dump` prints: the fields at fixed places, and no ids.
    pub fn listing(lexicon: &'a Lexicon) -> Self {
        let columns = FIRST.into_iter().chain(USUAL).collect();
        let mut table = Self { lexicon, columns, homographs: Vec::new() };
        table.add_senses_and_examples();
        table.add_other_fields();
        table.add_used([field(Level::Example, Property::Source)]);
        table
    }

    pub fn header(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.heading(&self.lexicon.fields)).collect()
    }

    /// The cells of each row.
    pub fn rows(&self) -> impl Iterator<Item = Vec<Cow<'a, str>>> {
        self.numbered_rows().map(|(row, homograph)| {
            self.columns.iter().map(|column| column.cell(row, homograph)).collect()
        })
    }

    fn numbered_rows(&self) -> impl Iterator<Item = (Row<'a>, Option<usize>)> {
        self.lexicon.entries.iter().enumerate().flat_map(|(at, entry)| {
            let homograph = self.homographs.get(at).copied().flatten();
            entry.rows().map(move |row| (row, homograph))
        })
    }

    fn is_used(&self, column: &Column) -> bool {
        self.numbered_rows().any(|(row, homograph)| !column.cell(row, homograph).is_empty())
    }

    fn add_senses_and_examples(&mut self) {
        for two in SENSES_AND_EXAMPLES {
            if two.iter().any(|column| self.is_used(column)) {
                self.columns.extend(two);
            }
        }
    }

    /// Adds all the project's own fields, and the other built-in ones that have a value.
    fn add_other_fields(&mut self) {
        let own = self.lexicon.fields.iter().map(Field::from);
        let has_no_column = |field: &Field| field.name(&self.lexicon.fields) != PART_OF_SPEECH_TEXT;
        let own: Vec<_> = own.filter(has_no_column).map(Column::Field).collect();
        self.columns.extend(own);
        self.add_used(Field::built_in().map(Column::Field));
    }

    fn add_used(&mut self, columns: impl IntoIterator<Item = Column>) {
        for column in columns {
            if !self.columns.contains(&column) && self.is_used(&column) {
                self.columns.push(column);
            }
        }
    }
}
