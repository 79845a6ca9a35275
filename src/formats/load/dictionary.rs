//! Reads a dictionary in any format: as flat pairs for a gold or a seed dictionary, or as whole
//! entries for an import.

use super::import::{Import, Importer};
use crate::formats::common::messages::for_each_text;
use crate::formats::detect::open::open;
use crate::formats::detect::select::{self, ONE_SIDED, Outcome, TakeSelected};
use crate::formats::io::standard_input::size_of_input;
use crate::formats::model::entry::Row;
use crate::formats::model::input::Input;
use crate::formats::model::lexicon::LexiconPair;
use crate::formats::model::unit::Unit;
use crate::text::Lang;
use crate::{Progress, Result};

/// The pairs of a dictionary, from `from` to `to`: each source term of a concept with each of its
/// target terms, whatever their usage status. What was skipped is told through `progress`.
pub fn read_dictionary(
    input: &Input,
    from: Lang,
    to: Lang,
    progress: &Progress,
) -> Result<Vec<LexiconPair>> {
    let (mut importer, mut pairs) = (Importer::new(from, to), Vec::new());
    let outcome = read(input, [from, to], progress, &mut |unit, columns| {
        if let [Some(source), target @ Some(_)] = columns {
            for piece in importer.interpret(unit, source, target)? {
                pairs.extend(piece.entry.rows().filter_map(Row::pair));
            }
        }
        Ok(())
    })?;
    outcome.notes.into_iter().for_each(|note| progress.warn(note));
    Ok(pairs)
}

/// The pairs of a dictionary in the order of its file, with all their fields. Each row or concept
/// gives entries of its own, so a headword may have several.
pub fn list_dictionary(input: &Input, from: Lang, to: Lang, progress: &Progress) -> Result<Import> {
    let mut importer = Importer::new(from, to);
    let outcome = read(input, [from, to], progress, &mut |unit, columns| match columns {
        [Some(source), target @ Some(_)] => importer.add(unit, source, target),
        _ => Ok(()),
    })?;
    outcome.notes.into_iter().for_each(|note| progress.warn(note));
    Ok(importer.finish_unmerged(&input.path))
}

/// The entries of a dictionary, with a report on what became of each of its fields. A headword
/// with no translation is kept if the file says anything about it. What was skipped is told
/// through `progress`.
pub fn import_lexicon(input: &Input, from: Lang, to: Lang, progress: &Progress) -> Result<Import> {
    let (mut importer, mut untranslated) = (Importer::new(from, to), 0);
    let mut outcome = read(input, [from, to], progress, &mut |unit, columns| match columns {
        [Some(source), target] if target.is_some() || !unit.details.is_empty() => {
            untranslated += usize::from(target.is_none());
            importer.add(unit, source, target)
        }
        _ => Ok(()),
    })?;
    // The headwords with no translation were not skipped after all.
    outcome.notes.retain(|note| !note.contains(ONE_SIDED));
    if let skipped @ 1.. = outcome.one_sided - untranslated {
        outcome.notes.push(format!("{}: skipped {ONE_SIDED}: {skipped}.", input.path.display()));
    }
    outcome.notes.into_iter().for_each(|note| progress.warn(note));
    let mut import = importer.finish(&input.path);
    let is_other = |language: &Lang| ![from, to].iter().any(|kept| kept.same_language(*language));
    import.report.other_languages = outcome.languages.into_iter().filter(is_other).collect();
    Ok(import)
}

/// Hands each unit to `take`, and refuses a file that has no pair of the two languages.
fn read(
    input: &Input,
    languages: [Lang; 2],
    progress: &Progress,
    take: TakeSelected<'_>,
) -> Result<Outcome> {
    let input = &Input { language: None, ..input.clone() };
    let mut read = || {
        progress.stage("Reading the dictionary", size_of_input(&input.path)?)?;
        let opened = open(input, &languages, progress)?;
        if !opened.has_messages() {
            return select::read(opened, input, languages, take);
        }
        select::read(opened, input, languages, &mut |unit, columns| {
            let [Some(source), Some(target)] = columns.map(|column| unit.texts(column?).next())
            else {
                return take(unit, columns);
            };
            for_each_text([source, target], |texts| {
                let mut plain = Unit::default();
                (0..2).for_each(|side| plain.push(side, texts[side]));
                take(&plain, [Some(0), Some(1)])
            })
        })
    };
    let mut outcome = read().map_err(|error| error.in_file(&input.path))?;
    outcome.note_columns(input, true);
    if outcome.pairs == 0 {
        return Err(outcome.refusal(input, languages));
    }
    Ok(outcome)
}
