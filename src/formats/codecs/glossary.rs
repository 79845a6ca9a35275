//! The bare glossaries of OmegaT and DeepL. Both are read as any other TSV.

use std::io::Write;

use foldhash::HashSet;

use super::delimited::write_tsv_row;
use crate::Result;
use crate::formats::model::format::Writer;
use crate::formats::model::lexicon::{Lexicon, LexiconPair};
use crate::formats::model::losses::Losses;
use crate::text::tidy;

pub const OMEGAT: Writer = Writer {
    name: "omegat",
    extension: "txt",
    label: "OmegaT glossary",
    is_xml: false,
    needs_a_pair: false,
    write: write_omegat,
};

pub const DEEPL: Writer = Writer {
    name: "deepl",
    extension: "tsv",
    label: "DeepL glossary",
    is_xml: false,
    needs_a_pair: false,
    write: write_deepl,
};

/// The most bytes that DeepL takes in a term.
const DEEPL_BYTES: usize = 1024;

fn lose_examples_and_senses(lexicon: &Lexicon<'_>, losses: &mut Losses) {
    losses.add(lexicon, "The format has no room for examples", |pair| !pair.examples.is_empty());
    losses.add(lexicon, "The format has no room for senses", |pair| pair.sense.is_some());
}

/// Writes source, target and a comment made of the part of speech and the note.
fn write_omegat(out: &mut dyn Write, lexicon: &Lexicon<'_>, losses: &mut Losses) -> Result<()> {
    let is_comment = |pair: &LexiconPair| pair.source.starts_with('#');
    losses.add(
        lexicon,
        "Left out, as OmegaT takes a line that starts with # for a comment",
        is_comment,
    );
    lose_examples_and_senses(lexicon, losses);
    losses.of_line_breaks(lexicon);
    writeln!(out, "# -*- coding: utf-8 -*-")?;
    for pair in lexicon.pairs.iter().filter(|pair| !is_comment(pair)) {
        let comment = match (pair.part_of_speech.as_str(), pair.note.as_str()) {
            ("", note) => note.to_owned(),
            (part_of_speech, note) => format!("({part_of_speech}) {note}"),
        };
        write_tsv_row(out, &[&pair.source, &pair.target, comment.trim()])?;
    }
    Ok(())
}

/// Writes the first translation of each headword.
fn write_deepl(out: &mut dyn Write, lexicon: &Lexicon<'_>, losses: &mut Losses) -> Result<()> {
    let is_unfit = |pair: &LexiconPair| {
        [&pair.source, &pair.target]
            .iter()
            .any(|term| !(1..=DEEPL_BYTES).contains(&tidy(term).len()))
    };
    let mut seen = HashSet::default();
    let mut kept = Vec::new();
    losses.add(lexicon, "Left out, as DeepL takes one translation of each headword", |pair| {
        let is_first = !is_unfit(pair) && seen.insert(tidy(&pair.source).into_owned());
        kept.extend(
            is_first.then(|| [&pair.source, &pair.target].map(|term| tidy(term).into_owned())),
        );
        !is_first && !is_unfit(pair)
    });
    losses.add(lexicon, "Left out, as DeepL takes no term that long", is_unfit);
    let is_annotated =
        |pair: &LexiconPair| !pair.note.is_empty() || !pair.part_of_speech.is_empty();
    losses.add(lexicon, "The format has no room for notes and parts of speech", is_annotated);
    lose_examples_and_senses(lexicon, losses);
    kept.iter().try_for_each(|row| write_tsv_row(out, row))
}
