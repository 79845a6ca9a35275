//! Reads an input that holds several languages, such as a memory, a table or a zip, as pieces.

use super::collector::{Collector, Piece};
use super::provenance::Provenance;
use crate::Result;
use crate::corpus::{CorpusKind, Place};
use crate::formats::codecs::moses;
use crate::formats::common::messages::for_each_text;
use crate::formats::detect::opened::Opened;
use crate::formats::detect::select;
use crate::formats::io::bytes::Archive;
use crate::formats::io::decode::Text;
use crate::formats::io::entities::unescaped;
use crate::formats::io::lines::LineFile;
use crate::formats::model::input::Input;

impl Collector<'_> {
    pub fn read_multilingual(&mut self, opened: Opened, input: &Input) -> Result<()> {
        let opened = match opened {
            Opened::Moses(archive) => return self.read_moses(archive, input),
            opened => opened,
        };
        let is_parallel = self.kind == CorpusKind::Parallel;
        let (take, mut has) = (&mut *self.take, [false; 2]);
        let mut outcome = select::read(opened, input, self.wanted, &mut |unit, columns| {
            let texts = columns.map(|column| unit.texts(column?).next().map(unescaped));
            let from = Provenance::new(&input.path, unit.place.unwrap_or(Place::Unit(1)));
            match &texts {
                [Some(source), Some(target)] if is_parallel => {
                    has = [true; 2];
                    for_each_text([source, target], |[source, target]| {
                        take(Piece::Pair(source, target), from)
                    })
                }
                _ if is_parallel => Ok(()),
                _ => (0..2).try_for_each(|side| {
                    has[side] |= texts[side].is_some();
                    let Some(text) = &texts[side] else { return Ok(()) };
                    for_each_text([text, ""], |[text, _]| take(Piece::Single(side, text), from))
                }),
            }
        })?;
        outcome.note_columns(input, false);
        self.has = [0, 1].map(|side| self.has[side] | has[side]);
        match has {
            [false, false] if outcome.languages.is_empty() => {
                return Err(outcome.refusal(input, self.wanted));
            }
            [false, false] => self.lacking.push(outcome.refusal(input, self.wanted)),
            _ => self.notes.extend(outcome.notes),
        }
        Ok(())
    }

    fn read_moses(&mut self, mut archive: Archive, input: &Input) -> Result<()> {
        let members = moses::members(&archive, &self.wanted);
        let all: Vec<_> = members.iter().collect();
        let [sources, targets] =
            [0, 1].map(|side| self.closest(&all, side, |(_, language)| Some(*language)));
        if sources.is_empty() || sources.len() != targets.len() {
            let languages = members.iter().map(|(_, language)| *language).collect();
            let outcome = select::Outcome { languages, ..select::Outcome::default() };
            self.lacking.push(outcome.refusal(input, self.wanted).with_remedy(
                "A zip needs one line-aligned file for each language, named like corpus.en.",
            ));
            return Ok(());
        }
        for pair in sources.into_iter().zip(targets) {
            let [source, target] =
                <[_; 2]>::from(pair).map(|(name, language)| -> Result<LineFile> {
                    let bytes = archive.member(name, self.progress)?;
                    let name = input.path.join(name);
                    let text = Text::new(bytes, input.encoding.as_deref(), &[*language]);
                    Ok(LineFile { text: text.map_err(|error| error.in_file(&name))?, name })
                });
            let sides = [source?, target?];
            match self.kind {
                CorpusKind::Parallel => self.read_aligned(sides)?,
                CorpusKind::Comparable => {
                    sides
                        .into_iter()
                        .enumerate()
                        .try_for_each(|(side, metadata)| self.read_lines(side, metadata))?;
                }
            }
        }
        Ok(())
    }
}
