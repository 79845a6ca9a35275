//! `counterterm terms`, and the choice and order of headwords in `extract`.

use std::fs;
use std::path::Path;

use counterterm::internals::project::Project;

use crate::support::{bicycle, bundled, counterterm, failure, table};

fn terms(folder: &Path, arguments: &str) -> assert_cmd::Command {
    let mut command = counterterm(folder);
    command.arg("terms").arg(bundled("bicycle/bicycle.en.txt"));
    command.args(["--from", "en"]).args(arguments.split_whitespace());
    command
}

fn column(rows: &[Vec<String>], name: &str) -> Vec<String> {
    let at = rows[0].iter().position(|title| title == name).unwrap();
    rows[1..].iter().map(|row| row[at].clone()).collect()
}

/// Writes each pair in four sentences, and gives the rows that `extract` prints for them.
fn extract(pairs: &[(&str, &str)], arguments: &str) -> Vec<Vec<String>> {
    let frames = [
        ("We see the {}.", "Wir sehen das {}."),
        ("Where is the {}?", "Wo ist das {}?"),
        ("The {} is here.", "Das {} ist hier."),
        ("They have no {}.", "Sie haben kein {}."),
    ];
    let mut text = "en\tde\n".to_owned();
    for ((source, target), (en, de)) in
        pairs.iter().flat_map(|pair| frames.map(|frame| (pair, frame)))
    {
        text += &format!("{}\t{}\n", en.replace("{}", source), de.replace("{}", target));
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("text.tsv"), text).unwrap();
    let arguments = format!("extract text.tsv --from en --to de --top 1 {arguments}");
    table(counterterm(folder.path()).args(arguments.split_whitespace()))
}

#[test]
fn one_language_gives_its_terms_best_first_whatever_the_threads() {
    let rows = table(&mut terms(".".as_ref(), "--threads 1"));
    assert_eq!(rows[0][..6], ["term", "rank", "score", "frequency", "forms", "pos"]);
    let scores: Vec<f32> =
        column(&rows, "score").iter().map(|cell| cell.parse().unwrap()).collect();
    assert!(scores.is_sorted_by(|a, b| a >= b));
    let pad = rows.iter().find(|row| row[0] == "brake pad").unwrap();
    assert!(pad[1].parse::<u32>().unwrap() <= 100 && pad[4].contains("brake pads"), "{pad:?}");
    assert_eq!(rows, table(&mut terms(".".as_ref(), "--threads 3")));
}

#[test]
fn a_general_dictionary_starts_with_commoner_words_than_a_glossary() {
    let uses_of_first = |order: &str| -> u32 {
        let rows = table(&mut terms(".".as_ref(), &format!("--order {order}")));
        column(&rows, "frequency")[..30].iter().map(|cell| cell.parse::<u32>().unwrap()).sum()
    };
    assert!(uses_of_first("dictionary") > uses_of_first("glossary"));
}

#[test]
fn one_language_is_read_out_of_a_table_and_out_of_a_folder_of_two() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("both")).unwrap();
    fs::write(folder.path().join("both/guide.en.txt"), "It is a saddle.").unwrap();
    fs::write(folder.path().join("both/guide.de.txt"), "Es ist ein Sattel.").unwrap();
    fs::write(folder.path().join("both.tsv"), "en\tde\nIt is a saddle.\tEs ist ein Sattel.\n")
        .unwrap();
    for input in ["both", "both.tsv"] {
        let mut command = counterterm(folder.path());
        command.args(["terms", input, "--from", "de", "--min-count", "1"]);
        assert_eq!(column(&table(&mut command), "term"), ["Sattel"]);
        let warnings = String::from_utf8(command.output().unwrap().stderr).unwrap();
        assert!(warnings.contains("too short to rank"), "{warnings}");
    }
    let message = failure(counterterm(folder.path()).args(["terms", "both.tsv", "--from", "fr"]));
    assert!(message.contains("both.tsv") && message.contains("French"), "{message}");
}

#[test]
fn a_reference_corpus_in_another_language_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(bundled("bicycle/bicycle.de.txt"), folder.path().join("general.txt")).unwrap();
    for reference in ["general.txt", "en=general.txt", "de=general.txt"] {
        let message = failure(&mut terms(folder.path(), &format!("--reference {reference}")));
        assert!(message.contains("general.txt") && message.contains("is in German"), "{message}");
    }
}

#[test]
fn names_and_untranslated_words_are_marked_and_can_be_left_out() {
    let pairs = [("wheel", "Rad"), ("Danube", "Donau"), ("tandem", "Tandem")];
    let rows = extract(&pairs, "");
    let marks = |word: &str| rows.iter().find(|row| row[0] == word).unwrap().last().unwrap();
    assert_eq!(["wheel", "Danube", "tandem"].map(marks), ["", "name", "untranslated"]);
    let kept = column(&extract(&pairs, "--without names,untranslated"), "source");
    assert!(
        kept.contains(&"wheel".into())
            && !kept.contains(&"Danube".into())
            && !kept.contains(&"tandem".into())
    );
}

#[test]
fn a_longer_term_owns_its_uses() {
    let adjectives =
        [("old", "alte"), ("new", "neue"), ("big", "große"), ("poor", "arme"), ("rich", "reiche")];
    let phrases =
        adjectives.map(|(en, de)| (format!("{en} member state"), format!("{de} Mitgliedstaat")));
    let mut pairs: Vec<_> = phrases.iter().map(|(en, de)| (&**en, &**de)).collect();
    pairs.extend([
        ("member", "Abgeordneter"),
        ("state", "Land"),
        ("member state", "Mitgliedstaat"),
    ]);
    let rows = extract(&pairs, "");
    let best = |word: &str| &rows.iter().find(|row| row[0] == word).unwrap()[1];
    assert_eq!(["member", "member state"].map(best), ["Abgeordneter", "Mitgliedstaat"]);
}

#[test]
fn variants_share_one_entry_with_all_their_forms_and_uses() {
    let rows = extract(&[("hub cap", "Radkappe"), ("hubcap", "Radkappe"), ("wheel", "Rad")], "");
    let entries: Vec<_> = rows.iter().filter(|row| row[7].contains("hubcap")).collect();
    assert_eq!(entries.len(), 1);
    assert_eq!([&entries[0][1], &entries[0][6]], ["Radkappe", "8"]);
    assert!(entries[0][7].contains("hub cap"));
}

#[test]
fn listed_words_keep_their_own_order() {
    let mut command = counterterm(".".as_ref());
    command.arg("extract").args(bicycle()).args(["--words", "words", "--order", "dictionary"]);
    assert!(failure(&mut command).contains("cannot be used with"));
}

#[test]
fn a_project_may_have_text_in_one_language_and_a_reference_corpus() {
    let folder = tempfile::tempdir().unwrap();
    let text = format!("en={}", bundled("bicycle/bicycle.en.txt").display());
    let mut new = counterterm(folder.path());
    new.args(["new", "bikes", &text, "--from", "en", "--to", "de", "--monolingual"]);
    new.assert().success();
    let progress = counterterm::Progress::new();
    let mut project = Project::open(&folder.path().join("bikes")).unwrap();
    let place = |project: &Project| {
        let entries = project.draft(&progress).unwrap().entries;
        assert!(entries.iter().all(|entry| entry.candidates.is_empty()));
        entries.iter().position(|entry| entry.headword == "brake pad").unwrap()
    };
    let alone = place(&project);
    let general = folder.path().join("general.txt");
    let lines = (0..300).map(|n| format!("The brake pad is on the table in room {n}.\n"));
    fs::write(&general, lines.collect::<String>()).unwrap();
    project.settings.reference = Some(counterterm::Input::new(general));
    assert!(place(&project) > alone);
}
