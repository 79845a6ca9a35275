//! LIFT, the exchange format of FieldWorks and WeSay.

use std::io::Write;

use xxhash_rust::xxh3::xxh3_128;

use crate::Result;
use crate::formats::io::xml::{DECLARATION, Escaped, Node, Xml};
use crate::formats::model::format::{Reader, Reading, Writer};
use crate::formats::model::lexicon::{Lexicon, LexiconPair, Sense};
use crate::formats::model::unit::{Role, Units};
use crate::text::Lang;

pub const READER: Reader = Reader {
    name: "a LIFT dictionary",
    extensions: &["lift"],
    reading: Reading::Xml { recognises: |head| matches!(head.root, "lift"), read },
};

pub const WRITER: Writer = Writer {
    name: "lift",
    extension: "lift",
    label: "LIFT, for FieldWorks",
    is_xml: true,
    needs_a_pair: false,
    write: |out, lexicon, _| write(out, lexicon),
};

fn read(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    while xml.next_start()? {
        if xml.tag.name() != "entry" {
            continue;
        }
        let entry = xml.node()?;
        if !entry.tag.get("dateDeleted").is_empty() {
            units.skip("deleted entries");
            continue;
        }
        let headword = entry.first("citation").filter(|form| !form.text().is_empty());
        let Some(headword) = headword.or(entry.first("lexical-unit")) else {
            units.skip("entries with no headword");
            continue;
        };
        if entry.first("sense").is_none() {
            units.skip("entries with no sense");
        }
        for (number, sense) in (1..).zip(entry.all("sense")) {
            let is_group = sense.first("subsense").is_some() && sense.first("gloss").is_none();
            let label = sense.first("definition").map(Node::text).unwrap_or_default();
            read_sense(headword, sense, is_group.then_some(&Sense { number, label }), units)?;
        }
    }
    Ok(())
}

/// The text of each form, with its column.
fn forms<'a>(
    forms: impl Iterator<Item = &'a Node>,
    role: Role,
    units: &mut Units<'_>,
) -> Result<Vec<(usize, String)>> {
    let text = |form: &Node| form.first("text").unwrap_or(form).text();
    forms.map(|form| Ok((units.column(&form.tag.language(), role)?, text(form)))).collect()
}

/// Emits the headword with the sense's glosses; where it has none, its definition stands in.
fn read_sense(
    headword: &Node,
    sense: &Node,
    group: Option<&Sense>,
    units: &mut Units<'_>,
) -> Result<()> {
    let mut texts = forms(headword.all("form"), Role::Source, units)?;
    let mut meanings = forms(sense.all("gloss"), Role::Target, units)?;
    let has_subsenses = sense.first("subsense").is_some();
    if meanings.is_empty() && !has_subsenses {
        meanings = forms(
            sense.all("definition").flat_map(|definition| definition.all("form")),
            Role::Target,
            units,
        )?;
    }
    if !meanings.is_empty() || !has_subsenses {
        texts.append(&mut meanings);
        texts.iter().for_each(|(column, text)| units.unit.push(*column, text));
        for example in sense.all("example") {
            let translated = example
                .first("translation")
                .into_iter()
                .flat_map(|translation| translation.all("form"));
            let sentences = forms(example.all("form").chain(translated), Role::Unknown, units)?;
            if sentences.len() > 1 {
                units.unit.examples.extend(sentences);
            }
        }
        let part_of_speech = sense.first("grammatical-info").map(|info| info.tag.get("value"));
        units.unit.part_of_speech = part_of_speech.unwrap_or_default().into();
        units.unit.note = sense.all("note").map(Node::text).collect::<Vec<_>>().join("; ");
        units.unit.sense = group.cloned();
        units.emit()?;
    }
    sense.all("subsense").try_for_each(|subsense| read_sense(headword, subsense, group, units))
}

/// A UUID that depends on `parts` alone, so that importing a later export doubles nothing.
fn guid(parts: &[&str]) -> String {
    let hex = format!("{:032x}", xxh3_128(parts.join("\0").as_bytes()));
    format!("{}-{}-8{}-a{}-{}", &hex[..8], &hex[8..12], &hex[13..16], &hex[17..20], &hex[20..])
}

fn form(language: Lang, text: &str) -> String {
    format!(r#"<form lang="{language}"><text>{}</text></form>"#, Escaped(text))
}

/// Writes LIFT 0.13. The pairs of one sense are its subsenses, so each keeps its own note and id.
fn write(out: &mut dyn Write, lexicon: &Lexicon<'_>) -> Result<()> {
    let (from, to) = (lexicon.from, lexicon.to);
    writeln!(out, "{DECLARATION}\n<lift version=\"0.13\" producer=\"Counterterm\">")?;
    for entry in lexicon.entries() {
        let id = guid(&[from.as_str(), entry.headword]);
        writeln!(out, r#"<entry id="{}_{id}" guid="{id}">"#, Escaped(entry.headword))?;
        writeln!(out, "  <lexical-unit>{}</lexical-unit>", form(from, entry.headword))?;
        for pairs in &entry.senses {
            let Some(sense) = &pairs[0].sense else {
                write_pair(out, "sense", lexicon, pairs[0])?;
                continue;
            };
            writeln!(
                out,
                r#"  <sense id="{}">"#,
                guid(&[&id, "sense", to.as_str(), &sense.number.to_string()])
            )?;
            if !sense.label.is_empty() {
                writeln!(out, "  <definition>{}</definition>", form(to, &sense.label))?;
            }
            pairs.iter().try_for_each(|pair| write_pair(out, "subsense", lexicon, pair))?;
            writeln!(out, "  </sense>")?;
        }
        writeln!(out, "</entry>")?;
    }
    Ok(writeln!(out, "</lift>")?)
}

fn write_pair(
    out: &mut dyn Write,
    element: &str,
    lexicon: &Lexicon<'_>,
    pair: &LexiconPair,
) -> Result<()> {
    let (from, to) = (lexicon.from, lexicon.to);
    write!(
        out,
        r#"  <{element} id="{}">"#,
        guid(&[from.as_str(), &pair.source, to.as_str(), &pair.target])
    )?;
    if !pair.part_of_speech.is_empty() {
        write!(out, r#"<grammatical-info value="{}"/>"#, Escaped(&pair.part_of_speech))?;
    }
    write!(out, r#"<gloss lang="{to}"><text>{}</text></gloss>"#, Escaped(&pair.target))?;
    if !pair.note.is_empty() {
        write!(out, "<note>{}</note>", form(to, &pair.note))?;
    }
    for usage in &pair.examples {
        let (source, target) = (form(from, &usage.source), form(to, &usage.target));
        write!(out, "<example>{source}<translation>{target}</translation></example>")?;
    }
    Ok(writeln!(out, "</{element}>")?)
}
