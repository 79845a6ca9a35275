//! `counterterm choose` reads words in their sentences, and prints the translation that fits each.

use clap::Args;

use super::arguments::CorpusArguments;
use super::senses::SenseArguments;
use super::terminal::{Table, say, watch};
use crate::formats::{self, Input, Use};
use crate::methods::senses::{Chooser, SenseChoice};
use crate::{Progress, Result};

/// Prints the translation of a word that fits its sentence
#[derive(Args)]
#[command(mut_arg("comparable", |flag| flag.hide(true)), after_help = "Examples:
  counterterm choose memory.tmx --from en --to de --uses uses.tsv
  counterterm choose memory.tmx --from en --to de --uses uses.tsv --method sumita --thesaurus en=codes.tsv")]
pub struct Choose {
    #[command(flatten)]
    corpus: CorpusArguments,

    /// Rows of a word or term in any inflection, a tab, and a sentence that holds it
    #[arg(long, value_name = "FILE")]
    uses: Input,

    /// How to choose
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    method: Chooser,

    #[command(flatten)]
    senses: SenseArguments,
}

impl Choose {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let uses = formats::read_uses(&self.uses, self.corpus.from, progress)?;
        let choices = watch(progress, || self.choose(&uses, progress))?;
        let mut table = Table::new(&["source", "target", "dictionary_form", "score", "cues"])?;
        for (Use { line, word, .. }, choice) in uses.iter().zip(choices) {
            let warn =
                |what| say(format_args!("{}, line {line}: {what}", self.uses.path.display()));
            let Some(SenseChoice { target, inflected, score, cues, holds_headword, .. }) = choice
            else {
                warn(format!("the corpus has no translation of “{word}”."));
                table.row(&[word, &"", &"", &"", &""])?;
                continue;
            };
            if !holds_headword {
                warn(format!("the sentence does not hold “{word}”, so the choice is a guess."));
            }
            let cues: Vec<String> = cues.iter().map(ToString::to_string).collect();
            table.row(&[word, &inflected, &target, &format!("{score:.3}"), &cues.join("; ")])?;
        }
        table.finish()
    }

    fn choose(&self, uses: &[Use], progress: &Progress) -> Result<Vec<Option<SenseChoice>>> {
        let senses = self.senses.train(&self.corpus, |_| Ok(()), progress)?;
        let rows: Vec<_> = uses.iter().map(|row| (&*row.word, &*row.sentence)).collect();
        senses.choose_all(self.method, &rows, progress)
    }
}
