//! Gives evaluation the reference for a project: its gold dictionary, or the reviewer's own
//! decisions in place of one.

use super::{Key, Log, Project, Verdict};
use crate::evaluation::{Gold, Matching};
use crate::formats::Input;
use crate::{Progress, Result};

impl Project {
    /// The gold dictionary, indexed, if the project has one.
    pub fn indexed_gold(&self, matching: Matching, progress: &Progress) -> Result<Option<Gold>> {
        let (from, to) = (self.settings.from, self.settings.to);
        let index =
            |input: &Input| Gold::of_file(&input.path, &self.gold(progress)?, from, to, matching);
        let gold = self.settings.gold.as_ref().map(index).transpose()?;
        Ok(gold.map(|gold| gold.with_packs(&self.packs(progress))))
    }
}

impl Log {
    /// The reviewer's decisions as the pairs of a gold dictionary. A headword with nothing but
    /// rejections is there with no translation, so that it counts as a miss.
    pub fn decisions_as_gold(&self) -> Vec<(String, String)> {
        let pair = |(key, verdict): (&Key, _)| {
            let target = if verdict == Verdict::Accepted { &key.target } else { "" };
            (key.source.clone(), target.to_owned())
        };
        self.verdicts().map(pair).collect()
    }
}
