//! Measures a group of variants: the [features](Features) whose weighted sum is its termhood.

use super::abbreviations::is_abbreviation;
use super::candidates::Candidate;
use super::keyness::Keyness;
use super::variants::Group;
use super::weights::{Features, WEIGHTS, WEIGHTS_WITHOUT_FREQUENCIES};
use crate::corpus::{Side, WordId};
use crate::text::{Casing, PartOfSpeech, is_hangul, is_unspaced};

/// So many whole uses prove a phrase a unit, and more add nothing.
const ENOUGH_WHOLE_USES: f32 = 5.0;
/// Added to the whole uses, so that having none is a penalty and no veto.
const UNSEEN_WHOLE_USES: f32 = 0.3;

pub struct Termhood<'a> {
    side: &'a Side,
    keyness: Keyness,
    /// For each dictionary form, the number of candidates of two words that it is in.
    productivity: Vec<u32>,
}

/// The dictionary forms of a candidate's content words.
pub fn content_words(side: &Side, candidate: &Candidate) -> Vec<WordId> {
    let (vocabulary, words) = (side.vocabulary(), side.words_at(candidate.occurrences[0]));
    let content = words.iter().filter(|&&word| words.len() == 1 || vocabulary[word].is_content());
    content.map(|&word| vocabulary.lemma(word)).collect()
}

impl<'a> Termhood<'a> {
    pub fn new(
        side: &'a Side,
        reference: Option<&Side>,
        segment_weights: &[f32],
        groups: &[Group],
    ) -> Self {
        let mut productivity = vec![0; side.vocabulary().words().len()];
        for candidate in groups.iter().map(|group| &group.spellings[0]) {
            if let [first, second] = content_words(side, candidate)[..] {
                productivity[first.index()] += 1;
                productivity[second.index()] += 1;
            }
        }
        Self { side, keyness: Keyness::new(side, reference, segment_weights), productivity }
    }

    pub fn weights(&self) -> &'static Features {
        if self.keyness.is_measured { &WEIGHTS } else { &WEIGHTS_WITHOUT_FREQUENCIES }
    }

    /// The features of a group whose headword is spelt `text`.
    pub fn features(&self, group: &Group, text: &str) -> Features {
        let main = &group.spellings[0];
        let words = content_words(self.side, main);
        let mean = |of_word: &dyn Fn(WordId) -> f32| {
            words.iter().map(|&word| of_word(word)).sum::<f32>() / words.len().max(1) as f32
        };
        let sum = |of_variant: fn(&Candidate) -> f32| group.all().map(of_variant).sum::<f32>();
        let (uses, prose_uses) =
            (sum(|found| found.occurrences.len() as f32), sum(|found| found.prose_uses));
        let word_uses = mean(&|word| (self.side.vocabulary().lemma_count(word) as f32).ln()).exp();
        let letters = text.chars().filter(|c| c.is_alphabetic()).count();
        let is_short = letters <= 2 && !text.starts_with(|c| is_unspaced(c) || is_hangul(c));
        Features {
            keyness: mean(&|word| self.keyness.of(word)),
            rarity: mean(&|word| self.keyness.rarity(word)),
            unithood: (sum(|found| found.whole_uses).min(ENOUGH_WHOLE_USES) + UNSEEN_WHOLE_USES)
                .ln(),
            frequency: prose_uses.ln(),
            // A single use shows no attraction, however rare the words are.
            cohesion: if words.len() > 1 {
                ((uses - 1.0) / word_uses).min(1.0).sqrt()
            } else {
                0.0
            },
            productivity: mean(&|word| (self.productivity[word.index()] as f32).ln_1p()),
            burstiness: main.burstiness,
            noun_likeness: main.noun_likeness.max(0.01).ln(),
            not_noun: match main.part_of_speech {
                None | Some(PartOfSpeech::Noun | PartOfSpeech::ProperNoun) => 0.0,
                Some(PartOfSpeech::Verb | PartOfSpeech::Adjective) => 1.0,
                Some(_) => 3.0,
            },
            length: (2 * main.words).saturating_sub(3) as f32,
            links: f32::from(main.shape.joiners + 2 * main.shape.loose_links),
            name: self.name_share(main, text),
            prose: (prose_uses / uses).ln(),
            abbreviated: f32::from(!group.abbreviations.is_empty()),
            code: f32::from(is_short || text.contains(char::is_numeric)),
        }
    }

    /// The share of a candidate's content words that are names. Capitals tell where the language
    /// keeps them for names, and the tags tell elsewhere. An abbreviation may be either.
    fn name_share(&self, candidate: &Candidate, text: &str) -> f32 {
        let (side, at) = (self.side, candidate.occurrences[0]);
        let tokens = side.tokeniser().tokens(text);
        let (mut names, mut all) = (0.0, 0.0f32);
        for ((position, &word), token) in at.positions().zip(side.words_at(at)).zip(tokens) {
            let (word, written) = (&side.vocabulary()[word], &text[token.range]);
            if !word.is_content() {
                continue;
            }
            let tag = if at.length == 1 {
                candidate.part_of_speech
            } else {
                side.part_of_speech(at.segment, position)
            };
            let is_tagged_name = tag == Some(PartOfSpeech::ProperNoun);
            let has_case = written.starts_with(|c: char| c.is_lowercase() || c.is_uppercase());
            all += 1.0;
            names += match written.starts_with(char::is_uppercase) {
                _ if is_abbreviation(written) => 0.4,
                _ if !has_case || side.language().capitalises_nouns() => f32::from(is_tagged_name),
                // A word that only ever starts a sentence may owe its capital to that.
                true if at.length == 1 && word.casing == Casing::Unknown && !is_tagged_name => 0.5,
                is_capitalised => f32::from(is_capitalised),
            };
        }
        names / all.max(1.0)
    }
}
