//! The Check view: the places where a translation departs from the lexicon, grouped by headword and
//! by what was used instead. One key accepts that rival as a synonym, and another forbids it.

mod files;
mod findings;
mod rival;

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Align, CentralPanel, Layout, Margin, Panel, Ui};

use super::View;
use crate::app::dialogs::Save;
use crate::app::widgets::{self, Text, primary};
use crate::app::{Action, Actions, Memo, State, Workspace, theme};
use crate::concordance::check::{Report, Translation};
use crate::formats::Input;
use findings::Findings;

/// Which text is checked. `reading` grows whenever the files are to be read again.
#[derive(Clone, PartialEq)]
struct Source {
    inputs: Vec<Input>,
    direction: (crate::Lang, crate::Lang),
    reading: u32,
}

pub struct CheckView {
    files: files::Files,
    reading: u32,
    translation: Memo<Source, Arc<Translation>>,
    /// It is made again after every change to the lexicon.
    report: Memo<(Source, i64), (Source, Arc<Report>)>,
    findings: Findings,
}

impl Default for CheckView {
    fn default() -> Self {
        Self {
            files: files::Files::default(),
            reading: 0,
            translation: Memo::titled("Reading the translation"),
            report: Memo::titled("Checking"),
            findings: Findings::default(),
        }
    }
}

impl View for CheckView {
    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        vec![
            ("A", "Accept as a synonym, and go on"),
            ("F", "Forbid, and go on"),
            ("↑ ↓", "Findings"),
            ("C", "Show the headword in the project's concordance, and come back"),
            ("V", "View the text around the first segment in sight"),
        ]
    }

    fn takes_keys(&self) -> bool {
        self.findings.has_any()
    }

    fn is_offered(&self, state: &State) -> bool {
        state.work.as_ref().is_some_and(|work| !work.settings().monolingual)
    }

    fn take_files(&mut self, state: &State, paths: &[PathBuf]) -> bool {
        self.files.add(state, paths.iter().map(Input::new).collect());
        true
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(work) = &state.work else { return };
        let bar = theme::side(ui).inner_margin(Margin::symmetric(16, 8));
        let panel = Panel::top("files").frame(bar).resizable(false);
        panel.show(ui, |ui| self.files.show(ui, state, work, actions));
        let Some(report) = self.report(ui, state, work) else {
            self.findings = Findings::default();
            return;
        };
        let bar = theme::page(ui).inner_margin(Margin::symmetric(16, 6));
        Panel::top("summary").frame(bar).resizable(false).show(ui, |ui| {
            ui.horizontal(|ui| self.summary(ui, state, work, &report, actions));
        });
        self.findings.follow(&report);
        if self.findings.has_any() {
            return self.findings.show(ui, actions);
        }
        CentralPanel::no_frame().show(ui, |ui| nothing_found(ui, &report, actions));
    }
}

impl CheckView {
    /// The newest report on the chosen files. While there is none, it draws why.
    fn report(&mut self, ui: &mut Ui, state: &State, work: &Workspace) -> Option<Arc<Report>> {
        let Some(inputs) = self.files.complete(work) else {
            self.files.guide(ui, work);
            return None;
        };
        let source = Source { inputs, direction: work.log.direction(), reading: self.reading };
        let read = self.translation.get(&state.worker, source.clone(), || {
            let (project, Source { inputs, direction: (from, to), .. }) =
                (work.project.clone(), source.clone());
            move |progress: &_| {
                Translation::read(&inputs, from, to, &project.packs(progress), progress)
                    .map(Arc::new)
            }
        });
        let outcome = match read {
            Some(Ok(translation)) => {
                self.report.get(&state.worker, (source.clone(), work.log.revision()), || {
                    let (project, translation, source) =
                        (work.project.clone(), translation.clone(), source.clone());
                    move |progress: &_| {
                        Ok((source, Arc::new(translation.check(project.terms()?, progress)?)))
                    }
                });
                // The last findings stay in sight while those of a changed lexicon are made.
                match self.report.latest() {
                    Some(Ok((of, report))) if *of == source => return Some(report.clone()),
                    Some(Err(error)) => Some(error),
                    _ => None,
                }
            }
            Some(Err(error)) => Some(error),
            None => None,
        };
        match outcome.map(widgets::sentence) {
            Some(error) => widgets::empty(ui, "It could not be checked", &error, |ui| {
                self.reading += u32::from(primary(ui, "Check again", true).clicked());
            }),
            None => widgets::empty(ui, "Checking", "One moment…", |_| {}),
        }
        None
    }

    fn summary(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        report: &Arc<Report>,
        actions: &mut Actions,
    ) {
        Text::new(&report.summary()).strong().line(ui);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let save = ui.add_enabled(!report.findings.is_empty(), egui::Button::new("Save…"));
            if save.on_hover_text("Save the findings as a table for the translator").clicked() {
                let (report, project) = (report.clone(), work.project.clone());
                let checked: Vec<_> = self.files.paths().collect();
                let advice = "End the name in .xlsx, .csv or .tsv.";
                let write = move |path: &std::path::Path| {
                    project.refuse_to_overwrite(path)?;
                    crate::formats::refuse_to_overwrite(path, &checked)?;
                    report.save(path)
                };
                let dialog = Save::new("Save the findings", advice, state, "findings.xlsx", write);
                actions.push(Action::dialog(dialog));
            }
            let again = ui.button("Check again");
            if again.on_hover_text("Read the files again, after you have corrected them").clicked()
            {
                self.reading += 1;
            }
        });
    }
}

fn nothing_found(ui: &mut Ui, report: &Report, actions: &mut Actions) {
    if report.terms.is_empty() {
        let advice = "Accept some pairs in Review, or import a glossary from the File menu.";
        widgets::empty(ui, "The lexicon is empty", advice, |ui| {
            if primary(ui, "Go to Review", true).clicked() {
                actions.push(Action::Show(super::REVIEW));
            }
        });
    } else if report.uses.iter().all(|&uses| uses == 0) {
        let advice = "The original has none of the lexicon's headwords. See that each file has \
                      its proper language.";
        widgets::empty(ui, "Nothing to check", advice, |_| {});
    } else {
        let advice =
            "Wherever the original has a headword, an accepted translation stands opposite.";
        widgets::empty(ui, "The translation follows the lexicon", advice, |_| {});
    }
}
