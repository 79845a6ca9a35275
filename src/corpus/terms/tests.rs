//! Small texts whose terms are plain to see. None of them is tagged.

use crate::corpus::{Corpus, Headword, TermGuidance, find_headwords, find_headwords_with};
use crate::testing::corpus;

const FRAMES: [&str; 4] =
    ["We saw the {} there.", "It is in the {}.", "Is the {} here or not?", "They have a {}, too."];

/// A text that uses each phrase four times, and has the `further` lines.
fn text(phrases: &[&str], further: &[&str]) -> Corpus {
    let uses = phrases.iter().flat_map(|phrase| FRAMES.map(|frame| frame.replace("{}", phrase)));
    let lines: Vec<String> = uses.chain(further.iter().map(|&line| line.to_owned())).collect();
    corpus("en", "de", &Vec::from_iter(lines.iter().map(|line| (line.as_str(), "-"))))
}

fn texts(headwords: &[Headword]) -> Vec<&str> {
    headwords.iter().map(|headword| headword.text.as_str()).collect()
}

fn find<'a>(headwords: &'a [Headword], text: &str) -> &'a Headword {
    let found = headwords.iter().find(|headword| headword.text == text);
    found.unwrap_or_else(|| panic!("no {text} among {:?}", texts(headwords)))
}

/// Each headword that has variants, as `headword = variant = …`, in alphabetical order.
fn groups(corpus: &Corpus) -> Vec<String> {
    let side = corpus.source();
    let describe = |headword: &Headword| {
        let first_uses =
            headword.variants.iter().filter_map(|variant| side.occurrences(&variant.phrase).next());
        first_uses.fold(headword.text.clone(), |line, at| format!("{line} = {}", side.spell(at)))
    };
    let found = find_headwords(side, 1);
    let mut lines: Vec<_> =
        found.iter().filter(|found| !found.variants.is_empty()).map(describe).collect();
    lines.sort();
    lines
}

#[test]
fn a_run_that_lacks_its_head_is_no_term() {
    let corpus =
        text(&["member states", "particular member states", "particular member firms"], &[]);
    let found = find_headwords(corpus.source(), 2);
    assert!(texts(&found).contains(&"member states"), "{:?}", texts(&found));
    assert!(!texts(&found).contains(&"particular member"));
}

#[test]
fn a_run_that_mostly_cuts_a_commoner_term_in_two_is_no_term() {
    let mut lines: Vec<String> = (0..40).map(|n| format!("The member states, {n}.")).collect();
    lines.extend((0..6).map(|n| format!("It is the particular member states, {n}.")));
    lines.extend((0..2).map(|n| format!("It is the particular members, {n}.")));
    lines.extend((0..200).map(|n| format!("It is here or there, {n}.")));
    let corpus = text(&[], &Vec::from_iter(lines.iter().map(String::as_str)));
    let found = find_headwords(corpus.source(), 2);
    assert!(texts(&found).contains(&"member states"), "{:?}", texts(&found));
    assert!(
        !texts(&found)
            .iter()
            .any(|text| text.starts_with("particular member") && !text.contains("state"))
    );
}

#[test]
fn a_quantifier_is_no_part_of_a_term() {
    let found = find_headwords(text(&["various members", "staff members"], &[]).source(), 2);
    assert!(
        texts(&found).contains(&"staff members") && !texts(&found).contains(&"various members")
    );
}

#[test]
fn a_hyphenated_word_needs_no_more_uses_than_any_other_word() {
    let corpus = text(&["saddle"], &["It has a quick-release.", "Open the quick-release now."]);
    assert!(texts(&find_headwords(corpus.source(), 2)).contains(&"quick-release"));
}

#[test]
fn a_term_that_occurs_once_is_found_only_if_asked_for() {
    let corpus = text(&["saddle"], &["It has a seat clamp."]);
    let has_it =
        |min_count| texts(&find_headwords(corpus.source(), min_count)).contains(&"seat clamp");
    assert_eq!([has_it(1), has_it(2)], [true, false]);
}

#[test]
fn spellings_and_word_orders_of_a_term_are_one_headword() {
    let rarer = [
        "Send an e-mail.",
        "It is a color.",
        "This is the rate of exchange.",
        "Ask for the rate of exchange.",
    ];
    let corpus = text(&["email", "colour", "exchange rate"], &rarer);
    assert_eq!(
        groups(&corpus),
        ["colour = color", "email = e-mail", "exchange rate = rate of exchange"]
    );
}

#[test]
fn words_that_only_look_like_variants_stay_apart() {
    let corpus = text(&["page number", "number of pages", "tour", "tor"], &[]);
    assert_eq!(groups(&corpus), [""; 0]);
}

#[test]
fn an_abbreviation_joins_the_long_form_that_the_text_gives_it() {
    let definitions = [
        "It has a modern stored value facility (SVF).",
        "We ask the BIS (Bank for International Settlements) about it.",
        "It is in the big city (USA).",
    ];
    let corpus = text(&["SVF", "BIS", "USA"], &definitions);
    assert_eq!(
        groups(&corpus),
        ["Bank for International Settlements = BIS", "stored value facility = SVF"]
    );
}

#[test]
fn a_term_has_the_capitals_of_a_real_use_and_a_name_is_marked() {
    let further = ["Exchange Fund", "Brake Pad Wear", "Brake pad is what we need."];
    let corpus = text(&["Exchange Fund", "exchange", "stock exchange", "brake pad"], &further);
    let found = find_headwords(corpus.source(), 2);
    assert!(find(&found, "Exchange Fund").is_name);
    assert!(!find(&found, "brake pad").is_name);
}

#[test]
fn what_only_tables_and_code_repeat_ranks_below_the_terms_of_the_prose() {
    let rows = (0..60).flat_map(|row| {
        [format!("| subtotal | {row} | 4.5 |"), format!("frobnicate({row}) = x_y;")]
    });
    let rows: Vec<String> = rows.collect();
    let corpus =
        text(&["derailleur", "sprocket"], &Vec::from_iter(rows.iter().map(String::as_str)));
    let found = find_headwords(corpus.source(), 2);
    let termhood = |text| find(&found, text).termhood;
    assert!(termhood("sprocket") > termhood("subtotal").max(termhood("frobnicate")));
}

#[test]
fn a_reference_corpus_lowers_the_words_that_it_has_too() {
    let (subject, general) =
        (text(&["government", "crank"], &[]), text(&["government", "house"], &[]));
    let is_first = |reference| {
        let found = find_headwords_with(
            subject.source(),
            2,
            TermGuidance { reference, ..Default::default() },
        );
        find(&found, "crank").termhood > find(&found, "government").termhood
    };
    assert_eq!([is_first(None), is_first(Some(general.source()))], [false, true]);
}

#[test]
fn decisions_move_the_terms_that_share_their_words() {
    let corpus = text(&["brake pad", "brake arm", "legal fee", "legal aid"], &[]);
    let lead_of_brake = |accepted: &str, ignored: &str| {
        let (accepted, ignored) = (&[accepted.to_owned()], &[ignored.to_owned()]);
        let found = find_headwords_with(
            corpus.source(),
            2,
            TermGuidance { reference: None, accepted, ignored },
        );
        find(&found, "brake arm").termhood - find(&found, "legal aid").termhood
    };
    assert!(lead_of_brake("", "").abs() < 0.1);
    assert!(lead_of_brake("brake pad", "legal fee") > 0.5);
    assert!(lead_of_brake("legal fee", "brake pad") < -0.5);
}
