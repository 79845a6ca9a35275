//! Written forms with their dictionary forms: one of simplemma's lists or a table in, pairs out.
//!
//! A `.plzma` file is xz around a front-coded stream. After `SMFC1`, a byte of flags and the number
//! of records, each record has:
//!
//! - how many bytes its form shares with the form before, and the bytes that follow those;
//! - a byte that says how its lemma is made: 254 repeats the lemma before, 255 spells it out, and
//!   any other is the number of bytes to cut from the form before an ending is added.
//!
//! Numbers are LEB128, and a run of bytes follows its length. Where the lowest flag is set, as for
//! Swahili, which inflects at the front, all words are stored backwards.

use std::io::Read;
use std::path::Path;

use lzma_rust2::XzReader;

use super::{MOST_UNPACKED_BYTES, has_suffix};
use crate::formats::{Input, read_table};
use crate::text::Lang;
use crate::{Error, Progress, Result};

const MAGIC: &[u8] = b"SMFC1";
const SAME_LEMMA: u8 = 254;
const WHOLE_LEMMA: u8 = 255;

/// The memory that unpacking may take. simplemma's lists need 65 MB.
const MOST_XZ_KILOBYTES: u32 = 300_000;

/// A longer form than this is a sign of damage.
const LONGEST_FORM: usize = 1_000;

/// Calls `take` with each form of a file and its lemma.
pub fn read(
    path: &Path,
    language: Lang,
    progress: &Progress,
    take: &mut dyn FnMut(&str, &str),
) -> Result<()> {
    if !has_suffix(path, ".plzma") {
        return read_pairs(path, language, progress, take);
    }
    let (packed, mut stream) = (std::fs::read(path)?, Vec::new());
    let reader = XzReader::new_mem_limit(&packed[..], false, MOST_XZ_KILOBYTES);
    let unpacked = reader.take(MOST_UNPACKED_BYTES).read_to_end(&mut stream);
    unpacked.ok().and_then(|_| decode(&stream, take)).ok_or_else(|| {
        Error::new("it is cut short, or no word list of simplemma 2")
            .with_remedy("Copy or download it again.")
    })
}

fn decode(stream: &[u8], take: &mut dyn FnMut(&str, &str)) -> Option<()> {
    let mut rest = stream.strip_prefix(MAGIC)?;
    let is_backwards = rest.split_off_first()? & 1 == 1;
    let (mut form, mut lemma) = (Vec::new(), Vec::new());
    for _ in 0..number(&mut rest)? {
        let shared = number(&mut rest).filter(|&shared| shared <= form.len().min(LONGEST_FORM))?;
        form.truncate(shared);
        form.extend_from_slice(run(&mut rest)?);
        match *rest.split_off_first()? {
            SAME_LEMMA => {}
            cut => {
                let kept =
                    if cut == WHOLE_LEMMA { 0 } else { form.len().checked_sub(cut.into())? };
                lemma.clear();
                lemma.extend_from_slice(&form[..kept]);
                lemma.extend_from_slice(run(&mut rest)?);
            }
        }
        if is_backwards {
            let forwards = |word: &[u8]| String::from_utf8(word.iter().rev().copied().collect());
            take(&forwards(&form).ok()?, &forwards(&lemma).ok()?);
        } else {
            take(std::str::from_utf8(&form).ok()?, std::str::from_utf8(&lemma).ok()?);
        }
    }
    rest.is_empty().then_some(())
}

fn number(rest: &mut &[u8]) -> Option<usize> {
    let mut value = 0;
    for shift in [0, 7, 14, 21] {
        let byte = *rest.split_off_first()?;
        value |= usize::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(value);
        }
    }
    None
}

fn run<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = number(rest)?;
    rest.split_off(..length)
}

/// Reads a table whose columns are headed `form` and `lemma`, or else stand in that order.
fn read_pairs(
    path: &Path,
    language: Lang,
    progress: &Progress,
    take: &mut dyn FnMut(&str, &str),
) -> Result<()> {
    let mut table = read_table(&Input::new(path), &[language], progress)?;
    let header = table.take_header(&["form|word", "lemma|headword"]);
    let columns = header.map_or(vec![0, 1], |(_, columns)| columns);
    for row in &table.rows {
        let (form, lemma) = (row.cell(columns[0]), row.cell(columns[1]));
        if form.is_empty() || lemma.is_empty() {
            return Err((Error::new("the row lacks a form or a lemma").at_line(row.line))
                .with_remedy("Give a written form and its dictionary form in each row."));
        }
        take(form, lemma);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const STREAM: &[u8] = b"SMFC1\x00\x04\
        \x00\x04mice\xff\x05mouse\
        \x00\x05tried\x03\x01y\
        \x04\x01s\xfe\
        \x02\x01y\x00\x00";

    fn pairs(stream: &[u8]) -> Option<Vec<String>> {
        let mut pairs = Vec::new();
        decode(stream, &mut |form, lemma| pairs.push(format!("{form}>{lemma}"))).map(|()| pairs)
    }

    #[test]
    fn each_way_of_storing_a_lemma_is_read() {
        assert_eq!(pairs(STREAM).unwrap(), ["mice>mouse", "tried>try", "tries>try", "try>try"]);
        assert_eq!(pairs(b"SMFC1\x01\x01\x00\x06ubativ\x02\x02ik").unwrap(), ["vitabu>kitabu"]);
    }

    #[test]
    fn a_file_is_unpacked_and_a_cut_one_is_refused() {
        // The first record of `STREAM`, packed by xz.
        let packed =
            b"\xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\x00\x21\x01\x0c\x00\x00\x00\
            \x8f\x98\x41\x9c\x01\x00\x13\x53\x4d\x46\x43\x31\x00\x01\x00\x04\x6d\x69\x63\x65\
            \xff\x05\x6d\x6f\x75\x73\x65\x00\xbd\xc1\x81\x2e\x15\x08\x5b\x62\x00\x01\x2c\x14\
            \xf8\x0a\x6d\x03\x1f\xb6\xf3\x7d\x01\x00\x00\x00\x00\x04\x59\x5a";
        let folder = tempfile::tempdir().unwrap();
        let (path, mut lemmas) = (folder.path().join("en.plzma"), Vec::new());
        let mut read_back = |bytes: &[u8]| {
            std::fs::write(&path, bytes).unwrap();
            let take = &mut |_: &str, lemma: &str| lemmas.push(lemma.to_owned());
            read(&path, "en".parse().unwrap(), &Progress::new(), take)
        };
        read_back(packed).unwrap();
        assert!(read_back(&packed[..60]).unwrap_err().to_string().contains("cut short"));
        assert_eq!(lemmas, ["mouse"]);
    }

    #[test]
    fn a_stream_that_is_cut_anywhere_is_refused() {
        assert!((0..STREAM.len()).all(|length| pairs(&STREAM[..length]).is_none()));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn a_changed_byte_gives_a_refusal_or_as_many_pairs_as_the_header_says(
            at in MAGIC.len()..STREAM.len(),
            byte: u8,
        ) {
            let mut stream = STREAM.to_vec();
            stream[at] = byte;
            prop_assert!(pairs(&stream).is_none_or(|pairs| pairs.len() == usize::from(stream[6])));
        }
    }
}
