//! A field for a path, with the system's file dialog beside it.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use egui::{Response, Ui};

use super::{field, submitted};
use crate::app::{State, Task};
use crate::formats::Input;
use crate::{Error, Result};

/// What a dialog chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PathKind {
    File,
    Files,
    Folder,
    /// A file to write.
    Save,
}

/// The typed text, and the dialog that may be open.
#[derive(Default)]
pub struct PathField {
    pub text: String,
    /// `None` where no dialog could be opened.
    dialog: Task<Option<Vec<PathBuf>>>,
    has_no_dialog: bool,
}

/// What happened to a [`PathField`] in one frame.
pub struct PathResponse {
    pub field: Response,
    /// Whether Enter was pressed on a path.
    pub entered: bool,
    /// What a dialog has just chosen. The first is now the field's text.
    pub picked: Vec<PathBuf>,
}

impl PathResponse {
    /// Whether the user has settled on a path, by either way.
    pub fn is_chosen(&self) -> bool {
        self.entered || !self.picked.is_empty()
    }
}

impl PathField {
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { text: path.into().display().to_string(), ..Self::default() }
    }

    /// The typed path, without the quotes that a file manager copies, and with `~` resolved.
    pub fn path(&self) -> PathBuf {
        let text = self.text.trim().trim_matches('"');
        let in_home = text.strip_prefix("~/").and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        in_home.unwrap_or_else(|| text.into())
    }

    /// The path as an input, which may be typed as `LANG=PATH`.
    pub fn input(&self) -> Result<Input> {
        self.path().to_string_lossy().parse()
    }

    /// Like [`Self::input`], but there must be such a file or folder.
    pub fn existing(&self) -> Result<Input> {
        let input = self.input()?;
        input.path.metadata().map_err(|error| Error::io(&input.path, error))?;
        Ok(input)
    }

    pub fn is_empty(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// Draws the field across the width, with a button for each kind of file dialog.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        name: &str,
        dialogs: &[PathKind],
    ) -> PathResponse {
        const BUTTON: f32 = 78.0;
        let mut picked = Vec::new();
        while let Some(answer) = self.dialog.poll() {
            self.has_no_dialog = answer.is_none();
            picked = answer.unwrap_or_default();
            picked.first().into_iter().for_each(|path| self.text = path.display().to_string());
        }
        let row = ui.horizontal(|ui| {
            let buttons = dialogs.len() as f32 * (BUTTON + ui.spacing().item_spacing.x);
            let response = field(ui, &mut self.text, name, ui.available_width() - buttons);
            for &kind in dialogs {
                let label = match kind {
                    _ if dialogs.len() == 1 => "Browse…",
                    PathKind::Folder => "Folder…",
                    PathKind::Files => "Files…",
                    PathKind::File | PathKind::Save => "File…",
                };
                if ui.add_sized([BUTTON, 24.0], egui::Button::new(label)).clicked()
                    && !self.dialog.is_running()
                {
                    self.browse(state, name, kind);
                }
            }
            response
        });
        if self.has_no_dialog {
            ui.weak("This desktop offers no file dialog. Type or paste the path, and press Enter.");
        }
        let entered = submitted(ui, &row.inner) && !self.is_empty();
        PathResponse { field: row.inner, entered, picked }
    }

    fn browse(&mut self, state: &State, title: &str, kind: PathKind) {
        let (title, path, has_desktop) = (title.to_owned(), self.path(), state.has_desktop);
        self.dialog.start(&state.worker, "", move |_, _| {
            if !has_desktop {
                return Ok(None);
            }
            let mut dialog = rfd::FileDialog::new().set_title(title);
            if let Some(folder) = path.ancestors().find(|folder| folder.is_dir()) {
                dialog = dialog.set_directory(folder);
            }
            let opened = Instant::now();
            let picked = match kind {
                PathKind::File => Vec::from_iter(dialog.pick_file()),
                PathKind::Files => dialog.pick_files().unwrap_or_default(),
                PathKind::Folder => Vec::from_iter(dialog.pick_folder()),
                PathKind::Save => {
                    let name = path.file_name().unwrap_or_default().to_string_lossy();
                    Vec::from_iter(dialog.set_file_name(name).save_file())
                }
            };
            // A missing dialog answers as Cancel does, but sooner than a person could.
            Ok((!picked.is_empty() || opened.elapsed() > Duration::from_millis(400))
                .then_some(picked))
        });
    }
}
