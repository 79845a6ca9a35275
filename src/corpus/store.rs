//! A corpus as bytes, for the cache. The large arrays are copied whole, so that reading is quick.
//!
//! The bytes suit only the build that wrote them, and the cache checks them before they come here.

use std::io::{self, Read, Write};
use std::sync::{Arc, OnceLock};

use bytemuck::Pod;

use super::side::Texts;
use super::{Corpus, CorpusKind, Rows, Side, Vocabulary};

fn write_array<T: Pod>(out: &mut impl Write, items: &[T]) -> io::Result<()> {
    out.write_all(&(items.len() as u64).to_le_bytes())?;
    out.write_all(bytemuck::cast_slice(items))
}

/// Reads arrays, and refuses one that claims more bytes than are left.
struct Arrays<R>(io::Take<R>);

impl<R: Read> Arrays<R> {
    fn next<T: Pod>(&mut self) -> io::Result<Vec<T>> {
        let mut length = [0; 8];
        self.0.read_exact(&mut length)?;
        let length = u64::from_le_bytes(length);
        if length > self.0.limit() / size_of::<T>() as u64 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let mut items = bytemuck::zeroed_vec(length as usize);
        self.0.read_exact(bytemuck::cast_slice_mut(&mut items))?;
        Ok(items)
    }

    fn rows<T: Pod>(&mut self) -> io::Result<Rows<T>> {
        Ok(Rows { bounds: self.next()?, items: self.next()? })
    }

    fn side(&mut self) -> io::Result<Side> {
        let (language, words, stems, is_analysed) =
            postcard::from_bytes(&self.next::<u8>()?).map_err(io::Error::other)?;
        let text = String::from_utf8(self.next()?).map_err(io::Error::other)?;
        Ok(Side {
            texts: Texts { text, ends: self.next()? },
            tokens: self.rows()?,
            joints: self.next()?,
            capitals: self.next()?,
            postings: OnceLock::from(self.rows()?),
            parses: postcard::from_bytes(&self.next::<u8>()?).map_err(io::Error::other)?,
            origins: postcard::from_bytes(&self.next::<u8>()?).map_err(io::Error::other)?,
            vocabulary: Vocabulary::from_stored(language, words, stems, is_analysed)?,
        })
    }
}

impl<T: Pod> Rows<T> {
    pub fn write_to(&self, out: &mut impl Write) -> io::Result<()> {
        write_array(out, &self.bounds)?;
        write_array(out, &self.items)
    }

    /// Reads what [`Self::write_to`] wrote, taking at most `length` bytes.
    pub fn read_from(input: impl Read, length: u64) -> io::Result<Self> {
        Arrays(input.take(length)).rows()
    }
}

impl Side {
    /// Reads what [`Self::write_to`] wrote, taking at most `length` bytes. Damaged bytes cause no
    /// panic here, but the result may be used only once their checksum has proved right.
    pub fn read_from(input: impl Read, length: u64) -> io::Result<Self> {
        Arrays(input.take(length)).side()
    }

    pub fn write_to(&self, out: &mut impl Write) -> io::Result<()> {
        let words = &self.vocabulary;
        let vocabulary = (self.language(), words.words(), words.stems(), words.is_analysed());
        write_array(out, &postcard::to_stdvec(&vocabulary).map_err(io::Error::other)?)?;
        write_array(out, self.texts.text.as_bytes())?;
        write_array(out, &self.texts.ends)?;
        self.tokens.write_to(out)?;
        write_array(out, &self.joints)?;
        write_array(out, &self.capitals)?;
        self.all_postings().write_to(out)?;
        write_array(out, &postcard::to_stdvec(&self.parses).map_err(io::Error::other)?)?;
        write_array(out, &postcard::to_stdvec(&self.origins).map_err(io::Error::other)?)
    }
}

impl Corpus {
    /// Puts the stored sides of one corpus together again.
    pub fn from_stored(kind: CorpusKind, source: Side, target: Side) -> Self {
        Self { kind, source: Arc::new(source), target: Arc::new(target) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::corpus;

    #[test]
    fn a_stored_corpus_gives_the_same_examples_and_damage_causes_no_panic() {
        let corpus =
            corpus("en", "de", &[("Two e-bikes.", "Zwei E-Räder."), ("A bike.", "Ein Rad.")]);
        let stored = [corpus.source(), corpus.target()].map(|side| {
            let mut bytes = Vec::new();
            side.write_to(&mut bytes).unwrap();
            bytes
        });
        let [source, target] =
            stored.each_ref().map(|bytes| Side::read_from(&bytes[..], bytes.len() as u64).unwrap());
        let read = Corpus::from_stored(corpus.kind(), source, target);
        let (bytes, length) = (&stored[0], stored[0].len() as u64);
        let examples = |corpus: &Corpus| corpus.examples("bike", Some("Rad"), &[], 9);
        assert_eq!(examples(&read).len(), 2);
        assert_eq!(examples(&read), examples(&corpus));
        assert!(Side::read_from(&bytes[..], length - 1).is_err());
        for at in (0..bytes.len()).step_by(3) {
            let mut damaged = bytes.clone();
            damaged[at] ^= 0x55;
            drop(Side::read_from(&damaged[..], length));
        }
    }
}
