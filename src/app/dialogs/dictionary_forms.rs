//! Offers to respell the accepted pairs that a language pack has shown to be inflected forms.

use std::collections::BTreeSet;

use egui::{ScrollArea, Ui};

use super::{Dialog, buttons, focus_first};
use crate::app::widgets::{Text, counted, error_card};
use crate::app::{Action, Actions, Memo, State, Workspace};
use crate::project::{DraftMap, Inflected, RESPELL};
use crate::{Progress, Result};

#[derive(Default)]
pub struct DictionaryForms {
    pairs: Memo<(u64, i64), Vec<Inflected>>,
    /// The places in the list of those that the user has unticked.
    left_out: BTreeSet<usize>,
}

impl DictionaryForms {
    /// The job that finds the pairs.
    pub fn find(work: &Workspace) -> impl FnOnce(&Progress) -> Result<Vec<Inflected>> + use<> {
        let (draft, facts) = (work.draft().cloned(), work.log.facts());
        move |_| {
            let facts = facts.detached();
            Ok(draft
                .map(|draft| DraftMap::new(draft, &facts).inflected(&facts))
                .unwrap_or_default())
        }
    }
}

impl Dialog for DictionaryForms {
    fn title(&self) -> &str {
        "Bring pairs into dictionary form"
    }

    fn width(&self) -> f32 {
        700.0
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(work) = &state.work else { return ui.close() };
        let key = (work.generation, work.log.revision());
        let pairs = match self.pairs.get(&state.worker, key, || Self::find(work)) {
            Some(Ok(pairs)) => pairs,
            Some(Err(error)) => return error_card(ui, error),
            None => return drop(ui.weak("Looking…")),
        };
        ui.weak(match pairs.is_empty() {
            true => {
                "No accepted pair differs from the dictionary form that a language pack gives it."
            }
            false => "These keep their fields, examples and history. One undo takes it all back.",
        });
        let area = ScrollArea::vertical().max_height(320.0).auto_shrink([false, true]);
        area.show_rows(ui, 24.0, pairs.len(), |ui, rows| {
            for (at, pair) in rows.clone().zip(&pairs[rows]) {
                let (old, new) = (pair.stored.to_string(), pair.dictionary_form.to_string());
                ui.horizontal(|ui| {
                    let mut is_ticked = !self.left_out.contains(&at);
                    let tick =
                        ui.checkbox(&mut is_ticked, "").accessible_name(format!("Respell {old}"));
                    if tick.changed() && !self.left_out.remove(&at) {
                        self.left_out.insert(at);
                    }
                    let width = ui.available_width() / 2.0 - 30.0;
                    ui.allocate_ui([width, 24.0].into(), |ui| {
                        ui.set_min_width(width);
                        Text::new(&old).weak().line(ui)
                    });
                    ui.weak("becomes");
                    Text::new(&new).line(ui);
                });
            }
        });
        let ticked = || (pairs.iter().enumerate()).filter(|(at, _)| !self.left_out.contains(at));
        let count = ticked().count();
        let button = buttons(ui, &format!("Respell {}", counted(count, "pair")), count > 0);
        focus_first(ui, &button);
        if button.clicked() {
            let chosen: Vec<_> = ticked().map(|(_, pair)| pair.clone()).collect();
            actions
                .push(Action::edit(RESPELL, move |edit| edit.bring_into_dictionary_form(&chosen)));
            ui.close();
        }
    }
}
