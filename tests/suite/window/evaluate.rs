//! The Evaluate view.

use counterterm::internals::app::Action;
use counterterm::internals::formats::Input;
use counterterm::internals::project::Verdict;
use egui::Key;
use egui_kittest::kittest::Queryable;

use super::Window;

/// The demo with a quick method and no pivot, in Evaluate.
fn evaluate() -> Window {
    let mut window = Window::quick_demo();
    window.click("Evaluate");
    window
}

/// The cells of the first row that starts so.
fn row(window: &Window, start: &str) -> Vec<String> {
    let found = window.texts().into_iter().find(|text| text.starts_with(start));
    found.unwrap_or_else(|| panic!("no row {start}")).split(", ").map(str::to_owned).collect()
}

#[test]
fn a_sweep_compares_methods_saves_a_chart_and_leads_to_the_words_of_a_bar() {
    let mut window = evaluate();
    window.click("Brown's product").click("Nothing").click("Run the experiments");
    window.expect("could not have yielded");
    let band = row(&window, "10–49, ");
    let percent = |cell: &str| cell.split('%').next().unwrap().parse::<f64>().unwrap();
    assert!(percent(&band[2]) > percent(&band[3]) + 20.0, "{band:?}");
    assert!(!window.shows("10k+, "), "an empty band has no figure");

    let file = window.home.path().join("bands.svg");
    window.click("Save as SVG…").enter("The file to write", file.to_str().unwrap());
    assert!(std::fs::read_to_string(file).unwrap().contains(&format!("n = {}", band[1])));
    window.click("All measures").expect("Lenient, all candidates, ").click("Frequency");

    // The third of the bands that have words, on the first of its two bars.
    let is_band = |text: &&String| text.starts_with(char::is_numeric) && text.contains("% (");
    let bands = window.texts().iter().filter(is_band).count();
    let plot =
        window.harness.get_by_role_and_label(egui::Role::Image, "Precision by frequency").rect();
    let bar = plot.lerp_inside([2.3 / bands as f32, 0.7]);
    window.harness.hover_at(bar);
    window.settle();
    window.harness.drag_at(bar);
    window.harness.drop_at(bar);
    assert_eq!(window.settle().app().shown(), "Review");
    let (title, words) = window.work().filter.only.clone().unwrap();
    assert_eq!((&*title, words.len().to_string()), ("judged, frequency 10–49", band[1].clone()));
}

#[test]
fn points_appear_while_a_sweep_runs_and_stay_when_it_is_stopped() {
    let mut window = evaluate();
    window.harness.get_by_label("Run the experiments").click();
    while window.harness.query_by_label("Dimensions").is_none() {
        window.harness.step();
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    window.harness.get_by_label("Stop").click();
    window.settle().click("Dimensions").expect("Run the experiments");
    assert!(row(&window, "100, ")[2].contains('%'));
    assert!(!window.shows("highest of 5 runs"), "it was stopped early");
    assert_eq!(window.app().banners(), []);
}

#[test]
fn decisions_stand_in_for_a_gold_dictionary() {
    let mut window = evaluate();
    window.apply(Action::decide("chain", "Kette", Some(Verdict::Accepted)));
    window.apply(Action::decide("saddle", "Sattel", Some(Verdict::Rejected)));
    window.click("My decisions").click("Nothing").click("Run the experiments").click("List length");
    assert_eq!(row(&window, "1, "), ["1", "2", "50.0% (9.5–90.5)"]);
    window.harness.get_by_label("1 missed of 1").focus();
    window.settle().press(Key::Enter);
    assert_eq!(window.work().filter.only.as_ref().unwrap().1[..], ["saddle"]);
}

#[test]
fn a_dictionary_in_the_other_direction_gets_a_message_and_no_plot() {
    let mut window = evaluate();
    let (file, mut settings) =
        (window.home.path().join("gold.tsv"), window.work().settings().clone());
    std::fs::write(&file, "Kette\tchain\nSattel\tsaddle\n").unwrap();
    settings.gold = Some(Input::new(file));
    window.apply(Action::Configure(Box::new(settings))).click("Run the experiments");
    assert!(!window.expect("runs in the other direction").shows("Precision by"));
}

#[test]
fn a_papers_experiment_shows_its_table_or_says_what_it_needs() {
    let mut window = Window::demo();
    window.click("Evaluate").harness.get_by_label("Hjelm: a third language").click_accesskit();
    window.settle().expect("McNemar's test");
    let (regular, filtered) =
        (row(&window, "en-de, all, regular"), row(&window, "en-de, all, third"));
    assert_eq!(regular[3], filtered[3], "both runs have the same words");
    let file = window.home.path().join("table.csv");
    window.click("Save as CSV…").enter("The file to write", file.to_str().unwrap());
    assert_eq!(std::fs::read_to_string(file).unwrap().lines().count(), 9);

    window.harness.get_by_label("Sumita: two senses").click_accesskit();
    window.settle().expect("Held-out accuracy and coverage").expect("balanced, ");

    let (_folder, mut window) = super::concordance::bell();
    window.click("Evaluate").harness.get_by_label("Sumita: two senses").click_accesskit();
    window.settle().expect("Sumita's experiment needs a word with two senses of 5 uses each");
}
