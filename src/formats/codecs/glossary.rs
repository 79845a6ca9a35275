//! Writes the bare glossaries of OmegaT and DeepL. Both are read as any other TSV.
//!
//! A program offers or enforces every line of a glossary, so neither gets a pair in which a term is
//! deprecated or forbidden. A headword that is not to be translated is its own translation.

use std::io::Write;

use foldhash::{HashMap, HashSet};

use super::delimited::write_tsv_row;
use crate::Result;
use crate::formats::model::entry::{
    Field, Level, Lexicon, PART_OF_SPEECH_TEXT, Property, Row, UsageStatus,
};
use crate::formats::model::format::Writer;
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

fn source(row: Row<'_>) -> &str {
    &row.entry.headword.text
}

fn stays_untranslated(row: Row<'_>) -> bool {
    row.entry.headword.status == Some(UsageStatus::DoNotTranslate)
}

fn target(row: Row<'_>) -> &str {
    if stays_untranslated(row) { source(row) } else { row.target() }
}

/// Preferred translations come first, then those with no status, and then admitted ones.
fn rank(row: Row<'_>) -> u8 {
    match row.translation.and_then(|translation| translation.term.status) {
        _ if stays_untranslated(row) => 0,
        Some(UsageStatus::Preferred | UsageStatus::DoNotTranslate) => 1,
        None => 2,
        Some(_) => 3,
    }
}

/// The rows that a glossary may have, the best of each headword first. `losses` learns of the rest.
fn usable_rows<'a>(lexicon: &'a Lexicon, losses: &mut Losses) -> Vec<Row<'a>> {
    let is_discouraged = |row: Row<'_>| {
        let is_translated = !stays_untranslated(row);
        row.entry.headword.is_discouraged()
            || is_translated && row.translation.is_some_and(|found| found.term.is_discouraged())
    };
    losses.add(lexicon, "Left out, as a term is deprecated or forbidden", is_discouraged);
    losses.add(lexicon, "Left out, as they have no translation", |row| {
        target(row).is_empty() && !is_discouraged(row)
    });
    losses.add(lexicon, "Left out, as the headword is not to be translated", |row| {
        stays_untranslated(row) && ![source(row), ""].contains(&row.target())
    });
    let mut rows: Vec<_> =
        lexicon.rows().filter(|&row| !is_discouraged(row) && !target(row).is_empty()).collect();
    let mut places: HashMap<&str, usize> = HashMap::default();
    for (place, &row) in rows.iter().enumerate() {
        places.entry(source(row)).or_insert(place);
    }
    rows.sort_by_cached_key(|&row| (places[source(row)], rank(row)));
    let mut untranslated = HashSet::default();
    rows.retain(|&row| !stays_untranslated(row) || untranslated.insert(source(row)));
    rows
}

fn lose_examples_and_senses(lexicon: &Lexicon, losses: &mut Losses) {
    losses
        .add(lexicon, "The format has no room for examples", |row| row.examples().next().is_some());
    losses.add(lexicon, "The format has no room for senses", |row| {
        row.sense.is_some_and(|sense| sense.number.is_some())
    });
}

fn names<'a>(rows: impl IntoIterator<Item = Row<'a>>) -> impl Iterator<Item = String> {
    rows.into_iter().map(|row| format!("{} → {}", source(row), target(row)))
}

/// Writes source, target and a comment that has all the other fields.
fn write_omegat(out: &mut dyn Write, lexicon: &Lexicon, losses: &mut Losses) -> Result<()> {
    let mut rows = usable_rows(lexicon, losses);
    let comments: Vec<_> = rows.extract_if(.., |row| source(*row).starts_with('#')).collect();
    losses
        .name("Left out, as OmegaT takes a line that starts with # for a comment", names(comments));
    lose_examples_and_senses(lexicon, losses);
    losses.of_line_breaks(lexicon);
    let fields: Vec<_> = Field::all(&lexicon.fields).collect();
    writeln!(out, "# -*- coding: utf-8 -*-")?;
    for row in rows {
        write_tsv_row(out, &[source(row), target(row), &comment(row, &fields)])?;
    }
    Ok(())
}

/// Such as `(noun, m.) preferred; a note; definition: …`.
fn comment(row: Row<'_>, fields: &[Field]) -> String {
    let term = row.translation.map(|translation| &translation.term);
    let gender = term.and_then(|term| term.gender).map_or("", |gender| gender.abbreviation());
    let grammar: Vec<_> =
        [row.part_of_speech(), gender].into_iter().filter(|text| !text.is_empty()).collect();
    let status = if stays_untranslated(row) {
        row.entry.headword.status
    } else {
        term.and_then(|term| term.status)
    };
    let mut parts: Vec<String> =
        status.map(|status| status.label().to_owned()).into_iter().collect();
    parts.extend(term.map(|term| term.note.clone()).filter(|note| !note.is_empty()));
    for field in fields {
        let value = match (field.level, &field.property) {
            (_, Property::Text | Property::PartOfSpeech) | (Level::Example, _) => continue,
            (Level::Translation, Property::Gender | Property::Status | Property::Note) => continue,
            (_, Property::Own(name)) if name == PART_OF_SPEECH_TEXT => continue,
            (_, Property::Status) if stays_untranslated(row) => continue,
            (_, Property::Gender) => {
                row.entry.headword.gender.map_or("", |gender| gender.name()).into()
            }
            _ => field.get(row),
        };
        if !value.is_empty() {
            parts.push(format!("{}: {}", field.label(), value.replace(" ¦ ", ", ")));
        }
    }
    let grammar =
        if grammar.is_empty() { String::new() } else { format!("({}) ", grammar.join(", ")) };
    format!("{grammar}{}", parts.join("; ")).trim_end().to_owned()
}

/// Writes the best translation of each headword.
fn write_deepl(out: &mut dyn Write, lexicon: &Lexicon, losses: &mut Losses) -> Result<()> {
    let mut rows = usable_rows(lexicon, losses);
    let is_unfit = |row: &mut Row<'_>| {
        [source(*row), target(*row)]
            .iter()
            .any(|text| !(1..=DEEPL_BYTES).contains(&tidy(text).len()))
    };
    let unfit: Vec<_> = rows.extract_if(.., is_unfit).collect();
    let mut seen = HashSet::default();
    let later: Vec<_> = rows.extract_if(.., |row| !seen.insert(tidy(source(*row)))).collect();
    losses.name("Left out, as DeepL takes one translation of each headword", names(later));
    losses.name("Left out, as DeepL takes no term that long", names(unfit));
    losses.add(
        lexicon,
        "The format has no room for notes, parts of speech and other fields",
        |row| {
            let mut terms =
                row.translation.map(|found| &found.term).into_iter().chain([&row.entry.headword]);
            terms.any(|term| term.values().any(|(property, _)| property != Property::Status))
                || row.sense.is_some_and(|sense| sense.values().next().is_some())
                || !row.entry.references.is_empty()
        },
    );
    lose_examples_and_senses(lexicon, losses);
    rows.into_iter().try_for_each(|row| write_tsv_row(out, &[source(row), target(row)].map(tidy)))
}
