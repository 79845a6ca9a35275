//! The report on a graded sample: corrected precision, the graders' agreement, the share of each
//! grade, their remarks, and the pairs on which they disagree.

use egui::{ScrollArea, Ui};

use super::{Graded, remarks};
use crate::app::theme::{self, ROW};
use crate::app::views::REVIEW;
use crate::app::widgets::{
    Column, Table, Text, caption, counted, empty, number, primary, scroll_rows,
};
use crate::app::{Action, Actions, Notice, Workspace};
use crate::evaluation::Estimate;
use crate::evaluation::grading::{Agreement, Corrected, Grade, Report, Tally};

pub(super) fn show(ui: &mut Ui, work: &Workspace, graded: &Graded, actions: &mut Actions) {
    let report = &graded.report;
    if report.graded == 0 && graded.remarks.is_empty() {
        let advice = "Grade some pairs here, or write a sheet for a translator and import it.";
        return empty(ui, "No grades yet", advice, |_| ());
    }
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let population =
            format!("They stand for all {} first candidates.", number(report.population));
        let basis = report.gold_note().unwrap_or(population);
        ui.weak(format!("Graded: {} of {} pairs. {basis}", report.graded, report.pairs));
        if let Some(shortfall) = report.shortfall() {
            ui.colored_label(theme::palette(ui).warning, shortfall);
        }
        let cards: Vec<Card> = (gold(report).into_iter())
            .chain([
                corrected("Corrected precision", report.corrected.as_ref(), "perfect", report),
                corrected(
                    "With “not irrelevant”",
                    report.corrected_lenient.as_ref(),
                    "at least not irrelevant",
                    report,
                ),
                agreement(report),
            ])
            .collect();
        ui.columns(cards.len(), |columns| {
            columns.iter_mut().zip(&cards).for_each(|(ui, card)| card.show(ui));
        });
        ui.add_space(4.0);
        accept_button(ui, work, report, actions);
        ui.add_space(4.0);
        ui.spacing_mut().item_spacing.x = 32.0;
        ui.columns(2, |columns| {
            let bands = report.by_band.iter().map(|(band, tally)| (band.to_string(), *tally));
            shares(
                &mut columns[0],
                "Occurrences",
                bands.chain([("All".to_owned(), report.overall)]),
            );
            shares(&mut columns[1], "Grader", report.by_grader.iter().cloned());
        });
        ui.add_space(8.0);
        remarks::list(ui, work, &graded.remarks, actions);
        disagreements(ui, report, actions);
    });
}

fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

/// One figure of the report, with what it rests on and what it means.
struct Card {
    title: &'static str,
    figure: String,
    detail: String,
    meaning: String,
}

impl Card {
    fn show(&self, ui: &mut Ui) {
        theme::card(ui, theme::palette(ui).accent).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.set_min_height(132.0);
            caption(ui, self.title);
            Text::new(&self.figure).size(24.0).strong().line(ui);
            Text::new(&self.detail).size(theme::SMALL).show(ui);
            Text::new(&self.meaning).size(theme::SMALL).weak().show(ui);
        });
    }
}

fn gold(report: &Report) -> Option<Card> {
    Some(Card {
        title: "By the gold dictionary",
        figure: percent(report.gold_precision()?.value),
        detail: format!("{} of {}", number(report.confirmed), counted(report.judged?, "headword")),
        meaning:
            "Right first candidates, of the headwords that it has. Evaluate measures the same."
                .into(),
    })
}

/// A figure is shown only once its interval is usable.
fn corrected(
    title: &'static str,
    found: Option<&Corrected>,
    passing: &str,
    report: &Report,
) -> Card {
    let usable = found.filter(|found| found.is_usable());
    let detail = found.map_or("No grades yet".to_owned(), |Corrected { estimate, .. }| {
        let (low, high) = (percent(estimate.low), percent(estimate.high));
        format!("95% interval: {low} to {high}, from {}", counted(report.graded, "pair"))
    });
    Card {
        title,
        figure: usable.map_or("Too early".into(), |found| percent(found.estimate.value)),
        detail,
        meaning: format!(
            "Of {} first candidates, those that are {}{passing}.",
            number(report.population),
            if report.confirmed > 0 { "in the dictionary or " } else { "" }
        ),
    }
}

fn agreement(report: &Report) -> Card {
    let shared = format!("{} in common", counted(report.shared, "pair"));
    let (title, figure, detail) = match report.agreement {
        Agreement::Kappa(Estimate { value, low, high }) => (
            "Agreement: Cohen's kappa",
            format!("{value:.2}"),
            format!("{low:.2} to {high:.2}, on {shared}"),
        ),
        Agreement::Alpha(alpha) => {
            ("Agreement: Krippendorff's alpha", format!("{alpha:.2}"), format!("On {shared}"))
        }
        Agreement::Undefined => ("Agreement", "–".into(), "Only one grade was used".into()),
        Agreement::Unmeasured => ("Agreement", "–".into(), "It needs a second grader".into()),
    };
    let meaning = "How far graders give the same grade: 0 is chance, and 1 is always.".into();
    Card { title, figure, detail, meaning }
}

fn accept_button(ui: &mut Ui, work: &Workspace, report: &Report, actions: &mut Actions) {
    let changes = work.log.accept_perfect(report);
    ui.horizontal(|ui| {
        let clicked = primary(ui, "Accept the perfect pairs", !changes.is_empty()).clicked();
        ui.weak(format!(
            "Perfect for all their graders: {}. Still undecided: {}.",
            report.perfect.len(),
            changes.len()
        ));
        if clicked {
            actions.push(Action::Notify(Notice::Done(format!(
                "Accepted {}.",
                counted(changes.len(), "pair")
            ))));
            actions.push(Action::record("Accept perfect pairs", changes));
        }
    });
}

fn shares(ui: &mut Ui, title: &str, groups: impl Iterator<Item = (String, Tally)>) {
    ui.push_id(title, |ui| {
        let mut columns = vec![Column::share(title, 1.0), Column::fixed("Grades", 50.0).right()];
        columns.extend(Grade::ALL.map(|grade| Column::fixed(grade.title(), 80.0).right()));
        let table = Table::new(ui, columns);
        table.header(ui);
        ui.spacing_mut().item_spacing.y = 0.0;
        for (name, tally) in groups {
            let shares = Grade::ALL.map(|grade| tally.share(grade).map_or("–".into(), percent));
            table.texts(ui, &[&[name, number(tally.total())][..], &shares].concat());
        }
    });
}

fn disagreements(ui: &mut Ui, report: &Report, actions: &mut Actions) {
    let count = report.disagreements.len();
    if report.shared > 0 {
        caption(ui, &format!("Disagreements: {count}"));
    }
    if count == 0 {
        return;
    }
    let columns = [("Headword", 1.0), ("Translation", 1.0), ("Grades", 2.5)];
    let table = Table::new(ui, columns.map(|(title, share)| Column::share(title, share)).into());
    table.header(ui);
    let size = egui::vec2(ui.available_width(), ROW * count.min(12) as f32);
    ui.allocate_ui(size, |ui| {
        scroll_rows(ui, "disagreements", count, None, |ui, at| {
            let (pair, grades) = &report.disagreements[at];
            let grades: Vec<_> =
                grades.iter().map(|(name, grade)| format!("{name}: {grade}")).collect();
            let row =
                table.texts(ui, &[pair.source.clone(), pair.target.clone(), grades.join(" · ")]);
            if row.response.on_hover_text_at_pointer("Click to decide it in Review.").clicked() {
                actions.extend([
                    Action::select(&pair.source, Some(&pair.target)),
                    Action::Show(REVIEW),
                ]);
            }
        });
    });
}
