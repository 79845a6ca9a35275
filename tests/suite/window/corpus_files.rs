//! The Corpus view: correcting a guess, and aligned documents.

use std::fs;
use std::path::Path;

use counterterm::internals::app::Action;
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::support::{bundled, counterterm};

fn project(folder: &Path, inputs: &[&str]) -> Window {
    let mut command = counterterm(folder);
    command.args(["new", "p"]).args(inputs).args(["--from", "en", "--to", "de"]).assert().success();
    let mut window = Window::open(&folder.join("p"));
    window.click("Corpus");
    window
}

impl Window {
    /// Turns the wheel over the left edge of the page until its end is in sight.
    fn scroll_to_end(&mut self) -> &mut Self {
        self.harness.hover_at(egui::pos2(8.0, 300.0));
        self.harness.event(egui::Event::MouseWheel {
            unit: egui::MouseWheelUnit::Point,
            delta: egui::vec2(0.0, -5000.0),
            phase: egui::TouchPhase::Move,
            source: egui::MouseWheelSource::Trackpad,
            modifiers: egui::Modifiers::NONE,
        });
        self.harness.run_steps(20);
        self.settle()
    }
}

#[test]
fn columns_in_the_other_order_are_swapped_by_one_choice() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.csv"), "en;de\nKette;chain\nRad;wheel\nSattel;\n").unwrap();
    let mut window = project(folder.path(), &["a.csv"]);
    window.expect("Kette, chain").expect("empty side: 1");
    window.click("Correct how a.csv is read").expect("Detected: semicolon");
    window.click("Column 1: English");
    window.harness.get_by_role_and_label(egui::Role::Button, "German").click();
    window.settle().expect("chain, Kette");
    assert!(window.work().settings().inputs[0].to_string().ends_with(":columns=de,en"));
}

#[test]
fn aligned_documents_are_shown_and_saved_as_tmx() {
    let folder = tempfile::tempdir().unwrap();
    for code in ["en", "de"] {
        let text = fs::read_to_string(bundled(&format!("bicycle/bicycle.{code}.txt"))).unwrap();
        fs::create_dir(folder.path().join(code)).unwrap();
        let document = text.lines().take(30).collect::<Vec<_>>().join(" ");
        fs::write(folder.path().join(code).join("care.txt"), document).unwrap();
    }
    fs::write(folder.path().join("en/alone.txt"), "Nobody translated this.").unwrap();
    let mut window = project(folder.path(), &["en=en", "de=de"]);
    window
        .scroll_to_end()
        .expect("alone.txt")
        .expect("Only the doubtful pairs")
        .expect(", care.txt");
    let saved = folder.path().join("aligned");
    window.click("Save as TMX…").enter("The file to write", saved.to_str().unwrap());
    let memory = fs::read_to_string(saved.with_extension("tmx")).unwrap();
    assert_eq!(
        memory.matches("<tu>").count(),
        window.work().corpus().unwrap().source().segment_count()
    );
    assert!(memory.contains(r#"<prop type="x-document">care.txt</prop>"#));
}

#[test]
fn a_wrong_pair_is_mended_and_the_correction_outlives_a_rebuild() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("en.md"), "Oil the chain. Wipe it. Check the 2 brakes.").unwrap();
    fs::write(folder.path().join("de.md"), "Öle die Kette. Wisch sie. Prüfe die 2 Bremsen.")
        .unwrap();
    let mut window = project(folder.path(), &["en=en.md", "de=de.md"]);
    let sources = |window: &Window| -> Vec<String> {
        let side = window.work().corpus().unwrap().source();
        side.segment_ids().map(|id| side.text(id).to_owned()).collect()
    };
    let click = |window: &mut Window, name: &str| {
        window.scroll_to_end().harness.get_by_label_contains(name).click_accesskit();
        window.settle();
    };
    for name in ["Oil the chain., Öle", "Take Wipe it.", "Take Wisch sie.", "Pair these"] {
        click(&mut window, name);
    }
    assert_eq!(sources(&window), ["Oil the chain. Wipe it.", "Check the 2 brakes."]);

    window.apply(Action::Swap);
    click(&mut window, "Prüfe die 2 Bremsen., Check");
    click(&mut window, "Not a translation");
    drop(window);
    fs::remove_dir_all(folder.path().join("p/cache")).unwrap();
    let mut window = Window::open(&folder.path().join("p"));
    assert_eq!(sources(&window), ["Öle die Kette. Wisch sie."]);

    window.click("Corpus");
    click(&mut window, "2 corrections");
    window.scroll_to_end().click("Take back");
    assert_eq!(sources(&window), ["Öle die Kette.", "Wisch sie."]);
}
