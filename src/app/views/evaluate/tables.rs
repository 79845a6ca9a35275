//! The figures of a sweep as tables, to read, to copy and to reach without a pointer.

use egui::{Button, RichText, Ui};

use crate::app::theme::{self, ROW};
use crate::app::widgets::{Column, Table, Text, number, scroll_rows};
use crate::evaluation::{Chart, Estimate, Point, Results};

/// With more runs than this there is no room for the intervals.
const WITH_INTERVALS: usize = 3;

const WIDEST: f32 = 160.0;

fn figure(estimate: Option<Estimate>, runs: usize) -> String {
    match estimate {
        Some(estimate) if runs <= WITH_INTERVALS => estimate.to_string(),
        Some(estimate) => format!("{:.1}%", 100.0 * estimate.value),
        None => "–".to_owned(),
    }
}

/// The places on the x axis at which any series has a figure.
fn places(chart: &Chart) -> Vec<usize> {
    let has_figure =
        |&at: &usize| chart.series.iter().any(|series| series.points[at].estimate.is_some());
    (0..chart.series[0].points.len()).filter(has_figure).collect()
}

/// The height that shows all of [`points`].
pub(super) fn height(chart: &Chart) -> f32 {
    (places(chart).len() + 1) as f32 * ROW
}

/// A row for each place of a chart. Returns a point of the first run whose words were asked for,
/// and whether only its misses were.
pub(super) fn points<'a>(ui: &mut Ui, chart: &'a Chart) -> Option<(&'a Point, bool)> {
    let (first, places, runs) = (&chart.series[0], places(chart), chart.series.len());
    let mut columns = vec![Column::fixed("", 64.0), Column::fixed("Headwords", 70.0).right()];
    columns.extend(
        chart.series.iter().map(|series| Column::share(&series.label, 1.0).at_most(WIDEST).right()),
    );
    if first.points.iter().any(|point| !point.members.is_empty()) {
        let help =
            format!("Lists these headwords in Review, or those that {} missed.", first.label);
        columns.extend([Column::fixed("Review", 40.0).help(help), Column::fixed("", 84.0)]);
    }
    let (table, mut picked) = (Table::new(ui, columns), None);
    table.header(ui);
    scroll_rows(ui, &chart.name, places.len(), None, |ui, at| {
        let point = &first.points[places[at]];
        let mut cells = vec![point.label.clone(), number(point.words)];
        cells.extend(
            chart.series.iter().map(|series| figure(series.points[places[at]].estimate, runs)),
        );
        let row = table.texts(ui, &cells);
        let misses = point.members.iter().filter(|(_, is_right)| !is_right).count();
        for (only_misses, count) in [(false, point.members.len()), (true, misses)] {
            if count == 0 {
                continue;
            }
            let label =
                if only_misses { format!("{} missed", number(count)) } else { "All".into() };
            let link =
                Button::new(RichText::new(&label).color(theme::palette(ui).accent)).frame(false);
            let cell = row.cell(cells.len() + usize::from(only_misses));
            if ui.place(cell, link).accessible_name(format!("{label} of {}", point.label)).clicked()
            {
                picked = Some((point, only_misses));
            }
        }
    });
    picked
}

/// Every measure, with a column for each run. The best of a row is bold.
pub(super) fn measures(ui: &mut Ui, results: &Results) {
    let (measures, runs) = (Results::measures(), results.cards.len());
    let mut columns = vec![Column::fixed("Measure", 170.0)];
    let help = "In brackets, the 95% interval. Lists are ten candidates long.";
    columns.extend(
        results
            .cards
            .iter()
            .map(|(label, _)| Column::share(label, 1.0).at_most(WIDEST).right().help(help)),
    );
    let table = Table::new(ui, columns);
    table.header(ui);
    scroll_rows(ui, "measures", measures.len(), None, |ui, at| {
        let found: Vec<_> =
            results.cards.iter().map(|(_, card)| card.measure(measures[at])).collect();
        let best = found.iter().flatten().map(|estimate| estimate.value).fold(0.0, f64::max);
        let mut cells = vec![measures[at].title()];
        cells.extend(found.iter().map(|&estimate| figure(estimate, runs)));
        let row = table.row(ui, false, &cells.iter().map(String::as_str).collect::<Vec<_>>());
        for (column, cell) in cells.iter().enumerate() {
            let is_best =
                runs > 1 && column > 0 && found[column - 1].is_some_and(|e| e.value == best);
            row.text(ui, column, if is_best { Text::new(cell).strong() } else { Text::new(cell) });
        }
        row.response.on_hover_text_at_pointer(measures[at].explanation());
    });
}
