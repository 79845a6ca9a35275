//! Three papers' own experiments, run on the user's text under each paper's protocol.
//!
//! Each gives a [`Replication`]: tables laid out like the paper's, and sentences that say what they
//! show. The experiments of the other two papers are curves, which [`sweep`](super::sweep) draws.

mod hjelm;
mod sumita;
mod yu_tsujii;

use std::path::Path;

pub use hjelm::hjelm;
pub use sumita::{SumitaDesign, sumita};
pub use yu_tsujii::{YuTsujiiDesign, yu_tsujii};

use super::statistics::Discordance;
use crate::text::number;
use crate::{Result, formats};

/// A difference counts below this p-value, as in Yu and Tsujii (2009).
const SIGNIFICANT: f64 = 0.05;

/// What an experiment found.
#[derive(Clone, Debug, Default)]
pub struct Replication {
    /// What the tables show and what they do not, in whole sentences.
    pub notes: Vec<String>,
    pub tables: Vec<ResultTable>,
}

/// One table of an experiment.
#[derive(Clone, Debug)]
pub struct ResultTable {
    /// The stem of its file's name.
    pub name: &'static str,
    pub title: &'static str,
    pub header: &'static [&'static str],
    pub rows: Vec<Vec<Cell>>,
}

/// A value in a table. Programs get fractions, and people get percentages.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    Count(usize),
    /// `None` where there is nothing to take a share of.
    Share(Option<f64>),
    Real(f64),
}

impl Cell {
    fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    fn share(part: usize, whole: usize) -> Self {
        Self::Share((whole > 0).then(|| part as f64 / whole as f64))
    }

    /// The cells `gained`, `lost` and `p`.
    fn test(found: Discordance) -> [Self; 3] {
        [Self::Count(found.gained), Self::Count(found.lost), Self::Real(found.p_value())]
    }

    pub fn for_programs(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Count(count) => count.to_string(),
            Self::Share(None) => String::new(),
            Self::Share(Some(value)) | Self::Real(value) => format!("{value:.4}"),
        }
    }

    pub fn for_people(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Count(count) => number(count),
            Self::Share(None) => "–".to_owned(),
            Self::Share(Some(share)) => format!("{:.1}%", 100.0 * share),
            Self::Real(value) => format!("{value:.3}"),
        }
    }
}

impl ResultTable {
    pub fn rows_for_programs(&self) -> Vec<Vec<String>> {
        self.rows.iter().map(|row| row.iter().map(Cell::for_programs).collect()).collect()
    }

    /// Writes it as CSV, TSV or xlsx, whichever the extension names.
    pub fn save(&self, path: &Path) -> Result<()> {
        formats::write_table(path, self.header, &self.rows_for_programs())
    }
}

/// McNemar's test in words, to follow the name of the new system.
fn verdict(found: Discordance, baseline: &str) -> String {
    let (Discordance { gained, lost }, p) = (found, found.p_value());
    let relation = match gained > lost {
        _ if p >= SIGNIFICANT => "ties with",
        true => "beats",
        false => "loses to",
    };
    let p = if p < 0.001 { "p < 0.001".to_owned() } else { format!("p = {p:.3}") };
    let (gained, lost) = (number(gained), number(lost));
    format!("{relation} {baseline}: it gains {gained} and loses {lost} (McNemar's test, {p})")
}
