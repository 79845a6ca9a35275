//! `counterterm terms` finds the terms of a text in one language, and prints them as a table.

use clap::Args;

use super::terminal::{Table, watch};
use crate::corpus::CorpusKind;
use crate::formats::Input;
use crate::methods::{Limits, Mark, Method, Purpose};
use crate::pipeline::Request;
use crate::text::{Lang, PartOfSpeech};
use crate::{Progress, Result};

/// Prints the terms of a text in one language, best first
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm terms en=manuals/ --from en
  counterterm terms memory.tmx --from de --min-count 1 --without names
  counterterm terms report.docx --from fi --reference fi=news.txt")]
pub struct Terms {
    /// A file or a folder of documents, with or without LANG= before it, or a file with several
    /// languages, of which one is read. Several inputs add up
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<Input>,

    /// The language of the text, such as en
    #[arg(long, value_name = "LANG")]
    from: Lang,

    /// The fewest occurrences that make a term
    #[arg(long, value_name = "N", default_value_t = Limits::default().min_count)]
    min_count: u32,

    #[command(flatten)]
    headwords: HeadwordArguments,
}

/// Which headwords are listed, and in what order.
#[derive(Args)]
#[group(id = "headwords", multiple = true)]
pub struct HeadwordArguments {
    /// What the list is to become, which decides what comes first
    #[arg(long, value_enum, default_value_t)]
    pub order: Purpose,

    /// Leave out these kinds of headword
    #[arg(long, value_enum, value_name = "KIND", value_delimiter = ',')]
    pub without: Vec<Mark>,

    /// General text in the headwords' language, against which terms are told from other words
    /// [default: the frequencies of the language pack]
    #[arg(long, value_name = "INPUT")]
    pub reference: Option<Input>,
}

impl Terms {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let kind = CorpusKind::Comparable;
        let mut request =
            Request::new(self.inputs, [self.from, Lang::NONE], kind, Method::default_for(kind));
        request.monolingual = true;
        request.reference = self.headwords.reference;
        request.limits.min_count = self.min_count;
        let mut draft = watch(progress, || request.run(progress))?.draft;
        draft.arrange(self.headwords.order, &self.headwords.without);
        let mut table =
            Table::new(&["term", "rank", "score", "frequency", "forms", "pos", "marks"])?;
        for (rank, entry) in (1..).zip(&draft.entries) {
            let score = match self.headwords.order {
                Purpose::Glossary => entry.typicality,
                Purpose::Dictionary => entry.reduced_frequency,
            };
            table.row(&[
                &entry.headword,
                &rank,
                &format_args!("{score:.3}"),
                &entry.count,
                &entry.forms.join("; "),
                &entry.usual_part_of_speech.map_or("", PartOfSpeech::label),
                &Mark::labels(entry, "; "),
            ])?;
        }
        table.finish()
    }
}
