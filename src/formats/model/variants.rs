//! How well text in one variant of a language serves where another is asked for.
//!
//! Two tags go in, and a [`Fit`] comes out. A tag's script is the one that it names, or the one
//! that its region implies by Unicode's likely subtags, so `zh-CN` is `zh-Hans`. Different scripts
//! never serve for each other, nor do Bokmål and Nynorsk, nor a transcription for a spelling.

use icu_locale::LocaleExpander;
use icu_locale_core::LanguageIdentifier;
use icu_properties::CodePointMapData;
use icu_properties::props::Script;

use super::languages;
use crate::text::{Lang, simplified};

/// From the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    None,
    /// Another variant, such as `pt-PT` for `pt-BR`. It serves only where the wanted one is absent.
    Sibling,
    /// A tag that says less, such as `pt` for `pt-BR`. It too serves only then.
    Broader,
    /// A tag that says the same or more, such as `en-GB` for `en`, or `zh-TW` for `zh-Hant`.
    Narrower,
    Exact,
}

impl Fit {
    pub fn serves(self) -> bool {
        self > Self::None
    }

    /// The worst fit that is read where this is the best that there is.
    pub fn least_beside(self) -> Self {
        self.clamp(Self::Sibling, Self::Narrower)
    }

    /// Whether it is the variant that was asked for, and no stand-in.
    pub fn is_wanted(self) -> bool {
        self >= Self::Narrower
    }
}

/// The parts of a tag after its language.
struct Subtags {
    /// The script that the tag names or that its region implies.
    stated_script: Option<String>,
    /// The script of the language where nothing else is said.
    usual_script: Option<String>,
    region: Option<String>,
    others: Vec<String>,
}

impl Subtags {
    fn of(language: Lang) -> Self {
        let mut parts = language.as_str().split('-').skip(1).map(str::to_owned).peekable();
        let is_letters = |part: &str| part.bytes().all(|byte| byte.is_ascii_alphabetic());
        let script = parts.next_if(|part| part.len() == 4 && is_letters(part));
        let region = parts.next_if(|part| part.len() == 2 || part.len() == 3 && !is_letters(part));
        let primary = language.primary();
        let usual_script = likely_script(primary);
        // Serbia writes in two scripts, so a region that has the usual one proves nothing, except
        // in Chinese, where regions are the customary names of the scripts.
        let implied = (region.as_ref())
            .and_then(|region| likely_script(&format!("{primary}-{region}")))
            .filter(|implied| primary == "zh" || Some(implied) != usual_script.as_ref());
        Self { stated_script: script.or(implied), usual_script, region, others: parts.collect() }
    }

    fn script(&self) -> Option<&String> {
        self.stated_script.as_ref().or(self.usual_script.as_ref())
    }
}

fn likely_script(tag: &str) -> Option<String> {
    let mut identifier: LanguageIdentifier = tag.parse().ok()?;
    LocaleExpander::new_common().maximize(&mut identifier);
    identifier.script.map(|script| script.to_string())
}

/// Whether the tag is that of a phonetic transcription or of sound files, as FieldWorks has them.
pub fn is_transcription(tag: &str) -> bool {
    tag.split(['-', '_']).skip(1).any(|part| {
        let part = part.to_ascii_lowercase();
        part.starts_with("fon") || ["zxxx", "audio", "etic", "emic", "ipa"].contains(&&*part)
    })
}

/// How well `language` serves for `wanted` when `other` is wanted too.
pub fn fit(language: Lang, wanted: Lang, other: Lang) -> Fit {
    if language == wanted {
        return Fit::Exact;
    } else if language == other
        || !languages::same(language, wanted)
        || is_transcription(language.as_str()) != is_transcription(wanted.as_str())
    {
        return Fit::None;
    }
    // Text that is only called Norwegian is nearly always Bokmål.
    match (language.primary(), wanted.primary()) {
        ("nn", "no") => return Fit::Sibling,
        ("nn", "nb") | ("nb" | "no", "nn") => return Fit::None,
        _ => {}
    }
    let (has, wants) = (Subtags::of(language), Subtags::of(wanted));
    if wants.script().is_some() && has.script() != wants.script() {
        return match (&has.stated_script, &wants.stated_script) {
            (Some(_), Some(_)) => Fit::None,
            (None, _) => Fit::Broader,
            (_, None) => Fit::Sibling,
        };
    }
    let shares_a_stated_script = has.stated_script.is_some() && wants.stated_script.is_some();
    let has_region = match (&has.region, &wants.region) {
        (Some(a), Some(b)) if a != b => return Fit::Sibling,
        (None, Some(_)) => shares_a_stated_script,
        _ => true,
    };
    let has_script = has.stated_script.is_some() || wants.stated_script.is_none();
    match has_region && has_script && wants.others.iter().all(|part| has.others.contains(part)) {
        true => Fit::Narrower,
        false => Fit::Broader,
    }
}

/// Whether `text` is plainly in another script than the one that `wanted` asks for. It is the test
/// for a tag that names no script, such as `zh` or `sr`.
pub fn is_in_another_script(text: &str, wanted: Lang) -> bool {
    let Some(script) = Subtags::of(wanted).stated_script else { return false };
    let changed =
        |converted: &str| text.chars().zip(converted.chars()).filter(|(a, b)| a != b).count();
    if matches!(&*script, "Hans" | "Hant") {
        let (traditional, simple) = (changed(&simplified(text)), changed(&hanconv::s2t(text)));
        let (right, wrong) =
            if script == "Hans" { (simple, traditional) } else { (traditional, simple) };
        return wrong > 1 + 3 * right;
    }
    let script = match &*script {
        "Latn" => Script::Latin,
        "Cyrl" => Script::Cyrillic,
        "Arab" => Script::Arabic,
        _ => return false,
    };
    let letters = || text.chars().filter(|c| c.is_alphabetic());
    let right = letters().filter(|&c| CodePointMapData::<Script>::new().get(c) == script).count();
    right * 3 < letters().count()
}
