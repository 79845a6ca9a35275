//! Making, opening and mending a project, and naming its user.

use egui::Ui;

use super::{Dialog, buttons, focus_first};
use crate::Error;
use crate::app::preferences::Preferences;
use crate::app::widgets::{
    PackOffer, PackStatuses, PathField, PathKind, Text, caption, counted, error_card, field,
    language_field, number, submitted,
};
use crate::app::{Action, Actions, Memo, State, theme};
use crate::formats::{Input, inspect};
use crate::project::Opening;
use crate::project::backup::{self, Backup};
use crate::project::{Project, Settings};
use crate::text::{Lang, tidy};

pub struct NewProject {
    name: String,
    languages: [String; 2],
    packs: PackStatuses,
    place: PathField,
    /// The files that were dropped on the window.
    dropped: Vec<Input>,
    detected: Memo<(), (Vec<Input>, Vec<Lang>)>,
    has_suggested: bool,
    error: Option<Error>,
}

impl NewProject {
    pub fn new(state: &State, dropped: Vec<Input>) -> Self {
        let last_folder = state.preferences.projects_folder.as_ref().filter(|it| it.is_dir());
        let file = dropped.first().and_then(|input| input.path.file_name()?.to_str());
        Self {
            name: file
                .and_then(|file| file.split('.').next())
                .map(|stem| format!("{stem} lexicon"))
                .unwrap_or_default(),
            languages: Default::default(),
            packs: PackStatuses::default(),
            place: PathField::new(last_folder.unwrap_or(&state.documents)),
            dropped,
            detected: Memo::default(),
            has_suggested: false,
            error: None,
        }
    }
}

/// The inputs with their languages set, and all the languages that they have, in order.
fn detect(mut inputs: Vec<Input>) -> crate::Result<(Vec<Input>, Vec<Lang>)> {
    let mut languages = Vec::new();
    for input in &mut inputs {
        let found = inspect(input)?;
        input.language = found.languages().first().copied().filter(|_| found.single);
        languages.extend(found.languages());
    }
    let mut seen = foldhash::HashSet::default();
    languages.retain(|&language| seen.insert(language));
    Ok((inputs, languages))
}

impl Dialog for NewProject {
    fn title(&self) -> &str {
        "New project"
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let detected = self.detected.get(&state.worker, (), || {
            let inputs = self.dropped.clone();
            move |_: &_| detect(inputs)
        });
        if let Some(Ok((_, found))) =
            detected.filter(|_| !std::mem::replace(&mut self.has_suggested, true))
        {
            let empty = self.languages.iter_mut().zip(found).filter(|(text, _)| text.is_empty());
            empty.for_each(|(text, language)| *text = language.to_string());
        }
        caption(ui, "Name");
        let name = field(ui, &mut self.name, "Name of the project", ui.available_width());
        focus_first(ui, &name);
        caption(ui, "Languages");
        let (from_field, from) = language_field(ui, &mut self.languages[0], "Of the headwords");
        let (to_field, to) = language_field(ui, &mut self.languages[1], "Of the translations");
        let languages: Vec<Lang> = from.into_iter().chain(to).collect();
        // A scope of its own keeps the fields after it their ids when the offer comes and goes.
        ui.scope(|ui| {
            if let Some(offer) = PackOffer::new(state, self.packs.get(state, &languages)) {
                theme::card(ui, theme::palette(ui).accent).show(ui, |ui| {
                    ui.set_width(ui.available_width());
                    offer.show(ui, state, actions);
                });
            }
        });
        caption(ui, "Keep it in");
        let place = self.place.show(ui, state, "The folder to keep it in", &[PathKind::Folder]);
        let mut inputs = Vec::new();
        match detected {
            Some(Ok((found, _))) => inputs.clone_from(found),
            Some(Err(error)) => error_card(ui, error),
            None => {}
        }
        if !inputs.is_empty() {
            ui.weak(format!("It starts with {}.", counted(inputs.len(), "dropped file")));
        }
        self.error.iter().for_each(|error| error_card(ui, error));
        for (done, next) in [(&name, &from_field), (&from_field, &to_field)] {
            if submitted(ui, done) {
                next.request_focus();
            }
        }
        let is_ready =
            from.is_some() && to.is_some() && !self.name.trim().is_empty() && detected.is_some();
        let asked =
            buttons(ui, "Create", is_ready).clicked() || submitted(ui, &to_field) || place.entered;
        if let (true, Some(from), Some(to)) = (asked && is_ready, from, to) {
            let mut settings = Settings::new(from, to);
            settings.inputs = inputs;
            match Project::create(&self.place.path().join(self.name.trim()), settings) {
                Ok(project) => {
                    let projects_folder = project.folder.parent().map(Into::into);
                    actions.push(Action::Prefer(Preferences {
                        projects_folder,
                        ..state.preferences.clone()
                    }));
                    actions.push(Action::Open(Opening::Project(project.folder)));
                    ui.close();
                }
                Err(error) => self.error = Some(error),
            }
        }
    }
}

#[derive(Default)]
pub struct OpenProject {
    path: PathField,
    error: Option<Error>,
}

impl Dialog for OpenProject {
    fn title(&self) -> &str {
        "Open a project"
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let path = self.path.show(ui, state, "The project's folder", &[PathKind::Folder]);
        focus_first(ui, &path.field);
        self.error.iter().for_each(|error| error_card(ui, error));
        if buttons(ui, "Open", !self.path.is_empty()).clicked() || path.is_chosen() {
            match Project::open(&self.path.path()) {
                Ok(project) => {
                    actions.push(Action::Open(Opening::Project(project.folder)));
                    ui.close();
                }
                Err(error) => {
                    self.error = Some(error);
                    path.field.request_focus();
                }
            }
        }
    }
}

pub struct Restore {
    project: Project,
    backup: Memo<(), Option<Backup>>,
}

impl Restore {
    pub fn new(project: Project) -> Self {
        Self { project, backup: Memo::default() }
    }
}

impl Dialog for Restore {
    fn title(&self) -> &str {
        "The decisions are damaged"
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        let folder = self.project.folder.clone();
        let found = self.backup.get(&state.worker, (), || move |_: &_| Ok(backup::newest(&folder)));
        let offer = match found {
            Some(Ok(Some(Backup { made, entries, .. }))) => format!(
                "The newest sound backup is of {made} (entries: {}). Restoring also rescues whatever later ones can still be read.",
                number(entries)
            ),
            Some(_) => {
                "There is no sound backup. Restoring rescues whatever can still be read.".to_owned()
            }
            None => "Looking for a backup…".to_owned(),
        };
        Text::new(&format!(
            "The decisions of {} cannot be read. {offer} The damaged file is kept.",
            self.project.name()
        ))
        .show(ui);
        let restore = buttons(ui, "Restore", true);
        focus_first(ui, &restore);
        if restore.clicked() {
            actions.push(Action::Restore(self.project.clone().into()));
            ui.close();
        }
    }
}

pub struct Author(String);

impl Author {
    pub fn new(state: &State) -> Self {
        Self(state.preferences.author.clone())
    }
}

impl Dialog for Author {
    fn title(&self) -> &str {
        "Your name"
    }

    fn show(&mut self, ui: &mut Ui, state: &State, actions: &mut Actions) {
        ui.weak("Your decisions are recorded under it, and colleagues see it when they merge your work.");
        let name = field(ui, &mut self.0, "Name", ui.available_width());
        focus_first(ui, &name);
        let author = tidy(&self.0).into_owned();
        if (buttons(ui, "Use it", !author.is_empty()).clicked() || submitted(ui, &name))
            && !author.is_empty()
        {
            actions.push(Action::Prefer(Preferences { author, ..state.preferences.clone() }));
            ui.close();
        }
    }
}
