//! Which language something is in: by a column's heading, a file's name or the text itself.

use std::path::Path;

use whatlang::Detector;

use crate::text::Lang;

/// What languages are called in themselves, and in the languages most tables are headed in.
#[rustfmt::skip]
const NAMES: [(&str, &str); 30] = [
    ("en", "englisch anglais inglés inglese inglês engels engelska английский 英语 英文 英語"),
    ("de", "deutsch allemand alemán tedesco alemão duits tyska немецкий"),
    ("fr", "français francais französisch francés francese francês frans французский"),
    ("es", "español espanol spanisch espagnol spagnolo espanhol spaans spanska"),
    ("it", "italiano italienisch italien"), ("pt", "português portugiesisch portugais portugués"),
    ("nl", "nederlands niederländisch néerlandais"), ("sv", "svenska schwedisch"), ("da", "dansk"),
    ("no", "norsk"), ("fi", "suomi"), ("pl", "polski polnisch"), ("cs", "čeština tschechisch"),
    ("hu", "magyar"), ("ro", "română"), ("tr", "türkçe"), ("el", "ελληνικά"),
    ("ru", "русский russisch russe"), ("uk", "українська"), ("ar", "العربية"), ("he", "עברית"),
    ("hi", "हिन्दी"), ("th", "ไทย"), ("zh", "中文 汉语"), ("ja", "日本語"), ("ko", "한국어"),
    ("nb", "bokmål bokmal"), ("nn", "nynorsk"), ("zh-Hans", "简体中文"), ("zh-Hant", "繁體中文 繁体中文 正體中文"),
];

/// So many bytes of a text tell its language.
pub const SAMPLE: usize = 20_000;

/// Languages that the detector takes for one another.
const CONFUSABLE: [&str; 10] = [
    "hr sr sl",
    "nb da sv",
    "cs sk",
    "es pt ca",
    "nl af",
    "ru uk be bg mk sr",
    "hi mr ne",
    "zh ja",
    "ar fa ur",
    "id jv",
];

/// Whether both name one language. Norwegian goes by three codes.
pub fn same(a: Lang, b: Lang) -> bool {
    a.resource_code() == b.resource_code()
}

/// The language that one word names. Nearly any three letters are some language's code, so those
/// count only for the major languages and the `expected` ones.
pub fn named(word: &str, expected: &[Lang]) -> Option<Lang> {
    let lower = word.to_lowercase();
    if let Some((code, _)) =
        NAMES.iter().find(|(_, names)| names.split(' ').any(|name| name == lower))
    {
        return code.parse().ok();
    }
    let language: Lang = word.parse().ok()?;
    let is_major = language.primary().len() == 2 && language.is_registered();
    let is_tag = language.as_str().split('-').skip(1).all(|part| {
        part.len() == 2 && part != "ID" && part.bytes().all(|byte| byte.is_ascii_alphabetic())
            || part == "ID" && language.primary() == "id"
            || ["419", "Hans", "Hant", "Latn", "Cyrl", "Arab"].contains(&part)
    });
    (expected.contains(&language) || is_major && is_tag).then_some(language)
}

/// The language of a file named like `manual.de.txt`, `manual_de.docx`, `corpus.de` or `de/`.
pub fn in_name(path: &Path, expected: &[Lang]) -> Option<Lang> {
    let name = path.file_name()?.to_str()?;
    let name = name.strip_suffix(".gz").unwrap_or(name);
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    let last = |separators: &[char]| stem.rsplit(separators).next().unwrap_or(stem);
    [extension, last(&['.']), last(&['.', '_', ' ']), last(&['.', '_', ' ', '-'])]
        .into_iter()
        .find_map(|word| named(word, expected))
}

/// The two languages of a file named like `terms.en-de.tsv` or `deu-eng.tei`.
pub fn pair_in_name(path: &Path) -> Option<[Lang; 2]> {
    let name = path.file_name()?.to_str()?;
    let words: Vec<&str> = name.split(['.', '-', '_', ' ']).collect();
    words.windows(2).rev().find_map(|pair| {
        let is_region = pair[0] == pair[0].to_lowercase() && pair[1] != pair[1].to_lowercase();
        let languages = [named(pair[0], &[])?, named(pair[1], &[])?];
        (!is_region && languages[0] != languages[1]).then_some(languages)
    })
}

fn for_detector(language: Lang) -> Option<whatlang::Lang> {
    let is_language =
        |known: &whatlang::Lang| from_detector(*known).is_some_and(|l| same(l, language));
    whatlang::Lang::all().iter().copied().find(is_language)
}

fn from_detector(language: whatlang::Lang) -> Option<Lang> {
    match language {
        whatlang::Lang::Pes => "fa",
        other => other.code(),
    }
    .parse()
    .ok()
}

/// The language of `text`, where that is clear.
pub fn guess(text: &str) -> Option<Lang> {
    let text = &text[..text.floor_char_boundary(SAMPLE)];
    whatlang::detect(text).filter(whatlang::Info::is_reliable).and_then(|i| from_detector(i.lang()))
}

/// Whether `text` is clearly in `language` rather than in `other`.
pub fn is_rather(text: &str, language: Lang, other: Lang) -> bool {
    let (Some(language), Some(other)) = (for_detector(language), for_detector(other)) else {
        return false;
    };
    let found = Detector::with_allowlist(vec![language, other]).detect(text);
    text.len() >= 100
        && language != other
        && found.is_some_and(|found| found.lang() == language && found.is_reliable())
}

/// The language that `text` is in, if that is beyond doubt not `language`.
pub fn found_instead(text: &str, language: Lang) -> Option<Lang> {
    let text = &text[..text.floor_char_boundary(SAMPLE)];
    let found = guess(text).filter(|_| text.len() >= 1000)?;
    let in_group = |group: &str, language: Lang| {
        group.split(' ').any(|code| code.parse().is_ok_and(|member| same(member, language)))
    };
    let is_confusable =
        CONFUSABLE.iter().any(|group| in_group(group, found) && in_group(group, language));
    (!is_confusable && is_rather(text, found, language)).then_some(found)
}

/// `English (en), German (de)`
pub fn listed(languages: &[Lang]) -> String {
    let one = |language: &Lang| {
        let name = language.name();
        format!("{} ({language})", name.split(" (").next().unwrap_or(&name))
    };
    languages.iter().map(one).collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_names_tell_languages_and_ordinary_words_do_not() {
        for (name, expected) in [
            ("manual.de.txt.gz", Some("de")),
            ("Books.de-en.en", Some("en")),
            ("manual_pt-BR.docx", Some("pt-BR")),
            ("Deutsch", Some("de")),
            ("the-dog.txt", None),
        ] {
            assert_eq!(in_name(name.as_ref(), &[]).as_ref().map(Lang::as_str), expected, "{name}");
        }
        assert_eq!(format!("{:?}", pair_in_name("deu-eng.tei".as_ref())), "Some([de, en])");
        assert_eq!(pair_in_name("terms.de-CH.csv".as_ref()), None);
    }
}
