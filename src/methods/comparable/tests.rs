//! The methods from end to end, on two small texts that are drawn from one made-up world.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Coverage;
use crate::corpus::{Corpus, CorpusBuilder, CorpusKind};
use crate::methods::{Draft, Evidence, Extractor, Guidance, Method};
use crate::{Progress, Result};

const WORDS: usize = 48;

/// The words from this one on are in the seed.
const TESTED: usize = 8;

/// Translations share no letter, except that the last half are spelt alike where `loans` is set.
fn word(side: usize, number: usize, loans: bool) -> String {
    let side = if loans && number >= WORDS / 2 { 0 } else { side };
    let (letters, vowel) = [(b"bdfghlm", 'a'), (b"nprstvx", 'o')][side];
    let [a, b] = [number / 7, number % 7].map(|digit| char::from(letters[digit]));
    format!("{a}{vowel}{b}{vowel}{a}")
}

/// Each text is its own random walk over the same web of words.
fn world(loans: bool) -> Corpus {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let next: Vec<[usize; 3]> = (0..WORDS)
        .map(|at| [(at + 1) % WORDS, random.random_range(0..WORDS), random.random_range(0..WORDS)])
        .collect();
    let mut builder = CorpusBuilder::comparable("und".parse().unwrap(), "mis".parse().unwrap());
    for segment in 0..600 {
        let (side, mut at) = (segment % 2, segment / 2 % WORDS);
        let step = |_| {
            at = next[at][random.random_range(0..3)];
            word(side, at, loans)
        };
        let text = (0..5).map(step).collect::<Vec<_>>().join(" ");
        [CorpusBuilder::push_source, CorpusBuilder::push_target][side](&mut builder, &text)
            .unwrap();
    }
    builder.finish(&Progress::new()).unwrap()
}

fn source(number: usize) -> String {
    word(0, number, false)
}

fn target(number: usize) -> String {
    word(1, number, false)
}

fn pair(number: usize) -> (String, String) {
    (source(number), target(number))
}

fn seeded() -> Guidance {
    Guidance { seed_dictionary: (TESTED..WORDS).map(pair).collect(), ..Guidance::default() }
}

fn draft(
    corpus: &Corpus,
    method: &Method,
    guidance: &Guidance,
    progress: &Progress,
) -> Result<Draft> {
    let words: Vec<_> = (0..TESTED).map(source).collect();
    Extractor::train(corpus, method, guidance, progress)?.look_up(&words, 5, progress)
}

fn hits(draft: &Draft, top: usize) -> usize {
    let found = |at: &usize| {
        draft.entries[*at].candidates.iter().take(top).any(|c| c.target == target(*at))
    };
    (0..TESTED).filter(found).count()
}

fn refusal(corpus: &Corpus, method: &str, guidance: &Guidance) -> String {
    draft(corpus, &method.parse().unwrap(), guidance, &Progress::new()).unwrap_err().to_string()
}

#[test]
fn each_method_finds_unseeded_words_whatever_the_number_of_threads() {
    let corpus = world(false);
    for mut method in Method::all_for(CorpusKind::Comparable) {
        match method.name() {
            "dependency-heterogeneity" | "context-heterogeneity" => continue,
            "extended+plsa" => method.set("classes", "2").unwrap(),
            _ => {}
        }
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| draft(&corpus, &method, &seeded(), &Progress::new()).unwrap())
        });
        assert_eq!(one, three, "{}", method.name());
        assert!(hits(&one, 2) >= 6, "{}: {}", method.name(), hits(&one, 2));
        let shared =
            |e: &Evidence| matches!(e, Evidence::SharedContexts(words) if !words.is_empty());
        assert!(one.entries[0].candidates[0].evidence.iter().any(shared), "{}", method.name());
    }
}

#[test]
fn with_no_seed_the_default_starts_from_spelling_and_says_so() {
    let (progress, unseeded) = (Progress::new(), Guidance::default());
    let method = Method::default_for(CorpusKind::Comparable);
    assert!(hits(&draft(&world(true), &method, &unseeded, &progress).unwrap(), 3) >= 6);
    assert!(progress.take_warnings()[0].contains("spelt alike"));
    assert!(refusal(&world(false), "combined", &unseeded).contains("no words are spelt alike"));
    assert!(refusal(&world(true), "standard", &unseeded).contains("needs a seed dictionary"));
}

#[test]
fn accepted_pairs_join_the_seed_and_rejected_ones_sink() {
    let (corpus, accepted) = (world(false), seeded().seed_dictionary);
    let guidance = Guidance { accepted, rejected: vec![pair(0)], ..Guidance::default() };
    let [combined, standard] = ["combined", "standard"]
        .map(|name| draft(&corpus, &name.parse().unwrap(), &guidance, &Progress::new()).unwrap());
    assert!(hits(&combined, 1) >= 6 && hits(&standard, 1) >= 6);
    assert!(combined.entries[0].candidates.iter().all(|found| found.target != target(0)));
}

#[test]
fn a_seed_that_is_turned_round_or_covers_nothing_is_refused_with_its_counts() {
    let (corpus, mut guidance) = (world(false), seeded());
    let coverage = Coverage::new(&corpus, &guidance.seed_dictionary);
    assert_eq!((coverage.usable, coverage.reversed, coverage.comparability), (40, 0, Some(1.0)));
    assert!((0.7..0.95).contains(&coverage.text[0]), "{coverage:?}");
    guidance.seed_dictionary.iter_mut().for_each(|(a, b)| std::mem::swap(a, b));
    assert!(
        refusal(&corpus, "cca", &guidance)
            .contains("0 of its 40 pairs as they stand, and 40 turned")
    );
    guidance.seed_dictionary = vec![pair(9), ("no".into(), "nein".into())];
    assert!(refusal(&corpus, "combined", &guidance).contains("the texts have 1 of its 2 pairs"));
}

#[test]
fn every_method_says_when_the_text_is_too_small() {
    let mut builder = CorpusBuilder::comparable("und".parse().unwrap(), "mis".parse().unwrap());
    let (sources, targets): (Vec<_>, Vec<_>) = seeded().seed_dictionary.into_iter().unzip();
    builder.push_source(&sources.join(" ")).unwrap();
    builder.push_target(&targets.join(" ")).unwrap();
    let corpus = builder.finish(&Progress::new()).unwrap();
    for method in Method::all_for(CorpusKind::Comparable) {
        let message = refusal(&corpus, method.name(), &seeded());
        assert!(message.contains("too small") || message.contains("CoNLL-U"), "{message}");
    }
}

#[test]
fn work_beyond_the_memory_is_refused() {
    assert!(super::check_memory(usize::MAX, "").unwrap_err().to_string().contains("MB of memory"));
}

#[test]
fn a_term_and_a_compound_translate_each_other_part_by_part() {
    let mut builder = CorpusBuilder::comparable("en".parse().unwrap(), "de".parse().unwrap());
    let plain = world(false);
    for segment in plain.source().segment_ids().take(250) {
        builder.push_source(plain.source().text(segment)).unwrap();
        builder.push_target(plain.target().text(segment)).unwrap();
    }
    let ((first, erst), (second, zweit)) = (pair(10), pair(30));
    let (term, compound) = (format!("{first} {second}"), format!("{erst}{zweit}"));
    for filler in [1, 2] {
        builder.push_source(&format!("{term} {}", source(filler))).unwrap();
        builder.push_target(&format!("{compound} {}", target(filler))).unwrap();
    }
    let (corpus, progress) = (builder.finish(&Progress::new()).unwrap(), Progress::new());
    let extractor =
        Extractor::train(&corpus, &"combined".parse().unwrap(), &seeded(), &progress).unwrap();
    let best =
        extractor.look_up(&[term], 1, &progress).unwrap().entries.remove(0).candidates.remove(0);
    assert_eq!(best.target, compound);
    assert!(best.evidence.contains(&Evidence::PartByPart));
}
