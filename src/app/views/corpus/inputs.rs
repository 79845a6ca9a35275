//! The project's languages, the list of its files, and the field that adds to it.

mod corrections;

use egui::containers::menu::MenuButton;
use egui::{Align, Layout, Ui};

use crate::Result;
use crate::app::widgets::{
    PathField, PathKind, Text, form_menu, language_field, sentence, submitted,
};
use crate::app::{Action, Actions, Memo, State, theme};
use crate::formats::{Input, Inspection, inspect};
use crate::project::Settings;
use crate::text::Lang;

#[derive(Default)]
pub struct Inputs {
    path: PathField,
    typed_language: String,
    inspections: Memo<Vec<Input>, Vec<Result<Inspection>>>,
    has_been_shown: bool,
}

/// A menu of the languages at hand, with a field for any other. Returns the one just chosen.
fn language_menu(
    ui: &mut Ui,
    name: &str,
    current: Option<Lang>,
    known: &[Lang],
    typed: &mut String,
) -> Option<Lang> {
    let label = current.map_or("Choose its language".to_owned(), |language| language.name());
    let button = egui::Button::new(&label).right_text(egui::RichText::new("▼").size(8.0));
    let (button, menu) = MenuButton::from_button(button).config(form_menu()).ui(ui, |ui| {
        let listed =
            known.iter().filter(|&&l| ui.selectable_label(current == Some(l), l.name()).clicked());
        let listed = listed.copied().last();
        let (field, other) = language_field(ui, typed, "Another language");
        listed.or(other.filter(|_| submitted(ui, &field))).inspect(|_| ui.close())
    });
    button.accessible_name(format!("{name}: {label}"));
    menu?.inner
}

impl Inputs {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        settings: &mut Settings,
        actions: &mut Actions,
    ) {
        let found = self.inspections.get(&state.worker, settings.inputs.clone(), || {
            let inputs = settings.inputs.clone();
            move |_: &_| Ok(inputs.iter().map(inspect).collect())
        });
        let found = found.and_then(|found| found.as_ref().ok()).map_or(&[][..], Vec::as_slice);
        let detected =
            found.iter().flatten().filter(|found| !found.single).flat_map(Inspection::languages);
        let mut in_inputs: Vec<_> =
            settings.inputs.iter().filter_map(|input| input.language).chain(detected).collect();
        in_inputs.sort();
        in_inputs.dedup();
        let mut known = [&in_inputs[..], &[settings.from, settings.to]].concat();
        known.sort();
        known.dedup();

        direction(ui, settings, &known, &mut self.typed_language);
        let mut at = 0;
        settings.inputs.retain_mut(|input| {
            at += 1;
            ui.push_id(at, |ui| row(ui, input, found.get(at - 1), &known, &mut self.typed_language))
                .inner
        });
        let lacks = |side: &Lang| in_inputs.iter().all(|language| !language.same_language(*side));
        let target = (!settings.monolingual).then_some(settings.to);
        if let Some(lacking) = [settings.from].into_iter().chain(target).find(lacks)
            && !found.is_empty()
            && found.iter().flatten().all(|found| found.single || found.languages().len() > 1)
        {
            let warning = format!(
                "⚠ There is no {} text yet. Add some, or change the languages.",
                lacking.name()
            );
            ui.colored_label(theme::palette(ui).warning, warning);
        }
        self.add(ui, state, settings.inputs.is_empty(), actions);
    }

    fn add(&mut self, ui: &mut Ui, state: &State, is_first: bool, actions: &mut Actions) {
        let added = self.path.show(
            ui,
            state,
            "Add text: type a path and press Enter",
            &[PathKind::Files, PathKind::Folder],
        );
        if added.entered || is_first && !std::mem::replace(&mut self.has_been_shown, true) {
            added.field.request_focus();
        }
        if added.is_chosen() {
            actions.push(match added.picked.is_empty() {
                true => self
                    .path
                    .input()
                    .map_or_else(|e| Action::Notify(e.into()), |i| Action::AddInputs(vec![i])),
                false => Action::AddInputs(added.picked.into_iter().map(Input::new).collect()),
            });
            self.path.text.clear();
        }
        if is_first {
            ui.weak(
                "A document and its translation (PDF, Word and others), two folders of them, a \
                 translation memory (TMX, XLIFF, PO) or a table. You can also drop them on the window.",
            );
        }
    }
}

fn direction(ui: &mut Ui, settings: &mut Settings, known: &[Lang], typed: &mut String) {
    ui.horizontal(|ui| {
        ui.label("Headwords in");
        let from = language_menu(ui, "Headwords", Some(settings.from), known, typed);
        ui.label("translated into");
        let to = language_menu(ui, "Translations", Some(settings.to), known, typed);
        if from == Some(settings.to) || to == Some(settings.from) {
            settings.swap();
        } else {
            (settings.from, settings.to) =
                (from.unwrap_or(settings.from), to.unwrap_or(settings.to));
        }
    });
}

/// Draws one input, and says whether it stays.
fn row(
    ui: &mut Ui,
    input: &mut Input,
    found: Option<&Result<Inspection>>,
    known: &[Lang],
    typed: &mut String,
) -> bool {
    let colours = theme::palette(ui);
    let name = input.path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let mut stays = true;
    let memory = ui.scope_id().with(("correcting", &input.path));
    let mut is_correcting = ui.data(|data| data.get_temp(memory)).unwrap_or(false);
    theme::card(ui, colours.weak).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let remove = ui.add(egui::Button::new("×").frame_when_inactive(false));
                stays = !remove
                    .accessible_name(format!("Remove {name}"))
                    .on_hover_text("Leave it out of the project")
                    .clicked();
                let toggle = ui.toggle_value(&mut is_correcting, "Correct…");
                toggle
                    .accessible_name(format!("Correct how {name} is read"))
                    .on_hover_text("See how it is read, and correct its encoding or columns");
                let found = found.and_then(|found| found.as_ref().ok());
                if input.language.is_some() || found.is_some_and(|found| found.single) {
                    input.language =
                        language_menu(ui, &name, input.language, known, typed).or(input.language);
                } else if let Some(found) = found {
                    let names: Vec<_> = found.languages().iter().map(Lang::name).collect();
                    Text::new(&names.join(", ")).within(220.0).line(ui);
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    Text::new(&name)
                        .strong()
                        .line(ui)
                        .on_hover_text(input.path.display().to_string());
                    Text::new(found.map_or("", |found| found.format)).size(12.0).weak().line(ui);
                });
            });
        });
        if let Some(Err(error)) = found {
            Text::new(&sentence(error)).colour(colours.bad).show(ui);
        }
        if let Some(found) = found.filter(|_| is_correcting) {
            corrections::show(ui, input, found.as_ref().ok(), known, typed);
        }
    });
    ui.data_mut(|data| data.insert_temp(memory, is_correcting));
    stays
}
