//! Text that is being typed into a field over the log. It is held until the field is left or
//! anything else is done, and is then recorded as one step. So no click or key can lose it.

use egui::Id;

use super::{Action, App, Notice};

pub struct Typing {
    /// The field.
    pub id: Id,
    pub text: String,
    /// Makes the action that records the finished text.
    pub commit: Box<dyn FnOnce(String) -> Action>,
}

impl App {
    /// Whether an action leaves the field that is being typed in as it is.
    pub(super) fn goes_on_typing(&self, action: &Action) -> bool {
        let typing = self.state.work.as_ref().and_then(|work| work.typing.as_ref());
        typing.is_some_and(|old| match action {
            Action::Type(new) => new.id == old.id,
            Action::LeaveField(id) => *id != old.id,
            _ => false,
        })
    }

    pub(super) fn finish_typing(&mut self) {
        let typing = self.state.work.as_mut().and_then(|work| work.typing.take());
        let Some(Typing { text, commit, .. }) = typing else { return };
        let text = text.trim();
        if let Err(error) = self.try_apply(commit(text.to_owned())) {
            let reason = super::widgets::sentence(&error);
            self.notify(Notice::Error(
                match text.is_empty() || reason.contains(&format!("“{text}” is")) {
                    true => reason,
                    false => format!("“{text}” was not saved. {reason}"),
                },
            ));
        }
        self.context.request_repaint();
    }
}
