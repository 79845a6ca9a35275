//! A document in one language: its running text, one paragraph a line.
//!
//! The reader of a document format adds text to the open paragraph, and says where it ends.

use crate::Result;
use crate::formats::io::decode::Text;
use crate::text::tidy;

/// Adds the running text of marked-up text to a document.
pub type ReadMarkup = fn(&mut Document, &str);

/// A document that has been read.
#[derive(Debug, Default)]
pub struct Document {
    pub text: String,
    pub encoding: Option<&'static str>,
    /// What the user should know of its encoding.
    pub encoding_warning: Option<String>,
    /// The paragraph that a reader is gathering.
    pub paragraph: String,
    /// For each page, the byte of `text` at which it starts. It is empty where there are no pages.
    pub page_starts: Vec<usize>,
}

impl Document {
    /// Decodes all of `text` and lets `read` take the markup out of it.
    pub fn from_text(mut text: Text, read: ReadMarkup) -> Result<Self> {
        let mut document = Self::default();
        read(&mut document, text.whole()?);
        document.end_paragraph();
        Ok(Self {
            encoding: Some(text.encoding()),
            encoding_warning: text.encoding_warning(),
            ..document
        })
    }

    /// Adds the paragraph that was gathered to the text, unless it is empty.
    pub fn end_paragraph(&mut self) {
        let paragraph = tidy(&self.paragraph);
        if !paragraph.is_empty() {
            self.text.push_str(&paragraph);
            self.text.push('\n');
        }
        self.paragraph.clear();
    }
}
