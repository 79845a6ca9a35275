//! Documents made of the demo's sentences, so that the right pairs are known.

use proptest::prelude::*;

use super::*;

fn lines(text: &'static str) -> Vec<&'static str> {
    text.lines().collect()
}

fn demo() -> [Vec<&'static str>; 2] {
    [
        lines(include_str!("../../../projects/bicycle/bicycle.en.txt")),
        lines(include_str!("../../../projects/bicycle/bicycle.de.txt")),
    ]
}

fn aligned(documents: &[[String; 2]], vectors: Option<&dyn SentenceVectors>) -> Vec<Aligned> {
    aligned_with(documents, Aids { vectors, ..Aids::default() })
}

fn aligned_with(documents: &[[String; 2]], aids: Aids<'_>) -> Vec<Aligned> {
    align(documents, ["en", "de"].map(|code| code.parse().unwrap()), aids, &Progress::new())
        .unwrap()
}

fn pairs(aligned: &Aligned) -> &[SentencePair] {
    match aligned {
        Aligned::Pairs { pairs, .. } => pairs,
        Aligned::Unrelated => panic!("taken for unrelated"),
    }
}

#[test]
fn left_out_added_and_untranslated_passages_do_not_shift_the_rest() {
    let [en, de] = demo();
    let target = [&de[..40], &de[90..150], &de[400..420], &en[150..160], &de[160..250]].concat();
    let result = aligned(&[[en[..250].join(" "), target.join(" ")]], None);
    let is_right = |pair: &&SentencePair| {
        en.iter().zip(&de).any(|(a, b)| a.contains(&pair.texts[0]) && b.contains(&pair.texts[1]))
    };
    let (all, right) = (pairs(&result[0]).len(), pairs(&result[0]).iter().filter(is_right).count());
    assert!(right >= 180 && all - right <= 6, "{right} of {all}");
    assert!(matches!(result[0], Aligned::Pairs { copied: 10.., unpaired: 60.., .. }));
}

#[test]
fn sentences_that_a_translator_joined_go_together() {
    let [en, de] = demo();
    let joined = |lines: &[&str]| format!("{}, {}", lines[0].trim_end_matches('.'), lines[1]);
    let (in_target, in_source) = (joined(&de[20..22]), joined(&en[50..52]));
    let source = [&en[..50], &[in_source.as_str()], &en[52..90]].concat();
    let target = [&de[..20], &[in_target.as_str()], &de[22..90]].concat();
    let result = aligned(&[[source.join(" "), target.join(" ")]], None);
    for texts in
        [[en[20..22].join(" "), in_target.clone()], [in_source.clone(), de[50..52].join(" ")]]
    {
        assert!(pairs(&result[0]).iter().any(|pair| pair.texts == texts), "{texts:?}");
    }
}

#[test]
fn a_sentence_goes_with_the_five_that_it_was_split_into() {
    let [en, de] = demo();
    let clauses: Vec<_> =
        en[40..45].iter().map(|line| line.trim_end_matches(['.', '!', '?'])).collect();
    let long = format!("{}.", clauses.join(", ").replace(['.', '!', '?'], ","));
    let source = [&en[..40], &[long.as_str()], &en[45..300]].concat().join(" ");
    let result = aligned(&[[source.clone(), de[..300].join(" ")]], None);
    let pair = pairs(&result[0]).iter().find(|pair| pair.texts[0] == long).unwrap();
    assert_eq!(pair.texts[1], de[40..45].join(" "));
    let Aligned::Pairs { sentences, .. } = &result[0] else { unreachable!() };
    assert_eq!(source[sentences[0][pair.spans[0].start].clone()], long);
}

#[test]
fn a_correction_overrules_the_aligner_and_moves_only_its_neighbours() {
    let documents = [demo().map(|lines| lines[..60].join("\n"))];
    let texts = |corrections: &[Correction]| -> Vec<[String; 2]> {
        let result = aligned_with(&documents, Aids { corrections, ..Aids::default() });
        pairs(&result[0]).iter().map(|pair| pair.texts.clone()).collect()
    };
    let plain = texts(&[]);
    let correction = |source: &str, target: &str, is_pair| Correction {
        source: source.to_owned(),
        target: target.to_owned(),
        is_pair,
    };
    let joined = [0, 1].map(|side| format!("{} {}", plain[20][side], plain[21][side]));
    let shifted = [plain[21][0].clone(), plain[20][1].clone()];
    let mut corrections = vec![
        correction(&joined[0], &joined[1], true),
        correction(&plain[5][0], &plain[5][1], false),
        correction("No document has this.", &plain[9][1], true),
    ];
    let expected = [&plain[..5], &plain[6..20], std::slice::from_ref(&joined), &plain[22..]];
    assert_eq!(texts(&corrections), expected.concat());

    corrections.push(correction(&shifted[0], &shifted[1], true));
    let expected = [&plain[..5], &plain[6..20], std::slice::from_ref(&shifted), &plain[22..]];
    assert_eq!(texts(&corrections), expected.concat());
}

#[test]
fn a_document_that_is_no_translation_is_told_whatever_the_threads() {
    let [en, de] = demo();
    let document = |at: usize, partner: usize| {
        [en[at * 25..][..25].join(" "), de[partner * 25..][..25].join(" ")]
    };
    let documents: Vec<_> = (0..8).map(|at| document(at, if at == 3 { 15 } else { at })).collect();
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| aligned(&documents, None))
    };
    let result = on(1);
    assert_eq!((0..8).filter(|&at| result[at] == Aligned::Unrelated).collect::<Vec<_>>(), [3]);
    assert_eq!(result, on(3));
}

#[test]
fn an_endless_sentence_is_cut_in_proportion() {
    let text = |word: &str, count: usize| {
        (0..count).map(|at| format!("{word}{} ", at * 10 / count)).collect()
    };
    let result = aligned(&[[text("wheel", 800), text("Rad", 1000)]], None);
    assert_eq!(pairs(&result[0]).len(), 10);
    assert_eq!(
        pairs(&result[0])[7].texts,
        ["wheel7 ".repeat(80).trim(), "Rad7 ".repeat(100).trim()]
    );
}

#[test]
fn sentence_vectors_decide_where_nothing_else_does() {
    struct ByAnimal;
    impl SentenceVectors for ByAnimal {
        fn vectors(&self, sentences: &[&str], _: &Progress) -> Result<Vec<Vec<f32>>> {
            let axis = |text: &str, names: [&str; 2]| {
                f32::from(names.iter().any(|name| text.contains(name)))
            };
            Ok(sentences
                .iter()
                .map(|text| vec![axis(text, ["dog", "Hund"]), axis(text, ["cow", "Kuh"])])
                .collect())
        }
    }
    for (target, source) in
        [("Ein Hund ruht.", "One dog rests."), ("Eine Kuh ruht.", "One cow rests.")]
    {
        let result =
            aligned(&[["One dog rests. One cow rests.".into(), target.into()]], Some(&ByAnimal));
        assert!(
            pairs(&result[0]).iter().any(|pair| pair.texts[0] == source && pair.texts[1] == target),
            "{result:?}"
        );
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(24))]

    #[test]
    fn any_text_gives_short_pairs_and_no_panic(source in "([a-c1 ]{1,40}[.\n é]){0,40}", target in "([A-C1 ]{1,9}[?\n ]){0,90}") {
        if let Aligned::Pairs { pairs, .. } = &aligned(&[[source, target]], None)[0] {
            let is_short = |text: &String| text.split_whitespace().count() <= MOST_WORDS;
            prop_assert!(pairs.iter().all(|pair| pair.texts.iter().all(is_short) && (0.0..=1.0).contains(&pair.doubt)));
        }
    }
}
