//! Gives the plain text of a software message and its translation.
//!
//! A message in ICU's syntax chooses among texts, as `{n, plural, one {# file} other {# files}}`
//! does. It gives one pair for each choice that both sides have. Accelerator marks go too.

use std::borrow::Cow;

use super::accelerators::without_marks;
use crate::Result;
use crate::text::tidy;

/// Choices within choices, and pairs from one message.
const MOST_DEPTH: usize = 8;
const MOST_CHOICES: usize = 12;

enum Part<'a> {
    Text(&'a str),
    Choice(Vec<Branch<'a>>),
}

struct Branch<'a> {
    selector: &'a str,
    parts: Vec<Part<'a>>,
}

/// Calls `take` with each pair of plain texts that a message and its translation stand for.
pub fn for_each_text(
    texts: [&str; 2],
    mut take: impl FnMut([&str; 2]) -> Result<()>,
) -> Result<()> {
    let mut take = |texts: [&str; 2]| take(without_marks(texts).each_ref().map(|text| &**text));
    let messages = texts.map(parse);
    if messages.iter().all(Option::is_none) {
        return take(texts);
    }
    let selectors = messages.each_ref().map(|message| {
        let mut selectors = Vec::new();
        message.iter().for_each(|parts| gather_selectors(parts, &mut selectors));
        selectors
    });
    // A language with no singular has its one text under "other".
    let is_shared = |selector: &&&str| {
        matches!(**selector, "one" | "other")
            || selectors.iter().all(|side| side.is_empty() || side.contains(selector))
    };
    let mut given: Vec<[Cow<'_, str>; 2]> = Vec::new();
    for selector in selectors[usize::from(selectors[0].is_empty())].iter().filter(is_shared) {
        let pair = [0, 1].map(|side| match &messages[side] {
            Some(parts) => Cow::Owned(tidy(&render(parts, selector)).into_owned()),
            None => Cow::Borrowed(texts[side]),
        });
        if !given.contains(&pair) {
            take([&pair[0], &pair[1]])?;
            given.push(pair);
        }
    }
    Ok(())
}

fn gather_selectors<'a>(parts: &[Part<'a>], selectors: &mut Vec<&'a str>) {
    for part in parts {
        let Part::Choice(branches) = part else { continue };
        for branch in branches {
            if selectors.len() < MOST_CHOICES && !selectors.contains(&branch.selector) {
                selectors.push(branch.selector);
            }
            gather_selectors(&branch.parts, selectors);
        }
    }
}

/// The text where every choice takes the branch of `selector`, or else its last resort.
fn render(parts: &[Part<'_>], selector: &str) -> String {
    let of_part = |part: &Part<'_>| match part {
        Part::Text(text) => text.replace("''", "'"),
        Part::Choice(branches) => {
            let named = |name: &str| branches.iter().find(|branch| branch.selector == name);
            let branch = named(selector).or_else(|| named("other")).or(branches.last());
            branch.map(|branch| render(&branch.parts, selector)).unwrap_or_default()
        }
    };
    parts.iter().map(of_part).collect()
}

/// The parts of a message, if it is well formed and has a choice.
fn parse(mut text: &str) -> Option<Vec<Part<'_>>> {
    if memchr::memchr(b'{', text.as_bytes()).is_none()
        || !(text.contains("plural") || text.contains("select"))
    {
        return None;
    }
    let parts = parse_parts(&mut text, 0)?;
    (text.is_empty() && parts.iter().any(|part| matches!(part, Part::Choice(_)))).then_some(parts)
}

/// Reads up to a closing brace or the end.
fn parse_parts<'a>(rest: &mut &'a str, depth: usize) -> Option<Vec<Part<'a>>> {
    let mut parts = Vec::new();
    loop {
        let (text, after) = rest.split_at(rest.find(['{', '}']).unwrap_or(rest.len()));
        parts.push(Part::Text(text));
        *rest = after;
        let Some(inner) = after.strip_prefix('{') else { return Some(parts) };
        let (opening, _) = inner.split_at(inner.find(['{', '}'])?);
        let mut fields = opening.splitn(3, ',').skip(1);
        match (fields.next().map(str::trim), fields.next()) {
            (Some("plural" | "select" | "selectordinal"), Some(first)) if depth < MOST_DEPTH => {
                *rest = &inner[opening.len() - first.len()..];
                parts.push(Part::Choice(parse_branches(rest, depth + 1)?));
            }
            (kind, _) => {
                // A placeholder, which Angular writes in two pairs of braces.
                let close = if inner.starts_with('{') { "}}" } else { "}" };
                let end = 1 + inner.find(close)? + close.len();
                match after[..end].split_once(',').filter(|_| kind.is_some()) {
                    Some((name, _)) => parts.extend([Part::Text(name), Part::Text("}")]),
                    None => parts.push(Part::Text(&after[..end])),
                }
                *rest = &after[end..];
            }
        }
    }
}

fn parse_branches<'a>(rest: &mut &'a str, depth: usize) -> Option<Vec<Branch<'a>>> {
    let mut branches = Vec::new();
    loop {
        if let Some(after) = rest.trim_start().strip_prefix('}') {
            *rest = after;
            return (!branches.is_empty()).then_some(branches);
        }
        let (before, inner) = rest.split_once('{')?;
        // An offset may come before the first selector.
        let selector = before.split_whitespace().next_back()?;
        *rest = inner;
        let parts = parse_parts(rest, depth)?;
        *rest = rest.strip_prefix('}')?;
        branches.push(Branch { selector: if selector == "=1" { "one" } else { selector }, parts });
    }
}
