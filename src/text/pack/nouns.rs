//! The gender of a noun and the number of one of its uses, by logistic regression.
//!
//! Gender belongs to the lemma. Its evidence is the lemma's endings, its paradigm and the last part
//! of a compound, and then the articles and adjectives beside its uses, summed over the corpus.

use foldhash::HashMap;
use rand::RngExt;
use rand::seq::SliceRandom;
use serde::{Deserialize, Serialize};

use super::edit::{Edit, last_letters};
use super::linear::{Feature, Linear, Trainer, add, softmax, training_random};
use super::treebank::{Token, Treebank};
use super::word_list::WordList;
use crate::text::{Gender, PartOfSpeech};

const EPOCHS: usize = 12;
const RATE: f32 = 0.2;
const DECAY: f32 = 0.003;
/// A language has gender, or number, if the treebank gives it for this share of its nouns.
const MARKED_SHARE: f32 = 0.4;
/// How often training hides the lemma, so that the context learns to decide alone, and how often
/// it hides the context.
const LEMMA_DROPOUT: f64 = 0.3;
const CONTEXT_DROPOUT: f64 = 0.3;
/// The evidence of `n` uses counts as that of `n` to this power, as uses repeat each other.
const INDEPENDENCE: f32 = 0.6;

/// Added to the chance that one use gives a gender, so that no single use rules it out.
const CONTEXT_DOUBT: f32 = 0.03;

const GENDERS: usize = 4;

/// One use of a noun. All words are folded, and one beyond the edge of the segment is empty.
#[derive(Clone, Copy, Debug)]
pub struct NounUse<'a> {
    pub form: &'a str,
    /// The word before it, and the one before that.
    pub before: [&'a str; 2],
    pub after: &'a str,
}

/// The chances of a use's number. What they lack of 1 is that of a plural in another case.
#[derive(Clone, Copy, Debug)]
pub struct NumberChances {
    pub singular: f32,
    /// Plural, and in the case in which a dictionary would cite it.
    pub nominative_plural: f32,
}

#[derive(Default, Serialize, Deserialize)]
pub struct NounModels {
    gender: Linear<GENDERS>,
    /// The share of each gender among the treebank's nouns.
    gender_shares: [f32; GENDERS],
    number: Linear<3>,
}

fn lemma_features(lemma: &str, words: &WordList) -> Vec<Feature> {
    let mut features = vec![Feature::of("lemma"), Feature::of(("head", lemma))];
    let letters = lemma.chars().count();
    features.extend(
        (1..letters.min(6)).map(|count| Feature::of(("ending", last_letters(lemma, count)))),
    );
    features
        .extend(lemma.char_indices().nth(2).map(|(at, _)| Feature::of(("start", &lemma[..at]))));
    let heads: Vec<_> = words.heads(lemma).take(2).collect();
    features.extend(heads.iter().map(|(head, _)| Feature::of(("head", head))));
    let paradigm =
        words.paradigm_in_any_case(lemma, true).or(heads.first().map(|&(_, paradigm)| paradigm));
    features.extend(paradigm.iter().flat_map(|paradigm| paradigm.features()));
    features
}

fn use_features(lemma: &str, noun: &NounUse<'_>) -> Vec<Feature> {
    let NounUse { form, before: [first, second], after } = *noun;
    let edit = Edit::between(form, lemma);
    let context = [
        Feature::of(("before", first)),
        Feature::of(("second before", second)),
        Feature::of(("two before", second, first)),
        Feature::of(("ending before", last_letters(first, 1))),
        Feature::of(("ending before", last_letters(first, 2))),
        Feature::of(("ending before", last_letters(first, 3))),
        Feature::of(("article and ending", second, last_letters(first, 2))),
        Feature::of(("after", after)),
        Feature::of(("ending after", last_letters(after, 1))),
        Feature::of(("ending after", last_letters(after, 2))),
    ];
    let by_edit = context.map(|feature| feature.and(edit));
    let own = [Feature::of(("edit", edit)), Feature::of(("edit", edit, last_letters(lemma, 1)))];
    context.into_iter().chain(by_edit).chain(own).collect()
}

impl NounModels {
    pub fn has_genders(&self) -> bool {
        !self.gender.is_empty()
    }

    pub fn gender(&self, lemma: &str, uses: &[NounUse<'_>], words: &WordList) -> Option<Gender> {
        if self.gender.is_empty() {
            return None;
        }
        let mut scores = self.gender.scores(&lemma_features(lemma, words));
        let each = (uses.len() as f32).powf(INDEPENDENCE - 1.0);
        // A use counts by how far it moves the odds, or every use that says nothing would be one
        // more vote for the commonest gender.
        for noun in uses {
            let mut chances = self.gender.scores(&use_features(lemma, noun));
            softmax(&mut chances);
            let evidence = std::array::from_fn(|gender| {
                ((chances[gender] + CONTEXT_DOUBT) / (self.gender_shares[gender] + CONTEXT_DOUBT))
                    .ln()
            });
            add(&mut scores, &evidence, each);
        }
        let best = Gender::ALL.iter().zip(scores).max_by(|(_, a), (_, b)| a.total_cmp(b));
        best.map(|(&gender, _)| gender)
    }

    pub fn number(&self, lemma: &str, noun: &NounUse<'_>) -> Option<NumberChances> {
        let mut chances = self.number.scores(&use_features(lemma, noun));
        softmax(&mut chances);
        let [singular, nominative_plural, _] = chances;
        (!self.number.is_empty()).then_some(NumberChances { singular, nominative_plural })
    }

    pub fn train(treebank: &Treebank<'_>, words: &WordList) -> Self {
        let nouns: Vec<_> = treebank.sentences.iter().flat_map(|tokens| nouns_of(tokens)).collect();
        let genders: Vec<Gender> = nouns.iter().filter_map(|(token, _)| token.gender()).collect();
        let mut gender_shares = [0.0; GENDERS];
        genders.iter().for_each(|&it| gender_shares[it as usize] += 1.0 / genders.len() as f32);
        Self { gender: train_gender(&nouns, words), gender_shares, number: train_number(&nouns) }
    }
}

fn nouns_of<'a>(tokens: &'a [Token<'a>]) -> impl Iterator<Item = (&'a Token<'a>, NounUse<'a>)> {
    let key = |at: usize| tokens.get(at).map_or("", |token| &token.key);
    let nouns = tokens
        .iter()
        .enumerate()
        .filter(|(_, token)| token.is(PartOfSpeech::Noun) && token.lemma.is_some());
    nouns.map(move |(at, token)| {
        (
            token,
            NounUse {
                form: &token.key,
                before: [1, 2].map(|back| key(at.wrapping_sub(back))),
                after: key(at + 1),
            },
        )
    })
}

fn train_gender(nouns: &[(&Token<'_>, NounUse<'_>)], words: &WordList) -> Linear<GENDERS> {
    let (mut trainer, mut random) = (Trainer::new(RATE, DECAY), training_random());
    let mut counts: HashMap<&str, f32> = HashMap::default();
    nouns.iter().for_each(|(token, _)| *counts.entry(&token.lemma_key).or_default() += 1.0);
    let example = |(token, noun): &(&Token<'_>, NounUse<'_>)| {
        let (lemma, gender) = (&*token.lemma_key, token.gender()?);
        let rows = [lemma_features(lemma, words), use_features(lemma, noun)]
            .map(|features| trainer.rows(&features));
        // A common noun tells no more about new nouns than a rare one does.
        Some((rows, gender as usize, counts[lemma].powf(-0.5)))
    };
    let mut examples: Vec<_> = nouns.iter().filter_map(example).collect();
    if (examples.len() as f32) < MARKED_SHARE * nouns.len() as f32 {
        return Linear::default();
    }
    for _ in 0..EPOCHS {
        examples.shuffle(&mut random);
        for ([of_lemma, of_use], gender, importance) in &examples {
            match random.random::<f64>() {
                ..LEMMA_DROPOUT => trainer.learn_class(of_use, *gender, 1.0),
                draw if draw < LEMMA_DROPOUT + CONTEXT_DROPOUT => {
                    trainer.learn_class(of_lemma, *gender, *importance)
                }
                _ => trainer.learn_class(&[&of_lemma[..], of_use].concat(), *gender, *importance),
            }
        }
    }
    trainer.finish()
}

fn train_number(nouns: &[(&Token<'_>, NounUse<'_>)]) -> Linear<3> {
    let (mut trainer, mut random) = (Trainer::new(RATE, DECAY), training_random());
    let example = |(token, noun): &(&Token<'_>, NounUse<'_>)| {
        let class = match token.feature("Number")? {
            "Plur" => 2 - usize::from(token.is_nominative()),
            _ => 0,
        };
        Some((trainer.rows(&use_features(&token.lemma_key, noun)), class))
    };
    let mut examples: Vec<_> = nouns.iter().filter_map(example).collect();
    if (examples.len() as f32) < MARKED_SHARE * nouns.len() as f32 {
        return Linear::default();
    }
    for _ in 0..EPOCHS / 3 {
        examples.shuffle(&mut random);
        examples.iter().for_each(|(rows, class)| trainer.learn_class(rows, *class, 1.0));
    }
    trainer.finish()
}
