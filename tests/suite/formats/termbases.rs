//! Other tools' termbases and dictionaries keep their meaning on the way in and on the way out.

use counterterm::internals::formats::entry::{
    Entry, Field, Filter, Lexicon, Translation, UsageStatus,
};
use counterterm::internals::formats::{Import, LexiconFormat, import_lexicon, write_lexicon};

use super::*;

const TBX: &str = r#"<martif type="TBX" xml:lang="en"><text><body>
<termEntry id="T1"><descrip type="subjectField">Cycling</descrip><admin type="productSubset">City</admin>
<langSet xml:lang="en">
  <descripGrp><descrip type="definition">What a rider sits on.</descrip><admin type="source">Manual</admin></descripGrp>
  <tig><term>saddle</term><termNote type="partOfSpeech">noun</termNote><descrip type="context">Raise the saddle.</descrip></tig>
  <tig><term>perch</term><termNote type="partOfSpeech">slang word</termNote><termNote type="forbidden">true</termNote></tig>
</langSet>
<langSet xml:lang="de"><descrip type="definition">Worauf man sitzt.</descrip>
  <tig><term>Bock</term><termNote type="administrativeStatus">supersededTerm-admn-sts</termNote></tig>
  <tig><term>Sitz</term><termNote type="administrativeStatus">admittedTerm-admn-sts</termNote></tig>
  <tig><term>Sattel</term><termNote type="grammaticalGender">masculine</termNote><termNote type="administrativeStatus">preferredTerm-admn-sts</termNote>
    <descrip type="context">Der Sattel ist nass.</descrip></tig>
</langSet>
<langSet xml:lang="fr"><tig><term>selle</term></tig></langSet></termEntry>
<termEntry id="T2"><langSet xml:lang="en"><tig><term>Velox</term><termNote type="partOfSpeech">properNoun</termNote><termNote type="doNotTranslate">yes</termNote></tig></langSet></termEntry>
</body></text></martif>"#;

fn import(name: &str, content: &str) -> Import {
    let (files, [from, to]) = (Files::new().with(name, content), en_de());
    import_lexicon(&files.input(name), from, to, &Progress::new()).unwrap()
}

fn export(lexicon: &Lexicon, format: LexiconFormat) -> (String, String) {
    let files = Files::new();
    let losses = write_lexicon(&files.path("out"), format, lexicon).unwrap();
    (std::fs::read_to_string(files.path("out")).unwrap(), losses.join("\n"))
}

/// The values of some fields, with commas between them, for each row.
fn values(lexicon: &Lexicon, names: &str) -> Vec<String> {
    let fields: Vec<_> =
        names.split(',').map(|name| Field::named(name, &lexicon.fields).unwrap()).collect();
    let row = |row| fields.iter().map(|field| field.get(row)).collect::<Vec<_>>().join(",");
    lexicon.rows().map(row).collect()
}

#[test]
fn a_termbase_keeps_its_fields_and_the_report_says_where() {
    let Import { lexicon, report } = import("a.tbx", TBX);
    assert_eq!(
        values(&lexicon, "source,source_status,target,target_status,target_gender"),
        [
            "saddle,,Bock,deprecated,",
            "saddle,,Sitz,admitted,",
            "saddle,,Sattel,preferred,Masc",
            "perch,forbidden,Bock,deprecated,",
            "perch,forbidden,Sitz,admitted,",
            "perch,forbidden,Sattel,preferred,Masc",
            "Velox,do-not-translate,,,",
        ]
    );
    assert_eq!(
        values(&lexicon, "definition,target_definition,subject,sense_source,productSubset")[0],
        "What a rider sits on.,Worauf man sitzt.,Cycling,Manual,City"
    );
    let notes = report.notes().join("\n");
    for expected in [
        "subjectField: kept as subject (1).",
        "productSubset: kept as an own field of the sense (1).",
        "“supersededTerm-admn-sts” read as deprecated (1)",
        "not in the pick list, so kept as the own field “part_of_speech” of the entry (1)",
        "Terms in French",
    ] {
        assert!(notes.contains(expected), "{expected} in {notes}");
    }
}

#[test]
fn contexts_in_two_languages_are_not_paired() {
    let lexicon = import("a.tbx", TBX).lexicon;
    let examples = lexicon.entries[0].senses[0].all_examples();
    let sides: Vec<_> = examples.map(|example| [&*example.source, &*example.target]).collect();
    assert_eq!(sides, [["", "Der Sattel ist nass."], ["Raise the saddle.", ""]]);
}

#[test]
fn a_concept_stays_one_concept_in_either_direction() {
    let lexicon = import("a.tbx", TBX).lexicon;
    let (text, _) = export(&lexicon, LexiconFormat::Tbx);
    assert_eq!(text.matches("<termEntry").count(), 2, "{text}");
    for once in [
        r#"<termEntry id="T1">"#,
        "<term>Sattel<",
        "ist nass",
        ">supersededTerm-admn-sts<",
        r#"<admin type="productSubset">"#,
    ] {
        assert_eq!(text.matches(once).count(), 1, "{once} in {text}");
    }
    assert_eq!(import("a.tbx", &text).lexicon.entries, lexicon.entries);

    let reversed = lexicon.reversed();
    assert_eq!(values(&reversed, "source,target,definition")[0], "Bock,saddle,Worauf man sitzt.");
    let (text, losses) = export(&reversed, LexiconFormat::Tbx3);
    assert_eq!((text.matches("<conceptEntry").count(), losses.as_str()), (1, ""), "{text}");
}

#[test]
fn synonyms_that_were_edited_apart_are_still_one_concept() {
    let mut lexicon = import("a.tbx", TBX).lexicon;
    lexicon.entries[1].senses[0].translations.push(Translation::new("Hocker"));
    let (text, losses) = export(&lexicon, LexiconFormat::Tbx3);
    assert!(text.matches("<conceptEntry").count() == 2 && text.contains("Hocker"), "{text}");
    assert!(losses.ends_with("saddle = perch."), "{losses}");
}

#[test]
fn tbx_basic_gets_only_the_values_of_its_pick_lists() {
    let (text, _) = export(&import("a.tbx", TBX).lexicon, LexiconFormat::Tbx3);
    assert!(!text.contains("properNoun") && !text.contains(r#"type="productSubset""#), "{text}");
    assert_eq!(values(&import("a.tbx", &text).lexicon, "source_pos")[6], "PROPN");
}

#[test]
fn a_glossary_for_a_machine_has_the_preferred_term_first_and_no_discouraged_one() {
    let lexicon = import("a.tbx", TBX).lexicon;
    let (text, losses) = export(&lexicon, LexiconFormat::DeepL);
    assert_eq!(text, "saddle\tSattel\nVelox\tVelox\n");
    assert!(losses.contains("deprecated or forbidden: saddle → Bock, perch → Bock"), "{losses}");
    let (text, _) = export(&lexicon, LexiconFormat::OmegaT);
    let lines: Vec<_> = text.lines().skip(1).collect();
    assert!(
        lines[0].starts_with("saddle\tSattel\t(noun, m.) preferred; definition: What a rider"),
        "{text}"
    );
    assert!(lines.len() == 3 && !text.contains("Bock") && !text.contains("perch"), "{text}");
}

#[test]
fn a_term_that_only_one_concept_forbids_is_two_homographs() {
    let table =
        "source,target,source_status\ndisk,Platte,\ndisk,Scheibe,forbidden\ndisk,Diskette,\n";
    let lexicon = import("a.csv", table).lexicon;
    assert_eq!(
        values(&lexicon, "target,source_status"),
        ["Platte,", "Diskette,", "Scheibe,forbidden"]
    );
}

#[test]
fn multiterm_xml_is_read_with_its_fields() {
    let xml = r#"<?xml version="1.0"?><mtf><conceptGrp><concept>7</concept>
<transacGrp><transac type="origination">ann</transac><date>2020-01-02</date></transacGrp>
<descripGrp><descrip type="Subject">Cycling</descrip></descripGrp>
<languageGrp><language type="English" lang="EN-GB"/>
  <descripGrp><descrip type="Definition">It holds the <xref Tlink="English:air">air</xref>.</descrip><descripGrp><descrip type="Source">Manual</descrip></descripGrp></descripGrp>
  <termGrp><term>tyre</term></termGrp></languageGrp>
<languageGrp><language type="German"/>
  <termGrp><term>Reifen</term><descripGrp><descrip type="Genus">m</descrip></descripGrp><descripGrp><descrip type="Status">bevorzugt</descrip></descripGrp></termGrp>
  <termGrp><term>Pneu</term><descripGrp><descrip type="Status">new</descrip></descripGrp></termGrp>
</languageGrp></conceptGrp></mtf>"#;
    let lexicon = import("a.xml", xml).lexicon;
    assert_eq!(
        values(&lexicon, "definition,sense_source,subject,origination")[0],
        "It holds the air.,Manual,Cycling,ann, 2020-01-02"
    );
    assert_eq!(
        values(&lexicon, "target,target_gender,target_status,Status"),
        ["Reifen,Masc,preferred,", "Pneu,,,new"]
    );
}

#[test]
fn another_tools_dmlex_is_read_with_its_labels_and_relations() {
    let json = r#"{"langCode": "en", "translationLanguages": ["de"], "entries": [
  {"id": "big", "headword": "big", "homographNumber": 1, "partsOfSpeech": ["adj"], "senses": [
    {"id": "big-1", "labels": ["informal"], "headwordTranslations": [{"text": "groß"}]}]},
  {"id": "giant", "headword": "giant", "senses": [{"id": "giant-1", "indicator": "person",
    "headwordTranslations": [{"text": "Riese", "partsOfSpeech": ["n-masc"]}]}]}],
  "relations": [{"type": "synonyms", "members": [{"ref": "big-1"}, {"ref": "giant-1"}]},
    {"type": "partOf", "members": [{"ref": "big", "role": "part"}, {"ref": "giant", "role": "whole"}]}]}"#;
    let Import { lexicon, report } = import("a.json", json);
    assert_eq!(
        values(&lexicon, "source_pos,labels,sense_label,target_pos,target_gender,synonyms"),
        ["ADJ,informal,,,,giant", ",,person,NOUN,Masc,big"]
    );
    assert!(report.notes().concat().contains("relation partOf: not kept (1)."), "{report:?}");
}

/// The ids of a LIFT file's entries and senses, sorted.
fn lift_ids(text: &str) -> Vec<&str> {
    let starts = text.split("<sense id=\"").skip(1).chain(text.split(" guid=\"").skip(1));
    let mut ids: Vec<_> = starts.map(|rest| &rest[..36]).collect();
    ids.sort_unstable();
    ids
}

#[test]
fn grouping_translations_leaves_their_lift_ids_where_they_were() {
    let apart = import("a.csv", "source,target\nspring,Feder\nspring,Spirale\n").lexicon;
    let grouped =
        import("a.csv", "source,target,sense\nspring,Feder,1\nspring,Spirale,1\n").lexicon;
    assert_eq!([&apart, &grouped].map(|lexicon| lexicon.entries[0].senses.len()), [2, 1]);
    let [(apart, _), (grouped, _)] =
        [apart, grouped].map(|lexicon| export(&lexicon, LexiconFormat::Lift));
    assert!(lift_ids(&apart).len() == 3 && !grouped.contains("subsense"), "{grouped}");
    assert_eq!(lift_ids(&apart), lift_ids(&grouped));
}

#[test]
fn an_entry_from_fieldworks_goes_back_with_its_ids() {
    let lift = r#"<lift version="0.13"><entry id="ride_1" guid="00000000-0000-4000-8000-000000000001">
<lexical-unit><form lang="en"><text>ride</text></form></lexical-unit>
<sense id="00000000-0000-4000-8000-000000000002"><grammatical-info value="Verb"/><gloss lang="de"><text>fahren</text></gloss><gloss lang="de"><text>reiten</text></gloss></sense>
<sense id="00000000-0000-4000-8000-000000000003"><grammatical-info value="Noun"/><gloss lang="fr"><text>tour</text></gloss><definition><form lang="de"><text>Fahrt</text></form></definition></sense>
</entry></lift>"#;
    let lexicon = import("a.lift", lift).lexicon;
    assert_eq!(values(&lexicon, "source_pos,target"), ["VERB,fahren", "VERB,reiten", "NOUN,Fahrt"]);
    assert_eq!(lift_ids(&export(&lexicon, LexiconFormat::Lift).0), lift_ids(lift));
}

#[test]
fn an_examples_translation_does_not_hide_a_definition_that_stands_in() {
    let tei = r#"<TEI><text><body><entry xml:lang="en"><form><orth>brake</orth></form><sense><def xml:lang="de">Bremse</def>
<cit type="example"><quote>It works.</quote><cit type="translation" xml:lang="de"><quote>Sie geht.</quote></cit></cit></sense></entry></body></text></TEI>"#;
    let pairs = Files::new().with("a.tei", tei).dictionary("a.tei").unwrap();
    assert_eq!((&*pairs[0].target, &*pairs[0].examples[0].target), ("Bremse", "Sie geht."));
}

#[test]
fn the_files_of_the_first_release_keep_their_senses_and_examples() {
    let tbx = r#"<martif type="TBX" xml:lang="en"><martifHeader><fileDesc><sourceDesc><p>Counterterm</p></sourceDesc></fileDesc></martifHeader><text><body>
<termEntry id="c1-sense2"><descrip type="definition">coil</descrip>
<langSet xml:lang="en"><tig><term>spring</term><descrip type="context">A spring.</descrip></tig></langSet>
<langSet xml:lang="de"><tig><term>Feder</term><descrip type="context">Eine Feder.</descrip></tig></langSet></termEntry></body></text></martif>"#;
    let html = r#"<html><head><meta name="generator" content="Counterterm"/></head><body><p class="entry"><span class="headword" lang="en">spring</span>
<span class="sense"><span class="number">2</span> (<bdi class="label">coil</bdi>) <span class="pair"><bdi class="target" lang="de">Feder</bdi><span class="example"><bdi lang="en">A spring.</bdi> – <bdi lang="de">Eine Feder.</bdi></span></span></span></p></body></html>"#;
    let json = r#"{"from": "en", "to": "de", "pairs": [{"source": "spring", "target": "Feder", "part_of_speech": "", "note": "",
"examples": [{"source": "A spring.", "target": "Eine Feder."}], "sense": {"number": 2, "label": "coil"}}]}"#;
    let table = "source\ttarget\tsense\tsense_label\tsource_examples\ttarget_examples\nspring\tFeder\t2\tcoil\tA spring.\tEine Feder.\n";
    let expected = import("a.tsv", table).lexicon.entries;
    assert_eq!(expected[0].senses[0].translations[0].examples[0].target, "Eine Feder.");
    for (name, content) in [("a.tbx", tbx), ("a.html", html), ("a.json", json)] {
        assert_eq!(import(name, content).lexicon.entries, expected, "{name}");
    }
}

#[test]
fn a_filter_keeps_the_rows_that_meet_every_condition() {
    let lexicon = import("a.tbx", TBX).lexicon;
    let targets = |conditions: &[&str]| {
        let filter = Filter::parse(conditions, &lexicon.fields).unwrap();
        values(&lexicon.filtered(|row| filter.matches(row)), "target").join(" ")
    };
    assert_eq!(targets(&["source=Saddle", "target_status!=deprecated|forbidden"]), "Sitz Sattel");
    assert_eq!(targets(&["target_gender=m.", "definition~RIDER", "source_status="]), "Sattel");
    assert_eq!(targets(&["productSubset=Road"]), "");
    for (condition, choice) in [
        ("colour=red", "productSubset"),
        ("target_status=good", "preferred"),
        ("subject", "FIELD=VALUE"),
    ] {
        let error = Filter::parse(&[condition], &lexicon.fields).unwrap_err().to_string();
        assert!(error.contains(choice), "{error}");
    }
}

#[test]
fn the_page_has_a_section_for_each_letter_of_the_alphabet_it_was_sorted_by() {
    let [from, to] = en_de();
    for (headwords, letters) in [("3D Apfel Ärger arm Öl", "AO"), ("apa zebra år ägg öl", "AZÅÄO")]
    {
        let mut entries: Vec<_> = headwords.split(' ').map(Entry::new).collect();
        entries[0].headword.status = Some(UsageStatus::Forbidden);
        let (text, _) =
            export(&Lexicon { entries, ..Lexicon::new("", from, to) }, LexiconFormat::Html);
        let found: String =
            text.split("<h2 id=\"letter-").skip(1).filter_map(|rest| rest.chars().next()).collect();
        assert_eq!(found, letters);
        assert!(text.contains(r#"<span class="status">forbidden</span>"#));
    }
}
