//! Reads a PowerPoint presentation: each slide that is shown, in order, and then its speaker's notes.
//! Dates, footers and slide numbers are left out. A slide counts as a page.

use foldhash::{HashMap, HashSet};

use crate::formats::common::package::{main_part, open_part, relationships};
use crate::formats::common::paragraphs::{self, Part};
use crate::formats::io::bytes::Archive;
use crate::formats::io::xml::Xml;
use crate::formats::model::document::Document;
use crate::formats::model::format::{Reader, Reading};
use crate::{Progress, Result};

pub const READER: Reader = Reader {
    name: "pptx",
    extensions: &["pptx", "ppsx", "pptm"],
    reading: Reading::ZippedDocument {
        recognises: |archive| archive.names().iter().any(|name| name.starts_with("ppt/")),
        read,
    },
};

fn read(archive: &mut Archive, progress: &Progress) -> Result<Document> {
    let main = main_part(archive, "ppt/presentation.xml", progress)?;
    let links = relationships(archive, &main, progress)?.into_iter();
    let mut slides: HashMap<String, String> = links.map(|link| (link.id, link.target)).collect();
    let mut list = open_part(archive, &main, progress)?;
    let (mut document, mut seen, mut hidden) = (Document::default(), HashSet::default(), 0);
    while list.next_start()? {
        let id = Some(&list.tag).filter(|tag| tag.name() == "sldId").map(|tag| tag.prefixed("id"));
        let Some(slide) = id.and_then(|id| slides.remove(&*id)) else { continue };
        document.start_page();
        let notes = relationships(archive, &slide, progress)?.into_iter();
        let notes = notes.filter(|link| link.kind == "notesSlide").map(|link| link.target);
        for part in std::iter::once(slide).chain(notes).filter(|part| seen.insert(part.clone())) {
            let mut xml = open_part(archive, &part, progress)?;
            if xml.next_start()? && matches!(&*xml.tag.get("show"), "0" | "false") {
                hidden += 1;
                break;
            }
            paragraphs::read(&mut document, &mut xml, &mut |xml| Ok(part_of(xml)))?;
        }
    }
    document.remarks.extend((hidden > 0).then(|| format!("skipped hidden slides: {hidden}")));
    Ok(document)
}

fn part_of(xml: &Xml) -> Part {
    let get = |name| xml.tag.get(name);
    match xml.tag.name() {
        "p" => Part::Paragraph,
        "t" => Part::Text,
        "tr" => Part::Row,
        "tc" => Part::Cell,
        "br" => Part::Sign(' '),
        "Fallback" => Part::Hidden,
        "fld" if get("type") == "slidenum" => Part::Hidden,
        // These stand two and three levels within their shape.
        "cNvPr" if matches!(&*get("hidden"), "1" | "true") => Part::Hides(2),
        "ph" if matches!(&*get("type"), "sldNum" | "dt" | "ftr" | "hdr") => Part::Hides(3),
        _ => Part::Other,
    }
}
