//! Android's `strings.xml`, with its plurals and arrays.

use super::unescape;
use crate::Result;
use crate::formats::io::decode::Text;
use crate::formats::io::xml::{Node, Xml};
use crate::formats::model::document::{Document, Message};
use crate::formats::model::format::{Reader, Reading};

pub const READER: Reader = Reader {
    name: "Android strings",
    extensions: &["xml"],
    reading: Reading::Paired { recognises: |head| head.root == "resources", read },
};

fn read(text: &str) -> Result<Document> {
    let (mut xml, mut messages) = (Xml::new(Text::of_string(text.to_owned())?), Vec::new());
    while xml.next_start()? {
        if !matches!(xml.tag.name(), "string" | "plurals" | "string-array") {
            continue;
        }
        let (line, resource) = (xml.line(), xml.node()?);
        let name =
            [resource.tag.get("name"), resource.tag.get("product")].join(" ").trim().to_owned();
        let mut add = |key: String, node: &Node| {
            messages.extend(text_of(node).map(|text| Message { key, text, line }));
        };
        match resource.name() {
            _ if resource.tag.get("translatable") == "false" => {}
            "string" => add(name, &resource),
            "plurals" => resource
                .all("item")
                .for_each(|it| add(format!("{name}#{}", it.tag.get("quantity")), it)),
            _ => resource
                .all("item")
                .enumerate()
                .for_each(|(at, it)| add(format!("{name}[{at}]"), it)),
        }
    }
    Ok(Document::of_messages(messages))
}

/// The text as it is shown, unless it only refers to another resource.
fn text_of(node: &Node) -> Option<String> {
    let written = node.exact_text();
    // Quotation marks only keep white space, unless they are escaped.
    let mut is_escaped = false;
    let is_kept = |&sign: &char| {
        let was_escaped = is_escaped;
        is_escaped = sign == '\\' && !was_escaped;
        sign != '"' || was_escaped
    };
    (!written.starts_with(['@', '?']))
        .then(|| unescape(&written.chars().filter(is_kept).collect::<String>()))
}
