//! Lists of words, of their uses and of their codes, as people keep them.

use counterterm::internals::formats::{read_thesaurus, read_uses, read_words};

use super::*;

#[test]
fn words_come_from_a_plain_list_or_from_a_column() {
    for (name, text) in [
        ("a.txt", "brake pad\n\n  nuts, bolts \nbrake  pad\n"),
        ("a.txt", "# To do\r\n\x1b[32mbrake pad\x1b[0m\t12\r\nnuts, bolts\t3"),
        ("a.csv", "Term\n\"brake pad\"\n\"nuts, bolts\"\n"),
        ("a.csv", "Parts;\nDeutsch;English\nBremsbelag;brake pad\n;\nSchrauben;nuts, bolts\n"),
    ] {
        let files = Files::new().with(name, text);
        let words = read_words(&files.input(name), Some(en_de()[0]), &Progress::new()).unwrap();
        assert_eq!(words, ["brake pad", "nuts, bolts"], "{text}");
    }
    let files = Files::new().with("a.txt", "word\nterm\n").with("a.csv", "brake pad\nbig wheel\n");
    let words = |name| read_words(&files.input(name), None, &Progress::new()).unwrap();
    assert_eq!([words("a.txt"), words("a.csv")], [["word", "term"], ["brake pad", "big wheel"]]);
}

#[test]
fn a_guess_at_the_code_page_of_a_list_is_told_and_can_be_corrected() {
    let (files, progress) = (Files::new().with("a", b"R\xe4der\n"), Progress::new());
    assert_eq!(read_words(&files.input("a"), Some(en_de()[1]), &progress).unwrap(), ["Räder"]);
    assert!(progress.take_warnings()[0].contains("windows-1252"));
    assert_eq!(read_words(&files.input("a:encoding=cp1251"), None, &progress).unwrap(), ["Rдder"]);
}

#[test]
fn uses_read_alike_with_a_header_and_without() {
    for (name, text) in [
        ("a.tsv", "bell\tRing the bell, please.\n"),
        ("a.tsv", "Uses\nSentence\tWord\tRemarks\nRing the bell, please.\tbell\tchecked\n"),
        ("a.csv", "word,sentence\nbell,\"Ring the bell, please.\"\n"),
    ] {
        let files = Files::new().with(name, text);
        let uses = read_uses(&files.input(name), en_de()[0], &Progress::new()).unwrap();
        let read: Vec<_> = uses.iter().map(|row| [&row.word, &row.sentence]).collect();
        assert_eq!(read, [["bell", "Ring the bell, please."]], "{text}");
    }
}

#[test]
fn a_thesaurus_takes_only_its_codes() {
    for (name, text) in [
        ("a.tsv", "# Codes\nbell\tA1, B2\n"),
        ("a.tsv", "Sounds\nCodes\tWord\tRemarks\nA1 B2\tbell\tchecked\n"),
        ("a.csv", "word,codes\nbell,A1,B2\n"),
    ] {
        let files = Files::new().with(name, text);
        let entries = read_thesaurus(&files.input(name), &Progress::new()).unwrap().entries;
        assert_eq!(
            entries,
            [("bell".to_owned(), vec!["A1".to_owned(), "B2".to_owned()])],
            "{text}"
        );
    }
}
