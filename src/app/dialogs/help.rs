//! The sheet of shortcuts, and what the program is.

use egui::{Align, Key, KeyboardShortcut, Layout, Modifiers, Ui};

use super::{Dialog, close_button};
use crate::app::widgets::{Text, caption};
use crate::app::{Actions, State, commands};

/// The width of the keys of a view.
const KEYS: f32 = 72.0;

type Keys = Vec<(&'static str, &'static str)>;

/// The keys of each view, under its name.
pub struct Shortcuts(pub Vec<(&'static str, Keys)>);

fn line(ui: &mut Ui, keys: &str, does: &str, width: f32) {
    ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
        ui.allocate_ui([width, 16.0].into(), |ui| {
            ui.set_min_width(width);
            Text::new(keys).size(12.5).strong().show(ui)
        });
        Text::new(does.trim_end_matches('…')).size(12.5).show(ui);
    });
}

impl Dialog for Shortcuts {
    fn title(&self) -> &str {
        "Keyboard shortcuts"
    }

    fn width(&self) -> f32 {
        930.0
    }

    fn show(&mut self, ui: &mut Ui, _: &State, _: &mut Actions) {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.columns_const(|[left, middle, right]| {
            // Views that share their keys with the first list only their own.
            let first = self.0.first().map_or(&[][..], |(_, keys)| keys);
            for (at, (name, keys)) in self.0.iter().enumerate() {
                let ui = if at == 0 { &mut *left } else { &mut *middle };
                caption(ui, name);
                let distinct: Vec<_> =
                    keys.iter().filter(|key| at == 0 || !first.contains(key)).collect();
                if distinct.len() < keys.len() {
                    line(ui, "A, R, …", "As in Review", KEYS);
                }
                distinct.iter().for_each(|(keys, does)| line(ui, keys, does, KEYS));
                ui.add_space(10.0);
            }
            everywhere(right);
        });
        close_button(ui);
    }
}

fn everywhere(ui: &mut Ui) {
    let context = ui.ctx().clone();
    let with_command =
        |key| context.format_shortcut(&KeyboardShortcut::new(Modifiers::COMMAND, key));
    let listed =
        commands::all().filter_map(|c| Some((context.format_shortcut(&c.shortcut?), c.label)));
    caption(ui, "Everywhere");
    for (keys, does) in listed.chain([
        (with_command(Key::Num1) + ", 2, …", "Go to a view"),
        (with_command(Key::C), "Copy the selected row"),
        (with_command(Key::Plus), "Zoom in; Minus zooms out, and 0 resets"),
        ("Tab".to_owned(), "Go to the next control, which Enter presses"),
        ("Esc".to_owned(), "Leave a field, or close a dialog or a message"),
    ]) {
        line(ui, &keys, does, 88.0);
    }
}

pub struct About;

impl Dialog for About {
    fn title(&self) -> &str {
        concat!("Counterterm ", env!("CARGO_PKG_VERSION"))
    }

    fn show(&mut self, ui: &mut Ui, state: &State, _: &mut Actions) {
        ui.label(concat!(env!("CARGO_PKG_DESCRIPTION"), "."));
        ui.weak(concat!(
            "Licence: ",
            env!("CARGO_PKG_LICENSE"),
            ". The typeface is Inter, by the Inter Project Authors, under the SIL Open Font License 1.1."
        ));
        Text::new(&format!("Your preferences and the demos are kept in {}.", state.home.display()))
            .weak()
            .show(ui);
        close_button(ui);
    }
}
