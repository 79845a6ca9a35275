//! The window's offer of packs: in a new project, in Corpus, in a demo, and where one is missing.

use counterterm::internals::app::Action;
use counterterm::internals::packs::Status;
use counterterm::internals::project::Opening;
use egui::{Key, Modifiers};

use super::{Makers, german};
use crate::server::Fault;
use crate::window::Window;

const INSTALL: &str = "Download and install (0.1 MB)";

fn with_makers(mut window: Window, makers: &Makers) -> Window {
    window.harness.state_mut().state.packs.store = makers.store();
    window.settle();
    window
}

/// The project `p`, in Review.
fn project(makers: &Makers) -> Window {
    let mut window = with_makers(Window::new(), makers);
    window.apply(Action::Open(Opening::Project(makers.path("p"))));
    window
}

fn proposes(window: &Window, target: &str) -> bool {
    let entries = &window.work().draft().unwrap().entries;
    entries.iter().flat_map(|entry| &entry.candidates).any(|found| found.target == target)
}

#[test]
fn corpus_states_size_and_licences_and_one_click_installs_and_rebuilds() {
    let makers = Makers::new("de.conllu");
    makers.said(&format!("new p {}", makers.text()));
    let mut window = project(&makers);
    assert!(!window.shows(INSTALL) && !proposes(&window, "Hund"));
    window.harness.set_size(egui::vec2(1024.0, 1200.0));
    window.apply(Action::Show("Corpus")).expect("ODbL; CC BY 4.0; CC0");
    window.expect("There is no pack for English");
    assert!(makers.server.requests().is_empty());

    makers.server.fail(Fault::BreaksOff);
    window.click(INSTALL).expect("broke off");
    makers.server.fail(Fault::None);
    window.click(INSTALL).expect("German: word list, tagger, frequencies");
    assert!(proposes(&window, "Hund") && !window.shows(INSTALL));
    window.click("Remove the German pack").expect(INSTALL);
    assert!(!proposes(&window, "Hund"));
}

#[test]
fn a_new_project_offers_the_packs_of_its_languages_and_the_install_can_be_cancelled() {
    let makers = Makers::new("de.conllu");
    makers.server.fail(Fault::Stalls);
    let mut window = with_makers(Window::new(), &makers);
    window.click("New project…");
    assert!(!window.shows(INSTALL));
    window.enter("Of the headwords", "German").expect("The German language pack gives");
    egui_kittest::kittest::Queryable::get_by_label(&window.harness, INSTALL).click();
    window.harness.run_steps(3);
    window.click("Cancel the install").expect(INSTALL);
    assert!(matches!(makers.store().status(german()), Status::Absent));
}

#[test]
fn a_project_whose_pack_is_missing_opens_and_offers_it() {
    let makers = Makers::new("");
    makers.said("packs install de --from files");
    makers.said(&format!("new p {}", makers.text()));
    makers.said("build p");
    makers.said("packs remove de");
    let mut window = project(&makers);
    window.expect("built with packs that are missing here");
    assert!(proposes(&window, "Hunde"));
    window.click(INSTALL);
    assert!(proposes(&window, "Hund") && !window.shows("missing here"));
}

#[test]
fn the_demo_offers_its_packs_until_they_are_declined() {
    let mut window = Window::quick_demo();
    window.expect("Language packs for English and German give").expect("CC BY-SA 4.0");
    assert!(!window.click("Not now").shows("Language packs for"));
}

#[test]
fn review_shows_and_filters_by_grammar_and_accepting_carries_it_into_the_entry() {
    let makers = super::decisions::decided_before_the_pack();
    let mut window = project(&makers);
    window.click("Filter").click("verb").press(Key::Escape);
    assert_eq!(listed(&window), ["jagen"]);
    window.click("Filter 1").click("noun").click("feminine").press(Key::Escape);
    assert_eq!(listed(&window), ["Katze"]);
    window.expect("noun, f.").press(Key::A);
    assert_eq!(window.values("source,source_pos,source_gender")[1], "Katze,NOUN,Fem");
    window.press_with(Modifiers::COMMAND, Key::D).apply(Action::select("cats", None));
    window.expect("noun, f.");
}

fn listed(window: &Window) -> Vec<&str> {
    let all = window.work().headwords.as_ref().unwrap().listed();
    let mut headwords: Vec<_> = all.map(|(entry, _)| &*entry.headword).collect();
    headwords.sort_unstable();
    headwords
}

#[test]
fn an_older_decision_stays_as_it_is_until_the_offer_is_taken_which_is_one_undo_step() {
    let makers = super::decisions::decided_before_the_pack();
    let mut window = project(&makers);
    window.apply(Action::select("Hund", None)).expect("It was decided as Hunde → dogs.");
    assert!(!listed(&window).contains(&"Hunde"));
    window.click("Lexicon").click("Show them…").expect("Hund → dogs");
    assert_eq!(window.accepted(), ["Hunde=dogs"]);
    window.click("Respell 1 pair");
    assert_eq!(window.values("source,source_gender,note"), ["Hund,Masc,tame"]);
    assert!(!window.shows("Show them…"));
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.values("source,source_gender,note"), ["Hunde,,tame"]);
}
