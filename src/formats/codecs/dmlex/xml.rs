//! DMLex's objects in its XML notation, in and out.

use std::io::Write;

use super::document::{
    Entry, Etymology, Etymon, Example, Member, Pronunciation, Relation, Resource, Sense, Tag, Text,
};
use crate::Result;
use crate::formats::io::xml::{Node, Xml};
use crate::formats::io::xml_writer::XmlWriter;

pub const NAMESPACE: &str = "http://docs.oasis-open.org/lexidma/ns/dmlex-1.0";

pub fn write(out: &mut dyn Write, resource: &Resource) -> Result<()> {
    let mut xml = XmlWriter::new(out)?;
    let attributes =
        [("xmlns", NAMESPACE), ("title", &resource.title), ("langCode", &resource.lang_code)];
    xml.open("lexicographicResource", &attributes)?;
    resource.entries.iter().try_for_each(|entry| write_entry(&mut xml, entry))?;
    for language in &resource.translation_languages {
        xml.empty("translationLanguage", &[("langCode", language)])?;
    }
    for (name, tags) in [
        ("labelTag", &resource.label_tags),
        ("labelTypeTag", &resource.label_type_tags),
        ("partOfSpeechTag", &resource.part_of_speech_tags),
    ] {
        for Tag { tag, type_tag, description } in tags {
            write_declaration(&mut xml, name, &[("tag", tag), ("typeTag", type_tag)], description)?;
        }
    }
    for relation in &resource.relations {
        xml.open("relation", &[("type", &relation.kind)])?;
        for member in &relation.members {
            xml.empty("member", &[("ref", &member.reference), ("role", &member.role)])?;
        }
        xml.close()?;
    }
    for declared in &resource.relation_types {
        write_declaration(
            &mut xml,
            "relationType",
            &[("type", &declared.kind)],
            &declared.description,
        )?;
    }
    xml.finish()
}

fn write_declaration(
    xml: &mut XmlWriter<'_>,
    name: &'static str,
    attributes: &[(&str, &str)],
    description: &str,
) -> Result<()> {
    if description.is_empty() {
        return xml.empty(name, attributes);
    }
    xml.open(name, attributes)?;
    xml.text("description", &[], description)?;
    xml.close()
}

fn write_entry(xml: &mut XmlWriter<'_>, entry: &Entry) -> Result<()> {
    xml.open("entry", &[("id", &entry.id), ("homographNumber", &entry.homograph_number)])?;
    xml.text("headword", &[], &entry.headword)?;
    write_tags(xml, "partOfSpeech", &entry.parts_of_speech)?;
    write_tags(xml, "label", &entry.labels)?;
    write_texts(xml, "inflectedForm", &entry.inflected_forms)?;
    for sense in &entry.senses {
        xml.open("sense", &[("id", &sense.id)])?;
        xml.text("indicator", &[], &sense.indicator)?;
        write_tags(xml, "label", &sense.labels)?;
        write_texts(xml, "definition", &sense.definitions)?;
        for example in &sense.examples {
            xml.open("example", &[("sourceElaboration", &example.source_elaboration)])?;
            xml.text("text", &[], &example.text)?;
            write_tags(xml, "label", &example.labels)?;
            write_texts(xml, "exampleTranslation", &example.example_translations)?;
            xml.close()?;
        }
        write_texts(xml, "headwordExplanation", &sense.headword_explanations)?;
        write_texts(xml, "headwordTranslation", &sense.headword_translations)?;
        xml.close()?;
    }
    xml.close()
}

fn write_tags(xml: &mut XmlWriter<'_>, name: &str, tags: &[String]) -> Result<()> {
    tags.iter().try_for_each(|tag| xml.empty(name, &[("tag", tag)]))
}

fn write_texts(xml: &mut XmlWriter<'_>, name: &'static str, texts: &[Text]) -> Result<()> {
    for text in texts {
        xml.open(name, &[("langCode", &text.lang_code)])?;
        xml.text("text", &[], &text.text)?;
        write_tags(xml, "partOfSpeech", &text.parts_of_speech)?;
        write_tags(xml, "label", &text.labels)?;
        write_texts(xml, "inflectedForm", &text.inflected_forms)?;
        xml.close()?;
    }
    Ok(())
}

/// The resources of a file. Entries that stand in none are given one that names no language.
pub fn read(xml: &mut Xml) -> Result<Vec<Resource>> {
    let (mut resources, mut resource) = (Vec::new(), Resource::default());
    while xml.next_start()? {
        match xml.tag.name() {
            "lexicographicResource" => {
                let next =
                    Resource { lang_code: xml.tag.get("langCode").into(), ..Resource::default() };
                resources.push(std::mem::replace(&mut resource, next));
            }
            "translationLanguage" => {
                resource.translation_languages.push(xml.tag.get("langCode").into())
            }
            "entry" => resource.entries.push(entry(&xml.node()?)),
            "partOfSpeechTag" => resource.part_of_speech_tags.push(tag(&xml.node()?)),
            "labelTag" => resource.label_tags.push(tag(&xml.node()?)),
            "labelTypeTag" => resource.label_type_tags.push(tag(&xml.node()?)),
            "relation" => resource.relations.push(relation(&xml.node()?)),
            _ => {}
        }
    }
    resources.push(resource);
    resources.retain(|resource| !resource.entries.is_empty());
    Ok(resources)
}

fn attribute(node: &Node, name: &str) -> String {
    node.tag.exact(name)
}

/// The text of a child. Line breaks are kept unless they only wrap an indented paragraph.
fn child_text(node: &Node, name: &str) -> String {
    let text = |child: &Node| {
        Some(child.exact_text())
            .filter(|text| !text.contains("\n ") && !text.contains("\n\t"))
            .unwrap_or_else(|| child.text())
    };
    node.first(name).map(text).unwrap_or_default()
}

fn each<T>(node: &Node, name: &str, read: impl Fn(&Node) -> T) -> Vec<T> {
    node.all(name).map(read).collect()
}

fn tags(node: &Node, name: &str) -> Vec<String> {
    each(node, name, |child| attribute(child, "tag"))
}

fn entry(node: &Node) -> Entry {
    let etymon = |node: &Node| Etymon { etymon_units: each(node, "etymonUnit", text) };
    Entry {
        id: attribute(node, "id"),
        headword: child_text(node, "headword"),
        homograph_number: attribute(node, "homographNumber"),
        parts_of_speech: tags(node, "partOfSpeech"),
        labels: tags(node, "label"),
        pronunciations: each(node, "pronunciation", pronunciation),
        inflected_forms: each(node, "inflectedForm", text),
        senses: each(node, "sense", sense),
        etymologies: each(node, "etymology", |node| Etymology {
            description: child_text(node, "description"),
            etymons: each(node, "etymon", etymon),
        }),
    }
}

fn sense(node: &Node) -> Sense {
    Sense {
        id: attribute(node, "id"),
        indicator: child_text(node, "indicator"),
        labels: tags(node, "label"),
        definitions: each(node, "definition", text),
        examples: each(node, "example", |node| Example {
            text: child_text(node, "text"),
            source_identity: attribute(node, "sourceIdentity"),
            source_elaboration: attribute(node, "sourceElaboration"),
            sound_file: attribute(node, "soundFile"),
            labels: tags(node, "label"),
            example_translations: each(node, "exampleTranslation", text),
        }),
        headword_explanations: each(node, "headwordExplanation", text),
        headword_translations: each(node, "headwordTranslation", text),
    }
}

fn text(node: &Node) -> Text {
    Text {
        lang_code: attribute(node, "langCode"),
        text: child_text(node, "text"),
        tag: attribute(node, "tag"),
        parts_of_speech: tags(node, "partOfSpeech"),
        labels: tags(node, "label"),
        pronunciations: each(node, "pronunciation", pronunciation),
        inflected_forms: each(node, "inflectedForm", text),
    }
}

fn pronunciation(node: &Node) -> Pronunciation {
    Pronunciation {
        sound_file: attribute(node, "soundFile"),
        transcriptions: each(node, "transcription", text),
    }
}

fn tag(node: &Node) -> Tag {
    Tag {
        tag: attribute(node, "tag"),
        type_tag: attribute(node, "typeTag"),
        description: child_text(node, "description"),
    }
}

fn relation(node: &Node) -> Relation {
    let member =
        |node: &Node| Member { reference: attribute(node, "ref"), role: attribute(node, "role") };
    Relation { kind: attribute(node, "type"), members: each(node, "member", member) }
}
