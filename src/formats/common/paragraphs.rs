//! Walks the XML of a word processor or a presentation, and gathers its paragraphs and tables.
//!
//! The formats differ in their names, so each says what [`Part`] an element plays.

use crate::Result;
use crate::formats::io::xml::{Step, Xml};
use crate::formats::model::document::Document;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// A paragraph whose own content is text, as in OpenDocument.
    TextParagraph,
    /// A paragraph whose text is in [`Self::Text`] elements.
    Paragraph,
    Text,
    /// An empty element that stands for a character.
    Sign(char),
    Row,
    Cell,
    /// Nothing within it is read.
    Hidden,
    /// It hides the rest of the element that lies so many levels further out.
    Hides(usize),
    Other,
}

/// An open element that needs something done at its end.
struct Open {
    depth: usize,
    part: Part,
    /// The paragraph that a footnote or a text box interrupts, which must not be broken.
    outer: String,
    /// The length of the document's text at its start.
    start: usize,
}

/// Reads all of `xml`. `part_of` is asked about each element that starts, and may take all of it.
pub fn read(
    document: &mut Document,
    xml: &mut Xml,
    part_of: &mut dyn FnMut(&mut Xml) -> Result<Part>,
) -> Result<()> {
    let (mut open, mut hidden_at) = (Vec::<Open>::new(), None::<usize>);
    loop {
        let is_text =
            open.last().is_some_and(|it| matches!(it.part, Part::Text | Part::TextParagraph));
        match xml.step((is_text && hidden_at.is_none()).then_some(&mut document.paragraph))? {
            Step::Finished => return Ok(()),
            Step::Start if hidden_at.is_some() => {}
            Step::Start => {
                let (depth, mut outer) = (xml.depth(), String::new());
                let mut part = part_of(xml)?;
                // A table within a cell is only the text of that cell.
                if matches!(part, Part::Row | Part::Cell)
                    && open.iter().any(|it| it.part == Part::Cell)
                {
                    part = Part::Other;
                }
                match part {
                    Part::Other => continue,
                    Part::Sign(sign) => document.paragraph.push(sign),
                    Part::Hidden => hidden_at = Some(depth),
                    Part::Hides(levels) => hidden_at = Some(depth.saturating_sub(levels)),
                    Part::Row => document.start_row(),
                    Part::Paragraph | Part::TextParagraph => {
                        outer = std::mem::take(&mut document.paragraph)
                    }
                    Part::Text | Part::Cell => {}
                }
                if matches!(part, Part::Paragraph | Part::TextParagraph | Part::Text | Part::Cell) {
                    open.push(Open { depth, part, outer, start: document.text.len() });
                }
            }
            Step::End => {
                hidden_at = hidden_at.filter(|&depth| depth <= xml.depth());
                match open.pop_if(|it| it.depth > xml.depth()) {
                    Some(Open { part: Part::Cell, start, .. }) => document.end_cell(start),
                    Some(Open { part: Part::Paragraph | Part::TextParagraph, outer, .. }) => {
                        document.end_paragraph();
                        document.paragraph = outer;
                    }
                    _ => {}
                }
                document.check_size()?;
            }
        }
    }
}
