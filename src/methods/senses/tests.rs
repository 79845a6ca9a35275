//! The paper's two examples, *dry* and *bill*, in sentences of our own.

use super::*;
use crate::testing::corpus;

const TEXT: [(&str, &str); 15] = [
    ("dry beer", "herbes Bier"),
    ("dry wine", "herber Wein"),
    ("cold dry beer", "kaltes herbes Bier"),
    ("dry skin", "trockene Haut"),
    ("dry hand", "trockene Hand"),
    ("cold dry air", "kalte trockene Luft"),
    ("beer wine", "Bier Wein"),
    ("skin air", "Haut Luft"),
    ("dollar bill", "Dollar Schein"),
    ("torn dollar bill", "zerrissener Dollar Schein"),
    ("euro bill", "Euro Note"),
    ("pay bill", "zahlen Rechnung"),
    ("pay hotel bill", "zahlen Hotel Rechnung"),
    ("pay high bill", "zahlen hohe Rechnung"),
    ("hotel bill", "Hotel Rechnung"),
];

fn senses() -> Senses {
    let entries = [
        ("beer", "alcohol"),
        ("wine", "alcohol"),
        ("sherry", "alcohol"),
        ("skin", "body"),
        ("hand", "body"),
        ("lip", "body"),
        ("Schein", "974 829 975"),
        ("Note", "975"),
        ("Rechnung", "120"),
    ];
    let entry =
        |(word, codes): (&str, &str)| (word.into(), codes.split(' ').map(Into::into).collect());
    let thesaurus = Thesaurus { language: None, entries: entries.map(entry).into() };
    Senses::train(&corpus("en", "de", &TEXT), &[thesaurus], &Guidance::default(), &Progress::new())
        .unwrap()
}

fn profile(senses: &Senses, word: &str) -> Profile {
    senses
        .profile(&senses.corpus.source().phrase(word).unwrap(), &[], &[], &Progress::new())
        .unwrap()
}

fn texts(profile: &Profile, groups: &[Group]) -> Vec<String> {
    let text = |&member: &usize| &*profile.translations[member].text;
    groups
        .iter()
        .map(|group| group.members.iter().map(text).collect::<Vec<_>>().join(" "))
        .collect()
}

#[test]
fn a_word_that_the_corpus_lacks_speaks_through_its_category() {
    for chooser in Chooser::ALL {
        let rows = [("dry", "A glass of dry sherry?"), ("dry", "My lips are dry.")];
        let choices = senses().choose_all(chooser, &rows, &Progress::new()).unwrap();
        let [sherry, lips] = [0, 1].map(|row| choices[row].clone().unwrap());
        assert!(
            sherry.target.starts_with("herb") && lips.target.starts_with("trocken"),
            "{choices:?}"
        );
        assert_eq!(sherry.cues[0].to_string(), "sherry [alcohol]");
        let by_category = lips.cues.iter().find(|cue| cue.category.is_some());
        assert_eq!(by_category.unwrap().bytes, 3..7);
    }
}

#[test]
fn translations_with_a_code_in_common_are_one_sense_and_the_commoner_stands_for_it() {
    let senses = senses();
    let bill = profile(&senses, "bills");
    let groups = senses.clusters(&bill);
    assert_eq!(texts(&bill, &groups), ["Rechnung", "Schein Note"]);
    assert_eq!(senses.cue_words(&bill, &groups[1], 1), ["dollar"]);
    assert_eq!(
        senses.example(&bill, senses.uses(&bill, &groups[1])[1]).example.target.text,
        "Euro Note"
    );

    // "euro" has weight ln 2 among dollar × 2, torn and euro: the cosine is 1 / √6.
    let model = senses.learn(Chooser::Sumita, &bill, &groups);
    let choice = senses.choose(&bill, &model, "Two euro bills").unwrap();
    assert_eq!(choice.target, "Schein");
    assert!((choice.score - 1.0 / 6f32.sqrt()).abs() < 1e-5, "{choice:?}");
}

#[test]
fn a_function_word_starts_no_sense_however_often_it_stands_opposite() {
    let mut lines = vec![("order".to_owned(), "Ordnung"); 4];
    lines.extend(vec![("order".to_owned(), "um"); 6]);
    lines.iter_mut().zip(0..).for_each(|((text, _), number)| *text += &".".repeat(number));
    let pairs: Vec<_> = lines.iter().map(|(source, target)| (source.as_str(), *target)).collect();
    let progress = Progress::new();
    let senses =
        Senses::train(&corpus("en", "de", &pairs), &[], &Guidance::default(), &progress).unwrap();
    let order = profile(&senses, "order");
    let groups = senses.groups(&order, |_| None, &progress).unwrap();
    assert_eq!(texts(&order, &groups), ["Ordnung", "um"]);
    assert!(groups[1].is_other);
}

#[test]
fn the_lexicographers_groups_and_verdicts_come_first() {
    let senses = senses();
    let phrase = senses.corpus.source().phrase("bill").unwrap();
    let bill =
        senses.profile(&phrase, &["Faktura".into()], &["Note".into()], &Progress::new()).unwrap();
    let groups = senses
        .groups(
            &bill,
            |text| (text != "Schein").then(|| Placement::Sense("1".into())),
            &Progress::new(),
        )
        .unwrap();
    assert_eq!(texts(&bill, &groups), ["Rechnung Faktura", "Schein"]);
}

#[test]
fn held_out_uses_are_not_learnt_from() {
    let senses = senses();
    let bill = profile(&senses, "bill");
    let groups = senses.clusters(&bill);
    let scores = senses.held_out(&bill, &groups, &Progress::new()).unwrap().unwrap();
    // Nothing can tell that the only use with "euro" is a banknote.
    assert_eq!((scores.uses, scores.choosers[1].translation), (7, 6));
    assert!(scores.baseline.translation <= 4);
}

#[test]
fn induced_classes_gather_words_that_keep_the_same_company() {
    let mut lines = Vec::new();
    for (nouns, frame) in [
        (
            ["beer", "wine", "cider"],
            ["drink _ slowly", "pour _ slowly", "drink _ chilled", "pour _ chilled"],
        ),
        (
            ["bus", "tram", "ferry"],
            ["board _ early", "miss _ early", "board _ daily", "miss _ daily"],
        ),
    ] {
        lines.extend(nouns.iter().flat_map(|noun| frame.map(|pattern| pattern.replace('_', noun))));
    }
    let pairs: Vec<_> = lines.iter().map(|line| (&**line, "x")).collect();
    let corpus = corpus("en", "de", &pairs);
    let classes = Categories::new(corpus.source(), &[])
        .or_induced(corpus.source(), 0, &Progress::new())
        .unwrap();
    let codes = |word| classes.of(corpus.source().vocabulary().find(word).unwrap());
    assert!(categories::similarity(codes("beer"), codes("cider")) > 0.5);
    assert_eq!(categories::similarity(codes("beer"), codes("tram")), 0.0);
}
