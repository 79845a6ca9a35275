//! Chooses a form's lemma, given its part of speech.
//!
//! The word list has one answer for a form, and none for a subject's own words. So several lemmas
//! are proposed: the list's, the form itself, that of a compound's last part, and those that the
//! edits of listed forms with the same ending give. A log-linear model ranks them. It starts from
//! weights that trust the list, and learns from the treebank when not to: that the noun *building*
//! keeps its ending, for one.

use std::collections::BTreeMap;

use rand::RngExt;
use rand::seq::SliceRandom;
use serde::{Deserialize, Serialize};

use super::Listing;
use super::edit::{Edit, last_letters};
use super::frequencies::Frequencies;
use super::linear::{Feature, Linear, Trainer, softmax, training_random};
use super::treebank::Treebank;
use super::word_list::WordList;
use crate::text::{PartOfSpeech, fold};

const EPOCHS: usize = 6;
const RATE: f32 = 0.15;
const DECAY: f32 = 0.01;
/// The share of the listed words that training meets a second time as if they were unknown.
const HIDDEN_SHARE: f64 = 0.5;
/// Guesses come from this many of a form's longest endings.
const ENDINGS: usize = 3;

/// The scores that a proposal has before training, for each of its origins.
const LISTED_PRIOR: f32 = 2.5;
const COMPOUND_PRIOR: f32 = 1.0;
const GUESS_PRIOR: f32 = 0.25;
const ATTESTED_PRIOR: f32 = 1.0;

/// A form whose lemma is wanted.
pub struct LemmaQuery<'a> {
    pub listing: &'a Listing<'a>,
    pub part_of_speech: Option<PartOfSpeech>,
    /// Whether the text that the form is from has another folded word.
    pub is_attested: &'a (dyn Fn(&str) -> bool + Sync),
}

/// A possible lemma.
struct Proposal {
    lemma: String,
    prior: f32,
    features: Vec<Feature>,
}

/// What a proposal may be checked against.
struct Knowledge<'a> {
    words: &'a WordList,
    frequencies: &'a Frequencies,
    /// A lemma that the list is taken to lack, during training.
    hidden_lemma: &'a str,
}

#[derive(Serialize, Deserialize)]
pub struct Lemmatiser(Linear<1>);

impl Lemmatiser {
    pub fn lemma(
        &self,
        query: &LemmaQuery<'_>,
        words: &WordList,
        frequencies: &Frequencies,
    ) -> String {
        let mut proposals = propose(query, words);
        if proposals.len() > 1 {
            let knowledge = Knowledge { words, frequencies, hidden_lemma: "" };
            proposals.iter_mut().for_each(|proposal| describe(proposal, query, &knowledge));
        }
        let scored = proposals.into_iter().map(|Proposal { lemma, prior, features }| {
            (prior + self.0.scores(&features)[0], lemma)
        });
        let best = scored.rev().max_by(|(a, _), (b, _)| a.total_cmp(b));
        best.map(|(_, lemma)| lemma).unwrap_or_default()
    }

    /// Learns from each distinct pair of a form and a part of speech, with its commonest lemma.
    pub fn train(treebank: &Treebank<'_>, words: &WordList, frequencies: &Frequencies) -> Self {
        let mut lemmas: BTreeMap<_, BTreeMap<&str, u32>> = BTreeMap::new();
        for token in treebank.tokens().filter(|token| token.lemma.is_some()) {
            let votes = lemmas.entry((&*token.key, token.tag.part_of_speech())).or_default();
            *votes.entry(&token.lemma_key).or_default() += 1;
        }
        let counts = treebank.counts();
        let is_attested = |key: &str| counts.contains_key(key);
        let (mut trainer, mut random) = (Trainer::<1>::new(RATE, DECAY), training_random());
        let mut examples = Vec::new();
        for ((key, part_of_speech), votes) in lemmas {
            let Some((lemma, _)) = votes.into_iter().max_by_key(|&(_, count)| count) else {
                continue;
            };
            let is_unlisted = treebank.unlisted.contains(key);
            let is_hidden_too =
                !is_unlisted && part_of_speech.is_lexical() && random.random_bool(HIDDEN_SHARE);
            for is_hidden in [is_unlisted].into_iter().chain(is_hidden_too.then_some(true)) {
                let listing =
                    if is_hidden { words.listing_as_unknown(key) } else { words.listing(key) };
                let hidden_lemma = if is_hidden && random.random_bool(0.8) { lemma } else { "" };
                let query = LemmaQuery {
                    listing: &listing,
                    part_of_speech: Some(part_of_speech),
                    is_attested: &is_attested,
                };
                let mut proposals = propose(&query, words);
                let is_right =
                    |proposal: &Proposal| fold(&proposal.lemma, treebank.language) == lemma;
                let Some(right) = proposals.iter().position(is_right) else { continue };
                let knowledge = Knowledge { words, frequencies, hidden_lemma };
                proposals.iter_mut().for_each(|proposal| describe(proposal, &query, &knowledge));
                let rows = proposals
                    .iter()
                    .map(|proposal| (proposal.prior, trainer.rows(&proposal.features)));
                examples.push((rows.collect::<Vec<_>>(), right));
            }
        }
        for _ in 0..EPOCHS {
            examples.shuffle(&mut random);
            for (proposals, right) in &examples {
                let mut chances: Vec<f32> =
                    proposals.iter().map(|(prior, rows)| prior + trainer.scores(rows)[0]).collect();
                softmax(&mut chances);
                chances[*right] -= 1.0;
                proposals
                    .iter()
                    .zip(chances)
                    .for_each(|((_, rows), excess)| trainer.update(rows, &[-excess]));
            }
        }
        Self(trainer.finish())
    }
}

/// The possible lemmas, each with the features of where it came from.
fn propose(query: &LemmaQuery<'_>, words: &WordList) -> Vec<Proposal> {
    let (listing, key) = (query.listing, query.listing.key);
    let mut proposals: Vec<Proposal> = Vec::new();
    let mut add = |lemma: &str, prior: f32, origin: Feature| {
        let at = proposals.iter().position(|known| known.lemma == lemma).unwrap_or_else(|| {
            proposals.push(Proposal {
                lemma: lemma.to_owned(),
                prior: 0.0,
                features: Vec::with_capacity(48),
            });
            proposals.len() - 1
        });
        proposals[at].prior = proposals[at].prior.max(prior);
        proposals[at].features.push(origin);
    };
    let is_listed = listing.unknown_start == 0;
    for (case, listed) in listing.answers.iter().enumerate() {
        let Some(listed) = listed else { continue };
        if is_listed {
            add(&listed.lemma, LISTED_PRIOR, Feature::of(("listed", case, listing.is_listed())));
        } else {
            let letters = key[listing.unknown_start..].chars().count().min(8);
            add(&listed.lemma, COMPOUND_PRIOR, Feature::of(("compound", case, letters)));
        }
        // The list may lead to a form that it lists in turn, as from a participle to its verb.
        if is_listed && listed.lemma != key {
            words
                .listing(&listed.lemma)
                .lemmas()
                .for_each(|further| add(&further, 0.0, Feature::of("chained")));
        }
    }
    add(key, 0.0, Feature::of(("unchanged", is_listed)));
    // A listed form is guessed at only where the list may have taken it for another word.
    let is_open = query
        .part_of_speech
        .is_some_and(|class| matches!(class, PartOfSpeech::Verb | PartOfSpeech::Adjective));
    if !is_listed || is_open {
        for (rank, (length, guesses)) in
            words.guesses(key).take(if is_listed { 2 } else { ENDINGS }).enumerate()
        {
            for guess in guesses.into_iter().flatten() {
                // The list knows the word of any form that it knows, so *permis* is not from *permir*.
                if let Some(lemma) = words.edit(guess.edit).lemma_of(key)
                    && lemma.chars().count() > 2
                    && (!is_listed || words.paradigm(&lemma).is_some())
                {
                    let prior = if is_listed { 0.0 } else { GUESS_PRIOR * f32::from(guess.share) };
                    add(
                        &lemma,
                        prior,
                        Feature::of(("guess", is_listed, rank, length.min(4), guess.share)),
                    );
                }
            }
        }
    }
    proposals
}

/// Adds the features of a proposed lemma's shape, and of the evidence that it is a word.
fn describe(proposal: &mut Proposal, query: &LemmaQuery<'_>, knowledge: &Knowledge<'_>) {
    let Proposal { lemma, prior, features } = proposal;
    let (key, class) = (query.listing.key, query.part_of_speech.map(|class| class as u8));
    let is_listed = query.listing.unknown_start == 0;
    let is_unchanged = lemma == key;
    let is_name = query.part_of_speech == Some(PartOfSpeech::ProperNoun);
    let paradigm = knowledge
        .words
        .paradigm_in_any_case(lemma, query.part_of_speech.is_some_and(PartOfSpeech::is_nominal));
    let paradigm = paradigm.filter(|_| lemma != knowledge.hidden_lemma);
    features.push(Feature::of(("is lemma", paradigm.is_some(), is_listed, is_unchanged)));
    if !is_unchanged {
        let zipf = knowledge.frequencies.zipf(lemma);
        let is_attested = (query.is_attested)(lemma);
        let lead = zipf.map(|zipf| {
            (2.0 * (zipf - knowledge.frequencies.zipf(key).unwrap_or(1.0))).clamp(-4.0, 2.0).floor()
                as i8 as u8
        });
        features.extend([
            Feature::of(("frequency", lead, is_listed)),
            Feature::of(("attested", is_attested, is_listed)),
        ]);
        *prior +=
            ATTESTED_PRIOR * f32::from(!is_listed && !is_name && (is_attested || zipf.is_some()));
    }
    let edit = Edit::between(key, lemma);
    features.push(Feature::of(("edit", edit)));
    // All features so far count on their own, and once more together with the part of speech.
    for at in 0..features.len() {
        features.push(features[at].and(class));
    }
    features.push(Feature::of((
        "edit after",
        edit,
        last_letters(key, edit.ending.chars().count() + 1),
        class,
    )));
    features.extend(
        (1..5).map(|count| Feature::of(("lemma ending", last_letters(lemma, count), class))),
    );
    features.extend(
        paradigm.iter().flat_map(|paradigm| paradigm.features()).map(|feature| feature.and(class)),
    );
}
