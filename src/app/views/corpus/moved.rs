//! Asking where a file went.

use egui::Ui;

use crate::app::widgets::{PathField, PathKind, Text};
use crate::app::{Action, Actions, State, Workspace, theme};
use crate::project::Settings;

#[derive(Default)]
pub struct Moved(PathField);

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
                .0
                .show(ui, state, "Its new place", &[PathKind::File, PathKind::Folder])
                .is_chosen()
            {
                match settings.relocate(old, &self.0.path()) {
                    Ok(()) if settings.missing().is_empty() => actions.push(Action::Reload),
                    Ok(()) => self.0.text.clear(),
                    Err(error) => actions.push(Action::Notify(error.into())),
                }
            }
        });
        ui.add_space(8.0);
    }
}
