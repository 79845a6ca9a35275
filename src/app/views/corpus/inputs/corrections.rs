//! Correcting how one input is read: its encoding, separator, header, sheet and columns.

use egui::Ui;

use super::language_menu;
use crate::app::widgets::{Text, choose};
use crate::formats::{Input, Inspection, Separator};
use crate::text::Lang;

/// Columns beyond these can still be named in `project.ron`.
const MOST_COLUMNS: usize = 40;

const ENCODINGS: [(&str, &str); 18] = [
    ("UTF-8", "Unicode"),
    ("UTF-16LE", "Unicode"),
    ("UTF-16BE", "Unicode"),
    ("windows-1252", "Western"),
    ("macintosh", "Western"),
    ("windows-1250", "Central European"),
    ("ISO-8859-2", "Central European"),
    ("windows-1257", "Baltic"),
    ("windows-1251", "Cyrillic"),
    ("KOI8-R", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("GBK", "Chinese"),
    ("Big5", "Chinese"),
    ("Shift_JIS", "Japanese"),
    ("EUC-KR", "Korean"),
];

/// A labelled menu whose first entry leaves the matter to detection.
fn setting<T: Clone + PartialEq>(
    ui: &mut Ui,
    name: &str,
    value: &mut Option<T>,
    detected: Option<&str>,
    choices: Vec<(T, String)>,
) {
    let automatic = match detected.filter(|_| value.is_none()) {
        Some(detected) => format!("Detected: {detected}"),
        None => "Detect it".to_owned(),
    };
    let choices = choices.iter().map(|(choice, label)| (Some(choice.clone()), label.as_str()));
    let choices: Vec<_> = [(None, automatic.as_str())].into_iter().chain(choices).collect();
    ui.label(name);
    choose(ui, name, value, &choices, 240.0);
    ui.end_row();
}

/// `found` is missing where the input cannot be read as it is set.
pub fn show(
    ui: &mut Ui,
    input: &mut Input,
    found: Option<&Inspection>,
    known: &[Lang],
    typed: &mut String,
) {
    let (has_failed, nothing) = (found.is_none(), Inspection::default());
    let found = found.unwrap_or(&nothing);
    ui.separator();
    egui::Grid::new("corrections").num_columns(2).show(ui, |ui| {
        if has_failed || found.encoding.is_some() {
            let choices =
                ENCODINGS.map(|(name, script)| (name.to_owned(), format!("{script} ({name})")));
            setting(ui, "Encoding", &mut input.encoding, found.encoding, choices.into());
        }
        if input.language.is_none() && (has_failed || found.separator.is_some()) {
            let choices = Separator::ALL.map(|separator| (separator, separator.to_string()));
            setting(
                ui,
                "Separator",
                &mut input.separator,
                found.separator.map(Separator::name),
                choices.into(),
            );
        }
        if let Some(header) = found.header {
            let label = |header| if header { "names the columns" } else { "is a pair" };
            let choices = [true, false].map(|header| (header, format!("It {}", label(header))));
            setting(ui, "First row", &mut input.header, Some(label(header)), choices.into());
        }
        if found.sheets.len() > 1 || input.sheet.is_some() {
            let choices = found.sheets.iter().map(|name| (name.clone(), name.clone())).collect();
            setting(ui, "Sheet", &mut input.sheet, Some("all sheets"), choices);
        }
    });
    if found.is_lines || input.document {
        ui.checkbox(&mut input.document, "Running text, not one segment a line")
            .on_hover_text("Its sentences are then found and aligned with its translation's.");
    }
    if found.has_columns {
        columns(ui, input, found, known, typed);
    } else {
        found
            .rows
            .iter()
            .take(3)
            .for_each(|row| drop(Text::new(&row.join("  ·  ")).weak().line(ui)));
    }
}

/// A line for each column: its language, and how it begins.
fn columns(ui: &mut Ui, input: &mut Input, found: &Inspection, known: &[Lang], typed: &mut String) {
    let mut languages: Vec<_> = found.columns.iter().map(|&(_, language)| language).collect();
    let before = languages.clone();
    for (at, (heading, _)) in found.columns.iter().enumerate().take(MOST_COLUMNS) {
        let name = format!("Column {}", at + 1);
        ui.push_id(at, |ui| {
            ui.horizontal(|ui| {
                ui.label(&name);
                if let Some(chosen) = language_menu(ui, &name, languages[at], known, typed) {
                    // The column that had this language takes the other's, so one click swaps two.
                    let other = languages.iter().position(|&language| language == Some(chosen));
                    other.into_iter().for_each(|other| languages[other] = before[at]);
                    languages[at] = Some(chosen);
                }
                let cells = found.rows.iter().map(|row| &row[at]).filter(|cell| !cell.is_empty());
                let first = [heading]
                    .into_iter()
                    .filter(|heading| !heading.is_empty())
                    .chain(cells.take(3));
                Text::new(&first.map(String::as_str).collect::<Vec<_>>().join("  ·  "))
                    .weak()
                    .line(ui);
            })
        });
    }
    if languages != before {
        input.columns = languages;
    } else if !input.columns.is_empty() && ui.button("Detect the languages again").clicked() {
        input.columns.clear();
    }
}
