//! Reads the tables whose rows name their own languages.
//!
//! DeepL's glossaries and Wordfast's memories have a pair in each row, with the code of each side.
//! IATE's exports have one term in each row, and an id that gathers the terms of a concept. The
//! layout is told from the first rows, and the units have one column for each language.

use foldhash::HashMap;

use super::column_content::Content;
use super::heading::Heading;
use crate::Result;
use crate::corpus::Place;
use crate::formats::io::cells::Cells;
use crate::formats::model::detail::{Scope, Structure};
use crate::formats::model::unit::{Role, Units};
use crate::formats::model::{language_names, languages};
use crate::text::Lang;

/// The column of a text and the column that names its language.
#[derive(Clone, Copy)]
struct Side {
    text: usize,
    language: usize,
}

enum Layout {
    Pairs { sides: [Side; 2], is_wordfast: bool },
    Terms { side: Side, concept: usize },
}

pub struct RowLanguages {
    layout: Layout,
    /// The headings, if there are any.
    names: Vec<String>,
    /// The rows of each concept, which need not stand together, and where each id is among them.
    concepts: Vec<Vec<Cells>>,
    places: HashMap<String, usize>,
    /// The language that each code stands for, once it has been looked up.
    known: HashMap<String, Option<Lang>>,
}

/// The language that a cell names. Wordfast writes `DE-01` for a language with no region.
fn language_in(cell: &str, expected: &[Lang]) -> Option<Lang> {
    let cell = cell.trim().trim_start_matches('%');
    let cell = cell.strip_suffix("-01").or(cell.strip_suffix("-00")).unwrap_or(cell);
    (cell.len() <= 40).then(|| language_names::whole(cell, expected))?
}

impl RowLanguages {
    /// The layout of a table that begins with `rows`, if they name their languages.
    pub fn detect(header: Option<&Cells>, rows: &[Cells], expected: &[Lang]) -> Option<Self> {
        let names: Vec<String> =
            header.iter().flat_map(|row| row.iter()).map(|name| name.trim().into()).collect();
        let headings: Vec<_> = names.iter().map(|name| Heading::of(name, expected)).collect();
        let layout = if rows.first().is_some_and(is_wordfast_header) {
            let sides = [3, 5].map(|language| Side { text: language + 1, language });
            Layout::Pairs { sides, is_wordfast: true }
        } else if headings.iter().filter(|it| matches!(it, Heading::Language(_))).count() >= 2 {
            return None;
        } else {
            find_layout(&headings, rows, expected)?
        };
        Some(Self {
            layout,
            names,
            concepts: Vec::new(),
            places: HashMap::default(),
            known: HashMap::default(),
        })
    }

    pub fn push(&mut self, row: &Cells, units: &mut Units<'_>) -> Result<()> {
        match self.layout {
            Layout::Pairs { is_wordfast: true, .. } if is_wordfast_header(row) => Ok(()),
            Layout::Pairs { sides, is_wordfast } => {
                let [source, target] =
                    sides.map(|side| self.language(row.get(side.language), units));
                let (Some(source), Some(target)) = (source, target) else {
                    units.skip("rows that name no language");
                    return Ok(());
                };
                for (side, language) in sides.into_iter().zip([source, target]) {
                    let (column, text) =
                        (units.column(language.as_str(), Role::Unknown)?, row.get(side.text));
                    match is_wordfast {
                        true => units.unit.push(column, &without_wordfast_codes(text)),
                        false => units.unit.push(column, text),
                    }
                }
                let used = sides.map(|side| [side.text, side.language]);
                for (name, value) in self.fields(row, used.as_flattened()).filter(|_| !is_wordfast)
                {
                    units.leave_out(&name);
                    units.unit.record(Scope::Row, name.as_str(), value);
                }
                units.unit.place = Some(Place::Line(row.line));
                units.emit()
            }
            Layout::Terms { concept, .. } => {
                // A spreadsheet often gives the id in a concept's first row alone.
                let (id, next) = (row.get(concept).trim(), self.concepts.len());
                let place = match id {
                    "" => next.saturating_sub(1),
                    _ => *self.places.entry(id.to_owned()).or_insert(next),
                };
                self.concepts.resize(next.max(place + 1), Vec::new());
                self.concepts[place].push(row.clone());
                Ok(())
            }
        }
    }

    /// Emits the concepts that were gathered.
    pub fn finish(mut self, units: &mut Units<'_>) -> Result<()> {
        let Layout::Terms { side, concept } = self.layout else { return Ok(()) };
        for rows in std::mem::take(&mut self.concepts) {
            for row in &rows {
                let Some(language) = self.language(row.get(side.language), units) else {
                    units.skip("rows that name no language");
                    continue;
                };
                let column = units.column(language.as_str(), Role::Unknown)?;
                let Some(cell) = units.unit.push_term(column, row.get(side.text)) else { continue };
                for (name, value) in self.fields(row, &[side.text, side.language, concept]) {
                    // IATE marks what is said of the whole entry so.
                    let scope =
                        if name.starts_with("E_") { Scope::Concept } else { Scope::Term(cell) };
                    units.leave_out(&name);
                    units.unit.record(scope, name.as_str(), value);
                }
            }
            units.unit.record(
                Scope::Concept,
                Structure::Concept,
                format!("c{}", rows[0].get(concept).trim()),
            );
            units.unit.place = Some(Place::Line(rows[0].line));
            units.emit()?;
        }
        Ok(())
    }

    fn language(&mut self, cell: &str, units: &Units<'_>) -> Option<Lang> {
        if let Some(&known) = self.known.get(cell) {
            return known;
        }
        // The column is known to hold codes, so a rare language's code counts too.
        let language = language_in(cell, units.expected).or_else(|| cell.parse().ok());
        *self.known.entry(cell.to_owned()).or_insert(language)
    }

    /// The filled cells outside the `used` columns, each with its column's name.
    fn fields<'a>(
        &self,
        row: &'a Cells,
        used: &[usize],
    ) -> impl Iterator<Item = (String, &'a str)> {
        let name = |at: usize| match self.names.get(at) {
            Some(name) if !name.is_empty() => name.clone(),
            _ => format!("column {}", at + 1),
        };
        (row.iter().enumerate())
            .filter(|(at, cell)| !used.contains(at) && !cell.trim().is_empty())
            .map(move |(at, cell)| (name(at), cell))
    }
}

fn find_layout(headings: &[Heading], rows: &[Cells], expected: &[Lang]) -> Option<Layout> {
    let width = rows.iter().map(Cells::len).max()?;
    let cells =
        |at: usize| rows.iter().map(move |row| row.get(at).trim()).filter(|cell| !cell.is_empty());
    let names_languages = |at: &usize| {
        let count = cells(*at).filter(|cell| language_in(cell, expected).is_some()).count();
        count > 0 && count * 10 >= rows.len() * 8
    };
    let (codes, others): (Vec<usize>, Vec<usize>) = (0..width).partition(names_languages);
    let headed = |heading: Heading| headings.iter().position(|known| *known == heading);
    let is_text = |at: &usize| {
        let is_field = headings.get(*at) == Some(&Heading::Metadata);
        !is_field && Content::of(&cells(*at).collect::<Vec<_>>()).may_be_text()
    };
    let mut texts: Vec<usize> = others.iter().copied().filter(is_text).collect();
    let is_varied = |at: &usize| Content::of(&cells(*at).collect::<Vec<_>>()) == Content::Text;
    if texts.iter().copied().filter(is_varied).count() >= codes.len().min(2) {
        texts.retain(is_varied);
    }
    let language_of = |at: usize, row: &Cells| language_in(row.get(at), expected);
    match codes[..] {
        [first, second, ..] => {
            let languages =
                match [Role::Source, Role::Target].map(|role| headed(Heading::LanguageOf(role))) {
                    [Some(source), Some(target)] => [source, target],
                    _ => [first, second],
                };
            let texts = match [Role::Source, Role::Target].map(|role| headed(Heading::Side(role))) {
                [Some(source), Some(target)] => [source, target],
                _ => *texts.first_chunk()?,
            };
            let sides = [0, 1].map(|side| Side { text: texts[side], language: languages[side] });
            Some(Layout::Pairs { sides, is_wordfast: false })
        }
        [language] if headed(Heading::Side(Role::Target)).is_none() => {
            let after = texts.iter().copied().find(|&at| at > language);
            let text = headed(Heading::Side(Role::Source)).or(after).or(texts.last().copied())?;
            let joins_languages = |at: &usize| {
                rows.iter().enumerate().any(|(index, row)| {
                    rows[..index].iter().any(|earlier| {
                        let id = row.get(*at).trim();
                        !earlier.get(*at).trim().is_empty()
                            && (id.is_empty() && *at == 0 || id == earlier.get(*at).trim())
                            && (language_of(language, row).zip(language_of(language, earlier)))
                                .is_some_and(|(a, b)| !languages::same(a, b))
                    })
                })
            };
            // The id is the column of codes or numbers that joins languages, and has most values.
            let is_id = |at: &usize| *at != text && !texts.contains(at) || *at == 0 && text != 0;
            let distinct = |at: &usize| cells(*at).collect::<foldhash::HashSet<_>>().len();
            let is_headed = headed(Heading::LanguageOf(Role::Unknown)) == Some(language);
            let ids = others.iter().copied().filter(is_id);
            let concept = (ids.clone().filter(joins_languages).rev().max_by_key(distinct))
                .or(ids.rev().max_by_key(distinct).filter(|_| is_headed && texts.len() < 2))?;
            Some(Layout::Terms { side: Side { text, language }, concept })
        }
        _ => None,
    }
}

fn is_wordfast_header(row: &Cells) -> bool {
    row.get(0).starts_with('%') && row.get(2).starts_with("%TU=")
}

/// Drops Wordfast's placeholders, such as `&tA;`, and resolves its characters, such as `&'E9;`.
fn without_wordfast_codes(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (code, rest) = part.split_once(';').unwrap_or(("", part));
        match code.strip_prefix('\'').and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => plain.extend([&*encoding_rs::WINDOWS_1252.decode(&[byte]).0, rest]),
            None if code.starts_with('t') && code.chars().count() == 2 => plain.push_str(rest),
            None => plain.extend(["&", part]),
        }
    }
    plain
}
