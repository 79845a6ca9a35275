//! Finds the parts of a zipped document: by the relationships of Office's formats, or by the paths
//! that an EPUB names.

use crate::formats::io::bytes::Archive;
use crate::formats::io::decode::Text;
use crate::formats::io::xml::Xml;
use crate::{Progress, Result};

pub fn open_part(archive: &mut Archive, part: &str, progress: &Progress) -> Result<Xml> {
    Ok(Xml::new(Text::new(archive.member(part, progress)?, None, &[])?))
}

/// A link from one part to another.
pub struct Relationship {
    pub id: String,
    /// The last word of its type, such as `officeDocument` or `footnotes`.
    pub kind: String,
    /// The name of the other part in the archive.
    pub target: String,
}

/// The links of `part`, or of the whole package if it is empty, to the parts that the archive has.
pub fn relationships(
    archive: &mut Archive,
    part: &str,
    progress: &Progress,
) -> Result<Vec<Relationship>> {
    let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    let (list, mut found) = (format!("{folder}_rels/{name}.rels"), Vec::new());
    if !archive.has(&list) {
        return Ok(found);
    }
    let mut xml = open_part(archive, &list, progress)?;
    while xml.next_start()? {
        let target = resolve(part, &xml.tag.get("Target"));
        if xml.tag.name() == "Relationship" && archive.has(&target) {
            let kind = xml.tag.get("Type").rsplit('/').next().unwrap_or_default().to_owned();
            found.push(Relationship { id: xml.tag.get("Id").into(), kind, target });
        }
    }
    Ok(found)
}

/// The main part of an Office file. `usual` stands in where no relationship names one.
pub fn main_part(archive: &mut Archive, usual: &str, progress: &Progress) -> Result<String> {
    let mut links = relationships(archive, "", progress)?.into_iter();
    Ok(links.find(|link| link.kind == "officeDocument").map_or(usual.into(), |link| link.target))
}

/// The name in the archive of what the part `from` calls `reference`, which is a relative URL.
pub fn resolve(from: &str, reference: &str) -> String {
    let reference = percent_decoded(reference.split('#').next().unwrap_or_default());
    let mut steps: Vec<&str> = from.split('/').filter(|_| !reference.starts_with('/')).collect();
    steps.pop();
    for step in reference.split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            step => steps.push(step),
        }
    }
    steps.join("/")
}

fn percent_decoded(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&part.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(part.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
