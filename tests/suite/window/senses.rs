//! The Senses view, driven through the window's harness.

use counterterm::internals::app::Action;
use counterterm::internals::project::SenseDecisions;
use egui::{Key, Modifiers};

use super::Window;
use crate::support::counterterm;

/// The senses of *bank*, which has three translations.
fn bank() -> (tempfile::TempDir, Window) {
    let folder = tempfile::tempdir().unwrap();
    let text = "en\tde
river bank\tFluss Ufer
river bank mud\tFluss Ufer Schlamm
bank mud\tUfer Schlamm
bank loan\tKasse Kredit
bank loan rate\tKasse Kredit Zins
bank fee\tGeldhaus Gebühr
fee\tGebühr
rate\tZins
loan\tKredit
river\tFluss
loan rate\tKredit Zins
bank\tGeldhaus
bank\tUfer
bank\tKasse
";
    std::fs::write(folder.path().join("text.tsv"), text).unwrap();
    counterterm(folder.path())
        .args("new project text.tsv --from en --to de".split(' '))
        .assert()
        .success();
    let mut window = Window::open(&folder.path().join("project"));
    window.apply(Action::select("bank", None)).click("Senses");
    (folder, window)
}

/// Each accepted translation with the label of its sense, as the log on disk has them.
fn senses(window: &Window) -> Vec<Vec<String>> {
    let pairs = window.work().project.log().unwrap().lexicon();
    let label = |pair: &counterterm::internals::formats::LexiconPair| {
        format!("{}:{}", pair.target, pair.sense.as_ref().unwrap().label)
    };
    let mut senses: Vec<Vec<_>> = pairs
        .chunk_by(|a, b| a.sense == b.sense)
        .map(|sense| sense.iter().map(label).collect())
        .collect();
    senses.sort();
    senses
}

#[test]
fn a_typed_sentence_gets_a_translation_and_its_reasons() {
    let (_folder, mut window) = bank();
    window
        .expect("Share of sense 1: 4 of 9 uses")
        .expect("Cue words: ")
        .expect("of 9 held-out uses");
    window.press(Key::T).type_text("Two banks gave loans").expect("Fits best: Kasse");
    window.click("Chooser").click("Sumita").expect("Because of: loans").expect("cosine");
    window.enter("Type a sentence to see which translation fits", "A river");
    window.expect("Fits best: Ufer").expect("does not hold the headword");
}

#[test]
fn merged_split_and_labelled_senses_are_undone_and_exported() {
    let (folder, mut window) = bank();
    window.click("Accept Ufer").click("Accept Kasse").click("Merge sense 2 into another");
    window.click("1. Ufer").enter("Label of sense 1", "river side");
    assert_eq!(senses(&window), [["Kasse:river side", "Ufer:river side"]]);
    window.click("Move Kasse").click("A sense of its own");
    assert_eq!(senses(&window), [["Kasse:"], ["Ufer:river side"]]);
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(senses(&window).len(), 1);
    window.click("Move Kasse").click("A sense of its own");
    for format in ["tei", "lift", "tbx", "html"] {
        counterterm(folder.path())
            .args(["export", "project", "out", "--format", format])
            .assert()
            .success();
        let written = std::fs::read_to_string(folder.path().join("out")).unwrap();
        assert_eq!(written.matches("river side").count(), 1, "{written}");
        std::fs::remove_file(folder.path().join("out")).unwrap();
    }
}

#[test]
fn a_thesaurus_groups_the_translations_and_a_bad_one_is_named() {
    let (folder, mut window) = bank();
    let path = folder.path().join("codes.tsv");
    std::fs::write(&path, "Kasse\t7\nGeldhaus\n").unwrap();
    window.enter("Thesaurus: type a path and press Enter", path.to_str().unwrap()).expect("line 2");
    std::fs::write(&path, "Kasse\t7\nGeldhaus\t7\n").unwrap();
    window.click("Try again").expect("Share of sense 1: 5 of 9 uses");
    assert!(!window.shows("Share of sense 3"));
    assert!(!window.work().is_stale());
}

#[test]
fn single_uses_and_whole_translations_move_between_senses_and_stay_moved() {
    let (folder, mut window) = bank();
    window.click("Move use 1 of sense 1").click("2. Kasse");
    drop(window);
    let mut window = Window::open(&folder.path().join("project"));
    window.apply(Action::select("bank", None)).click("Senses");
    // The sense of Kasse has overtaken that of Ufer, and shows the moved use first.
    window.expect("Share of sense 1: 4 of 9 uses").expect("Share of sense 2: 3 of 9 uses");
    window.click("Move use 1 of sense 1").click("Back to its translation");
    assert!(SenseDecisions::of(&window.work().log, "bank").moves.is_empty());

    window.scroll_and_click("Move Geldhaus").click("Other uses");
    window.expect("Share of the other uses: 2 of 9 uses");
    window
        .scroll_and_click("Move Geldhaus")
        .click("2. Kasse")
        .expect("Share of sense 1: 5 of 9 uses");
    assert!(!window.shows("the other uses"));
}

#[test]
fn one_key_leads_to_the_headwords_concordance_and_back() {
    let (_folder, mut window) = bank();
    assert_eq!(window.press(Key::C).expect("9 hits").app().shown(), "Concordance");
    assert_eq!(window.press(Key::C).app().shown(), "Senses");
}

#[test]
fn one_key_makes_the_groups_the_senses_of_the_entry_and_leaves_the_other_uses_out() {
    let (_folder, mut window) = bank();
    window
        .scroll_and_click("Move Geldhaus")
        .click("Other uses")
        .scroll_and_click("Star use 1 of sense 1");
    window.press(Key::A).expect("✓ These are the entry's senses");
    // Ufer is the commoner, and so comes before Kasse.
    assert_eq!(window.accepted(), ["bank=Ufer", "bank=Kasse"]);
    assert_eq!(senses(&window), [["Kasse:"], ["Ufer:"]]);
    assert!(window.work().log.lexicon()[0].examples[0].target.contains("Ufer"));
    assert!(window.press_with(Modifiers::COMMAND, Key::Z).accepted().is_empty());
}
