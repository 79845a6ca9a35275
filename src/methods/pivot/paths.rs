//! The paths from a candidate over a third language and back, and the paper's filter on them.
//!
//! A path runs headword → candidate → word of the third language → word of the source language. It
//! is closed if it ends at the headword again and each of its three steps is credible, and that
//! confirms the candidate. The paper's filter believes every step that it takes. It keeps the
//! candidates that have a closed path, and ranks them by the mean of its three scores.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::methods::{Candidate, Entry, Evidence, Score};
use crate::text::Lang;

/// Where a candidate leads. Every score in it is from 0 to 1.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Paths {
    /// The score of the step from the headword to the candidate.
    pub score: f32,
    /// Whether the candidate was found only over a third language.
    pub indirect: bool,
    /// One for each third language.
    pub witnesses: Vec<Witness>,
}

/// A candidate's best translations into one third language, best first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Witness {
    pub language: Lang,
    pub onward: Vec<Onward>,
}

/// A word of the third language, with its best translations into the source language.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Onward {
    pub word: String,
    pub score: f32,
    /// Whether the path is credible as far as this word: the step to the candidate, and this one.
    pub credible: bool,
    pub returns: Vec<Return>,
}

/// A word of the source language at the end of a path.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Return {
    pub word: String,
    pub score: f32,
    /// Whether it is the headword.
    pub home: bool,
    /// Whether this last step is credible.
    pub credible: bool,
}

impl Onward {
    /// The score of the step back to the headword, if that closes the path.
    pub fn home(&self) -> Option<f32> {
        let closes = |end: &&Return| self.credible && end.credible && end.home;
        self.returns.iter().find(closes).map(|end| end.score)
    }

    /// Whether a step leads back to the headword, however doubtful the path.
    pub fn leads_back(&self) -> bool {
        self.returns.iter().any(|end| end.home)
    }
}

impl Witness {
    /// The word on the best closed path, and the sum of that path's last two scores.
    pub fn best(&self) -> Option<(&Onward, f32)> {
        let closed = self.onward.iter().filter_map(|step| Some((step, step.score + step.home()?)));
        closed.reduce(
            |best @ (_, best_sum), next @ (_, sum)| if sum > best_sum { next } else { best },
        )
    }
}

impl Paths {
    /// The mean of the three scores on the best closed path (Hjelm 2006, section 3.2).
    pub fn mean(&self) -> Option<f32> {
        let best = self.witnesses.iter().filter_map(Witness::best).map(|(_, sum)| sum);
        best.reduce(f32::max).map(|rest| (self.score + rest) / 3.0)
    }

    /// The first third language and word that lead back to the headword, however doubtful the path.
    pub fn leading_back(&self) -> Option<(Lang, &str)> {
        self.witnesses.iter().find_map(|witness| {
            let step = witness.onward.iter().find(|step| step.leads_back())?;
            Some((witness.language, step.word.as_str()))
        })
    }

    /// Each third language in which a path closes, with the word on its best one.
    pub fn closing(&self) -> impl Iterator<Item = (Lang, &str)> {
        self.witnesses.iter().filter_map(|witness| {
            witness.best().map(|(step, _)| (witness.language, step.word.as_str()))
        })
    }
}

/// What the third languages say of a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// A path of credible steps leads from it back to the headword.
    Confirmed,
    /// None does, though one does from another candidate.
    Unconfirmed,
    /// None does from any of the headword's direct candidates, so they may all be wrong.
    NoPathCloses,
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Confirmed => "confirmed",
            Self::Unconfirmed => "unconfirmed",
            Self::NoPathCloses => "no-path-closes",
        })
    }
}

impl Candidate {
    /// What the third languages say of it, if there were any.
    pub(crate) fn standing(&self) -> Option<Standing> {
        self.paths.as_ref().map(|paths| match paths.mean() {
            Some(_) => Standing::Confirmed,
            None if self.evidence.contains(&Evidence::NoPathCloses) => Standing::NoPathCloses,
            None => Standing::Unconfirmed,
        })
    }

    /// Its [standing](Self::standing) in a word or two, for a narrow column.
    pub(crate) fn via(&self) -> Option<String> {
        let paths = self.paths.as_ref()?;
        let closing: Vec<String> =
            paths.closing().map(|(language, _)| language.to_string()).collect();
        Some(match self.standing()? {
            _ if paths.indirect => "pivot only".to_owned(),
            Standing::Confirmed if closing.len() < paths.witnesses.len() => {
                format!("✓ {}", closing.join(", "))
            }
            Standing::Confirmed => "confirmed".to_owned(),
            Standing::Unconfirmed if paths.leading_back().is_some() => "weak path".to_owned(),
            Standing::NoPathCloses if paths.leading_back().is_some() => "⚠ weak path".to_owned(),
            Standing::Unconfirmed => "no path".to_owned(),
            Standing::NoPathCloses => "⚠ no path".to_owned(),
        })
    }
}

impl Entry {
    /// Whether the third languages confirm none of its direct candidates.
    pub(crate) fn no_path_closes(&self) -> bool {
        self.candidates.iter().any(|candidate| candidate.evidence.contains(&Evidence::NoPathCloses))
    }
}

/// Keeps the candidates that have a closed path, ranked by its mean score; where none has one,
/// keeps all (Hjelm 2006, sections 3.1 and 3.2).
pub fn filter(candidates: &mut Vec<Candidate>) {
    let mean = |candidate: &Candidate| candidate.paths.as_ref().and_then(|paths| paths.mean());
    if candidates.iter().any(|candidate| mean(candidate).is_some()) {
        candidates.retain_mut(|candidate| {
            mean(candidate).map(|mean| candidate.score = Score::new(mean)).is_some()
        });
        candidates.sort_by(|a, b| b.score.value().total_cmp(&a.score.value()));
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    fn candidate(name: &str, score: f32, onward: &[(&str, f32)]) -> Candidate {
        let step = |&(word, score): &(&str, f32)| {
            let ends: &[(&str, f32)] = match word {
                "C1" | "C2" => &[("A2", 0.9)],
                "C3" => &[("A1", 0.4), ("A3", 0.5)],
                _ => &[("A1", 0.9)],
            };
            let end = |&(word, score): &(&str, f32)| Return {
                word: word.into(),
                score,
                home: word == "A1",
                credible: true,
            };
            Onward {
                word: word.into(),
                score,
                credible: true,
                returns: ends.iter().map(end).collect(),
            }
        };
        let witness =
            Witness { language: "fr".parse().unwrap(), onward: onward.iter().map(step).collect() };
        let paths = Paths { score, indirect: false, witnesses: vec![witness] };
        Candidate { target: name.into(), paths: Some(Box::new(paths)), ..Candidate::default() }
    }

    /// The example of the paper's section 3.1, with scores of our own.
    pub fn papers_example() -> Vec<Candidate> {
        vec![
            candidate("B1", 0.9, &[("C1", 0.9), ("C2", 0.8)]),
            candidate("B2", 0.6, &[("C3", 0.5)]),
            candidate("B3", 0.3, &[("C2", 0.9), ("C3", 0.7), ("C4", 0.6)]),
        ]
    }

    #[test]
    fn the_papers_example_loses_b1_and_ranks_by_the_best_path() {
        let mut candidates = papers_example();
        filter(&mut candidates);
        let ranked: Vec<_> = candidates
            .iter()
            .map(|candidate| format!("{} {:.2}", candidate.target, candidate.score.value()))
            .collect();
        assert_eq!(ranked, ["B3 0.60", "B2 0.50"]);
        assert_eq!(candidates[0].paths.as_ref().unwrap().closing().next().unwrap().1, "C4");
    }

    #[test]
    fn where_no_path_closes_all_are_kept() {
        let all = vec![candidate("B1", 0.9, &[("C1", 0.9)]), candidate("B4", 0.5, &[])];
        let mut filtered = all.clone();
        filter(&mut filtered);
        assert_eq!(filtered, all);
    }
}
