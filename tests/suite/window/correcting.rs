//! Correcting a spelling is one respelling of the same thing, in Review and in Lexicon.

use counterterm::internals::app::{Action, Status};
use counterterm::internals::project::Verdict::Accepted;
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::Window;
use super::concordance::bell;

/// The headwords that Review lists, as the user spells them.
fn listed(window: &Window) -> Vec<(&str, Status)> {
    let all = window.work().headwords.as_ref().unwrap();
    all.listed().map(|(entry, status)| (all.map().spelling(entry), status)).collect()
}

fn retype(window: &mut Window, text: &str) {
    window.press_with(Modifiers::COMMAND, Key::A).type_text(text).press(Key::Enter);
}

fn accept_two(window: &mut Window) {
    for target in ["Glocke", "Klingel"] {
        window.apply(Action::decide("bell", target, Some(Accepted)));
    }
}

#[track_caller]
fn assert_one_headword(window: &mut Window, headwords: usize) {
    assert_eq!(window.accepted(), ["Bicycle Bell=Glocke", "Bicycle Bell=Klingel"]);
    let listed = listed(window);
    assert_eq!(listed.len(), headwords);
    assert!(listed.contains(&("Bicycle Bell", Status::Accepted)), "{listed:?}");
    assert!(listed.iter().all(|(headword, _)| *headword != "bell"), "{listed:?}");
    let choice = window.work().choices().into_iter().find(|it| it.target == "Klingel").unwrap();
    assert!(choice.verdict == Some(Accepted) && choice.candidate.is_some());
    window.expect("The bell rings.");
}

#[test]
fn a_headword_that_is_changed_in_lexicon_stays_one_with_all_its_translations() {
    let (_folder, mut window) = bell();
    let headwords = listed(&window).len();
    accept_two(&mut window);
    window.click("Lexicon").enter("Headword", "Bicycle Bell").click("Show in Review");
    window.apply(Action::select("Bicycle Bell", Some("Klingel")));
    assert_one_headword(&mut window, headwords);
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.accepted(), ["bell=Glocke", "bell=Klingel"]);
}

#[test]
fn review_respells_a_headword_and_that_outlives_a_rebuild() {
    let (_folder, mut window) = bell();
    let headwords = listed(&window).len();
    accept_two(&mut window);
    retype(window.press(Key::W), "Bicycle Bell");
    window.apply(Action::Build).apply(Action::select("Bicycle Bell", Some("Klingel")));
    assert_one_headword(&mut window, headwords);
}

#[test]
fn an_edited_translation_keeps_its_count_confidence_and_examples() {
    let (_folder, mut window) = bell();
    let (before, rows) = (window.work().choice().unwrap(), window.work().choices().len());
    let candidate = before.candidate.cloned().unwrap();
    retype(window.press(Key::S).press(Key::E), "KLINGEL");
    assert_eq!(window.accepted(), ["bell=KLINGEL"]);
    assert_eq!(window.work().choices().len(), rows);
    assert_eq!(window.work().choice().unwrap().candidate, Some(&candidate));
    let row = format!("KLINGEL, {}, {}, accepted", candidate.confidence, candidate.count);
    window.expect(&row).expect("3 of 3").expect("Unstar example 1");
}

#[test]
fn an_edit_in_lexicon_is_kept_when_another_row_or_view_is_clicked() {
    let (_folder, mut window) = bell();
    window.apply(Action::decide("bell", "Klingel", Some(Accepted)));
    window.apply(Action::decide("chain", "Kette", Some(Accepted))).click("Lexicon");
    let type_in = |window: &mut Window, field: &str, text: &str| {
        window.harness.get_by_label(field).focus();
        window.settle().press_with(Modifiers::COMMAND, Key::A).type_text(text);
    };
    type_in(&mut window, "Definition of sense 1", "it rings");
    window.click("chain, Kette");
    type_in(&mut window, "Translation 1.1", "Fahrradkette");
    window.click("bell, Klingel");
    type_in(&mut window, "Subject of sense 1", "safety");
    window.click("Review");
    assert_eq!(
        window.values("source,target,definition,subject"),
        ["bell,Klingel,it rings,safety", "chain,Fahrradkette,,"]
    );
}

#[test]
fn respelling_onto_a_headword_asks_and_the_merged_one_can_be_split_off_again() {
    let (_folder, mut window) = bell();
    let headwords = listed(&window).len();
    retype(window.press_with(Modifiers::SHIFT, Key::A).press(Key::W), "chain");
    window.expect("“chain” is a headword already").press(Key::Escape);
    assert_eq!(window.accepted(), ["bell=Klingel"]);
    window.press(Key::M).type_text("chain").press(Key::Enter);
    assert_eq!(window.accepted(), ["chain=Klingel"]);
    assert_eq!((listed(&window).len(), window.work().entry().unwrap().count), (headwords - 1, 7));
    window.click("Headword").click("Split off a form").click("bell");
    assert_eq!((listed(&window).len(), window.work().entry().unwrap().count), (headwords, 4));
}

#[test]
fn an_inflected_form_is_split_off_as_a_headword_of_its_own() {
    let mut window = Window::demo();
    window.apply(Action::select("brake", None));
    let has_it = |window: &Window| window.work().entry().unwrap().forms.contains(&"brakes".into());
    assert!(has_it(&window));
    window.click("Headword").click("Split off a form").click("brakes");
    assert_eq!(window.work().selected, "brakes");
    window.press(Key::T).type_text("Bremsanlage").press(Key::Enter);
    assert_eq!(window.accepted(), ["brakes=Bremsanlage"]);
    window.apply(Action::select("brake", None));
    assert!(!has_it(&window) && listed(&window).contains(&("brake", Status::Undecided)));
}

#[test]
fn senses_are_kept_under_the_new_spelling() {
    let mut window = Window::demo();
    window.apply(Action::decide("spring", "Feder", Some(Accepted)));
    retype(window.apply(Action::select("spring", None)).press(Key::W), "Spring");
    window.click("Senses").click("Accept these senses").expect("✓ These are the entry's senses");
    assert!(window.work().log.lexicon().iter().all(|pair| pair.sense.is_some()));
    assert!(window.accepted().contains(&"Spring=Feder".to_owned()));
    assert!(window.accepted().iter().all(|pair| pair.starts_with("Spring=")));
}
