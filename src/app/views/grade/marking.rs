//! The page on which a person grades a sample. It shows one pair at a time with its examples, and
//! hides the score and the method, which would sway the grader.

use egui::{Align, Button, Key, Layout, RichText, Ui, vec2};

use super::{Graded, remarks};
use crate::app::widgets::{
    DIGITS, Examples, Text, caption, counted, empty, field, pressed, primary, progress_bar,
    submitted,
};
use crate::app::{Action, Actions, State, Workspace, theme};
use crate::evaluation::grading::{Grade, Pair};
use crate::project::Change;

#[derive(Default)]
pub(super) struct Marking {
    typed_name: String,
    has_asked: bool,
    /// Whether the last grader has handed over, so that a new name is to be typed.
    wants_name: bool,
    /// As the log spells the name.
    grader: Option<String>,
    /// The pair that the grader has moved to. Otherwise it is the first without a grade, so that
    /// grading resumes by itself and follows an undo.
    moved_to: Option<usize>,
    examples: Examples,
}

impl Marking {
    /// Says whether the grader is done and wants the report.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        graded: &Graded,
        actions: &mut Actions,
    ) -> bool {
        let Some(grader) = self.grader.clone() else {
            self.ask_name(ui, work, graded);
            return false;
        };
        let pairs = &graded.sample.pairs;
        let given = |at: usize| graded.grades.get(&grader).and_then(|grades| grades[at]);
        let open: Vec<usize> = (0..pairs.len()).filter(|&at| given(at).is_none()).collect();
        let shown = self.moved_to.filter(|&at| at < pairs.len()).or(open.first().copied());
        self.progress(ui, &grader, pairs.len() - open.len(), pairs.len(), shown);
        let Some(at) = shown else {
            let mut wants_report = false;
            empty(ui, "All graded", "Thank you. Every grade is saved.", |ui| {
                wants_report =
                    primary(ui, "See the report", true).clicked() || pressed(ui, Key::Enter);
            });
            return wants_report;
        };
        let pair = &pairs[at];
        show_pair(ui, work, pair);
        remarks::fields(ui, work, pair, &grader, actions);
        if let Some(grade) = grade_buttons(ui, given(at)) {
            let changes = vec![Change::grade(pair, &grader, grade)];
            actions.push(Action::Record { act: "Grade", author: Some(grader), changes });
            let skipped_some = open.first().is_some_and(|&first| first < at);
            self.moved_to = open.into_iter().find(|&next| next > at && skipped_some);
        }
        ui.add_space(10.0);
        caption(ui, "Examples");
        self.examples.show(ui, state, &pair.source, Some(&pair.target), &[]);
        false
    }

    fn ask_name(&mut self, ui: &mut Ui, work: &Workspace, graded: &Graded) {
        let pairs = graded.sample.pairs.len();
        let advice = format!(
            "The sample has {}. You can stop at any time, and go on later under the same name.",
            counted(pairs, "pair")
        );
        empty(ui, "Who is grading?", &advice, |ui| {
            let name = field(ui, &mut self.typed_name, "Your name", 240.0);
            let is_new = self.wants_name || graded.report.by_grader.is_empty();
            if is_new && !std::mem::replace(&mut self.has_asked, true) {
                name.request_focus();
            }
            let is_named = !work.log.grader(&self.typed_name).is_empty();
            if (primary(ui, "Start grading", is_named).clicked() || submitted(ui, &name))
                && is_named
            {
                self.grader = Some(work.log.grader(&self.typed_name));
            }
            ui.add_space(8.0);
            for (name, tally) in &graded.report.by_grader {
                let label = format!("Go on as {name} ({} of {pairs})", tally.total());
                if ui.button(Text::new(&label).galley(ui, 400.0)).clicked() {
                    self.grader = Some(name.clone());
                }
            }
        });
    }

    /// The bar with the grader's name, the count, and the ways back and forth.
    fn progress(
        &mut self,
        ui: &mut Ui,
        grader: &str,
        done: usize,
        all: usize,
        shown: Option<usize>,
    ) {
        ui.horizontal(|ui| {
            Text::new(grader).strong().within(200.0).line(ui);
            if ui.button("Change grader").clicked() {
                *self = Self { wants_name: true, ..Self::default() };
            }
            progress_bar(ui, done as f32 / all as f32, 160.0).accessible_name("Graded so far");
            ui.weak(format!("{done} of {all} graded"));
            let at = shown.unwrap_or(all);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                for (label, key, to) in [
                    ("Skip →", Key::ArrowRight, (at < all).then_some(at + 1)),
                    ("← Back", Key::ArrowLeft, at.checked_sub(1)),
                ] {
                    if ui.add_enabled(to.is_some(), Button::new(label)).clicked()
                        || pressed(ui, key)
                    {
                        self.moved_to = to.or(self.moved_to);
                    }
                }
                shown.iter().for_each(|at| drop(ui.weak(format!("Pair {}", at + 1))));
            });
        });
    }
}

fn show_pair(ui: &mut Ui, work: &Workspace, pair: &Pair) {
    let (from, to) = work.log.direction();
    ui.add_space(18.0);
    ui.columns(2, |sides| {
        for (ui, (language, text)) in
            sides.iter_mut().zip([(from, &pair.source), (to, &pair.target)])
        {
            ui.vertical_centered(|ui| {
                caption(ui, &language.name());
                Text::new(text).size(28.0).strong().rows(2).show(ui);
            });
        }
    });
    ui.add_space(18.0);
}

/// The grade that was given just now, by its button or its key.
fn grade_buttons(ui: &mut Ui, before: Option<Grade>) -> Option<Grade> {
    let mut given = None;
    ui.columns(3, |columns| {
        for (at, (ui, grade)) in columns.iter_mut().zip(Grade::ALL).enumerate() {
            ui.vertical_centered_justified(|ui| {
                let is_given = before == Some(grade);
                let label =
                    format!("{}  {}{}", at + 1, grade.title(), if is_given { " ✓" } else { "" });
                let button =
                    Button::new(RichText::new(label).font(theme::strong(15.0))).selected(is_given);
                if ui.add(button.min_size(vec2(0.0, 38.0))).clicked() || pressed(ui, DIGITS[at]) {
                    given = Some(grade);
                }
                ui.weak(grade.meaning());
            });
        }
    });
    given
}
