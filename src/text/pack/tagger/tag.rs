//! What the tagger answers for a token, and what it is told of the token's letter case.

use crate::text::PartOfSpeech;

/// The number of tags. It is the width of a vector register, which makes tagging quick.
pub const TAGS: usize = 16;

/// What the tagger tells apart: the parts of speech, with two rare ones merged into others, and
/// the particle of a verb such as *turn off*.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Tag(u8);

const PARTS_OF_SPEECH: [PartOfSpeech; TAGS] = {
    use PartOfSpeech::*;
    [
        Other,
        Noun,
        ProperNoun,
        Verb,
        Adjective,
        Adverb,
        Adposition,
        Auxiliary,
        Conjunction,
        Subordinator,
        Determiner,
        Pronoun,
        Numeral,
        Particle,
        Punctuation,
        Particle,
    ]
};

impl Tag {
    pub const VERB_PARTICLE: Self = Self(TAGS as u8 - 1);

    pub fn of(part_of_speech: PartOfSpeech) -> Self {
        let merged = match part_of_speech {
            PartOfSpeech::Symbol => PartOfSpeech::Punctuation,
            other => other,
        };
        Self::new(PARTS_OF_SPEECH.iter().position(|&known| known == merged).unwrap_or_default())
    }

    pub fn new(index: usize) -> Self {
        Self((index % TAGS) as u8)
    }

    pub fn index(self) -> usize {
        usize::from(self.0) % TAGS
    }

    pub fn part_of_speech(self) -> PartOfSpeech {
        PARTS_OF_SPEECH[self.index()]
    }
}

/// A token's letter case, and whether that says anything where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Lower,
    /// With a capital in the middle of a sentence.
    Capital,
    /// With a capital at the start of a sentence or after a mark, where any word may have one.
    Initial,
    /// In a segment that is all in one letter case.
    Caseless,
}

impl Shape {
    pub const ALL: [Self; 4] = [Self::Lower, Self::Capital, Self::Initial, Self::Caseless];

    /// `follows_word` says that the token before is a word or a comma.
    pub fn new(has_capital: bool, follows_word: bool, segment_has_case: bool) -> Self {
        match (segment_has_case, has_capital, follows_word) {
            (false, ..) => Self::Caseless,
            (true, false, _) => Self::Lower,
            (true, true, true) => Self::Capital,
            (true, true, false) => Self::Initial,
        }
    }
}
