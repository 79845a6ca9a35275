//! The Grade view: draws a sample, has it graded here or on a sheet, and reports.

mod draw;
mod marking;
mod remarks;
mod report;

use egui::{Align, CentralPanel, Layout, Panel, Ui};

use super::View;
use crate::Result;
use crate::app::dialogs::{ImportSheet, Save};
use crate::app::widgets::{choose, error_card};
use crate::app::{Action, Actions, State, Workspace, theme};
use crate::evaluation::grading::{self, Grades, Report, Sample};
use crate::project::GraderRemark;
use crate::text::Lang;
use draw::Draw;
use marking::Marking;

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    Marking,
    Report,
    Draw,
}

/// One sample as the log has it.
struct Graded {
    sample: Sample,
    grades: Grades,
    report: Report,
    remarks: Vec<GraderRemark>,
}

/// The log's revision and its direction.
type Version = (i64, (Lang, Lang));

#[derive(Default)]
pub struct GradeView {
    page: Page,
    /// Every sample, the current one last.
    samples: Option<(Version, Result<Vec<Graded>>)>,
    /// How many samples before the current one is the one shown.
    back: usize,
    draw: Draw,
    marking: Marking,
}

fn read(work: &Workspace) -> Result<Vec<Graded>> {
    let graded = |sample| {
        let grades = work.log.grades(&sample);
        Graded {
            report: Report::new(&sample, &grades),
            remarks: work.log.remarks(&sample),
            sample,
            grades,
        }
    };
    Ok(work.log.samples()?.into_iter().map(graded).collect())
}

impl View for GradeView {
    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(work) = &state.work else { return };
        if let Some(sample) = self.draw.poll() {
            actions.push(match work.log.add_sample(&sample) {
                Ok(change) => Action::record("Draw a sample", vec![change]),
                Err(error) => Action::Notify(error.into()),
            });
            (self.page, self.back) = (Page::Marking, 0);
        }
        let version = (work.log.revision(), work.log.direction());
        self.samples.take_if(|(read_at, _)| *read_at != version);
        let (_, samples) = self.samples.get_or_insert_with(|| (version, read(work)));
        let samples = match &*samples {
            Ok(samples) => samples,
            Err(error) => return drop(theme::page(ui).show(ui, |ui| error_card(ui, error))),
        };
        self.back = self.back.min(samples.len().saturating_sub(1));
        let Some(graded) = samples.iter().rev().nth(self.back) else {
            return self.draw.show(ui, state, actions);
        };
        Panel::top("pages").frame(theme::bar(ui)).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.selectable_value(&mut self.page, Page::Marking, "Grade pairs");
                ui.selectable_value(&mut self.page, Page::Report, "Report");
                ui.selectable_value(&mut self.page, Page::Draw, "New sample");
                if samples.len() > 1 {
                    let name = |back: usize| (back, format!("Sample {}", samples.len() - back));
                    let options: Vec<_> = (0..samples.len()).map(name).collect();
                    choose(ui, "Sample", &mut self.back, &options, 100.0);
                }
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    sheet_buttons(ui, state, work, &graded.sample, actions);
                });
            });
        });
        CentralPanel::default().frame(theme::page(ui)).show(ui, |ui| match self.page {
            Page::Marking => {
                if self.marking.show(ui, state, work, graded, actions) {
                    self.page = Page::Report;
                }
            }
            Page::Report => report::show(ui, work, graded, actions),
            Page::Draw => self.draw.show(ui, state, actions),
        });
    }

    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        vec![
            ("1", "Perfect"),
            ("2", "Not irrelevant"),
            ("3", "Miss"),
            ("T", "Give the right translation"),
            ("C", "Comment"),
            ("← →", "Go back, or skip a pair"),
        ]
    }

    fn takes_keys(&self) -> bool {
        let drawn = matches!(&self.samples, Some((_, Ok(samples))) if !samples.is_empty());
        drawn && self.page == Page::Marking
    }
}

fn sheet_buttons(
    ui: &mut Ui,
    state: &State,
    work: &Workspace,
    sample: &Sample,
    actions: &mut Actions,
) {
    if ui.button("Import a sheet…").clicked() {
        actions.push(Action::dialog(ImportSheet::default()));
    }
    let button = ui.add_enabled(work.corpus().is_some(), egui::Button::new("Write a sheet…"));
    if button.on_disabled_hover_text("Its examples need the corpus.").clicked()
        && let Some(corpus) = work.corpus().cloned()
    {
        let sample = sample.clone();
        actions.push(Action::dialog(Save::new(
            "Write a sheet for a translator",
            "It has the pairs with examples and a drop-down for the grade, but no scores.",
            state,
            &format!("{} grading.xlsx", work.project.name()),
            move |path| grading::write_sheet(path, &sample, &corpus, ""),
        )));
    }
}
