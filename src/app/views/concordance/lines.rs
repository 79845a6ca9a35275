//! The table of lines. Only the pages that come into sight are made.

use std::sync::Arc;

use egui::{Align, Key, Ui};
use foldhash::HashMap;

use super::results::Listing;
use crate::app::dialogs::Surroundings;
use crate::app::widgets::{Column, Table, Text, kwic, pressed, row_keys, scroll_rows};
use crate::app::{Action, Actions, theme};
use crate::concordance::{Line, SideId};

/// Lines are made so many at a time, and so many such pages are kept.
const PAGE: usize = 64;
const KEPT_PAGES: usize = 32;
/// A narrower table has no column of origins. The selected line's is shown below it.
const WIDTH_WITH_ORIGINS: f32 = 1000.0;

#[derive(Default)]
pub struct Lines {
    /// The order that the pages were made from.
    shown: Arc<[u32]>,
    pages: HashMap<usize, Vec<Line>>,
    position: usize,
}

impl Lines {
    fn line(&mut self, listing: &Listing, at: usize) -> &Line {
        let page = at / PAGE;
        if self.pages.len() >= KEPT_PAGES && !self.pages.contains_key(&page) {
            self.pages.clear();
        }
        let indices = listing.shown[page * PAGE..].iter().take(PAGE).copied();
        let make = || listing.concordancer.lines(&listing.found.hits, indices).collect();
        &self.pages.entry(page).or_insert_with(make)[at % PAGE]
    }

    /// Follows the listing and the keys, and returns the line under the cursor.
    pub fn selected(&mut self, ui: &Ui, listing: &Listing) -> Option<Line> {
        if !Arc::ptr_eq(&self.shown, &listing.shown) {
            // The same lines come again once their translations are known.
            let position = if self.shown == listing.shown { self.position } else { 0 };
            *self = Self { shown: listing.shown.clone(), pages: HashMap::default(), position };
        }
        row_keys(ui, &mut self.position, listing.shown.len());
        (!listing.shown.is_empty()).then(|| self.line(listing, self.position).clone())
    }

    pub fn show(&mut self, ui: &mut Ui, listing: &Listing, actions: &mut Actions) {
        if listing.shown.is_empty() {
            return drop(ui.weak("No line passes all the filters. Esc drops them."));
        }
        let (corpus, is_parallel) =
            (listing.concordancer.corpus(), listing.concordancer.is_parallel());
        let has_origins = ui.available_width() > WIDTH_WITH_ORIGINS || !is_parallel;
        let mut columns = vec![Column::share("", 1.0); 1 + usize::from(is_parallel)];
        columns.extend(has_origins.then(|| Column::fixed("", 112.0).right()));
        let (last, table) = (columns.len() - 1, Table::new(ui, columns));
        let mut opened = pressed(ui, Key::Enter) || pressed(ui, Key::V);
        let (position, mut clicked) = (self.position, None);
        scroll_rows(ui, "lines", listing.shown.len(), Some(position), |ui, at| {
            let line = self.line(listing, at);
            let [left, matched, right, translation, other, location] = line.cells();
            let cells = [matched, translation, left, right, other, location];
            let row = table.row(ui, at == position, &cells);
            // Each language keeps its column, whichever was searched.
            let column = |side: SideId| if is_parallel { side as usize } else { 0 };
            kwic(ui, row.cell(column(line.hit.side)), &line.text, line.matched.clone(), false);
            if is_parallel {
                let cell = row.cell(column(line.hit.side.opposite()));
                match line.translation.as_ref().or(line.other.matches.first()) {
                    Some(keyword) => kwic(ui, cell, other, keyword.clone(), true),
                    None => drop(Text::new(other).weak().paint(ui, cell, Align::Min)),
                }
                let (edge, rule) = (row.cell(0).right() + 6.0, theme::palette(ui).line);
                ui.painter().vline(edge, row.response.rect.y_range(), (1.0, rule));
            }
            let origin = line.hit.side.of(corpus).origin(line.hit.at.segment);
            if let Some(origin) = origin.filter(|_| has_origins) {
                row.text(ui, last, Text::new(&origin.short_citation()).size(theme::SMALL).weak());
            }
            clicked = clicked.or(row.response.clicked().then_some(at));
            opened |= row.response.double_clicked();
        });
        if let Some(at) = clicked {
            self.position = at;
            ui.ctx().request_repaint();
        }
        if opened {
            let segment = self.line(listing, self.position).citable();
            actions.push(Action::dialog(Surroundings::new(corpus, &segment)));
        }
    }
}
