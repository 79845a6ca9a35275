//! The bar under Review that offers language packs: in a demo, and in a project that was built with
//! packs that this machine lacks. Other projects have the offer in Corpus.

use std::path::PathBuf;

use egui::{Align, Layout, Panel, Ui};

use crate::app::widgets::{PackOffer, PackStatuses, Text};
use crate::app::{Actions, Memo, State, theme};
use crate::text::Lang;

#[derive(Default)]
pub struct PackBar {
    statuses: PackStatuses,
    missing: Memo<(PathBuf, Vec<Lang>, u64), Vec<Lang>>,
    /// The projects in which the user has declined since the window opened.
    declined: Vec<PathBuf>,
}

impl PackBar {
    pub fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(project) = state.work.as_ref().map(|work| &work.project) else { return };
        if self.declined.contains(&project.folder) {
            return;
        }
        let (used, is_demo) = (project.pack_languages(), state.is_demo(project));
        let key = (project.folder.clone(), used.clone(), state.packs.generation);
        let missing = self.missing.get(&state.worker, key, || {
            let project = project.clone();
            move |_: &_| Ok(project.missing_packs())
        });
        let wanted = match missing {
            _ if is_demo => &used,
            Some(Ok(missing)) => missing,
            _ => return,
        };
        let Some(offer) = PackOffer::new(state, self.statuses.get(state, wanted)) else { return };
        Panel::bottom("packs").frame(theme::side(ui).inner_margin(8)).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    if state.packs.progress().is_none() && ui.button("Not now").clicked() {
                        self.declined.push(project.folder.clone());
                    }
                    offer.controls(ui, state, actions);
                    ui.with_layout(Layout::top_down(Align::Min), |ui| {
                        ui.spacing_mut().item_spacing.y = 1.0;
                        if !is_demo {
                            let told = "This project was built with packs that are missing here.";
                            Text::new(told).strong().show(ui);
                        }
                        offer.describe(ui);
                    });
                });
            });
        });
    }
}
