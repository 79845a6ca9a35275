//! Sorts a headword's uses in the corpus by what translates each.
//!
//! The aligner proposes the headword's translations. Each use is then given the translation to
//! which it is most firmly linked in its own segment. These labelled uses are what the choosers
//! learn from. In tagged text, a use in another part of speech than is usual for its translation is
//! placed in no sense, unless the translation shows that the tagger erred.

use super::Senses;
use crate::corpus::{Occurrence, Phrase, Side, WordId};
use crate::methods::parallel::alignment::SpanReader;
use crate::methods::{Candidate, Evidence, Ranker};
use crate::text::{PartOfSpeech, tidy};
use crate::{Progress, Result};

const MOST_TRANSLATIONS: usize = 12;
/// A headword is judged on at most about this many of its uses.
const MOST_USES: usize = 6000;
/// A use counts only if it is linked to its translation this firmly.
const MIN_LINK_WEIGHT: f32 = 0.05;
/// From this many uses up, a translation that only one of them has counts as noise.
const MANY_USES: usize = 30;

/// One of a headword's translations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    pub text: String,
    /// The uses that it translates.
    pub count: usize,
    /// The part of speech that the headword has in most of them, if the text is tagged.
    pub part_of_speech: Option<PartOfSpeech>,
    pub is_accepted: bool,
    /// Whether it renders a phrase that holds the headword, and not the headword alone: a compound
    /// such as *Parkbank* for *park*, a function word, or a word of another class.
    pub is_phrasal: bool,
}

/// A translation, with the words by which its inflections are recognised.
struct KnownTranslation<'a> {
    text: &'a String,
    keys: Vec<usize>,
}

/// A place where the headword stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Use {
    pub at: Occurrence,
    /// An index into the translations.
    pub translation: usize,
    /// Where the translation stands.
    pub opposite: Occurrence,
    /// How firmly the two are linked, up to 1.
    pub weight: f32,
    /// That of the headword.
    pub part_of_speech: Option<PartOfSpeech>,
    /// The translation in whose sense it stands, which is its own unless it was moved. With `None`
    /// it is one of the other uses.
    pub placed: Option<usize>,
    /// Whether it was the lexicographer who placed it.
    pub is_moved: bool,
}

impl Use {
    /// The translation that a chooser should learn for it.
    pub fn label(&self) -> usize {
        self.placed.unwrap_or(self.translation)
    }
}

/// The part of speech that most of the uses have.
pub(super) fn commonest_class<'a>(uses: impl Iterator<Item = &'a Use>) -> Option<PartOfSpeech> {
    let mut counts = [0usize; PartOfSpeech::ALL.len()];
    uses.filter_map(|found| found.part_of_speech).for_each(|class| counts[class as usize] += 1);
    let used = PartOfSpeech::ALL.iter().copied().filter(|&class| counts[class as usize] > 0);
    used.rev().max_by_key(|&class| counts[class as usize])
}

/// The class by which senses are parted. Taggers waver between a noun and a name, and between a
/// verb and an auxiliary, where a dictionary has one sense.
fn broad(class: PartOfSpeech) -> PartOfSpeech {
    match class {
        PartOfSpeech::ProperNoun => PartOfSpeech::Noun,
        PartOfSpeech::Auxiliary => PartOfSpeech::Verb,
        other => other,
    }
}

/// A use that the lexicographer has moved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MovedUse {
    /// As its [`UseExample`](super::UseExample) gave it.
    pub name: String,
    /// A translation of the sense that it went to, or `None` for the other uses.
    pub beside: Option<String>,
}

/// A headword with its translations and the uses of each.
#[derive(Clone, Debug)]
pub struct Profile {
    pub(super) phrase: Phrase,
    /// The most frequent first.
    pub translations: Vec<Translation>,
    pub(super) uses: Vec<Use>,
    /// The part of speech of each use that is linked to none of the translations, but to other words.
    pub(super) unlisted: Vec<Option<PartOfSpeech>>,
}

impl Senses {
    /// Sorts the uses of a phrase, in all its inflections. The `accepted` translations are listed
    /// even if no use has them, and the `rejected` ones never.
    pub fn profile(
        &self,
        phrase: &Phrase,
        accepted: &[String],
        rejected: &[String],
        progress: &Progress,
    ) -> Result<Profile> {
        let (source, target) = (self.corpus.source(), self.corpus.target());
        let phrase = Phrase::new(phrase.words());
        // Where the lemmas are mere guesses, the stems gather the inflections better.
        let key = |&word: &WordId| match target.vocabulary().is_analysed() {
            true => target.vocabulary().lemma(word).index(),
            false => target.vocabulary()[word].stem.index(),
        };
        let ranked = self.aligned.rank(
            std::slice::from_ref(&phrase),
            MOST_TRANSLATIONS,
            &progress.part(),
        )?;
        let proposed = ranked.iter().flatten().map(|candidate| &candidate.target);
        let mut known: Vec<KnownTranslation<'_>> = Vec::new();
        for text in accepted.iter().chain(proposed.filter(|text| !rejected.contains(text))) {
            let found = target.phrase(text);
            let keys: Vec<_> = found.iter().flat_map(|phrase| phrase.words()).map(key).collect();
            let is_new = known.iter().all(|other| other.text != text && other.keys != keys);
            if is_new || known.len() < accepted.len() {
                known.push(KnownTranslation { text, keys });
            }
        }

        let places: Vec<Occurrence> = source.occurrences(&phrase).collect();
        let mut reader = SpanReader::new(&self.corpus, self.aligned.links());
        let (mut uses, mut unlisted) = (Vec::new(), Vec::new());
        let mut counts = vec![0; known.len()];
        for &at in places.iter().step_by(places.len().div_ceil(MOST_USES).max(1)) {
            let head = source.words_at(at)[source.head(at)];
            let part_of_speech = source.vocabulary()[head].part_of_speech.map(broad);
            let mut best: Option<Use> = None;
            let mut least = MIN_LINK_WEIGHT;
            reader.read(at, false, |span| {
                let keys = || target.words_at(span.at).iter().map(key);
                if span.weight > least {
                    least = span.weight;
                    let found =
                        known.iter().position(|known| keys().eq(known.keys.iter().copied()));
                    let (opposite, weight) = (span.at, least.min(1.0));
                    best = found.map(|translation| Use {
                        at,
                        translation,
                        opposite,
                        weight,
                        part_of_speech,
                        placed: None,
                        is_moved: false,
                    });
                }
            });
            unlisted.extend((best.is_none() && least > MIN_LINK_WEIGHT).then_some(part_of_speech));
            uses.extend(best.inspect(|found| counts[found.translation] += 1));
        }

        // With no firm link at all, the aligner's best guess is all there is.
        let fewest = if uses.len() < MANY_USES { 1 } else { 2 };
        let stays = |&at: &usize| counts[at] >= fewest || at < accepted.len().max(1);
        let mut kept: Vec<usize> = (0..known.len()).filter(stays).collect();
        kept.sort_by_key(|&at| std::cmp::Reverse(counts[at]));
        uses.retain_mut(|found| {
            let place = kept.iter().position(|&at| at == found.translation);
            unlisted.extend(place.is_none().then_some(found.part_of_speech));
            place.map(|place| found.translation = place).is_some()
        });
        let translation = |(place, &at): (usize, &usize)| {
            let text = known[at].text;
            let candidate = ranked.iter().flatten().find(|found| found.target == *text);
            let tagged = commonest_class(uses.iter().filter(|found| found.translation == place));
            let witnessed = candidate.and_then(|found| found.source_class.part_of_speech);
            Translation {
                text: text.clone(),
                count: counts[at],
                part_of_speech: witnessed.map(broad).or(tagged),
                is_accepted: at < accepted.len(),
                is_phrasal: candidate.is_some_and(|found| self.is_phrasal(&phrase, found)),
            }
        };
        let translations: Vec<_> = kept.iter().enumerate().map(translation).collect();
        for found in &mut uses {
            // Where the translation's own form agrees with its sense, it overrules the tagger.
            let usual = translations[found.translation].part_of_speech;
            let opposite = target.words_at(found.opposite)[target.head(found.opposite)];
            if usual.is_some() && target.vocabulary()[opposite].part_of_speech.map(broad) == usual {
                found.part_of_speech = usual;
            }
            found.placed = (found.part_of_speech == usual).then_some(found.translation);
        }
        Ok(Profile { translations, phrase, uses, unlisted })
    }

    fn is_phrasal(&self, headword: &Phrase, candidate: &Candidate) -> bool {
        let is_content = |side: &Side, phrase: &Phrase| {
            phrase.words().iter().any(|&word| side.vocabulary()[word].is_content())
        };
        let (source, target) = (self.corpus.source(), self.corpus.target());
        let is_function_word = is_content(source, headword)
            && target.phrase(&candidate.target).is_some_and(|phrase| !is_content(target, &phrase));
        let classes =
            candidate.source_class.part_of_speech.zip(candidate.target_class.part_of_speech);
        is_function_word
            || classes.is_some_and(|(of_source, of_target)| !of_source.is_like(of_target))
            || candidate.evidence.contains(&Evidence::PartOfLonger)
    }

    /// What a use is known by, whatever else changes in the corpus: its sentence and, if the
    /// headword stands there more than once, its turn.
    pub(super) fn use_name(&self, profile: &Profile, found: &Use) -> String {
        let source = self.corpus.source();
        let sentence = tidy(source.text(found.at.segment));
        match source.find_in(found.at.segment, &profile.phrase).position(|at| at == found.at) {
            None | Some(0) => sentence.into_owned(),
            Some(turn) => format!("{sentence} ({})", turn + 1),
        }
    }

    /// Places the uses that the lexicographer has moved. Each goes into the sense of a translation
    /// or, with none, to the other uses. A move to a translation that is gone has no effect.
    pub fn move_uses(&self, profile: &mut Profile, moves: &[MovedUse]) {
        if moves.is_empty() {
            return;
        }
        for at in 0..profile.uses.len() {
            let name = self.use_name(profile, &profile.uses[at]);
            let Some(moved) = moves.iter().find(|moved| moved.name == name) else { continue };
            let known =
                |text: &String| profile.translations.iter().position(|known| known.text == *text);
            match moved.beside.as_ref().map(known) {
                Some(None) => {}
                place => {
                    (profile.uses[at].placed, profile.uses[at].is_moved) = (place.flatten(), true)
                }
            }
        }
    }
}

impl Profile {
    /// The uses that have one of its translations.
    pub fn count(&self) -> usize {
        self.uses.len()
    }
}
