//! The files in which programs keep their strings. Each has one language, and gives messages with
//! keys, by which they are paired with those of another file.
//!
//! A plural form has a key of its own, such as `files#one`.

pub mod android;
pub mod apple;
pub mod json;
pub mod properties;
pub mod qt;

use crate::{Error, Result};

/// A place in the text of a file.
struct Scanner<'a> {
    rest: &'a str,
    line: u32,
}

impl<'a> Scanner<'a> {
    fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        self.line =
            self.line.saturating_add(memchr::memchr_iter(b'\n', taken.as_bytes()).count() as u32);
        taken
    }

    /// Passes over white space and comments in the style of C.
    fn skip_blanks(&mut self) {
        loop {
            self.advance(self.rest.len() - self.rest.trim_start().len());
            let end = match self.rest.get(..2) {
                Some("//") => self.rest.find('\n'),
                Some("/*") => self.rest.find("*/").map(|end| end + 2),
                _ => return,
            };
            self.advance(end.unwrap_or(self.rest.len()));
        }
    }

    /// Takes `sign` if it comes next.
    fn take(&mut self, sign: char) -> bool {
        self.skip_blanks();
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, sign: char) -> Result<()> {
        if self.take(sign) {
            Ok(())
        } else {
            Err(self.malformed(&format!("“{sign}” is missing")))
        }
    }

    /// Takes a string in double quotation marks, if one comes next.
    fn quoted(&mut self) -> Result<Option<String>> {
        if !self.take('"') {
            return Ok(None);
        }
        let mut is_escaped = false;
        let end = self.rest.bytes().position(|byte| {
            let was_escaped = std::mem::replace(&mut is_escaped, false);
            is_escaped = byte == b'\\' && !was_escaped;
            byte == b'"' && !was_escaped
        });
        let end = end.ok_or_else(|| self.malformed("a string lacks its closing quotation mark"))?;
        Ok(Some(unescape(&self.advance(end + 1)[..end])))
    }

    /// Takes a number, a truth value or a key with no quotation marks.
    fn bare_word(&mut self) -> Result<&'a str> {
        self.skip_blanks();
        let is_part = |c: char| c.is_alphanumeric() || "_.+-$".contains(c);
        match self.rest.len() - self.rest.trim_start_matches(is_part).len() {
            0 => Err(self.malformed("a key or a text is missing")),
            length => Ok(self.advance(length)),
        }
    }

    fn malformed(&self, cause: &str) -> Error {
        let cause =
            if self.rest.is_empty() { "the file ends early, so it was cut short" } else { cause };
        Error::new(cause)
            .at_line(self.line.into())
            .with_remedy("Mend it there, or export it again.")
    }
}

/// Resolves the escapes that all these formats share: `\n`, `\u00e4`, and a backslash before a sign.
fn unescape(text: &str) -> String {
    let (mut units, mut rest) = (Vec::<u16>::new(), text);
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let digits = escape.strip_prefix(['u', 'U']).and_then(|digits| digits.get(..4));
        let mut signs = escape.chars();
        match (digits.and_then(|digits| u16::from_str_radix(digits, 16).ok()), signs.next()) {
            (Some(unit), _) => {
                units.push(unit);
                signs.nth(3);
            }
            (_, Some('n' | 'r' | 't' | 'f' | 'b')) => units.push(b' '.into()),
            (_, Some(sign)) => units.extend(&*sign.encode_utf16(&mut [0; 2])),
            (_, None) => {}
        }
        rest = signs.as_str();
    }
    String::from_utf16_lossy(&units) + rest
}
