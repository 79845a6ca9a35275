//! The Corpus view: the inputs, dictionaries and method that a build starts from. Each part edits a
//! copy of the project's settings, and a changed copy is sent on as one action.

mod coverage;
mod dictionaries;
mod encoder;
mod inputs;
mod moved;
mod packs;
mod pivots;
mod preview;

use egui::{CentralPanel, Panel, ScrollArea, Ui};

use super::View;
use crate::app::widgets::{self, caption, counted, primary};
use crate::app::{Action, Actions, State, Workspace, theme};
use crate::corpus::CorpusKind;
use crate::methods::{Method, Parameter, Value};
use crate::project::Settings;

#[derive(Default)]
pub struct CorpusView {
    moved: moved::Moved,
    inputs: inputs::Inputs,
    encoder: encoder::EncoderSwitch,
    dictionaries: dictionaries::Dictionaries,
    packs: packs::Packs,
    pivots: pivots::Pivots,
    preview: preview::Preview,
}

fn section(ui: &mut Ui, title: &str) {
    ui.add_space(14.0);
    ui.heading(title);
}

impl View for CorpusView {
    fn receive(&mut self, state: &State, actions: &mut Actions) {
        state.work.iter().for_each(|work| self.encoder.receive(work.settings(), actions));
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let Some(work) = &state.work else { return };
        // The parts edit a copy of the settings, and what else they ask for follows its change.
        let (mut settings, mut after) = (work.settings().clone(), Actions::new());
        let side = Panel::right("method").frame(theme::side(ui).inner_margin(14));
        side.resizable(false).exact_size(330.0).show(ui, |ui| {
            let foot = Panel::bottom("build").frame(egui::Frame::new());
            foot.resizable(false).show(ui, |ui| build(ui, work, &mut after));
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                ui.set_width(ui.available_width() - 6.0);
                if settings.monolingual {
                    ui.heading("Terms");
                    ui.weak("With one language there are no translations to rank. Review lists the terms with their uses.");
                } else {
                    method(ui, &mut settings);
                    self.pivots.show(ui, state, &mut settings);
                    ui.add_space(10.0);
                    caption(ui, "Encoder");
                    self.encoder.show(ui, state, &mut settings, &mut after);
                }
                limits(ui, &mut settings);
                ui.add_space(10.0);
                caption(ui, "Reference corpus");
                self.dictionaries.show_reference(ui, state, &mut settings, &mut after);
                ui.add_space(8.0);
            });
        });
        CentralPanel::no_frame().show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                theme::page(ui).show(ui, |ui| {
                    self.moved.show(ui, state, work, &mut settings, &mut after);
                    ui.heading("Text");
                    kind(ui, &mut settings);
                    self.inputs.show(ui, state, &mut settings, &mut after);
                    section(ui, "Dictionaries");
                    self.dictionaries.show(ui, state, work, &mut settings, &mut after);
                    section(ui, "Language packs");
                    self.packs.show(ui, state, &mut settings, &mut after);
                    self.preview.show(ui, state, work, &mut settings, &mut after);
                });
            });
        });
        if settings != *work.settings() {
            actions.push(Action::Configure(Box::new(settings)));
        }
        actions.append(&mut after);
    }
}

fn kind(ui: &mut Ui, settings: &mut Settings) {
    let only = format!("Only {}", settings.from.name());
    let choices = [
        (
            Some(CorpusKind::Parallel),
            "Translations of each other",
            "Parallel text: a translation memory, aligned files or translated documents",
        ),
        (
            Some(CorpusKind::Comparable),
            "Only on the same subject",
            "Comparable text. It works best with a seed dictionary.",
        ),
        (None, &*only, "Its terms are found and shown in use, and you give the translations."),
    ];
    let mut chosen = (!settings.monolingual).then_some(settings.kind);
    ui.horizontal_wrapped(|ui| {
        for (kind, label, hint) in choices {
            ui.radio_value(&mut chosen, kind, label).on_hover_text(hint);
        }
    });
    (settings.monolingual, settings.kind) = (chosen.is_none(), chosen.unwrap_or(settings.kind));
    if settings.method.about().corpus != settings.kind {
        settings.method = Method::default_for(settings.kind);
    }
}

fn method(ui: &mut Ui, settings: &mut Settings) {
    ui.heading("Method");
    widgets::method_form(ui, settings.kind, &mut settings.method);
}

fn limits(ui: &mut Ui, settings: &mut Settings) {
    ui.add_space(10.0);
    caption(ui, "The draft");
    let (old_top, old_seed) = (settings.limits.top as u32, settings.seed as u32);
    let (mut top, mut seed) = (old_top, old_seed);
    let whole =
        |name, help, value, range| Parameter { name, help, value: Value::Whole(value, range) };
    let limits = vec![
        whole(
            "candidates",
            "How many translations are ranked for each headword",
            &mut top,
            1..=1000,
        ),
        whole(
            "fewest-uses",
            "How often a word must occur to be a headword",
            &mut settings.limits.min_count,
            1..=100_000,
        ),
        whole("random-seed", "Seeds whatever a method draws at random", &mut seed, 0..=u32::MAX),
    ];
    ui.push_id("limits", |ui| widgets::parameter_form(ui, limits));
    if top != old_top {
        settings.limits.top = top as usize;
    }
    if seed != old_seed {
        settings.seed = seed.into();
    }
}

fn build(ui: &mut Ui, work: &Workspace, actions: &mut Actions) {
    ui.add_space(8.0);
    let has_text = work.lacking_language().is_none();
    match (&work.failure, work.draft()) {
        _ if work.loading().is_some() => drop(ui.weak("Working. You can go on meanwhile.")),
        _ if work.settings().inputs.is_empty() => drop(ui.weak("Add some text first.")),
        _ if let Some(language) = work.lacking_language() => {
            ui.weak(format!("Add the {} text first.", language.name()));
        }
        (Some(error), None) => widgets::error_card(ui, error),
        (_, None) => drop(ui.weak("Ready to find the headwords and their translations.")),
        _ if work.is_stale() => drop(ui.colored_label(
            theme::palette(ui).warning,
            "⚠ The settings have changed since the last build.",
        )),
        (_, Some(draft)) => drop(ui.weak(format!(
            "The draft has {}. Building again learns from your decisions, and keeps them all.",
            counted(draft.entries.len(), "headword")
        ))),
    }
    ui.vertical_centered_justified(|ui| {
        ui.spacing_mut().button_padding.y = 8.0;
        match work.loading() {
            Some(progress) if ui.button("Stop").clicked() => progress.cancel(),
            None if primary(ui, "Build", has_text).clicked() => actions.push(Action::Build),
            _ => {}
        }
    });
}
