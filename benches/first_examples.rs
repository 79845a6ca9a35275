//! A blind comparison of two first examples: the one that GDEX ranks best, and the candidate's own,
//! which is chosen by its link and its length alone.
//!
//! `BENCH_EN` and `BENCH_DE` name two line-aligned files, and the demo's text is used without them.
//! It draws headwords at random and prints both examples of each, as A and B in a random order. Run
//! again with `BENCH_LABELS` set to one letter for each (`A`, `B`, or `=` for neither), it prints
//! how often each kind was preferred.

use counterterm::internals::project::{Project, Settings};
use counterterm::{Input, Progress, Result};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const HEADWORDS: usize = 100;
/// A pair with fewer examples leaves little to choose from.
const LEAST_EXAMPLES: usize = 10;

/// The two first examples of a pair.
struct Comparison {
    pair: String,
    /// A and B, each with its source and its target.
    examples: [[String; 2]; 2],
    /// The letter of the one that GDEX chose.
    ranked: char,
}

fn comparisons(project: &Project, progress: &Progress) -> Result<Vec<Comparison>> {
    let models = project.fresh_models()?;
    let built = project.build_with(&models, progress)?;
    let (corpus, mut entries) = (built.loaded.corpus, built.draft.entries);
    let concordancer = project.concordancer(&corpus, &models, progress)?;
    let mut random = ChaCha8Rng::seed_from_u64(1);
    entries.shuffle(&mut random);
    let drawn = entries.iter().filter_map(|entry| {
        let (source, candidate) = (&entry.headword, entry.candidates.first()?);
        let (target, known) = (&candidate.target, candidate.examples());
        let list = concordancer.examples(source, Some(target), known);
        if list.count() < LEAST_EXAMPLES || source.eq_ignore_ascii_case(target) {
            return None;
        }
        let plain = corpus.side_by_side(source, Some(target), known, 1).pop()?;
        let mut examples = [list.get(0).sides, plain].map(|sides| sides.map(|side| side.text));
        let is_swapped = random.random_bool(0.5);
        examples.rotate_left(usize::from(is_swapped));
        let ranked = if is_swapped { 'B' } else { 'A' };
        Some(Comparison { pair: format!("{source} → {target}"), examples, ranked })
    });
    Ok(drawn.take(HEADWORDS).collect())
}

fn main() -> Result<()> {
    let mut settings = Settings::new("en".parse()?, "de".parse()?);
    for code in ["en", "de"] {
        let demo = format!("{}/projects/bicycle/bicycle.{code}.txt", env!("CARGO_MANIFEST_DIR"));
        let path = std::env::var(format!("BENCH_{}", code.to_uppercase())).unwrap_or(demo);
        settings.inputs.push(Input::in_language(code.parse()?, path));
    }
    let folder = tempfile::tempdir()?;
    let all = comparisons(&Project::create(folder.path(), settings)?, &Progress::new())?;
    let different: Vec<_> = all.iter().filter(|it| it.examples[0] != it.examples[1]).collect();
    println!("Of {} headwords, {} have different first examples.", all.len(), different.len());
    let Ok(labels) = std::env::var("BENCH_LABELS") else {
        for (number, comparison) in (1..).zip(different) {
            println!("\n{number}. {}", comparison.pair);
            for (letter, [source, target]) in ['A', 'B'].iter().zip(&comparison.examples) {
                println!("{letter}  {source}\n   {target}");
            }
        }
        return Ok(());
    };
    let labels: Vec<char> = labels.chars().filter(|label| "AB=".contains(*label)).collect();
    assert_eq!(labels.len(), different.len(), "BENCH_LABELS needs one letter for each");
    let ties = labels.iter().filter(|&&label| label == '=').count();
    let wins = labels.iter().zip(different).filter(|(label, it)| **label == it.ranked).count();
    let losses = labels.len() - ties - wins;
    println!("Preferred: the ranked one {wins}, the candidate's own {losses}, neither {ties}.");
    Ok(())
}
