//! The reasons for a candidate's rank, and their wording.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::text::{Lang, number};

/// One reason for or against a candidate. It displays as a plain sentence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Evidence {
    /// The aligner linked the pair in `linked` of the headword's `of` occurrences.
    Linked { linked: u32, of: u32 },
    /// This share of the translation's own occurrences leads back to the headword.
    LeadsBack { share: f32 },
    /// The two stand opposite each other in `together` of the headword's `of` segments.
    Together { together: u32, of: u32 },
    /// The two are spelt alike.
    SpeltAlike,
    /// It is the headword itself.
    Copied,
    /// It mostly translates a longer phrase that holds the headword.
    PartOfLonger,
    /// It is far ahead of the next candidate.
    ClearLead,
    /// Another candidate is about as strong.
    CloseRival,
    /// Source words near the headword, each with its translation that stands near the candidate.
    SharedContexts(Vec<(String, String)>),
    /// The parts of the two translate each other.
    PartByPart,
    /// The seed dictionary has the pair.
    InSeed,
    /// It was found only as a translation of this word of a third language.
    FoundOver { language: Lang, word: String },
    /// This word of a third language leads from it back to the headword.
    ConfirmedBy { language: Lang, word: String },
    /// This word of a third language leads back, but a step of the path is too doubtful to confirm.
    WeakPath { language: Lang, word: String },
    /// No third language leads from it back to the headword.
    DeadEnd,
    /// No third language leads back from any of the headword's direct candidates.
    NoPathCloses,
    /// Who speaks for the pair, where an encoder is in use.
    RestsOn(Basis),
    /// The reviewer accepted the pair before this build.
    Accepted,
    /// It has the traits of pairs that the reviewer accepted.
    LikeAccepted,
    /// The reviewer rejected the pair before this build.
    Rejected,
}

/// What a candidate rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Basis {
    Corpus,
    Encoder,
    Both,
}

impl super::Candidate {
    /// What it rests on, where an encoder is in use.
    pub(crate) fn basis(&self) -> Option<Basis> {
        self.evidence.iter().find_map(|reason| match reason {
            Evidence::RestsOn(basis) => Some(*basis),
            _ => None,
        })
    }
}

impl Basis {
    pub fn name(self) -> &'static str {
        match self {
            Self::Corpus => "corpus",
            Self::Encoder => "encoder",
            Self::Both => "both",
        }
    }

    /// A candidate that neither speaks for is still the corpus's find.
    pub(super) fn new(by_corpus: bool, by_encoder: bool) -> Self {
        match (by_corpus, by_encoder) {
            (_, false) => Self::Corpus,
            (false, true) => Self::Encoder,
            (true, true) => Self::Both,
        }
    }
}

impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Linked { linked: 0, .. } => write!(f, "Only weakly linked to the headword."),
            Self::Linked { of: 1, .. } => write!(f, "Translates the headword's only use."),
            Self::Linked { linked, of } => {
                write!(f, "Translates {} of the headword's {} uses.", number(linked), number(of))
            }
            Self::LeadsBack { share } if *share < 0.01 => {
                write!(f, "It nearly always translates something else.")
            }
            Self::LeadsBack { share } => {
                write!(f, "{:.0}% of its own uses lead back to the headword.", share * 100.0)
            }
            Self::Together { of: 1, .. } => {
                write!(f, "Stands opposite the headword's only segment.")
            }
            Self::Together { together, of } => {
                let (together, of) = (number(together), number(of));
                write!(f, "Stands opposite {together} of the headword's {of} segments.")
            }
            Self::SpeltAlike => write!(f, "The two are spelt alike."),
            Self::Copied => write!(f, "It is the same word: a name, a loan or left untranslated."),
            Self::PartOfLonger => write!(f, "It mostly translates a longer phrase."),
            Self::ClearLead => write!(f, "No other candidate comes close."),
            Self::CloseRival => write!(f, "Another candidate is about as strong."),
            Self::SharedContexts(words) if words.is_empty() => {
                write!(f, "No known pair of words stands near both.")
            }
            Self::SharedContexts(words) => {
                let words: Vec<_> = words.iter().map(|(a, b)| format!("{a} / {b}")).collect();
                write!(f, "Both stand near {}.", words.join(", "))
            }
            Self::PartByPart => write!(f, "Their parts translate each other."),
            Self::InSeed => write!(f, "The seed dictionary has this pair."),
            Self::FoundOver { language, word } => {
                write!(f, "Found only over {} “{word}”.", language.name())
            }
            Self::ConfirmedBy { language, word } => {
                write!(f, "{} “{word}” leads back to the headword.", language.name())
            }
            Self::WeakPath { language, word } => {
                let language = language.name();
                write!(
                    f,
                    "{language} “{word}” leads back, but over a step too doubtful to confirm it."
                )
            }
            Self::DeadEnd => write!(f, "No path over a third language leads back."),
            Self::NoPathCloses => {
                write!(f, "No path confirms any direct candidate, so all may be wrong.")
            }
            Self::RestsOn(Basis::Corpus) => write!(f, "It rests on the corpus alone."),
            Self::RestsOn(Basis::Encoder) => {
                write!(f, "It rests on the encoder; the corpus alone would not put it first.")
            }
            Self::RestsOn(Basis::Both) => {
                write!(f, "The corpus and the encoder both speak for it.")
            }
            Self::Accepted => write!(f, "You accepted this pair."),
            Self::LikeAccepted => write!(f, "It resembles the pairs that you accept."),
            Self::Rejected => write!(f, "You rejected this pair."),
        }
    }
}
