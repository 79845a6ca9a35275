//! Random Indexing's vectors grow with the text, and always equal those of a fresh build.

use counterterm::Progress;
use counterterm::internals::corpus::{Corpus, CorpusBuilder, ParsedWord};
use counterterm::internals::methods::parallel::context_vectors::{ContextVectors, Growth};
use counterterm::internals::methods::parallel::random_indexing::RandomIndexing;
use counterterm::internals::project::Project;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{bundled, counterterm};

#[test]
fn a_tenth_more_text_is_added_to_a_project_and_gives_the_draft_of_a_fresh_build() {
    let folder = tempfile::tempdir().unwrap();
    let write_first = |lines: usize| {
        for code in ["en", "de"] {
            let text = std::fs::read_to_string(bundled(&format!("bicycle/bicycle.{code}.txt")));
            let part: Vec<&str> = text.as_ref().unwrap().lines().take(lines).collect();
            std::fs::write(folder.path().join(code), part.join("\n")).unwrap();
        }
    };
    let build = |name: &str| {
        let (path, progress) = (folder.path().join(name), Progress::new());
        if !path.exists() {
            let flags = "en=en de=de --from en --to de --method random-indexing --dimensions 300";
            counterterm(folder.path())
                .args(["new", name])
                .args(flags.split(' '))
                .assert()
                .success();
        }
        let draft = Project::open(&path).unwrap().build(&progress).unwrap().draft;
        (draft, progress.take_warnings().join(" "))
    };
    write_first(200);
    let (early, _) = build("grown");
    write_first(220);
    let ((grown, said), (fresh, nothing)) = (build("grown"), build("fresh"));
    assert!(said.contains("kept the vectors of 200 segments, and added 20 more"), "{said}");
    assert!(!nothing.contains("kept"), "{nothing}");
    assert!(grown == fresh && grown != early);

    // Vectors that were made with another seed are of no use.
    let mut project = Project::open(&folder.path().join("grown")).unwrap();
    project.settings.seed = 1;
    assert!(project.build(&Progress::new()).unwrap().draft != fresh);
}

/// A text in which a capital stands for a noun, and the same letter in lower case for a verb.
fn tagged(lines: &[String]) -> Corpus {
    let mut builder = CorpusBuilder::comparable("en".parse().unwrap(), "de".parse().unwrap());
    for line in lines {
        let word = |letter: char| {
            let form = format!("w{}k", letter.to_ascii_lowercase());
            let tag = if letter.is_uppercase() { "NOUN" } else { "VERB" };
            ParsedWord { lemma: form.clone(), form, tag: tag.into(), ..ParsedWord::default() }
        };
        let words: Vec<_> = line.chars().map(word).collect();
        let forms: Vec<&str> = words.iter().map(|word| &*word.form).collect();
        builder.push_parsed(0, &forms.join(" "), &words).unwrap();
    }
    builder.push_target("Rad").unwrap();
    builder.finish(&Progress::new()).unwrap()
}

const SETTINGS: RandomIndexing = RandomIndexing { dimensions: 12, nonzero: 4 };

/// Reads `before`, stores the vectors, reads `after`, and compares with reading `after` alone.
fn grow(before: &[String], after: &[String]) -> Growth {
    let (progress, after) = (Progress::new(), tagged(after));
    let [mut stored, mut fresh] = [0, 1].map(|_| ContextVectors::new(SETTINGS, 0));
    stored.extend(tagged(before).source(), &progress).unwrap();
    let mut grown = ContextVectors::from_bytes(&stored.to_bytes(), SETTINGS, 0).unwrap();
    let growth = grown.extend(after.source(), &progress).unwrap();
    fresh.extend(after.source(), &progress).unwrap();
    for (id, word) in after.source().vocabulary().iter() {
        assert_eq!(grown.vector(id), fresh.vector(id), "{word:?}");
    }
    growth
}

#[test]
fn only_a_segment_that_is_read_otherwise_is_corrected() {
    let [before, after] = [&["ab", "Bc", "cA"][..], &["ab", "bc", "cA", "dB"]]
        .map(|lines| lines.iter().map(|&line| line.to_owned()).collect::<Vec<_>>());
    assert_eq!(grow(&before, &after), Growth { kept: 3, corrected: 1, added: 1 });
}

proptest! {
    #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn whatever_becomes_of_the_text_the_vectors_are_those_of_a_fresh_build(
        shared in prop::collection::vec("[a-dA-C]{1,4}", 1..5),
        before in prop::collection::vec("[a-eA-C]{1,4}", 0..4),
        after in prop::collection::vec("[b-fA-C]{1,4}", 0..4),
    ) {
        grow(&[&shared[..], &before].concat(), &[&shared[..], &after].concat());
    }
}
