//! Parallel CoNLL-U, whose annotation wins over a pack's.

use std::fs;

use counterterm::Progress;
use counterterm::internals::corpus::CorpusKind;
use counterterm::internals::formats::{Input, LoadOptions, load_corpus, read_treebank};
use counterterm::internals::text::{Gender, PartOfSpeech};

use super::{Makers, german};
use crate::support::{failure, table};

/// It gives *Hunde* another lemma and gender than the tiny pack does.
const GERMAN: &str = "1 Hunde Hündin NOUN _ Gender=Fem|Number=Plur 2 nsubj _ _
2 bellen bellen VERB _ _ 0 root _ _
3-4 am _ _ _ _ _ _ _ _
3 an an ADP _ _ 5 case _ _
4 dem der DET _ _ 5 det _ _
5 Tor Tor NOUN _ Gender=Neut 2 obl _ _

1 Hunde Hündin NOUN _ Gender=Fem|Number=Plur 2 nsubj _ _
2 jagen jagen VERB _ _ 0 root _ _
";

fn with_text(english: &str) -> Makers {
    let makers = Makers::new("");
    fs::write(makers.path("de.conllu"), GERMAN.replace(' ', "\t")).unwrap();
    fs::write(makers.path("en.txt"), english).unwrap();
    makers
}

#[test]
fn sentences_pair_up_with_lines_or_with_other_sentences() {
    let makers = with_text("dogs bark at the gate\ndogs hunt\n\n");
    let pairs = table(&mut makers.run("dump corpus en=en.txt de=de.conllu --from en --to de"));
    assert_eq!(pairs[1][..2], ["dogs bark at the gate", "Hunde bellen am Tor"]);
    assert_eq!(pairs.len(), 3);
    let pairs = table(&mut makers.run("dump corpus nl=de.conllu de=de.conllu --from nl --to de"));
    assert_eq!(pairs[2][..2], ["Hunde jagen", "Hunde jagen"]);
}

#[test]
fn unequal_numbers_of_sentences_are_refused() {
    let makers = with_text("dogs bark\ndogs hunt\ncats sleep\n");
    let said = failure(&mut makers.run("extract en=en.txt de=de.conllu --from en --to de"));
    assert!(said.contains("en.txt: it has 3 sentences, but de.conllu has 2"), "{said}");
}

#[test]
fn the_annotation_gives_lemmas_and_genders_and_wins_over_a_pack() {
    let (makers, progress) = (with_text("dogs bark at the gate\ndogs hunt\n"), Progress::new());
    makers.said("packs install de --from files");
    let (from, to) = ("en".parse().unwrap(), german());
    let inputs = [(from, "en.txt"), (to, "de.conllu")]
        .map(|(language, name)| Input::in_language(language, makers.path(name)));
    let options = LoadOptions { from, to, kind: CorpusKind::Parallel, sentences: true };
    let plain = load_corpus(&inputs, options, &progress).unwrap().corpus;
    let packs = makers.store().open(&[to], &progress);
    for corpus in [plain.clone().with_packs(&packs, &progress).unwrap(), plain] {
        let vocabulary = corpus.target().vocabulary();
        let lemma = &vocabulary[vocabulary.lemma(vocabulary.find("Hunde").unwrap())];
        assert_eq!(
            (&*lemma.written, lemma.part_of_speech, lemma.gender),
            ("Hündin", Some(PartOfSpeech::Noun), Some(Gender::Feminine))
        );
    }
}

#[test]
fn a_treebank_gives_a_multiword_token_to_the_first_of_its_words() {
    let words = read_treebank(&with_text("").path("de.conllu")).unwrap().remove(0);
    let forms: Vec<&str> = words.iter().map(|word| &*word.form).collect();
    assert_eq!(forms, ["Hunde", "bellen", "am", "", "Tor"]);
    assert_eq!((&*words[3].lemma, words[3].head), ("der", Some(4)));
}
