//! The open project: its settings, its log with undo, and what has been built from them.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::loading::JobOutput;
use super::{Filter, Headwords, Task, Trained, Typing, Worker};
use crate::corpus::Corpus;
use crate::evaluation::Gold;
use crate::formats::Report;
use crate::methods::Draft;
use crate::project::{Change, Key, Kind, Log, Project, Settings, Step, backup};
use crate::{Error, Result};

/// How often the window looks for what other processes have written.
pub(super) const POLL_INTERVAL: Duration = Duration::from_secs(1);

pub struct Workspace {
    /// With the settings as the user has them now, which may be ahead of the last build.
    pub project: Project,
    pub log: Log,
    /// The draft with its index. It arrives before the corpus.
    pub headwords: Option<Headwords>,
    /// The corpus of the draft, and the method trained on it.
    pub trained: Option<Trained>,
    pub report: Option<Report>,
    pub gold: Option<Arc<Gold>>,
    /// Grows whenever the draft, the corpus or the gold dictionary is replaced. Make it part of
    /// the key of whatever is computed from them.
    pub generation: u64,
    /// Whether the last loading had to build, and did not find the draft in the cache.
    pub(super) is_building: bool,
    /// Why the last build failed.
    pub failure: Option<Error>,
    /// The named files that are not where they were.
    pub missing: Vec<PathBuf>,
    pub filter: Filter,
    /// The headword under the cursor, or an empty text.
    pub selected: String,
    /// The translation under the cursor, once the user has moved to one.
    pub(super) target: Option<String>,
    pub(super) typing: Option<Typing>,
    pub(super) undo: Vec<Step>,
    pub(super) redo: Vec<Step>,
    /// The settings of the draft.
    pub(super) built_with: Option<Settings>,
    pub(super) loading: Task<JobOutput>,
    pub(super) reading_gold: Task<JobOutput>,
    pub(super) looking_up: Task<JobOutput>,
    /// Short jobs that do not replace one another.
    pub(super) side_jobs: Vec<Task<JobOutput>>,
    /// Whether the settings in memory are ahead of those on disk.
    unsaved: bool,
    on_disk: Option<Settings>,
    last_poll: Instant,
    last_backup: Instant,
}

impl Workspace {
    pub(super) fn new(project: Project, log: Log) -> Self {
        Self {
            missing: project.settings.missing(),
            on_disk: Some(project.settings.clone()),
            project,
            log,
            headwords: None,
            trained: None,
            report: None,
            gold: None,
            generation: 0,
            is_building: false,
            failure: None,
            filter: Filter::default(),
            selected: String::new(),
            target: None,
            typing: None,
            undo: Vec::new(),
            redo: Vec::new(),
            built_with: None,
            loading: Task::default(),
            reading_gold: Task::default(),
            looking_up: Task::default(),
            side_jobs: Vec::new(),
            unsaved: false,
            last_poll: Instant::now(),
            last_backup: Instant::now(),
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.project.settings
    }

    pub fn draft(&self) -> Option<&Arc<Draft>> {
        self.headwords.as_ref().map(Headwords::draft)
    }

    pub fn corpus(&self) -> Option<&Corpus> {
        self.trained.as_ref().map(Trained::corpus)
    }

    /// Whether the settings have changed since the draft was built.
    pub fn is_stale(&self) -> bool {
        let corrections = &self.settings().corrections;
        self.is_stale_beyond_corrections()
            || self.built_with.as_ref().is_some_and(|then| then.corrections != *corrections)
    }

    /// Whether more has changed than the corrections of aligned sentences.
    pub fn is_stale_beyond_corrections(&self) -> bool {
        self.built_with.clone().is_some_and(|mut then| {
            then.corrections.clone_from(&self.settings().corrections);
            then.gold.clone_from(&self.settings().gold);
            then.thesauri.clone_from(&self.settings().thesauri);
            then != *self.settings()
        })
    }

    pub(super) fn configure(&mut self, settings: Settings, worker: &Worker) -> Result<()> {
        settings.check()?;
        let direction = (settings.from, settings.to);
        if direction != self.log.direction() {
            self.change_direction(Project { settings, ..self.project.clone() })?;
            self.load_if_possible(worker);
        } else {
            let old = std::mem::replace(&mut self.project.settings, settings);
            if old.gold != self.settings().gold {
                self.read_gold(worker);
            }
        }
        self.missing = self.settings().missing();
        self.unsaved = true;
        Ok(())
    }

    /// Starts afresh in other languages. After a swap the cursor and the undo steps follow.
    fn change_direction(&mut self, project: Project) -> Result<()> {
        let log = project.log()?;
        let pair = self.choice().map(|choice| (choice.target.to_owned(), self.selected.clone()));
        let mut old = std::mem::replace(self, Self::new(project, log));
        old.unload();
        (self.generation, self.on_disk) = (old.generation + 1, old.on_disk.take());
        if old.log.direction() == (self.settings().to, self.settings().from) {
            old.undo.iter_mut().chain(&mut old.redo).for_each(Step::swap);
            (self.undo, self.redo) = (old.undo, old.redo);
            if let Some((headword, target)) = pair {
                (self.selected, self.target) = (headword, Some(target));
            }
        }
        Ok(())
    }

    pub(super) fn save(&mut self) -> Result<()> {
        if std::mem::take(&mut self.unsaved) {
            self.project.save()?;
            self.on_disk = Project::open(&self.project.folder).ok().map(|saved| saved.settings);
        }
        Ok(())
    }

    /// Takes in what other processes have written, and keeps a backup when one is due.
    pub(super) fn poll_files(&mut self, worker: &Worker) -> Result<()> {
        if self.last_poll.elapsed() < POLL_INTERVAL {
            return Ok(());
        }
        self.last_poll = Instant::now();
        if self.last_backup.elapsed() > backup::INTERVAL {
            self.back_up(backup::When::Due, worker);
        }
        self.missing = self.settings().missing();
        // Settings that cannot be read now are being edited, and are looked at again.
        if let Ok(Project { settings, .. }) = Project::open(&self.project.folder)
            && self.on_disk.as_ref() != Some(&settings)
        {
            self.on_disk = Some(settings.clone());
            self.configure(settings, worker)?;
            self.unsaved = false;
        }
        self.refresh()
    }

    pub(super) fn back_up(&mut self, when: backup::When, worker: &Worker) {
        self.last_backup = Instant::now();
        let folder = self.project.folder.clone();
        worker.spawn("", move |progress| {
            backup::keep_or_warn(&folder, when, progress);
            Ok(())
        });
    }

    pub(super) fn refresh(&mut self) -> Result<()> {
        let before = self.log.revision();
        self.log.refresh()?;
        if self.log.revision() != before {
            self.follow(None);
        }
        Ok(())
    }

    /// Brings the headwords up to date with one step of the log, or with all of it.
    pub(super) fn follow(&mut self, step: Option<&Step>) {
        let Some(headwords) = &mut self.headwords else { return };
        let is_new = headwords.follow(&self.log, step);
        if let Some(entry) =
            headwords.entry(&self.selected).filter(|it| it.headword != self.selected)
        {
            self.selected = entry.headword.clone();
        }
        let is_elsewhere =
            |key: &Key| headwords.entry(&key.source).is_none_or(|it| it.headword != self.selected);
        // After one decision the list holds still, so that the row just decided stays in sight.
        if is_new || step.is_none_or(|step| step.keys().any(is_elsewhere)) {
            self.relist();
        }
    }

    pub(super) fn record(&mut self, act: &str, author: &str, changes: Vec<Change>) -> Result<()> {
        let step = self.log.record(act, author, changes)?;
        self.follow(Some(&step));
        self.push_undo(step);
        Ok(())
    }

    pub(super) fn push_undo(&mut self, step: Step) {
        if step.keys().len() > 0 {
            self.undo.push(step);
            self.redo.clear();
        }
    }

    /// Undoes the last step, or redoes the last that was undone, and says so.
    pub(super) fn undo(&mut self, redo: bool, author: &str) -> Result<String> {
        let (from, act, done) = if redo {
            (&mut self.redo, "Redo", "Redone")
        } else {
            (&mut self.undo, "Undo", "Undone")
        };
        let Some(last) = from.last() else {
            return Ok(format!("There is nothing to {}.", act.to_lowercase()));
        };
        let step = self.log.undo(last, act, author)?;
        from.pop();
        let sources: Vec<_> = step.keys().filter(|key| key.kind != Kind::HEADWORD).collect();
        if let Some(first) =
            sources.first().filter(|a| sources.iter().all(|b| a.source == b.source))
        {
            let target = sources.iter().find(|key| key.kind == Kind::VERDICT).unwrap_or(first);
            self.select(&first.source, Some(target.target.clone()));
        }
        self.follow(Some(&step));
        if step.keys().len() == 0 {
            return Ok("That has been changed again since, so it was left as it is.".to_owned());
        }
        let message = format!("{done}: {}.", step.act.to_lowercase());
        if redo { &mut self.undo } else { &mut self.redo }.push(step);
        Ok(message)
    }
}
