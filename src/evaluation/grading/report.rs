//! Turns the grades of a sample into a report: tallies by band and by grader, agreement between
//! graders, and the precision of the whole draft as `precision` estimates it.

use std::fmt;

use super::{Corrected, Grade, Grades, Pair, Pool, Sample, USABLE_MARGIN};
use crate::evaluation::statistics::{cohens_kappa, krippendorffs_alpha};
use crate::evaluation::{Band, Estimate};
use crate::text::number;

/// How often each grade was given, in the order of [`Grade::ALL`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally(pub [usize; 3]);

impl Tally {
    fn of(grades: impl IntoIterator<Item = Grade>) -> Self {
        let mut counts = [0; 3];
        grades.into_iter().for_each(|grade| counts[grade as usize] += 1);
        Self(counts)
    }

    pub fn total(self) -> usize {
        self.0.iter().sum()
    }

    /// The share of one grade, if any grade was given.
    pub fn share(self, grade: Grade) -> Option<f64> {
        (self.total() > 0).then(|| self.0[grade as usize] as f64 / self.total() as f64)
    }
}

/// How far graders agree beyond chance, over the pairs that several of them graded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Agreement {
    /// Cohen's kappa, for two graders.
    Kappa(Estimate),
    /// Krippendorff's nominal alpha, for more.
    Alpha(f64),
    /// They only ever gave one and the same grade, so chance cannot be told from agreement.
    Undefined,
    /// No pair has two grades.
    Unmeasured,
}

impl fmt::Display for Agreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Kappa(Estimate { value, low, high }) => {
                write!(f, "Cohen's kappa is {value:.2} ({low:.2} to {high:.2}).")
            }
            Self::Alpha(alpha) => write!(f, "Krippendorff's alpha is {alpha:.2}."),
            Self::Undefined => write!(f, "Agreement is undefined, as only one grade was used."),
            Self::Unmeasured => write!(f, "Agreement needs two graders on the same pairs."),
        }
    }
}

/// The report on a sample.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// The pairs of the sample.
    pub pairs: usize,
    /// Those with at least one grade.
    pub graded: usize,
    /// Those with several.
    pub shared: usize,
    pub overall: Tally,
    pub by_band: Vec<(Band, Tally)>,
    pub by_grader: Vec<(String, Tally)>,
    pub agreement: Agreement,
    /// The pairs whose graders differ, with each one's grade.
    pub disagreements: Vec<(Pair, Vec<(String, Grade)>)>,
    /// The pairs that everyone who graded them found perfect.
    pub perfect: Vec<Pair>,
    /// The first candidates that the sample speaks for, confirmed ones included.
    pub population: usize,
    /// Those of them that the gold dictionary confirms.
    pub confirmed: usize,
    /// Those whose headword it has, if that is known.
    pub judged: Option<usize>,
    /// The share that it confirms or graders would find perfect.
    pub corrected: Option<Corrected>,
    /// The same, with "not irrelevant" counted too.
    pub corrected_lenient: Option<Corrected>,
}

impl Report {
    pub fn new(sample: &Sample, grades: &Grades) -> Self {
        let given =
            |at: usize| grades.iter().filter_map(move |(name, given)| Some((name, given[at]?)));
        let numbered = || sample.pairs.iter().enumerate();
        let votes: Vec<Tally> =
            numbered().map(|(at, _)| Tally::of(given(at).map(|(_, grade)| grade))).collect();
        let in_band = |band: Band| {
            let inside = numbered().filter(|(_, pair)| pair.band == band);
            (band, Tally::of(inside.flat_map(|(at, _)| given(at).map(|(_, grade)| grade))))
        };
        let by_grader = |(name, given): (&String, &Vec<Option<Grade>>)| {
            (name.clone(), Tally::of(given.iter().flatten().copied()))
        };
        let corrected = |passing| Corrected::new(sample, &votes, passing);
        Self {
            pairs: sample.pairs.len(),
            graded: votes.iter().filter(|votes| votes.total() > 0).count(),
            shared: votes.iter().filter(|votes| votes.total() > 1).count(),
            overall: Tally::of(grades.values().flatten().flatten().copied()),
            by_band: sample.strata.iter().map(|&(band, _)| in_band(band)).collect(),
            by_grader: grades.iter().map(by_grader).collect(),
            agreement: agreement(grades, &votes),
            disagreements: numbered()
                .filter(|&(at, _)| !votes[at].0.contains(&votes[at].total()))
                .map(|(at, pair)| {
                    (pair.clone(), given(at).map(|(name, grade)| (name.clone(), grade)).collect())
                })
                .collect(),
            perfect: numbered()
                .filter(|&(at, _)| votes[at].share(Grade::Perfect) == Some(1.0))
                .map(|(_, pair)| pair.clone())
                .collect(),
            population: sample.population(),
            confirmed: sample.confirmed,
            judged: sample
                .judged
                .or((sample.design.pool == Pool::Disputed).then(|| sample.population())),
            corrected: corrected(&[Grade::Perfect]),
            corrected_lenient: corrected(&[Grade::Perfect, Grade::NotIrrelevant]),
        }
    }

    /// The precision at 1 on the headwords that the gold dictionary has, as evaluation measures it.
    pub fn gold_precision(&self) -> Option<Estimate> {
        Estimate::proportion(self.confirmed as f64, self.judged?)
    }

    /// What the gold dictionary says of the first candidates and what it cannot say, in sentences.
    pub fn gold_note(&self) -> Option<String> {
        let (all, confirmed) = (number(self.population), number(self.confirmed));
        Some(match self.judged {
            Some(judged) if judged == self.population => format!(
                "The figures are for the {all} first candidates whose headword the gold dictionary \
                 has. It confirms {confirmed} of them, and the sample stands for the rest."
            ),
            Some(judged) => format!(
                "The gold dictionary has the headwords of {} of the {all} first candidates, and \
                 confirms {confirmed}. The sample stands for the {} that it disputes and the {} of \
                 which it says nothing.",
                number(judged),
                number(judged - self.confirmed),
                number(self.population - judged)
            ),
            None if self.confirmed > 0 => format!(
                "The gold dictionary confirms {confirmed} of the {all} first candidates. That is no \
                 precision, as it may lack the headwords of the rest, which the sample stands for."
            ),
            None => return None,
        })
    }

    /// What it takes to get a usable corrected precision, unless there is one.
    pub fn shortfall(&self) -> Option<String> {
        let Corrected { ungraded, needed, .. } =
            self.corrected.as_ref().filter(|c| !c.is_usable())?;
        let bands: Vec<String> = ungraded.iter().map(Band::to_string).collect();
        let gap = match bands.is_empty() {
            true => String::new(),
            false => format!("No word with {} occurrences has a grade. ", bands.join(" or ")),
        };
        let (left, size) = (self.pairs - self.graded, self.graded + needed);
        let advice = match *needed > left {
            true => format!(
                " This sample has {left} left, so draw one of {size} pairs or more with the same \
                 seed; the grades so far count for it."
            ),
            false => String::new(),
        };
        Some(format!(
            "{gap}For a corrected precision within {:.0} points, grade about {needed} more.{advice}",
            100.0 * USABLE_MARGIN
        ))
    }
}

fn agreement(grades: &Grades, votes: &[Tally]) -> Agreement {
    if votes.iter().all(|votes| votes.total() < 2) {
        return Agreement::Unmeasured;
    }
    let measured = if let [first, second] = grades.values().collect::<Vec<_>>()[..] {
        let mut table = [[0; 3]; 3];
        for (a, b) in first.iter().zip(second).filter_map(|(a, b)| a.zip(*b)) {
            table[a as usize][b as usize] += 1;
        }
        cohens_kappa(&table).map(Agreement::Kappa)
    } else {
        let units: Vec<_> = votes.iter().map(|votes| votes.0).collect();
        krippendorffs_alpha(&units).map(Agreement::Alpha)
    };
    measured.unwrap_or(Agreement::Undefined)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evaluation::grading::Design;

    /// Four pairs from 36 rare ones and all four common ones, beside 60 that are confirmed.
    fn report(graders: &[&str]) -> Report {
        let (rare, common) = (Band::from(2), Band::from(200));
        let pair = |at: usize| Pair {
            source: at.to_string(),
            target: String::new(),
            band: if at < 4 { rare } else { common },
        };
        let sample = Sample {
            design: Design::default(),
            pairs: (0..8).map(pair).collect(),
            confirmed: 60,
            judged: Some(75),
            strata: vec![(rare, 36), (common, 4)],
        };
        let grades = |keys: &&str| keys.chars().map(|key| key.to_string().parse().ok()).collect();
        Report::new(&sample, &('A'..).map(String::from).zip(graders.iter().map(grades)).collect())
    }

    #[test]
    fn the_correction_weighs_each_band_by_its_pool() {
        let found = report(&["12331111"]);
        let corrected = found.corrected.as_ref().unwrap().estimate;
        assert_eq!(found.gold_precision().unwrap().value, 0.8);
        // 60 + 36 × ¼ + 4. Wilson's limits for ¼ are 0.0456 and 0.6994, narrowed by √(32/35).
        assert_eq!(corrected.to_string(), "73.0% (66.0–88.5)");
        assert!((found.corrected_lenient.unwrap().estimate.value - 0.82).abs() < 1e-12);
        assert_eq!(found.by_band[0].1, Tally([1, 1, 2]));
        assert_eq!(found.agreement, Agreement::Unmeasured);
    }

    #[test]
    fn an_ungraded_band_is_a_gap_that_widens_the_interval() {
        let found = report(&["....1111"]);
        assert_eq!(found.by_band[0].1.share(Grade::Perfect), None);
        assert_eq!(found.corrected.unwrap().estimate.to_string(), "100.0% (64.0–100.0)");
        assert_eq!(report(&[]).corrected, None);
    }

    #[test]
    fn two_graders_get_kappa_and_three_get_alpha() {
        let two = report(&["1133111.", "1333...."]);
        assert!(matches!(two.agreement, Agreement::Kappa(kappa) if kappa.value == 0.5));
        assert_eq!(two.disagreements.len(), 1);
        assert_eq!(two.perfect.iter().map(|p| &*p.source).collect::<String>(), "0456");
        assert_eq!(report(&["13......", "13......", ".3......"]).agreement, Agreement::Alpha(1.0));
        assert_eq!(report(&["11......", "11......"]).agreement, Agreement::Undefined);
    }
}
