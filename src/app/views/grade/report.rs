//! The report on a graded sample: corrected precision, the graders' agreement, the share of each
//! grade, and the pairs on which they disagree.

use egui::{ScrollArea, Ui};

use super::Graded;
use crate::app::theme::{self, ROW};
use crate::app::views::REVIEW;
use crate::app::widgets::{
    Column, Table, Text, caption, counted, empty, number, primary, scroll_rows,
};
use crate::app::{Action, Actions, Notice, Workspace};
use crate::evaluation::Estimate;
use crate::evaluation::grading::{Agreement, Grade, Pool, Report, Tally};

pub(super) fn show(ui: &mut Ui, work: &Workspace, graded: &Graded, actions: &mut Actions) {
    let report = &graded.report;
    let (Some(corrected), Some(lenient)) = (report.corrected, report.corrected_lenient) else {
        let advice = "Grade some pairs here, or write a sheet for a translator and import it.";
        return empty(ui, "No grades yet", advice, |_| ());
    };
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let whose = match graded.sample.design.pool {
            Pool::Disputed => " whose headword the gold dictionary has",
            Pool::Gaps | Pool::All => "",
        };
        ui.weak(format!(
            "Graded: {} of {} pairs, which stand for {} first candidates{whose}.",
            report.graded,
            report.pairs,
            number(report.population)
        ));
        let interval =
            |e: Estimate| format!("95% interval: {} to {}", percent(e.low), percent(e.high));
        let mut cards = vec![
            ("Corrected precision", percent(corrected.value), interval(corrected)),
            ("With “not irrelevant”", percent(lenient.value), interval(lenient)),
            agreement(report),
        ];
        if graded.sample.design.pool != Pool::All {
            let confirmed = format!("It has {} of them", number(graded.sample.confirmed));
            cards.insert(0, ("By the gold dictionary", percent(report.gold_precision), confirmed));
        }
        ui.columns(cards.len(), |columns| {
            for (ui, (title, figure, detail)) in columns.iter_mut().zip(&cards) {
                theme::card(ui, theme::palette(ui).accent).show(ui, |ui| {
                    ui.set_width(ui.available_width());
                    caption(ui, title);
                    Text::new(figure).size(24.0).strong().line(ui);
                    Text::new(detail).size(theme::SMALL).weak().line(ui);
                });
            }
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
        disagreements(ui, report, actions);
    });
}

fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

/// The title, the figure and the detail of its card.
fn agreement(report: &Report) -> (&'static str, String, String) {
    let shared = format!("pairs in common: {}", report.shared);
    match report.agreement {
        Agreement::Kappa(Estimate { value, low, high }) => (
            "Agreement: Cohen's kappa",
            format!("{value:.2}"),
            format!("{low:.2} to {high:.2}; {shared}"),
        ),
        Agreement::Alpha(alpha) => (
            "Agreement: Krippendorff's alpha",
            format!("{alpha:.2}"),
            format!("1 is full; {shared}"),
        ),
        Agreement::Undefined => ("Agreement", "–".into(), "Only one grade was used".into()),
        Agreement::Unmeasured => ("Agreement", "–".into(), "It needs a second grader".into()),
    }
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
