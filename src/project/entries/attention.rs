//! Finds what needs a lexicographer's attention in a list of entries, in time linear in its length.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use crate::formats::entry::{Entry, PART_OF_SPEECH_TEXT, Term, UsageStatus};
use crate::text::{Lang, Stemmer, fold};

/// A kind of problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concern {
    NoPartOfSpeech,
    NoTranslation,
    NearDuplicate,
    ContradictoryStatus,
    DanglingReference,
}

impl Concern {
    pub const ALL: [Self; 5] = [
        Self::NoPartOfSpeech,
        Self::NoTranslation,
        Self::NearDuplicate,
        Self::ContradictoryStatus,
        Self::DanglingReference,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::NoPartOfSpeech => "No part of speech",
            Self::NoTranslation => "No translation",
            Self::NearDuplicate => "Near-duplicates",
            Self::ContradictoryStatus => "Preferred here, forbidden there",
            Self::DanglingReference => "Dangling cross-reference",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub concern: Concern,
    /// The other headword that it involves, or `""`.
    pub other: String,
    /// The translation whose statuses contradict each other, or `""`.
    pub translation: String,
}

impl Problem {
    fn new(concern: Concern, other: &str) -> Self {
        Self { concern, other: other.to_owned(), translation: String::new() }
    }

    pub fn sentence(&self) -> String {
        let Self { other, translation, .. } = self;
        match self.concern {
            Concern::NoPartOfSpeech => "It has no part of speech.".to_owned(),
            Concern::NoTranslation => "It has no translation.".to_owned(),
            Concern::NearDuplicate => format!("It is nearly the same as “{other}”."),
            Concern::ContradictoryStatus => {
                format!("“{translation}” has the opposite usage status under “{other}”.")
            }
            Concern::DanglingReference => format!("It refers to “{other}”, which has no entry."),
        }
    }
}

fn translations(entry: &Entry) -> impl Iterator<Item = &Term> {
    entry.rows().filter_map(|row| Some(&row.translation?.term))
}

/// The stems of a headword's words without spaces, hyphens or capitals.
fn outline(text: &str, stemmer: &Stemmer, language: Lang) -> String {
    let folded = fold(text, language);
    folded.split([' ', '-', '‐', '.']).map(|word| stemmer.stem(word).to_string()).collect()
}

/// The problems of each entry. `language` is that of the headwords.
pub fn problems(entries: &[Entry], language: Lang) -> Vec<Vec<Problem>> {
    /// An entry is compared with so many others that have its outline.
    const COMPARED: usize = 20;
    let stemmer = Stemmer::new(language);
    let headwords: HashSet<&str> = entries.iter().map(|entry| &*entry.headword.text).collect();
    let outlines: Vec<_> =
        entries.par_iter().map(|entry| outline(&entry.headword.text, &stemmer, language)).collect();
    let mut alike: HashMap<&str, Vec<&Entry>> = HashMap::default();
    let (mut preferred, mut discouraged) = (HashMap::default(), HashMap::default());
    for (entry, outline) in entries.iter().zip(&outlines) {
        alike.entry(outline).or_default().push(entry);
        for term in translations(entry) {
            if term.status == Some(UsageStatus::Preferred) {
                preferred.insert(&*term.text, &*entry.headword.text);
            } else if term.is_discouraged() {
                discouraged.insert(&*term.text, &*entry.headword.text);
            }
        }
    }
    let of_entry = |(entry, outline): (&Entry, &String)| {
        let (headword, mut found) = (&entry.headword, Vec::new());
        if headword.part_of_speech.is_none() && !headword.fields.contains_key(PART_OF_SPEECH_TEXT) {
            found.push(Problem::new(Concern::NoPartOfSpeech, ""));
        }
        let is_kept = headword.status == Some(UsageStatus::DoNotTranslate);
        if translations(entry).next().is_none() && !is_kept {
            found.push(Problem::new(Concern::NoTranslation, ""));
        }
        let mut others = alike[&**outline].iter().take(COMPARED);
        let duplicate = others.find(|other| are_near_duplicates(entry, other, language));
        found.extend(duplicate.map(|it| Problem::new(Concern::NearDuplicate, &it.headword.text)));
        for term in translations(entry) {
            let opposite = match term.status {
                Some(UsageStatus::Preferred) => discouraged.get(&*term.text),
                _ => preferred.get(&*term.text).filter(|_| term.is_discouraged()),
            };
            found.extend(opposite.map(|other| Problem {
                translation: term.text.clone(),
                ..Problem::new(Concern::ContradictoryStatus, other)
            }));
        }
        let dangling = entry.references.iter().filter(|it| !headwords.contains(&*it.headword));
        found.extend(dangling.map(|it| Problem::new(Concern::DanglingReference, &it.headword)));
        found
    };
    entries.par_iter().zip(&outlines).map(of_entry).collect()
}

/// Two headwords with one outline are the same word if their parts of speech allow it, and they
/// differ only in capitals, hyphens and spaces, or in a short ending. A stemmer also joins
/// *organ* and *organise*, which are two words.
fn are_near_duplicates(first: &Entry, second: &Entry, language: Lang) -> bool {
    const LONGEST_ENDING: usize = 2;
    let [a, b] = [first, second].map(|entry| &entry.headword);
    let letters =
        |term: &Term| fold(&term.text, language).chars().filter(|c| c.is_alphanumeric()).count();
    let shares_a_translation =
        || translations(first).any(|ours| translations(second).any(|it| it.text == ours.text));
    a.text != b.text
        && (a.part_of_speech.is_none()
            || b.part_of_speech.is_none()
            || a.part_of_speech == b.part_of_speech)
        && (letters(a).abs_diff(letters(b)) <= LONGEST_ENDING || shares_a_translation())
}
