//! Sets a lexicon as a printed dictionary: run-on entries in columns, under their initial letters.

use std::collections::BTreeSet;
use std::io::Write;

use foldhash::HashMap;
use icu_normalizer::DecomposingNormalizerBorrowed;

use super::MARK;
use crate::Result;
use crate::formats::common::ids::homograph_numbers;
use crate::formats::io::xml::Escaped;
use crate::formats::model::entry::{
    Entry, Example, Lexicon, OwnFields, PART_OF_SPEECH_TEXT, Sense, Term,
};
use crate::text::{Gender, Lang, is_unspaced};

const STYLE: &str = include_str!("style.css");

struct Page<'a> {
    out: &'a mut dyn Write,
    from: Lang,
    to: Lang,
    /// The place of the first entry with each headword, which a cross-reference links to.
    places: HashMap<&'a str, usize>,
}

pub fn write(out: &mut dyn Write, lexicon: &Lexicon) -> Result<()> {
    let (from, to, title) = (lexicon.from, lexicon.to, Escaped(&lexicon.title));
    let [from_name, to_name] = [from, to].map(|language| Escaped(&language.name()).to_string());
    let (headwords, pairs) = (lexicon.entries.len(), lexicon.pair_count());
    let letters = initial_letters(lexicon);
    let link = |letter: &char| format!(r##"<a href="#letter-{letter}">{letter}</a>"##);
    let index: Vec<_> = letters.iter().flatten().map(link).collect();
    writeln!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
{MARK}
<meta name="viewport" content="width=device-width"/>
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<header><h1 dir="auto">{title}</h1><p>{from_name} – {to_name} · Headwords: {headwords} · Translations: {pairs}</p>
<nav>{}</nav></header>
<main>"#,
        index.join(" ")
    )?;
    let places = lexicon.entries.iter().enumerate().rev();
    let mut page = Page {
        out,
        from,
        to,
        places: places.map(|(at, entry)| (&*entry.headword.text, at)).collect(),
    };
    for (at, (entry, homograph)) in
        lexicon.entries.iter().zip(homograph_numbers(lexicon)).enumerate()
    {
        if let Some(letter) = letters[at] {
            writeln!(page.out, r#"<h2 id="letter-{letter}">{letter}</h2>"#)?;
        }
        page.entry(entry, at, homograph)?;
    }
    Ok(writeln!(page.out, "</main>\n{}</body>\n</html>", abbreviations(lexicon))?)
}

/// For each entry, the letter whose section it opens, if it opens one.
///
/// An accented initial stays under its base letter, unless the alphabet has sorted it elsewhere,
/// as Swedish does with Å. Scripts that have no alphabet get no sections.
fn initial_letters(lexicon: &Lexicon) -> Vec<Option<char>> {
    let (mut seen, mut current) = (BTreeSet::new(), None);
    let section = |entry: &Entry| {
        let first =
            entry.headword.text.chars().next().filter(|&c| c.is_alphabetic() && !is_unspaced(c))?;
        let letter = first.to_uppercase().next()?;
        let base =
            DecomposingNormalizerBorrowed::new_nfd().normalize_iter([letter].into_iter()).next()?;
        if current == Some(base) || current == Some(letter) {
            return None;
        }
        let letter = [base, letter].into_iter().find(|&letter| seen.insert(letter))?;
        current = Some(letter);
        current
    };
    lexicon.entries.iter().map(section).collect()
}

/// The key to the abbreviations that the entries use.
fn abbreviations(lexicon: &Lexicon) -> String {
    let terms = lexicon.rows().flat_map(|row| {
        row.translation.map(|found| &found.term).into_iter().chain([&row.entry.headword])
    });
    let genders: BTreeSet<_> = terms.clone().filter_map(|term| term.gender).collect();
    let classes: BTreeSet<_> = terms.filter_map(|term| term.part_of_speech).collect();
    let classes = classes.iter().map(|class| (class.abbreviation(), class.name()));
    let all =
        classes.chain(genders.iter().map(|&gender| (gender_abbreviation(gender), gender.name())));
    let keys: Vec<_> = all
        .filter(|(short, name)| short != name)
        .map(|(short, name)| format!("<i>{short}</i> {name}"))
        .collect();
    if keys.is_empty() {
        String::new()
    } else {
        format!("<footer>{}</footer>\n", keys.join(" · "))
    }
}

/// On a page that has *n.* for a noun, the neuter needs another letter.
fn gender_abbreviation(gender: Gender) -> &'static str {
    if gender == Gender::Neuter { "nt." } else { gender.abbreviation() }
}

impl Page<'_> {
    fn entry(&mut self, entry: &Entry, at: usize, homograph: Option<usize>) -> Result<()> {
        let (headword, from) = (&entry.headword, self.from);
        write!(self.out, r#"<p class="entry" id="e{at}" dir="auto">"#)?;
        write!(self.out, r#"<span class="term{}">"#, status_class(headword))?;
        write!(
            self.out,
            r#"<bdi class="headword" lang="{from}">{}</bdi>"#,
            Escaped(&headword.text)
        )?;
        if let Some(number) = homograph {
            write!(self.out, r#"<sup class="homograph">{number}</sup>"#)?;
        }
        self.term_values(headword, from, true)?;
        write!(self.out, "</span>")?;
        let mut gap = " ";
        for sense in &entry.senses {
            // The number of an entry's only sense says nothing.
            let is_numbered = sense.number.is_some() && entry.senses.len() > 1;
            write!(self.out, r#"{}<span class="sense">"#, if is_numbered { " " } else { gap })?;
            match sense.number {
                Some(number) if is_numbered => {
                    write!(self.out, r#"<span class="number">{number}</span>&#160;"#)?
                }
                Some(number) => {
                    write!(self.out, r#"<span class="number" hidden="hidden">{number}</span>"#)?
                }
                None => {}
            }
            self.sense(sense, headword)?;
            write!(self.out, "</span>")?;
            gap = if sense.all_examples().next().is_some() { " | " } else { "; " };
        }
        let references: Vec<_> = entry.references.iter().collect();
        for related in references.chunk_by(|a, b| a.relation == b.relation) {
            let relation = related[0].relation;
            write!(self.out, r#" →&#160;<span class="name">{}</span>"#, relation.label())?;
            for (count, reference) in related.iter().enumerate() {
                let link =
                    self.places.get(&*reference.headword).map(|at| format!(r##" href="#e{at}""##));
                let (gap, name, text) = (
                    if count == 0 { " " } else { ", " },
                    relation.name(),
                    Escaped(&reference.headword),
                );
                write!(
                    self.out,
                    r#"{gap}<a class="reference" rel="{name}"{}><bdi lang="{from}">{text}</bdi></a>"#,
                    link.unwrap_or_default()
                )?;
            }
        }
        Ok(writeln!(self.out, "</p>")?)
    }

    fn sense(&mut self, sense: &Sense, headword: &Term) -> Result<()> {
        let (from, to) = (self.from, self.to);
        self.value(["", " "], "subject", from, &sense.subject)?;
        self.value(["(", ") "], "label", from, &sense.label)?;
        let is_translated = !sense.translations.is_empty();
        self.value(
            ["", if is_translated { ": " } else { "" }],
            "definition",
            from,
            &sense.definition,
        )?;
        let mut gap = "";
        for translation in &sense.translations {
            let term = &translation.term;
            write!(self.out, r#"{gap}<span class="pair{}">"#, status_class(term))?;
            write!(self.out, r#"<bdi class="target" lang="{to}">{}</bdi>"#, Escaped(&term.text))?;
            self.term_values(term, to, term.part_of_speech != headword.part_of_speech)?;
            translation.examples.iter().try_for_each(|example| self.example(example))?;
            write!(self.out, "</span>")?;
            gap = if translation.examples.is_empty() { ", " } else { " | " };
        }
        self.value([" (", ")"], "target_definition", to, &sense.target_definition)?;
        sense.examples.iter().try_for_each(|example| self.example(example))?;
        self.value([" [", "]"], "note", from, &sense.note)?;
        self.own_fields(&sense.fields)?;
        self.value([" ‹", "›"], "source", from, &sense.source)
    }

    /// A translation's part of speech is shown only where it differs from the headword's.
    fn term_values(&mut self, term: &Term, language: Lang, shows_class: bool) -> Result<()> {
        if let Some(class) = term.part_of_speech {
            let (gap, hidden) =
                if shows_class { ("&#160;", "") } else { ("", r#" hidden="hidden""#) };
            write!(
                self.out,
                r#"{gap}<abbr class="pos" title="{}"{hidden}>{}</abbr>"#,
                class.name(),
                class.abbreviation()
            )?;
        }
        self.value(
            [" ", ""],
            "pos",
            language,
            term.fields.get(PART_OF_SPEECH_TEXT).map_or("", String::as_str),
        )?;
        if let Some(gender) = term.gender {
            write!(
                self.out,
                r#"&#160;<abbr class="gender" title="{}">{}</abbr>"#,
                gender.name(),
                gender_abbreviation(gender)
            )?;
        }
        let abbreviation = std::slice::from_ref(&term.abbreviation);
        let mut gap = " (";
        for (class, name, texts) in [
            ("forms", "", &term.inflected_forms[..]),
            ("variants", "also", &term.variants),
            ("abbreviation", "abbr.", abbreviation),
        ] {
            for (at, text) in texts.iter().filter(|text| !text.is_empty()).enumerate() {
                write!(self.out, "{}", if at == 0 { gap } else { ", " })?;
                if at == 0 && !name.is_empty() {
                    write!(self.out, r#"<span class="name">{name}</span> "#)?;
                }
                self.value(["", ""], class, language, text)?;
                gap = "; ";
            }
        }
        write!(self.out, "{}", if gap == " (" { "" } else { ")" })?;
        if let Some(status) = term.status {
            write!(self.out, r#" <span class="status">{}</span>"#, status.label())?;
        }
        self.value([" [", "]"], "note", language, &term.note)?;
        self.own_fields(&term.fields)
    }

    fn example(&mut self, example: &Example) -> Result<()> {
        write!(self.out, r#" <span class="example">◇"#)?;
        self.value(["&#160;", ""], "sentence", self.from, &example.source)?;
        self.value([" ", ""], "translated", self.to, &example.target)?;
        self.own_fields(&example.fields)?;
        self.value([" ‹", "›"], "source", self.from, &example.origin)?;
        Ok(write!(self.out, "</span>")?)
    }

    fn own_fields(&mut self, fields: &OwnFields) -> Result<()> {
        for (name, value) in fields.iter().filter(|(name, _)| *name != PART_OF_SPEECH_TEXT) {
            let (name, value) = (Escaped(name), Escaped(value));
            write!(
                self.out,
                r#" [<bdi class="name">{name}:</bdi> <bdi class="field" title="{name}">{value}</bdi>]"#
            )?;
        }
        Ok(())
    }

    /// Writes a text between two pieces of punctuation, unless it is empty.
    fn value(
        &mut self,
        [before, after]: [&str; 2],
        class: &str,
        language: Lang,
        text: &str,
    ) -> Result<()> {
        if !text.is_empty() {
            write!(
                self.out,
                r#"{before}<bdi class="{class}" lang="{language}">{}</bdi>{after}"#,
                Escaped(text)
            )?;
        }
        Ok(())
    }
}

/// A second class for a term that has a status, with the space before it.
fn status_class(term: &Term) -> String {
    term.status.map(|status| format!(" {status}")).unwrap_or_default()
}
