//! Lists the conflicts that a merge has left: for each, who recorded which value, with a button
//! that settles it in favour of that value.

use egui::{Button, ScrollArea, Ui};

use crate::Result;
use crate::app::widgets::{Text, number};
use crate::app::{Action, Actions, theme};
use crate::project::{Change, Kind, Log, Record};

/// The entries that disagree, the current value first.
pub struct Conflict {
    records: Vec<Record>,
}

pub fn read(log: &Log) -> Result<Vec<Conflict>> {
    log.conflicts().map(|key| log.rivals(key).map(|records| Conflict { records })).collect()
}

fn settle<'a>(winners: impl Iterator<Item = &'a Record>) -> Action {
    Action::record(
        "Settle",
        winners.map(|record| Change::new(record.key.clone(), &record.value)).collect(),
    )
}

pub fn show(ui: &mut Ui, conflicts: &[Conflict], actions: &mut Actions) {
    if conflicts.is_empty() {
        return;
    }
    let height = (ui.available_height() * 0.35).max(60.0);
    theme::card(ui, theme::palette(ui).warning).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            Text::new(&format!("⚠ Conflicts to settle: {}", number(conflicts.len())))
                .strong()
                .line(ui);
            if ui.button("Keep all mine").clicked() {
                actions.push(settle(conflicts.iter().map(|conflict| &conflict.records[0])));
            }
            if ui.button("Take all theirs").clicked() {
                let other = |conflict: &Conflict| {
                    conflict
                        .records
                        .iter()
                        .rposition(|record| record.value != conflict.records[0].value)
                };
                actions.push(settle(
                    conflicts
                        .iter()
                        .filter_map(|conflict| Some(&conflict.records[other(conflict)?])),
                ));
            }
        });
        ui.weak("Click the one that is right. Until then the first stands.");
        let area = ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(24.0)
            .auto_shrink([false, true]);
        area.show_rows(ui, 24.0, conflicts.len(), |ui, rows| {
            for Conflict { records: entries } in &conflicts[rows] {
                ui.horizontal(|ui| row(ui, entries, actions));
            }
        });
    });
}

fn row(ui: &mut Ui, entries: &[Record], actions: &mut Actions) {
    let key = &entries[0].key;
    let width = ui.available_width() / (entries.len() + 1) as f32 - 8.0;
    let kind = if key.kind == Kind::VERDICT { String::new() } else { format!(" ({})", key.kind) };
    let pair = format!("{} – {}{kind}", key.source, key.target);
    ui.allocate_ui_with_layout([width, 24.0].into(), *ui.layout(), |ui| {
        ui.set_min_width(width);
        Text::new(&pair).line(ui)
    });
    for record in entries {
        let label = format!("{}: {}", record.author, record.value);
        let button =
            ui.add_sized([width, 24.0], Button::new(Text::new(&label).galley(ui, width - 20.0)));
        let button = button
            .on_hover_ui(|ui| drop(Text::new(&format!("{label} ({})", record.when())).show(ui)));
        if button.clicked() {
            actions.push(settle([record].into_iter()));
        }
    }
}
