//! Writing a lexicon and reading it back.

use counterterm::internals::formats::{LexiconFormat, Sense, Usage, entry::Lexicon, write_lexicon};
use proptest::prelude::*;

use super::*;

fn pair(source: &str, target: &str) -> LexiconPair {
    LexiconPair { source: source.into(), target: target.into(), ..LexiconPair::default() }
}

/// The file's bytes as text, the pairs read back from it, and what was lost.
fn round_trip(format: LexiconFormat, pairs: &[LexiconPair]) -> (String, Vec<LexiconPair>, String) {
    let (files, [from, to], name) = (Files::new(), en_de(), format!("out.{}", format.extension()));
    let lexicon = Lexicon::from_pairs("R&D <terms>", from, to, pairs);
    let losses = write_lexicon(&files.path(&name), format, &lexicon).unwrap();
    let text = String::from_utf8_lossy(&std::fs::read(files.path(&name)).unwrap()).into_owned();
    (
        text,
        files.dictionary(&name).unwrap_or_else(|error| panic!("{format}: {error}")),
        losses.join("\n"),
    )
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_format_gives_back_the_same_pairs(
        drawn in prop::collection::vec(["[a-cäя語'\"=+@&<>,;|\\\\-]{1,6}( [a-c\"]{1,3})?"; 2], 0..8),
    ) {
        let awkward = ["R&D <unit>", "-ung", "=sum", "'=x", "\"quoted\"", "say \"hi\", ok", "&amp;", "أهلا وسهلا", "007", "]]>"];
        let mut pairs: Vec<_> = awkward.iter().zip(awkward.iter().rev()).map(|(a, b)| pair(a, b)).collect();
        for [source, target] in &drawn {
            if pairs.iter().all(|known| known.source != *source) {
                pairs.push(pair(source, target));
            }
        }
        for format in LexiconFormat::ALL {
            let (_, read, losses) = round_trip(format, &pairs);
            prop_assert_eq!((&read, losses.as_str()), (&pairs, ""), "{}", format);
        }
    }
}

fn annotated() -> Vec<LexiconPair> {
    let full = |target: &str, number, label: &str| LexiconPair {
        part_of_speech: "noun".into(),
        note: format!("On <{target}>"),
        examples: vec![Usage {
            source: format!("Spring {}.", target.len()),
            target: format!("Die {target}."),
        }],
        sense: Some(Sense { number, label: label.into() }),
        ..pair("spring", target)
    };
    vec![
        full("Feder", 1, "coil"),
        full("Spiralfeder", 1, "coil"),
        full("Quelle", 2, "water"),
        pair("#tag", "Marke"),
    ]
}

#[test]
fn notes_examples_and_senses_are_carried_or_reported() {
    for format in LexiconFormat::ALL {
        let (text, read, losses) = round_trip(format, &annotated());
        match format.name() {
            "omegat" => {
                assert!(read.len() == 3 && losses.contains("#tag") && losses.contains("senses"))
            }
            "deepl" => assert!(read.len() == 2 && losses.contains("spring → Quelle")),
            "tbx" => {
                assert_eq!((text.matches("Entry id=").count(), read), (3, annotated()));
                assert!(losses.ends_with("pass over: spring → Spiralfeder."), "{losses}");
            }
            _ => assert_eq!((read, losses), (annotated(), String::new()), "{format}"),
        }
    }
}

#[test]
fn a_spreadsheet_sees_no_formula_and_lift_ids_outlive_other_entries() {
    let (text, ..) = round_trip(LexiconFormat::Csv, &[pair("=sum", "-ung")]);
    assert!(text.starts_with('\u{feff}') && text.contains("\"'=sum\",\"'-ung\""), "{text}");
    let (alone, ..) = round_trip(LexiconFormat::Lift, &annotated()[3..]);
    let entry = &alone[alone.find("<entry").unwrap()..];
    assert!(round_trip(LexiconFormat::Lift, &annotated()).0.ends_with(entry));
}
