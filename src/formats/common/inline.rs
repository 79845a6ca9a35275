//! The text of a TMX or XLIFF segment without its inline codes.

use crate::formats::io::xml::Node;
use crate::text::is_unspaced;

/// Text being gathered from a segment.
#[derive(Default)]
pub struct Segment {
    pub text: String,
    /// A placeholder of unknown meaning came last. Between two letters it parts words.
    after_placeholder: bool,
}

impl Segment {
    pub fn of(node: &Node) -> String {
        let mut segment = Self::default();
        segment.push_content(node);
        segment.text
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.after_placeholder = false;
    }

    pub fn push_text(&mut self, text: &str) {
        let is_letter = |c: char| c.is_alphanumeric() && !is_unspaced(c);
        if self.after_placeholder && self.text.ends_with(is_letter) && text.starts_with(is_letter) {
            self.text.push(' ');
        }
        self.after_placeholder &= text.is_empty();
        self.text.push_str(text);
    }

    pub fn push_placeholder(&mut self) {
        self.after_placeholder = true;
    }

    fn push_content(&mut self, node: &Node) {
        self.push_text(&node.head);
        for child in &node.children {
            self.push_element(child);
            self.push_text(&child.tail);
        }
    }

    pub fn push_element(&mut self, node: &Node) {
        let get = |name| node.tag.get(name);
        match node.name() {
            "bpt" | "ept" | "ph" | "it" | "ut" | "x" | "bx" | "ex" | "sc" | "ec" | "sm" | "em" => {
                let code =
                    [&node.head[..], &get("equiv-text"), &get("equiv"), &get("disp")].concat();
                let kind = [get("type"), get("ctype"), get("subType")].concat().to_lowercase();
                let breaks = ["lb", "pb", "br", "tab", "break", "return", "nbsp"];
                if breaks.iter().any(|name| kind.rsplit([':', '-']).next() == Some(name))
                    || is_break(&code)
                {
                    self.push_text(" ");
                } else if code.is_empty() && matches!(node.name(), "ph" | "x") {
                    self.after_placeholder = true;
                }
            }
            "cp" => self.push_text(" "),
            "sub" => {}
            // A tracked deletion, as Trados and memoQ keep it.
            "mrk" if matches!(&*get("mtype"), "x-sdl-deleted" | "x-mq-tc-del") => {}
            _ => self.push_content(node),
        }
    }
}

/// Whether native code stands for a line break, a tab or the edge of a block.
fn is_break(code: &str) -> bool {
    const NAMES: [&str; 18] = [
        "n",
        "r",
        "t",
        "br",
        "p",
        "li",
        "td",
        "tr",
        "div",
        "hr",
        "tab",
        "par",
        "line",
        "cell",
        "nbsp",
        "break",
        "softreturn",
        "cr",
    ];
    let code = code.to_lowercase();
    let names_a_break = code.split(['<', '\\', '&']).skip(1).any(|after| {
        let mut words =
            after.trim_start_matches('/').split(|c: char| !c.is_alphanumeric() && c != ':');
        words.next().and_then(|name| name.rsplit(':').next()).is_some_and(|name| {
            // Single letters are escapes such as \n, but as tags they are Word's runs.
            NAMES.contains(&name) && (name.len() > 1 || name == "p" || !code.contains('<'))
        })
    });
    names_a_break || !code.is_empty() && code.trim().is_empty()
}
