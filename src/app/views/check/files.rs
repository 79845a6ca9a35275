//! The files that are checked, and the field that adds to them. They are no part of the project.

use std::path::PathBuf;

use egui::{Button, Ui};

use crate::app::loading::{lacking_language, with_detected_language};
use crate::app::widgets::{self, PathField, PathKind, Text, choose};
use crate::app::{Action, Actions, State, Task, Workspace, theme};
use crate::corpus::CorpusKind;
use crate::formats::Input;
use crate::text::Lang;

#[derive(Default)]
pub struct Files {
    inputs: Vec<Input>,
    path: PathField,
    /// Each gives files that have been added, once their languages are known.
    detecting: Vec<Task<Vec<Input>>>,
    has_been_shown: bool,
}

impl Files {
    pub fn paths(&self) -> impl Iterator<Item = PathBuf> {
        self.inputs.iter().map(|input| input.path.clone())
    }

    pub fn add(&mut self, state: &State, added: Vec<Input>) {
        let Some(work) = &state.work else { return };
        let (mut settings, mut task) = (work.settings().clone(), Task::default());
        settings.inputs.clone_from(&self.inputs);
        task.start(&state.worker, "Detecting languages", move |_, _| {
            let known = settings.inputs.len();
            for input in added {
                settings.inputs.push(with_detected_language(input, &settings)?);
            }
            Ok(settings.inputs.split_off(known))
        });
        self.detecting.push(task);
    }

    fn lacking(&self, work: &Workspace) -> Option<Lang> {
        let (from, to) = work.log.direction();
        lacking_language(&self.inputs, &[from, to])
    }

    /// The files, once there is both an original and a translation.
    pub fn complete(&self, work: &Workspace) -> Option<Vec<Input>> {
        self.lacking(work).is_none().then(|| self.inputs.clone())
    }

    pub fn show(&mut self, ui: &mut Ui, state: &State, work: &Workspace, actions: &mut Actions) {
        let detected: Vec<_> = self.detecting.iter_mut().filter_map(Task::poll).flatten().collect();
        self.detecting.retain(Task::is_running);
        let has_grown = !detected.is_empty();
        for input in detected {
            self.inputs.retain(|known| known.path != input.path);
            self.inputs.push(input);
        }
        let name = "Add a file to check: type a path and press Enter";
        let added = self.path.show(ui, state, name, &[PathKind::Files, PathKind::Folder]);
        // The field keeps the keys only while another file is needed.
        let is_new = !std::mem::replace(&mut self.has_been_shown, true);
        if (is_new || has_grown) && self.lacking(work).is_some() {
            added.field.request_focus();
        }
        if added.is_chosen() {
            let inputs = match added.picked.is_empty() {
                true => self.path.existing().map(|input| vec![input]),
                false => Ok(added.picked.into_iter().map(Input::new).collect()),
            };
            match inputs {
                Ok(inputs) => {
                    self.path.text.clear();
                    self.add(state, inputs);
                }
                Err(error) => actions.push(Action::Notify(error.into())),
            }
        }
        if !self.inputs.is_empty() {
            self.list(ui, work);
        }
    }

    fn list(&mut self, ui: &mut Ui, work: &Workspace) {
        let area = egui::ScrollArea::horizontal().id_salt("checked files");
        area.show(ui, |ui| {
            ui.horizontal(|ui| {
                self.inputs
                    .retain_mut(|it| ui.push_id(it.path.clone(), |ui| file(ui, work, it)).inner);
            });
        });
    }

    /// Fills the page while a file is still needed.
    pub fn guide(&mut self, ui: &mut Ui, work: &Workspace) {
        if let Some(lacking) = self.lacking(work).filter(|_| !self.inputs.is_empty()) {
            let title = format!("Now add the {} text", lacking.name());
            let advice = "A check needs both the original and its translation.";
            return widgets::empty(ui, &title, advice, |_| {});
        }
        let advice = "Add a bilingual file (XLIFF, TMX, PO, a table), or an original and its \
                      translation. You can also drop them on the window. You will see where an \
                      accepted translation is missing, and where a forbidden one is used.";
        widgets::empty(ui, "Check a translation against the lexicon", advice, |ui| {
            let settings = work.settings();
            if settings.kind == CorpusKind::Parallel
                && !settings.inputs.is_empty()
                && ui.button("Check the project's own text").clicked()
            {
                self.inputs.clone_from(&settings.inputs);
                let (from, to) = work.log.direction();
                let is_side = |it: Lang| it.same_language(from) || it.same_language(to);
                self.inputs.retain(|input| input.language.is_none_or(is_side));
                ui.ctx().request_repaint();
            }
        });
    }
}

/// Draws one file, and says whether it stays.
fn file(ui: &mut Ui, work: &Workspace, input: &mut Input) -> bool {
    let name = input.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let card = theme::card(ui, theme::palette(ui).weak).inner_margin(egui::Margin::symmetric(8, 2));
    let stays = card.show(ui, |ui| {
        let label = Text::new(&name).strong().within(260.0).line(ui);
        label.on_hover_text(input.path.display().to_string());
        if let Some(language) = &mut input.language {
            let (from, to) = work.log.direction();
            let mut known = vec![from, to];
            known.extend((!known.contains(language)).then_some(*language));
            let options: Vec<_> = known.into_iter().map(|it| (it, it.name())).collect();
            choose(ui, &format!("Language of {name}"), language, &options, 90.0);
        }
        let remove = ui.add(Button::new("×").frame_when_inactive(false));
        !remove.accessible_name(format!("Remove {name}")).clicked()
    });
    stays.inner
}
