//! The table of formats. A new reader or writer is one file in `codecs` and one line here.
//!
//! Detection, folders, menus and `--format` all go by this table.

use std::path::Path;

use crate::formats::codecs::{
    delimited, dmlex, docx, epub, gettext, glossary, html, json, lift, markdown, multiterm, odt,
    pdf, pptx, printable, rtf, sdltm, strings, subtitles, tbx, tei, tmx, xliff, xlsx,
};
use crate::formats::io::file_name::extension;
use crate::formats::model::document::ReadMarkup;
use crate::formats::model::format::{Reader, Reading, Writer};

/// The formats that are read. Where two of one kind recognise a file, the first has it.
///
/// Plain lines, tables and workbooks are not listed: they are what a file is taken for when no
/// format here claims it, and the user can correct how they are read.
pub const READERS: &[Reader] = &[
    tmx::READER,
    xliff::READER,
    tbx::READER,
    lift::READER,
    tei::READER,
    multiterm::READER,
    dmlex::XML_READER,
    printable::READER,
    gettext::PO,
    gettext::MO,
    strings::qt::READER,
    sdltm::READER,
    dmlex::JSON_READER,
    json::READER,
    markdown::READER,
    html::READER,
    pdf::READER,
    rtf::READER,
    epub::READER,
    pptx::READER,
    odt::READER,
    docx::READER,
    subtitles::READER,
    strings::json::READER,
    strings::properties::READER,
    strings::android::READER,
    strings::apple::READER,
    strings::qt::ONE_LANGUAGE_READER,
];

/// Makes [`LexiconFormat`] from a list of its variants, each with its writer.
macro_rules! lexicon_formats {
    ($($variant:ident => $writer:expr,)*) => {
        /// A format that a lexicon can be written in.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum LexiconFormat {
            $($variant,)*
        }

        impl LexiconFormat {
            pub const ALL: [Self; [$(Self::$variant),*].len()] = [$(Self::$variant),*];

            pub(super) fn writer(self) -> &'static Writer {
                match self {
                    $(Self::$variant => &$writer,)*
                }
            }
        }
    };
}

// In the order of the menu. An extension stands for the first format that has it.
lexicon_formats! {
    Xlsx => xlsx::WRITER,
    Csv => delimited::CSV,
    Tsv => delimited::TSV,
    Tbx => tbx::WRITER_2008,
    Tbx3 => tbx::WRITER_V3,
    OmegaT => glossary::OMEGAT,
    DeepL => glossary::DEEPL,
    Lift => lift::WRITER,
    Tei => tei::WRITER,
    Html => printable::WRITER,
    Json => json::WRITER,
    Dmlex => dmlex::XML_WRITER,
    DmlexJson => dmlex::JSON_WRITER,
}

fn reading_of(extension: &str) -> Option<Reading> {
    let format = READERS.iter().find(|format| format.extensions.contains(&extension))?;
    Some(format.reading)
}

/// The reader of the markup that `extension` stands for.
pub fn markup_of(extension: &str) -> Option<ReadMarkup> {
    match reading_of(extension)? {
        Reading::Markup(read) => Some(read),
        _ => None,
    }
}

/// The documents that a folder may hold, for messages.
pub const DOCUMENT_TYPES: &str =
    "txt, Markdown, HTML, PDF, docx, odt, pptx, RTF, EPUB, subtitles or software strings";

/// Whether a file in a folder is taken for a document.
pub fn is_document(extension: &str) -> bool {
    matches!(extension, "txt" | "text") || reading_of(extension).is_some_and(Reading::is_document)
}

/// Whether the extension is that of a format of documents. Plain text may be line-aligned.
pub fn is_named_document(path: &Path) -> bool {
    reading_of(&extension(path)).is_some_and(Reading::is_document)
}

/// Whether the extension is that of software strings or subtitles, which have one file a language.
pub fn is_named_paired(path: &Path) -> bool {
    matches!(reading_of(&extension(path)), Some(Reading::Paired { .. }))
}

/// Whether the extension is that of a format with several languages, so that a language given
/// with it says nothing.
pub fn is_named_multilingual(path: &Path) -> bool {
    let extension = extension(path);
    matches!(&*extension, "xlsx" | "xls" | "ods")
        || reading_of(&extension).is_some_and(|reading| !reading.is_document())
}
