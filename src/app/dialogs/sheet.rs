//! Takes back a sheet that a translator has graded.

use egui::Ui;

use super::{Dialog, buttons, focus_first};
use crate::app::widgets::{PathField, PathKind, caption, error_card, field, submitted};
use crate::app::{Action, Actions, Notice, State, Task};
use crate::project::Returned;
use crate::{Error, Result};

#[derive(Default)]
pub struct ImportSheet {
    path: PathField,
    grader: String,
    reading: Task<Result<Returned>>,
    error: Option<Error>,
}

impl Dialog for ImportSheet {
    fn title(&self) -> &str {
        "Import a graded sheet"
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(work) = &state.work else { return ui.close() };
        match self.reading.poll() {
            Some(Ok(returned)) => {
                actions.push(Action::Notify(Notice::Done(returned.note())));
                actions.push(Action::record("Import grades", returned.changes));
                return ui.close();
            }
            Some(Err(error)) => self.error = Some(error),
            None => {}
        }
        ui.weak("It may be xlsx or CSV, sorted otherwise or half filled. Nothing counts twice.");
        let path = self.path.show(ui, state, "The graded sheet", &[PathKind::File]);
        focus_first(ui, &path.field);
        caption(ui, "Graded by");
        let name =
            field(ui, &mut self.grader, "A name, unless the sheet has one", ui.available_width());
        self.error.iter().for_each(|error| error_card(ui, error));
        let is_ready = !self.path.is_empty() && !self.reading.is_running();
        if (buttons(ui, "Import", is_ready).clicked() || path.entered || submitted(ui, &name))
            && is_ready
        {
            let (project, sheet) = (work.project.clone(), self.path.existing());
            let grader = Some(self.grader.clone()).filter(|name| !name.trim().is_empty());
            self.reading.start(&state.worker, "Reading the sheet", move |_, _| {
                Ok(sheet.and_then(|sheet| project.log()?.read_returned(&sheet, grader.as_deref())))
            });
        }
    }
}
