//! The background jobs of the open project: building or loading the draft and the corpus, reading
//! the gold dictionary, looking a word up, detecting languages and merging. Each job sends
//! [`JobOutput`]s, which the workspace takes in at the start of a frame.

use std::sync::{Arc, Mutex, PoisonError};

use super::widgets::counted;
use super::{Headwords, Notice, Task, Worker, Workspace};
use crate::concordance::Concordancer;
use crate::corpus::Corpus;
use crate::evaluation::{Gold, Matching};
use crate::formats::{self, Input, Loaded, Report};
use crate::methods::senses::Senses;
use crate::methods::{Entry, Extractor, Method};
use crate::project::{Built, Merged, Models, Project, Settings};
use crate::{Error, ErrorKind, Lang, Progress, Result};

/// A corpus with the project's method, which is restored on first need. Clones share it.
#[derive(Clone)]
pub struct Trained {
    project: Project,
    corpus: Corpus,
    models: Arc<Models>,
    extractor: Arc<Mutex<Option<Arc<Extractor>>>>,
}

impl Trained {
    /// The project with the settings that the draft was built with.
    pub fn project(&self) -> &Project {
        &self.project
    }

    pub fn corpus(&self) -> &Corpus {
        &self.corpus
    }

    /// Call it on the worker: after a project is reopened, the first call reads the method's
    /// word links from the cache, or trains a method that has none.
    pub fn extractor(&self, progress: &Progress) -> Result<Arc<Extractor>> {
        let mut kept = self.extractor.lock().unwrap_or_else(PoisonError::into_inner);
        Ok(match &*kept {
            Some(extractor) => extractor.clone(),
            None => kept
                .insert(Arc::new(self.project.restore(&self.corpus, &self.models, progress)?))
                .clone(),
        })
    }

    /// The corpus with its word links. Call it on the worker, as they may have to be read or trained.
    pub fn concordancer(&self, progress: &Progress) -> Result<Concordancer> {
        self.project.concordancer(&self.corpus, &self.models, progress)
    }

    /// The senses of the corpus's words. Call it on the worker.
    pub fn senses(&self, thesauri: &[Input], progress: &Progress) -> Result<Senses> {
        self.project.senses(&self.corpus, &self.models, thesauri, progress)
    }

    /// The corpus with the links that its own method has made, if it has, and if they are kept.
    pub fn concordancer_without_training(&self, progress: &Progress) -> Result<Concordancer> {
        let links = match self.project.settings.method {
            Method::Alignment(_) => self.models.kept_links(&self.corpus, progress)?,
            _ => None,
        };
        Ok(Concordancer::new(&self.corpus, links))
    }
}

/// What a job sends to the window.
pub(super) enum JobOutput {
    /// The cache does not have the draft, or is not to be used.
    Building,
    Draft {
        headwords: Box<Headwords>,
        settings: Box<Settings>,
        asked_for: bool,
    },
    Corpus(Box<Trained>, Report),
    Failure(Error),
    /// The gold dictionary, and for each headword of the draft whether the dictionary has it.
    Gold(Arc<Gold>, Vec<bool>),
    LookedUp(Entry),
    Inputs(Vec<Input>),
    Merged(Merged),
}

/// What the shell does about the output of a job.
pub(super) enum ShellEvent {
    Notify(Notice),
    /// What became of the fields of an imported file, under a summary.
    Imported(String, Vec<String>),
    /// A draft has arrived, and whether the user had asked for a build.
    Drafted(bool),
}

/// Sends the draft as soon as it is there, and returns the corpus.
fn load(
    project: Project,
    rebuild: bool,
    progress: &Progress,
    send: &dyn Fn(JobOutput),
) -> Result<JobOutput> {
    let show = |draft| -> Result<()> {
        let headwords = Headwords::new(draft, &project.log()?.facts());
        // A seed dictionary that cannot be read fails a build, and need not stop a cached draft.
        let seed = project.seed_headwords(&Progress::new()).unwrap_or_default();
        let headwords = Box::new(headwords.with_seed(&seed));
        progress.check()?;
        let settings = Box::new(project.settings.clone());
        send(JobOutput::Draft { headwords, settings, asked_for: rebuild });
        Ok(())
    };
    let (loaded, extractor, models) = match (!rebuild).then(|| project.cached_draft()).flatten() {
        Some(draft) => {
            show(draft)?;
            (project.corpus(progress)?, None, project.stored_models()?)
        }
        None => {
            send(JobOutput::Building);
            let models = project.fresh_models()?;
            let Built { loaded, extractor, draft } = project.build_with(&models, progress)?;
            show(draft)?;
            (loaded, Some(Arc::new(extractor)), models)
        }
    };
    let (Loaded { corpus, report }, extractor) = (loaded, Arc::new(Mutex::new(extractor)));
    Ok(JobOutput::Corpus(Box::new(Trained { project, corpus, models, extractor }), report))
}

/// Gives an input of one language the language that it seems to have, or else the one still needed.
pub(super) fn with_detected_language(mut input: Input, settings: &Settings) -> Result<Input> {
    input.path = std::path::absolute(&input.path).map_err(|error| Error::io(&input.path, error))?;
    let found = formats::inspect(&input)?;
    if found.single && input.language.is_none() {
        let count = |side| settings.inputs.iter().filter(|i| i.language == Some(side)).count();
        let (from, to) = (settings.from, settings.to);
        let needed = if count(from) <= count(to) { [from, to] } else { [to, from] };
        input.language = Some(found.languages().first().map_or(needed[0], |&seen| {
            needed.into_iter().find(|side| side.same_language(seen)).unwrap_or(seen)
        }));
    }
    Ok(input)
}

/// The first of `languages` that no input has, where each input has only one.
pub(super) fn lacking_language(inputs: &[Input], languages: &[Lang]) -> Option<Lang> {
    let may_have = |input: &Input, side| input.language.is_none_or(|it| it.same_language(side));
    languages.iter().copied().find(|&side| !inputs.iter().any(|input| may_have(input, side)))
}

impl Workspace {
    /// The language whose text must still be added before there can be a build.
    pub fn lacking_language(&self) -> Option<Lang> {
        let Settings { inputs, from, to, monolingual, .. } = self.settings();
        lacking_language(inputs, &[*from, *to][..if *monolingual { 1 } else { 2 }])
    }

    /// The progress of the build or the loading that is under way.
    pub fn loading(&self) -> Option<&Progress> {
        self.loading.progress()
    }

    pub fn is_looking_up(&self) -> bool {
        self.looking_up.is_running()
    }

    pub(super) fn load_if_possible(&mut self, worker: &Worker) {
        let has_text = |input: &Input| input.path.exists();
        if self.lacking_language().is_none() && self.settings().inputs.iter().all(has_text) {
            self.load(false, worker);
        }
    }

    pub(super) fn load(&mut self, rebuild: bool, worker: &Worker) {
        let project = self.project.clone();
        (self.failure, self.is_building) = (None, rebuild);
        self.loading.start(
            worker,
            if rebuild { "Building" } else { "Opening" },
            move |progress, send| {
                load(project, rebuild, progress, send).or_else(|error| match error.kind() {
                    ErrorKind::Cancelled => Err(error),
                    _ => Ok(JobOutput::Failure(error)),
                })
            },
        );
    }

    /// Lets go of the draft and the corpus. Freeing large ones takes longer than a frame.
    pub(super) fn unload(&mut self) {
        let old = (self.headwords.take(), self.trained.take(), self.report.take());
        std::thread::spawn(move || drop(old));
    }

    pub(super) fn read_gold(&mut self, worker: &Worker) {
        self.set_gold(None, Vec::new());
        self.reading_gold.cancel();
        let (project, draft) = (self.project.clone(), self.draft().cloned());
        if project.settings.gold.as_ref().is_none_or(|gold| !gold.path.exists()) {
            return;
        }
        self.reading_gold.start(worker, "Reading the gold dictionary", move |progress, _| {
            let pairs = project.gold(progress)?.into_iter().map(|pair| (pair.source, pair.target));
            let Settings { from, to, .. } = project.settings;
            let gold = Gold::new(pairs, from, to, Matching::default())
                .with_packs(&project.packs(progress));
            let entries = draft.iter().flat_map(|draft| &draft.entries);
            let has = entries.map(|entry| gold.has_headword(&entry.headword)).collect();
            Ok(JobOutput::Gold(Arc::new(gold), has))
        });
    }

    fn set_gold(&mut self, gold: Option<Arc<Gold>>, has: Vec<bool>) {
        self.headwords.iter_mut().for_each(|headwords| headwords.set_gold(gold.clone(), &has));
        self.gold = gold;
        self.generation += 1;
        self.relist();
    }

    fn start_side_job(
        &mut self,
        title: &str,
        worker: &Worker,
        job: impl FnOnce(&Progress) -> Result<JobOutput> + Send + 'static,
    ) {
        let mut task = Task::default();
        task.start(worker, title, |progress, _| job(progress));
        self.side_jobs.push(task);
    }

    pub(super) fn add_inputs(&mut self, inputs: Vec<Input>, worker: &Worker) {
        let mut settings = self.settings().clone();
        self.start_side_job("Detecting languages", worker, move |progress| {
            let known = settings.inputs.len();
            for input in inputs {
                match with_detected_language(input, &settings) {
                    Ok(input) => settings.inputs.push(input),
                    Err(error) => progress.warn(format!("Not added. {error}")),
                }
            }
            Ok(JobOutput::Inputs(settings.inputs.split_off(known)))
        });
    }

    pub(super) fn merge(&mut self, other: Input, author: Option<String>, worker: &Worker) {
        let project = self.project.clone();
        self.start_side_job("Merging", worker, move |progress| {
            project.merge(&other, author.as_deref(), progress).map(JobOutput::Merged)
        });
    }

    /// Ranks translations for the headword under the cursor, if the draft had none.
    fn look_up(&mut self, worker: &Worker) {
        let (Some(trained), Some(headwords)) = (&self.trained, &mut self.headwords) else { return };
        if self.looking_up.is_running() || !headwords.take_unranked(&self.selected) {
            return;
        }
        let (trained, headword) = (trained.clone(), self.selected.clone());
        self.looking_up.start(worker, "Looking up", move |progress, _| {
            let mut found = None;
            if trained.corpus.source().phrase(&headword).is_some() {
                let (extractor, top) =
                    (trained.extractor(progress)?, trained.project.settings.limits.top);
                found = extractor.look_up(&[&headword], top, progress)?.entries.pop();
            }
            Ok(JobOutput::LookedUp(found.unwrap_or(Entry { headword, ..Entry::default() })))
        });
    }

    /// Takes in what the jobs have sent.
    pub(super) fn receive(&mut self, worker: &Worker) -> Vec<ShellEvent> {
        let mut events = Vec::new();
        loop {
            let tasks = [&mut self.loading, &mut self.reading_gold, &mut self.looking_up];
            let Some(output) = tasks.into_iter().chain(&mut self.side_jobs).find_map(Task::poll)
            else {
                break;
            };
            match self.take(output, worker) {
                Ok(message) => events.extend(message),
                Err(error) => events.push(ShellEvent::Notify(error.into())),
            }
        }
        self.side_jobs.retain(Task::is_running);
        self.look_up(worker);
        events
    }

    fn take(&mut self, output: JobOutput, worker: &Worker) -> Result<Vec<ShellEvent>> {
        let done = |text| ShellEvent::Notify(Notice::Done(text));
        match output {
            JobOutput::Building => self.is_building = true,
            JobOutput::Draft { headwords, settings, asked_for } => {
                let message =
                    format!("Ranked {}.", counted(headwords.draft().entries.len(), "headword"));
                self.unload();
                self.headwords = Some(*headwords);
                self.built_with = Some(*settings);
                self.looking_up.cancel();
                let (headword, target) = (std::mem::take(&mut self.selected), self.target.take());
                self.follow(None);
                self.read_gold(worker);
                if self.headwords.as_ref().is_some_and(|all| all.entry(&headword).is_some()) {
                    self.select(&headword, target);
                }
                return Ok(asked_for
                    .then(|| done(message))
                    .into_iter()
                    .chain([ShellEvent::Drafted(asked_for)])
                    .collect());
            }
            JobOutput::Corpus(trained, report) => {
                (self.trained, self.report) = (Some(*trained), Some(report));
                self.generation += 1;
            }
            JobOutput::Failure(error) => {
                self.failure = Some(error.clone());
                // With no draft to show, every view shows the failure in its place.
                if self.headwords.is_some() {
                    return Err(error);
                }
            }
            JobOutput::Gold(gold, has) => self.set_gold(Some(gold), has),
            JobOutput::LookedUp(entry) => {
                self.headwords.iter_mut().for_each(|all| all.fill(entry.clone(), &self.log));
            }
            JobOutput::Inputs(inputs) => {
                let mut settings = self.settings().clone();
                for input in inputs {
                    settings.inputs.retain(|known| known.path != input.path);
                    settings.inputs.push(input);
                }
                self.configure(settings, worker)?;
            }
            JobOutput::Merged(merged) => {
                self.refresh()?;
                let message = merged.to_string();
                merged.step.into_iter().for_each(|step| self.push_undo(step));
                return Ok(vec![match merged.notes.is_empty() {
                    true => done(message),
                    false => ShellEvent::Imported(message, merged.notes),
                }]);
            }
        }
        Ok(Vec::new())
    }
}
