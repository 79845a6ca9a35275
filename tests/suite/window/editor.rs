//! The Lexicon view as an editor: the form, the list, and changing many entries at once.

use counterterm::internals::app::Action;
use counterterm::internals::formats::Input;
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use tempfile::TempDir;

use super::Window;
use super::concordance::project;

const GLOSSARY: &str = "source,target,source_pos,target_status,subject,definition,see_also
bell,Klingel,NOUN,preferred,safety,it rings on a bike,
brake pad,Bremsbelag,NOUN,,brakes,,disc brake
brake-pad,Bremsklotz,NOUN,,brakes,,
chain,Kette,,,drive,it drives a bike,
horn,Klingel,NOUN,forbidden,safety,,
";

/// The Lexicon view over [`GLOSSARY`].
fn lexicon() -> (TempDir, Window) {
    let (folder, mut window) = project(&[("g.csv", GLOSSARY)], "en=a.en de=a.de --from en --to de");
    window.apply(Action::Merge(Input::new(folder.path().join("g.csv")), None));
    (folder, window)
}

/// The headwords in the order of the list.
fn listed(window: &Window) -> Vec<String> {
    let known = ["bell", "brake pad", "brake-pad", "chain", "horn"];
    let headword = |text: String| Some(text.split_once(", ")?.0.to_owned());
    window.texts().into_iter().filter_map(headword).filter(|it| known.contains(&&**it)).collect()
}

fn focus<'a>(window: &'a mut Window, field: &str) -> &'a mut Window {
    window.harness.get_by_label(field).focus();
    window.settle()
}

#[test]
fn the_keyboard_alone_makes_a_full_entry() {
    let (_folder, mut window) = lexicon();
    window.press(Key::T);
    // Each text is followed by Tab. The first letters of a choice are enough.
    let headword = ["spoke", "n", "", "pr"];
    let sense = ["it holds the rim", "wheels", "Speiche", "f", "pr", ""];
    for text in headword.into_iter().chain(sense).chain(["A spoke broke.", "Eine Speiche brach."]) {
        if !text.is_empty() {
            window.type_text(text);
        }
        window.press(Key::Tab);
    }
    let fields = "source,source_pos,source_status,definition,subject,target,target_pos,\
                  target_gender,target_status";
    assert_eq!(
        window.values(fields).pop().unwrap(),
        "spoke,NOUN,preferred,it holds the rim,wheels,Speiche,NOUN,Fem,preferred"
    );
    window.expect("WHEELS it holds the rim: Speiche").expect("A spoke broke. Eine Speiche brach.");
}

#[test]
fn senses_and_translations_stand_in_the_order_that_the_user_sets() {
    let (_folder, mut window) = lexicon();
    window.enter("Add a translation to sense 1", "Bimmel").enter("Add a sense", "Glocke");
    let order = |window: &Window| window.values("target")[..3].join(" ");
    assert_eq!(order(&window), "Klingel Bimmel Glocke");
    focus(&mut window, "Translation 1.2").press_with(Modifiers::ALT, Key::ArrowUp);
    assert_eq!(order(&window), "Bimmel Klingel Glocke");
    focus(&mut window, "Definition of sense 2").press_with(Modifiers::ALT, Key::ArrowUp);
    assert_eq!(order(&window), "Glocke Bimmel Klingel");
    window.press(Key::Escape).press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(order(&window), "Bimmel Klingel Glocke");
}

#[test]
fn a_value_that_a_pick_list_lacks_names_the_choices() {
    let (_folder, mut window) = lexicon();
    window.enter("Usage status of translation 1.1", "splendid");
    window.expect("“splendid” is not a usage status").expect("admitted, deprecated");
    assert_eq!(window.values("target_status")[0], "preferred");
}

#[test]
fn the_list_is_sorted_and_filtered_by_any_field_and_the_export_takes_the_filter() {
    let (folder, mut window) = lexicon();
    window.click("Sort").click("By subject").press(Key::Escape);
    assert_eq!(listed(&window), ["brake pad", "brake-pad", "chain", "bell", "horn"]);
    window.click("Filter").enter("Value", "Safety");
    assert_eq!(listed(&window), ["bell", "horn"]);
    let file = folder.path().join("part.tsv");
    window.click("Export…").enter("The file to write", file.to_str().unwrap());
    assert_eq!(std::fs::read_to_string(file).unwrap().lines().count(), 3);
}

#[test]
fn many_entries_are_edited_at_once_as_one_undo_step() {
    let (_folder, mut window) = lexicon();
    window.press(Key::ArrowDown).press_with(Modifiers::SHIFT, Key::ArrowDown);
    window.expect("2 entries are marked").enter("Value", "stopping");
    assert_eq!(window.values("subject"), ["safety", "stopping", "stopping", "drive", "safety"]);
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.values("subject")[1..3], ["brakes", "brakes"]);
    window.press_with(Modifiers::COMMAND, Key::A).press(Key::Delete);
    assert_eq!(window.accepted().len(), 0);
}

#[test]
fn find_and_replace_shows_each_change_first() {
    let (_folder, mut window) = lexicon();
    window.press_with(Modifiers::COMMAND, Key::R).type_text("bike").press(Key::Enter);
    window.type_text("bicycle").expect("it drives a bike, it drives a bicycle");
    assert_eq!(window.values("definition")[0], "it rings on a bike");
    window.click("Replace in 2 texts");
    assert_eq!(window.values("definition").concat(), "it rings on a bicycleit drives a bicycle");
}

#[test]
fn it_lists_what_needs_attention() {
    let (_folder, mut window) = lexicon();
    for (concern, headwords) in [
        ("No part of speech (1)", &["chain"][..]),
        ("Preferred here, forbidden there (2)", &["bell", "horn"]),
        ("Dangling cross-reference (1)", &["brake pad"]),
        ("Near-duplicates (2)", &["brake pad", "brake-pad"]),
    ] {
        assert_eq!(listed(window.click("Show").click(concern)), headwords);
    }
    window.expect("It refers to “disc brake”, which has no entry.");
    window.press(Key::ArrowDown).click("Merge into it…").click("Merge");
    assert_eq!(window.accepted()[1..3], ["brake pad=Bremsbelag", "brake pad=Bremsklotz"]);
}

#[test]
fn a_field_of_the_projects_own_appears_in_the_form() {
    let (_folder, mut window) = lexicon();
    window.click("Fields…").type_text("Client").press(Key::Enter).press(Key::Escape);
    window.press(Key::Escape).enter("Client of sense 1", "Acme");
    assert_eq!(window.values("source,Client")[0], "bell,Acme");
}

#[test]
fn an_import_reports_on_its_fields_and_a_conflict_names_its_field() {
    let (folder, mut window) = lexicon();
    let file = folder.path().join("more.csv");
    std::fs::write(&file, "en,de,Domain,Kunde\nchain,Kette,gears,Acme\n").unwrap();
    window.apply(Action::Merge(Input::new(file), None)).expect("Kunde: kept as an own field");
    window
        .press(Key::Escape)
        .expect("chain – Kette (subject of the sense)")
        .click("more.csv: gears");
    assert_eq!(window.values("subject")[3], "gears");
}

#[test]
fn one_key_leads_from_review_to_the_definition_of_a_pair_and_back() {
    let (_folder, mut window) = lexicon();
    window.click("Review").apply(Action::select("rings", None));
    let target = window.work().choice().unwrap().target.to_owned();
    window.press(Key::D).type_text("makes a sound").press(Key::Enter);
    let written = window.values("source,target,definition").pop().unwrap();
    assert_eq!(written, format!("rings,{target},makes a sound"));
    assert_eq!(window.press(Key::D).app().shown(), "Review");
    assert_eq!(window.work().selected, "rings");
}

#[test]
fn the_down_key_takes_a_subject_in_use_a_choice_or_a_candidate_and_typing_is_not_completed() {
    let (_folder, mut window) = lexicon();
    focus(&mut window, "Subject of sense 1").type_text("dr").press(Key::Enter);
    assert_eq!(window.values("subject")[0], "dr");
    focus(&mut window, "Subject of sense 1")
        .type_text("br")
        .press(Key::ArrowDown)
        .press(Key::Enter);
    focus(&mut window, "Usage status of translation 1.1").press(Key::ArrowDown).press(Key::Enter);
    assert_eq!(window.values("subject,target_status")[0], "brakes,admitted");
    window.apply(Action::decide("bell", "Klingel", None)).apply(Action::decide(
        "bell",
        "Glocke",
        Some(counterterm::internals::project::Verdict::Accepted),
    ));
    window.press(Key::Home);
    focus(&mut window, "Add a sense").press(Key::ArrowDown).press(Key::Enter);
    assert_eq!(window.accepted()[..2], ["bell=Glocke", "bell=Klingel"]);
}
