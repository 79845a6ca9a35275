//! The switch for the pretrained encoder, and the question before its download.

use egui::{Checkbox, CollapsingHeader, Ui};

use crate::app::widgets::{PathField, PathKind, Text, primary, progress_bar};
use crate::app::{Action, Actions, State, Task, theme};
use crate::methods::encoder::{Encoder, EncoderModel, RECOMMENDED, check_built_in};
use crate::project::Settings;
use crate::text::Lang;

#[derive(Default)]
pub struct EncoderSwitch {
    other: PathField,
    /// A model that was chosen and is not on this machine.
    wanted: Option<EncoderModel>,
    /// Whether the question about it is still to be scrolled into sight.
    is_new: bool,
    /// Yields the model once it is here and sound.
    fetching: Task<EncoderModel>,
}

impl EncoderSwitch {
    /// Puts a model that has arrived into the settings.
    pub fn receive(&mut self, settings: &Settings, actions: &mut Actions) {
        while let Some(model) = self.fetching.poll() {
            self.wanted = None;
            let mut changed = settings.clone();
            changed.encoder = Some(model);
            actions.push(match changed == *settings {
                true => Action::Reload,
                false => Action::Configure(Box::new(changed)),
            });
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        settings: &mut Settings,
        actions: &mut Actions,
    ) {
        let mut is_on =
            settings.encoder.is_some() || self.wanted.is_some() || self.fetching.is_running();
        let switch = Checkbox::new(&mut is_on, "Consult a pretrained model");
        if ui.add_enabled(check_built_in().is_ok() || settings.encoder.is_some(), switch).changed()
        {
            self.fetching.cancel();
            (settings.encoder, self.wanted) = (None, None);
            if is_on {
                self.choose(EncoderModel::recommended(), state);
            }
        }
        if check_built_in().is_err() {
            ui.weak("This Counterterm was built without the encoder.");
            return;
        }
        let model = self.wanted.clone().or_else(|| settings.encoder.clone());
        describe(ui, model.as_ref().unwrap_or(&EncoderModel::recommended()), settings);
        if let Some(model) = model.filter(|model| model.needs_download(&state.hub)) {
            let card = theme::card(ui, theme::palette(ui).accent);
            let question = card.show(ui, |ui| self.ask(ui, model, state, settings)).response;
            if std::mem::take(&mut self.is_new) {
                question.scroll_to_me(None);
            }
        }
        CollapsingHeader::new("Another model").show_unindented(ui, |ui| {
            ui.weak("A BERT model's folder, or its name on Hugging Face.");
            let name = "Folder or name";
            if self.other.show(ui, state, name, &[PathKind::Folder]).is_chosen() {
                match self.other.path().to_string_lossy().parse() {
                    Ok(model) => self.choose(model, state),
                    Err(error) => actions.push(Action::Notify(crate::Error::into(error))),
                }
            }
        });
    }

    fn choose(&mut self, model: EncoderModel, state: &State) {
        self.fetching.cancel();
        self.wanted = model.needs_download(&state.hub).then(|| model.clone());
        self.is_new = self.wanted.is_some();
        if self.wanted.is_none() {
            let hub = state.hub.clone();
            self.fetching.start(&state.worker, "", move |_, _| {
                Encoder::open(&model, &hub, None).map(|_| model)
            });
        }
    }

    /// The only place in the window that starts a download.
    fn ask(&mut self, ui: &mut Ui, model: EncoderModel, state: &State, settings: &mut Settings) {
        if let Some(progress) = self.fetching.progress() {
            let (stage, fraction) = progress.status();
            let done = fraction.unwrap_or(0.0);
            ui.label(format!("{stage}… {:.0}%", 100.0 * done));
            progress_bar(ui, done, ui.available_width());
            if ui.button("Cancel the download").clicked() {
                self.fetching.cancel();
            }
            return;
        }
        let hub = state.hub.clone();
        Text::new("The model is not on this machine. Download it?").strong().show(ui);
        let (from, to) = (&hub.endpoint, hub.cache.display());
        Text::new(&format!("It comes from {from} and is kept in {to} for all your projects."))
            .weak()
            .show(ui);
        ui.horizontal(|ui| {
            let label = match model == EncoderModel::recommended() {
                true => format!("Download {} MB", RECOMMENDED.megabytes),
                false => "Download".to_owned(),
            };
            if primary(ui, &label, true).clicked() {
                self.fetching.start(&state.worker, "Fetching the model", move |progress, _| {
                    hub.fetch(&model, progress)?;
                    Encoder::open(&model, &hub, None).map(|_| model)
                });
            }
            if ui.button("Do without").clicked() && self.wanted.take().is_none() {
                settings.encoder = None;
            }
        });
    }
}

/// What the model is, and what it means for this project.
fn describe(ui: &mut Ui, model: &EncoderModel, settings: &Settings) {
    let note = |ui: &mut Ui, text: &str| Text::new(text).size(12.0).weak().show(ui);
    note(ui, "It helps with rare words. It runs on this machine, and none of your text goes out.");
    if *model == EncoderModel::recommended() {
        let known: Vec<Lang> = RECOMMENDED.languages.iter().flat_map(|code| code.parse()).collect();
        let knows = |language: &Lang| known.iter().any(|known| known.same_language(*language));
        let (from, to) = (settings.from, settings.to);
        let lacking: Vec<_> =
            [from, to].into_iter().filter(|l| !knows(l)).map(|l| l.name()).collect();
        let coverage = match lacking.is_empty() {
            true => format!("{} and {} among them", from.name(), to.name()),
            false => format!(
                "but not {}; it counts only as far as your text agrees",
                lacking.join(" or ")
            ),
        };
        let mut names: Vec<_> = known.iter().map(|language| language.name()).collect();
        names.sort_unstable();
        let (size, licence, count) = (RECOMMENDED.megabytes, RECOMMENDED.licence, names.len());
        note(
            ui,
            &format!(
                "Multilingual MiniLM: {size} MB, {licence} licence, {count} languages, {coverage}."
            ),
        )
        .on_hover_text(format!("{model}\n\n{}", names.join(", ")));
    } else {
        let text = format!("{model}: its makers state its size, licence and languages.");
        note(ui, &text);
    }
    if settings.encoder.is_some() && !settings.method.takes_encoder() {
        let text =
            format!("⚠ {} stays as published, and does not use it.", settings.method.about().title);
        ui.colored_label(theme::palette(ui).warning, text);
    }
}
