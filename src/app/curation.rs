//! The actions by which something that was found in a text goes into the lexicon: as a headword, as
//! an example, or as a translation that is forbidden.

use super::{Action, Workspace};
use crate::concordance::Citable;
use crate::corpus::Corpus;
use crate::formats::Usage;
use crate::project::{Change, Key, Kind, Verdict};

pub fn add_headword(phrase: &str) -> Action {
    let change = Change::new(Key::new(Kind::HEADWORD, phrase, ""), "added");
    Action::record("Add a headword", vec![change])
}

fn star(work: &Workspace, [source, target]: [&str; 2], example: &Citable, starred: bool) -> Change {
    let [source_text, target_text] = example.sides.each_ref().map(|side| side.text.clone());
    work.log.star(source, target, &Usage { source: source_text, target: target_text }, starred)
}

pub fn is_starred(work: &Workspace, pair: [&str; 2], example: &Citable) -> bool {
    !work.log.get(&star(work, pair, example, true).key).is_empty()
}

/// Stars an example of a pair, or takes its star away.
pub fn toggle_star(work: &Workspace, _: &Corpus, pair: [&str; 2], example: &Citable) -> Action {
    let was_starred = is_starred(work, pair, example);
    let act = if was_starred { "Unstar" } else { "Star" };
    Action::record(act, vec![star(work, pair, example, !was_starred)])
}

/// Accepts a pair together with an example of it, as one step.
pub fn accept_with_example(
    work: &Workspace,
    _: &Corpus,
    pair: [&str; 2],
    example: &Citable,
) -> Action {
    let accept = Change::verdict(pair[0], pair[1], Some(Verdict::Accepted));
    Action::record("Add an example", vec![accept, star(work, pair, example, true)])
}
