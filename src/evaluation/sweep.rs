//! Runs the experiments of a [`Plan`] on a test set: several methods side by side, and one method
//! at several values of a parameter. The results are reported after each run, so that a window can
//! draw them as they come.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{LIST_LENGTHS, LONG_LISTS, Measure, Results, Run, TestSet};
use crate::corpus::CorpusKind;
use crate::methods::{Guidance, Method};
use crate::{Progress, Result};

/// One method, run again and again with other values of a whole-number parameter.
#[derive(Clone, Debug)]
pub struct Variation {
    pub run: Run,
    pub parameter: String,
    pub values: Vec<u32>,
    /// Runs for each value, with seeds that count up from the run's own.
    pub repeats: u32,
}

impl Variation {
    /// As many as in the paper.
    pub const REPEATS: u32 = 5;

    /// Sahlgren and Karlgren's (2005, section 6.2): Random Indexing at twelve dimensionalities,
    /// five times each. It needs parallel text.
    pub fn dimensionality(kind: CorpusKind, seed: u64) -> Option<Self> {
        let guidance = Guidance { seed, ..Guidance::default() };
        (kind == CorpusKind::Parallel).then(|| Self {
            run: Run::new(Method::RandomIndexing(Default::default()), &guidance),
            parameter: "dimensions".to_owned(),
            values: vec![100, 200, 400, 600, 800, 1000, 1500, 2000, 3000, 4000, 5000, 6000],
            repeats: Self::REPEATS,
        })
    }

    /// Lets `method`, with its other settings, take the place of the same method with its defaults.
    pub fn with_settings_of(mut self, method: &Method, guidance: &Guidance) -> Self {
        if method.name() == self.run.method.name() {
            self.run = Run::new(method.clone(), guidance);
            if let Method::RandomIndexing(settings) = method {
                self.values.retain(|&dimensions| dimensions >= settings.nonzero);
            }
        }
        self
    }

    /// Each value's index with a run. Every value has its first run before any has its second,
    /// so that the whole curve shows early.
    fn runs(&self) -> Result<Vec<(usize, Run)>> {
        let mut runs = Vec::new();
        for repeat in 0..self.repeats {
            for (at, value) in self.values.iter().enumerate() {
                let mut run = self.run.clone();
                run.guidance.seed = run.guidance.seed.wrapping_add(repeat.into());
                run.method.set(&self.parameter, &value.to_string())?;
                run.method.check()?;
                runs.push((at, run));
            }
        }
        Ok(runs)
    }
}

/// What a sweep is to do.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// These are set side by side: by frequency, by list length and by confidence.
    pub runs: Vec<Run>,
    pub variation: Option<Variation>,
}

/// Carries out a plan. `report` gets the results so far after each step, so a caller that cancels
/// keeps what was done.
pub fn sweep(
    test_set: &TestSet<'_>,
    plan: &Plan,
    progress: &Progress,
    mut report: impl FnMut(&Results),
) -> Result<Results> {
    let varied = plan.variation.as_ref().map(Variation::runs).transpose()?.unwrap_or_default();
    let mut results = Results {
        kind: test_set.kind(),
        reach: test_set.reach(),
        words: test_set.words(),
        cards: Vec::new(),
        trials: plan.variation.as_ref().map(Into::into),
    };
    let longest = match test_set.kind() {
        CorpusKind::Parallel => LIST_LENGTHS[LIST_LENGTHS.len() - 1],
        CorpusKind::Comparable => LONG_LISTS[LONG_LISTS.len() - 1],
    };
    for run in &plan.runs {
        results.cards.push((run.label.clone(), Arc::new(test_set.score(run, longest, progress)?)));
        report(&results);
    }
    if let Some(variation) = &plan.variation {
        progress.stage(format!("Varying {}", variation.parameter), varied.len())?;
    }
    let (part, mut warned) = (progress.part(), BTreeSet::new());
    for (at, run) in &varied {
        let precision = test_set.score(run, 1, &part)?.measure(Measure::PrecisionAt(1));
        let new_warnings =
            part.take_warnings().into_iter().filter(|warning| warned.insert(warning.clone()));
        new_warnings.for_each(|warning| progress.warn(warning));
        if let Some(trials) = &mut results.trials {
            let (_, precisions) = &mut trials.precisions[*at];
            precisions.extend(precision.map(|found| found.value));
        }
        report(&results);
        progress.advance(1)?;
    }
    Ok(results)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;
    use crate::evaluation::{Gold, Matching, Selection};

    #[test]
    fn cancelling_keeps_the_points_that_were_done() {
        let corpus = crate::testing::table_one();
        let (from, to) = (corpus.source().language(), corpus.target().language());
        let (gold, progress) =
            (Gold::new([("a", "v")], from, to, Matching::Exact), Progress::new());
        let words = Selection::Listed(vec!["a".to_owned()]);
        let test_set = TestSet::new(&corpus, &gold, &words, &progress).unwrap();
        let plan = Plan { runs: vec![], variation: Variation::dimensionality(corpus.kind(), 0) };
        let mut seen = Vec::new();
        let ended = sweep(&test_set, &plan, &progress, |results| {
            seen.push(results.clone());
            if seen.len() == 3 {
                progress.cancel();
            }
        });
        assert_eq!(ended.unwrap_err().kind(), ErrorKind::Cancelled);
        let chart = seen.pop().unwrap().by_parameter().unwrap();
        let done = chart.series[0].points.iter().filter(|point| point.estimate.is_some());
        assert_eq!(done.map(|point| point.x).collect::<Vec<_>>(), [100.0, 200.0, 400.0]);
    }
}
