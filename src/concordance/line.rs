//! A hit as it is shown and saved: the text around it, the translation opposite, and its origin.

use std::ops::Range;
use std::path::Path;

use super::{Citable, Concordancer, Hit, Hits, SideId};
use crate::corpus::{Excerpt, Occurrence, SegmentId, Side};
use crate::{Error, Result, formats};

/// The columns of a table of hits.
pub const COLUMNS: [&str; 6] = ["left", "match", "right", "translation", "other", "location"];

/// One line of a concordance, as its author wrote it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub hit: Hit,
    /// The hit's segment.
    pub text: String,
    /// The bytes of `text` that the query matched.
    pub matched: Range<usize>,
    /// The segment opposite, empty unless the text is parallel. The translation is marked in it,
    /// and so is whatever the search demanded there.
    pub other: Excerpt,
    /// The bytes of `other` that translate the match.
    pub translation: Option<Range<usize>>,
    /// Like `FILE:LINE`.
    pub location: String,
}

impl Line {
    pub fn left(&self) -> &str {
        &self.text[..self.matched.start]
    }

    pub fn matched(&self) -> &str {
        &self.text[self.matched.clone()]
    }

    pub fn right(&self) -> &str {
        &self.text[self.matched.end..]
    }

    pub fn translation(&self) -> &str {
        self.translation.clone().map_or("", |bytes| &self.other.text[bytes])
    }

    /// Its segment, with the match and its translation marked.
    pub fn citable(&self) -> Citable {
        let (mut citable, side) = (Citable::default(), self.hit.side);
        let matches = Vec::from_iter([self.matched.clone()]);
        citable.sides[side as usize] = Excerpt { text: self.text.clone(), matches };
        citable.segments[side as usize] = Some(self.hit.at.segment);
        if !self.other.text.is_empty() {
            citable.sides[side.opposite() as usize] = self.other.clone();
            citable.segments = [Some(self.hit.at.segment); 2];
        }
        citable
    }

    /// Its cells under [`COLUMNS`].
    pub fn cells(&self) -> [&str; 6] {
        let (left, right) = (self.left().trim_end(), self.right().trim_start());
        [left, self.matched(), right, self.translation(), &self.other.text, &self.location]
    }
}

/// The bytes of an occurrence, given those of its segment's tokens.
pub(super) fn bytes_of(offsets: &[Range<usize>], at: Occurrence) -> Range<usize> {
    let tokens = &offsets[at.positions()];
    tokens[0].start..tokens[tokens.len() - 1].end
}

/// Where a segment came from. Text that was read from no file has only its number.
pub(super) fn location(side: &Side, segment: SegmentId) -> String {
    let origin = side.origin(segment).map(|origin| origin.to_string());
    origin.unwrap_or_else(|| format!("segment {}", segment.index() + 1))
}

impl Concordancer {
    /// The lines of the hits with these indices.
    pub fn lines<'a>(
        &'a self,
        hits: &'a Hits,
        indices: impl IntoIterator<Item = u32> + 'a,
    ) -> impl Iterator<Item = Line> + 'a {
        let mut translators = SideId::BOTH.map(|side| self.translator(side, hits.on(side)));
        indices.into_iter().map(move |index| {
            let hit = hits.get(index as usize);
            let (side, segment) = (self.side(hit.side), hit.at.segment);
            let mut line = Line {
                hit,
                text: side.text(segment).to_owned(),
                matched: bytes_of(&side.offsets(segment), hit.at),
                other: Excerpt::default(),
                translation: None,
                location: location(side, segment),
            };
            if self.is_parallel() {
                let other = self.side(hit.side.opposite());
                let offsets = other.offsets(segment);
                let translation = translators[hit.side as usize].translate(hit.at);
                let demanded = hits.opposite_matcher(hit.side).map(|m| m.find_in(other, segment));
                let marked = translation.into_iter().chain(demanded.into_iter().flatten());
                let mut matches: Vec<_> = marked.map(|at| bytes_of(&offsets, at)).collect();
                line.translation = translation.and(matches.first().cloned());
                matches.sort_by_key(|bytes| bytes.start);
                matches.dedup_by(|next, kept| next.start < kept.end);
                line.other = Excerpt { text: other.text(segment).to_owned(), matches };
            }
            line
        })
    }

    /// Saves hits as the extension says: as a table, or their segments as a translation memory.
    pub fn save_hits(&self, path: &Path, hits: &Hits, indices: &[u32]) -> Result<()> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("tmx") => {
                let mut seen = foldhash::HashSet::default();
                let segments = indices.iter().map(|&index| hits.get(index as usize).at.segment);
                let segments = segments.filter(|&segment| seen.insert(segment));
                formats::write_segments_as_tmx(path, &self.corpus, segments)
            }
            Some("xlsx" | "csv" | "tsv") => {
                let lines = self.lines(hits, indices.iter().copied());
                let rows: Vec<_> =
                    lines.map(|line| line.cells().map(str::to_owned).into()).collect();
                formats::write_table(path, &COLUMNS, &rows)
            }
            _ => Err((Error::new("hits cannot be saved under this name").in_file(path))
                .with_remedy("End it in .xlsx, .csv, .tsv or .tmx.")),
        }
    }
}
