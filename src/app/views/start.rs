//! Start: a new project, a recent one, or a demo.

use egui::{
    Align, CentralPanel, Rect, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

use super::View;
use crate::app::dialogs::{NewProject, OpenProject};
use crate::app::widgets::{Text, caption, primary};
use crate::app::{Action, Actions, State, theme};
use crate::project::Opening;
use crate::project::demo::DEMOS;

const WIDTH: f32 = 560.0;

#[derive(Default)]
pub struct Start;

/// A wide button with a title and a line under it.
fn tile(ui: &mut Ui, title: &str, detail: &str) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 48.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, title));
    let colours = theme::palette(ui);
    let is_lit = response.hovered() || response.has_focus();
    let (fill, line) =
        if is_lit { (colours.selection, colours.accent) } else { (colours.side, colours.line) };
    ui.painter().rect(rect, 6, fill, Stroke::new(1.0, line), StrokeKind::Inside);
    let (top, bottom): (Rect, Rect) =
        rect.shrink2(vec2(12.0, 6.0)).split_top_bottom_at_fraction(0.5);
    Text::new(title).strong().paint(ui, top, Align::Min);
    Text::new(detail).size(12.0).weak().paint(ui, bottom, Align::Min);
    response
}

impl View for Start {
    fn is_offered(&self, state: &State) -> bool {
        state.work.is_none()
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        CentralPanel::default().frame(theme::page(ui)).show(ui, |ui| {
            let room = ui.available_size();
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                ui.add_space(room.y * 0.09);
                ui.horizontal(|ui| {
                    ui.add_space(((room.x - WIDTH) / 2.0).max(0.0));
                    ui.vertical(|ui| {
                        ui.set_width(WIDTH.min(room.x));
                        column(ui, state, actions);
                    });
                });
            });
        });
    }
}

fn column(ui: &mut Ui, state: &State, actions: &mut Actions) {
    Text::new("Counterterm").size(30.0).strong().line(ui);
    Text::new("Turn text in two languages into a dictionary that you have checked.")
        .size(15.0)
        .weak()
        .show(ui);
    ui.add_space(14.0);
    ui.horizontal(|ui| {
        ui.spacing_mut().button_padding = vec2(14.0, 7.0);
        if primary(ui, "New project…", true).clicked() {
            actions.push(Action::dialog(NewProject::new(state, Vec::new())));
        }
        if ui.button("Open project…").clicked() {
            actions.push(Action::dialog(OpenProject::default()));
        }
    });
    ui.weak("Or drop your files on this window. Nothing leaves this computer.");
    let demos = state.home.join("demo");
    let recent: Vec<_> =
        state.preferences.recent.iter().filter(|folder| !folder.starts_with(&demos)).collect();
    if !recent.is_empty() {
        ui.add_space(18.0);
        caption(ui, "Recent");
    }
    for folder in recent {
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        let tile = tile(ui, &name, &folder.display().to_string());
        if tile.clicked() {
            actions.push(Action::Open(Opening::Project(folder.clone())));
        }
        tile.context_menu(|ui| {
            if ui.button("Remove from this list").clicked() {
                let mut preferences = state.preferences.clone();
                preferences.recent.retain(|other| other != folder);
                actions.push(Action::Prefer(preferences));
            }
        });
    }
    ui.add_space(18.0);
    caption(ui, "Try it");
    for demo in DEMOS {
        if tile(ui, &format!("The {} demo", demo.name), demo.summary).clicked() {
            actions.push(Action::Open(Opening::Demo(*demo)));
        }
    }
}
