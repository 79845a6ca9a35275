//! The whole dimensionality sweep: Random Indexing at twelve dimensionalities, five times each.
//!
//! It runs on the demo text. For other English and German text, set `SWEEP_EN`, `SWEEP_DE` and
//! `SWEEP_GOLD` to the two sides and the gold dictionary.

use std::path::PathBuf;

use counterterm::Progress;
use counterterm::internals::corpus::CorpusKind;
use counterterm::internals::evaluation::{
    Gold, Matching, Plan, Selection, TestSet, Variation, sweep,
};
use counterterm::internals::formats::{Input, LoadOptions, load_corpus};

fn main() {
    divan::main();
}

fn file(variable: &str, demo: &str) -> PathBuf {
    let bundled = || [env!("CARGO_MANIFEST_DIR"), "projects/bicycle", demo].iter().collect();
    std::env::var_os(variable).map_or_else(bundled, PathBuf::from)
}

#[divan::bench(sample_count = 1)]
fn dimensionality(bencher: divan::Bencher<'_, '_>) {
    let (from, to, progress) = ("en".parse().unwrap(), "de".parse().unwrap(), Progress::new());
    let inputs = [
        Input::in_language(from, file("SWEEP_EN", "bicycle.en.txt")),
        Input::in_language(to, file("SWEEP_DE", "bicycle.de.txt")),
    ];
    let options = LoadOptions { from, to, kind: CorpusKind::Parallel, sentences: false };
    let corpus = load_corpus(&inputs, options, &progress).unwrap().corpus;
    let gold = Input::new(file("SWEEP_GOLD", "gold.en-de.tsv"));
    let gold = Gold::read(&gold, from, to, Matching::Inflected, &progress).unwrap();
    let words =
        Selection::Listed(gold.entries().iter().map(|entry| entry.headword.clone()).collect());
    let plan = Plan { runs: Vec::new(), variation: Variation::dimensionality(corpus.kind(), 0) };
    bencher.bench_local(|| {
        let test_set = TestSet::new(&corpus, &gold, &words, &progress).unwrap();
        sweep(&test_set, &plan, &progress, |_| ()).unwrap()
    });
}
