//! Installing a language pack from a folder, and loading it.
//!
//! `PACK_FILES` names the folder, which `counterterm packs download en de fi --to FOLDER` fills.
//! `PACK_LANGUAGES` may list other languages than those three, parted by commas.

use counterterm::internals::packs::{Origin, Store};
use counterterm::{Lang, Progress};
use divan::Bencher;

fn languages() -> Vec<Lang> {
    let codes = std::env::var("PACK_LANGUAGES").unwrap_or_else(|_| "en,de,fi".to_owned());
    codes.split(',').map(|code| code.parse().unwrap()).collect()
}

fn install_into(store: &Store, language: Lang) {
    let origin = Origin::Folder(std::env::var_os("PACK_FILES").unwrap().into());
    store.install(store.entry(language).unwrap(), &origin, &Progress::new()).unwrap();
}

#[divan::bench(args = languages(), sample_count = 1, sample_size = 1)]
fn install(bencher: Bencher<'_, '_>, language: Lang) {
    let home = tempfile::tempdir().unwrap();
    bencher.bench_local(|| install_into(&Store::in_home(home.path()), language));
}

#[divan::bench(args = languages(), sample_count = 10, sample_size = 1)]
fn load(bencher: Bencher<'_, '_>, language: Lang) {
    let home = tempfile::tempdir().unwrap();
    let store = Store::in_home(home.path());
    install_into(&store, language);
    bencher
        .bench_local(|| store.open(&[language], &Progress::new()).get(language).cloned().unwrap());
}

fn main() {
    if std::env::var_os("PACK_FILES").is_some() {
        divan::main();
    } else {
        eprintln!("Skipped, as PACK_FILES names no folder with the packs' source files.");
    }
}
