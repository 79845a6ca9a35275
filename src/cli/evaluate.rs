//! `counterterm evaluate` scores a table of candidates against a gold dictionary.

use std::io::Write;

use clap::Args;
use serde_json::{Value, json};

use super::terminal::{Table, say, watch};
use crate::corpus::CorpusKind;
use crate::evaluation::{CandidateTable, Estimate, Gold, LIST_LENGTHS, Matching, Measure, Reach};
use crate::formats::{self, Input, LoadOptions};
use crate::packs::Store;
use crate::text::Lang;
use crate::{Progress, Result};

/// Scores a table of candidates against a gold dictionary
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm extract memory.tmx --from en --to de > candidates.tsv
  counterterm evaluate candidates.tsv --gold dictionary.tsv
  counterterm evaluate candidates.tsv --gold dictionary.tsv --words terms.txt --exact --json")]
pub struct Evaluate {
    /// A table with the columns source, target and rank, as `extract` prints it
    candidates: Input,

    #[command(flatten)]
    gold: GoldArguments,

    /// List lengths for precision, recall and F1, besides 1, 5 and 10
    #[arg(long, value_name = "N,…", value_delimiter = ',', value_parser = clap::value_parser!(u32).range(1..))]
    at: Vec<u32>,

    /// The language of the headwords [default: detected]
    #[arg(long, value_name = "LANG", requires = "to")]
    from: Option<Lang>,

    /// The language of the translations [default: detected]
    #[arg(long, value_name = "LANG", requires = "from")]
    to: Option<Lang>,

    /// The text that the candidates came from, to count the gold entries that it cannot yield
    #[arg(long, value_name = "INPUT", num_args = 1.., requires = "from")]
    corpus: Vec<Input>,

    /// That text is comparable, not parallel
    #[arg(long, requires = "corpus")]
    comparable: bool,

    /// The seed dictionary that the candidates came from. Its words are left out of the score
    #[arg(long, value_name = "FILE", requires = "from")]
    seed_dictionary: Option<Input>,

    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
}

/// What counts as right, and for which words.
#[derive(Args)]
pub struct GoldArguments {
    /// The dictionary whose pairs count as right
    #[arg(long, value_name = "FILE")]
    gold: Input,

    /// Judge these words, one a line; one without candidates is a miss
    #[arg(long, value_name = "FILE")]
    words: Option<Input>,

    /// Match whole strings, ignoring only letter case, instead of any inflection
    #[arg(long)]
    exact: bool,
}

impl GoldArguments {
    pub fn read(&self, from: Lang, to: Lang, progress: &Progress) -> Result<Gold> {
        Ok(with_packs(Gold::read(&self.gold, from, to, self.matching(), progress)?, progress))
    }

    pub fn matching(&self) -> Matching {
        if self.exact { Matching::Exact } else { Matching::Inflected }
    }

    pub fn words(
        &self,
        language: Option<Lang>,
        progress: &Progress,
    ) -> Result<Option<Vec<String>>> {
        self.words.as_ref().map(|list| formats::read_words(list, language, progress)).transpose()
    }
}

/// Lets a dictionary match the inflections that the installed packs know.
fn with_packs(gold: Gold, progress: &Progress) -> Gold {
    let packs = Store::from_environment().open(&gold.languages(), progress);
    gold.with_packs(&packs)
}

struct Findings {
    words: usize,
    measures: Vec<(Measure, Option<Estimate>)>,
    gold_entries: usize,
    unanswered: usize,
    reach: Option<Reach>,
}

impl Evaluate {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let found = watch(progress, || self.judge(progress))?;
        let Findings { words, gold_entries, unanswered, .. } = found;
        say(format_args!("Gold entries without a candidate: {unanswered} of {gold_entries}."));
        found.reach.iter().for_each(|reach| say(reach.note()));
        if self.json {
            return Ok(writeln!(std::io::stdout(), "{:#}", found.json())?);
        }
        let mut table = Table::new(&["measure", "words", "value", "low", "high"])?;
        for (measure, estimate) in found.measures {
            let [value, low, high] = Estimate::cells(estimate);
            table.row(&[&measure.name(), &words, &value, &low, &high])?;
        }
        table.finish()
    }

    fn judge(&self, progress: &Progress) -> Result<Findings> {
        progress.stage("Reading the candidates", 0)?;
        let expected: Vec<Lang> = self.from.into_iter().chain(self.to).collect();
        let table = CandidateTable::read(&self.candidates, &expected, progress)?;
        let languages = self.from.zip(self.to);
        let gold = match languages {
            Some((from, to)) => self.gold.read(from, to, progress)?,
            None => with_packs(
                table.read_gold(&self.gold.gold, self.gold.matching(), progress)?,
                progress,
            ),
        };
        let mut card =
            table.score(&gold, self.gold.words(self.from, progress)?.as_deref(), progress)?;
        if let Some((seed, (from, to))) = self.seed_dictionary.as_ref().zip(languages) {
            let seed = Gold::read(seed, from, to, Matching::Inflected, progress)?;
            card = card.without_seed(&seed, progress)?;
        }
        let mut reach = None;
        if let Some((from, to)) = languages.filter(|_| !self.corpus.is_empty()) {
            let kind = if self.comparable { CorpusKind::Comparable } else { CorpusKind::Parallel };
            let options = LoadOptions { from, to, kind, sentences: false };
            let corpus = formats::load_corpus(&self.corpus, options, progress)?.corpus;
            reach = Some(Reach::of(&gold, &corpus, progress)?);
        }
        let mut lengths: Vec<usize> = self.at.iter().map(|&length| length as usize).collect();
        lengths.extend(LIST_LENGTHS.into_iter().filter(|&length| length <= table.depth()));
        lengths.extend([1, 5, 10]);
        lengths.sort_unstable();
        lengths.dedup();
        let measures = Measure::summary(&lengths, table.depth()).into_iter();
        Ok(Findings {
            words: card.outcomes.len(),
            measures: measures.map(|measure| (measure, card.measure(measure))).collect(),
            gold_entries: gold.entries().len(),
            unanswered: table.unanswered(&gold),
            reach,
        })
    }
}

impl Findings {
    /// The figures, and under `intervals` their limits in the same layout.
    fn json(&self) -> Value {
        let mut json = json!({
            "words": self.words,
            "gold": { "entries": self.gold_entries, "without_candidates": self.unanswered },
        });
        if let Some(reach) = self.reach {
            json["gold"]["headword_absent"] = reach.headword_absent.into();
            json["gold"]["translation_absent"] = reach.translation_absent.into();
        }
        for (measure, estimate) in &self.measures {
            let put = |object: &mut Value, value| match measure.keys() {
                (family, Some(member)) => object[family][member] = value,
                (name, None) => object[name] = value,
            };
            put(&mut json, json!(estimate.map(|found| found.value)));
            put(&mut json["intervals"], json!(estimate.map(|found| [found.low, found.high])));
        }
        json
    }
}
