//! What every reader of a file with several languages hands on: units of text in columns.
//!
//! A unit is a table's row, a memory's translation unit or a dictionary's entry. A column is a
//! table's column or one of the file's languages. Readers know nothing of the pair that is wanted.

use std::ops::Range;

use super::detail::{Detail, Key, Scope, UnitExample};
use super::language_names;
use super::separator::Separator;
use super::variants::is_transcription;
use crate::corpus::Place;
use crate::formats::io::limits;
use crate::text::{Lang, tidy};
use crate::{Error, Result};

/// What a file says that a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Source,
    Target,
    Unknown,
    /// Notes, ids, scores and the like.
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    /// Its heading or language tag as the file has it; empty where there is none.
    pub name: String,
    pub language: Option<Lang>,
    pub role: Role,
}

/// Texts that translate each other. Several in one column are synonyms.
#[derive(Clone, Debug, Default)]
pub struct Unit {
    text: String,
    cells: Vec<(usize, Range<usize>)>,
    /// The cell that the last [`Self::push`] filled, unless its text was empty.
    last_cell: Option<usize>,
    /// What a dictionary says about the texts.
    pub details: Vec<Detail>,
    pub examples: Vec<UnitExample>,
    /// The column of the file's own headwords, if it has a direction.
    pub headword_column: Option<usize>,
    /// The column of its translations, for a unit that has none but says something in their
    /// language.
    pub target_column: Option<usize>,
    /// Its line, where the reader knows that. [`Units::emit`] numbers the others.
    pub place: Option<Place>,
}

impl Unit {
    /// Adds a text, tidied, unless it is empty.
    pub fn push(&mut self, column: usize, text: &str) {
        let start = self.text.len();
        self.text.push_str(&tidy(text));
        self.last_cell = (self.text.len() > start).then_some(self.cells.len());
        if self.last_cell.is_some() {
            self.cells.push((column, start..self.text.len()));
        }
    }

    /// Like [`Self::push`], and gives the cell that the text went into.
    pub fn push_term(&mut self, column: usize, text: &str) -> Option<usize> {
        self.push(column, text);
        self.last_cell
    }

    /// Records a value, trimmed, unless it is empty. A `key` that is text is the file's own name
    /// for the field, such as `subjectField`.
    pub fn record(&mut self, scope: Scope, key: impl Into<Key>, value: impl AsRef<str>) {
        let value = value.as_ref().trim();
        if !value.is_empty() {
            self.details.push(Detail { scope, key: key.into(), value: value.to_owned() });
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.cells.iter().map(|(column, range)| (*column, &self.text[range.clone()]))
    }

    /// The column of each cell.
    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.cells.iter().map(|(column, _)| *column)
    }

    /// A copy whose columns are renumbered, so that several can become one of synonyms.
    pub fn with_columns(&self, renumbered: impl Fn(usize) -> usize) -> Self {
        let mut unit = self.clone();
        unit.cells.iter_mut().for_each(|(column, _)| *column = renumbered(*column));
        for detail in &mut unit.details {
            if let Scope::Language(column) = &mut detail.scope {
                *column = renumbered(*column);
            }
            if let Key::Comment(column) = &mut detail.key {
                *column = renumbered(*column);
            }
        }
        let sentences = unit.examples.iter_mut().flat_map(|example| &mut example.sentences);
        sentences.for_each(|(column, _)| *column = renumbered(*column));
        unit
    }

    pub fn texts(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.cells().filter(move |(at, _)| *at == column).map(|(_, text)| text)
    }

    fn clear(&mut self) {
        self.text.clear();
        self.cells.clear();
        (self.last_cell, self.headword_column, self.target_column) = (None, None, None);
        self.place = None;
        self.details.clear();
        self.examples.clear();
    }
}

/// A column of a table that is not read as text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LeftOut {
    pub name: String,
    /// Whether a dictionary's entries keep it as a field.
    pub is_field: bool,
}

/// What a reader found out on its way.
#[derive(Debug, Default)]
pub struct Findings {
    pub columns: Vec<Column>,
    pub encoding: Option<&'static str>,
    pub separator: Option<Separator>,
    pub header: Option<bool>,
    pub sheets: Vec<String>,
    /// Whether a table's rows name their languages, so that `columns` are not those of the table.
    pub has_languages_in_rows: bool,
    /// The columns of such a table that hold neither text nor its language.
    pub left_out: Vec<LeftOut>,
    /// Clauses that the user should read.
    pub remarks: Vec<String>,
    /// How many units were passed over, by what they were.
    pub skipped: Vec<(&'static str, usize)>,
}

/// Takes each unit with the columns known so far.
pub type Take<'a> = &'a mut dyn FnMut(&[Column], &Unit) -> Result<()>;

/// A reader's way out. It fills [`Self::unit`], which is used again and again, and emits it.
pub struct Units<'a> {
    pub unit: Unit,
    pub found: Findings,
    /// The languages that are asked for, if any, as a hint for reading headings and code pages.
    pub expected: &'a [Lang],
    take: Take<'a>,
    /// The units that were emitted or skipped.
    count: u32,
}

impl<'a> Units<'a> {
    pub fn new(expected: &'a [Lang], take: Take<'a>) -> Self {
        Self { unit: Unit::default(), found: Findings::default(), expected, take, count: 0 }
    }

    /// The column of the language `tag`, which is empty where the file names none.
    pub fn column(&mut self, tag: &str, role: Role) -> Result<usize> {
        let is_it =
            |column: &Column| column.name == tag && (!tag.is_empty() || column.role == role);
        if let Some(known) = self.found.columns.iter().position(is_it) {
            return Ok(known);
        }
        let shortened = || {
            let primary = tag.split(['-', '_']).next()?;
            format!("{primary}{}", if is_transcription(tag) { "-fonipa" } else { "" }).parse().ok()
        };
        // A name such as `Portuguese_Brazil` would also pass for a tag.
        let in_words = (tag.len() > 8).then(|| language_names::whole(tag, self.expected)).flatten();
        let language = in_words.or_else(|| tag.parse().ok()).or_else(shortened);
        let same = |column: &Column| language.is_some() && column.language == language;
        match self.found.columns.iter().position(same) {
            Some(known) => Ok(known),
            None => self.add_column(Column { name: tag.to_owned(), language, role }),
        }
    }

    pub fn add_column(&mut self, column: Column) -> Result<usize> {
        if self.found.columns.len() == limits::COLUMNS {
            return Err(too_many_columns());
        }
        self.found.columns.push(column);
        Ok(self.found.columns.len() - 1)
    }

    /// Hands the unit on, unless it has no text at all, and empties it.
    pub fn emit(&mut self) -> Result<()> {
        let mut declarations = Vec::new();
        if self.unit.cells.is_empty() {
            // The declarations of a file's header go with its first unit.
            declarations
                .extend(self.unit.details.extract_if(.., |detail| detail.key == Key::Declaration));
        } else {
            self.count = self.count.saturating_add(1);
            self.unit.place.get_or_insert(Place::Unit(self.count));
            (self.take)(&self.found.columns, &self.unit)?;
        }
        self.unit.clear();
        self.unit.details.append(&mut declarations);
        Ok(())
    }

    /// Notes a column that is read as a field of entries, and not as text.
    pub fn leave_out(&mut self, name: &str) {
        if self.found.left_out.iter().all(|column| column.name != name) {
            self.found.left_out.push(LeftOut { name: name.to_owned(), is_field: true });
        }
    }

    /// Counts something that is passed over, such as `fuzzy entries`.
    pub fn skip(&mut self, what: &'static str) {
        self.count = self.count.saturating_add(1);
        match self.found.skipped.iter_mut().find(|(known, _)| *known == what) {
            Some((_, count)) => *count += 1,
            None => self.found.skipped.push((what, 1)),
        }
    }
}

pub fn too_many_columns() -> Error {
    Error::new(format!("there are more than {} columns or languages", limits::COLUMNS))
        .with_remedy("Remove those that are not needed.")
}
