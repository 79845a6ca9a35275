//! `counterterm check`: lists the places where a translation departs from a lexicon.

use std::fmt::Display;

use clap::Args;

use super::terminal::{Table, say, watch};
use crate::concordance::check::{COLUMNS, Report, Term, Translation};
use crate::formats::{self, Input};
use crate::packs::Store;
use crate::project::Project;
use crate::text::Lang;
use crate::{Error, ErrorKind, Progress, Result};

/// Lists the segments of a translation that lack a lexicon's translation, or use a forbidden one
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm check delivery.xliff --from en --to de --lexicon my-project
  counterterm check en=manual.docx de=handbuch.docx --from en --to de --lexicon terms.tbx --strict")]
pub struct Check {
    /// The text with its translation: LANG=PATH for each language, or the path of a file with
    /// both (TMX, XLIFF, PO, a table). Several inputs add up
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<Input>,

    /// The language of the original, such as en
    #[arg(long, value_name = "LANG")]
    from: Lang,

    /// The language of the translation, such as de
    #[arg(long, value_name = "LANG")]
    to: Lang,

    /// A project's folder, or a dictionary or termbase in any format that can be read
    #[arg(long, value_name = "PROJECT|FILE")]
    lexicon: Input,

    /// Fails if there is any finding
    #[arg(long)]
    strict: bool,
}

impl Check {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let report = watch(progress, || self.check(progress))?;
        let printed = print(&report);
        // A reader that has seen enough does not turn a failed check into a passed one.
        if self.strict && !report.findings.is_empty() {
            printed.or_else(|error| match error.kind() {
                ErrorKind::ClosedPipe => Ok(()),
                _ => Err(error),
            })?;
            return Err(Error::new("the translation departs from the lexicon")
                .with_remedy(report.summary()));
        }
        printed.inspect(|()| say(report.summary()))
    }

    fn check(&self, progress: &Progress) -> Result<Report> {
        let terms = self.terms(progress)?;
        let packs = Store::from_environment().open(&[self.from, self.to], progress);
        Translation::read(&self.inputs, self.from, self.to, &packs, progress)?
            .check(terms, progress)
    }

    fn terms(&self, progress: &Progress) -> Result<Vec<Term>> {
        let path = &self.lexicon.path;
        if !Project::is_at(path) {
            let import = formats::import_lexicon(&self.lexicon, self.from, self.to, progress)?;
            return Ok(Term::all(&import.lexicon));
        }
        let mut project = Project::open(path)?;
        let is_wanted = |project: &Project| {
            project.settings.from.same_language(self.from)
                && project.settings.to.same_language(self.to)
        };
        let languages = [project.settings.from, project.settings.to].map(|it| it.name());
        if !is_wanted(&project) {
            project.settings.swap();
        }
        if !is_wanted(&project) {
            let error = Error::new(format!("the project is for {}", languages.join(" and ")));
            return Err(error.in_file(path).with_remedy("Give its languages as --from and --to."));
        }
        project.terms()
    }
}

fn print(report: &Report) -> Result<()> {
    let mut table = Table::new(&COLUMNS)?;
    for finding in &report.findings {
        table.row(&report.cells(finding).each_ref().map(|cell| cell as &dyn Display))?;
    }
    table.finish()
}
