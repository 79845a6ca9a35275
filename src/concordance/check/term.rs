//! A lexicon as the check needs it: for each headword, its translations by usage status.

use foldhash::HashMap;

use crate::formats::entry::{self, Lexicon, UsageStatus};
use crate::text::PartOfSpeech;

/// A headword of the lexicon, with the translations of all its entries and senses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Term {
    pub headword: String,
    /// The headword of its first entry. It differs where this term is a variant or an abbreviation.
    pub entry: String,
    /// The parts of speech of its entries. It is empty if any of them has none.
    pub parts_of_speech: Vec<PartOfSpeech>,
    /// The preferred ones first.
    pub accepted: Vec<String>,
    /// Their variants, abbreviations and listed inflections, which are accepted too.
    pub variants: Vec<String>,
    pub deprecated: Vec<String>,
    pub forbidden: Vec<String>,
    /// Other words that are known to stand for it, such as rejected candidates. They only help to
    /// say what was used instead.
    pub rivals: Vec<String>,
}

/// The other ways in which the lexicon says that a term may be written.
fn other_spellings(term: &entry::Term) -> impl Iterator<Item = &String> {
    let all = term.variants.iter().chain(&term.inflected_forms).chain([&term.abbreviation]);
    all.filter(|spelling| !spelling.is_empty())
}

impl Term {
    /// The terms of a lexicon. Entries that are spelt alike make one, since a check cannot tell
    /// senses apart, and each variant or abbreviation of a headword is a term of its own.
    pub fn all(lexicon: &Lexicon) -> Vec<Self> {
        let (mut places, mut grouped) = (HashMap::default(), Vec::<(&String, Vec<_>)>::new());
        for entry in &lexicon.entries {
            let headword = &entry.headword;
            let spellings =
                [&headword.text, &headword.abbreviation].into_iter().chain(&headword.variants);
            for spelling in spellings.filter(|spelling| !spelling.is_empty()) {
                let place = *places.entry(spelling).or_insert(grouped.len());
                if place == grouped.len() {
                    grouped.push((spelling, Vec::new()));
                }
                let (_, entries) = &mut grouped[place];
                entries.push(entry);
            }
        }
        grouped.into_iter().map(|(headword, entries)| Self::new(headword, &entries)).collect()
    }

    fn new(headword: &str, entries: &[&entry::Entry]) -> Self {
        let entry = entries[0].headword.text.clone();
        let mut term = Self { headword: headword.to_owned(), entry, ..Self::default() };
        let classes: Option<Vec<_>> = entries.iter().map(|it| it.headword.part_of_speech).collect();
        term.parts_of_speech = classes.unwrap_or_default();
        term.parts_of_speech.dedup();
        if entries.iter().any(|entry| entry.headword.status == Some(UsageStatus::DoNotTranslate)) {
            term.accepted.push(headword.to_owned());
        }
        let senses = entries.iter().flat_map(|entry| &entry.senses);
        let mut translations: Vec<_> =
            senses.flat_map(|sense| &sense.translations).map(|it| &it.term).collect();
        // What one sense accepts, another cannot ban, so the accepted ones are taken first.
        translations.sort_by_key(|it| it.status.unwrap_or(UsageStatus::Admitted));
        for translation in translations {
            let known = [&term.accepted, &term.deprecated, &term.forbidden];
            if known.iter().any(|texts| texts.contains(&translation.text)) {
                continue;
            }
            match translation.status {
                Some(UsageStatus::Forbidden) => term.forbidden.push(translation.text.clone()),
                Some(UsageStatus::Deprecated) => term.deprecated.push(translation.text.clone()),
                _ => {
                    term.accepted.push(translation.text.clone());
                    term.variants.extend(other_spellings(translation).cloned());
                }
            }
        }
        term
    }
}
