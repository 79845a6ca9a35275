//! Who decided what about a pair or a headword, and when.

use egui::Ui;

use super::{Dialog, close_button};
use crate::Result;
use crate::app::widgets::{Column, Table, Text, error_card};
use crate::app::{Actions, State};
use crate::project::{Kind, Log, Record};
use crate::text::tidy;

pub struct History {
    subject: String,
    /// Each with what came of it, in words.
    records: Result<Vec<(Record, String)>>,
}

impl History {
    pub fn new(log: &Log, source: &str, target: &str) -> Self {
        let described = |record: Record| (record.clone(), outcome(log, &record));
        let records =
            log.history(source, target).map(|all| all.into_iter().map(described).collect());
        Self { subject: format!("{source} – {target}"), records }
    }

    /// The history of a headword and of all its translations.
    pub fn of_headword(log: &Log, headword: &str) -> Self {
        let described = |record: Record| {
            let (target, outcome) = (&record.key.target, outcome(log, &record));
            let text = if target.is_empty() { outcome } else { format!("{target} · {outcome}") };
            (record, text)
        };
        let records = log.history_of_headword(headword);
        let records = records.map(|all| all.into_iter().map(described).collect());
        Self { subject: headword.to_owned(), records }
    }
}

fn outcome(log: &Log, record: &Record) -> String {
    let key = &record.key;
    let is_example = key.kind == Kind::EXAMPLE || key.kind == Kind::SENSE_EXAMPLE;
    match (key.kind == Kind::VERDICT, record.value.as_str()) {
        (true, "") => "undecided".to_owned(),
        (true, verdict) => verdict.to_owned(),
        (false, "") => format!("{} removed", log.describe(key)),
        (false, _) if is_example => format!("example: {}", tidy(&key.detail)),
        (false, value) => format!("{}: {value}", log.describe(key)),
    }
}

impl Dialog for History {
    fn title(&self) -> &str {
        "History"
    }

    fn width(&self) -> f32 {
        780.0
    }

    fn show(&mut self, ui: &mut Ui, _: &State, _: &mut Actions) {
        Text::new(&self.subject).strong().line(ui);
        match &self.records {
            Err(error) => error_card(ui, error),
            Ok(records) if records.is_empty() => {
                drop(ui.weak("Nothing has been recorded about it."))
            }
            Ok(records) => drop(ui.scope(|ui| {
                let columns = [("When", 124.0), ("Who", 110.0), ("Step", 100.0)]
                    .map(|(t, w)| Column::fixed(t, w));
                let table =
                    Table::new(ui, [&columns[..], &[Column::share("Outcome", 1.0)]].concat());
                table.header(ui);
                ui.spacing_mut().item_spacing.y = 0.0;
                for (record, outcome) in records.iter().rev() {
                    let cells = [&record.when(), &record.author, &record.act, outcome];
                    let row = table.row(ui, false, &cells.map(String::as_str));
                    cells
                        .iter()
                        .enumerate()
                        .for_each(|(column, text)| row.text(ui, column, Text::new(text)));
                }
            })),
        }
        close_button(ui);
    }
}
