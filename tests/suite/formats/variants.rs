//! Files as people and their tools save them.

use super::*;

/// The ways in which people save a text.
fn saved(text: &str) -> [(&'static str, Vec<u8>); 15] {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    [
        ("mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(text, u16::to_le_bytes)),
        ("code page", encoding_rs::WINDOWS_1252.encode(text).0.into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("decomposed", text.replace('ä', "a\u{308}").into()),
        ("invisible", text.replace("the wheels", "the\u{a0}whe\u{ad}els").into()),
        ("colour codes", text.replace("the wheels", "\x1b[1;32mthe wheels\x1b[0m\x1b[K").into()),
        (
            "no-break spaces in tags",
            text.replace("<tuv ", "<tuv\u{a0}")
                .replace("<xliff ", "<xliff\u{a0}")
                .replace("\" t", "\"\u{a0}t")
                .replace(" lang", "\u{a0}lang")
                .into(),
        ),
        ("mixed line ends", text.replacen('\n', "\r\n", 2).into()),
        ("empty lines", format!("\n{text}\n  \n\n").into()),
        ("no last line end", text.trim_end().into()),
        ("gzip", gzipped(text.as_bytes())),
    ]
}

fn texts(
    samples: Vec<(&'static str, Sample)>,
) -> impl Iterator<Item = (&'static str, &'static str)> {
    samples.into_iter().filter_map(|(name, sample)| match sample {
        Sample::Text(text) => Some((name, text)),
        _ => None,
    })
}

#[test]
fn encodings_line_ends_and_invisible_characters_change_nothing() {
    for (name, text) in SAMPLES.into_iter().chain(texts(tables::samples())) {
        for (variant, content) in saved(text) {
            assert_eq!(Files::new().with(name, content).pairs(name), PAIRS, "{name}, {variant}");
        }
    }
}

#[test]
fn strings_and_subtitles_are_paired_however_they_are_saved() {
    for (name, text) in strings::GERMAN {
        let (partner, english) = strings::partner_of(name);
        for (variant, content) in saved(text) {
            let files = Files::new().with(partner, english).with(name, content);
            assert_eq!(files.pairs(&format!("en={partner} de={name}")), PAIRS, "{name}, {variant}");
        }
    }
}

#[test]
fn a_marked_up_document_reads_alike_however_it_is_saved() {
    for (name, text) in texts(documents::samples()) {
        let expected = Files::new().with(name, text).sentences(name);
        for (variant, content) in saved(text) {
            assert_eq!(
                Files::new().with(name, content).sentences(name),
                expected,
                "{name}, {variant}"
            );
        }
    }
}

#[test]
fn a_table_reads_alike_however_it_is_laid_out() {
    for layout in [
        "English;German\nbig wheel;großes Rad\nthe wheels;die Räder\n",
        "sep=|\nsource|target\nbig wheel|großes Rad\nthe wheels|die Räder\n",
        "Wheel terms,,\n,,\nID,Deutsch,Source (en)\n1,großes Rad,big wheel\n,,\n\n2,die Räder,the wheels\n",
        "\"en\"\t\"de\"\n\"big wheel\"\t\"großes Rad\"\n\"the wheels\"\t\"die Räder\"\n",
        "target, source, note\n\"großes\nRad\", \"big wheel\", \"a, \"\"b\"\"\"\ndie Räder , the wheels\n",
        "Term,Source,Translation\nbig wheel,manual,großes Rad\nthe wheels,website,die Räder\n",
        "Term,Source,Target\nwheel,big wheel,großes Rad\nwheel,the wheels,die Räder\n",
        "Übersetzung;Begriff\ngroßes Rad;big wheel\ndie Räder;the wheels\n",
        "Term;Bedeutung;Note\nbig wheel;großes Rad;new\nthe wheels;die Räder;old\n",
        "big wheel\0\tgroßes Rad\nthe wheels\tdie Räder\0\n",
        "1,big wheel,großes Rad,\n2,the wheels,die Räder,\n",
        "en,de\nbig wheel,großes Rad\nen,de\nthe wheels,die Räder\n\x1a",
    ] {
        assert_eq!(Files::new().with("a.csv", layout).pairs("a.csv"), PAIRS, "{layout}");
    }
}

#[test]
fn line_breaks_within_quoted_cells_do_not_mislead_the_guess_of_the_separator() {
    let table = "en,de,note\nbig wheel,großes Rad,\"a;\nb;\nc;\nd;\"\nthe wheels,die Räder,\"e;\nf;\ng;\"\n";
    assert_eq!(Files::new().with("a.csv", table).pairs("a.csv"), PAIRS);
}

#[test]
fn a_guessed_code_page_is_told_however_late_it_shows_and_can_be_corrected() {
    let content = ["a\tb\n".repeat(20_000).as_bytes(), b"wheels\tR\xe4der\n"].concat();
    let files = Files::new().with("a.tsv", content);
    let (pairs, notes) = files.corpus("a.tsv").unwrap();
    assert!(pairs[20_000] == "wheels=Räder" && notes.contains("windows-1252"), "{notes}");
    assert_eq!(files.pairs("a.tsv:encoding=cp1251")[20_000], "wheels=Rдder");
    assert!(files.refusal("a.tsv:encoding=utf-8").contains("line 20001"));
}

#[test]
fn a_colour_code_is_dropped_wherever_a_chunk_cuts_it() {
    for cut in 0..6 {
        let text = format!("{}\tb\n\x1b[32mbell\tKlingel\n", "a".repeat((2 << 16) - 3 - cut));
        assert_eq!(Files::new().with("a.tsv", text).pairs("a.tsv")[1], "bell=Klingel", "{cut}");
    }
}

#[test]
fn a_header_that_lacks_a_side_is_no_pair() {
    for header in
        ["target\tnote", "de\tpart_of_speech", "target\trank\tforms", "ID\tSource\tComment"]
    {
        let message = Files::new().with("a.tsv", format!("{header}\nRad\tnoun\n")).refusal("a.tsv");
        assert!(message.contains(&format!("it has {}", header.replace('\t', ", "))), "{message}");
    }
    assert_eq!(Files::new().with("a.tsv", "no\tne\nnote\tNote\n").pairs("a.tsv").len(), 2);
}

#[test]
fn speech_that_runs_over_two_rows_does_not_join_them() {
    let files = Files::new().with("a.tsv", "\"Stop,\t\"Halt,\nplease.\"\tbitte.\"\nGo.\tLos.\n");
    assert_eq!(files.pairs("a.tsv"), ["\"Stop,=\"Halt,", "please.\"=bitte.\"", "Go.=Los."]);
}

#[test]
fn a_term_among_pairs_that_a_space_parts_is_not_cut_in_two() {
    let files = Files::new().with("a", "bell Klingel\n".repeat(9) + "brake pad Bremsbelag\n");
    let (pairs, notes) = files.corpus("a").unwrap();
    assert!(pairs.len() == 9 && notes.contains("more than two words"), "{pairs:?} {notes}");
}
