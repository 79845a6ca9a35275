//! `counterterm grade` draws a sample of pairs for translators, takes their grades back, and
//! reports on them.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, Subcommand};

use super::terminal::{Table, say, watch};
use crate::evaluation::Estimate;
use crate::evaluation::grading::{self, Agreement, Corrected, Design, Grade, Pool, Report, Tally};
use crate::formats::Input;
use crate::project::{GraderRemark, Project, default_author};
use crate::{Error, Progress, Result};

/// Has translators grade a sample of pairs
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm grade sample bikes sheet.xlsx --size 200
  counterterm grade import bikes sheet.xlsx --grader first
  counterterm grade report bikes --accept")]
pub struct Grading {
    #[command(subcommand)]
    step: Step,
}

#[derive(Subcommand)]
enum Step {
    Sample(Sample),
    Import(Import),
    Report(Reporting),
}

impl Grading {
    pub fn run(self, progress: &Progress) -> Result<()> {
        match self.step {
            Step::Sample(step) => watch(progress, || step.run(progress)),
            Step::Import(step) => step.run(),
            Step::Report(step) => step.run(),
        }
    }
}

/// Writes a sheet for a translator
///
/// It holds the project's current sample. A new one is drawn if there is none yet, or if --size,
/// --seed or --pool is given.
#[derive(Args)]
struct Sample {
    /// The project folder
    project: PathBuf,

    /// The sheet to write: xlsx, with a drop-down, or csv or tsv
    sheet: PathBuf,

    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), help = format!("Pairs to draw [default: {}]", Design::default().size))]
    size: Option<u32>,

    /// Seeds the draw [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// The first candidates to draw from [default: gaps]
    #[arg(long)]
    pool: Option<Pool>,

    /// Put this grader's name on the sheet
    #[arg(long, value_name = "NAME")]
    grader: Option<String>,
}

impl Sample {
    fn run(self, progress: &Progress) -> Result<()> {
        let project = Project::open(&self.project)?;
        project.refuse_to_overwrite(&self.sheet)?;
        let mut log = project.log()?;
        let anew = self.size.is_some() || self.seed.is_some() || self.pool.is_some();
        let (sample, drawn) = match log.samples()?.pop().filter(|_| !anew) {
            Some(current) => (current, false),
            None => {
                let usual = Design::default();
                let design = Design {
                    size: self.size.map_or(usual.size, |size| size as usize),
                    seed: self.seed.unwrap_or(usual.seed),
                    pool: self.pool.unwrap_or(usual.pool),
                };
                (project.draw_sample(&project.draft(progress)?, design, progress)?, true)
            }
        };
        let corpus = project.corpus(progress)?.corpus;
        grading::write_sheet(&self.sheet, &sample, &corpus, &self.grader.unwrap_or_default())?;
        if drawn {
            log.record("Draw a sample", &default_author(), vec![log.add_sample(&sample)?])?;
        }
        let (pairs, which) = (sample.pairs.len(), if drawn { "a new" } else { "the current" });
        progress.warn(format!("Wrote the {pairs} pairs of {which} sample."));
        Ok(())
    }
}

/// Takes back a sheet that a translator has filled in, wholly or in part
#[derive(Args)]
struct Import {
    /// The project folder
    project: PathBuf,

    /// The sheet, as xlsx, csv or tsv, with its rows in any order
    sheet: Input,

    /// Who graded it [default: the name in its grader column]
    #[arg(long, value_name = "NAME")]
    grader: Option<String>,
}

impl Import {
    fn run(self) -> Result<()> {
        let mut log = Project::open(&self.project)?.log()?;
        let returned = log.read_returned(&self.sheet, self.grader.as_deref())?;
        let note = returned.note();
        log.record("Import grades", &default_author(), returned.changes)?;
        say(note);
        Ok(())
    }
}

/// Prints the corrected precision, the agreement, the shares of the grades, the disagreements and
/// the graders' remarks
#[derive(Args)]
struct Reporting {
    /// The project folder
    project: PathBuf,

    /// Report on an earlier sample, counted from 1 [default: the current one]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    sample: Option<u32>,

    /// Also accept the undecided pairs that all their graders found perfect
    #[arg(long)]
    accept: bool,

    /// Also accept the undecided translations that graders suggest, and keep their comments as notes
    #[arg(long)]
    accept_remarks: bool,
}

impl Reporting {
    fn run(self) -> Result<()> {
        let mut log = Project::open(&self.project)?.log()?;
        let samples = log.samples()?;
        let sample = self.sample.map_or(samples.last(), |number| samples.get(number as usize - 1));
        let sample = sample.ok_or_else(|| {
            let error = match samples.len() {
                0 => Error::new("no sample has been drawn"),
                last => Error::new(format!("the last sample is number {last}")),
            };
            error.in_file(&self.project).with_remedy("Draw one with `counterterm grade sample`.")
        })?;
        let report = log.grade_report(sample);
        say(format_args!(
            "Graded: {} of {} pairs. {}",
            report.graded, report.pairs, report.agreement
        ));
        report.gold_note().into_iter().chain(report.shortfall()).for_each(say);
        let remarks = log.remarks(sample);
        if self.accept_remarks {
            let mut edit = log.edit();
            let open = remarks.iter().filter(|remark| edit.is_open(remark)).count();
            remarks.iter().for_each(|remark| edit.accept_remark(remark, Default::default()));
            let changes = edit.finish();
            log.record("Accept graders' remarks", &default_author(), changes)?;
            say(format_args!("Remarks accepted: {open}."));
        }
        if self.accept {
            let step =
                log.record("Accept perfect pairs", &default_author(), log.accept_perfect(&report))?;
            say(format_args!("Accepted: {}.", step.keys().len()));
        }
        Table::print(&["measure", "pairs", "value", "low", "high", "meaning"], &figures(&report))?;
        writeln!(std::io::stdout())?;
        let header = ["by", "group", "grades", "perfect", "not_irrelevant", "miss"];
        Table::print(&header, &shares(&report))?;
        writeln!(std::io::stdout())?;
        let mut table = Table::new(&["source", "target", "grader", "grade"])?;
        for (pair, grades) in &report.disagreements {
            for (grader, grade) in grades {
                table.row(&[&pair.source, &pair.target, grader, grade])?;
            }
        }
        table.finish()?;
        if remarks.is_empty() {
            return Ok(());
        }
        writeln!(std::io::stdout())?;
        let mut table = Table::new(&["source", "target", "grader", "suggestion", "comment"])?;
        for GraderRemark { pair, grader, remark } in &remarks {
            table.row(&[
                &pair.source,
                &pair.target,
                grader,
                &remark.suggestion,
                &remark.comment,
            ])?;
        }
        table.finish()
    }
}

/// The rows of measures, each with what it means.
fn figures(report: &Report) -> Vec<Vec<String>> {
    let row = |name: &str, pairs: usize, cells: [String; 3], meaning: &str| {
        [name.to_owned(), pairs.to_string()]
            .into_iter()
            .chain(cells)
            .chain([meaning.to_owned()])
            .collect()
    };
    let alone = |value: f64| [format!("{value:.4}"), String::new(), String::new()];
    let corrected = |name: &str, found: &Option<Corrected>, passing: &str| {
        let [mut value, low, high] = Estimate::cells(found.as_ref().map(|found| found.estimate));
        // Where a band has no grade the interval still holds, but any value would be a guess.
        if found.as_ref().is_some_and(|found| !found.ungraded.is_empty()) {
            value.clear();
        }
        let caution = if found.as_ref().is_some_and(Corrected::is_usable) {
            ""
        } else {
            "; too few to rely on"
        };
        let meaning = format!(
            "First candidates that the gold dictionary confirms or graders would find {passing}, \
             estimated from {} graded pairs{caution}",
            report.graded
        );
        row(name, report.population, [value, low, high], &meaning)
    };
    let mut rows = vec![
        row(
            "gold_precision",
            report.population,
            alone(report.confirmed as f64 / report.population.max(1) as f64),
            "First candidates that the gold dictionary confirms; one whose headword it lacks counts as wrong",
        ),
        corrected("corrected_precision", &report.corrected, "perfect"),
        corrected("corrected_lenient", &report.corrected_lenient, "perfect or not irrelevant"),
    ];
    const AGREEMENT: &str =
        "The graders' agreement on the pairs that they share: 0 is chance, 1 is full";
    rows.extend(match report.agreement {
        Agreement::Kappa(kappa) => {
            Some(row("cohens_kappa", report.shared, Estimate::cells(Some(kappa)), AGREEMENT))
        }
        Agreement::Alpha(alpha) => {
            Some(row("krippendorffs_alpha", report.shared, alone(alpha), AGREEMENT))
        }
        Agreement::Undefined | Agreement::Unmeasured => None,
    });
    rows.extend(report.judged.map(|judged| {
        let meaning = "First candidates that are right, of those whose headword the gold dictionary has, as in `evaluate`";
        row("precision_at_1", judged, Estimate::cells(report.gold_precision()), meaning)
    }));
    rows
}

fn shares(report: &Report) -> Vec<Vec<String>> {
    let row = |by: &str, group: String, tally: Tally| {
        let share =
            |grade| tally.share(grade).map(|share| format!("{share:.4}")).unwrap_or_default();
        [[by.to_owned(), group, tally.total().to_string()], Grade::ALL.map(share)].concat()
    };
    let bands = report.by_band.iter().map(|(band, tally)| row("band", band.to_string(), *tally));
    let graders = report.by_grader.iter().map(|(name, tally)| row("grader", name.clone(), *tally));
    bands.chain(graders).chain([row("all", "all".to_owned(), report.overall)]).collect()
}
