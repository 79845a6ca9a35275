//! Writes a lexicon to a file in the format that was chosen, and reports what that could not carry.

use std::borrow::Cow;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::formats::io::atomic::atomic_write;
use crate::formats::io::xml;
use crate::formats::model::entry::{Entry, Lexicon, Sense};
use crate::formats::model::losses::Losses;
use crate::formats::registry::LexiconFormat;
use crate::{Error, Result};

impl LexiconFormat {
    /// As `--format` takes it.
    pub fn name(self) -> &'static str {
        self.writer().name
    }

    pub fn extension(self) -> &'static str {
        self.writer().extension
    }

    /// As a menu shows it.
    pub fn label(self) -> &'static str {
        self.writer().label
    }

    /// The format that the extension of `path` stands for.
    pub fn from_path(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        let found =
            Self::ALL.into_iter().find(|format| extension.eq_ignore_ascii_case(format.extension()));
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
        Self::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(
            || {
                Error::new(format!("“{name}” is not a format"))
                    .with_remedy(format!("Use {}.", Self::names()))
            },
        )
    }
}

impl fmt::Display for LexiconFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Writes `lexicon` to `path`, and says in sentences what the format could not carry.
pub fn write_lexicon(path: &Path, format: LexiconFormat, lexicon: &Lexicon) -> Result<Vec<String>> {
    let writer = format.writer();
    let mut losses = Losses::default();
    if lexicon.entries.is_empty() && writer.needs_a_pair {
        let error = Error::new(format!("there are no pairs, and the format {format} needs one"));
        return Err(error.in_file(path).with_remedy("Accept a pair first."));
    }
    if writer.is_xml {
        losses.of_characters(lexicon, "Control characters became spaces", xml::is_forbidden);
    }
    // Several formats tell the translations of one sense by its number.
    let mut lexicon = Cow::Borrowed(lexicon);
    if lexicon.entries.iter().flat_map(|entry| &entry.senses).any(Sense::lacks_number) {
        lexicon.to_mut().entries.iter_mut().for_each(Entry::number_senses);
    }
    atomic_write(path, |out| (writer.write)(out, &lexicon, &mut losses))?;
    Ok(losses.sentences)
}
