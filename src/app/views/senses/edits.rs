//! The actions by which the groups of the Senses view become the senses of the headword's entry.

use super::inventory::SenseInventory;
use crate::app::{Action, Workspace};
use crate::project::{Change, Grammar, Grouping, Pair, Verdict};
use crate::text::{PartOfSpeech, WordClass};

/// Records the changes of a [`Grouping`] as one undo step.
pub fn regroup(act: &'static str, changes: Vec<Change>) -> Action {
    Action::edit(act, move |edit| {
        edit.regroup(changes);
        Ok(())
    })
}

/// A pair of a sense, with its grammar. The sense's part of speech picks the entry that it joins.
fn pair_in_sense(
    work: &Workspace,
    headword: &str,
    target: &str,
    class: Option<PartOfSpeech>,
) -> (Pair, Grammar) {
    let mut grammar = work.grammar(headword, target);
    let drafted = grammar.source.part_of_speech;
    if class.is_some_and(|class| !drafted.is_some_and(|drafted| drafted.is_like(class))) {
        grammar.source = WordClass { part_of_speech: class, gender: None };
    }
    (work.stored(headword, target), grammar)
}

/// Accepts one translation into the sense in which it is shown.
pub fn accept_one(
    work: &Workspace,
    inventory: &SenseInventory,
    grouping: &Grouping,
    sense: usize,
    target: &str,
) -> Action {
    let class = inventory.groups[sense].part_of_speech(&inventory.profile);
    let (pair, grammar) = pair_in_sense(work, &inventory.headword, target, class);
    let changes = grouping.keep();
    Action::edit("Accept", move |edit| {
        edit.regroup(changes);
        edit.accept(&pair, grammar);
        Ok(())
    })
}

/// Whether the entry has all the senses that are shown, with all their translations.
pub fn are_all_accepted(work: &Workspace, inventory: &SenseInventory, grouping: &Grouping) -> bool {
    let is_accepted = |target| work.verdict(&inventory.headword, target) == Some(Verdict::Accepted);
    inventory.translations().flatten().all(is_accepted) && grouping.keep().is_empty()
}

/// Makes the senses that are shown those of the entry, in their order. The other uses stay out.
pub fn accept_all(work: &Workspace, inventory: &SenseInventory, grouping: &Grouping) -> Action {
    let mut pairs = Vec::new();
    for (group, targets) in inventory.groups.iter().zip(inventory.translations()) {
        let class = group.part_of_speech(&inventory.profile);
        let pair = |target| pair_in_sense(work, &inventory.headword, target, class);
        pairs.extend(targets.into_iter().map(pair));
    }
    let changes = grouping.keep();
    Action::edit("Accept the senses", move |edit| {
        edit.regroup(changes);
        edit.accept_in_order(&pairs);
        Ok(())
    })
}
