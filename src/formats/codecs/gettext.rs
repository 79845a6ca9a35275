//! Message catalogues of gettext: PO and its compiled form, MO.

use encoding_rs::UTF_8;

use crate::formats::io::decode::{Text, encoding_named};
use crate::formats::io::limits;
use crate::formats::model::format::{Head, Reader, Reading};
use crate::formats::model::languages;
use crate::formats::model::unit::{Column, Role, Units};
use crate::{Error, Result};

pub const PO: Reader = Reader {
    name: "a gettext catalogue",
    extensions: &["po"],
    reading: Reading::Text { recognises: is_po, read: read_po },
};

pub const MO: Reader = Reader {
    name: "a gettext catalogue",
    extensions: &["mo"],
    reading: Reading::Binary { recognises: is_mo, read: read_mo },
};

fn is_po(head: &Head<'_>) -> bool {
    let has_line = |start| head.text.lines().any(|line| line.starts_with(start));
    head.extension == "pot" || has_line("msgid \"") && has_line("msgstr")
}

/// The value of a field in a catalogue's header.
fn field<'a>(header: &'a str, name: &str) -> &'a str {
    header.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':')).unwrap_or("").trim()
}

/// Emits a message. The first one names the languages if it is the header.
fn emit(source: &str, target: &str, units: &mut Units<'_>) -> Result<()> {
    if units.found.columns.is_empty() {
        let header = if source.is_empty() { target } else { "" };
        for (name, key, role) in
            [("msgid", "X-Source-Language", Role::Source), ("msgstr", "Language", Role::Target)]
        {
            let tag = field(header, key).split(['@', '.']).next().unwrap_or_default();
            let language = tag.parse().ok().or_else(|| languages::named(tag, &[]));
            units.add_column(Column { name: name.to_owned(), language, role })?;
        }
    }
    if !source.is_empty() {
        units.unit.push(0, source);
        units.unit.push(1, target);
    }
    units.emit()
}

#[derive(Default)]
struct Message {
    /// The source, the translation, and whatever else is being read.
    texts: [String; 3],
    current: Option<usize>,
    is_fuzzy: bool,
    has_source: bool,
    has_target: bool,
}

impl Message {
    fn finish(&mut self, units: &mut Units<'_>) -> Result<()> {
        let Self { texts: [source, target, _], is_fuzzy, .. } = std::mem::take(self);
        if is_fuzzy && !source.is_empty() {
            units.skip("fuzzy translations");
            return Ok(());
        }
        emit(&source, &target, units)
    }

    fn read_line(&mut self, line: &str, units: &mut Units<'_>) -> Result<()> {
        let (keyword, string) = line.split_at(line.find('"').unwrap_or(line.len()));
        let keyword = keyword.trim();
        if self.has_target && (line.starts_with('#') || matches!(keyword, "msgid" | "msgctxt")) {
            self.finish(units)?;
        }
        if let Some(comment) = line.strip_prefix('#') {
            self.is_fuzzy |= comment.starts_with(',') && comment.contains("fuzzy");
            if comment.starts_with("~ msgid ") {
                self.is_fuzzy = false;
                units.skip("obsolete messages");
            }
            return Ok(());
        }
        let field = match keyword {
            "" => self.current,
            "msgid" => Some(0).filter(|_| !self.has_source),
            "msgstr" | "msgstr[0]" => Some(1).filter(|_| self.has_source),
            "msgctxt" | "msgid_plural" | "domain" => Some(2),
            _ => keyword.starts_with("msgstr[").then_some(2),
        };
        let field = field.ok_or_else(|| malformed("a line is out of place in a PO file"))?;
        self.current = Some(field);
        self.has_source |= field == 0;
        self.has_target |= keyword.starts_with("msgstr");
        unquote(string, &mut self.texts[field])?;
        if self.texts[field].len() > limits::PIECE {
            return Err(limits::too_long("the message", limits::PIECE));
        }
        Ok(())
    }
}

fn malformed(cause: &str) -> Error {
    Error::new(cause).with_remedy("Mend it there, or export the catalogue again.")
}

fn unquote(string: &str, out: &mut String) -> Result<()> {
    let unclosed = || malformed("a string lacks a quotation mark");
    let inner = string.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let mut rest = inner.ok_or_else(unclosed)?;
    while let Some((plain, escape)) = rest.split_once('\\') {
        out.push_str(plain);
        let (mut bytes, mut next) = (Vec::new(), Some(escape));
        while let Some((byte, after)) = next.and_then(octal) {
            bytes.push(byte);
            (rest, next) = (after, after.strip_prefix('\\'));
        }
        if !bytes.is_empty() {
            match str::from_utf8(&bytes) {
                Ok(text) => out.push_str(text),
                Err(_) => out.extend(bytes.into_iter().map(char::from)),
            }
            continue;
        }
        let mut chars = escape.chars();
        out.push(match chars.next().ok_or_else(unclosed)? {
            'n' => '\n',
            't' | 'r' | 'f' | 'v' | 'a' | 'b' => ' ',
            other => other,
        });
        rest = chars.as_str();
    }
    out.push_str(rest);
    Ok(())
}

/// The byte that up to three octal digits at the start of `text` stand for, and what follows them.
fn octal(text: &str) -> Option<(u8, &str)> {
    let digits = text.bytes().take(3).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
    Some((u8::from_str_radix(&text[..digits], 8).ok()?, &text[digits..]))
}

/// Reads PO. A message with plurals gives its singular; fuzzy and obsolete ones are skipped.
fn read_po(text: &mut Text, units: &mut Units<'_>) -> Result<()> {
    let (mut message, mut number) = (Message::default(), 0);
    while let Some(line) = text.next_line()? {
        number += 1;
        if !line.trim().is_empty() {
            message.read_line(line.trim(), units).map_err(|error| error.at_line(number))?;
        }
    }
    if message.has_source && !message.has_target {
        return Err(malformed("the file ends before a msgstr, so it was cut short").at_line(number));
    }
    message.finish(units)
}

fn is_mo(head: &[u8]) -> bool {
    head.starts_with(&[0xde, 0x12, 0x04, 0x95]) || head.starts_with(&[0x95, 0x04, 0x12, 0xde])
}

fn read_mo(bytes: &[u8], encoding: Option<&str>, units: &mut Units<'_>) -> Result<()> {
    let damaged = || malformed("the catalogue is damaged or cut short");
    let number = |at: usize| {
        let four = *bytes.get(at..)?.first_chunk()?;
        Some(if bytes[0] == 0xde { u32::from_le_bytes(four) } else { u32::from_be_bytes(four) }
            as usize)
    };
    let string = |table: usize, index: usize| {
        let at = number(table)?.checked_add(index.checked_mul(8)?)?;
        bytes.get(number(at.checked_add(4)?)?..)?.get(..number(at)?)
    };
    let mut encoding = encoding.map(encoding_named).transpose()?;
    let mut total = 0;
    for index in 0..number(8).ok_or_else(damaged)? {
        let place = || format!("message {}", index + 1);
        let (source, target) =
            string(12, index).zip(string(16, index)).ok_or_else(|| damaged().at(place()))?;
        // Strings that overlap could make a small file endless.
        total += source.len() + target.len();
        if total > 2 * bytes.len() {
            return Err(damaged().at(place()));
        }
        let encoding = *encoding.get_or_insert_with(|| {
            let header = String::from_utf8_lossy(target);
            let label = field(&header, "Content-Type").rsplit('=').next().unwrap_or_default();
            encoding_named(label).unwrap_or(UTF_8)
        });
        units.found.encoding = Some(encoding.name());
        let [source, target] = [source, target].map(|bytes| {
            let invalid = || malformed(&format!("some bytes are not valid {}", encoding.name()));
            (encoding.decode_without_bom_handling_and_without_replacement(bytes))
                .ok_or_else(|| invalid().at(place()))
        });
        // A context ends in U+0004, and NUL parts the plural forms.
        let singular = |text: &str| {
            text.split('\0')
                .next()
                .and_then(|first| first.rsplit('\u{4}').next())
                .unwrap_or("")
                .to_owned()
        };
        emit(&singular(&source?), &singular(&target?), units)?;
    }
    Ok(())
}
