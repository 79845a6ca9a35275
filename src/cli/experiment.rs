//! `counterterm experiment` runs a paper's own experiment on the user's text, and prints its tables.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, Subcommand, value_parser};

use super::arguments::CorpusArguments;
use super::evaluate::GoldArguments;
use super::senses::SenseArguments;
use super::terminal::{Table, say, watch};
use crate::corpus::CorpusKind;
use crate::evaluation::papers::{self, Replication, SumitaDesign, YuTsujiiDesign};
use crate::evaluation::{Gold, Matching, Selection};
use crate::formats::{self, Input};
use crate::methods::comparable::heterogeneity::DependencyHeterogeneity;
use crate::methods::{Limits, Method};
use crate::text::Lang;
use crate::{Progress, Result};

/// Runs a paper's own experiment, and prints its tables
///
/// `sweep` runs those of Sahlgren and Karlgren, and of Gaussier and others.
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm experiment hjelm memory.tmx --from en --to de --via fr --gold dictionary.tsv
  counterterm experiment sumita memory.tmx --from en --to de
  counterterm experiment yu-tsujii en=a.conllu de=b.conllu --from en --to de --gold dictionary.tsv")]
pub struct Experiment {
    #[command(subcommand)]
    paper: Paper,

    /// Also write each table into this folder, as CSV
    #[arg(long, value_name = "FOLDER", global = true)]
    out: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Paper {
    Hjelm(Hjelm),
    Sumita(Sumita),
    YuTsujii(YuTsujii),
}

impl Experiment {
    pub fn run(self, progress: &Progress) -> Result<()> {
        self.out.iter().try_for_each(|folder| formats::create_folder(folder))?;
        let Replication { notes, tables } = watch(progress, || match self.paper {
            Paper::Hjelm(paper) => paper.run(progress),
            Paper::Sumita(paper) => paper.run(progress),
            Paper::YuTsujii(paper) => paper.run(progress),
        })?;
        notes.iter().for_each(say);
        for (folder, table) in self.out.iter().flat_map(|out| tables.iter().map(move |t| (out, t)))
        {
            table.save(&folder.join(format!("{}.csv", table.name)))?;
        }
        let mut gap = "";
        for table in &tables {
            write!(std::io::stdout(), "{}", std::mem::replace(&mut gap, "\n"))?;
            Table::print(table.header, &table.rows_for_programs())?;
        }
        Ok(())
    }
}

/// Hjelm (2006): translates both ways, with and without the filter of a third language
#[derive(Args)]
#[command(mut_arg("comparable", |flag| flag.hide(true)))]
struct Hjelm {
    #[command(flatten)]
    corpus: CorpusArguments,

    /// The third language. It may be repeated
    #[arg(long, value_name = "LANG", value_delimiter = ',', required = true)]
    via: Vec<Lang>,

    #[command(flatten)]
    gold: GoldArguments,

    /// The fewest occurrences of a headword that is judged
    #[arg(long, value_name = "N", default_value_t = Limits::default().min_count, conflicts_with = "words")]
    min_count: u32,

    /// A method for parallel text, with its defaults
    #[arg(long, value_name = "NAME", default_value = "mutual-information")]
    method: Method,
}

impl Hjelm {
    fn run(self, progress: &Progress) -> Result<Replication> {
        let gold = self.gold.read(self.corpus.from, self.corpus.to, progress)?;
        let headwords = Selection::Headwords { min_count: self.min_count };
        let selection =
            self.gold.words(Some(self.corpus.from), progress)?.map_or(headwords, Selection::Listed);
        let mut request = self.corpus.request(self.method.clone());
        request.via = self.via;
        let (loaded, guidance) = request.load(progress)?;
        papers::hjelm(&loaded.corpus, &self.method, &guidance, &gold, &selection, progress)
    }
}

/// Sumita (2000): chooses between each word's two major senses, on held-out uses
#[derive(Args)]
#[command(mut_arg("comparable", |flag| flag.hide(true)))]
struct Sumita {
    #[command(flatten)]
    corpus: CorpusArguments,

    /// Try these words, one a line [default: every content word that has two senses]
    #[arg(long, value_name = "FILE")]
    words: Option<Input>,

    /// The fewest uses of a word's second sense
    #[arg(long, value_name = "N", default_value_t = SumitaDesign::default().min_uses as u32, value_parser = value_parser!(u32).range(2..))]
    min_uses: u32,

    #[command(flatten)]
    senses: SenseArguments,
}

impl Sumita {
    fn run(self, progress: &Progress) -> Result<Replication> {
        let words = read_words(self.words.as_ref(), self.corpus.from, progress)?;
        let senses = self.senses.train(&self.corpus, |_| Ok(()), progress)?;
        papers::sumita(&senses, &SumitaDesign { words, min_uses: self.min_uses as usize }, progress)
    }
}

/// Yu and Tsujii (2009): ranks a short list of nouns by dependency and by context heterogeneity
#[derive(Args)]
#[command(mut_arg("comparable", |flag| flag.hide(true)))]
struct YuTsujii {
    #[command(flatten)]
    corpus: CorpusArguments,

    /// The dictionary from which the pairs of nouns are drawn
    #[arg(long, value_name = "FILE")]
    gold: Input,

    /// Draw only from these source words, one a line
    #[arg(long, value_name = "FILE")]
    words: Option<Input>,

    /// Rank these target words, one a line [default: the translations of a word's own fold]
    #[arg(long, value_name = "FILE")]
    candidates: Option<Input>,

    /// The most pairs to draw
    #[arg(long, value_name = "N", default_value_t = YuTsujiiDesign::default().pairs as u32, value_parser = value_parser!(u32).range(1..))]
    pairs: u32,

    /// The equal parts into which the pairs are dealt
    #[arg(long, value_name = "N", default_value_t = YuTsujiiDesign::default().folds as u32, value_parser = value_parser!(u32).range(1..=1000))]
    folds: u32,

    /// Seeds the draw
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl YuTsujii {
    fn run(mut self, progress: &Progress) -> Result<Replication> {
        let CorpusArguments { from, to, .. } = self.corpus;
        let gold = Gold::read(&self.gold, from, to, Matching::Inflected, progress)?;
        let design = YuTsujiiDesign {
            pairs: self.pairs as usize,
            folds: self.folds as usize,
            seed: self.seed,
            words: read_words(self.words.as_ref(), from, progress)?,
            candidates: read_words(self.candidates.as_ref(), to, progress)?,
            method: DependencyHeterogeneity::default(),
        };
        self.corpus.comparable = true;
        let request = self.corpus.request(Method::default_for(CorpusKind::Comparable));
        papers::yu_tsujii(&request.corpus(progress)?.corpus, &gold, &design, progress)
    }
}

fn read_words(
    list: Option<&Input>,
    language: Lang,
    progress: &Progress,
) -> Result<Option<Vec<String>>> {
    list.map(|list| formats::read_words(list, Some(language), progress)).transpose()
}
