//! The window, driven through `egui_kittest`. [`Window`] is the harness that every view's tests use.

mod comparable;
mod concordance;
mod corpus_files;
mod correcting;
mod editor;
mod evaluate;
mod grade;
mod learn;
mod lexicon;
mod pivot;
mod random;
mod review;
mod senses;
mod shell;
mod starting;
mod triage;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

use counterterm::internals::app::{Action, App, Workspace};
use counterterm::internals::project::Opening;
use counterterm::internals::project::demo::DEMOS;
use egui::{Event, Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use tempfile::TempDir;

/// The files of the demo with its cache, and their times, so that the tests build it only once.
static BUILT_DEMO: LazyLock<Vec<(PathBuf, Vec<u8>, SystemTime)>> = LazyLock::new(|| {
    let home = tempfile::tempdir().unwrap();
    let project = DEMOS[0].working_copy(home.path()).unwrap();
    project.build(&counterterm::Progress::new()).unwrap();
    let folders = [project.folder.join("cache"), project.folder];
    let paths =
        folders.iter().flat_map(|folder| folder.read_dir().unwrap()).map(|f| f.unwrap().path());
    let file = |path: PathBuf| {
        let name = path.strip_prefix(home.path()).unwrap().to_owned();
        (name, fs::read(&path).unwrap(), path.metadata().unwrap().modified().unwrap())
    };
    paths.filter(|path| path.is_file()).map(file).collect()
});

/// The whole window at its smallest size, with a temporary home. Each call that acts on it
/// returns once the worker is idle and the frame is drawn, and checks that controls have names.
pub struct Window {
    pub harness: Harness<'static, App>,
    pub home: TempDir,
}

impl Window {
    /// The Start view.
    pub fn new() -> Self {
        Self::in_home(tempfile::tempdir().unwrap())
    }

    pub fn in_home(home: TempDir) -> Self {
        let builder = Harness::builder().with_size([1024.0, 640.0]).with_step_dt(0.05);
        let harness = builder.build_eframe(|context| App::new(&context.egui_ctx, home.path()));
        Self { harness, home }
    }

    /// The bicycle demo, built, in Review.
    pub fn demo() -> Self {
        let mut window = Self::new();
        for (name, bytes, modified) in &*BUILT_DEMO {
            let path = window.home.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(&path, bytes).unwrap();
            fs::File::options().write(true).open(path).unwrap().set_modified(*modified).unwrap();
        }
        window.apply(Action::Open(Opening::Demo(DEMOS[0])));
        window
    }

    /// The bicycle demo with no pivot and a method that needs no training, in Review.
    pub fn quick_demo() -> Self {
        let mut window = Self::new();
        let mut project = DEMOS[0].working_copy(window.home.path()).unwrap();
        (project.settings.method, project.settings.via) = ("dice".parse().unwrap(), Vec::new());
        project.save().unwrap();
        window.apply(Action::Open(Opening::Project(project.folder)));
        window
    }

    /// A project that a test has made.
    pub fn open(project: &Path) -> Self {
        let mut window = Self::new();
        window.apply(Action::Open(Opening::Project(project.to_owned())));
        window
    }

    pub fn app(&self) -> &App {
        self.harness.state()
    }

    pub fn work(&self) -> &Workspace {
        self.app().state.work.as_ref().expect("a project is open")
    }

    /// Draws frames until three in a row have had no job before or after them.
    pub fn settle(&mut self) -> &mut Self {
        let (started, mut quiet) = (Instant::now(), 0);
        while quiet < 3 {
            let was_idle = self.app().state.worker.jobs().is_empty();
            self.harness.step();
            if was_idle && self.app().state.worker.jobs().is_empty() {
                quiet += 1;
            } else {
                quiet = 0;
                std::thread::sleep(Duration::from_millis(20));
            }
            assert!(started.elapsed() < Duration::from_secs(300), "the worker never finished");
        }
        self.harness.check_accessibility();
        self
    }

    pub fn apply(&mut self, action: Action) -> &mut Self {
        self.harness.state_mut().apply(action);
        self.settle()
    }

    pub fn press(&mut self, key: Key) -> &mut Self {
        self.press_with(Modifiers::NONE, key)
    }

    pub fn press_with(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle()
    }

    /// Types into the field that has the focus.
    pub fn type_text(&mut self, text: &str) -> &mut Self {
        self.harness.event(Event::Text(text.to_owned()));
        self.settle()
    }

    /// Replaces the text of the field of this name, and presses Enter.
    pub fn enter(&mut self, field: &str, text: &str) -> &mut Self {
        self.harness.get_by_role_and_label(egui::Role::TextInput, field).focus();
        self.settle().press_with(Modifiers::COMMAND, Key::A).type_text(text).press(Key::Enter)
    }

    /// Clicks the last control that has exactly this name, which in a dialog is the dialog's.
    pub fn click(&mut self, name: &str) -> &mut Self {
        let found = self.harness.query_all_by_label(name).next_back();
        found.unwrap_or_else(|| panic!("no {name} in {:#?}", self.texts())).click();
        self.settle()
    }

    /// Scrolls to the last control that has exactly this name, and clicks it.
    pub fn scroll_and_click(&mut self, name: &str) -> &mut Self {
        self.harness
            .query_all_by_label(name)
            .next_back()
            .into_iter()
            .for_each(|it| it.scroll_to_me());
        self.harness.run_steps(20);
        self.click(name)
    }

    pub fn click_at(&mut self, pos: egui::Pos2) -> &mut Self {
        let (button, modifiers) = (egui::PointerButton::Primary, Modifiers::NONE);
        self.harness.hover_at(pos);
        for pressed in [true, false] {
            self.harness.event(Event::PointerButton { pos, button, pressed, modifiers });
        }
        self.settle()
    }

    /// Sends events as the desktop does when they all came during one slow frame.
    pub fn all_at_once(&mut self, events: Vec<Event>) -> &mut Self {
        let (context, frames) = (self.harness.ctx.clone(), events.len());
        let mut input = egui::RawInput { events, ..Default::default() };
        for _ in 0..frames {
            eframe::App::raw_input_hook(self.harness.state_mut(), &context, &mut input);
            self.harness.input_mut().events.append(&mut input.events);
            self.harness.step();
        }
        self.settle()
    }

    /// The names and values of all that is shown. A table's row is its cells, joined by `, `.
    pub fn texts(&self) -> Vec<String> {
        let nodes = self.harness.root().children_recursive().map(|node| node.accesskit_node());
        nodes
            .filter(|node| node.role() != egui::Role::TextRun)
            .flat_map(|node| [node.label(), node.value()])
            .flatten()
            .collect()
    }

    pub fn shows(&self, part: &str) -> bool {
        self.texts().iter().any(|text| text.contains(part))
    }

    #[track_caller]
    pub fn expect(&mut self, part: &str) -> &mut Self {
        assert!(self.shows(part), "no {part} in {:#?}", self.texts());
        self
    }

    /// The values of some fields as they are on disk. See [`crate::entries::values`].
    pub fn values(&self, fields: &str) -> Vec<String> {
        crate::entries::values(&self.work().project.folder, fields)
    }

    /// The accepted pairs as they are on disk, each as `source=target`.
    pub fn accepted(&self) -> Vec<String> {
        let pairs = self.work().project.log().unwrap().lexicon();
        pairs.iter().map(|pair| format!("{}={}", pair.source, pair.target)).collect()
    }
}
