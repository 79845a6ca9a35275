//! Exports the curated lexicon: all of it or a filtered part, in either direction.

use std::path::Path;

use super::{Alphabet, Project};
use crate::formats::entry::{Filter, Lexicon};
use crate::formats::{LexiconFormat, naming, write_lexicon};
use crate::{Error, Result};

/// A note names at most so many headwords.
const MOST_NAMED: usize = 3;

/// Which part of the lexicon is exported, and which way round.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ExportOptions {
    /// Conditions such as `subject=law` that a pair must all meet. Their fields are named in the
    /// project's own direction.
    pub conditions: Vec<String>,
    /// Whether the translations become the headwords.
    pub reverse: bool,
}

impl Project {
    /// Writes the whole curated lexicon, as [`Self::export_with`] does.
    #[cfg(feature = "internals")]
    pub fn export(&self, path: &Path, format: LexiconFormat) -> Result<(usize, Vec<String>)> {
        self.export_with(path, format, &ExportOptions::default())
    }

    /// Writes the curated lexicon. Returns the number of pairs, and what the user should know
    /// about the file, such as what its format could not carry.
    pub fn export_with(
        &self,
        path: &Path,
        format: LexiconFormat,
        options: &ExportOptions,
    ) -> Result<(usize, Vec<String>)> {
        self.refuse_to_overwrite(path)?;
        let log = self.log()?;
        let mut lexicon = log.whole_lexicon(&self.name());
        let mut notes = Vec::new();
        if lexicon.entries.is_empty() {
            notes.push("No pair has been accepted yet, so the lexicon is empty.".to_owned());
        }
        if !options.conditions.is_empty() {
            lexicon = filtered(&lexicon, &options.conditions)?;
        }
        if options.reverse {
            lexicon = reversed(&lexicon, &mut notes);
        }
        notes.extend(write_lexicon(path, format, &lexicon)?);
        if let count @ 1.. = log.conflicts().count() {
            notes.push(format!("Unsettled conflicts, where your own decision stands: {count}."));
        }
        Ok((lexicon.pair_count(), notes))
    }
}

/// Conditions that nothing meets are more likely a slip than a wish for an empty file.
fn filtered(lexicon: &Lexicon, conditions: &[String]) -> Result<Lexicon> {
    let filter = Filter::parse(conditions, &lexicon.fields)?;
    let part = lexicon.filtered(|row| filter.matches(row));
    if part.entries.is_empty() {
        return Err(Error::new(format!("no pair has {}", conditions.join(" and ")))
            .with_remedy("Check the values, or write ~ in place of = to match a part of one."));
    }
    Ok(part)
}

/// The lexicon in the other direction, in the alphabetical order of its new headwords.
fn reversed(lexicon: &Lexicon, notes: &mut Vec<String>) -> Lexicon {
    let untranslated = lexicon.rows().filter(|row| row.translation.is_none());
    let names = untranslated.map(|row| row.entry.headword.text.clone());
    notes.extend(naming("Left out, as they have no translation", MOST_NAMED, names));
    let referring = lexicon.entries.iter().filter(|entry| !entry.references.is_empty());
    let names = referring.map(|entry| entry.headword.text.clone());
    notes.extend(naming("Cross-references do not hold in the other direction", MOST_NAMED, names));

    let mut reversed = lexicon.reversed();
    let alphabet = Alphabet::new(reversed.from);
    reversed.entries.sort_by(|a, b| alphabet.compare(&a.headword.text, &b.headword.text));
    reversed
}
