//! What Review does besides deciding: ignoring, marking, filtering, and text in one language.

use counterterm::internals::app::Action;
use counterterm::internals::formats::Input;
use egui::{Key, Modifiers};

use super::Window;
use super::concordance::{bell, project};

fn listed(window: &Window) -> Vec<String> {
    let all = window.work().headwords.as_ref().unwrap().listed();
    all.map(|(entry, _)| entry.headword.clone()).collect()
}

fn lists(window: &Window, headword: &str) -> bool {
    listed(window).iter().any(|found| found == headword)
}

#[test]
fn one_key_ignores_a_headword_and_one_keeps_it_for_later() {
    let (_folder, mut window) = bell();
    window.press(Key::I).apply(Action::select("chain", None)).press(Key::L);
    window.click("Status").click("Later");
    assert_eq!(listed(&window), ["chain"]);
    window.click("Status").click("All");
    assert!(lists(&window, "chain") && !lists(&window, "bell"));
    window.click("Status").click("Ignored");
    assert_eq!(listed(&window), ["bell"]);
    assert_eq!(window.press(Key::I).work().project.log().unwrap().ignored(), [""; 0]);
}

#[test]
fn an_ignore_list_is_saved_and_taken_into_another_project() {
    let (folder, mut window) = bell();
    let list = folder.path().join("ignored.txt").display().to_string();
    window.press(Key::I).click("Headword").click("Ignored headwords…").click("Save the list…");
    window.enter("The file to write", &list);
    assert_eq!(std::fs::read_to_string(&list).unwrap(), "bell\n");
    let (_other, mut window) = bell();
    window.apply(Action::select("chain", None));
    window.click("Headword").click("Ignored headwords…").enter("A list or a project", &list);
    window.expect("Bring back bell").press(Key::Escape);
    assert!(!lists(&window, "bell"));
}

#[test]
fn one_key_marks_a_translation_preferred_or_forbidden() {
    let (_folder, mut window) = bell();
    window.press(Key::B).expect("preferred");
    window.press(Key::T).type_text("Bimmel").press(Key::Enter).press(Key::F);
    assert_eq!(window.values("target,target_status"), ["Bimmel,forbidden", "Klingel,preferred"]);
    window.press(Key::F);
    assert_eq!(window.values("target_status"), ["", "preferred"]);
}

#[test]
fn what_a_glossary_or_the_seed_has_is_left_out() {
    let files =
        [("seed.tsv", "en\tde\nbell\tKlingel\nnew\tneu\n"), ("old.tsv", "en\tde\nchain\tKette\n")];
    let arguments = "en=a.en de=a.de --from en --to de --comparable --seed-dictionary seed.tsv \
                     --method context-heterogeneity --min-frequency 2";
    let (folder, mut window) = project(&files, arguments);
    window.apply(Action::Merge(Input::new(folder.path().join("old.tsv")), None)).click("Review");
    assert!(lists(&window, "bell") && lists(&window, "chain"));
    window.click("Filter").click("What the seed dictionary has");
    assert!(!lists(&window, "bell") && lists(&window, "chain"));
    assert!(!lists(window.click("What was imported"), "chain"));
}

#[test]
fn a_starred_example_carries_its_source_into_the_entry() {
    let (_folder, mut window) = bell();
    window.press(Key::S).press(Key::A).click("Lexicon");
    let example =
        window.work().log.entries("bell")[0].senses[0].translations[0].examples[0].clone();
    assert!(
        example.origin.starts_with("a.en") && example.target.contains("Klingel"),
        "{example:?}"
    );
    window.expect(&format!("‹{}›", example.origin));
    assert_eq!(window.press(Key::C).expect("4 hits").app().shown(), "Concordance");
    assert_eq!(window.press(Key::C).app().shown(), "Lexicon");
}

#[test]
fn a_comparable_example_is_starred_as_two_sentences_that_are_not_paired() {
    let arguments = "en=a.en de=a.de --from en --to de --comparable --method context-heterogeneity \
                     --min-frequency 2";
    let (_folder, mut window) = project(&[], arguments);
    window.apply(Action::select("bell", None)).press(Key::T).type_text("Klingel").press(Key::Enter);
    window.press(Key::S).expect("Unstar example 1");
    let entries = window.work().log.entries("bell");
    let examples = entries[0].senses[0].all_examples();
    let mut found: Vec<_> =
        examples.map(|it| (&it.origin[..4], it.source.is_empty(), it.target.is_empty())).collect();
    found.sort_unstable();
    assert_eq!(found, [("a.de", true, false), ("a.en", false, true)]);
    assert_eq!(window.press(Key::S).work().log.lexicon()[0].examples, []);
}

#[test]
fn the_two_orders_are_chosen_by_what_the_draft_is_for() {
    let mut window = Window::demo();
    let place =
        |window: &Window, word: &str| listed(window).iter().position(|it| it == word).unwrap();
    let glossary = ["brake pad", "day"].map(|word| place(&window, word));
    window.click("Order").click("For a general dictionary of this text");
    let dictionary = ["brake pad", "day"].map(|word| place(&window, word));
    assert!(
        glossary[0] < dictionary[0] && dictionary[1] < glossary[1],
        "{glossary:?} {dictionary:?}"
    );
    window.click("Order").click("For a glossary of this subject");
    assert_eq!(place(&window, "brake pad"), glossary[0]);
}

#[test]
fn names_and_untranslated_words_are_marked_and_can_be_left_out() {
    let rows = [
        "We ride to Munich today.\tWir fahren heute nach München.",
        "He lives in Munich now.\tEr wohnt jetzt in München.",
        "The bus to Munich is late.\tDer Bus nach München ist spät.",
        "The bus has a bell.\tDer Bus hat eine Klingel.",
        "A bell is on the bus.\tEine Klingel ist im Bus.",
    ];
    let text = format!("en\tde\n{}\n", rows.join("\n"));
    let (_folder, mut window) = project(&[("t.tsv", &text)], "t.tsv --from en --to de");
    window.expect("Munich, 3, name").expect("bus, 3, untranslated");
    window.click("Filter").click("Names");
    assert!(!lists(&window, "Munich") && lists(&window, "bus"));
    window.click("Untranslated words");
    assert!(!lists(&window, "bus") && lists(&window, "bell"));
}

#[test]
fn a_headword_leads_to_its_longer_and_shorter_relatives() {
    let mut window = Window::demo();
    window.apply(Action::select("brake", None)).expect("Longer:").click("Go to brake pad");
    assert_eq!(window.work().selected, "brake pad");
    assert_eq!(window.expect("Shorter:").click("Go to brake").work().selected, "brake");
}

#[test]
fn text_in_one_language_has_terms_and_uses_whose_translations_are_typed_or_imported() {
    let files = [("old.tsv", "en\tde\nchain\tKette\n")];
    let (folder, mut window) = project(&files, "en=a.en --from en --to de --monolingual");
    window.apply(Action::select("bell", None)).expect("no German text").expect("The bell rings.");
    window.press(Key::T).type_text("Klingel").press(Key::Enter);
    assert_ne!(window.work().selected, "bell");
    window.apply(Action::select("bell", None)).press(Key::S);
    let example = window.work().log.lexicon().remove(0).examples.remove(0);
    assert!(example.source.contains("bell") && example.target.is_empty(), "{example:?}");
    let glossary = folder.path().join("old.tsv").display().to_string();
    window.press_with(Modifiers::COMMAND, Key::I).enter("The glossary", &glossary);
    window.click("Review").expect("chain, 3, accepted");
    assert_eq!(window.accepted(), ["bell=Klingel", "chain=Kette"]);
}
