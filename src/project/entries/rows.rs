//! Takes the entries of one headword apart into rows, and each row into the facts that store it.

use std::collections::BTreeMap;

use super::keys::{self, in_occurrence, name_of};
use super::read::{DefaultOrder, StoredRow};
use crate::formats::entry::{Entry, Example, Level, Property, Relation, Row};
use crate::project::{Facts, Key, Kind, Verdict};

/// The values of some keys. None is empty.
pub type Values = BTreeMap<Key, String>;

/// A row of an entry, with the place that it takes in the log.
pub struct PlacedRow<'a> {
    pub row: Row<'a>,
    pub occurrence: usize,
    pub position: Option<u32>,
    pub homograph: String,
    pub group: String,
}

impl PlacedRow<'_> {
    pub fn key(&self, kind: Kind, detail: &str) -> Key {
        let (source, target) = (self.row.entry.headword.text.clone(), self.row.target().to_owned());
        Key { source, target, kind, detail: in_occurrence(self.occurrence, detail) }
    }

    pub fn is(&self, stored: &StoredRow) -> bool {
        self.row.target() == stored.target && self.occurrence == stored.occurrence
    }
}

/// Gives each row its occurrence: the number of earlier rows that have its translation.
pub fn in_order(entries: &[Entry]) -> Vec<usize> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    let mut occurrences = Vec::new();
    for row in entries.iter().flat_map(Entry::rows) {
        let count = counts.entry(row.target()).or_default();
        occurrences.push(*count);
        *count += 1;
    }
    occurrences
}

/// What tells each entry from the earlier ones that its grammar and status would let it merge with.
pub fn homograph_keys(entries: &[Entry]) -> Vec<String> {
    let mut keys: Vec<usize> = Vec::new();
    for entry in entries {
        let is_free = |key: &usize| {
            !entries
                .iter()
                .zip(&keys)
                .any(|(earlier, its)| its == key && earlier.agrees_with(entry))
        };
        keys.push((1..).find(is_free).expect("the numbers never end"));
    }
    keys.into_iter().map(|key| if key == 1 { String::new() } else { key.to_string() }).collect()
}

impl Facts {
    /// Places the rows of `entries` at these `occurrences`. A sense keeps the group that one of its
    /// rows has among those `stored`. The rows have positions only if their order needs them.
    pub(super) fn place_rows<'a>(
        &self,
        entries: &'a [Entry],
        occurrences: &[usize],
        stored: &[StoredRow],
    ) -> Vec<PlacedRow<'a>> {
        let keys = entries.iter().zip(homograph_keys(entries));
        let rows = keys.flat_map(|(entry, key)| entry.rows().map(move |row| (row, key.clone())));
        let place = |((row, homograph), &occurrence)| PlacedRow {
            row,
            occurrence,
            position: None,
            homograph,
            group: String::new(),
        };
        let mut placed: Vec<_> = rows.zip(occurrences).map(place).collect();
        let mut taken: Vec<String> = Vec::new();
        let address = |placed: &PlacedRow| placed.row.sense.map(std::ptr::from_ref);
        for members in placed.chunk_by_mut(|a, b| address(a) == address(b)) {
            if members[0].row.sense.is_none_or(|it| it.number.is_none() && !it.lacks_number()) {
                continue;
            }
            let is_free = |id: &str| !id.is_empty() && taken.iter().all(|other| other != id);
            let mut kept = members.iter().filter_map(|it| stored.iter().find(|old| it.is(old)));
            let id = kept.find(|old| is_free(old.group)).map(|old| old.group.to_owned());
            // A group is named after a translation, so that colleagues who agree write the same.
            let id = id.unwrap_or_else(|| {
                let mut ids = (1..).map(|number| format!("{} {number}", members[0].row.target()));
                let is_new = |id: &String| is_free(id) && stored.iter().all(|old| old.group != id);
                ids.find(is_new).expect("the numbers never end")
            });
            members.iter_mut().for_each(|member| member.group.clone_from(&id));
            taken.push(id);
        }
        let orders =
            DefaultOrder::of(placed.iter().map(|it| (&*it.group, it.row.target(), it.occurrence)));
        if !orders.is_sorted_by(|a, b| a.compare(b, self.target_alphabet()).is_le()) {
            placed.iter_mut().zip(1..).for_each(|(row, position)| row.position = Some(position));
        }
        placed
    }

    /// The facts that put rows in the lexicon and in their places.
    pub(super) fn structure_of(&self, rows: &[PlacedRow]) -> Values {
        let mut values = Values::new();
        for placed in rows {
            let mut set = |key, value: &str| insert(&mut values, key, value);
            match placed.row {
                Row { translation: Some(_), .. } if placed.occurrence == 0 => {
                    set(placed.key(Kind::VERDICT, ""), Verdict::Accepted.name());
                }
                Row { sense: Some(_), .. } => set(placed.key(Kind::ROW, ""), keys::IN_A_SENSE),
                _ => set(placed.key(Kind::ROW, ""), keys::BARE_HEADWORD),
            }
            let position = placed.position.map(|number| number.to_string()).unwrap_or_default();
            set(placed.key(Kind::STRUCTURE, keys::POSITION), &position);
            set(placed.key(Kind::STRUCTURE, keys::HOMOGRAPH), &placed.homograph);
            set(placed.key(Kind::SENSE, ""), &placed.group);
        }
        values
    }

    /// The facts that hold the fields of rows.
    pub(super) fn fields_of(&self, rows: &[PlacedRow]) -> Values {
        let mut values = Values::new();
        for placed in rows {
            let Row { entry, sense, translation } = placed.row;
            let mut set = |kind, detail: &str, value: &str| {
                insert(&mut values, placed.key(kind, detail), value);
            };
            let references = Relation::ALL.into_iter().filter(|_| !entry.references.is_empty());
            let references = references.map(Property::References).map(|it| {
                let headwords = entry.get(&it);
                (it, headwords)
            });
            let of_entry = entry.headword.values().chain(references);
            let of_translation = translation.iter().flat_map(|it| it.term.values());
            // A label belongs to the sense's group, and is stored once.
            let of_sense = sense.iter().flat_map(|it| it.values());
            let of_sense = of_sense.filter(|(property, _)| *property != Property::Label);
            let fields = (of_entry.map(|field| (Level::Entry, field)))
                .chain(of_translation.map(|field| (Level::Translation, field)))
                .chain(of_sense.map(|field| (Level::Sense, field)));
            for (level, (property, value)) in fields {
                let (kind, detail) = self.address(level, &property);
                set(kind, &detail, &value);
            }
            for (name, id) in [
                (keys::ENTRY_ID, entry.id),
                (keys::SENSE_ID, sense.and_then(|sense| sense.id)),
                (keys::TRANSLATION_ID, translation.and_then(|translation| translation.id)),
            ] {
                id.into_iter().for_each(|id| set(Kind::STRUCTURE, name, &id.to_string()));
            }
            let Some(sense) = sense else { continue };
            set(Kind::CONCEPT, keys::CONCEPT_ID, &sense.concept);
            let of_translation = translation.map_or(&[][..], |translation| &translation.examples);
            self.example_facts(Kind::EXAMPLE, of_translation, &mut set);
            self.example_facts(Kind::SENSE_EXAMPLE, &sense.examples, &mut set);
            let label = Key { target: String::new(), ..placed.key(Kind::SENSE_LABEL, "") };
            insert(&mut values, label.with_detail(&placed.group), &sense.label);
        }
        values
    }

    /// Hands the kind, the detail and the value of each fact of some examples to `set`.
    pub(super) fn example_facts(
        &self,
        kind: Kind,
        examples: &[Example],
        set: &mut impl FnMut(Kind, &str, &str),
    ) {
        let details: Vec<_> =
            examples.iter().map(|it| self.example_detail(&it.source, &it.target)).collect();
        let needs_positions = !details.is_sorted();
        for ((example, detail), position) in examples.iter().zip(&details).zip(1..) {
            set(kind.clone(), detail, keys::STARRED);
            let mut set_field = |name: &str, value: &str| {
                set(Kind::EXAMPLE_FIELD, &format!("{kind}\t{name}\t{detail}"), value);
            };
            example.values().for_each(|(property, value)| set_field(&name_of(&property), &value));
            if needs_positions {
                set_field(keys::POSITION, &format!("{position}"));
            }
        }
    }
}

fn insert(values: &mut Values, key: Key, value: &str) {
    if !value.is_empty() {
        values.insert(key, value.to_owned());
    }
}
