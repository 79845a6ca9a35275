//! Turns a table's rows into units: finds the header below any title, and what each column holds.

use crate::Result;
use crate::corpus::Place;
use crate::formats::io::cells::Cells;
use crate::formats::model::detail::{Key, Scope};
use crate::formats::model::languages;
use crate::formats::model::unit::{Column, Role, Units};
use crate::text::{Lang, tidy};

/// The header is among so many rows that are not empty.
pub const TOP_ROWS: usize = 12;

/// What a heading says of its column.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Heading {
    Language(Lang),
    Side(Role),
    PartOfSpeech,
    Note,
    SenseNumber,
    SenseLabel,
    Example(Role),
    /// Something that tables often have beside their text, such as a number or a score.
    Metadata,
    Unknown,
}

impl Heading {
    fn of(cell: &str, expected: &[Lang]) -> Self {
        let cell = tidy(cell);
        let key = cell.to_lowercase().replace(['_', '-'], " ");
        let words: Vec<&str> =
            cell.split([' ', '(', ')', '[', ']', ':']).filter(|w| !w.is_empty()).collect();
        match key.trim_matches([':', '*', '#', ' ']) {
            "source" | "src" | "source text" | "source term" | "source segment" | "original"
            | "source language" | "term" | "word" | "headword" | "msgid" | "quelle"
            | "quelltext" | "ausgangstext" | "begriff" | "wort" | "terme" | "mot" | "origen"
            | "término" => Self::Side(Role::Source),
            "target" | "tgt" | "trg" | "target text" | "target term" | "target segment"
            | "target language" | "translation" | "equivalent" | "msgstr" | "ziel" | "zieltext"
            | "übersetzung" | "cible" | "traduction" | "destino" | "traducción" => {
                Self::Side(Role::Target)
            }
            "pos" | "part of speech" => Self::PartOfSpeech,
            "note" | "notes" | "comment" | "comments" => Self::Note,
            "sense" => Self::SenseNumber,
            "sense label" => Self::SenseLabel,
            "source examples" => Self::Example(Role::Source),
            "target examples" => Self::Example(Role::Target),
            "rank" | "score" | "confidence" | "count" | "frequency" | "forms" | "status"
            | "remarks" | "definition" | "context" | "domain" => Self::Metadata,
            // These head a row's number far more often than Indonesian, Norwegian or Ndebele.
            "id" | "no" | "nr" if !expected.iter().any(|language| language.primary() == key) => {
                Self::Metadata
            }
            _ => Self::language(&words, expected).map_or(Self::Unknown, Self::Language),
        }
    }

    /// Reads `de`, `German`, `German (de-CH)`, `Source (en)` and `term_de`.
    fn language(words: &[&str], expected: &[Lang]) -> Option<Lang> {
        let is_filler = |word: &str| {
            ["source", "target", "term", "text", "word", "sentence", "segment", "translation"]
                .contains(&word.to_lowercase().as_str())
        };
        let named = |word: &str| {
            languages::named(word, expected).or_else(|| match word.split_once('_')? {
                (filler, code) | (code, filler) if is_filler(filler) => {
                    languages::named(code, expected)
                }
                _ => None,
            })
        };
        match *words {
            [word] => named(word),
            [filler, word] | [word, filler] if is_filler(filler) => named(word),
            // What follows a language's name is its code or its country.
            [name, ref rest @ ..] if name.chars().count() > 3 && rest.len() <= 2 => {
                let language = named(name)?;
                let tag = named(rest[0]).filter(|&tag| languages::same(tag, language));
                let is_country = rest.iter().all(|word| word.starts_with(char::is_uppercase));
                tag.or(is_country.then_some(language))
            }
            _ => None,
        }
    }

    fn is_text(self) -> bool {
        matches!(self, Self::Language(_) | Self::Side(_))
    }
}

/// Whether `cell` heads a column of headwords in `language`, or in any if that is not known.
pub fn heads_words(cell: &str, language: Option<Lang>) -> bool {
    match Heading::of(cell, language.as_slice()) {
        Heading::Language(named) => language.is_none_or(|wanted| languages::same(named, wanted)),
        heading => heading == Heading::Side(Role::Source),
    }
}

/// Takes the rows of one table or sheet.
pub struct Rows<'a, 'b> {
    units: &'a mut Units<'b>,
    forced: Option<bool>,
    /// The top rows, until the header is settled.
    top: Option<Vec<Cells>>,
    headings: Vec<Heading>,
    /// The unit column of each table column. Sheets share the columns that they head alike.
    columns: Vec<usize>,
}

impl<'a, 'b> Rows<'a, 'b> {
    pub fn new(units: &'a mut Units<'b>, header: Option<bool>) -> Self {
        Self {
            units,
            forced: header,
            top: Some(Vec::new()),
            headings: Vec::new(),
            columns: Vec::new(),
        }
    }

    pub fn push(&mut self, row: &Cells) -> Result<()> {
        match &mut self.top {
            _ if row.is_blank() => Ok(()),
            None => self.emit(row),
            Some(top) => {
                top.push(row.clone());
                if top.len() == TOP_ROWS { self.finish() } else { Ok(()) }
            }
        }
    }

    /// Counts a row that is passed over.
    pub fn skip(&mut self, what: &'static str) {
        self.units.skip(what);
    }

    /// Settles the header, if that is still open.
    pub fn finish(&mut self) -> Result<()> {
        let Some(top) = self.top.take() else { return Ok(()) };
        let header = self.find_header(&top);
        if let Some(at) = header {
            (0..at).for_each(|_| self.units.skip("rows above the header"));
            self.take_header(&top[at])?;
        }
        top[header.map_or(0, |at| at + 1)..].iter().try_for_each(|row| self.emit(row))?;
        self.units.found.header.get_or_insert(header.is_some());
        Ok(())
    }

    fn headings(&self, row: &Cells) -> Vec<Heading> {
        row.iter().map(|cell| Heading::of(cell, self.units.expected)).collect()
    }

    /// A header names two sides or languages, or one beside something like a note, and has only
    /// narrower rows above it. Further down, `it` and `es` are a dictionary's pair.
    fn find_header(&self, top: &[Cells]) -> Option<usize> {
        let width = |row: &Cells| row.iter().filter(|cell| !cell.trim().is_empty()).count();
        let mut widest = 0;
        for (at, row) in top.iter().enumerate() {
            let (mut named, others): (Vec<_>, Vec<_>) =
                self.headings(row).into_iter().partition(|heading| heading.is_text());
            let has_one_side = match named[..] {
                [Heading::Language(language)] => self.units.expected.contains(&language),
                _ => named.len() == 1,
            } && others.iter().any(|&heading| heading != Heading::Unknown);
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
        self.headings = self.headings(row);
        if row.iter().take(4).eq(["source", "target", "part_of_speech", "note"]) {
            // In our own tables, an own field may be named like a language or a side.
            self.headings[2..].fill(Heading::Metadata);
        }
        self.keep_one_source(row);
        let count = |test: fn(&Heading) -> bool| {
            self.headings.iter().filter(|heading| test(heading)).count()
        };
        let languages = count(|heading| matches!(heading, Heading::Language(_)));
        let is_understood = count(|heading| heading.is_text()) >= 2;
        for (name, &heading) in row.iter().zip(&self.headings) {
            let (language, role) = match heading {
                Heading::Language(language) => (Some(language), Role::Unknown),
                // Beside two languages, "source" is where a term was found.
                Heading::Side(role) if languages < 2 => (None, role),
                Heading::Unknown if !is_understood => (None, Role::Unknown),
                _ => (None, Role::Other),
            };
            let column = Column { name: tidy(name).into(), language, role };
            let known = &self.units.found.columns;
            let shared =
                (0..known.len()).find(|at| known[*at] == column && !self.columns.contains(at));
            self.columns.push(shared.map_or_else(|| self.units.add_column(column), Ok)?);
        }
        Ok(())
    }

    /// In `Term, Source, Translation` the source is where a term was found, and in
    /// `Term, Source, Target` it is the text.
    fn keep_one_source(&mut self, row: &Cells) {
        let starts = |at: usize, word| row.get(at).trim().to_lowercase().starts_with(word);
        let has_target = (0..row.len()).any(|at| starts(at, "target"));
        let mut sources: Vec<usize> =
            (0..row.len()).filter(|&at| self.headings[at] == Heading::Side(Role::Source)).collect();
        sources.sort_by_key(|&at| starts(at, "source") != has_target);
        sources.iter().skip(1).for_each(|&at| self.headings[at] = Heading::Metadata);
    }

    fn emit(&mut self, row: &Cells) -> Result<()> {
        let has_header = !self.headings.is_empty();
        if has_header
            && row
                .iter()
                .zip(&self.columns)
                .all(|(cell, &at)| cell.trim() == self.units.found.columns[at].name)
            && row.len() > 1
        {
            self.units.skip("repeated headers");
            return Ok(());
        }
        for (at, cell) in row.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            while self.columns.len() <= at {
                let role = if has_header { Role::Other } else { Role::Unknown };
                let column = Column { name: String::new(), language: None, role };
                let next = self.columns.len();
                let is_shared = self.units.found.columns.get(next) == Some(&column);
                self.columns.push(if is_shared { next } else { self.units.add_column(column)? });
            }
            self.units.unit.push(self.columns[at], cell);
            self.annotate(at, cell);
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
    fn annotate(&mut self, at: usize, cell: &str) {
        let Units { unit, found, .. } = &mut *self.units;
        let column = &found.columns[self.columns[at]];
        if self.headings.is_empty() {
            // The third column of a glossary with no header is its comment.
            if at == 2 && cell.contains(char::is_alphabetic) {
                unit.record(Scope::Row, Key::Comment(self.columns[at]), cell);
            }
        } else if column.role == Role::Other && column.name.is_empty() {
            unit.record(Scope::Row, Key::Named(format!("column {}", at + 1)), cell);
        } else if column.role == Role::Other {
            unit.record(Scope::Row, column.name.as_str(), cell);
        }
    }
}
