//! What parts the columns of a text file, and how that is guessed: the sign that cuts the first
//! lines into equally many cells wins.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// What parts the columns of a text file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Separator {
    /// A tab.
    Tab,
    /// `,`
    Comma,
    /// `;`
    Semicolon,
    /// `|`
    Bar,
    /// `|||`
    Bars,
    /// `::`, as in the Ding dictionaries.
    Ding,
    /// A space.
    Space,
}

impl Separator {
    pub(crate) const ALL: [Self; 7] =
        [Self::Tab, Self::Comma, Self::Semicolon, Self::Bar, Self::Bars, Self::Ding, Self::Space];

    pub(crate) fn name(self) -> &'static str {
        let (name, _) = self.name_and_sign();
        name
    }

    pub(crate) fn sign(self) -> &'static str {
        let (_, sign) = self.name_and_sign();
        sign
    }

    fn name_and_sign(self) -> (&'static str, &'static str) {
        match self {
            Self::Tab => ("tab", "\t"),
            Self::Comma => ("comma", ","),
            Self::Semicolon => ("semicolon", ";"),
            Self::Bar => ("bar", "|"),
            Self::Bars => ("bars", "|||"),
            Self::Ding => ("ding", "::"),
            Self::Space => ("space", " "),
        }
    }

    /// The separator of a file that begins with `sample`, or `None` for plain lines. Prose has
    /// commas too, so they must part nearly every line alike unless the file `is_named_table`.
    pub(crate) fn detect(sample: &str, is_named_table: bool) -> Option<Self> {
        if let Some(announced) = announced(sample) {
            return Some(announced);
        }
        let is_data = |line: &&str| {
            !line.trim().is_empty() && (!line.starts_with('#') || line.contains('\t'))
        };
        let lines: Vec<&str> = sample.lines().filter(is_data).take(200).collect();
        let share = |count: usize| count as f32 / lines.len().max(1) as f32;
        let holding = |sign: &str| share(lines.iter().filter(|line| line.contains(sign)).count());
        let rare = [(Self::Tab, "\t"), (Self::Bars, "|||"), (Self::Ding, " :: ")];
        if let Some((found, _)) = rare.into_iter().find(|(_, sign)| holding(sign) >= 0.5) {
            return Some(found);
        }
        let evenness = |separator: Self, rows: &[&str]| {
            let mut widths: Vec<usize> = (rows.iter())
                .map(|line| {
                    line.split('"')
                        .step_by(2)
                        .map(|part| part.matches(separator.sign()).count())
                        .sum()
                })
                .filter(|&width| width > 0)
                .collect();
            widths.sort_unstable();
            let commonest = widths.chunk_by(|a, b| a == b).map(<[usize]>::len).max().unwrap_or(0);
            (commonest + widths.len()) as f32 / (2 * rows.len()).max(1) as f32
        };
        let records = if is_named_table { quoted_records(sample) } else { Vec::new() };
        // Of equals the last wins: a comma is the likeliest to be part of the text.
        let (best, score) = ([Self::Comma, Self::Bar, Self::Semicolon].into_iter())
            .map(|separator| {
                (separator, evenness(separator, &lines).max(evenness(separator, &records)))
            })
            .max_by(|(_, a), (_, b)| a.total_cmp(b))?;
        let two_words = lines.iter().filter(|line| line.split_whitespace().count() == 2).count();
        match () {
            _ if is_named_table && holding("\t") > score => Some(Self::Tab),
            _ if score >= 0.9 || is_named_table && score > 0.2 => Some(best),
            _ if share(two_words) >= 0.9 => Some(Self::Space),
            _ => None,
        }
    }
}

impl FromStr for Separator {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::ALL
            .into_iter()
            .find(|candidate| candidate.name() == text || candidate.sign() == text)
            .ok_or_else(|| {
                let names = Self::ALL.map(Self::name).join(", ");
                Error::new(format!("“{text}” is not a separator"))
                    .with_remedy(format!("Use {names}."))
            })
    }
}

impl fmt::Display for Separator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The first rows of a table in which a quoted cell may run over several lines. There are none if a
/// stray quotation mark leaves only one.
fn quoted_records(sample: &str) -> Vec<&str> {
    let mut is_quoted = false;
    let ends_record = |sign: char| {
        is_quoted ^= sign == '"';
        sign == '\n' && !is_quoted
    };
    let records = sample.split(ends_record).filter(|record| !record.trim().is_empty());
    Some(records.take(200).collect::<Vec<_>>()).filter(|all| all.len() > 1).unwrap_or_default()
}

/// Excel's first line `sep=;`.
pub fn announced(sample: &str) -> Option<Separator> {
    sample.lines().next()?.trim_matches('"').strip_prefix("sep=")?.parse().ok()
}
