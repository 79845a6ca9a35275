//! The form that draws a random sample of first candidates for grading, stratified by frequency.

use egui::{DragValue, Grid, Ui};

use crate::app::widgets::{choose, need_draft, primary};
use crate::app::{Actions, State, Task};
use crate::evaluation::grading::{Design, Pool, Sample};

const POOLS: [(Pool, &str); 3] = [
    (Pool::Gaps, "First candidates that the gold dictionary lacks"),
    (Pool::Disputed, "Only those whose headword it has"),
    (Pool::All, "All first candidates"),
];

#[derive(Default)]
pub(super) struct Draw {
    design: Design,
    drawing: Task<Sample>,
}

impl Draw {
    /// The sample that has just been drawn.
    pub fn poll(&mut self) -> Option<Sample> {
        self.drawing.poll()
    }

    pub fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        const WIDTH: f32 = 470.0;
        let Some((work, headwords)) = need_draft(ui, state, actions) else { return };
        let has_gold = work.settings().gold.is_some();
        ui.add_space(0.18 * ui.available_height());
        ui.horizontal(|ui| {
            ui.add_space(((ui.available_width() - WIDTH) / 2.0).max(0.0));
            ui.vertical(|ui| {
                ui.set_max_width(WIDTH);
                ui.heading("Have translators grade a sample");
                ui.weak(
                    "No dictionary has every right pair. Graders mark some pairs as perfect, not \
                     irrelevant or miss, without seeing any score, and the report says how good \
                     the draft really is. Rare and common words get an equal share of the sample.",
                );
                ui.add_space(8.0);
                Grid::new("design").num_columns(2).show(ui, |ui| self.form(ui, has_gold));
                ui.add_space(8.0);
                if primary(ui, "Draw the sample", !self.drawing.is_running()).clicked() {
                    let (project, draft) = (work.project.clone(), headwords.draft().clone());
                    let pool = if has_gold { self.design.pool } else { Pool::All };
                    let design = Design { pool, ..self.design };
                    self.drawing.start(&state.worker, "Drawing a sample", move |progress, _| {
                        project.draw_sample(&draft, design, progress)
                    });
                }
            });
        });
    }

    fn form(&mut self, ui: &mut Ui, has_gold: bool) {
        ui.label("Pairs");
        ui.add(DragValue::new(&mut self.design.size).range(1..=100_000))
            .accessible_name("Size of the sample");
        ui.end_row();
        if has_gold {
            ui.label("From");
            choose(ui, "Draw from", &mut self.design.pool, &POOLS, 340.0);
            ui.end_row();
        }
        ui.label("Random seed");
        (ui.add(DragValue::new(&mut self.design.seed)).accessible_name("Seed of the draw"))
            .on_hover_text("The same seed draws the same sample from the same draft.");
        ui.end_row();
    }
}
