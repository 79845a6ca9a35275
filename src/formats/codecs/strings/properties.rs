//! Java's `.properties` files: `key=text`, `key: text` or `key text`, with lines that a backslash joins.

use super::unescape;
use crate::Result;
use crate::formats::model::document::{Document, Message};
use crate::formats::model::format::{Reader, Reading};

pub const READER: Reader = Reader {
    name: "Java properties",
    extensions: &["properties"],
    reading: Reading::Paired { recognises: |head| head.extension == "properties", read },
};

fn read(text: &str) -> Result<Document> {
    let (mut lines, mut messages) = ((1..).zip(text.lines().map(str::trim_start)), Vec::new());
    let goes_on = |line: &str| (line.len() - line.trim_end_matches('\\').len()) % 2 == 1;
    while let Some((line, mut part)) = lines.next() {
        if part.starts_with(['#', '!']) {
            continue;
        }
        let mut whole = String::new();
        while goes_on(part) {
            whole.push_str(&part[..part.len() - 1]);
            part = lines.next().map_or("", |(_, next)| next);
        }
        whole.push_str(part);
        let mut ends = whole.match_indices(['=', ':', ' ', '\t']).map(|(at, _)| at);
        let (key, rest) =
            whole.split_at(ends.find(|&at| !goes_on(&whole[..at])).unwrap_or(whole.len()));
        let rest = rest.trim_start();
        // In a pattern of MessageFormat an apostrophe is doubled.
        let text = unescape(rest.strip_prefix(['=', ':']).unwrap_or(rest)).replace("''", "'");
        messages.push(Message { key: unescape(key), text, line });
    }
    Ok(Document::of_messages(messages))
}
