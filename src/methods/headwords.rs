//! Makes the entry of a headword from the entries of its variants.
//!
//! A method ranks translations for each way in which the text writes a term. Here their forms and
//! counts are added up, and their candidates are merged by a mean of the scores, in which each
//! variant weighs by its uses.

use super::{Candidate, Entry, Score};
use crate::corpus::{Headword, Phrase};

/// An abbreviation weighs at most this share of its long form, however common it is, so that the
/// first translation of a long form is a long form too.
const ABBREVIATION_SHARE: f32 = 0.25;
/// The termhood of a phrase falls by this much if the other language translates it word by word.
/// One that it has a single word for is likelier to be a term.
const WORD_BY_WORD: f32 = 0.5;

/// The phrases whose entries [`entry`] needs for a headword, in its order.
pub(super) fn phrases(headword: &Headword) -> impl Iterator<Item = Phrase> {
    let variants = headword.variants.iter().map(|variant| &variant.phrase);
    [&headword.phrase].into_iter().chain(variants).cloned()
}

/// Takes the entries of a headword's [`phrases`] from `ranked`, and makes one of them.
pub(super) fn entry(
    headword: Headword,
    ranked: &mut impl Iterator<Item = Entry>,
    top: usize,
) -> Entry {
    let mut next = || ranked.next().expect("every phrase has an entry");
    let mut entry = next();
    let (main_uses, mut weight) = (entry.count as f32, entry.count as f32);
    for variant in &headword.variants {
        let other = next();
        let most = if variant.is_abbreviation { ABBREVIATION_SHARE * main_uses } else { f32::MAX };
        let added = most.min(other.count as f32);
        weight += added;
        merge(&mut entry.candidates, other.candidates, added / weight);
        entry.other_forms.add(variant, &other.forms);
        entry.forms.extend(other.forms);
        entry.count += other.count;
    }
    entry.candidates.truncate(top);
    let is_word_by_word =
        |best: &Candidate| best.target.split(' ').count() >= headword.text.split(' ').count();
    let is_free = entry.is_term && entry.candidates.first().is_some_and(is_word_by_word);
    Entry {
        typicality: headword.termhood - WORD_BY_WORD * f32::from(is_free),
        dictionary_form: headword.text.clone(),
        headword: headword.text,
        reduced_frequency: headword.reduced_frequency,
        is_name: headword.is_name,
        is_function_word: headword.is_function_word,
        usual_part_of_speech: headword.part_of_speech,
        ..entry
    }
}

/// Adds `others` to `candidates`, so that they make up `share` of each score.
fn merge(candidates: &mut Vec<Candidate>, others: Vec<Candidate>, share: f32) {
    for candidate in candidates.iter_mut() {
        candidate.score = Score::new(candidate.score.value() * (1.0 - share));
    }
    for other in others {
        let score = other.score.value() * share;
        match candidates.iter_mut().find(|known| known.target == other.target) {
            Some(known) => {
                known.score = Score::new(known.score.value() + score);
                known.count += other.count;
            }
            None => candidates.push(Candidate { score: Score::new(score), ..other }),
        }
    }
    candidates.sort_by(|a, b| b.score.value().total_cmp(&a.score.value()));
    // Confidence never rises down a list.
    for at in 1..candidates.len() {
        if candidates[at].confidence > candidates[at - 1].confidence {
            candidates[at].confidence = candidates[at - 1].confidence;
        }
    }
}
