//! Review: a headword, its ranked candidates and their examples, decided from the keyboard.

mod candidates;
mod compare;
mod header;
mod own_translation;
mod pair;
mod relatives;
mod shared_contexts;

use egui::{CentralPanel, Key, Panel, Ui};

use super::View;
use crate::app::widgets::{self, DECISION_KEYS, Examples, HeadwordList, pressed};
use crate::app::{Action, Actions, State, theme};

/// The height of the headword, its relatives, the titles of the columns and the field under them.
const AROUND_ROWS: f32 = 138.0;

#[derive(Default)]
pub struct Review {
    examples: Examples,
    compare: compare::Compare,
    header: header::Header,
    relatives: relatives::Relatives,
    own: own_translation::OwnTranslation,
}

impl View for Review {
    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        let mut keys = DECISION_KEYS.to_vec();
        keys.insert(2, ("E", "Edit, and accept in your spelling"));
        keys.extend([
            ("T", "Type your own translation"),
            ("D", "Accept, and write the definition in Lexicon; D there comes back"),
            ("W, M", "Respell the headword, or merge it into another"),
            ("N", "Write a note"),
            ("P", "Give the part of speech"),
            ("S", "Star the first example; 1 to 9 star the others"),
            ("H", "Show the pair's history"),
            ("/", "Search, or look up a phrase; Esc clears it"),
        ]);
        keys
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some((work, headwords)) = widgets::need_draft(ui, state, actions) else { return };
        widgets::decision_keys(ui, actions);
        HeadwordList::panel(ui, work, actions);
        let Some(entry) = work.entry() else {
            let advice = "No word occurs often enough. Add more text, lower Fewest uses in the Corpus view, or look a word up.";
            return widgets::empty(ui, "No headwords", advice, |_| {});
        };
        let selected = header::Selected { work, headwords, entry };
        if pressed(ui, Key::E) {
            self.own.edit(work);
        }
        actions.extend(pressed(ui, Key::D).then_some(Action::Define));
        // As many whole rows as leave the examples their share of the window.
        let rows = ((0.48 * ui.available_height() - AROUND_ROWS) / theme::ROW).floor();
        let most = if work.settings().monolingual { 3.0 } else { 10.0 };
        let height = AROUND_ROWS + rows.clamp(3.0, most) * theme::ROW;
        let top = widgets::split(ui, Panel::top, "candidates", height).frame(
            theme::page(ui)
                .inner_margin(egui::Margin { bottom: 8, ..theme::page(ui).inner_margin }),
        );
        top.show(ui, |ui| {
            self.header.show(ui, state, &selected, &mut self.compare, actions);
            self.relatives.show(ui, state, &selected, actions);
            let foot = Panel::bottom("own").frame(egui::Frame::new()).show_separator_line(false);
            foot.exact_size(32.0)
                .show(ui, |ui| ui.horizontal_centered(|ui| self.own.show(ui, work, actions)));
            candidates::table(ui, work, self.compare.columns(state, work), actions);
            ui.take_available_space();
        });
        if let Some(choice) = work.choice() {
            let strip = Panel::top("pair")
                .frame(theme::side(ui).inner_margin(egui::Margin::symmetric(16, 8)));
            let edit = strip
                .exact_size(86.0)
                .show(ui, |ui| pair::details(ui, work, &choice, actions))
                .inner;
            if edit {
                self.own.edit(work);
                ui.ctx().request_repaint();
            }
            shared_contexts::strip(ui, work, &choice);
        }
        let page =
            theme::page(ui).inner_margin(egui::Margin { left: 16, right: 10, top: 6, bottom: 0 });
        CentralPanel::default()
            .frame(page)
            .show(ui, |ui| self.examples.review(ui, state, work, actions));
    }
}
