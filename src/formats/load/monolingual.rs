//! Reads the inputs that have one language each: pairs each with its translation, and reads the two
//! line by line or as documents.

use super::annotated::SentenceFile;
use super::collector::{Collector, Piece};
use super::documents::{as_document, with_text};
use super::provenance::Provenance;
use crate::corpus::{CorpusKind, Place};
use crate::formats::codecs::conllu::Sentences;
use crate::formats::detect::open::open;
use crate::formats::detect::opened::Opened;
use crate::formats::io::lines::LineFile;
use crate::formats::model::document::Document;
use crate::formats::model::input::Input;
use crate::formats::registry;
use crate::{Error, ErrorKind, Result};

impl Collector<'_> {
    /// Reads the inputs that have one language each.
    pub fn read_monolingual(&mut self, inputs: &[&Input]) -> Result<()> {
        let size =
            |input: &Input| input.path.metadata().map_or(0, |metadata| metadata.len() as usize);
        if self.kind == CorpusKind::Comparable {
            for input in inputs {
                if let Some(side) = input.language.and_then(|language| self.side_of(language)) {
                    self.progress.stage("Reading", size(input))?;
                    match input.path.is_dir() {
                        true => {
                            let is_shared = inputs.iter().any(|other| {
                                other.path == input.path && other.language != input.language
                            });
                            self.read_comparable_folder(side, input, is_shared)?;
                        }
                        false => self.read_comparable(side, input)?,
                    }
                }
            }
            return Ok(());
        }
        let mut unreadable = Vec::new();
        for [source, target] in self.partners(inputs)? {
            self.progress.stage("Reading", size(source) + size(target))?;
            match [source, target].map(|input| input.path.is_dir()) {
                [true, true] => self.read_folders([source, target])?,
                [false, false] => unreadable.extend(self.read_files([source, target])?.err()),
                _ => {
                    let cause =
                        format!("of it and {}, only one is a folder", target.path.display());
                    return Err(Error::new(cause)
                        .in_file(&source.path)
                        .with_remedy("Give two folders or two files."));
                }
            }
        }
        if self.has != [true; 2] && !unreadable.is_empty() {
            return Err(unreadable.remove(0));
        }
        self.notes.extend(unreadable.iter().map(|error| format!("Left out {error}")));
        Ok(())
    }

    /// The nth input of one language goes with the nth of the other. Where their numbers differ,
    /// as in `en=a de=a en=b fr=b`, neighbours go together.
    fn partners<'i>(&self, inputs: &[&'i Input]) -> Result<Vec<[&'i Input; 2]>> {
        let of_side = |inputs: &[&'i Input], side| -> Vec<&'i Input> {
            self.closest(inputs, side, |input| input.language)
        };
        let (sources, targets) = (of_side(inputs, 0), of_side(inputs, 1));
        let is_lacking = (sources.is_empty() || targets.is_empty()) && self.has != [true; 2];
        if sources.len() == targets.len() || is_lacking {
            return Ok(sources.into_iter().zip(targets).map(Into::into).collect());
        }
        let mut groups: Vec<Vec<&Input>> = Vec::new();
        for &input in inputs {
            match groups.last_mut() {
                Some(group) if group.iter().all(|other| other.language != input.language) => {
                    group.push(input)
                }
                _ => groups.push(vec![input]),
            }
        }
        if let Some(alone) = groups.iter().find(|group| group.len() == 1) {
            return Err(Error::new("it has no partner in the other language")
                .in_file(&alone[0].path)
                .with_remedy("Give each file its translation, in the same order."));
        }
        let pair =
            |group: &Vec<_>| Some([*of_side(group, 0).first()?, *of_side(group, 1).first()?]);
        Ok(groups.iter().filter_map(pair).collect())
    }

    fn read_comparable(&mut self, side: usize, input: &Input) -> Result<()> {
        let in_file = |error: Error| error.in_file(&input.path);
        match open(input, &[], self.progress).map_err(in_file)? {
            Opened::Parsed(text) => {
                self.has[side] = true;
                let (mut sentences, mut number) = (Sentences::new(text), 0);
                while let Some(sentence) = sentences.next_sentence().map_err(in_file)? {
                    let words = sentence.parsed_words();
                    number += 1;
                    let from = Provenance::new(&input.path, Place::Sentence(number));
                    (self.take)(Piece::Parsed(side, &sentence.text, &words), from)?;
                }
                self.warn(&input.path, sentences.text.encoding_warning());
                Ok(())
            }
            Opened::Document(document) => {
                self.warn(&input.path, document.remarks.clone());
                self.take_sentences(side, &document, &input.path)
            }
            opened => self.read_lines(side, Self::as_line_file(opened, input)?),
        }
    }

    /// Reads two files: line by line, by sentence if either is CoNLL-U, or whole if either is a
    /// document. The inner error is that of a document which cannot be read, while others may be.
    fn read_files(&mut self, inputs: [&Input; 2]) -> Result<Result<()>> {
        let progress = self.progress;
        let open =
            |input: &Input| open(input, &[], progress).map_err(|error| error.in_file(&input.path));
        let (source, target) = match rayon::join(|| open(inputs[0]), || open(inputs[1])) {
            (Ok(source), Ok(target)) => (source, target),
            (Err(error), _) | (_, Err(error)) => {
                let is_of_document = error.kind() == ErrorKind::Other
                    && error.file().is_some_and(registry::is_named_document);
                return if is_of_document { Ok(Err(error)) } else { Err(error) };
            }
        };
        if matches!(source, Opened::Parsed(_)) || matches!(target, Opened::Parsed(_)) {
            let file = |opened, input| match opened {
                Opened::Parsed(text) => Ok(SentenceFile::Annotated(Sentences::new(text))),
                other => {
                    Self::as_line_file(other, input).map(|file| SentenceFile::Plain(file.text))
                }
            };
            let files = [file(source, inputs[0])?, file(target, inputs[1])?];
            return self.read_annotated(files, inputs.map(|input| &*input.path)).map(Ok);
        }
        if !matches!(source, Opened::Document(_)) && !matches!(target, Opened::Document(_)) {
            let files =
                [Self::as_line_file(source, inputs[0])?, Self::as_line_file(target, inputs[1])?];
            return self.read_aligned(files).map(Ok);
        }
        let mut text = |opened, input: &Input| -> Result<Document> {
            let document = as_document(opened)
                .and_then(with_text)
                .map_err(|error| error.in_file(&input.path))?;
            self.warn(&input.path, document.remarks.clone());
            Ok(document)
        };
        let outcome = match (text(source, inputs[0]), text(target, inputs[1])) {
            (Ok(source), Ok(target)) => {
                self.take_documents([source, target], inputs.map(|input| &*input.path))?
            }
            (Err(error), _) | (_, Err(error)) => Err(error),
        };
        self.has = self.has.map(|has| has || outcome.is_ok());
        Ok(outcome)
    }

    fn as_line_file(opened: Opened, input: &Input) -> Result<LineFile> {
        match opened {
            Opened::Lines(text) => Ok(LineFile { text, name: input.path.clone() }),
            other => Err(Error::new(format!("it is {}, not text in one language", other.name()))
                .in_file(&input.path)
                .with_remedy("Give its path with no language before it.")),
        }
    }
}
