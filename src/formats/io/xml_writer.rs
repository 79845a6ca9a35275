//! Writes indented XML, with all text escaped and empty attributes left out.

use std::io::Write;

use super::xml::{DECLARATION, Escaped};
use crate::Result;

/// Names with their values.
pub type Attributes<'a> = &'a [(&'a str, &'a str)];

/// A document while it is written.
pub struct XmlWriter<'a> {
    out: &'a mut dyn Write,
    /// The elements that are open, the outermost first.
    open: Vec<&'static str>,
}

impl<'a> XmlWriter<'a> {
    /// Writes the XML declaration.
    pub fn new(out: &'a mut dyn Write) -> Result<Self> {
        writeln!(out, "{DECLARATION}")?;
        Ok(Self { out, open: Vec::new() })
    }

    /// Starts an element that holds other elements.
    pub fn open(&mut self, name: &'static str, attributes: Attributes<'_>) -> Result<()> {
        self.start_tag(name, attributes)?;
        self.open.push(name);
        Ok(writeln!(self.out, ">")?)
    }

    /// Ends the innermost open element.
    pub fn close(&mut self) -> Result<()> {
        let name = self.open.pop().expect("an element is open");
        Ok(writeln!(self.out, "{:indent$}</{name}>", "", indent = 2 * self.open.len())?)
    }

    /// Ends all open elements.
    pub fn finish(mut self) -> Result<()> {
        (0..self.open.len()).try_for_each(|_| self.close())
    }

    /// Writes an element that holds text, or nothing if the text is empty.
    pub fn text(&mut self, name: &str, attributes: Attributes<'_>, text: &str) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        self.markup(name, attributes, Escaped(text))
    }

    /// Writes an element whose content is escaped already.
    pub fn markup(
        &mut self,
        name: &str,
        attributes: Attributes<'_>,
        content: impl std::fmt::Display,
    ) -> Result<()> {
        self.start_tag(name, attributes)?;
        Ok(writeln!(self.out, ">{content}</{name}>")?)
    }

    /// Writes an element that has only attributes.
    pub fn empty(&mut self, name: &str, attributes: Attributes<'_>) -> Result<()> {
        self.start_tag(name, attributes)?;
        Ok(writeln!(self.out, "/>")?)
    }

    fn start_tag(&mut self, name: &str, attributes: Attributes<'_>) -> Result<()> {
        write!(self.out, "{:indent$}<{name}", "", indent = 2 * self.open.len())?;
        for (name, value) in attributes.iter().filter(|(_, value)| !value.is_empty()) {
            if value.contains(['\n', '\t']) {
                // A parser would turn these into spaces if they stood as they are.
                let value = Escaped(value).to_string().replace('\n', "&#10;").replace('\t', "&#9;");
                write!(self.out, r#" {name}="{value}""#)?;
            } else {
                write!(self.out, r#" {name}="{}""#, Escaped(value))?;
            }
        }
        Ok(())
    }
}
