//! Reads an EPUB: the chapters of its spine, in order, without its table of contents.

use foldhash::{HashMap, HashSet};

use super::html;
use crate::formats::common::package::{open_part, resolve};
use crate::formats::io::bytes::{Archive, damaged};
use crate::formats::io::decode::Text;
use crate::formats::model::document::Document;
use crate::formats::model::format::{Reader, Reading};
use crate::{Error, Progress, Result};

pub const READER: Reader = Reader {
    name: "EPUB",
    extensions: &["epub"],
    reading: Reading::ZippedDocument { recognises: |archive| archive.has(CONTAINER), read },
};

const CONTAINER: &str = "META-INF/container.xml";
const ENCRYPTION: &str = "META-INF/encryption.xml";

fn read(archive: &mut Archive, progress: &Progress) -> Result<Document> {
    let packages = paths_in(archive, CONTAINER, "full-path", progress)?;
    let package = packages.first().ok_or_else(|| damaged("it names no package"))?;
    // Many books encrypt only their fonts.
    let mut encrypted = HashSet::default();
    if archive.has(ENCRYPTION) {
        encrypted.extend(paths_in(archive, ENCRYPTION, "URI", progress)?);
    }
    let mut document = Document::default();
    for chapter in chapters(archive, package, progress)? {
        if encrypted.contains(&chapter) {
            return Err(
                Error::new("the book is encrypted (DRM)").with_remedy("Use a copy that is not.")
            );
        }
        let mut text = Text::new(archive.member(&chapter, progress)?, None, &[])?;
        // The title of each chapter's file is not shown, and is mostly that of the book.
        html::read_without(&mut document, text.whole()?, "title nav");
        document.end_paragraph();
        document.check_size()?;
    }
    Ok(document)
}

/// The paths that an attribute holds, on any element of a part.
fn paths_in(
    archive: &mut Archive,
    part: &str,
    attribute: &str,
    progress: &Progress,
) -> Result<Vec<String>> {
    let (mut xml, mut paths) = (open_part(archive, part, progress)?, Vec::new());
    while xml.next_start()? {
        paths.extend(Some(resolve("", &xml.tag.get(attribute))).filter(|path| !path.is_empty()));
    }
    Ok(paths)
}

/// The pages of the spine, each once.
fn chapters(archive: &mut Archive, package: &str, progress: &Progress) -> Result<Vec<String>> {
    let mut xml = open_part(archive, package, progress)?;
    let (mut pages, mut spine, mut passed) = (HashMap::default(), Vec::new(), HashSet::default());
    while xml.next_start()? {
        let get = |name| xml.tag.get(name);
        let path = || resolve(package, &get("href"));
        match xml.tag.name() {
            "item" if get("properties").split(' ').any(|property| property == "nav") => {}
            "item" if !get("media-type").starts_with("image/") => {
                pages.insert(get("id").into_owned(), path());
            }
            "itemref" => spine.push(get("idref").into_owned()),
            // EPUB 2 names its contents page so. A fragment would name a part of a chapter.
            "reference" if get("type") == "toc" && !get("href").contains('#') => {
                passed.insert(path());
            }
            _ => {}
        }
    }
    let paths = spine.iter().filter_map(|id| pages.remove(id));
    Ok(paths.filter(|path| passed.insert(path.clone())).collect())
}
