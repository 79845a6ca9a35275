//! Accepting every best candidate above a confidence, as one undo step.

use egui::{Slider, Ui};

use super::{Dialog, buttons, focus_first};
use crate::app::widgets::{Column, Table, Text, caption, confidence_bar, counted, slider};
use crate::app::{Action, Actions, State, Status, Workspace, theme};
use crate::methods::Confidence;

/// How many of the least sure pairs are shown.
const SAMPLE: usize = 6;

/// An undecided headword with its best candidate.
struct BestPair {
    confidence: Confidence,
    source: String,
    target: String,
}

pub struct AcceptAll {
    percent: u8,
    /// The pairs that could be accepted, surest first, and the state that they were found in.
    undecided: Vec<BestPair>,
    found_in: Option<(u64, i64)>,
}

impl Default for AcceptAll {
    fn default() -> Self {
        Self { percent: 90, undecided: Vec::new(), found_in: None }
    }
}

impl AcceptAll {
    fn find(&mut self, work: &Workspace) {
        let now = (work.generation, work.log.revision());
        if self.found_in.replace(now) == Some(now) {
            return;
        }
        self.undecided = (work.headwords.iter().flat_map(|all| all.listed()))
            .filter(|(_, status)| *status == Status::Undecided)
            .filter_map(|(entry, _)| Some((&entry.headword, entry.candidates.first()?)))
            .filter(|(source, best)| {
                best.confidence.value() >= 0.5 && work.verdict(source, &best.target).is_none()
            })
            .map(|(source, best)| BestPair {
                confidence: best.confidence,
                source: source.clone(),
                target: best.target.clone(),
            })
            .collect();
        self.undecided.sort_by(|a, b| b.confidence.value().total_cmp(&a.confidence.value()));
    }
}

impl Dialog for AcceptAll {
    fn title(&self) -> &str {
        "Accept all above a confidence"
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(work) = &state.work else { return ui.close() };
        self.find(work);
        ui.weak("This accepts the best candidate of each undecided headword in the list, as it is filtered now. One undo takes it all back.");
        ui.spacing_mut().slider_width = ui.available_width() - 70.0;
        slider(ui, Slider::new(&mut self.percent, 50..=99).suffix("%"))
            .accessible_name("Lowest confidence");
        let lowest = f32::from(self.percent) / 100.0;
        let chosen = &self.undecided
            [..self.undecided.partition_point(|pair| pair.confidence.value() >= lowest)];
        caption(
            ui,
            if chosen.is_empty() {
                "No undecided pair is that sure"
            } else {
                "The least sure of them"
            },
        );
        ui.scope(|ui| {
            ui.set_min_height(SAMPLE as f32 * theme::ROW);
            ui.spacing_mut().item_spacing.y = 0.0;
            let table = Table::new(
                ui,
                vec![Column::share("", 1.0), Column::share("", 1.0), Column::fixed("", 110.0)],
            );
            for BestPair { confidence, source, target } in
                &chosen[chosen.len().saturating_sub(SAMPLE)..]
            {
                let row = table.row(ui, false, &[source, target]);
                row.text(ui, 0, Text::new(work.spelling(source)));
                row.text(ui, 1, Text::new(target));
                confidence_bar(ui, row.cell(2), *confidence);
            }
        });
        let accept =
            buttons(ui, &format!("Accept {}", counted(chosen.len(), "pair")), !chosen.is_empty());
        focus_first(ui, &accept);
        if accept.clicked() {
            let pairs: Vec<_> =
                chosen.iter().map(|it| (it.source.clone(), it.target.clone())).collect();
            actions.push(Action::edit_in("Accept all", move |edit, work| {
                for (source, target) in &pairs {
                    edit.accept(&work.stored(source, target), work.grammar(source, target));
                }
                Ok(())
            }));
            ui.close();
        }
    }
}
