//! The report of reading a corpus: what was skipped or guessed, and how documents were aligned.

use serde::{Deserialize, Serialize};

use crate::corpus::documents::DOUBTFUL;
use crate::corpus::{SegmentId, Skipped};

/// A note names at most so many files.
pub const FILES_NAMED: usize = 50;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Report {
    pub skipped: Skipped,
    /// What the readers skipped or had to guess, in sentences that name the file.
    pub remarks: Vec<String>,
    /// Empty unless documents were aligned.
    pub alignment: Alignment,
}

/// How documents were aligned.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Alignment {
    /// The name of each source document that gave pairs.
    pub documents: Vec<String>,
    /// The segments that came from them, in order.
    pub pairs: Vec<AlignedPair>,
    /// Sentences that have no partner.
    pub unpaired: usize,
    /// The documents that their partners do not translate.
    pub left_out: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct AlignedPair {
    pub segment: SegmentId,
    /// Its place in [`Alignment::documents`].
    pub document: u32,
    /// From 0 to 1.
    pub doubt: f32,
}

impl AlignedPair {
    pub fn is_doubtful(&self) -> bool {
        self.doubt >= DOUBTFUL
    }
}

impl Alignment {
    /// What is known of a segment, if it came from a document.
    pub fn of(&self, segment: SegmentId) -> Option<&AlignedPair> {
        Some(&self.pairs[self.pairs.binary_search_by_key(&segment, |pair| pair.segment).ok()?])
    }

    /// The name of a pair's document, without its folder.
    pub fn file_of(&self, pair: &AlignedPair) -> &str {
        let name = &self.documents[pair.document as usize];
        name.rsplit(std::path::is_separator).next().unwrap_or(name)
    }

    fn notes(&self) -> impl Iterator<Item = String> {
        let Self { documents, pairs, unpaired, left_out } = self;
        let summary = (!documents.is_empty()).then(|| {
            let doubtful = pairs.iter().filter(|pair| pair.is_doubtful()).count();
            format!(
                "Documents aligned: {}. Pairs: {}, of which doubtful: {doubtful}. Sentences with no partner: {unpaired}.",
                documents.len(),
                pairs.len()
            )
        });
        summary.into_iter().chain(naming(
            "Left out, as their partners do not translate them",
            FILES_NAMED,
            left_out.iter().cloned(),
        ))
    }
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

/// A sentence that says `what` of some things and names up to `most`, if there are any.
pub fn naming(what: &str, most: usize, mut names: impl Iterator<Item = String>) -> Option<String> {
    let named = names.by_ref().take(most).collect::<Vec<_>>().join(", ");
    match names.count() {
        _ if named.is_empty() => None,
        0 => Some(format!("{what}: {named}.")),
        more => Some(format!("{what}: {named} and {more} more.")),
    }
}
