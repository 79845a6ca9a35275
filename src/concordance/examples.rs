//! All the examples of a word or a pair, the best first as [`Gdex`] ranks them.

use super::gdex::Gdex;
use super::{Citable, Concordancer, SideId};
use crate::corpus::{Occurrence, Phrase, SegmentId};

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
    /// Where the source text lacks the headword, how many target segments have it.
    pub in_other_language: usize,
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

    /// An example with the pair marked. Of unrelated uses, one side may run out first.
    pub fn get(&self, example: usize) -> Citable {
        let segments = self.segments.each_ref().map(|side| side.get(example).copied());
        let sides = SideId::BOTH.map(|side| {
            let (text, phrase) = (self.concordancer.side(side), &self.phrases[side as usize]);
            let excerpt = |segment| text.excerpt(segment, phrase.as_ref());
            segments[side as usize].map(excerpt).unwrap_or_default()
        });
        Citable { sides, segments }
    }
}

impl Concordancer {
    /// The examples of `source` with `target` opposite it or, if there are none, of `source` alone.
    /// The segments of `known` count as having the translation, however it is spelt there.
    pub fn examples(&self, source: &str, target: Option<&str>, known: &[SegmentId]) -> ExampleList {
        let headword = self.corpus.source().phrase(source);
        let translation = target.and_then(|target| self.corpus.target().phrase(target));
        let uses = self.first_uses(SideId::Source, headword.as_ref());
        let (kind, segments) = if self.is_parallel() {
            let mut together = uses.clone();
            together.retain(|at| {
                let is_there = |it| self.corpus.target().find_in(at.segment, it).next().is_some();
                translation.as_ref().is_some_and(is_there) || known.contains(&at.segment)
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
        let in_other_language = match uses.is_empty() {
            true => {
                self.first_uses(SideId::Target, self.corpus.target().phrase(source).as_ref()).len()
            }
            false => 0,
        };
        ExampleList {
            kind,
            in_other_language,
            concordancer: self.clone(),
            phrases: [headword, translation],
            segments,
        }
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
