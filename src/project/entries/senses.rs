//! Makes an entry's senses of the groups that the Senses view has found or that its user has set.

use std::collections::BTreeSet;

use super::{Edit, Grammar};
use crate::formats::entry::{Sense, Translation};
use crate::project::{Change, Kind, Pair};

impl Edit<'_> {
    /// Makes the changes of a [`Grouping`](crate::project::Grouping). A translation that leaves its
    /// sense leaves the definition, the subject and the other fields of that sense behind, unless it
    /// is the last to go.
    pub fn regroup(&mut self, changes: Vec<Change>) {
        let moves: Vec<_> = changes.iter().filter(|it| it.key.kind == Kind::SENSE).collect();
        let headwords: BTreeSet<_> = moves.iter().map(|it| it.key.source.as_str()).collect();
        for headword in headwords {
            let groups = |translation: &Translation| {
                let key = Pair::new(headword, &translation.term.text).key(Kind::SENSE);
                let old = self.get(&key).to_owned();
                let moved = moves.iter().rfind(|change| change.key == key);
                (moved.map_or_else(|| old.clone(), |change| change.value.clone()), old)
            };
            let (mut entries, mut has_split) = (self.entries(headword), false);
            for entry in &mut entries {
                let mut leaving = Vec::new();
                for Sense { translations, .. } in &mut entry.senses {
                    let all: Vec<_> = translations.iter().map(groups).collect();
                    let heir = all.iter().find(|(new, old)| new == old).or(all.first());
                    let Some((heir, _)) = heir else { continue };
                    leaving.extend(translations.extract_if(.., |it| groups(it).0 != *heir));
                }
                has_split |= !leaving.is_empty();
                let alone = |it| Sense { translations: vec![it], ..Sense::default() };
                entry.senses.extend(leaving.into_iter().map(alone));
            }
            if has_split {
                self.store(headword, &entries);
            }
        }
        changes.into_iter().for_each(|change| self.set(change.key, change.value));
    }

    /// Accepts pairs, and puts their senses and the translations of each sense in this order. The
    /// senses and translations that are not named follow them.
    pub fn accept_in_order(&mut self, pairs: &[(Pair, Grammar)]) {
        pairs.iter().for_each(|(pair, grammar)| self.accept(pair, *grammar));
        let headwords: BTreeSet<_> = pairs.iter().map(|(pair, _)| pair.source.as_str()).collect();
        for headword in headwords {
            let rank = |translation: &Translation| {
                let named = pairs.iter().position(|(pair, _)| pair.target == translation.term.text);
                named.unwrap_or(usize::MAX)
            };
            let first = |sense: &Sense| sense.translations.first().map_or(usize::MAX, rank);
            let mut entries = self.entries(headword);
            for entry in &mut entries {
                entry.senses.iter_mut().for_each(|sense| sense.translations.sort_by_key(rank));
                entry.senses.sort_by_key(first);
            }
            entries.sort_by_key(|entry| entry.senses.first().map_or(usize::MAX, first));
            self.store(headword, &entries);
        }
    }
}
