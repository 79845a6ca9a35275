//! Each reader, and how inputs go together.

use counterterm::internals::formats::inspect;

use super::*;
use crate::support::{bundled, counterterm, failure, table};

#[test]
fn every_format_gives_the_same_pairs() {
    for (name, content) in all_samples() {
        assert_eq!(Files::new().with(name, content).pairs(name), PAIRS, "{name}");
    }
}

#[test]
fn lines_keep_tabs_quotes_and_brackets_and_count_empty_sides() {
    let files = Files::new()
        .with("en", "<tmx> \"a\tb\nno partner\nit &apos;s\rone\n\n\n")
        .with("de", "<tmx> „A\tB\n\nes ist eins");
    let (pairs, notes) = files.corpus("en=en de=de").unwrap();
    assert_eq!(pairs, ["<tmx> \"a b=<tmx> „A B", "it 's one=es ist eins"]);
    assert_eq!(notes, "Skipped for an empty side: 1.");
}

#[test]
fn words_that_look_like_a_header_are_pairs() {
    let files = Files::new()
        .with("a.tsv", "cat\tKatze\nit\tes\nGerman\tDeutsch\nsource\tQuelle\n")
        .with("b", "dog Hund\ncow Kuh\n");
    assert_eq!(files.dictionary("a.tsv").unwrap().len(), 4);
    assert_eq!(files.pairs("b"), ["dog=Hund", "cow=Kuh"]);
}

#[test]
fn inputs_add_up_and_those_without_the_pair_are_passed_over() {
    let files = Files::new()
        .with("a.tmx", SAMPLES[4].1)
        .with("b.csv", "en,fr\nbell,sonnette\n")
        .with("en", "saddle")
        .with("de", "Sattel");
    let (pairs, notes) = files.corpus("a.tmx b.csv en=en de=de fr=de").unwrap();
    assert_eq!(pairs, [PAIRS[0], PAIRS[1], "saddle=Sattel"]);
    assert!(notes.contains("Passed over") && notes.contains("b.csv"), "{notes}");
    assert!(files.refusal("b.csv").contains("it has English (en), French (fr)"));
    assert!(files.refusal("en=en fr=de").contains("no input has German"));
    assert_eq!(files.pairs("b.csv:columns=de,en"), ["sonnette=bell"]);
}

#[test]
fn columns_with_no_header_are_told_by_their_text() {
    let [en, de, fr] = ["en", "de", "fr"].map(|code| {
        std::fs::read_to_string(bundled(&format!("bicycle/bicycle.{code}.txt"))).unwrap()
    });
    let joined = |a: &str, b: &str| -> String {
        (1..40)
            .zip(a.lines().zip(b.lines()))
            .map(|(id, (a, b))| format!("s{id}\t{a}\t{b}\n"))
            .collect()
    };
    let files =
        Files::new().with("turned.tsv", joined(&de, &en)).with("other.tsv", joined(&en, &fr));
    let (pairs, notes) = files.corpus("turned.tsv").unwrap();
    assert_eq!(pairs[0], format!("{}={}", en.lines().next().unwrap(), de.lines().next().unwrap()));
    assert!(notes.contains("German first"), "{notes}");
    assert!(files.refusal("other.tsv").contains("French (fr)"));
    assert_eq!(
        format!("{:?}", inspect(&files.input("turned.tsv")).unwrap().languages()),
        "[de, en]"
    );
}

#[test]
fn folders_of_documents_are_paired_and_what_is_left_out_is_named() {
    let word = docx(
        "<w:p><w:r><w:t>Oil the ch</w:t></w:r><w:del><w:r><w:t>x</w:t></w:r></w:del><w:r><w:t>ain</w:t><w:br/><w:t>often.</w:t></w:r></w:p>",
    );
    let writer = "<office:text><text:p>Ölen Sie<text:s/>die <text:span>Kette</text:span><office:annotation><text:p>Nein</text:p></office:annotation> oft.</text:p></office:text>";
    let files = Files::new()
        .with("en/a.docx", word)
        .with("de/a_de.odt", zipped(&[("content.xml", writer.as_bytes())]))
        .with("en/b.md", "# Brakes\n\nTest *both*\nbrakes every 2 weeks.\n\n```\ncode\n```\n")
        .with("de/b.html", "<script>if (a<b) x()</script><h1>Bremsen</h1><p>Pr&uuml;fen Sie alle 2 Wochen <b>beide</b>.")
        .with("en/alone.txt", "Alone.")
        .with("en/broken.docx", b"PK\x03\x04")
        .with("de/broken.txt", "Kaputt.")
        .with("de/scan.pdf", "%PDF-");
    let (pairs, notes) = files.corpus("en=en de=de").unwrap();
    let expected = [
        "Oil the chain often.=Ölen Sie die Kette oft.",
        "Brakes=Bremsen",
        "Test both brakes every 2 weeks.=Prüfen Sie alle 2 Wochen beide.",
    ];
    assert_eq!(pairs, expected);
    assert!(
        ["alone.txt", "broken.docx", "scan.pdf"].iter().all(|name| notes.contains(name)),
        "{notes}"
    );
    assert_eq!(files.pairs("."), expected);

    let dump = |arguments: &str| {
        table(
            counterterm(files.0.path())
                .args(["dump", "corpus", "--from", "en", "--to", "de"])
                .args(arguments.split(' ')),
        )
    };
    dump("en=en de=de --tmx out.tmx");
    assert_eq!(files.pairs("out.tmx"), expected);
    assert!(dump("en=en de=de --comparable").contains(&vec!["Alone.".to_owned(), String::new()]));
}

#[test]
fn two_files_that_are_given_the_wrong_way_round_are_named() {
    let text = |code| std::fs::read(bundled(&format!("bicycle/bicycle.{code}.txt"))).unwrap();
    let files = Files::new().with("a", text("en")).with("b", text("de"));
    assert_eq!(files.corpus("en=a de=b").unwrap().1, "");
    let notes = files.corpus("en=b de=a").unwrap().1;
    assert!(notes.contains("b: it was given as English, but begins in German"), "{notes}");
}

#[test]
fn a_table_in_a_folder_of_memories_is_named_as_not_read() {
    let files = Files::new().with("all/a.tmx", SAMPLES[4].1).with("all/b.csv", SAMPLES[1].1);
    assert!(files.corpus("all").unwrap().1.contains("b.csv"));
}

#[test]
fn octal_escapes_of_a_catalogue_are_bytes() {
    let files = Files::new().with("a.po", "msgid \"a\\\\1\"\nmsgstr \"R\\303\\244der\\tf\\374r\"");
    assert_eq!(files.pairs("a.po"), ["a\\1=Räder für"]);
}

#[test]
fn a_term_that_a_termbase_advises_against_says_so() {
    let status =
        r#"Räder</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote>"#;
    let files = Files::new().with("a.tbx", SAMPLES[8].1.replace("Räder</term>", status));
    let [from, to] = en_de();
    let lexicon = counterterm::internals::formats::import_lexicon(
        &files.input("a.tbx"),
        from,
        to,
        &Progress::new(),
    )
    .unwrap()
    .lexicon;
    let statuses =
        lexicon.rows().map(|row| row.translation.unwrap().term.status.map(|status| status.name()));
    assert_eq!(statuses.collect::<Vec<_>>(), [None, Some("deprecated")]);
}

#[test]
fn an_input_is_not_overwritten_by_its_own_alignment() {
    let files = Files::new().with("a.tmx", SAMPLES[4].1);
    let line = "dump corpus a.tmx --from en --to de --tmx ./a.tmx";
    assert!(failure(counterterm(files.0.path()).args(line.split(' '))).contains("overwrite"));
    assert_eq!(std::fs::read_to_string(files.path("a.tmx")).unwrap(), SAMPLES[4].1);
}
