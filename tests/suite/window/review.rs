//! Review.

use counterterm::internals::app::Action;
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::Window;

const SEARCH: &str = "Search, or look up a phrase";

#[test]
fn a_key_decides_the_cursor_moves_on_and_undo_brings_it_back() {
    let mut window = Window::demo();
    window.enter(SEARCH, "CHAINS").press(Key::Escape).expect("Kette, ");
    window.press(Key::A).expect("1 of ");
    assert_eq!(window.accepted(), ["chain=Kette"]);
    assert_ne!(window.work().selected, "chain");
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!((window.accepted().len(), &*window.work().selected), (0, "chain"));
    window.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(window.accepted(), ["chain=Kette"]);
}

#[test]
fn a_clicked_decision_is_there_after_a_restart() {
    let mut window = Window::demo();
    window.enter(SEARCH, "chain").click("Accept Kette");
    let (folder, _home) = (window.work().project.folder.clone(), window.home);
    assert_eq!(Window::open(&folder).expect("1 of ").accepted(), ["chain=Kette"]);
}

#[test]
fn own_words_notes_and_stars_reach_the_lexicon_and_survive_a_swap() {
    let mut window = Window::demo();
    window.enter(SEARCH, "chain").press(Key::Escape).expect("in gold").expect("Translates ");
    window.press(Key::N).type_text("drives the wheel").press(Key::Enter).press(Key::S);
    window.press(Key::P).type_text("noun").press(Key::Enter);
    window.press(Key::E).type_text("nglied").press(Key::Enter);
    window.press(Key::T).type_text(" Antriebskette").press(Key::Enter);
    assert_eq!(window.accepted(), ["chain=Antriebskette", "chain=Kettenglied"]);
    let pair = window.work().log.lexicon().remove(1);
    assert_eq!([&pair.note, &pair.part_of_speech], ["drives the wheel", "noun"]);
    assert!(pair.examples[0].source.to_lowercase().contains("chain"));

    window.press_with(Modifiers::COMMAND, Key::D).expect("de → en");
    let swapped = window.work().log.lexicon().remove(1);
    assert_eq!(
        [&swapped.source, &swapped.examples[0].target],
        [&pair.target, &pair.examples[0].source]
    );
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.accepted(), ["Kettenglied=chain"]);
}

#[test]
fn accepting_all_keeps_to_the_filter_and_is_one_undo_step() {
    let mut window = Window::demo();
    let words = ["chain", "saddle", "helmets"].map(str::to_owned).into();
    window.apply(Action::ReviewOnly { title: "parts".into(), words }).expect("3 headwords");
    window.apply(Action::select("helmets", None)).click("Accept all…").press(Key::Enter);
    assert_eq!(window.accepted().len(), 3);
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.accepted().len(), 0);
}

#[test]
fn filters_and_orders_list_what_they_say() {
    let mut window = Window::demo();
    window.click("Order").click("Frequent").click("Filter").click("Multi-word terms");
    window.click("Not in it").press(Key::Escape);
    let (work, first) = (window.work(), window.work().selected.clone());
    let listed: Vec<_> =
        work.headwords.as_ref().unwrap().listed().map(|(entry, _)| entry).collect();
    let counts: Vec<_> = listed.iter().map(|entry| entry.count).collect();
    assert!(counts.len() > 1 && counts.iter().rev().is_sorted(), "{counts:?} {:?}", work.filter);
    let gold = work.gold.as_ref().unwrap();
    assert!(listed.iter().all(|entry| entry.is_term && !gold.has_headword(&entry.headword)));
    window.press_with(Modifiers::SHIFT, Key::R).click("Status").click("Rejected");
    window.expect("1 headword");
    assert_eq!(window.work().selected, first);
}

#[test]
fn any_phrase_is_looked_up_and_words_of_an_example_become_a_translation() {
    let mut window = Window::demo();
    window.enter(SEARCH, "purple xylophone").expect("The English text does not have it");
    window.enter(SEARCH, "the chain").expect("Kette");
    let work = window.work();
    let (choice, corpus) = (work.choice().unwrap(), work.corpus().unwrap());
    let first = choice.candidate.unwrap().examples();
    let example = corpus.examples("the chain", Some(choice.target), first, 1).remove(0).target.text;
    let start = window.harness.get_by_label(&example).rect().left_top() + egui::vec2(3.0, 8.0);
    // The first Esc clears the search.
    window.click_at(start).press(Key::Escape).expect("Accept as a translation");
    assert!(!window.press(Key::Escape).shows("Accept as a translation"));
    window.click_at(start).press(Key::Enter);
    let word = example.split([' ', ',']).next().unwrap();
    let target = window.work().log.lexicon().remove(0).target;
    let lemma = |text| {
        let vocabulary = window.work().corpus().unwrap().target().vocabulary();
        vocabulary.lemma(vocabulary.find(text).unwrap())
    };
    assert_eq!(lemma(&target), lemma(word));
}

#[test]
fn another_method_ranks_side_by_side() {
    let mut window = Window::demo();
    window
        .enter(SEARCH, "saddle")
        .click("Other methods")
        .click("Dice coefficient")
        .press(Key::Escape);
    window.expect("in gold, confirmed, 1");
}

#[test]
fn no_key_decides_behind_an_open_menu() {
    let mut window = Window::demo();
    for menu in ["Filter", "Order", "File"] {
        window.click(menu).press(Key::A).press(Key::Escape);
        assert_eq!(window.accepted().len(), 0, "{menu}");
    }
    assert_eq!(window.press(Key::A).accepted().len(), 1);
}

#[test]
fn the_found_headword_stays_in_sight_when_the_search_is_cleared() {
    let mut window = Window::demo();
    let (last, _) = window.work().headwords.as_ref().unwrap().listed().next_back().unwrap();
    let (headword, row) = (last.headword.clone(), format!("{}, {}", last.headword, last.count));
    assert!(!window.shows(&row));
    window.enter(SEARCH, &headword).press(Key::Escape).expect(&row);
    assert_eq!(window.work().filter.search, "");
}
