//! `counterterm sweep` measures methods against a gold dictionary, and prints or saves the tables
//! and charts.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::arguments::{CorpusArguments, MethodArguments};
use super::evaluate::GoldArguments;
use super::pivot::PivotArguments;
use super::terminal::{Table, say, watch};
use crate::evaluation::{Chart, Plan, Results, Run, Selection, Variation};
use crate::methods::{Guidance, Limits, Method};
use crate::pipeline::SweepRequest;
use crate::{Error, Progress, Result, formats};

/// Measures precision by frequency band, by dimensionality and by list length
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm sweep memory.tmx --from en --to de --gold dictionary.tsv --out plots
  counterterm sweep memory.tmx --from en --to de --gold dictionary.tsv --compare dice,random-indexing
  counterterm sweep memory.tmx --from en --to de --gold dictionary.tsv --method random-indexing \\
      --experiments parameter --vary nonzero --values 2,8,32
  counterterm sweep en=a.txt de=b.txt --from en --to de --comparable --seed-dictionary all.tsv \\
      --gold all.tsv --compare standard,extended,cca,plsa")]
pub struct Sweep {
    #[command(flatten)]
    corpus: CorpusArguments,

    #[command(flatten)]
    gold: GoldArguments,

    /// The fewest occurrences of a headword that is judged
    #[arg(long, value_name = "N", default_value_t = Limits::default().min_count, conflicts_with = "words")]
    min_count: u32,

    /// The tables to print, with an empty line between them
    #[arg(
        long,
        value_name = "NAME,…",
        value_delimiter = ',',
        default_value = "frequency,parameter,list-length"
    )]
    experiments: Vec<Experiment>,

    /// Further methods to set beside the first, each with its defaults
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    compare: Vec<Method>,

    /// A whole-number parameter of the method to vary, instead of Random Indexing's dimensions
    /// or, for comparable text, the entries, dimensions or classes
    #[arg(long, value_name = "PARAMETER", requires = "values")]
    vary: Option<String>,

    /// The values to try [default: twelve dimensionalities from 100 to 6000]
    #[arg(long, value_name = "N,…", value_delimiter = ',')]
    values: Vec<u32>,

    /// Runs for each value, each with another seed [default: up to 5]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1000))]
    runs: Option<u32>,

    /// Also write each of the experiments into this folder, as CSV, and its chart as SVG
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,

    #[command(flatten)]
    method: MethodArguments,

    #[command(flatten)]
    pivot: PivotArguments,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Experiment {
    /// Precision by frequency band
    Frequency,
    /// Precision by dimensionality, or by the parameter of --vary
    #[value(alias = "dimensions")]
    Parameter,
    /// Precision by the number of candidates; for comparable text, F1
    ListLength,
    /// Precision by the confidence of the first candidate
    Confidence,
    /// Every measure of `evaluate`, for each method
    Summary,
}

impl Experiment {
    /// The first is the one whose table is printed.
    fn charts(self, results: &Results) -> impl Iterator<Item = Chart> {
        let charts = match self {
            Self::Frequency => [results.by_frequency(), None],
            Self::Parameter => [results.by_parameter(), None],
            Self::ListLength => [results.f1_by_list_length(), results.by_list_length()],
            Self::Confidence => [results.by_confidence(), None],
            Self::Summary => [None, None],
        };
        charts.into_iter().flatten()
    }
}

impl Sweep {
    pub fn run(self, progress: &Progress) -> Result<()> {
        self.check_flags()?;
        self.out.iter().try_for_each(|folder| formats::create_folder(folder))?;
        let results = watch(progress, || self.measure(progress))?;
        say(results.reach.note());
        self.out.iter().try_for_each(|folder| self.save(&results, folder))?;
        let mut gap = "";
        for experiment in &self.experiments {
            let chart = experiment.charts(&results).next();
            let (header, rows) = match &chart {
                Some(chart) => chart.table(),
                None if *experiment == Experiment::Summary => results.summary(),
                None => continue,
            };
            write!(std::io::stdout(), "{}", std::mem::replace(&mut gap, "\n"))?;
            Table::print(&header, &rows)?;
        }
        Ok(())
    }

    /// Writes only what was asked for, so that sweeps with other flags can share the folder.
    fn save(&self, results: &Results, folder: &Path) -> Result<()> {
        for chart in self.experiments.iter().flat_map(|experiment| experiment.charts(results)) {
            chart.save(&folder.join(format!("{}.svg", chart.name)))?;
            chart.save(&folder.join(format!("{}.csv", chart.name)))?;
        }
        if self.experiments.contains(&Experiment::Summary) {
            let (header, rows) = results.summary();
            formats::write_table(&folder.join("summary.csv"), &header, &rows)?;
        }
        Ok(())
    }

    fn measure(&self, progress: &Progress) -> Result<Results> {
        let mut request = self.method.request(&self.corpus, progress)?;
        self.pivot.apply(&mut request);
        let gold = Some(self.gold.read(self.corpus.from, self.corpus.to, progress)?);
        let headwords = Selection::Headwords { min_count: self.min_count };
        let selection =
            self.gold.words(Some(self.corpus.from), progress)?.map_or(headwords, Selection::Listed);
        let (loaded, guidance) = request.load(progress)?;
        let (corpus, matching) = (&loaded.corpus, self.gold.matching());
        let mut plan = self.plan(&request.method, &guidance, progress)?;
        let others = plan.runs.first().map(|run| self.pivot.alternatives(run)).unwrap_or_default();
        plan.runs.extend(others.into_iter().filter(|run| run.suits(corpus)));
        SweepRequest { corpus, guidance, gold, matching, selection, plan }.run(progress, |_| ())
    }

    /// Whether an experiment is asked for that runs the chosen methods with their given settings.
    fn compares_methods(&self) -> bool {
        self.experiments.iter().any(|&experiment| experiment != Experiment::Parameter)
    }

    /// Refuses the flags that none of the chosen experiments reads.
    fn check_flags(&self) -> Result<()> {
        let varying = [
            ("--vary", self.vary.is_some()),
            ("--values", !self.values.is_empty()),
            ("--runs", self.runs.is_some()),
        ];
        if !self.experiments.contains(&Experiment::Parameter) {
            refuse_any(&varying, "Add parameter to --experiments, or leave the flag out.")?;
        }
        let comparing = [("--compare", !self.compare.is_empty() && !self.compares_methods())];
        refuse_any(&comparing, "Add another experiment, such as summary, or leave the flag out.")
    }

    fn plan(&self, method: &Method, guidance: &Guidance, progress: &Progress) -> Result<Plan> {
        let mut plan = Plan::default();
        if self.compares_methods() {
            let methods = [method].into_iter().chain(&self.compare);
            plan.runs = methods.map(|method| Run::new(method.clone(), guidance)).collect();
        }
        if self.experiments.contains(&Experiment::Parameter) {
            plan.variation = self.variation(method, guidance, progress)?;
        }
        Ok(plan)
    }

    fn variation(
        &self,
        method: &Method,
        guidance: &Guidance,
        progress: &Progress,
    ) -> Result<Option<Variation>> {
        let named = self.vary.as_ref().map(|parameter| Variation {
            run: Run::new(method.clone(), guidance),
            parameter: parameter.clone(),
            values: Vec::new(),
            repeats: Variation::REPEATS,
        });
        let Some(mut variation) = named.or_else(|| Variation::usual(method, guidance)) else {
            const REMEDY: &str = "Name a parameter of the method with --vary and --values.";
            if !self.compares_methods() || !self.values.is_empty() || self.runs.is_some() {
                return Err(Error::new("there is no parameter to vary").with_remedy(REMEDY));
            }
            progress.warn(format!("No parameter is varied. {REMEDY}"));
            return Ok(None);
        };
        variation.repeats = self.runs.unwrap_or(variation.repeats);
        if !self.values.is_empty() {
            variation.values.clone_from(&self.values);
            variation.values.sort_unstable();
            variation.values.dedup();
        }
        let (varied, parameter) = (variation.run.method.name(), &variation.parameter);
        let is_another = varied != method.name();
        if self.compares_methods() {
            if is_another {
                progress.warn(format!(
                    "The table by {parameter} is of {varied} with its own defaults. The other \
                     tables are of {}.",
                    method.name()
                ));
            }
            return Ok(Some(variation));
        }
        let given: Vec<String> =
            self.method.given_parameters().map(|name| format!("--{name}")).collect();
        let mut unread: Vec<(&str, bool)> = vec![
            ("--method", is_another && self.method.method.is_some()),
            ("--encoder", is_another && self.method.encoder.is_some()),
            ("--via", is_another && self.pivot.has_languages()),
        ];
        unread.extend(given.iter().map(|flag| (&**flag, is_another || flag[2..] == **parameter)));
        let remedy = match is_another {
            true => format!(
                "This experiment varies the {parameter} of {varied}. Give --method {varied}, or name \
                 a parameter of {} with --vary and --values.",
                method.name()
            ),
            false => "It is the parameter that is varied, so give its values with --values.".into(),
        };
        refuse_any(&unread, &remedy).map(|()| Some(variation))
    }
}

/// Fails on the first of the flags that is marked as unread.
fn refuse_any(flags: &[(&str, bool)], remedy: &str) -> Result<()> {
    flags.iter().find(|(_, is_unread)| *is_unread).map_or(Ok(()), |(flag, _)| {
        Err(Error::new(format!("{flag} would have no effect on these experiments"))
            .with_remedy(remedy))
    })
}
