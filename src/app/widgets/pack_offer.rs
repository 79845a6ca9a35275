//! The offer of the language packs that some languages lack: size, licences, one button, progress.
//!
//! Its button is the only place in the window that starts the download of a pack.

use std::time::Duration;

use egui::Ui;

use super::{Text, progress_bar};
use crate::app::{Action, Actions, Memo, PackChange, State};
use crate::packs::{CatalogueEntry, Origin, Status, megabytes};
use crate::text::Lang;

/// What this machine has for each of some languages. Checking reads the packs, so it is remembered.
#[derive(Default)]
pub struct PackStatuses(Memo<(Vec<Lang>, u64), Statuses>);

type Statuses = Vec<(Lang, Status)>;

impl PackStatuses {
    /// It is empty until they have been checked.
    pub fn get(&mut self, state: &State, languages: &[Lang]) -> &[(Lang, Status)] {
        let key = (languages.to_vec(), state.packs.generation);
        let statuses = self.0.get(&state.worker, key, || {
            let (store, languages) = (state.packs.store.clone(), languages.to_vec());
            move |_: &_| Ok(languages.into_iter().map(|code| (code, store.status(code))).collect())
        });
        statuses.and_then(|statuses| statuses.as_deref().ok()).unwrap_or_default()
    }
}

/// The packs that could be installed.
pub struct PackOffer<'a> {
    languages: Vec<Lang>,
    entries: Vec<&'a CatalogueEntry>,
}

impl<'a> PackOffer<'a> {
    /// The offer for the languages that have no sound pack here, if the catalogue has any of them.
    pub fn new(state: &'a State, statuses: &[(Lang, Status)]) -> Option<Self> {
        let mut offer = Self { languages: Vec::new(), entries: Vec::new() };
        for (language, status) in statuses {
            if let Some(entry) = state.packs.store.entry(*language)
                && !matches!(status, Status::Installed(_))
                && offer.entries.iter().all(|other| other.language != entry.language)
            {
                offer.languages.push(*language);
                offer.entries.push(entry);
            }
        }
        (!offer.entries.is_empty()).then_some(offer)
    }

    pub fn install_from(&self, origin: Origin) -> Action {
        Action::Packs(PackChange::Install(self.languages.clone(), origin))
    }

    /// Says what the packs give and on what terms.
    pub fn describe(&self, ui: &mut Ui) {
        let mut names: Vec<String> = self.entries.iter().map(|e| e.language.name()).collect();
        let last = names.pop().unwrap_or_default();
        let subject = match names.is_empty() {
            true => format!("The {last} language pack gives"),
            false => format!("Language packs for {} and {last} give", names.join(", ")),
        };
        let gain = match self.entries.iter().any(|entry| entry.has_grammar()) {
            true => "dictionary forms, parts of speech and gender",
            false => "the frequencies of general language, which help to find terms",
        };
        Text::new(&format!("{subject} {gain}.")).show(ui);

        let (mut licences, mut details) = (Vec::new(), Vec::new());
        for entry in &self.entries {
            for credit in &entry.credits {
                details.push(format!("{}: {credit}", entry.language.name()));
                if !licences.contains(&credit.licence) {
                    licences.push(credit.licence.clone());
                }
            }
        }
        let terms = format!("Open data, downloaded once. Licences: {}.", licences.join("; "));
        Text::new(&terms).size(12.0).weak().show(ui).on_hover_text(details.join("\n"));
    }

    /// The button, or while packs are being installed their progress and Cancel. It lays them out
    /// along the row that the caller has begun.
    pub fn controls(&self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(progress) = state.packs.progress() else {
            let size = megabytes(self.entries.iter().map(|entry| entry.bytes()).sum());
            let button = ui.button(format!("Download and install ({size})"));
            if button
                .on_hover_text("From the makers of the data. None of your text goes out.")
                .clicked()
            {
                actions.push(self.install_from(Origin::Makers));
            }
            return;
        };
        if ui.button("Cancel the install").clicked() {
            progress.cancel();
        }
        let (stage, fraction) = progress.status();
        progress_bar(ui, fraction.unwrap_or(0.0), 110.0);
        ui.weak(format!("{stage}…"));
        ui.ctx().request_repaint_after(Duration::from_millis(80));
    }

    /// The description with the controls under it.
    pub fn show(&self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        self.describe(ui);
        ui.horizontal(|ui| self.controls(ui, state, actions));
    }
}
