//! Lets each word of a pair bear witness to the other's part of speech.
//!
//! A small tagger takes *barking* for a noun and *leaves* for a verb. A translation usually keeps its
//! part of speech, so the verb *bellen* shows that the first is a form of *bark*, and the noun *Blatt*
//! that the second is one of *leaf*. [`reread`] finds such a dictionary form, and [`classes`] chooses
//! the two parts of speech of a pair together.

use super::pool::Pooled;
use crate::corpus::{Corpus, Occurrence, Side, WordId};
use crate::text::{PartOfSpeech, WordClass, fold};

/// The classes that a tagger confuses and that a translation tends to keep.
const OPEN: [PartOfSpeech; 3] = [PartOfSpeech::Noun, PartOfSpeech::Verb, PartOfSpeech::Adjective];
/// The odds that a translation keeps its part of speech rather than taking one given other.
const KEPT_ODDS: f32 = 10.0;
/// What a spelling suggests out of context counts as this many tagged uses.
const SPELLING_USES: f32 = 1.5;

/// A weight for each part of speech.
pub type ByClass = [f32; PartOfSpeech::ALL.len()];

/// A dictionary form that a translation has if it is read in the headword's part of speech.
#[derive(Clone, Copy, Debug)]
pub struct Rereading {
    pub lemma: WordId,
    pub part_of_speech: PartOfSpeech,
}

fn commonest(weights: &ByClass) -> Option<PartOfSpeech> {
    let used = PartOfSpeech::ALL.iter().zip(weights).filter(|(_, weight)| **weight > 0.0);
    used.rev().max_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(&class, _)| class)
}

fn head(side: &Side, at: Occurrence) -> WordId {
    side.words_at(at)[side.head(at)]
}

fn usual_form(pooled: &Pooled) -> Occurrence {
    let usual = pooled.forms.iter().rev().max_by(|a, b| a.weight.total_cmp(&b.weight));
    usual.expect("a translation has a form").at
}

/// The other word of the text that a translation of one word is a form of, if it was tagged with
/// another part of speech than its headword has.
pub fn reread(target: &Side, pooled: &Pooled) -> Option<Rereading> {
    let (vocabulary, pack) = (target.vocabulary(), target.pack()?);
    let wanted = commonest(&pooled.by_source_class).filter(|class| OPEN.contains(class))?;
    let &[form] = target.words_at(usual_form(pooled)) else { return None };
    let (word, tagged) = (&vocabulary[form], vocabulary[form].part_of_speech?);
    // Where nouns have capitals, the tagger does not mistake them.
    let is_sure = pack.syntax().capitalises_nouns && [tagged, wanted].contains(&PartOfSpeech::Noun);
    if tagged == wanted || !OPEN.contains(&tagged) || is_sure {
        return None;
    }
    let key = fold(&pack.lemma_as(&word.key, wanted), target.language());
    let is_wanted = |&other: &WordId| vocabulary[other].part_of_speech == Some(wanted);
    let is_listed_verb =
        wanted == PartOfSpeech::Verb && pack.possible_lemmas(&word.key).contains(&key);
    let lemma = vocabulary.readings(&key).find(|&lemma| {
        vocabulary.lemma(lemma) == lemma
            && (is_listed_verb || vocabulary.forms(lemma).iter().any(is_wanted))
    })?;
    (*key != *vocabulary[word.lemma].key).then_some(Rereading { lemma, part_of_speech: wanted })
}

/// The chance that a word has `class`, by its tagged uses and by its spelling. It is 0 for a class
/// that no use has, if the word would then have another dictionary form.
fn chance(side: &Side, word: WordId, uses: &ByClass, class: PartOfSpeech) -> f32 {
    let (word, seen) = (&side.vocabulary()[word], uses[class as usize]);
    let by_spelling = side.pack().filter(|pack| {
        let lemma = &side.vocabulary()[word.lemma].key;
        !pack.syntax().capitalises_nouns
            && (seen > 0.0 || *fold(&pack.lemma_as(&word.key, class), side.language()) == **lemma)
    });
    let by_spelling = by_spelling.map_or(0.0, |pack| pack.chance_by_spelling(&word.key, class));
    (seen + SPELLING_USES * by_spelling) / (uses.iter().sum::<f32>() + SPELLING_USES)
}

/// The classes of a headword, which stands `at` one of its uses, and of its translation. Each has
/// its commonest one, unless `may_change` and a class that both can have is likelier.
pub fn classes(
    corpus: &Corpus,
    at: Occurrence,
    pooled: &Pooled,
    may_change: bool,
) -> [WordClass; 2] {
    let sides = [corpus.source(), corpus.target()];
    let places = [at, usual_form(pooled)];
    let mut words = [0, 1].map(|side| head(sides[side], places[side]));
    let mut uses = [pooled.by_source_class, ByClass::default()];
    for form in &pooled.forms {
        let class = sides[1].vocabulary()[head(sides[1], form.at)].part_of_speech;
        class.into_iter().for_each(|class| uses[1][class as usize] += form.weight);
    }
    let mut classes = uses.each_ref().map(commonest);
    if let Some(Rereading { lemma, part_of_speech }) = pooled.rereading {
        (words[1], classes[1]) = (lemma, Some(part_of_speech));
    } else if let [Some(of_source), Some(of_target)] = classes
        && may_change
        && of_source != of_target
        && [of_source, of_target].iter().all(|class| OPEN.contains(class))
    {
        let chance = |side: usize, class| match places[side].length {
            1 => chance(sides[side], words[side], &uses[side], class),
            _ => f32::from(Some(class) == classes[side]),
        };
        let [source_kept, target_kept] = [chance(0, of_source), chance(1, of_target)];
        let choices = [
            (KEPT_ODDS * source_kept * chance(1, of_source), [of_source, of_source]),
            (KEPT_ODDS * chance(0, of_target) * target_kept, [of_target, of_target]),
            (source_kept * target_kept, [of_source, of_target]),
        ];
        let best = choices.into_iter().max_by(|(a, _), (b, _)| a.total_cmp(b));
        classes = best.map_or(classes, |(_, pair)| pair.map(Some));
    }
    [0, 1].map(|side| {
        let (vocabulary, part_of_speech) = (sides[side].vocabulary(), classes[side]);
        let gender = vocabulary[vocabulary.lemma(words[side])].gender;
        let is_nominal = part_of_speech.is_some_and(PartOfSpeech::is_nominal);
        WordClass { part_of_speech, gender: gender.filter(|_| is_nominal) }
    })
}
