//! The actions by which something that was found in a text goes into the lexicon: as a headword, or
//! as an example with its source.

use super::{Action, Workspace};
use crate::concordance::{Citable, SideId};
use crate::corpus::{Corpus, CorpusKind};
use crate::formats::entry::Example;

pub fn add_headword(phrase: &str) -> Action {
    Action::add_headword(phrase)
}

/// The examples that a line makes. The two sentences of a line of comparable text do not translate
/// each other, so each is an example of its own.
fn examples(work: &Workspace, line: &Citable) -> Vec<Example> {
    let [source, target] = line.sides.each_ref().map(|side| side.text.clone());
    let mut examples = match work.settings().kind {
        CorpusKind::Parallel => vec![Example { source, target, ..Example::default() }],
        CorpusKind::Comparable => {
            vec![Example { source, ..Example::default() }, Example { target, ..Example::default() }]
        }
    };
    examples.retain(|example| !example.source.is_empty() || !example.target.is_empty());
    examples
}

/// The [`examples`] of a line, each with the place where it stands.
fn cited(work: &Workspace, corpus: &Corpus, line: &Citable) -> Vec<Example> {
    let cite = |example: Example| {
        let side = if example.source.is_empty() { SideId::Target } else { SideId::Source };
        let origin = line.origin_on(corpus, side).map(|origin| origin.citation());
        Example { origin: origin.unwrap_or_default(), ..example }
    };
    examples(work, line).into_iter().map(cite).collect()
}

pub fn is_starred(work: &Workspace, [source, target]: [&str; 2], line: &Citable) -> bool {
    let pair = work.stored(source, target);
    examples(work, line).iter().any(|example| work.log.is_starred(&pair, example))
}

/// Stars an example of a pair, or takes its star away.
pub fn toggle_star(work: &Workspace, corpus: &Corpus, pair: [&str; 2], line: &Citable) -> Action {
    let (examples, is_starred) = (cited(work, corpus, line), is_starred(work, pair, line));
    let act = if is_starred { "Unstar" } else { "Star" };
    Action::edit_pair(act, pair[0], pair[1], move |edit, pair, _| {
        examples.iter().for_each(|example| edit.star(pair, example, !is_starred));
    })
}

/// Accepts a pair together with an example of it, as one step.
pub fn accept_with_example(
    work: &Workspace,
    corpus: &Corpus,
    pair: [&str; 2],
    line: &Citable,
) -> Action {
    let examples = cited(work, corpus, line);
    Action::edit_pair("Add an example", pair[0], pair[1], move |edit, pair, grammar| {
        edit.accept(pair, grammar);
        examples.iter().for_each(|example| edit.star(pair, example, true));
    })
}
