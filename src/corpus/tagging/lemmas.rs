//! Gathers the readings of a side under their lemmas, and makes its new vocabulary of them.
//!
//! Readings whose lemmas are spelt alike share one lemma, so *file* is one headword for the noun and
//! the verb. Where nouns have capitals, *Leben* and *leben* are two. A lemma that the text has only
//! in other forms becomes a word with no occurrence.

use std::cmp::Reverse;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::readings::{Reading, Readings};
use super::tags::Capitals;
use crate::corpus::{Side, Vocabulary, Word, WordId};
use crate::text::capitals::{cased_like, has_inner_capital, lower_initial, upper_initial};
use crate::text::{self, Casing, PartOfSpeech, TokenKind};

/// A word that is no name keeps its capital if this share of its uses has one, as *European* does.
const CAPITAL_SHARE: f32 = 0.9;
/// A noun that is spelt like a word of another class is a headword of its own if it has an
/// inflected form, or this share of the uses of both. Otherwise it is that word used as a noun.
const NOUN_SHARE: f32 = 0.3;

/// A reading that some token has.
struct Used {
    reading: Reading,
    /// Its place among all readings.
    place: usize,
    count: u32,
    lemma_key: String,
}

impl Used {
    fn is(&self, class: impl Fn(PartOfSpeech) -> bool) -> bool {
        self.reading.part_of_speech.is_some_and(class)
    }
}

fn total<'a>(readings: impl IntoIterator<Item = &'a &'a Used>) -> f32 {
    readings.into_iter().map(|used| used.count as f32).sum()
}

/// The side with a word for each reading.
pub fn rebuild(mut side: Side, readings: Readings, capitals: &[Capitals]) -> Side {
    let Readings { all, of_token } = readings;
    let (language, old) = (side.language(), side.vocabulary());
    let mut counts = vec![0u32; all.len()];
    of_token.iter().for_each(|&place| counts[place as usize] += 1);
    let mut used: Vec<Used> = (all.into_par_iter().enumerate())
        .filter(|&(place, _)| counts[place] > 0)
        .map(|(place, reading)| Used {
            lemma_key: text::fold(&reading.lemma, language),
            reading,
            place,
            count: counts[place],
        })
        .collect();
    used.par_sort_unstable_by_key(|used| (Reverse(used.count), used.reading.form, used.place));
    let mut ids = vec![WordId::default(); counts.len()];
    used.iter().enumerate().for_each(|(at, used)| ids[used.place] = WordId::new(at));

    let mut by_lemma: Vec<&Used> = used.iter().collect();
    by_lemma.par_sort_by_key(|&used| &used.lemma_key);
    let same_spelling: Vec<_> = by_lemma.chunk_by(|a, b| a.lemma_key == b.lemma_key).collect();
    let lemmas: Vec<_> = (same_spelling.into_par_iter())
        .flat_map_iter(|same| part_nouns(&side, same))
        .map(|readings| (written(&side, &readings, capitals), readings))
        .collect();

    let mut words: Vec<Word> = used.par_iter().map(|used| word(old, used)).collect();
    for (written, readings) in lemmas {
        let is_plain = |used: &&&Used| *old[used.reading.form].key == *used.lemma_key;
        let commonest = ids[readings[0].place];
        let lemma =
            readings.iter().find(is_plain).map(|used| ids[used.place]).unwrap_or_else(|| {
                let key = readings[0].lemma_key.as_str().into();
                words.push(Word {
                    key,
                    count: 0,
                    particle: None,
                    ..words[commonest.index()].clone()
                });
                WordId::new(words.len() - 1)
            });
        let has_capital = written.starts_with(char::is_uppercase);
        for id in readings.iter().map(|used| ids[used.place]).chain([lemma]) {
            let word = &mut words[id.index()];
            word.lemma = lemma;
            word.written = match has_inner_capital(&written) {
                true => cased_like(&word.written, &written),
                false if has_capital => upper_initial(&word.written.to_lowercase(), language),
                false => lower_case(&word.written, &word.key),
            }
            .into();
            word.casing = if has_capital { Casing::Capitalised } else { Casing::Lower };
            if word.part_of_speech == Some(PartOfSpeech::ProperNoun)
                && !written.contains(char::is_uppercase)
                && written != written.to_uppercase()
            {
                word.part_of_speech = Some(PartOfSpeech::Noun);
            }
        }
        let lemma = &mut words[lemma.index()];
        lemma.written = written.into();
        lemma.gender = readings
            .iter()
            .find_map(|used| used.reading.gender.filter(|_| used.is(PartOfSpeech::is_nominal)));
    }
    side.vocabulary = Vocabulary::of_readings(language, words, old.pack.clone());
    side.tokens
        .items
        .par_iter_mut()
        .zip(of_token)
        .for_each(|(token, place)| *token = ids[place as usize]);
    side.postings = OnceLock::new();
    side
}

/// A spelling without its capitals. Its key is that, but for a language's final forms of letters.
fn lower_case(written: &str, key: &str) -> String {
    if has_inner_capital(written) { key.to_owned() } else { lower_initial(written).into_owned() }
}

/// The word for a reading, still without its lemma.
fn word(old: &Vocabulary, used: &Used) -> Word {
    use PartOfSpeech::{Adjective, Noun, Verb};
    let Reading { form, part_of_speech, particle, .. } = used.reading;
    let form = &old[form];
    // Stop lists hold some ordinary words too, and know only the commonest reading of each.
    let is_ordinary = used.is(|class| matches!(class, Noun | Verb | Adjective))
        && used.lemma_key.chars().count().min(form.key.len()) > 2
        && (particle.is_some()
            || used.is(|class| class == Noun)
            || old.by_key(&used.lemma_key).is_none_or(|lemma| !old[lemma].stop));
    let stop = form.kind == TokenKind::Word && used.is(|class| !class.is_lexical())
        || form.stop && !is_ordinary;
    let particle = particle.map(|particle| old[particle].key.clone());
    Word { count: used.count, part_of_speech, gender: None, particle, stop, ..form.clone() }
}

/// The readings of one spelling of a lemma as one lemma, or as a noun and another word.
fn part_nouns<'a>(side: &Side, same: &[&'a Used]) -> Vec<Vec<&'a Used>> {
    let capitalises_nouns = side.pack().is_some_and(|pack| pack.syntax().capitalises_nouns);
    let is_noun = |used: &&Used| {
        used.is(PartOfSpeech::is_nominal)
            && (capitalises_nouns || side.pack().is_none() && used.reading.has_capital)
    };
    let (nouns, others): (Vec<&Used>, Vec<&Used>) = same.iter().copied().partition(is_noun);
    let is_inflected = |used: &&Used| {
        *side.vocabulary()[used.reading.form].key != *used.lemma_key && used.count > 1
    };
    let stands_alone =
        |part: &[&Used]| part.iter().any(is_inflected) || total(part) >= NOUN_SHARE * total(same);
    if stands_alone(&nouns) && stands_alone(&others) {
        vec![nouns, others]
    } else {
        vec![same.to_vec()]
    }
}

/// How a dictionary writes the lemma of these readings, of which the commonest comes first.
fn written(side: &Side, readings: &[&Used], capitals: &[Capitals]) -> String {
    let (commonest, language) = (&readings[0].reading, side.language());
    let form = &side.vocabulary()[commonest.form];
    if form.kind != TokenKind::Word {
        return form.written.to_string();
    }
    let mostly = |holds: &dyn Fn(&Used) -> bool| {
        2.0 * total(readings.iter().filter(|used| holds(used))) > total(readings)
    };
    let mut seen = Capitals::default();
    for used in readings {
        let (Capitals { lower, capital }, all) =
            (capitals[used.reading.form.index()], side.vocabulary()[used.reading.form].count);
        // The counts are those of the spelling, of which this reading has its share.
        let scaled = |count: u32| {
            (u64::from(count) * u64::from(used.count)).div_ceil(u64::from(all.max(1))) as u32
        };
        seen.lower += scaled(lower);
        seen.capital += scaled(capital);
    }
    let is_listed_so = mostly(&|used| used.reading.has_capital);
    let is_ordinary =
        side.pack().is_some_and(|pack| pack.is_lemma(&readings[0].lemma_key)) && !is_listed_so;
    // Capitals inside a word are its own, as in *PDF*, unless it is an ordinary word in a heading.
    if has_inner_capital(&form.written)
        && (!is_ordinary
            || seen.capital > seen.lower.max(2)
            || form.written.contains(char::is_lowercase))
    {
        return cased_like(&commonest.lemma, &form.written);
    }
    let capitalises_nouns = side.pack().is_some_and(|pack| pack.syntax().capitalises_nouns);
    let has_capital = if capitalises_nouns {
        mostly(&|used| used.is(PartOfSpeech::is_nominal))
    } else if mostly(&|used| used.is(|class| class == PartOfSpeech::ProperNoun)) {
        seen.share().is_none_or(|share| share >= if is_ordinary { CAPITAL_SHARE } else { 0.5 })
    } else {
        let is_verb =
            mostly(&|used| used.is(|class| class == PartOfSpeech::Verb || !class.is_lexical()));
        let could_be = is_listed_so
            || !is_verb
                && (!is_ordinary
                    || mostly(&|used| used.is(|class| class == PartOfSpeech::Adjective))
                        && seen.capital > 2);
        seen.share().map_or(is_listed_so, |share| share >= CAPITAL_SHARE && could_be)
    };
    match has_capital {
        true => upper_initial(&commonest.lemma, language),
        false if seen.lower > 0 => lower_case(&commonest.lemma, &readings[0].lemma_key),
        false => commonest.lemma.clone(),
    }
}
