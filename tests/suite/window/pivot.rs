//! Pivot, and the third languages in Corpus and Review.

use counterterm::internals::app::Action;
use egui::Key;

use super::Window;
use crate::support::counterterm;

/// A project of a few rows in English, German, French and Spanish, made with `flags`.
fn project(flags: &str) -> (tempfile::TempDir, Window) {
    let folder = tempfile::tempdir().unwrap();
    let text = "en\tde\tfr\tes
chain oil\tKette Öl\tchaîne huile\tcadena aceite
chain wheel\tKette Rad\tchaîne roue\tcadena rueda
wheel oil\tRad Öl\troue huile\trueda aceite
saddle\tSattel\t\t
saddle oil\tSattel Öl\t\t
";
    std::fs::write(folder.path().join("text.tsv"), text).unwrap();
    let line = format!("new project text.tsv --from en --to de {flags}");
    counterterm(folder.path()).args(line.split_whitespace()).assert().success();
    let window = Window::open(&folder.path().join("project"));
    (folder, window)
}

#[test]
fn pivots_are_ticked_in_corpus_and_then_drawn_and_shown_in_review() {
    let (_folder, mut window) = project("");
    window.click("Pivot").expect("No third language yet").click("Go to Corpus");
    window.click("Via French").click("Via Spanish").click("Build");
    window.apply(Action::select("chain", None)).click("Review").expect("confirmed");
    window.click("Pivot").expect("chaîne (fr), on a closed path").expect("cadena (es), on a");
    window.click("Pivots to draw").click("Spanish").expect("cadena, on a closed path");
    assert!(!window.shows("chaîne (fr)"));
    window.click("List the doubtful").expect("⚠ No path confirms").expect("Sattel, a dead end");
}

#[test]
fn a_click_selects_and_the_keys_decide() {
    let (_folder, mut window) = project("--via fr");
    window.click("Pivot").apply(Action::select("chain", None)).click("Öl, a dead end");
    window.press(Key::R).expect("Öl, a dead end, rejected");
    window.click("chaîne, on a closed path").expect("French “chaîne” leads back").press(Key::A);
    assert_eq!(window.accepted(), ["chain=Kette"]);
}

#[test]
fn the_graph_is_saved_as_well_formed_svg() {
    let (folder, mut window) = project("--via fr");
    let path = folder.path().join("graph.svg");
    window.click("Pivot").apply(Action::select("chain", None)).click("Save as SVG…");
    window.enter("The file to write", path.to_str().unwrap());
    let svg = std::fs::read_to_string(path).unwrap();
    let mut reader = quick_xml::Reader::from_str(&svg);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    assert!(svg.contains(">chaîne</text>") && svg.contains("Back to English"), "{svg}");
}
