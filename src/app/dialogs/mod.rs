//! The dialogs: one at a time, over the view, and closed by Esc.

mod accept_all;
mod dictionary_forms;
mod exchange;
mod fields;
mod help;
mod history;
mod ignore_list;
mod merge_headwords;
mod project;
mod replace;
mod save;
mod sheet;
mod surroundings;

use egui::{Align, Id, Layout, Modal, Response, ScrollArea, Ui};

pub use accept_all::AcceptAll;
pub use dictionary_forms::DictionaryForms;
pub use exchange::{Export, ImportReport, Merge};
pub use fields::Fields;
pub use help::{About, Shortcuts};
pub use history::History;
pub use ignore_list::IgnoreList;
pub use merge_headwords::MergeHeadwords;
pub use project::{Author, NewProject, OpenProject, Restore};
pub use replace::Replace;
pub use save::Save;
pub use sheet::ImportSheet;
pub use surroundings::Surroundings;

use super::widgets::primary;
use super::{Actions, State};

pub trait Dialog {
    fn title(&self) -> &str;

    fn width(&self) -> f32 {
        500.0
    }

    /// Draws what is under the title. `ui.close()` closes it.
    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions);
}

/// The dialog that is open.
pub(super) struct Open {
    dialog: Box<dyn Dialog>,
    has_focused: bool,
}

fn focus_is_free() -> Id {
    Id::unique("a new dialog takes the focus")
}

impl Open {
    pub fn new(dialog: Box<dyn Dialog>) -> Self {
        Self { dialog, has_focused: false }
    }

    /// Says whether it stays open.
    pub fn show(&mut self, ui: &Ui, state: &State, actions: &mut Actions) -> bool {
        let room = ui.ctx().content_rect().size() - egui::vec2(70.0, 110.0);
        let frame = egui::Frame::popup(ui.style()).inner_margin(18).corner_radius(10);
        let had_popup = egui::Popup::is_any_open(ui.ctx());
        let modal = Modal::new(Id::unique(self.dialog.title())).frame(frame).show(ui.ctx(), |ui| {
            // Its first frame only measures it, and no control of that frame can hold the focus.
            let is_new = ui.is_visible() && !std::mem::replace(&mut self.has_focused, true);
            ui.data_mut(|data| data.insert_temp(focus_is_free(), is_new));
            ui.set_width(self.dialog.width().min(room.x));
            ui.spacing_mut().item_spacing.y = 8.0;
            ui.heading(self.dialog.title());
            let area = ScrollArea::vertical().max_height(room.y).min_scrolled_height(room.y);
            area.content_margin(3).show(ui, |ui| self.dialog.show(ui, state, actions));
        });
        let escaped = !had_popup && ui.input(|input| input.key_pressed(egui::Key::Escape));
        !(escaped || modal.response.should_close())
    }
}

/// Gives a control the focus when its dialog opens, and says whether that is now.
fn focus_first(ui: &Ui, control: &Response) -> bool {
    let is_new = ui.data(|data| data.get_temp(focus_is_free())) == Some(true);
    if is_new {
        control.request_focus();
    }
    is_new
}

/// Adds Cancel and the button that does the dialog's work, and returns the latter.
fn buttons(ui: &mut Ui, label: &str, enabled: bool) -> Response {
    foot(ui, |ui| {
        let done = primary(ui, label, enabled);
        if ui.button("Cancel").clicked() {
            ui.close();
        }
        done
    })
}

/// Adds the only button of a dialog that just tells something.
fn close_button(ui: &mut Ui) {
    let button = foot(ui, |ui| ui.button("Close"));
    focus_first(ui, &button);
    if button.clicked() {
        ui.close();
    }
}

fn foot<T>(ui: &mut Ui, add: impl FnOnce(&mut Ui) -> T) -> T {
    ui.add_space(4.0);
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), add).inner).inner
}
