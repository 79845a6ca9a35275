//! The state that reading keeps while it goes through the inputs, and the pieces that it hands on.

use std::path::Path;

use super::provenance::Provenance;
use crate::corpus::{CorpusKind, ParsedWord, Place};
use crate::formats::io::entities::unescaped;
use crate::formats::io::lines::{self, LineFile};
use crate::formats::model::document::Document;
use crate::formats::model::input::Input;
use crate::formats::model::languages;
use crate::formats::model::variants::{self, Fit};
use crate::text::{Lang, tidy};
use crate::{Error, Progress, Result};

/// Something that was read. Sides are numbered 0 for the source and 1 for the target.
pub enum Piece<'a> {
    /// A segment and its translation. Either may be empty.
    Pair(&'a str, &'a str),
    /// Such a pair with the annotated words of each side. A side of plain text has none.
    AnnotatedPair([&'a str; 2], [&'a [ParsedWord<String>]; 2]),
    /// A document and its translation, one paragraph a line.
    Documents(Box<[Document; 2]>),
    /// A segment of comparable text, and its side.
    Single(usize, &'a str),
    /// Such a segment with its parse.
    Parsed(usize, &'a str, &'a [ParsedWord<String>]),
}

/// Takes each piece with where it came from.
pub type TakePiece<'a> = &'a mut dyn FnMut(Piece<'_>, Provenance<'_>) -> Result<()>;

/// The state of one reading: what is wanted, who takes it, and what there is to tell.
pub struct Collector<'a> {
    pub wanted: [Lang; 2],
    pub kind: CorpusKind,
    pub progress: &'a Progress,
    pub take: TakePiece<'a>,
    pub notes: Vec<String>,
    /// Why each input with several languages that gave nothing did so.
    pub lacking: Vec<Error>,
    /// Whether any input has served for each side.
    pub has: [bool; 2],
}

impl Collector<'_> {
    /// The side that text in `language` belongs to.
    pub fn side_of(&self, language: Lang) -> Option<usize> {
        let [from, to] = self.wanted;
        match (variants::fit(language, from, to), variants::fit(language, to, from)) {
            (Fit::None, Fit::None) => None,
            (source, target) => Some(usize::from(target > source)),
        }
    }

    /// Those of `items` that serve for `side`: in the wanted variant, or else in the closest one.
    pub fn closest<T: Copy>(
        &self,
        items: &[T],
        side: usize,
        language: impl Fn(T) -> Option<Lang>,
    ) -> Vec<T> {
        let fit = |item: T| {
            let language = language(item).filter(|&language| self.side_of(language) == Some(side));
            language
                .map_or(Fit::None, |it| variants::fit(it, self.wanted[side], self.wanted[1 - side]))
        };
        let least = items.iter().map(|&item| fit(item)).max().unwrap_or(Fit::None).least_beside();
        items.iter().copied().filter(|&item| fit(item) >= least).collect()
    }

    pub fn read_aligned(&mut self, mut sides: [LineFile; 2]) -> Result<()> {
        let (names, mut line) = (sides.each_ref().map(|side| side.name.clone()), 0_u32);
        (0..2).for_each(|side| self.check_language(side, &sides[side]));
        lines::read_aligned(&mut sides, &mut |source, target| {
            line = line.saturating_add(1);
            let from = Provenance::parallel([&names[0], &names[1]], Place::Line(line));
            (self.take)(Piece::Pair(source, target), from)
        })?;
        sides.iter().for_each(|side| self.warn(&side.name, side.text.encoding_warning()));
        self.has = [true; 2];
        Ok(())
    }

    pub fn read_lines(&mut self, side: usize, mut file: LineFile) -> Result<()> {
        self.check_language(side, &file);
        let mut number = 0_u32;
        while let Some(line) = file.text.next_line().map_err(|error| error.in_file(&file.name))? {
            number = number.saturating_add(1);
            let (line, from) = (tidy(line), Provenance::new(&file.name, Place::Line(number)));
            if !line.is_empty() {
                (self.take)(Piece::Single(side, &unescaped(&line)), from)?;
            }
        }
        self.warn(&file.name, file.text.encoding_warning());
        self.has[side] = true;
        Ok(())
    }

    /// Two files are easily given the wrong way round.
    fn check_language(&mut self, side: usize, file: &LineFile) {
        let (wanted, text) = (self.wanted[side], file.text.lines_ahead());
        let warning = languages::found_instead(text, wanted).map(|found| {
            format!("it was given as {}, but begins in {}", wanted.name(), found.name())
        });
        self.warn(&file.name, warning);
    }

    pub fn warn(&mut self, file: &Path, warnings: impl IntoIterator<Item = String>) {
        self.notes
            .extend(warnings.into_iter().map(|warning| format!("{}: {warning}.", file.display())));
    }

    /// Why no input served.
    pub fn refusal(mut self, monolingual: &[&Input]) -> Error {
        if monolingual.is_empty() && self.lacking.len() == 1 {
            return self.lacking.remove(0);
        }
        let mut given: Vec<Lang> = monolingual.iter().filter_map(|input| input.language).collect();
        given.sort();
        given.dedup();
        let is_given = |side: &usize| {
            self.has[*side] || given.iter().any(|&language| self.side_of(language) == Some(*side))
        };
        let missing: Vec<Lang> =
            (0..2).filter(|side| !is_given(side)).map(|side| self.wanted[side]).collect();
        let mut cause =
            format!("no input has {} to go with the other language", languages::listed(&missing));
        if self.wanted[1] == Lang::NONE {
            cause = format!("no input has {}", languages::listed(&self.wanted[..1]));
        } else if missing.len() != 1 {
            cause = format!("no input has both of {}", languages::listed(&self.wanted));
        }
        if !given.is_empty() {
            cause = format!("{cause}; the files are in {}", languages::listed(&given));
        }
        let mut remedy = format!(
            "Add one, as in {}=PATH, or choose other languages.",
            missing.first().unwrap_or(&self.wanted[1])
        );
        self.lacking.iter().for_each(|error| remedy = format!("{remedy}\n{error}"));
        Error::new(cause).with_remedy(remedy)
    }
}
