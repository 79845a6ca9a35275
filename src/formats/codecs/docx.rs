//! Reads the running text of a Word document, with its footnotes and endnotes. Comments, tracked
//! deletions, hidden text, running heads and the table of contents are left out.

use foldhash::HashMap;

use crate::formats::common::package::{main_part, open_part, relationships};
use crate::formats::common::paragraphs::{self, Part};
use crate::formats::io::bytes::Archive;
use crate::formats::io::xml::{Node, Xml};
use crate::formats::model::document::Document;
use crate::formats::model::format::{Reader, Reading};
use crate::{Progress, Result};

/// The main part may have any name, so this takes every Office package that no other reader has.
pub const READER: Reader = Reader {
    name: "docx",
    extensions: &["docx", "docm", "dotx"],
    reading: Reading::ZippedDocument {
        recognises: |archive| archive.has(USUAL_MAIN_PART) || archive.has("_rels/.rels"),
        read,
    },
};

const USUAL_MAIN_PART: &str = "word/document.xml";

fn read(archive: &mut Archive, progress: &Progress) -> Result<Document> {
    let main = main_part(archive, USUAL_MAIN_PART, progress)?;
    let links = relationships(archive, &main, progress)?;
    let [styles, footnotes, endnotes] = ["styles", "footnotes", "endnotes"].map(|kind| {
        let linked = links.iter().find(|link| link.kind == kind).map(|link| link.target.clone());
        linked.or(Some(format!("word/{kind}.xml")).filter(|usual| archive.has(usual)))
    });
    let styles = match styles {
        Some(part) => Styles::read(&mut open_part(archive, &part, progress)?)?,
        None => Styles::default(),
    };
    let mut document = Document::default();
    for part in [Some(main), footnotes, endnotes].into_iter().flatten() {
        let mut xml = open_part(archive, &part, progress)?;
        paragraphs::read(&mut document, &mut xml, &mut |xml| part_of(xml, &styles))?;
    }
    Ok(document)
}

fn part_of(xml: &mut Xml, styles: &Styles) -> Result<Part> {
    Ok(match xml.tag.name() {
        "p" => Part::Paragraph,
        "t" => Part::Text,
        "tr" => Part::Row,
        "tc" => Part::Cell,
        "tab" | "ptab" | "br" | "cr" => Part::Sign(' '),
        "noBreakHyphen" => Part::Sign('-'),
        // Deleted text, the second copy of a text box, readings, and a content control's settings.
        "del" | "moveFrom" | "Fallback" | "rt" | "sdtPr" | "sdtEndPr" | "ctrlPr" => Part::Hidden,
        "rPr" | "pPr" => match styles.hide(&xml.node()?) {
            true => Part::Hides(1),
            false => Part::Other,
        },
        _ => Part::Other,
    })
}

/// Whether the properties of a run turn hiding on or off.
fn vanishes(properties: &Node) -> Option<bool> {
    let switch = properties.first("vanish")?.tag.prefixed("val");
    Some(!matches!(&*switch, "0" | "false" | "off"))
}

struct Style {
    based_on: String,
    is_hidden: Option<bool>,
}

/// The styles of a document, by their ids.
#[derive(Default)]
struct Styles(HashMap<String, Style>);

impl Styles {
    /// A chain of styles is followed so far, as it may be a circle.
    const MOST_ANCESTORS: usize = 20;

    fn read(xml: &mut Xml) -> Result<Self> {
        let mut styles = Self::default();
        while xml.next_start()? {
            if xml.tag.name() == "style" {
                let style = xml.node()?;
                let value = |name| style.first(name).map_or("".into(), |it| it.tag.prefixed("val"));
                // Whatever Word's language, its own styles are stored under their English names.
                let is_contents = value("name").to_lowercase().starts_with("toc ");
                let is_hidden =
                    is_contents.then_some(true).or(style.first("rPr").and_then(vanishes));
                let found = Style { based_on: value("basedOn").into(), is_hidden };
                styles.0.insert(style.tag.prefixed("styleId").into(), found);
            }
        }
        Ok(styles)
    }

    /// Whether the properties of a run or a paragraph hide it, by themselves or by their style.
    fn hide(&self, properties: &Node) -> bool {
        let by_style = || {
            let id = properties.first("rStyle").or(properties.first("pStyle"))?.tag.prefixed("val");
            let chain =
                std::iter::successors(self.0.get(&*id), |style| self.0.get(&style.based_on));
            chain.take(Self::MOST_ANCESTORS).find_map(|style| style.is_hidden)
        };
        vanishes(properties).or_else(by_style).unwrap_or(false)
    }
}
