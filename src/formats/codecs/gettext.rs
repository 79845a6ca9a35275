//! Message catalogues of gettext: PO and its compiled form, MO.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use crate::formats::common::plural_forms::form_for_one;
use crate::formats::io::decode::{Text, encoding_named};
use crate::formats::io::limits;
use crate::formats::model::format::{Head, Reader, Reading};
use crate::formats::model::language_names;
use crate::formats::model::unit::{Column, Role, Units};
use crate::text::Lang;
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

/// What a catalogue's header says of its messages.
#[derive(Default)]
struct Catalogue {
    /// The index of the plural form for one thing.
    singular: usize,
    charset: Option<&'static Encoding>,
}

impl Catalogue {
    /// Emits a message, whose plural forms NUL parts. The first names the languages if it is the header.
    fn emit(&mut self, source: &str, target: &str, units: &mut Units<'_>) -> Result<()> {
        if units.found.columns.is_empty() {
            let header = if source.is_empty() { target } else { "" };
            for (name, key, role) in
                [("msgid", "X-Source-Language", Role::Source), ("msgstr", "Language", Role::Target)]
            {
                let language = language_of(field(header, key));
                units.add_column(Column { name: name.to_owned(), language, role })?;
            }
            self.singular = form_for_one(field(header, "Plural-Forms"));
            self.charset = charset(header);
        }
        if !source.is_empty() {
            let mut forms = target.split('\0');
            let first = forms.clone().next().unwrap_or_default();
            units.unit.push(0, source);
            units.unit.push(1, forms.nth(self.singular).unwrap_or(first));
        }
        units.emit()
    }
}

fn charset(header: &str) -> Option<&'static Encoding> {
    encoding_named(field(header, "Content-Type").rsplit('=').next()?).ok()
}

/// Reads a locale such as `pt_BR`, `de_DE.UTF-8` or `sr@latin`, or a language's name.
fn language_of(locale: &str) -> Option<Lang> {
    let (locale, modifier) = locale.split_once('@').unwrap_or((locale, ""));
    let tag = locale.split('.').next()?;
    let (primary, region) = tag.split_at(tag.find(['_', '-']).unwrap_or(tag.len()));
    let script = match &*modifier.to_ascii_lowercase() {
        "latin" | "latn" | "ijekavianlatin" => "-Latn",
        "cyrillic" | "cyrl" => "-Cyrl",
        _ => "",
    };
    language_names::whole(tag, &[])
        .filter(|_| script.is_empty())
        .or_else(|| format!("{primary}{script}{region}").parse().ok())
}

#[derive(Default)]
struct Message {
    /// The source, the translation, and whatever else is being read.
    texts: [String; 3],
    current: Option<usize>,
    is_fuzzy: bool,
    has_source: bool,
    has_target: bool,
    catalogue: Catalogue,
}

impl Message {
    fn finish(&mut self, units: &mut Units<'_>) -> Result<()> {
        let Self { texts: [source, target, _], is_fuzzy, catalogue, .. } = std::mem::take(self);
        self.catalogue = catalogue;
        if is_fuzzy && !source.is_empty() {
            units.skip("fuzzy translations");
            return Ok(());
        }
        self.catalogue.emit(&source, &target, units)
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
            _ if keyword.starts_with("msgstr[") => {
                self.texts[1].push('\0');
                Some(1)
            }
            _ => None,
        };
        let field = field.ok_or_else(|| malformed("a line is out of place in a PO file"))?;
        self.current = Some(field);
        self.has_source |= field == 0;
        self.has_target |= keyword.starts_with("msgstr");
        unquote(string, self.catalogue.charset, &mut self.texts[field])?;
        if self.texts[field].len() > limits::PIECE {
            return Err(limits::too_long("the message", limits::PIECE));
        }
        Ok(())
    }
}

fn malformed(cause: &str) -> Error {
    Error::new(cause).with_remedy("Mend it there, or export the catalogue again.")
}

fn unquote(string: &str, charset: Option<&'static Encoding>, out: &mut String) -> Result<()> {
    let unclosed = || malformed("a string lacks a quotation mark");
    let inner = string.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let mut rest = inner.ok_or_else(unclosed)?;
    while let Some((plain, escape)) = rest.split_once('\\') {
        out.push_str(plain);
        let (mut bytes, mut next) = (Vec::new(), Some(escape));
        while let Some((byte, after)) = next.and_then(escaped_byte) {
            bytes.push(byte);
            (rest, next) = (after, after.strip_prefix('\\'));
        }
        if !bytes.is_empty() {
            match str::from_utf8(&bytes) {
                Ok(text) => out.push_str(text),
                Err(_) => {
                    let charset =
                        charset.filter(|&charset| charset != UTF_8).unwrap_or(WINDOWS_1252);
                    out.push_str(&charset.decode_without_bom_handling(&bytes).0);
                }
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

/// The byte that an octal or hexadecimal escape at the start of `text` stands for, and the rest.
fn escaped_byte(text: &str) -> Option<(u8, &str)> {
    let (text, radix, most) = text.strip_prefix('x').map_or((text, 8, 3), |digits| (digits, 16, 2));
    let digits = text.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
    Some((u8::from_str_radix(&text[..digits], radix).ok()?, &text[digits..]))
}

/// Reads PO. A message with plurals gives its form for one; fuzzy and obsolete ones are skipped.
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

/// A compiled catalogue: tables of lengths and offsets, in either byte order.
struct Compiled<'a>(&'a [u8]);

impl Compiled<'_> {
    // Where the header keeps each count and each table's offset.
    const REVISION: usize = 4;
    const COUNT: usize = 8;
    const TABLES: [usize; 2] = [12, 16];
    const SEGMENT_TABLE: usize = 32;
    const DEPENDENT_COUNT: usize = 36;
    const DEPENDENT_TABLES: [usize; 2] = [40, 44];

    fn number(&self, at: usize) -> Option<usize> {
        let four = *self.0.get(at..)?.first_chunk()?;
        Some(if self.0[0] == 0xde { u32::from_le_bytes(four) } else { u32::from_be_bytes(four) }
            as usize)
    }

    fn string(&self, table: usize, index: usize) -> Option<&[u8]> {
        let at = self.number(table)?.checked_add(index.checked_mul(8)?)?;
        self.0.get(self.number(at.checked_add(4)?)?..)?.get(..self.number(at)?)
    }

    /// A string that holds macros such as `<PRIu64>`, which the system fills in. It is stored as
    /// pieces of text, each followed by the number of a macro.
    fn dependent_string(&self, table: usize, index: usize) -> Option<Vec<u8>> {
        const MOST_PIECES: usize = 100;
        let at = self.number(self.number(table)?.checked_add(index.checked_mul(4)?)?)?;
        let (mut rest, mut string) = (self.0.get(self.number(at)?..)?, Vec::new());
        for piece in 0..MOST_PIECES {
            let text;
            (text, rest) = rest.split_at_checked(self.number(at + 4 + 8 * piece)?)?;
            string.extend(text);
            match self.number(at + 8 + 8 * piece)? {
                0xffff_ffff => return Some(string.strip_suffix(&[0]).unwrap_or(&string).to_vec()),
                // A macro ends a placeholder, and its fourth letter is the conversion: `%<PRIu64>`.
                segment => string.extend(self.string(Self::SEGMENT_TABLE, segment)?.get(3)),
            }
        }
        None
    }
}

fn read_mo(bytes: &[u8], encoding: Option<&str>, units: &mut Units<'_>) -> Result<()> {
    let damaged = || malformed("the catalogue is damaged or cut short");
    let (file, mut catalogue) = (Compiled(bytes), Catalogue::default());
    let count = file.number(Compiled::COUNT).ok_or_else(damaged)?;
    let dependent = match file.number(Compiled::REVISION).ok_or_else(damaged)? & 0xffff {
        0 => 0,
        _ => file.number(Compiled::DEPENDENT_COUNT).ok_or_else(damaged)?,
    };
    let mut encoding = encoding.map(encoding_named).transpose()?;
    let mut total = 0;
    for index in 0..count.saturating_add(dependent) {
        let place = || format!("message {}", index + 1);
        let strings = match index.checked_sub(count) {
            None => Compiled::TABLES.map(|table| file.string(table, index).map(<[u8]>::to_vec)),
            Some(index) => {
                Compiled::DEPENDENT_TABLES.map(|table| file.dependent_string(table, index))
            }
        };
        let [Some(source), Some(target)] = strings else { return Err(damaged().at(place())) };
        // Strings that overlap could make a small file endless.
        total += source.len() + target.len();
        if total > 2 * bytes.len() {
            return Err(damaged().at(place()));
        }
        let encoding = *encoding
            .get_or_insert_with(|| charset(&String::from_utf8_lossy(&target)).unwrap_or(UTF_8));
        units.found.encoding = Some(encoding.name());
        let [source, target] = [&source, &target].map(|bytes| {
            let invalid = || malformed(&format!("some bytes are not valid {}", encoding.name()));
            (encoding.decode_without_bom_handling_and_without_replacement(bytes))
                .ok_or_else(|| invalid().at(place()))
        });
        // A context ends in U+0004, and NUL parts the plural forms.
        let source = source?;
        let singular = source.split('\0').next().and_then(|first| first.rsplit('\u{4}').next());
        catalogue.emit(singular.unwrap_or_default(), &target?, units)?;
    }
    Ok(())
}
