//! Adds a colleague's log or an imported dictionary to this log, as one step that can be undone.
//!
//! A colleague's entries keep their ids, so merging twice adds nothing. Undoing a merge writes
//! entries marked [`UNDO_MERGE`], which concern this copy only: they are not passed on to a copy
//! that has its own value for the key, and merging the same entries again brings those back.

use std::collections::{BTreeMap, BTreeSet};

use jiff::Timestamp;

use super::facts::{Head, current_value, is_in_conflict};
use super::key::Direction;
use super::store::{self, EntryId, Row};
use super::{Applied, Change, Facts, Key, Log, Origin, RESPELL, Record, Step};
use crate::Result;
use crate::formats::entry::{join_list, split_list};
use crate::text::tidy;

/// The act of the entries that undo a merge or an import.
pub(super) const UNDO_MERGE: &str = "Undo merge";
const MERGE: &str = "Merge";
pub(super) const IMPORT: &str = "Import";

/// The head that undid a merge, if there is one.
fn merge_undone_by(heads: &[Head]) -> Option<EntryId> {
    heads.iter().find(|head| head.undoes_merge).map(|head| head.id)
}

impl Log {
    /// Takes in the entries of a colleague's log, given in their order.
    pub(in crate::project) fn merge(&mut self, theirs: Vec<Row>) -> Result<Step> {
        let step = self.append_external(MERGE, |ours| {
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
        })?;
        Ok(step.then(self.move_strays()?).then(self.join_forms()?))
    }

    /// Colleagues with different texts have found different forms of a word, which is no
    /// disagreement. The joined list is sorted, so that both write the same.
    fn join_forms(&mut self) -> Result<Step> {
        let mut rows = Vec::new();
        for key in self.conflicts().filter(|key| self.is_list_of_forms(key)) {
            let heads = self.heads(key);
            let forms: BTreeSet<_> = heads.iter().flat_map(|it| split_list(&it.value)).collect();
            let last = store::read_one(&self.connection, heads[heads.len() - 1].id)?.record;
            let record =
                Record { key: key.clone(), value: join_list(forms), act: MERGE.into(), ..last };
            rows.push(Row::new(record, self.direction(), heads.iter().map(|it| it.id).collect()));
        }
        self.append_external(MERGE, |_| rows)
    }

    /// Where one of two colleagues has respelt a word, moves what the other has recorded under the
    /// old spelling to the new one. There it replaces a value that its author had seen, and
    /// conflicts with any other.
    fn move_strays(&mut self) -> Result<Step> {
        let ((from, to), mut rows) = (self.direction(), Vec::new());
        for (old, new) in self.strays() {
            let (heads, rivals) = (self.heads(&old), self.heads(&new));
            for head in heads.iter().filter(|head| !head.value.is_empty()) {
                let row = store::read_one(&self.connection, head.id)?;
                let seen = self.values_replaced_by(&row)?;
                let superseded = rivals
                    .iter()
                    .filter(|rival| rival.value.is_empty() || seen.contains(&rival.value));
                let record = Record { key: new.clone(), ..row.record.clone() };
                let direction = Direction { source: from, target: to };
                let after = merge_undone_by(rivals).unwrap_or(head.id);
                rows.push(Row {
                    replaces: superseded.map(|rival| rival.id).collect(),
                    ..Row::with_content_id(record, direction, Some(after))
                });
                let (value, act) = (String::new(), RESPELL.to_owned());
                let cleared = Record { key: old.clone(), value, act, ..row.record };
                rows.push(Row::new(cleared, (from, to), vec![head.id]));
            }
        }
        self.append_external(MERGE, |_| rows)
    }

    /// The values of the entries that a row has replaced, and of those that they replaced in turn.
    fn values_replaced_by(&self, row: &Row) -> Result<Vec<String>> {
        let (mut ids, mut values) = (row.replaces.clone(), Vec::new());
        while let Some(&id) = ids.get(values.len()) {
            // The undoing of a merge stays in the copy that made it, so an entry may be missing.
            let Some(earlier) = store::find(&self.connection, id)? else {
                values.push(String::new());
                continue;
            };
            let new: Vec<_> = earlier.replaces.into_iter().filter(|id| !ids.contains(id)).collect();
            ids.extend(new);
            values.push(earlier.record.value);
        }
        Ok(values)
    }

    /// Takes in what a dictionary says, one change a key. Where the log says otherwise, the change
    /// stands beside that and so conflicts with it, unless the same author's same value was
    /// imported before.
    pub(in crate::project) fn import(
        &mut self,
        author: &str,
        changes: Vec<Change>,
    ) -> Result<Step> {
        let ((from, to), time) = (self.direction(), Timestamp::now());
        self.append_external(IMPORT, |ours| {
            let row = |Change { key, value }| {
                let heads = ours.heads(&key);
                let record = Record { key, value, author: author.into(), act: IMPORT.into(), time };
                match current_value(heads) {
                    "" => Some(Row::new(
                        record,
                        (from, to),
                        heads.iter().map(|head| head.id).collect(),
                    )),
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
        make: impl FnOnce(&Facts) -> Vec<Row>,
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
            let heads = self.heads(&key);
            (current_value(heads) != old || is_in_conflict(heads) && !was_disputed)
                .then(|| Applied { change: Change::new(key, current_value(heads)), before: old })
        };
        let changes = before.into_iter().filter_map(change).collect();
        Ok(Step { act: act.to_owned(), changes, origin: Origin::Merge })
    }
}
