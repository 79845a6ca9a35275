//! Reads the running text of RTF, with its footnotes and tables. Hidden and deleted text, pictures,
//! running heads, comments and the instructions of fields are left out.

use encoding_rs::{Encoding, WINDOWS_1252};
use foldhash::HashMap;

use crate::formats::io::decode::{encoding_named, unmarked_utf16};
use crate::formats::io::limits;
use crate::formats::model::document::Document;
use crate::formats::model::format::{Reader, Reading};
use crate::{Error, Progress, Result};

pub const READER: Reader = Reader {
    name: "RTF",
    extensions: &["rtf"],
    reading: Reading::BinaryDocument { recognises, read },
};

/// The groups that hold no running text, beside those that `\*` marks.
const SKIPPED: &str = "colortbl stylesheet info pict object objdata header headerl headerr headerf \
                       footer footerl footerr footerf fldinst listtable listoverridetable listtext \
                       pntext revtbl annotation nonshppict shprslt xe tc txe sp nonesttables";

/// A text editor may have saved it again with a byte-order mark, and even as UTF-16 with or without one.
fn without_mark(bytes: &[u8]) -> std::borrow::Cow<'_, [u8]> {
    match Encoding::for_bom(bytes)
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_utf16(&bytes[..bytes.len().min(64)]))
    {
        Some(encoding) => encoding.decode(bytes).0.into_owned().into_bytes().into(),
        None => bytes.into(),
    }
}

fn recognises(head: &[u8]) -> bool {
    without_mark(&head[..head.len().min(64)]).trim_ascii_start().starts_with(b"{\\rtf")
}

/// What a group inherits from the one around it.
#[derive(Clone, Copy, Default)]
struct Group {
    is_skipped: bool,
    is_hidden: bool,
    is_deleted: bool,
    is_font_table: bool,
    is_footnote: bool,
    font: Option<i32>,
    /// How many characters follow `\u` for readers that know no Unicode.
    fallbacks: u8,
}

#[derive(Default)]
struct Parser {
    document: Document,
    group: Group,
    outer: Vec<Group>,
    code_page: Option<&'static Encoding>,
    default_font: Option<i32>,
    font_encodings: HashMap<Option<i32>, &'static Encoding>,
    /// Bytes and UTF-16 units that wait to be decoded, as one character may take several.
    bytes: Vec<u8>,
    units: Vec<u16>,
    /// Fallback characters that are still to be passed over.
    fallbacks: u8,
    /// The paragraph that a footnote interrupts.
    interrupted: String,
    cell_start: usize,
    is_in_row: bool,
    is_in_table: bool,
}

fn read(bytes: Vec<u8>, _: &Progress) -> Result<Document> {
    let bytes = without_mark(&bytes);
    // RTF should be ASCII. Other bytes are in its code page, unless they are all valid UTF-8.
    let is_utf8 = str::from_utf8(&bytes).is_ok();
    let mut parser =
        Parser { group: Group { fallbacks: 1, ..Group::default() }, ..Parser::default() };
    let mut rest = bytes.trim_ascii_start();
    while let Some((&byte, after)) = rest.split_first() {
        let whole = std::mem::replace(&mut rest, after);
        match byte {
            b'{' => parser.open()?,
            b'}' if parser.outer.len() <= 1 => {
                parser.end_paragraph();
                return Ok(parser.document);
            }
            b'}' => parser.close(),
            b'\\' => rest = parser.control(rest),
            b'\r' | b'\n' => {}
            0x80.. if is_utf8 => {
                let length = whole.iter().take_while(|byte| !byte.is_ascii()).count();
                parser.text(&String::from_utf8_lossy(&whole[..length]));
                rest = &whole[length..];
            }
            _ => parser.byte(byte),
        }
    }
    Err(Error::new("the RTF ends inside a group, so it was cut short")
        .with_remedy("Copy or save it again."))
}

impl Parser {
    fn is_shown(&self) -> bool {
        let Group { is_skipped, is_hidden, is_deleted, is_font_table, .. } = self.group;
        !(is_skipped || is_hidden || is_deleted || is_font_table)
    }

    fn byte(&mut self, byte: u8) {
        if self.fallbacks > 0 {
            self.fallbacks -= 1;
        } else if self.is_shown() {
            if !self.units.is_empty() {
                self.flush();
            }
            self.bytes.push(byte);
        }
    }

    fn text(&mut self, text: &str) {
        self.flush();
        if self.is_shown() {
            self.document.paragraph.push_str(text);
        }
    }

    fn flush(&mut self) {
        let of_font = self.font_encodings.get(&self.group.font.or(self.default_font)).copied();
        let encoding = of_font.or(self.code_page).unwrap_or(WINDOWS_1252);
        let paragraph = &mut self.document.paragraph;
        paragraph.push_str(&encoding.decode_without_bom_handling(&self.bytes).0);
        paragraph.extend(char::decode_utf16(self.units.drain(..)).filter_map(Result::ok));
        self.bytes.clear();
    }

    fn end_paragraph(&mut self) {
        self.flush();
        self.document.end_paragraph();
    }

    fn open(&mut self) -> Result<()> {
        self.flush();
        self.outer.push(self.group);
        if self.outer.len() > limits::DEPTH {
            return Err(limits::too_deep("groups"));
        }
        Ok(())
    }

    fn close(&mut self) {
        self.flush();
        let outer = self.outer.pop().unwrap_or_default();
        if self.group.is_footnote && !outer.is_footnote {
            self.document.end_paragraph();
            self.document.paragraph = std::mem::take(&mut self.interrupted);
        }
        (self.group, self.fallbacks) = (outer, 0);
    }

    /// Takes the control word or symbol after a backslash, and gives what follows it.
    fn control<'a>(&mut self, rest: &'a [u8]) -> &'a [u8] {
        let (word, rest) =
            rest.split_at(rest.iter().take_while(|it| it.is_ascii_alphabetic()).count());
        if word.is_empty() {
            return self.symbol(rest);
        }
        let sign = usize::from(rest.starts_with(b"-"));
        let digits = rest[sign..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let (number, rest) = rest.split_at(if digits == 0 { 0 } else { sign + digits });
        let number: Option<i32> = String::from_utf8_lossy(number).parse().ok();
        let rest = rest.strip_prefix(b" ").unwrap_or(rest);
        if word == b"bin" {
            return rest.get(number.unwrap_or(0).max(0) as usize..).unwrap_or_default();
        }
        self.word(&String::from_utf8_lossy(word), number);
        rest
    }

    fn symbol<'a>(&mut self, rest: &'a [u8]) -> &'a [u8] {
        let Some((&symbol, rest)) = rest.split_first() else { return rest };
        match symbol {
            b'\'' => {
                let digits = rest.get(..2).and_then(|digits| str::from_utf8(digits).ok());
                if let Some(byte) = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
                    self.byte(byte);
                    return &rest[2..];
                }
            }
            // Text boxes and footnotes are marked as optional too.
            b'*' if rest.starts_with(b"\\shpinst") || rest.starts_with(b"\\footnote") => {}
            b'*' => self.group.is_skipped = true,
            b'\\' | b'{' | b'}' => self.byte(symbol),
            b'~' => self.text(" "),
            b'_' => self.text("-"),
            b'\r' | b'\n' => self.word("par", None),
            _ => {}
        }
        rest
    }

    fn word(&mut self, word: &str, number: Option<i32>) {
        if word == "u" {
            if !self.bytes.is_empty() {
                self.flush();
            }
            // The number is a signed 16-bit one.
            self.units.extend(number.filter(|_| self.is_shown()).map(|unit| unit as u16));
            self.fallbacks = self.group.fallbacks;
            return;
        }
        self.flush();
        self.fallbacks = 0;
        let is_on = number != Some(0);
        match word {
            _ if self.group.is_skipped => {}
            "ansicpg" => self.code_page = number.and_then(code_page),
            "mac" => self.code_page = Some(encoding_rs::MACINTOSH),
            "deff" => self.default_font = number,
            "fonttbl" => self.group.is_font_table = true,
            "f" => self.group.font = number,
            "fcharset" | "cpg" => {
                let page =
                    if word == "cpg" { number } else { number.and_then(code_page_of_charset) };
                self.font_encodings
                    .extend(page.and_then(code_page).map(|it| (self.group.font, it)));
            }
            "uc" => self.group.fallbacks = number.unwrap_or(1).clamp(0, 8) as u8,
            "v" => self.group.is_hidden = is_on,
            "deleted" => self.group.is_deleted = is_on,
            "plain" => {
                (self.group.is_hidden, self.group.is_deleted, self.group.font) =
                    (false, false, None)
            }
            "footnote" if !self.group.is_footnote => {
                self.group.is_footnote = true;
                self.interrupted = std::mem::take(&mut self.document.paragraph);
            }
            "pard" => self.is_in_table = false,
            "intbl" => self.is_in_table = true,
            "par" | "sect" | "page" | "nestcell" if self.is_shown() => {
                self.end_paragraph();
                if !self.is_in_table {
                    self.cell_start = self.document.text.len();
                }
            }
            "cell" => {
                self.end_paragraph();
                if !std::mem::replace(&mut self.is_in_row, true) {
                    self.document.start_row();
                }
                self.document.end_cell(self.cell_start);
                self.cell_start = self.document.text.len();
            }
            "row" => self.is_in_row = false,
            "line" | "tab" | "emspace" | "enspace" | "qmspace" => self.text(" "),
            "emdash" => self.text("—"),
            "endash" => self.text("–"),
            "lquote" => self.text("‘"),
            "rquote" => self.text("’"),
            "ldblquote" => self.text("“"),
            "rdblquote" => self.text("”"),
            _ if SKIPPED.split(' ').any(|name| name == word) => self.group.is_skipped = true,
            _ => {}
        }
    }
}

fn code_page(number: i32) -> Option<&'static Encoding> {
    match number {
        874 => Some(encoding_rs::WINDOWS_874),
        10000 => Some(encoding_rs::MACINTOSH),
        65001 => Some(encoding_rs::UTF_8),
        _ => encoding_named(&format!("cp{number}")).ok(),
    }
}

/// The code page of one of Windows's character sets. The default set follows the document's.
fn code_page_of_charset(charset: i32) -> Option<i32> {
    Some(match charset {
        77 => 10000,
        128 => 932,
        129 => 949,
        134 => 936,
        136 => 950,
        161 => 1253,
        162 => 1254,
        163 => 1258,
        177 => 1255,
        178 => 1256,
        186 => 1257,
        204 => 1251,
        222 => 874,
        238 => 1250,
        _ => return None,
    })
}
