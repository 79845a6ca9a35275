//! All the examples of a word or a pair, the best first as [`Gdex`] ranks them.

use super::gdex::Gdex;
use super::{Concordancer, SideId};
use crate::corpus::{Excerpt, Occurrence, Phrase, SegmentId};

/// What a list of examples shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExampleKind {
    /// Segments that have the headword, and opposite it the translation if one was given.
    Parallel,
    /// Segments that have the headword, as it was never found with the translation.
    HeadwordOnly,
    /// Uses of each word in its own language. The text is not translated.
    Unrelated,
}

/// The examples of a pair. Their text is made only for those that are shown.
pub struct ExampleList {
    pub kind: ExampleKind,
    concordancer: Concordancer,
    /// What is marked on each side.
    phrases: [Option<Phrase>; 2],
    /// The segments of each side, the best first.
    segments: [Vec<SegmentId>; 2],
}

impl ExampleList {
    pub fn count(&self) -> usize {
        self.segments.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// The segment on one side of an example. Of unrelated uses, one side may run out first.
    pub fn segment(&self, example: usize, side: SideId) -> Option<SegmentId> {
        self.segments[side as usize].get(example).copied()
    }

    /// The source and the target of an example, with the pair marked.
    pub fn excerpts(&self, example: usize) -> [Excerpt; 2] {
        SideId::BOTH.map(|side| {
            let (text, phrase) = (self.concordancer.side(side), &self.phrases[side as usize]);
            let excerpt = |segment| text.excerpt(segment, phrase.as_ref());
            self.segment(example, side).map(excerpt).unwrap_or_default()
        })
    }
}

impl Concordancer {
    /// The examples of `source` with `target` opposite it or, if there are none, of `source` alone.
    pub fn examples(&self, source: &str, target: Option<&str>) -> ExampleList {
        let headword = self.corpus.source().phrase(source);
        let translation = target.and_then(|target| self.corpus.target().phrase(target));
        let uses = self.first_uses(SideId::Source, headword.as_ref());
        let (kind, segments) = if self.is_parallel() {
            let mut together = uses.clone();
            together.retain(|at| {
                let is_there = |it| self.corpus.target().find_in(at.segment, it).next().is_some();
                translation.as_ref().is_some_and(is_there)
            });
            let best = match together.is_empty() {
                true => self.best_first(SideId::Source, &uses, None),
                false => self.best_first(SideId::Source, &together, translation.as_ref()),
            };
            let is_apart = target.is_some() && together.is_empty();
            let kind = if is_apart { ExampleKind::HeadwordOnly } else { ExampleKind::Parallel };
            (kind, [best.clone(), best])
        } else {
            let other_uses = self.first_uses(SideId::Target, translation.as_ref());
            let sources = self.best_first(SideId::Source, &uses, None);
            (ExampleKind::Unrelated, [sources, self.best_first(SideId::Target, &other_uses, None)])
        };
        ExampleList { kind, concordancer: self.clone(), phrases: [headword, translation], segments }
    }

    /// The first occurrence of a phrase in each segment that has it.
    fn first_uses(&self, side: SideId, phrase: Option<&Phrase>) -> Vec<Occurrence> {
        let all = phrase.into_iter().flat_map(|phrase| self.side(side).occurrences(phrase));
        let mut uses: Vec<_> = all.collect();
        uses.dedup_by_key(|at| at.segment);
        uses
    }

    fn best_first(
        &self,
        side: SideId,
        uses: &[Occurrence],
        translation: Option<&Phrase>,
    ) -> Vec<SegmentId> {
        let ranking = Gdex::new(self, side, uses, translation).ranking();
        ranking.into_iter().map(|at| uses[at].segment).collect()
    }
}
