//! Sorts a headword's uses in the corpus by what translates each.
//!
//! The aligner proposes the headword's translations. Each use is then given the translation to
//! which it is most firmly linked in its own segment. These labelled uses are what the choosers
//! learn from.

use super::Senses;
use crate::corpus::{Occurrence, Phrase, StemId, WordId};
use crate::methods::Ranker;
use crate::methods::parallel::alignment::SpanReader;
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
}

/// A translation, with the stems by which its inflections are recognised.
struct StemmedTranslation<'a> {
    text: &'a String,
    stems: Vec<StemId>,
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
}

/// A headword with its translations and the uses of each.
#[derive(Clone, Debug)]
pub struct Profile {
    pub(super) phrase: Phrase,
    /// The most frequent first.
    pub translations: Vec<Translation>,
    pub(super) uses: Vec<Use>,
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
        let stem = |word: &WordId| target.vocabulary()[*word].stem;
        let ranked = self.aligned.rank(
            std::slice::from_ref(&phrase),
            MOST_TRANSLATIONS,
            &progress.part(),
        )?;
        let proposed = ranked.iter().flatten().map(|candidate| &candidate.target);
        let mut known: Vec<StemmedTranslation<'_>> = Vec::new();
        for text in accepted.iter().chain(proposed.filter(|text| !rejected.contains(text))) {
            let found = target.phrase(text);
            let stems: Vec<_> = found.iter().flat_map(|phrase| phrase.words()).map(stem).collect();
            let is_new = known.iter().all(|other| other.text != text && other.stems != stems);
            if is_new || known.len() < accepted.len() {
                known.push(StemmedTranslation { text, stems });
            }
        }

        let places: Vec<Occurrence> = source.occurrences(&phrase).collect();
        let mut reader = SpanReader::new(&self.corpus, self.aligned.links());
        let mut uses = Vec::new();
        let mut counts = vec![0; known.len()];
        for &at in places.iter().step_by(places.len().div_ceil(MOST_USES).max(1)) {
            let mut best: Option<Use> = None;
            let mut least = MIN_LINK_WEIGHT;
            reader.read(at, false, |span| {
                let stems = || target.words_at(span.at).iter().map(stem);
                if span.weight > least {
                    least = span.weight;
                    let found =
                        known.iter().position(|known| stems().eq(known.stems.iter().copied()));
                    let (opposite, weight) = (span.at, least.min(1.0));
                    best = found.map(|translation| Use { at, translation, opposite, weight });
                }
            });
            uses.extend(best.inspect(|found| counts[found.translation] += 1));
        }

        // With no firm link at all, the aligner's best guess is all there is.
        let fewest = if uses.len() < MANY_USES { 1 } else { 2 };
        let stays = |&at: &usize| counts[at] >= fewest || at < accepted.len().max(1);
        let mut kept: Vec<usize> = (0..known.len()).filter(stays).collect();
        kept.sort_by_key(|&at| std::cmp::Reverse(counts[at]));
        uses.retain_mut(|found| {
            let place = kept.iter().position(|&at| at == found.translation);
            place.map(|place| found.translation = place).is_some()
        });
        let translation =
            |&at: &usize| Translation { text: known[at].text.clone(), count: counts[at] };
        Ok(Profile { translations: kept.iter().map(translation).collect(), phrase, uses })
    }
}

impl Profile {
    /// The uses that have one of its translations.
    pub fn count(&self) -> usize {
        self.uses.len()
    }
}
