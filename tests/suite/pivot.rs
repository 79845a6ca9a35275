//! `--via`

use std::path::Path;

use crate::support::{counterterm, failure, table};

const TEXT: [(&str, &str); 3] = [
    ("en", "chain oil\nchain wheel\nwheel oil\nbell wheel\nbell chain\n"),
    ("de", "Kette Öl\nKette Rad\nRad Öl\nKlingel Rad\nKlingel Kette\n"),
    ("fr", "chaîne huile\nchaîne roue\nroue huile\nsonnette roue\nsonnette chaîne\n"),
];

fn folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    TEXT.iter().for_each(|(code, text)| write(code, text));
    write("words", "bell\nsaddle\n");
    let rows = |columns: &[usize]| -> String {
        let cell =
            |row, at: usize| if columns.contains(&at) { TEXT[at].1.lines().nth(row) } else { None };
        (0..5)
            .map(|row| [0, 1, 2].map(|at| cell(row, at).unwrap_or("")).join("\t") + "\n")
            .collect()
    };
    // The French comes only after many rows without any.
    let late = "saddle\tSattel\t\n".repeat(400);
    write("late.tsv", &format!("en\tde\tfr\n{late}{}", rows(&[0, 1, 2])));
    write("apart.tsv", &format!("en\tde\tfr\n{}{}", rows(&[0, 2]), rows(&[1, 2])));
    folder
}

/// The source, target, origin, path and via of each best candidate.
fn best(folder: &Path, inputs: &str) -> Vec<String> {
    let flags = "--from en --to de --via fr --words words --top 1";
    let rows =
        table(counterterm(folder).arg("extract").args(inputs.split(' ')).args(flags.split(' ')));
    let column = |name| rows[0].iter().position(|own| own == name).unwrap();
    let columns = ["source", "target", "origin", "path", "via"].map(column);
    rows[1..].iter().map(|row| columns.map(|at| &*row[at]).join(" ").trim().to_owned()).collect()
}

#[test]
fn the_third_language_comes_from_a_further_file_or_from_separate_corpora() {
    let folder = folder();
    for inputs in ["en=en de=de fr=fr", "en=en de=de en=en fr=fr de=de fr=fr"] {
        assert_eq!(best(folder.path(), inputs), ["bell Klingel direct confirmed fr:sonnette"]);
    }
}

#[test]
fn segments_without_the_third_language_still_count() {
    let expected =
        ["bell Klingel direct confirmed fr:sonnette", "saddle Sattel direct no-path-closes"];
    assert_eq!(best(folder().path(), "late.tsv"), expected);
}

#[test]
fn with_no_direct_corpus_pairs_are_found_over_the_pivot_and_marked() {
    let folder = folder();
    for inputs in ["en=en fr=fr de=de fr=fr", "apart.tsv"] {
        assert_eq!(best(folder.path(), inputs), ["bell Klingel pivot confirmed fr:sonnette"]);
    }
}

#[test]
fn a_language_that_cannot_be_the_pivot_is_refused_by_name() {
    let folder = folder();
    for command in ["extract", "new project"] {
        for (via, expected) in [
            ("es", "Spanish (es) cannot be the pivot: no input has it"),
            ("en", "English (en) cannot be the pivot: it is the source language"),
            ("de", "German (de) cannot be the pivot: it is the target language"),
        ] {
            let line = format!("{command} en=en de=de fr=fr --from en --to de --via {via}");
            let message = failure(counterterm(folder.path()).args(line.split(' ')));
            assert!(message.contains(expected), "{message}");
        }
    }
}

#[test]
fn a_project_keeps_its_pivot_through_the_cache_and_a_swap() {
    let folder = folder();
    let line = "new project en=en de=de fr=fr --from en --to de --via fr --pivot-filter";
    counterterm(folder.path()).args(line.split(' ')).assert().success();
    let mut project =
        counterterm::internals::project::Project::open(&folder.path().join("project")).unwrap();
    for (headword, target) in [("bell", "Klingel"), ("Klingel", "bell")] {
        project.build(&counterterm::Progress::new()).unwrap();
        let draft = project.cached_draft().unwrap();
        let entry = draft.entries.iter().find(|entry| entry.headword == headword).unwrap();
        assert_eq!(entry.candidates.len(), 1);
        assert_eq!(entry.candidates[0].target, target);
        let confirmed = "French “sonnette” leads back to the headword.";
        assert!(entry.candidates[0].reasons().any(|reason| reason == confirmed));
        project.settings.swap();
    }
}

#[test]
fn a_sweep_sets_the_pivot_beside_its_absence_and_its_filter() {
    let folder = folder();
    std::fs::write(folder.path().join("gold.tsv"), "en\tde\nbell\tKlingel\nchain\tKette\n")
        .unwrap();
    let line =
        "sweep en=en de=de fr=fr --from en --to de --via fr --gold gold.tsv --experiments summary";
    let rows = table(counterterm(folder.path()).args(line.split(' ')));
    let strict = |run: &str| -> f32 {
        let is_it = |row: &&Vec<String>| {
            row[0].contains("strict") && row[0].contains("all") && row[1] == run
        };
        rows.iter().find(is_it).unwrap_or_else(|| panic!("{rows:?}"))[3].parse().unwrap()
    };
    assert!(strict("Via French, filtered") > strict("No pivot"));
}
