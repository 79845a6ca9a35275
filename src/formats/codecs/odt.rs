//! Reads the running text of an OpenDocument text or presentation, with its footnotes. Comments,
//! tracked deletions, hidden text, pictures' titles and the table of contents are left out.

use foldhash::HashSet;

use crate::formats::common::package::open_part;
use crate::formats::common::paragraphs::{self, Part};
use crate::formats::io::bytes::Archive;
use crate::formats::io::xml::{Node, Xml};
use crate::formats::model::document::Document;
use crate::formats::model::format::{Reader, Reading};
use crate::{Error, Progress, Result};

pub const READER: Reader = Reader {
    name: "odt",
    extensions: &["odt", "odp"],
    reading: Reading::ZippedDocument { recognises: |archive| archive.has("content.xml"), read },
};

fn read(archive: &mut Archive, progress: &Progress) -> Result<Document> {
    refuse_encrypted(archive, progress)?;
    let (mut document, mut hidden_styles) = (Document::default(), HashSet::default());
    if archive.has("styles.xml") {
        let mut xml = open_part(archive, "styles.xml", progress)?;
        while xml.next_start()? {
            if xml.tag.name() == "style" {
                note_style(&xml.node()?, &mut hidden_styles);
            }
        }
    }
    let mut xml = open_part(archive, "content.xml", progress)?;
    paragraphs::read(&mut document, &mut xml, &mut |xml| part_of(xml, &mut hidden_styles))?;
    Ok(document)
}

/// OpenDocument encrypts each part by itself, and says so in its manifest.
pub fn refuse_encrypted(archive: &mut Archive, progress: &Progress) -> Result<()> {
    const MANIFEST: &str = "META-INF/manifest.xml";
    if archive.has(MANIFEST) {
        let mut xml = open_part(archive, MANIFEST, progress)?;
        while xml.next_start()? {
            if xml.tag.name() == "encryption-data" {
                return Err(Error::new("it has a password").with_remedy("Save it without one."));
            }
        }
    }
    Ok(())
}

/// Adds the name of a style to `hidden` if it hides its text or its sheet.
pub fn note_style(style: &Node, hidden: &mut HashSet<String>) {
    let properties = style.first("text-properties").or(style.first("table-properties"));
    let is_hidden = match &*properties.map_or("".into(), |it| it.tag.prefixed("display")) {
        "" => hidden.contains(&*style.tag.prefixed("parent-style-name")),
        display => matches!(display, "none" | "false"),
    };
    if is_hidden {
        hidden.insert(style.tag.prefixed("name").into());
    }
}

fn part_of(xml: &mut Xml, hidden_styles: &mut HashSet<String>) -> Result<Part> {
    if xml.tag.name() == "style" {
        note_style(&xml.node()?, hidden_styles);
        return Ok(Part::Other);
    }
    let tag = &xml.tag;
    Ok(match tag.name() {
        "p" | "h" | "span" if hidden_styles.contains(&*tag.prefixed("style-name")) => Part::Hidden,
        "p" | "h" => Part::TextParagraph,
        "table-row" => Part::Row,
        "table-cell" => Part::Cell,
        "tab" | "s" | "line-break" => Part::Sign(' '),
        "section" if tag.prefixed("display") == "none" => Part::Hidden,
        "hidden-paragraph" if tag.prefixed("is-hidden") == "true" => Part::Hides(1),
        "hidden-text" if tag.prefixed("is-hidden") != "false" => Part::Hidden,
        // `text:title` is a field that shows the document's title.
        "title" if tag.qualified_name() != "text:title" => Part::Hidden,
        "tracked-changes" | "annotation" | "note-citation" | "ruby-text" | "desc"
        | "binary-data" | "table-of-content" | "page-number" => Part::Hidden,
        _ => Part::Other,
    })
}
