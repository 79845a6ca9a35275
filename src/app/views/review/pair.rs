//! The pair under the cursor: why it ranks where it does, and what the user adds to it.

use egui::{Key, Ui};

use crate::app::dialogs::History;
use crate::app::widgets::{Text, log_field, part_of_speech, pressed};
use crate::app::{Action, Actions, SelectedPair, Workspace};
use crate::methods::Evidence;
use crate::project::{self, Kind};

fn reasons(choice: SelectedPair) -> String {
    let Some(found) = choice.candidate else {
        return "This translation was given by a person, not found by the method.".to_owned();
    };
    // Shared contexts have a line of their own.
    let listed =
        found.evidence.iter().filter(|evidence| !matches!(evidence, Evidence::SharedContexts(_)));
    match listed.map(ToString::to_string).collect::<Vec<_>>().join(" ") {
        none if none.is_empty() => format!("The method gives it a score of {}.", found.score),
        reasons => reasons,
    }
}

/// Says whether the user asked to edit the translation.
pub fn details(ui: &mut Ui, work: &Workspace, choice: SelectedPair, actions: &mut Actions) -> bool {
    let (source, target) = (&work.selected, choice.target);
    ui.allocate_ui([ui.available_width(), 38.0].into(), |ui| {
        ui.set_min_height(38.0);
        ui.horizontal_top(|ui| {
            let width = ui.available_width() * 0.3;
            Text::new(target).strong().rows(2).within(width).show(ui);
            Text::new(&reasons(choice)).weak().rows(2).show(ui);
        });
    });
    let fields = ui.horizontal(|ui| {
        let part = part_of_speech(ui, work, source, target, actions);
        let key = project::Key::new(Kind::NOTE, source, target);
        let note = log_field(ui, work, key, "Note", ui.available_width() - 128.0, actions);
        for (field, key) in [(part, Key::P), (note, Key::N)] {
            if pressed(ui, key) {
                field.request_focus();
            }
        }
        let edit =
            ui.button("Edit").on_hover_text("Reword the translation, and accept it (E)").clicked();
        if ui.button("History").on_hover_text("Who decided what, and when (H)").clicked()
            || pressed(ui, Key::H)
        {
            actions.push(Action::dialog(History::new(&work.log, source, target)));
        }
        edit
    });
    fields.inner
}
