//! Every field can be set, has a history, and merges on its own.

use super::Desk;

const TERMBASE: &str = r#"<martif type="TBX" xml:lang="en"><text><body>
<termEntry id="T1"><descrip type="subjectField">Cycling</descrip><admin type="productSubset">City</admin>
<langSet xml:lang="en"><descrip type="definition">What a rider sits on.</descrip>
  <tig><term>saddle</term></tig><tig><term>seat</term></tig></langSet>
<langSet xml:lang="de">
  <tig><term>Bock</term><termNote type="forbidden">true</termNote></tig>
  <tig><term>Sitz</term></tig>
  <tig><term>Sattel</term><termNote type="grammaticalGender">masculine</termNote>
    <termNote type="administrativeStatus">preferredTerm-admn-sts</termNote></tig>
</langSet></termEntry></body></text></martif>"#;

#[test]
fn fields_are_typed_in_any_usual_spelling_and_exported_as_labels() {
    let desk = Desk::new();
    desk.run("decide p accept bell Klingel --set source_pos=n. --set target_gender=feminine");
    desk.run(
        "decide p accept bell Klingel --set definition=it+rings --set target_status=Preferred",
    );
    desk.run("decide p accept bell Glocke --set subject=churches");
    desk.run("export p out.tsv");
    let names = "target,source_pos,target_gender,target_status,definition,subject";
    assert_eq!(
        desk.printed("dump dictionary out.tsv --from en --to de", names),
        ["Glocke,NOUN,,,,churches", "Klingel,NOUN,Fem,preferred,it rings,"]
    );
    desk.run("decide p accept bell Klingel --set target_gender=");
    assert_eq!(desk.values("target_gender"), ["", ""]);
    let history = desk.printed("history p bell Klingel", "detail,value");
    assert!(history.ends_with(&["de gender,".to_owned()]), "{history:?}");
    assert!(history.contains(&"de gender,Fem".to_owned()), "{history:?}");
}

#[test]
fn an_unknown_field_or_value_names_the_choices_and_records_nothing() {
    let desk = Desk::new();
    for (assignment, choice) in [
        ("colour=red", "target_gender"),
        ("target_status=good", "deprecated"),
        ("source_pos=thing", "noun"),
        ("target_gender=x", "feminine"),
        ("subject", "FIELD=VALUE"),
    ] {
        let said = desk.refused(&format!("decide p accept bell Klingel --set {assignment}"));
        assert!(said.to_lowercase().contains(&choice.to_lowercase()), "{said}");
    }
    assert!(desk.refused("decide p reject bell Kette --set subject=x").contains("forbidden"));
    assert_eq!(desk.values("source"), [""; 0]);
}

#[test]
fn one_spelling_with_two_parts_of_speech_is_two_entries() {
    let desk = Desk::new();
    desk.run("decide p accept ring Ring --set source_pos=noun --set source_note=of+metal");
    desk.run("decide p accept ring läuten --set source_pos=verb");
    desk.run("decide p accept ring Reif --set source_pos=noun");
    let mut rows = desk.values("source_pos,target,source_note");
    rows.sort();
    assert_eq!(rows, ["NOUN,Reif,of metal", "NOUN,Ring,of metal", "VERB,läuten,"]);
}

#[test]
fn a_project_defines_its_own_fields_and_keeps_one_that_is_in_use() {
    let desk = Desk::new();
    desk.run("fields p --add register --level translation --choices formal,slang");
    assert!(desk.refused("fields p --add subject").contains("built-in"));
    assert!(
        desk.refused("decide p accept bell Bimmel --set register=odd").contains("formal, slang")
    );
    desk.run("decide p accept bell Bimmel --set register=SLANG");
    assert_eq!(desk.values("target,register"), ["Bimmel,slang"]);
    assert!(desk.refused("fields p --remove register").contains("“bell”"));
    desk.run("decide p accept bell Bimmel --set register=");
    desk.run("fields p --remove register");
    assert!(!desk.printed("fields p", "field").contains(&"register".to_owned()));
}

#[test]
fn colleagues_conflict_only_on_the_field_that_both_changed() {
    let desk = Desk::new();
    desk.run("decide p accept bell Klingel --set subject=bicycles --set target_gender=f --by A");
    desk.run("decide q accept bell Klingel --set subject=doors --set definition=it+rings --by B");
    assert!(desk.run("merge p q").contains("Conflicts to settle: 1."));
    assert_eq!(desk.values("subject,target_gender,definition"), ["bicycles,Fem,it rings"]);
    assert_eq!(desk.printed("history p --conflicts", "value,author"), ["bicycles,A", "doors,B"]);
    desk.run("decide p accept bell Klingel --set subject=doors");
    assert_eq!(desk.printed("history p --conflicts", "value"), [""; 0]);
}

#[test]
fn keeping_ones_own_value_of_a_field_settles_its_conflict_too() {
    let desk = Desk::new();
    desk.run("decide p accept bell Klingel --set subject=bicycles");
    desk.run("decide q accept bell Klingel --set subject=doors");
    desk.run("merge p q");
    desk.run("decide p accept bell Klingel --set subject=bicycles");
    assert_eq!(desk.printed("history p --conflicts", "value"), [""; 0]);
}

#[test]
fn a_termbase_goes_through_a_project_whole_and_a_machine_gets_the_preferred_term() {
    let desk = Desk::new();
    desk.write("client.tbx", TERMBASE);
    let said = desk.run("import p client.tbx");
    assert!(said.contains("productSubset: kept as an own field of the sense"), "{said}");
    assert!(desk.run("import p client.tbx").contains("nothing new"));
    assert_eq!(
        desk.values("source,target,target_status,target_gender,subject,productSubset")[..3],
        [
            "saddle,Bock,forbidden,,Cycling,City",
            "saddle,Sitz,,,Cycling,City",
            "saddle,Sattel,preferred,Masc,Cycling,City"
        ]
    );
    desk.run("export p out.tsv --format deepl");
    assert_eq!(desk.read("out.tsv"), "saddle\tSattel\nseat\tSattel\n");
    desk.run("export p out.tbx");
    assert_eq!(desk.read("out.tbx").matches("<termEntry").count(), 1);
    desk.run("export p part.tsv --reverse --where target_status=preferred");
    let pairs = desk.printed("dump dictionary part.tsv --from de --to en", "source,target");
    assert_eq!(pairs, ["Sattel,saddle", "Sattel,seat"]);
}

#[test]
fn a_newer_termbase_conflicts_where_it_differs_and_overrules_nothing() {
    let desk = Desk::new();
    desk.write("client.tbx", TERMBASE);
    desk.run("import p client.tbx");
    desk.write("client.tbx", &TERMBASE.replace("masculine", "neuter"));
    assert!(desk.run("import p client.tbx").contains("Conflicts to settle: 2."));
    assert_eq!(desk.values("target_gender")[2], "Masc");
}

#[test]
fn the_forms_that_colleagues_have_found_are_joined_and_no_conflict() {
    let desk = Desk::new();
    desk.run("decide p accept ring läuten --set source_forms=rings+¦+rang");
    desk.run("decide q accept ring läuten --set source_forms=rung+¦+rings");
    for merge in ["merge p q", "merge q p", "merge p q"] {
        assert!(!desk.run(merge).contains("Conflicts"));
        assert_eq!(desk.values("source_forms"), ["rang ¦ rings ¦ rung"]);
    }
}

#[test]
fn accepting_a_term_fills_in_the_abbreviation_that_the_text_defines() {
    let desk = Desk::new();
    let english =
        "The front brake lever (FBL) is new.\nPull the front brake lever.\nOil the FBL.\n";
    let german = "Der Bremshebel (FBL) ist neu.\nZieh den Bremshebel.\nÖle den FBL.\n";
    desk.write("a.en", &english.repeat(3));
    desk.write("a.de", &german.repeat(3));
    desk.run("build p");
    desk.run("decide p accept front+brake+lever Bremshebel");
    assert_eq!(desk.values("source_abbreviation"), ["FBL"]);
}
