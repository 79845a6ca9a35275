//! OASIS DMLex 1.0 with its crosslingual, linking and controlled-values modules, as XML or JSON.
//!
//! `document` has DMLex's own objects, which `xml` and serde turn into the two notations. `write`
//! makes them of a lexicon, and `read` makes units of them.
//!
//! DMLex says all that it has no object for by labels. A gender or a usage status is a plain label.
//! Any other value is a label `NAME: VALUE` whose type is the name of its table column.

mod document;
mod read;
mod write;
mod xml;

use self::document::{Entry, Resource};
use crate::formats::io::decode::Text;
use crate::formats::model::format::{Head, Reader, Reading, Writer};
use crate::formats::model::unit::Units;
use crate::{Error, Result};

pub const XML_READER: Reader = Reader {
    name: "a DMLex dictionary",
    extensions: &["dmlex"],
    reading: Reading::Xml {
        recognises: |head| {
            head.root == "lexicographicresource"
                || !head.root.is_empty() && head.text.contains(xml::NAMESPACE)
        },
        read: |xml, units| {
            xml::read(xml)?.iter().try_for_each(|resource| read::read(resource, units))
        },
    },
};

pub const JSON_READER: Reader = Reader {
    name: "a DMLex dictionary",
    extensions: &[],
    reading: Reading::Text { recognises: is_json, read: read_json },
};

pub const XML_WRITER: Writer = Writer {
    name: "dmlex",
    extension: "dmlex",
    label: "DMLex (XML)",
    is_xml: true,
    needs_a_pair: false,
    write: |out, lexicon, _| xml::write(out, &write::resource(lexicon)),
};

pub const JSON_WRITER: Writer = Writer {
    name: "dmlex-json",
    extension: "json",
    label: "DMLex (JSON)",
    is_xml: false,
    needs_a_pair: false,
    write: |out, lexicon, _| {
        serde_json::to_writer_pretty(&mut *out, &write::resource(lexicon))
            .map_err(std::io::Error::from)?;
        Ok(writeln!(out)?)
    },
};

/// Starts the description of a label type that is one of the project's own fields.
const FIELD_DECLARATION: &str = "Own field: ";
/// The type of an example's label that names the translation which it shows.
const SHOWN_TRANSLATION: &str = "target";
/// The type of a sense's label that holds an example which DMLex cannot: one with no source side,
/// or with the same source side as another. Its value is a list: the translation that it shows,
/// its place among the examples of that, its two sides, and then names and values.
const EXAMPLE: &str = "source_examples";
/// The roles of the members of a relation that we write.
const REFERRING: &str = "from";
const REFERRED: &str = "to";

fn is_json(head: &Head<'_>) -> bool {
    let has = |key| head.text.contains(key);
    head.text.starts_with('{') && (has("\"langCode\"") || has("\"headwordTranslations\""))
}

/// Reads a whole resource, or entries that stand one after another.
fn read_json(text: &mut Text, units: &mut Units<'_>) -> Result<()> {
    let json = text.whole()?;
    let resource = if json.contains("\"entries\"") || !json.contains("\"headword\"") {
        serde_json::from_str(json)
    } else {
        let entries = serde_json::Deserializer::from_str(json).into_iter::<Entry>();
        entries.collect::<Result<_, _>>().map(|entries| Resource { entries, ..Resource::default() })
    };
    let resource = resource.map_err(|error| {
        Error::new(format!("it is not DMLex in JSON ({error})"))
            .with_remedy("Mend it there, or export it again.")
    })?;
    read::read(&resource, units)
}
