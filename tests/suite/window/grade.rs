//! The Grade view.

use counterterm::internals::evaluation::grading::Pair;
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::Window;

/// The Grade view with a sample of four pairs, and those pairs.
fn sampled() -> (Window, Vec<Pair>) {
    let mut window = Window::quick_demo();
    window.click("Grade").harness.get_by_label("Size of the sample").focus();
    window.settle().press_with(Modifiers::COMMAND, Key::A).type_text("4").press(Key::Enter);
    let pairs = window.click("Draw the sample").work().log.samples().unwrap().remove(0).pairs;
    (window, pairs)
}

#[test]
fn two_graders_mark_a_sample_by_key_through_to_its_report() {
    let (mut window, pairs) = sampled();
    window.enter("Your name", "First").expect(&pairs[0].source).expect(&pairs[0].target);
    assert!(!window.shows("%") && !window.shows("Dice"), "graders see no score or method");
    window.press(Key::Num1).press(Key::Num2).expect("2 of 4 graded");
    window.press_with(Modifiers::COMMAND, Key::Z).expect("Pair 2").press(Key::Num1);

    // Closing the project loses nothing, and the grader goes on at the third pair.
    let folder = window.work().project.folder.clone();
    let mut again = Window::open(&folder);
    again.click("Grade").click("Go on as First (2 of 4)").expect("Pair 3");
    again.press(Key::Num3).press(Key::Num3).expect("All graded");
    // The field for the new name has the focus.
    again.click("Change grader").type_text("Second").press(Key::Enter);
    again.press(Key::ArrowRight).press(Key::Num3).press(Key::Num3).press(Key::Num3);
    again.expect("Pair 1").expect("1 perfect ·").press(Key::Num1).click("See the report");
    assert!(!again.shows("1 perfect ·"), "the status bar offers no key that does nothing");
    again.expect("Cohen's kappa").expect("0.50").expect("First, 4, 50.0%, 0.0%, 50.0%");
    again.expect(&format!(
        "{}, {}, First: perfect · Second: miss",
        pairs[1].source, pairs[1].target
    ));
    again.click("Accept the perfect pairs");
    assert_eq!(again.accepted(), [format!("{}={}", pairs[0].source, pairs[0].target)]);
}

#[test]
fn a_sheet_goes_out_and_comes_back_once_it_is_mended() {
    let (mut window, pairs) = sampled();
    let file = window.home.path().join("sheet.tsv");
    let path = file.to_str().unwrap();
    window.click("Write a sheet…").enter("The file to write", path);
    let (sheet, pair) = (std::fs::read_to_string(&file).unwrap(), &pairs[0]);
    let start = format!("\n{}\t{}\t", pair.source, pair.target);
    let fill =
        |grade: &str| sheet.replace(&format!("{start}\t"), &format!("{start}{grade}\tThird"));
    std::fs::write(&file, fill("fine")).unwrap();
    window.click("Import a sheet…").enter("The graded sheet", path).expect("row 2: “fine” is not");
    std::fs::write(&file, fill("Miss")).unwrap();
    window.click("Import").click("Report").expect("Third, 1, 0.0%, 0.0%, 100.0%");
}

#[test]
fn a_grader_gives_the_right_translation_and_the_lexicographer_accepts_it() {
    let (mut window, pairs) = sampled();
    window.enter("Your name", "First").press(Key::T).type_text("Dingsda 1").press(Key::Enter);
    window.press(Key::C).type_text("Colloquial").press(Key::Enter).expect("0 of 4 graded");
    window.press(Key::Num3).click("Report").expect("Too early").expect("grade about");
    let Pair { source, target, .. } = &pairs[0];
    window.expect(&format!("{source}, {target}, First, Dingsda 1, Colloquial"));
    window.harness.get_by_label(&format!("Accept: Dingsda 1 for {source}")).click_accesskit();
    window.settle().expect("✓ Accepted");
    assert_eq!(window.accepted(), [format!("{source}=Dingsda 1")]);
    assert_eq!(window.work().log.lexicon()[0].note, "Colloquial");
}
