//! The `concordance` and `check` commands, and the origins that they cite.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use counterterm::Progress;
use counterterm::internals::corpus::CorpusKind;
use counterterm::internals::formats::{self, LoadOptions};
use tempfile::TempDir;

use crate::support::{counterterm, failure, table};

const ENGLISH: &str =
    "The bell rings.\n\nA new bell shines.\nThe old bell breaks.\nFit the new bell.
The old chain breaks.\nA new chain shines.\nFit the chain.\nThe bell rings.\n";
const GERMAN: &str = "Die Klingel läutet.\n\nEine neue Klingel glänzt.\nDie alte Glocke bricht.
Montiere die neue Klingel.\nDie alte Kette bricht.\nEine neue Kette glänzt.\nMontiere die Kette.
Die Klingel läutet.\n";

pub fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("a.en", ENGLISH), ("a.de", GERMAN)].iter().chain(files) {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn run(folder: &Path, arguments: &str) -> Command {
    let mut command = counterterm(folder);
    command.args(arguments.split(' ')).args(["--no-packs", "--from", "en"]);
    command
}

fn column(rows: &[Vec<String>], name: &str) -> Vec<String> {
    let at = rows[0].iter().position(|title| title == name).unwrap();
    rows[1..].iter().map(|row| row[at].clone()).collect()
}

#[test]
fn every_line_is_listed_with_its_translation_and_its_line_number() {
    let folder = folder_with(&[]);
    let search = |query: &str| {
        run(folder.path(), &format!("concordance en=a.en de=a.de --to de --query {query}"))
    };
    let rows = table(&mut search("bells"));
    assert_eq!(rows[0], ["left", "match", "right", "translation", "other", "location"]);
    assert_eq!(
        rows[3],
        ["The old", "bell", "breaks.", "Glocke", "Die alte Glocke bricht.", "a.en:4"]
    );
    assert_eq!(column(&rows, "location"), ["a.en:1", "a.en:3", "a.en:4", "a.en:5", "a.en:9"]);
    let back = table(&mut search("Kette --side target"));
    assert_eq!(column(&back, "translation"), ["chain"; 3]);
    assert_eq!(column(&back, "location")[0], "a.de:6");

    let said = search("Kette").assert().success().get_output().stderr.clone();
    assert!(String::from_utf8(said).unwrap().contains("the German text has 3"));
    assert!(failure(&mut search("/(bell/")).contains("unclosed group"));
}

#[test]
fn hits_are_saved_as_a_workbook_or_a_memory_but_never_over_an_input() {
    let folder = folder_with(&[("t.tsv", "en\tde\nA chain.\tEine Kette.\n")]);
    for name in ["hits.xlsx", "hits.tmx"] {
        let save = format!("concordance en=a.en de=a.de --to de --query chain --save {name}");
        run(folder.path(), &save).assert().success();
    }
    let memory = table(&mut run(folder.path(), "dump corpus hits.tmx --to de"));
    assert_eq!(column(&memory, "target")[2..], ["Montiere die Kette."]);
    let sheet = "dump corpus hits.xlsx:columns=,en,,de --to de";
    assert_eq!(column(&table(&mut run(folder.path(), sheet)), "target").last().unwrap(), "Kette");
    let over = "concordance t.tsv --to de --query chain --save t.tsv";
    assert!(failure(&mut run(folder.path(), over)).contains("overwrite"));
}

#[test]
fn text_in_one_language_is_searched_too() {
    let folder = folder_with(&[]);
    let rows = table(&mut run(folder.path(), "concordance a.en --query ch* --sort left"));
    assert_eq!(column(&rows, "left"), ["A new", "The old", "Fit the"]);
}

fn origins(folder: &Path, inputs: &[&str], kind: CorpusKind) -> [Vec<String>; 2] {
    let input = |name: &&str| match name.split_once('=') {
        Some((language, name)) => format!("{language}={}", folder.join(name).display()),
        None => folder.join(name).display().to_string(),
    };
    let inputs: Vec<_> = inputs.iter().map(|name| input(name).parse().unwrap()).collect();
    let (from, to) = ("en".parse().unwrap(), "de".parse().unwrap());
    let options = LoadOptions { from, to, kind, sentences: true };
    let corpus = formats::load_corpus(&inputs, options, &Progress::new()).unwrap().corpus;
    [corpus.source(), corpus.target()]
        .map(|side| side.segment_ids().map(|at| side.origin(at).unwrap().citation()).collect())
}

#[test]
fn each_reader_says_where_its_segments_came_from() {
    let unit = |en, de| {
        format!(
            r#"<tu><tuv xml:lang="en"><seg>{en}</seg></tuv><tuv xml:lang="de"><seg>{de}</seg></tuv></tu>"#
        )
    };
    let units = [unit("a bell", "eine Klingel"), unit("alone", ""), unit("a lamp", "eine Lampe")];
    let folder = folder_with(&[
        ("t.csv", "Parts\n\nen,de\n\"two\nlines\",zwei Zeilen\nwheel,Rad\n"),
        ("m.tmx", &format!("<tmx version=\"1.4\"><body>{}</body></tmx>", units.concat())),
        (
            "d.en.md",
            "# Part 1\n\nTurn screw 12 left. Then turn screw 14 right.\n\nOil chain 77 well.",
        ),
        (
            "d.de.md",
            "# Teil 1\n\nDrehe Schraube 12 links.\n\nDrehe dann Schraube 14 rechts.\n\nÖle Kette 77 gut.",
        ),
    ]);
    let parallel = |inputs| origins(folder.path(), inputs, CorpusKind::Parallel);
    assert_eq!(
        parallel(&["t.csv", "m.tmx"])[1],
        ["t.csv:4", "t.csv:6", "m.tmx:unit 1", "m.tmx:unit 3"]
    );
    let paragraphs =
        |file: &str, numbers: [u32; 4]| numbers.map(|it| format!("{file}:paragraph {it}"));
    let expected = [paragraphs("d.en.md", [1, 2, 2, 3]), paragraphs("d.de.md", [1, 2, 3, 4])];
    assert_eq!(parallel(&["en=d.en.md", "de=d.de.md"]), expected);
    let [source, target] =
        origins(folder.path(), &["en=d.en.md", "de=a.de"], CorpusKind::Comparable);
    assert_eq!(source, expected[0]);
    assert_eq!(target[..2], ["a.de:1", "a.de:3"]);
}

#[test]
fn a_check_names_the_line_and_the_rival_and_fails_only_when_strict() {
    let folder = folder_with(&[
        ("terms.tsv", "en\tde\nbell\tKlingel\nchain\tKette\n"),
        (
            "bans.tsv",
            "source\ttarget\ttarget_status\nbell\tKlingel\tdeprecated\nbell\tGlocke\tpreferred\n",
        ),
    ]);
    let check =
        |rest: &str| run(folder.path(), &format!("check en=a.en de=a.de --to de --lexicon {rest}"));
    let rows = table(&mut check("terms.tsv"));
    assert_eq!(rows[0][..5], ["location", "source", "expected", "found", "problem"]);
    assert_eq!(rows.len(), 2);
    assert_eq!(rows[1][..5], ["a.de:4", "bell", "Klingel", "Glocke", "missing"]);
    assert!(failure(&mut check("terms.tsv --strict")).contains("1 finding in 8 uses"));
    assert_eq!(column(&table(&mut check("bans.tsv")), "problem"), ["deprecated"; 4]);
    assert!(failure(&mut check("absent.tsv")).contains("absent.tsv"));
}

#[test]
fn a_project_serves_as_the_lexicon_in_either_direction() {
    let folder = folder_with(&[]);
    for command in ["new p en=a.en de=a.de --from de --to en", "decide p accept Kette chain"] {
        counterterm(folder.path()).args(command.split(' ')).assert().success();
    }
    let check = || run(folder.path(), "check en=a.en de=a.de --to de --lexicon p --strict");
    assert_eq!(table(&mut check()).len(), 1);
    fs::write(folder.path().join("a.de"), GERMAN.replace("alte Kette", "alte Schnur")).unwrap();
    assert!(failure(&mut check()).contains("1 finding in 3 uses"));
}

#[test]
fn a_hyphen_is_standard_input_and_a_tilde_is_the_home_folder() {
    let folder = folder_with(&[]);
    let mut piped = run(folder.path(), "concordance - --query chain");
    assert_eq!(column(&table(piped.write_stdin(ENGLISH)), "location"), ["-:6", "-:7", "-:8"]);
    assert!(failure(&mut run(folder.path(), "new p - --to de")).contains("standard input"));
    if cfg!(unix) {
        let mut mixed = run(Path::new("/"), "dump corpus en=~/a.en de=- --to de");
        let rows = table(mixed.env("HOME", folder.path()).write_stdin(GERMAN));
        assert_eq!(rows[1][..2], ["The bell rings.", "Die Klingel läutet."]);
    }
}
