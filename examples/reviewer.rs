//! Measures what a reviewer's decisions do for the words that are still undecided.
//!
//! `cargo run --release --example reviewer -- en=TEXT de=TEXT GOLD`
//!
//! A simulated reviewer takes every other headword of the gold dictionary, rejects its candidates
//! down to the first right one and accepts that. The other half is scored before and after a
//! rebuild; then the halves change places.

use counterterm::internals::corpus::CorpusKind;
use counterterm::internals::formats::{LoadOptions, load_corpus, read_dictionary};
use counterterm::internals::methods::{Extractor, Guidance, Method};
use counterterm::{Entry, Input, Progress};
use std::collections::{BTreeMap, BTreeSet};

const USAGE: &str = "give LANG=TEXT LANG=TEXT GOLD";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let inputs: Vec<Input> =
        std::env::args().skip(1).map(|a| a.parse()).collect::<Result<_, _>>()?;
    let [source, target, dictionary] = &inputs[..] else { return Err(USAGE.into()) };
    let (from, to) = source.language.zip(target.language).ok_or(USAGE)?;
    let (kind, progress) = (CorpusKind::Parallel, Progress::new());
    let options = LoadOptions { from, to, kind, sentences: true };
    let corpus = load_corpus(&inputs[..2], options, &progress)?.corpus;
    let mut gold: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for pair in read_dictionary(dictionary, from, to, &progress)? {
        gold.entry(pair.source).or_default().insert(pair.target.to_lowercase());
    }
    let words: Vec<&String> = gold.keys().collect();
    let build = |guidance: &Guidance| -> counterterm::Result<Vec<Entry>> {
        let extractor = Extractor::train(&corpus, &Method::default_for(kind), guidance, &progress)?;
        Ok(extractor.look_up(&words, 10, &progress)?.entries)
    };
    let first_right = |entry: &Entry| {
        let right = &gold[&entry.headword];
        entry.candidates.iter().position(|found| right.contains(&found.target.to_lowercase()))
    };

    let before = build(&Guidance::default())?;
    // Inflections of one word stay in one half, so that no decision is about a scored word.
    let half = |entry: &Entry| {
        let first = corpus.source().phrase(&entry.headword).map(|phrase| phrase.words()[0]);
        first.map(|word| corpus.source().vocabulary()[word].stem.index() % 2)
    };
    let mut right_after = 0;
    for decided in [Some(0), Some(1)] {
        let mut guidance = Guidance::default();
        for entry in before.iter().filter(|entry| half(entry) == decided) {
            let Some(right) = first_right(entry) else { continue };
            let pair =
                |rank: usize| (entry.headword.clone(), entry.candidates[rank].target.clone());
            guidance.rejected.extend((0..right).map(pair));
            guidance.accepted.push(pair(right));
        }
        let after = build(&guidance)?;
        let undecided = after.iter().filter(|entry| half(entry) != decided);
        right_after += undecided.filter(|entry| first_right(entry) == Some(0)).count();
    }
    let right_before = before.iter().filter(|entry| first_right(entry) == Some(0)).count();
    let percent = |right: usize| 100.0 * right as f64 / before.len() as f64;
    println!(
        "P@1 of undecided words: {:.1} before, {:.1} after",
        percent(right_before),
        percent(right_after)
    );
    Ok(())
}
