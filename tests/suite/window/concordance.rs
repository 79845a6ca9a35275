//! The Concordance view and the examples in Review, driven through the window's harness.

use counterterm::internals::app::Action;
use counterterm::internals::concordance::{Scope, Search};
use counterterm::internals::project::Opening;
use egui::{Key, Rect, Shape};
use egui_kittest::kittest::Queryable;
use tempfile::TempDir;

use super::Window;
use crate::concordance::folder_with;
use crate::support::counterterm;

const QUERY: &str = "Word, phrase or pattern";

/// A new project with these arguments, in a folder with a small text about a bell and a chain.
pub fn project(files: &[(&str, &str)], arguments: &str) -> (TempDir, Window) {
    let folder = folder_with(files);
    counterterm(folder.path()).args(["new", "p"]).args(arguments.split(' ')).assert().success();
    let mut window = Window::new();
    window.harness.ctx.set_missing_glyph_policy(egui::MissingGlyphPolicy::Tofu);
    window.apply(Action::Open(Opening::Project(folder.path().join("p"))));
    (folder, window)
}

pub fn bell() -> (TempDir, Window) {
    let (folder, mut window) = project(&[], "en=a.en de=a.de --from en --to de");
    window.apply(Action::select("bell", None));
    (folder, window)
}

#[test]
fn one_key_leads_to_the_hits_and_back_and_a_count_filters_them() {
    let (_folder, mut window) = bell();
    window.expect("3 of 3").press(Key::C).expect("4 hits").expect("Klingel, 3");
    window.click("Glocke, 1").expect("1 of 4 hits").expect("bell, Glocke, The old, breaks.");
    window.press(Key::S);
    let pair = window.work().project.log().unwrap().lexicon().remove(0);
    assert_eq!([&pair.target, &pair.examples[0].source], ["Glocke", "The old bell breaks."]);
    window.press(Key::Enter).expect("a.de:4").expect("Montiere die neue Klingel.");
    assert!(!window.press(Key::Escape).press(Key::Escape).shows("1 of 4 hits"));
    assert_eq!(window.press(Key::C).app().shown(), "Review");
}

#[test]
fn a_bad_query_is_explained_and_one_for_the_other_side_is_offered() {
    let (_folder, mut window) = bell();
    window.click("Concordance").type_text("bell|").expect("needs a word on each side");
    window.enter(QUERY, "Kette").expect("but the German text has 3");
    window.press(Key::Enter).expect("3 hits").press(Key::A);
    assert_eq!(window.accepted(), ["chain=Kette"]);
    window.click("Review").apply(Action::select("Klingel", None));
    window.expect("the German text does, in 3 segments").click("Search the German text");
    window.expect("Klingel, bell, Die, läutet.");
}

#[test]
fn lines_are_sorted_saved_and_narrowed_by_the_other_side() {
    let (folder, mut window) = bell();
    window.press(Key::C).click("Order").click("By the words after").click("Save…");
    let path = folder.path().join("hits.tsv");
    window.enter("The file to write", path.to_str().unwrap());
    let saved = std::fs::read_to_string(path).unwrap();
    let after: Vec<_> = saved.lines().skip(1).map(|row| row.split('\t').nth(2).unwrap()).collect();
    assert_eq!(after, [".", "breaks.", "rings.", "shines."]);
    window.enter("Words opposite (optional)", "Klingel").expect("3 hits");
    window.click("Condition").click("translated without").expect("1 hit");
}

#[test]
fn a_collocate_is_added_with_one_key_and_leads_to_its_lines() {
    let (_folder, mut window) = bell();
    window.press(Key::C).press(Key::W).expect("new bell, neue Klingel, 2").press(Key::A);
    assert_eq!(window.accepted(), ["new bell=neue Klingel"]);
    window.press(Key::Enter).expect("2 of 4 hits");
}

#[test]
fn selected_words_replace_a_side_of_the_pair() {
    let (_folder, mut window) = bell();
    window.press(Key::C).press(Key::End);
    let start = window.harness.get_by_label("Montiere die neue Klingel.").rect().left_center();
    window.click_at(start + egui::vec2(5.0, 0.0));
    let start = window.harness.get_by_label("Fit the new bell.").rect().left_center();
    window.click_at(start + egui::vec2(5.0, 0.0)).press(Key::A);
    assert_eq!(window.accepted().concat().to_lowercase(), "fit=montiere");
}

#[test]
fn comparable_text_is_searched_on_both_sides() {
    let (_folder, mut window) = project(
        &[],
        "en=a.en de=a.de --from en --to de --comparable --method context-heterogeneity --min-frequency 2",
    );
    window.apply(Action::Concordance(Some(Search::new("ne*", Scope::Both)))).expect("6 hits");
    window.press(Key::End).press(Key::Enter).expect("a.de:7").expect("Montiere die Kette.");
}

#[test]
fn review_counts_the_examples_and_scrolls_to_the_last() {
    let rows = (0..300).map(|n| format!("The bell {n} rings.\tDie Klingel {n} läutet.\n"));
    let text = format!("en\tde\n{}", rows.collect::<String>());
    let (_folder, mut window) = project(&[("t.tsv", &text)], "t.tsv --from en --to de");
    window.apply(Action::select("bell", Some("Klingel"))).expect(" of 300");
    assert!(!window.shows("300 of 300"));
    window.press(Key::V).expect("t.tsv:").expect("The text around it").press(Key::Escape);
    window.harness.hover_at(egui::pos2(600.0, 560.0));
    for _ in 0..12 {
        window.harness.event(egui::Event::MouseWheel {
            unit: egui::MouseWheelUnit::Point,
            delta: egui::vec2(0.0, -20_000.0),
            modifiers: egui::Modifiers::NONE,
            phase: egui::TouchPhase::Move,
            source: egui::MouseWheelSource::Wheel,
        });
        window.settle();
    }
    window.expect("300 of 300");
}

/// Where exactly this text is painted, from the top down.
fn painted(window: &Window, text: &str) -> Vec<Rect> {
    let places = window.harness.output().shapes.iter().filter_map(|shape| match &shape.shape {
        Shape::Text(it) if it.galley.text() == text => {
            Some(it.galley.rect.translate(it.pos.to_vec2()))
        }
        _ => None,
    });
    places.collect()
}

#[test]
fn right_to_left_and_unspaced_hits_line_up_with_their_context_on_the_proper_side() {
    let text =
        "he\tja\nאחד פעמון ישן\t古いベルが鳴る\nזה היה אתמול פעמון חדש\t昨日の新しいベルです\n";
    let (_folder, mut window) = project(&[("t.tsv", text)], "t.tsv --from he --to ja");
    for (query, scope, before, is_rtl) in
        [("פעמון", Scope::Source, "אחד", true), ("ベル", Scope::Target, "古い", false)]
    {
        window.apply(Action::Concordance(Some(Search::new(query, scope)))).expect("2 hits");
        let before = painted(&window, before)[0];
        let keywords = painted(&window, query);
        let first = keywords
            .iter()
            .find(|it| it.y_range().contains(before.center().y) && it.left() > 220.0)
            .unwrap();
        let in_line = keywords.iter().filter(|it| (it.center().x - first.center().x).abs() < 1.0);
        assert_eq!(in_line.count(), 2);
        let gap =
            if is_rtl { before.left() - first.right() } else { first.left() - before.right() };
        assert!((0.0..8.0).contains(&gap), "{query}: {gap}");
    }
}
