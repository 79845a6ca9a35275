//! The actions that a view can return, and the one place where they are applied. Views never
//! change the state themselves: the shell collects their actions during a frame and applies them
//! after it.

use super::dialogs::{self, Dialog};
use super::preferences::Preferences;
use super::views::{CORPUS, LEXICON, REVIEW};
use super::{App, Filter, Move, Notice, Typing, Worker, Workspace};
use crate::Result;
use crate::concordance::Search;
use crate::formats::Input;
use crate::formats::entry::UsageStatus;
use crate::project::Opening;
use crate::project::{Change, Edit, Project, Settings, Verdict, WorkState};

pub type Actions = Vec<Action>;

pub type EditFn = Box<dyn FnOnce(&mut Edit, &Workspace) -> Result<()>>;

pub enum Action {
    /// Opens a project, or closes the open one.
    Open(Opening),
    /// Mends a project's damaged log, and opens it.
    Restore(Box<Project>),
    /// Goes to the view of this name.
    Show(&'static str),
    /// Goes to the Concordance view with a search, or else with the headword under the cursor.
    Concordance(Option<Search>),
    /// Accepts the pair under the cursor, and goes to its entry in the Lexicon view.
    Define,
    Dialog(Box<dyn Dialog>),
    Notify(Notice),
    Prefer(Preferences),
    /// Installs or removes language packs, and then rebuilds the project if it uses them.
    Packs(super::PackChange),
    Quit,

    /// Changes the project's settings, which are then saved.
    Configure(Box<Settings>),
    /// Adds text to the project, once its languages are detected.
    AddInputs(Vec<Input>),
    /// Ranks the candidates anew.
    Build,
    /// Takes the candidates from the cache if they are fresh, and builds them if not.
    Reload,
    Swap,
    /// Takes in another project or a dictionary, the latter under this name if one is given.
    Merge(Input, Option<String>),

    /// Writes changes to the log as one undo step. See [`Action::record`].
    Record {
        act: &'static str,
        author: Option<String>,
        changes: Vec<Change>,
    },
    /// Holds text that is being typed. It is recorded before anything else is done.
    Type(Typing),
    /// Records what is being typed in this field.
    LeaveField(egui::Id),
    /// Changes the lexicon as one undo step. See [`Action::edit`].
    Edit {
        act: &'static str,
        change: EditFn,
    },
    /// Gives the texts of a headword a new spelling. Unless it `may_merge`, it asks before that
    /// merges two headwords.
    Respell {
        old: Vec<String>,
        new: String,
        may_merge: bool,
    },
    Undo,
    Redo,

    /// Moves the cursor to a headword and perhaps one of its translations. A phrase that the
    /// draft lacks is looked up in the corpus.
    Select {
        headword: String,
        target: Option<String>,
    },
    Move(Move),
    /// Goes to the next undecided headword.
    MoveOn,
    /// Decides the pair under the cursor, which then moves on to another candidate or, unless it
    /// is to `stay`, to another headword.
    Decide {
        verdict: Option<Verdict>,
        stay: bool,
    },
    /// Rejects the undecided candidates of the headword under the cursor, and moves on.
    RejectRest,
    /// Gives the translation under the cursor this usage status, or takes it away again.
    ToggleStatus(UsageStatus),
    /// Ignores the headword under the cursor or keeps it for later, and moves on; or takes that back.
    ToggleState(WorkState),
    Filter(Filter),
    /// Goes to Review with only these headwords listed, under a title that says what they are.
    ReviewOnly {
        title: String,
        words: Vec<String>,
    },
}

impl Action {
    /// Records changes under the user's name. The Edit menu will offer `Undo {act}`.
    pub fn record(act: &'static str, changes: Vec<Change>) -> Self {
        Self::Record { act, author: None, changes }
    }

    pub fn select(headword: &str, target: Option<&str>) -> Self {
        Self::Select { headword: headword.to_owned(), target: target.map(str::to_owned) }
    }

    pub fn dialog(dialog: impl Dialog + 'static) -> Self {
        Self::Dialog(Box::new(dialog))
    }
}

impl App {
    /// Does what was asked, or tells the user why it could not be done.
    pub fn apply(&mut self, action: Action) {
        if !self.goes_on_typing(&action) {
            self.finish_typing();
        }
        if let Err(error) = self.try_apply(action) {
            self.notify(error.into());
        }
    }

    pub(super) fn try_apply(&mut self, action: Action) -> Result<()> {
        match action {
            Action::Open(Opening::Start) => self.replace_work(None),
            Action::Open(Opening::Project(folder)) => self.open(move |_| Project::open(&folder)),
            Action::Open(Opening::Demo(demo)) => {
                let home = self.state.home.clone();
                self.open(move |_| demo.working_copy(&home));
            }
            Action::Restore(project) => self.open(move |progress| {
                progress.warn(crate::project::restore(&project)?);
                Ok(*project)
            }),
            Action::Show(name) => self.show(name),
            Action::Concordance(search) => self.show_concordance(search),
            Action::Define => self.define()?,
            Action::Dialog(dialog) => self.dialog = Some(dialogs::Open::new(dialog)),
            Action::Notify(notice) => self.notify(notice),
            Action::Prefer(preferences) => {
                self.context.set_theme(preferences.theme);
                if preferences != self.state.preferences {
                    self.state.preferences = preferences;
                    self.state.preferences.save(&self.state.home)?;
                }
            }
            Action::Packs(change) => self.change_packs(change),
            Action::Respell { old, new, may_merge } => self.respell(old, &new, may_merge)?,
            Action::Quit => self.context.send_viewport_cmd(egui::ViewportCommand::Close),
            action => {
                let view = match &action {
                    Action::AddInputs(_) => Some(CORPUS),
                    Action::Merge(..) => Some(LEXICON),
                    Action::ReviewOnly { .. } => Some(REVIEW),
                    _ => None,
                };
                let Some(work) = &mut self.state.work else { return Ok(()) };
                let message =
                    work.apply(action, &self.state.preferences.author, &self.state.worker)?;
                message.into_iter().for_each(|text| self.notify(Notice::Done(text)));
                view.into_iter().for_each(|name| self.show(name));
            }
        }
        Ok(())
    }
}

impl Workspace {
    /// Does what concerns the open project, and perhaps says what it did.
    fn apply(&mut self, action: Action, author: &str, worker: &Worker) -> Result<Option<String>> {
        match action {
            Action::Configure(settings) => self.configure(*settings, worker)?,
            Action::AddInputs(inputs) => self.add_inputs(inputs, worker),
            Action::Build => self.load(true, worker),
            Action::Reload => self.load(false, worker),
            Action::Swap => {
                let mut settings = self.project.settings.clone();
                settings.swap();
                self.configure(settings, worker)?;
            }
            Action::Merge(other, name) => self.merge(other, name, worker),
            Action::Record { act, author: named, changes } => {
                self.record(act, named.as_deref().unwrap_or(author), changes)?;
            }
            Action::Type(typing) => self.typing = Some(typing),
            Action::LeaveField(_) => {}
            Action::Edit { act, change } => self.edit(act, author, change)?,
            Action::ToggleStatus(status) => return self.toggle_status(status, author),
            Action::ToggleState(state) => return self.toggle_state(state, author),
            Action::Undo => return self.undo(false, author).map(Some),
            Action::Redo => return self.undo(true, author).map(Some),
            Action::Select { headword, target } => self.select(&headword, target),
            Action::Move(step) => self.step(step),
            Action::MoveOn => self.move_on(),
            Action::Decide { verdict, stay } => return self.decide(verdict, stay, author),
            Action::RejectRest => self.reject_rest(author)?,
            Action::Filter(filter) => self.set_filter(filter),
            Action::ReviewOnly { title, words } => {
                self.set_filter(Filter { only: Some((title, words.into())), ..Filter::default() });
            }
            _ => unreachable!("the shell has dealt with the other actions"),
        }
        Ok(None)
    }
}
