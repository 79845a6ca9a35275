//! The state that every view reads: the worker, the preferences and the open project. A view
//! borrows it for a frame and cannot change it.

use std::path::{Path, PathBuf};

use super::preferences::Preferences;
use super::{PackManager, Worker, Workspace};
use crate::Error;
use crate::project::Project;

/// Something to tell the user, in whole sentences.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// Shown in the status bar for a while.
    Done(String),
    /// Shown until it is dismissed, like an error.
    Warning(String),
    Error(String),
}

impl From<Error> for Notice {
    fn from(error: Error) -> Self {
        Self::Error(super::widgets::sentence(&error))
    }
}

pub struct State {
    pub worker: Worker,
    pub preferences: Preferences,
    /// The open project.
    pub work: Option<Workspace>,
    /// Where the preferences and the demos' working copies are kept.
    pub home: PathBuf,
    /// Where new projects go unless the user chooses otherwise.
    pub documents: PathBuf,
    /// Whether the system's file dialogs may be opened.
    pub has_desktop: bool,
    /// Where an encoder is downloaded from, and kept.
    pub hub: crate::methods::encoder::Hub,
    pub packs: PackManager,
}

impl State {
    /// Whether a project is the working copy of a demo.
    pub fn is_demo(&self, project: &Project) -> bool {
        project.folder.starts_with(self.home.join("demo"))
    }

    /// Where a file is proposed to be written: beside the project, unless that is a demo's working
    /// copy, whose folder few would find again.
    pub fn output_folder(&self) -> &Path {
        let project = self.work.as_ref().map(|work| &work.project);
        project
            .filter(|project| !self.is_demo(project))
            .map_or(&self.documents, |project| &project.folder)
    }
}
