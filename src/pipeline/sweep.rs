//! A sweep from start to end: choose the test words, then measure each run of a plan on them.

use crate::corpus::Corpus;
use crate::evaluation::{self, Gold, Matching, Plan, Results, Selection, TestSet};
use crate::methods::Guidance;
use crate::{Progress, Result};

/// What is to be measured, and by which dictionary.
pub struct SweepRequest<'a> {
    pub corpus: &'a Corpus,
    /// What the runs of the plan were made from.
    pub guidance: Guidance,
    /// Without one, part of the seed dictionary is held out and serves in its place.
    pub gold: Option<Gold>,
    pub matching: Matching,
    pub selection: Selection,
    pub plan: Plan,
}

impl SweepRequest<'_> {
    /// Carries out the plan. `report` gets the results so far after each step.
    pub fn run(self, progress: &Progress, report: impl FnMut(&Results)) -> Result<Results> {
        let Self { corpus, mut guidance, gold, matching, selection, mut plan } = self;
        let gold = evaluation::test_dictionary(corpus, gold, matching, &mut guidance, progress)?;
        // No run may start from the pairs that were held out.
        let varied = plan.variation.as_mut().map(|variation| &mut variation.run);
        for run in plan.runs.iter_mut().chain(varied) {
            run.guidance.seed_dictionary.clone_from(&guidance.seed_dictionary);
        }
        let test_set = TestSet::new(corpus, &gold, &selection, progress)?;
        evaluation::sweep(&test_set.without_seed(&guidance, progress)?, &plan, progress, report)
    }
}
