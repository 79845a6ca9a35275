//! Hjelm's (2006) experiment: does a third language improve the suggestions?
//!
//! A parallel corpus with its pivots and a gold dictionary go in. The same words are translated with
//! and without the filter, both from lists that are cut to the candidates near the best. The paper's
//! four tables come out: for each direction, all words and the words that could change.

use super::{Cell, Replication, ResultTable, verdict};
use crate::corpus::{Corpus, CorpusKind, Pivot};
use crate::evaluation::scorecard::Strictness::{Lenient, Strict};
use crate::evaluation::statistics::Discordance;
use crate::evaluation::{Gold, Measure, Outcome, Run, Scorecard, Selection, TestSet};
use crate::methods::pivot::Pivots;
use crate::methods::{Guidance, Limits, Method};
use crate::{Error, Progress, Result};

/// Both runs start from at most so many candidates. It is enough to fill the filter's shortlist.
const LONGEST_LIST: usize = 12;
/// With fewer words, one of them moves a figure by more than the paper's whole gain.
const FEWEST_WORDS: usize = 20;

const HEADER: &[&str] = &[
    "direction",
    "subset",
    "run",
    "words",
    "candidates",
    "strict_first",
    "lenient_first",
    "strict_all",
    "lenient_all",
];

/// The `selection` chooses the words of the source language. Those of the way back are the
/// headwords of the target language that the dictionary has.
pub fn hjelm(
    corpus: &Corpus,
    method: &Method,
    guidance: &Guidance,
    gold: &Gold,
    selection: &Selection,
    progress: &Progress,
) -> Result<Replication> {
    if guidance.pivots.all.is_empty() || corpus.kind() != CorpusKind::Parallel {
        return Err(Error::new("Hjelm's experiment needs translated text and a third language")
            .with_remedy(
                "Give text between the two languages, and name a third one as the pivot.",
            ));
    }
    let turned =
        |pivot: &Pivot| Pivot { source: pivot.target.clone(), target: pivot.source.clone() };
    let (pivots, reversed) = (&guidance.pivots.all, gold.reversed());
    let min_count = match selection {
        Selection::Headwords { min_count } => *min_count,
        Selection::Listed(_) => Limits::default().min_count,
    };
    let directions = [
        (corpus.clone(), pivots.clone(), gold, selection),
        (
            corpus.swapped(),
            pivots.iter().map(turned).collect(),
            &reversed,
            &Selection::Headwords { min_count },
        ),
    ];
    let (mut rows, mut notes) = (Vec::new(), Vec::new());
    for (corpus, pivots, gold, selection) in directions {
        let (from, to) = (corpus.source().language(), corpus.target().language());
        let test_set = TestSet::new(&corpus, gold, selection, progress)?;
        if test_set.words() < FEWEST_WORDS {
            let cause = format!(
                "Hjelm's experiment needs {FEWEST_WORDS} {} words that both the text and the gold \
                 dictionary have, and finds {}",
                from.name(),
                test_set.words()
            );
            return Err(gold.error(cause, "Add text, or use a larger dictionary."));
        }
        let score = |all: Vec<Pivot>| {
            let guidance = Guidance { pivots: Pivots { all, filter: true }, ..guidance.clone() };
            test_set.score(&Run::new(method.clone(), &guidance), LONGEST_LIST, progress)
        };
        let (regular, filtered) = (score(Vec::new())?, score(pivots)?);
        let could_change = |card: &Scorecard| {
            let both = card.outcomes.iter().zip(&regular.outcomes);
            let open = both.filter(|(_, before)| before.could_change());
            Scorecard { outcomes: open.map(|(outcome, _)| outcome.clone()).collect() }
        };
        let direction = format!("{from}-{to}");
        rows.extend([
            row([&direction, "all", "regular"], &regular),
            row([&direction, "all", "third language"], &filtered),
            row([&direction, "could change", "regular"], &could_change(&regular)),
            row([&direction, "could change", "third language"], &could_change(&filtered)),
        ]);
        let both = regular.outcomes.iter().zip(&filtered.outcomes);
        let first =
            Discordance::of(both.map(|(before, after)| (before.is_hit(1), after.is_hit(1))));
        notes.push(format!(
            "From {} to {}, at the first candidate, the filter {}.",
            from.name(),
            to.name(),
            verdict(first, "the regular run")
        ));
    }
    notes.push(
        "Both runs suggest only the candidates that score nearly as well as the best. A word could \
         change if it has several of them, and one is at least partly right."
            .to_owned(),
    );
    let title = "With and without the third language (the paper's tables 1 to 4)";
    Ok(Replication {
        notes,
        tables: vec![ResultTable { name: "hjelm", title, header: HEADER, rows }],
    })
}

fn row(labels: [&str; 3], card: &Scorecard) -> Vec<Cell> {
    let counts = [card.outcomes.len(), card.outcomes.iter().map(Outcome::listed).sum()];
    let measures = [
        Measure::First(Strict),
        Measure::First(Lenient),
        Measure::All(Strict, LONGEST_LIST),
        Measure::All(Lenient, LONGEST_LIST),
    ];
    let shares =
        measures.map(|measure| Cell::Share(card.measure(measure).map(|found| found.value)));
    labels.map(Cell::text).into_iter().chain(counts.map(Cell::Count)).chain(shares).collect()
}
