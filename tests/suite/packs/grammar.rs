//! Dictionary forms, parts of speech and genders, from small packs whose data is model-written.

use std::fs;

use tempfile::TempDir;

use crate::support::{counterterm, table};

/// Sentences of `form/lemma/tag/features/head/relation`, with the features' names left out.
const GERMAN: [&str; 8] = [
    "Farben/Farbe/NOUN/Nom,Fem,Plur/2/nsubj glänzen/glänzen/VERB/_/0/root",
    "Roter/rot/ADJ/Nom/2/amod Wein/Wein/NOUN/Nom,Masc,Sing/3/nsubj glänzt/glänzen/VERB/_/0/root",
    "Rote/rot/ADJ/Nom/2/amod Farbe/Farbe/NOUN/Nom,Fem,Sing/3/nsubj glänzt/glänzen/VERB/_/0/root",
    "Wir/wir/PRON/_/2/nsubj sehen/sehen/VERB/_/0/root den/der/DET/_/5/det \
     roten/rot/ADJ/Acc/5/amod Wein/Wein/NOUN/Acc,Masc,Sing/2/obj",
    "Wir/wir/PRON/_/2/nsubj suchen/suchen/VERB/_/0/root die/der/DET/_/4/det \
     Farbe/Farbe/NOUN/Acc,Fem,Sing/2/obj",
    "Er/er/PRON/_/2/nsubj sucht/suchen/VERB/_/0/root zwei/zwei/NUM/_/4/nummod \
     Farben/Farbe/NOUN/Acc,Fem,Plur/2/obj",
    "Er/er/PRON/_/2/nsubj füllt/füllen/VERB/_/0/root den/der/DET/_/4/det \
     Wein/Wein/NOUN/Acc,Masc,Sing/2/obj ab/ab/ADP/_/2/compound:prt",
    "Wir/wir/PRON/_/2/nsubj füllen/füllen/VERB/_/0/root die/der/DET/_/4/det \
     Farbe/Farbe/NOUN/Acc,Fem,Sing/2/obj ab/ab/ADP/_/2/compound:prt",
];

const ENGLISH: [&str; 5] = [
    "The/the/DET/_/2/det seeking/seeking/NOUN/Sing/0/root",
    "We/we/PRON/_/2/nsubj see/see/VERB/_/0/root the/the/DET/_/4/det file/file/NOUN/Sing/2/obj",
    "We/we/PRON/_/2/nsubj file/file/VERB/_/0/root the/the/DET/_/4/det wine/wine/NOUN/Sing/2/obj",
    "He/he/PRON/_/2/nsubj seeks/seek/VERB/_/0/root two/two/NUM/_/4/nummod cats/cat/NOUN/Plur/2/obj",
    "We/we/PRON/_/2/nsubj see/see/VERB/_/0/root the/the/DET/_/5/det red/red/ADJ/_/5/amod \
     wine/wine/NOUN/Sing/2/obj",
];

/// Each lemma with its other forms.
const GERMAN_WORDS: &str = "Wein Weine; Farbe Farben; Zelle Zellen; Datei Dateien; Kopf Köpfe; \
    Bremse; Bremsen; bremsen bremst; Rahmen Rahmens; rot rote roter roten; fest feste fester festen; suchen sucht; sehen sieht; gehen gegangen; \
    füllen füllt; abfüllen abfüllt; legen legt; ablegen ablegt; sich; weigern weigert";
const ENGLISH_WORDS: &str =
    "cell cells; file files; cat cats; see sees; seek seeks seeking; window windows";

fn conllu(sentences: &[&str]) -> String {
    let feature = |value: &str| match value {
        "Nom" | "Acc" => format!("Case={value}"),
        "Sing" | "Plur" => format!("Number={value}"),
        "Masc" | "Fem" => format!("Gender={value}"),
        _ => "_".to_owned(),
    };
    let mut text = String::new();
    for sentence in sentences {
        for (number, word) in (1..).zip(sentence.split(' ')) {
            let [form, lemma, tag, features, head, relation] =
                word.split('/').collect::<Vec<_>>()[..]
            else {
                panic!("{word}")
            };
            let features = features.split(',').map(feature).collect::<Vec<_>>().join("|");
            text += &format!(
                "{number}\t{form}\t{lemma}\t{tag}\t_\t{features}\t{head}\t{relation}\t_\t_\n"
            );
        }
        text += "\n";
    }
    text.repeat(12)
}

/// A folder with both packs installed, and with a text of these pairs.
struct Workshop(TempDir);

impl Workshop {
    fn new(pairs: &[(&str, &str)]) -> Self {
        let workshop = Self(tempfile::tempdir().unwrap());
        for (code, sentences, words) in
            [("de", &GERMAN[..], GERMAN_WORDS), ("en", &ENGLISH, ENGLISH_WORDS)]
        {
            let rows = words.split("; ").flat_map(|forms| {
                let lemma = forms.split(' ').next().unwrap();
                forms.split(' ').map(move |form| format!("{form}\t{lemma}\n"))
            });
            workshop.write("words.tsv", &format!("form\tlemma\n{}", rows.collect::<String>()));
            workshop.write("trees.conllu", &conllu(sentences));
            workshop
                .run(&format!("packs make {code} --treebank trees.conllu --word-list words.tsv"));
        }
        // A number keeps each repeat from being dropped.
        let rows = (1..5)
            .flat_map(|n| pairs.iter().map(move |(en, de)| format!("{en}. {n}\t{de}. {n}\n")));
        workshop.write("text.tsv", &format!("en\tde\n{}", rows.collect::<String>()));
        workshop
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn run(&self, arguments: &str) -> Vec<Vec<String>> {
        table(counterterm(self.0.path()).env("COUNTERTERM_HOME", "home").args(arguments.split(' ')))
    }

    /// The named columns of each row that `extract` prints, parted by spaces.
    fn extract(&self, flags: &str, columns: &str) -> Vec<String> {
        let rows = self.run(&format!("extract text.tsv {flags}"));
        let place = |name| rows[0].iter().position(|title| title == name).unwrap();
        let cells = |row: &Vec<String>| {
            columns.split(' ').map(|name| &*row[place(name)]).collect::<Vec<_>>().join(" ")
        };
        rows[1..].iter().map(cells).collect()
    }
}

const PAIRS: [(&str, &str); 8] = [
    ("He seeks two cells", "Er sucht zwei Zellen"),
    ("We see two cells", "Wir sehen zwei Zellen"),
    ("He seeks the wine", "Er sucht den Wein"),
    ("We see the file", "Wir sehen die Datei"),
    ("He seeks the file", "Er sucht die Datei"),
    ("We file the wine", "Wir legen den Wein ab"),
    ("We file the paint", "Wir legen die Farbe ab"),
    ("We see the paint", "Wir sehen die Farbe"),
];

#[track_caller]
fn assert_has(rows: &[String], wanted: &str) {
    assert!(rows.iter().any(|row| row == wanted), "{wanted:?} is not in {rows:#?}");
}

#[test]
fn a_word_that_the_text_has_only_inflected_is_printed_in_its_dictionary_form() {
    let workshop = Workshop::new(&PAIRS);
    let rows = workshop.extract("--from de --to en --top 1", "source target forms source_gender");
    assert_has(&rows, "Zelle cell Zellen Fem");
    assert_has(&rows, "Wein wine Wein Masc");
    assert_has(&workshop.extract("--from de --to en --no-packs", "source target"), "Zellen cells");
}

#[test]
fn the_part_of_speech_belongs_to_the_pair_and_a_verb_keeps_its_particle() {
    let rows =
        Workshop::new(&PAIRS).extract("--from en --to de", "source target source_pos target_pos");
    assert_has(&rows, "file Datei NOUN NOUN");
    assert_has(&rows, "file ablegen VERB VERB");
}

#[test]
fn a_listed_word_keeps_its_spelling_and_gains_its_dictionary_form() {
    let workshop = Workshop::new(&PAIRS);
    workshop.write("list.txt", "Zellen\nDateien\n");
    let rows =
        workshop.extract("--from de --to en --top 1 --words list.txt", "source headword target");
    assert_eq!(rows, ["Zellen Zelle cell", "Dateien Datei file"]);
}

#[test]
fn every_method_prints_dictionary_forms() {
    let workshop = Workshop::new(&PAIRS);
    for method in ["dice", "mutual-information", "random-indexing"] {
        let rows = workshop
            .extract(&format!("--from en --to de --method {method}"), "source target target_pos");
        assert_has(&rows, "cell Zelle NOUN");
    }
}

#[test]
fn german_in_lower_case_gets_its_nouns_back() {
    let lower = PAIRS.map(|(en, de)| (en, de.to_lowercase()));
    let workshop = Workshop::new(&lower.each_ref().map(|(en, de)| (*en, &**de)));
    let rows = workshop.extract("--from de --to en --top 1", "source");
    ["Zelle", "Datei", "suchen"].iter().for_each(|word| assert_has(&rows, word));
}

#[test]
fn the_adjective_of_a_term_agrees_with_its_head() {
    let term = [
        ("We see the fixed head", "Wir sehen den festen Kopf"),
        ("He seeks the fixed head", "Er sucht den festen Kopf"),
    ];
    let workshop = Workshop::new(&[&PAIRS[..], &term].concat());
    let rows = workshop.extract("--from de --to en --top 1", "source target forms");
    assert_has(&rows, "fester Kopf fixed head festen Kopf");
    assert_has(
        &workshop.extract("--from en --to de --top 1", "source target"),
        "fixed head fester Kopf",
    );
}

#[test]
fn a_verb_that_is_always_reflexive_is_cited_with_its_pronoun() {
    let refusals =
        [("He refuses", "Er weigert sich"), ("He refuses twice", "Er weigert sich zweimal")];
    let rows = Workshop::new(&[&PAIRS[..], &refusals].concat())
        .extract("--from de --to en --top 1", "source forms");
    assert_has(&rows, "sich weigern weigert");
}

#[test]
fn the_gold_dictionary_matches_the_inflections_that_only_the_pack_knows() {
    let workshop = Workshop::new(&PAIRS);
    workshop.write("found.tsv", "source\ttarget\trank\ngo\tgehen\t1\n");
    workshop.write("gold.tsv", "en\tde\ngo\tgegangen\n");
    let precision = |flags: &str| {
        let rows =
            workshop.run(&format!("evaluate found.tsv --gold gold.tsv --from en --to de{flags}"));
        rows[1][2].parse::<f32>().unwrap()
    };
    assert!(precision("") > 0.0);
    assert_eq!(precision(" --no-packs"), 0.0);
}

#[test]
fn a_plural_that_is_spelt_like_an_infinitive_joins_its_singular() {
    let brakes = [
        ("We see the brake", "Wir sehen die Bremse"),
        ("We see two brakes", "Wir sehen zwei Bremsen"),
    ];
    let rows = Workshop::new(&[&PAIRS[..], &brakes].concat())
        .extract("--from de --to en --top 1", "source frequency");
    assert_has(&rows, "Bremse 8");
}

#[test]
fn function_words_come_last_with_a_mark_and_articles_not_at_all() {
    let workshop = Workshop::new(&PAIRS);
    for order in ["glossary", "dictionary"] {
        let flags = format!("--from en --to de --top 1 --order {order}");
        let rows = workshop.extract(&flags, "source target marks");
        assert_has(&rows, "two zwei function word");
        assert!(rows.is_sorted_by_key(|row| row.ends_with("function word")), "{rows:#?}");
        assert!(!rows.iter().any(|row| row.starts_with("the ")), "{rows:#?}");
    }
    for flags in ["--without function-words", "--no-packs"] {
        let rows = workshop.extract(&format!("--from en --to de {flags}"), "source");
        assert!(!rows.contains(&"two".to_owned()), "{flags}");
    }
}

#[test]
fn a_term_that_is_asked_for_in_the_plural_is_translated_in_the_plural() {
    let terms = [
        ("He seeks two red cats", "Er sucht zwei Farben"),
        ("We see two red cats", "Wir sehen zwei Farben"),
        ("We see the red cat", "Wir sehen die Farbe"),
    ];
    let workshop = Workshop::new(&[&PAIRS[..6], &terms].concat());
    workshop.write("list.txt", "red cats\nred cat\n");
    let rows = workshop.extract("--from en --to de --top 1 --words list.txt", "source target");
    assert_eq!(rows, ["red cats Farben", "red cat Farbe"]);
}

#[test]
fn a_collocation_is_cited_though_its_uses_differ_in_length() {
    let uses = [
        ("We see the cats", "Wir sehen die Zellen"),
        ("I see the cats", "Ich sehe die Zellen"),
        ("We see cat", "Wir sehen Zelle"),
    ];
    let rows = Workshop::new(&[&PAIRS[..], &uses].concat())
        .run("concordance text.tsv --from en --to de --query cat --collocates");
    assert!(rows.iter().any(|row| row[1] == "see" && row[2] == "see the cats"), "{rows:?}");
}

#[test]
fn a_verb_shows_that_its_translation_was_misread_as_a_noun() {
    let nouns = [("The seeking", "Er sucht"), ("Then the seeking", "Dann sucht er")];
    let workshop = Workshop::new(&[&PAIRS[..], &nouns].concat());
    assert_has(&workshop.extract("--from en --to de --top 1", "source"), "seeking");
    let rows = workshop.extract("--from de --to en", "source target target_pos count");
    assert_has(&rows, "suchen seek VERB 20");
    assert!(!rows.iter().any(|row| row.starts_with("suchen seeking")), "{rows:#?}");
}
