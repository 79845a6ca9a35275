//! Reads the running text of docx and odt, with footnotes but without comments or tracked deletions.

use crate::formats::io::bytes::Archive;
use crate::formats::io::decode::Text;
use crate::formats::io::limits;
use crate::formats::io::xml::{Step, Xml};
use crate::formats::model::document::Document;
use crate::formats::model::format::{Reader, Reading};
use crate::{Progress, Result};

pub const DOCX: Reader = Reader {
    name: "docx",
    extensions: &["docx"],
    reading: Reading::ZippedDocument {
        recognises: |archive| archive.has("word/document.xml"),
        read: |archive, progress| {
            read(
                archive,
                &["word/document.xml", "word/footnotes.xml", "word/endnotes.xml"],
                progress,
            )
        },
    },
};

pub const ODT: Reader = Reader {
    name: "odt",
    extensions: &["odt"],
    reading: Reading::ZippedDocument {
        recognises: |archive| archive.has("content.xml"),
        read: |archive, progress| read(archive, &["content.xml"], progress),
    },
};

fn read(archive: &mut Archive, parts: &[&str], progress: &Progress) -> Result<Document> {
    let mut document = Document::default();
    for &part in parts {
        if archive.has(part) {
            let mut xml = Xml::new(Text::new(archive.member(part, progress)?, None, &[])?);
            read_part(&mut document, &mut xml, part == "content.xml")?;
        }
    }
    Ok(document)
}

/// Word keeps its text in `t` elements, and OpenDocument anywhere in a paragraph.
fn read_part(document: &mut Document, xml: &mut Xml, is_open_document: bool) -> Result<()> {
    // Deleted text, comments, readings, and the second copy of a text box.
    const HIDDEN: [&str; 10] = [
        "del",
        "moveFrom",
        "Fallback",
        "rt",
        "pPr",
        "tracked-changes",
        "annotation",
        "note-citation",
        "ruby-text",
        "desc",
    ];
    let (mut paragraphs, mut hidden_at, mut is_text) = (Vec::new(), None, false);
    // A footnote or a text box must not break the sentence that it hangs on.
    let mut outer: Vec<String> = Vec::new();
    loop {
        let is_shown =
            hidden_at.is_none() && (is_text || is_open_document && !paragraphs.is_empty());
        let step = xml.step(is_shown.then_some(&mut document.paragraph))?;
        is_text = step == Step::Start && xml.tag.name() == "t";
        match (step, xml.tag.name()) {
            (Step::Finished, _) => return Ok(()),
            (Step::End, _) if hidden_at.is_some_and(|depth| xml.depth() < depth) => {
                hidden_at = None
            }
            _ if hidden_at.is_some() => {}
            (Step::End, _) if paragraphs.last().is_some_and(|&depth| xml.depth() < depth) => {
                paragraphs.pop();
                document.end_paragraph();
                document.paragraph = outer.pop().unwrap_or_default();
            }
            (Step::End, _) => {}
            (_, "p" | "h") => {
                paragraphs.push(xml.depth());
                outer.push(std::mem::take(&mut document.paragraph));
            }
            (_, "tab" | "br" | "cr" | "s" | "line-break") => document.paragraph.push(' '),
            (_, "noBreakHyphen") => document.paragraph.push('-'),
            (_, name) if HIDDEN.contains(&name) => hidden_at = Some(xml.depth()),
            _ => {}
        }
        if document.text.len() + document.paragraph.len() > limits::WHOLE {
            return Err(limits::too_long("the text", limits::WHOLE));
        }
    }
}
