//! Reads the running text of an HTML or XHTML page. Block elements end a paragraph. Scripts, styles,
//! ruby readings and hidden elements are left out.

use std::sync::LazyLock;

use html5gum::{DefaultEmitter, Token, Tokenizer};
use regex::Regex;

use crate::formats::io::limits;
use crate::formats::model::document::Document;
use crate::formats::model::format::{Reader, Reading};

pub const READER: Reader =
    Reader { name: "HTML", extensions: &["html", "htm", "xhtml"], reading: Reading::Markup(read) };

const HIDDEN: &str = "script style template noscript svg iframe rt rp annotation";
const BLOCKS: &str = "p div li dt dd td th tr h1 h2 h3 h4 h5 h6 title caption figcaption \
                      blockquote pre ul ol table section article header footer nav main aside hr \
                      option summary button address legend body";
/// Elements that have no end tag, and those whose end tag the next of their kind implies.
const VOID: &str = "area base br col embed hr img input link meta param source track wbr";
const SIBLINGS: &str = "p li dt dd td th tr option rt rp";

/// In XHTML `<script/>` is a whole element, while a parser of HTML would take all the rest for code.
static EMPTY_RAW_ELEMENT: LazyLock<Regex> = LazyLock::new(|| {
    let names = "script|style|title|textarea|iframe|noscript|noembed|noframes|xmp";
    Regex::new(&format!(r"(?i-u)<(?:{names})(?u:\s[^<>]*)?/>")).expect("a valid pattern")
});

fn is_among(names: &str, name: &[u8]) -> bool {
    names.split(' ').any(|known| known.as_bytes() == name)
}

pub fn read(document: &mut Document, text: &str) {
    read_without(document, text, "");
}

/// Also leaves out the elements that `unwanted` names, with spaces between them.
pub fn read_without(document: &mut Document, text: &str, unwanted: &str) {
    let text = EMPTY_RAW_ELEMENT.replace_all(text, "");
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    // The open elements, and how many of them lie outside the outermost hidden one.
    let (mut open, mut hidden_at) = (Vec::<Vec<u8>>::new(), None::<usize>);
    for Ok(token) in Tokenizer::new_with_emitter(&*text, emitter) {
        match token {
            Token::StartTag(tag) => {
                let name = &tag.name[..];
                if is_among(SIBLINGS, name) && open.last().is_some_and(|last| last == name) {
                    open.pop();
                    hidden_at = hidden_at.filter(|&depth| depth < open.len());
                }
                let attribute = |key: &str| {
                    let value = tag.attributes.get(key.as_bytes());
                    value
                        .map(|value| String::from_utf8_lossy(value).replace(' ', "").to_lowercase())
                };
                let hides = |style: String| {
                    style.contains("display:none") || style.contains("visibility:hidden")
                };
                let is_hidden = is_among(HIDDEN, name)
                    || is_among(unwanted, name)
                    || attribute("hidden").is_some_and(|value| value != "until-found")
                    || attribute("style").is_some_and(hides)
                    || attribute("epub:type")
                        .is_some_and(|it| it == "pagebreak" || it == "noteref");
                match name {
                    _ if hidden_at.is_some() || is_hidden => {}
                    b"br" => document.paragraph.push(' '),
                    _ if is_among(BLOCKS, name) => document.end_paragraph(),
                    _ => {}
                }
                if !tag.self_closing && !is_among(VOID, name) {
                    if open.len() == limits::DEPTH && hidden_at.is_none() {
                        // Old pages leave thousands of elements open.
                        open.remove(0);
                    }
                    hidden_at = hidden_at.or(is_hidden.then_some(open.len()));
                    open.extend((open.len() < 2 * limits::DEPTH).then(|| name.to_vec()));
                }
            }
            Token::EndTag(tag) => {
                let was_hidden = hidden_at;
                let depth = open.iter().rposition(|name| name[..] == tag.name[..]);
                open.truncate(depth.unwrap_or(open.len()));
                hidden_at = hidden_at.filter(|&depth| depth < open.len());
                if was_hidden.is_none_or(|depth| open.len() < depth) && is_among(BLOCKS, &tag.name)
                {
                    document.end_paragraph();
                }
            }
            Token::String(text) if hidden_at.is_none() => {
                document.paragraph.push_str(&String::from_utf8_lossy(&text))
            }
            _ => {}
        }
    }
}
