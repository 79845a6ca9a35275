//! The field under the candidates, in which the user types a translation or respells one.

use egui::{Key, Ui};
use foldhash::HashMap;

use crate::app::widgets::{self, Text, field, pressed, submitted};
use crate::app::{Action, Actions, Workspace};
use crate::project::{RESPELL, Verdict};
use crate::text::tidy;

#[derive(Default)]
pub struct OwnTranslation {
    /// What is half typed under each headword. It is there again when the user comes back.
    typed: HashMap<String, Typed>,
    wants_focus: bool,
}

#[derive(Default)]
struct Typed {
    /// The translation that it respells, if it is not a new one.
    replaces: Option<String>,
    text: String,
}

impl OwnTranslation {
    /// Starts respelling the translation under the cursor.
    pub fn edit(&mut self, work: &Workspace) {
        if let Some(choice) = work.choice() {
            let typed =
                Typed { replaces: Some(choice.target.into()), text: choice.spelling().into() };
            self.typed.insert(work.selected.clone(), typed);
            self.wants_focus = true;
        }
    }

    pub fn show(&mut self, ui: &mut Ui, work: &Workspace, actions: &mut Actions) {
        let headword = &work.selected;
        let mut typed = self.typed.remove(headword).unwrap_or_default();
        if pressed(ui, Key::T) {
            (typed.replaces, self.wants_focus) = (None, true);
        }
        let response =
            field(ui, &mut typed.text, "Your own translation", ui.available_width().min(280.0));
        if std::mem::take(&mut self.wants_focus) {
            response.request_focus();
            widgets::cursor_to_end(ui, &response, &typed.text);
        }
        let text = tidy(&typed.text).into_owned();
        let entered = submitted(ui, &response);
        if !text.is_empty() && (ui.button("Accept it").clicked() || entered) {
            let moves_on = typed.replaces.is_none() && work.settings().monolingual;
            actions.push(match typed.replaces {
                Some(old) => respell(headword.clone(), old, text.clone()),
                None => Action::decide(headword, &text, Some(Verdict::Accepted)),
            });
            actions.push(if moves_on {
                Action::MoveOn
            } else {
                Action::select(headword, Some(&text))
            });
            return;
        }
        let is_given_up = text.is_empty() || ui.input(|input| input.key_pressed(Key::Escape));
        if let Some(old) = &typed.replaces {
            Text::new(&format!("in place of “{old}”")).weak().line(ui);
        }
        if response.has_focus() || !(text.is_empty() || response.lost_focus() && is_given_up) {
            self.typed.insert(headword.clone(), typed);
        }
    }
}

/// Respells a translation and accepts it, as one step.
fn respell(headword: String, old: String, new: String) -> Action {
    Action::edit_in(RESPELL, move |edit, work| {
        let pair = edit.respell_translation(&work.stored(&headword, &old), &new)?;
        edit.accept(&pair, work.grammar(&headword, &old));
        Ok(())
    })
}
