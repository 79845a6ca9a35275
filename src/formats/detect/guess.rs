//! Guesses the languages of the columns that name none, from their first texts and the file's name.

use std::path::Path;

use crate::formats::common::column_content::Content;
use crate::formats::model::languages;
use crate::formats::model::unit::{Column, Role, Unit};
use crate::text::Lang;

/// One value in so many rows is no text, even where the table then lacks a side.
const ROWS_OF_ONE_VALUE: usize = 4;

/// The languages that were given to columns.
#[derive(Default)]
pub struct Guess {
    pub languages: Vec<(usize, Lang)>,
    /// Whether the target was found before the source.
    pub is_swapped: bool,
}

/// Gives the `wanted` languages to the columns that name none: in the file's order, unless its text
/// or its name says otherwise.
pub fn guess(columns: &[Column], units: &[Unit], wanted: [Lang; 2], path: &Path) -> Guess {
    let free = nameless_text(columns, units);
    let ([from, to], mut is_swapped) = (wanted, false);
    let role_of = |wanted: Lang| {
        let fits = |column: &&Column| column.language.is_some_and(|l| languages::same(l, wanted));
        columns.iter().find(fits).map(|column| column.role)
    };
    let mut proposed = match (&free[..], role_of(from), role_of(to)) {
        ([a, b, ..], from_role, to_role) => {
            let rather = |first: Lang, second: Lang| {
                languages::is_rather(&a.text, first, second)
                    && languages::is_rather(&b.text, second, first)
            };
            let by_name = languages::pair_in_name(path)
                .is_some_and(|[a, b]| languages::same(a, to) && languages::same(b, from));
            is_swapped = from_role == Some(Role::Target)
                || to_role == Some(Role::Source)
                || rather(to, from)
                || by_name && !rather(from, to);
            if is_swapped { vec![(a, to), (b, from)] } else { vec![(a, from), (b, to)] }
        }
        ([only], Some(_), None) => vec![(only, to)],
        ([only], None, Some(_)) => vec![(only, from)],
        _ => Vec::new(),
    };
    let refuted = |(sample, language): &(&Sample, Lang)| {
        sample.is_prose && languages::found_instead(&sample.text, *language).is_some()
    };
    if proposed.is_empty() || proposed.iter().any(refuted) {
        is_swapped = false;
        proposed = free
            .iter()
            .filter_map(|sample| Some((sample, languages::guess(&sample.text)?)))
            .collect();
    }
    let languages = proposed.into_iter().map(|(sample, language)| (sample.column, language));
    Guess { languages: languages.collect(), is_swapped }
}

pub fn is_nameless(column: &Column) -> bool {
    column.language.is_none() && column.role != Role::Other
}

/// The first texts of a column.
pub struct Sample {
    pub column: usize,
    pub text: String,
    /// Whether they are sentences. The language of a word list is too hard to tell for certain.
    is_prose: bool,
}

pub fn texts_of(column: usize, units: &[Unit]) -> Vec<&str> {
    units.iter().flat_map(|unit| unit.texts(column)).collect()
}

/// The columns that name no language and hold words; the likeliest first.
pub fn nameless_text(columns: &[Column], units: &[Unit]) -> Vec<Sample> {
    let content = |column: usize| match columns[column].role {
        Role::Unknown if is_nameless(&columns[column]) => Content::of(&texts_of(column, units)),
        Role::Other => Content::Nothing,
        _ => Content::Text,
    };
    let contents: Vec<Content> = (0..columns.len()).map(content).collect();
    let count = |kind: Content| contents.iter().filter(|&&content| content == kind).count();
    // A few rows may well share a translation, and a file may repeat one whole row.
    let is_text = |&column: &usize| match contents[column] {
        Content::Text => true,
        Content::Labels => count(Content::Text) < 2,
        Content::OneValue => match count(Content::Text) {
            0 => true,
            1 => units.len() < ROWS_OF_ONE_VALUE,
            _ => false,
        },
        _ => false,
    };
    let sample = |column: usize| {
        let texts = texts_of(column, units);
        let mut text = texts.join(" ");
        let is_prose = text.len() > 30 * texts.len();
        text.truncate(text.floor_char_boundary(languages::SAMPLE));
        Sample { column, text, is_prose }
    };
    let nameless = (0..columns.len()).filter(|&column| is_nameless(&columns[column]));
    let mut samples: Vec<_> = nameless.filter(is_text).map(sample).collect();
    samples.sort_by_key(|sample| columns[sample.column].role);
    samples
}
