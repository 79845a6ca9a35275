//! The ignored headwords: bringing them back, and exchanging the list with other projects.

use egui::{ScrollArea, Ui};

use super::{Dialog, Save, close_button};
use crate::app::widgets::{PathField, PathKind, Text, caption, counted, error_card};
use crate::app::{Action, Actions, State, Workspace};
use crate::project::{Change, write_ignore_list};
use crate::{Error, Progress, Result};

#[derive(Default)]
pub struct IgnoreList {
    /// The words, and the revision of the log that has them.
    words: Vec<String>,
    revision: Option<i64>,
    path: PathField,
    error: Option<Error>,
}

impl IgnoreList {
    fn import(&self, work: &Workspace) -> Result<Action> {
        let words = work.project.read_ignore_list(&self.path.existing()?, &Progress::new())?;
        Ok(Action::record("Ignore a list", work.log.ignore(&words)))
    }

    fn rows(&self, ui: &mut Ui, actions: &mut Actions) {
        let area = ScrollArea::vertical().max_height(220.0).auto_shrink([false, true]);
        area.show_rows(ui, 24.0, self.words.len(), |ui, rows| {
            for word in &self.words[rows] {
                ui.horizontal(|ui| {
                    if ui
                        .button("Bring back")
                        .accessible_name(format!("Bring back {word}"))
                        .clicked()
                    {
                        actions.push(Action::record("Bring back", vec![Change::state(word, None)]));
                    }
                    Text::new(word).line(ui);
                });
            }
        });
    }
}

impl Dialog for IgnoreList {
    fn title(&self) -> &str {
        "Ignored headwords"
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(work) = &state.work else { return ui.close() };
        if self.revision.replace(work.log.revision()) != Some(work.log.revision()) {
            self.words = work.log.ignored();
        }
        if self.words.is_empty() {
            ui.weak("None is ignored. In Review, I takes a headword out of the list.");
        } else {
            ui.horizontal(|ui| {
                caption(ui, &counted(self.words.len(), "headword"));
                if ui.button("Save the list…").clicked() {
                    let (words, project) = (self.words.clone(), work.project.clone());
                    let advice = "It will have one word a line.";
                    actions.push(Action::dialog(Save::new(
                        "Save the list",
                        advice,
                        state,
                        "ignored.txt",
                        move |path| {
                            project.refuse_to_overwrite(path)?;
                            write_ignore_list(path, &words)
                        },
                    )));
                }
            });
            self.rows(ui, actions);
        }
        caption(ui, "Also ignore the words of a list, or those that another project ignores");
        let path =
            self.path.show(ui, state, "A list or a project", &[PathKind::File, PathKind::Folder]);
        let button = ui.add_enabled(!self.path.is_empty(), egui::Button::new("Ignore them"));
        if button.clicked() || path.is_chosen() {
            self.error = self.import(work).map(|action| actions.push(action)).err();
        }
        self.error.iter().for_each(|error| error_card(ui, error));
        close_button(ui);
    }
}
