//! The Ding dictionaries: `Rad {n}; Fahrrad {n} | Räder {pl} :: bike; bicycle | bikes`.

use crate::Result;
use crate::formats::io::decode::Text;
use crate::formats::model::detail::Scope;
use crate::formats::model::unit::{Role, Units};

pub fn read(text: &mut Text, units: &mut Units<'_>) -> Result<()> {
    let columns = [units.column("", Role::Source)?, units.column("", Role::Target)?];
    while let Some(line) = text.next_line()? {
        if line.starts_with('#') || line.trim().is_empty() {
            continue;
        }
        let Some((left, right)) = line.split_once("::") else {
            units.skip("lines with no ::");
            continue;
        };
        if left.matches('|').count() != right.matches('|').count() {
            units.skip("lines whose sides have different numbers of parts");
            continue;
        }
        for parts in left.split('|').zip(right.split('|')) {
            for (column, part) in columns.into_iter().zip(<[_; 2]>::from(parts)) {
                without_notes(part).split(';').for_each(|term| units.unit.push(column, term));
            }
            units.unit.record(Scope::Row, "pos", part_of_speech(parts.0));
            units.emit()?;
        }
    }
    Ok(())
}

/// Drops what stands in brackets of any kind, and abbreviations between slashes.
fn without_notes(part: &str) -> String {
    let mut closers = Vec::new();
    let mut plain = String::new();
    for c in part.chars() {
        match "{[(<".find(c) {
            Some(at) => closers.push(['}', ']', ')', '>'][at]),
            None if closers.last() == Some(&c) => drop(closers.pop()),
            None if closers.is_empty() => plain.push(c),
            None => {}
        }
    }
    let plain = if closers.is_empty() { plain } else { part.to_owned() }.replace(';', " ; ");
    let is_abbreviation =
        |word: &str| word.len() > 2 && word.starts_with('/') && word.ends_with('/');
    plain.split(' ').filter(|word| !is_abbreviation(word)).collect::<Vec<_>>().join(" ")
}

fn part_of_speech(part: &str) -> &'static str {
    match part.split(['{', '}']).nth(1) {
        Some("m" | "f" | "n" | "pl") => "noun",
        Some("v" | "vt" | "vi" | "vr") => "verb",
        Some("adj") => "adjective",
        Some("adv") => "adverb",
        _ => "",
    }
}
