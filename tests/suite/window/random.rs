//! Random clicks and keys over every view.

use counterterm::internals::app::{Action, Status};
use counterterm::internals::project::Verdict;
use egui::{Event, Key, Modifiers, Role};
use egui_kittest::Node;
use egui_kittest::kittest::{NodeT, Queryable};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::Window;

#[rustfmt::skip]
const KEYS: [Key; 28] = [
    Key::A, Key::A, Key::R, Key::U, Key::E, Key::T, Key::N, Key::S, Key::H, Key::Num1, Key::Num2,
    Key::Num3, Key::Slash, Key::ArrowUp, Key::ArrowDown, Key::ArrowRight, Key::End, Key::Delete,
    Key::Enter, Key::Escape, Key::Escape, Key::Tab, Key::B, Key::D, Key::F, Key::I, Key::L, Key::W,
];
const TEXTS: [&str; 5] = ["chain", " ", "Straße =1", "בית ספר", "自転車"];

fn name(node: &Node) -> String {
    node.accesskit_node().label().unwrap_or_default().to_lowercase()
}

/// Whether using a control could write outside the test's folder, use the network or end the test.
fn is_off_limits(node: &Node) -> bool {
    let is_path = node.value().is_some_and(|value| value.contains(std::path::MAIN_SEPARATOR));
    let words =
        ["path", "file to", "folder", "download", "encoder", "quit", "project", "demo", "remove "];
    is_path || words.iter().any(|word| name(node).contains(word))
}

fn act(window: &Window, random: &mut impl RngExt) {
    let nodes: Vec<_> = window.harness.root().children_recursive().collect();
    if nodes.iter().any(|node| node.is_focused() && is_off_limits(node)) {
        return window.harness.key_press(Key::Escape);
    }
    match random.random_range(0..12) {
        0..=4 => {
            let is_leaf = |node: &&Node| !name(node).is_empty() && !is_off_limits(node);
            let controls: Vec<_> = nodes.iter().filter(is_leaf).collect();
            controls.choose(random).into_iter().for_each(|node| node.click_accesskit());
        }
        5 => window.harness.event(Event::Text((*TEXTS.choose(random).unwrap()).to_owned())),
        6 => window
            .harness
            .key_press_modifiers(Modifiers::COMMAND, *[Key::Z, Key::Y].choose(random).unwrap()),
        7 => window
            .harness
            .key_press_modifiers(Modifiers::SHIFT, *[Key::A, Key::R].choose(random).unwrap()),
        _ => window.harness.key_press(*KEYS.choose(random).unwrap()),
    }
}

#[test]
fn random_clicks_and_keys_cause_no_panic_and_lose_no_decision() {
    let mut window = Window::demo();
    window.harness.ctx.set_missing_glyph_policy(egui::MissingGlyphPolicy::Tofu);
    window.apply(Action::decide("chain", "Kette", Some(Verdict::Accepted)));
    let tabs: Vec<_> = window.harness.query_all_by_role(Role::Tab).map(|tab| name(&tab)).collect();
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    for tab in tabs.iter().filter(|tab| *tab != "review").flat_map(|tab| ["review", tab]) {
        let revision = window.work().log.revision();
        for step in 0..30 {
            let all = window.harness.query_all_by_role(Role::Tab);
            all.filter(|node| step % 10 == 0 && name(node) == tab)
                .take(1)
                .for_each(|node| node.click_accesskit());
            act(&window, &mut random);
            window.harness.run_steps(2);
            window.harness.check_accessibility();
        }
        window.app().state.worker.jobs().iter().for_each(|job| job.progress.cancel());
        window.press(Key::Escape).press(Key::Escape);
        assert!(!window.shows("a fault in Counterterm"), "{:?}", window.app().banners());

        let (work, on_disk) = (window.work(), window.work().project.log().unwrap());
        assert!(on_disk.revision() >= revision && work.log.iter().eq(on_disk.iter()));
        let Some(all) = &work.headwords else { continue };
        let is_in_hand = |status| !matches!(status, Status::Later | Status::Ignored);
        for (entry, status) in all.listed().filter(|&(_, status)| is_in_hand(status)) {
            let mut verdicts = all.map().members(entry).flat_map(|text| on_disk.verdicts_of(text));
            let is_accepted = verdicts.any(|(_, verdict)| verdict == Verdict::Accepted);
            assert_eq!(status == Status::Accepted, is_accepted, "{}", entry.headword);
        }
    }
    assert!(window.work().log.revision() > 5, "the random keys decided something");
}
