//! Spelling is a property of a word, and not its identity.

use counterterm::internals::project::Project;

use super::{Desk, values};

/// The guids and sense ids of a LIFT export, by which FieldWorks knows an entry again.
fn lift_ids(desk: &Desk) -> Vec<String> {
    desk.run("export p out.lift");
    let text = desk.read("out.lift");
    let starts = text.split("<sense id=\"").skip(1).chain(text.split(" guid=\"").skip(1));
    starts.map(|rest| rest[..36].to_owned()).collect()
}

#[test]
fn a_respelt_headword_keeps_its_pairs_fields_ids_history_and_candidates() {
    let desk = Desk::new();
    desk.run("decide p accept bell Klingel --set definition=it+rings --note small");
    desk.run("decide p accept bell Glocke");
    desk.run("decide p accept chain Kette --set see_also=bell");
    let ids = lift_ids(&desk);
    desk.run("rename p bell Bicycle+Bell");
    assert_eq!(
        desk.values("source,target,definition,note,see_also"),
        [
            "Bicycle Bell,Glocke,,,",
            "Bicycle Bell,Klingel,it rings,small,",
            "chain,Kette,,,Bicycle Bell"
        ]
    );
    assert_eq!(lift_ids(&desk), ids);
    let acts = desk.printed("history p Bicycle+Bell Glocke", "act");
    assert_eq!(acts, ["Accept", "Respell"]);
    desk.run("build p");
    let rows = desk.printed("candidates p", "source,target,decision");
    assert!(rows.contains(&"Bicycle Bell,Klingel,accepted".to_owned()), "{rows:?}");
    assert!(!rows.iter().any(|row| row.starts_with("bell,")), "{rows:?}");
}

#[test]
fn a_respelt_translation_keeps_its_count_and_holds_in_the_other_direction() {
    let desk = Desk::new();
    let row = |target: &str| {
        let rows = desk.printed("candidates p", "source,target,confidence,count,decision");
        rows.iter().find_map(|row| Some(row.strip_prefix(&format!("bell,{target},"))?.to_owned()))
    };
    let before = row("Klingel").unwrap();
    desk.run("decide p accept bell Klingel --set target_gender=f");
    desk.run("rename p Klingel Fahrradklingel --translation-of bell");
    assert_eq!((row("Fahrradklingel"), row("Klingel")), (Some(before + "accepted"), None));

    let mut project = Project::open(&desk.path("p")).unwrap();
    project.settings.swap();
    project.save().unwrap();
    assert_eq!(desk.values("source,source_gender,target"), ["Fahrradklingel,Fem,bell"]);
    let rows = desk.printed("candidates p", "source,target,decision");
    assert!(rows.contains(&"Fahrradklingel,bell,accepted".to_owned()), "{rows:?}");
}

#[test]
fn renaming_onto_a_headword_asks_to_merge_and_a_merge_loses_nothing() {
    let desk = Desk::new();
    desk.run("decide p accept tyre Reifen --note British --set target_gender=m");
    desk.run("decide p accept tyre Pneu");
    desk.run("decide p accept tire Reifen --note American");
    assert!(desk.refused("rename p tyre tire").contains("--merge"));
    assert_eq!(desk.values("source").len(), 3);
    desk.run("rename p tyre tire --merge");
    assert_eq!(
        desk.values("source,target,target_gender,note"),
        ["tire,Pneu,,", "tire,Reifen,Masc,American; British"]
    );
    assert!(desk.refused("rename p tyre wheel").contains("has been respelt as “tire”"));
    assert!(desk.refused("rename p spoke wheel").contains("no headword “spoke”"));
    assert!(desk.refused("rename p Rad Felge --translation-of tire").contains("no translation"));
    assert!(desk.refused("rename p tire +").contains("empty"));
}

#[test]
fn a_respelling_can_be_turned_back() {
    let desk = Desk::new();
    desk.run("decide p accept bell Klingel --set subject=bicycles");
    desk.run("rename p bell Bell");
    desk.run("rename p Bell bell");
    assert_eq!(desk.values("source,target,subject"), ["bell,Klingel,bicycles"]);
}

#[test]
fn a_colleagues_work_and_a_glossary_follow_a_respelling() {
    let desk = Desk::new();
    desk.run("decide p accept bell Klingel");
    desk.run("merge q p");
    desk.run("rename p bell Bell");
    desk.run("decide q accept bell Klingel --set subject=bicycles");
    desk.run("decide q accept bell Glocke");
    let expected = ["Bell,Glocke,", "Bell,Klingel,bicycles"];
    assert!(!desk.run("merge p q").contains("Conflicts"));
    assert_eq!(desk.values("source,target,subject"), expected);
    assert!(!desk.run("merge q p").contains("Conflicts"));
    assert_eq!(values(&desk.path("q"), "source,target,subject"), expected);
    desk.write("terms.tsv", "en\tde\nbell\tSchelle\n");
    assert!(desk.run("import p terms.tsv").contains("Bell → Schelle"));
    assert_eq!(desk.values("source"), ["Bell"; 3]);
}
