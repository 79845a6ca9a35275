//! The names that termbases, dictionaries and spreadsheets give to the fields of an entry.
//!
//! Names are compared by their letters and digits alone, in lower case.

use crate::formats::model::entry::{
    FieldDefinition, Level, PART_OF_SPEECH_TEXT, Property, Relation, UsageStatus,
};

/// The own field that keeps where a term was found. A sense has a built-in field for that.
pub const TERM_SOURCE: &str = "term source";

/// The own field that keeps a status of TBX which ours only comes close to, such as *superseded*.
pub const TBX_STATUS: &str = "TBX status";

/// What a field of another tool is to us.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Where the name is unknown, this is an own field.
    Property(Property),
    /// A yes or no that says whether a term has this status.
    Flag(UsageStatus),
    /// An example sentence.
    Context,
}

fn key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// What the field `name` means.
pub fn meaning(name: &str) -> Meaning {
    Meaning::Property(match key(name).as_str() {
        "pos" | "partofspeech" | "wordclass" | "grammaticalinfo" | "wortart" => {
            Property::PartOfSpeech
        }
        "gender" | "grammaticalgender" | "genus" | "genre" | "género" => Property::Gender,
        "status"
        | "administrativestatus"
        | "normativeauthorization"
        | "usagestatus"
        | "termstatus"
        | "evaluation"
        | "tevaluation"
        | "statut" => Property::Status,
        "forbidden" | "forbiddenterm" | "nonterm" => return Meaning::Flag(UsageStatus::Forbidden),
        "deprecated" => return Meaning::Flag(UsageStatus::Deprecated),
        "preferred" | "preferredterm" => return Meaning::Flag(UsageStatus::Preferred),
        "donottranslate" | "dnt" => return Meaning::Flag(UsageStatus::DoNotTranslate),
        "inflectedform" | "inflectedforms" | "inflections" => Property::InflectedForms,
        "variant" | "variants" => Property::Variants,
        "abbreviation" | "acronym" | "abkürzung" => Property::Abbreviation,
        "note" | "notes" | "comment" | "comments" | "remark" | "remarks" | "description"
        | "entrynote" | "anmerkung" | "bemerkung" | "kommentar" | "remarque" | "nota"
        | "explanation" | "translatorcomments" | "developercomments" | "usagenote" | "hinweis"
        | "notiz" | "beschreibung" | "erläuterung" | "erklärung" | "commentaire" | "comentario"
        | "descripción" | "opmerking" | "toelichting" | "omschrijving" | "备注" | "備考" => {
            Property::Note
        }
        "senselabel" => Property::Label,
        "definition" | "def" | "définition" | "definición" | "definizione" | "definição"
        | "definitie" | "定义" | "定義" => Property::Definition,
        "subject" | "subjectfield" | "entrysubject" | "domain" | "domains" | "edomains"
        | "fachgebiet" | "sachgebiet" | "domaine" => Property::Subject,
        "source" | "quelle" => Property::Source,
        "seealso" | "crossreference" | "relatedconcept" | "relatedterm" => {
            Property::References(Relation::SeeAlso)
        }
        "antonym" | "antonymterm" | "antonymconcept" => Property::References(Relation::Antonym),
        "relatedconceptbroader" | "broaderconceptgeneric" | "superordinateconceptgeneric" => {
            Property::References(Relation::Broader)
        }
        "relatedconceptnarrower" | "subordinateconceptgeneric" => {
            Property::References(Relation::Narrower)
        }
        "context" | "example" | "examples" | "termexample" | "kontext" | "beispiel"
        | "contexte" | "exemple" | "contexto" => return Meaning::Context,
        _ => own_field(name),
    })
}

/// What a column's heading means, and the level of the side that it names, as in `Target gender`.
pub fn side_and_meaning(heading: &str) -> (Option<Level>, Meaning) {
    let key = key(heading);
    let sides = [("source", Level::Entry), ("target", Level::Translation)];
    let sided = sides.into_iter().find_map(|(side, level)| {
        let meaning = meaning(key.strip_prefix(side)?);
        (!matches!(meaning, Meaning::Property(Property::Own(_)))).then_some((Some(level), meaning))
    });
    sided.unwrap_or_else(|| (None, meaning(heading)))
}

/// The own field for a field that another tool calls `name`.
pub fn own_field(name: &str) -> Property {
    let name = name.trim().replace(|c: char| matches!(c, '=' | '~') || c.is_control(), " ");
    Property::Own(match name.trim() {
        "" => "unnamed".to_owned(),
        name if FieldDefinition::is_reserved(name) => format!("{name} (imported)"),
        name => name.to_owned(),
    })
}

/// The own field for a value of the field `name` that the pick list of `property` lacks.
pub fn own_field_instead(property: &Property, name: &str) -> Property {
    match property {
        Property::PartOfSpeech => Property::Own(PART_OF_SPEECH_TEXT.to_owned()),
        _ => own_field(name),
    }
}

/// Whether the value of a flag says yes, or `None` if it says neither yes nor no.
pub fn is_yes(value: &str) -> Option<bool> {
    match value.to_lowercase().as_str() {
        "true" | "yes" | "y" | "1" | "x" | "ja" | "oui" | "sí" => Some(true),
        "false" | "no" | "n" | "0" | "nein" | "non" => Some(false),
        _ => None,
    }
}

/// The relation that a dictionary calls `name`, if it is one of ours.
pub fn relation(name: &str) -> Option<Relation> {
    Some(match key(name).as_str() {
        "see" | "seealso" | "compare" | "confer" | "cf" | "related" | "" => Relation::SeeAlso,
        "syn" | "synonym" | "synonyms" | "synonymy" => Relation::Synonym,
        "ant" | "antonym" | "antonyms" | "antonymy" => Relation::Antonym,
        "broader" | "generic" | "hypernym" | "hypernymy" => Relation::Broader,
        "narrower" | "specific" | "hyponym" | "hyponymy" => Relation::Narrower,
        _ => return None,
    })
}
