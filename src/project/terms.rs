//! A project's lexicon as the check of a translation needs it.

use super::{Project, Verdict};
use crate::Result;
use crate::concordance::check::Term;

impl Project {
    /// The terms of the lexicon, with their rejected candidates as known rivals.
    pub fn terms(&self) -> Result<Vec<Term>> {
        let log = self.log()?;
        let mut terms = Term::all(&log.whole_lexicon(&self.name()));
        for term in &mut terms {
            let rejected =
                log.verdicts_of(&term.headword).filter(|&(_, it)| it == Verdict::Rejected);
            term.rivals = rejected.map(|(target, _)| target.to_owned()).collect();
        }
        Ok(terms)
    }
}
