use super::*;
use crate::testing::corpus;

/// A term whose translations are accepted, or else marked `!` for forbidden or `~` for deprecated.
fn term(headword: &str, translations: &[&str]) -> Term {
    let marked =
        |mark| translations.iter().filter_map(|it| it.strip_prefix(mark)).map(Into::into).collect();
    let accepted = translations.iter().filter(|it| !it.starts_with(['!', '~']));
    Term {
        headword: headword.into(),
        accepted: accepted.map(|&it| it.into()).collect(),
        deprecated: marked('~'),
        forbidden: marked('!'),
        ..Term::default()
    }
}

/// Each finding as its segment's number from 1, headword, problem and what was found.
fn findings([from, to]: [&str; 2], terms: &[Term], pairs: &[(&str, &str)]) -> Vec<String> {
    let translation = Translation::new(corpus(from, to, pairs)).unwrap();
    let report = translation.check(terms.to_vec(), &Progress::new()).unwrap();
    let describe = |finding: &Finding| {
        let [_, source, _, found, problem, ..] = report.cells(finding);
        format!("{} {source} {problem} {found}", finding.at.segment.index() + 1)
    };
    report.findings.iter().map(describe).collect()
}

#[test]
fn inflections_compounds_and_separated_verbs_are_accepted() {
    let terms = [
        term("brake pad", &["Bremsbelag"]),
        term("brake", &["Bremse"]),
        term("pad", &["Polster"]),
        term("provide", &["bereitstellen"]),
        term("email", &["E-Mail"]),
        term("US", &["USA"]),
    ];
    let pairs = [
        ("Check the brake pads.", "Prüfe die Bremsbeläge."),
        ("Pull the brake lever.", "Zieh den Bremshebel."),
        ("Disc brakes squeal.", "Scheibenbremsen quietschen."),
        ("We provide tools.", "Wir stellen Werkzeug bereit."),
        ("Send us an email.", "Schick uns eine Email."),
        ("Replace the brake pad.", "Ersetze den Bremsklotz."),
    ];
    assert_eq!(findings(["en", "de"], &terms, &pairs), ["6 brake pad missing Bremsklotz"]);
}

#[test]
fn a_banned_word_is_found_beside_an_accepted_one_but_not_inside_it() {
    let terms = [
        term("bicycle", &["Fahrrad", "!Rad", "~Velo"]),
        term("user", &["Nutzer", "!Benutzer"]),
        term("wheel", &["Rad"]),
    ];
    let pairs = [
        ("A bicycle.", "Ein Fahrrad."),
        ("Two bicycles.", "Zwei Räder."),
        ("A bicycle and a bicycle.", "Ein Fahrrad und ein Velo."),
        ("The wheel of the bicycle.", "Das Rad des Fahrrads."),
        ("For all users.", "Allen Benutzern."),
    ];
    assert_eq!(
        findings(["en", "de"], &terms, &pairs),
        ["2 bicycle forbidden Räder", "3 bicycle deprecated Velo", "5 user forbidden Benutzern"]
    );
}

#[test]
fn czech_stems_may_alternate_and_a_term_s_words_may_move() {
    let terms = [
        term("dog", &["pes"]),
        term("house", &["dům"]),
        term("girl", &["dívka"]),
        term("red car", &["červené auto"]),
    ];
    let pairs = [
        ("A girl with a dog.", "Dívce se psem."),
        ("The girls in the house.", "Několik dívek v domě."),
        ("In a red car.", "V autě červeném."),
        ("A dog runs.", "Štěně běží."),
        ("A girl runs.", "Dívka běží."),
    ];
    assert_eq!(findings(["en", "cs"], &terms, &pairs), ["4 dog missing Štěně"]);
}

#[test]
fn unspaced_text_and_untranslated_terms_are_checked() {
    let terms = [term("bicycle", &["自転車"]), term("eat", &["食べる"])];
    let pairs =
        [("I ate by the bicycle.", "自転車のそばで食べた。"), ("My bicycle.", "私のbicycle。")];
    assert_eq!(findings(["en", "ja"], &terms, &pairs), ["2 bicycle missing bicycle"]);
    let back =
        findings(["ja", "en"], &[term("自転車", &["bicycle"])], &[("私の自転車。", "My bike.")]);
    assert!(back[0].starts_with("1 自転車 missing"), "{back:?}");
}
