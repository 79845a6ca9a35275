//! Edits all the marked entries at once.

use std::collections::BTreeSet;

use egui::Ui;

use super::query::{field_options, value_input};
use crate::app::dialogs::MergeHeadwords;
use crate::app::widgets::{Text, caption, choose, number, primary};
use crate::app::{Action, Actions, Notice};
use crate::formats::entry::{Field, FieldDefinition, Level, Property};
use crate::project::{EntryRef, Part, Place};

/// So many of the marked headwords are named.
const NAMED: usize = 40;

pub struct Many {
    field: Field,
    value: String,
}

impl Default for Many {
    fn default() -> Self {
        Self { field: Field::new(Level::Sense, Property::Subject), value: String::new() }
    }
}

/// Removes entries, as one step.
pub fn remove(entries: BTreeSet<EntryRef>) -> Action {
    // The later of two homographs goes first, so that the earlier keeps its place.
    Action::edit("Remove", move |edit| {
        entries
            .into_iter()
            .rev()
            .try_for_each(|entry| edit.remove(&Place { entry, part: Part::Headword }))
    })
}

impl Many {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        marked: &mut BTreeSet<EntryRef>,
        own: &[FieldDefinition],
        actions: &mut Actions,
    ) {
        let count = number(marked.len());
        ui.heading(format!("{count} entries are marked"));
        let names: Vec<_> = marked.iter().take(NAMED).map(|entry| &*entry.headword).collect();
        let more = if marked.len() > NAMED { ", …" } else { "" };
        Text::new(&(names.join(", ") + more)).weak().rows(4).show(ui);
        ui.add_space(10.0);
        caption(ui, "Set a field in all of them");
        ui.horizontal(|ui| {
            let mut fields = field_options(own);
            fields.retain(|(field, _)| field.property != Property::Text);
            choose(ui, "Field to set", &mut self.field, &fields, 230.0);
            let width = (ui.available_width() - 80.0).min(260.0);
            let entered = value_input(ui, &self.field, own, &mut self.value, width);
            let label = if self.value.trim().is_empty() { "Clear" } else { "Set" };
            if primary(ui, label, true).clicked() || entered {
                let (entries, field, value) =
                    (marked.clone(), self.field.clone(), self.value.clone());
                let done = format!("Changed the {} in {count} entries.", field.label());
                actions.push(Action::edit("Edit many", move |edit| {
                    entries.iter().try_for_each(|entry| edit.set_everywhere(entry, &field, &value))
                }));
                actions.push(Action::Notify(Notice::Done(done)));
            }
        });
        if self.field.level != Level::Entry {
            ui.weak(format!("Every {} of these entries gets the value.", self.field.level.name()));
        }
        ui.add_space(10.0);
        ui.horizontal(|ui| {
            if let [first, second] = &marked.iter().take(3).collect::<Vec<_>>()[..]
                && first.headword != second.headword
                && ui.button("Merge the two…").clicked()
            {
                let dialog = MergeHeadwords::new(vec![second.headword.clone()], &first.headword);
                actions.push(Action::dialog(dialog));
                marked.clear();
            }
            if ui.button("Remove them").clicked() {
                actions.push(remove(std::mem::take(marked)));
            }
            if ui.button("Unmark them").on_hover_text("Esc").clicked() {
                marked.clear();
            }
        });
    }
}
