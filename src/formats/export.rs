//! Writing a lexicon: the formats, and what each cannot carry.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::{Lexicon, LexiconPair, Usage, atomic_write, naming};
use super::{delimited, glossary, html, json, lift, tbx, tei, xlsx, xml};
use crate::{Error, Result};

/// Parts the examples within one cell of a table.
pub const BETWEEN_EXAMPLES: &str = " ¦ ";

/// A format that a lexicon can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexiconFormat {
    Xlsx,
    Csv,
    Tbx,
    Tbx3,
    OmegaT,
    DeepL,
    Lift,
    Tei,
    Html,
    Tsv,
    Json,
}

impl LexiconFormat {
    pub const ALL: [Self; 11] = [
        Self::Xlsx,
        Self::Csv,
        Self::Tsv,
        Self::Tbx,
        Self::Tbx3,
        Self::OmegaT,
        Self::DeepL,
        Self::Lift,
        Self::Tei,
        Self::Html,
        Self::Json,
    ];

    /// Its name, its extension, and what it is for.
    fn facts(self) -> [&'static str; 3] {
        match self {
            Self::Xlsx => ["xlsx", "xlsx", "Excel workbook"],
            Self::Csv => ["csv", "csv", "CSV, for spreadsheets"],
            Self::Tsv => ["tsv", "tsv", "TSV, for programs"],
            Self::Tbx => ["tbx", "tbx", "TBX 2008, for translation tools"],
            Self::Tbx3 => ["tbx3", "tbx", "TBX-Basic v3"],
            Self::OmegaT => ["omegat", "txt", "OmegaT glossary"],
            Self::DeepL => ["deepl", "tsv", "DeepL glossary"],
            Self::Lift => ["lift", "lift", "LIFT, for FieldWorks"],
            Self::Tei => ["tei", "tei", "TEI Lex-0"],
            Self::Html => ["html", "html", "Printable dictionary (HTML)"],
            Self::Json => ["json", "json", "JSON, for programs"],
        }
    }

    /// As `--format` takes it.
    pub fn name(self) -> &'static str {
        self.facts()[0]
    }

    pub fn extension(self) -> &'static str {
        self.facts()[1]
    }

    /// As a menu shows it.
    pub fn label(self) -> &'static str {
        self.facts()[2]
    }

    /// The format that the extension of `path` stands for.
    pub fn from_path(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        let found =
            Self::ALL.into_iter().find(|own| extension.eq_ignore_ascii_case(own.extension()));
        found.ok_or_else(|| {
            let error = Error::new("its extension names no format that can be written");
            error.in_file(path).with_remedy(format!("Choose a format: {}.", Self::names()))
        })
    }

    fn names() -> String {
        Self::ALL.map(Self::name).join(", ")
    }
}

impl FromStr for LexiconFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|own| own.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            Error::new(format!("“{name}” is not a format"))
                .with_remedy(format!("Use {}.", Self::names()))
        })
    }
}

impl fmt::Display for LexiconFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Writes `lexicon` to `path`, and says in sentences what the format could not carry.
pub fn write_lexicon(
    path: &Path,
    format: LexiconFormat,
    lexicon: &Lexicon<'_>,
) -> Result<Vec<String>> {
    use LexiconFormat as Format;

    let mut losses = Losses::default();
    if lexicon.pairs.is_empty() && matches!(format, Format::Tbx | Format::Tbx3 | Format::Tei) {
        let error = Error::new(format!("there are no pairs, and the format {format} needs one"));
        return Err(error.in_file(path).with_remedy("Accept a pair first."));
    }
    if matches!(format, Format::Tbx | Format::Tbx3 | Format::Lift | Format::Tei | Format::Html) {
        let has_control =
            |pair: &LexiconPair| pair.texts().any(|text| text.contains(xml::is_forbidden));
        losses.add(lexicon, "Control characters became spaces", has_control);
    }
    atomic_write(path, |out| match format {
        Format::Xlsx | Format::Csv | Format::Tsv => {
            let (header, rows) = table(lexicon);
            match format {
                Format::Xlsx => xlsx::write(out, &header, &rows),
                Format::Csv => delimited::write_csv(out, &header, &rows),
                _ => {
                    losses.of_line_breaks(lexicon);
                    delimited::write_tsv(out, &header, &rows)
                }
            }
        }
        Format::Tbx => tbx::write(out, lexicon, tbx::Version::Of2008, &mut losses),
        Format::Tbx3 => tbx::write(out, lexicon, tbx::Version::Basic3, &mut losses),
        Format::OmegaT => glossary::write_omegat(out, lexicon, &mut losses),
        Format::DeepL => glossary::write_deepl(out, lexicon, &mut losses),
        Format::Lift => lift::write(out, lexicon),
        Format::Tei => tei::write(out, lexicon),
        Format::Html => html::write(out, lexicon),
        Format::Json => json::write(out, lexicon),
    })?;
    Ok(losses.0)
}

/// What a format could not carry, in sentences.
#[derive(Default)]
pub struct Losses(Vec<String>);

impl Losses {
    /// Says `what` happened to the pairs that pass `test`, if there are any, and names the first.
    pub fn add(
        &mut self,
        lexicon: &Lexicon<'_>,
        what: &str,
        mut test: impl FnMut(&LexiconPair) -> bool,
    ) {
        let hit = lexicon.pairs.iter().filter(|pair| test(pair));
        self.0.extend(naming(
            what,
            3,
            hit.map(|pair| format!("{} → {}", pair.source, pair.target)),
        ));
    }

    pub fn of_line_breaks(&mut self, lexicon: &Lexicon<'_>) {
        let has_break = |pair: &LexiconPair| pair.texts().any(|text| text.contains(['\t', '\n']));
        self.add(lexicon, "Tabs and line breaks became spaces", has_break);
    }
}

/// The lexicon as a header and rows. Senses and examples get columns only where there are any.
fn table(lexicon: &Lexicon<'_>) -> (Vec<&'static str>, Vec<Vec<String>>) {
    let has_senses = lexicon.pairs.iter().any(|pair| pair.sense.is_some());
    let has_examples = lexicon.pairs.iter().any(|pair| !pair.examples.is_empty());
    let mut header = vec!["source", "target", "part_of_speech", "note"];
    header.extend(["sense", "sense_label"].iter().filter(|_| has_senses));
    header.extend(["source_examples", "target_examples"].iter().filter(|_| has_examples));
    let row = |pair: &LexiconPair| {
        let mut row: Vec<String> = pair.texts().take(4).map(str::to_owned).collect();
        if has_senses {
            let sense = pair.sense.as_ref().map(|own| [own.number.to_string(), own.label.clone()]);
            row.extend(sense.unwrap_or_default());
        }
        if has_examples {
            let joined = |side: fn(&Usage) -> &str| {
                pair.examples.iter().map(side).collect::<Vec<_>>().join(BETWEEN_EXAMPLES)
            };
            row.extend([joined(|usage| &usage.source), joined(|usage| &usage.target)]);
        }
        row
    };
    (header, lexicon.pairs.iter().map(row).collect())
}
