//! `counterterm concordance`: prints every hit of a query with its context and its translation.

use std::fmt::Display;
use std::path::PathBuf;

use clap::Args;

use super::terminal::{Table, say, watch};
use crate::concordance::{Arrangement, COLUMNS, Concordancer, Hits, Order, Query, Scope, Search};
use crate::corpus::{Corpus, CorpusKind};
use crate::formats::{self, Input, LoadOptions};
use crate::methods::Guidance;
use crate::methods::parallel::alignment::Alignment;
use crate::packs::Store;
use crate::text::Lang;
use crate::{Progress, Result};

/// Prints every use of a word, phrase or pattern, with what it is translated as
#[derive(Args)]
#[command(after_help = r#"Queries:
  brake pad          these words in a row, in any inflection and letter case
  "brakes"           this very form
  *ation  colo?r     * stands for any letters, and ? for one
  take * account     * alone stands for one word, and ** for up to five or none
  pad|shoe           either word
  [adjective] pad    a part of speech; also book[verb]. It needs a language pack
  /un.*able/         a regular expression for one whole word

Examples:
  counterterm concordance memory.tmx --from en --to de --query 'take * account'
  counterterm concordance en=a.txt de=b.txt --from en --to de --query Bremse --side target
  counterterm concordance memory.tmx --from en --to de --query brake --collocates"#)]
pub struct Concordance {
    /// LANG=PATH for a file with one segment a line or a folder of documents, or the path of a
    /// file with several languages (TMX, XLIFF, PO, a table). Several inputs add up
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<Input>,

    /// The language of the source side, such as en
    #[arg(long, value_name = "LANG")]
    from: Lang,

    /// The language of the target side. Leave it out for text in one language
    #[arg(long, value_name = "LANG")]
    to: Option<Lang>,

    /// The texts share a subject but are not translations of each other
    #[arg(long, requires = "to")]
    comparable: bool,

    /// What to search for
    #[arg(long, value_name = "Q", allow_hyphen_values = true)]
    query: String,

    /// The side to search
    #[arg(long, value_name = "SIDE", value_enum, default_value_t, requires = "to")]
    side: Scope,

    /// Only the segments whose translation matches this query
    #[arg(long, value_name = "Q", requires = "to", conflicts_with = "comparable")]
    opposite: Option<String>,

    /// Only the segments whose translation does not match this query
    #[arg(long, value_name = "Q", requires = "to", conflicts_with_all = ["opposite", "comparable"])]
    not_opposite: Option<String>,

    /// The order of the lines
    #[arg(long, value_name = "ORDER", value_enum, default_value_t)]
    sort: Order,

    /// Only a random sample of so many lines
    #[arg(long, value_name = "N")]
    sample: Option<usize>,

    /// Seeds the sample
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Saves the lines as .xlsx, .csv or .tsv, or their segments as .tmx, and prints nothing
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,

    /// Prints the collocates of the hits in place of their lines
    #[arg(long, conflicts_with_all = ["sort", "sample", "save"])]
    collocates: bool,
}

impl Concordance {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let search = Search {
            query: self.query.clone(),
            scope: self.side,
            opposite: self.opposite.clone().or(self.not_opposite.clone()).unwrap_or_default(),
            lacks_opposite: self.not_opposite.is_some(),
        };
        // A malformed query is refused before any time goes into reading.
        for query in [&self.query].into_iter().chain(&self.opposite).chain(&self.not_opposite) {
            Query::parse(query, self.from).map_err(|error| error.in_query(query))?;
        }
        let (concordancer, hits) = watch(progress, || self.search(&search, progress))?;
        if hits.count() == 0 {
            let remedy = match (hits.on_other_side, self.side) {
                (0, _) => "",
                (_, Scope::Source) => " Add --side target to see them.",
                _ => " Leave out --side to see them.",
            };
            say(format_args!("{}{remedy}", concordancer.explain_no_hit(&search, &hits)));
        }
        if self.collocates {
            return print_collocates(&concordancer, &hits, self.side, progress);
        }
        let (sample, seed, order) = (self.sample, self.seed, self.sort);
        let arrangement = Arrangement { sample, seed, order, ..Arrangement::default() };
        let shown = concordancer.arrange(&hits, hits.indices(), None, arrangement, progress)?;
        if let Some(path) = &self.save {
            formats::refuse_to_overwrite(path, self.inputs.iter().map(|input| &*input.path))?;
            return concordancer.save_hits(path, &hits, &shown);
        }
        let mut table = Table::new(&COLUMNS)?;
        for line in concordancer.lines(&hits, shown) {
            table.row(&line.cells().each_ref().map(|cell| cell as &dyn Display))?;
        }
        table.finish()
    }

    fn load(&self, progress: &Progress) -> Result<Corpus> {
        let kind = if self.comparable { CorpusKind::Comparable } else { CorpusKind::Parallel };
        let loaded = match self.to {
            Some(to) => {
                let options = LoadOptions { from: self.from, to, kind, sentences: true };
                formats::load_every_segment(&self.inputs, options, progress)?
            }
            None => formats::load_monolingual(&self.inputs, self.from, progress)?,
        };
        loaded.report.notes().into_iter().for_each(|note| progress.warn(note));
        let languages: Vec<_> = [self.from].into_iter().chain(self.to).collect();
        loaded.corpus.with_packs(&Store::from_environment().open(&languages, progress), progress)
    }

    /// The words are aligned only once it is known that there is a hit to translate.
    fn search(&self, search: &Search, progress: &Progress) -> Result<(Concordancer, Hits)> {
        let corpus = self.load(progress)?;
        let unlinked = Concordancer::new(&corpus, None);
        let hits = unlinked.search(search, progress)?;
        if hits.count() == 0 || !unlinked.is_parallel() {
            return Ok((unlinked, hits));
        }
        let links = Alignment::default().links(&corpus, &Guidance::default(), &[], progress)?;
        Ok((Concordancer::new(&corpus, Some(links)), hits))
    }
}

fn print_collocates(
    concordancer: &Concordancer,
    hits: &Hits,
    scope: Scope,
    progress: &Progress,
) -> Result<()> {
    let columns = ["relation", "collocate", "combination", "translation", "count", "log_dice"];
    let mut table = Table::new(&columns)?;
    for &side in scope.sides() {
        for group in concordancer.collocations(hits, side, progress)? {
            let relation = group.relation.title().to_lowercase();
            for found in group.collocates {
                let translation = found.translation.unwrap_or_default();
                let (count, score) = (found.hits.len(), format!("{:.2}", found.log_dice));
                table.row(&[
                    &relation,
                    &found.word,
                    &found.combination,
                    &translation,
                    &count,
                    &score,
                ])?;
            }
        }
    }
    table.finish()
}
