//! What one heading of a table says of its column: a language, a side, a field or nothing known.

use super::field_names::{Meaning, meaning};
use crate::formats::model::entry::Property;
use crate::formats::model::unit::Role;
use crate::formats::model::{language_names, languages};
use crate::text::{Lang, tidy};

/// No longer cell is a heading.
const LONGEST: usize = 120;

#[derive(Clone, Debug, PartialEq)]
pub enum Heading {
    Language(Lang),
    Side(Role),
    /// A field of the terms in one language, with its name: `German_Def` or `Note (en)`.
    FieldOf(Lang, String),
    /// A language with words after it that are neither a known region nor a known field.
    Qualified(Lang, String),
    /// A column that names the language of its row, or of one side of its row.
    LanguageOf(Role),
    /// Something that tables often have beside their text, such as a note, a number or a score.
    Metadata,
    Unknown,
}

impl Heading {
    pub fn of(cell: &str, expected: &[Lang]) -> Self {
        if cell.len() > LONGEST {
            return Self::Unknown;
        }
        let cell = tidy(cell);
        let key = cell.to_lowercase().replace(['_', '-'], " ");
        match key.trim_matches([':', '*', '#', ' ']) {
            "source" | "src" | "source text" | "source term" | "source segment" | "original"
            | "source string" | "source entry" | "term" | "t term" | "word" | "headword"
            | "msgid" | "quelle" | "quelltext" | "ausgangstext" | "ausgangssegment" | "begriff"
            | "benennung" | "wort" | "terme" | "mot" | "origen" | "término" => {
                Self::Side(Role::Source)
            }
            "target" | "tgt" | "trg" | "target text" | "target term" | "target segment"
            | "target string" | "target entry" | "translation" | "equivalent" | "msgstr"
            | "ziel" | "zieltext" | "zielsegment" | "übersetzung" | "cible" | "traduction"
            | "destino" | "traducción" => Self::Side(Role::Target),
            "source language" | "source lang" | "src lang" | "source locale" | "sourcelang"
            | "ausgangssprache" => Self::LanguageOf(Role::Source),
            "target language" | "target lang" | "tgt lang" | "trg lang" | "target locale"
            | "targetlang" | "zielsprache" => Self::LanguageOf(Role::Target),
            "language" | "lang" | "language code" | "lang code" | "l code" | "locale"
            | "sprache" | "langue" | "idioma" => Self::LanguageOf(Role::Unknown),
            "pos" | "part of speech" | "note" | "notes" | "comment" | "comments" | "sense"
            | "sense label" | "source examples" | "target examples" | "rank" | "score"
            | "confidence" | "count" | "frequency" | "forms" | "status" | "remarks"
            | "definition" | "description" | "context" | "domain" | "segment id" | "entry id"
            | "concept id" | "e id" => Self::Metadata,
            // These head a row's number far more often than Indonesian, Norwegian or Ndebele.
            "id" | "no" | "nr" if !expected.iter().any(|language| language.primary() == key) => {
                Self::Metadata
            }
            _ => Self::of_language(&cell, expected).unwrap_or(Self::Unknown),
        }
    }

    /// Reads `de`, `German (de-CH)`, `Source (en)`, `term_de`, `German synonym 2` and `Note (en)`.
    fn of_language(cell: &str, expected: &[Lang]) -> Option<Self> {
        if let Some(language) = languages::named(cell, expected) {
            return Some(Self::Language(language));
        }
        // The Glossary Converter marks a language's column so.
        let words = language_names::words(cell.strip_prefix(">>L<<").unwrap_or(cell));
        (0..words.len().min(4)).find_map(|start| {
            let found = language_names::at_start(&words[start..], expected)?;
            let others = words[..start].iter().chain(&words[start + found.length..]).copied();
            let rest: Vec<&str> = others.clone().filter(|word| !is_filler(word)).collect();
            // "No." and "ID" are no languages in `Term ID` or `Segment no`.
            let is_number = matches!(&*words[start].to_lowercase(), "id" | "no" | "nr")
                && !expected.contains(&found.language);
            let name = rest.join(" ");
            let is_name = words[start].chars().count() > 3 || found.length > 1;
            match () {
                _ if is_number => None,
                _ if rest.is_empty() => Some(Self::Language(found.language)),
                _ if is_field(&name) => Some(Self::FieldOf(found.language, name)),
                _ if start == 0
                    && is_name
                    && rest.len() <= 3
                    && rest.iter().all(|word| word.starts_with(char::is_uppercase)) =>
                {
                    Some(Self::Qualified(found.language, name))
                }
                _ => None,
            }
        })
    }

    pub fn is_text(&self) -> bool {
        matches!(self, Self::Language(_) | Self::Qualified(..) | Self::Side(_))
    }
}

/// Whether a word beside a language only says that the column holds its text or a synonym.
fn is_filler(word: &str) -> bool {
    const FILLERS: &str = "source target term terms text word sentence segment translation synonym \
                           synonyms syn alt alternative benennung synonyme sinónimo terme";
    let word = word.trim_end_matches(|c: char| c.is_ascii_digit()).to_lowercase();
    word.is_empty() || FILLERS.split_whitespace().any(|filler| filler == word)
}

/// Whether `name` is one of the usual names of a note, a definition or another field.
pub fn is_field(name: &str) -> bool {
    !matches!(meaning(name), Meaning::Property(Property::Own(_)))
}

/// Whether `cell` heads a column of headwords in `language`, or in any if that is not known.
pub fn heads_words(cell: &str, language: Option<Lang>) -> bool {
    match Heading::of(cell, language.as_slice()) {
        Heading::Language(named) | Heading::Qualified(named, _) => {
            language.is_none_or(|wanted| languages::same(named, wanted))
        }
        heading => heading == Heading::Side(Role::Source),
    }
}
