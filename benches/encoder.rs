//! A project's first build with the recommended encoder, and its rebuild from cached vectors.
//!
//! It reads the demo text, or the English and German files that `BENCH_EN` and `BENCH_DE` name. It
//! never downloads: fetch the model first, as `extract --encoder` does.

use std::path::{Path, PathBuf};

use counterterm::Progress;
use counterterm::internals::formats::Input;
use counterterm::internals::methods::encoder::{EncoderModel, Hub};
use counterterm::internals::project::{Project, Settings};
use divan::Bencher;
use tempfile::TempDir;

fn project() -> (Project, TempDir) {
    let mut settings = Settings::new("en".parse().unwrap(), "de".parse().unwrap());
    for (language, variable) in [(settings.from, "BENCH_EN"), (settings.to, "BENCH_DE")] {
        let demo = format!("projects/bicycle/bicycle.{language}.txt");
        let demo = Path::new(env!("CARGO_MANIFEST_DIR")).join(demo);
        let path = std::env::var_os(variable).map_or(demo, PathBuf::from);
        settings.inputs.push(Input::in_language(language, path));
    }
    settings.encoder = Some(EncoderModel::recommended());
    let folder = tempfile::tempdir().unwrap();
    (Project::create(&folder.path().join("project"), settings).unwrap(), folder)
}

#[divan::bench(sample_count = 1, sample_size = 1)]
fn first_build(bencher: Bencher<'_, '_>) {
    bencher
        .with_inputs(project)
        .bench_local_refs(|(project, _folder)| project.build(&Progress::new()).unwrap());
}

#[divan::bench(sample_count = 3, sample_size = 1)]
fn rebuild(bencher: Bencher<'_, '_>) {
    let (project, _folder) = project();
    project.build(&Progress::new()).unwrap();
    bencher.bench_local(|| project.build(&Progress::new()).unwrap());
}

fn main() {
    if EncoderModel::recommended().needs_download(&Hub::from_environment()) {
        eprintln!("Skipped, as {} is not on this machine.", EncoderModel::recommended());
    } else {
        divan::main();
    }
}
