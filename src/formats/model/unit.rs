//! What every reader of a file with several languages hands on: units of text in columns.
//!
//! A unit is a table's row, a memory's translation unit or a dictionary's entry. A column is a
//! table's column or one of the file's languages. Readers know nothing of the pair that is wanted.

use std::ops::Range;

use super::lexicon::Sense;
use super::separator::Separator;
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
    pub part_of_speech: String,
    pub note: String,
    pub sense: Option<Sense>,
    /// Example sentences by column; the nth of one column translates the nth of another.
    pub examples: Vec<(usize, String)>,
    /// What a termbase says of single terms.
    pub terms: Vec<Term>,
}

#[derive(Clone, Debug)]
pub struct Term {
    pub column: usize,
    pub text: String,
    pub part_of_speech: String,
    pub note: String,
    /// Those of the unit's examples that are its own.
    pub contexts: Vec<String>,
}

impl Unit {
    /// Adds a text, tidied, unless it is empty.
    pub fn push(&mut self, column: usize, text: &str) {
        let start = self.text.len();
        self.text.push_str(&tidy(text));
        if self.text.len() > start {
            self.cells.push((column, start..self.text.len()));
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.cells.iter().map(|(column, range)| (*column, &self.text[range.clone()]))
    }

    pub fn texts(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.cells().filter(move |(at, _)| *at == column).map(|(_, text)| text)
    }

    fn clear(&mut self) {
        self.text.clear();
        self.cells.clear();
        self.part_of_speech.clear();
        self.note.clear();
        self.sense = None;
        self.examples.clear();
        self.terms.clear();
    }
}

/// What a reader found out on its way.
#[derive(Debug, Default)]
pub struct Findings {
    pub columns: Vec<Column>,
    pub encoding: Option<&'static str>,
    pub separator: Option<Separator>,
    pub header: Option<bool>,
    pub sheets: Vec<String>,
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
}

impl<'a> Units<'a> {
    pub fn new(expected: &'a [Lang], take: Take<'a>) -> Self {
        Self { unit: Unit::default(), found: Findings::default(), expected, take }
    }

    /// The column of the language `tag`, which is empty where the file names none.
    pub fn column(&mut self, tag: &str, role: Role) -> Result<usize> {
        let is_it =
            |column: &Column| column.name == tag && (!tag.is_empty() || column.role == role);
        if let Some(known) = self.found.columns.iter().position(is_it) {
            return Ok(known);
        }
        let language = tag.parse().ok().or_else(|| tag.split(['-', '_']).next()?.parse().ok());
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
        if !self.unit.cells.is_empty() {
            (self.take)(&self.found.columns, &self.unit)?;
        }
        self.unit.clear();
        Ok(())
    }

    /// Counts something that is passed over, such as `fuzzy entries`.
    pub fn skip(&mut self, what: &'static str) {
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
