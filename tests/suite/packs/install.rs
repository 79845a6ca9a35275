//! Installing, and all that can go wrong with it.

use std::fs;

use counterterm::internals::packs::{Origin, Part, Status};
use counterterm::{ErrorKind, Progress};

use super::{Makers, german};
use crate::server::Fault;

fn installs(makers: &Makers, origin: &Origin) {
    makers.install(origin, &Progress::new()).unwrap();
    let packs = makers.store().open(&[german()], &Progress::new());
    let pack = packs.get(german()).unwrap();
    assert!(pack.possible_lemmas("hunden").contains(&"hund".to_owned()));
    assert!(pack.tagger().is_some());
}

/// The message of an install that must fail, and leave nothing in the store.
fn refusal(makers: &Makers, origin: &Origin) -> String {
    let message = makers.install(origin, &Progress::new()).unwrap_err().to_string();
    assert_eq!(fs::read_dir(makers.path("home/packs")).unwrap().count(), 0, "{message}");
    message
}

#[test]
fn a_pack_is_the_same_from_its_makers_a_mirror_and_a_folder() {
    let makers = Makers::new("");
    let mirror = format!("{}/files/", makers.server.endpoint).parse().unwrap();
    let [first, second, third] = [Origin::Makers, mirror, Origin::Folder(makers.path("files"))]
        .map(|origin| makers.install(&origin, &Progress::new()).unwrap());
    assert!(first == second && second == third && first.credits.len() == 3);
    let requests = makers.server.requests();
    assert!(requests[0].starts_with("GET lists.zip ") && !requests[0].ends_with(" 0"));
    assert_eq!((&*requests[3], requests.len()), ("GET de.tsv 0", 6));
    assert!(!makers.path("home/downloads/de").exists());
}

#[test]
fn a_server_that_ignores_ranges_serves_as_well() {
    let makers = Makers::new("lists.zip");
    makers.server.fail(Fault::IgnoresRanges);
    installs(&makers, &Origin::Makers);
}

#[test]
fn an_interrupted_download_goes_on_where_it_stopped() {
    let makers = Makers::new("de.conllu");
    makers.server.fail(Fault::BreaksOff);
    assert!(refusal(&makers, &Origin::Makers).contains("the German pack broke off"));
    makers.server.fail(Fault::None);
    installs(&makers, &Origin::Makers);
    let half = makers.path("files/de.conllu").metadata().unwrap().len() / 2;
    assert_eq!(makers.server.requests()[2], format!("GET de.conllu {half}"));
}

#[test]
fn a_download_with_a_wrong_checksum_is_thrown_away() {
    for (faulty, named) in [("de.conllu", "de.conllu"), ("lists.zip", "de.tsv")] {
        let makers = Makers::new(faulty);
        makers.server.fail(Fault::Corrupts);
        let message = refusal(&makers, &Origin::Makers);
        assert!(message.starts_with(named) && message.contains("checksum is wrong"), "{message}");
        makers.server.fail(Fault::None);
        installs(&makers, &Origin::Makers);
    }
}

#[test]
fn a_silent_server_and_a_missing_file_are_explained() {
    let makers = Makers::new("");
    let mute = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let (mut store, mirror) = (makers.store(), format!("http://{}", mute.local_addr().unwrap()));
    store.network.timeout = std::time::Duration::from_millis(100);
    let entry = store.entry(german()).unwrap();
    let error = store.install(entry, &Origin::Mirror(mirror), &Progress::new()).unwrap_err();
    assert!(["out of reach", "packs download"].iter().all(|part| error.to_string().contains(part)));

    fs::remove_file(makers.path("files/de.conllu")).unwrap();
    assert!(refusal(&makers, &Origin::Makers).contains("answers 404 Not Found"));
}

#[test]
fn cancel_does_not_wait_for_a_silent_server_and_installs_nothing() {
    let (makers, progress) = (Makers::new("de.conllu"), Progress::new());
    makers.server.fail(Fault::Stalls);
    std::thread::scope(|scope| {
        let install = scope.spawn(|| makers.install(&Origin::Makers, &progress));
        while makers.server.requests().len() < 2 && !install.is_finished() {
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        progress.cancel();
        assert_eq!(install.join().unwrap().unwrap_err().kind(), ErrorKind::Cancelled);
    });
    assert!(matches!(makers.store().status(german()), Status::Absent));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_named() {
    let makers = Makers::new("");
    let downloads = makers.path("home/downloads/de");
    fs::create_dir_all(&downloads).unwrap();
    std::os::unix::fs::symlink("/dev/full", downloads.join("de.conllu.incomplete")).unwrap();
    assert!(refusal(&makers, &Origin::Makers).contains("the disk is full"));
    installs(&makers, &Origin::Makers);
}

#[test]
fn a_folder_with_a_cut_or_missing_file_is_refused_and_an_older_pack_stays() {
    let makers = Makers::new("");
    let (folder, treebank) = (Origin::Folder(makers.path("files")), makers.path("files/de.conllu"));
    let whole = fs::read(&treebank).unwrap();
    fs::remove_file(&treebank).unwrap();
    assert!(refusal(&makers, &folder).contains("it lacks de.conllu for the German pack"));
    fs::write(&treebank, &whole).unwrap();
    installs(&makers, &folder);

    fs::write(&treebank, &whole[..100]).unwrap();
    let message = makers.install(&folder, &Progress::new()).unwrap_err().to_string();
    assert!(message.contains("de.conllu: its checksum is wrong: it is cut short, at 100 of"));
    assert!(matches!(makers.store().status(german()), Status::Installed(_)));
}

#[test]
fn a_folder_may_lack_an_optional_file() {
    let (makers, progress) = (Makers::new(""), Progress::new());
    fs::remove_file(makers.path("files/counts.tsv")).unwrap();
    let manifest = makers.install(&Origin::Folder(makers.path("files")), &progress).unwrap();
    assert!(manifest.credits.iter().all(|credit| credit.part != Part::Frequencies));
    assert!(progress.take_warnings()[0].contains("has no frequencies"));
}

#[test]
fn installs_at_the_same_time_leave_one_pack_and_clear_away_an_interrupted_one() {
    let makers = Makers::new("");
    fs::create_dir_all(makers.path("home/packs/.scratch-killed/new")).unwrap();
    std::thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| makers.install(&Origin::Makers, &Progress::new()).unwrap());
        }
    });
    assert_eq!(fs::read_dir(makers.path("home/packs")).unwrap().count(), 1);
    assert!(matches!(makers.store().status("de-AT".parse().unwrap()), Status::Installed(_)));
}
