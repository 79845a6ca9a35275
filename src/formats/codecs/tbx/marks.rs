//! The XML ids of our own TBX files, which hold what makes entries of concepts again.
//!
//! A tool that ignores or drops them loses no text: the file is then read as any other termbase.
//!
//! | Id | On | Says |
//! |---|---|---|
//! | `ct-c7` | A concept | It was not imported, and so has no id of its own |
//! | `ct-h12.h2.n1` | A headword | Its sense is the 12th of the lexicon, of homograph 2, and has the number 1. Stored ids follow: `.e` of the entry, `.s` of the sense, `.t0_` of the first translation |
//! | `ct-v3` | A term | It is a variant or the abbreviation of the term before it |
//! | `ct-x12.1.0.s` | A context | It is the source side of the first example of the first translation in the 12th sense. Translation 0 is the sense itself |

use crate::formats::model::detail::Structure;
use crate::formats::model::entry::{Entry, Id, Sense};

/// What all our ids start with.
pub const PREFIX: &str = "ct-";
pub const VARIANT: &str = "ct-v";
/// The description of the file's source, by which our files are known.
pub const PRODUCER: &str = "Counterterm";
/// Starts a paragraph of the header that declares an own field.
pub const FIELD_DECLARATION: &str = "Own field: ";

/// The id of a headword's term. `translation_ids` are those of the concept's translations.
pub fn headword_id(
    position: usize,
    homograph: Option<usize>,
    entry: &Entry,
    sense: Option<&Sense>,
    translation_ids: impl Iterator<Item = Option<Id>>,
) -> String {
    let mut parts = vec![format!("ct-h{position}")];
    parts.extend(homograph.map(|number| format!("h{number}")));
    parts.extend(sense.and_then(|sense| sense.number).map(|number| format!("n{number}")));
    parts.extend(entry.id.map(|id| format!("e{id}")));
    parts.extend(sense.and_then(|sense| sense.id).map(|id| format!("s{id}")));
    parts.extend(translation_ids.enumerate().filter_map(|(at, id)| Some(format!("t{at}_{}", id?))));
    parts.join(".")
}

/// What the id of a headword's term says.
pub struct HeadwordMark<'a> {
    pub position: &'a str,
    pub values: Vec<(Structure, &'a str)>,
    /// Each stored id with the index of its translation.
    pub translation_ids: Vec<(usize, &'a str)>,
}

impl<'a> HeadwordMark<'a> {
    pub fn parse(id: &'a str) -> Option<Self> {
        let mut parts = id.strip_prefix("ct-h")?.split('.');
        let position = parts.next()?;
        let (mut values, mut translation_ids) = (vec![(Structure::Position, position)], Vec::new());
        for part in parts {
            match part.split_at_checked(1)? {
                ("h", value) => values.push((Structure::Homograph, value)),
                ("n", value) => values.push((Structure::SenseNumber, value)),
                ("e", value) => values.push((Structure::EntryId, value)),
                ("s", value) => values.push((Structure::SenseId, value)),
                (_, value) => {
                    let (at, id) = value.split_once('_')?;
                    translation_ids.push((at.parse().ok()?, id));
                }
            }
        }
        Some(Self { position, values, translation_ids })
    }
}

/// Which example a context is a side of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ExampleMark {
    /// The position of a sense that has it.
    pub sense: usize,
    /// Whether all the senses of the concept have it.
    pub is_shared: bool,
    /// The translation that has it, from 1, or 0 for the sense itself.
    pub translation: usize,
    /// Its place among the examples of that.
    pub index: usize,
}

impl ExampleMark {
    /// The id of one `side`, which is `s` or `t`.
    pub fn id(self, side: char) -> String {
        let Self { sense, is_shared, translation, index } = self;
        format!("ct-x{sense}{}.{translation}.{index}.{side}", if is_shared { "a" } else { "" })
    }

    pub fn parse(id: &str) -> Option<Self> {
        let mut parts = id.strip_prefix("ct-x")?.split('.');
        let sense = parts.next()?;
        Some(Self {
            sense: sense.trim_end_matches('a').parse().ok()?,
            is_shared: sense.ends_with('a'),
            translation: parts.next()?.parse().ok()?,
            index: parts.next()?.parse().ok()?,
        })
    }
}
