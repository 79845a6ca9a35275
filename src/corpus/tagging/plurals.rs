//! Finds the plurals that are words of their own: *goods* is not *good*, nor *Daten* *Datum*.
//!
//! In parallel text the translation is the witness. A plural stands alone if its usual translation
//! hardly ever stands opposite the singular, nor the singular's opposite it. In any text it does if
//! the singular is next to absent, and far rarer in general language or a word of another class.

use std::sync::OnceLock;

use foldhash::HashMap;
use rayon::prelude::*;

use crate::corpus::{SegmentId, Side, Vocabulary, WordId};
use crate::text::PartOfSpeech;

/// A plural is looked at from this many uses up, and its singular is a witness from half as many.
const FEWEST_USES: u32 = 10;
/// Each is judged on up to this many of its segments.
const SAMPLE: usize = 24;
/// A usual translation stands opposite this share of a form's segments, and one that is foreign to
/// it opposite no more than that share.
const USUAL: f32 = 0.6;
const FOREIGN: f32 = 0.12;
/// A singular is next to absent if it has no more than this share of the plural's uses.
const ABSENT: f32 = 0.03;
/// A plural is far commoner in general language if it leads by this much on the Zipf scale.
const ZIPF_LEAD: f32 = 0.65;

/// A plural form that is to be its own lemma.
pub struct PluralNoun(WordId);

pub fn find(side: &Side, opposite: Option<&Side>) -> Vec<PluralNoun> {
    let (vocabulary, Some(pack)) = (side.vocabulary(), side.pack()) else { return Vec::new() };
    let is_noun = |word: WordId| vocabulary[word].part_of_speech == Some(PartOfSpeech::Noun);
    let common = vocabulary.words().partition_point(|word| word.count >= FEWEST_USES / 2);
    let mut samples: Vec<Vec<(SegmentId, usize)>> = vec![Vec::new(); common];
    let mut waits = vec![0u32; common];
    let strides: Vec<u32> = (0..common)
        .map(|at| {
            if is_noun(WordId::new(at)) {
                vocabulary.words()[at].count.div_ceil(SAMPLE as u32)
            } else {
                u32::MAX
            }
        })
        .collect();
    for segment in side.segment_ids() {
        for (position, word) in
            side.tokens(segment).iter().enumerate().filter(|(_, word)| word.index() < common)
        {
            // A noun that modifies another, as in *brick wall*, shows neither its number nor its translation.
            if side.tokens(segment).get(position + 1).is_some_and(|&next| is_noun(next)) {
                continue;
            }
            if waits[word.index()] == 0 {
                samples[word.index()].push((segment, position));
                waits[word.index()] = strides[word.index()];
            }
            waits[word.index()] -= 1;
        }
    }
    let stands_alone = |&form: &WordId| {
        let (word, lemma) = (&vocabulary[form], &vocabulary[vocabulary.lemma(form)]);
        if !is_noun(form)
            || word.count < FEWEST_USES
            || word.key == lemma.key
            || lemma.gender.is_some()
        {
            return false;
        }
        let uses = &samples[form.index()];
        let chances = uses.iter().filter_map(|&(segment, position)| {
            pack.number(&lemma.key, &side.noun_use(segment, position))
        });
        let (plural, nominative) = chances.fold((0.0, 0.0), |(plural, nominative), chance| {
            (plural + 1.0 - chance.singular, nominative + chance.nominative_plural)
        });
        if uses.is_empty()
            || plural < 0.7 * uses.len() as f32
            || nominative < 0.15 * uses.len() as f32
        {
            return false;
        }
        let mut others =
            vocabulary.forms(form).iter().copied().filter(|&other| other != form && is_noun(other));
        let other_uses: u32 = others.clone().map(|other| vocabulary[other].count).sum();
        if other_uses as f32 <= ABSENT * word.count as f32 {
            let lead = pack
                .zipf(&word.key)
                .zip(pack.zipf(&lemma.key))
                .map(|(plural, singular)| plural - singular);
            return lead.is_some_and(|lead| lead >= ZIPF_LEAD)
                || lemma.part_of_speech == Some(PartOfSpeech::Adjective)
                    && lemma.count >= word.count;
        }
        let is_witness = |other: WordId| {
            samples.get(other.index()).is_some_and(|uses| 2 * uses.len() >= FEWEST_USES as usize)
        };
        let singular =
            others.find(|&other| vocabulary[other].key == lemma.key && is_witness(other));
        singular.zip(opposite).is_some_and(|(singular, opposite)| {
            let [of_plural, of_singular] =
                [form, singular].map(|word| shares_opposite(opposite, &samples[word.index()]));
            has_own_translation(&of_plural, &of_singular)
                && has_own_translation(&of_singular, &of_plural)
        })
    };
    (0..common).into_par_iter().map(WordId::new).filter(stands_alone).map(PluralNoun).collect()
}

/// For each content lemma of the other side, the share of the sampled segments that hold it.
fn shares_opposite(opposite: &Side, sample: &[(SegmentId, usize)]) -> HashMap<WordId, f32> {
    let (vocabulary, mut shares) = (opposite.vocabulary(), HashMap::default());
    for &(segment, _) in sample {
        let words = opposite.tokens(segment).iter().filter(|&&word| vocabulary[word].is_content());
        let mut lemmas: Vec<WordId> = words.map(|&word| vocabulary.lemma(word)).collect();
        lemmas.sort_unstable();
        lemmas.dedup();
        lemmas
            .into_iter()
            .for_each(|lemma| *shares.entry(lemma).or_default() += 1.0 / sample.len() as f32);
    }
    shares
}

/// Whether one form has a usual translation, and none of those stands opposite the other form.
fn has_own_translation(one: &HashMap<WordId, f32>, other: &HashMap<WordId, f32>) -> bool {
    let mut usual = one.iter().filter(|(_, share)| **share >= USUAL).peekable();
    usual.peek().is_some()
        && usual.all(|(lemma, _)| other.get(lemma).is_none_or(|&share| share <= FOREIGN))
}

/// Makes each of the plurals its own lemma.
pub fn separate(side: &mut Side, plurals: &[PluralNoun]) {
    if plurals.is_empty() {
        return;
    }
    let mut words = side.vocabulary().words().to_vec();
    plurals.iter().for_each(|&PluralNoun(form)| words[form.index()].lemma = form);
    side.vocabulary = Vocabulary::of_readings(side.language(), words, side.vocabulary.pack.clone());
    side.postings = OnceLock::new();
}
