//! Reads the running text of a PDF.
//!
//! A PDF holds glyphs at places, and no words, lines or paragraphs. `hayro` interprets each page,
//! and these steps make text of what it draws:
//!
//! 1. `glyphs` gathers glyphs into *fragments*: stretches of text with no wide gap in them.
//! 2. `furniture` removes running heads, page numbers and tables of contents.
//! 3. `layout` finds the columns, and puts the lines of a page in reading order.
//! 4. `paragraphs` joins lines into paragraphs, across columns and pages.
//!
//! Before that, `streams` refuses a file that is cut short or that unpacks to too much.

mod fragment;
mod furniture;
mod glyphs;
mod layout;
mod paragraphs;
mod streams;

use hayro_interpret::InterpreterCache;
use hayro_interpret::hayro_syntax::{DecryptionError, LoadPdfError, Pdf};

use self::fragment::Unreadable;
use self::glyphs::Budget;
use crate::formats::io::limits;
use crate::formats::model::document::Document;
use crate::formats::model::format::{Reader, Reading};
use crate::{Error, Progress, Result};

pub const READER: Reader = Reader {
    name: "PDF",
    extensions: &["pdf"],
    reading: Reading::BinaryDocument { recognises, read },
};

/// A note names at most so many pages.
const PAGES_NAMED: usize = 12;

/// Mail and web servers leave lines before the header, so viewers look for it in the first kilobyte.
fn recognises(head: &[u8]) -> bool {
    let has = |part: &[u8], bytes: usize| {
        memchr::memmem::find(&head[..head.len().min(bytes)], part).is_some()
    };
    head.starts_with(b"%PDF-") || has(b"\n%PDF-1.", 1024) && has(b" 0 obj", 2048)
}

fn damaged(cause: &str) -> Error {
    Error::new(format!("the PDF is damaged ({cause})"))
        .with_remedy("Copy it again, or export it again from the program that made it.")
}

fn open(bytes: Vec<u8>) -> Result<Pdf> {
    streams::check_file(&bytes)?;
    let (size, is_encrypted) = (bytes.len(), memchr::memmem::find(&bytes, b"/Encrypt").is_some());
    let pdf = Pdf::new(bytes).map_err(|error| {
        let cause = match error {
            LoadPdfError::Invalid if !is_encrypted => return damaged("its pages cannot be found"),
            LoadPdfError::Decryption(DecryptionError::PasswordProtected) => "and needs a password",
            _ => "in a way that cannot be read",
        };
        Error::new(format!("the PDF is encrypted, {cause}"))
            .with_remedy("Open it with its password, and save a copy without one.")
    })?;
    streams::check_filters(&pdf, size, is_encrypted)?;
    match pdf.pages().len() {
        0 => Err(damaged("it has no pages")),
        1..=limits::PAGES => Ok(pdf),
        _ => Err(Error::new(format!("it has more pages than the limit of {}", limits::PAGES))
            .with_remedy("Split it.")),
    }
}

fn read(bytes: Vec<u8>, progress: &Progress) -> Result<Document> {
    let mut budget = Budget::for_file(bytes.len());
    let (pdf, mut pages, mut unreadable) = (open(bytes)?, Vec::new(), Vec::new());
    let cache = InterpreterCache::new();
    for (number, page) in (1..).zip(pdf.pages().iter()) {
        progress.check()?;
        let page = glyphs::read_page(page, &cache, &mut budget)
            .map_err(|error| error.at(format!("page {number}")))?;
        unreadable.extend(page.unreadable.map(|cause| (cause, number)));
        pages.push(page);
    }
    let leading = fragment::usual_leading(&pages);
    let contents = furniture::remove(&mut pages, leading);
    let lines: Vec<_> = pages.into_iter().map(layout::lines_in_reading_order).collect();
    let mut document = paragraphs::join(&lines, leading);
    if let Some(&(cause, _)) = unreadable.first().filter(|_| document.text.is_empty()) {
        return Err(refusal(cause));
    }
    for (cause, what) in [
        (Unreadable::Scanned, "pages that are only pictures or scans"),
        (Unreadable::UnnamedGlyphs, "pages whose fonts do not say which letters they draw"),
        (Unreadable::Damaged, "damaged pages"),
    ] {
        let numbers = unreadable.iter().filter(|(of, _)| *of == cause).map(|(_, number)| *number);
        document.remarks.extend(left_out(what, &numbers.collect::<Vec<_>>()));
    }
    document.remarks.extend(left_out("the table of contents on pages", &contents));
    Ok(document)
}

fn refusal(cause: Unreadable) -> Error {
    const RECOGNISE: &str = "Have its text recognised (OCR) first, or use the original document.";
    match cause {
        Unreadable::Scanned => Error::new("the PDF is scanned: it has pictures and no text"),
        Unreadable::UnnamedGlyphs => Error::new("its fonts do not say which letters they draw"),
        Unreadable::Damaged => return damaged("its pages cannot be unpacked"),
    }
    .with_remedy(RECOGNISE)
}

/// A clause that names some pages, with runs of them as `3–7`.
fn left_out(what: &str, pages: &[usize]) -> Option<String> {
    let mut runs = pages.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}–{last}"),
        _ => run[0].to_string(),
    });
    let named = runs.by_ref().take(PAGES_NAMED).collect::<Vec<_>>().join(", ");
    let more = if runs.next().is_some() { " and more" } else { "" };
    (!pages.is_empty()).then(|| format!("left out {what}: {named}{more}"))
}
