//! The window's frame time, reopening a project, and a lexicon of 100,000 entries.
//!
//! The corpus is made up, unless `BENCH_EN` and `BENCH_DE` name two line-aligned files.

use std::cell::RefCell;
use std::path::Path;
use std::sync::LazyLock;
use std::time::Duration;

use counterterm::Progress;
use counterterm::internals::app::{Action, App, Filter, Move};
use counterterm::internals::formats::{Input, LexiconFormat};
use counterterm::internals::project::Opening;
use counterterm::internals::project::{Project, Settings};
use divan::Bencher;
use egui::{Event, Key, Modifiers, RawInput, Rect, pos2, vec2};
use rand::{RngExt, SeedableRng};
use tempfile::TempDir;

/// As in the program.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

static HOME: LazyLock<TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

fn main() {
    divan::main();
    // A static is never dropped.
    std::fs::remove_dir_all(HOME.path()).unwrap();
}

fn word(number: usize, syllables: [&str; 10]) -> String {
    format!("{number:03}").bytes().map(|digit| syllables[usize::from(digit - b'0')]).collect()
}

const SYLLABLES: [[&str; 10]; 2] = [
    ["ba", "co", "di", "fu", "ga", "ho", "ki", "lu", "ma", "no"],
    ["pa", "ro", "si", "tu", "va", "wo", "xi", "zu", "ja", "qo"],
];

fn create(name: &str, inputs: impl Fn(usize, &str) -> Option<Input>) -> Project {
    let mut settings = Settings::new("en".parse().unwrap(), "de".parse().unwrap());
    settings.inputs = [inputs(0, "en"), inputs(1, "de")].into_iter().flatten().collect();
    Project::create(&HOME.path().join(name), settings).unwrap()
}

/// 60,000 segments over 50,000 words of Zipf's frequencies.
fn make_up(side: usize, path: &Path) {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut draw = || word(50_000f32.powf(random.random()) as usize, SYLLABLES[side]);
    let lines: Vec<_> = (0..60_000).map(|_| [(); 16].map(|()| draw()).join(" ")).collect();
    std::fs::write(path, lines.join("\n")).unwrap();
}

static BUILT: LazyLock<Project> = LazyLock::new(|| {
    let project = create("built", |side, code| {
        let named = std::env::var_os(format!("BENCH_{}", code.to_uppercase())).map(Into::into);
        let path = named.unwrap_or_else(|| {
            make_up(side, &HOME.path().join(code));
            HOME.path().join(code)
        });
        Some(Input::in_language(code.parse().unwrap(), path))
    });
    project.build(&Progress::new()).unwrap();
    project
});

/// 100,000 entries with a translation each. Full ones also have two parts of speech, a gender, a
/// usage status, a subject and a definition, which makes seven facts an entry.
fn lexicon(name: &str, is_full: bool) -> Project {
    let mut table = String::from("source\ttarget\tsource_pos\ttarget_pos\ttarget_gender\t");
    table += "target_status\tsubject\tdefinition\n";
    for number in 0..100_000 {
        let [source, target] = SYLLABLES.map(|syllables| word(number, syllables));
        let fields = match is_full {
            true => format!("NOUN\tNOUN\tFem\tpreferred\tlaw\tthe part that holds a {source}"),
            false => String::new(),
        };
        table += &format!("{source}\t{target}\t{fields}\n");
    }
    let (project, file) = (create(name, |_, _| None), HOME.path().join("lexicon.tsv"));
    std::fs::write(&file, table).unwrap();
    project.merge(&Input::new(file), None, &Progress::new()).unwrap();
    project
}

static PAIRS: LazyLock<Project> = LazyLock::new(|| lexicon("pairs", false));
static LEXICON: LazyLock<Project> = LazyLock::new(|| lexicon("lexicon", true));

struct Window {
    context: egui::Context,
    app: App,
}

impl Window {
    /// Opens a project at 1440 by 900, and draws frames until `is_ready`.
    fn open(project: &Project, is_ready: fn(&App) -> bool) -> Self {
        let context = egui::Context::default();
        let mut window = Self { app: App::new(&context, HOME.path()), context };
        window.app.apply(Action::Open(Opening::Project(project.folder.clone())));
        while !is_ready(&window.app) {
            std::thread::sleep(Duration::from_millis(10));
            window.frame(Vec::new());
        }
        window
    }

    /// Opens a project that has no text, and draws frames until Lexicon lists its entries.
    fn open_lexicon(project: &Project) -> Self {
        let mut window = Self::open(project, |app| app.state.work.is_some());
        window.app.apply(Action::Show("Lexicon"));
        window.settle();
        window
    }

    /// Draws frames until two in a row have left the worker with nothing to do.
    fn settle(&mut self) {
        let mut quiet = 0;
        while quiet < 2 {
            let was_idle = self.app.state.worker.jobs().is_empty();
            self.frame(Vec::new());
            quiet = if was_idle && self.app.state.worker.jobs().is_empty() { quiet + 1 } else { 0 };
            std::thread::sleep(Duration::from_millis(if quiet == 0 { 10 } else { 0 }));
        }
    }

    /// All of a frame but the graphics card's part.
    fn frame(&mut self, events: Vec<Event>) -> usize {
        let screen_rect = Some(Rect::from_min_size(pos2(0.0, 0.0), vec2(1440.0, 900.0)));
        let input = RawInput { screen_rect, events, ..RawInput::default() };
        let mut output = self.context.run_ui(input, |ui| self.app.frame(ui));
        output.textures_delta.clear();
        self.context.tessellate(output.shapes, output.pixels_per_point).len()
    }
}

fn press(key: Key) -> [Event; 2] {
    let modifiers = Modifiers::NONE;
    [true, false].map(|pressed| Event::Key {
        key,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers,
    })
}

fn scroll() -> Event {
    Event::MouseWheel {
        unit: egui::MouseWheelUnit::Point,
        delta: vec2(0.0, -400.0),
        modifiers: Modifiers::NONE,
        phase: egui::TouchPhase::Move,
        source: egui::MouseWheelSource::Trackpad,
    }
}

fn has_draft(app: &App) -> bool {
    app.state.work.as_ref().is_some_and(|work| work.draft().is_some())
}

fn has_corpus(app: &App) -> bool {
    app.state.work.as_ref().is_some_and(|work| work.corpus().is_some())
}

/// A frame together with the action that comes before it. Deciding includes the write to disk.
#[divan::bench(args = ["idle", "scroll", "move", "search", "decide"], sample_count = 200, sample_size = 1)]
fn frame(bencher: Bencher, doing: &str) {
    let mut window = Window::open(&BUILT, has_corpus);
    let mut searches = ["a", "al", "ali", "s", "st", "co", "com", ""].into_iter().cycle();
    window.frame(vec![Event::PointerMoved(pos2(120.0, 400.0))]);
    bencher.bench_local(|| {
        let mut events = Vec::new();
        match doing {
            "scroll" => events.push(scroll()),
            "move" => window.app.apply(Action::Move(Move::Headwords(1))),
            "search" => {
                let search = searches.next().unwrap().to_owned();
                window.app.apply(Action::Filter(Filter { search, ..Filter::default() }));
            }
            "decide" => events.extend(press(Key::A)),
            _ => {}
        }
        window.frame(events)
    });
}

#[divan::bench(args = ["draft", "corpus"], sample_count = 3, sample_size = 1)]
fn reopen_until(bencher: Bencher, shown: &str) {
    let project = &*BUILT;
    bencher.bench_local(|| {
        Window::open(project, if shown == "draft" { has_draft } else { has_corpus })
    });
}

/// From opening the project until the Lexicon view lists its entries and their problems.
#[divan::bench(args = ["pairs", "full"], sample_count = 5, sample_size = 1)]
fn lexicon_open(bencher: Bencher, entries: &str) {
    let project = if entries == "full" { &*LEXICON } else { &*PAIRS };
    bencher.bench_local(|| Window::open_lexicon(project));
}

/// A frame of the Lexicon view. An edit includes the write to disk, and comes once the list has
/// caught up with the one before.
#[divan::bench(args = ["idle", "scroll", "move", "search", "edit"], sample_count = 30, sample_size = 1)]
fn lexicon_frame(bencher: Bencher, doing: &str) {
    let window = RefCell::new(Window::open_lexicon(&LEXICON));
    window.borrow_mut().frame(vec![Event::PointerMoved(pos2(120.0, 400.0))]);
    let mut round = 0;
    let prepare = || {
        let mut window = window.borrow_mut();
        round += 1;
        let text = Event::Text(word(round, SYLLABLES[0]));
        let (before, timed) = match doing {
            "scroll" => (vec![], vec![scroll()]),
            "move" => (vec![], press(Key::ArrowDown).into()),
            "search" => (vec![press(Key::Escape).into(), press(Key::Slash).into()], vec![text]),
            "edit" => {
                let keys = [Key::E, Key::Tab, Key::Tab, Key::Tab, Key::Tab];
                let mut frames: Vec<Vec<_>> = keys.map(|key| press(key).into()).into();
                frames.push(vec![text]);
                (frames, press(Key::Enter).into())
            }
            _ => (vec![], vec![]),
        };
        for events in before {
            window.frame(events);
            window.frame(Vec::new());
        }
        window.settle();
        timed
    };
    let revision = || window.borrow().app.state.work.as_ref().unwrap().log.revision();
    let before = revision();
    bencher.with_inputs(prepare).bench_local_values(|events| window.borrow_mut().frame(events));
    assert_eq!(revision() > before, doing == "edit", "only the edits reach the log");
}

#[divan::bench(args = ["tsv", "tbx", "xlsx"], sample_count = 3, sample_size = 1)]
fn lexicon_open_and_export(bencher: Bencher, format: &str) {
    let (project, path) = (&*LEXICON, HOME.path().join("export").with_extension(format));
    bencher
        .bench_local(|| project.export(&path, LexiconFormat::from_path(&path).unwrap()).unwrap());
}
