//! Fields over values of the log. What is typed is recorded, as one step, on leaving the field.

use egui::{Key, KeyboardShortcut, Margin, Modifiers, Response, TextEdit, Ui};

use super::choices::ARROW;
use super::field::{hinted_field, select};
use super::{Choices, bidi, submitted};
use crate::app::{Action, Actions, Typing, Workspace};
use crate::project::{self, Change};

pub struct LogField<'a> {
    /// For screen readers. It also tells the field from the others in its `Ui`.
    pub name: &'a str,
    pub hint: &'a str,
    /// What the log has.
    pub value: &'a str,
    pub width: f32,
    /// The up and down keys go through them. In a pick list the first letters of one are enough.
    pub choices: Choices,
    /// Whether a long text goes on in further lines.
    pub wraps: bool,
    pub takes_focus: bool,
}

impl<'a> LogField<'a> {
    pub fn new(name: &'a str, value: &'a str, width: f32) -> Self {
        let choices = Choices::default();
        Self { name, hint: name, value, width, choices, wraps: false, takes_focus: false }
    }

    /// `commit` makes the action that records a text.
    pub fn show(
        self,
        ui: &mut Ui,
        work: &Workspace,
        actions: &mut Actions,
        commit: impl FnOnce(String) -> Action + 'static,
    ) -> Response {
        let id = ui.make_persistent_id(self.name);
        let typing = work.typing.as_ref().filter(|typing| typing.id == id);
        let mut text = typing.map_or(self.value, |typing| &typing.text).to_owned();
        let has_list = !self.choices.texts.is_empty();
        // The focus comes before the field is drawn, so that it gets the keys of this very frame.
        if self.takes_focus {
            ui.memory_mut(|memory| memory.request_focus(id));
            select(ui, id, if has_list { 0 } else { text.chars().count() }, &text);
        }
        let takes_arrows = has_list && ui.memory(|memory| memory.has_focus(id));
        let stepped = takes_arrows.then(|| self.choices.stepped_to(ui, &text).cloned()).flatten();
        if let Some(choice) = &stepped {
            text.clone_from(choice);
            select(ui, id, text.chars().count(), &text);
        }
        let gap = ui.spacing().item_spacing.x;
        if has_list {
            ui.spacing_mut().item_spacing.x = 0.0;
        }
        let response =
            self.text_edit(ui, &mut text, self.width - if has_list { ARROW } else { 0.0 });
        ui.spacing_mut().item_spacing.x = gap;
        if response.gained_focus() {
            response.scroll_to_me(None);
            // What is typed after Tab replaces a short value, as in any form.
            if !self.takes_focus && !self.wraps && (has_list || !response.contains_pointer()) {
                select(ui, id, 0, &text);
            }
        }
        if has_list {
            self.choices.show_under(ui, &response, &text, typing.is_some());
        }
        let picked = has_list.then(|| self.choices.menu(ui, self.name)).flatten();
        if let Some(choice) = picked {
            actions.push(commit(choice));
        } else if response.changed() || stepped.is_some() {
            let choices = self.choices;
            let commit = Box::new(move |text: String| commit(choices.complete(&text)));
            actions.push(Action::Type(Typing { id, text, commit }));
        }
        if response.lost_focus() {
            actions.push(Action::LeaveField(id));
        }
        response
    }

    fn text_edit(&self, ui: &mut Ui, text: &mut String, width: f32) -> Response {
        if !self.wraps || bidi::needs_ordering(text) {
            return hinted_field(ui, text, self.name, self.hint, width);
        }
        let id = ui.make_persistent_id(self.name);
        let edit = (TextEdit::multiline(text).id(id).hint_text(self.hint.to_owned()))
            .margin(Margin::symmetric(7, 4))
            .desired_width(width.max(40.0))
            .desired_rows(1)
            .return_key(KeyboardShortcut::new(Modifiers::SHIFT, Key::Enter));
        let response = ui.add(edit).accessible_name(self.name);
        if response.has_focus() && ui.input(|it| it.key_pressed(Key::Enter) && !it.modifiers.shift)
        {
            response.surrender_focus();
        }
        response
    }
}

/// A field over one fact of the log.
pub fn log_field(
    ui: &mut Ui,
    work: &Workspace,
    key: project::Key,
    name: &str,
    width: f32,
    actions: &mut Actions,
) -> Response {
    let field = LogField::new(name, work.log.get(&key), width);
    let shown = ui.push_id(key.clone(), |ui| {
        field.show(ui, work, actions, |text| Action::record("Typing", vec![Change::new(key, text)]))
    });
    submitted(ui, &shown.inner);
    shown.inner
}
