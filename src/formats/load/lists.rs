//! Lists in one language: words to translate, and words with the sentences that use them.

use super::table::{Row, Table, read_list};
use crate::formats::common::header::TOP_ROWS;
use crate::formats::common::heading::heads_words;
use crate::formats::io::file_name;
use crate::formats::model::input::Input;
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// The distinct words or terms of a list, in its order: one a line, or a column of a table.
pub fn read_words(
    input: &Input,
    language: Option<Lang>,
    progress: &Progress,
) -> Result<Vec<String>> {
    let table = read_list(input, language.as_slice(), progress)?;
    let (mut rows, mut column) = (&table.rows[..], 0);
    if let Some((at, headed)) = find_header(&table, input, language) {
        let (file, Row { line, cells }) = (input.path.display(), &rows[at]);
        progress.warn(format!("{file}: read the words under “{}” in line {line}.", cells[headed]));
        (rows, column) = (&rows[at + 1..], headed);
    }
    let mut seen = foldhash::HashSet::default();
    let words: Vec<String> = (rows.iter().map(|row| row.cell(column)))
        .filter(|word| !word.is_empty() && seen.insert(*word))
        .map(str::to_owned)
        .collect();
    if words.is_empty() {
        let error = Error::new("the list has no words").in_file(&input.path);
        return Err(error.with_remedy("Give one word or term a line."));
    }
    Ok(words)
}

/// The row that heads the words, and their column. In a plain list, `word` is one of them.
fn find_header(table: &Table, input: &Input, language: Option<Lang>) -> Option<(usize, usize)> {
    let is_spreadsheet = matches!(&*file_name::extension(&input.path), "csv" | "tsv" | "xlsx");
    let wide = table.rows.iter().take(TOP_ROWS).position(|row| row.width() > 1);
    let is_forced = input.header == Some(true);
    let at = wide.or((is_spreadsheet || is_forced).then_some(0))?;
    let row = table.rows.get(at).filter(|_| input.header != Some(false))?;
    let column = row.cells.iter().position(|cell| heads_words(cell, language));
    Some((at, column.or(is_forced.then_some(0))?))
}

/// A word or term in a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Use {
    /// Its line in the file, from 1.
    pub line: u64,
    pub word: String,
    pub sentence: String,
}

/// Reads rows of a word and a sentence, with a header or without.
pub fn read_uses(input: &Input, language: Lang, progress: &Progress) -> Result<Vec<Use>> {
    let mut table = read_list(input, &[language], progress)?;
    let header = table.take_header(&["word|term|headword|source", "sentence|context|example"]);
    let read = |row: &Row| {
        let (word, sentence) = match &header {
            Some((_, columns)) => (row.cell(columns[0]), row.cell(columns[1]).to_owned()),
            None => (row.cell(0), row.cells[1..].join(" ").trim().to_owned()),
        };
        Use { line: row.line, word: word.to_owned(), sentence }
    };
    let uses: Vec<Use> = table.rows.iter().map(read).collect();
    if uses.iter().all(|row| row.word.is_empty() || row.sentence.is_empty()) {
        return Err((Error::new("no row has a word and a sentence").in_file(&input.path))
            .with_remedy("Give a word, a tab and a sentence on each line."));
    }
    Ok(uses)
}
