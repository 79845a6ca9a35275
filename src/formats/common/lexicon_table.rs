//! Lays a lexicon out as a header and one row a pair, for the spreadsheet formats.

use crate::formats::model::lexicon::{Lexicon, LexiconPair, Usage};

/// Parts the examples within one cell of a table.
pub const BETWEEN_EXAMPLES: &str = " ¦ ";

/// The lexicon as a header and rows. Senses and examples get columns only where there are any.
pub fn lexicon_table(lexicon: &Lexicon<'_>) -> (Vec<&'static str>, Vec<Vec<String>>) {
    let has_senses = lexicon.pairs.iter().any(|pair| pair.sense.is_some());
    let has_examples = lexicon.pairs.iter().any(|pair| !pair.examples.is_empty());
    let mut header = vec!["source", "target", "part_of_speech", "note"];
    header.extend(["sense", "sense_label"].iter().filter(|_| has_senses));
    header.extend(["source_examples", "target_examples"].iter().filter(|_| has_examples));
    let row = |pair: &LexiconPair| {
        let mut row: Vec<String> = pair.texts().take(4).map(str::to_owned).collect();
        if has_senses {
            let sense =
                pair.sense.as_ref().map(|sense| [sense.number.to_string(), sense.label.clone()]);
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
