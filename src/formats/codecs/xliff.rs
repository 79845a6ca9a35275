//! XLIFF 1.2 and 2, with the dialects of Trados and memoQ.

use foldhash::HashMap;

use crate::Result;
use crate::formats::common::inline::Segment;
use crate::formats::io::xml::{Node, Xml};
use crate::formats::model::format::{Reader, Reading};
use crate::formats::model::unit::{Role, Units};

pub const READER: Reader = Reader {
    name: "XLIFF",
    extensions: &["xliff", "xlf", "sdlxliff", "mqxliff", "mxliff"],
    reading: Reading::Xml { recognises: |head| matches!(head.root, "xliff"), read },
};

fn read(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    let mut languages = [String::new(), String::new()];
    // For each depth, whether the open element there is to be translated.
    let mut is_translated: Vec<bool> = Vec::new();
    while xml.next_start()? {
        let get = |name| xml.tag.get(name).into_owned();
        is_translated.truncate(xml.depth() - 1);
        let translates = match &*xml.tag.get("translate") {
            "" => is_translated.last().copied().unwrap_or(true),
            value => value != "no",
        };
        is_translated.push(translates);
        match xml.tag.name() {
            "xliff" => languages = ["srcLang", "trgLang"].map(get),
            "file" if !get("source-language").is_empty() => {
                languages = ["source-language", "target-language"].map(get);
            }
            // The original document, in base 64.
            "internal-file" => xml.skip_text()?,
            "trans-unit" | "unit" => {
                let unit = xml.node()?;
                if !translates {
                    units.skip("units marked as not to be translated");
                } else if unit.name() == "unit" {
                    unit.all("segment").try_for_each(|segment| emit(segment, &languages, units))?;
                } else {
                    emit(&unit, &languages, units)?;
                }
            }
            _ => {}
        }
    }
    Ok(())
}

/// Emits a source and its target: segment by segment where both are segmented, else whole.
fn emit(parent: &Node, languages: &[String; 2], units: &mut Units<'_>) -> Result<()> {
    let (source, target) = (parent.first("source"), parent.first("target"));
    let mut column = |language: &str, side: Option<&Node>, role| match side {
        Some(side) if language.is_empty() => units.column(&side.tag.language(), role),
        _ => units.column(language, role),
    };
    let columns = [
        column(&languages[0], source, Role::Source)?,
        column(&languages[1], target, Role::Target)?,
    ];
    let mut emit_pair = |sides: [Option<&Node>; 2]| {
        for (column, side) in columns.into_iter().zip(sides) {
            units.unit.push(column, &side.map(Segment::of).unwrap_or_default());
        }
        units.emit()
    };
    let [sources, targets] = [parent.first("seg-source"), target].map(|side| {
        let is_segment = |node: &Node| node.name() == "mrk" && node.tag.get("mtype") == "seg";
        side.map(|side| side.find(&is_segment)).unwrap_or_default()
    });
    if sources.is_empty() || targets.is_empty() {
        return emit_pair([source, target]);
    }
    let by_id: HashMap<_, _> = targets.iter().map(|&node| (node.tag.get("mid"), node)).collect();
    sources.iter().enumerate().try_for_each(|(at, &source)| {
        let id = source.tag.get("mid");
        emit_pair([
            Some(source),
            if id.is_empty() { targets.get(at) } else { by_id.get(&id) }.copied(),
        ])
    })
}
