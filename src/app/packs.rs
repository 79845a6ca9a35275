//! Installs and removes language packs for the window, and rebuilds the open project afterwards.
//!
//! The job belongs to the window and not to a view, so it goes on when the dialog that started it
//! closes or another project is opened.

use std::path::Path;

use super::{Action, App, Notice, Task};
use crate::packs::{Origin, Store};
use crate::text::Lang;
use crate::{Progress, Result};

/// What a view can ask for.
pub enum PackChange {
    Install(Vec<Lang>, Origin),
    Remove(Lang),
}

pub struct PackManager {
    pub store: Store,
    /// Grows whenever the store has changed. Make it part of the key of what is read from there.
    pub generation: u64,
    /// Sends each language whose pack has changed.
    job: Task<Vec<Lang>>,
    /// The languages whose packs the running job has changed so far.
    changed: Vec<Lang>,
}

impl PackManager {
    pub(super) fn new(home: &Path) -> Self {
        Self {
            store: Store::in_home(home),
            generation: 0,
            job: Task::default(),
            changed: Vec::new(),
        }
    }

    /// The progress of the change that is under way.
    pub fn progress(&self) -> Option<&Progress> {
        self.job.progress()
    }
}

fn carry_out(
    change: PackChange,
    store: &Store,
    progress: &Progress,
    report: &dyn Fn(Vec<Lang>),
) -> Result<Vec<Lang>> {
    match change {
        PackChange::Remove(language) => store.remove(language, progress).map(|_| vec![language]),
        PackChange::Install(languages, origin) => {
            for language in languages {
                store.install(store.catalogue()?.require(language)?, &origin, progress)?;
                // If a later one fails or is cancelled, this one is installed all the same.
                report(vec![language]);
            }
            Ok(Vec::new())
        }
    }
}

impl App {
    pub(super) fn change_packs(&mut self, change: PackChange) {
        let packs = &mut self.state.packs;
        if packs.job.is_running() {
            return;
        }
        let store = packs.store.clone();
        packs.job.start(&self.state.worker, "Language packs", move |progress, send| {
            carry_out(change, &store, progress, send)
        });
    }

    /// Takes in what the job has changed, and once it is over rebuilds a project that this affects.
    pub(super) fn receive_packs(&mut self) {
        let packs = &mut self.state.packs;
        while let Some(languages) = packs.job.poll() {
            packs.changed.extend(languages);
        }
        if packs.job.is_running() || packs.changed.is_empty() {
            return;
        }
        packs.generation += 1;
        let changed = std::mem::take(&mut packs.changed);
        let names: Vec<String> = changed.iter().map(Lang::name).collect();
        self.notify(Notice::Done(format!("Updated the language packs: {}.", names.join(", "))));
        let is_affected = self.state.work.as_ref().is_some_and(|work| {
            let is_changed = |used: &Lang| changed.iter().any(|other| other.same_language(*used));
            (work.draft().is_some() || work.loading().is_some())
                && work.project.pack_languages().iter().any(is_changed)
        });
        if is_affected {
            self.apply(Action::Reload);
        }
    }
}
