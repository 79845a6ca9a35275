//! Stores grading samples and the graders' grades in the log, and turns a sheet that a grader has
//! returned into changes to the log.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::remarks::{COMMENT, SUGGESTION};
use super::{Change, Key, Kind, Log, Project};
use crate::evaluation::grading::{self, Design, Grade, Grades, Marked, Pair, Report, Sample};
use crate::evaluation::{Matching, Reach};
use crate::formats::Input;
use crate::methods::Draft;
use crate::text::tidy;
use crate::{Error, Progress, Result};

/// A sample as JSON. The detail is a hash of it, so that colleagues' samples never conflict.
const SAMPLE: Kind = Kind::directed("sample");
/// The detail is the grader.
const GRADE: Kind = Kind::directed("grade");

#[derive(Serialize, Deserialize)]
struct StoredSample {
    /// Counts up with each draw.
    turn: usize,
    sample: Sample,
}

/// What a returned sheet comes to.
#[derive(Clone, Debug, Default)]
pub struct Returned {
    /// The grades and remarks that the log lacks or has otherwise.
    pub changes: Vec<Change>,
    /// All grades on the sheet.
    pub grades: usize,
    /// All suggestions and comments on it.
    pub remarks: usize,
    /// What had to be guessed to read it, in sentences.
    warnings: Vec<String>,
}

impl Returned {
    pub fn note(&self) -> String {
        let (grades, new) = (self.grades, self.changes.len());
        let remarks = match self.remarks {
            0 => String::new(),
            remarks => format!(" Suggestions and comments: {remarks}."),
        };
        let counts = format!("Grades on the sheet: {grades}.{remarks} New or changed: {new}.");
        [&[counts], &self.warnings[..]].concat().join(" ")
    }
}

impl Project {
    /// Draws a sample from the draft. A gold dictionary that does not fit the corpus is refused,
    /// as every pair would seem to be one of its gaps.
    pub fn draw_sample(
        &self,
        draft: &Draft,
        design: Design,
        progress: &Progress,
    ) -> Result<Sample> {
        if design.pool == grading::Pool::All {
            return Sample::draw(draft, None, design);
        }
        let gold = self.indexed_gold(Matching::Inflected, progress)?;
        if let Some(gold) = &gold {
            Reach::of(gold, &self.corpus(progress)?.corpus, progress)?;
        }
        Sample::draw(draft, gold.as_ref(), design)
    }
}

impl Log {
    fn stored_samples(&self) -> Result<Vec<StoredSample>> {
        let parse = |(_, json)| {
            serde_json::from_str(json).map_err(|error| {
                Error::new(format!("a sample in the project's decisions cannot be read ({error})"))
                    .with_remedy("Open the project with the Counterterm that drew it.")
            })
        };
        let mut stored_samples: Vec<StoredSample> =
            self.of_kind(SAMPLE).map(parse).collect::<Result<_>>()?;
        stored_samples.sort_by_key(|stored| stored.turn);
        Ok(stored_samples)
    }

    /// Every sample that was drawn. The last is the current one.
    pub fn samples(&self) -> Result<Vec<Sample>> {
        Ok(self.stored_samples()?.into_iter().map(|stored| stored.sample).collect())
    }

    /// The change that makes a sample the current one. Earlier samples and all grades stay.
    pub fn add_sample(&self, sample: &Sample) -> Result<Change> {
        let turn = self.stored_samples()?.last().map_or(0, |last| last.turn + 1);
        let hash = xxh3_64(&serde_json::to_vec(sample).map_err(Error::new)?);
        let json = serde_json::to_string(&StoredSample { turn, sample: sample.clone() });
        let key = Key::new(SAMPLE, "", "").with_detail(format!("{hash:016x}"));
        Ok(Change::new(key, json.map_err(Error::new)?))
    }

    /// A grader's name as the log already spells it, in whatever letter case it is given.
    pub fn grader(&self, name: &str) -> String {
        let name = tidy(name);
        let lower = name.to_lowercase();
        let mut signed =
            [GRADE, SUGGESTION, COMMENT].into_iter().flat_map(|kind| self.of_kind(kind));
        let known = signed.find(|(key, _)| key.detail.to_lowercase() == lower);
        known.map_or(name.into_owned(), |(key, _)| key.detail.clone())
    }

    /// The grades that the pairs of a sample have got.
    pub fn grades(&self, sample: &Sample) -> Grades {
        let mut grades = Grades::new();
        for (at, pair) in sample.pairs.iter().enumerate() {
            for (key, value) in self.about_graded(pair).filter(|(key, _)| key.kind == GRADE) {
                let blank = || vec![None; sample.pairs.len()];
                grades.entry(key.detail.clone()).or_insert_with(blank)[at] = value.parse().ok();
            }
        }
        grades
    }

    /// The facts about a pair of a sample. A sample keeps its spellings, while a respelling takes the
    /// grades along, so those come first, and then any that were given since.
    pub(super) fn about_graded(&self, pair: &Pair) -> impl Iterator<Item = (&Key, &str)> {
        let drawn = super::Pair::new(&pair.source, &pair.target);
        let respelt = Some(self.respelt(&drawn)).filter(|respelt| *respelt != drawn);
        let mut facts = Vec::new();
        for pair in respelt.into_iter().chain([drawn]) {
            facts.extend(self.about(&pair.source).filter(|(key, _)| key.target == pair.target));
        }
        facts.into_iter()
    }

    pub fn grade_report(&self, sample: &Sample) -> Report {
        Report::new(sample, &self.grades(sample))
    }

    /// The changes that accept the pairs graded perfect. What the reviewer has decided stands.
    pub fn accept_perfect(&self, report: &Report) -> Vec<Change> {
        let mut edit = self.edit();
        for pair in &report.perfect {
            let pair = self.respelt(&super::Pair::new(&pair.source, &pair.target));
            if edit.verdict(&pair).is_none() {
                edit.accept(&pair, Default::default());
            }
        }
        edit.finish()
    }

    /// Takes back a sheet, whole or not at all. `grader` overrides the names on it.
    pub fn read_returned(&self, sheet: &Input, grader: Option<&str>) -> Result<Returned> {
        let samples = self.samples()?;
        let mut spellings: BTreeMap<String, String> = BTreeMap::new();
        let mut graded: BTreeMap<Key, (u64, String)> = BTreeMap::new();
        let (languages, progress) = (<[_; 2]>::from(self.direction()), Progress::new());
        let rows = grading::read_sheet(sheet, &languages, &progress)?;
        for Marked { row, source, target, grade, remark, grader: named } in rows {
            let refuse = |cause: String, remedy: &str| {
                Error::new(cause).in_file(&sheet.path).at(format!("row {row}")).with_remedy(remedy)
            };
            let name = tidy(grader.unwrap_or(&named));
            if name.is_empty() {
                let remedy = "Give the grader's name, or fill in the sheet's grader column.";
                return Err(refuse("it does not say who graded it".to_owned(), remedy));
            }
            let name = spellings.entry(name.to_lowercase()).or_insert_with(|| self.grader(&name));
            let pair = samples.iter().rev().find_map(|sample| sample.find(&source, &target));
            let pair = pair.ok_or_else(|| {
                refuse(
                    format!("“{source}” and “{target}” are no pair of this project's samples"),
                    "Check the project and its direction, and that the rows were sorted whole.",
                )
            })?;
            let given = [
                (GRADE, "grade", grade.map_or("", Grade::name)),
                (SUGGESTION, "translation", &remark.suggestion),
                (COMMENT, "comment", &remark.comment),
            ];
            for (kind, what, value) in given.into_iter().filter(|(.., value)| !value.is_empty()) {
                let key = Key::new(kind, &pair.source, &pair.target).with_detail(&**name);
                let earlier = graded.insert(key, (row, value.to_owned()));
                if let Some((other, _)) = earlier.filter(|(_, earlier)| earlier != value) {
                    let cause = format!("row {other} gives the same pair another {what}");
                    return Err(refuse(cause, "Delete one of the two."));
                }
            }
        }
        let grades = graded.keys().filter(|key| key.kind == GRADE).count();
        let remarks = graded.len() - grades;
        let changes = graded.into_iter().map(|(key, (_, value))| Change::new(key, value));
        let changes = changes.filter(|change| self.get(&change.key) != change.value).collect();
        Ok(Returned { changes, grades, remarks, warnings: progress.take_warnings() })
    }
}

impl Change {
    /// Grades a pair. `grader` is [as the log spells it](Log::grader).
    pub fn grade(pair: &Pair, grader: &str, grade: Grade) -> Self {
        Self::new(Key::new(GRADE, &pair.source, &pair.target).with_detail(grader), grade.name())
    }
}
