//! From the text that a class has typed to a corpus, or to a hint on what to change.

use crate::corpus::{Corpus, CorpusBuilder, Phrase, Side};
use crate::methods::{Candidate, Extractor, Guidance, Method};
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// More than this would not fit on a screen.
const MOST_LINES: usize = 40;
const LONGEST_LINE: usize = 240;

/// The notation of the lessons on two languages.
pub const PAIRS: &str = "On each line: English | German";

/// A lesson's first, second or third language.
pub fn language(at: usize) -> Lang {
    ["en", "de", "fr"][at].parse().expect("a language code")
}

pub fn hint(line: u64, cause: &str, notation: &str) -> Error {
    Error::new(cause).at_line(line).with_remedy(format!("Write it like this: {notation}"))
}

/// The lines that are not blank, each with its number.
pub fn lines(text: &str) -> Result<Vec<(u64, &str)>> {
    let lines: Vec<_> =
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty()).collect();
    if lines.is_empty() {
        return Err(
            Error::new("the text is empty").with_remedy("Type a few lines, or start again.")
        );
    }
    let is_long = |(_, line): &&(u64, &str)| line.chars().count() > LONGEST_LINE;
    match lines.get(MOST_LINES).or(lines.iter().find(is_long)) {
        Some(&(number, _)) => Err(Error::new("this is more than a lesson can show")
            .at_line(number)
            .with_remedy(format!("Keep to {MOST_LINES} short lines, or make a project of it."))),
        None => Ok(lines),
    }
}

/// Lines of `N` translations, parted by bars.
pub fn rows<const N: usize>(text: &str) -> Result<Vec<[&str; N]>> {
    let notation = ["a bell", "eine Klingel", "une sonnette"][..N].join(" | ");
    let mut rows = Vec::new();
    for (number, line) in lines(text)? {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        let row = <[&str; N]>::try_from(cells).ok().filter(|row| !row.contains(&""));
        rows.push(row.ok_or_else(|| hint(number, &format!("it needs {N} languages"), &notation))?);
    }
    Ok(rows)
}

/// The parallel corpus of two of the rows' languages.
pub fn corpus<const N: usize>(
    rows: &[[&str; N]],
    [from, to]: [usize; 2],
    progress: &Progress,
) -> Result<Corpus> {
    let mut builder = CorpusBuilder::parallel(language(from), language(to));
    rows.iter().try_for_each(|row| builder.push_pair(row[from], row[to]).map(drop))?;
    builder.finish(progress)
}

pub fn parallel(text: &str, progress: &Progress) -> Result<Corpus> {
    corpus(&rows::<2>(text)?, [0, 1], progress)
}

/// The side that a line names at its start, as in `de: …`, and the rest of it.
pub fn split_language(line: &str) -> Option<(usize, &str)> {
    let (code, rest) = line.split_once(':')?;
    Some((
        (0..2).find(|&side| code.trim().eq_ignore_ascii_case(language(side).as_str()))?,
        rest.trim(),
    ))
}

/// The words of a side that a class can pick from, and the one that it has picked.
#[derive(Clone)]
pub struct WordSelection {
    pub options: Vec<String>,
    pub word: String,
    pub phrase: Phrase,
}

impl WordSelection {
    /// Offers the words that are not grammatical. It picks `wanted`, or else the commonest.
    pub fn new(side: &Side, wanted: &str) -> Result<Self> {
        Self::among(side, wanted, |_| true)
    }

    pub fn among(side: &Side, wanted: &str, fits: impl Fn(&Phrase) -> bool) -> Result<Self> {
        let words =
            side.vocabulary().iter().filter(|(id, word)| word.lemma == *id && word.is_content());
        let words = words.map(|(id, word)| (word.written.to_string(), Phrase::new([id])));
        let words: Vec<_> = words.filter(|(_, phrase)| fits(phrase)).collect();
        let (word, phrase) = (words
            .iter()
            .find(|(word, _)| word == wanted)
            .or(words.first())
            .cloned())
        .ok_or_else(|| {
            Error::new(format!("the {} text has no word to translate", side.language().name()))
                .with_remedy("Add a sentence with a noun, or start again.")
        })?;
        Ok(Self { options: words.into_iter().map(|(word, _)| word).collect(), word, phrase })
    }

    /// The best few candidates that a method finds for it.
    pub fn ranked(
        &self,
        corpus: &Corpus,
        method: &Method,
        guidance: &Guidance,
        top: usize,
        progress: &Progress,
    ) -> Result<Vec<Candidate>> {
        let draft = Extractor::train(corpus, method, guidance, progress)?.look_up(
            &[&self.word],
            top,
            progress,
        )?;
        Ok(draft.entries.into_iter().flat_map(|entry| entry.candidates).collect())
    }
}
