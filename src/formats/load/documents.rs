//! Reads documents and folders of them, on all threads. A damaged one is named and left out.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::collector::{Collector, Piece};
use super::provenance::{Locator, Provenance};
use crate::corpus::documents::sentences;
use crate::corpus::{CorpusKind, Place};
use crate::formats::codecs::plain_text;
use crate::formats::common::messages::for_each_text;
use crate::formats::detect::folder::{self, Listing};
use crate::formats::detect::open::open;
use crate::formats::detect::opened::Opened;
use crate::formats::model::document::{Document, Pairing};
use crate::formats::model::input::Input;
use crate::formats::model::naming::{FILES_NAMED, naming};
use crate::formats::registry::DOCUMENT_TYPES;
use crate::text::Lang;
use crate::{Error, ErrorKind, Progress, Result};

/// Documents that are read at once, on all threads.
const BATCH: usize = 64;

/// Whatever a one-language input holds, as a document.
pub fn as_document(opened: Opened) -> Result<Document> {
    match opened {
        Opened::Document(document) => Ok(document),
        Opened::Lines(text) => Document::from_text(text, plain_text::read),
        other => Err(Error::new(format!("it is {}, not a document", other.name()))),
    }
}

/// Reads a document of the folder `input`.
pub fn read_member(input: &Input, path: &Path, language: Option<Lang>) -> Result<Document> {
    let input = Input { path: input.path.join(path), language, document: true, ..input.clone() };
    let document = open(&input, &[], &Progress::new()).and_then(as_document);
    document.and_then(with_text).map_err(|error| error.in_file(&input.path))
}

pub fn with_text(document: Document) -> Result<Document> {
    if document.text.is_empty() {
        return Err(
            Error::new("it has no text").with_remedy("If it is a scan, recognise its text first.")
        );
    }
    Ok(document)
}

impl Collector<'_> {
    /// Reads a folder that was given no language: its memories and catalogues, and the documents
    /// whose names or folders say their language.
    pub fn read_mixed_folder(&mut self, input: &Input) -> Result<()> {
        let listing = Listing::of(&input.path)?;
        for path in &listing.multilingual {
            let input = Input { path: input.path.join(path), ..input.clone() };
            self.progress.stage("Reading", 0)?;
            let opened = open(&input, &self.wanted, self.progress);
            let read = opened.and_then(|opened| self.read_multilingual(opened, &input));
            read.map_err(|error| error.in_file(&input.path))?;
        }
        let ([from, to], documents) = (self.wanted, &listing.documents);
        let has = |language, other| !folder::in_language(documents, language, other).is_empty();
        if has(from, to) && has(to, from) {
            return self.read_folders([input, input]);
        }
        if listing.multilingual.is_empty() {
            return Err(Error::new("the names in this folder do not tell two languages").with_remedy(
                "Give each language its folder, as in en=PATH, or name the documents like manual.en.docx.",
            ));
        }
        self.note_files("Not read, as their language is not known", input, &listing.documents);
        self.note_files(
            "Not read, as each needs to be an input of its own",
            input,
            &listing.others,
        );
        Ok(())
    }

    /// The documents of a folder that serve for `side`. One that `is_shared` has both languages.
    fn list(&mut self, input: &Input, side: usize, is_shared: bool) -> Result<Vec<PathBuf>> {
        let mut listing = Listing::of(&input.path)?;
        listing
            .others
            .extend(listing.multilingual.into_iter().filter(|_| input.language.is_some()));
        if !is_shared || side == 0 {
            self.note_files("Not read, as they are links or no documents", input, &listing.others);
        }
        let documents = if is_shared {
            folder::in_language(&listing.documents, self.wanted[side], self.wanted[1 - side])
        } else {
            listing.documents
        };
        if documents.is_empty() {
            let error =
                Error::new(format!("the folder has no {} document", self.wanted[side].name()));
            return Err(error
                .in_file(&input.path)
                .with_remedy(format!("It needs {DOCUMENT_TYPES}.")));
        }
        Ok(documents)
    }

    fn note_files(&mut self, what: &str, input: &Input, paths: &[PathBuf]) {
        let names = paths.iter().map(|path| input.path.join(path).display().to_string());
        self.notes.extend(naming(what, FILES_NAMED, names));
    }

    /// One damaged document among many is named and left out.
    fn usable(
        &mut self,
        input: &Input,
        path: &Path,
        document: Result<Document>,
    ) -> Result<Option<Document>> {
        match document {
            Ok(document) => {
                self.warn(&input.path.join(path), document.remarks.clone());
                return Ok(Some(document));
            }
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Err(error) => self.notes.push(format!("Left out {error}")),
        }
        Ok(None)
    }

    pub fn read_folders(&mut self, inputs: [&Input; 2]) -> Result<()> {
        let is_shared = inputs[0].path == inputs[1].path;
        if self.kind == CorpusKind::Comparable {
            return (0..2)
                .try_for_each(|side| self.read_comparable_folder(side, inputs[side], is_shared));
        }
        let mut sides = [self.list(inputs[0], 0, is_shared)?, self.list(inputs[1], 1, is_shared)?];
        let (wanted, pairs) = (self.wanted, folder::pair(&mut sides, self.wanted));
        if pairs.is_empty() {
            let other = inputs[1].path.display();
            return Err(Error::new(format!("no document has a partner of its name in {other}"))
                .in_file(&inputs[0].path)
                .with_remedy(
                    "Give each translation its source's name, as in guide.en.txt and guide.de.txt.",
                ));
        }
        (0..2).for_each(|side| {
            self.note_files("Left out, as they have no partner", inputs[side], &sides[side])
        });
        self.progress.stage("Reading documents", pairs.len())?;
        for batch in pairs.chunks(BATCH) {
            let read = |pair: &[PathBuf; 2]| {
                [0, 1].map(|side| read_member(inputs[side], &pair[side], Some(wanted[side])))
            };
            for (pair, [source, target]) in
                batch.iter().zip(batch.par_iter().map(read).collect::<Vec<_>>())
            {
                let texts = [
                    self.usable(inputs[0], &pair[0], source)?,
                    self.usable(inputs[1], &pair[1], target)?,
                ];
                if let [Some(source), Some(target)] = texts {
                    let paths = [0, 1].map(|side| inputs[side].path.join(&pair[side]));
                    let outcome = self.take_documents([source, target], [&paths[0], &paths[1]])?;
                    self.notes.extend(outcome.err().map(|error| format!("Left out {error}")));
                }
            }
            self.progress.advance(batch.len())?;
        }
        self.has = [true; 2];
        Ok(())
    }

    pub fn read_comparable_folder(
        &mut self,
        side: usize,
        input: &Input,
        is_shared: bool,
    ) -> Result<()> {
        let (paths, language) = (self.list(input, side, is_shared)?, self.wanted[side]);
        self.progress.stage("Reading documents", paths.len())?;
        for batch in paths.chunks(BATCH) {
            let documents: Vec<_> =
                batch.par_iter().map(|path| read_member(input, path, Some(language))).collect();
            for (path, document) in batch.iter().zip(documents) {
                if let Some(document) = self.usable(input, path, document)? {
                    self.take_sentences(side, &document, &input.path.join(path))?;
                }
            }
            self.progress.advance(batch.len())?;
        }
        Ok(())
    }

    pub fn take_sentences(&mut self, side: usize, document: &Document, name: &Path) -> Result<()> {
        self.has[side] = true;
        let mut take = |text: &str, line| {
            (self.take)(Piece::Single(side, text), Provenance::new(name, Place::Line(line)))
        };
        match &document.pairing {
            Pairing::Keys(messages) => {
                return messages.iter().try_for_each(|it| {
                    for_each_text([&it.text, ""], |[text, _]| take(text, it.line))
                });
            }
            Pairing::Times(utterances) => {
                return utterances.iter().try_for_each(|it| take(&it.text, it.line));
            }
            Pairing::Content => {}
        }
        let mut locator = Locator::new(document);
        sentences(&document.text, self.wanted[side]).into_iter().try_for_each(|sentence| {
            let from = Provenance::new(name, locator.place(&document.text, sentence));
            (self.take)(Piece::Single(side, sentence), from)
        })
    }
}
