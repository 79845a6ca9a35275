//! `candidates`, and the headwords that `ignore` takes out of it.

use counterterm::Progress;
use counterterm::internals::project::Project;

use super::Desk;
use crate::support::table;

fn has(desk: &Desk, project: &str, headword: &str) -> bool {
    desk.printed(&format!("candidates {project}"), "source").iter().any(|found| found == headword)
}

#[test]
fn candidates_are_those_of_extract_with_a_last_column_for_their_decisions() {
    let desk = Desk::new();
    let extracted =
        table(&mut desk.command("extract en=a.en de=a.de --from en --to de --no-packs"));
    desk.run("build p");
    desk.run("decide p accept bell Klingel");
    desk.run("decide p reject chain Kette");
    let mut rows = table(&mut desk.command("candidates p"));
    let decided = super::columns(&rows, "source,target,decision");
    let decided: Vec<_> = decided.iter().filter(|row| !row.ends_with(',')).collect();
    assert_eq!(decided.len(), 2);
    for expected in ["bell,Klingel,accepted", "chain,Kette,rejected"] {
        assert!(decided.iter().any(|row| *row == expected), "{decided:?}");
    }
    rows.iter_mut().for_each(|row| drop(row.pop()));
    assert_eq!(rows, extracted);
}

#[test]
fn an_ignored_headword_leaves_the_draft_guides_the_next_build_and_comes_back() {
    let desk = Desk::new();
    assert!(has(&desk, "p", "bell"));
    desk.run("ignore p Bell unheard");
    assert!(!has(&desk, "p", "bell") && has(&desk, "p", "chain"));
    let guidance = Project::open(&desk.path("p")).unwrap().guidance(&Progress::new()).unwrap();
    assert_eq!(guidance.ignored, ["Bell", "unheard"]);
    assert!(desk.run("ignore p --undo bell").contains("1 of 1"));
    assert!(has(&desk, "p", "bell"));
    assert!(desk.refused("ignore p --undo").contains("no word"));
}

#[test]
fn an_ignore_list_is_printed_and_reused_in_another_project() {
    let desk = Desk::new();
    desk.run("ignore p chain bell");
    let list = table(&mut desk.command("ignore p")).concat();
    assert_eq!(list, ["bell", "chain"]);
    desk.write("list.txt", "bell\n");
    desk.run("ignore q --list list.txt");
    assert!(!has(&desk, "q", "bell") && has(&desk, "q", "chain"));
    desk.run("ignore q --list p");
    assert!(!has(&desk, "q", "chain"));
    assert!(desk.refused("ignore q --list missing.txt").contains("missing.txt"));
}
