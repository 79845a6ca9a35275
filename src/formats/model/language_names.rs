//! Reads a language that is named in words with its region or script, as tables head their
//! columns: `Portuguese (Brazil)`, `English_United_States`, `Simplified Chinese`.

use super::languages;
use crate::text::Lang;

/// The subtag that each name stands for. A hyphen stands for a space within a name.
#[rustfmt::skip]
const QUALIFIERS: &[(&str, &str)] = &[
    ("Hans", "simplified hans 简体 简体字 vereinfacht simplifié"),
    ("Hant", "traditional hant 繁體 繁体 正體 traditionell traditionnel"),
    ("Latn", "latin latn lateinisch latinica"), ("Cyrl", "cyrillic cyrl kyrillisch ћирилица"),
    ("Arab", "arabic arab"), ("419", "latin-america latin-american latam latinoamérica 419"),
    ("US", "united-states usa american vereinigte-staaten états-unis"),
    ("GB", "united-kingdom uk great-britain british großbritannien vereinigtes-königreich royaume-uni"),
    ("AU", "australia australian"), ("NZ", "new-zealand"), ("IE", "ireland"), ("IN", "india"),
    ("ZA", "south-africa"), ("CA", "canada canadian kanada"), ("SG", "singapore"),
    ("BR", "brazil brazilian brasil brasilien brésil"), ("PT", "portugal"), ("AO", "angola"),
    ("ES", "spain españa spanien espagne modern-sort international-sort traditional-sort"),
    ("MX", "mexico mexican méxico mexiko"), ("AR", "argentina"), ("CL", "chile"),
    ("CO", "colombia"), ("PE", "peru"), ("VE", "venezuela"), ("PR", "puerto-rico"),
    ("DE", "germany deutschland allemagne"), ("AT", "austria austrian österreich"),
    ("CH", "switzerland swiss schweiz suisse svizzera"), ("LI", "liechtenstein"),
    ("LU", "luxembourg"), ("FR", "france frankreich"), ("BE", "belgium belgian belgique belgië belgien"),
    ("NL", "netherlands nederland"), ("IT", "italy italia italien"), ("SE", "sweden sverige"),
    ("FI", "finland"), ("NO", "norway norge"), ("DK", "denmark"), ("PL", "poland"),
    ("CZ", "czech-republic czechia"), ("SK", "slovakia"), ("SI", "slovenia"), ("HU", "hungary"),
    ("RO", "romania"), ("MD", "moldova"), ("BG", "bulgaria"), ("GR", "greece"), ("CY", "cyprus"),
    ("TR", "turkey türkiye"), ("RU", "russia"), ("UA", "ukraine"), ("RS", "serbia"),
    ("ME", "montenegro"), ("BA", "bosnia-and-herzegovina bosnia"), ("HR", "croatia"),
    ("CN", "prc china mainland-china people's-republic-of-china 中国"), ("TW", "taiwan 台灣"),
    ("HK", "hong-kong hong-kong-sar 香港"), ("MO", "macao macau macao-sar"), ("JP", "japan"),
    ("KR", "korea south-korea"), ("TH", "thailand"), ("VN", "vietnam"), ("ID", "indonesia"),
    ("MY", "malaysia"), ("PH", "philippines"), ("PK", "pakistan"), ("BD", "bangladesh"),
    ("IL", "israel"), ("IR", "iran"), ("SA", "saudi-arabia"), ("EG", "egypt"), ("MA", "morocco"),
    ("AE", "uae united-arab-emirates"),
];

/// The most words in the name of a region.
const LONGEST_NAME: usize = 4;

/// The words of a heading, whatever stands between them. A tag such as `pt-BR` stays whole.
pub fn words(heading: &str) -> Vec<&str> {
    let is_gap = |c: char| c.is_whitespace() || "_()[]（）:,/<>*#|".contains(c);
    let words = heading.split(is_gap).map(|word| word.trim_matches(['-', '–', '.']));
    words.filter(|word| !word.is_empty()).collect()
}

/// A language at the start of some words.
pub struct NamedLanguage {
    pub language: Lang,
    /// How many of the words name it.
    pub length: usize,
}

/// The language that `words` begin with, with all that they say of its script and region.
pub fn at_start(words: &[&str], expected: &[Lang]) -> Option<NamedLanguage> {
    let named = |at: usize| languages::named(words.get(at)?, expected);
    // "Arabic" and "Latin" are languages where they come first.
    let before =
        qualifier(words).filter(|found| named(0).is_none() && named(found.length).is_some());
    let start = before.as_ref().map_or(0, |found| found.length);
    let (mut language, mut length) = (named(start)?, start + 1);
    let mut subtags: Vec<String> = before.into_iter().map(|found| found.subtag).collect();
    while length < words.len() {
        if let Some(tag) = named(length).filter(|&tag| languages::same(tag, language)) {
            // `German (de-CH)`, `Norwegian Nynorsk`, or the region of `de_DE`.
            let is_region = words[length].len() == 2 && words[length - 1].len() <= 3;
            if is_region {
                subtags.push(words[length].to_uppercase());
            } else if tag.as_str().len() >= language.as_str().len() && tag.as_str() != "no" {
                language = tag;
            }
            length += 1;
        } else if let Some(found) = qualifier(&words[length..]) {
            length += found.length;
            subtags.push(found.subtag);
        } else {
            break;
        }
    }
    if language.as_str() == language.primary() {
        let script = subtags.iter().find(|subtag| subtag.len() == 4);
        let region = subtags.iter().find(|subtag| subtag.len() < 4);
        let tag = script
            .into_iter()
            .chain(region)
            .fold(language.to_string(), |tag, part| tag + "-" + part);
        language = tag.parse().ok()?;
    }
    Some(NamedLanguage { language, length })
}

/// The language that all of `text` names, be it by a tag or in words.
pub fn whole(text: &str, expected: &[Lang]) -> Option<Lang> {
    languages::named(text, expected).or_else(|| {
        let words = words(text);
        Some(at_start(&words, expected).filter(|found| found.length == words.len())?.language)
    })
}

struct Qualifier {
    subtag: String,
    length: usize,
}

/// The longest name of a script or region at the start of `words`.
fn qualifier(words: &[&str]) -> Option<Qualifier> {
    (1..=words.len().min(LONGEST_NAME)).rev().find_map(|length| {
        let name = words[..length].join("-").to_lowercase().replace('.', "");
        let is_it = |subtag: &str, names: &str| {
            names.split(' ').any(|known| known == name) || length == 1 && words[0] == subtag
        };
        // `en_ID` is a column of ids far more often than the English of Indonesia.
        let (subtag, _) =
            QUALIFIERS.iter().find(|(subtag, names)| is_it(subtag, names) && name != "id")?;
        Some(Qualifier { subtag: (*subtag).to_owned(), length })
    })
}
