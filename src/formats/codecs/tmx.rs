//! Translation memories in TMX 1.1 to 1.4.

use std::io::Write;
use std::path::Path;

use crate::corpus::{Corpus, CorpusKind, SegmentId};
use crate::formats::common::inline::Segment;
use crate::formats::io::atomic::atomic_write;
use crate::formats::io::xml::{DECLARATION, Escaped, Step, Xml};
use crate::formats::model::alignment::Alignment;
use crate::formats::model::format::{Reader, Reading};
use crate::formats::model::unit::{Role, Units};
use crate::{Error, Result};

pub const READER: Reader = Reader {
    name: "a TMX memory",
    extensions: &["tmx"],
    reading: Reading::Xml { recognises: |head| matches!(head.root, "tmx"), read },
};

/// Streams the units. Only inline codes are gathered into trees, so plain units allocate nothing.
fn read(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    let (mut segment, mut part) = (Segment::default(), String::new());
    let (mut column, mut unit_depth) = (None, None);
    // Some tools leave `seg` out, and put the text right into the `tuv` at this depth.
    let (mut bare, mut bare_depth) = (String::new(), None);
    loop {
        match xml.step((bare_depth == Some(xml.depth())).then_some(&mut bare))? {
            Step::Start => match (xml.tag.name(), column) {
                ("header", _) if !matches!(&*xml.tag.get("srclang"), "" | "*all*") => {
                    units.column(&xml.tag.get("srclang"), Role::Source)?;
                }
                ("tu", _) => {
                    xml.begin_entry();
                    unit_depth = Some(xml.depth());
                }
                ("tuv", _) => {
                    column = Some(units.column(&xml.tag.language(), Role::Unknown)?);
                    bare_depth = unit_depth.map(|_| xml.depth());
                    bare.clear();
                }
                ("seg", Some(column)) if unit_depth.is_some() => {
                    bare_depth = None;
                    segment.clear();
                    loop {
                        part.clear();
                        let step = xml.step(Some(&mut part))?;
                        segment.push_text(&part);
                        if step != Step::Start {
                            break;
                        }
                        segment.push_element(&xml.node()?);
                    }
                    units.unit.push(column, &segment.text);
                }
                _ => {}
            },
            Step::End if bare_depth.is_some_and(|depth| xml.depth() < depth) => {
                bare_depth = None;
                column.into_iter().for_each(|column| units.unit.push(column, &bare));
            }
            Step::End if unit_depth.is_some_and(|depth| xml.depth() < depth) => {
                (column, unit_depth) = (None, None);
                units.emit()?;
            }
            Step::End => {}
            Step::Finished => return Ok(()),
        }
    }
}

/// Writes a parallel corpus as TMX 1.4. Aligned pairs carry their document and their doubt.
pub fn write_tmx(path: &Path, corpus: &Corpus, alignment: &Alignment) -> Result<()> {
    write(path, corpus, corpus.source().segment_ids(), alignment)
}

/// Writes some segments of a parallel corpus as TMX 1.4.
pub fn write_segments_as_tmx(
    path: &Path,
    corpus: &Corpus,
    segments: impl Iterator<Item = SegmentId>,
) -> Result<()> {
    write(path, corpus, segments, &Alignment::default())
}

fn write(
    path: &Path,
    corpus: &Corpus,
    segments: impl Iterator<Item = SegmentId>,
    alignment: &Alignment,
) -> Result<()> {
    if corpus.kind() != CorpusKind::Parallel {
        return Err(Error::new("comparable text has no pairs to write").in_file(path));
    }
    let (from, version) = (corpus.source().language(), env!("CARGO_PKG_VERSION"));
    atomic_write(path, |out| {
        writeln!(
            out,
            r#"{DECLARATION}
<tmx version="1.4">
<header creationtool="Counterterm" creationtoolversion="{version}" segtype="sentence" o-tmf="Counterterm" adminlang="en" srclang="{from}" datatype="plaintext"/>
<body>"#
        )?;
        for segment in segments {
            writeln!(out, "<tu>")?;
            if let Some(pair) = alignment.of(segment) {
                let document = alignment.file_of(pair);
                writeln!(out, r#"  <prop type="x-document">{}</prop>"#, Escaped(document))?;
                writeln!(out, r#"  <prop type="x-doubt">{:.2}</prop>"#, pair.doubt)?;
            }
            for side in [corpus.source(), corpus.target()] {
                let (language, text) = (side.language(), Escaped(side.text(segment)));
                writeln!(out, r#"  <tuv xml:lang="{language}"><seg>{text}</seg></tuv>"#)?;
            }
            writeln!(out, "</tu>")?;
        }
        Ok(writeln!(out, "</body>\n</tmx>")?)
    })
}
