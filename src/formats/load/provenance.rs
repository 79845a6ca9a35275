//! Says where each piece of text came from, so that a corpus can cite its segments.
//!
//! A reader knows the line or the unit that it hands on. A document is cut into sentences only
//! later, so each sentence is found in its text again, and the offset gives its page or paragraph.

use std::path::{Path, PathBuf};

use crate::corpus::Place;
use crate::formats::model::document::Document;

/// A sentence is found again by at most this many of its first bytes.
const OPENING_BYTES: usize = 48;

/// The file and the place of a piece's source and of its target.
#[derive(Clone, Copy, Debug)]
pub struct Provenance<'a> {
    pub files: [&'a Path; 2],
    pub places: [Place; 2],
}

impl<'a> Provenance<'a> {
    /// Of a piece that lies in one file.
    pub fn new(file: &'a Path, place: Place) -> Self {
        Self::parallel([file; 2], place)
    }

    /// Of a piece that has the same place in two files.
    pub fn parallel(files: [&'a Path; 2], place: Place) -> Self {
        Self { files, places: [place; 2] }
    }

    /// Of two whole documents.
    pub fn documents(files: [&'a Path; 2]) -> Self {
        Self::parallel(files, Place::Paragraph(1))
    }
}

/// Finds the places of a document's sentences, which must be asked for in their order.
pub struct Locator {
    page_starts: Vec<usize>,
    /// The end of the opening of the last sentence that was found.
    searched: usize,
    /// The paragraph that holds `searched`.
    paragraph: u32,
}

impl Locator {
    pub fn new(document: &Document) -> Self {
        Self { page_starts: document.page_starts.clone(), searched: 0, paragraph: 1 }
    }

    /// Where `sentence` starts in the document's `text`. Several sentences may have been joined
    /// into it. One that cannot be found is given the place of the one before it.
    pub fn place(&mut self, text: &str, sentence: &str) -> Place {
        let rest = &text[self.searched..];
        let found = find_opening(rest, sentence);
        let start = found.as_ref().map_or(0, |bytes| bytes.start);
        let line_breaks = |part: &str| part.bytes().filter(|&byte| byte == b'\n').count() as u32;
        let place = match self.page_starts.partition_point(|&page| page <= self.searched + start) {
            0 if self.page_starts.is_empty() => {
                Place::Paragraph(self.paragraph + line_breaks(&rest[..start]))
            }
            page => Place::Page(page.max(1) as u32),
        };
        let end = found.map_or(0, |bytes| bytes.end);
        self.paragraph += line_breaks(&rest[..end]);
        self.searched += end;
        place
    }
}

/// The first bytes of `text` that spell the opening of `sentence`, whatever the white space.
fn find_opening(text: &str, sentence: &str) -> Option<std::ops::Range<usize>> {
    let opening = &sentence[..sentence.floor_char_boundary(OPENING_BYTES)];
    let first_word = opening.split_whitespace().next()?;
    text.match_indices(first_word).find_map(|(start, _)| {
        let mut rest = &text[start..];
        for word in opening.split_whitespace() {
            rest = rest.trim_start().strip_prefix(word)?;
        }
        Some(start..text.len() - rest.len())
    })
}

/// Where the sentences of a pair of texts come from, while the pair waits to be aligned.
pub struct HeldProvenance {
    files: [PathBuf; 2],
    places: [Place; 2],
    /// `None` for a long segment, all of whose sentences have its own place.
    locators: Option<[Locator; 2]>,
}

impl HeldProvenance {
    pub fn new(from: Provenance<'_>, documents: Option<&[Document; 2]>) -> Self {
        Self {
            files: from.files.map(Path::to_owned),
            places: from.places,
            locators: documents.map(|documents| documents.each_ref().map(Locator::new)),
        }
    }

    /// The provenance of the next pair of `sentences` that was cut from `texts`.
    pub fn of_next(&mut self, texts: &[String; 2], sentences: &[String; 2]) -> Provenance<'_> {
        if let Some(locators) = &mut self.locators {
            self.places = [0, 1].map(|side| locators[side].place(&texts[side], &sentences[side]));
        }
        Provenance { files: self.files.each_ref().map(PathBuf::as_path), places: self.places }
    }
}
