//! Where each segment came from: its file, and its line, unit or page in that file.
//!
//! The loader notes one origin for each segment that it keeps. Segments that follow one another in
//! a file share one run, so a line-aligned corpus of any size needs only a few bytes.

use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::SegmentId;

/// A place in a file, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Place {
    /// A line of text, or a row of a table.
    Line(u32),
    /// A translation unit of a memory, or an entry of a catalogue.
    Unit(u32),
    Page(u32),
    /// A paragraph of a document that has no pages.
    Paragraph(u32),
    /// A sentence of a parsed file.
    Sentence(u32),
}

impl Place {
    /// The place so many lines, units or sentences later. A page or a paragraph holds many
    /// segments, so it stays.
    fn after(self, segments: u32) -> Self {
        match self {
            Self::Line(line) => Self::Line(line.saturating_add(segments)),
            Self::Unit(unit) => Self::Unit(unit.saturating_add(segments)),
            Self::Sentence(sentence) => Self::Sentence(sentence.saturating_add(segments)),
            Self::Page(_) | Self::Paragraph(_) => self,
        }
    }

    fn abbreviated(self) -> String {
        match self {
            Self::Line(number) | Self::Unit(number) | Self::Sentence(number) => number.to_string(),
            Self::Page(page) => format!("p. {page}"),
            Self::Paragraph(paragraph) => format!("¶{paragraph}"),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "{line}"),
            Self::Unit(unit) => write!(f, "unit {unit}"),
            Self::Page(page) => write!(f, "page {page}"),
            Self::Paragraph(paragraph) => write!(f, "paragraph {paragraph}"),
            Self::Sentence(sentence) => write!(f, "sentence {sentence}"),
        }
    }
}

/// Where one segment came from. It is displayed as `FILE:LINE`, or like `FILE:page 3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin<'a> {
    /// The path as it was given.
    pub file: &'a str,
    pub place: Place,
}

impl Origin<'_> {
    /// The name of the file, without its folder.
    pub fn file_name(&self) -> &str {
        self.file.rsplit(std::path::is_separator).next().unwrap_or(self.file)
    }

    /// The origin as an entry cites it, without the folders of this machine.
    pub fn citation(&self) -> String {
        format!("{}:{}", self.file_name(), self.place)
    }

    /// The citation for a narrow column. A long name is cut short, so that the place stays in sight.
    pub fn short_citation(&self) -> String {
        const LETTERS: usize = 16;
        let (name, place) = (self.file_name(), self.place.abbreviated());
        match name.char_indices().nth(LETTERS.saturating_sub(place.len()).max(3)) {
            Some((end, _)) => format!("{}…{place}", &name[..name.floor_char_boundary(end - 1)]),
            None => format!("{name}:{place}"),
        }
    }
}

impl fmt::Display for Origin<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.place)
    }
}

/// Segments that follow one another in a file.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Run {
    first_segment: u32,
    /// An index into [`Origins::files`].
    file: u32,
    /// That of its first segment.
    place: Place,
}

/// The origins of the segments of one side.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Origins {
    files: Vec<String>,
    runs: Vec<Run>,
    segments: u32,
}

impl Origins {
    /// Notes the origin of the next segment.
    pub fn push(&mut self, file: &Path, place: Place) {
        let is_it = |name: &String| *name.as_str() == *file.as_os_str();
        // The first test is the quick one, and the second is for a name that is not Unicode.
        if !self.files.last().is_some_and(|last| is_it(last) || *last == file.to_string_lossy()) {
            self.files.push(file.to_string_lossy().into_owned());
        }
        let (file, first_segment) = (self.files.len() as u32 - 1, self.segments);
        let continues = |run: &Run| {
            run.file == file && run.place.after(first_segment - run.first_segment) == place
        };
        if !self.runs.last().is_some_and(continues) {
            self.runs.push(Run { first_segment, file, place });
        }
        self.segments += 1;
    }

    /// The origin of a segment. Text that was not read from files has none.
    pub fn of(&self, segment: SegmentId) -> Option<Origin<'_>> {
        let segment = Some(segment.index() as u32).filter(|&at| at < self.segments)?;
        let run = self.runs[self.runs.partition_point(|run| run.first_segment <= segment) - 1];
        let place = run.place.after(segment - run.first_segment);
        Some(Origin { file: &self.files[run.file as usize], place })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn origins_survive_skipped_lines_and_changes_of_file() {
        let noted = [
            ("a/x.txt", Place::Line(1)),
            ("a/x.txt", Place::Line(2)),
            ("a/x.txt", Place::Line(5)),
            ("y.pdf", Place::Page(2)),
            ("y.pdf", Place::Page(2)),
            ("y.pdf", Place::Page(3)),
            ("z.tmx", Place::Unit(4)),
        ];
        let mut origins = Origins::default();
        noted.iter().for_each(|(file, place)| origins.push(Path::new(file), *place));
        for (at, (file, place)) in noted.into_iter().enumerate() {
            assert_eq!(origins.of(SegmentId::new(at)), Some(Origin { file, place }));
        }
        assert_eq!((origins.runs.len(), origins.of(SegmentId::new(7))), (5, None));
        assert_eq!(origins.of(SegmentId::new(2)).unwrap().citation(), "x.txt:5");
        assert_eq!(origins.of(SegmentId::new(5)).unwrap().to_string(), "y.pdf:page 3");
    }
}
