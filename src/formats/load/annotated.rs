//! Reads parallel text of which one side or both are CoNLL-U: sentence n translates sentence n.
//!
//! A side that is plain text has one sentence a line.

use std::path::Path;

use super::collector::{Collector, Piece};
use super::provenance::Provenance;
use crate::corpus::{ParsedWord, Place};
use crate::formats::codecs::conllu::Sentences;
use crate::formats::io::decode::Text;
use crate::formats::io::entities::unescaped;
use crate::text::tidy;
use crate::{Error, Result};

/// One side of the text.
pub enum SentenceFile {
    Annotated(Sentences),
    Plain(Text),
}

/// A sentence, with its words if they are annotated.
struct Segment {
    text: String,
    words: Vec<ParsedWord<String>>,
}

impl SentenceFile {
    fn next_segment(&mut self) -> Result<Option<Segment>> {
        Ok(match self {
            Self::Annotated(sentences) => (sentences.next_sentence()?)
                .map(|sentence| Segment { words: sentence.parsed_words(), text: sentence.text }),
            Self::Plain(text) => (text.next_line()?)
                .map(|line| Segment { text: unescaped(&tidy(line)).into(), words: Vec::new() }),
        })
    }

    fn text(&self) -> &Text {
        match self {
            Self::Annotated(sentences) => &sentences.text,
            Self::Plain(text) => text,
        }
    }
}

impl Collector<'_> {
    /// Reads two files side by side. Empty lines at the end of a plain one do no harm.
    pub fn read_annotated(
        &mut self,
        mut files: [SentenceFile; 2],
        paths: [&Path; 2],
    ) -> Result<()> {
        let mut counts = [0_usize; 2];
        loop {
            let [source, target] = [0, 1]
                .map(|side| files[side].next_segment().map_err(|error| error.in_file(paths[side])));
            match [source?, target?] {
                [None, None] => break,
                [Some(source), Some(target)] => {
                    let (texts, words) =
                        ([&*source.text, &target.text], [&*source.words, &target.words]);
                    counts = counts.map(|count| count + 1);
                    let from = Provenance::parallel(paths, Place::Sentence(counts[0] as u32));
                    (self.take)(Piece::AnnotatedPair(texts, words), from)?;
                }
                surplus => {
                    for (count, segment) in counts.iter_mut().zip(surplus) {
                        *count += usize::from(segment.is_some_and(|found| !found.text.is_empty()));
                    }
                }
            }
        }
        let ([source_count, target_count], other) = (counts, paths[1].display());
        if source_count != target_count {
            let cause = format!("it has {source_count} sentences, but {other} has {target_count}");
            return Err(Error::new(cause).in_file(paths[0]).with_remedy(
                "Each sentence must translate the same one of the other file. Have the parser keep \
                 one sentence a line, or mark the corpus as comparable.",
            ));
        }
        for (file, path) in files.iter().zip(paths) {
            self.warn(path, file.text().encoding_warning());
        }
        self.has = [true; 2];
        Ok(())
    }
}
