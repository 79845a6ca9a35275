//! The collocates of the hits: one table for each relation, side by side. Each row has the
//! combination, its usual translation and its count, and one key adds it to the lexicon.

use std::sync::Arc;

use egui::{Button, Key, Rect, ScrollArea, Sense, Ui, vec2};

use super::results::{Inputs, Listing};
use crate::app::widgets::{self, Column, Table, Text, number, pressed, row_keys};
use crate::app::{Action, Actions, Memo, Notice, State, Workspace, curation, theme};
use crate::concordance::{Collocate, Collocations, SideId};
use crate::project::Verdict;

/// The least width of a table.
const TABLE_WIDTH: f32 = 470.0;

/// A collocate whose lines are to be shown.
#[derive(Clone, PartialEq)]
pub struct Chosen {
    pub combination: String,
    pub hits: Arc<[u32]>,
}

#[derive(Default)]
pub struct Collocates {
    found: Memo<Inputs, Vec<(SideId, Collocations)>>,
    position: usize,
    /// The row that has been scrolled into sight.
    revealed: usize,
}

/// The headword and the translation that a collocate of one side makes.
fn pair(side: SideId, collocate: &Collocate) -> [Option<&str>; 2] {
    let (combination, translation) =
        (Some(&*collocate.combination), collocate.translation.as_deref());
    if side == SideId::Source { [combination, translation] } else { [translation, combination] }
}

/// Accepts a combination with its translation or, if it has none, makes it a headword.
fn add(pair: [Option<&str>; 2], actions: &mut Actions) {
    let (action, message) = match pair {
        [Some(source), Some(target)] => (
            Action::decide(source, target, Some(Verdict::Accepted)),
            format!("{source} → {target}: accepted."),
        ),
        [Some(source), None] => (curation::add_headword(source), format!("{source}: a headword.")),
        [None, _] => return,
    };
    actions.extend([action, Action::Notify(Notice::Done(message))]);
}

impl Collocates {
    /// Returns the collocate whose lines the user has asked for.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        listing: &Listing,
        actions: &mut Actions,
    ) -> Option<Chosen> {
        let found = self.found.get(&state.worker, listing.inputs(), || {
            self.position = 0;
            let Listing { concordancer, found, .. } = listing.clone();
            move |progress: &_| {
                let mut relations = Vec::new();
                for &side in found.search.scope.sides() {
                    let of_side = concordancer.collocations(&found.hits, side, progress)?;
                    relations.extend(of_side.into_iter().map(|relation| (side, relation)));
                }
                Ok(relations)
            }
        });
        let (title, advice) = match found {
            Some(Ok(relations)) if relations.is_empty() => {
                ("No collocates", "No word stands near it more than once.".to_owned())
            }
            Some(Ok(relations)) => {
                let mut page = Page {
                    work,
                    position: &mut self.position,
                    revealed: &mut self.revealed,
                    actions,
                    chosen: None,
                };
                page.show(ui, listing, relations);
                return page.chosen;
            }
            Some(Err(error)) => ("No collocates", widgets::sentence(error)),
            None => ("Finding collocates", "One moment…".to_owned()),
        };
        widgets::empty(ui, title, &advice, |_| {});
        None
    }
}

/// The tables, while they are drawn.
struct Page<'a> {
    work: &'a Workspace,
    /// The selected row, counted through all the tables.
    position: &'a mut usize,
    revealed: &'a mut usize,
    actions: &'a mut Actions,
    chosen: Option<Chosen>,
}

impl Page<'_> {
    fn show(&mut self, ui: &mut Ui, listing: &Listing, relations: &[(SideId, Collocations)]) {
        let lengths = relations.iter().map(|(_, relation)| relation.collocates.len());
        row_keys(ui, self.position, lengths.sum());
        let corpus = listing.concordancer.corpus();
        if let Some((side, _)) = relations.iter().find(|(side, _)| !side.of(corpus).is_tagged()) {
            let language = side.of(corpus).language().name();
            let advice = format!(
                "With a language pack for {language}, these are sorted into modifiers, verbs and prepositions. The Corpus view offers packs."
            );
            Text::new(&advice).size(theme::SMALL).weak().show(ui);
        }
        let across = ((ui.available_width() / TABLE_WIDTH) as usize).clamp(1, 3);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let mut first = 0;
            for band in relations.chunks(across) {
                ui.columns(across, |columns| {
                    for (ui, (side, relation)) in columns.iter_mut().zip(band) {
                        ui.push_id(first, |ui| self.table(ui, *side, relation, first));
                        first += relation.collocates.len();
                    }
                });
                ui.add_space(12.0);
            }
        });
    }

    /// Draws one relation, whose rows are numbered from `first`.
    fn table(&mut self, ui: &mut Ui, side: SideId, relation: &Collocations, first: usize) {
        ui.spacing_mut().item_spacing.y = 0.0;
        let is_translated = relation.collocates.iter().any(|it| it.translation.is_some());
        let columns = vec![
            Column::share(relation.relation.title(), 1.0),
            Column::share(if is_translated { "Usual translation" } else { "" }, if is_translated { 1.1 } else { 0.01 }),
            Column::fixed("Uses", 44.0).right(),
            Column::fixed("logDice", 46.0).right().help("How typical the combination is. It is 14 for words that only occur together, and each point less halves that."),
            Column::fixed("", 22.0),
        ];
        let table = Table::new(ui, columns);
        table.header(ui);
        for (at, collocate) in (first..).zip(&relation.collocates) {
            let (count, score) =
                (number(collocate.hits.len()), format!("{:.1}", collocate.log_dice));
            let translation = collocate.translation.as_deref().unwrap_or_default();
            let is_selected = *self.position == at;
            let row =
                table.row(ui, is_selected, &[&collocate.combination, translation, &count, &score]);
            row.text(ui, 0, Text::new(&collocate.combination));
            row.text(ui, 1, Text::new(translation));
            row.text(ui, 2, Text::new(&count).weak());
            row.text(ui, 3, Text::new(&score).weak());
            let pair = pair(side, collocate);
            if self.add_button(ui, row.cell(4), pair) || is_selected && pressed(ui, Key::A) {
                add(pair, self.actions);
            }
            if row.response.double_clicked() || is_selected && pressed(ui, Key::Enter) {
                let (combination, hits) =
                    (collocate.combination.clone(), collocate.hits[..].into());
                self.chosen = Some(Chosen { combination, hits });
            }
            if row.response.clicked() {
                *self.position = at;
            }
            if is_selected && std::mem::replace(self.revealed, at) != at {
                ui.scroll_to_rect(row.response.rect.expand(theme::ROW), None);
            }
        }
    }

    /// Draws a tick for a pair that is accepted, and else a button. Says whether that was clicked.
    fn add_button(&self, ui: &mut Ui, cell: Rect, pair: [Option<&str>; 2]) -> bool {
        let [Some(source), target] = pair else { return false };
        if target.is_some_and(|it| self.work.verdict(source, it) == Some(Verdict::Accepted)) {
            Text::new("✓").colour(theme::palette(ui).good).paint(ui, cell, egui::Align::Center);
            return false;
        }
        ui.spacing_mut().button_padding = vec2(4.0, 0.0);
        let button = Button::new("+").small().frame_when_inactive(false).sense(Sense::CLICK);
        let help = if target.is_some() { "Accept this pair (A)" } else { "Make it a headword (A)" };
        let response = ui.place(cell.shrink2(vec2(0.0, 3.0)), button);
        response.accessible_name(format!("Add {source}")).on_hover_text(help).clicked()
    }
}
