//! The findings of a check: as rows of a table, as marked text, and grouped by headword.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::path::Path;

use super::Term;
use crate::concordance::line::{bytes_of, location};
use crate::concordance::{Citable, SideId};
use crate::corpus::{Corpus, Excerpt, Occurrence};
use crate::{Result, formats};

/// The columns of a table of findings.
pub const COLUMNS: [&str; 7] =
    ["location", "source", "expected", "found", "problem", "source_text", "target_text"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Problem {
    Forbidden,
    Deprecated,
    /// No accepted translation is there.
    Missing,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Forbidden => "forbidden",
            Self::Deprecated => "deprecated",
            Self::Missing => "missing",
        })
    }
}

/// A use of a headword that is not translated as the lexicon says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The headword's index in [`Report::terms`].
    pub term: usize,
    pub problem: Problem,
    /// Where the headword stands in the source.
    pub at: Occurrence,
    /// What stands for it in the target, if that could be told.
    pub found: Option<Occurrence>,
    /// The dictionary form of that, or an empty text.
    pub rival: String,
}

/// The findings in which one headword is translated by one rival.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    pub term: usize,
    pub problem: Problem,
    pub rival: String,
    /// Indices into [`Report::findings`].
    pub findings: Vec<usize>,
}

/// The outcome of a check.
pub struct Report {
    pub corpus: Corpus,
    pub terms: Vec<Term>,
    /// For each term, the number of segments that have it.
    pub uses: Vec<usize>,
    /// In the order of the text.
    pub findings: Vec<Finding>,
}

impl Report {
    /// The bytes of the headword in its segment, and those of what was found opposite.
    fn marks(&self, finding: &Finding) -> [Option<Range<usize>>; 2] {
        let sides =
            [(self.corpus.source(), Some(finding.at)), (self.corpus.target(), finding.found)];
        sides.map(|(side, at)| at.map(|at| bytes_of(&side.offsets(at.segment), at)))
    }

    /// A finding's segment, with the headword and what was found marked.
    pub fn citable(&self, finding: &Finding) -> Citable {
        let (marks, segment) = (self.marks(finding), finding.at.segment);
        let sides = SideId::BOTH.map(|side| Excerpt {
            text: side.of(&self.corpus).text(segment).to_owned(),
            matches: Vec::from_iter(marks[side as usize].clone()),
        });
        Citable { sides, segments: [Some(segment); 2] }
    }

    /// The findings by headword. Headwords with the gravest problem come first, and among them
    /// those with the most findings.
    pub fn groups(&self) -> Vec<Group> {
        let mut by_rival: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        let mut severity = vec![(Problem::Missing, Reverse(0)); self.terms.len()];
        for (at, Finding { term, problem, rival, .. }) in self.findings.iter().enumerate() {
            by_rival.entry((*term, *problem, rival)).or_default().push(at);
            let (gravest, Reverse(count)) = severity[*term];
            severity[*term] = (gravest.min(*problem), Reverse(count + 1));
        }
        let mut groups: Vec<_> = (by_rival.into_iter())
            .map(|((term, problem, rival), findings)| Group {
                term,
                problem,
                rival: rival.clone(),
                findings,
            })
            .collect();
        groups.sort_by_key(|it| {
            (
                severity[it.term],
                it.term,
                it.problem,
                it.rival.is_empty(),
                Reverse(it.findings.len()),
            )
        });
        groups
    }

    /// A finding's cells under [`COLUMNS`]. Its location is that of the translation, which is the
    /// text to be corrected.
    pub fn cells(&self, finding: &Finding) -> [String; 7] {
        let (term, segment) = (&self.terms[finding.term], finding.at.segment);
        let (source, target) = (self.corpus.source(), self.corpus.target());
        let [_, found] = self.marks(finding);
        [
            location(target, segment),
            term.headword.clone(),
            term.accepted.join("; "),
            found.map_or("", |bytes| &target.text(segment)[bytes]).to_owned(),
            finding.problem.to_string(),
            source.text(segment).to_owned(),
            target.text(segment).to_owned(),
        ]
    }

    /// Saves the findings as a table, in the format that the extension names.
    pub fn save(&self, path: &Path) -> Result<()> {
        let rows: Vec<_> = self.findings.iter().map(|it| self.cells(it).into()).collect();
        formats::write_table(path, &COLUMNS, &rows)
    }

    /// One sentence with the totals.
    pub fn summary(&self) -> String {
        let counted = |count: usize, noun: &str| {
            format!("{} {noun}{}", crate::text::number(count), if count == 1 { "" } else { "s" })
        };
        format!(
            "{} in {} of {}, in {}.",
            counted(self.findings.len(), "finding"),
            counted(self.uses.iter().sum(), "use"),
            counted(self.uses.iter().filter(|&&uses| uses > 0).count(), "headword"),
            counted(self.corpus.source().segment_count(), "segment"),
        )
    }
}
