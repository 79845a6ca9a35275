//! `counterterm restore` replaces a project's log with a backup of it.

use std::path::PathBuf;

use clap::Args;

use crate::Result;
use crate::project::{Project, restore};

/// Mends a damaged decision log from its newest backup, and keeps the damaged file
#[derive(Args)]
#[command(after_help = "Example:
  counterterm restore manual")]
pub struct Restore {
    /// The project folder
    project: PathBuf,
}

impl Restore {
    pub fn run(self) -> Result<()> {
        restore(&Project::open(&self.project)?).map(super::terminal::say)
    }
}
