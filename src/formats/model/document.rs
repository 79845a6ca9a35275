//! A document in one language: its running text, one paragraph a line.
//!
//! The reader of a document format adds text to the open paragraph, and says where it ends. Software
//! strings and subtitles are documents too, whose paragraphs have keys or times to be paired by.

use std::ops::Range;

use crate::Result;
use crate::formats::io::cells::Cells;
use crate::formats::io::decode::Text;
use crate::formats::io::limits;
use crate::text::tidy;

/// Adds the running text of marked-up text to a document.
pub type ReadMarkup = fn(&mut Document, &str);

/// A document that has been read.
#[derive(Debug, Default)]
pub struct Document {
    pub text: String,
    pub encoding: Option<&'static str>,
    /// Clauses that the user should read, such as one on a guessed encoding.
    pub remarks: Vec<String>,
    /// The paragraph that a reader is gathering.
    pub paragraph: String,
    /// For each page, the byte of `text` at which it starts. It is empty where there are no pages.
    pub page_starts: Vec<usize>,
    /// The rows of all its tables, whose text is in `text` too.
    pub rows: Vec<Cells>,
    pub pairing: Pairing,
}

/// What tells which of its text a translation's text belongs to.
#[derive(Debug, Default)]
pub enum Pairing {
    /// Nothing but the text, so sentences must be aligned.
    #[default]
    Content,
    Keys(Vec<Message>),
    Times(Vec<Utterance>),
}

/// A string of a program.
#[derive(Debug)]
pub struct Message {
    pub key: String,
    pub text: String,
    pub line: u32,
}

/// A sentence of subtitles.
#[derive(Clone, Debug)]
pub struct Utterance {
    pub seconds: Range<f64>,
    pub text: String,
    pub line: u32,
}

impl Document {
    /// Decodes all of `text` and lets `read` take the markup out of it.
    pub fn from_text(text: Text, read: ReadMarkup) -> Result<Self> {
        Self::parsed(text, |text| {
            let mut document = Self::default();
            read(&mut document, text);
            document.end_paragraph();
            Ok(document)
        })
    }

    /// Decodes all of `text` and lets `parse` make a document of it.
    pub fn parsed(mut text: Text, parse: impl FnOnce(&str) -> Result<Self>) -> Result<Self> {
        let mut document = parse(text.whole()?)?;
        document.remarks.extend(text.encoding_warning());
        Ok(Self { encoding: Some(text.encoding()), ..document })
    }

    /// The document of a file of strings. Those that are empty are dropped.
    pub fn of_messages(mut messages: Vec<Message>) -> Self {
        messages.iter_mut().for_each(|message| message.text = tidy(&message.text).into());
        messages.retain(|message| !message.text.is_empty());
        let text = messages.iter().flat_map(|message| [&*message.text, "\n"]).collect();
        Self { text, pairing: Pairing::Keys(messages), ..Self::default() }
    }

    /// Adds the paragraph that was gathered to the text, unless it is empty.
    pub fn end_paragraph(&mut self) {
        const LIGATURES: [(char, &str); 7] = [
            ('ﬀ', "ff"),
            ('ﬁ', "fi"),
            ('ﬂ', "fl"),
            ('ﬃ', "ffi"),
            ('ﬄ', "ffl"),
            ('ﬅ', "st"),
            ('ﬆ', "st"),
        ];
        // In UTF-8 they all begin with this byte.
        if self.paragraph.as_bytes().contains(&0xef) {
            for (ligature, letters) in LIGATURES {
                self.paragraph = self.paragraph.replace(ligature, letters);
            }
        }
        let paragraph = tidy(&self.paragraph);
        if !paragraph.is_empty() {
            self.text.push_str(&paragraph);
            self.text.push('\n');
        }
        self.paragraph.clear();
    }

    /// Notes that a page starts here, be it within a paragraph.
    pub fn start_page(&mut self) {
        let start = self.text.len() + tidy(&self.paragraph).len();
        self.page_starts.push(start.max(self.page_starts.last().copied().unwrap_or(0)));
    }

    pub fn start_row(&mut self) {
        let mut row = Cells::default();
        row.line = self.rows.len() as u32 + 1;
        self.rows.push(row);
    }

    /// Adds the text from the byte `start` on to the last row, as its next cell.
    pub fn end_cell(&mut self, start: usize) {
        if let Some(row) = self.rows.last_mut() {
            row.push(&self.text[start..]);
        }
    }

    pub fn check_size(&self) -> Result<()> {
        match self.text.len() + self.paragraph.len() > limits::WHOLE {
            true => Err(limits::too_long("the text", limits::WHOLE)),
            false => Ok(()),
        }
    }
}
