//! Turns a stream of bytes into a stream of text: the one place that settles a file's encoding and
//! its line ends.
//!
//! A byte-order mark decides first, then the user's choice, the zero bytes of UTF-16, valid UTF-8,
//! a declaration in the file, and last the code page that `chardetng` detects.

use std::io::{self, BufRead, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::bytes::{Bytes, HEAD};
use super::limits;
use crate::text::Lang;
use crate::{Error, Result};

const NAME_THE_ENCODING: &str = "Save it as UTF-8, or name its encoding: in the Corpus view, or \
                                 with :encoding=windows-1252 after the path.";

/// The encoding that a user or a file calls `label`.
pub fn encoding_named(label: &str) -> Result<&'static Encoding> {
    let label = label.trim().to_ascii_lowercase().replace('_', "-");
    let label = match label.as_str() {
        "cp932" | "shift-jis" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        "macroman" | "mac-roman" => "macintosh",
        label => label,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Error::new(format!("“{label}” is not an encoding"))
            .with_remedy("Use one such as utf-8, utf-16le, windows-1252 or shift_jis.")
    })
}

/// A stream of text, decoded strictly and without a terminal's colour codes. Its lines end in LF
/// or CRLF, whatever the file's do.
pub struct Text {
    source: Box<dyn Read + Send>,
    raw: Vec<u8>,
    /// `None` while everything has been ASCII.
    decoder: Option<Decoder>,
    declared: Option<&'static Encoding>,
    region: Option<&'static str>,
    guessed: bool,
    /// Whether a CR alone ends a line; settled by the beginning.
    ends_in_cr: Option<bool>,
    after_cr: bool,
    /// What may be the start of a colour code that the last chunk cut in two.
    held_back: String,
    has_plain_spaces: bool,
    finished: bool,
    text: String,
    at: usize,
    /// Line ends in the text that has left the buffer.
    dropped_lines: u64,
    /// A place in the buffer, and the line ends between the buffer's start and it.
    counted: (usize, u64),
    since_mark: usize,
}

impl Text {
    /// Starts decoding. `languages` are those expected, which helps to tell code pages apart.
    pub fn new(bytes: Bytes, encoding: Option<&str>, languages: &[Lang]) -> Result<Self> {
        let Bytes { head, rest } = bytes;
        if head.starts_with(b"\xff\xfe\0\0") || head.starts_with(b"\0\0\xfe\xff") {
            return Err(Error::new("it is in UTF-32").with_remedy("Save it as UTF-8."));
        }
        let declared = declared_in(&head);
        let known = (Encoding::for_bom(&head).map(|(encoding, _)| encoding))
            .or(encoding.map(encoding_named).transpose()?)
            .or_else(|| unmarked_utf16(&head))
            .or(declared.filter(|encoding| !encoding.is_ascii_compatible()));
        let mut text = Self {
            source: rest,
            raw: head,
            decoder: known.map(Encoding::new_decoder_with_bom_removal),
            declared,
            region: languages.iter().find_map(region_of),
            guessed: false,
            ends_in_cr: None,
            after_cr: false,
            held_back: String::new(),
            has_plain_spaces: false,
            finished: false,
            text: String::new(),
            at: 0,
            dropped_lines: 0,
            counted: (0, 0),
            since_mark: 0,
        };
        text.fill()?;
        Ok(text)
    }

    /// Text that is decoded already.
    pub fn of_string(text: String) -> Result<Self> {
        let rest = Box::new(io::Cursor::new(text.into_bytes()));
        Self::new(Bytes { head: Vec::new(), rest }, Some("utf-8"), &[])
    }

    /// Reads no-break spaces as plain ones, for a syntax that takes only those for white space.
    pub fn with_plain_spaces(mut self) -> Self {
        self.has_plain_spaces = true;
        self.mend_spaces(self.at);
        self
    }

    /// The text that is decoded and not yet taken: at first, the beginning of the file.
    pub fn ahead(&self) -> &str {
        &self.text[self.at..]
    }

    /// The whole lines of [`Self::ahead`].
    pub fn lines_ahead(&self) -> &str {
        let ahead = self.ahead();
        ahead.rfind('\n').filter(|_| !self.finished).map_or(ahead, |end| &ahead[..end])
    }

    pub fn encoding(&self) -> &'static str {
        self.decoder.as_ref().map_or(UTF_8, Decoder::encoding).name()
    }

    /// What the user should know if the encoding is only a guess.
    pub fn encoding_warning(&self) -> Option<String> {
        self.guessed.then(|| {
            let name = self.encoding();
            format!(
                "it is not UTF-8, and was read as {name}. If its letters look wrong, name its \
                     encoding: in the Corpus view, or with :encoding=NAME after the path"
            )
        })
    }

    /// The line that reading has reached, from 1. It counts, so it is for messages only.
    pub fn line(&self) -> u64 {
        self.line_at(self.at)
    }

    /// Like [`Self::line`], but it counts only what was read since it was last asked.
    pub fn count_lines(&mut self) -> u64 {
        let (from, ends) = self.counted;
        let more = memchr::memchr_iter(b'\n', &self.text.as_bytes()[from..self.at]).count();
        self.counted = (self.at, ends + more as u64);
        1 + self.dropped_lines + ends + more as u64
    }

    fn line_at(&self, at: usize) -> u64 {
        1 + self.dropped_lines
            + memchr::memchr_iter(b'\n', &self.text.as_bytes()[..at]).count() as u64
    }

    /// Starts a piece anew: as a `BufRead`, the stream fails when one grows past the limit.
    pub fn mark(&mut self) {
        self.since_mark = 0;
    }

    /// Passes over everything before the next `byte`, however much that is.
    pub fn skip_to(&mut self, byte: u8) -> Result<()> {
        loop {
            let found = memchr::memchr(byte, &self.text.as_bytes()[self.at..]);
            self.at = found.map_or(self.text.len(), |length| self.at + length);
            if found.is_some() || self.finished {
                return Ok(());
            }
            self.fill()?;
        }
    }

    /// The next line, without its end.
    pub fn next_line(&mut self) -> Result<Option<&str>> {
        let mut searched = 0;
        let (length, taken) = loop {
            let ahead = self.ahead().as_bytes();
            match memchr::memchr(b'\n', &ahead[searched..]) {
                Some(end) => break (searched + end, searched + end + 1),
                None if ahead.len() > limits::PIECE => {
                    return Err(limits::too_long("the line", limits::PIECE).at_line(self.line()));
                }
                None if !self.finished => searched = ahead.len(),
                // Old DOS programs end a file with Ctrl-Z.
                None if ahead.is_empty() || ahead == b"\x1a" => return Ok(None),
                None => break (ahead.len(), ahead.len()),
            }
            self.fill()?;
        };
        let line = &self.text[self.at..self.at + length];
        self.at += taken;
        Ok(Some(line.trim_end_matches('\r')))
    }

    /// All the text that is left.
    pub fn whole(&mut self) -> Result<&str> {
        while !self.finished {
            if self.ahead().len() > limits::WHOLE {
                return Err(limits::too_long("the text", limits::WHOLE));
            }
            self.fill()?;
        }
        Ok(self.ahead())
    }

    /// Drops what was taken, and decodes some more.
    fn fill(&mut self) -> Result<()> {
        let taken = self.text.floor_char_boundary(self.at);
        self.dropped_lines = self.line_at(taken) - 1;
        self.text.drain(..taken);
        self.at -= taken;
        self.counted = (0, 0);
        self.finished = self.source.by_ref().take(HEAD as u64).read_to_end(&mut self.raw)? < HEAD;
        if self.decoder.is_none() && !self.raw.is_ascii() {
            self.settle_encoding()?;
        }

        let start = self.text.len();
        self.text.push_str(&std::mem::take(&mut self.held_back));
        let mut ascii = UTF_8.new_decoder_without_bom_handling();
        let decoder = self.decoder.as_mut().unwrap_or(&mut ascii);
        let room = decoder.max_utf8_buffer_length_without_replacement(self.raw.len());
        self.text.reserve(room.expect("a chunk is small"));
        let (outcome, _) =
            decoder.decode_to_string_without_replacement(&self.raw, &mut self.text, self.finished);
        self.raw.clear();
        self.drop_colour_codes(start);
        self.mend_spaces(start);
        self.mend_line_ends(start);

        let new = &self.text[start..];
        if let Some(at) = memchr::memchr(0, new.as_bytes())
            && (self.guessed || !is_only_padded(new))
        {
            return Err(binary().at_line(self.line_at(start + at)));
        }
        if outcome != DecoderResult::InputEmpty {
            let error = Error::new(format!("some bytes are not valid {}", self.encoding()));
            return Err(error
                .at_line(self.line_at(self.text.len()))
                .with_remedy(NAME_THE_ENCODING));
        }
        Ok(())
    }

    /// Chooses the encoding at the first bytes beyond ASCII. Text that is valid UTF-8 is taken for
    /// it whatever it declares, since editors convert a file and leave its declaration.
    fn settle_encoding(&mut self) -> Result<()> {
        if !self.finished {
            let more = self.source.by_ref().take(HEAD as u64).read_to_end(&mut self.raw)?;
            self.finished = more < HEAD;
        }
        if is_full_of_controls(&self.raw) {
            return Err(binary());
        }
        let (mut valid, mut invalid) = (0, 0);
        for chunk in self.raw.utf8_chunks() {
            valid += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
            invalid += usize::from(!chunk.invalid().is_empty());
        }
        let encoding = match self.declared.filter(|&declared| declared != UTF_8) {
            _ if valid >= 2 * invalid => UTF_8,
            Some(declared) => declared,
            None => {
                self.guessed = true;
                let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
                detector.feed(&self.raw, self.finished);
                detector.guess(self.region.map(str::as_bytes), Utf8Detection::Deny)
            }
        };
        self.decoder = Some(encoding.new_decoder_without_bom_handling());
        Ok(())
    }

    /// Removes `ESC [ 32 m` and its kind, which a program's saved output has around its words.
    fn drop_colour_codes(&mut self, start: usize) {
        const LONGEST: usize = 64;
        let Some(first) = memchr::memchr(0x1b, &self.text.as_bytes()[start..]) else { return };
        let coloured = self.text.split_off(start + first);
        let mut parts = coloured[1..].split('\x1b').peekable();
        while let Some(part) = parts.next() {
            let is_parameter = |c: char| c.is_ascii_digit() || c == ';' || c == ':';
            let rest = part.strip_prefix('[').map(|code| code.trim_start_matches(is_parameter));
            let is_cut = parts.peek().is_none() && !self.finished && part.len() < LONGEST;
            if is_cut && rest.unwrap_or(part).is_empty() {
                self.held_back = format!("\x1b{part}");
            } else if let Some(text) = rest.and_then(|rest| rest.strip_prefix(['m', 'K'])) {
                self.text.push_str(text);
            } else {
                self.text.extend(["\x1b", part]);
            }
        }
    }

    fn mend_spaces(&mut self, start: usize) {
        let new = &self.text[start..];
        if self.has_plain_spaces && memchr::memmem::find(new.as_bytes(), b"\xc2\xa0").is_some() {
            let mended = new.replace('\u{a0}', " ");
            self.text.replace_range(start.., &mended);
        }
    }

    /// Where CR is the file's line end, turns it into LF. Elsewhere a stray CR parts no line,
    /// which would shift one side of a line-aligned pair.
    fn mend_line_ends(&mut self, start: usize) {
        let new = &self.text[start..];
        if self.ends_in_cr.is_none() && new.contains(['\r', '\n']) {
            let alone = |at: &usize| !new[at + 1..].starts_with(['\r', '\n']);
            let crs = memchr::memchr_iter(b'\r', new.as_bytes()).filter(alone).count();
            self.ends_in_cr = Some(crs > memchr::memchr_iter(b'\n', new.as_bytes()).count());
        }
        if self.ends_in_cr == Some(true) {
            let rest = new.strip_prefix('\n').filter(|_| self.after_cr).unwrap_or(new);
            let mended = rest.replace("\r\n", "\n").replace('\r', "\n");
            self.after_cr = new.ends_with('\r');
            self.text.replace_range(start.., &mended);
        }
    }
}

impl BufRead for Text {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.at == self.text.len() && !self.finished {
            if self.since_mark > limits::PIECE {
                return Err(io::Error::other(limits::too_long("the element", limits::PIECE)));
            }
            self.fill().map_err(io::Error::other)?;
        }
        Ok(&self.text.as_bytes()[self.at..])
    }

    #[inline]
    fn consume(&mut self, length: usize) {
        self.at += length;
        self.since_mark += length;
    }
}

impl Read for Text {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}

fn binary() -> Error {
    Error::new("it is a binary file, not text").with_remedy("Save or export it as plain text.")
}

fn is_full_of_controls(bytes: &[u8]) -> bool {
    let controls = bytes.iter().filter(|byte| matches!(byte, 0..9 | 14..26)).count();
    controls > 2 && controls * 20 > bytes.len()
}

/// Whether its zero bytes only trail its texts, as a database's export leaves them. Within a word
/// they are a stretch of UTF-16, or damage.
fn is_only_padded(text: &str) -> bool {
    !is_full_of_controls(text.as_bytes())
        && !text.split('\0').skip(1).any(|after| after.starts_with(char::is_alphanumeric))
}

/// UTF-16 with no mark shows in the zero bytes of its spaces, digits and Latin letters.
pub fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    memchr::memchr(0, head)?;
    let count = |zero: usize| {
        let ascii = |unit: &&[u8]| unit[zero] == 0 && matches!(unit[1 - zero], 9..=13 | 32..127);
        head.chunks_exact(2).filter(ascii).count()
    };
    let (big, little) = (count(0), count(1));
    let clear =
        big.max(little) * 100 > head.len() && big.max(little) > (8 * big.min(little)).max(1);
    clear.then_some(if big > little { UTF_16BE } else { UTF_16LE })
}

/// The encoding that an XML declaration, an HTML or PO header or a `coding:` comment names.
fn declared_in(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&head[..head.len().min(4096)]).to_ascii_lowercase();
    let first_line = head.lines().next()?;
    let (_, after) = match head.trim_start().as_bytes() {
        [b'<', b'?', ..] if first_line.contains("encoding") => first_line.split_once("encoding"),
        [b'#', ..] if first_line.contains("coding:") => first_line.split_once("coding"),
        [b'<' | b'#' | b'm', ..] => head.split_once("charset"),
        _ => None,
    }?;
    let label = after.trim_start_matches([' ', '=', ':', '"', '\'']);
    let label = label.split(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_').next()?;
    // A declaration that could be read as ASCII is not in UTF-16.
    encoding_named(label).ok().filter(|&found| found != UTF_16LE && found != UTF_16BE)
}

/// A top-level domain whose usual code page writes the language, as the detector wants its hint.
/// Western languages give none, so that the other language of a pair decides.
fn region_of(language: &Lang) -> Option<&'static str> {
    Some(match language.primary() {
        "cs" | "sk" | "hr" | "ro" | "bs" => "cz",
        "pl" | "hu" | "sl" => "pl",
        "ru" | "uk" | "be" | "bg" | "mk" | "kk" => "ru",
        "lt" | "lv" => "lv",
        "ar" | "fa" | "ur" => "eg",
        "el" => "gr",
        "he" => "il",
        "tr" | "az" => "tr",
        "th" => "th",
        "vi" => "vn",
        "ja" => "jp",
        "ko" => "kr",
        "zh" if matches!(language.as_str(), "zh-TW" | "zh-HK" | "zh-Hant") => "tw",
        "zh" => "cn",
        _ => return None,
    })
}
