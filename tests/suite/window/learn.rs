//! The Learn view, with no project open.

use egui::{Key, Modifiers, Role};
use egui_kittest::kittest::Queryable;

use super::Window;

const TEXT: &str = "The text of the lesson";

fn lesson(tab: &str) -> Window {
    let mut window = Window::new();
    window.click("Learn").click(tab);
    window
}

/// Replaces what a control holds.
fn retype(window: &mut Window, role: Role, name: &str, text: &str) {
    window.harness.get_by_role_and_label(role, name).focus();
    window.settle().press_with(Modifiers::COMMAND, Key::A).press(Key::Backspace).type_text(text);
}

/// What follows `start` in the first text that begins with it.
fn after(window: &Window, start: &str) -> String {
    let found = window.texts().iter().find_map(|text| Some(text.strip_prefix(start)?.to_owned()));
    found.unwrap_or_else(|| panic!("no {start} in {:#?}", window.texts()))
}

fn vector(window: &Window, label: &str) -> Vec<i32> {
    after(window, &format!("{label}: ")).split(' ').map(|value| value.parse().unwrap()).collect()
}

#[test]
fn index_vectors_add_up_line_by_line_in_as_many_dimensions_as_are_asked_for() {
    let mut window = lesson("Random Indexing");
    assert_eq!(vector(&window, "Sum for bell"), vector(&window, "the bell rings"));
    window.click("Read a line").click("Read a line");
    let lines = vector(&window, "the bell rings").into_iter().zip(vector(&window, "a new bell"));
    let sum: Vec<i32> = lines.map(|(a, b)| a + b).collect();
    assert_eq!(
        (vector(&window, "Sum for bell"), vector(&window, "1.00  Klingel")),
        (sum.clone(), sum)
    );
    window.harness.get_by_role_and_label(Role::Slider, "Dimensions").focus();
    window.settle().press(Key::ArrowLeft);
    assert_eq!(vector(&window, "Sum for bell").len(), 15);
}

#[test]
fn lines_with_neither_word_move_mutual_information_but_not_dice() {
    let mut window = lesson("Association");
    assert!(after(&window, "Information: ").starts_with("Kette"));
    assert!(after(&window, "Brown: ").starts_with("die"));
    window.expect("Information, bits 0.61").expect("From the table: Dice 0.89");
    retype(&mut window, Role::SpinButton, "no chain and no Kette", "100");
    window.press(Key::Enter).expect("Information, bits 0.20").expect("From the table: Dice 0.89");
}

#[test]
fn a_doubtful_link_sharpens_round_by_round() {
    let mut window = lesson("Alignment");
    let share = |window: &Window| {
        after(window, "oil to ölen: ").trim_end_matches('%').parse::<u32>().unwrap()
    };
    window.expect("oil to ölen: 17%").expect("oil to weil: 17%").click("Next step");
    let first = share(&window);
    for _ in 0..6 {
        window.click("Next step");
    }
    assert!(first < 60 && share(&window) > 80, "{first}, then {}", share(&window));
}

#[test]
fn the_right_translation_wins_only_once_its_forms_are_gathered() {
    let mut window = lesson("Forms");
    assert!(after(&window, "As written: ").starts_with("quietscht"));
    assert!(!window.expect("wheel stands in 2 lines").shows("By dictionary form"));
    window
        .click("Gather the forms")
        .expect("wheel stands in 4 lines")
        .expect("wheel = wheel, wheels");
    assert_eq!(after(&window, "By dictionary form: "), "Rad 1.00");
}

#[test]
fn a_true_translation_closes_its_path_and_a_neighbour_does_not() {
    let mut window = lesson("Third language");
    for (steps, outcome) in
        [(["Klingel", "sonnette"], "closes on bell"), (["Lenker", "guidon"], "dead end")]
    {
        for word in steps {
            let name = format!("{word} {}", after(&window, &format!("{word} ")));
            window.click(&name);
        }
        window.expect(outcome);
    }
    assert!(!window.shows("The filter keeps: "), "the class answers first");
    window.click("Show what the filter keeps");
    assert!(window.shows("The filter keeps: Klingel") && !window.shows("The filter keeps: Lenker"));
}

#[test]
fn one_word_flips_the_sense() {
    let mut window = lesson("Senses");
    window.expect("bank → Ufer");
    window
        .enter("A sentence to translate", "She went to the bank to see the money.")
        .expect("bank → Bank");
}

#[test]
fn a_context_vector_crosses_as_far_as_the_dictionary_goes() {
    let mut window = lesson("Context vectors");
    assert!(window.shows("Around chain: rusty") && !window.shows("Carried across"));
    window.click("Carry it across").expect("Carried across: rostig").expect("lacks them: long.");
    assert!(after(&window, "Nearest by cosine: ").starts_with("Kette"));
}

#[test]
fn the_profile_of_a_translation_is_the_nearest() {
    let mut window = lesson("Heterogeneity");
    window.expect("Wasser: Its modifiers 0.50").expect("Distance: 1.58");
    window.harness.get_by_role_and_label(Role::ComboBox, "German").click();
    window.settle().click("Hund").expect("Distance: 0.00");
    assert!(!window.shows("Nearest to dog"), "the class answers first");
    window.click("Show the nearest nouns").expect("Nearest to dog: Hund");
}

#[test]
fn an_empty_or_senseless_text_gives_a_hint_in_every_lesson() {
    let mut window = lesson("Senses");
    for tab in [
        "Random Indexing",
        "Association",
        "Forms",
        "Alignment",
        "Third language",
        "Senses",
        "Context vectors",
        "Heterogeneity",
    ] {
        window.click(tab);
        for (text, hint) in [("", "The text is empty"), ("\n?! 7", "Line 2: ")] {
            retype(&mut window, Role::MultilineTextInput, TEXT, text);
            window.expect(hint);
        }
        for odd in ["? | ! | 1", "x | 7", "en: a | b\nde: ( | )\n="] {
            retype(&mut window, Role::MultilineTextInput, TEXT, odd);
            assert!(!window.shows("fault in Counterterm"), "{tab}: {odd}");
        }
        assert!(!window.click("Start again").shows("Write it like this"));
    }
}

#[test]
fn a_presenters_keys_turn_the_lessons() {
    let mut window = lesson("Random Indexing");
    window.press(Key::PageUp).expect("Sum for bell").press(Key::PageDown);
    assert!(!window.expect("From the table").shows("Sum for bell"));
}

#[test]
fn a_line_that_runs_leftward_is_repeated_as_it_is_read() {
    let mut window = lesson("Random Indexing");
    window.harness.ctx.set_missing_glyph_policy(egui::MissingGlyphPolicy::Tofu);
    assert!(!window.shows("As it is read"));
    retype(&mut window, Role::MultilineTextInput, TEXT, "a bell | פעמון\nthe bell | הפעמון");
    window.expect("As it is read").press(Key::End).press(Key::Backspace);
    assert!(window.texts().contains(&"the bell | הפעמו".to_owned()), "{:#?}", window.texts());
}
