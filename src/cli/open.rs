//! `counterterm open`, and `counterterm` alone, open the window.

use std::path::PathBuf;

use clap::Args;

use crate::Result;
use crate::project::{Opening, Project};

/// Opens a project in the window
#[derive(Args)]
#[command(after_help = "Example:
  counterterm open manual")]
pub struct Open {
    /// The project folder
    project: PathBuf,
}

impl Open {
    pub fn run(self, window: Window) -> Result<()> {
        window(Opening::Project(Project::open(&self.project)?.folder))
    }
}

/// Runs the window until it is closed. It is handed in, as it belongs to a later layer.
pub type Window = fn(Opening) -> Result<()>;

/// The [`Window`] of a build without one.
#[cfg(not(feature = "gui"))]
pub fn no_window(_: Opening) -> Result<()> {
    Err(crate::Error::new("this build has no window")
        .with_remedy("Install it with the gui feature, or see counterterm --help."))
}
