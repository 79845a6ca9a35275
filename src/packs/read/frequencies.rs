//! General word frequencies: one of wordfreq's lists or a table of counts in, Zipf values out.
//!
//! A word's Zipf value is the decimal logarithm of its uses in a thousand million words. A list of
//! wordfreq's is a gzipped MessagePack array: a header, and then at position n the words whose
//! share of all text is 10^(−n/100).

use std::io::Read;
use std::path::Path;

use flate2::read::GzDecoder;
use rmp::decode::{read_array_len, read_int, read_map_len, read_str_len};

use super::{MOST_UNPACKED_BYTES, has_suffix};
use crate::formats::{Input, read_table};
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// Each word of a file with its Zipf value.
pub fn read(path: &Path, language: Lang, progress: &Progress) -> Result<Vec<(String, f32)>> {
    if !has_suffix(path, ".msgpack.gz") {
        return read_counts(path, language, progress);
    }
    let (packed, mut bytes) = (std::fs::read(path)?, Vec::new());
    let unpacked = GzDecoder::new(&packed[..]).take(MOST_UNPACKED_BYTES).read_to_end(&mut bytes);
    unpacked.ok().and_then(|_| parse_bands(&bytes)).ok_or_else(|| {
        Error::new("it is cut short, or no frequency list of wordfreq's")
            .with_remedy("Copy or download it again.")
    })
}

fn parse_bands(mut bytes: &[u8]) -> Option<Vec<(String, f32)>> {
    fn string<'a>(bytes: &mut &'a [u8]) -> Option<&'a str> {
        let length = read_str_len(bytes).ok()?;
        std::str::from_utf8(bytes.split_off(..length as usize)?).ok()
    }
    let bands = read_array_len(&mut bytes).ok()?.checked_sub(1)?;
    for _ in 0..read_map_len(&mut bytes).ok()? {
        let is_known = match string(&mut bytes)? {
            "format" => string(&mut bytes)? == "cB",
            "version" => read_int::<u32, _>(&mut bytes).ok()? == 1,
            _ => false,
        };
        is_known.then_some(())?;
    }
    let mut words = Vec::new();
    for centibels in 0..bands {
        for _ in 0..read_array_len(&mut bytes).ok()? {
            words.push((string(&mut bytes)?.to_owned(), 9.0 - centibels as f32 / 100.0));
        }
    }
    bytes.is_empty().then_some(words)
}

/// Reads a table of words and their counts in any large text.
fn read_counts(path: &Path, language: Lang, progress: &Progress) -> Result<Vec<(String, f32)>> {
    let mut table = read_table(&Input::new(path), &[language], progress)?;
    let header = table.take_header(&["word|form", "count|frequency"]);
    let columns = header.map_or(vec![0, 1], |(_, columns)| columns);
    let mut counts = Vec::new();
    for row in &table.rows {
        let (word, count) = (row.cell(columns[0]), row.cell(columns[1]));
        let Some(count) = count.parse::<f64>().ok().filter(|n| n.is_finite() && *n > 0.0) else {
            return Err((Error::new(format!("{count:?} is not a count")).at_line(row.line))
                .with_remedy("Give a word and its number of uses in each row."));
        };
        counts.push((word, count));
    }
    let total: f64 = counts.iter().map(|(_, count)| count).sum();
    let zipf = |count: f64| (count / total * 1e9).log10() as f32;
    Ok(counts.into_iter().map(|(word, count)| (word.to_owned(), zipf(count))).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A header, 150 bands without words, and then one with two.
    fn list() -> Vec<u8> {
        let header = b"\xdc\x00\x98\x82\xa6format\xa2cB\xa7version\x01";
        [&header[..], &[0x90; 150], b"\x92\xa3der\xa4f\xc3\xbcr"].concat()
    }

    #[test]
    fn a_band_of_150_centibels_is_a_zipf_value_of_seven_and_a_half() {
        assert_eq!(parse_bands(&list()).unwrap(), [("der".into(), 7.5), ("für".into(), 7.5)]);
    }

    #[test]
    fn a_list_that_is_cut_anywhere_is_refused() {
        assert!((0..list().len()).all(|length| parse_bands(&list()[..length]).is_none()));
    }

    #[test]
    fn counts_become_zipf_values() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("counts.tsv");
        std::fs::write(&path, "count\tword\n999\tthe\n1\tspoke\n").unwrap();
        let words = read(&path, "en".parse().unwrap(), &Progress::new()).unwrap();
        assert_eq!(words[1], ("spoke".into(), 6.0));
    }
}
