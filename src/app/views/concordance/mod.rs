//! The Concordance view: every hit of a query, centred, with its translation opposite. Counts by
//! translation, form and file filter the hits, and a second page lists their collocates.

mod collocates;
mod detail;
mod facets;
mod form;
mod lines;
mod results;

use egui::{Align, CentralPanel, Key, Layout, Margin, Panel, Ui};

use super::View;
use crate::app::dialogs::Save;
use crate::app::widgets::{self, Text, choose, counted, number, pressed, primary};
use crate::app::{Action, Actions, State, Workspace, theme};
use crate::concordance::{Arrangement, Order, Search};
use results::{Listing, Results};

const ORDERS: [(Order, &str); 5] = [
    (Order::Corpus, "In the order of the text"),
    (Order::Best, "Best examples first"),
    (Order::Left, "By the words before"),
    (Order::Right, "By the words after"),
    (Order::Match, "By the match"),
];

const SAMPLES: [(Option<usize>, &str); 4] = [
    (None, "All lines"),
    (Some(20), "Sample of 20"),
    (Some(100), "Sample of 100"),
    (Some(500), "Sample of 500"),
];

/// Which of a search's hits are shown, and how.
#[derive(Clone, Default, PartialEq)]
struct Choice {
    arrangement: Arrangement,
    /// The combination whose lines alone are shown.
    collocate: Option<collocates::Chosen>,
}

impl Choice {
    fn is_filtered(&self) -> bool {
        self.arrangement.is_filtered() || self.collocate.is_some()
    }

    fn clear_filters(&mut self) {
        let Arrangement { sample, seed, order, .. } = self.arrangement;
        let arrangement = Arrangement { sample, seed, order, ..Arrangement::default() };
        *self = Self { arrangement, collocate: None };
    }
}

#[derive(Default)]
pub struct ConcordanceView {
    form: form::Form,
    /// The corpus's generation and the search that `choice` was made for.
    searched: (u64, Search),
    choice: Choice,
    results: Results,
    lines: lines::Lines,
    detail: detail::Detail,
    collocates: collocates::Collocates,
    shows_collocates: bool,
    /// The view that C leads back to.
    came_from: Option<&'static str>,
}

impl View for ConcordanceView {
    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        vec![
            ("A", "Accept the pair, of a line or a collocate"),
            ("W", "Collocates, or the lines again"),
            ("C", "Back, to where you came from"),
            ("S", "Accept the pair with this line as its example"),
            ("H", "Make the match a headword"),
            ("Enter", "Show the text around a line, or a collocate's lines"),
            ("O", "Sort in the next order"),
            ("Esc", "Drop the selection or the filters"),
        ]
    }

    fn search(&mut self, search: &Search, came_from: &'static str) {
        self.form.set(search.clone());
        self.came_from = Some(came_from).filter(|&name| name != super::CONCORDANCE);
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        if pressed(ui, Key::C) {
            actions.push(Action::Show(self.came_from.unwrap_or(super::REVIEW)));
        }
        let Some((work, _)) = widgets::need_draft(ui, state, actions) else { return };
        let Some(trained) = &work.trained else {
            let (title, advice) = match work.loading() {
                Some(_) => ("Loading the corpus", "One moment…"),
                None => ("A search needs the corpus", "Build again to load it."),
            };
            return widgets::empty(ui, title, advice, |_| {});
        };
        let bar = theme::side(ui).inner_margin(Margin::symmetric(16, 8));
        let panel = Panel::top("query").frame(bar).resizable(false);
        let search = panel.show(ui, |ui| self.form.show(ui, trained.corpus())).inner;
        self.results.prepare(state, work, trained);
        let Some(search) = search else {
            return drop(theme::page(ui).show(ui, |ui| self.form.guide(ui, work)));
        };
        if self.searched != (work.generation, search.clone()) {
            self.searched = (work.generation, search.clone());
            self.choice.clear_filters();
        }
        let listing = match self.results.update(state, work, &search, &self.choice) {
            Some(Ok(listing)) => listing,
            Some(Err(error)) => {
                return drop(theme::page(ui).show(ui, |ui| widgets::error_card(ui, &error)));
            }
            None => return widgets::empty(ui, "Searching", "One moment…", |_| {}),
        };
        if listing.found.hits.count() == 0 {
            return self.no_hit(ui, &listing);
        }
        self.show_hits(ui, state, work, &listing, actions);
    }
}

impl ConcordanceView {
    fn no_hit(&mut self, ui: &mut Ui, listing: &Listing) {
        let (search, hits) = (&listing.found.search, &listing.found.hits);
        widgets::empty(ui, "No hit", &listing.concordancer.explain_no_hit(search, hits), |ui| {
            let (&[side], 1..) = (search.scope.sides(), hits.on_other_side) else { return };
            let other = side.opposite().of(listing.concordancer.corpus()).language();
            if primary(ui, &format!("Search the {} text", other.name()), true).clicked()
                || pressed(ui, Key::Enter)
            {
                self.form.set(Search { scope: side.opposite().into(), ..search.clone() });
                ui.ctx().request_repaint();
            }
        });
    }

    fn show_hits(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        listing: &Listing,
        actions: &mut Actions,
    ) {
        let before = self.choice.clone();
        self.shows_collocates ^= pressed(ui, Key::W);
        let bar = theme::page(ui).inner_margin(Margin::symmetric(16, 6));
        Panel::top("tools").frame(bar).resizable(false).show(ui, |ui| {
            ui.horizontal(|ui| self.tools(ui, state, listing, actions));
        });
        let page = CentralPanel::default().frame(theme::page(ui).inner_margin(8));
        if self.shows_collocates {
            let chosen =
                page.show(ui, |ui| self.collocates.show(ui, state, work, listing, actions));
            if let Some(collocate) = chosen.inner {
                self.choice.clear_filters();
                (self.choice.collocate, self.shows_collocates) = (Some(collocate), false);
            }
        } else {
            facets::panel(ui, self.results.facets(listing), listing, &mut self.choice.arrangement);
            if let Some(line) = self.lines.selected(ui, listing) {
                self.detail.panel(ui, work, &listing.concordancer, &line, actions);
            }
            page.show(ui, |ui| self.lines.show(ui, listing, actions));
            if self.choice.is_filtered() && pressed(ui, Key::Escape) {
                self.choice.clear_filters();
            }
        }
        if self.choice != before {
            ui.ctx().request_repaint();
        }
    }

    fn tools(&mut self, ui: &mut Ui, state: &State, listing: &Listing, actions: &mut Actions) {
        ui.selectable_value(&mut self.shows_collocates, false, "Lines");
        ui.selectable_value(&mut self.shows_collocates, true, "Collocates");
        ui.add_space(8.0);
        let (shown, all) = (listing.shown.len(), listing.found.hits.count());
        let count = match shown == all || self.shows_collocates {
            true => counted(all, "hit"),
            false => format!("{} of {}", number(shown), counted(all, "hit")),
        };
        Text::new(&count).strong().line(ui);
        if listing.found.hits.total > all {
            let remark = format!("the first of {}", number(listing.found.hits.total));
            Text::new(&remark).weak().line(ui).on_hover_text(
                "Only these are listed, sorted and counted. Narrow the search to reach the others.",
            );
        }
        if self.shows_collocates {
            return;
        }
        if let Some(collocate) = &self.choice.collocate {
            Text::new(&format!("in “{}”", collocate.combination)).weak().within(150.0).line(ui);
        }
        if self.choice.is_filtered() && ui.small_button("Show all").clicked() {
            self.choice.clear_filters();
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("Save…").on_hover_text("Save these lines as a table or as TMX").clicked()
            {
                actions.push(Action::dialog(save_dialog(state, listing)));
            }
            let Arrangement { sample, seed, order, .. } = &mut self.choice.arrangement;
            if sample.is_some() && ui.button("Draw again").clicked() {
                *seed += 1;
            }
            choose(ui, "Sample", sample, &SAMPLES, 120.0);
            choose(ui, "Order", order, &ORDERS, 180.0);
            if pressed(ui, Key::O) {
                let now = ORDERS.iter().position(|(it, _)| it == order).unwrap_or(0);
                (*order, _) = ORDERS[(now + 1) % ORDERS.len()];
            }
        });
    }
}

fn save_dialog(state: &State, listing: &Listing) -> Save {
    let advice =
        "End the name in .xlsx, .csv or .tsv for a table, or in .tmx for a translation memory.";
    let (listing, project) = (listing.clone(), state.work.as_ref().map(|it| it.project.clone()));
    Save::new("Save the lines", advice, state, "concordance.xlsx", move |path| {
        project.iter().try_for_each(|project| project.refuse_to_overwrite(path))?;
        listing.concordancer.save_hits(path, &listing.found.hits, &listing.shown)
    })
}
