//! XML for all the formats built on it: a stream of elements, small trees, and escaping.
//!
//! No DTD is fetched and no entity that a file defines is expanded.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

use super::decode::Text;
use super::entities::{entity, unescaped};
use super::limits;
use crate::text::tidy;
use crate::{Error, Result};

/// A start tag.
#[derive(Clone, Debug, Default)]
pub struct Tag {
    content: String,
    /// Where its name starts, after any prefix, and ends.
    name: Range<usize>,
}

impl Tag {
    pub fn name(&self) -> &str {
        &self.content[self.name.clone()]
    }

    /// The value of an attribute, or nothing where it is missing.
    pub fn get(&self, name: &str) -> Cow<'_, str> {
        let mut attributes = Attributes::html(&self.content, self.name.end);
        let found = (attributes.with_checks(false).map_while(Result::ok))
            .find(|attribute| attribute.key.0 == name);
        match found.map(|attribute| attribute.value) {
            Some(Cow::Borrowed(value)) => unescaped(value.trim()),
            Some(Cow::Owned(value)) => Cow::Owned(value),
            None => Cow::Borrowed(""),
        }
    }

    /// Its name with its prefix.
    pub fn qualified_name(&self) -> &str {
        &self.content[..self.name.end]
    }

    /// The value of an attribute that has a prefix, whichever that is.
    pub fn prefixed(&self, name: &str) -> Cow<'_, str> {
        let mut attributes = Attributes::html(&self.content, self.name.end);
        let mut keys = attributes.with_checks(false).map_while(Result::ok).map(|found| found.key.0);
        let key = keys.find(|key| key.split_once(':').is_some_and(|(_, local)| local == name));
        key.map_or(Cow::Borrowed(""), |key| self.get(key))
    }

    /// Like [`Self::get`], but with the line breaks that are written as character references.
    pub fn exact(&self, name: &str) -> String {
        let mut attributes = Attributes::new(&self.content, self.name.end);
        let found = attributes
            .with_checks(false)
            .map_while(Result::ok)
            .find(|attribute| attribute.key.0 == name);
        let exact = found.and_then(|attribute| {
            Some(quick_xml::escape::unescape(&attribute.value).ok()?.trim().to_owned())
        });
        exact.unwrap_or_else(|| self.get(name).into_owned())
    }

    /// `xml:lang`, or `lang` as older formats have it.
    pub fn language(&self) -> Cow<'_, str> {
        Some(self.get("xml:lang")).filter(|tag| !tag.is_empty()).unwrap_or_else(|| self.get("lang"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// An element starts; [`Xml::tag`] is its tag.
    Start,
    End,
    Finished,
}

/// A stream of well-formed XML.
pub struct Xml {
    reader: Reader<Text>,
    buffer: Vec<u8>,
    pub tag: Tag,
    depth: usize,
    /// The depth of the entry that is being gathered, whose size is limited as a whole.
    entry: Option<usize>,
    elements: usize,
}

impl Xml {
    pub fn new(text: Text) -> Self {
        let mut reader = Reader::from_reader(text.with_plain_spaces());
        reader.config_mut().expand_empty_elements = true;
        Self { reader, buffer: Vec::new(), tag: Tag::default(), depth: 0, entry: None, elements: 0 }
    }

    pub fn text(&self) -> &Text {
        self.reader.get_ref()
    }

    /// The line that reading has reached, from 1.
    pub fn line(&mut self) -> u32 {
        self.reader.get_mut().count_lines() as u32
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Goes to the next tag, adding the text on the way to `text`.
    pub fn step(&mut self, text: Option<&mut String>) -> Result<Step> {
        self.try_step(text).map_err(|error| error.at_line(self.text().line()))
    }

    fn try_step(&mut self, mut text: Option<&mut String>) -> Result<Step> {
        if self.entry.is_none() {
            self.reader.get_mut().mark();
            self.elements = 0;
        }
        let mut add = |part: &str| text.iter_mut().for_each(|text| text.push_str(part));
        loop {
            self.buffer.clear();
            match self.reader.read_event_into(&mut self.buffer).map_err(malformed)? {
                Event::Start(start) => {
                    let end = start.name().0.len();
                    self.tag.name = end - start.local_name().into_inner().len()..end;
                    self.tag.content.clear();
                    self.tag.content.push_str(&start);
                    (self.depth, self.elements) = (self.depth + 1, self.elements + 1);
                    return self.check_limits().map(|()| Step::Start);
                }
                Event::End(_) => {
                    self.entry = self.entry.filter(|&depth| depth < self.depth);
                    self.depth = self.depth.saturating_sub(1);
                    return Ok(Step::End);
                }
                Event::Text(part) => add(&part),
                Event::CData(part) => add(&part),
                Event::GeneralRef(name) => {
                    let unknown = || {
                        let name: String = name.chars().take(30).collect();
                        Error::new(format!("the entity &{name}; is not one of XML's own"))
                            .with_remedy("Write the character itself in its place.")
                    };
                    add(entity(&name).ok_or_else(unknown)?.encode_utf8(&mut [0; 4]));
                }
                Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                    return Err(Error::new("it defines entities, which are never expanded")
                        .with_remedy("Export it again without them."));
                }
                Event::Eof if self.depth == 0 => return Ok(Step::Finished),
                Event::Eof => {
                    return Err(Error::new("the file ends inside an element, so it was cut short")
                        .with_remedy("Copy or export it again."));
                }
                _ => {}
            }
        }
    }

    fn check_limits(&self) -> Result<()> {
        let cause = if self.depth > limits::DEPTH {
            format!("elements are nested deeper than the limit of {}", limits::DEPTH)
        } else if self.elements > limits::ELEMENTS {
            format!("one entry has more elements than the limit of {}", limits::ELEMENTS)
        } else {
            return Ok(());
        };
        Err(Error::new(cause).with_remedy("Check that the file is what its name says."))
    }

    /// Goes to the next start tag, at any depth. Says whether there is one.
    pub fn next_start(&mut self) -> Result<bool> {
        loop {
            match self.step(None)? {
                Step::End => {}
                step => return Ok(step == Step::Start),
            }
        }
    }

    /// Limits the size of the element that has just started as a whole, as it will be gathered.
    pub fn begin_entry(&mut self) {
        self.entry.get_or_insert(self.depth);
    }

    /// Passes over the text that comes next, however long it is.
    pub fn skip_text(&mut self) -> Result<()> {
        self.reader.get_mut().skip_to(b'<')
    }

    /// Gathers the element that has just started.
    pub fn node(&mut self) -> Result<Node> {
        self.begin_entry();
        let mut node = Node { tag: self.tag.clone(), ..Node::default() };
        loop {
            let text = node.children.last_mut().map_or(&mut node.head, |child| &mut child.tail);
            match self.step(Some(text))? {
                Step::Start => node.children.push(self.node()?),
                _ => return Ok(node),
            }
        }
    }
}

fn malformed(error: quick_xml::Error) -> Error {
    if let quick_xml::Error::Io(error) = &error {
        let ours = error.get_ref().and_then(|inner| inner.downcast_ref::<Error>());
        return ours.cloned().unwrap_or_else(|| Error::new(error));
    }
    let cause: String = error.to_string().chars().take(200).collect();
    Error::new(format!("the XML is malformed or cut short ({})", tidy(&cause)))
        .with_remedy("Mend it there, or export it again.")
}

/// An element with all that is in it.
#[derive(Debug, Default)]
pub struct Node {
    pub tag: Tag,
    /// The text before its first child.
    pub head: String,
    pub children: Vec<Node>,
    /// The text between it and its next sibling.
    pub tail: String,
}

impl Node {
    pub fn name(&self) -> &str {
        self.tag.name()
    }

    /// Its children of one name.
    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> + Clone {
        self.children.iter().filter(move |child| child.name() == name)
    }

    pub fn first(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name() == name)
    }

    /// The outermost elements within it that pass `test`.
    pub fn find(&self, test: &dyn Fn(&Self) -> bool) -> Vec<&Self> {
        let within = |child| if test(child) { vec![child] } else { Self::find(child, test) };
        self.children.iter().flat_map(within).collect()
    }

    /// All its text, untidied.
    fn raw_text(&self) -> String {
        let inner = self.children.iter().flat_map(|child| [child.raw_text(), child.tail.clone()]);
        std::iter::once(self.head.clone()).chain(inner).collect()
    }

    /// Its text with the line breaks and spaces within it.
    pub fn exact_text(&self) -> String {
        self.raw_text().trim().to_owned()
    }

    pub fn text(&self) -> String {
        tidy(&self.raw_text()).into()
    }
}

/// Text that is safe in XML and HTML, in content and in attributes.
pub struct Escaped<'a>(pub &'a str);

/// Whether XML has no way to hold the character.
pub fn is_forbidden(c: char) -> bool {
    c < ' ' && !matches!(c, '\t' | '\n' | '\r') || matches!(c, '\u{fffe}' | '\u{ffff}')
}

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.contains(is_forbidden) {
            return Escaped(&self.0.replace(is_forbidden, " ")).fmt(f);
        }
        f.write_str(&quick_xml::escape::escape(self.0))
    }
}

pub const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// The name of the root element of a file that begins with `head`, if it is XML or HTML.
pub fn root_name(head: &str) -> Option<String> {
    let mut reader = Reader::from_str(head);
    loop {
        match reader.read_event().ok()? {
            Event::Start(start) | Event::Empty(start) => {
                let name = start.name().0.split_whitespace().next()?;
                return name.rsplit(':').next().map(str::to_lowercase);
            }
            Event::Text(text) if !text.trim().is_empty() => return None,
            Event::Eof => return None,
            _ => {}
        }
    }
}
