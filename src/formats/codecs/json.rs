//! A lexicon as JSON, for programs: its whole `entries`, and the same as a flat list of `pairs`.
//!
//! A file is read by its entries. One that has none, or is only a list, is read by its pairs.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::Write;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::formats::common::ids::text_of;
use crate::formats::io::decode::Text;
use crate::formats::model::detail::{Key, Scope, Structure, UnitExample};
use crate::formats::model::entry::{
    Entry, Example, Field, FieldDefinition, Level, Lexicon, Property, Row, Sense, Term, join_list,
};
use crate::formats::model::format::{Head, Reader, Reading, Writer};
use crate::formats::model::lexicon::LexiconPair;
use crate::formats::model::unit::{Role, Unit, Units};
use crate::{Error, Result};

pub const READER: Reader =
    Reader { name: "JSON", extensions: &[], reading: Reading::Text { recognises, read } };

pub const WRITER: Writer = Writer {
    name: "json",
    extension: "json",
    label: "JSON, for programs",
    is_xml: false,
    needs_a_pair: false,
    write: |out, lexicon, _| write(out, lexicon),
};

fn recognises(head: &Head<'_>) -> bool {
    head.extension == "json" || head.text.starts_with('{') && head.text.contains("\"pairs\"")
}

#[derive(Default, Serialize, Deserialize)]
struct File<'a> {
    #[serde(default)]
    title: Cow<'a, str>,
    #[serde(default)]
    from: String,
    #[serde(default)]
    to: String,
    pairs: Option<Vec<Pair>>,
    #[serde(default)]
    fields: Cow<'a, [FieldDefinition]>,
    entries: Option<Cow<'a, [Entry]>>,
}

#[derive(Serialize, Deserialize)]
struct Pair {
    #[serde(flatten)]
    pair: LexiconPair,
    /// Any other keys are read as the columns of a table are.
    #[serde(flatten)]
    others: BTreeMap<String, Value>,
}

fn write(out: &mut dyn Write, lexicon: &Lexicon) -> Result<()> {
    let pairs =
        lexicon.rows().filter_map(Row::pair).map(|pair| Pair { pair, others: BTreeMap::new() });
    let file = File {
        title: lexicon.title.as_str().into(),
        from: lexicon.from.into(),
        to: lexicon.to.into(),
        pairs: Some(pairs.collect()),
        fields: lexicon.fields.as_slice().into(),
        entries: Some(lexicon.entries.as_slice().into()),
    };
    serde_json::to_writer_pretty(&mut *out, &file).map_err(std::io::Error::from)?;
    Ok(writeln!(out)?)
}

fn read(text: &mut Text, units: &mut Units<'_>) -> Result<()> {
    let json = text.whole()?;
    let file = if json.trim_start().starts_with('[') {
        serde_json::from_str(json).map(|pairs| File { pairs, ..File::default() })
    } else {
        serde_json::from_str(json)
    };
    let refusal = |cause: &dyn std::fmt::Display| {
        Error::new(format!("it is not a lexicon in JSON ({cause})"))
            .with_remedy(r#"It needs the form {"pairs": [{"source": "…", "target": "…"}]}."#)
    };
    let file = file.map_err(|error| refusal(&error))?;
    let columns = [units.column(&file.from, Role::Source)?, units.column(&file.to, Role::Target)?];
    for field in file.fields.iter() {
        units.unit.record(Scope::Concept, Key::Declaration, field.declaration());
    }
    let Some(entries) = file.entries else {
        return file.pairs.ok_or_else(|| refusal(&"it has no pairs"))?.iter().try_for_each(
            |pair| {
                fill_from_pair(&mut units.unit, columns, pair);
                units.emit()
            },
        );
    };
    for (number, entry) in entries.iter().enumerate() {
        for sense in entry.senses.iter().map(Some).chain(entry.senses.is_empty().then_some(None)) {
            fill_from_entry(&mut units.unit, columns, entry, sense.unwrap_or(&Sense::default()));
            units.unit.record(Scope::Concept, Structure::Homograph, number.to_string());
            units.emit()?;
        }
    }
    Ok(())
}

fn fill_from_pair(unit: &mut Unit, columns: [usize; 2], Pair { pair, others }: &Pair) {
    let mut entry = Entry::from(pair);
    // The part of speech and the note are said of the pair, whichever way round it is read.
    entry.senses[0].translations[0].term = Term::new(&pair.target);
    fill_from_entry(unit, columns, &entry, &entry.senses[0]);
    unit.record(Scope::Row, "part_of_speech", &pair.part_of_speech);
    unit.record(Scope::Row, "note", &pair.note);
    for (name, value) in others.iter().filter(|(_, value)| !value.is_null()) {
        unit.record(
            Scope::Row,
            name.as_str(),
            value.as_str().map_or_else(|| value.to_string(), str::to_owned),
        );
    }
}

fn fill_from_entry(unit: &mut Unit, [from, to]: [usize; 2], entry: &Entry, sense: &Sense) {
    (unit.headword_column, unit.target_column) = (Some(from), Some(to));
    unit.push(from, &entry.headword.text);
    for (property, value) in entry.headword.values() {
        unit.record(Scope::Language(from), property, value);
    }
    for reference in &entry.references {
        unit.record(
            Scope::Language(from),
            Property::References(reference.relation),
            join_list([&reference.headword]),
        );
    }
    for (property, value) in sense.values() {
        unit.record(Scope::Concept, Key::Field(Field::new(Level::Sense, property)), value);
    }
    unit.record(Scope::Concept, Structure::EntryId, text_of(entry.id));
    unit.record(Scope::Concept, Structure::SenseId, text_of(sense.id));
    unit.record(Scope::Concept, Structure::SenseNumber, text_of(sense.number));
    unit.record(Scope::Concept, Structure::Concept, &sense.concept);
    let example = |example: &Example, term| UnitExample {
        sentences: vec![(from, example.source.clone()), (to, example.target.clone())],
        term,
        values: example.values().map(|(property, value)| (property, value.into_owned())).collect(),
    };
    for translation in &sense.translations {
        let Some(cell) = unit.push_term(to, &translation.term.text) else { continue };
        translation
            .term
            .values()
            .for_each(|(property, value)| unit.record(Scope::Term(cell), property, value));
        unit.record(Scope::Term(cell), Structure::TranslationId, text_of(translation.id));
        unit.examples.extend(translation.examples.iter().map(|found| example(found, Some(cell))));
    }
    unit.examples.extend(sense.examples.iter().map(|found| example(found, None)));
}
