//! Stores what graders say of a pair besides its grade: the translation that they would give, and a
//! comment. The lexicographer can accept such a remark, which makes the suggestion a pair of the
//! lexicon and the comment its note.

use std::collections::BTreeMap;

use super::{Edit, Grammar, Key, Kind, Log, Verdict};
use crate::evaluation::grading::{Pair, Remark, Sample};
use crate::text::tidy;

/// The detail of both is the grader.
pub(super) const SUGGESTION: Kind = Kind::directed("grade suggestion");
pub(super) const COMMENT: Kind = Kind::directed("grade comment");

/// A grader's remark on a pair of a sample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GraderRemark {
    pub pair: Pair,
    pub grader: String,
    pub remark: Remark,
}

impl GraderRemark {
    /// The translation that it is about: the suggested one, or else the sample's.
    pub fn target(&self) -> &str {
        if self.remark.suggestion.is_empty() { &self.pair.target } else { &self.remark.suggestion }
    }
}

impl Log {
    /// Where a grader's own translation for a pair is kept, and where the comment is.
    pub fn remark_keys(&self, pair: &Pair, grader: &str) -> [Key; 2] {
        let pair = self.respelt(&super::Pair::new(&pair.source, &pair.target));
        [SUGGESTION, COMMENT].map(|kind| pair.key(kind).with_detail(grader))
    }

    /// The remarks on the pairs of a sample, in its order.
    pub fn remarks(&self, sample: &Sample) -> Vec<GraderRemark> {
        let mut remarks = Vec::new();
        for pair in &sample.pairs {
            let mut by_grader: BTreeMap<&str, Remark> = BTreeMap::new();
            for (key, value) in self.about_graded(pair) {
                if key.kind == SUGGESTION {
                    by_grader.entry(&key.detail).or_default().suggestion = tidy(value).into_owned();
                } else if key.kind == COMMENT {
                    by_grader.entry(&key.detail).or_default().comment = tidy(value).into_owned();
                }
            }
            for (grader, remark) in by_grader.into_iter().filter(|(_, remark)| !remark.is_empty()) {
                remarks.push(GraderRemark { pair: pair.clone(), grader: grader.into(), remark });
            }
        }
        remarks
    }
}

impl Edit<'_> {
    /// Whether accepting a remark would change anything. It does not if the reviewer has rejected
    /// its suggestion.
    pub fn is_open(&self, found: &GraderRemark) -> bool {
        let (pair, Remark { suggestion, comment }) = (self.remarked_pair(found), &found.remark);
        let lacks_note = !self.get(&pair.key(Kind::NOTE)).contains(comment.as_str());
        match self.verdict(&pair) {
            _ if suggestion.is_empty() => lacks_note,
            None => true,
            Some(verdict) => verdict == Verdict::Accepted && lacks_note,
        }
    }

    /// Accepts the suggestion of a remark that is open, and adds its comment to the pair's note.
    pub fn accept_remark(&mut self, found: &GraderRemark, grammar: Grammar) {
        if !self.is_open(found) {
            return;
        }
        let (pair, Remark { suggestion, comment }) = (self.remarked_pair(found), &found.remark);
        if !suggestion.is_empty() {
            self.accept(&pair, grammar);
        }
        let note = self.get(&pair.key(Kind::NOTE));
        if !note.contains(comment.as_str()) {
            let note = if note.is_empty() { comment.clone() } else { format!("{note}; {comment}") };
            self.set(pair.key(Kind::NOTE), note);
        }
    }

    fn remarked_pair(&self, found: &GraderRemark) -> super::Pair {
        self.respelt(&super::Pair::new(&found.pair.source, found.target()))
    }
}
