//! A comparable project in the window, from Start on.

use counterterm::internals::app::Action;
use egui::Key;

use super::Window;

/// One test, as building the demo is the slow part.
#[test]
fn the_kitchen_demo_shows_why_a_pair_ranks_and_how_its_texts_meet() {
    let mut window = Window::new();
    window.click("The kitchen demo").apply(Action::select("oven", None));
    assert_eq!(window.work().choice().unwrap().target, "Ofen");
    window.expect("Both stand near").expect(" ↔ ").expect("not translations of each other");
    window.press(Key::A);
    assert_eq!(window.accepted(), ["oven=Ofen"]);

    window.click("Corpus").expect("Comparability, ").expect("German text covered by the seed, ");
    let seed = window.home.path().join("thin.tsv");
    std::fs::write(&seed, "en\tde\nwater\tWasser\ntyre\tReifen\n").unwrap();
    window.click("Remove the seed dictionary").expect("spelt alike");
    window.enter("Seed dictionary: type a path and press Enter", seed.to_str().unwrap());
    window.expect("1 of its 2 pairs");
}
