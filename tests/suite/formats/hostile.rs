//! Damaged and hostile files: a refusal that says why, and never a panic.

use proptest::prelude::*;

use super::*;

#[test]
fn each_refusal_names_the_file_and_the_cause() {
    let memory = SAMPLES[4].1;
    let endless = vec![b'a'; 17_000_000];
    let cases: Vec<(&str, Vec<u8>, &str)> = vec![
        ("a.tsv", Vec::new(), "empty"),
        ("a.tsv", (0..=255).cycle().take(4000).collect(), "binary"),
        (
            "a.tsv",
            ["a\tb\n".repeat(99).as_bytes(), b"c\0\t\0d\0"].concat(),
            "line 100: it is a binary",
        ),
        ("a.zip", zipped(&[("p/project.ron", b"()")]), "zipped project"),
        ("a.tsv", b"source\ttarget\n".into(), "no pair"),
        (
            "a.tsv",
            ["ä\tö\nü\tß\n".as_bytes(), b"x\t\xe4\n"].concat(),
            "line 3: some bytes are not valid UTF-8",
        ),
        ("a.csv", b"a,b\n\"c,d\ne,f\n".into(), "line 2: a quotation mark"),
        ("a.tsv", [b"a\tb\n", &endless[..]].concat(), "line 2: the line is longer"),
        ("a.tmx", [b"<tmx><tu>", &endless[..]].concat(), "longer than the limit"),
        ("a.tmx", memory[..memory.find("</tu>").unwrap()].into(), "line 4: the file ends"),
        ("a.tmx", memory.replace("</hi>", "</ho>").into(), "line 3: the XML is malformed"),
        ("a.tmx", b"<!DOCTYPE tmx [<!ENTITY a 'b'>]><tmx>&a;</tmx>".into(), "defines entities"),
        ("a.tbx", format!("<martif>{}", "<a>".repeat(300)).into(), "nested deeper"),
        ("a.po", b"msgid \"a\"\nmsgstr \"b".into(), "line 2: a string lacks"),
        ("a.zip", binary_samples()[2].1[..150].into(), "damaged"),
        ("a.tsv.gz", gzipped(memory.as_bytes())[..100].into(), "damaged"),
        // Its lack of columns would be the cause, if any of the text were read.
        ("a.tsv.gz", gzipped(&vec![b'a'; 110_000_000]), "200 times its size"),
        ("a.xlsx", zipped(&[("xl/workbook.xml", &vec![b' '; 90_000_000])]), "200 times its size"),
    ];
    for (name, content, cause) in cases {
        let message = Files::new().with(name, content).refusal(name);
        assert!(message.contains(name) && message.contains(cause), "{cause}: {message}");
    }
}

#[test]
fn files_of_different_lengths_are_refused_with_both_counts() {
    let files = Files::new().with("en", "a\nb\nc\n").with("de", "x\ny\n");
    let message = files.refusal("en=en de=de");
    assert!(message.contains("it has 3 lines") && message.contains("de has 2"), "{message}");
    assert!(files.refusal("en=en de=gone").contains("gone: there is no such file"));
}

/// The name and the text of the file that a sample is paired with.
type Partner = (&'static str, &'static str);

/// Every sample, with its partner if it needs one.
fn samples_with_partners() -> Vec<(&'static str, Sample, Option<Partner>)> {
    let archives =
        tables::samples().into_iter().filter(|(_, sample)| matches!(sample, Sample::Zip(_)));
    let whole = all_samples().into_iter().map(|(name, bytes)| (name, Sample::Binary(bytes)));
    let documents =
        documents::samples().into_iter().chain([("a.md", Sample::Text("# One\n\n*Two*."))]);
    (whole.chain(archives).map(|(name, sample)| (name, sample, None)))
        .chain(documents.map(|(name, sample)| (name, sample, Some(("en.md", "Eins. Zwei.")))))
        .chain(
            strings::GERMAN
                .map(|(name, text)| (name, Sample::Text(text), Some(strings::partner_of(name)))),
        )
        .collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn cut_and_mutated_files_give_pairs_or_an_error_that_names_them(
        changes in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>(), 0..4u8), 1..4),
        member in 0..5usize,
    ) {
        let mut files = Files::new();
        for (name, sample, partner) in samples_with_partners() {
            let members = if let Sample::Zip(members) = &sample { members.len() } else { 1 };
            let seen = std::cell::Cell::new(0);
            let content = sample.changed(|content| {
                if seen.replace(seen.get() + 1) != member % members {
                    return;
                }
                for &(at, byte, kind) in &changes {
                    let at = at.index(content.len());
                    match kind {
                        0 => content.truncate(at + 1),
                        1 => content[at] = byte,
                        2 => content.insert(at, b"<>\"&\n\t,/{}\\:"[usize::from(byte % 12)]),
                        _ => content.extend_from_within(at..),
                    }
                }
            });
            files = files.with(name, content);
            let mut inputs = name.to_owned();
            if let Some((partner, text)) = partner {
                (files, inputs) = (files.with(partner, text), format!("de={name} en={partner}"));
            }
            match files.corpus(&inputs) {
                Ok((pairs, _)) => prop_assert!(!pairs.is_empty()),
                Err(error) => {
                    let message = error.to_string();
                    prop_assert!(message.contains(name), "{name}: {message}");
                    // Only the crates that read binary formats may panic, and that is caught.
                    let is_binary = matches!(name, "a.pdf" | "a.xls" | "a.xlsx");
                    prop_assert!(is_binary || !message.contains("gave up"), "{message}");
                }
            }
        }
    }
}
