//! Writes a lexicon as TBX 2008 or as TBX-Basic v3, with data categories as attributes.

use std::io::Write;

use foldhash::HashSet;

use super::concepts::{Concept, Member, concepts};
use super::marks::{self, ExampleMark, FIELD_DECLARATION, PRODUCER};
use crate::Result;
use crate::formats::common::field_names::{Meaning, TBX_STATUS, TERM_SOURCE, meaning};
use crate::formats::io::xml::Escaped;
use crate::formats::io::xml_writer::XmlWriter;
use crate::formats::model::detail::Structure;
use crate::formats::model::entry::{
    Example, Lexicon, Property, Relation, Term, UsageStatus, join_list,
};
use crate::formats::model::losses::Losses;
use crate::text::{Gender, PartOfSpeech};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Version {
    /// The one that most tools read.
    Of2008,
    /// TBX-Basic v3, which allows only its own data categories and their pick lists.
    Basic3,
}

/// The data categories of TBX that stand in an `admin` element, those of TBX-Basic first.
const ADMIN: [&str; 7] = [
    "customerSubset",
    "projectSubset",
    "productSubset",
    "applicationSubset",
    "businessUnitSubset",
    "environmentSubset",
    "sourceIdentifier",
];
const BASIC_ADMIN: usize = 2;
const BASIC_TERM_TYPES: [&str; 6] =
    ["fullForm", "acronym", "abbreviation", "shortForm", "variant", "phrase"];

struct Tbx<'a> {
    xml: XmlWriter<'a>,
    lexicon: &'a Lexicon,
    version: Version,
    /// The id of the first term of each headword, which a cross-reference points to.
    headword_ids: foldhash::HashMap<&'a str, String>,
    concept_ids: HashSet<String>,
    variants: usize,
}

pub fn write(
    out: &mut dyn Write,
    lexicon: &Lexicon,
    version: Version,
    losses: &mut Losses,
) -> Result<()> {
    let concepts = concepts(lexicon);
    report_losses(lexicon, &concepts, version, losses);
    let mut tbx = Tbx {
        xml: XmlWriter::new(out)?,
        lexicon,
        version,
        headword_ids: Default::default(),
        concept_ids: HashSet::default(),
        variants: 0,
    };
    for concept in concepts.iter().rev() {
        let ids =
            concept.members.iter().map(|m| (&*m.entry.headword.text, headword_id(concept, m)));
        tbx.headword_ids.extend(ids);
    }
    tbx.header()?;
    concepts.iter().try_for_each(|concept| tbx.concept(concept))?;
    tbx.xml.finish()
}

fn report_losses(
    lexicon: &Lexicon,
    concepts: &[Concept<'_>],
    version: Version,
    losses: &mut Losses,
) {
    let headwords = |concept: &Concept<'_>| {
        concept.members.iter().map(|m| &*m.entry.headword.text).collect::<Vec<_>>().join(" = ")
    };
    losses.name(
        "Synonyms whose senses differ were written as one concept that has all of them",
        concepts.iter().filter(|concept| concept.is_uneven).map(headwords),
    );
    if version == Version::Of2008 {
        losses.add(
            lexicon,
            "Written as synonyms, which some tools, such as translate-toolkit, pass over",
            |row| {
                row.sense
                    .and_then(|s| s.translations.first())
                    .is_some_and(|t| t.term.text != row.target())
            },
        );
    }
}

fn headword_id(concept: &Concept<'_>, member: &Member<'_>) -> String {
    let ids =
        concept.sense.translations.iter().map(|found| member.translation(&found.term.text)?.id);
    marks::headword_id(member.position, member.homograph, member.entry, member.sense, ids)
}

/// Whether the text can be an XML id.
fn is_xml_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | '.'))
}

impl Tbx<'_> {
    /// The name that an element has in this version.
    fn name(&self, of_2008: &'static str, of_v3: &'static str) -> &'static str {
        if self.version == Version::Of2008 { of_2008 } else { of_v3 }
    }

    fn header(&mut self) -> Result<()> {
        let language = ("xml:lang", self.lexicon.from.as_str());
        match self.version {
            Version::Of2008 => self.xml.open("martif", &[("type", "TBX"), language])?,
            Version::Basic3 => {
                let namespace = ("xmlns", "urn:iso:std:iso:30042:ed-2");
                self.xml
                    .open("tbx", &[("type", "TBX-Basic"), ("style", "dca"), namespace, language])?;
            }
        }
        self.xml.open(self.name("martifHeader", "tbxHeader"), &[])?;
        let title = Escaped(&self.lexicon.title);
        let description = format_args!(
            "<titleStmt><title>{title}</title></titleStmt><sourceDesc><p>{PRODUCER}</p></sourceDesc>"
        );
        self.xml.markup("fileDesc", &[], description)?;
        if !self.lexicon.fields.is_empty() {
            self.xml.open("encodingDesc", &[])?;
            for field in &self.lexicon.fields {
                self.xml.text("p", &[], &format!("{FIELD_DECLARATION}{}", field.declaration()))?;
            }
            self.xml.close()?;
        }
        self.xml.close()?;
        self.xml.open("text", &[])?;
        self.xml.open("body", &[])
    }

    fn concept(&mut self, concept: &Concept<'_>) -> Result<()> {
        let (sense, Lexicon { from, to, .. }) = (&*concept.sense, self.lexicon);
        let keeps_id = is_xml_name(&sense.concept)
            && !sense.concept.starts_with(marks::PREFIX)
            && self.concept_ids.insert(sense.concept.clone());
        let made_id = format!("{}c{}", marks::PREFIX, concept.members[0].position);
        let id = if keeps_id { &sense.concept } else { &made_id };
        self.xml.open(self.name("termEntry", "conceptEntry"), &[("id", id)])?;
        if !keeps_id {
            self.named_note(Structure::Concept.name(), &sense.concept)?;
        }
        for (property, value) in sense.values() {
            match &property {
                Property::Subject => self.typed("descrip", "subjectField", &value)?,
                Property::Definition => self.typed("descrip", "definition", &value)?,
                Property::TargetDefinition if sense.translations.is_empty() => {
                    let attributes = [("type", "definition"), ("xml:lang", to.as_str())];
                    self.xml.text("descrip", &attributes, &value)?;
                }
                Property::TargetDefinition => {}
                Property::Source => self.typed("admin", "source", &value)?,
                Property::Note => self.xml.text("note", &[], &value)?,
                Property::Own(name) if self.is_admin(name) => self.typed("admin", name, &value)?,
                Property::Own(name) if self.allows_type(name) => {
                    self.typed("descrip", name, &value)?
                }
                _ => self.named_note(property.name(), &value)?,
            }
        }
        let language = self.name("langSet", "langSec");
        self.xml.open(language, &[("xml:lang", from.as_str())])?;
        concept.members.iter().try_for_each(|member| self.headword(concept, member))?;
        self.xml.close()?;
        if !sense.translations.is_empty() {
            self.xml.open(language, &[("xml:lang", to.as_str())])?;
            self.typed("descrip", "definition", &sense.target_definition)?;
            (0..sense.translations.len()).try_for_each(|at| self.translation(concept, at))?;
            self.xml.close()?;
        }
        self.xml.close()
    }

    fn headword(&mut self, concept: &Concept<'_>, member: &Member<'_>) -> Result<()> {
        self.open_term(&member.entry.headword, &headword_id(concept, member))?;
        for reference in &member.entry.references {
            let headword = &reference.headword;
            match (reference.relation, self.headword_ids.get(&**headword)) {
                (Relation::SeeAlso, Some(id)) => {
                    self.xml.text(
                        "ref",
                        &[("type", "crossReference"), ("target", id)],
                        headword,
                    )?;
                }
                (relation, _) => self.named_note(relation.name(), &join_list([headword]))?,
            }
        }
        for (mark, example) in examples(concept, member, 0..=concept.sense.translations.len()) {
            self.context(example, mark, 's', "")?;
            // With no translation, there is no other term for the target side to stand under.
            if concept.sense.translations.is_empty() {
                self.context(example, mark, 't', self.lexicon.to.as_str())?;
            }
        }
        self.close_term(&member.entry.headword)
    }

    /// The first translation also has the target sides of the sense's own examples.
    fn translation(&mut self, concept: &Concept<'_>, at: usize) -> Result<()> {
        let term = &concept.sense.translations[at].term;
        self.open_term(term, "")?;
        let slots = if at == 0 { 0..=1 } else { at + 1..=at + 1 };
        for member in &concept.members {
            for (mark, example) in examples(concept, member, slots.clone()) {
                self.context(example, mark, 't', "")?;
            }
        }
        self.close_term(term)
    }

    /// Writes a term with its values. The schema wants every `termNote` before the other elements.
    fn open_term(&mut self, term: &Term, id: &str) -> Result<()> {
        self.xml.open(self.name("tig", "termSec"), &[("id", id)])?;
        self.xml.markup("term", &[], Escaped(&term.text))?;
        let mut others = Vec::new();
        for (property, value) in term.values() {
            let note = self.term_note(term, &property, &value);
            if let Some(note) = &note {
                self.typed("termNote", note.category, note.value)?;
            }
            if !note.is_some_and(|note| note.is_exact) {
                others.push((property, value));
            }
        }
        for (property, value) in others {
            match &property {
                Property::Variants | Property::Abbreviation => {}
                Property::Note => self.xml.text("note", &[], &value)?,
                Property::Own(name) if name == TBX_STATUS && imported_status(term).is_some() => {}
                Property::Own(name) if name == TERM_SOURCE => {
                    self.typed("admin", "source", &value)?
                }
                Property::Own(name) if self.is_admin(name) => self.typed("admin", name, &value)?,
                _ => self.named_note(property.name(), &value)?,
            }
        }
        Ok(())
    }

    /// Ends a term, and writes its variants and its abbreviation as terms with the same status.
    fn close_term(&mut self, term: &Term) -> Result<()> {
        self.xml.close()?;
        let variants = term.variants.iter().map(|text| ("variant", text));
        for (kind, text) in variants.chain([("abbreviation", &term.abbreviation)]) {
            if !text.is_empty() {
                self.variants += 1;
                let id = format!("{}{}", marks::VARIANT, self.variants);
                self.xml.open(self.name("tig", "termSec"), &[("id", &id)])?;
                self.xml.text("term", &[], text)?;
                self.typed("termNote", "termType", kind)?;
                self.typed(
                    "termNote",
                    "administrativeStatus",
                    term.status.map_or("", status_value),
                )?;
                self.xml.close()?;
            }
        }
        Ok(())
    }

    /// The `termNote` for a value, if this version has one.
    fn term_note<'a>(
        &self,
        term: &'a Term,
        property: &'a Property,
        value: &'a str,
    ) -> Option<TermNote<'a>> {
        let is_basic = self.version == Version::Basic3;
        let (category, value, is_exact) = match property {
            Property::PartOfSpeech => {
                use PartOfSpeech::{Adjective, Adverb, Noun, Other, ProperNoun, Verb};
                let (value, is_exact) = match term.part_of_speech? {
                    listed @ (Noun | Verb | Adjective | Adverb | Other) => (listed.name(), true),
                    ProperNoun if is_basic => ("noun", false),
                    ProperNoun => ("properNoun", true),
                    _ if is_basic => ("other", false),
                    unlisted => (unlisted.name(), true),
                };
                ("partOfSpeech", value, is_exact)
            }
            Property::Gender => match term.gender? {
                Gender::Common if is_basic => return None,
                gender => ("grammaticalGender", gender.name(), true),
            },
            Property::Status => {
                let status = term.status?;
                let is_exact =
                    !matches!(status, UsageStatus::Forbidden | UsageStatus::DoNotTranslate);
                let imported = imported_status(term)
                    .filter(|value| !is_basic || value.starts_with("superseded"));
                ("administrativeStatus", imported.unwrap_or(status_value(status)), is_exact)
            }
            Property::Own(name) => {
                let is_listed = name == "geographicalUsage"
                    || name == "termType" && BASIC_TERM_TYPES.contains(&value);
                let is_elsewhere = self.is_admin(name) || name == TERM_SOURCE || name == TBX_STATUS;
                (is_listed || self.allows_type(name) && !is_elsewhere)
                    .then_some((&**name, value, true))?
            }
            _ => return None,
        };
        Some(TermNote { category, value, is_exact })
    }

    /// Writes one `side` of an example. Its other values go with the first side that it has.
    fn context(
        &mut self,
        example: &Example,
        mark: ExampleMark,
        side: char,
        language: &str,
    ) -> Result<()> {
        let text = if side == 's' { &example.source } else { &example.target };
        let has_values =
            example.values().next().is_some() && (side == 's' || example.source.is_empty());
        if text.is_empty() {
            return Ok(());
        } else if has_values {
            self.xml.open("descripGrp", &[])?;
        }
        self.xml.text(
            "descrip",
            &[("id", &mark.id(side)), ("xml:lang", language), ("type", "context")],
            text,
        )?;
        if has_values {
            for (property, value) in example.values() {
                match property {
                    Property::Source => self.typed("admin", "source", &value)?,
                    _ => self.named_note(property.name(), &value)?,
                }
            }
            self.xml.close()?;
        }
        Ok(())
    }

    fn is_admin(&self, name: &str) -> bool {
        let allowed = if self.version == Version::Basic3 { &ADMIN[..BASIC_ADMIN] } else { &ADMIN };
        allowed.contains(&name)
    }

    /// Whether an own field can be a data category of its own, and will be read back as one.
    fn allows_type(&self, name: &str) -> bool {
        self.version == Version::Of2008
            && meaning(name) == Meaning::Property(Property::Own(name.to_owned()))
    }

    fn typed(&mut self, element: &str, category: &str, value: &str) -> Result<()> {
        self.xml.text(element, &[("type", category)], value)
    }

    /// Writes a value for which TBX has no data category, unless it is empty.
    fn named_note(&mut self, name: &str, value: &str) -> Result<()> {
        if value.is_empty() {
            return Ok(());
        }
        self.xml.markup("note", &[], format_args!("<hi>{}</hi>: {}", Escaped(name), Escaped(value)))
    }
}

struct TermNote<'a> {
    category: &'a str,
    value: &'a str,
    /// Whether it says all. If not, a note says the rest.
    is_exact: bool,
}

/// The closest value in TBX's pick list.
fn status_value(status: UsageStatus) -> &'static str {
    match status {
        UsageStatus::Preferred => "preferredTerm-admn-sts",
        UsageStatus::Admitted => "admittedTerm-admn-sts",
        UsageStatus::Deprecated | UsageStatus::Forbidden => "deprecatedTerm-admn-sts",
        UsageStatus::DoNotTranslate => "",
    }
}

/// The value that the status had in the termbase that it came from, unless it has changed since.
fn imported_status(term: &Term) -> Option<&str> {
    let value = term.fields.get(TBX_STATUS)?;
    (value.ends_with("-admn-sts") && value.parse().ok() == term.status).then_some(value)
}

/// A member's examples for some `slots`: 0 for the sense itself, and from 1 for its translations.
/// Where all members have the same for a slot, only the first member gives them.
fn examples<'a>(
    concept: &Concept<'a>,
    member: &Member<'a>,
    slots: std::ops::RangeInclusive<usize>,
) -> Vec<(ExampleMark, &'a Example)> {
    let mut marked = Vec::new();
    for slot in slots {
        let translation = slot.checked_sub(1).map(|at| &concept.sense.translations[at]);
        let examples = member.examples(translation);
        let is_shared = concept.members.len() > 1
            && concept.members.iter().all(|other| other.examples(translation) == examples);
        if !is_shared || member.position == concept.members[0].position {
            let mark =
                |index| ExampleMark { sense: member.position, is_shared, translation: slot, index };
            marked
                .extend(examples.iter().enumerate().map(|(index, example)| (mark(index), example)));
        }
    }
    marked
}
