//! Writes TEI Lex-0.

use std::io::Write;

use foldhash::{HashMap, HashSet};

use super::{FIELD, FIELD_DECLARATION, PRODUCER, STORED_ID};
use crate::Result;
use crate::formats::common::ids::{homograph_numbers, text_of};
use crate::formats::io::xml::Escaped;
use crate::formats::io::xml_writer::XmlWriter;
use crate::formats::model::detail::Structure;
use crate::formats::model::entry::{Entry, Example, Id, Lexicon, Property, Relation, Sense, Term};
use crate::formats::model::losses::Losses;

struct Tei<'a> {
    xml: XmlWriter<'a>,
    lexicon: &'a Lexicon,
    /// The `xml:id` of the first entry with each headword, which a cross-reference points to.
    entry_ids: HashMap<&'a str, String>,
    stored_ids: HashSet<Id>,
}

pub fn write(out: &mut dyn Write, lexicon: &Lexicon, _: &mut Losses) -> Result<()> {
    let xml = XmlWriter::new(out)?;
    let mut tei =
        Tei { xml, lexicon, entry_ids: HashMap::default(), stored_ids: HashSet::default() };
    let numbered = (1..).zip(&lexicon.entries);
    let ids: Vec<_> = numbered
        .map(|(number, entry): (usize, _)| tei.xml_id(entry.id, format!("e{number}")))
        .collect();
    for (entry, id) in lexicon.entries.iter().zip(&ids) {
        tei.entry_ids.entry(&entry.headword.text).or_insert_with(|| id.clone());
    }
    tei.header()?;
    for ((entry, id), homograph) in lexicon.entries.iter().zip(&ids).zip(homograph_numbers(lexicon))
    {
        tei.entry(entry, id, homograph)?;
    }
    tei.xml.finish()
}

impl Tei<'_> {
    /// The stored id, if there is one and it is still free.
    fn xml_id(&mut self, stored: Option<Id>, otherwise: String) -> String {
        let free = stored.filter(|&id| self.stored_ids.insert(id));
        free.map_or(otherwise, |id| format!("{STORED_ID}{id}"))
    }

    fn header(&mut self) -> Result<()> {
        let (xml, lexicon) = (&mut self.xml, self.lexicon);
        xml.open("TEI", &[("xmlns", "http://www.tei-c.org/ns/1.0"), ("type", "lex-0")])?;
        xml.open("teiHeader", &[])?;
        xml.open("fileDesc", &[])?;
        xml.markup("titleStmt", &[], format_args!("<title>{}</title>", Escaped(&lexicon.title)))?;
        xml.markup(
            "publicationStmt",
            &[],
            r#"<publisher/><availability status="unknown"><p/></availability>"#,
        )?;
        xml.open("notesStmt", &[])?;
        xml.text("note", &[("type", "producer")], PRODUCER)?;
        for field in &lexicon.fields {
            xml.text("note", &[("type", FIELD_DECLARATION)], &field.declaration())?;
        }
        xml.close()?;
        xml.close()?;
        xml.open("profileDesc", &[])?;
        xml.open("langUsage", &[])?;
        for (language, role) in [(lexicon.from, "sourceLanguage"), (lexicon.to, "targetLanguage")] {
            xml.text(
                "language",
                &[("ident", language.as_str()), ("role", role)],
                &language.name(),
            )?;
        }
        (0..3).try_for_each(|_| xml.close())?;
        xml.open("text", &[])?;
        xml.open("body", &[])
    }

    fn entry(&mut self, entry: &Entry, id: &str, homograph: Option<usize>) -> Result<()> {
        let language = ("xml:lang", self.lexicon.from.as_str());
        self.xml.open("entry", &[("xml:id", id), language, ("n", &text_of(homograph))])?;
        self.term(&entry.headword, "lemma")?;
        if !id.starts_with(STORED_ID) {
            self.field(Structure::EntryId.name(), &text_of(entry.id))?;
        }
        for (place, sense) in (1..).zip(&entry.senses) {
            let id = self.xml_id(sense.id, format!("s{place}.{id}"));
            self.sense(sense, &id)?;
        }
        for reference in &entry.references {
            let kind = match reference.relation {
                Relation::SeeAlso => "related",
                Relation::Synonym => "synonymy",
                Relation::Antonym => "antonymy",
                Relation::Broader => "hypernymy",
                Relation::Narrower => "hyponymy",
            };
            let target = self.entry_ids.get(&*reference.headword).map(|id| format!("#{id}"));
            self.xml.open("xr", &[("type", kind)])?;
            self.xml.text(
                "ref",
                &[("type", "entry"), ("target", &text_of(target))],
                &reference.headword,
            )?;
            self.xml.close()?;
        }
        self.xml.close()
    }

    fn sense(&mut self, sense: &Sense, id: &str) -> Result<()> {
        let Lexicon { from, to, .. } = self.lexicon;
        self.xml.open("sense", &[("xml:id", id), ("n", &text_of(sense.number))])?;
        for (property, value) in sense.values() {
            match property {
                Property::Label => self.xml.text("usg", &[("type", "hint")], &value)?,
                Property::Subject => self.xml.text("usg", &[("type", "domain")], &value)?,
                Property::Definition => {
                    self.xml.text("def", &[("xml:lang", from.as_str())], &value)?
                }
                Property::TargetDefinition => {
                    self.xml.text("def", &[("xml:lang", to.as_str())], &value)?
                }
                Property::Source => self.xml.text("note", &[("type", "source")], &value)?,
                Property::Note => self.xml.text("note", &[], &value)?,
                _ => self.field(property.name(), &value)?,
            }
        }
        self.field(Structure::Concept.name(), &sense.concept)?;
        for translation in &sense.translations {
            let id = self.xml_id(translation.id, String::new());
            let attributes =
                [("type", "translationEquivalent"), ("xml:lang", to.as_str()), ("xml:id", &id)];
            self.xml.open("cit", &attributes)?;
            self.term(&translation.term, "")?;
            self.xml.close()?;
            translation.examples.iter().try_for_each(|example| self.example(example, ""))?;
        }
        sense.examples.iter().try_for_each(|example| self.example(example, &format!("#{id}")))?;
        self.xml.close()
    }

    fn term(&mut self, term: &Term, kind: &str) -> Result<()> {
        self.form(&term.text, kind)?;
        term.variants.iter().try_for_each(|text| self.form(text, "variant"))?;
        self.form(&term.abbreviation, "abbreviation")?;
        term.inflected_forms.iter().try_for_each(|text| self.form(text, "inflected"))?;
        if term.part_of_speech.is_some() || term.gender.is_some() {
            self.xml.open("gramGrp", &[])?;
            if let Some(value) = term.part_of_speech {
                self.xml.text("gram", &[("norm", value.label()), ("type", "pos")], value.name())?;
            }
            if let Some(value) = term.gender {
                self.xml.text(
                    "gram",
                    &[("norm", value.label()), ("type", "gender")],
                    value.name(),
                )?;
            }
            self.xml.close()?;
        }
        self.xml.text(
            "usg",
            &[("type", "normativity")],
            term.status.map_or("", |status| status.label()),
        )?;
        self.xml.text("note", &[], &term.note)?;
        term.fields.iter().try_for_each(|(name, value)| self.field(name, value))
    }

    /// An example follows its translation. One of the whole sense points to that `sense`.
    fn example(&mut self, example: &Example, sense: &str) -> Result<()> {
        let language = ("xml:lang", self.lexicon.to.as_str());
        self.xml.open("cit", &[("type", "example"), ("corresp", sense)])?;
        self.xml.text("quote", &[], &example.source)?;
        if !example.target.is_empty() {
            let quote = format_args!("<quote>{}</quote>", Escaped(&example.target));
            self.xml.markup("cit", &[("type", "translation"), language], quote)?;
        }
        self.xml.text("bibl", &[], &example.origin)?;
        example.fields.iter().try_for_each(|(name, value)| self.field(name, value))?;
        self.xml.close()
    }

    fn form(&mut self, text: &str, kind: &str) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        self.xml.markup("form", &[("type", kind)], format_args!("<orth>{}</orth>", Escaped(text)))
    }

    fn field(&mut self, name: &str, value: &str) -> Result<()> {
        self.xml.text("note", &[("type", FIELD), ("n", name)], value)
    }
}
