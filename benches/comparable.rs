//! Each method for comparable text: reading, training, and ranking every headword.
//!
//! It runs on the demo text. For other English and German text, set `COMPARABLE_EN`,
//! `COMPARABLE_DE` and `COMPARABLE_SEED` to the two sides and the seed dictionary.

use std::path::PathBuf;

use counterterm::Progress;
use counterterm::internals::corpus::CorpusKind;
use counterterm::internals::formats::{Input, LoadOptions, load_corpus, read_dictionary};
use counterterm::internals::methods::{Extractor, Guidance, Limits, Method};

fn main() {
    divan::main();
}

/// All but the one that needs parses.
fn methods() -> impl Iterator<Item = &'static str> {
    let all = Method::all_for(CorpusKind::Comparable).into_iter().map(|method| method.name());
    all.filter(|&name| name != "dependency-heterogeneity")
}

#[divan::bench(args = methods(), sample_count = 1)]
fn draft(bencher: divan::Bencher<'_, '_>, method: &str) {
    let (from, to, progress) = ("en".parse().unwrap(), "de".parse().unwrap(), Progress::new());
    let [source, target, seed] =
        [("EN", "kitchen.en.txt"), ("DE", "kitchen.de.txt"), ("SEED", "seed.en-de.tsv")].map(
            |(variable, demo)| {
                let demo =
                    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("projects/kitchen").join(demo);
                std::env::var_os(format!("COMPARABLE_{variable}")).map_or(demo, PathBuf::from)
            },
        );
    let inputs = [Input::in_language(from, source), Input::in_language(to, target)];
    let seed = read_dictionary(&Input::new(seed), from, to, &progress).unwrap();
    let seed_dictionary = seed.into_iter().map(|pair| (pair.source, pair.target)).collect();
    let (guidance, method) =
        (Guidance { seed_dictionary, ..Guidance::default() }, method.parse().unwrap());
    bencher.bench_local(|| {
        let options = LoadOptions { from, to, kind: CorpusKind::Comparable, sentences: false };
        let corpus = load_corpus(&inputs, options, &progress).unwrap().corpus;
        let extractor = Extractor::train(&corpus, &method, &guidance, &progress).unwrap();
        extractor.draft(Limits::default(), &progress).unwrap()
    });
}
