//! `counterterm experiment`, and the papers' methods where they differ from the default.

use std::path::Path;

use crate::support::{bicycle, bundled, counterterm, failure, table};

fn run(folder: &Path, line: &str) -> assert_cmd::Command {
    let mut command = counterterm(folder);
    command.args(line.split_whitespace()).arg("--no-packs");
    command
}

fn write(folder: &Path, name: &str, text: &str) {
    std::fs::write(folder.join(name), text).unwrap();
}

fn notes(command: &mut assert_cmd::Command) -> String {
    String::from_utf8(command.assert().success().get_output().stderr.clone()).unwrap()
}

/// The cell under `column` in the first row that starts so.
fn cell(rows: &[Vec<String>], start: &[&str], column: &str) -> f64 {
    let at = rows[0].iter().position(|name| name == column).unwrap();
    let is_it = |row: &&Vec<String>| row.len() > at && row[..start.len()] == *start;
    rows.iter().find(is_it).unwrap_or_else(|| panic!("no {start:?} in {rows:?}"))[at]
        .parse()
        .unwrap()
}

/// A made-up word of letters alone, which no rule takes for an inflection of another.
fn word(prefix: &str, number: usize) -> String {
    let letter = |digit: usize| char::from(b'a' + (digit % 20) as u8);
    format!("{prefix}{}{}k", letter(number / 20), letter(number))
}

#[test]
fn hjelms_two_runs_start_from_the_same_short_lists() {
    let with_french = |line: &str| {
        let mut command = run(".".as_ref(), line);
        command.arg(format!("fr={}", bundled("bicycle/bicycle.fr.txt").display())).args(bicycle());
        command
            .args(["--via", "fr", "--min-count", "4", "--gold"])
            .arg(bundled("bicycle/gold.en-de.tsv"));
        table(&mut command)
    };
    let rows = with_french("experiment hjelm");
    assert_eq!(rows.len(), 9);
    for direction in ["en-de", "de-en"] {
        let figure = |subset, run, column| cell(&rows, &[direction, subset, run], column);
        let (words, listed) =
            (figure("all", "regular", "words"), figure("all", "regular", "candidates"));
        assert!(listed < 3.0 * words, "the regular run is cut too: {rows:?}");
        assert!(figure("all", "third language", "candidates") <= listed);
        // Whatever the filter gains, it gains among the words that could change.
        let gain = |subset| {
            let right = |run| figure(subset, run, "strict_first") * figure(subset, run, "words");
            (right("third language") - right("regular")).round()
        };
        assert_eq!(gain("all"), gain("could change"));
        assert!(figure("could change", "regular", "words") < words);
    }
    let swept =
        with_french("sweep --method mutual-information --pivot-filter --experiments summary");
    let strict = |run| cell(&swept, &["strict_all", run], "value");
    assert!(strict("No pivot, same cut") > strict("No pivot") + 0.2, "{swept:?}");
    assert!((strict("Mutual information") - strict("No pivot, same cut")).abs() < 0.1, "{swept:?}");
}

#[test]
fn sumitas_experiment_holds_uses_out_and_counts_what_the_two_senses_cover() {
    let folder = tempfile::tempdir().unwrap();
    let mut text = "en\tde\n".to_owned();
    for (cue, translated, times) in
        [("river", "Fluss Ufer", 12), ("loan", "Kredit Kasse", 8), ("cloud", "Wolke Wand", 5)]
    {
        for turn in 0..times {
            text += &format!("{} {cue} bank\t{} {translated}\n", word("q", turn), word("z", turn));
        }
        text += &format!("{cue}\t{}\n", translated.split(' ').next().unwrap()).repeat(3);
    }
    write(folder.path(), "text.tsv", &text);
    write(folder.path(), "words", "banks\nriver\n");
    let line = "experiment sumita text.tsv --from en --to de --words words";
    let rows = table(&mut run(folder.path(), &format!("{line} --out tables")));
    let figures = ["words", "uses", "coverage", "majority", "sumita", "gained", "lost"];
    assert_eq!(
        figures.map(|name| cell(&rows, &["balanced"], name)),
        [1.0, 20.0, 0.8, 0.6, 1.0, 8.0, 0.0]
    );
    assert_eq!(rows.last().unwrap()[..5], ["banks", "", "Ufer", "Kasse", "20"]);
    assert!(folder.path().join("tables/sumita_words.csv").exists());
    let said = notes(&mut run(folder.path(), line));
    assert!(said.contains("beats the majority") && said.contains("1 of the 2 listed"), "{said}");

    // A thesaurus makes one sense of two translations.
    write(folder.path(), "codes.tsv", "Ufer\t1\nWand\t1\nKasse\t2\n");
    let rows = table(&mut run(folder.path(), &format!("{line} --thesaurus de=codes.tsv")));
    assert_eq!(
        ["uses", "coverage", "majority"].map(|name| cell(&rows, &["all"], name)),
        [25.0, 1.0, 0.68]
    );
    let message = failure(&mut run(folder.path(), &format!("{line} --min-uses 9")));
    assert!(message.contains("two senses of 9 uses each"), "{message}");
}

/// Parsed text in which noun `n` has 1 + n % 8 different adjectives before it and 1 + n / 8
/// different verbs after it, in eight clauses. The German has its nouns in the opposite order.
fn parsed(folder: &Path) {
    for (code, prefix) in [("en", "q"), ("de", "z")] {
        let mut text = String::new();
        for noun in (0..40).map(|noun| if code == "en" { noun } else { 39 - noun }) {
            for clause in 0..8 {
                let adjective = word(&format!("{prefix}u"), clause % (1 + noun % 8));
                let verb = word(&format!("{prefix}v"), clause % (1 + noun / 8));
                let words = [
                    (adjective, "ADJ", 2, "amod"),
                    (word(prefix, noun), "NOUN", 3, "nsubj"),
                    (verb, "VERB", 0, "root"),
                    // A repeated sentence would be left out.
                    (".".repeat(1 + clause), "PUNCT", 3, "punct"),
                ];
                for (id, (form, tag, head, relation)) in (1..).zip(words) {
                    text +=
                        &format!("{id}\t{form}\t{form}\t{tag}\t_\t_\t{head}\t{relation}\t_\t_\n");
                }
                text += "\n";
            }
        }
        write(folder, &format!("{code}.conllu"), &text);
    }
    let list = |line: &dyn Fn(usize) -> String| (0..40).map(line).collect::<String>();
    write(
        folder,
        "gold.tsv",
        &format!("en\tde\n{}", list(&|n| format!("{}\t{}\n", word("q", n), word("z", n)))),
    );
    write(folder, "words", &list(&|n| word("q", n) + "\n"));
    write(folder, "candidates", &list(&|n| word("z", n) + "\n"));
}

const PARSED: &str = "en=en.conllu de=de.conllu --from en --to de";

#[test]
fn both_heterogeneities_rank_first_the_noun_whose_company_is_as_varied() {
    let folder = tempfile::tempdir().unwrap();
    parsed(folder.path());
    for method in ["dependency-heterogeneity", "context-heterogeneity"] {
        let line = format!("extract {PARSED} --comparable --method {method} --words words --top 2");
        let rows = table(&mut run(folder.path(), &line));
        assert_eq!(rows.len(), 81);
        for (noun, two) in rows[1..].chunks(2).enumerate() {
            assert_eq!(two[0][..2], [word("q", noun), word("z", noun)], "{method}");
            // The next noun has one more or one fewer partner in eight.
            let scores = [0, 1].map(|rank| two[rank][3].parse::<f32>().unwrap());
            let is_behind = (-0.125..0.0).contains(&scores[1]) || two[1][9] != "NOUN";
            assert!(scores[0] == 0.0 && is_behind, "{method}: {two:?}");
        }
    }
}

#[test]
fn yu_and_tsujiis_experiment_ranks_within_folds_or_a_given_list() {
    let folder = tempfile::tempdir().unwrap();
    parsed(folder.path());
    let experiment = |flags: &str| {
        run(folder.path(), &format!("experiment yu-tsujii {PARSED} --gold gold.tsv {flags}"))
    };
    let rows = table(&mut experiment("--folds 2"));
    let figures = |rows: &[_], name| {
        ["pairs", "candidates", "accuracy", "mrr"].map(|column| cell(rows, &[name, "5"], column))
    };
    assert_eq!(figures(&rows, "dependency"), [40.0, 20.0, 1.0, 1.0]);
    assert_eq!(figures(&rows, "chance"), [40.0, 20.0, 0.25, 0.1142]);
    // All nouns are equally frequent, and a tie must not favour the right one.
    assert_eq!(figures(&rows, "frequency"), figures(&rows, "chance"));
    assert_eq!(cell(&rows, &["frequency", "5"], "lost"), 30.0);
    assert!(cell(&rows, &["only-mod", "5"], "mrr") < 0.8);
    let said = notes(&mut experiment("--folds 2"));
    assert!(
        said.contains("ties with context heterogeneity") && said.contains("beats frequency"),
        "{said}"
    );

    let rows = table(&mut experiment("--candidates candidates"));
    assert_eq!(figures(&rows, "context"), [40.0, 40.0, 1.0, 1.0]);
    let message = failure(&mut experiment(""));
    assert!(message.contains("needs 100 pairs of nouns for 5 folds, and has 40"), "{message}");
    assert!(failure(&mut experiment("--candidates words")).contains("finds 0 among the 40 listed"));
}

/// The first candidate of the only listed word.
fn first(pairs: &str, word: &str, flags: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "text.tsv", &format!("de\ten\n{pairs}"));
    write(folder.path(), "words", word);
    let line = format!("extract text.tsv --from de --to en --words words {flags}");
    table(&mut run(folder.path(), &line))[1][1].clone()
}

#[test]
fn mutual_information_finds_a_translation_of_several_words() {
    let pairs = "neuer Bremsbelag\tnew brake pad\nalte Bremsbeläge\told brake pads\nalte Bremse\told brake\n\
                 neues Polster\tnew pad\nneue Kette\tnew chain\nKlingel\tbell\n";
    assert_eq!(first(pairs, "Bremsbelag", "--method mutual-information"), "brake pad");
    assert!(
        !first(pairs, "Bremsbelag", "--method mutual-information --longest-target 1").contains(' ')
    );
    assert_eq!(first(pairs, "Kette", "--method mutual-information"), "chain");
}

#[test]
fn the_raw_counts_can_leave_out_grammatical_words() {
    let pairs = "die Kette am Rad\tthe chain on the wheel\nÖl an der Kette\tthe oil on the chain\n";
    for method in ["brown", "melamed"] {
        assert_eq!(first(pairs, "Kette", &format!("--method {method}")), "the");
        assert_eq!(first(pairs, "Kette", &format!("--method {method} --skip-stop-words")), "chain");
    }
}

fn sweep(flags: &str) -> assert_cmd::Command {
    let mut command = run(".".as_ref(), &format!("sweep {flags}"));
    command.args(bicycle()).arg("--gold").arg(bundled("bicycle/gold.en-de.tsv"));
    command
}

#[test]
fn a_sweep_of_a_parameter_keeps_the_methods_other_settings() {
    let flags = "--method random-indexing --min-count 5 --runs 1 --experiments parameter";
    let precision = |flags: String| table(&mut sweep(&flags))[1][3].clone();
    let by_dimensions = precision(format!("{flags} --values 24 --nonzero 12"));
    assert_eq!(
        by_dimensions,
        precision(format!("{flags} --dimensions 24 --vary nonzero --values 12"))
    );
    assert_ne!(by_dimensions, precision(format!("{flags} --values 24")));
}

#[test]
fn a_sweep_refuses_each_flag_that_would_have_no_effect() {
    for (flags, unread) in [
        ("parameter --method dice", "--method"),
        ("parameter --word-rounds 1", "--word-rounds"),
        ("parameter --method random-indexing --dimensions 600", "--dimensions"),
        ("parameter --compare dice", "--compare"),
        ("frequency --values 1,2", "--values"),
        ("summary --runs 2", "--runs"),
    ] {
        let message = failure(&mut sweep(&format!("--experiments {flags}")));
        assert!(message.contains(&format!("{unread} would have no effect")), "{message}");
    }
}
