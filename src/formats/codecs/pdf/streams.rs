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

/// Refuses a file whose streams unpack to more than the limit in ways that [`check_file`] cannot
/// see: because they are encrypted, written as ASCII, packed by another method, or packed twice.
pub fn check_filters(pdf: &Pdf, bytes: usize, is_encrypted: bool) -> Result<()> {
    let mut left = limits::unpacked(bytes as u64);
    for stream in pdf.objects().into_iter().filter_map(Object::into_stream) {
        let filters = stream.filters();
        if is_picture(&stream) || !is_encrypted && filters[..] == [Filter::FlateDecode] {
            continue;
        }
        let packs = |filter: &&Filter| {
            matches!(filter, Filter::FlateDecode | Filter::LzwDecode | Filter::RunLengthDecode)
        };
        if filters.iter().filter(packs).count() > 1 {
            return Err(Error::new(
                "it has a stream that is packed more than once, which is the limit",
            )
            .with_remedy("Print it to a new PDF."));
        }
        left = left.checked_sub(unpacked_size(&stream, left + 1).unwrap_or(0)).ok_or_else(bomb)?;
    }
    Ok(())
}

/// The bytes of a page's contents, counted up to `most`. There is none if they are missing or
/// cannot be unpacked.
pub fn size_of_contents(page: &Page<'_>, most: u64) -> Option<u64> {
    let add = |sum: u64, stream: Stream<'_>| {
        let size = if is_picture(&stream) { None } else { unpacked_size(&stream, most - sum) };
        Some(most.min(sum + size?))
    };
    let dictionary = page.raw();
    match dictionary.get::<Array<'_>>("Contents") {
        Some(parts) => parts.iter::<Stream<'_>>().try_fold(0, add),
        None if !dictionary.contains_key("Contents") => Some(0),
        None => add(0, dictionary.get("Contents")?),
    }
}

fn is_picture(stream: &Stream<'_>) -> bool {
    stream.dict().contains_key("Width")
}

/// The bytes that a stream unpacks to, unless it is damaged. Counting may stop at `most`.
fn unpacked_size(stream: &Stream<'_>, most: u64) -> Option<u64> {
    let inflated = |packed: &[u8]| match packed {
        [] => Some(0),
        _ => io::copy(&mut ZlibDecoder::new(packed).take(most), &mut io::sink()).ok(),
    };
    match stream.filters()[..] {
        _ if most == 0 => Some(0),
        [Filter::FlateDecode] => inflated(&stream.raw_data()),
        [Filter::Ascii85Decode, Filter::FlateDecode] => {
            inflated(&from_ascii_85(&stream.raw_data()))
        }
        _ => stream.decoded_data().ok().map(|data| data.len() as u64),
    }
}

/// Each five signs stand for four bytes, and `z` for four zeros.
fn from_ascii_85(text: &[u8]) -> Vec<u8> {
    let mut digits = Vec::new();
    for &sign in text.strip_prefix(b"<~").unwrap_or(text).iter().take_while(|&&sign| sign != b'~') {
        match sign {
            b'z' => digits.extend([0; 5]),
            b'!'..=b'u' => digits.push(sign - b'!'),
            _ => {}
        }
    }
    let bytes_of = |group: &[u8]| {
        let padded = group.iter().copied().chain([84; 4]).take(5);
        let value =
            padded.fold(0_u32, |sum, digit| sum.wrapping_mul(85).wrapping_add(digit.into()));
        value.to_be_bytes().into_iter().take(group.len() - 1)
    };
    digits.chunks(5).flat_map(bytes_of).collect()
}
