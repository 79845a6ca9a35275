//! The report of reading a corpus: what was skipped or guessed, and how documents were aligned.

use serde::{Deserialize, Serialize};

use super::alignment::Alignment;
use crate::corpus::Skipped;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Report {
    pub skipped: Skipped,
    /// What the readers skipped or had to guess, in sentences that name the file.
    pub remarks: Vec<String>,
    /// Empty unless documents were aligned.
    pub alignment: Alignment,
}

impl Report {
    /// What was skipped and why, one sentence each.
    pub fn notes(&self) -> Vec<String> {
        let Skipped { empty, repeated, untranslated } = self.skipped;
        [(empty, "an empty side"), (repeated, "repeated text"), (untranslated, "no translation")]
            .into_iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, cause)| format!("Skipped for {cause}: {count}."))
            .chain(self.remarks.iter().cloned())
            .chain(self.alignment.notes())
            .collect()
    }
}
