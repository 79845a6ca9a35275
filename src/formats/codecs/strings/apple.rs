//! Apple's `.strings` files: `"key" = "text";`

use super::Scanner;
use crate::Result;
use crate::formats::model::document::{Document, Message};
use crate::formats::model::format::{Reader, Reading};

pub const READER: Reader = Reader {
    name: "Apple strings",
    extensions: &["strings"],
    reading: Reading::Paired { recognises: |head| head.extension == "strings", read },
};

fn read(text: &str) -> Result<Document> {
    let (mut scanner, mut messages) = (Scanner::new(text), Vec::new());
    let string = |scanner: &mut Scanner<'_>| match scanner.quoted()? {
        Some(text) => Ok(text),
        None => scanner.bare_word().map(str::to_owned),
    };
    loop {
        scanner.skip_blanks();
        if scanner.rest.is_empty() {
            return Ok(Document::of_messages(messages));
        }
        let (line, key) = (scanner.line, string(&mut scanner)?);
        // A key that stands alone is its own text.
        let text = if scanner.take('=') { string(&mut scanner)? } else { key.clone() };
        scanner.expect(';')?;
        messages.push(Message { key, text, line });
    }
}
