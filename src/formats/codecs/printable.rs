//! The printable dictionary: one HTML file with no script, which is well-formed XML too.

use std::io::Write;

use crate::Result;
use crate::formats::io::xml::{Escaped, Node, Xml};
use crate::formats::model::format::{Reader, Reading, Writer};
use crate::formats::model::lexicon::{Lexicon, LexiconPair, Sense};
use crate::formats::model::unit::{Role, Units};

pub const READER: Reader = Reader {
    name: "a printed dictionary",
    extensions: &[],
    reading: Reading::Xml {
        recognises: |head| !head.root.is_empty() && head.text.contains(MARK),
        read,
    },
};

pub const WRITER: Writer = Writer {
    name: "html",
    extension: "html",
    label: "Printable dictionary (HTML)",
    is_xml: true,
    needs_a_pair: false,
    write: |out, lexicon, _| write(out, lexicon),
};

/// Tells our pages from documents.
pub const MARK: &str = r#"<meta name="generator" content="Counterterm"/>"#;

const STYLE: &str = "
body { font: 11pt/1.4 Georgia, serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
header { border-bottom: 1px solid; margin-bottom: 1.5em }
h1 { margin: 0; font-size: 1.8em }
main { columns: 17em; column-gap: 2.5em }
.entry { margin: 0 0 .35em; padding-inline-start: 1em; text-indent: -1em; break-inside: avoid }
.headword, .number { font-weight: bold }
.pos, .label, .example { font-style: italic }
.pos, .note, .example { font-size: .9em; color: #444 }
.example { display: block; text-indent: 0 }
@media print { body { margin: 0; max-width: none; font-size: 9.5pt } }
";

fn write(out: &mut dyn Write, lexicon: &Lexicon<'_>) -> Result<()> {
    let (from, title, entries) = (lexicon.from, Escaped(lexicon.title), lexicon.entries());
    let [from_name, to_name] =
        [from, lexicon.to].map(|language| Escaped(&language.name()).to_string());
    let (headwords, pairs) = (entries.len(), lexicon.pairs.len());
    writeln!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
{MARK}
<meta name="viewport" content="width=device-width"/>
<title>{title}</title>
<style>{STYLE}</style>
</head>
<body>
<header><h1 dir="auto">{title}</h1><p>{from_name} – {to_name}. Headwords: {headwords}. Translations: {pairs}.</p></header>
<main>"#
    )?;
    for entry in entries {
        write!(
            out,
            r#"<p class="entry" dir="auto"><span class="headword" lang="{from}">{}</span>"#,
            Escaped(entry.headword)
        )?;
        let mut gap = " ";
        for pairs in &entry.senses {
            write!(
                out,
                r#"{}<span class="sense">"#,
                if pairs[0].sense.is_some() { " " } else { gap }
            )?;
            if let Some(sense) = &pairs[0].sense {
                write!(out, r#"<span class="number">{}</span> "#, sense.number)?;
                if !sense.label.is_empty() {
                    write!(out, r#"(<bdi class="label">{}</bdi>) "#, Escaped(&sense.label))?;
                }
            }
            for (at, pair) in pairs.iter().enumerate() {
                write!(out, "{}", if at > 0 && gap != " " { ", " } else { "" })?;
                write_pair(out, lexicon, pair)?;
                // Examples stand on lines of their own, and need no mark after them.
                gap = if pair.examples.is_empty() { "; " } else { " " };
            }
            write!(out, "</span>")?;
        }
        writeln!(out, "</p>")?;
    }
    Ok(writeln!(out, "</main>\n</body>\n</html>")?)
}

fn write_pair(out: &mut dyn Write, lexicon: &Lexicon<'_>, pair: &LexiconPair) -> Result<()> {
    let (from, to) = (lexicon.from, lexicon.to);
    write!(
        out,
        r#"<span class="pair"><bdi class="target" lang="{to}">{}</bdi>"#,
        Escaped(&pair.target)
    )?;
    if !pair.part_of_speech.is_empty() {
        write!(out, r#" <bdi class="pos">{}</bdi>"#, Escaped(&pair.part_of_speech))?;
    }
    if !pair.note.is_empty() {
        write!(out, r#" [<bdi class="note">{}</bdi>]"#, Escaped(&pair.note))?;
    }
    for usage in &pair.examples {
        let (source, target) = (Escaped(&usage.source), Escaped(&usage.target));
        write!(
            out,
            r#"<span class="example"><bdi lang="{from}">{source}</bdi> – <bdi lang="{to}">{target}</bdi></span>"#
        )?;
    }
    Ok(write!(out, "</span>")?)
}

fn of_class<'a>(node: &'a Node, class: &'a str) -> impl Iterator<Item = &'a Node> {
    node.children.iter().filter(move |child| child.tag.get("class") == class)
}

/// Reads what [`write`] wrote.
fn read(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    let text = |node: &Node, class| of_class(node, class).map(Node::text).collect::<String>();
    while xml.next_start()? {
        if xml.tag.get("class") != "entry" {
            continue;
        }
        let entry = xml.node()?;
        for sense in of_class(&entry, "sense") {
            for pair in of_class(sense, "pair") {
                for word in of_class(&entry, "headword").chain(of_class(pair, "target")) {
                    let column = units.column(&word.tag.language(), Role::Unknown)?;
                    units.unit.push(column, &word.text());
                }
                for sentence in of_class(pair, "example").flat_map(|example| &example.children) {
                    let column = units.column(&sentence.tag.language(), Role::Unknown)?;
                    units.unit.examples.push((column, sentence.text()));
                }
                (units.unit.part_of_speech, units.unit.note) =
                    (text(pair, "pos"), text(pair, "note"));
                let number = text(sense, "number").parse().ok();
                units.unit.sense =
                    number.map(|number| Sense { number, label: text(sense, "label") });
                units.emit()?;
            }
        }
    }
    Ok(())
}
