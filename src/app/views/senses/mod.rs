//! The Senses view: a headword's translations grouped into senses, the translation that fits a
//! typed sentence, and how often each chooser is right on held-out uses.

mod cards;
mod edits;
mod inventory;
mod sentence;

use std::sync::Arc;

use egui::{Align, CentralPanel, Key, Layout, Panel, ScrollArea, Ui};

use super::View;
use crate::app::widgets::{self, HeadwordList, PathField, PathKind, Text, caption, counted};
use crate::app::{Action, Actions, Memo, State, Workspace, theme};
use crate::corpus::CorpusKind;
use crate::formats::Input;
use crate::methods::senses::{Chooser, HeldOut, Senses};
use crate::project::{Grouping, SenseDecisions};
use inventory::SenseInventory;

/// What the senses are learnt from: the project's generation, and its thesauri.
type Sources = (u64, Vec<Input>);

pub struct SensesView {
    senses: Memo<Sources, Arc<Senses>>,
    inventory: Memo<(Sources, String, SenseDecisions), SenseInventory>,
    sentence: sentence::SentenceForm,
    thesaurus: PathField,
}

impl Default for SensesView {
    fn default() -> Self {
        let (senses, inventory) = (Memo::titled("Learning senses"), Memo::default());
        Self { senses, inventory, sentence: Default::default(), thesaurus: PathField::default() }
    }
}

impl View for SensesView {
    fn is_offered(&self, state: &State) -> bool {
        state.work.as_ref().is_some_and(|work| work.settings().kind == CorpusKind::Parallel)
    }

    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        vec![
            ("A", "Accept these senses"),
            ("T", "Type a sentence"),
            ("C", "Concordance"),
            ("← →", "Headwords"),
            ("/", "Search"),
        ]
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some((work, _)) = widgets::need_draft(ui, state, actions) else { return };
        widgets::headword_keys(ui, actions);
        HeadwordList::panel(ui, work, actions);
        let waiting =
            |ui: &mut Ui| widgets::empty(ui, "Learning senses", "Aligning the text…", |_| {});
        let Some(trained) = &work.trained else {
            let advice = "It is not loaded. Build again to load it.";
            return match work.loading() {
                Some(_) => waiting(ui),
                None => widgets::empty(ui, "Senses need the corpus", advice, |_| {}),
            };
        };
        let sources = (work.generation, work.settings().thesauri.clone());
        let senses = self.senses.get(&state.worker, sources.clone(), || {
            let (trained, thesauri) = (trained.clone(), work.settings().thesauri.clone());
            move |progress: &_| trained.senses(&thesauri, progress).map(Arc::new)
        });
        let senses = match senses {
            Some(Ok(senses)) => senses.clone(),
            Some(Err(error)) => {
                let mut again = false;
                widgets::empty(
                    ui,
                    "The senses could not be learnt",
                    &widgets::sentence(error),
                    |ui| {
                        again = widgets::primary(ui, "Try again", true).clicked();
                        thesauri(ui, state, work, &mut self.thesaurus, actions);
                    },
                );
                if again {
                    *self = Self::default();
                }
                return;
            }
            None => return waiting(ui),
        };
        let decided = SenseDecisions::of(&work.log, &work.selected);
        let key = (sources, work.selected.clone(), decided.clone());
        let inventory = self.inventory.get(&state.worker, key, || {
            let headword = work.selected.clone();
            move |progress: &_| SenseInventory::new(senses, headword, &decided, progress)
        });
        let is_current = inventory.is_some();
        // After a decision the last inventory stays in sight, so that a label can be typed on.
        let inventory = match self.inventory.latest() {
            Some(Ok(inventory)) if inventory.headword == work.selected => inventory,
            Some(Err(error)) if is_current => {
                return widgets::empty(ui, "No senses", &widgets::sentence(error), |_| {});
            }
            _ => return,
        };
        let strip = theme::side(ui).inner_margin(egui::Margin::symmetric(16, 8));
        Panel::bottom("held out")
            .frame(strip)
            .resizable(false)
            .show(ui, |ui| accuracy(ui, inventory));
        CentralPanel::default().frame(theme::page(ui)).show(ui, |ui| {
            let grouping = Grouping::new(&work.log, &work.selected, inventory.translations());
            header(ui, work, inventory, &grouping, actions);
            let choice = self.sentence.show(ui, inventory);
            ui.add_space(4.0);
            ScrollArea::vertical().id_salt(&work.selected).auto_shrink(false).show(ui, |ui| {
                ui.set_width(ui.available_width() - 10.0);
                for sense in 0..inventory.groups.len() {
                    let card = cards::Card {
                        work,
                        inventory,
                        grouping: &grouping,
                        sense,
                        choice: choice.as_ref(),
                    };
                    let id = (!inventory.groups[sense].is_other).then(|| grouping.label(sense));
                    ui.push_id(id, |ui| card.show(ui, actions));
                }
                ui.add_space(10.0);
                caption(ui, "Thesaurus");
                thesauri(ui, state, work, &mut self.thesaurus, actions);
            });
        });
    }
}

fn header(
    ui: &mut Ui,
    work: &Workspace,
    inventory: &SenseInventory,
    grouping: &Grouping,
    actions: &mut Actions,
) {
    let (size, layout) =
        ([ui.available_width(), 30.0].into(), Layout::right_to_left(Align::Center));
    ui.allocate_ui_with_layout(size, layout, |ui| {
        if edits::are_all_accepted(work, inventory, grouping) {
            ui.weak("✓ These are the entry's senses");
        } else if (widgets::primary(ui, "Accept these senses", true))
            .on_hover_text("They become the entry's senses, with all their translations (A).")
            .clicked()
            || widgets::pressed(ui, Key::A)
        {
            actions.push(edits::accept_all(work, inventory, grouping));
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            Text::new(&inventory.headword).size(22.0).strong().line(ui);
            ui.weak(counted(inventory.profile.count(), "translated use"));
        });
    });
}

fn accuracy(ui: &mut Ui, inventory: &SenseInventory) {
    let Some(HeldOut { uses, baseline, choosers }) = &inventory.held_out else {
        ui.weak("There are too few uses to hold any out.");
        return;
    };
    let grid = egui::Grid::new("accuracy").spacing([28.0, 0.0]).min_row_height(18.0);
    ui.spacing_mut().interact_size.y = 18.0;
    grid.show(ui, |ui| {
        caption(ui, &format!("Chosen rightly, of {}", counted(*uses, "held-out use"))).on_hover_text(
            "Each fifth of the uses is hidden in turn. What the aligner linked counts as right.",
        );
        Chooser::ALL.iter().for_each(|chooser| drop(caption(ui, chooser.title())));
        caption(ui, "Most frequent");
        ui.end_row();
        for (title, is_sense) in [("The sense", true), ("The very translation", false)] {
            ui.label(title);
            for correct in choosers.iter().chain([baseline]) {
                let right = if is_sense { correct.sense } else { correct.translation };
                ui.label(format!("{:.0}%", 100.0 * right as f32 / *uses as f32));
            }
            ui.end_row();
        }
    });
}

/// The project's thesauri, and a field to add one.
fn thesauri(
    ui: &mut Ui,
    state: &State,
    work: &Workspace,
    path: &mut PathField,
    actions: &mut Actions,
) {
    let mut settings = work.settings().clone();
    settings.thesauri.retain(|input| {
        let name = input.path.file_name().unwrap_or_default().to_string_lossy();
        !ui.button(format!("Remove {name}")).clicked()
    });
    if path.show(ui, state, "Thesaurus: type a path and press Enter", &[PathKind::File]).is_chosen()
    {
        match path.existing() {
            Ok(input) => {
                settings.thesauri.push(input);
                path.text.clear();
            }
            Err(error) => actions.push(Action::Notify(error.into())),
        }
    }
    let about = "Optional: rows of a word and its semantic codes. It then decides which translations are synonyms.";
    Text::new(about).size(12.0).weak().show(ui);
    if settings != *work.settings() {
        actions.push(Action::Configure(Box::new(settings)));
    }
}
