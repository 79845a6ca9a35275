//! The window's frame time, reopening a project, and a lexicon of 100,000 entries.
//!
//! The corpus is made up, unless `BENCH_EN` and `BENCH_DE` name two line-aligned files.

use std::path::Path;
use std::sync::LazyLock;
use std::time::Duration;

use counterterm::Progress;
use counterterm::internals::app::{Action, App, Filter, Move};
use counterterm::internals::formats::{Input, LexiconFormat};
use counterterm::internals::project::Opening;
use counterterm::internals::project::{Change, Project, Settings, Verdict};
use divan::Bencher;
use egui::{Event, Key, Modifiers, RawInput, Rect, pos2, vec2};
use rand::{RngExt, SeedableRng};
use tempfile::TempDir;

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

static LEXICON: LazyLock<Project> = LazyLock::new(|| {
    let project = create("lexicon", |_, _| None);
    let accept = |n| {
        Change::verdict(&word(n, SYLLABLES[0]), &word(n, SYLLABLES[1]), Some(Verdict::Accepted))
    };
    project.log().unwrap().record("Accept", "bench", (0..100_000).map(accept).collect()).unwrap();
    project
});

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

    /// All of a frame but the graphics card's part.
    fn frame(&mut self, events: Vec<Event>) -> usize {
        let screen_rect = Some(Rect::from_min_size(pos2(0.0, 0.0), vec2(1440.0, 900.0)));
        let input = RawInput { screen_rect, events, ..RawInput::default() };
        let mut output = self.context.run_ui(input, |ui| self.app.frame(ui));
        output.textures_delta.clear();
        self.context.tessellate(output.shapes, output.pixels_per_point).len()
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
        let (mut events, modifiers) = (Vec::new(), Modifiers::NONE);
        match doing {
            "scroll" => {
                let (unit, phase) = (egui::MouseWheelUnit::Point, egui::TouchPhase::Move);
                let (delta, source) = (vec2(0.0, -400.0), egui::MouseWheelSource::Trackpad);
                events.push(Event::MouseWheel { unit, delta, modifiers, phase, source });
            }
            "move" => window.app.apply(Action::Move(Move::Headwords(1))),
            "search" => {
                let search = searches.next().unwrap().to_owned();
                window.app.apply(Action::Filter(Filter { search, ..Filter::default() }));
            }
            "decide" => events.extend([true, false].map(|pressed| Event::Key {
                key: Key::A,
                physical_key: None,
                pressed,
                repeat: false,
                modifiers,
            })),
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

#[divan::bench(sample_count = 3, sample_size = 1)]
fn lexicon_open(bencher: Bencher) {
    let project = &*LEXICON;
    bencher.bench_local(|| project.log().unwrap().lexicon());
}

#[divan::bench(args = ["tsv", "tbx", "xlsx"], sample_count = 3, sample_size = 1)]
fn lexicon_open_and_export(bencher: Bencher, format: &str) {
    let (project, path) = (&*LEXICON, HOME.path().join("export").with_extension(format));
    bencher
        .bench_local(|| project.export(&path, LexiconFormat::from_path(&path).unwrap()).unwrap());
}
