//! Opens an input and tells what it is, by its content first and its name second.
//!
//! Archives and binary formats show in their first bytes. Anything else is decoded and offered to
//! the formats in `registry`. Text that none of them claims is a table or plain lines.

use super::opened::Opened;
use super::unsupported::{refuse_misnamed, refuse_unsupported};
use crate::formats::codecs::workbook::{Sheets, is_compound_file, is_ods};
use crate::formats::codecs::{conllu, plain_text, printable};
use crate::formats::common::review_table;
use crate::formats::io::bytes::{Archive, Bytes};
use crate::formats::io::containment::contained;
use crate::formats::io::decode::Text;
use crate::formats::io::file_name::extension;
use crate::formats::io::xml;
use crate::formats::model::document::{Document, ReadMarkup};
use crate::formats::model::format::{Head, Reader, Reading};
use crate::formats::model::input::Input;
use crate::formats::model::separator::Separator;
use crate::formats::registry::{self, READERS};
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// Opens `input`. `expected` are the languages that are asked for, if any.
pub fn open(input: &Input, expected: &[Lang], progress: &Progress) -> Result<Opened> {
    Ok(match contained(|| open_by_content(input, expected, progress))? {
        Opened::Document(document)
            if input.language.is_none()
                && !input.document
                && review_table::is_bilingual(&document) =>
        {
            Opened::ReviewTable(document)
        }
        opened => opened,
    })
}

fn open_by_content(input: &Input, expected: &[Lang], progress: &Progress) -> Result<Opened> {
    let bytes = Bytes::open(&input.path, progress)?;
    let extension = extension(&input.path);
    if bytes.head.starts_with(b"PK\x03\x04") || bytes.head.starts_with(b"PK\x05\x06") {
        return open_archive(Archive::open(&input.path)?, input, progress);
    }
    if is_compound_file(&bytes.head) {
        return Sheets::open_xls(&bytes.into_whole()?).map(Opened::Workbook);
    }
    for format in READERS {
        match format.reading {
            Reading::Binary { recognises, read } if recognises(&bytes.head) => {
                return Ok(Opened::Binary(bytes.into_whole()?, format.name, read));
            }
            Reading::BinaryDocument { recognises, read } if recognises(&bytes.head) => {
                return read(bytes.into_whole()?, progress).map(Opened::Document);
            }
            Reading::Database { recognises, read } if recognises(&bytes.head) => {
                return Ok(Opened::Database(format.name, read));
            }
            _ => {}
        }
    }
    if !bytes.head.is_empty() {
        refuse_misnamed(&extension)?;
    }
    refuse_unsupported(&bytes.head)?;
    let expected = if input.language.is_some() { input.language.as_slice() } else { expected };
    let text = Text::new(bytes, input.encoding.as_deref(), expected)?;
    if text.ahead().is_empty() {
        return Err(Error::new("the file is empty").with_remedy("Check that it is the right one."));
    }
    if extension == "conllu" || conllu::is_conllu(text.lines_ahead()) {
        return Ok(Opened::Parsed(text));
    }
    let start = text.ahead().trim_start();
    let root = xml::root_name(start);
    let has_language = input.language.is_some();
    let head = Head {
        extension: &extension,
        root: root.as_deref().unwrap_or(""),
        text: start,
        has_language,
    };
    for format in READERS {
        if let Reading::Paired { recognises, read } = format.reading
            && recognises(&head)
        {
            return Document::parsed(text, read).map(Opened::Document);
        }
    }
    if has_language
        && (start.starts_with("<?xml") && registry::markup_of(&extension).is_none()
            || extension == "xml" && root.is_some())
    {
        return Err(Error::new("it is XML, but no file of Android's or Qt's strings").with_remedy(
            "If it holds several languages, give its path with no language before it.",
        ));
    }
    let markup = registry::markup_of(&extension)
        .or(input.document.then_some(plain_text::read as ReadMarkup));
    if let Some(markup) =
        markup.filter(|_| input.language.is_some() || !text.ahead().contains(printable::MARK))
    {
        return Document::from_text(text, markup).map(Opened::Document);
    } else if input.language.is_some() {
        return Ok(Opened::Lines(text));
    }
    let is_named = |format: &Reader| format.extensions.contains(&head.extension);
    // Among the XML formats the content decides before the name.
    for by_name in [false, true] {
        for format in READERS {
            if let Reading::Xml { recognises, read } = format.reading
                && (recognises(&head) || by_name && is_named(format))
            {
                return Ok(Opened::Xml(text, format.name, read));
            }
        }
    }
    if start.starts_with("<?xml") {
        let cause = root.map_or("it is XML that is cut short".into(), |root| {
            format!("it is XML of an unknown kind, <{root}>")
        });
        return Err(
            Error::new(cause).with_remedy("Export it as TMX, XLIFF, TBX, LIFT, TEI or DMLex.")
        );
    }
    for format in READERS {
        if let Reading::Text { recognises, read } = format.reading
            && (is_named(format) || recognises(&head))
        {
            return Ok(Opened::Text(text, format.name, read));
        }
    }
    let is_named_table = matches!(extension.as_str(), "csv" | "tsv" | "tab");
    match input.separator.or_else(|| Separator::detect(text.lines_ahead(), is_named_table)) {
        Some(separator) => Ok(Opened::Table(text, separator)),
        None => Ok(Opened::Lines(text)),
    }
}

fn open_archive(mut archive: Archive, input: &Input, progress: &Progress) -> Result<Opened> {
    if archive.has("xl/workbook.xml") {
        archive.verify(progress)?;
        return Sheets::open_xlsx(&input.path).map(Opened::Workbook);
    }
    if archive.names().iter().any(|name| name.ends_with("project.ron")) {
        return Err(
            Error::new("it is a zipped project").with_remedy("Unpack it, and name its folder.")
        );
    }
    if extension(&input.path) == "ods" || is_ods(&mut archive) {
        return Sheets::open_ods(&mut archive, &input.path, progress).map(Opened::Workbook);
    }
    for format in READERS {
        if let Reading::ZippedDocument { recognises, read } = format.reading
            && recognises(&archive)
        {
            return read(&mut archive, progress).map(Opened::Document);
        }
    }
    Ok(Opened::Moses(archive))
}
