//! Reads the running text of an HTML page. Block elements end a paragraph, and scripts, styles and
//! ruby readings are left out.

use html5gum::{DefaultEmitter, Token, Tokenizer};

use crate::formats::model::document::Document;
use crate::formats::model::format::{Reader, Reading};

pub const READER: Reader =
    Reader { name: "HTML", extensions: &["html", "htm", "xhtml"], reading: Reading::Markup(read) };

pub fn read(document: &mut Document, text: &str) {
    const HIDDEN: &str = "script style template noscript svg iframe rt rp";
    const BLOCKS: &str = "p div li dt dd td th tr h1 h2 h3 h4 h5 h6 title caption figcaption \
            blockquote pre ul ol table section article header footer nav main aside hr option \
            summary button address legend body";
    let is_among =
        |names: &str, name: &[u8]| names.split(' ').any(|known| known.as_bytes() == name);
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let mut hidden_by: Option<Vec<u8>> = None;
    for Ok(token) in Tokenizer::new_with_emitter(text, emitter) {
        match (token, &hidden_by) {
            (Token::EndTag(tag), Some(name)) if tag.name[..] == name[..] => hidden_by = None,
            (_, Some(_)) => {}
            (Token::StartTag(tag), _) if is_among(HIDDEN, &tag.name) && !tag.self_closing => {
                hidden_by = Some(tag.name.to_vec())
            }
            (Token::StartTag(tag), _) if tag.name[..] == *b"br" => document.paragraph.push(' '),
            (Token::StartTag(tag), _) if is_among(BLOCKS, &tag.name) => document.end_paragraph(),
            (Token::EndTag(tag), _) if is_among(BLOCKS, &tag.name) => document.end_paragraph(),
            (Token::String(text), _) => {
                document.paragraph.push_str(&String::from_utf8_lossy(&text))
            }
            _ => {}
        }
    }
}
