//! Review: a headword, its ranked candidates and their examples, decided from the keyboard.

mod candidates;
mod compare;
mod pair;
mod shared_contexts;

use egui::{Align, CentralPanel, Key, Layout, Panel, Ui};

use super::View;
use crate::app::dialogs::AcceptAll;
use crate::app::widgets::{
    self, DECISION_KEYS, Examples, HeadwordList, Text, field, number, pressed, submitted,
};
use crate::app::{Action, Actions, SelectedPair, State, Workspace, theme};
use crate::methods::Entry;
use crate::project::{self, Change, Kind, Verdict};
use crate::text::tidy;

/// The height of the headword, the titles of the columns and the field under them.
const AROUND_ROWS: f32 = 114.0;

#[derive(Default)]
pub struct Review {
    examples: Examples,
    compare: compare::Compare,
    typed: Typed,
}

/// A translation that is being typed.
#[derive(Default)]
struct Typed {
    headword: String,
    /// The translation that it rewords, if it is not a new one.
    replaces: Option<String>,
    text: String,
    wants_focus: bool,
}

impl View for Review {
    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        let mut keys = DECISION_KEYS.to_vec();
        keys.insert(2, ("E", "Edit, and accept in your words"));
        keys.extend([
            ("T", "Type your own translation"),
            ("N", "Write a note"),
            ("P", "Give the part of speech"),
            ("S", "Star the first example; 1 to 9 star the others"),
            ("H", "Show the pair's history"),
            ("/", "Search, or look up a phrase; Esc clears it"),
        ]);
        keys
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some((work, _)) = widgets::need_draft(ui, state, actions) else { return };
        widgets::decision_keys(ui, actions);
        HeadwordList::panel(ui, work, actions);
        let Some(entry) = work.entry() else {
            let advice = "No word occurs often enough. Add more text, lower Fewest uses in the Corpus view, or look a word up.";
            return widgets::empty(ui, "No headwords", advice, |_| {});
        };
        if self.typed.headword != entry.headword {
            self.typed = Typed { headword: entry.headword.clone(), ..Typed::default() };
        }
        if pressed(ui, Key::E) {
            self.edit(work);
        }
        // As many whole rows as leave the examples their share of the window.
        let rows = ((0.44 * ui.available_height() - AROUND_ROWS) / theme::ROW).floor();
        let height = AROUND_ROWS + rows.clamp(3.0, 10.0) * theme::ROW;
        let top = widgets::split(ui, Panel::top, "candidates", height).frame(
            theme::page(ui)
                .inner_margin(egui::Margin { bottom: 8, ..theme::page(ui).inner_margin }),
        );
        top.show(ui, |ui| {
            self.header(ui, state, work, entry, actions);
            let foot = Panel::bottom("own").frame(egui::Frame::new()).show_separator_line(false);
            foot.exact_size(32.0).show(ui, |ui| {
                ui.horizontal_centered(|ui| self.own_translation(ui, work, actions))
            });
            candidates::table(ui, work, self.compare.columns(state, work), actions);
            ui.take_available_space();
        });
        if let Some(choice) = work.choice() {
            let strip = Panel::top("pair")
                .frame(theme::side(ui).inner_margin(egui::Margin::symmetric(16, 8)));
            let edit = strip
                .exact_size(86.0)
                .show(ui, |ui| pair::details(ui, work, choice, actions))
                .inner;
            if edit {
                self.edit(work);
                ui.ctx().request_repaint();
            }
            shared_contexts::strip(ui, work, choice);
        }
        let page =
            theme::page(ui).inner_margin(egui::Margin { left: 16, right: 10, top: 6, bottom: 0 });
        CentralPanel::default()
            .frame(page)
            .show(ui, |ui| self.examples.review(ui, state, work, actions));
    }
}

impl Review {
    /// Starts rewording the translation under the cursor.
    fn edit(&mut self, work: &Workspace) {
        if let Some(SelectedPair { target, .. }) = work.choice() {
            (self.typed.replaces, self.typed.text) = (Some(target.into()), target.into());
            self.typed.wants_focus = true;
        }
    }

    fn header(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        entry: &Entry,
        actions: &mut Actions,
    ) {
        ui.allocate_ui_with_layout(
            [ui.available_width(), 30.0].into(),
            Layout::right_to_left(Align::Center),
            |ui| {
                if ui
                    .button("Accept all…")
                    .on_hover_text("Accept the best candidates above a confidence")
                    .clicked()
                {
                    actions.push(Action::dialog(AcceptAll::default()));
                }
                self.compare.menu(ui, state, work);
                let added = project::Key::new(Kind::HEADWORD, &entry.headword, "");
                if work.headwords.as_ref().is_some_and(|all| all.is_passing(&entry.headword)) {
                    if ui
                        .button("Keep")
                        .on_hover_text("Keep this phrase among the headwords")
                        .clicked()
                    {
                        actions.push(Action::record(
                            "Add a headword",
                            vec![Change::new(added, "added")],
                        ));
                    }
                } else if !work.log.get(&added).is_empty()
                    && ui.button("Drop").on_hover_text("Drop this headword of yours").clicked()
                {
                    actions.push(Action::record("Drop a headword", vec![Change::new(added, "")]));
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    let headword = Text::new(&entry.headword).size(22.0).strong().line(ui);
                    widgets::copyable(&headword, || entry.headword.clone());
                    if entry.count > 0 {
                        ui.add_space(4.0);
                        ui.weak(format!("{}×", number(entry.count)));
                    }
                    if entry.forms.iter().any(|form| *form != entry.headword) {
                        Text::new(&entry.forms.join(", ")).weak().line(ui);
                    }
                });
            },
        );
    }

    fn own_translation(&mut self, ui: &mut Ui, work: &Workspace, actions: &mut Actions) {
        let typed = &mut self.typed;
        if pressed(ui, Key::T) {
            (typed.replaces, typed.wants_focus) = (None, true);
        }
        let response =
            field(ui, &mut typed.text, "Your own translation", ui.available_width().min(280.0));
        if std::mem::take(&mut typed.wants_focus) {
            response.request_focus();
            widgets::cursor_to_end(ui, &response, &typed.text);
        }
        let text = tidy(&typed.text).into_owned();
        let entered = submitted(ui, &response);
        if !text.is_empty() && (ui.button("Accept it").clicked() || entered) {
            actions.push(match &typed.replaces {
                Some(old) => (work.log.reword((&typed.headword, old), (&typed.headword, &text)))
                    .map_or_else(
                        |error| Action::Notify(error.into()),
                        |changes| Action::record("Edit", changes),
                    ),
                None => Action::decide(&typed.headword, &text, Some(Verdict::Accepted)),
            });
            actions.push(Action::select(&typed.headword, Some(&text)));
            *typed = Typed::default();
        } else if response.lost_focus()
            && (text.is_empty() || ui.input(|input| input.key_pressed(Key::Escape)))
        {
            *typed = Typed::default();
        } else if let Some(old) = &typed.replaces {
            Text::new(&format!("in place of “{old}”")).weak().line(ui);
        }
    }
}
