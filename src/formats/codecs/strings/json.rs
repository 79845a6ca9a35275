//! Strings in JSON, as i18next, Flutter (`.arb`), FormatJS and browser extensions keep them.
//!
//! A string's key is its path, so nested and flat files pair. The parser is our own because these
//! files often have comments and trailing commas, and because each string needs its line.

use super::Scanner;
use crate::Result;
use crate::formats::io::limits;
use crate::formats::model::document::{Document, Message};
use crate::formats::model::format::{Head, Reader, Reading};

pub const READER: Reader = Reader {
    name: "JSON strings",
    extensions: &["json", "arb"],
    reading: Reading::Paired { recognises, read },
};

/// The names under which an object holds one message, and those of what it then says about it.
const TEXTS: [&str; 5] = ["message", "defaultMessage", "string", "translation", "text"];
const REMARKS: &str = "id key description placeholders context comment developer_comment meaning \
                       character_limit note notes hash";

fn recognises(head: &Head<'_>) -> bool {
    let is_list = |name: &str| {
        let mut found = head.text.split(name).skip(1);
        found.any(|after| after.trim_start_matches([':', ' ', '\n', '\r', '\t']).starts_with('['))
    };
    let is_lexicon = head.text.starts_with('[') || is_list("\"pairs\"") || is_list("\"entries\"");
    READER.extensions.contains(&head.extension) && (head.has_language || !is_lexicon)
}

enum Value {
    Text {
        text: String,
        line: u32,
    },
    /// An object, or an array with the index of each item as its name.
    Members(Vec<(String, Value)>),
    Other,
}

impl Value {
    fn text(&self) -> Option<&str> {
        if let Self::Text { text, .. } = self { Some(text) } else { None }
    }

    /// The `id` or `key` of an object, which says more than its place in an array.
    fn id(&self) -> Option<String> {
        let Self::Members(members) = self else { return None };
        let (_, id) = members.iter().find(|(name, _)| name == "id" || name == "key")?;
        id.text().map(str::to_owned)
    }
}

fn read(text: &str) -> Result<Document> {
    let (mut scanner, mut messages) = (Scanner::new(text), Vec::new());
    let mut root = parse(&mut scanner, 0)?;
    scanner.skip_blanks();
    if !scanner.rest.is_empty() {
        return Err(scanner.malformed("more follows the end of the JSON"));
    }
    // Some tools put everything under the code of the language.
    if let Value::Members(members) = &mut root
        && let [(name, Value::Members(inner))] = &mut members[..]
        && crate::formats::model::languages::named(name, &[]).is_some()
    {
        root = Value::Members(std::mem::take(inner));
    }
    flatten(root, "", &mut messages)?;
    Ok(Document::of_messages(messages))
}

fn parse(scanner: &mut Scanner<'_>, depth: usize) -> Result<Value> {
    if depth > limits::DEPTH {
        return Err(limits::too_deep("objects").at_line(scanner.line.into()));
    }
    let end = match () {
        _ if scanner.take('{') => '}',
        _ if scanner.take('[') => ']',
        _ => {
            let line = scanner.line;
            return match scanner.quoted()? {
                Some(text) => Ok(Value::Text { text, line }),
                None => scanner.bare_word().map(|_| Value::Other),
            };
        }
    };
    let mut members = Vec::new();
    while !scanner.take(end) {
        let mut name = None;
        if end == '}' {
            name = Some(scanner.quoted()?.ok_or_else(|| scanner.malformed("a key is missing"))?);
            scanner.expect(':')?;
        }
        let value = parse(scanner, depth + 1)?;
        members.push((
            name.or_else(|| value.id()).unwrap_or_else(|| members.len().to_string()),
            value,
        ));
        if !scanner.take(',') {
            scanner.expect(end)?;
            break;
        }
    }
    Ok(Value::Members(members))
}

fn flatten(value: Value, key: &str, messages: &mut Vec<Message>) -> Result<()> {
    if key.len() > limits::KEY {
        return Err(crate::Error::new(format!(
            "a key is longer than the limit of {} bytes",
            limits::KEY
        ))
        .with_remedy("Check that the file holds a program's strings."));
    }
    match value {
        Value::Text { text, line } => messages.push(Message { key: key.to_owned(), text, line }),
        Value::Members(members) => {
            let is_remark = |name: &str| REMARKS.split_whitespace().any(|remark| remark == name);
            let is_text = |(name, value): &(String, Value)| {
                TEXTS.contains(&&**name) && value.text().is_some()
            };
            let is_message = !key.is_empty()
                && members.iter().filter(|member| is_text(member)).count() == 1
                && members.iter().all(|member| is_text(member) || is_remark(&member.0));
            for (name, value) in members {
                match () {
                    // Flutter and MediaWiki describe their messages under such names.
                    _ if name.starts_with('@')
                        || name == "$schema"
                        || is_message && is_remark(&name) => {}
                    _ if is_message => flatten(value, key, messages)?,
                    _ if key.is_empty() => flatten(value, &name, messages)?,
                    _ => flatten(value, &format!("{key}.{name}"), messages)?,
                }
            }
        }
        Value::Other => {}
    }
    Ok(())
}
