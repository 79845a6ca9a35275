//! The details of the keys under which the fields of a row are stored.
//!
//! | Kind | Detail |
//! |---|---|
//! | `term` | The term's language and the field, as in `de gender` or `de =Client` for an own field |
//! | `concept` | The field, as in `subject`. A definition has its language: `en definition` |
//! | `example`, `sense example` | The two sentences in the order of their language tags, parted by a tab |
//! | `example field` | The kind of the example, the field and the example's detail, parted by tabs |
//! | `cross-reference` | The relation |
//! | `structure` | `position`, `homograph`, `entry id`, `sense id` or `translation id` |
//!
//! A pair can stand in several senses. Each such *occurrence* but the first has its number and a
//! line break before the detail.

use crate::formats::entry::{Example, Level, Property};
use crate::project::log::Side;
use crate::project::{Facts, Key, Kind};
use crate::text::tidy;

pub const POSITION: &str = "position";
pub const HOMOGRAPH: &str = "homograph";
pub const ENTRY_ID: &str = "entry id";
pub const SENSE_ID: &str = "sense id";
pub const TRANSLATION_ID: &str = "translation id";
/// The name under which the id of an imported concept is stored.
pub const CONCEPT_ID: &str = "id";

/// The values of [`Kind::ROW`]: a headword with no sense, and any other row.
pub const BARE_HEADWORD: &str = "headword";
pub const IN_A_SENSE: &str = "sense";
pub const STARRED: &str = "starred";

/// The name of a property in a detail. That of an own field is marked, so that it can be any.
pub fn name_of(property: &Property) -> String {
    match property {
        Property::Own(name) => format!("={name}"),
        built_in => built_in.name().to_owned(),
    }
}

/// `None` for a name that a later version has brought in.
pub fn property_named(name: &str) -> Option<Property> {
    match (name, name.strip_prefix('=')) {
        (_, Some(own)) => Some(Property::Own(own.to_owned())),
        ("pos", _) => Some(Property::PartOfSpeech),
        ("gender", _) => Some(Property::Gender),
        ("status", _) => Some(Property::Status),
        _ => Some(Property::named(name)).filter(|found| !matches!(found, Property::Own(_))),
    }
}

/// The occurrence that a detail is about, counted from 0, and the rest of the detail.
pub fn split_occurrence(detail: &str) -> (usize, &str) {
    let numbered =
        detail.split_once('\n').and_then(|(number, rest)| Some((number.parse().ok()?, rest)));
    numbered.unwrap_or((0, detail))
}

pub fn in_occurrence(occurrence: usize, detail: &str) -> String {
    if occurrence == 0 { detail.to_owned() } else { format!("{occurrence}\n{detail}") }
}

impl Facts {
    /// The detail of a field of one side.
    pub(super) fn sided(&self, side: Side, property: &Property) -> String {
        format!("{} {}", self.tag(side), name_of(property))
    }

    /// The kind and the detail of a field of a headword, a sense or a translation.
    pub(super) fn address(&self, level: Level, property: &Property) -> (Kind, String) {
        match (level, property) {
            (_, Property::References(relation)) => (Kind::REFERENCE, relation.name().to_owned()),
            (Level::Entry, _) => (Kind::TERM, self.sided(Side::Source, property)),
            (Level::Translation, Property::Note) => (Kind::NOTE, String::new()),
            (Level::Translation, _) => (Kind::TERM, self.sided(Side::Target, property)),
            (_, Property::Definition) => (Kind::CONCEPT, self.sided(Side::Source, property)),
            (_, Property::TargetDefinition) => {
                (Kind::CONCEPT, self.sided(Side::Target, &Property::Definition))
            }
            _ => (Kind::CONCEPT, name_of(property)),
        }
    }

    /// Reads what [`Self::sided`] writes.
    pub(super) fn split_side<'a>(&self, detail: &'a str) -> Option<(Side, &'a str)> {
        let (tag, rest) = detail.split_once(' ')?;
        let side = [Side::Source, Side::Target].into_iter().find(|&side| self.tag(side) == tag)?;
        Some((side, rest))
    }

    /// Puts a source and a target in the order of their language tags, or back again.
    fn by_language<T>(&self, [a, b]: [T; 2]) -> [T; 2] {
        let (from, to) = self.direction();
        if from <= to { [a, b] } else { [b, a] }
    }

    pub(in crate::project) fn example_detail(&self, source: &str, target: &str) -> String {
        let [first, second] = self.by_language([source, target]).map(tidy);
        format!("{first}\t{second}")
    }

    /// The example that has this detail, without its fields.
    pub(super) fn example_of(&self, detail: &str) -> Example {
        let (first, second) = detail.split_once('\t').unwrap_or((detail, ""));
        let [source, target] = self.by_language([first, second]).map(str::to_owned);
        Example { source, target, ..Example::default() }
    }

    /// Whether a key holds a field of a headword or a sense, which several rows may repeat.
    pub(in crate::project) fn is_shared(&self, key: &Key) -> bool {
        let side = self.split_side(split_occurrence(&key.detail).1).map(|(side, _)| side);
        [Kind::CONCEPT, Kind::REFERENCE, Kind::SENSE_EXAMPLE].contains(&key.kind)
            || key.kind == Kind::TERM && side == Some(Side::Source)
    }

    /// Whether a key holds the inflected forms or the variants of a word.
    pub(in crate::project) fn is_list_of_forms(&self, key: &Key) -> bool {
        let field = self.split_side(split_occurrence(&key.detail).1);
        let property = field.and_then(|(_, name)| property_named(name));
        key.kind == Kind::TERM && property.is_some_and(|it| it.is_list())
    }

    /// What a key is about, in a lexicographer's words, such as `gender of the translation`.
    pub fn describe(&self, key: &Key) -> String {
        let (_, detail) = split_occurrence(&key.detail);
        let label =
            |name: &str| property_named(name).map_or(name.to_owned(), |it| it.label().into());
        let word = |side| if side == Side::Source { "headword" } else { "translation" };
        let kind = &key.kind;
        match self.split_side(detail) {
            Some((side, name)) if *kind == Kind::TERM => {
                format!("{} of the {}", label(name), word(side))
            }
            Some((Side::Source, _)) if *kind == Kind::CONCEPT => "definition".to_owned(),
            Some((Side::Target, _)) if *kind == Kind::CONCEPT => {
                Property::TargetDefinition.label().to_owned()
            }
            _ if *kind == Kind::CONCEPT => format!("{} of the sense", label(detail)),
            _ if *kind == Kind::REFERENCE || *kind == Kind::STRUCTURE => label(detail),
            _ if *kind == Kind::EXAMPLE_FIELD => {
                format!("{} of an example", label(detail.split('\t').nth(1).unwrap_or_default()))
            }
            _ if *kind == Kind::FIELD => {
                format!("field {}", detail.split_once(' ').map_or(detail, |(_, name)| name))
            }
            _ if *kind == Kind::SPELLING => {
                let is_source = detail == self.tag(Side::Source);
                format!("spelling of “{}”", if is_source { &key.source } else { &key.target })
            }
            _ => kind.name().to_owned(),
        }
    }
}
