//! What the window remembers from one start to the next.

use std::io::Write;
use std::path::{Path, PathBuf};

use egui::ThemePreference;
use serde::{Deserialize, Serialize};

use crate::formats::atomic_write;
use crate::project::default_author;
use crate::{Error, Result};

const FILE: &str = "preferences.ron";
const RECENT: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// The name under which decisions are recorded.
    pub author: String,
    pub theme: ThemePreference,
    pub zoom: f32,
    /// The name of the format of the last export.
    pub format: String,
    /// Project folders, the last opened first.
    pub recent: Vec<PathBuf>,
    /// The folder in which the last new project was made.
    pub projects_folder: Option<PathBuf>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            author: default_author(),
            theme: ThemePreference::System,
            zoom: 1.0,
            format: String::new(),
            recent: Vec::new(),
            projects_folder: None,
        }
    }
}

impl Preferences {
    /// Missing or damaged preferences give the defaults.
    pub(super) fn load(home: &Path) -> Self {
        let text = std::fs::read_to_string(home.join(FILE)).unwrap_or_default();
        let read: Self = ron::from_str(&text).unwrap_or_default();
        Self { zoom: if (0.5..=3.0).contains(&read.zoom) { read.zoom } else { 1.0 }, ..read }
    }

    pub(super) fn save(&self, home: &Path) -> Result<()> {
        let text = ron::ser::to_string_pretty(self, Default::default()).map_err(Error::new)?;
        std::fs::create_dir_all(home).map_err(|error| Error::io(home, error))?;
        atomic_write(&home.join(FILE), |out| Ok(out.write_all(text.as_bytes())?))
    }

    pub(super) fn with_recent(mut self, folder: &Path) -> Self {
        self.recent.retain(|other| other != folder);
        self.recent.insert(0, folder.to_owned());
        self.recent.truncate(RECENT);
        self
    }
}
