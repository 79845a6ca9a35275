//! What survives a damaged log, and drives that cannot sync.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use counterterm::internals::project::backup::{self, When};
use counterterm::internals::project::{Change, Project, Settings, Verdict, restore};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const PAGE: usize = 4096;

fn project(folder: &Path) -> Project {
    Project::create(folder, Settings::new("en".parse().unwrap(), "de".parse().unwrap())).unwrap()
}

fn decide(project: &Project, pairs: impl IntoIterator<Item = (String, String)>, verdict: Verdict) {
    let change =
        |(source, target): (String, String)| Change::verdict(&source, &target, Some(verdict));
    project
        .log()
        .unwrap()
        .record("Decide", "ann", pairs.into_iter().map(change).collect())
        .unwrap();
}

/// A pair whose bytes are easy to find in the file.
fn pair(number: usize) -> (String, String) {
    (format!("<{number:04}"), format!("{number:04}>"))
}

fn holds(bytes: &[u8], number: usize) -> bool {
    let (source, target) = pair(number);
    memchr::memmem::find(bytes, format!("ende{source}{target}accepted").as_bytes()).is_some()
}

fn accepted(project: &Project) -> BTreeSet<usize> {
    let pairs = project.log().unwrap().lexicon();
    pairs.iter().map(|pair| pair.source[1..].parse().unwrap()).collect()
}

#[test]
fn whichever_page_is_damaged_every_decision_in_the_backup_or_on_a_sound_page_is_restored() {
    const SAVED: usize = 250;
    const ALL: usize = 500;
    let folder = tempfile::tempdir().unwrap();
    let (project, file) = (project(folder.path()), folder.path().join("decisions.sqlite"));
    decide(&project, (0..SAVED).map(pair), Verdict::Accepted);
    backup::keep(folder.path(), When::Changed).unwrap();
    decide(&project, (SAVED..ALL).map(pair), Verdict::Accepted);
    let (sound, mut random) = (fs::read(&file).unwrap(), ChaCha8Rng::seed_from_u64(19));
    let mut losses = BTreeSet::new();
    for (page, is_zeroed) in (0..sound.len() / PAGE).flat_map(|page| [(page, true), (page, false)])
    {
        let mut damaged = sound.clone();
        damaged[page * PAGE..][..PAGE].fill_with(|| if is_zeroed { 0 } else { random.random() });
        fs::write(&file, &damaged).unwrap();
        let summary = restore(&project).unwrap();
        // An inner page may keep stale copies of the rows that it had while it was a leaf.
        let leaves: Vec<_> = damaged.chunks(PAGE).filter(|page| page[0] == 13).collect();
        let is_readable = |&n: &usize| n < SAVED || leaves.iter().any(|leaf| holds(leaf, n));
        let expected: BTreeSet<_> = (0..ALL).filter(is_readable).collect();
        assert_eq!(accepted(&project), expected, "page {page}: {summary}");
        let lost = ALL - expected.len();
        assert!(summary.ends_with(&format!("lost: {lost}.")), "page {page}: {summary}");
        losses.insert(lost);
    }
    assert!(losses.contains(&0) && losses.len() > 1, "{losses:?}");
}

#[test]
fn a_decision_that_replaced_a_lost_one_stands_and_a_long_text_is_rescued_whole() {
    let folder = tempfile::tempdir().unwrap();
    let (project, file) = (project(folder.path()), folder.path().join("decisions.sqlite"));
    let long = "Bremsbelag ".repeat(1500).trim().to_owned();
    let steps = [Verdict::Accepted, Verdict::Edited, Verdict::Rejected];
    for (step, verdict) in steps.into_iter().enumerate() {
        decide(&project, [("bell".into(), "Glocke".into())], verdict);
        decide(&project, (step * 100..step * 100 + 100).map(pair), Verdict::Accepted);
    }
    decide(&project, [("pad".into(), long.clone())], Verdict::Accepted);
    let mut bytes = fs::read(&file).unwrap();
    let page = memchr::memmem::find(&bytes, b"Glockeedited").unwrap() / PAGE;
    bytes[page * PAGE..][..PAGE].fill(0);
    fs::write(&file, bytes).unwrap();
    assert!(restore(&project).unwrap().starts_with("There was no backup."));
    let log = project.log().unwrap();
    assert_eq!(
        (log.verdict("bell", "Glocke"), log.conflicts().count()),
        (Some(Verdict::Rejected), 0)
    );
    assert_eq!(log.verdict("pad", &long), Some(Verdict::Accepted));
}

/// The program runs with a library that makes `fsync` fail, for everything or for folders alone.
/// Like a network share, it also refuses to change permissions.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn a_drive_that_cannot_sync_serves_but_a_failed_sync_acknowledges_nothing() {
    use crate::support::{counterterm, failure};

    const SHIM: &str = r#"
        #include <errno.h>
        #include <stdlib.h>
        #include <sys/stat.h>
        int fsync(int file) {
            struct stat about;
            fstat(file, &about);
            errno = atoi(getenv(S_ISDIR(about.st_mode) ? "FOLDER_ERROR" : "FILE_ERROR"));
            return errno ? -1 : 0;
        }
        int fdatasync(int file) { return fsync(file); }
        int fchmod(int file, mode_t mode) { errno = EPERM; return -1; }"#;
    let [none, input_output, invalid, unsupported] = ["0", "5", "22", "95"];
    let folder = crate::concordance::folder_with(&[("shim.c", SHIM)]);
    let at = folder.path();
    let mut compiler = std::process::Command::new("cc");
    compiler.current_dir(at).args(["-shared", "-fPIC", "-o", "shim.so", "shim.c"]);
    assert!(compiler.status().unwrap().success());
    let failing = |[file, folder]: [&str; 2], line: &str| {
        let mut command = counterterm(at);
        command
            .env("LD_PRELOAD", at.join("shim.so"))
            .env("FILE_ERROR", file)
            .env("FOLDER_ERROR", folder);
        command.args(line.split(' '));
        command
    };
    for (name, errors) in [("p", [unsupported; 2]), ("q", [invalid; 2]), ("r", [none, invalid])] {
        for line in [
            format!("new {name} en=a.en de=a.de --from en --to de"),
            format!("decide {name} accept bell Klingel"),
            format!("export {name} {name}.tsv"),
        ] {
            let said = failing(errors, &line).assert().success().get_output().stderr.clone();
            assert!(!String::from_utf8(said).unwrap().contains("No backup"), "{line}");
        }
        assert!(fs::read_to_string(at.join(format!("{name}.tsv"))).unwrap().contains("Klingel"));
    }
    failing([none, input_output], "export p q.tsv").assert().success();

    fs::write(at.join("p.tsv"), "older").unwrap();
    for line in
        ["decide p accept chain Kette", "export p p.tsv", "new s en=a.en de=a.de --from en --to de"]
    {
        failure(&mut failing([input_output; 2], line));
    }
    assert_eq!(fs::read_to_string(at.join("p.tsv")).unwrap(), "older");
    assert_eq!(Project::open(&at.join("p")).unwrap().log().unwrap().lexicon().len(), 1);
}
