//! Makes entries of the units that a dictionary's reader emits.
//!
//! `vocabulary` knows the names that other tools give their fields. `concept` uses it to put each
//! value of a unit in its place, which gives one piece of an entry for each source term. Here the
//! pieces are gathered, their links resolved, and they are merged into entries. A field that nobody
//! knows becomes one of the project's own, and `report` tells what became of each.

mod concept;
mod report;
mod vocabulary;

use std::path::Path;

use foldhash::HashMap;

pub use report::ImportReport;

use self::concept::{Concept, Piece};
use self::report::Fate;
use self::vocabulary::Vocabulary;
use crate::formats::io::limits;
use crate::formats::model::entry::{CrossReference, EntryMerger, Lexicon};
use crate::formats::model::unit::Unit;
use crate::text::Lang;
use crate::{Error, Result};

/// What a value costs in memory at the least, in bytes.
const BYTES_A_VALUE: usize = 32;

/// A dictionary that was read.
#[derive(Clone, Debug)]
pub struct Import {
    pub lexicon: Lexicon,
    pub report: ImportReport,
}

/// An import under way.
pub struct Importer {
    from: Lang,
    to: Lang,
    vocabulary: Vocabulary,
    report: ImportReport,
    pieces: Vec<Piece>,
    /// Whether the file's headwords are being read as translations.
    is_reversed: bool,
}

impl Importer {
    pub fn new(from: Lang, to: Lang) -> Self {
        Self {
            from,
            to,
            vocabulary: Vocabulary::default(),
            report: ImportReport::default(),
            pieces: Vec::new(),
            is_reversed: false,
        }
    }

    /// The pieces of a unit whose source and target terms are in these columns.
    pub fn interpret(
        &mut self,
        unit: &Unit,
        source: usize,
        target: Option<usize>,
    ) -> Result<Vec<Piece>> {
        check_size(unit, source, target)?;
        let mut concept = Concept::new(unit, source, target);
        self.is_reversed = concept.is_reversed;
        concept.read_details(&mut self.vocabulary, &mut self.report);
        Ok(concept.into_pieces(self.from, self.to))
    }

    /// Keeps the pieces of a unit.
    pub fn add(&mut self, unit: &Unit, source: usize, target: Option<usize>) -> Result<()> {
        let pieces = self.interpret(unit, source, target)?;
        self.pieces.extend(pieces);
        Ok(())
    }

    /// Merges the pieces of `file` into entries.
    pub fn finish(mut self, file: &Path) -> Import {
        self.resolve_links();
        self.pieces.sort_by_key(|piece| piece.position.unwrap_or(u32::MAX));
        let mut merger = EntryMerger::default();
        for piece in std::mem::take(&mut self.pieces) {
            merger.add(piece.entry, &piece.homograph);
        }
        let entries = merger.finish();
        self.import_of(Lexicon { entries, ..Lexicon::new("", self.from, self.to) }, file)
    }

    /// Makes an entry of each piece of `file`.
    pub fn finish_unmerged(mut self, file: &Path) -> Import {
        self.resolve_links();
        let entries =
            std::mem::take(&mut self.pieces).into_iter().map(|piece| piece.entry).collect();
        self.import_of(Lexicon { entries, ..Lexicon::new("", self.from, self.to) }, file)
    }

    fn import_of(&mut self, mut lexicon: Lexicon, file: &Path) -> Import {
        lexicon.title = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        lexicon.fields = std::mem::take(&mut self.vocabulary.declared);
        for field in lexicon.fields.iter_mut().filter(|_| self.is_reversed) {
            field.level = field.level.reversed();
        }
        lexicon.define_used_fields();
        let mut report = std::mem::take(&mut self.report);
        report.file = file.to_owned();
        Import { lexicon, report }
    }

    /// Turns each link to an anchor into a cross-reference to the headword that has the anchor.
    fn resolve_links(&mut self) {
        let mut headwords: HashMap<String, String> = HashMap::default();
        for piece in &mut self.pieces {
            for anchor in std::mem::take(&mut piece.anchors) {
                headwords.entry(anchor).or_insert_with(|| piece.entry.headword.text.clone());
            }
        }
        for piece in &mut self.pieces {
            for (relation, anchor) in std::mem::take(&mut piece.links) {
                if let Some(headword) = headwords.get(&anchor).cloned() {
                    piece.entry.references.insert(CrossReference { relation, headword });
                } else {
                    self.report.count("links to entries that were not read", Fate::NotKept);
                }
            }
        }
    }
}

/// Refuses a unit whose synonyms multiply into more than memory should hold.
fn check_size(unit: &Unit, source: usize, target: Option<usize>) -> Result<()> {
    let targets = target.map_or(1, |target| unit.texts(target).count());
    let count = unit.texts(source).count() * targets;
    let sentences = unit.examples.iter().flat_map(|example| &example.sentences);
    let texts = (unit.cells().map(|(_, text)| text))
        .chain(unit.details.iter().map(|detail| detail.value.as_str()))
        .chain(sentences.map(|(_, text)| text.as_str()));
    let bytes: usize = texts.map(|text| text.len().max(BYTES_A_VALUE)).sum();
    if count > limits::PAIRS_AN_ENTRY || count * bytes > limits::WHOLE {
        let first: String =
            unit.texts(source).next().unwrap_or_default().chars().take(40).collect();
        let cause =
            format!("the synonyms of “{first}” make {count} pairs, which is past the limit");
        return Err(Error::new(cause).with_remedy("Split the entry."));
    }
    Ok(())
}
