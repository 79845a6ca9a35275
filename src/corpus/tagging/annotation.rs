//! Lets the lemmas, parts of speech and genders of a tagged input overrule the guessed ones.
//!
//! The input's words are not quite our tokens: it may split *am* in two and keep *e-mail* whole. So
//! each token takes the annotation of the next word that is spelt like it, if one is near.

use foldhash::HashMap;

use super::readings::{Reading, Readings};
use crate::corpus::Side;
use crate::text::capitals::lower_initial;
use crate::text::pack::plain_lemma;
use crate::text::{PartOfSpeech, TokenKind, fold};

/// How many words a token looks ahead for its own.
const REACH: usize = 5;

pub fn overrule(side: &Side, readings: &mut Readings) {
    let mut places: HashMap<Reading, u32> = HashMap::default();
    for (segment, words) in side.parses().segments() {
        let keys: Vec<String> = words
            .iter()
            .map(|word| fold(word.form.trim_matches(['\'', '’']), side.language()))
            .collect();
        let mut next = 0;
        for at in side.tokens.range(segment.index()) {
            let guessed = &readings.all[readings.of_token[at] as usize];
            let token = &side.vocabulary()[guessed.form];
            let Some(ahead) = keys[next..].iter().take(REACH).position(|key| **key == *token.key)
            else {
                continue;
            };
            let word = words[next + ahead];
            next += ahead + 1;
            let mut reading = Reading { gender: word.gender, ..guessed.clone() };
            reading.part_of_speech = PartOfSpeech::from_label(word.tag).or(guessed.part_of_speech);
            if let Some(lemma) = plain_lemma(word.lemma).filter(|_| token.kind == TokenKind::Word) {
                // Treebanks give a separated verb its lemma without the particle.
                if guessed.particle.is_none() || !guessed.lemma.contains(&lemma) {
                    (reading.has_capital, reading.particle) =
                        (lemma.starts_with(char::is_uppercase), None);
                    reading.lemma = lower_initial(&lemma).into_owned();
                }
            }
            readings.of_token[at] =
                *places.entry(reading).or_insert_with_key(|reading| readings.add(reading.clone()));
        }
    }
}
