//! The window. A view draws from [`State`] and returns [`Action`]s, which one place applies;
//! whatever takes time runs on the [`Worker`]. Nothing outside this folder knows egui.

mod actions;
mod commands;
mod curation;
mod cursor;
mod dialogs;
mod headwords;
mod launch;
mod loading;
mod packs;
mod pairs;
mod preferences;
mod shell;
mod state;
pub mod theme;
mod typing;
mod views;
pub mod widgets;
mod worker;
mod workspace;

pub use crate::project::Choice as SelectedPair;
pub use actions::{Action, Actions};
pub use cursor::Move;
pub use headwords::{Filter, Headwords, Status};
pub use launch::run;
pub use loading::Trained;
pub use packs::{PackChange, PackManager};
pub use shell::App;
pub use state::{Notice, State};
pub use typing::Typing;
pub use worker::{Memo, Task, Worker};
pub use workspace::Workspace;
