//! Which project, if any, a front end is asked to open.

use std::path::PathBuf;

use super::demo::Demo;

/// What the window shows first.
pub enum Opening {
    Start,
    Project(PathBuf),
    Demo(Demo),
}
