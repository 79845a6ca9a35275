//! Tells from the first cells of a column whether it holds text, or only something that stands
//! beside text: numbers, dates, codes, or a label that is repeated.

use foldhash::HashSet;

use crate::formats::model::languages;
use crate::text::PartOfSpeech;

/// A column is of a kind if so many tenths of its cells are.
const TENTHS: usize = 8;
/// A column holds labels if its values come so many times each on average.
const REPEATS_OF_A_LABEL: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Text,
    /// A few words that come again and again, such as parts of speech or states of work.
    Labels,
    OneValue,
    LanguageCodes,
    Codes,
    Dates,
    Numbers,
    Nothing,
}

impl Content {
    /// `cells` are those that are not empty.
    pub fn of(cells: &[&str]) -> Self {
        let most = |test: fn(&str) -> bool| {
            cells.iter().filter(|cell| test(cell)).count() * 10 >= cells.len() * TENTHS
        };
        let distinct = cells.iter().collect::<HashSet<_>>().len();
        match () {
            _ if cells.is_empty() => Self::Nothing,
            _ if most(is_date) => Self::Dates,
            _ if most(|cell| !cell.contains(char::is_alphabetic)) => Self::Numbers,
            _ if most(is_code) => Self::Codes,
            _ if cells.len() > 1 && cells.iter().all(|cell| is_language_code(cell)) => {
                Self::LanguageCodes
            }
            _ if cells.len() > 1 && distinct == 1 => Self::OneValue,
            _ if distinct * REPEATS_OF_A_LABEL <= cells.len()
                || most(|cell| cell.parse::<PartOfSpeech>().is_ok() || is_language_code(cell)) =>
            {
                Self::Labels
            }
            _ => Self::Text,
        }
    }

    /// Whether it could be text, if no other column is likelier to be.
    pub fn may_be_text(self) -> bool {
        matches!(self, Self::Text | Self::Labels | Self::OneValue)
    }

    /// What a column of it holds, for a message.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Text | Self::Nothing => None,
            Self::Labels => Some("labels"),
            Self::OneValue => Some("one repeated value"),
            Self::LanguageCodes => Some("language codes"),
            Self::Codes => Some("codes"),
            Self::Dates => Some("dates"),
            Self::Numbers => Some("numbers"),
        }
    }
}

fn is_language_code(cell: &str) -> bool {
    cell.split(['-', '_']).next().is_some_and(|code| code.len() == 2)
        && languages::named(cell, &[]).is_some()
}

/// A date or a time in figures, with at most the name of a month or of a zone among them.
fn is_date(cell: &str) -> bool {
    let figures: Vec<&str> =
        cell.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
    let words = cell.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).count();
    let has_year = figures
        .iter()
        .any(|run| run.len() == 4 && (run.starts_with("19") || run.starts_with("20")));
    let is_ideographic =
        cell.contains(['年', '년']) && cell.chars().filter(|c| c.is_alphabetic()).count() <= 3;
    cell.len() <= 40
        && (figures.len() >= 3 && words <= 3 && cell.contains([':', '/', '-', '.'])
            || has_year && figures.len() >= 2 && (words <= 2 || is_ideographic))
}

/// An id, a key such as `menu.open`, an address, a file's name or a truth value.
fn is_code(cell: &str) -> bool {
    let joins_words = |sign: char| {
        cell.split_once(sign).is_some_and(|(before, after)| before.len() > 1 && after.len() > 1)
    };
    !cell.contains(char::is_alphabetic)
        || cell.is_ascii()
            && !cell.contains(' ')
            && (cell.contains(|c: char| c.is_ascii_digit())
                || ['_', '.', '@'].into_iter().any(joins_words)
                || ["true", "false", "null", "n/a"]
                    .iter()
                    .any(|value| cell.eq_ignore_ascii_case(value)))
}
