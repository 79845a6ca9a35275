//! Reads a dictionary in any format as pairs: each source term of an entry with each target term.

use crate::formats::detect::open::open;
use crate::formats::detect::select;
use crate::formats::io::limits;
use crate::formats::model::input::Input;
use crate::formats::model::lexicon::{LexiconPair, Usage};
use crate::formats::model::unit::Unit;
use crate::text::{Lang, tidy};
use crate::{Error, Progress, Result};

/// The pairs of a dictionary, from `from` to `to`. What was skipped is told through `progress`.
pub fn read_dictionary(
    input: &Input,
    from: Lang,
    to: Lang,
    progress: &Progress,
) -> Result<Vec<LexiconPair>> {
    let input = &Input { language: None, ..input.clone() };
    let mut pairs = Vec::new();
    let mut read = || {
        progress.stage("Reading the dictionary", input.path.metadata()?.len() as usize)?;
        let opened = open(input, &[from, to], progress)?;
        select::read(opened, input, [from, to], &mut |unit, picked| match picked {
            [Some(source), Some(target)] => add_pairs(unit, [source, target], &mut pairs),
            _ => Ok(()),
        })
    };
    let outcome = read().map_err(|error| error.in_file(&input.path))?;
    if outcome.pairs == 0 {
        return Err(outcome.refusal(input, [from, to]));
    }
    outcome.notes.into_iter().for_each(|note| progress.warn(note));
    Ok(pairs)
}

/// Pairs each source of an entry with each of its targets.
fn add_pairs(unit: &Unit, columns: [usize; 2], pairs: &mut Vec<LexiconPair>) -> Result<()> {
    let [sources, targets] = columns.map(|column| unit.texts(column));
    let count = sources.clone().count() * targets.clone().count();
    let bytes = unit.note.len()
        + unit.terms.iter().map(|term| term.note.len()).sum::<usize>()
        + unit.cells().map(|(_, text)| text.len()).sum::<usize>()
        + unit.examples.iter().map(|(_, text)| text.len()).sum::<usize>();
    if count > limits::PAIRS_AN_ENTRY || count * bytes > limits::WHOLE {
        let first: String = sources.clone().next().unwrap_or_default().chars().take(40).collect();
        let cause =
            format!("the synonyms of “{first}” make {count} pairs, which is past the limit");
        return Err(Error::new(cause).with_remedy("Split the entry."));
    }
    let [originals, translations] = columns.map(|column| {
        unit.examples.iter().filter(move |(at, _)| *at == column).map(|(_, text)| text.clone())
    });
    let examples: Vec<_> =
        originals.zip(translations).map(|(source, target)| Usage { source, target }).collect();
    // With no header, the third column was taken for a comment, and may be a side after all.
    let is_side = columns.contains(&2) && unit.texts(2).any(|text| text == tidy(&unit.note));
    let term = |column, text: &str| {
        unit.terms.iter().find(|term| term.column == column && term.text == text)
    };
    for source in sources {
        for target in targets.clone() {
            let terms = [term(columns[1], target), term(columns[0], source)];
            let terms = terms.iter().flatten();
            let mut parts_of_speech = terms.clone().map(|term| &term.part_of_speech);
            let notes = terms
                .clone()
                .map(|term| term.note.as_str())
                .chain((!is_side).then_some(&*unit.note));
            let belongs_to_pair = |usage: &&Usage| {
                terms.clone().all(|term| {
                    term.contexts.iter().any(|text| [&usage.source, &usage.target].contains(&text))
                })
            };
            pairs.push(LexiconPair {
                source: source.to_owned(),
                target: target.to_owned(),
                part_of_speech: parts_of_speech
                    .find(|name| !name.is_empty())
                    .unwrap_or(&unit.part_of_speech)
                    .clone(),
                note: notes.filter(|note| !note.is_empty()).collect::<Vec<_>>().join("; "),
                examples: examples.iter().filter(belongs_to_pair).cloned().collect(),
                sense: unit.sense.clone(),
            });
        }
    }
    Ok(())
}
