//! Asks where a file is to go, and writes it on the worker.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::Ui;

use super::{Dialog, buttons, focus_first};
use crate::Result;
use crate::app::widgets::{PathField, PathKind, cursor_to_end};
use crate::app::{Actions, Notice, State, theme};

type Write = dyn Fn(&Path) -> Result<()> + Send + Sync;

pub struct Save {
    title: &'static str,
    advice: &'static str,
    destination: Destination,
    write: Arc<Write>,
}

impl Save {
    /// `name` is the file name that it proposes.
    pub fn new(
        title: &'static str,
        advice: &'static str,
        state: &State,
        name: &str,
        write: impl Fn(&Path) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self { title, advice, destination: Destination::new(state, name), write: Arc::new(write) }
    }
}

impl Dialog for Save {
    fn title(&self) -> &str {
        self.title
    }

    fn show(&mut self, ui: &mut Ui, state: &State, _: &mut Actions) {
        let Some(path) = self.destination.ask(ui, state, self.advice, "Save") else { return };
        let write = self.write.clone();
        state.worker.run("Saving", move |_| {
            write(&path).map(|()| Notice::Done(format!("Saved as {}.", path.display())))
        });
        ui.close();
    }
}

/// A file that is to be written.
pub(super) struct Destination {
    field: PathField,
    /// The proposed name.
    name: PathBuf,
    /// The existing file that the user has been warned of.
    warned_of: Option<PathBuf>,
}

impl Destination {
    pub fn new(state: &State, name: &str) -> Self {
        let field = PathField::new(state.output_folder().join(name));
        Self { field, name: name.into(), warned_of: None }
    }

    /// The typed path. The proposed name makes up for a missing name or extension.
    pub fn path(&self) -> PathBuf {
        match self.field.path() {
            folder if folder.is_dir() => folder.join(&self.name),
            path if path.extension().is_some() => path,
            path => path.with_extension(self.name.extension().unwrap_or_default()),
        }
    }

    pub fn set_extension(&mut self, extension: &str) {
        self.field = PathField::new(self.path().with_extension(extension));
        self.name.set_extension(extension);
    }

    /// Draws the field, `advice` and the buttons. Returns the path once the user has settled on
    /// it, and has agreed to replace a file that is there.
    pub fn ask(&mut self, ui: &mut Ui, state: &State, advice: &str, verb: &str) -> Option<PathBuf> {
        let shown = self.field.show(ui, state, "The file to write", &[PathKind::Save]);
        if focus_first(ui, &shown.field) {
            cursor_to_end(ui, &shown.field, &self.field.text);
        }
        let path = self.path();
        let is_warned = self.warned_of.as_ref() == Some(&path);
        if is_warned {
            ui.colored_label(
                theme::palette(ui).warning,
                "⚠ There is a file of this name. Replace it?",
            );
        } else {
            ui.weak(advice);
        }
        let button = buttons(ui, if is_warned { "Replace" } else { verb }, !self.field.is_empty());
        if !(button.clicked() || shown.is_chosen()) {
            return None;
        }
        // The system's dialog has asked about replacing the file that it chose.
        if path.exists() && !is_warned && !shown.picked.contains(&path) {
            self.warned_of = Some(path);
            shown.field.request_focus();
            return None;
        }
        Some(path)
    }
}
