use proptest::prelude::*;

use super::*;
use crate::Progress;
use crate::corpus::CorpusBuilder;
use crate::methods::Guidance;
use crate::methods::parallel::alignment::Alignment;
use crate::testing::{corpus, seeded};

fn linked(corpus: &Corpus) -> Concordancer {
    let links = Alignment::default().links(corpus, &Guidance::default(), &[], &Progress::new());
    Concordancer::new(corpus, Some(links.unwrap()))
}

/// A concordancer whose source has these lines.
fn of_lines(language: &str, lines: &[&str]) -> Concordancer {
    let mut builder =
        CorpusBuilder::parallel(language.parse().unwrap(), "fi".parse().unwrap()).keeping_repeats();
    lines.iter().for_each(|line| assert!(builder.push_pair(line, "rivi").unwrap()));
    Concordancer::new(&builder.finish(&Progress::new()).unwrap(), None)
}

fn hits(concordancer: &Concordancer, search: &Search) -> Hits {
    concordancer.search(search, &Progress::new()).unwrap()
}

fn lines(concordancer: &Concordancer, search: &Search, arrangement: Arrangement) -> Vec<Line> {
    let (hits, progress) = (hits(concordancer, search), Progress::new());
    let facets = concordancer.facets(&hits, &progress).unwrap();
    let shown = concordancer.arrange(&hits, hits.indices(), Some(&facets), arrangement, &progress);
    concordancer.lines(&hits, shown.unwrap()).collect()
}

fn matches(concordancer: &Concordancer, query: &str) -> Vec<String> {
    let found = lines(concordancer, &Search::new(query, Scope::Source), Arrangement::default());
    found.iter().map(|line| line.matched().to_owned()).collect()
}

fn bicycle() -> Concordancer {
    linked(&corpus(
        "en",
        "de",
        &[
            ("The bell rings.", "Die Klingel läutet."),
            ("A new bell shines.", "Eine neue Klingel glänzt."),
            ("The old bell breaks.", "Die alte Glocke bricht."),
            ("Fit the new bell.", "Montiere die neue Klingel."),
            ("The old chain breaks.", "Die alte Kette bricht."),
            ("A new chain shines.", "Eine neue Kette glänzt."),
            ("Fit the chain.", "Montiere die Kette."),
        ],
    ))
}

#[test]
fn each_kind_of_query_finds_what_it_says() {
    let text = of_lines(
        "en",
        &[
            "Take it into account, or take no account.",
            "Web-based colours, colors and a COLOR?",
            "and/or 2*3",
        ],
    );
    let found = |query| matches(&text, query);
    assert_eq!(found("color"), ["colors", "COLOR"]);
    assert_eq!(found("\"color\""), ["COLOR"]);
    assert_eq!(found("colo*s"), ["colours", "colors"]);
    assert_eq!(found("colo?rs | web"), ["Web", "colours"]);
    assert_eq!(found("take * account"), ["take no account"]);
    assert_eq!(found("take ** account"), ["Take it into account", "take no account"]);
    assert_eq!(found("/COLOU?RS/ *"), ["colors and"]);
    assert_eq!(found("*-based"), ["Web-based"]);
    assert!(found("*-colours").is_empty());
    assert_eq!(found("color ?"), ["COLOR?"]);
    assert_eq!(found("and/or"), ["and/or"]);
    assert_eq!(found(&Query::for_phrase("2*3")), ["2*3"]);
}

#[test]
fn unspaced_text_is_found_however_it_was_cut() {
    let text = of_lines("zh", &["中国人民银行今天开门。", "人民喜欢这家银行。"]);
    assert_eq!(matches(&text, "这家银行"), ["这家银行"]);
    assert_eq!(matches(&text, "*银行").len(), 2);
}

#[test]
fn a_malformed_query_is_explained_and_its_fault_is_marked() {
    for (query, fault, cause) in [
        ("a \"b c", "\"b c", "never closed"),
        ("x /(a/ y", "/(a/", "unclosed group"),
        ("/a)(b/", "/a)(b/", "unopened group"),
        (r"/(a)\1/", r"/(a)\1/", "backreferences"),
        (r"/(\w{99}){99}/", r"/(\w{99}){99}/", "too large"),
        ("/a b/", "/a b/", "one word"),
        ("/ab", "/ab", "never closed"),
        ("a |", "|", "each side"),
        ("** a", "** a", "each side"),
        ("a[nown]", "[nown]", "no part of speech"),
        ("\"\"", "\"\"", "nothing to find"),
    ] {
        let error = Query::parse(query, "en".parse().unwrap()).unwrap_err();
        assert_eq!(&query[error.bytes.clone()], fault);
        assert!(error.message.contains(cause), "{query}: {error}");
    }
    let tagged = of_lines("en", &["A bell."])
        .search(&Search::new("[noun]", Scope::Source), &Progress::new());
    assert!(tagged.err().unwrap().to_string().contains("language pack for English"));
}

#[test]
fn queries_that_would_make_a_backtracking_matcher_hang_finish() {
    let text = of_lines("en", &[&"a".repeat(5000), &"b ".repeat(300)]);
    assert!(matches(&text, "/(a+)+c/").is_empty());
    assert!(matches(&text, &format!("{}c", "*a".repeat(40))).is_empty());
    assert!(matches(&text, &format!("{}/a+/", "b ** ".repeat(40))).is_empty());
}

/// A pattern for one token, as a query has it and as a plain scan tests it.
type Scanned = (&'static str, fn(&str) -> bool);

const PATTERNS: [Scanned; 8] = [
    ("cat", |word| word == "cat" || word == "cats"),
    ("\"cats\"", |word| word == "cats"),
    ("owl", |word| word == "owl"),
    ("*", |word| word != ","),
    ("*o*", |word| word.contains('o')),
    ("?at", |word| word.len() == 3 && word.ends_with("at")),
    ("dog|bat", |word| word == "dog" || word == "bat"),
    ("/[a-c].*/", |word| word.starts_with(['a', 'b', 'c'])),
];

/// Whether the patterns, each perhaps after a gap, match at the start of `words`.
fn scan(words: &[&str], patterns: &[(bool, usize)]) -> bool {
    let Some((&(after_gap, pattern), rest)) = patterns.split_first() else { return true };
    let (_, fits) = PATTERNS[pattern];
    (0..=if after_gap { 5 } else { 0 })
        .any(|gap| words.get(gap).is_some_and(|word| fits(word)) && scan(&words[gap + 1..], rest))
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn hit_counts_equal_those_of_a_plain_scan(
        mut text in prop::collection::vec("((cat|cat|cat|cat|cats|Cat|dog|dog|bat|,) ){1,9}(owl )?", 1..60),
        mut patterns in prop::collection::vec((prop::bool::weighted(0.25), 0..PATTERNS.len()), 1..4),
    ) {
        text.push("cat cats".into());
        patterns[0].0 = false;
        let written = |&(after_gap, pattern): &(bool, usize)| {
            format!("{}{} ", if after_gap { "** " } else { "" }, PATTERNS[pattern].0)
        };
        let query: String = patterns.iter().map(written).collect();
        let scanned = text.iter().map(|line| {
            let line = line.to_lowercase();
            let words: Vec<_> = line.split_whitespace().collect();
            (0..words.len()).filter(|&start| scan(&words[start..], &patterns)).count()
        });
        let concordancer = of_lines("en", &text.iter().map(String::as_str).collect::<Vec<_>>());
        let found = hits(&concordancer, &Search::new(&query, Scope::Source)).count();
        prop_assert_eq!(found, scanned.sum::<usize>(), "{}", query);
    }

    #[test]
    fn no_query_causes_a_panic(query in r#"([a*?|/\[\]"“ \\(-]|\PC){0,12}"#) {
        let text = of_lines("ja", &["a-a 自転車 a?"]);
        if let Ok(found) = text.search(&Search::new(query, Scope::Both), &Progress::new()) {
            prop_assert_eq!(text.lines(&found, found.indices()).count(), found.count());
        }
    }
}

#[test]
fn hits_beyond_the_limit_are_counted_but_not_kept() {
    let lines: Vec<_> = (0..9000).map(|number| format!("a cat and a cat {number}")).collect();
    let text = of_lines("en", &lines.iter().map(String::as_str).collect::<Vec<_>>());
    let search = Search::new("a cat", Scope::Source);
    let found = text.search_keeping(&search, 16_385, &Progress::new()).unwrap();
    assert_eq!((found.count(), found.total), (16_385, 18_000));
    assert_eq!(text.lines(&found, [16_384]).next().unwrap().right(), " and a cat 8192");
}

#[test]
fn translations_are_marked_and_counted_from_either_side() {
    let (text, bell) = (bicycle(), Search::new("bell", Scope::Source));
    let facets = text.facets(&hits(&text, &bell), &Progress::new()).unwrap();
    let counts: Vec<_> =
        facets.translations.groups.iter().map(|it| (&*it.label, it.count)).collect();
    assert_eq!(counts, [("Klingel", 3), ("Glocke", 1)]);
    let rare = lines(&text, &bell, Arrangement { translation: Some(1), ..Arrangement::default() });
    assert_eq!(
        rare[0].cells()[..5],
        ["The old", "bell", "breaks.", "Glocke", "Die alte Glocke bricht."]
    );
    let back = lines(&text, &Search::new("Kette", Scope::Both), Arrangement::default());
    assert_eq!(Vec::from_iter(back.iter().map(Line::translation)), ["chain"; 3]);

    let opposite = Search { opposite: "Klingel".into(), ..bell };
    assert_eq!(hits(&text, &opposite).count(), 3);
    assert_eq!(hits(&text, &Search { lacks_opposite: true, ..opposite }).count(), 1);
    let wrong_side = Search::new("Klingel", Scope::Source);
    assert!(
        text.explain_no_hit(&wrong_side, &hits(&text, &wrong_side)).contains("German text has 3")
    );
}

#[test]
fn lines_sort_by_their_context_and_a_sample_depends_on_its_seed() {
    let text = of_lines("de", &["a Zug x Öl", "b Äste x Zinn", "z Berg x Ober", "a Berg x"]);
    let arranged = |arrangement| {
        let found = lines(&text, &Search::new("x", Scope::Source), arrangement);
        Vec::from_iter(found.iter().map(|line| line.hit.at.segment.index()))
    };
    assert_eq!(
        arranged(Arrangement { order: Order::Left, ..Arrangement::default() }),
        [1, 3, 2, 0]
    );
    assert_eq!(
        arranged(Arrangement { order: Order::Right, ..Arrangement::default() }),
        [3, 2, 0, 1]
    );
    let sample = |seed| arranged(Arrangement { sample: Some(2), seed, ..Arrangement::default() });
    assert_eq!((sample(1).len(), sample(1)), (2, sample(1)));
    assert!((2..9).any(|seed| sample(seed) != sample(1)));
}

#[test]
fn a_collocate_has_its_log_dice_and_the_usual_translation() {
    let text = bicycle();
    let found = hits(&text, &Search::new("bell", Scope::Source));
    let relations = text.collocations(&found, SideId::Source, &Progress::new()).unwrap();
    let [Collocate { combination, translation, log_dice, hits, .. }] = &relations[0].collocates[..]
    else {
        panic!("{relations:?}")
    };
    assert_eq!((&**combination, translation.as_deref()), ("new bell", Some("neue Klingel")));
    assert_eq!(hits, &[1, 3]);
    // Together twice; bell occurs 4 times and new 3: 14 + log₂(4 / 7).
    assert!((log_dice - 13.1926).abs() < 1e-3);
}

#[test]
fn whole_plain_sentences_come_first_and_a_near_copy_waits() {
    let sentences = [
        "bell and chain",
        "It is this bell that they say hangs on the front of every bicycle.",
        "Set <b>%s</b> so the bell hangs on the front of every bicycle.",
        "A loud bell hangs on the front of every bicycle.",
        "A loud bell hangs on the front of every old bicycle.",
        "Children ring the bell when people walk on the road.",
        "Children ring when old people walk on the road.",
    ];
    let mut builder = CorpusBuilder::comparable("en".parse().unwrap(), "de".parse().unwrap());
    sentences.iter().for_each(|text| assert!(builder.push_source(text).unwrap()));
    builder.push_target("Die Klingel.").unwrap();
    let list = Concordancer::new(&builder.finish(&Progress::new()).unwrap(), None).examples(
        "bell",
        None,
        &[],
    );
    let order: Vec<_> =
        (0..list.count()).map(|at| list.get(at).segments[0].unwrap().index()).collect();
    assert_eq!((order.len(), &order[..2]), (6, &[3, 5][..]));
}

#[test]
fn a_pair_s_examples_are_those_that_have_both_words() {
    let text = bicycle();
    let (pair, apart) =
        (text.examples("bell", Some("Klingel"), &[]), text.examples("bell", Some("Lampe"), &[]));
    assert_eq!((pair.kind, pair.count()), (ExampleKind::Parallel, 3));
    assert_eq!((apart.kind, apart.count()), (ExampleKind::HeadwordOnly, 4));
    let [_, target] = pair.get(0).sides;
    assert_eq!(&target.text[target.matches[0].clone()], "Klingel");
}
