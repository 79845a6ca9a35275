//! Checks a PDF's packed streams. `hayro` unpacks them with no limit, and reads what it can of a
//! damaged file without saying so.

use std::io::{self, Read};

use flate2::read::ZlibDecoder;
use hayro_interpret::hayro_syntax::object::{Array, Object, Stream};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::hayro_syntax::{Filter, Pdf};
use memchr::memmem;

use super::damaged;
use crate::formats::io::bytes::bomb;
use crate::formats::io::limits;
use crate::{Error, Result};

/// So many bytes before a stream are searched for the entry that calls it a picture.
const DICTIONARY_BYTES: usize = 600;

/// Refuses a file that ends early, or whose streams unpack to more than the limit.
pub fn check_file(bytes: &[u8]) -> Result<()> {
    let end = memmem::rfind(bytes, b"%%EOF");
    if end.is_none_or(|end| memmem::find(&bytes[end..], b" obj").is_some()) {
        return Err(damaged("it is cut short"));
    }
    let (mut left, mut at) = (limits::unpacked(bytes.len() as u64), 0);
    while let Some(found) = memmem::find(&bytes[at..], b"stream") {
        let before = &bytes[at + found.saturating_sub(DICTIONARY_BYTES)..at + found];
        at += found + b"stream".len();
        // Pictures are never unpacked, and a blank one packs a thousand times.
        let has = |key: &[u8]| memmem::find(before, key).is_some();
        if has(b"/Width") && has(b"/Height") || !has(b"/Fl") {
            continue;
        }
        let mut unpacker = ZlibDecoder::new(bytes[at..].trim_ascii_start());
        // A stream that is encrypted or damaged fails here, and what it gave until then counts.
        let _ = io::copy(&mut unpacker.by_ref().take(left + 1), &mut io::sink());
        left = left.checked_sub(unpacker.total_out()).ok_or_else(bomb)?;
        at += unpacker.total_in() as usize;
    }
    Ok(())
}

/// Refuses a stream that is packed twice over, as its size is then beyond any estimate.
pub fn check_filters(pdf: &Pdf) -> Result<()> {
    let packs = |filter: &&Filter| {
        matches!(filter, Filter::FlateDecode | Filter::LzwDecode | Filter::RunLengthDecode)
    };
    let is_packed_twice = |stream: Stream<'_>| {
        !stream.dict().contains_key("Width") && stream.filters().iter().filter(packs).count() > 1
    };
    match pdf.objects().into_iter().filter_map(Object::into_stream).any(is_packed_twice) {
        true => Err(Error::new("it has a stream that is packed several times, which is the limit")
            .with_remedy("Print it to a new PDF.")),
        false => Ok(()),
    }
}

/// Whether a page names contents that are missing or cannot be unpacked.
pub fn is_damaged(page: &Page<'_>) -> bool {
    let is_broken = |stream: Stream<'_>| {
        let packed = stream.raw_data();
        stream.filters()[..] == [Filter::FlateDecode]
            && !packed.is_empty()
            && io::copy(&mut ZlibDecoder::new(&packed[..]), &mut io::sink()).is_err()
    };
    let contents = page.raw();
    match contents.get::<Array<'_>>("Contents") {
        Some(parts) => parts.iter::<Stream<'_>>().any(is_broken),
        None if !contents.contains_key("Contents") => false,
        None => contents.get("Contents").is_none_or(is_broken) || page.page_stream().is_none(),
    }
}
