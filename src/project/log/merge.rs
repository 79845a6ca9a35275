//! Adds a colleague's log or an imported dictionary to this log, as one step that can be undone.
//!
//! A colleague's entries keep their ids, so merging twice adds nothing. Undoing a merge writes
//! entries marked [`UNDO_MERGE`], which concern this copy only: they are not passed on to a copy
//! that has its own value for the key, and merging the same entries again brings those back.

use std::collections::BTreeMap;

use jiff::Timestamp;

use super::key::Direction;
use super::store::{EntryId, Row};
use super::{
    Applied, Change, Head, Key, Kind, Log, Origin, Record, Registers, Step, current_value,
    is_in_conflict,
};
use crate::Result;
use crate::text::tidy;

/// The act of the entries that undo a merge or an import.
pub(super) const UNDO_MERGE: &str = "Undo merge";

/// The head that undid a merge, if there is one.
fn merge_undone_by(heads: &[Head]) -> Option<EntryId> {
    heads.iter().find(|head| head.undoes_merge).map(|head| head.id)
}

impl Registers {
    /// The key of a row as this log reads it, unless it is about other languages.
    fn key_of(&self, row: &Row) -> Option<Key> {
        row.direction.orient(row.record.key.clone(), self.from, self.to)
    }
}

impl Log {
    /// Takes in the entries of a colleague's log, given in their order.
    pub(in crate::project) fn merge(&mut self, theirs: Vec<Row>) -> Result<Step> {
        self.append_external("Merge", |ours| {
            let mut rows = Vec::new();
            // Where a merge was undone here, the undoing has replaced the colleague's entry. Their
            // current entries for such keys are therefore added as copies, kept here by original id.
            let mut reoffered: BTreeMap<Key, Vec<(EntryId, Row)>> = BTreeMap::new();
            for row in theirs {
                let Some(key) = ours.key_of(&row) else {
                    rows.push(row);
                    continue;
                };
                let (heads, Record { act, value, .. }) = (ours.heads(&key), &row.record);
                if let Some(after) = merge_undone_by(heads) {
                    let offers = reoffered.entry(key).or_default();
                    offers.retain(|(id, _)| !row.replaces.contains(id));
                    if act != UNDO_MERGE && !value.is_empty() && value != current_value(heads) {
                        let offer =
                            Row::with_content_id(row.record.clone(), row.direction, Some(after));
                        offers.push((row.id, offer));
                    }
                }
                if act != UNDO_MERGE || heads.is_empty() {
                    rows.push(row);
                }
            }
            rows.extend(reoffered.into_values().flatten().map(|(_, offer)| offer));
            rows
        })
    }

    /// Takes in what a dictionary says, one change a key. Where the log says otherwise, the change
    /// stands beside that and so conflicts with it, unless the same author's same value was
    /// imported before.
    pub(in crate::project) fn import(
        &mut self,
        author: &str,
        changes: Vec<Change>,
    ) -> Result<Step> {
        const ACT: &str = "Import";
        let ((from, to), time) = (self.direction(), Timestamp::now());
        self.append_external(ACT, |ours| {
            let row = |Change { key, value }| {
                let heads = ours.heads(&key);
                let record = Record { key, value, author: author.into(), act: ACT.into(), time };
                match current_value(heads) {
                    "" => Some(Row::new(
                        record,
                        (from, to),
                        heads.iter().map(|head| head.id).collect(),
                    )),
                    // A file's sense numbers are its own, and cannot disagree with the groups here.
                    _ if record.key.kind == Kind::SENSE => None,
                    current if tidy(current) == tidy(&record.value) => None,
                    _ => Some(Row::with_content_id(
                        record,
                        Direction { source: from, target: to },
                        merge_undone_by(heads),
                    )),
                }
            };
            changes.into_iter().filter_map(row).collect()
        })
    }

    /// Appends rows. The step has each key whose value they changed or brought into conflict.
    fn append_external(
        &mut self,
        act: &str,
        make: impl FnOnce(&Registers) -> Vec<Row>,
    ) -> Result<Step> {
        let mut before = Vec::new();
        self.append(|ours| {
            let rows = make(ours);
            let state = |key: Key| {
                let heads = ours.heads(&key);
                (key, current_value(heads).to_owned(), is_in_conflict(heads))
            };
            before.extend(rows.iter().filter_map(|row| ours.key_of(row)).map(state));
            rows
        })?;
        before.sort_unstable();
        before.dedup();
        let change = |(key, old, was_disputed): (Key, String, bool)| {
            let heads = self.registers.heads(&key);
            (current_value(heads) != old || is_in_conflict(heads) && !was_disputed)
                .then(|| Applied { change: Change::new(key, current_value(heads)), before: old })
        };
        let changes = before.into_iter().filter_map(change).collect();
        Ok(Step { act: act.to_owned(), changes, origin: Origin::Merge })
    }
}
