//! The Evaluate view: runs sweeps on the worker, and shows their charts as they grow. It also runs
//! the papers' own experiments.

mod papers;
mod plot;
mod setup;
mod tables;

use egui::{Align, CentralPanel, Layout, Panel, ScrollArea, Ui};

use super::{CORPUS, View};
use crate::Result;
use crate::app::dialogs::Save;
use crate::app::widgets::{counted, empty, error_card, need_draft, primary};
use crate::app::{Action, Actions, State, Task, Workspace, theme};
use crate::evaluation::papers::Replication;
use crate::evaluation::{Chart, Point, Results};
use crate::formats;
use setup::Setup;

const MEASURES: &str = "All measures";

/// Results with their charts, which are made on the worker.
struct ChartedResults {
    results: Results,
    charts: Vec<Chart>,
}

impl From<Results> for ChartedResults {
    fn from(results: Results) -> Self {
        Self { charts: results.charts(), results }
    }
}

#[derive(Default)]
pub struct Evaluate {
    setup: Setup,
    sweep: Task<Result<ChartedResults>>,
    found: Option<Result<ChartedResults>>,
    experiment: Task<Result<Replication>>,
    /// What a paper's experiment found. It takes the place of a sweep's results, and they take its.
    replication: Option<Result<Replication>>,
    /// The project's generation that the results are of.
    generation: u64,
    /// The name of the chart or table that is shown, or [`MEASURES`].
    shown: String,
}

impl View for Evaluate {
    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        while let Some(found) = self.sweep.poll() {
            self.found = Some(found);
        }
        self.replication = self.experiment.poll().or(self.replication.take());
        let Some((work, _)) = need_draft(ui, state, actions) else { return };
        if self.generation != work.generation {
            self.sweep.cancel();
            self.experiment.cancel();
            (self.found, self.replication, self.generation) = (None, None, work.generation);
        }
        Panel::left("setup").exact_size(236.0).resizable(false).frame(theme::side(ui)).show(
            ui,
            |ui| {
                self.run_button(ui, state, work);
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    self.setup.show(ui, work);
                    let is_idle = !self.sweep.is_running() && !self.experiment.is_running();
                    if let Some(job) = papers::buttons(ui, work, is_idle) {
                        (self.found, self.replication) = (None, None);
                        self.experiment.start(&state.worker, "Experimenting", |progress, _| {
                            match job(progress) {
                                Err(error) if error.kind() == crate::ErrorKind::Cancelled => {
                                    Err(error)
                                }
                                ended => Ok(ended),
                            }
                        });
                    }
                });
            },
        );
        CentralPanel::default().frame(theme::page(ui)).show(ui, |ui| match &self.found {
            Some(Ok(found)) => results(ui, state, found, &mut self.shown, actions),
            Some(Err(error)) => error_card(ui, error),
            None if let Some(found) = &self.replication => match found {
                Ok(found) => papers::show(ui, state, found, &mut self.shown, actions),
                Err(error) => error_card(ui, error),
            },
            None if self.experiment.is_running() => {
                empty(ui, "Measuring", "The paper's tables appear when it is done.", |_| ());
            }
            None if self.sweep.is_running() => {
                empty(ui, "Measuring", "The first chart appears when a method is done.", |_| ());
            }
            None if self.setup.can_run(work) => empty(
                ui,
                "How good is the draft?",
                "Run the experiments to see how often a first candidate is right, for rare and for \
                 common words, and how far down a list it pays to read.",
                |_| (),
            ),
            None => empty(
                ui,
                "Nothing to judge by yet",
                "Add a gold dictionary, or decide some pairs in Review and judge by those.",
                |ui| {
                    if primary(ui, "Add a gold dictionary", true).clicked() {
                        actions.push(Action::Show(CORPUS));
                    }
                },
            ),
        });
    }
}

impl Evaluate {
    fn run_button(&mut self, ui: &mut Ui, state: &State, work: &Workspace) {
        let can_run = self.setup.can_run(work) && work.trained.is_some();
        ui.vertical_centered_justified(|ui| {
            if let Some(progress) = self.sweep.progress().or(self.experiment.progress()) {
                if ui.button("Stop").on_hover_text("What is done so far stays.").clicked() {
                    progress.cancel();
                }
            } else if primary(ui, "Run the experiments", can_run).clicked()
                && let Some(job) = self.setup.job(work)
            {
                (self.found, self.replication) = (None, None);
                self.sweep.start(&state.worker, "Evaluating", |progress, send| {
                    match job.run(progress, |so_far| send(Ok(so_far.clone().into()))) {
                        Err(error) if error.kind() == crate::ErrorKind::Cancelled => Err(error),
                        ended => Ok(ended.map(ChartedResults::from)),
                    }
                });
            }
        });
    }
}

fn results(
    ui: &mut Ui,
    state: &State,
    found: &ChartedResults,
    shown: &mut String,
    actions: &mut Actions,
) {
    let named = found.charts.iter().find(|chart| chart.name == *shown);
    let chart = named.or(found.charts.first()).filter(|_| shown != MEASURES);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for other in &found.charts {
            let mut label = other.title.trim_start_matches("Precision by ").to_owned();
            label[..1].make_ascii_uppercase();
            if ui
                .selectable_label(chart.is_some_and(|chart| chart.name == other.name), label)
                .clicked()
            {
                shown.clone_from(&other.name);
            }
        }
        if ui.selectable_label(chart.is_none(), MEASURES).clicked() {
            *shown = MEASURES.to_owned();
        }
    });
    ui.separator();
    ui.horizontal(|ui| {
        ui.heading(chart.map_or(MEASURES, |chart| &chart.title));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            save_buttons(ui, state, found, chart, actions)
        });
    });
    let Results { words, reach, .. } = found.results;
    ui.weak(format!("Judged on {}. {}", counted(words, "headword"), reach.note()));
    let Some(chart) = chart else { return tables::measures(ui, &found.results) };
    let height = ui.available_height();
    let table = (tables::height(chart) + 8.0).min(0.3 * height);
    let picked = [
        plot::show(ui, chart, height - table).map(|point| (point, false)),
        tables::points(ui, chart),
    ];
    actions
        .extend(picked.into_iter().flatten().map(|(point, misses)| review(chart, point, misses)));
}

fn save_buttons(
    ui: &mut Ui,
    state: &State,
    found: &ChartedResults,
    chart: Option<&Chart>,
    actions: &mut Actions,
) {
    const ADVICE: &str = "A name that ends in .svg gives the picture; .csv or .xlsx, the figures.";
    let Some(chart) = chart else {
        if ui.button("Save as CSV…").clicked() {
            let (header, rows) = found.results.summary();
            let write = move |path: &_| formats::write_table(path, &header, &rows);
            let advice = "Each measure of each method, with its 95% interval.";
            actions.push(Action::dialog(Save::new(
                "Save the measures",
                advice,
                state,
                "summary.csv",
                write,
            )));
        }
        return;
    };
    for extension in ["csv", "svg"] {
        if ui.button(format!("Save as {}…", extension.to_uppercase())).clicked() {
            let (name, chart) = (format!("{}.{extension}", chart.name), chart.clone());
            let write = move |path: &_| chart.save(path);
            actions.push(Action::dialog(Save::new("Save the chart", ADVICE, state, &name, write)));
        }
    }
}

/// Lists the headwords of a point in Review, or only its misses.
fn review(chart: &Chart, point: &Point, only_misses: bool) -> Action {
    let members = point.members.iter().filter(|(_, is_right)| !(only_misses && *is_right));
    let which = if only_misses { "misses" } else { "judged" };
    Action::ReviewOnly {
        title: format!("{which}, {} {}", chart.name.replace('_', " "), point.label),
        words: members.map(|(word, _)| word.clone()).collect(),
    }
}
