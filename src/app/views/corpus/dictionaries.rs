//! The fields that choose the gold dictionary, which scores candidates, and the seed dictionary,
//! from which the methods for comparable text start. The reference corpus is chosen here too.

use egui::{Align, Layout, Ui};

use super::coverage::SeedCoverage;
use crate::app::widgets::{PathField, PathKind, Text, counted};
use crate::app::{Action, Actions, State, Workspace, theme};
use crate::corpus::CorpusKind;
use crate::formats::Input;
use crate::project::Settings;

#[derive(Default)]
pub struct Dictionaries {
    gold: PathField,
    seed: PathField,
    reference: PathField,
    coverage: SeedCoverage,
}

impl Dictionaries {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        work: &Workspace,
        settings: &mut Settings,
        actions: &mut Actions,
    ) {
        if settings.kind == CorpusKind::Comparable && !settings.monolingual {
            let about =
                "Known pairs from which the method starts. Pairs that you accept join them.";
            slot(
                ui,
                state,
                ("Seed dictionary", about),
                &mut self.seed,
                &mut settings.seed_dictionary,
                actions,
            );
            self.coverage.show(ui, state, work);
            ui.add_space(6.0);
        }
        let about = match &work.gold {
            Some(gold) => format!(
                "It has {}. It marks and scores the candidates, and never shapes them.",
                counted(gold.entries().len(), "headword")
            ),
            None => "Optional. It marks each candidate as known or new, and never shapes them."
                .to_owned(),
        };
        slot(ui, state, ("Gold dictionary", &about), &mut self.gold, &mut settings.gold, actions);
    }

    pub fn show_reference(
        &mut self,
        ui: &mut Ui,
        state: &State,
        settings: &mut Settings,
        actions: &mut Actions,
    ) {
        let about = format!(
            "Optional. Terms are told from other words against this general text in {}, or else against the language pack.",
            settings.from.name()
        );
        slot(
            ui,
            state,
            ("General text", &about),
            &mut self.reference,
            &mut settings.reference,
            actions,
        );
    }
}

/// The chosen dictionary, or a field to choose one.
fn slot(
    ui: &mut Ui,
    state: &State,
    (title, about): (&str, &str),
    path: &mut PathField,
    chosen: &mut Option<Input>,
    actions: &mut Actions,
) {
    if let Some(input) = chosen.clone() {
        theme::card(ui, theme::palette(ui).weak).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    let remove = ui.add(egui::Button::new("×").frame_when_inactive(false));
                    chosen.take_if(|_| {
                        remove
                            .accessible_name(format!("Remove the {}", title.to_lowercase()))
                            .clicked()
                    });
                    ui.label(title);
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        let name = input.path.file_name().unwrap_or_default().to_string_lossy();
                        Text::new(&name)
                            .strong()
                            .line(ui)
                            .on_hover_text(input.path.display().to_string());
                    });
                });
            });
        });
    } else if path
        .show(ui, state, &format!("{title}: type a path and press Enter"), &[PathKind::File])
        .is_chosen()
    {
        match path.existing() {
            Ok(input) => (*chosen, path.text) = (Some(input), String::new()),
            Err(error) => actions.push(Action::Notify(error.into())),
        }
    }
    Text::new(about).size(12.0).weak().show(ui);
}
