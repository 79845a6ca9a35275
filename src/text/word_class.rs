//! Parts of speech and genders, as Universal Dependencies defines them.
//!
//! Each has a label for tables (`NOUN`, `Fem`), a name for people (*noun*, *feminine*) and the
//! abbreviation that a dictionary prints (*n.*, *f.*). Any of them parses, in any letter case.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Error, Result};

macro_rules! labelled {
    ($(#[$doc:meta])* $name:ident, $what:literal {
        $($variant:ident = $label:literal, $words:literal, $short:literal, [$($other:literal),*];)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum $name {
            $($variant,)*
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Its label in Universal Dependencies, which is also how it displays.
            pub fn label(self) -> &'static str {
                match self {
                    $(Self::$variant => $label,)*
                }
            }

            /// Its name in a lexicographer's words.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $words,)*
                }
            }

            /// As a dictionary abbreviates it.
            pub fn abbreviation(self) -> &'static str {
                match self {
                    $(Self::$variant => $short,)*
                }
            }

            /// The value that has exactly this label.
            pub fn from_label(label: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|value| value.label() == label)
            }

            fn spellings(self) -> &'static [&'static str] {
                match self {
                    $(Self::$variant => &[$label, $words, $short, $($other),*],)*
                }
            }
        }

        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                let wanted = letters(text);
                let is_it = |value: &Self| value.spellings().iter().any(|known| letters(known) == wanted);
                Self::ALL.iter().copied().find(is_it).ok_or_else(|| {
                    let names: Vec<_> = Self::ALL.iter().map(|value| value.name()).collect();
                    Error::new(format!("“{text}” is not a {}", $what))
                        .with_remedy(format!("Choose one of {}.", names.join(", ")))
                })
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.label())
            }
        }
    };
}

/// The text in lower case, without stops, spaces or brackets.
fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

labelled! {
    /// One of the seventeen universal parts of speech.
    PartOfSpeech, "part of speech" {
        Noun = "NOUN", "noun", "n.", ["substantive", "subst", "common noun", "nom", "Substantiv"];
        ProperNoun = "PROPN", "proper noun", "prop. n.", ["name", "proper name", "pn", "nprop"];
        Verb = "VERB", "verb", "v.", ["vb", "vt", "vi", "vtr", "transitive verb", "intransitive verb"];
        Adjective = "ADJ", "adjective", "adj.", ["a", "Adjektiv"];
        Adverb = "ADV", "adverb", "adv.", [];
        Adposition = "ADP", "preposition", "prep.", ["adposition", "postposition"];
        Auxiliary = "AUX", "auxiliary", "aux.", ["auxiliary verb"];
        Conjunction = "CCONJ", "conjunction", "conj.", ["coordinating conjunction"];
        Subordinator = "SCONJ", "subordinating conjunction", "subord.", [];
        Determiner = "DET", "determiner", "det.", ["article", "art"];
        Pronoun = "PRON", "pronoun", "pron.", [];
        Numeral = "NUM", "numeral", "num.", ["number"];
        Particle = "PART", "particle", "part.", [];
        Interjection = "INTJ", "interjection", "interj.", ["int"];
        Punctuation = "PUNCT", "punctuation", "punct.", [];
        Symbol = "SYM", "symbol", "sym.", [];
        Other = "X", "other", "other", [];
    }
}

impl PartOfSpeech {
    /// Whether words of this class carry meaning of their own, and so make headwords. A word that
    /// could not be placed is given the benefit of the doubt.
    pub fn is_lexical(self) -> bool {
        self.is_nominal()
            || matches!(self, Self::Verb | Self::Adjective | Self::Adverb | Self::Other)
    }

    /// Whether the two are one class for a translator. Languages draw the lines between nouns and
    /// names, verbs and auxiliaries, and adjectives and adverbs in different places.
    pub fn is_like(self, other: Self) -> bool {
        let family = |class| match class {
            Self::ProperNoun => Self::Noun,
            Self::Auxiliary => Self::Verb,
            Self::Adverb => Self::Adjective,
            class => class,
        };
        family(self) == family(other)
    }

    /// Whether it is a noun or a proper noun.
    pub fn is_nominal(self) -> bool {
        matches!(self, Self::Noun | Self::ProperNoun)
    }
}

labelled! {
    /// A noun's grammatical gender.
    Gender, "gender" {
        Masculine = "Masc", "masculine", "m.", ["maskulin"];
        Feminine = "Fem", "feminine", "f.", ["feminin"];
        Neuter = "Neut", "neuter", "n.", ["nt", "neutral", "Neutrum"];
        Common = "Com", "common", "c.", ["utrum", "u"];
    }
}

/// What a dictionary prints beside a word, as far as it is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct WordClass {
    pub part_of_speech: Option<PartOfSpeech>,
    pub gender: Option<Gender>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_leads_to_its_own_value() {
        for &value in PartOfSpeech::ALL {
            assert!(
                value.spellings().iter().all(|text| text.parse().ok() == Some(value)),
                "{value}"
            );
        }
        for &value in Gender::ALL {
            assert!(
                value.spellings().iter().all(|text| text.parse().ok() == Some(value)),
                "{value}"
            );
        }
        assert_eq!("properNoun".parse::<PartOfSpeech>().unwrap().label(), "PROPN");
        assert!("x.y".parse::<Gender>().unwrap_err().to_string().contains("masculine, feminine"));
    }
}
