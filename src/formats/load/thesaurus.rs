//! A thesaurus: a table of words, each with the codes of its semantic categories.

use super::table::{Row, read_list};
use crate::formats::model::input::Input;
use crate::text::Lang;
use crate::{Error, Progress, Result};

const LAYOUT: &str = "Give a word, a tab, and its codes with spaces or commas between them.";

/// Words with their semantic categories.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Thesaurus {
    /// `None` if its words may be of either language.
    pub language: Option<Lang>,
    pub entries: Vec<(String, Vec<String>)>,
}

/// Reads rows of a word and its codes. Rows that start with `#` and a header are passed over.
pub fn read_thesaurus(input: &Input, progress: &Progress) -> Result<Thesaurus> {
    let mut table = read_list(input, input.language.as_slice(), progress)?;
    table.rows.retain(|row| !row.cell(0).starts_with('#'));
    let (word, codes, headed) = match table.take_header(&["word|term", "codes|code|categories"]) {
        Some((header, columns)) => (columns[0], columns[1], header.cells.len()),
        None => (0, 1, 2),
    };
    let entry = |row: &Row| {
        // Codes may run on in cells of their own.
        let cells = row.cells.iter().skip(headed).map(String::as_str);
        let codes =
            [row.cell(codes)].into_iter().chain(cells).flat_map(|c| c.split([' ', ',', ';']));
        let codes: Vec<String> = codes.filter(|code| !code.is_empty()).map(Into::into).collect();
        let cause = match row.cell(word) {
            "" => "there are codes but no word".to_owned(),
            word if codes.is_empty() => format!("“{word}” has no code"),
            word => return Ok((word.to_owned(), codes)),
        };
        Err(Error::new(cause).in_file(&input.path).at_line(row.line).with_remedy(LAYOUT))
    };
    let entries: Vec<_> = table.rows.iter().map(entry).collect::<Result<_>>()?;
    if entries.is_empty() {
        return Err(Error::new("the thesaurus has no words")
            .in_file(&input.path)
            .with_remedy(LAYOUT));
    }
    Ok(Thesaurus { language: input.language, entries })
}
