//! Parsed text in CoNLL-U, from the file to the corpus and its cache.

use counterterm::internals::corpus::{Corpus, CorpusKind};
use counterterm::internals::formats::{Input, LoadOptions, inspect, load_corpus};
use counterterm::{Progress, Result};

const GERMAN: &str = "# text = Kinder aßen am Tisch.
1 Kinder Kind NOUN _ _ 2 nsubj _ _
2 aßen essen VERB _ _ 0 root _ _
2.1 aßen essen VERB _ _ _ _ _ _
3-4 am _ _ _ _ _ _ _ _
3 an an ADP _ _ 5 case _ _
4 dem der DET _ _ 5 det _ _
5 Tisch Tisch NOUN _ _ 2 obl _ SpaceAfter=No
6 . . PUNCT _ _ 2 punct _ _

1 Jemand jemand PRON _ _ 2 nsubj _ _
2 isst essen VERB _ _ 0 root _ _
";

fn load(parsed: &str, kind: CorpusKind) -> Result<Corpus> {
    let folder = tempfile::tempdir().unwrap();
    let [from, to] = ["de", "en"].map(|code| code.parse().unwrap());
    let inputs = [(from, "a.conllu"), (to, "b.txt")]
        .map(|(language, name)| Input::in_language(language, folder.path().join(name)));
    std::fs::write(&inputs[0].path, parsed.replace(' ', "\t")).unwrap();
    std::fs::write(&inputs[1].path, "Children eat.").unwrap();
    let options = LoadOptions { from, to, kind, sentences: true };
    let corpus = load_corpus(&inputs, options, &Progress::new())?.corpus;
    let seen = inspect(&Input::new(&inputs[0].path)).unwrap();
    assert_eq!((seen.format, &*seen.rows[1][0]), ("CoNLL-U", "Jemand isst"));
    Ok(corpus)
}

#[test]
fn text_lemmas_tags_and_heads_are_read_and_survive_the_cache() {
    let mut bytes = Vec::new();
    let corpus = load(GERMAN, CorpusKind::Comparable).unwrap();
    corpus.source().write_to(&mut bytes).unwrap();
    let side =
        counterterm::internals::corpus::Side::read_from(&bytes[..], bytes.len() as u64).unwrap();
    let vocabulary = side.vocabulary();
    let texts: Vec<_> = side.concordance("essen", 9).into_iter().map(|e| e.text).collect();
    assert_eq!(texts, ["Kinder aßen am Tisch.", "Jemand isst"]);
    let word = |text| &vocabulary[vocabulary.find(text).unwrap()];
    assert_eq!(&*vocabulary[word("Kinder").lemma].written, "Kind");
    assert!(word("jemand").stop && !word("isst").stop);
    let first = side.parses().sentences().next().unwrap();
    assert_eq!((first.len(), first[4].relation, first[4].head), (6, "obl", Some(1)));
    assert!(corpus.target().parses().is_empty());
}

#[test]
fn faults_are_named_with_their_line() {
    for (right, wrong, message) in [
        ("5 case _ _", "5 case", "line 6: the line has 8 columns"),
        ("5 det", "9 det", "line 7: the head is word 9"),
        ("5 det", "x det", "line 7: \"x\" is not the number"),
        ("\n\n1 Jemand", "\n1 Jemand", "line 10: word 1 stands where word 7 is due"),
    ] {
        let error = load(&GERMAN.replace(right, wrong), CorpusKind::Comparable).unwrap_err();
        assert!(error.to_string().contains(&format!("a.conllu, {message}")), "{error}");
    }
    assert!(load(GERMAN, CorpusKind::Parallel).unwrap_err().to_string().contains("2 sentences"));
}
