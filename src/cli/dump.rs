//! `counterterm dump` prints the pairs of a corpus or a dictionary as they were read.

use std::fmt::Display;
use std::path::PathBuf;

use clap::{Args, Subcommand};

use super::arguments::CorpusArguments;
use super::encoder;
use super::terminal::{Table, say, watch};
use crate::corpus::documents::Aids;
use crate::formats::{self, Import, Input, LexiconTable, LoadOptions, Report};
use crate::methods::encoder::EncoderModel;
use crate::text::Lang;
use crate::{Progress, Result};

/// Prints the pairs of a corpus or a dictionary as they were read
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm dump corpus memory.tmx --from en --to de
  counterterm dump corpus en=manuals/en de=manuals/de --from en --to de --tmx aligned.tmx
  counterterm dump dictionary terms.tbx --from en --to de
  counterterm dump dictionary terms.csv:encoding=windows-1250:columns=-,cs,en --from en --to cs

Any command takes these corrections after a path, where a guess is wrong:
  :encoding=NAME  :separator=tab|comma|semicolon|bar|bars|ding|space  :header=yes|no
  :columns=LANG,LANG (- leaves one out)  :sheet=NAME  :document=yes")]
pub struct Dump {
    #[command(subcommand)]
    what: What,
}

#[derive(Subcommand)]
enum What {
    /// Prints each segment with its translation, repeated and copied ones too
    Corpus {
        #[command(flatten)]
        corpus: CorpusArguments,
        /// Also split segments that are whole pages into aligned sentences, as for documents
        #[arg(long)]
        sentences: bool,
        /// Save the aligned corpus, without repeated and copied pairs, instead of printing it
        #[arg(long, value_name = "FILE", conflicts_with = "comparable")]
        tmx: Option<PathBuf>,
        /// A pretrained model that helps to align the sentences of documents: a folder, or a name
        /// on the Hugging Face hub, which is downloaded once
        #[arg(long, value_name = "MODEL", conflicts_with = "comparable")]
        encoder: Option<EncoderModel>,
    },
    /// Prints each headword with each of its translations, and their fields
    Dictionary {
        /// A table, a glossary, Ding, TBX, MultiTerm XML, LIFT, TEI, DMLex or JSON
        file: Input,
        /// The language of the headwords, such as en
        #[arg(long, value_name = "LANG")]
        from: Lang,
        /// The language of the translations, such as de
        #[arg(long, value_name = "LANG")]
        to: Lang,
    },
}

impl Dump {
    pub fn run(self, progress: &Progress) -> Result<()> {
        match self.what {
            What::Corpus { corpus, sentences, tmx, encoder } => {
                let obtain = |model| watch(progress, || encoder::obtain(model, progress));
                let encoder = encoder.as_ref().map(obtain).transpose()?;
                let aids = Aids { vectors: encoder.as_ref().map(|it| it as _), ..Aids::default() };
                let sentences = sentences || tmx.is_some();
                let options = LoadOptions {
                    from: corpus.from,
                    to: corpus.to,
                    kind: corpus.kind(),
                    sentences,
                };
                let report = match tmx {
                    Some(path) => watch(progress, || {
                        formats::refuse_to_overwrite(
                            &path,
                            corpus.inputs.iter().map(|input| &input.path),
                        )?;
                        let loaded =
                            formats::load_corpus_with(&corpus.inputs, options, aids, progress)?;
                        formats::write_tmx(&path, &loaded.corpus, &loaded.report.alignment)
                            .map(|()| loaded.report)
                    }),
                    None => print_corpus(&corpus.inputs, options, aids, progress),
                };
                report?.notes().iter().for_each(say);
                Ok(())
            }
            What::Dictionary { file, from, to } => {
                let Import { lexicon, report } =
                    watch(progress, || formats::list_dictionary(&file, from, to, progress))?;
                report.notes().iter().for_each(say);
                let listing = LexiconTable::listing(&lexicon);
                let mut table =
                    Table::new(&listing.header().iter().map(String::as_str).collect::<Vec<_>>())?;
                for row in listing.rows() {
                    table.row(&row.iter().map(|cell| cell as &dyn Display).collect::<Vec<_>>())?;
                }
                table.finish()
            }
        }
    }
}

fn print_corpus(
    inputs: &[Input],
    options: LoadOptions,
    aids: Aids<'_>,
    progress: &Progress,
) -> Result<Report> {
    // The header waits for the first pair, so that a refused file prints nothing.
    let mut table = None;
    let report =
        formats::for_each_pair_with(inputs, options, aids, progress, &mut |source, target| {
            match &mut table {
                Some(table) => table,
                None => table.insert(Table::new(&["source", "target"])?),
            }
            .row(&[&source, &target])
        })?;
    table.map_or(Ok(()), Table::finish).map(|()| report)
}
