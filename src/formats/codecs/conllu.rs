//! CoNLL-U, as UDPipe, Stanza and spaCy write it: one word a line, with its lemma, its part of
//! speech and its head.

use crate::corpus::ParsedWord;
use crate::formats::io::decode::Text;
use crate::text::tidy;
use crate::{Error, Result};

const COLUMNS: usize = 10;

/// Takes a sentence as it was written, and its words.
pub type TakeSentence<'a> = &'a mut dyn FnMut(&str, &[ParsedWord<String>]) -> Result<()>;

/// Whether text begins as CoNLL-U does.
pub fn is_conllu(start: &str) -> bool {
    let first = start.lines().find(|line| !line.trim().is_empty() && !line.starts_with('#'));
    first.is_some_and(|line| {
        ["1\t", "1-", "0.1\t"].iter().any(|id| line.starts_with(id))
            && line.split('\t').count() == COLUMNS
    })
}

#[derive(Default)]
struct Sentence {
    text: String,
    words: Vec<ParsedWord<String>>,
    /// The words up to this number are written as one token, like German *am*.
    fused_until: usize,
    /// The highest head so far, and the line that names it.
    furthest_head: (usize, u64),
}

fn malformed(cause: String) -> Error {
    Error::new(cause).with_remedy("Give the file as the parser wrote it, in CoNLL-U.")
}

impl Sentence {
    fn add(&mut self, line: &str, number: u64) -> Result<()> {
        let cells: Vec<&str> = line.trim_end().split('\t').collect();
        let [id, form, lemma, tag, _, _, head, relation, _, other] = cells[..] else {
            return Err(malformed(format!("the line has {} columns, not {COLUMNS}", cells.len())));
        };
        let whole = |text: &str| {
            (text.parse::<u32>().map(|number| number as usize))
                .map_err(|_| malformed(format!("{text:?} is not the number of a word")))
        };
        // An empty node stands for no written word.
        if id.contains('.') {
            return Ok(());
        }
        let next = self.words.len() + 1;
        if next > self.fused_until {
            self.text.push_str(form);
            if !other.split('|').any(|note| note == "SpaceAfter=No") {
                self.text.push(' ');
            }
        }
        if let Some((_, last)) = id.split_once('-') {
            self.fused_until = whole(last)?;
            return Ok(());
        }
        if whole(id)? != next {
            return Err(malformed(format!("word {id} stands where word {next} is due")));
        }
        let head = if head == "_" { 0 } else { whole(head)? };
        self.furthest_head = self.furthest_head.max((head, number));
        let field = |cell: &str| if cell == "_" { String::new() } else { tidy(cell).into_owned() };
        let [form, lemma, tag, relation] = [form, lemma, tag, relation].map(field);
        let head = head.checked_sub(1).map(|head| head as u32);
        self.words.push(ParsedWord { form, lemma, tag, relation, head });
        Ok(())
    }

    fn finish(self, take: TakeSentence<'_>) -> Result<()> {
        let ((head, line), length) = (self.furthest_head, self.words.len());
        if head > length {
            let cause = format!("the head is word {head}, but the sentence has {length} words");
            return Err(malformed(cause).at_line(line));
        }
        if length == 0 { Ok(()) } else { take(&tidy(&self.text), &self.words) }
    }
}

/// Calls `take` with each sentence.
pub fn read(text: &mut Text, take: TakeSentence<'_>) -> Result<()> {
    let (mut sentence, mut number) = (Sentence::default(), 0);
    while let Some(line) = text.next_line()? {
        number += 1;
        if line.trim().is_empty() {
            std::mem::take(&mut sentence).finish(take)?;
        } else if !line.starts_with('#') {
            sentence.add(line, number).map_err(|error| error.at_line(number))?;
        }
    }
    sentence.finish(take)
}

/// The sentences at the start of a file, one a line, for a first look.
pub fn first_sentences(start: &str) -> Result<String> {
    let (mut sentence, mut lines) = (Sentence::default(), String::new());
    for (number, line) in (1..).zip(start.lines()).filter(|(_, line)| !line.starts_with('#')) {
        if !line.trim().is_empty() {
            sentence.add(line, number).map_err(|error| error.at_line(number))?;
        } else if !sentence.text.is_empty() {
            lines = lines + &std::mem::take(&mut sentence).text + "\n";
        }
    }
    Ok(lines + &sentence.text)
}
