//! Creating, opening and saving a project folder.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::{Log, Settings, backup, paths};
use crate::formats::{self, atomic_write};
use crate::packs::Store;
use crate::{Error, ErrorKind, Result};

pub(super) const SETTINGS_FILE: &str = "project.ron";
pub(super) const LOG_FILE: &str = "decisions.sqlite";

/// A project folder and its settings. It holds no file open, so a worker can take a clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Project {
    pub folder: PathBuf,
    pub settings: Settings,
    /// Where its language packs come from.
    pub store: Store,
}

impl Project {
    /// Makes a project in `folder`, which must not hold one yet.
    pub fn create(folder: &Path, settings: Settings) -> Result<Self> {
        let mut project =
            Self { folder: paths::absolute(folder)?, settings, store: Store::from_environment() };
        project.settings.check()?;
        if Self::is_at(folder) {
            return Err((Error::new("there is a project here already").in_file(folder))
                .with_remedy("Open it, or choose another folder."));
        }
        formats::create_folder(folder)?;
        project.save()?;
        project.log()?;
        Ok(project)
    }

    /// Whether `path` is a project folder, or the settings or the log in one.
    pub fn is_at(path: &Path) -> bool {
        Self::folder_of(path).join(SETTINGS_FILE).is_file()
    }

    fn folder_of(path: &Path) -> &Path {
        let inside = path.ends_with(SETTINGS_FILE) || path.ends_with(LOG_FILE);
        path.parent().filter(|_| inside).unwrap_or(path)
    }

    /// Reads the settings of the project at `path`.
    pub fn open(path: &Path) -> Result<Self> {
        let folder = Self::folder_of(&paths::absolute(path)?).to_owned();
        if !Self::is_at(&folder) {
            let error = Error::new("there is no project here").of_kind(ErrorKind::NotFound);
            let remedy = format!("Give the folder that holds {SETTINGS_FILE}, or make a new one.");
            return Err(error.in_file(path).with_remedy(remedy));
        }
        let file = folder.join(SETTINGS_FILE);
        let text = formats::read_lines(&file)?.join("\n");
        let settings = Settings::parse(&text, &folder).map_err(|error| error.in_file(&file))?;
        Ok(Self { folder, settings, store: Store::from_environment() })
    }

    /// Writes the settings. Paths in them count from the working directory, and become absolute.
    pub fn save(&mut self) -> Result<()> {
        self.settings.check()?;
        for path in self.settings.paths_mut() {
            *path = paths::absolute(path)?;
        }
        let text = self.settings.print(&self.folder)?;
        atomic_write(&self.folder.join(SETTINGS_FILE), |out| Ok(out.write_all(text.as_bytes())?))
    }

    /// Refuses to let `path` be written if it is one of the project's own files or inputs.
    pub fn refuse_to_overwrite(&self, path: &Path) -> Result<()> {
        formats::refuse_to_overwrite(
            path,
            [SETTINGS_FILE, LOG_FILE].map(|name| self.folder.join(name)),
        )?;
        formats::refuse_to_overwrite(path, self.settings.clone().paths_mut())
    }

    /// The name of its folder.
    pub fn name(&self) -> String {
        self.folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Reads the decisions, turned to the project's direction.
    pub fn log(&self) -> Result<Log> {
        let file = self.folder.join(LOG_FILE);
        let is_blank = !file.metadata().is_ok_and(|metadata| metadata.len() > 0);
        let opened = if is_blank && backup::exist(&self.folder) {
            Err(Error::new("the decisions are gone").of_kind(ErrorKind::Damaged).in_file(&file))
        } else {
            Log::open(&file, self.settings.from, self.settings.to)
        };
        opened.map_err(|error| backup::with_restore_remedy(&self.folder, error))
    }
}
