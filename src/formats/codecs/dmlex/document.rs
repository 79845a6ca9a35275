//! The objects of DMLex that an entry has a use for, under the names of its JSON notation.

use serde::{Deserialize, Deserializer, Serialize};

/// A `lexicographicResource`.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Resource {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub title: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub lang_code: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub translation_languages: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub entries: Vec<Entry>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub part_of_speech_tags: Vec<Tag>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub label_tags: Vec<Tag>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub label_type_tags: Vec<Tag>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub relations: Vec<Relation>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub relation_types: Vec<RelationType>,
}

/// A headword with its senses.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Entry {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub id: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub headword: String,
    #[serde(skip_serializing_if = "String::is_empty", deserialize_with = "text_or_number")]
    pub homograph_number: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub parts_of_speech: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub labels: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pronunciations: Vec<Pronunciation>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inflected_forms: Vec<Text>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub senses: Vec<Sense>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub etymologies: Vec<Etymology>,
}

/// A meaning. An explanation is a definition in the language of the translations.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Sense {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub id: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub indicator: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub labels: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub definitions: Vec<Text>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub examples: Vec<Example>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub headword_explanations: Vec<Text>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub headword_translations: Vec<Text>,
}

/// A definition, an inflected form or a translation of any kind. Each has some of these values.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Text {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub lang_code: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub text: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub tag: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub parts_of_speech: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub labels: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pronunciations: Vec<Pronunciation>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inflected_forms: Vec<Text>,
}

/// A sentence with its translations.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Example {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub text: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub source_identity: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub source_elaboration: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub sound_file: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub labels: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub example_translations: Vec<Text>,
}

/// It is only read.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Pronunciation {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub sound_file: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub transcriptions: Vec<Text>,
}

/// It is only read.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Etymology {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub description: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub etymons: Vec<Etymon>,
}

/// A stage of an etymology.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Etymon {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub etymon_units: Vec<Text>,
}

/// The declaration of a part of speech, a label or a type of label.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Tag {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub tag: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub type_tag: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub description: String,
}

/// A link between entries or senses.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Relation {
    #[serde(rename = "type")]
    pub kind: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub members: Vec<Member>,
}

/// One end of a relation.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Member {
    #[serde(rename = "ref")]
    pub reference: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub role: String,
}

/// The declaration of a kind of relation.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct RelationType {
    #[serde(rename = "type")]
    pub kind: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub description: String,
}

/// The schema has a homograph number as text, but the specification's examples have a number.
fn text_or_number<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    Ok(match serde_json::Value::deserialize(deserializer)? {
        serde_json::Value::String(text) => text,
        other => other.to_string(),
    })
}
