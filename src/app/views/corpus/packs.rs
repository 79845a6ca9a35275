//! The project's language packs: which are installed, the offer of the others, and the switch.

use egui::{CollapsingHeader, Ui};

use crate::app::widgets::{PackOffer, PackStatuses, PathField, PathKind, Text, error_card};
use crate::app::{Action, Actions, PackChange, State, theme};
use crate::packs::{Credit, Origin, Status};
use crate::project::Settings;
use crate::text::Lang;

#[derive(Default)]
pub struct Packs {
    statuses: PackStatuses,
    folder: PathField,
}

impl Packs {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        settings: &mut Settings,
        actions: &mut Actions,
    ) {
        if let Err(error) = state.packs.store.catalogue() {
            error_card(ui, &error);
        }
        let languages = [&[settings.from, settings.to], &settings.via[..]].concat();
        let statuses = self.statuses.get(state, &languages);
        for (language, status) in statuses {
            describe(ui, state, *language, status, actions);
        }
        if settings.no_packs || statuses.iter().any(|(_, status)| !matches!(status, Status::Absent))
        {
            let mut is_used = !settings.no_packs;
            ui.checkbox(&mut is_used, "Use language packs in this project");
            settings.no_packs = !is_used;
        }
        let Some(offer) = PackOffer::new(state, statuses).filter(|_| !settings.no_packs) else {
            return;
        };
        theme::card(ui, theme::palette(ui).accent).show(ui, |ui| {
            ui.set_width(ui.available_width());
            offer.show(ui, state, actions);
            CollapsingHeader::new("Install from a folder instead").show_unindented(ui, |ui| {
                ui.weak("For a machine with no network. The folder holds the makers' own files.");
                let name = "The folder with the packs' files";
                if self.folder.show(ui, state, name, &[PathKind::Folder]).is_chosen() {
                    actions.push(offer.install_from(Origin::Folder(self.folder.path())));
                }
            });
        });
    }
}

/// A line for a language whose pack is installed, is damaged or does not exist.
fn describe(ui: &mut Ui, state: &State, language: Lang, status: &Status, actions: &mut Actions) {
    let name = language.name();
    let (told, details) = match status {
        Status::Installed(manifest) => {
            let mut parts: Vec<&str> = manifest.credits.iter().map(|c| c.part.name()).collect();
            parts.dedup();
            let credits: Vec<String> = manifest.credits.iter().map(Credit::to_string).collect();
            (format!("✓ {name}: {}", parts.join(", ")), credits.join("\n"))
        }
        Status::Damaged(error) => {
            (format!("⚠ The {name} pack is damaged, and is passed over."), error.to_string())
        }
        Status::Absent if state.packs.store.entry(language).is_some() => return,
        Status::Absent => {
            ui.weak(format!("There is no pack for {name}. Its forms come from the text alone."));
            return;
        }
    };
    ui.horizontal(|ui| {
        Text::new(&told).show(ui).on_hover_text(details);
        let remove = egui::Button::new(format!("Remove the {name} pack")).small();
        let remove = ui.add_enabled(state.packs.progress().is_none(), remove);
        if remove.on_hover_text("Deletes it from this machine, for all projects.").clicked() {
            actions.push(Action::Packs(PackChange::Remove(language)));
        }
    });
}
