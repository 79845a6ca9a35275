//! The card that asks for the new place of an input file that is missing, and updates the settings.

use egui::Ui;

use crate::app::widgets::{PathField, PathKind, Text};
use crate::app::{Action, Actions, State, Workspace, theme};
use crate::project::Settings;

#[derive(Default)]
pub struct Moved {
    new_place: PathField,
}

impl Moved {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        settings: &mut Settings,
        actions: &mut Actions,
    ) {
        let Some(old) = work.missing.first() else { return };
        theme::card(ui, theme::palette(ui).warning).show(ui, |ui| {
            let name = old.file_name().unwrap_or_default().to_string_lossy();
            Text::new(&format!("⚠ Where is {name} now?")).strong().show(ui);
            let was = format!(
                "It was {}. Files that moved with it are found too. Your lexicon does not need it.",
                old.display()
            );
            Text::new(&was).weak().show(ui);
            if self
                .new_place
                .show(ui, state, "Its new place", &[PathKind::File, PathKind::Folder])
                .is_chosen()
            {
                match settings.relocate(old, &self.new_place.path()) {
                    Ok(()) if settings.missing().is_empty() => actions.push(Action::Reload),
                    Ok(()) => self.new_place.text.clear(),
                    Err(error) => actions.push(Action::Notify(error.into())),
                }
            }
        });
        ui.add_space(8.0);
    }
}
