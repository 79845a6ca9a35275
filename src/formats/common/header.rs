//! Turns a table's rows into units: finds the header below any title, and what each column holds.

use super::heading::{Heading, is_field};
use super::row_languages::RowLanguages;
use crate::Result;
use crate::corpus::Place;
use crate::formats::io::cells::Cells;
use crate::formats::model::detail::{Key, Scope};
use crate::formats::model::entry::{Property, UsageStatus};
use crate::formats::model::input::Input;
use crate::formats::model::languages;
use crate::formats::model::unit::{Column, Role, Units};
use crate::text::{Lang, tidy};

/// The header is among so many rows that are not empty.
pub const TOP_ROWS: usize = 12;
/// The layout is told from so many.
const SAMPLED_ROWS: usize = 60;

/// What a column that holds no text of the pair is about.
#[derive(Clone, Default)]
struct Field {
    name: String,
    owner: Owner,
}

#[derive(Clone, Copy, Default)]
enum Owner {
    #[default]
    Row,
    /// The terms in the language of this table column.
    Language(usize),
    /// The term in the last column of a language before it.
    Term,
}

/// Takes the rows of one table or sheet.
pub struct Rows<'a, 'b> {
    units: &'a mut Units<'b>,
    forced: Option<bool>,
    /// Whether the user has said which language each column is in.
    has_given_columns: bool,
    /// The top rows, until the layout is settled.
    top: Option<Vec<Cells>>,
    /// One for each heading. It is empty where there is no header.
    fields: Vec<Field>,
    /// The unit column of each table column. Sheets share the columns that they head alike.
    columns: Vec<usize>,
    row_languages: Option<RowLanguages>,
}

impl<'a, 'b> Rows<'a, 'b> {
    pub fn new(units: &'a mut Units<'b>, input: &Input) -> Self {
        Self {
            units,
            forced: input.header,
            has_given_columns: !input.columns.is_empty(),
            top: Some(Vec::new()),
            fields: Vec::new(),
            columns: Vec::new(),
            row_languages: None,
        }
    }

    pub fn push(&mut self, row: &Cells) -> Result<()> {
        match &mut self.top {
            _ if row.is_blank() => Ok(()),
            None => self.emit(row),
            Some(top) => {
                top.push(row.clone());
                if top.len() == SAMPLED_ROWS { self.settle() } else { Ok(()) }
            }
        }
    }

    /// Counts a row that is passed over.
    pub fn skip(&mut self, what: &'static str) {
        self.units.skip(what);
    }

    /// Emits what is still held back.
    pub fn finish(mut self) -> Result<()> {
        self.settle()?;
        self.row_languages.map_or(Ok(()), |layout| layout.finish(self.units))
    }

    /// Settles the header and the layout, if they are still open.
    fn settle(&mut self) -> Result<()> {
        let Some(top) = self.top.take() else { return Ok(()) };
        let expected = self.units.expected;
        let mut header = self.find_header(&top[..top.len().min(TOP_ROWS)]);
        if !self.has_given_columns {
            // The two codes in DeepL's first row look like a header, but so does every other row.
            let repeats_below = |at: usize| {
                let headings = self.headings(&top[at]).into_iter().enumerate();
                let mut codes =
                    headings.filter(|(_, it)| matches!(it, Heading::Language(_))).peekable();
                let is_code = |row: &Cells, column| {
                    matches!(Heading::of(row.get(column), expected), Heading::Language(_))
                };
                self.forced.is_none()
                    && codes.peek().is_some()
                    && codes.all(|(column, _)| {
                        top[at + 1..].iter().take(3).all(|row| is_code(row, column))
                    })
            };
            let named = header.filter(|&at| !repeats_below(at));
            let body = &top[named.map_or(0, |at| at + 1)..];
            self.row_languages = RowLanguages::detect(named.map(|at| &top[at]), body, expected);
            if self.row_languages.is_some() {
                (header, self.units.found.has_languages_in_rows) = (named, true);
            }
        }
        self.units.found.header.get_or_insert(header.is_some());
        if let Some(at) = header {
            (0..at).for_each(|_| self.units.skip("rows above the header"));
            if self.row_languages.is_none() {
                self.take_header(&top[at])?;
            }
        }
        top[header.map_or(0, |at| at + 1)..].iter().try_for_each(|row| self.emit(row))
    }

    fn headings(&self, row: &Cells) -> Vec<Heading> {
        row.iter().map(|cell| Heading::of(cell, self.units.expected)).collect()
    }

    /// The headings where no row names its languages, so that `Source language` heads the text.
    fn column_headings(&self, row: &Cells) -> Vec<Heading> {
        let mut headings = self.headings(row);
        for role in [Role::Source, Role::Target] {
            let at = headings.iter().position(|heading| *heading == Heading::LanguageOf(role));
            if let Some(at) = at.filter(|_| !headings.contains(&Heading::Side(role))) {
                headings[at] = Heading::Side(role);
            }
        }
        headings
    }

    /// A header names two sides or languages, or one beside something like a note, and has only
    /// narrower rows above it. Further down, `it` and `es` are a dictionary's pair.
    fn find_header(&self, top: &[Cells]) -> Option<usize> {
        let width = |row: &Cells| row.iter().filter(|cell| !cell.trim().is_empty()).count();
        let mut widest = 0;
        for (at, row) in top.iter().enumerate() {
            let (mut named, others): (Vec<_>, Vec<_>) =
                self.column_headings(row).into_iter().partition(Heading::is_text);
            let has_one_side = match named[..] {
                [Heading::Language(language)] => self.units.expected.contains(&language),
                [] => others.contains(&Heading::LanguageOf(Role::Unknown)) && width(row) >= 3,
                _ => named.len() == 1,
            } && others.iter().any(|heading| *heading != Heading::Unknown);
            named.dedup();
            let is_plain =
                [Role::Source, Role::Target].iter().all(|&r| named.contains(&Heading::Side(r)));
            if self.forced != Some(false)
                && (named.len() >= 2 || has_one_side)
                && (width(row) > widest || is_plain)
            {
                return Some(at);
            }
            widest = widest.max(width(row));
        }
        top.iter().position(|row| width(row) >= 2).filter(|_| self.forced == Some(true))
    }

    fn take_header(&mut self, row: &Cells) -> Result<()> {
        let mut headings = self.column_headings(row);
        if row.iter().take(4).eq(["source", "target", "part_of_speech", "note"]) {
            // In our own tables, an own field may be named like a language or a side.
            headings[2..].fill(Heading::Metadata);
        }
        keep_one_source(&mut headings, row);
        settle_qualified(&mut headings);
        let languages = headings.iter().filter(|it| matches!(it, Heading::Language(_))).count();
        let is_understood = headings.iter().filter(|heading| heading.is_text()).count() >= 2;
        for (at, (name, heading)) in row.iter().zip(&headings).enumerate() {
            let (language, role) = match *heading {
                Heading::Language(language) => (Some(language), Role::Unknown),
                // Beside two languages, "source" is where a term was found.
                Heading::Side(role) if languages < 2 => (None, role),
                Heading::Unknown if !is_understood && !is_field(name) => (None, Role::Unknown),
                _ => (None, Role::Other),
            };
            self.fields.push(field(at, row, &headings));
            let column = Column { name: tidy(name).into(), language, role };
            let known = &self.units.found.columns;
            let shared =
                (0..known.len()).find(|at| known[*at] == column && !self.columns.contains(at));
            self.columns.push(shared.map_or_else(|| self.units.add_column(column), Ok)?);
        }
        Ok(())
    }

    /// Why a row under a header is passed over, if it is.
    fn reason_to_skip(&self, row: &Cells) -> Option<&'static str> {
        let named = || {
            row.iter()
                .zip(&self.columns)
                .map(|(cell, &at)| (cell.trim(), &self.units.found.columns[at].name))
        };
        if self.fields.is_empty() {
            None
        } else if row.len() > 1 && named().all(|(cell, name)| cell == name) {
            Some("repeated headers")
        } else {
            // Weblate exports the translations that need editing too.
            named()
                .any(|(cell, name)| name == "fuzzy" && cell.eq_ignore_ascii_case("true"))
                .then_some("fuzzy translations")
        }
    }

    fn emit(&mut self, row: &Cells) -> Result<()> {
        if let Some(layout) = &mut self.row_languages {
            return layout.push(row, self.units);
        } else if let Some(reason) = self.reason_to_skip(row) {
            self.units.skip(reason);
            return Ok(());
        }
        let mut term = None;
        for (at, cell) in row.iter().enumerate() {
            while self.columns.len() <= at && !cell.is_empty() {
                let role = if self.fields.is_empty() { Role::Unknown } else { Role::Other };
                let column = Column { name: String::new(), language: None, role };
                let next = self.columns.len();
                let is_shared = self.units.found.columns.get(next) == Some(&column);
                self.columns.push(if is_shared { next } else { self.units.add_column(column)? });
            }
            let Some(&column) = self.columns.get(at) else { continue };
            let filled = self.units.unit.push_term(column, cell);
            if self.units.found.columns[column].language.is_some() {
                term = filled;
            } else if filled.is_some() {
                self.annotate(at, cell, term);
            }
        }
        let column_of = |role| {
            self.columns.iter().copied().find(|&at| self.units.found.columns[at].role == role)
        };
        (self.units.unit.headword_column, self.units.unit.target_column) =
            (column_of(Role::Source), column_of(Role::Target));
        self.units.unit.place = Some(Place::Line(row.line));
        self.units.emit()
    }

    /// Records a cell that is no text of the pair under its heading, for an import to interpret.
    /// `term` is the cell of the last term before it.
    fn annotate(&mut self, at: usize, cell: &str, term: Option<usize>) {
        let Units { unit, found, .. } = &mut *self.units;
        if self.fields.is_empty() {
            // The third column of a glossary with no header is its comment.
            if at == 2 && cell.contains(char::is_alphabetic) {
                unit.record(Scope::Row, Key::Comment(self.columns[at]), cell);
            }
            return;
        } else if found.columns[self.columns[at]].role != Role::Other {
            return;
        }
        let Some(Field { name, owner }) = self.fields.get(at).filter(|it| !it.name.is_empty())
        else {
            return unit.record(Scope::Row, Key::Named(format!("column {}", at + 1)), cell);
        };
        let scope = match *owner {
            Owner::Row => Scope::Row,
            Owner::Language(at) => Scope::Language(self.columns[at]),
            Owner::Term => term.map_or(Scope::Concept, Scope::Term),
        };
        if name != "Term_Info" {
            unit.record(scope, name.as_str(), cell);
        } else if cell.split(';').any(|flag| flag.trim() == "NonTerm") {
            // The rest of memoQ's flags only say how it matches the term.
            unit.record(scope, Property::Status, UsageStatus::Forbidden.name());
        }
    }
}

/// The field in the column `at`. memoQ and MultiTerm repeat a term's fields after each term.
fn field(at: usize, row: &Cells, headings: &[Heading]) -> Field {
    let name = tidy(row.get(at));
    let is_language = |heading: &Heading| matches!(heading, Heading::Language(_));
    if let Heading::FieldOf(language, name) = &headings[at] {
        let column_where = |test: &dyn Fn(Lang) -> bool| {
            headings.iter().position(|it| matches!(it, Heading::Language(named) if test(*named)))
        };
        let column = column_where(&|named| named == *language)
            .or_else(|| column_where(&|named| languages::same(named, *language)));
        if let Some(column) = column {
            return Field { name: name.clone(), owner: Owner::Language(column) };
        }
    }
    let is_repeated = || row.iter().filter(|other| other.trim() == row.get(at).trim()).count() > 1;
    let is_of_term = headings[..at].iter().any(is_language)
        && (name.starts_with("Term_") || name.starts_with(">>T<<") || is_repeated());
    Field {
        name: name.trim_start_matches(">>T<<").trim_start_matches(">>E<<").to_owned(),
        owner: if is_of_term { Owner::Term } else { Owner::Row },
    }
}

/// `German Reviewer` is a field beside `German`, and else the language with a region not known.
fn settle_qualified(headings: &mut [Heading]) {
    for at in 0..headings.len() {
        if let Heading::Qualified(language, name) = headings[at].clone() {
            headings[at] = match headings.contains(&Heading::Language(language)) {
                true => Heading::FieldOf(language, name),
                false => Heading::Language(language),
            };
        }
    }
}

/// In `Term, Source, Translation` the source is where a term was found, and in
/// `Term, Source, Target` it is the text.
fn keep_one_source(headings: &mut [Heading], row: &Cells) {
    let starts = |at: usize, word| row.get(at).trim().to_lowercase().starts_with(word);
    let has_target = (0..row.len()).any(|at| starts(at, "target"));
    let mut sources: Vec<usize> =
        (0..row.len()).filter(|&at| headings[at] == Heading::Side(Role::Source)).collect();
    sources.sort_by_key(|&at| starts(at, "source") != has_target);
    sources.iter().skip(1).for_each(|&at| headings[at] = Heading::Metadata);
}
