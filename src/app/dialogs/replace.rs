//! Find and replace in the entries that the Lexicon view lists. It shows each change first.

use std::sync::Arc;

use egui::Ui;

use super::{Dialog, buttons, focus_first};
use crate::app::views::Listing;
use crate::app::widgets::{
    Column, Table, Text, caption, choose, counted, error_card, field, number, scroll_rows,
    submitted,
};
use crate::app::{Action, Actions, Memo, State};
use crate::formats::entry::Field;
use crate::project::{Replacement, Search};

pub struct Replace {
    listing: Arc<Listing>,
    search: Search,
    found: Memo<Search, Vec<Replacement>>,
}

impl Replace {
    pub fn new(listing: Arc<Listing>) -> Self {
        Self { listing, search: Search::default(), found: Memo::default() }
    }

    /// Says whether Enter was pressed on the replacement.
    fn form(&mut self, ui: &mut Ui) -> bool {
        let (search, own) = (&mut self.search, self.listing.own_fields());
        let width = ui.available_width() / 2.0 - 4.0;
        let texts = ui.horizontal(|ui| {
            let find = field(ui, &mut search.find, "Find", width);
            focus_first(ui, &find);
            let replace = field(ui, &mut search.replace, "Replace with", width);
            if submitted(ui, &find) {
                replace.request_focus();
            }
            submitted(ui, &replace)
        });
        ui.horizontal(|ui| {
            let fields = Field::all(own).filter(|field| field.choices(own).is_empty());
            let fields = fields.map(|field| (Some(field.clone()), field.label()));
            let options: Vec<_> =
                [(None, "in every field".to_owned())].into_iter().chain(fields).collect();
            choose(ui, "Where", &mut search.field, &options, 260.0);
            ui.checkbox(&mut search.matches_case, "Match capitals");
            ui.checkbox(&mut search.whole_words, "Whole words");
        });
        texts.inner
    }
}

fn table(ui: &mut Ui, found: &[Replacement]) {
    let columns = [("Entry", 0.7), ("Field", 0.7), ("Now", 1.3), ("Then", 1.3)];
    let table = Table::new(ui, columns.map(|(title, share)| Column::share(title, share)).into());
    table.header(ui);
    scroll_rows(ui, "replacements", found.len(), None, |ui, at| {
        let it = &found[at];
        table.texts(
            ui,
            &[it.place.entry.headword.clone(), it.label(), it.old.clone(), it.new.clone()],
        );
    });
}

impl Dialog for Replace {
    fn title(&self) -> &str {
        "Find and replace"
    }

    fn width(&self) -> f32 {
        820.0
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let entered = self.form(ui);
        let found = self.found.get(&state.worker, self.search.clone(), || {
            let (listing, search) = (self.listing.clone(), self.search.clone());
            move |_: &_| Ok(search.replacements(listing.entries(), listing.own_fields()))
        });
        let found = match found {
            Some(Ok(found)) => &found[..],
            Some(Err(error)) => return error_card(ui, error),
            None => &[],
        };
        caption(ui, &format!("In the listed entries: {}", number(self.listing.len())));
        ui.allocate_ui([ui.available_width(), 240.0].into(), |ui| table(ui, found));
        Text::new("A headword or a translation is respelt, with all that belongs to it.")
            .weak()
            .show(ui);
        let label = format!("Replace in {}", counted(found.len(), "text"));
        if buttons(ui, &label, !found.is_empty()).clicked() || entered && !found.is_empty() {
            let found = found.to_vec();
            actions.push(Action::edit("Replace", move |edit| edit.replace(&found)));
            ui.close();
        }
    }
}
