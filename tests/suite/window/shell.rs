//! From a new project to an exported file, and what the window does when things go wrong.

use std::fs;
use std::path::Path;
use std::time::Duration;

use counterterm::internals::app::{Action, Notice};
use counterterm::internals::formats::Input;
use counterterm::internals::project::{Change, Project, Settings, Verdict, backup};
use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::Window;

const ENGLISH: &str = "Please oil the chain before the ride.\nThis chain is much too long.\n\
                       The bell is on the left.\nWe could not hear that bell.\nEvery chain wears out.";
const GERMAN: &str = "Bitte öle die Kette vor der Fahrt.\nDiese Kette ist viel zu lang.\n\
                      Die Klingel ist auf der linken Seite.\nWir konnten jene Klingel nicht hören.\nJede Kette verschleißt.";

/// A project `name` in `folder`, over two small files beside it.
pub fn project(folder: &Path, name: &str, sides: [(&str, &str); 2]) -> Project {
    let mut settings = Settings::new(sides[0].0.parse().unwrap(), sides[1].0.parse().unwrap());
    for (language, text) in sides {
        fs::write(folder.join(language), text).unwrap();
        settings.inputs.push(Input::in_language(language.parse().unwrap(), folder.join(language)));
    }
    Project::create(&folder.join(name), settings).unwrap()
}

pub fn small(folder: &Path, name: &str) -> Project {
    project(folder, name, [("en", ENGLISH), ("de", GERMAN)])
}

pub fn decide(project: &Project, author: &str, source: &str, target: &str, verdict: Verdict) {
    let change = Change::verdict(source, target, Some(verdict));
    project.log().unwrap().record("Decide", author, vec![change]).unwrap();
}

#[test]
fn the_keyboard_alone_leads_from_a_new_project_to_an_exported_file() {
    let mut window = Window::new();
    let home = window.home.path().to_owned();
    let path = |name: &str| home.join(name).display().to_string();
    fs::write(path("one.txt"), GERMAN).unwrap();
    fs::write(path("two.txt"), ENGLISH).unwrap();
    window.settle().press_with(Modifiers::COMMAND, Key::N);
    for text in ["bikes", "English", "de", &path("one.txt"), &path("two.txt")] {
        window.type_text(text).press(Key::Enter);
    }
    window.expect("Diese Kette ist viel zu lang.").press_with(Modifiers::COMMAND, Key::B);
    assert_eq!(window.app().shown(), "Review");
    window.press(Key::Slash).type_text("bell").press(Key::Enter).press(Key::R);
    window.press(Key::T).type_text("Glocke").press(Key::Enter).press(Key::Escape);
    window.press(Key::Slash).type_text("chain").press(Key::Enter).press(Key::A);
    window.press_with(Modifiers::COMMAND, Key::E).press_with(Modifiers::COMMAND, Key::A);
    window.type_text(&path("out.tsv")).press(Key::Enter);
    let exported = fs::read_to_string(path("out.tsv")).unwrap();
    let pairs: Vec<Vec<_>> =
        exported.lines().map(|row| row.split('\t').take(2).collect()).collect();
    assert_eq!(pairs, [["source", "target"], ["bell", "Glocke"], ["chain", "Kette"]]);
    assert_eq!(window.app().banners(), []);

    let mut again = Window::in_home(window.home);
    again.settle().click("bikes").expect("2 of ");
}

#[test]
fn a_failed_build_says_why_and_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(&small(folder.path(), "p").folder);
    window.press(Key::A);
    fs::write(folder.path().join("de"), "Nur eine Zeile.").unwrap();
    window.press_with(Modifiers::COMMAND, Key::B);
    assert!(matches!(window.app().banners(), [Notice::Error(text)] if text.contains("line")));
    assert_eq!(window.expect("1 of ").accepted().len(), 1);
}

#[test]
fn another_writer_is_noticed() {
    let folder = tempfile::tempdir().unwrap();
    let project = small(folder.path(), "p");
    let mut window = Window::open(&project.folder);
    decide(&project, "other", "chain", "Kette", Verdict::Accepted);
    std::thread::sleep(Duration::from_millis(1050));
    window.settle().expect("chain, 3, accepted");
}

#[test]
fn a_moved_corpus_is_asked_for_while_the_lexicon_still_shows() {
    let folder = tempfile::tempdir().unwrap();
    let (project, moved) = (small(folder.path(), "p"), folder.path().join("moved"));
    decide(&project, "first", "chain", "Kette", Verdict::Accepted);
    fs::create_dir(&moved).unwrap();
    for name in ["en", "de"] {
        fs::rename(folder.path().join(name), moved.join(name)).unwrap();
    }
    let mut window = Window::open(&project.folder);
    window.click("Lexicon").expect("chain, Kette").click("Corpus").expect("Where is en now?");
    window.enter("Its new place", moved.to_str().unwrap()).expect("1 of ");
    assert!(Project::open(&project.folder).unwrap().settings.missing().is_empty());
}

#[test]
fn a_damaged_log_is_offered_its_backup() {
    let folder = tempfile::tempdir().unwrap();
    let project = small(folder.path(), "p");
    decide(&project, "first", "chain", "Kette", Verdict::Accepted);
    backup::keep(&project.folder, backup::When::Changed).unwrap();
    fs::write(project.folder.join("decisions.sqlite"), [7; 5000]).unwrap();
    let mut window = Window::open(&project.folder);
    assert_eq!(window.expect("newest sound backup").click("Restore").accepted(), ["chain=Kette"]);
}

#[test]
fn a_note_that_is_still_being_typed_is_saved_on_closing() {
    let folder = tempfile::tempdir().unwrap();
    let project = small(folder.path(), "p");
    let mut window = Window::open(&project.folder);
    window.press_with(Modifiers::SHIFT, Key::A).press(Key::ArrowUp).press(Key::N).type_text("half");
    window.press_with(Modifiers::COMMAND, Key::W).expect("New project…");
    assert_eq!(project.log().unwrap().lexicon()[0].note, "half");
}

#[test]
fn the_theme_is_remembered_and_damaged_preferences_are_reset() {
    let mut window = Window::new();
    window.settle().click("View").click("Light");
    let window = Window::in_home(window.home);
    assert_eq!(window.app().state.preferences.theme, egui::ThemePreference::Light);
    for damaged in ["(zoom: 0.0)", "(theme: \u{0}"] {
        let home = tempfile::tempdir().unwrap();
        fs::write(home.path().join("preferences.ron"), damaged).unwrap();
        let mut window = Window::in_home(home);
        assert_eq!(window.settle().expect("New project…").harness.ctx.zoom_factor(), 1.0);
    }
}

#[test]
fn a_script_with_no_font_gives_a_hint_and_is_copied_as_it_was_written() {
    let folder = tempfile::tempdir().unwrap();
    let sides = [("he", "שרשרת חדשה\nשרשרת ארוכה\nפעמון"), ("en", "new chain\nlong chain\nbell")];
    let mut window = Window::new();
    window.harness.ctx.set_missing_glyph_policy(egui::MissingGlyphPolicy::Tofu);
    let folder = project(folder.path(), "p", sides).folder;
    window.apply(Action::Open(counterterm::internals::project::Opening::Project(folder)));
    window.expect("the letters of Hebrew").expect("שרשרת ארוכה");
    window.press(Key::A).click("Lexicon").harness.event(Event::Copy);
    window.harness.step();
    let copied = egui::OutputCommand::CopyText("שרשרת\tchain\t".to_owned());
    assert_eq!(window.harness.output().platform_output.commands, [copied]);
}

#[test]
fn keys_that_outrun_the_frames_mean_what_they_would_one_by_one() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(&small(folder.path(), "p").folder);
    window.apply(Action::select("bell", None));
    let mut events = Vec::new();
    for (key, text) in [(Key::T, "t"), (Key::A, "a"), (Key::R, "r"), (Key::Enter, "")] {
        let (modifiers, physical_key) = (Modifiers::NONE, None);
        let event = |pressed| Event::Key { key, physical_key, pressed, repeat: false, modifiers };
        events.push(event(true));
        events.extend((!text.is_empty()).then(|| Event::Text(text.into())));
        events.push(event(false));
    }
    assert_eq!(window.all_at_once(events).accepted(), ["bell=ar"]);
}

#[test]
fn a_click_counts_though_the_pointer_has_left_by_the_next_frame() {
    let mut window = Window::new();
    let pos = window.settle().harness.get_by_label("Learn").rect().center();
    let (button, modifiers) = (egui::PointerButton::Primary, Modifiers::NONE);
    let [down, up] =
        [true, false].map(|pressed| Event::PointerButton { pos, button, pressed, modifiers });
    let [there, away] = [pos, pos + egui::vec2(300.0, 300.0)].map(Event::PointerMoved);
    assert_eq!(window.all_at_once(vec![there, down, up, away]).app().shown(), "Learn");
}

#[test]
fn a_project_that_is_only_opened_is_not_said_to_be_built() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(&small(folder.path(), "p").folder);
    let again =
        counterterm::internals::project::Opening::Project(window.work().project.folder.clone());
    window.press_with(Modifiers::COMMAND, Key::W).harness.state_mut().apply(Action::Open(again));
    while !window.shows("headwords decided") {
        window.harness.step();
        assert!(!window.shows("Finding translations"));
    }
}
