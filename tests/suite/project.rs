//! The project folder through its commands: nothing that was acknowledged is ever lost.

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

use counterterm::Progress;
use counterterm::internals::project::Project;
use rand::{RngExt, SeedableRng};

use crate::support::{counterterm, failure, table};

/// Runs a command that must succeed, and returns what it said.
fn run(folder: &Path, line: &str) -> String {
    let done = counterterm(folder).args(line.split(' ')).assert().success();
    String::from_utf8_lossy(&done.get_output().stderr).into_owned()
}

fn refused(folder: &Path, line: &str) -> String {
    failure(counterterm(folder).args(line.split(' ')))
}

/// A folder with a small corpus and the project `p`.
fn workspace() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("en"), "Oil the chain.\nA new chain.\nThe bell.\nA bell rings.")
        .unwrap();
    fs::write(
        folder.path().join("de"),
        "Öle die Kette.\nEine neue Kette.\nDie Klingel.\nEine Klingel tönt.",
    )
    .unwrap();
    run(folder.path(), "new p en=en de=de --from en --to de");
    folder
}

fn exported(folder: &Path, project: &str) -> Vec<String> {
    run(folder, &format!("export {project} out.tsv"));
    let text = fs::read_to_string(folder.join("out.tsv")).unwrap();
    text.lines().skip(1).map(|row| row.split('\t').take(2).collect::<Vec<_>>().join("=")).collect()
}

#[test]
fn decisions_outlive_a_new_method_a_deleted_cache_and_the_corpus() {
    let folder = workspace();
    let at = folder.path();
    run(at, "build p");
    run(at, "decide p accept chain Kette");
    run(at, "decide p reject chain Klingel");
    run(at, "decide p accept -- -ing -ung");
    run(at, "decide p accept bell Kette");
    run(at, "decide p clear bell Kette");
    assert!(run(at, "build p --method dice").contains("dice"));
    fs::remove_dir_all(at.join("p/cache")).unwrap();
    assert!(run(at, "build p").contains("dice"));
    fs::remove_file(at.join("en")).unwrap();
    assert!(refused(at, "build p").contains("If it has moved"));
    assert_eq!(exported(at, "p"), ["-ing=-ung", "chain=Kette"]);
    assert!(refused(at, "new p de=de --from en --to de").contains("already"));
    assert!(refused(at, "export p de --format tsv").contains("needs this file"));
}

#[test]
fn a_build_is_guided_by_decisions_in_either_direction() {
    let folder = workspace();
    run(folder.path(), "decide p accept chain Kette");
    run(folder.path(), "decide p reject bell Kette");
    let mut project = Project::open(&folder.path().join("p")).unwrap();
    project.settings.swap();
    project.save().unwrap();
    let guidance = project.guidance(&Progress::new()).unwrap();
    assert_eq!(guidance.accepted, [("Kette".into(), "chain".into())]);
    assert_eq!(guidance.rejected, [("Kette".into(), "bell".into())]);
    let draft = project.draft(&Progress::new()).unwrap();
    assert!(draft.entries.iter().any(|entry| entry.headword == "Kette"));
    assert_eq!(exported(folder.path(), "p"), ["Kette=chain"]);
}

#[test]
fn a_stale_or_damaged_cache_is_never_trusted() {
    let folder = workspace();
    let (project, progress) = (Project::open(&folder.path().join("p")).unwrap(), Progress::new());
    let draft = project.draft(&progress).unwrap();
    assert_eq!(project.cached_draft().as_ref(), Some(&draft));
    for file in fs::read_dir(project.folder.join("cache")).unwrap().map(|f| f.unwrap().path()) {
        let mut bytes = fs::read(&file).unwrap();
        let word = bytes.windows(5).rposition(|text| text == b"chain" || text == b"Kette");
        let at = word.unwrap_or(bytes.len() / 2);
        bytes[at] ^= 1;
        fs::write(file, bytes).unwrap();
    }
    assert_eq!(project.cached_draft(), None);
    assert_eq!(project.draft(&progress).unwrap(), draft);
    fs::remove_file(project.folder.join("cache/corpus.target")).unwrap();
    assert_eq!(project.build(&progress).unwrap().draft, draft);

    let mut reseeded = project.clone();
    reseeded.settings.seed += 1;
    assert_eq!(reseeded.cached_draft(), None);
    fs::write(folder.path().join("en"), "Oil a rope.\nA new rope.\nThe bell.\nA bell.").unwrap();
    assert!(project.draft(&progress).unwrap().entries.iter().any(|e| e.headword == "rope"));
}

#[test]
fn a_project_moves_with_or_without_its_corpus_and_finds_a_corpus_that_moved() {
    let folder = workspace();
    let at = folder.path();
    fs::create_dir_all(at.join("far/away")).unwrap();
    fs::rename(at.join("p"), at.join("far/away/p")).unwrap();
    run(at, "build far/away/p");
    for name in ["en", "de"] {
        fs::rename(at.join(name), at.join("far/away").join(name)).unwrap();
    }
    run(at, "build far/away/p");
    for name in ["en", "de"] {
        fs::rename(at.join("far/away").join(name), at.join("far").join(name)).unwrap();
    }
    let mut settings = Project::open(&at.join("far/away/p")).unwrap().settings;
    let missing = settings.missing();
    assert_eq!(missing.len(), 2);
    settings.relocate(&missing[0], &at.join("far")).unwrap();
    assert_eq!(settings.inputs[1].path, at.join("far/de"));
}

#[test]
fn a_newer_format_is_refused_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let text = "(format: 99, languages: [Named(\"en\")], future: {1: 2})";
    fs::write(folder.path().join("project.ron"), text).unwrap();
    for line in ["build .", "decide . accept a b", "restore ."] {
        assert!(refused(folder.path(), line).contains("newer Counterterm"));
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(fs::read_to_string(folder.path().join("project.ron")).unwrap(), text);
}

#[test]
fn a_merge_joins_agreements_and_lists_conflicts_with_their_authors() {
    let folder = workspace();
    let at = folder.path();
    run(at, "new q en=en de=de --from de --to en");
    run(at, "decide p accept chain Kette --by first");
    run(at, "decide p reject bell Glocke --by first");
    for pair in ["Kette chain", "Glocke bell", "Öl oil"] {
        run(at, &format!("decide q accept {pair} --by second"));
    }
    assert!(run(at, "merge p q").contains("lexicon: 1. Conflicts to settle: 1."));
    assert!(run(at, "merge p q").contains("nothing new"));
    assert_eq!(exported(at, "p"), ["chain=Kette", "oil=Öl"]);
    let conflicts = || table(counterterm(at).args(["history", "p", "--conflicts"]));
    assert_eq!(conflicts()[1][..5], ["bell", "Glocke", "verdict", "rejected", "first"]);
    assert_eq!(conflicts()[2][..5], ["bell", "Glocke", "verdict", "accepted", "second"]);

    run(at, "decide p reject bell Glocke");
    assert_eq!(conflicts().len(), 1);
    assert_eq!(table(counterterm(at).args(["history", "p", "bell", "Glocke"])).len(), 4);
    assert!(!run(at, "merge q p").contains("Conflicts"));
    assert_eq!(exported(at, "q"), ["Kette=chain", "Öl=oil"]);
    run(at, "new r en=en --from en --to fr");
    assert!(refused(at, "merge p r").contains("English and French"));
}

#[test]
fn an_import_overrules_nothing_and_a_settled_conflict_stays_settled() {
    let folder = workspace();
    let at = folder.path();
    fs::write(at.join("terms.tsv"), "source\ttarget\nbell\tGlocke\nspoke\tSpeiche\n").unwrap();
    run(at, "decide p reject bell Glocke");
    assert!(run(at, "import p terms.tsv").contains("Conflicts to settle: 1."));
    assert_eq!(exported(at, "p"), ["spoke=Speiche"]);
    run(at, "decide p reject bell Glocke");
    assert!(!run(at, "import p terms.tsv").contains("Conflicts"));
}

#[test]
fn a_glossary_that_is_the_wrong_way_round_is_not_imported() {
    let folder = workspace();
    let at = folder.path();
    run(at, "build p");
    fs::write(at.join("terms.tsv"), "Kette\tchain\nKlingel\tbell\n").unwrap();
    assert!(refused(at, "import p terms.tsv").contains(":columns=de,en"));
    run(at, "import p terms.tsv:columns=de,en");
    assert_eq!(exported(at, "p"), ["bell=Klingel", "chain=Kette"]);
}

#[test]
fn a_project_that_could_not_work_is_not_made() {
    let folder = workspace();
    let new = |rest| refused(folder.path(), &format!("new {rest} en=en de=de --from en --to de"));
    assert!(new("q --method cca").contains("Add --comparable"));
    assert!(new("en/q").contains("en: it is a file"));
    assert!(!folder.path().join("q").exists());
}

#[test]
fn a_typed_pair_keeps_its_capitals_and_is_told_of_the_projects() {
    let folder = workspace();
    let at = folder.path();
    run(at, "build p");
    assert!(run(at, "decide p accept Chain Kette").contains("does not decide chain → Kette"));
    assert_eq!(run(at, "decide p clear Chain Kette"), "");
    assert_eq!(run(at, "decide p accept chain Kette"), "");
    run(at, "decide p accept oil\u{a0}\u{a0}can O\u{308}lkanne");
    assert_eq!(exported(at, "p"), ["chain=Kette", "oil can=Ölkanne"]);
}

#[test]
fn a_glossarys_capitals_give_way_only_to_a_decision_or_as_a_style() {
    let folder = workspace();
    let at = folder.path();
    let import = |rows: &str| {
        fs::write(at.join("terms.tsv"), rows).unwrap();
        run(at, "import p terms.tsv")
    };
    for pair in ["accept polish polieren", "accept chain Kette", "reject bell Glocke"] {
        run(at, &format!("decide p {pair}"));
    }
    let said = import("Polish\tpolnisch\nBell\tGlocke\nspoke\tSpeiche\n");
    assert!(said.contains("Polish → polnisch (here polish → polnisch)"), "{said}");
    assert!(said.contains("Conflicts to settle: 1."), "{said}");
    import("Chain\tGliederkette\nBell\tKlingel\nSpoke\tSprosse\n");
    let pairs = exported(at, "p").join(" ");
    let expected = "bell=Klingel chain=Gliederkette chain=Kette polish=polieren Polish=polnisch \
                    spoke=Speiche spoke=Sprosse";
    assert_eq!(pairs, expected);
}

#[test]
fn a_pair_that_a_glossary_lists_twice_keeps_both_notes() {
    let folder = workspace();
    fs::write(folder.path().join("terms.tsv"), "bell\tKlingel\tbike\nbell\tKlingel\tdoor\n")
        .unwrap();
    run(folder.path(), "import p terms.tsv");
    let log = Project::open(&folder.path().join("p")).unwrap().log().unwrap();
    assert_eq!(log.lexicon()[0].note, "bike; door");
}

#[test]
fn settings_that_notepad_saved_open_and_a_misspelt_correction_is_named() {
    let folder = workspace();
    let file = folder.path().join("p/project.ron");
    let text = fs::read_to_string(&file).unwrap();
    let marked = format!("\u{feff}{text}").replace('\n', "\r\n");
    fs::write(&file, marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).unwrap();
    run(folder.path(), "build p");
    fs::write(&file, text.replace("language:", "langauge:")).unwrap();
    assert!(refused(folder.path(), "build p").contains("langauge"));
    for (setting, misspelt) in [("min_count", "min_cuont"), ("word_rounds", "word_ronuds")] {
        fs::write(&file, text.replace(setting, misspelt)).unwrap();
        assert!(refused(folder.path(), "build p").contains(misspelt));
    }
}

#[test]
fn a_damaged_or_emptied_log_is_restored_from_its_backup() {
    for damage in [&b"not a database, and longer than nothing"[..], b""] {
        let folder = workspace();
        let at = folder.path();
        run(at, "decide p accept chain Kette");
        assert!(run(at, "restore p").contains("nothing was changed"));
        fs::write(at.join("p/decisions.sqlite"), damage).unwrap();
        assert!(refused(at, "decide p accept bell Klingel").contains("counterterm restore"));
        assert!(run(at, "restore p").contains("decisions-damaged"));
        assert_eq!(exported(at, "p"), ["chain=Kette"]);
    }
}

#[test]
fn writers_killed_at_random_lose_no_acknowledged_decision() {
    let folder = workspace();
    let at = folder.path();
    let write = |writer: u64| {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(writer);
        let (mut acknowledged, mut usual) = (Vec::new(), Duration::ZERO);
        for round in 0..16 {
            let (source, started) = (format!("w{writer}r{round}"), Instant::now());
            let mut child = std::process::Command::new(env!("CARGO_BIN_EXE_counterterm"));
            child.current_dir(at).args(["decide", "p", "accept", &source, "x"]);
            let mut child = child.stderr(Stdio::null()).spawn().unwrap();
            // Every fourth runs to its end, and shows within what time to kill the others.
            let spared = round % 4 == 0;
            if !spared {
                std::thread::sleep(usual.mul_f64(random.random_range(0.0..1.2)));
                child.kill().unwrap();
            }
            let succeeded = child.wait().unwrap().success();
            assert!(succeeded || !spared, "a writer failed beside the killed ones");
            usual = if spared { started.elapsed() } else { usual };
            acknowledged.extend(succeeded.then(|| format!("{source}=x")));
        }
        acknowledged
    };
    let acknowledged = std::thread::scope(|scope| {
        [0, 1, 2, 3].map(|n| scope.spawn(move || write(n))).map(|t| t.join().unwrap()).concat()
    });
    assert!(acknowledged.len() < 64, "some writers were killed");
    let kept = exported(at, "p");
    assert!(acknowledged.iter().all(|pair| kept.contains(pair)));
}

#[test]
fn with_no_display_the_demo_prints_its_best_pairs_and_says_why() {
    let folder = tempfile::tempdir().unwrap();
    let output = counterterm(folder.path()).arg("demo").output().unwrap();
    assert!(output.status.success());
    assert!(String::from_utf8_lossy(&output.stdout).lines().count() > 10);
    assert!(String::from_utf8_lossy(&output.stderr).contains("instead of opening it"));
}
