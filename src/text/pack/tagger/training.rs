//! Trains the tagger on a treebank, by stochastic gradient ascent on the likelihood of its tags.
//!
//! The treebank is small, so training imitates what a corpus will bring: rare words are sometimes
//! hidden, and some sentences are shown without letter case.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::features::{WordFeatures, listed_cases, neighbours, shape_features, word_features};
use super::trellis::{Trellis, normalised, product, through};
use super::{Shape, TAGS, Tag, Tagger, factors};
use crate::text::TokenKind;
use crate::text::pack::linear::{Feature, Row, Trainer, add, softmax, training_random};
use crate::text::pack::treebank::{Token, Treebank};
use crate::text::pack::word_list::WordList;

/// A treebank with fewer tokens trains no tagger.
const FEWEST_TOKENS: usize = 20;
const EPOCHS: usize = 10;
const RATE: f32 = 0.25;
const DECAY: f32 = 0.004;
/// The share of the sentences that training sees without letter case, as some corpora are.
const CASELESS_SHARE: f64 = 0.2;
/// The chance that a word seen once is hidden behind its other features, as new words will be.
/// Commoner words are hidden less often.
const WORD_DROPOUT: f64 = 0.5;

impl Tagger {
    pub(in crate::text::pack) fn train(treebank: &Treebank<'_>, words: &WordList) -> Option<Self> {
        if treebank.tokens().count() < FEWEST_TOKENS {
            return None;
        }
        let (mut trainer, mut random) = (Trainer::<TAGS>::new(RATE, DECAY), training_random());
        let counts = treebank.counts();
        let mut sentences: Vec<Vec<Example>> = (treebank.sentences.iter())
            .map(|tokens| examples(tokens, treebank, words, &mut trainer, |key| counts[key]))
            .collect();
        let from: Vec<_> =
            (0..=TAGS).map(|tag| trainer.rows(&[Feature::of(("from", tag))])).collect();
        let transitions = |trainer: &Trainer<TAGS>| {
            std::array::from_fn(|tag| trainer.scores(&from[tag]).map(f32::exp))
        };
        for _ in 0..EPOCHS {
            sentences.shuffle(&mut random);
            for sentence in &sentences {
                let is_caseless = random.random_bool(CASELESS_SHARE);
                let active = |example: &Example| {
                    let is_hidden = random.random_bool(WORD_DROPOUT / f64::from(example.count));
                    let identity = if is_hidden { &[][..] } else { &example.identity };
                    [&example.rows, identity, &example.shapes[usize::from(is_caseless)]].concat()
                };
                let rows: Vec<Vec<Row>> = sentence.iter().map(active).collect();
                let mut trellis = Trellis::new(transitions(&trainer));
                trellis.emissions.extend(rows.iter().map(|rows| {
                    let mut scores = trainer.scores(rows);
                    softmax(&mut scores);
                    normalised(scores)
                }));
                let mut transition_slopes = [[0.0; TAGS]; TAGS + 1];
                trellis.run(|trellis, at, chances, onward| {
                    let (tag, mut slopes) =
                        (sentence[at].tag.index(), chances.map(|chance| -chance));
                    slopes[tag] += 1.0;
                    trainer.update(&rows[at], &slopes);
                    let Some(before) = at.checked_sub(1) else {
                        return add(&mut transition_slopes[TAGS], &slopes, 1.0);
                    };
                    let forward = &trellis.forward[before];
                    let total: f32 =
                        product(&through(forward, &trellis.transitions), onward).iter().sum();
                    for earlier in 0..TAGS {
                        let pairs = product(&trellis.transitions[earlier], onward);
                        add(&mut transition_slopes[earlier], &pairs, -forward[earlier] / total);
                    }
                    transition_slopes[sentence[before].tag.index()][tag] += 1.0;
                });
                from.iter()
                    .zip(&transition_slopes)
                    .for_each(|(row, slopes)| trainer.update(row, slopes));
            }
        }
        let transitions = transitions(&trainer);
        let weights = trainer.finish();
        let shapes = Shape::ALL.map(|shape| {
            std::array::from_fn(|cases| factors(weights.scores(&shape_features(shape, cases))))
        });
        Some(Self { weights, transitions, shapes })
    }
}

/// A token of the treebank, ready to be learnt from.
struct Example {
    tag: Tag,
    /// How often its word occurs in the treebank.
    count: u32,
    identity: Vec<Row>,
    rows: Vec<Row>,
    /// The rows of its shape as it is written, and as it would be without letter case.
    shapes: [Vec<Row>; 2],
}

fn examples(
    tokens: &[Token<'_>],
    treebank: &Treebank<'_>,
    words: &WordList,
    trainer: &mut Trainer<TAGS>,
    count: impl Fn(&str) -> u32,
) -> Vec<Example> {
    let describe = |token: &Token<'_>| {
        let listing = treebank.listing(&token.key, words);
        let mut features = WordFeatures::default();
        word_features(&listing, token.kind, &mut features);
        (features, listed_cases(&listing))
    };
    let described: Vec<_> = tokens.iter().map(describe).collect();
    let has_capital = |token: &Token<'_>| token.written.starts_with(char::is_uppercase);
    let has_case = tokens.iter().any(has_capital);
    let example = |(at, token): (usize, &Token<'_>)| {
        let (features, cases) = &described[at];
        let mut all = features.own.clone();
        for (place, near) in neighbours(at).into_iter().enumerate() {
            all.extend(
                described.get(near).iter().flat_map(|(features, _)| &features.around[place]),
            );
        }
        let before = tokens.get(at.wrapping_sub(1));
        let follows_word =
            before.is_some_and(|before| before.kind == TokenKind::Word || before.key == ",");
        let shape = Shape::new(has_capital(token), follows_word, has_case);
        Example {
            tag: token.tag,
            count: count(&token.key),
            identity: trainer.rows(&features.identity),
            rows: trainer.rows(&all),
            shapes: [shape, Shape::Caseless]
                .map(|shape| trainer.rows(&shape_features(shape, *cases))),
        }
    };
    tokens.iter().enumerate().map(example).collect()
}
