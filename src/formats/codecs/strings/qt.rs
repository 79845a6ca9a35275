//! Qt Linguist's `.ts` files. One file holds sources and their translations. Two that are each
//! given a language are paired by the keys of their messages instead.

use crate::Result;
use crate::corpus::Place;
use crate::formats::io::decode::Text;
use crate::formats::io::xml::{Node, Xml};
use crate::formats::model::document::{Document, Message};
use crate::formats::model::format::{Reader, Reading};
use crate::formats::model::unit::{Role, Units};

pub const READER: Reader = Reader {
    name: "a Qt catalogue",
    extensions: &["ts"],
    reading: Reading::Xml { recognises: |head| head.root == "ts", read: read_units },
};

pub const ONE_LANGUAGE_READER: Reader = Reader {
    name: "a Qt catalogue",
    extensions: &[],
    reading: Reading::Paired {
        recognises: |head| head.root == "ts" && head.has_language,
        read: read_messages,
    },
};

/// A message with what stands around it.
struct Found<'a> {
    message: Node,
    line: u32,
    context: &'a str,
    /// The tags of the source and the target language, which may be empty.
    languages: &'a [String; 2],
}

impl Found<'_> {
    fn child(&self, name: &str) -> String {
        self.message.first(name).map(Node::text).unwrap_or_default()
    }

    fn state(&self) -> String {
        self.message.first("translation").map(|it| it.tag.get("type").into()).unwrap_or_default()
    }

    /// The translation, in its form for one thing and its longest variant.
    fn translation(&self) -> String {
        let Some(mut node) = self.message.first("translation") else { return String::new() };
        // These languages' first form is for none.
        let singular = usize::from(
            ["ar", "cy"]
                .iter()
                .any(|code| self.languages[1].split(['_', '-']).next() == Some(code)),
        );
        node = node.all("numerusform").take(singular + 1).last().unwrap_or(node);
        node.first("lengthvariant").unwrap_or(node).text()
    }
}

fn for_each_message(xml: &mut Xml, mut take: impl FnMut(Found<'_>) -> Result<()>) -> Result<()> {
    let (mut languages, mut context) = ([String::new(), String::new()], String::new());
    while xml.next_start()? {
        match xml.tag.name() {
            "TS" => languages = ["sourcelanguage", "language"].map(|name| xml.tag.get(name).into()),
            "name" => context = xml.node()?.text(),
            "message" => {
                let (line, message) = (xml.line(), xml.node()?);
                take(Found { message, line, context: &context, languages: &languages })?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn read_units(xml: &mut Xml, units: &mut Units<'_>) -> Result<()> {
    for_each_message(xml, |found| {
        let source = units.column(&found.languages[0], Role::Source)?;
        let target = units.column(&found.languages[1], Role::Target)?;
        match &*found.state() {
            "" => {
                units.unit.push(source, &found.child("source"));
                units.unit.push(target, &found.translation());
                units.unit.place = Some(Place::Line(found.line));
                return units.emit();
            }
            "unfinished" => units.skip("unfinished translations"),
            _ => units.skip("obsolete messages"),
        }
        Ok(())
    })
}

fn read_messages(text: &str) -> Result<Document> {
    let mut messages = Vec::new();
    for_each_message(&mut Xml::new(Text::of_string(text.to_owned())?), |found| {
        let [source, target] =
            found.languages.each_ref().map(|tag| match tag.split(['_', '-']).next() {
                None | Some("") => "en",
                Some(primary) => primary,
            });
        // The catalogue of the sources' own language translates only what it must.
        let text = match (&*found.state(), found.translation()) {
            ("", translation) if !translation.is_empty() => translation,
            ("" | "unfinished", _) if source == target => found.child("source"),
            _ => String::new(),
        };
        let key = match &*found.message.tag.get("id") {
            "" => [found.context, &found.child("source"), &found.child("comment")].join("\n"),
            id => id.to_owned(),
        };
        messages.push(Message { key, text, line: found.line });
        Ok(())
    })?;
    Ok(Document::of_messages(messages))
}
