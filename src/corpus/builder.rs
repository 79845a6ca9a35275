//! Gathers segments and turns them into a [`Corpus`].
//!
//! Segments are pushed one by one. Empty, repeated and untranslated ones are counted and left out,
//! and text beyond what the memory can hold is refused. Finishing tokenises both sides in parallel.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::origins::Origins;
use super::side::Texts;
use super::{Corpus, CorpusKind, ParsedWord, Parses, Place, Side, intern};
use crate::text::Lang;
use crate::{Error, Progress, Result};

/// The most text that a corpus may hold, both sides together. It keeps every offset in 32 bits.
const MOST_BYTES: u64 = 4_000_000_000;

/// A build needs about this many bytes of memory for each byte of text.
const MEMORY_PER_BYTE: u64 = 5;

/// The segments that a builder left out, by cause.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Skipped {
    /// One side was empty.
    pub empty: usize,
    /// The same text had come before.
    pub repeated: usize,
    /// The target only copied the source.
    pub untranslated: usize,
}

/// A corpus in the making.
#[derive(Debug)]
pub struct CorpusBuilder {
    kind: CorpusKind,
    languages: [Lang; 2],
    texts: [Texts; 2],
    parses: [Parses; 2],
    origins: [Origins; 2],
    keeps_repeats: bool,
    seen: HashSet<u64>,
    skipped: Skipped,
    memory: Option<u64>,
}

impl CorpusBuilder {
    /// For [pairs](Self::push_pair) of translated segments.
    pub fn parallel(source: Lang, target: Lang) -> Self {
        Self::new(CorpusKind::Parallel, source, target)
    }

    /// For unrelated [source](Self::push_source) and [target](Self::push_target) segments.
    pub fn comparable(source: Lang, target: Lang) -> Self {
        Self::new(CorpusKind::Comparable, source, target)
    }

    fn new(kind: CorpusKind, source: Lang, target: Lang) -> Self {
        Self {
            kind,
            languages: [source, target],
            texts: Default::default(),
            parses: Default::default(),
            origins: Default::default(),
            keeps_repeats: false,
            seen: HashSet::default(),
            skipped: Skipped::default(),
            memory: crate::memory::total(),
        }
    }

    /// Keeps repeated and untranslated segments too. They would skew a method's counts, but a
    /// search or a check of the files must see every line.
    pub fn keeping_repeats(self) -> Self {
        Self { keeps_repeats: true, ..self }
    }

    /// Notes where the segment that side 0 or 1 has just kept came from. Call it for every kept
    /// segment of a side, or for none.
    pub fn note_origin(&mut self, side: usize, file: &Path, place: Place) {
        self.origins[side].push(file, place);
    }

    /// Adds a translated pair, unless it would only skew the counts. Says whether it was kept.
    pub fn push_pair(&mut self, source: &str, target: &str) -> Result<bool> {
        assert_eq!(self.kind, CorpusKind::Parallel);
        let (source, target) = (source.trim(), target.trim());
        if source.is_empty() || target.is_empty() {
            self.skipped.empty += 1;
        } else if source == target && !self.keeps_repeats {
            self.skipped.untranslated += 1;
        } else if self.is_new(target, xxh3_64(source.as_bytes())) {
            self.check_size(source.len() + target.len())?;
            self.texts[0].push(source);
            self.texts[1].push(target);
            return Ok(true);
        }
        Ok(false)
    }

    /// Adds a segment to the source side of a comparable corpus. Says whether it was kept.
    pub fn push_source(&mut self, segment: &str) -> Result<bool> {
        self.push_single(0, segment.trim())
    }

    /// Adds a segment to the target side of a comparable corpus. Says whether it was kept.
    pub fn push_target(&mut self, segment: &str) -> Result<bool> {
        self.push_single(1, segment.trim())
    }

    /// Adds a parsed sentence to side 0 or 1 of a comparable corpus. Says whether it was kept.
    pub fn push_parsed(
        &mut self,
        side: usize,
        text: &str,
        words: &[ParsedWord<String>],
    ) -> Result<bool> {
        let kept = self.push_single(side, text.trim())?;
        if kept {
            self.annotate_last(side, words);
        }
        Ok(kept)
    }

    /// Gives the segment that was last kept on side 0 or 1 its parse.
    pub fn annotate_last(&mut self, side: usize, words: &[ParsedWord<String>]) {
        let last = self.texts[side].ends.len().checked_sub(1).expect("a segment was kept");
        self.parses[side].push(super::SegmentId::new(last), words);
    }

    fn push_single(&mut self, side: usize, segment: &str) -> Result<bool> {
        assert_eq!(self.kind, CorpusKind::Comparable);
        if segment.is_empty() {
            self.skipped.empty += 1;
        } else if self.is_new(segment, side as u64) {
            self.check_size(segment.len())?;
            self.texts[side].push(segment);
            return Ok(true);
        }
        Ok(false)
    }

    fn is_new(&mut self, text: &str, context: u64) -> bool {
        let new =
            self.keeps_repeats || self.seen.insert(xxh3_64_with_seed(text.as_bytes(), context));
        self.skipped.repeated += usize::from(!new);
        new
    }

    fn check_size(&self, bytes: usize) -> Result<()> {
        let total = (self.texts[0].text.len() + self.texts[1].text.len() + bytes) as u64;
        let limit = self.memory.map_or(MOST_BYTES, |bytes| MOST_BYTES.min(bytes / MEMORY_PER_BYTE));
        if total <= limit {
            return Ok(());
        }
        let reason = if limit == MOST_BYTES { "a corpus" } else { "this machine's memory" };
        let megabytes = limit / 1_000_000;
        Err(Error::new(format!(
            "there is more text than the {megabytes} MB that {reason} can hold"
        ))
        .with_remedy("Use a part of it, such as one subject or the most recent years."))
    }

    pub fn skipped(&self) -> Skipped {
        self.skipped
    }

    /// Cuts the text into words and indexes it.
    pub fn finish(self, progress: &Progress) -> Result<Corpus> {
        let Self {
            kind, languages, texts: [source, target], parses, origins, seen, skipped, ..
        } = self;
        drop(seen);
        for (texts, language) in [&source, &target].into_iter().zip(languages) {
            if texts.ends.is_empty() && language != Lang::NONE {
                let cause = match skipped.untranslated {
                    0 => format!("there is no {} text to learn from", language.name()),
                    _ => "every translation is empty or only copies its source".to_owned(),
                };
                return Err(Error::new(cause).with_remedy("Check the inputs and their languages."));
            }
        }
        progress.stage("Finding words", source.ends.len() + target.ends.len())?;
        let (source, target) = rayon::join(
            || intern::side(languages[0], source, progress),
            || intern::side(languages[1], target, progress),
        );
        let [source_parses, target_parses] = parses;
        let (source, target) =
            (source?.with_parses(source_parses), target?.with_parses(target_parses));
        let [source_origins, target_origins] = origins;
        let source = Arc::new(Side { origins: source_origins, ..source });
        Ok(Corpus { kind, source, target: Arc::new(Side { origins: target_origins, ..target }) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn builder() -> CorpusBuilder {
        CorpusBuilder::parallel("en".parse().unwrap(), "de".parse().unwrap())
    }

    #[test]
    fn empty_repeated_and_copied_pairs_are_counted_and_left_out() {
        let mut builder = builder();
        for (source, target) in [("a", "b"), ("a", "b"), ("a", "c"), ("a", " "), ("x y", "x y")] {
            builder.push_pair(source, target).unwrap();
        }
        assert_eq!(builder.skipped(), Skipped { empty: 1, repeated: 1, untranslated: 1 });
        assert_eq!(builder.finish(&Progress::new()).unwrap().source().segment_count(), 2);
    }

    #[test]
    fn text_beyond_the_memory_is_refused_as_it_comes() {
        let mut builder = CorpusBuilder { memory: Some(10 * MEMORY_PER_BYTE), ..builder() };
        assert!(builder.push_pair("bell", "Klingel").unwrap_err().to_string().contains("memory"));
        assert!(builder.push_pair("wheel", "Rad").unwrap());
    }
}
