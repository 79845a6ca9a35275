//! Lexicon: the entries in a list that can be searched, sorted and filtered, beside an editor.
//!
//! The editor reads the selected entry from the log itself, so it shows a change at once. The list
//! is computed on the worker, and follows.

mod conflicts;
mod editor;
mod form;
mod inputs;
mod list;
mod listing;
mod many;
mod query;

use std::sync::Arc;

use egui::{Align, CentralPanel, Key, Layout, Margin, Modifiers, Panel, Ui};

pub use self::listing::Listing;
use self::listing::{Query, Snapshot, Version};
use super::{REVIEW, View};
use crate::app::dialogs::{DictionaryForms, Export, Fields, Merge, Replace};
use crate::app::widgets::{self, Text, counted, pressed, primary};
use crate::app::{Action, Actions, Memo, State, Workspace, theme};
use crate::project::Pair;

#[derive(Default)]
pub struct LexiconView {
    snapshot: Memo<Version, Arc<Snapshot>>,
    listing: Memo<(Version, Query), Arc<Listing>>,
    query: Query,
    conditions: query::ConditionForm,
    list: list::List,
    editor: editor::Editor,
    many: many::Many,
    conflicts: conflicts::Conflicts,
    /// How many pairs are not in dictionary form, with the generation of the draft that says so.
    inflected: Memo<(u64, i64), (u64, usize)>,
    /// The generation in which the user declined to respell them.
    declined: Option<u64>,
    /// The pair whose entry another view has asked to edit.
    wanted: Option<Pair>,
}

impl View for LexiconView {
    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        vec![
            ("E", "Edit, with Tab from field to field and Enter to end"),
            ("T", "Add an entry; Ctrl+T does so from within a field"),
            ("D", "Go to Review, at this headword"),
            ("Delete", "Remove"),
            ("↓ in a field", "Take a choice, a subject in use or a candidate"),
            ("↑ ↓", "Entries; with Shift, mark them"),
            ("Space", "Mark an entry; Ctrl+A marks all that are listed"),
            ("Alt+↑ ↓", "Move the sense, translation or example"),
            ("Ctrl+L", "Show all fields"),
            ("Ctrl+R", "Find and replace"),
            ("H, C", "Show the entry's history, or its concordance"),
            ("/", "Search"),
        ]
    }

    fn edit_entry(&mut self, pair: &Pair) {
        self.wanted = Some(pair.clone());
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(work) = &state.work else { return };
        let listing = match self.latest_listing(state, work) {
            Some(Ok(listing)) => listing,
            Some(Err(error)) => {
                return drop(theme::page(ui).show(ui, |ui| widgets::error_card(ui, &error)));
            }
            None => return widgets::empty(ui, "Opening the lexicon", "One moment…", |_| {}),
        };
        let is_current = listing.snapshot.version.0 == work.log.revision();
        let is_gone = self.list.entries(work).is_empty();
        self.list.update(ui, &listing, is_current, is_gone);
        if let Some(pair) = self.wanted.take() {
            self.editor.open(&pair, work, &mut self.list);
        }
        self.remove_key(ui, actions);
        let bar = theme::page(ui).inner_margin(Margin::symmetric(10, 6));
        Panel::top("tools").frame(bar).show(ui, |ui| {
            ui.horizontal(|ui| self.tools(ui, state, work, &listing, actions));
            self.offer_dictionary_forms(ui, state, work, actions);
            self.conflicts.show(ui, work, &listing.snapshot.disagreements, actions);
        });
        let entries = self.list.entries(work);
        if listing.snapshot.len() == 0 && entries.is_empty() && !self.editor.is_adding() {
            let advice = "The pairs that you accept gather here. You can also import a glossary, or add an entry.";
            return widgets::empty(ui, "The lexicon is empty", advice, |ui| {
                actions.extend(ui.button("Go to Review").clicked().then_some(Action::Show(REVIEW)));
            });
        }
        let own = work.log.own_fields();
        let side = Panel::left("entries").frame(theme::side(ui)).resizable(true);
        side.default_size(340.0).size_range(300.0..=620.0).show(ui, |ui| {
            self.conditions.show(ui, &mut self.query, &listing.snapshot, listing.own_fields());
            self.list.show(ui, &listing);
        });
        if self.query != listing.query {
            ui.ctx().request_repaint();
        }
        let page = theme::page(ui);
        if self.editor.is_adding() {
            CentralPanel::default().frame(page).show(ui, |ui| {
                self.editor.new_entry(ui, work, &mut self.list, actions);
            });
        } else if self.list.marked.len() > 1 {
            CentralPanel::default().frame(page).show(ui, |ui| {
                self.many.show(ui, &mut self.list.marked, &own, actions);
            });
        } else if let Some(selected) = self.list.selected.clone() {
            let (entries, problems) = (&self.list.entries(work), listing.problems_of(&selected));
            self.editor.show(
                ui,
                &editor::Shown {
                    work,
                    entries,
                    problems,
                    own: &own,
                    subjects: &listing.snapshot.subjects,
                },
                &mut self.list,
                actions,
            );
        } else {
            widgets::empty(ui, "No entry matches", "Change the search or the filter.", |ui| {
                if ui.button("List all").clicked() {
                    self.query = Query::default();
                }
            });
        }
    }
}

impl LexiconView {
    /// The newest listing in the project's direction, though the log or the query may be ahead of it.
    fn latest_listing(
        &mut self,
        state: &State,
        work: &Workspace,
    ) -> Option<crate::Result<Arc<Listing>>> {
        let direction = work.log.direction();
        self.snapshot.get(&state.worker, (work.log.revision(), direction), || {
            let facts = work.log.facts();
            move |progress: &_| Snapshot::read(facts, progress).map(Arc::new)
        });
        match self.snapshot.latest()? {
            Ok(snapshot) => {
                self.listing.get(&state.worker, (snapshot.version, self.query.clone()), || {
                    let (snapshot, query) = (snapshot.clone(), self.query.clone());
                    move |_: &_| Ok(Arc::new(Listing::new(snapshot, query)))
                })
            }
            Err(error) => return Some(Err(error.clone())),
        };
        let latest = self.listing.latest()?.clone();
        Some(latest).filter(|it| {
            it.as_ref().is_ok_and(|it| it.snapshot.version.1 == direction) || it.is_err()
        })
    }

    fn remove_key(&mut self, ui: &Ui, actions: &mut Actions) {
        // The key that a Mac calls Delete is Backspace.
        if pressed(ui, Key::Delete) || cfg!(target_os = "macos") && pressed(ui, Key::Backspace) {
            let mut entries = std::mem::take(&mut self.list.marked);
            if entries.len() < 2 {
                entries = self.list.selected.iter().cloned().collect();
            }
            actions.push(many::remove(entries));
        }
    }

    fn tools(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        listing: &Arc<Listing>,
        actions: &mut Actions,
    ) {
        let with_command =
            |ui: &Ui, key| ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, key));
        if ui.button("Add an entry").clicked() || pressed(ui, Key::T) || with_command(ui, Key::T) {
            self.list.marked.clear();
            self.editor.add();
        }
        if ui.button("Find and replace…").clicked() || with_command(ui, Key::R) {
            actions.push(Action::dialog(Replace::new(listing.clone())));
        }
        if ui.button("Fields…").on_hover_text("Add fields of the project's own").clicked() {
            actions.push(Action::dialog(Fields::default()));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if primary(ui, "Export…", true).clicked() {
                let conditions = self.query.filter.conditions.iter();
                let texts: Vec<_> =
                    conditions.map(|it| query::as_text(it, listing.own_fields())).collect();
                actions.push(Action::dialog(Export::new(work, state).with_conditions(&texts)));
            }
            if ui
                .button("Merge…")
                .on_hover_text("Take in a colleague's project or export")
                .clicked()
            {
                actions.push(Action::dialog(Merge::colleague()));
            }
            if ui.button("Import…").on_hover_text("Take in a termbase or a glossary").clicked() {
                actions.push(Action::dialog(Merge::glossary()));
            }
            ui.weak(counted(listing.snapshot.pairs, "pair"));
        });
    }

    fn offer_dictionary_forms(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        actions: &mut Actions,
    ) {
        let generation = work.generation;
        // A draft for which there was nothing to offer is not gone through after every edit.
        let is_settled = matches!(self.inflected.latest(), Some(Ok((of, 0))) if *of == generation);
        if is_settled || self.declined == Some(generation) || work.draft().is_none() {
            return;
        }
        self.inflected.get(&state.worker, (generation, work.log.revision()), || {
            let find = DictionaryForms::find(work);
            move |progress: &_| Ok((generation, find(progress)?.len()))
        });
        let Some(&Ok((_, count @ 1..))) = self.inflected.latest() else { return };
        theme::card(ui, theme::palette(ui).accent).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.horizontal(|ui| {
                Text::new(&format!(
                    "The language packs give another dictionary form for {}.",
                    counted(count, "pair")
                ))
                .line(ui);
                if ui.button("Show them…").clicked() {
                    actions.push(Action::dialog(DictionaryForms::default()));
                }
                if ui.button("Not now").clicked() {
                    self.declined = Some(generation);
                }
            });
        });
    }
}
