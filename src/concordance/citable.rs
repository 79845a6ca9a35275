//! A segment as it is quoted: its text on each side, where it came from, and what stands around it.

use super::SideId;
use crate::corpus::{Corpus, Excerpt, Origin, SegmentId};

/// An example, a hit or a finding, with the way back into its corpus.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Citable {
    /// The source and the target. A side without a segment is empty.
    pub sides: [Excerpt; 2],
    /// The segment of each side. In parallel text they are the same.
    pub segments: [Option<SegmentId>; 2],
}

impl Citable {
    pub fn origin_on<'a>(&self, corpus: &'a Corpus, side: SideId) -> Option<Origin<'a>> {
        side.of(corpus).origin(self.segments[side as usize]?)
    }

    /// The origin of its source or, if it has none, of its target.
    pub fn origin<'a>(&self, corpus: &'a Corpus) -> Option<Origin<'a>> {
        SideId::BOTH.into_iter().find_map(|side| self.origin_on(corpus, side))
    }

    /// The segment that stands so far after it in the same file, or before it if that is negative.
    pub fn neighbour(&self, corpus: &Corpus, distance: isize) -> Option<Self> {
        if distance == 0 {
            return Some(self.clone());
        }
        let segments = SideId::BOTH.map(|side| {
            let (text, centre) = (side.of(corpus), self.segments[side as usize]?);
            let index = centre.index().checked_add_signed(distance)?;
            let segment = (index < text.segment_count()).then(|| SegmentId::new(index))?;
            let file = |segment| text.origin(segment).map(|origin| origin.file);
            (file(segment) == file(centre)).then_some(segment)
        });
        let sides = SideId::BOTH.map(|side| {
            let excerpt = |segment| side.of(corpus).excerpt(segment, None);
            segments[side as usize].map(excerpt).unwrap_or_default()
        });
        segments.iter().any(Option::is_some).then_some(Self { sides, segments })
    }
}
