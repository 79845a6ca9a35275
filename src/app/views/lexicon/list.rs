//! The list of entries, with the selected one and those that are marked to be edited together.

use std::collections::BTreeSet;

use egui::{Align, Key, Modifiers, Ui};

use super::listing::{Listed, Listing, Query, first_value};
use crate::app::widgets::{Column, Table, Text, number, pick_list, pressed, row_keys, scroll_rows};
use crate::app::{Workspace, theme};
use crate::formats::entry::{Entry, Property, UsageStatus};
use crate::project::EntryRef;

#[derive(Default)]
pub struct List {
    pub selected: Option<EntryRef>,
    /// Counts the selections, so that the fields of one entry are not taken for those of another.
    pub selections: u64,
    /// The spelling that the selected entry had before, to which an undo may take it back.
    former: Option<String>,
    /// Where the selected entry is in the list, or was when it was last listed.
    position: usize,
    /// Where a range of marks starts.
    anchor: usize,
    pub marked: BTreeSet<EntryRef>,
    query: Option<Query>,
}

impl List {
    pub fn select(&mut self, entry: EntryRef) {
        if self.selected.as_ref() != Some(&entry) {
            (self.selected, self.former) = (Some(entry), None);
            self.selections += 1;
        }
    }

    fn go_to(&mut self, position: usize, listing: &Listing) {
        self.position = position.min(listing.len().saturating_sub(1));
        match listing.get(self.position) {
            Some(listed) => self.select(listed.reference()),
            None => self.selected = None,
        }
    }

    /// The entries with the selected spelling, which the selection follows through a respelling.
    pub fn entries(&mut self, work: &Workspace) -> Vec<Entry> {
        let Some(selected) = &mut self.selected else { return Vec::new() };
        let respelt = work.log.respelt_headword(&selected.headword);
        let spellings = [selected.headword.clone(), respelt].into_iter().chain(self.former.clone());
        let mut found = spellings.map(|text| (work.log.entries(&text), text));
        let Some((entries, spelling)) = found.find(|(entries, _)| !entries.is_empty()) else {
            return Vec::new();
        };
        if spelling != selected.headword {
            self.former = Some(std::mem::replace(&mut selected.headword, spelling));
        }
        selected.homograph = selected.homograph.min(entries.len() - 1);
        entries
    }

    /// Follows a new listing, and lets the keys move the selection. An entry that an edit takes out
    /// of the list stays selected, but not one that is `gone` from the log.
    pub fn update(&mut self, ui: &Ui, listing: &Listing, is_current: bool, is_gone: bool) {
        let listed = self.selected.as_ref().and_then(|entry| listing.position(entry));
        self.position = listed.unwrap_or(self.position);
        if self.query.as_ref() != Some(&listing.query) {
            let searches = self.query.as_ref().is_some_and(|old| {
                !listing.query.search.is_empty() || old.sort_by != listing.query.sort_by
            });
            self.query = Some(listing.query.clone());
            self.marked.clear();
            if listed.is_none() || searches {
                self.go_to(0, listing);
            }
            return;
        } else if is_gone && is_current {
            return self.go_to(self.position, listing);
        }
        if listed.is_none() && pressed(ui, Key::ArrowDown) {
            return self.go_to(self.position, listing);
        }
        let (before, mut position) = (self.position, self.position);
        let is_extending = ui.input(|input| input.modifiers.shift);
        row_keys(ui, &mut position, listing.len());
        if position != before.min(listing.len().saturating_sub(1)) {
            self.move_to(position, is_extending, listing);
        }
        if pressed(ui, Key::Space) {
            self.toggle(self.position, listing);
        }
        if !ui.ctx().text_edit_focused()
            && ui.input_mut(|it| it.consume_key(Modifiers::COMMAND, Key::A))
        {
            self.marked =
                (0..listing.len()).filter_map(|at| Some(listing.get(at)?.reference())).collect();
        }
        if !self.marked.is_empty() && pressed(ui, Key::Escape) {
            self.marked.clear();
        }
    }

    fn move_to(&mut self, position: usize, is_extending: bool, listing: &Listing) {
        if is_extending {
            self.anchor = if self.marked.is_empty() { self.position } else { self.anchor };
            let range = |end: usize| self.anchor.min(end)..=self.anchor.max(end);
            let entry = |at| Some(listing.get(at)?.reference());
            for old in range(self.position).filter_map(entry) {
                self.marked.remove(&old);
            }
            self.marked.extend(range(position).filter_map(entry));
        }
        self.go_to(position, listing);
    }

    fn toggle(&mut self, position: usize, listing: &Listing) {
        let Some(entry) = listing.get(position).map(|listed| listed.reference()) else { return };
        if !self.marked.remove(&entry) {
            self.marked.insert(entry);
        }
        self.anchor = position;
    }

    pub fn show(&mut self, ui: &mut Ui, listing: &Listing) {
        let (shown, all) = (listing.len(), listing.snapshot.len());
        let noun = if all == 1 { "entry" } else { "entries" };
        let count = match shown == all {
            true => format!("{} {noun}", number(all)),
            false => format!("{} of {} {noun}", number(shown), number(all)),
        };
        let sorted =
            listing.query.sort_by.as_ref().filter(|field| field.property != Property::Text);
        let second =
            sorted.map_or_else(|| listing.snapshot.version.1.1.name(), |field| field.label());
        let columns =
            vec![Column::share(count, 1.0), Column::share(second, 1.0), Column::fixed("", 8.0)];
        let table = Table::new(ui, columns);
        table.header(ui);
        let current = self.selected.as_ref().and_then(|entry| listing.position(entry));
        let mut clicked = None;
        scroll_rows(ui, "entries", shown, current, |ui, at| {
            let Some(listed) = listing.get(at) else { return };
            let Listed { entry, problems, .. } = listed;
            let value = match sorted {
                Some(field) => pick_list(field, listing.own_fields(), &first_value(entry, field)).1,
                None => translations(entry),
            };
            let is_marked = !self.marked.is_empty() && self.marked.contains(&listed.reference());
            let (headword, mark) = (&entry.headword, if is_marked { "marked" } else { "" });
            let row =
                table.row(ui, current == Some(at) || is_marked, &[&headword.text, &value, mark]);
            let text = Text::new(&headword.text).strong();
            let text =
                if headword.status == Some(UsageStatus::Forbidden) { text.struck() } else { text };
            let mut rest = row.cell(0);
            rest.min.x = text.paint(ui, rest, Align::Min).right() + 5.0;
            let number = if listed.has_homographs {
                format!("{} ", listed.homograph + 1)
            } else {
                "".into()
            };
            let grammar = number + headword.part_of_speech.map_or("", |class| class.abbreviation());
            if rest.width() > 24.0 {
                Text::new(&grammar).size(theme::SMALL).weak().paint(ui, rest, Align::Min);
            }
            row.text(ui, 1, Text::new(&value));
            let colours = theme::palette(ui);
            let sign = match problems {
                _ if is_marked => Text::new("✓").colour(colours.accent),
                [] => Text::new(""),
                _ => Text::new("!").strong().colour(colours.warning),
            };
            sign.paint(ui, row.cell(2).expand(5.0), Align::Center);
            clicked = clicked.or(row.response.clicked().then_some(at));
        });
        let Some(at) = clicked else { return };
        let modifiers = ui.input(|input| input.modifiers);
        if modifiers.command {
            if self.marked.is_empty() && current != Some(at) {
                self.marked.extend(self.selected.clone());
            }
            self.toggle(at, listing);
        } else if !modifiers.shift {
            self.marked.clear();
        }
        self.move_to(at, modifiers.shift, listing);
        ui.ctx().request_repaint();
    }
}

/// An entry's translations on one line. One that should not be used has a cross.
fn translations(entry: &Entry) -> String {
    let of_sense =
        entry.senses.iter().filter(|sense| !sense.translations.is_empty()).map(|sense| {
            let terms = sense.translations.iter().map(|it| &it.term);
            let texts = terms.map(|term| {
                format!("{}{}", if term.is_discouraged() { "✗ " } else { "" }, term.text)
            });
            texts.collect::<Vec<_>>().join(", ")
        });
    of_sense.collect::<Vec<_>>().join("; ")
}
