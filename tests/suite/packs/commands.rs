//! The `packs` command, `--no-packs` and the hint.

use std::fs;

use super::Makers;
use crate::support::{failure, table};

fn status(makers: &Makers, language: &str) -> String {
    table(&mut makers.run(&format!("packs list {language}")))[1][2].clone()
}

/// The best translation of *dogs*, with some more flags.
fn translation(makers: &Makers, flags: &str) -> String {
    fs::write(makers.path("words.txt"), "dogs\n").unwrap();
    let command = format!("extract {} --words words.txt{flags}", makers.text());
    table(&mut makers.run(&command))[1][1].clone()
}

#[test]
fn a_pack_is_listed_installed_and_removed() {
    let makers = Makers::new("");
    let listed = table(&mut makers.run("packs list"));
    assert_eq!(listed[1][..4], ["de", "German", "available", "0.1"]);
    assert!(listed[1][4].contains("tagger from Trees (CC BY 4.0)"));
    assert!(makers.server.requests().is_empty());

    assert!(makers.said("packs install German").contains("Installed the German pack"));
    assert_eq!([status(&makers, "de-CH"), status(&makers, "th")], ["installed", "none"]);
    makers.said("packs remove de");
    assert_eq!(table(&mut makers.run("packs list --installed")).len(), 1);
    assert!(failure(&mut makers.run("packs remove de")).contains("no German pack is installed"));
}

#[test]
fn a_language_without_a_pack_is_refused_before_anything_is_installed() {
    let makers = Makers::new("");
    assert!(failure(&mut makers.run("packs install de th")).contains("no pack for Thai"));
    assert!(makers.server.requests().is_empty());
}

#[test]
fn files_saved_on_one_machine_install_on_another() {
    let makers = Makers::new("");
    makers.said("packs download de --to stick");
    fs::remove_dir_all(makers.path("files")).unwrap();
    makers.said("packs install de --from stick");
    assert_eq!(status(&makers, "de"), "installed");
}

#[test]
fn an_installed_pack_is_used_unless_it_is_switched_off() {
    let makers = Makers::new("");
    assert_eq!(translation(&makers, ""), "Hunde");
    makers.said("packs install de --from files");
    assert_eq!([translation(&makers, ""), translation(&makers, " --no-packs")], ["Hund", "Hunde"]);
}

#[test]
fn one_line_says_where_a_pack_would_help_and_nothing_is_downloaded() {
    let makers = Makers::new("");
    let said = makers.said(&format!("extract {}", makers.text()));
    let hints: Vec<&str> = said.lines().filter(|line| line.contains("pack")).collect();
    assert!(hints.len() == 1 && hints[0].contains("`counterterm packs install de` (0.1 MB)"));
    assert!(hints[0].contains("no language pack for English"), "{said}");
    assert!(!makers.said(&format!("extract {} --no-packs", makers.text())).contains("pack"));
    assert!(makers.server.requests().is_empty());
}

#[test]
fn a_damaged_pack_is_named_and_passed_over() {
    let makers = Makers::new("");
    makers.said("packs install de --from files");
    makers.damage();
    let said = makers.said(&format!("extract {}", makers.text()));
    assert!(said.contains("the German pack is damaged") && said.contains("packs install de"));
    assert_eq!([translation(&makers, ""), status(&makers, "de")], ["Hunde", "damaged"]);
    makers.said("packs install de --from files");
    assert_eq!(status(&makers, "de"), "installed");
}

#[test]
fn a_pack_is_made_from_a_users_table_or_treebank() {
    let makers = Makers::new("");
    for flags in ["--word-list files/de.tsv", "--treebank files/de.conllu"] {
        assert!(makers.said(&format!("packs make de {flags}")).contains("your own file"));
        assert_eq!(translation(&makers, ""), "Hund", "{flags}");
    }
    makers.said("packs make gsw --word-list files/de.tsv --frequencies files/counts.tsv");
    assert_eq!(table(&mut makers.run("packs list --installed"))[2][..2], ["gsw", "Swiss German"]);
}

#[test]
fn a_users_malformed_file_is_named_with_its_line() {
    let makers = Makers::new("");
    for (flag, text, message) in [
        ("word-list", "Hunde\tHund\nKatzen\n", "bad.tsv, line 2: the row lacks a form or a lemma"),
        ("treebank", "# text\n1\tHunde\tHund\n", "bad.tsv, line 2: the line has 3 columns"),
        ("treebank", "1\tHund\tHund\tNN\t_\t_\t0\troot\t_\t_\n", "\"NN\" is not a universal"),
        ("treebank", "", "bad.tsv: it holds no words"),
        ("frequencies", "und\t9\nHund\toften\n", "bad.tsv, line 2: \"often\" is not a count"),
    ] {
        fs::write(makers.path("bad.tsv"), text).unwrap();
        let said = failure(&mut makers.run(&format!("packs make de --{flag} bad.tsv")));
        assert!(said.contains(message), "{said}");
    }
    assert_eq!(status(&makers, "de"), "available");
}
