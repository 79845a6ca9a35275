//! The present state of a log, in memory: the heads of each key, grouped by headword.
//!
//! A clone shares all its data with the original, so the window can hand one to the worker at no
//! cost. A later change copies only what a clone still holds.

use std::collections::btree_map::{BTreeMap, Entry};
use std::sync::Arc;

use super::key::Reach;
use super::merge::{IMPORT, UNDO_MERGE};
use super::store::{EntryId, Row};
use super::{Key, Kind, Side};
use crate::text::{Alphabet, Lang};

/// An entry that nothing has replaced.
#[derive(Clone)]
pub(super) struct Head {
    pub id: EntryId,
    pub value: String,
    /// Whether it undid a merge.
    pub undoes_merge: bool,
    pub is_imported: bool,
}

/// The first value that reached this copy stands until a conflict is settled.
pub(super) fn current_value(heads: &[Head]) -> &str {
    heads.iter().map(|head| head.value.as_str()).find(|value| !value.is_empty()).unwrap_or("")
}

pub(super) fn is_in_conflict(heads: &[Head]) -> bool {
    heads.len() > 1
        && heads.iter().any(|head| !head.value.is_empty() && head.value != current_value(heads))
}

#[derive(Clone)]
struct Register {
    key: Key,
    heads: Vec<Head>,
}

impl Register {
    fn fact(&self) -> Option<(&Key, &str)> {
        Some((&self.key, current_value(&self.heads))).filter(|(_, value)| !value.is_empty())
    }
}

/// Adds later registers to those of their source.
fn join(registers: &mut Vec<Register>, later: Vec<Register>) {
    for register in later {
        match registers.binary_search_by(|known| known.key.cmp(&register.key)) {
            Ok(at) => registers[at].heads.extend(register.heads),
            Err(at) => registers.insert(at, register),
        }
    }
}

fn holds_here((key, _): &(&Key, &str)) -> bool {
    key.kind.reach() != Reach::Opposite
}

/// What a log says now, seen in one direction.
#[derive(Clone)]
pub struct Facts {
    from: Lang,
    to: Lang,
    /// What names the source and the target language in the detail of a key.
    tags: Arc<[String; 2]>,
    /// The order of the target language.
    alphabet: Arc<Alphabet>,
    /// The registers of each source, ordered by key.
    by_source: Arc<BTreeMap<Arc<str>, Arc<Vec<Register>>>>,
    /// The position in the file of the last entry that was read.
    pub(super) position: i64,
}

impl Facts {
    pub(super) fn new(from: Lang, to: Lang) -> Self {
        let alphabet = Arc::new(Alphabet::new(to));
        let tag = |language: Lang| {
            if from.same_language(to) { language.as_str() } else { language.primary() }.to_owned()
        };
        let tags = Arc::new([tag(from), tag(to)]);
        Self { from, to, tags, alphabet, by_source: Arc::default(), position: 0 }
    }

    /// What names a side in the detail of a key, so that the key holds in both directions.
    pub(in crate::project) fn tag(&self, side: Side) -> &str {
        &self.tags[side as usize]
    }

    /// The languages of sources and targets.
    pub fn direction(&self) -> (Lang, Lang) {
        (self.from, self.to)
    }

    /// Grows with every entry, so that what was computed from the log can tell that it is old.
    pub fn revision(&self) -> i64 {
        self.position
    }

    pub(in crate::project) fn target_alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// A clone with an index of its own. Long work takes one and drops the shared clone, so that
    /// the log's next change need not copy the index.
    pub fn detached(self) -> Self {
        Self { by_source: Arc::new((*self.by_source).clone()), ..self }
    }

    fn registers_of(&self, source: &str) -> &[Register] {
        self.by_source.get(source).map_or(&[], |registers| registers)
    }

    fn registers(&self) -> impl Iterator<Item = &Register> {
        self.by_source.values().flat_map(|registers| registers.iter())
    }

    pub(super) fn heads(&self, key: &Key) -> &[Head] {
        let registers = self.registers_of(&key.source);
        let found = registers.binary_search_by(|register| register.key.cmp(key));
        found.map_or(&[], |at| &registers[at].heads)
    }

    /// The key of a row as this log reads it, unless it is about other languages.
    pub(super) fn key_of(&self, row: &Row) -> Option<Key> {
        row.direction.orient(row.record.key.clone(), self.from, self.to)
    }

    pub(super) fn apply(&mut self, row: Row) {
        let Some(key) = row.direction.orient(row.record.key, self.from, self.to) else { return };
        let head = Head {
            id: row.id,
            value: row.record.value,
            undoes_merge: row.record.act == UNDO_MERGE,
            is_imported: row.record.act == IMPORT,
        };
        let by_source = Arc::make_mut(&mut self.by_source);
        let Some(registers) = by_source.get_mut(key.source.as_str()).map(Arc::make_mut) else {
            let source = key.source.as_str().into();
            by_source.insert(source, Arc::new(vec![Register { key, heads: vec![head] }]));
            return;
        };
        match registers.binary_search_by(|register| register.key.cmp(&key)) {
            Ok(at) => {
                registers[at].heads.retain(|head| !row.replaces.contains(&head.id));
                registers[at].heads.push(head);
            }
            Err(at) => registers.insert(at, Register { key, heads: vec![head] }),
        }
    }

    /// Drops the heads of a key that a later entry has replaced.
    pub(super) fn forget(&mut self, key: &Key, replaced: &[EntryId]) {
        let found = Arc::make_mut(&mut self.by_source).get_mut(key.source.as_str());
        let Some(registers) = found.map(Arc::make_mut) else { return };
        if let Ok(at) = registers.binary_search_by(|register| register.key.cmp(key)) {
            registers[at].heads.retain(|head| !replaced.contains(&head.id));
        }
    }

    /// Adds the heads that the next part of the file has left.
    pub(super) fn append(&mut self, later: Self) {
        if self.by_source.is_empty() {
            self.by_source = later.by_source;
        } else {
            let by_source = Arc::make_mut(&mut self.by_source);
            for (source, added) in Arc::unwrap_or_clone(later.by_source) {
                match by_source.entry(source) {
                    Entry::Vacant(free) => drop(free.insert(added)),
                    Entry::Occupied(known) => {
                        join(Arc::make_mut(known.into_mut()), Arc::unwrap_or_clone(added));
                    }
                }
            }
        }
        self.position = self.position.max(later.position);
    }

    /// The value of a key, or `""`.
    pub fn get(&self, key: &Key) -> &str {
        current_value(self.heads(key))
    }

    /// Every key that has a value, ordered by source and then target.
    #[cfg(feature = "internals")]
    pub fn iter(&self) -> impl Iterator<Item = (&Key, &str)> {
        self.registers().filter_map(Register::fact).filter(holds_here)
    }

    pub fn of_kind(&self, kind: Kind) -> impl Iterator<Item = (&Key, &str)> {
        self.registers()
            .filter(move |register| register.key.kind == kind)
            .filter_map(Register::fact)
    }

    /// Every source about which anything was ever recorded.
    pub fn sources(&self) -> impl Iterator<Item = &str> {
        self.by_source.keys().map(|source| &**source).filter(|source| !source.is_empty())
    }

    /// The keys of one headword that have a value.
    pub fn about<'a>(&'a self, source: &str) -> impl Iterator<Item = (&'a Key, &'a str)> + use<'a> {
        self.about_both_ways(source).filter(holds_here)
    }

    /// Like [`Self::about`], with the facts that hold only in the opposite direction.
    pub(in crate::project) fn about_both_ways<'a>(
        &'a self,
        source: &str,
    ) -> impl Iterator<Item = (&'a Key, &'a str)> + use<'a> {
        self.registers_of(source).iter().filter_map(Register::fact)
    }

    /// Whether a pair of this headword was last decided by an imported dictionary.
    pub fn is_imported(&self, source: &str) -> bool {
        (self.registers_of(source).iter().filter(|register| register.key.kind == Kind::VERDICT))
            .any(|register| register.heads.iter().any(|head| head.is_imported))
    }

    /// The keys that a merge has left with different values. Recording a value settles one.
    pub fn conflicts(&self) -> impl Iterator<Item = &Key> {
        let disputed = self.registers().filter(|register| is_in_conflict(&register.heads));
        disputed.map(|register| &register.key).filter(|key| key.kind.reach() != Reach::Opposite)
    }

    /// The [conflicts](Self::conflicts), with those together that are one disagreement about a
    /// field which several rows repeat.
    pub fn disagreements(&self) -> Vec<Vec<Key>> {
        let values = |key| self.heads(key).iter().map(|head| &head.value);
        let mut groups: Vec<Vec<&Key>> = Vec::new();
        for key in self.conflicts() {
            let mut earlier =
                groups.iter_mut().rev().take_while(|group| group[0].source == key.source);
            let same = earlier.find(|group| {
                (&group[0].kind, &group[0].detail) == (&key.kind, &key.detail)
                    && self.is_shared(key)
                    && values(group[0]).eq(values(key))
            });
            match same {
                Some(group) => group.push(key),
                None => groups.push(vec![key]),
            }
        }
        groups.into_iter().map(|group| group.into_iter().cloned().collect()).collect()
    }

    pub(in crate::project) fn is_disputed(&self, key: &Key) -> bool {
        is_in_conflict(self.heads(key))
    }
}
