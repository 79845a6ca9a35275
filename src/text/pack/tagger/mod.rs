//! The part-of-speech tagger: a linear-chain conditional random field (Lafferty and others 2001).
//!
//! A token's features are those of its own word (spelling, endings, and what the word list says of
//! it and of its paradigm), a few of its neighbours', and its letter case. All but the last depend
//! on the word alone, so they are summed once for each distinct word of a corpus into
//! [`WordScores`]. Tagging a token then takes a few vector operations.

mod features;
mod tag;
mod training;
mod trellis;

use serde::{Deserialize, Serialize};

pub use tag::{Shape, TAGS, Tag};
pub use trellis::Trellis;

use self::features::{WordFeatures, listed_cases, neighbours, word_features};
use self::trellis::{Scores, normalised, product};
use super::Listing;
use super::linear::{Linear, add};
use crate::text::TokenKind;

/// What one word of a corpus contributes to the tags of itself and of the tokens near it, as
/// factors of their probabilities.
#[derive(Clone)]
pub struct WordScores {
    own: Scores,
    around: [Scores; 3],
    listed_cases: u8,
}

impl WordScores {
    /// The chance of a tag by the word alone.
    pub fn chance(&self, tag: Tag) -> f32 {
        self.own[tag.index()] / self.own.iter().sum::<f32>()
    }
}

/// The trained tagger.
#[derive(Serialize, Deserialize)]
pub struct Tagger {
    weights: Linear<TAGS>,
    /// The factor for each tag that follows each tag. The last row is for the start of a sentence.
    transitions: [Scores; TAGS + 1],
    /// The factors of each shape, for each value of [`listed_cases`].
    shapes: [[Scores; 4]; 4],
}

/// Scores as factors whose largest is 1. None is so small that products of them would vanish.
fn factors(scores: Scores) -> Scores {
    let highest = scores.iter().copied().fold(f32::MIN, f32::max);
    scores.map(|score| (score - highest).max(-14.0).exp())
}

impl Tagger {
    /// Gives a function that sums the features of one word after another.
    pub fn scorer(&self) -> impl FnMut(&Listing<'_>, TokenKind) -> WordScores {
        let mut features = WordFeatures::default();
        move |listing, kind| {
            word_features(listing, kind, &mut features);
            let mut own = self.weights.scores(&features.own);
            add(&mut own, &self.weights.scores(&features.identity), 1.0);
            WordScores {
                own: factors(own),
                around: features
                    .around
                    .each_ref()
                    .map(|features| factors(self.weights.scores(features))),
                listed_cases: listed_cases(listing) as u8,
            }
        }
    }

    pub fn trellis(&self) -> Trellis {
        Trellis::new(self.transitions)
    }

    /// Tags a sentence. `take` gets each position, from the last, with the probability of each tag.
    #[inline(always)]
    pub fn tag(
        &self,
        sentence: &[(&WordScores, Shape)],
        trellis: &mut Trellis,
        mut take: impl FnMut(usize, Scores),
    ) {
        trellis.emissions.clear();
        for (at, &(word, shape)) in sentence.iter().enumerate() {
            let mut emission = product(
                &word.own,
                &self.shapes[shape as usize][usize::from(word.listed_cases) % 4],
            );
            for (place, near) in neighbours(at).into_iter().enumerate() {
                if let Some((word, _)) = sentence.get(near) {
                    emission = product(&emission, &word.around[place]);
                }
            }
            trellis.emissions.push(normalised(emission));
        }
        trellis.run(|_, at, chances, _| take(at, chances));
    }
}
