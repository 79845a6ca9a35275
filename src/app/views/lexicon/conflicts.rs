//! Lists the conflicts that a merge has left: for each, who recorded which value, with a button
//! that settles it in favour of that value.

use egui::{Button, ScrollArea, Ui};
use foldhash::HashMap;

use crate::app::widgets::{Text, number};
use crate::app::{Action, Actions, Workspace, theme};
use crate::project::{Key, Kind, Record};

#[derive(Default)]
pub struct Conflicts {
    /// The entries that disagree on each key that has been in sight, the standing one first.
    rivals: HashMap<Key, Vec<Record>>,
    revision: i64,
}

/// Settles conflicts in favour of the value that `choose` picks among each one's rivals.
fn settle(keys: Vec<Key>, choose: impl Fn(&[Record]) -> Option<&Record> + 'static) -> Action {
    Action::edit_in("Settle", move |edit, work| {
        for key in &keys {
            let rivals = work.log.rivals(key)?;
            choose(&rivals).map_or(Ok(()), |winner| edit.settle(winner, &rivals))?;
        }
        Ok(())
    })
}

impl Conflicts {
    /// Each of `disagreements` has the keys of one field, which several rows may repeat.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        work: &Workspace,
        disagreements: &[Vec<Key>],
        actions: &mut Actions,
    ) {
        if disagreements.is_empty() {
            return;
        }
        if std::mem::replace(&mut self.revision, work.log.revision()) != work.log.revision() {
            self.rivals.clear();
        }
        theme::card(ui, theme::palette(ui).warning).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                let title = format!("⚠ Conflicts to settle: {}", number(disagreements.len()));
                Text::new(&title).strong().line(ui);
                if ui.button("Keep all mine").clicked() {
                    actions.push(settle(disagreements.concat(), <[Record]>::first));
                }
                if ui.button("Take all theirs").clicked() {
                    actions.push(settle(disagreements.concat(), |rivals| {
                        rivals.iter().rfind(|record| record.value != rivals[0].value)
                    }));
                }
                ui.weak("Click the one that is right. Until then the first stands.");
            });
            let height = disagreements.len().min(4) as f32 * 30.0;
            let area = ScrollArea::vertical().max_height(height).min_scrolled_height(height);
            area.auto_shrink([false, true]).show_rows(ui, 24.0, disagreements.len(), |ui, rows| {
                for keys in &disagreements[rows] {
                    ui.horizontal(|ui| self.row(ui, work, keys, actions));
                }
            });
        });
    }

    fn row(&mut self, ui: &mut Ui, work: &Workspace, keys: &[Key], actions: &mut Actions) {
        let key = &keys[0];
        let read = || {
            let failed = |error: crate::Error| actions.push(Action::Notify(error.into()));
            work.log.rivals(key).map_err(failed).unwrap_or_default()
        };
        let records = self.rivals.entry(key.clone()).or_insert_with(read);
        let width = ui.available_width() / (records.len() + 1) as f32 - 8.0;
        let words = [&*key.source, if keys.len() == 1 { &key.target } else { "" }];
        let mut subject =
            words.into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" – ");
        if key.kind != Kind::VERDICT {
            subject += &format!(" ({})", work.log.describe(key));
        }
        ui.allocate_ui_with_layout([width, 24.0].into(), *ui.layout(), |ui| {
            ui.set_min_width(width);
            Text::new(&subject).line(ui)
        });
        for record in records {
            let label = format!("{}: {}", record.author, record.value);
            let button = ui
                .add_sized([width, 24.0], Button::new(Text::new(&label).galley(ui, width - 20.0)));
            let button = button.on_hover_ui(|ui| {
                drop(Text::new(&format!("{label} ({})", record.when())).show(ui))
            });
            if button.clicked() {
                let value = record.value.clone();
                actions.push(settle(keys.to_vec(), move |all| {
                    all.iter().find(|it| it.value == value)
                }));
            }
        }
    }
}
