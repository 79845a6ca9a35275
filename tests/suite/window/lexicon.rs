//! Lexicon.

use counterterm::internals::project::Verdict::{Accepted, Rejected};
use egui::{Key, Modifiers};

use super::Window;
use super::shell::{decide, small};

#[test]
fn entries_are_added_reworded_searched_and_removed() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(&small(folder.path(), "p").folder);
    window.click("Lexicon").expect("The lexicon is empty");
    for (source, target) in [("street", "Straße"), ("path", "Weg")] {
        window
            .press(Key::T)
            .type_text(source)
            .press(Key::Enter)
            .type_text(target)
            .press(Key::Enter);
    }
    window
        .enter("Translation 1.1", "Pfad")
        .click("History")
        .expect("spelling of “Weg”: Pfad")
        .press(Key::Escape);
    assert_eq!(window.accepted(), ["path=Pfad", "street=Straße"]);
    window.enter("Search the lexicon", "STRASSE").expect("1 of 2 entries").press(Key::Delete);
    assert_eq!(window.accepted(), ["path=Pfad"]);
}

#[test]
fn a_merge_lists_who_disagrees_and_a_click_settles_it() {
    let folder = tempfile::tempdir().unwrap();
    let [ours, theirs] = ["ours", "theirs"].map(|name| small(folder.path(), name));
    decide(&ours, "first", "bell", "Glocke", Rejected);
    decide(&theirs, "second", "bell", "Glocke", Accepted);
    let mut window = Window::open(&ours.folder);
    window.click("Lexicon").click("Merge…");
    window.enter("Their project or export", theirs.folder.to_str().unwrap());
    window.expect("Conflicts to settle: 1").expect("first: rejected").click("second: accepted");
    assert_eq!(
        (window.accepted(), window.work().log.conflicts().count()),
        (vec!["bell=Glocke".into()], 0)
    );
}

#[test]
fn an_import_is_one_undo_step_and_an_export_says_what_it_left_out() {
    let folder = tempfile::tempdir().unwrap();
    let glossary = folder.path().join("terms.tsv");
    std::fs::write(&glossary, "en\tde\nbell\tGlocke\nbell\tKlingel\n").unwrap();
    let mut window = Window::open(&small(folder.path(), "p").folder);
    window.press_with(Modifiers::COMMAND, Key::I).enter("The glossary", glossary.to_str().unwrap());
    window.expect("2 pairs").click("Export…").click("Format");
    window.click(counterterm::internals::formats::LexiconFormat::DeepL.label());
    window.enter("The file to write", glossary.to_str().unwrap()).expect("Replace it?");
    assert_eq!(std::fs::read_to_string(&glossary).unwrap().lines().count(), 3);
    window.click("Replace");
    assert_eq!(std::fs::read_to_string(&glossary).unwrap().lines().count(), 1);
    assert_eq!(window.app().banners().len(), 1);
    assert_eq!(window.press_with(Modifiers::COMMAND, Key::Z).accepted().len(), 0);
}

#[test]
fn an_export_to_a_folder_gets_the_proposed_name_and_the_last_format() {
    let folder = tempfile::tempdir().unwrap();
    let project = small(folder.path(), "p");
    decide(&project, "first", "bell", "Klingel", Accepted);
    let mut window = Window::open(&project.folder);
    window.press_with(Modifiers::COMMAND, Key::E).click("Format");
    // Esc closes the list, and leaves the dialog.
    window.press(Key::Escape).expect("It will hold 1 accepted pair.");
    window.enter("The file to write", folder.path().join("first.lift").to_str().unwrap());
    window.press_with(Modifiers::COMMAND, Key::E);
    window.enter("The file to write", folder.path().to_str().unwrap()).expect("Exported 1 pair to");
    let written = std::fs::read_to_string(folder.path().join("p en-de.lift")).unwrap();
    assert!(written.contains("<lift") && written.contains("Klingel"), "{written}");
}
