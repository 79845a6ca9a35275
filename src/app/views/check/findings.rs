//! The table of findings: one row for each headword and rival. Rows keep their order when the
//! lexicon changes, so that deciding one does not move the others.

use std::sync::Arc;

use egui::{CentralPanel, Panel, Ui};
use foldhash::HashMap;

use super::rival::Rival;
use crate::app::widgets::{Column, Table, Text, concordance_key, number, row_keys, scroll_rows};
use crate::app::{Actions, theme};
use crate::concordance::check::{Group, Problem, Report};

#[derive(Default)]
pub struct Findings {
    report: Option<Arc<Report>>,
    groups: Vec<Group>,
    /// The order in which headwords, and their rivals, were first listed.
    places: HashMap<(String, Option<String>), usize>,
    position: usize,
    rival: Rival,
}

impl Findings {
    pub fn has_any(&self) -> bool {
        !self.groups.is_empty()
    }

    /// Where a group stands among all that have been listed.
    fn place(&mut self, report: &Report, group: &Group) -> [usize; 2] {
        [None, Some(group.rival.clone())].map(|rival| {
            let next = self.places.len();
            *self.places.entry((report.terms[group.term].headword.clone(), rival)).or_insert(next)
        })
    }

    /// Takes a new report. The cursor stays on its row or, if that is gone, goes to the next.
    pub fn follow(&mut self, report: &Arc<Report>) {
        if self.report.as_ref().is_some_and(|shown| Arc::ptr_eq(shown, report)) {
            return;
        }
        let selected = self.groups.get(self.position).cloned();
        let old = self.report.replace(report.clone());
        let cursor = old.zip(selected).map(|(old, group)| self.place(&old, &group));
        let groups = report.groups().into_iter();
        let mut placed: Vec<_> = groups.map(|group| (self.place(report, &group), group)).collect();
        placed.sort_by_key(|(place, _)| *place);
        self.position = placed.partition_point(|(place, _)| Some(*place) < cursor);
        self.groups = placed.into_iter().map(|(_, group)| group).collect();
        self.rival = Rival::default();
    }

    pub fn show(&mut self, ui: &mut Ui, actions: &mut Actions) {
        let Some(report) = self.report.clone() else { return };
        row_keys(ui, &mut self.position, self.groups.len());
        let group = &self.groups[self.position];
        concordance_key(ui, actions, &report.terms[group.term].headword);
        let height = (ui.available_height() * 0.45 / 40.0).round() * 40.0;
        let panel = crate::app::widgets::split(ui, Panel::bottom, "segments", height);
        let frame = theme::side(ui).inner_margin(egui::Margin::symmetric(16, 8));
        let shown = panel.frame(frame).show(ui, |ui| self.rival.show(ui, &report, group, actions));
        if shown.inner {
            self.position = (self.position + 1).min(self.groups.len() - 1);
        }
        let page = CentralPanel::default().frame(theme::page(ui).inner_margin(8));
        page.show(ui, |ui| self.table(ui, &report));
    }

    fn table(&mut self, ui: &mut Ui, report: &Report) {
        let columns = vec![
            Column::share("Headword", 1.0),
            Column::share("The lexicon has", 1.2),
            Column::share("The translation has", 1.2),
            Column::fixed("Problem", 100.0),
            Column::fixed("Segments", 100.0).right().help("Among those that have the headword"),
        ];
        let (table, colours, selected) =
            (Table::new(ui, columns), theme::palette(ui), self.position);
        table.header(ui);
        scroll_rows(ui, "findings", self.groups.len(), Some(selected), |ui, at| {
            let group = &self.groups[at];
            let term = &report.terms[group.term];
            let (expected, problem) = (term.accepted.join("; "), group.problem.to_string());
            let uses = report.uses[group.term];
            let count = format!("{} of {}", number(group.findings.len()), number(uses));
            let found = if group.rival.is_empty() { "no counterpart found" } else { &group.rival };
            let cells = [&term.headword, &expected, found, &problem, &count];
            let row = table.row(ui, at == selected, &cells);
            // A headword's further rows leave out what its first has said.
            if at == 0 || self.groups[at - 1].term != group.term {
                row.text(ui, 0, Text::new(&term.headword).strong());
                row.text(ui, 1, Text::new(&expected));
            } else if at == selected {
                row.text(ui, 0, Text::new(&term.headword).weak());
            }
            let found = Text::new(found);
            row.text(ui, 2, if group.rival.is_empty() { found.weak() } else { found });
            let colour = match group.problem {
                Problem::Forbidden => colours.bad,
                Problem::Deprecated => colours.warning,
                Problem::Missing => colours.weak,
            };
            row.text(ui, 3, Text::new(&problem).colour(colour));
            row.text(ui, 4, Text::new(&count).weak());
            if row.response.clicked() {
                self.position = at;
                ui.ctx().request_repaint();
            }
        });
    }
}
