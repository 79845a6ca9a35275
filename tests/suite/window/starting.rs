//! The first steps of a new project, and what the status bar says while work goes on.

use counterterm::internals::app::{Action, Notice};
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::concordance::folder_with;

fn new_project(window: &mut Window, name: &str) {
    window.press_with(Modifiers::COMMAND, Key::N).type_text(name).press(Key::Enter);
    window.type_text("en").press(Key::Enter).type_text("de");
}

#[test]
fn the_first_of_two_files_is_no_error_and_the_next_project_goes_to_the_same_folder() {
    let (folder, mut window) = (folder_with(&[]), Window::new());
    let path = |name: &str| folder.path().join(name).display().to_string();
    new_project(&mut window, "first");
    window.enter("The folder to keep it in", folder.path().to_str().unwrap());
    let add = "Add text: type a path and press Enter";
    window.enter(add, &path("a.en")).expect("Add the German text first.");
    assert!(!window.shows("Ready") && !window.shows("=PATH") && !window.shows("What is read"));
    assert!(window.press_with(Modifiers::COMMAND, Key::B).work().failure.is_none());
    window.enter(add, &path("a.de")).expect("Ready").expect("Die Klingel läutet.");

    let mut window = Window::in_home(window.home);
    new_project(&mut window, "second");
    window.press(Key::Enter);
    assert!(folder.path().join("second/project.ron").is_file());
}

#[test]
fn a_confirmation_is_shown_beside_a_running_job() {
    let mut window = Window::new();
    let (release, held) = std::sync::mpsc::channel::<()>();
    window.app().state.worker.run("Aligning", move |_| {
        held.recv().ok();
        Ok(Notice::Done(String::new()))
    });
    while window.harness.query_by_label("Cancel").is_none() {
        window.harness.step();
    }
    window.harness.state_mut().apply(Action::Notify(Notice::Done("Exported 3 pairs.".into())));
    window.harness.step();
    window.expect("Exported 3 pairs.").expect("Aligning…");
    drop(release);
}
