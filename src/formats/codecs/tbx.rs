//! Termbases in TBX 2008 (`martif`) and TBX v3.

use std::io::Write;

use crate::Result;
use crate::formats::io::xml::{DECLARATION, Escaped, Node, Xml};
use crate::formats::model::format::{Reader, Reading, Writer};
use crate::formats::model::lexicon::{Lexicon, LexiconPair, Sense};
use crate::formats::model::losses::Losses;
use crate::formats::model::unit::{Role, Term, Units};

pub const READER: Reader = Reader {
    name: "a TBX termbase",
    extensions: &["tbx", "martif"],
    reading: Reading::Xml { recognises: |head| matches!(head.root, "tbx" | "martif"), read },
};

pub const WRITER_2008: Writer = Writer {
    name: "tbx",
    extension: "tbx",
    label: "TBX 2008, for translation tools",
    is_xml: true,
    needs_a_pair: true,
    write: |out, lexicon, losses| write(out, lexicon, Version::Of2008, losses),
};

pub const WRITER_V3: Writer = Writer {
    name: "tbx3",
    extension: "tbx",
    label: "TBX-Basic v3",
    is_xml: true,
    needs_a_pair: true,
    write: |out, lexicon, losses| write(out, lexicon, Version::Basic3, losses),
};

/// The texts of one data category under `node`, be it a type (DCA) or an element (DCT).
fn category(node: &Node, name: &str) -> Vec<String> {
    let is_it = |child: &Node| child.name() == name || child.tag.get("type") == name;
    let is_level = |child: &Node| is_language(child) || is_term(child);
    let found = node.find(&|child| is_it(child) || is_level(child));
    found
        .into_iter()
        .filter(|child| is_it(child))
        .map(Node::text)
        .filter(|text| text != "-")
        .collect()
}

fn notes(node: &Node) -> Vec<String> {
    [category(node, "definition"), category(node, "note")].concat()
}

/// How a term's status warns against it, if it does.
fn warning(term: &Node) -> Option<&'static str> {
    let names = ["administrativeStatus", "normativeAuthorization", "usageStatus"];
    let status = names.map(|name| category(term, name)).concat().concat().to_lowercase();
    (["deprecated", "superseded", "obsolete", "forbidden", "not recommended"].into_iter())
        .find(|warning| status.replace(' ', "").contains(&warning.replace(' ', "")))
}

/// Stands in the id of a concept that we wrote for a sense, before the number of that sense.
const SENSE: &str = "-sense";

fn is_language(node: &Node) -> bool {
    matches!(node.name(), "langSet" | "langSec")
}

fn is_term(node: &Node) -> bool {
    matches!(node.name(), "tig" | "ntig" | "termSec")
}

fn read(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    let mut deprecated = 0;
    while xml.next_start()? {
        if !matches!(xml.tag.name(), "termEntry" | "conceptEntry" | "entry") {
            continue;
        }
        let concept = xml.node()?;
        match concept.tag.get("id").split_once(SENSE).and_then(|(_, number)| number.parse().ok()) {
            Some(number) => {
                let label = category(&concept, "definition").join("; ");
                units.unit.sense = Some(Sense { number, label });
                units.unit.note = category(&concept, "note").join("; ");
            }
            None => units.unit.note = notes(&concept).join("; "),
        }
        for language in concept.find(&is_language) {
            let column = units.column(&language.tag.language(), Role::Unknown)?;
            for section in language.find(&is_term) {
                let terms = section.find(&|node| node.name() == "term");
                let Some(text) = terms.first().map(|term| term.text()) else { continue };
                let contexts = category(section, "context");
                units.unit.push(column, &text);
                units
                    .unit
                    .examples
                    .extend(contexts.iter().map(|context| (column, context.clone())));
                let part_of_speech = category(section, "partOfSpeech").pop().unwrap_or_default();
                let mut notes = notes(section);
                if let Some(warning) = warning(section) {
                    notes.insert(0, format!("{text}: {warning}"));
                    deprecated += 1;
                }
                units.unit.terms.push(Term {
                    column,
                    text,
                    part_of_speech,
                    note: notes.join("; "),
                    contexts,
                });
            }
        }
        units.emit()?;
    }
    if deprecated > 0 {
        let remark =
            format!("terms that it advises against were read too, with a note: {deprecated}");
        units.found.remarks.push(remark);
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Version {
    /// The one that most tools read.
    Of2008,
    /// TBX-Basic v3, with data categories as attributes.
    Basic3,
}

/// The value that TBX-Basic has for a part of speech.
fn basic_part_of_speech(given: &str) -> &'static str {
    match given.trim_end_matches('.').to_lowercase().as_str() {
        "" => "",
        "noun" | "n" => "noun",
        "verb" | "v" => "verb",
        "adjective" | "adj" => "adjective",
        "adverb" | "adv" => "adverb",
        "proper noun" | "propernoun" | "propn" => "properNoun",
        _ => "other",
    }
}

/// Writes a concept for each sense, and for each pair that is in none.
fn write(
    out: &mut dyn Write,
    lexicon: &Lexicon<'_>,
    version: Version,
    losses: &mut Losses,
) -> Result<()> {
    let [root, kind, header, entry, language, term] = match version {
        Version::Of2008 => {
            let mut senses = foldhash::HashSet::default();
            losses.add(
                lexicon,
                "Written as synonyms, which some tools, such as translate-toolkit, pass over",
                |pair| {
                    pair.sense
                        .iter()
                        .any(|sense| !senses.insert((pair.source.clone(), sense.number)))
                },
            );
            ["martif", r#"type="TBX""#, "martifHeader", "termEntry", "langSet", "tig"]
        }
        Version::Basic3 => {
            let kind = r#"type="TBX-Basic" style="dca" xmlns="urn:iso:std:iso:30042:ed-2""#;
            let is_unlisted =
                |pair: &LexiconPair| basic_part_of_speech(&pair.part_of_speech) == "other";
            losses.add(
                lexicon,
                "TBX-Basic lacks some parts of speech, which became “other”",
                is_unlisted,
            );
            ["tbx", kind, "tbxHeader", "conceptEntry", "langSec", "termSec"]
        }
    };
    let (from, to, title) = (lexicon.from, lexicon.to, Escaped(lexicon.title));
    writeln!(
        out,
        r#"{DECLARATION}
<{root} {kind} xml:lang="{from}">
<{header}><fileDesc><titleStmt><title>{title}</title></titleStmt><sourceDesc><p>Counterterm</p></sourceDesc></fileDesc></{header}>
<text><body>"#
    )?;
    let write_term = |out: &mut dyn Write,
                      [text, given, note]: [&str; 3],
                      contexts: &mut dyn Iterator<Item = &String>| {
        let part_of_speech =
            if version == Version::Basic3 { basic_part_of_speech(given) } else { given };
        write!(out, "    <{term}><term>{}</term>", Escaped(text))?;
        if !part_of_speech.is_empty() {
            write!(out, r#"<termNote type="partOfSpeech">{}</termNote>"#, Escaped(part_of_speech))?;
        }
        for context in contexts {
            write!(out, r#"<descrip type="context">{}</descrip>"#, Escaped(context))?;
        }
        if !note.is_empty() {
            write!(out, "<note>{}</note>", Escaped(note))?;
        }
        writeln!(out, "</{term}>")
    };
    for (number, pairs) in (1..).zip(lexicon.entries().iter().flat_map(|entry| &entry.senses)) {
        let first = pairs[0];
        let sense = first.sense.as_ref().map(|sense| format!("{SENSE}{}", sense.number));
        writeln!(out, r#"<{entry} id="c{number}{}">"#, sense.unwrap_or_default())?;
        if !first.sense_label().is_empty() {
            writeln!(
                out,
                r#"  <descrip type="definition">{}</descrip>"#,
                Escaped(first.sense_label())
            )?;
        }
        writeln!(out, r#"  <{language} xml:lang="{from}">"#)?;
        let shared = pairs.iter().all(|pair| pair.part_of_speech == first.part_of_speech);
        let mut contexts = pairs.iter().flat_map(|pair| &pair.examples).map(|usage| &usage.source);
        write_term(
            out,
            [&first.source, if shared { &first.part_of_speech } else { "" }, ""],
            &mut contexts,
        )?;
        writeln!(out, "  </{language}>\n  <{language} xml:lang=\"{to}\">")?;
        for pair in pairs {
            let mut contexts = pair.examples.iter().map(|usage| &usage.target);
            write_term(out, [&pair.target, &pair.part_of_speech, &pair.note], &mut contexts)?;
        }
        writeln!(out, "  </{language}>\n</{entry}>")?;
    }
    Ok(writeln!(out, "</body></text>\n</{root}>")?)
}
