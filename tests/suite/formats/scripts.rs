//! Scripts and regional variants.

use super::*;

/// The targets and the notes of a memory whose units each have English and these other languages.
fn targets(units: &[&[(&str, &str)]], to: &str) -> Result<(Vec<String>, String)> {
    let variant =
        |(tag, text): &(&str, &str)| format!(r#"<tuv xml:lang="{tag}"><seg>{text}</seg></tuv>"#);
    let unit = |others: &&[(&str, &str)]| {
        format!("<tu>{}</tu>", [("en", "x")].iter().chain(*others).map(variant).collect::<String>())
    };
    let files = Files::new()
        .with("a.tmx", format!("<tmx>{}</tmx>", units.iter().map(unit).collect::<String>()));
    let (pairs, notes) = files.corpus_to(to, "a.tmx")?;
    Ok((pairs.iter().map(|pair| pair.replace("x=", "")).collect(), notes))
}

#[test]
fn units_that_lack_the_wanted_variant_are_skipped_and_counted() {
    for (wanted, right, wrong) in [
        ("zh-Hans", ("zh-CN", "车轮"), ("zh-TW", "車輪")),
        ("zh-HK", ("zh-Hant", "車輪"), ("zh-Hans", "车轮")),
        ("sr-Latn", ("sr-Latn-RS", "točak"), ("sr-Cyrl", "точак")),
        ("nb", ("no", "sykkelen min"), ("nn", "sykkelen hennar")),
        ("es-MX", ("es-MX", "llanta"), ("es-ES", "neumático")),
    ] {
        let (found, notes) = targets(&[&[wrong], &[wrong, right], &[wrong]], wanted).unwrap();
        assert_eq!(found, [right.1], "{wanted}");
        assert!(notes.contains("another script or variant of the language: 2"), "{notes}");
    }
}

#[test]
fn another_region_stands_in_with_a_note_and_another_script_never_does() {
    let (found, notes) = targets(&[&[("es-ES", "rueda")]], "es-MX").unwrap();
    assert!(found == ["rueda"] && notes.contains("es-ES was read"), "{notes}");
    for (wanted, other) in [
        ("zh-Hans", ("zh-TW", "車輪")),
        ("zh-Hans", ("zh", "這個車輪很髒")),
        ("sr-Latn", ("sr", "точак")),
        ("nn", ("nb", "hjul")),
    ] {
        assert!(targets(&[&[other]], wanted).is_err(), "{wanted} {other:?}");
    }
}

#[test]
fn headers_name_variants_in_words() {
    let text = "English_United_States,Portuguese (Portugal),Portuguese (Brazil),Chinese (Traditional),Simplified Chinese\n\
                brake,travão,freio,煞車,刹车\n";
    let files = Files::new().with("a.csv", text);
    for (to, expected) in
        [("pt-BR", "freio"), ("pt-PT", "travão"), ("zh-CN", "刹车"), ("zh-TW", "煞車")]
    {
        assert_eq!(files.corpus_to(to, "a.csv").unwrap().0, [format!("brake={expected}")]);
    }
}

#[test]
fn a_transcription_or_a_recording_is_no_headword() {
    let entry = |forms: &[(&str, &str)], gloss: &str| {
        let form = |(tag, text): &(&str, &str)| {
            format!(r#"<form lang="{tag}"><text>{text}</text></form>"#)
        };
        let forms: String = forms.iter().map(form).collect();
        format!(
            r#"<entry><lexical-unit>{forms}</lexical-unit><sense><gloss lang="de"><text>{gloss}</text></gloss></sense></entry>"#
        )
    };
    let entries = [
        entry(&[("en-fonipa", "wiːl"), ("en-Zxxx-x-audio", "wheel.wav"), ("en", "wheel")], "Rad"),
        entry(&[("en-fonipa-x-emic", "bel")], "Klingel"),
    ];
    let files = Files::new().with("a.lift", format!("<lift>{}</lift>", entries.concat()));
    assert_eq!(files.pairs("a.lift"), ["wheel=Rad"]);
}

#[test]
fn the_names_in_one_folder_tell_the_variant_and_an_original_needs_no_mark() {
    for [english, simplified, traditional] in [
        ["en-US.json", "zh-CN.json", "zh-TW.json"],
        ["values/app.json", "values-zh-rCN/app.json", "values-zh-rTW/app.json"],
        ["app.json", "app_zh_Hans.json", "app_zh_Hant.json"],
    ] {
        let files = Files::new()
            .with(english, r#"{"k": "wheel"}"#)
            .with(simplified, r#"{"k": "车轮"}"#)
            .with(traditional, r#"{"k": "車輪"}"#);
        assert_eq!(files.corpus_to("zh-Hans", ".").unwrap().0, ["wheel=车轮"], "{english}");
        assert_eq!(files.corpus_to("zh-TW", ".").unwrap().0, ["wheel=車輪"], "{english}");
        std::fs::remove_file(files.path(simplified)).unwrap();
        assert!(files.corpus_to("zh-Hans", ".").is_err(), "{english}");
    }
}
