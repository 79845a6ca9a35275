//! What the first release stored stays readable. The files in `tests/projects/format-1` never change.

use std::fs;
use std::path::Path;

use counterterm::internals::evaluation::grading::{Design, Grade, Pool};
use counterterm::internals::formats::{LexiconPair, Sense, Separator, Usage};
use counterterm::internals::methods::encoder::EncoderModel;
use counterterm::internals::project::{Key, Kind, Project, Verdict};

use crate::support::{counterterm, table};

fn copy() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/projects/format-1");
    for file in fs::read_dir(sample).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    folder
}

#[test]
fn it_builds_and_has_its_lexicon() {
    let folder = copy();
    counterterm(folder.path()).args(["build", "."]).assert().success();
    let pair = |source: &str, target: &str| LexiconPair {
        source: source.into(),
        target: target.into(),
        ..LexiconPair::default()
    };
    let in_sense = |number, label: &str, pair| LexiconPair {
        sense: Some(Sense { number, label: label.into() }),
        ..pair
    };
    let chain = LexiconPair {
        part_of_speech: "noun".into(),
        note: "of a bicycle".into(),
        examples: vec![Usage { source: "Oil the chain.".into(), target: "Öle die Kette.".into() }],
        ..pair("chain", "Kette")
    };
    let expected = [
        in_sense(1, "in a tower", pair("bell", "Glocke")),
        in_sense(2, "", pair("bell", "Klingel")),
        chain,
        pair("oil", "Öl"),
        pair("ring", "tönen"),
    ];
    assert_eq!(Project::open(folder.path()).unwrap().log().unwrap().lexicon(), expected);
}

#[test]
fn its_other_decisions_and_its_conflict_stand() {
    let folder = copy();
    let mut project = Project::open(folder.path()).unwrap();
    let log = project.log().unwrap();
    assert_eq!(log.verdict("chain", "Klingel"), Some(Verdict::Rejected));
    assert_eq!(log.verdict("rings", "tönt"), Some(Verdict::Edited));
    assert_eq!(log.get(&Key::new(Kind::HEADWORD, "new chain", "")), "added");
    let history = |arguments: &str| {
        let rows =
            table(counterterm(folder.path()).args(["history", "."]).args(arguments.split(' ')));
        rows[1..].iter().map(|row| [3, 4, 6].map(|at| &*row[at]).join("/")).collect::<Vec<_>>()
    };
    assert_eq!(history("--conflicts"), ["rejected/first/Reject", "accepted/second/Accept"]);
    assert_eq!(history("new neu"), ["accepted/terms.tsv/Import", "/first/Undo merge"]);

    project.settings.to = "fr".parse().unwrap();
    assert_eq!(project.log().unwrap().verdict("chain", "chaîne"), Some(Verdict::Accepted));
}

#[test]
fn its_sample_has_its_grades() {
    let folder = copy();
    let log = Project::open(folder.path()).unwrap().log().unwrap();
    let [sample] = &log.samples().unwrap()[..] else { panic!("there is one sample") };
    assert_eq!(sample.design, Design { size: 2, seed: 3, pool: Pool::Disputed });
    assert_eq!((sample.confirmed, &sample.strata[..]), (1, &[(2.into(), 4), (10.into(), 1)][..]));
    let pairs: Vec<_> = sample.pairs.iter().map(|p| (&*p.source, &*p.target, p.band)).collect();
    assert_eq!(pairs, [("bell", "Klingel", 2.into()), ("oil", "Kette", 10.into())]);
    let grades = log.grades(sample);
    assert_eq!(grades["first"], [Some(Grade::Perfect), Some(Grade::Miss)]);
    assert_eq!(grades["second"], [None, Some(Grade::NotIrrelevant)]);
}

#[test]
fn every_setting_is_read() {
    let folder = copy();
    fs::rename(folder.path().join("every-setting.ron"), folder.path().join("project.ron")).unwrap();
    let project = Project::open(folder.path()).unwrap();
    let (settings, at) = (&project.settings, |name| project.folder.join(name));
    assert!(settings.is_swapped() && settings.pivot_filter && settings.inputs[0].document);
    assert_eq!((settings.method.name(), settings.via[0].as_str()), ("combined", "fr"));
    assert_eq!((settings.seed, settings.limits.top, settings.limits.min_count), (7, 3, 4));
    assert_eq!(settings.encoder, Some(EncoderModel::Folder(at("model"))));
    assert_eq!(settings.thesauri[0].sheet.as_deref(), Some("Codes"));
    let seed = settings.seed_dictionary.as_ref().unwrap();
    assert_eq!((&seed.path, seed.encoding.as_deref()), (&at("seed.csv"), Some("windows-1252")));
    assert_eq!((seed.separator, seed.header), (Some(Separator::Semicolon), Some(false)));
    assert_eq!(seed.columns, [None, "de".parse().ok(), "en".parse().ok()]);
}

#[test]
fn every_parameter_of_every_method_is_read() {
    let folder = copy();
    let file = folder.path().join("project.ron");
    let methods = fs::read_to_string(folder.path().join("methods.txt")).unwrap();
    for line in methods.lines() {
        fs::write(&file, format!("(format: 1, from: \"en\", to: \"de\", method: {line})")).unwrap();
        Project::open(folder.path()).unwrap().save().unwrap();
        let saved = fs::read_to_string(&file).unwrap();
        let lost = line.split(['(', ')', ',']).find(|part| !saved.contains(part.trim()));
        assert_eq!(lost, None, "{saved}");
    }
}
