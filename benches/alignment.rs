//! The hot loops of a parallel build, on the demo text recombined into 20,000 segments.

use std::sync::LazyLock;

use counterterm::Progress;
use counterterm::internals::corpus::{Corpus, CorpusBuilder, find_headwords};
use counterterm::internals::methods::parallel::alignment::{Alignment, Links};
use counterterm::internals::methods::{Extractor, Guidance, Limits};
use divan::Bencher;
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

static PAIRS: LazyLock<Vec<(String, String)>> = LazyLock::new(|| {
    let english = include_str!("../projects/bicycle/bicycle.en.txt").lines();
    let lines: Vec<_> =
        english.zip(include_str!("../projects/bicycle/bicycle.de.txt").lines()).collect();
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut draw = || *lines.choose(&mut random).unwrap();
    let joined = |(source, target): (&str, &str), (next_source, next_target): (&str, &str)| {
        (format!("{source} {next_source}"), format!("{target} {next_target}"))
    };
    (0..20_000).map(|_| joined(draw(), draw())).collect()
});

static CORPUS: LazyLock<Corpus> = LazyLock::new(tokenise_and_index);

#[divan::bench(sample_count = 5)]
fn tokenise_and_index() -> Corpus {
    let mut builder = CorpusBuilder::parallel("en".parse().unwrap(), "de".parse().unwrap());
    for (source, target) in PAIRS.iter() {
        builder.push_pair(source, target).unwrap();
    }
    let corpus = builder.finish(&Progress::new()).unwrap();
    corpus.index();
    corpus
}

/// With no rounds this times the choice of pairs and the final links; the others add a round.
#[divan::bench(sample_count = 5, args = [(0, 0), (1, 0), (0, 1)])]
fn align(bencher: Bencher<'_, '_>, (word_rounds, order_rounds): (u32, u32)) {
    let (corpus, settings) = (&*CORPUS, Alignment { word_rounds, order_rounds, thorough: true });
    bencher.bench(|| Links::train(corpus, settings, &[], &Progress::new()).unwrap());
}

#[divan::bench(sample_count = 5)]
fn discover_terms(bencher: Bencher<'_, '_>) {
    let source = CORPUS.source();
    bencher.bench(|| find_headwords(source, 2));
}

#[divan::bench(sample_count = 3, args = ["alignment", "random-indexing", "mutual-information"])]
fn rank(bencher: Bencher<'_, '_>, method: &str) {
    let progress = Progress::new();
    let trained =
        Extractor::train(&CORPUS, &method.parse().unwrap(), &Guidance::default(), &progress);
    let extractor = trained.unwrap();
    bencher.bench_local(|| extractor.draft(Limits::default(), &progress).unwrap());
}

fn main() {
    divan::main();
}
