//! Hands on a document and its translation: strings by their keys, subtitles by their times, and
//! running text whole, for its sentences to be aligned.

use std::path::Path;

use foldhash::HashMap;

use super::collector::{Collector, Piece};
use super::provenance::Provenance;
use super::timing::{self, Clock, TimedPairs};
use crate::corpus::Place;
use crate::formats::common::hyphenation::needs_space;
use crate::formats::common::messages::for_each_text;
use crate::formats::io::entities::unescaped;
use crate::formats::model::document::{Document, Message, Pairing, Utterance};
use crate::{Error, Result};

impl Collector<'_> {
    /// The inner error says why the two give no pair, which need not stop the reading of others.
    pub fn take_documents(
        &mut self,
        documents: [Document; 2],
        files: [&Path; 2],
    ) -> Result<Result<()>> {
        let other = files[1].display();
        let refusal = |cause: String| {
            let error = Error::new(cause).in_file(files[0]);
            Ok(Err(error.with_remedy("Give the same file of the same program in each language.")))
        };
        match [&documents[0].pairing, &documents[1].pairing] {
            [Pairing::Keys(sources), Pairing::Keys(targets)] => {
                return match self.take_messages([sources, targets], files)? {
                    0 => refusal(format!("none of its keys is in {other}")),
                    _ => Ok(Ok(())),
                };
            }
            [Pairing::Keys(_), _] | [_, Pairing::Keys(_)] => {
                return refusal(format!("of it and {other}, only one holds strings with keys"));
            }
            [Pairing::Times(sources), Pairing::Times(targets)] => match timing::pair([sources, targets]) {
                Some(pairs) => return self.take_utterances([sources, targets], pairs, files).map(Ok),
                None => self.warn(files[0], [format!("its times do not fit those of {other}, so the two were aligned by their text")]),
            },
            _ => {}
        }
        (self.take)(Piece::Documents(documents.into()), Provenance::documents(files)).map(Ok)
    }

    /// Gives the number of the messages that have a partner.
    fn take_messages(&mut self, sides: [&[Message]; 2], files: [&Path; 2]) -> Result<usize> {
        // Of two messages with one key, a program shows the last.
        let [sources, targets] =
            sides.map(|side| side.iter().map(|it| (&*it.key, it)).collect::<HashMap<_, _>>());
        let mut paired = 0;
        for source in sides[0].iter().filter(|&it| std::ptr::eq(it, sources[&*it.key])) {
            let Some(&target) = targets.get(&*source.key) else { continue };
            paired += 1;
            let from =
                Provenance { files, places: [source, target].map(|it| Place::Line(it.line)) };
            for_each_text(
                [&unescaped(&source.text), &unescaped(&target.text)],
                |[source, target]| (self.take)(Piece::Pair(source, target), from),
            )?;
        }
        for (file, count) in files.into_iter().zip([sources.len(), targets.len()]) {
            let alone = Some(count - paired).filter(|&alone| alone > 0 && paired > 0);
            self.warn(
                file,
                alone
                    .map(|alone| format!("skipped strings that the other language lacks: {alone}")),
            );
        }
        Ok(paired)
    }

    fn take_utterances(
        &mut self,
        sides: [&[Utterance]; 2],
        pairs: TimedPairs,
        files: [&Path; 2],
    ) -> Result<()> {
        let TimedPairs { groups, clock } = pairs;
        for group in &groups {
            let sentences = [0, 1].map(|side| &sides[side][group[side].clone()]);
            let [source, target] = sentences.map(|sentences| {
                sentences.iter().fold(String::new(), |text, next| {
                    let gap = if needs_space(&text, &next.text) { " " } else { "" };
                    text + gap + &next.text
                })
            });
            let from = Provenance { files, places: sentences.map(|it| Place::Line(it[0].line)) };
            (self.take)(Piece::Pair(&source, &target), from)?;
        }
        if clock != Clock::SAME {
            let Clock { rate, delay } = clock;
            let stretched = if rate == 1.0 {
                String::new()
            } else {
                format!(", after stretching them by {rate:.3}")
            };
            self.warn(
                files[1],
                [format!(
                    "its times were moved by {delay:.2} s to fit the other file's{stretched}"
                )],
            );
        }
        for side in 0..2 {
            let alone =
                sides[side].len() - groups.iter().map(|group| group[side].len()).sum::<usize>();
            self.warn(
                files[side],
                (alone > 0)
                    .then(|| format!("skipped sentences with no partner at their time: {alone}")),
            );
        }
        Ok(())
    }
}
