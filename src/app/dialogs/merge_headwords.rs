//! Asks which headword another is to be merged into, or whether a respelling is meant to merge two.

use egui::Ui;

use super::{Dialog, buttons, focus_first};
use crate::app::widgets::{Text, caption, cursor_to_end, field, submitted};
use crate::app::{Action, Actions, State};
use crate::text::tidy;

pub struct MergeHeadwords {
    /// The texts of the headword that goes, its spelling first.
    old: Vec<String>,
    into: String,
}

impl MergeHeadwords {
    pub fn new(old: Vec<String>, into: &str) -> Self {
        Self { old, into: into.to_owned() }
    }
}

impl Dialog for MergeHeadwords {
    fn title(&self) -> &str {
        "Merge two headwords"
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let (Some(work), Some(old)) = (&state.work, self.old.first()) else { return ui.close() };
        caption(ui, "Merge");
        Text::new(old).strong().line(ui);
        caption(ui, "into");
        let typed = field(ui, &mut self.into, "The headword that stays", ui.available_width());
        if focus_first(ui, &typed) {
            cursor_to_end(ui, &typed, &self.into);
        }
        let new = tidy(&self.into).into_owned();
        let is_drafted =
            work.headwords.as_ref().is_some_and(|all| all.map().row_of(&new).is_some());
        let is_known = new != *old && (is_drafted || work.log.edit().has_headword(&new));
        let advice = match is_known {
            true => format!(
                "“{new}” is a headword already. It will have the translations, decisions, fields \
                 and examples of both. One undo takes that back."
            ),
            false => "Type another headword of the draft or the lexicon.".to_owned(),
        };
        Text::new(&advice).weak().show(ui);
        let entered = submitted(ui, &typed);
        if buttons(ui, "Merge", is_known).clicked() || entered && is_known {
            actions.push(Action::Respell {
                old: std::mem::take(&mut self.old),
                new,
                may_merge: true,
            });
            ui.close();
        } else if entered {
            typed.request_focus();
        }
    }
}
