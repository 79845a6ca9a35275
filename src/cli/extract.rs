//! `counterterm extract` reads a corpus, ranks translations, and prints them as a table.

use clap::Args;

use super::arguments::{CorpusArguments, MethodArguments};
use super::pivot::{self, PivotArguments};
use super::terminal::{Table, say, watch};
use super::terms::HeadwordArguments;
use crate::formats::{self, Input};
use crate::methods::{Candidate, Draft, Entry, Limits, Mark};
use crate::{Progress, Result};

/// Prints ranked translation candidates
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm extract en=manual.en.txt de=manual.de.txt --from en --to de
  counterterm extract memory.tmx --from en --to de --words terms.txt --top 3
  counterterm extract memory.tmx --from en --to de --via fr
  counterterm extract memory.tmx --from en --to de --method random-indexing --dimensions 3000")]
pub struct Extract {
    #[command(flatten)]
    corpus: CorpusArguments,

    /// Translate only these words or terms, one a line, instead of finding the headwords
    #[arg(long, value_name = "FILE", conflicts_with = "headwords")]
    words: Option<Input>,

    /// Candidates for each headword
    #[arg(long, value_name = "N", default_value_t = Limits::default().top as u32, value_parser = clap::value_parser!(u32).range(1..))]
    top: u32,

    /// The fewest occurrences that make a headword
    #[arg(long, value_name = "N", default_value_t = Limits::default().min_count, conflicts_with = "words")]
    min_count: u32,

    #[command(flatten)]
    headwords: HeadwordArguments,

    #[command(flatten)]
    method: MethodArguments,

    #[command(flatten)]
    pivot: PivotArguments,
}

impl Extract {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let draft = watch(progress, || self.draft(progress))?;
        for word in &draft.missing {
            say(format_args!("Not in the corpus: {word}"));
        }
        print_draft(draft.entries.iter(), self.pivot.has_languages(), None)
    }

    fn draft(&self, progress: &Progress) -> Result<Draft> {
        let read = |list| formats::read_words(list, Some(self.corpus.from), progress);
        let words = self.words.as_ref().map(read).transpose()?;
        let mut request = self.method.request(&self.corpus, progress)?;
        self.pivot.apply(&mut request);
        request.words = words;
        request.limits = Limits { top: self.top as usize, min_count: self.min_count };
        request.reference.clone_from(&self.headwords.reference);
        let mut draft = request.run(progress)?.draft;
        if self.words.is_none() {
            draft.arrange(self.headwords.order, &self.headwords.without);
        }
        Ok(draft)
    }
}

/// Says how a pair has been decided.
pub(super) type Decision<'a> = &'a dyn Fn(&Entry, &Candidate) -> &'static str;

/// Prints a row for each candidate. A project's table has a last column with its `decision`.
pub(super) fn print_draft<'a>(
    entries: impl Iterator<Item = &'a Entry>,
    has_pivots: bool,
    decision: Option<Decision>,
) -> Result<()> {
    let mut header =
        vec!["source", "target", "rank", "score", "confidence", "count", "frequency", "forms"];
    header.extend(pivot::COLUMNS.iter().filter(|_| has_pivots));
    header.extend(["source_pos", "target_pos", "source_gender", "target_gender"]);
    header.extend(["headword", "marks"]);
    header.extend(decision.map(|_| "decision"));
    let mut table = Table::new(&header)?;
    for entry in entries {
        let (forms, marks) = (entry.forms.join("; "), Mark::labels(entry, "; "));
        for (rank, found) in (1..).zip(&entry.candidates) {
            let (witness, decided) = (pivot::cells(found), decision.map(|of| of(entry, found)));
            let grammar = [
                found.source_pos(),
                found.target_pos(),
                found.source_gender(),
                found.target_gender(),
            ]
            .map(Option::unwrap_or_default);
            let mut cells: Vec<&dyn std::fmt::Display> = vec![
                &entry.headword,
                &found.target,
                &rank,
                &found.score,
                &found.confidence,
                &found.count,
                &entry.count,
                &forms,
            ];
            witness.iter().for_each(|cell| cells.push(cell));
            grammar.iter().for_each(|cell| cells.push(cell));
            cells.push(&entry.dictionary_form);
            cells.push(&marks);
            decided.iter().for_each(|cell| cells.push(cell));
            table.row(&cells)?;
        }
    }
    table.finish()
}
