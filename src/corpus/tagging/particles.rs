//! Joins verbs to the particles that stand apart from them.
//!
//! In *stellt … bereit* the verb gets the lemma *bereitstellen*, if the word list has that. In a
//! language that writes the two apart, *turn … off* gets *turn off*, if the text has it repeatedly.

use foldhash::HashMap;

use super::readings::{Reading, Readings};
use crate::corpus::{Side, WordId};
use crate::text::pack::{Pack, Tag};
use crate::text::{PartOfSpeech, TokenKind};

/// The furthest that a particle stands from its verb, where the two make one word and where not.
const JOINED_REACH: usize = 30;
const SPACED_REACH: usize = 4;
/// A verb and a particle that no list confirms must meet this often.
const FEWEST_USES: usize = 3;

/// Gives the verbs that have a particle new readings.
pub fn join(side: &Side, pack: &Pack, tags: &[Tag], readings: &mut Readings) {
    let (vocabulary, tokens) = (side.vocabulary(), side.tokens.items());
    let joins = pack.syntax().joins_particles;
    let is = |at: usize, class| tags[at].part_of_speech() == class;
    let mut is_listed: HashMap<(u32, WordId), bool> = HashMap::default();
    // Each lemma with the verb tokens that get it, and their particles.
    let mut verbs: HashMap<String, Vec<(usize, WordId)>> = HashMap::default();
    let lemma = |verb: usize, particle: WordId| {
        let (verb, particle) =
            (&readings.all[readings.of_token[verb] as usize].lemma, &vocabulary[particle].key);
        if joins { format!("{particle}{verb}") } else { format!("{verb} {particle}") }
    };
    for segment in side.segment_ids().map(|segment| side.tokens.range(segment.index())) {
        for at in segment.clone() {
            // A preposition that ends its clause governs nothing, whatever the tagger took it for.
            let ends_clause = || {
                at + 1 == segment.end
                    || is(at + 1, PartOfSpeech::Conjunction)
                    || is_clause_mark(side, tokens[at + 1])
            };
            if tags[at] != Tag::VERB_PARTICLE
                && !(joins && is(at, PartOfSpeech::Adposition) && ends_clause())
            {
                continue;
            }
            let (particle, before) = (tokens[at], (segment.start..at).rev());
            let verb = if joins {
                let sentence = before.take(JOINED_REACH).take_while(|&at| {
                    !matches!(&*vocabulary[tokens[at]].key, "." | ";" | "!" | "?")
                });
                sentence.filter(|&at| is(at, PartOfSpeech::Verb)).take(2).find(|&verb| {
                    *is_listed
                        .entry((readings.of_token[verb], particle))
                        .or_insert_with(|| pack.is_lemma(&lemma(verb, particle)))
                })
            } else {
                let mut phrase = before
                    .take(SPACED_REACH)
                    .take_while(|&at| vocabulary[tokens[at]].kind != TokenKind::Symbol);
                phrase.find(|&at| is(at, PartOfSpeech::Verb))
            };
            if let Some(verb) = verb {
                verbs.entry(lemma(verb, particle)).or_default().push((verb, particle));
            }
        }
    }
    let mut verbs: Vec<_> =
        verbs.into_iter().filter(|(_, uses)| joins || uses.len() >= FEWEST_USES).collect();
    verbs.sort_unstable();
    for (lemma, uses) in verbs {
        let mut places: HashMap<WordId, u32> = HashMap::default();
        for (verb, particle) in uses {
            let form = tokens[verb];
            readings.of_token[verb] = *places.entry(form).or_insert_with(|| {
                readings.add(Reading {
                    particle: Some(particle),
                    ..Reading::new(form, Some(PartOfSpeech::Verb), lemma.clone())
                })
            });
        }
    }
}

/// Whether a token is a punctuation mark that ends a clause.
pub fn is_clause_mark(side: &Side, token: WordId) -> bool {
    matches!(&*side.vocabulary()[token].key, "." | "," | ";" | ":" | "!" | "?" | ")")
}
