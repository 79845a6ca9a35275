//! PDF: what is read, in which order, and what is refused.

use super::pdf_writer::{column, line, pdf};
use super::*;

const PICTURE: &str = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI Q";

fn sentences(pages: &[String]) -> Vec<String> {
    Files::new().with("a.pdf", pdf(pages, "")).sentences("a.pdf")
}

#[test]
fn columns_are_read_one_after_the_other_however_they_are_drawn() {
    let left = [
        "A chain wears out when grit gets",
        "between its rollers, so wipe the",
        "links after every wet ride and",
    ];
    let right =
        ["oil them before the next one. A", "worn chain also ruins the teeth", "of the cassette."];
    let by_column = column(60, 200, &left) + &column(300, 200, &right);
    let backwards = column(300, 200, &right) + &column(60, 200, &left);
    let by_row =
        (0..3).map(|at| line(60, 200 + 12 * at, left[at]) + &line(300, 200 + 12 * at, right[at]));
    for page in [by_column, backwards, by_row.collect()] {
        let expected = [
            "A chain wears out when grit gets between its rollers, so wipe the links after every \
             wet ride and oil them before the next one.",
            "A worn chain also ruins the teeth of the cassette.",
        ];
        assert_eq!(sentences(&[page]), expected);
    }
}

#[test]
fn heads_page_numbers_and_contents_go_and_paragraphs_cross_pages() {
    let bodies: [&[&str]; 3] = [
        &["Contents", "Brakes . . . . . . . . . . 2", "Forks . . . . . . . . . . . 3"],
        &[
            "Ask a mechanic to ﬁt the fork, as the sus-",
            "pension holds a spring that is under great",
        ],
        &["load even at rest. A quick-release is a quick-", "release only when it is closed."],
    ];
    let page = |(number, body): (usize, &[&str])| {
        line(60, 40, "Workshop manual")
            + &column(60, 200, body)
            + &line(290, 800, &number.to_string())
    };
    let pages: Vec<String> = (1..).zip(bodies).map(page).collect();
    let expected = [
        "Ask a mechanic to fit the fork, as the suspension holds a spring that is under great load \
         even at rest.",
        "A quick-release is a quick-release only when it is closed.",
    ];
    assert_eq!(sentences(&pages), expected);
}

#[test]
fn a_pdf_that_cannot_be_read_is_named_with_its_cause_and_the_others_go_on() {
    let of_text = |text| pdf(&[line(60, 200, text)], "");
    let key = "ab".repeat(32);
    let lock = format!(
        "/ID [<01> <01>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{key}> /U <{key}> >>"
    );
    let faults = [
        ("scan", pdf(&[PICTURE.to_owned()], ""), "is scanned"),
        ("locked", pdf(&[line(60, 200, "Secret.")], &lock), "is encrypted"),
        ("cut", of_text("Half of it.")[..300].to_vec(), "is damaged"),
        ("page", b"<html>404 Not Found</html>".to_vec(), "no PDF"),
    ];
    let mut files = Files::new()
        .with("en/good.pdf", of_text("Oil the chain."))
        .with("de/good.pdf", of_text("Öle die Kette."));
    for (name, content, _) in &faults {
        files = files
            .with(&format!("en/{name}.pdf"), content)
            .with(&format!("de/{name}.pdf"), of_text("Ein Satz."));
    }
    let (pairs, notes) = files.corpus("en=en de=de").unwrap();
    assert_eq!(pairs, ["Oil the chain.=Öle die Kette."]);
    for (name, _, cause) in faults {
        let file = format!("{name}.pdf");
        assert!(notes.lines().any(|note| note.contains(&file) && note.contains(cause)), "{notes}");
        let alone = files.refusal(&format!("en=en/{file} de=de/{file}"));
        assert!(alone.contains(&file) && alone.contains(cause), "{alone}");
    }
}

#[test]
fn a_scanned_page_among_others_is_named() {
    let pages = [line(60, 200, "Oil the chain."), PICTURE.to_owned()];
    let files = Files::new().with("en.pdf", pdf(&pages, "")).with("de.md", "Öle die Kette.");
    let notes = files.corpus("en=en.pdf de=de.md").unwrap().1;
    assert!(notes.contains("only pictures or scans: 2"), "{notes}");
}

#[test]
fn a_page_that_repeats_its_contents_without_end_is_refused() {
    let file =
        String::from_utf8(pdf(&[line(60, 200, "Again.") + &" ".repeat(100_000)], "")).unwrap();
    let file = file.replace("/Contents 5 0 R", &format!("/Contents [{}]", "5 0 R ".repeat(5000)));
    let files = Files::new().with("en.pdf", file).with("de.md", "Wieder.");
    let message = files.refusal("en=en.pdf de=de.md");
    assert!(message.contains("page 1") && message.contains("the limit"), "{message}");
}
