//! The application shell. Each frame it takes in the results of background jobs, draws the bars,
//! the current view and any dialog, and then applies the actions that they returned.

mod bars;
mod pack_bar;
mod typeahead;

use std::path::Path;
use std::time::Instant;

use egui::{CentralPanel, Context, FontId, Key, Modifiers, Ui, ViewportCommand};

use super::dialogs::{self, NewProject, Restore, Shortcuts};
use super::loading::ShellEvent;
use super::preferences::Preferences;
use super::views::{self, CONCORDANCE, CORPUS, REVIEW, START, Tab};
use super::workspace::POLL_INTERVAL;
use super::{Action, Actions, Notice, State, Task, Worker, Workspace, commands, theme, widgets};
use crate::concordance::{Scope, Search};
use crate::formats::Input;
use crate::methods::encoder::Hub;
use crate::project::Opening;
use crate::project::{Log, Project, backup};
use crate::{ErrorKind, Progress, Result};

/// The most warnings and errors that are shown at once.
const BANNERS: usize = 3;

/// The whole window.
pub struct App {
    pub state: State,
    pub(super) context: Context,
    pub(super) dialog: Option<dialogs::Open>,
    tabs: Vec<Tab>,
    /// The name of the view that is shown.
    shown: &'static str,
    opening: Task<(Project, Result<Log>)>,
    /// Warnings and errors that have not been dismissed.
    banners: Vec<Notice>,
    /// The last thing done, and when.
    done: Option<(String, Instant)>,
    /// The last failure to keep up with the project's files, which is told only once.
    upkeep_failure: Option<Notice>,
    typeahead: typeahead::Typeahead,
    pack_bar: pack_bar::PackBar,
}

impl App {
    /// A window that keeps all its files under `home`, and opens no dialog of the system.
    pub fn new(context: &Context, home: &Path) -> Self {
        let preferences = Preferences::load(home);
        theme::install(context);
        context.set_theme(preferences.theme);
        context.set_zoom_factor(preferences.zoom);
        let (home, documents, worker) = (home.to_owned(), home.to_owned(), Worker::new(context));
        Self {
            state: State {
                packs: super::PackManager::new(&home),
                worker,
                preferences,
                work: None,
                home,
                documents,
                has_desktop: false,
                hub: Hub::from_environment(),
            },
            context: context.clone(),
            dialog: None,
            tabs: views::all(),
            shown: START,
            opening: Task::default(),
            banners: Vec::new(),
            done: None,
            upkeep_failure: None,
            typeahead: Default::default(),
            pack_bar: Default::default(),
        }
    }

    /// Lets it use the system's dialogs and the user's folder of documents.
    pub(super) fn on_desktop(mut self) -> Self {
        self.state.has_desktop = true;
        self.state.documents = dirs::document_dir().or_else(dirs::home_dir).unwrap_or_default();
        self
    }

    /// The name of the view that is shown.
    #[cfg(feature = "internals")]
    pub fn shown(&self) -> &'static str {
        self.shown
    }

    /// The warnings and errors that are shown.
    #[cfg(feature = "internals")]
    pub fn banners(&self) -> &[Notice] {
        &self.banners
    }

    pub(super) fn show(&mut self, name: &'static str) {
        self.shown = name;
    }

    pub(super) fn show_concordance(&mut self, search: Option<Search>) {
        let Some(work) = &self.state.work else { return };
        let search = search.unwrap_or_else(|| Search::for_phrase(&work.selected, Scope::Source));
        self.tabs.iter_mut().for_each(|tab| tab.view.search(&search, self.shown));
        self.shown = CONCORDANCE;
    }

    pub(super) fn show_entry(&mut self, pair: &crate::project::Pair) {
        self.tabs.iter_mut().for_each(|tab| tab.view.edit_entry(pair));
        self.shown = views::LEXICON;
    }

    pub(super) fn notify(&mut self, notice: Notice) {
        match notice {
            Notice::Done(text) => self.done = Some((text, Instant::now())),
            banner => {
                self.banners.retain(|other| *other != banner);
                self.banners.push(banner);
                self.banners.drain(..self.banners.len().saturating_sub(BANNERS));
            }
        }
    }

    pub(super) fn open(
        &mut self,
        find: impl FnOnce(&Progress) -> Result<Project> + Send + 'static,
    ) {
        self.banners.clear();
        let store = self.state.packs.store.clone();
        self.opening.start(&self.state.worker, "Opening", |progress, _| {
            let project = Project { store, ..find(progress)? };
            let log = project.log();
            Ok((project, log))
        });
    }

    pub(super) fn replace_work(&mut self, work: Option<Workspace>) {
        self.finish_typing();
        if let Some(mut old) = std::mem::replace(&mut self.state.work, work) {
            old.save().err().into_iter().for_each(|error| self.notify(error.into()));
            old.back_up(backup::When::Changed, &self.state.worker);
            old.unload();
        }
        (self.tabs, self.dialog, self.shown) = (views::all(), None, START);
        let mut title = "Counterterm".to_owned();
        if let Some(work) = &mut self.state.work {
            title = format!("{} – {title}", work.project.name());
            work.load_if_possible(&self.state.worker);
            self.shown = if work.loading().is_some() { REVIEW } else { CORPUS };
            let preferences = self.state.preferences.clone().with_recent(&work.project.folder);
            self.apply(Action::Prefer(preferences));
        }
        self.context.send_viewport_cmd(ViewportCommand::Title(title));
    }

    /// Takes in what has happened off the window's thread since the last frame.
    fn receive(&mut self) {
        while let Some((project, log)) = self.opening.poll() {
            match log {
                Ok(log) => self.replace_work(Some(Workspace::new(project, log))),
                Err(error) if error.kind() == ErrorKind::Damaged => {
                    self.apply(Action::dialog(Restore::new(project)));
                }
                Err(error) => self.notify(error.into()),
            }
        }
        self.receive_packs();
        self.state.worker.take_notices().into_iter().for_each(|notice| self.notify(notice));
        let (Some(work), worker) = (&mut self.state.work, &self.state.worker) else { return };
        let events = work.receive(worker);
        // A setting that is being dragged is saved when it is let go.
        let saved =
            if self.context.input(|input| input.pointer.any_down()) { Ok(()) } else { work.save() };
        let failure = saved.and_then(|()| work.poll_files(worker)).err().map(Notice::from);
        if let Some(new) = failure.filter(|new| self.upkeep_failure.as_ref() != Some(new)) {
            self.upkeep_failure = Some(new.clone());
            self.notify(new);
        }
        for event in events {
            match event {
                ShellEvent::Notify(notice) => self.notify(notice),
                ShellEvent::Imported(summary, notes) => {
                    self.apply(Action::dialog(dialogs::ImportReport { summary, notes }));
                }
                ShellEvent::Drafted(asked_for) => {
                    if asked_for && self.shown == CORPUS {
                        self.shown = REVIEW;
                    }
                    self.check_fonts();
                }
            }
        }
        self.context.request_repaint_after(POLL_INTERVAL);
    }

    /// Says which font to install where a language's letters would be drawn as boxes.
    fn check_fonts(&mut self) {
        let Some((work, draft)) = self.state.work.as_ref().and_then(|w| Some((w, w.draft()?)))
        else {
            return;
        };
        let sample = draft.entries.iter().take(30);
        let sources: String = sample.clone().map(|entry| entry.headword.as_str()).collect();
        let targets = sample.filter_map(|e| Some(e.candidates.first()?.target.as_str())).collect();
        for (language, text) in [(work.settings().from, sources), (work.settings().to, targets)] {
            let font = FontId::proportional(theme::BODY);
            let lacks =
                |&c: &char| c.is_alphabetic() && !self.context.fonts_mut(|f| f.has_glyph(&font, c));
            if text.chars().filter(lacks).count() * 10 > text.chars().count() {
                self.notify(Notice::Warning(format!(
                    "No font on this computer has the letters of {}, so they are drawn as boxes. \
                     Install one, such as Noto Sans for that script, and start Counterterm again.",
                    language.name()
                )));
            }
        }
    }

    fn take_dropped_files(&mut self, ui: &Ui, actions: &mut Actions) {
        let paths: Vec<_> =
            ui.input(|input| input.raw.dropped_files.iter().map(|f| f.path().to_owned()).collect());
        let inputs = || paths.iter().map(Input::new).collect();
        let shown = self.tabs.iter_mut().find(|tab| tab.name == self.shown);
        let is_text = !paths.is_empty() && !paths.iter().any(|path| Project::is_at(path));
        let is_taken = is_text && shown.is_some_and(|tab| tab.view.take_files(&self.state, &paths));
        actions.extend(match paths.iter().find(|path| Project::is_at(path)) {
            Some(project) => Some(Action::Open(Opening::Project(project.clone()))),
            None if paths.is_empty() || is_taken => None,
            None if self.state.work.is_some() => Some(Action::AddInputs(inputs())),
            None => Some(Action::dialog(NewProject::new(&self.state, inputs()))),
        });
    }

    fn offered(&self) -> Vec<&'static str> {
        self.tabs
            .iter()
            .filter(|tab| tab.view.is_offered(&self.state))
            .map(|tab| tab.name)
            .collect()
    }

    fn shortcuts(&self) -> Action {
        let keys = self.tabs.iter().map(|tab| (tab.name, tab.view.keys()));
        Action::dialog(Shortcuts(keys.filter(|(_, keys)| !keys.is_empty()).collect()))
    }

    fn listen(&mut self, ui: &Ui, actions: &mut Actions) {
        commands::listen(ui, &self.state, actions);
        for (name, key) in self.offered().into_iter().zip(widgets::DIGITS) {
            if ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, key)) {
                actions.push(Action::Show(name));
            }
        }
        if widgets::pressed(ui, Key::Questionmark) || widgets::pressed(ui, Key::F1) {
            actions.push(self.shortcuts());
        }
        if !self.banners.is_empty() && widgets::pressed(ui, Key::Escape) {
            self.banners.clear();
        }
    }

    /// Draws one frame, and does what it asked for.
    pub fn frame(&mut self, ui: &mut Ui) {
        self.receive();
        let (mut actions, offered) = (Actions::new(), self.offered());
        if !offered.contains(&self.shown) {
            self.shown = offered[0];
        }
        self.tabs.iter_mut().for_each(|tab| tab.view.receive(&self.state, &mut actions));
        widgets::hold_keys(ui, self.dialog.is_some());
        if self.dialog.is_none() {
            self.listen(ui, &mut actions);
            self.take_dropped_files(ui, &mut actions);
        }
        self.top_bar(ui, &offered, &mut actions);
        self.status_bar(ui);
        self.banner_bar(ui);
        if self.shown == REVIEW {
            self.pack_bar.show(ui, &self.state, &mut actions);
        }
        CentralPanel::no_frame().show(ui, |ui| {
            ui.painter().rect_filled(ui.max_rect(), 0, theme::palette(ui).surface);
            if let Some(tab) = self.tabs.iter_mut().find(|tab| tab.name == self.shown) {
                ui.push_id(tab.name, |ui| tab.view.show(ui, &self.state, &mut actions));
            }
        });
        self.dialog.take_if(|dialog| !dialog.show(ui, &self.state, &mut actions));

        let zoom = self.context.zoom_factor();
        if zoom != self.state.preferences.zoom {
            actions
                .insert(0, Action::Prefer(Preferences { zoom, ..self.state.preferences.clone() }));
        }
        if !actions.is_empty() {
            self.context.request_repaint();
        }
        actions.into_iter().for_each(|action| self.apply(action));
        if !self.context.text_edit_focused() || !self.context.input(|input| input.focused) {
            self.finish_typing();
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.frame(ui);
    }

    fn raw_input_hook(&mut self, context: &Context, input: &mut egui::RawInput) {
        self.typeahead.pace(context, &mut input.events);
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.finish_typing();
        self.state.worker.jobs().iter().for_each(|job| job.progress.cancel());
        let Some(work) = &mut self.state.work else { return };
        if let Err(error) =
            work.save().and(backup::keep(&work.project.folder, backup::When::Changed))
        {
            eprintln!("{error}");
        }
    }
}
