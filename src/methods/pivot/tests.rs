//! Tests of pivoting, on a corpus small enough to follow by eye.

use super::paths::Standing;
use super::*;
use crate::methods::{Entry, Evidence, Extractor};
use crate::testing::corpus;

/// The last row has no French.
const TEXT: [[&str; 3]; 6] = [
    ["chain oil", "Kette Öl", "chaîne huile"],
    ["chain wheel", "Kette Rad", "chaîne roue"],
    ["wheel oil", "Rad Öl", "roue huile"],
    ["bell wheel", "Klingel Rad", "sonnette roue"],
    ["bell chain", "Klingel Kette", "sonnette chaîne"],
    ["saddle", "Sattel", ""],
];

fn between(one: usize, other: usize, more: &[(&str, &str)]) -> Corpus {
    let mut pairs: Vec<_> = TEXT.iter().map(|row| (row[one], row[other])).collect();
    pairs.extend(more);
    corpus(["en", "de"][one], ["en", "de", "fr"][other], &pairs)
}

fn entry(method: &str, pivots: Pivots, word: &str) -> Entry {
    let (progress, guidance) = (Progress::new(), Guidance { pivots, ..Guidance::default() });
    let extractor =
        Extractor::train(&between(0, 1, &[]), &method.parse().unwrap(), &guidance, &progress);
    extractor.unwrap().look_up(&[word], 50, &progress).unwrap().entries.remove(0)
}

fn french(filter: bool, more: &[(&str, &str)]) -> Pivots {
    Pivots { all: vec![Pivot { source: between(0, 2, &[]), target: between(1, 2, more) }], filter }
}

#[test]
fn every_parallel_method_is_confirmed_and_loses_no_candidate() {
    for method in Method::all_for(CorpusKind::Parallel) {
        let plain = entry(method.name(), Pivots::default(), "bells");
        let pivoted = entry(method.name(), french(false, &[]), "bells");
        let best = &pivoted.candidates[0];
        assert_eq!((&*best.target, best.standing()), ("Klingel", Some(Standing::Confirmed)));
        assert_eq!(best.paths.as_ref().unwrap().closing().next().unwrap().1, "sonnette");
        assert!(best.confidence > plain.candidates[0].confidence, "{}", method.name());
        for lost in &plain.candidates {
            assert!(pivoted.candidates.iter().any(|kept| kept.target == lost.target));
        }
    }
}

#[test]
fn a_translation_that_only_the_third_language_knows_is_added_and_marked() {
    let more = [("Glocke", "sonnette"), ("Glocke Öl", "sonnette huile")];
    let bell = entry("alignment", french(false, &more), "bell");
    let found = bell.candidates.iter().find(|candidate| candidate.target == "Glocke").unwrap();
    assert!(found.paths.as_ref().unwrap().indirect);
    assert!(matches!(&found.evidence[0], Evidence::FoundOver { word, .. } if word == "sonnette"));
    assert_eq!(bell.candidates[0].target, "Klingel");
}

#[test]
fn the_filter_keeps_closed_paths_and_flags_a_headword_without_any() {
    let targets = |entry: &Entry| -> Vec<String> {
        entry.candidates.iter().map(|candidate| candidate.target.clone()).collect()
    };
    let bell = entry("alignment", french(true, &[]), "bell");
    assert_eq!((targets(&bell), bell.no_path_closes()), (vec!["Klingel".into()], false));
    let saddle = entry("mutual-information", french(true, &[]), "saddle");
    assert_eq!((targets(&saddle), saddle.no_path_closes()), (vec!["Sattel".into()], true));
}
