//! An edit in the making: changes go in one after another, each seeing those before it, and the
//! changes to the log come out. Nothing is written until the caller records those.

use std::collections::BTreeMap;

use super::keys::{self, split_occurrence};
use super::read::Fact;
use super::rows::{PlacedRow, Values, in_order};
use crate::Result;
use crate::formats::entry::{Entry, PART_OF_SPEECH_TEXT, Property, Sense};
use crate::project::log::{Side, follow_spellings};
use crate::project::{Change, Facts, Key, Kind, Pair};

pub struct Edit<'a> {
    pub(super) facts: &'a Facts,
    /// The new values. An empty one clears its key.
    pending: BTreeMap<Key, String>,
    /// Whether a headword was respelt, so that cross-references to it have to follow.
    pub(super) has_respelt: bool,
}

impl Facts {
    pub fn edit(&self) -> Edit<'_> {
        Edit { facts: self, pending: BTreeMap::new(), has_respelt: false }
    }
}

impl Edit<'_> {
    /// The changes to record.
    pub fn finish(mut self) -> Vec<Change> {
        if self.has_respelt {
            self.redirect_references();
        }
        self.pending.into_iter().map(|(key, value)| Change::new(key, value)).collect()
    }

    pub fn get(&self, key: &Key) -> &str {
        self.pending.get(key).map_or_else(|| self.facts.get(key), String::as_str)
    }

    /// The new values so far, ordered by key.
    pub(super) fn pending(&self) -> impl Iterator<Item = (&Key, &String)> {
        self.pending.iter()
    }

    /// Sets one fact. That settles a conflict about it, even if the value stays.
    pub fn set(&mut self, key: Key, value: impl Into<String>) {
        self.pending.insert(key, value.into());
    }

    /// Sets a fact unless it has this value.
    pub(super) fn change(&mut self, key: Key, value: &str) {
        if self.get(&key) != value {
            self.set(key, value);
        }
    }

    /// The facts of a headword in both directions, ordered by key.
    pub(super) fn about(&self, source: &str) -> Vec<Fact<'_>> {
        let first = Key::new(Kind::mutual(""), source, "");
        let pending = self.pending.range(first..).take_while(|(key, _)| key.source == source);
        let mut facts: BTreeMap<_, _> = self.facts.about_both_ways(source).collect();
        facts.extend(pending.map(|(key, value)| (key, value.as_str())));
        facts.into_iter().filter(|(_, value)| !value.is_empty()).collect()
    }

    /// The keys of a kind that have or have had a value.
    pub(super) fn keys_of_kind(&self, kind: Kind) -> Vec<Key> {
        let pending = self.pending.keys().filter(|key| key.kind == kind);
        self.facts.of_kind(kind.clone()).map(|(key, _)| key).chain(pending).cloned().collect()
    }

    /// A pair as it is spelt now.
    pub fn respelt(&self, pair: &Pair) -> Pair {
        follow_spellings(self.facts, |key| self.get(key), pair)
    }

    pub fn entries(&self, headword: &str) -> Vec<Entry> {
        self.facts.read_entries(headword, &self.about(headword))
    }

    /// Lets `change` alter the entries of a headword, which all keep that spelling.
    pub fn update<T>(
        &mut self,
        headword: &str,
        change: impl FnOnce(&mut Vec<Entry>) -> Result<T>,
    ) -> Result<T> {
        let mut entries = self.entries(headword);
        let outcome = change(&mut entries)?;
        self.store(headword, &entries);
        Ok(outcome)
    }

    /// Makes these the entries of a headword.
    pub fn store(&mut self, headword: &str, entries: &[Entry]) {
        let (facts, about) = (self.facts, self.about(headword));
        let (stored, old_entries) = (facts.read_rows(&about), facts.read_entries(headword, &about));
        let old = facts.place_rows(&old_entries, &in_order(&old_entries), &stored);
        let new = facts.place_rows(entries, &in_order(entries), &stored);
        let (old_fields, mut values) = (facts.fields_of(&old), facts.fields_of(&new));

        // A row may show a field of its headword or sense that only another row stores. It needs a
        // copy of its own only if that other row may leave it, or if the field changes.
        let has =
            |rows: &[PlacedRow], target: &str| rows.iter().any(|it| it.row.target() == target);
        let layout = |entries: &[Entry]| -> Vec<Vec<Vec<String>>> {
            let texts =
                |sense: &Sense| sense.translations.iter().map(|it| it.term.text.clone()).collect();
            entries.iter().map(|entry| entry.senses.iter().map(texts).collect()).collect()
        };
        let is_in_place = old.iter().all(|row| row.occurrence == 0 && has(&new, row.row.target()))
            && new.iter().all(|row| row.occurrence == 0)
            && (entries.len() == 1 && old_entries.len() == 1 && new.len() > old.len()
                || layout(entries) == layout(&old_entries));
        let mut changes = Values::new();
        for &(key, _) in &about {
            let target = key.target.as_str();
            let is_obsolete = match (has(&old, target), has(&new, target)) {
                _ if key.kind == Kind::SENSE_LABEL => old.iter().any(|row| row.group == key.detail),
                (true, true) => is_structure(key) || is_field(key),
                (false, false) => false,
                _ => is_structure(key) || is_field(key) && !facts.is_of_the_pair(key),
            };
            if is_obsolete {
                changes.insert(key.clone(), String::new());
            }
        }
        changes.extend(values.clone());
        if is_in_place {
            changes.retain(|key, _| {
                !has(&old, &key.target) && key.kind != Kind::SENSE_LABEL
                    || is_structure(key)
                    || old_fields.get(key) != values.get(key)
            });
        }
        for row in new.iter().filter(|placed| has(&old, placed.row.target())) {
            facts.replace_older_facts(row, &about, is_in_place, &mut values, &mut changes);
        }
        changes.append(&mut facts.structure_of(&new));

        let added: Vec<_> = (new.iter().map(|placed| placed.row.target()))
            .filter(|target| !has(&old, target))
            .map(|target| Pair::new(headword, target))
            .collect();
        changes.into_iter().for_each(|(key, value)| self.change(key, &value));
        added.iter().for_each(|pair| self.reclaim(pair));
    }

    /// Stops a pair's text from leading to another spelling, as it is in use again.
    pub(super) fn reclaim(&mut self, pair: &Pair) {
        let Pair { source, target } = pair;
        for (source, target, side) in [
            (&**source, "", Side::Source),
            ("", &**target, Side::Target),
            (source, target, Side::Source),
            (source, target, Side::Target),
        ] {
            self.change(self.facts.spelling_key(source, target, side), "");
        }
    }
}

impl Facts {
    /// Whether a field is the pair's own, and so worth keeping while the pair is not accepted.
    fn is_of_the_pair(&self, key: &Key) -> bool {
        let (occurrence, detail) = split_occurrence(&key.detail);
        let is_own = key.kind == Kind::NOTE
            || key.kind == Kind::EXAMPLE
            || key.kind == Kind::EXAMPLE_FIELD && detail.starts_with(Kind::EXAMPLE.name())
            || key.kind == Kind::TERM && matches!(self.split_side(detail), Some((Side::Target, _)));
        is_own && occurrence == 0 && !key.target.is_empty()
    }

    /// Two facts are read into fields that are written under other keys: the part of speech of a
    /// whole pair, and a headword's note once that headword is a translation. If one of those fields
    /// changes, this replaces the fact by all the keys that it stood for.
    fn replace_older_facts(
        &self,
        row: &PlacedRow,
        about: &[Fact],
        is_in_place: bool,
        values: &mut Values,
        changes: &mut Values,
    ) {
        let term = |side, property| row.key(Kind::TERM, &self.sided(side, &property));
        let parts_of_speech = vec![
            term(Side::Source, Property::PartOfSpeech),
            term(Side::Target, Property::PartOfSpeech),
            term(Side::Target, Property::Own(PART_OF_SPEECH_TEXT.to_owned())),
        ];
        for (older, keys) in [
            (row.key(Kind::PART_OF_SPEECH, ""), parts_of_speech),
            (term(Side::Target, Property::Note), vec![row.key(Kind::NOTE, "")]),
        ] {
            if about.iter().all(|(key, _)| **key != older) {
                continue;
            }
            changes.remove(&older);
            if keys.iter().any(|key| changes.contains_key(key)) || !is_in_place {
                changes.insert(older, String::new());
                for key in keys {
                    let value = values.remove(&key).unwrap_or_default();
                    changes.insert(key, value);
                }
            }
        }
    }
}

/// Whether a key is one of those that [`Facts::structure_of`] writes.
pub(super) fn is_structure(key: &Key) -> bool {
    let (_, detail) = split_occurrence(&key.detail);
    [Kind::VERDICT, Kind::ROW, Kind::SENSE].contains(&key.kind)
        || key.kind == Kind::STRUCTURE && [keys::POSITION, keys::HOMOGRAPH].contains(&detail)
}

/// Whether a key is one of those that [`Facts::fields_of`] writes for a row.
fn is_field(key: &Key) -> bool {
    const KINDS: [Kind; 8] = [
        Kind::TERM,
        Kind::CONCEPT,
        Kind::NOTE,
        Kind::EXAMPLE,
        Kind::SENSE_EXAMPLE,
        Kind::EXAMPLE_FIELD,
        Kind::REFERENCE,
        Kind::STRUCTURE,
    ];
    KINDS.contains(&key.kind)
}
