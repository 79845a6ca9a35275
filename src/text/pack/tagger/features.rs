//! The features by which the tagger knows a word: its spelling, its endings, and what the word
//! list says of it and of its paradigm.

use super::Shape;
use crate::text::TokenKind;
use crate::text::pack::Listing;
use crate::text::pack::edit::last_letters;
use crate::text::pack::linear::Feature;

/// The features that one word gives to itself and to the tokens near it.
#[derive(Default)]
pub struct WordFeatures {
    /// The word's spelling, which training sometimes hides.
    pub identity: Vec<Feature>,
    pub own: Vec<Feature>,
    /// For the token before it, the token after it, and the second token after it.
    pub around: [Vec<Feature>; 3],
}

/// In which letter cases the word list has a form, as a number below 4.
pub fn listed_cases(listing: &Listing<'_>) -> usize {
    let [lower, capital] = listing.is_listed();
    usize::from(lower) + 2 * usize::from(capital)
}

pub fn shape_features(shape: Shape, listed_cases: usize) -> [Feature; 2] {
    [Feature::of(("shape", shape)), Feature::of(("shape", shape, listed_cases))]
}

pub fn word_features(listing: &Listing<'_>, kind: TokenKind, features: &mut WordFeatures) {
    let WordFeatures { identity, own, around } = features;
    [&mut *identity, &mut *own].into_iter().chain(&mut *around).for_each(Vec::clear);
    let key = if kind == TokenKind::Number { "0" } else { listing.key };
    let spelling = Feature::of(("word", key));
    identity.push(spelling);
    own.push(Feature::of(("kind", kind as u8)));
    for (place, features) in around.iter_mut().enumerate() {
        features.push(spelling.and(place));
    }
    if kind != TokenKind::Word {
        return;
    }
    let letters = key.chars().count();
    own.push(Feature::of(("letters", letters.min(12).div_ceil(2))));
    own.extend((1..letters.min(6)).map(|count| Feature::of(("ending", last_letters(key, count)))));
    own.extend(
        key.char_indices().skip(2).take(2).map(|(at, _)| Feature::of(("start", &key[..at]))),
    );
    for (place, features) in around.iter_mut().enumerate().take(2) {
        features.extend(
            (1..letters.min(4)).map(|count| Feature::of(("near", place, last_letters(key, count)))),
        );
    }
    let is_whole = listing.unknown_start == 0;
    for listed in listing.answers.iter().flatten() {
        let answer = Feature::of(("answer", listed.has_capital));
        identity.push(Feature::of(("lemma", &listed.lemma)));
        own.extend([
            answer.and(is_whole),
            answer.and(listed.edit),
            answer.and((listed.edit, is_whole)),
        ]);
        own.extend(
            (1..5).map(|count| answer.and(("lemma ending", last_letters(&listed.lemma, count)))),
        );
        // A short last part of an unknown word is too often there by chance.
        if is_whole || key[listing.unknown_start..].chars().count() > 4 {
            let paradigm = listed.paradigm.iter().flat_map(|paradigm| paradigm.features());
            own.extend(paradigm.map(|feature| feature.and(listed.has_capital)));
        }
    }
}

/// The positions of the words whose [`WordFeatures::around`] bear on the token at `at`. One that
/// would lie before the sentence wraps round to far beyond it.
#[inline(always)]
pub fn neighbours(at: usize) -> [usize; 3] {
    [at + 1, at.wrapping_sub(1), at.wrapping_sub(2)]
}
