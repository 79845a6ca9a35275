//! The segments in which a headword has one rival, and the decision about that rival. Where the
//! check has taken the wrong words for it, the user selects the right ones.

use egui::{Align, Key, Layout, Ui};

use crate::app::widgets::{SegmentList, SegmentRows, Text, key_button, pressed};
use crate::app::{Action, Actions, Notice, theme};
use crate::concordance::SideId;
use crate::concordance::check::{Group, Problem, Report};
use crate::formats::entry::UsageStatus;

#[derive(Default)]
pub struct Rival {
    /// The first finding of the group that `list` shows.
    first_finding: Option<usize>,
    list: SegmentList,
}

impl Rival {
    /// Says whether the rival has been decided.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        report: &Report,
        group: &Group,
        actions: &mut Actions,
    ) -> bool {
        let first_finding = group.findings.first().copied();
        if self.first_finding != first_finding {
            *self = Self { first_finding, list: SegmentList::default() };
        }
        self.list.selection.take_if(|it| it.side == SideId::Source || pressed(ui, Key::Escape));
        let is_decided = ui.horizontal(|ui| self.decide(ui, report, group, actions)).inner;
        let rows = SegmentRows {
            corpus: &report.corpus,
            count: group.findings.len(),
            row: &|at| report.citable(&report.findings[group.findings[at]]),
            indent: 0.0,
            is_selectable: true,
            actions: Some(actions),
        };
        self.list.show(ui, first_finding, rows, |_, _, _, _| {});
        is_decided
    }

    fn decide(&self, ui: &mut Ui, report: &Report, group: &Group, actions: &mut Actions) -> bool {
        let (term, selected) = (&report.terms[group.term], self.list.selection.as_ref());
        let rival = selected.map_or(&group.rival, |selection| &selection.phrase);
        let row = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let is_known = !rival.is_empty();
            let is_allowed = selected.is_some() || group.problem != Problem::Forbidden;
            let help = "Enter it in the lexicon as a forbidden translation";
            let forbids = key_button(ui, "Forbid", Key::F, is_known && is_allowed, help);
            let help = "Enter it in the lexicon as an admitted translation";
            let accepts = key_button(ui, "Accept as a synonym", Key::A, is_known, help);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                title(ui, &term.headword, rival, selected.is_some());
            });
            let forbidden = forbids.then_some((UsageStatus::Forbidden, "forbidden"));
            forbidden.or(accepts.then_some((UsageStatus::Admitted, "accepted as a synonym")))
        });
        let Some((status, done)) = row.inner else { return false };
        actions.push(Action::mark(&term.entry, rival, Some(status)));
        actions.push(Action::Notify(Notice::Done(format!("{} → {rival}: {done}.", term.entry))));
        // A selection may account for only some of the group's findings.
        selected.is_none()
    }
}

fn title(ui: &mut Ui, headword: &str, rival: &str, is_selected: bool) {
    let width = (ui.available_width() - 40.0) / 2.0;
    Text::new(headword).size(15.0).strong().within(width).line(ui);
    if !rival.is_empty() {
        ui.weak("→");
        Text::new(rival).size(15.0).strong().within(width).line(ui);
    }
    if !is_selected {
        let hint = match rival.is_empty() {
            true => "If it is translated, select its translation below",
            false => "Select other words below to change it",
        };
        Text::new(hint).size(theme::SMALL).weak().line(ui);
    }
}
