//! Searches and a look-up in a reopened project: the first wait, and the time to the first page.
//!
//! `BENCH_EN` and `BENCH_DE` name two line-aligned files, and the demo's text is used without them.
//! `BENCH_PROJECT` names a folder in which the built project is kept between runs. Each figure is of
//! one run from a cold start, since that is what the user waits for.

use std::path::{Path, PathBuf};
use std::time::Instant;

use counterterm::internals::concordance::{
    Arrangement, Concordancer, Hits, MOST_SHOWN, Order, Scope, Search,
};
use counterterm::internals::project::{Project, Settings};
use counterterm::{Input, Progress, Result};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The lines that the window makes for its first page.
const PAGE: usize = 64;

const QUERIES: [&str; 9] = [
    "commission",
    "the",
    "european parliament",
    "of the",
    "*ation",
    "take * account",
    "take ** account",
    "/un.*able/",
    "*",
];

/// The seconds that all threads together have computed, where Linux says so. Unlike the time on the
/// clock, it hardly grows while other programs run.
fn processor_seconds() -> Option<f64> {
    const TICKS_A_SECOND: f64 = 100.0;
    let stat = std::fs::read_to_string("/proc/self/stat").ok()?;
    let user_and_system = stat.rsplit(')').next()?.split_whitespace().skip(11).take(2);
    user_and_system.map(|ticks| Some(ticks.parse::<f64>().ok()? / TICKS_A_SECOND)).sum()
}

fn timed<T>(title: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (started, before) = (Instant::now(), processor_seconds());
    let value = work()?;
    let computed = processor_seconds().zip(before).map_or(f64::NAN, |(now, before)| now - before);
    println!("{:8.3} s, {computed:6.2} s of processor  {title}", started.elapsed().as_secs_f64());
    Ok(value)
}

/// Linux alone keeps this figure.
fn print_peak_memory() {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("Peak memory: {}", peak.trim());
    }
}

fn build(folder: &Path, progress: &Progress) -> Result<()> {
    let mut settings = Settings::new("en".parse()?, "de".parse()?);
    for code in ["en", "de"] {
        let demo = format!("{}/projects/bicycle/bicycle.{code}.txt", env!("CARGO_MANIFEST_DIR"));
        let path = std::env::var(format!("BENCH_{}", code.to_uppercase())).unwrap_or(demo);
        settings.inputs.push(Input::in_language(code.parse()?, path));
    }
    let project = Project::create(folder, settings)?;
    timed("Building", || project.build(progress).map(drop))
}

fn search(concordancer: &Concordancer, query: &str, progress: &Progress) -> Result<()> {
    let first_page = |hits: &Hits, order| -> Result<usize> {
        let arrangement = Arrangement { order, ..Arrangement::default() };
        let shown = concordancer.arrange(hits, hits.indices(), None, arrangement, progress)?;
        Ok(concordancer.lines(hits, shown.into_iter().take(PAGE)).count())
    };
    let hits = timed(&format!("The first page of “{query}”"), || {
        let hits = concordancer.search_keeping(
            &Search::new(query, Scope::Source),
            MOST_SHOWN,
            progress,
        )?;
        first_page(&hits, Order::Corpus).map(|_| hits)
    })?;
    let counting =
        format!("  counting the translations of {} of its {} hits", hits.count(), hits.total);
    timed(&counting, || concordancer.facets(&hits, progress))?;
    timed("  sorting them by the words before", || first_page(&hits, Order::Left))?;
    print_peak_memory();
    Ok(())
}

fn main() -> Result<()> {
    let (temporary, progress) = (tempfile::tempdir()?, &Progress::new());
    let folder = std::env::var_os("BENCH_PROJECT").map(PathBuf::from);
    let folder = folder.unwrap_or_else(|| temporary.path().join("project"));
    if !Project::is_at(&folder) {
        build(&folder, progress)?;
        print_peak_memory();
    }
    let (_draft, _extractor, concordancer) = timed("Reopening and a look-up, in all", || {
        let project = Project::open(&folder)?;
        let draft = timed("  reading the draft", || project.draft(progress))?;
        let corpus = timed("  reading the corpus", || project.corpus(progress))?.corpus;
        let models = project.stored_models()?;
        let extractor = timed("  the first look-up", || {
            let extractor = project.restore(&corpus, &models, progress)?;
            extractor.look_up(&["take into account"], 10, progress).map(|_| extractor)
        })?;
        Ok((draft, extractor, project.concordancer(&corpus, &models, progress)?))
    })?;
    timed("The examples of a pair", || {
        Ok(concordancer.examples("commission", Some("Kommission"), &[]).count())
    })?;
    QUERIES.into_iter().try_for_each(|query| search(&concordancer, query, progress))
}
