//! Turns an imported lexicon into the facts that it offers to the log.
//!
//! Each imported row is matched with the stored row that has its translation and does not belong to
//! another concept. What the file says of that row is offered, and the log makes a conflict of
//! whatever it has otherwise. The order and the senses that the project has are never disputed.

use std::collections::BTreeMap;

use super::edit::is_structure;
use super::keys;
use super::read::StoredRow;
use super::rows::{Values, in_order};
use crate::formats::entry::{CrossReference, Entry, Lexicon, Sense};
use crate::project::{Change, Facts, Kind, Pair};

impl Facts {
    /// One change for each fact that `lexicon` has and the project lacks or has otherwise.
    pub(in crate::project) fn offers(&self, lexicon: Lexicon) -> Vec<Change> {
        let mut by_headword: BTreeMap<String, Vec<Entry>> = BTreeMap::new();
        for entry in lexicon.entries {
            by_headword.entry(entry.headword.text.clone()).or_default().push(entry);
        }
        let mut offers = Vec::new();
        for (headword, entries) in &by_headword {
            let values = self.offers_for(headword, entries);
            offers.extend(values.into_iter().map(|(key, value)| Change::new(key, value)));
        }
        offers
    }

    fn offers_for(&self, headword: &str, entries: &[Entry]) -> Values {
        let about: Vec<_> = self.about(headword).collect();
        let (stored, ours) = (self.read_rows(&about), self.read_entries(headword, &about));
        let mut rows = self.place_rows(entries, &matched(entries, &stored), &stored);
        if !stored.is_empty() {
            // New rows follow the order that the user has set, and are otherwise alphabetical.
            let last = stored.iter().filter_map(|row| row.position).max();
            for (row, later) in rows.iter_mut().zip(1..) {
                row.position = last.map(|last| last.saturating_add(later));
            }
        }
        let mut values = self.fields_of(&rows);
        values.append(&mut self.structure_of(&rows));
        let shown = self.fields_of(&self.place_rows(&ours, &in_order(&ours), &stored));
        values.retain(|key, value| {
            let (occurrence, detail) = keys::split_occurrence(&key.detail);
            let is_stored =
                stored.iter().any(|it| it.target == key.target && it.occurrence == occurrence);
            let is_free = self.get(key).is_empty();
            let is_position = detail.split('\t').nth(1) == Some(keys::POSITION);
            match &key.kind {
                kind if *kind == Kind::VERDICT => true,
                kind if *kind == Kind::SENSE => is_free,
                _ if is_structure(key) => !is_stored && is_free,
                kind if *kind == Kind::STRUCTURE => is_free,
                kind if *kind == Kind::CONCEPT && detail == keys::CONCEPT_ID => is_free,
                kind if *kind == Kind::EXAMPLE_FIELD && is_position => is_free,
                _ => shown.get(key) != Some(value),
            }
        });
        values
    }

    /// Gives the words of an import the spellings that the project has corrected them to.
    pub(in crate::project) fn follow_respellings(&self, lexicon: &mut Lexicon) -> Vec<String> {
        let mut respelt = Vec::new();
        if self.of_kind(Kind::SPELLING).next().is_none() {
            return respelt;
        }
        for Entry { headword, senses, references, .. } in &mut lexicon.entries {
            let now = self.respelt_headword(&headword.text);
            for found in senses.iter_mut().flat_map(|sense| &mut sense.translations) {
                let old = Pair::new(&headword.text, &found.term.text);
                let new = self.respelt(&old);
                if new != old && new.source == now {
                    respelt.push(new.to_string());
                    found.term.text = new.target;
                }
            }
            headword.text = now;
            let follow = |mut reference: CrossReference| {
                reference.headword = self.respelt_headword(&reference.headword);
                reference
            };
            *references = std::mem::take(references).into_iter().map(follow).collect();
        }
        respelt
    }
}

/// For each row of `entries`, the occurrence of the stored row that it is, or else a free one.
fn matched(entries: &[Entry], stored: &[StoredRow]) -> Vec<usize> {
    if stored.is_empty() {
        return in_order(entries);
    }
    let (mut taken, no_sense) = (Vec::new(), Sense::default());
    for row in entries.iter().flat_map(Entry::rows) {
        let (target, sense) = (row.target(), row.sense.unwrap_or(&no_sense));
        let same_text = || stored.iter().filter(|old| old.target == target);
        let free = || same_text().filter(|old| !taken.contains(&(target, old.occurrence)));
        let is_same = |old: &&StoredRow| {
            old.sense.concept == sense.concept && old.sense.definition == sense.definition
        };
        let may_be_same = |old: &&StoredRow| {
            let [ours, theirs] = [&old.sense.concept, &sense.concept];
            ours.is_empty() || theirs.is_empty() || ours == theirs
        };
        let is_unused = |&number: &usize| {
            same_text().all(|old| old.occurrence != number) && !taken.contains(&(target, number))
        };
        let found = free().find(is_same).or_else(|| free().find(may_be_same));
        let occurrence = found.map(|old| old.occurrence).or_else(|| (0..).find(is_unused));
        taken.push((target, occurrence.expect("the numbers never end")));
    }
    taken.into_iter().map(|(_, occurrence)| occurrence).collect()
}
