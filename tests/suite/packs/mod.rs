//! Language packs, with a tiny German one that the tests make and serve themselves.

mod annotated;
mod commands;
mod decisions;
mod grammar;
mod install;
mod projects;
mod unspaced;
#[cfg(feature = "gui")]
mod window;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use counterterm::internals::packs::{Catalogue, Manifest, Origin, Store};
use counterterm::{Lang, Progress};

use crate::server::{Server, checksum};
use crate::support::counterterm;

const WORD_LIST: &str = "form\tlemma\nHunde\tHund\nHunden\tHund\nKatzen\tKatze\nbellen\tbellen\n";

const SENTENCE: &str = "1 Hunde Hund NOUN _ Gender=Masc|Number=Plur 2 nsubj _ _
2 jagen jagen VERB _ _ 0 root _ _
3 Katzen Katze NOUN _ Gender=Fem|Number=Plur 2 obj _ _

";

fn german() -> Lang {
    "de".parse().unwrap()
}

/// A server with the files of the tiny pack, a catalogue that pins them, and an empty home.
struct Makers {
    server: Server,
}

impl Makers {
    /// As at the real makers, the word list lies in a zip archive. Faults strike the `faulty` file.
    fn new(faulty: &'static str) -> Self {
        let makers = Self { server: Server::serving("files", faulty) };
        let folder = makers.path("files");
        fs::create_dir(&folder).unwrap();
        let pin = |source: &str, name: &str, text: &str, more: &str| {
            fs::write(folder.join(name), text).unwrap();
            let (size, sum) = (text.len(), checksum(text.as_bytes()));
            format!("(source: {source:?}, name: {name:?}, size: {size}, sha256: {sum:?}, {more})")
        };
        let files = [
            pin("Forms", "de.tsv", WORD_LIST, &zip_word_list(&folder.join("lists.zip"))),
            pin("Trees", "de.conllu", &SENTENCE.replace(' ', "\t").repeat(20), ""),
            pin("Counts", "counts.tsv", "hunde\t1\nund\t999\n", "optional: true"),
        ];
        let address = format!("{}/files/", makers.server.endpoint);
        let catalogue = format!(
            r#"(sources: [
                (name: "Forms", part: WordList, licence: "ODbL", address: "{address}lists.zip"),
                (name: "Trees", part: Tagger, licence: "CC BY 4.0", address: "{address}"),
                (name: "Counts", part: Frequencies, licence: "CC0", address: "{address}"),
            ], packs: [(language: "de", files: [{}])])"#,
            files.join(", ")
        );
        fs::write(makers.path("catalogue.ron"), catalogue).unwrap();
        makers
    }

    fn path(&self, name: &str) -> PathBuf {
        self.server.folder.path().join(name)
    }

    fn store(&self) -> Store {
        Store::new(&self.path("home"), Catalogue::read(&self.path("catalogue.ron")).unwrap())
    }

    fn install(&self, origin: &Origin, progress: &Progress) -> counterterm::Result<Manifest> {
        let store = self.store();
        store.install(store.entry(german()).unwrap(), origin, progress)
    }

    /// The program with this home and this catalogue. The arguments are parted by spaces.
    fn run(&self, arguments: &str) -> Command {
        let mut command = counterterm(self.server.folder.path());
        command.env("COUNTERTERM_HOME", "home").env("COUNTERTERM_CATALOGUE", "catalogue.ron");
        command.env("no_proxy", "*").args(arguments.split(' '));
        command
    }

    /// What a command that must succeed says on standard error.
    fn said(&self, arguments: &str) -> String {
        let output = self.run(arguments).assert().success().get_output().clone();
        String::from_utf8(output.stderr).unwrap()
    }

    /// Writes a text that has *Hunde* but never *Hund*, and returns the arguments that name it.
    fn text(&self) -> &'static str {
        fs::write(self.path("en.txt"), "dogs bark\ndogs hunt cats\ncats hunt\n".repeat(5)).unwrap();
        let german = "Hunde bellen\nHunde jagen Katzen\nKatzen jagen\n";
        fs::write(self.path("de.txt"), german.repeat(5)).unwrap();
        "en=en.txt de=de.txt --from en --to de"
    }

    /// Flips a bit of the installed pack.
    fn damage(&self) {
        let path = self.path("home/packs/de/pack.bin");
        let mut bytes = fs::read(&path).unwrap();
        *bytes.last_mut().unwrap() ^= 1;
        fs::write(path, bytes).unwrap();
    }
}

/// Writes an archive with the word list, and returns the catalogue's field for its place there.
fn zip_word_list(path: &Path) -> String {
    let mut zip = zip::ZipWriter::new(fs::File::create(path).unwrap());
    for (name, text) in [("README", "Word lists"), ("de.tsv", WORD_LIST)] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap();
    let mut zip = zip::ZipArchive::new(fs::File::open(path).unwrap()).unwrap();
    let member = zip.by_name("de.tsv").unwrap();
    let start = member.data_start().unwrap();
    format!("in_zip: Some((start: {start}, end: {}))", start + member.compressed_size())
}
