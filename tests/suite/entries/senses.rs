//! Groups of translations become the senses of an entry.

use counterterm::internals::project::{Change, Edit, Grammar, Kind, Pair, Project};

use super::Desk;

fn edit(desk: &Desk, change: impl FnOnce(&mut Edit)) {
    let mut log = Project::open(&desk.path("p")).unwrap().log().unwrap();
    let mut edit = log.edit();
    change(&mut edit);
    let changes = edit.finish();
    log.record("Group", "A", changes).unwrap();
}

fn group(target: &str, id: &str) -> Change {
    Change::new(Pair::new("spring", target).key(Kind::SENSE), id)
}

/// Each sense as its definition and its translations.
fn senses(desk: &Desk) -> Vec<String> {
    let entries = Project::open(&desk.path("p")).unwrap().log().unwrap().entries("spring");
    let mut senses = Vec::new();
    for sense in entries.iter().flat_map(|entry| &entry.senses) {
        let texts: Vec<_> = sense.translations.iter().map(|it| &*it.term.text).collect();
        senses.push(format!("{}: {}", sense.definition, texts.join(" ")));
    }
    senses
}

#[test]
fn groups_are_accepted_in_their_order_and_a_moved_translation_leaves_its_definition_behind() {
    let desk = Desk::new();
    let groups = [("Quelle", "water"), ("Spirale", "coil"), ("Feder", "coil")];
    edit(&desk, |edit| {
        edit.regroup(groups.map(|(target, id)| group(target, id)).into());
        let pairs = groups.map(|(target, _)| (Pair::new("spring", target), Grammar::default()));
        edit.accept_in_order(&pairs);
    });
    desk.run("decide p accept spring Quelle --set definition=water");
    desk.run("decide p accept spring Feder --set definition=a+coil");
    assert_eq!(senses(&desk), ["water: Quelle", "a coil: Spirale Feder"]);
    edit(&desk, |edit| edit.regroup(vec![group("Spirale", "water")]));
    assert_eq!(senses(&desk), ["water: Quelle Spirale", "a coil: Feder"]);
    edit(&desk, |edit| edit.regroup(vec![group("Feder", "water")]));
    assert_eq!(senses(&desk), ["water; a coil: Quelle Feder Spirale"]);
}
