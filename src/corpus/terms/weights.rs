//! The weights of termhood. One set serves all subjects and languages.
//!
//! They are round numbers, each set by the reasoning beside it, and no program fits them to a term
//! list. `docs/terms.md` says how to check a change against annotated corpora.

/// The uses to expect of a word that general language lacks. It keeps one use of a misspelling from
/// counting as much as the steady use of a term.
pub const LEAST_EXPECTED: f32 = 0.03;
/// A word that is e⁴ (55) times as common as in general language belongs to the subject, and a
/// higher ratio says no more.
pub const MOST_KEYNESS: f32 = 4.0;
/// Frequency lists are mostly noise beyond e⁻⁵ of an ordinary word's frequency.
pub const MOST_RARITY: f32 = 5.0;
/// How far a word's keyness moves towards that of all the words of its stem.
pub const FAMILY_SHARE: f32 = 0.3;
/// How far a compound's keyness rises towards that of its most telling part.
pub const PARTS_SHARE: f32 = 0.7;

/// Added to the termhood of a function word, so that it falls behind every other word.
pub const FUNCTION_WORD: f32 = -100.0;

/// What is measured of a candidate. The same struct holds the weight of each measure.
#[derive(Clone, Copy, Debug, Default, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Features {
    /// The mean keyness of its words. Every word must belong to the subject, so that *new bridle*
    /// falls behind *double bridle*.
    pub keyness: f32,
    /// The mean rarity of its words in general language.
    pub rarity: f32,
    /// The logarithm of its uses as a whole noun phrase, up to five. A few prove it a unit.
    pub unithood: f32,
    /// The logarithm of all its uses.
    pub frequency: f32,
    /// How much of its words' uses a phrase takes up, from 0 to 1. A single word has 0.
    pub cohesion: f32,
    /// The mean logarithm of the number of candidates that each of its words enters.
    pub productivity: f32,
    pub burstiness: f32,
    /// The logarithm of its noun likeness, where there are no tags.
    pub noun_likeness: f32,
    /// 1 for a verb or an adjective, and 3 for another part of speech that is no noun.
    pub not_noun: f32,
    /// 1 for a phrase of two words, and 2 more for each further one. Most phrases are free ones.
    pub length: f32,
    /// 1 for each joiner and 2 for each looser link.
    pub links: f32,
    /// The share of its words that are capitalised as names are.
    pub name: f32,
    /// The logarithm of the share of its uses that are in prose.
    pub prose: f32,
    /// 1 if the text defines an abbreviation for it.
    pub abbreviated: f32,
    /// 1 for a word of one or two letters, or one with digits: mostly codes and units.
    pub code: f32,
}

/// The weights where general frequencies are known. The unit is one step of keyness.
pub const WEIGHTS: Features = Features {
    keyness: 1.0,
    rarity: 0.2,
    unithood: 0.7,
    frequency: 0.3,
    cohesion: 1.0,
    productivity: 0.2,
    burstiness: 0.5,
    noun_likeness: 0.7,
    not_noun: -0.7,
    length: -0.5,
    links: -0.5,
    name: -3.0,
    prose: 0.5,
    abbreviated: 1.0,
    code: -1.5,
};

/// The weights where they are guessed. Keyness is then less sure, and the text's own signs of its
/// subject count for more.
pub const WEIGHTS_WITHOUT_FREQUENCIES: Features =
    Features { keyness: 0.6, burstiness: 2.0, productivity: 0.3, ..WEIGHTS };

impl Features {
    pub fn values(&self) -> &[f32] {
        bytemuck::cast_slice(std::slice::from_ref(self))
    }

    pub fn values_mut(&mut self) -> &mut [f32] {
        bytemuck::cast_slice_mut(std::slice::from_mut(self))
    }

    pub fn dot(&self, weights: &Self) -> f32 {
        self.values().iter().zip(weights.values()).map(|(value, weight)| value * weight).sum()
    }
}
