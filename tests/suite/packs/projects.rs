//! A project's record of its packs, and its cache.

use std::fs;

use counterterm::Progress;
use counterterm::internals::project::Project;

use super::{Makers, german};

pub fn open(makers: &Makers) -> Project {
    let mut project = Project::open(&makers.path("p")).unwrap();
    project.store = makers.store();
    project
}

#[test]
fn the_cache_is_stale_once_a_pack_comes_goes_or_is_damaged() {
    let makers = Makers::new("");
    makers.said(&format!("new p {}", makers.text()));
    let project = open(&makers);
    let rebuilds_after = |change: &dyn Fn()| {
        project.build(&Progress::new()).unwrap();
        assert!(project.cached_draft().is_some());
        change();
        project.cached_draft().is_none()
    };
    let install = || drop(makers.said("packs install de --from files"));
    assert!(rebuilds_after(&install));
    assert!(!rebuilds_after(&install), "the same files give the same pack");
    assert!(rebuilds_after(&|| makers.damage()));
    assert!(rebuilds_after(&install));
    assert!(rebuilds_after(&|| drop(makers.said("packs remove de"))));
}

#[test]
fn a_project_records_its_packs_and_keeps_asking_for_a_missing_one() {
    let makers = Makers::new("");
    makers.said(&format!("new p {}", makers.text()));
    makers.said("build p");
    assert!(!makers.path("p/packs.ron").exists());
    makers.said("packs install de --from files");
    makers.said("build p");
    assert!(fs::read_to_string(makers.path("p/packs.ron")).unwrap().contains("Trees"));
    assert_eq!(open(&makers).missing_packs(), []);

    makers.said("packs remove de");
    for _ in 0..2 {
        let said = makers.said("build p");
        assert!(said.contains("built with a pack for German") && said.contains("packs install de"));
    }
    assert_eq!(open(&makers).missing_packs(), [german()]);
    assert!(makers.server.requests().is_empty());
}

#[test]
fn a_project_remembers_that_it_is_to_do_without_packs() {
    let makers = Makers::new("");
    makers.said("packs install de --from files");
    makers.said(&format!("new p {} --no-packs", makers.text()));
    for (command, has_pack) in
        [("build p", false), ("build p --packs", true), ("build p --no-packs", false)]
    {
        makers.said(command);
        assert_eq!(open(&makers).packs(&Progress::new()).get(german()).is_some(), has_pack);
    }
}
