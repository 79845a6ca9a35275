//! Adds and removes the project's own fields.

use egui::Ui;

use super::{Dialog, close_button};
use crate::Error;
use crate::app::widgets::{Text, caption, choose, error_card, field, primary, submitted};
use crate::app::{Action, Actions, State};
use crate::formats::entry::{FieldDefinition, Level};

const LEVELS: [(Level, &str); 4] = [
    (Level::Entry, "of the headword"),
    (Level::Sense, "of a sense"),
    (Level::Translation, "of a translation"),
    (Level::Example, "of an example"),
];

pub struct Fields {
    name: String,
    level: Level,
    /// Parted by semicolons.
    choices: String,
    error: Option<Error>,
}

impl Default for Fields {
    fn default() -> Self {
        Self { name: String::new(), level: Level::Sense, choices: String::new(), error: None }
    }
}

impl Dialog for Fields {
    fn title(&self) -> &str {
        "The project's own fields"
    }

    fn width(&self) -> f32 {
        600.0
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(work) = &state.work else { return ui.close() };
        let (own, mut edit) = (work.log.own_fields(), work.log.edit());
        if own.is_empty() {
            ui.weak(
                "There is none yet. A field such as Client or Register appears in every entry.",
            );
        }
        for definition in &own {
            let FieldDefinition { name, level, choices } = definition;
            ui.horizontal(|ui| {
                if ui.button("Change").accessible_name(format!("Change {name}")).clicked() {
                    (self.name, self.level, self.choices) =
                        (name.clone(), *level, choices.join("; "));
                }
                if ui.button("Remove").accessible_name(format!("Remove {name}")).clicked() {
                    self.error = edit.remove_field(definition).err();
                }
                Text::new(name).strong().line(ui);
                let values =
                    if choices.is_empty() { "any text".into() } else { choices.join(", ") };
                Text::new(&format!("{} · {values}", LEVELS[*level as usize].1)).weak().line(ui);
            });
        }
        caption(ui, "Add a field");
        let name = ui.horizontal(|ui| {
            let name = field(ui, &mut self.name, "Name of the field", ui.available_width() - 170.0);
            choose(ui, "Level", &mut self.level, &LEVELS, 150.0);
            name
        });
        let hint = "Its choices, parted by semicolons; none for any text";
        let choices = field(ui, &mut self.choices, hint, ui.available_width());
        let exists = own.iter().any(|it| it.name == self.name.trim() && it.level == self.level);
        let label = if exists { "Change its choices" } else { "Add the field" };
        let entered = submitted(ui, &name.inner) || submitted(ui, &choices);
        if primary(ui, label, !self.name.trim().is_empty()).clicked() || entered {
            let choices = self.choices.split(';').map(str::to_owned).collect();
            let definition =
                FieldDefinition { name: self.name.clone(), level: self.level, choices };
            self.error = edit.define_field(&definition).err();
            if self.error.is_none() {
                *self = Self { level: self.level, ..Self::default() };
            }
        }
        let changes = edit.finish();
        actions.extend((!changes.is_empty()).then(|| Action::record("Define a field", changes)));
        self.error.iter().for_each(|error| error_card(ui, error));
        close_button(ui);
        super::focus_first(ui, &name.inner);
    }
}
