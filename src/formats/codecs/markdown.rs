//! Reads the running text of Markdown, without code blocks, front matter or pictures.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::html;
use crate::formats::model::document::Document;
use crate::formats::model::format::{Reader, Reading};

pub const READER: Reader =
    Reader { name: "Markdown", extensions: &["md", "markdown"], reading: Reading::Markup(read) };

pub fn read(document: &mut Document, text: &str) {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_HEADING_ATTRIBUTES
        | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let (mut is_hidden, mut html) = (false, String::new());
    for event in Parser::new_ext(text, options) {
        match event {
            Event::Start(Tag::CodeBlock(_) | Tag::MetadataBlock(_) | Tag::Image { .. }) => {
                is_hidden = true
            }
            Event::End(TagEnd::CodeBlock | TagEnd::MetadataBlock(_) | TagEnd::Image) => {
                is_hidden = false
            }
            Event::Text(text) | Event::Code(text) if !is_hidden => {
                document.paragraph.push_str(&text)
            }
            Event::SoftBreak | Event::HardBreak => document.paragraph.push(' '),
            Event::InlineHtml(tag) if tag.starts_with("<br") => document.paragraph.push(' '),
            Event::Html(part) => html.push_str(&part),
            Event::End(TagEnd::HtmlBlock) => {
                html::read(document, &std::mem::take(&mut html));
                document.end_paragraph();
            }
            Event::Start(Tag::List(_) | Tag::Paragraph)
            | Event::End(
                TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::Item | TagEnd::TableCell,
            ) => document.end_paragraph(),
            _ => {}
        }
    }
}
