//! Software strings and subtitles.

use super::*;

/// The German side of [`PAIRS`] in each format, for [`partner_of`] to pair.
pub(super) const GERMAN: [(&str, &str); 8] = [
    (
        "de.json",
        "{\n// Wheels\n\"all\": \"die Räder\",\n\"one\": {\"big\": \"gro\\u00dfes Rad\"},\n\"new\": \"neu\", \"size\": 3,\n}",
    ),
    (
        "de.arb",
        "{\"@@locale\": \"de\",\n\"one.big\": \"großes Rad\", \"@one.big\": {\"description\": \"x\"},\n\"all\": {\"message\": \"die Räder\", \"description\": \"y\"}}",
    ),
    ("de.properties", "# Wheels\nall : die \\\n   Räder\n! old=alt\none.big=gro\\u00dfes Rad\n"),
    (
        "strings.xml",
        "<resources>\n<string name=\"all\">die <b>Räder</b></string>\n<string name=\"app\" translatable=\"false\">X</string>\n<string name=\"one.big\">\"großes\\nRad\"</string></resources>",
    ),
    (
        "de.strings",
        "/* Wheels */\n\"all\" = \"die Räder\";\n// More\n\"one.big\" = \"großes Rad\";\n",
    ),
    (
        "de.ts",
        "<TS language=\"de\"><context><name>W</name>\n<message id=\"all\"><source>x</source><translation>die Räder</translation></message>\n<message id=\"one.big\"><source>y</source><translation>großes Rad</translation></message></context></TS>",
    ),
    (
        "de.srt",
        "1\n00:00:01,100 --> 00:00:03,000\n<i>großes Rad</i>\n\n2\n00:00:10,000 --> 00:00:12,100\n{\\an8}die\nRäder\n",
    ),
    (
        "de.vtt",
        "WEBVTT\n\nNOTE Checked\n\nfirst\n00:01.100 --> 00:03.000 line:0\n<v Eva>großes Rad\n\n00:10.000 --> 00:12.100\n[Musik] die Räder\n",
    ),
];

/// The name and the text of the English file that goes with one of [`GERMAN`].
pub(super) fn partner_of(name: &str) -> (&'static str, &'static str) {
    if name.ends_with(".srt") || name.ends_with(".vtt") {
        let cues = "1\n00:00:01,000 --> 00:00:03,000\nbig wheel\n\n2\n00:00:10,000 --> 00:00:12,000\nthe wheels\n";
        ("en.srt", cues)
    } else {
        ("en.properties", "one.big=big wheel\nall=the wheels\nlone=untranslated\n")
    }
}

/// The pairs of a catalogue with these messages.
fn catalogue(header: &str, messages: &[(&str, &str)]) -> Vec<String> {
    let entry =
        |(source, target): &(&str, &str)| format!("msgid \"{source}\"\nmsgstr \"{target}\"\n\n");
    let text: String = [("", header)].iter().chain(messages).map(entry).collect();
    Files::new().with("a.po", text).pairs("a.po")
}

#[test]
fn strings_that_one_language_lacks_are_counted() {
    let (name, text) = partner_of("de.json");
    let files =
        Files::new().with(name, text).with("de.json", GERMAN[0].1).with("x.json", r#"{"k": "v"}"#);
    let notes = files.corpus("en=en.properties de=de.json").unwrap().1;
    assert_eq!(notes.matches("strings that the other language lacks: 1").count(), 2, "{notes}");
    assert!(files.refusal("en=en.properties de=x.json").contains("none of its keys"));
}

#[test]
fn one_qt_catalogue_has_both_languages() {
    let message = |source, state, target| {
        format!(
            "<message><source>{source}</source><translation type=\"{state}\">{target}</translation></message>"
        )
    };
    let messages = [message("&amp;Print", "", "&amp;Drucken"), message("Cut", "unfinished", "Hut")];
    let text = format!("<TS language=\"de_DE\"><context>{}</context></TS>", messages.concat());
    let (pairs, notes) = Files::new().with("a.ts", text).corpus("a.ts").unwrap();
    assert!(pairs == ["Print=Drucken"] && notes.contains("unfinished"), "{pairs:?} {notes}");
}

#[test]
fn accelerator_marks_go_and_signs_that_belong_to_words_stay() {
    let messages = [
        ("Pre&view", "&Vorschau", "Preview=Vorschau"),
        ("Find _next", "_Weitersuchen", "Find next=Weitersuchen"),
        ("Pa~ge", "~Seite", "Page=Seite"),
        ("&Help", "Hilfe(&H)", "Help=Hilfe"),
        ("&Cut && paste", "Aus&schneiden && einfügen", "Cut & paste=Ausschneiden & einfügen"),
        ("R&D budget", "F&E-Budget", "R&D budget=F&E-Budget"),
        ("Set max_size", "max_size setzen", "Set max_size=max_size setzen"),
        ("Salt & pepper", "Salz & Pfeffer", "Salt & pepper=Salz & Pfeffer"),
        ("Open ~/notes", "Öffne ~/notes", "Open ~/notes=Öffne ~/notes"),
    ];
    let pairs = catalogue("Language: de\\n", &messages.map(|(source, target, _)| (source, target)));
    assert_eq!(pairs, messages.map(|(.., expected)| expected));
}

#[test]
fn plurals_and_selects_give_their_texts() {
    let messages = [
        (
            "Fix {n, plural, =0 {nothing} one {a spoke} other {all spokes}}",
            "Richte {n, plural, one {eine Speiche} other {alle Speichen}}",
        ),
        (
            "{g, select, female {her bell} other {his bell}}",
            "{g, select, female {ihre Klingel} other {seine Klingel}}",
        ),
    ];
    let expected = [
        "Fix a spoke=Richte eine Speiche",
        "Fix all spokes=Richte alle Speichen",
        "her bell=ihre Klingel",
        "his bell=seine Klingel",
    ];
    assert_eq!(catalogue("Language: de\\n", &messages), expected);
}

#[test]
fn gettext_gives_the_form_for_one_and_resolves_hexadecimal_escapes() {
    let text = "msgid \"\"\nmsgstr \"Plural-Forms: nplurals=3; plural=(n==0 ? 0 : n%10==1 ? 1 : 2);\\n\"\n\n\
                msgid \"one size\"\nmsgid_plural \"sizes\"\nmsgstr[0] \"keine\"\nmsgstr[1] \"eine Gr\\xc3\\xb6\\xc3\\x9fe\"\nmsgstr[2] \"viele\"\n";
    assert_eq!(Files::new().with("a.po", text).pairs("a.po"), ["one size=eine Größe"]);
}

#[test]
fn a_compiled_catalogue_gives_its_system_dependent_strings() {
    // After the header come the table of macros, two tables of one string each, and two descriptors.
    let header = [0x9504_12de_u32, 1, 0, 48, 48, 0, 0, 1, 48, 1, 56, 60];
    let tables = [7, 104, 64, 84];
    let descriptors = [111, 1, 0, 8, u32::MAX, 120, 1, 0, 11, u32::MAX];
    let numbers = [&header[..], &tables, &descriptors].concat();
    let mut bytes: Vec<u8> = numbers.iter().flat_map(|number| number.to_le_bytes()).collect();
    bytes.extend(b"PRIu64\0% spokes\0% Speichen \0");
    assert_eq!(Files::new().with("a.mo", bytes).pairs("a.mo"), ["%u spokes=%u Speichen"]);
}

#[test]
fn xliff_inherits_what_is_not_to_be_translated() {
    let unit = |attribute, source, target| {
        format!(
            "<trans-unit {attribute}><source>{source}</source><target>{target}</target></trans-unit>"
        )
    };
    let text = format!(
        r#"<xliff><file source-language="en" target-language="de"><group translate="no"><group>{}{}</group></group>{}</file></xliff>"#,
        unit("", "code", "Kode"),
        unit("translate='yes'", "big wheel", "großes Rad"),
        unit("", "the wheels", "die Räder"),
    );
    assert_eq!(Files::new().with("a.xlf", text).pairs("a.xlf"), PAIRS);
}

fn subtitles(cues: impl IntoIterator<Item = (f64, f64, String)>) -> String {
    let time = |seconds: f64| format!("00:{:02}:{:06.3}", seconds as u32 / 60, seconds % 60.0);
    cues.into_iter()
        .map(|(start, end, text)| format!("{} --> {}\n{text}\n\n", time(start), time(end)))
        .collect()
}

#[test]
fn cues_are_joined_and_cut_into_sentences() {
    let cues = |cues: &[(f64, f64, &str)]| {
        subtitles(cues.iter().map(|&(start, end, text)| (start, end, text.to_owned())))
    };
    let english = [
        (1.0, 2.0, "The tyre is flat..."),
        (2.1, 4.0, "...and I have no pump."),
        (5.0, 6.0, "[door slams]"),
        (7.0, 9.0, "- Walk home!\n- In this rain?"),
    ];
    let german = [
        (1.0, 4.0, "Der Reifen ist platt,\nund ich habe keine Pumpe."),
        (7.0, 7.9, "Geh heim!"),
        (8.0, 9.0, "Bei dem Regen?"),
    ];
    let files = Files::new().with("en.srt", cues(&english)).with("de.srt", cues(&german));
    let expected = [
        "The tyre is flat and I have no pump.=Der Reifen ist platt, und ich habe keine Pumpe.",
        "Walk home!=Geh heim!",
        "In this rain?=Bei dem Regen?",
    ];
    assert_eq!(files.pairs("en=en.srt de=de.srt"), expected);
}

#[test]
fn subtitles_of_another_release_are_moved_to_fit() {
    let cues = |word: &str, rate: f64, delay: f64| {
        subtitles((0..80).map(|at| {
            let start = f64::from(at * 9 + at * at % 7) * rate + delay;
            (start, start + 2.0, format!("{word} {at}!"))
        }))
    };
    let files = Files::new()
        .with("en.srt", cues("Lap", 1.0, 0.0))
        .with("de.srt", cues("Runde", 23.976 / 25.0, 14.0));
    let (pairs, notes) = files.corpus("en=en.srt de=de.srt").unwrap();
    assert_eq!(pairs, (0..80).map(|at| format!("Lap {at}!=Runde {at}!")).collect::<Vec<_>>());
    assert!(notes.contains("its times were moved"), "{notes}");
}
