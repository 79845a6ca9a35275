//! Runs of several target words as candidates of mutual information (Hjelm 2006, section 2.1).
//!
//! A headword's segments and its best single words go in. Every run of words in those segments is
//! counted, and the runs that score at least as well as a listed word come out. A run scores highest
//! if it occurs nowhere else, and that bound spares most of them the search of the whole corpus.

use foldhash::HashMap;

use super::association::Contingency;
use crate::corpus::{Occurrence, Phrase, SegmentId, Side, WordId};
use crate::text::TokenKind;

/// Any neighbours stand together once, so a run has to meet the headword this often.
const FEWEST_MEETINGS: u32 = 2;

/// A run of target words, with its score for a headword.
pub struct Run {
    /// Its first place in each segment that it shares with the headword.
    pub places: Vec<Occurrence>,
    /// The segments of the whole corpus that hold it.
    pub segments: u32,
    pub score: f32,
}

/// The search for one headword's runs.
pub struct RunSearch<'a> {
    pub target: &'a Side,
    /// The segments that hold the headword.
    pub segments: &'a [(SegmentId, u32)],
    pub longest: usize,
    /// The scores of the listed single words, best first.
    pub rivals: Vec<f32>,
    pub top: usize,
}

impl RunSearch<'_> {
    fn score(&self, both: u32, target: u32) -> f32 {
        let (source, segments) = (self.segments.len() as u32, self.target.segment_count() as u32);
        Contingency { both, source, target, segments }.scaled_mutual_information() as f32
    }

    /// The score that it takes to get on the list.
    fn floor(&self) -> f32 {
        self.rivals.get(self.top.saturating_sub(1)).copied().unwrap_or(f32::MIN_POSITIVE)
    }

    /// `meetings` gives the number of the headword's segments that hold a dictionary form.
    pub fn best(mut self, meetings: impl Fn(WordId) -> u32) -> Vec<Run> {
        let mut possible = FEWEST_MEETINGS..=self.segments.len() as u32;
        let Some(fewest) = possible.find(|&both| self.score(both, both) >= self.floor()) else {
            return Vec::new();
        };
        let mut counted = Vec::from_iter(self.count(|lemma| meetings(lemma) >= fewest));
        counted.retain(|(_, places)| places.len() >= fewest as usize);
        counted.sort_unstable_by(|(a_words, a), (b_words, b)| {
            (b.len(), b_words.len(), a_words).cmp(&(a.len(), a_words.len(), b_words))
        });
        let mut runs = Vec::new();
        for (lemmas, places) in counted {
            let both = places.len() as u32;
            if self.score(both, both) < self.floor() {
                break;
            }
            let phrase = Phrase::new(lemmas);
            let mut holding: Vec<_> =
                self.target.occurrences(&phrase).map(|at| at.segment).collect();
            holding.dedup();
            let segments = holding.len() as u32;
            let score = self.score(both, segments);
            if score >= self.floor() {
                self.rivals.insert(self.rivals.partition_point(|&rival| rival >= score), score);
                runs.push(Run { places, segments, score });
            }
        }
        runs
    }

    /// The runs of `common` words that start and end with a content word, by their dictionary forms.
    fn count(&self, common: impl Fn(WordId) -> bool) -> HashMap<Vec<WordId>, Vec<Occurrence>> {
        let vocabulary = self.target.vocabulary();
        let fits = |lemma: &&WordId| vocabulary.kind(**lemma) == TokenKind::Word && common(**lemma);
        let mut found: HashMap<Vec<WordId>, Vec<Occurrence>> = HashMap::default();
        let mut lemmas = Vec::new();
        for &(segment, _) in self.segments {
            lemmas.clear();
            lemmas.extend(self.target.tokens(segment).iter().map(|&word| vocabulary.lemma(word)));
            for start in 0..lemmas.len() {
                let reach = lemmas[start..].iter().take(self.longest).take_while(fits).count();
                for run in (2..=reach).map(|length| &lemmas[start..start + length]) {
                    if ![run[0], run[run.len() - 1]].iter().all(|&end| vocabulary[end].is_content())
                    {
                        continue;
                    }
                    let at = Occurrence { segment, start: start as u32, length: run.len() as u32 };
                    match found.get_mut(run) {
                        Some(places)
                            if places.last().is_some_and(|last| last.segment == segment) => {}
                        Some(places) => places.push(at),
                        None => drop(found.insert(run.to_vec(), vec![at])),
                    }
                }
            }
        }
        found
    }
}
