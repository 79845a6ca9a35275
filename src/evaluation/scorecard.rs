//! Ranked lists judged by a gold dictionary, and the metrics that follow from them.
//!
//! An [`Outcome`] records the ranks at which one headword's gold translations appear. A
//! [`Scorecard`] of many outcomes gives precision, recall, F1, mean reciprocal rank and average
//! precision, each with a 95% interval.

use super::{Answers, Estimate, GoldMatch};
use crate::methods::{Candidate, Confidence};

/// Whether part of a term counts as right (Hjelm 2006, section 4).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    Strict,
    Lenient,
}

/// How one headword fared.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub headword: String,
    /// Its occurrences in the corpus.
    pub count: u32,
    /// That of its first candidate.
    pub confidence: Option<Confidence>,
    /// One for each candidate, best first.
    verdicts: Vec<GoldMatch>,
    /// The ranks, from 1, at which a translation turns up for the first time.
    hit_ranks: Vec<usize>,
    /// The number of its gold translations.
    translations: usize,
}

impl Outcome {
    pub fn new(
        headword: &str,
        count: u32,
        candidates: &[Candidate],
        answers: &Answers<'_>,
    ) -> Self {
        let (mut verdicts, mut hit_ranks, mut found) = (Vec::new(), Vec::new(), Vec::new());
        for candidate in candidates {
            let (verdict, translation) = answers.identify(&candidate.target);
            verdicts.push(verdict);
            if let Some(new) = translation.filter(|translation| !found.contains(translation)) {
                found.push(new);
                hit_ranks.push(verdicts.len());
            }
        }
        Self {
            headword: headword.to_owned(),
            count,
            confidence: candidates.first().map(|first| first.confidence),
            verdicts,
            hit_ranks,
            translations: answers.translations().len(),
        }
    }

    /// Whether one of the first `length` candidates is right.
    pub fn is_hit(&self, length: usize) -> bool {
        self.found(length) > 0
    }

    /// Whether reordering or shortening its list could change its score: it has several
    /// candidates, and one is at least partly right (Hjelm 2006, section 4).
    pub fn could_change(&self) -> bool {
        self.verdicts.len() > 1 && self.verdicts.iter().any(|&verdict| verdict != GoldMatch::Wrong)
    }

    /// The number of its candidates.
    pub fn listed(&self) -> usize {
        self.verdicts.len()
    }

    fn found(&self, length: usize) -> usize {
        self.hit_ranks.partition_point(|&rank| rank <= length)
    }

    fn shown(&self, length: usize) -> &[GoldMatch] {
        &self.verdicts[..length.min(self.verdicts.len())]
    }
}

/// A figure of a scorecard. The numbers are list lengths: only that many candidates are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    PrecisionAt(usize),
    ReciprocalRank(usize),
    RecallAt(usize),
    F1At(usize),
    AveragePrecision(usize),
    Coverage,
    First(Strictness),
    All(Strictness, usize),
}

impl Measure {
    /// What is reported of lists that are `depth` long, with precision at each of `lengths`.
    pub fn summary(lengths: &[usize], depth: usize) -> Vec<Self> {
        use Strictness::{Lenient, Strict};
        let mut all: Vec<Self> = lengths.iter().copied().map(Self::PrecisionAt).collect();
        all.extend([Self::ReciprocalRank(depth), Self::AveragePrecision(depth)]);
        all.extend(lengths.iter().copied().map(Self::RecallAt));
        all.extend(lengths.iter().copied().map(Self::F1At));
        all.extend([Self::Coverage, Self::First(Strict), Self::First(Lenient)]);
        all.extend([Self::All(Strict, depth), Self::All(Lenient, depth)]);
        all
    }

    /// Its key in JSON, and the key within that, if it is one of a family.
    pub fn keys(self) -> (&'static str, Option<String>) {
        let family =
            |strictness| if strictness == Strictness::Strict { "strict" } else { "lenient" };
        match self {
            Self::PrecisionAt(length) => ("precision_at", Some(length.to_string())),
            Self::RecallAt(length) => ("recall_at", Some(length.to_string())),
            Self::F1At(length) => ("f1_at", Some(length.to_string())),
            Self::ReciprocalRank(_) => ("mrr", None),
            Self::AveragePrecision(_) => ("average_precision", None),
            Self::Coverage => ("coverage", None),
            Self::First(strictness) => (family(strictness), Some("first".to_owned())),
            Self::All(strictness, _) => (family(strictness), Some("all".to_owned())),
        }
    }

    /// Its name in a table for programs, such as `precision_at_5`.
    pub fn name(self) -> String {
        match self.keys() {
            (family, Some(member)) => format!("{family}_{member}"),
            (name, None) => name.to_owned(),
        }
    }

    /// Its name for people.
    pub fn title(self) -> String {
        match self {
            Self::PrecisionAt(length) => format!("Precision at {length}"),
            Self::RecallAt(length) => format!("Recall at {length}"),
            Self::F1At(length) => format!("F1 at {length}"),
            Self::ReciprocalRank(_) => "Mean reciprocal rank".to_owned(),
            Self::AveragePrecision(_) => "Average precision".to_owned(),
            Self::Coverage => "Coverage".to_owned(),
            Self::First(strictness) => format!("{strictness:?}, first candidate"),
            Self::All(strictness, _) => format!("{strictness:?}, all candidates"),
        }
    }

    pub fn explanation(self) -> &'static str {
        use Strictness::{Lenient, Strict};
        match self {
            Self::PrecisionAt(_) => {
                "Headwords with a right translation among that many candidates."
            }
            Self::RecallAt(_) => "How many of a headword's gold translations are in such a list.",
            Self::F1At(_) => "Weighs finding every translation against listing wrong ones.",
            Self::ReciprocalRank(_) => "1 if the first candidate is right, ½ if the second is, …",
            Self::AveragePrecision(_) => "High if all gold translations come before wrong ones.",
            Self::Coverage => "Headwords that got any candidate at all.",
            Self::First(Strict) => "First candidates that are a whole gold translation.",
            Self::First(Lenient) => "First candidates that are a gold translation or part of one.",
            Self::All(Strict, _) => "All listed candidates that are a whole gold translation.",
            Self::All(Lenient, _) => "All listed candidates that are a translation or part of one.",
        }
    }
}

/// The outcomes of all headwords that a gold dictionary can judge.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scorecard {
    pub outcomes: Vec<Outcome>,
}

impl Scorecard {
    /// A measure with its 95% interval. Headwords weigh alike, except among "all candidates".
    /// Where there is nothing to measure there is no estimate.
    pub fn measure(&self, measure: Measure) -> Option<Estimate> {
        let ratio = |a: usize, b: usize| a as f64 / b.max(1) as f64;
        let right = |verdicts: &[GoldMatch], strictness| {
            let passes = |verdict: &&GoldMatch| match verdict {
                GoldMatch::Right => true,
                GoldMatch::Part => strictness == Strictness::Lenient,
                GoldMatch::Wrong => false,
            };
            verdicts.iter().filter(passes).count()
        };
        match measure {
            Measure::PrecisionAt(length) => self.share(|outcome| outcome.is_hit(length)),
            Measure::Coverage => self.share(|outcome| !outcome.verdicts.is_empty()),
            Measure::First(strictness) => {
                self.share(|outcome| right(outcome.shown(1), strictness) > 0)
            }
            Measure::ReciprocalRank(length) => {
                self.mean(
                    |outcome| {
                        if outcome.is_hit(length) { ratio(1, outcome.hit_ranks[0]) } else { 0.0 }
                    },
                )
            }
            Measure::RecallAt(length) => {
                self.mean(|outcome| ratio(outcome.found(length), outcome.translations))
            }
            Measure::F1At(length) => self.mean(|outcome| {
                ratio(2 * outcome.found(length), outcome.shown(length).len() + outcome.translations)
            }),
            Measure::AveragePrecision(length) => self.mean(|outcome| {
                let hit_ranks = (1..).zip(&outcome.hit_ranks[..outcome.found(length)]);
                let sum = hit_ranks.fold(0.0, |sum, (found, &rank)| sum + ratio(found, rank));
                sum / outcome.translations.max(1) as f64
            }),
            Measure::All(strictness, length) => {
                // One headword's candidates are not independent, so the interval is that of a
                // ratio over headwords, linearised.
                let lists = || self.outcomes.iter().map(|outcome| outcome.shown(length));
                let shown = Some(lists().map(<[_]>::len).sum()).filter(|&shown| shown > 0)?;
                let share = ratio(lists().map(|list| right(list, strictness)).sum(), shown);
                self.mean(|outcome| {
                    let list = outcome.shown(length);
                    let excess = right(list, strictness) as f64 - share * list.len() as f64;
                    share + excess / ratio(shown, self.outcomes.len())
                })
            }
        }
    }

    fn share(&self, counts: impl Fn(&Outcome) -> bool) -> Option<Estimate> {
        let hits = self.outcomes.iter().filter(|outcome| counts(outcome)).count();
        Estimate::proportion(hits as f64, self.outcomes.len())
    }

    fn mean(&self, value: impl Fn(&Outcome) -> f64) -> Option<Estimate> {
        let values: Vec<f64> = self.outcomes.iter().map(value).collect();
        Some(Estimate::mean(&values)?.within(0.0, 1.0))
    }

    /// The scorecard of some of the headwords.
    pub fn only(&self, keep: impl Fn(&Outcome) -> bool) -> Self {
        Self { outcomes: self.outcomes.iter().filter(|outcome| keep(outcome)).cloned().collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::Strictness::{Lenient, Strict};
    use super::*;
    use crate::evaluation::{Gold, Matching};

    #[test]
    fn every_measure_on_lists_worked_by_hand() {
        let pairs = [
            ("Rad", "wheel"),
            ("Rad", "bicycle"),
            ("Bremsbelag", "brake pad"),
            ("Kette", "chain"),
            ("Klingel", "bell"),
        ];
        let gold =
            Gold::new(pairs, "de".parse().unwrap(), "en".parse().unwrap(), Matching::Inflected);
        let outcome = |(headword, list): (&str, &[&str])| {
            let candidate =
                |&target: &&str| Candidate { target: target.into(), ..Default::default() };
            let candidates: Vec<_> = list.iter().map(candidate).collect();
            Outcome::new(headword, 1, &candidates, &gold.answers(headword).unwrap())
        };
        let lists: [(&str, &[&str]); 4] = [
            ("Rad", &["wheel", "wheels", "tyre", "bicycle"]),
            ("Bremsbelag", &["pad", "brake pad"]),
            ("Kette", &["oil"]),
            ("Klingel", &[]),
        ];
        let card = Scorecard { outcomes: lists.map(outcome).into() };
        for (measure, expected) in [
            (Measure::PrecisionAt(1), 1.0 / 4.0),
            (Measure::PrecisionAt(2), 2.0 / 4.0),
            (Measure::ReciprocalRank(10), (1.0 + 0.5) / 4.0),
            (Measure::ReciprocalRank(1), 1.0 / 4.0),
            (Measure::RecallAt(2), (0.5 + 1.0) / 4.0),
            (Measure::F1At(4), (2.0 / 3.0 + 2.0 / 3.0) / 4.0),
            (Measure::AveragePrecision(10), (0.75 + 0.5) / 4.0),
            (Measure::Coverage, 3.0 / 4.0),
            (Measure::First(Strict), 1.0 / 4.0),
            (Measure::First(Lenient), 2.0 / 4.0),
            (Measure::All(Strict, 10), 4.0 / 7.0),
            (Measure::All(Lenient, 10), 5.0 / 7.0),
        ] {
            let found = card.measure(measure).unwrap();
            assert!((found.value - expected).abs() < 1e-12, "{measure:?}: {found}");
            assert!(found.low < found.value && found.value < found.high, "{measure:?}: {found}");
            assert_eq!(Scorecard::default().measure(measure), None);
        }
    }
}
