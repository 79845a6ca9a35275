//! A grader's own translation and comment: the fields in which they are typed, and the list in which
//! the lexicographer accepts them.

use egui::{Button, Key, Ui};

use crate::app::theme::ROW;
use crate::app::widgets::{Column, Table, caption, log_field, pressed, scroll_rows};
use crate::app::{Action, Actions, Workspace};
use crate::evaluation::grading::Pair;
use crate::project::{GraderRemark, Verdict};

/// The list scrolls beyond so many rows.
const MOST_ROWS: usize = 12;

/// The two optional fields. They stand above the grades, as a grade moves on to the next pair.
pub(super) fn fields(
    ui: &mut Ui,
    work: &Workspace,
    pair: &Pair,
    grader: &str,
    actions: &mut Actions,
) {
    let [suggestion, comment] = work.log.remark_keys(pair, grader);
    let fields = [
        (Key::T, "The right translation, if it is another (T)", suggestion),
        (Key::C, "A comment (C)", comment),
    ];
    ui.columns(2, |columns| {
        for (ui, (shortcut, name, key)) in columns.iter_mut().zip(fields) {
            let wants_focus = pressed(ui, shortcut);
            let field = log_field(ui, work, key, name, ui.available_width(), actions);
            if wants_focus {
                field.request_focus();
            }
        }
    });
    ui.add_space(8.0);
}

fn accept(act: &'static str, remarks: Vec<GraderRemark>) -> Action {
    Action::edit_in(act, move |edit, work| {
        for found in &remarks {
            edit.accept_remark(found, work.grammar(&found.pair.source, found.target()));
        }
        Ok(())
    })
}

pub(super) fn list(ui: &mut Ui, work: &Workspace, remarks: &[GraderRemark], actions: &mut Actions) {
    if remarks.is_empty() {
        return;
    }
    let log = work.log.edit();
    ui.horizontal(|ui| {
        caption(ui, &format!("Suggestions and comments: {}", remarks.len()));
        let is_any_open = remarks.iter().any(|found| log.is_open(found));
        let all = ui.add_enabled(is_any_open, Button::new("Accept all the remarks"));
        if all
            .on_hover_text("Each suggestion joins the lexicon, and each comment becomes a note.")
            .clicked()
        {
            actions.push(accept("Accept graders' remarks", remarks.to_vec()));
        }
    });
    let shares = [
        ("Headword", 1.0),
        ("Translation", 1.0),
        ("Grader", 0.7),
        ("Suggests", 1.0),
        ("Comment", 2.0),
    ];
    let columns = shares.map(|(title, share)| Column::share(title, share));
    let table = Table::new(ui, columns.into_iter().chain([Column::fixed("", 96.0)]).collect());
    table.header(ui);
    let size = egui::vec2(ui.available_width(), ROW * remarks.len().min(MOST_ROWS) as f32);
    ui.allocate_ui(size, |ui| {
        scroll_rows(ui, "remarks", remarks.len(), None, |ui, at| {
            let found @ GraderRemark { pair, grader, remark } = &remarks[at];
            let cells = [&pair.source, &pair.target, grader, &remark.suggestion, &remark.comment];
            let row = table.texts(ui, &cells.map(String::clone));
            let place = row.cell(cells.len()).shrink(2.0);
            let is_note = remark.suggestion.is_empty();
            let label = if is_note { "Keep as note" } else { "Accept" };
            if !log.is_open(found) {
                let is_accepted =
                    work.verdict(&pair.source, found.target()) == Some(Verdict::Accepted);
                let outcome = match (is_note, is_accepted) {
                    (true, _) => "✓ Noted",
                    (_, true) => "✓ Accepted",
                    _ => "✗ Rejected",
                };
                ui.place(place, egui::Label::new(outcome));
            } else if (ui.place(place, Button::new(label).small()))
                .accessible_name(format!("{label}: {} for {}", found.target(), pair.source))
                .clicked()
            {
                actions.push(accept("Accept a grader's remark", vec![found.clone()]));
            }
            if !remark.comment.is_empty() {
                row.response.on_hover_text_at_pointer(&remark.comment);
            }
        });
    });
    ui.add_space(8.0);
}
