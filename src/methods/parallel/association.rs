//! Four association measures of how often two words stand in segments that translate each other.
//!
//! For a headword, one pass over its segments counts what it shares with each target word. Mutual
//! information, Dice's coefficient, Brown's product and Melamed's minimum each rank by those counts.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::cooccurrence::{Scored, is_candidate, scored_candidates, segments_of};
use super::runs::RunSearch;
use crate::corpus::{Corpus, CorpusKind, Phrase, WordId};
use crate::methods::{About, Candidate, Guidance, Parameter, Ranker, Technique, Value, keep_best};
use crate::{Progress, Result};

/// The segments of a corpus, counted by whether they hold a source word and a target word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contingency {
    /// Segments with both words.
    pub both: u32,
    /// Segments with the source word, with or without the other.
    pub source: u32,
    /// Segments with the target word, with or without the other.
    pub target: u32,
    pub segments: u32,
}

impl Contingency {
    /// Σ p(x,y) log₂ (p(x,y) / p(x)p(y)) over the four cells, in bits (Hjelm 2006, section 2.1).
    pub fn mutual_information(&self) -> f64 {
        let [both, source, target, all] =
            [self.both, self.source, self.target, self.segments].map(f64::from);
        let cell = |count: f64, row: f64, column: f64| {
            if count > 0.0 { count / all * (count * all / (row * column)).log2() } else { 0.0 }
        };
        cell(both, source, target)
            + cell(source - both, source, all - target)
            + cell(target - both, all - source, target)
            + cell(all - source - target + both, all - source, all - target)
    }

    /// Whether the words meet more often than chance would have it.
    pub fn is_positive(&self) -> bool {
        let product = |a: u32, b: u32| u64::from(a) * u64::from(b);
        product(self.both, self.segments) > product(self.source, self.target)
    }

    /// Mutual information as a share of the source word's entropy, which it cannot exceed:
    /// from 0 to 1, in the same order as the plain measure, and 0 for a negative association.
    pub fn scaled_mutual_information(&self) -> f64 {
        if !self.is_positive() {
            return 0.0;
        }
        let entropy = Self { both: self.source, target: self.source, ..*self }.mutual_information();
        self.mutual_information() / entropy
    }

    /// 2 × both / (source + target).
    pub fn dice(&self) -> f64 {
        2.0 * f64::from(self.both) / f64::from(self.source + self.target).max(1.0)
    }
}

/// What a pair has in common, summed over the segments.
#[derive(Clone, Copy, Default)]
struct Sums {
    segments: u32,
    /// Σ f(source) × f(target).
    products: u64,
    /// Σ min(f(source), f(target)).
    minima: u32,
    /// The target word's frequency in the segment being read.
    here: u32,
}

type Measure = fn(Contingency, Sums) -> f64;

/// Mutual information over all four cells, for words and for runs of words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct MutualInformation {
    /// The most words of a candidate.
    pub longest_target: u32,
}

impl Default for MutualInformation {
    /// The paper's example of a long translation has four words.
    fn default() -> Self {
        Self { longest_target: 4 }
    }
}

impl Technique for MutualInformation {
    fn about(&self) -> About {
        About {
            title: "Mutual information",
            summary: "How much a word's presence in a segment tells about the other's (Hjelm 2006).",
            corpus: CorpusKind::Parallel,
        }
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter {
            name: "longest-target",
            help: "The most words of a candidate",
            value: Value::Whole(&mut self.longest_target, 1..=8),
        }]
    }

    fn train(&self, corpus: &Corpus, _: &Guidance, _: &Progress) -> Result<Box<dyn Ranker>> {
        let counter = Counter::new(corpus, |table, _| table.scaled_mutual_information(), false);
        Ok(Box::new(Counter { longest_target: self.longest_target as usize, ..counter }))
    }
}

/// Twice the shared segments, over the sum of both words' segments.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dice {}

impl Technique for Dice {
    fn about(&self) -> About {
        About {
            title: "Dice coefficient",
            summary: "The share of their segments that two words have in common.",
            corpus: CorpusKind::Parallel,
        }
    }

    fn train(&self, corpus: &Corpus, _: &Guidance, _: &Progress) -> Result<Box<dyn Ranker>> {
        Ok(Box::new(Counter::new(corpus, |table, _| table.dice(), false)))
    }
}

fn skip_stop_words(value: &mut bool) -> Parameter<'_> {
    Parameter {
        name: "skip-stop-words",
        help: "Leave grammatical words out of the candidates, as they meet every word",
        value: Value::Switch(value),
    }
}

/// Σ f(source) × f(target) over the segments.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Brown {
    pub skip_stop_words: bool,
}

impl Technique for Brown {
    fn about(&self) -> About {
        About {
            title: "Brown's product",
            summary: "Sums the product of the two words' frequencies in each segment, as Sahlgren \
                      and Karlgren (2005) describe it. Common words win, so it is for comparison only.",
            corpus: CorpusKind::Parallel,
        }
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![skip_stop_words(&mut self.skip_stop_words)]
    }

    fn train(&self, corpus: &Corpus, _: &Guidance, _: &Progress) -> Result<Box<dyn Ranker>> {
        Ok(Box::new(Counter::new(corpus, |_, sums| sums.products as f64, self.skip_stop_words)))
    }
}

/// Σ min(f(source), f(target)) over the segments.
///
/// On their Table 1, Sahlgren and Karlgren say that this picks *v* for *a*. By the formula *z*
/// (3 + 1) is ahead of *v* (1 + 1 + 1); *v* wins once a segment counts only once.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Melamed {
    pub once_per_segment: bool,
    pub skip_stop_words: bool,
}

impl Technique for Melamed {
    fn about(&self) -> About {
        About {
            title: "Melamed's minimum",
            summary: "Sums the smaller of the two words' frequencies in each segment, as Sahlgren \
                      and Karlgren (2005) describe it. Common words win, so it is for comparison only.",
            corpus: CorpusKind::Parallel,
        }
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter {
                name: "once-per-segment",
                help: "Count a segment once, however often both words stand in it",
                value: Value::Switch(&mut self.once_per_segment),
            },
            skip_stop_words(&mut self.skip_stop_words),
        ]
    }

    fn train(&self, corpus: &Corpus, _: &Guidance, _: &Progress) -> Result<Box<dyn Ranker>> {
        let measure: Measure = if self.once_per_segment {
            |_, sums| f64::from(sums.segments)
        } else {
            |_, sums| f64::from(sums.minima)
        };
        Ok(Box::new(Counter::new(corpus, measure, self.skip_stop_words)))
    }
}

struct Counter {
    corpus: Corpus,
    measure: Measure,
    /// For each target word, the segments that hold it; 0 if it cannot be a candidate.
    target_segments: Vec<u32>,
    /// Above 1, runs of words are scored too, by mutual information.
    longest_target: usize,
}

impl Counter {
    fn new(corpus: &Corpus, measure: Measure, skip_stop_words: bool) -> Self {
        let target = corpus.target();
        let is_skipped = |id| skip_stop_words && target.vocabulary()[id].stop;
        let segments = |id| {
            if is_candidate(target, id) && !is_skipped(id) { target.postings(id).len() } else { 0 }
        };
        let target_segments =
            target.vocabulary().iter().map(|(id, _)| segments(id) as u32).collect();
        Self { corpus: corpus.clone(), measure, target_segments, longest_target: 1 }
    }

    /// `sums` has a zero for each target word, and is left so.
    fn rank_one(&self, phrase: &Phrase, top: usize, sums: &mut [Sums]) -> Vec<Candidate> {
        let (target, vocabulary) = (self.corpus.target(), self.corpus.target().vocabulary());
        let segments = segments_of(self.corpus.source(), phrase);
        let mut met: Vec<WordId> = Vec::new();
        for &(segment, times) in &segments {
            let lemmas = target.tokens(segment).iter().map(|&word| vocabulary.lemma(word));
            lemmas.clone().for_each(|lemma| sums[lemma.index()].here += 1);
            for lemma in lemmas {
                let sum = &mut sums[lemma.index()];
                let here = std::mem::take(&mut sum.here);
                if sum.segments == 0 {
                    met.push(lemma);
                }
                sum.segments += here.min(1);
                sum.products += u64::from(here) * u64::from(times);
                sum.minima += here.min(times);
            }
        }
        let score = |word: WordId| {
            let sum = sums[word.index()];
            let table = Contingency {
                both: sum.segments,
                source: segments.len() as u32,
                target: Some(self.target_segments[word.index()]).filter(|&count| count > 0)?,
                segments: target.segment_count() as u32,
            };
            Some((word, (self.measure)(table, sum) as f32)).filter(|&(_, score)| score > 0.0)
        };
        let mut scored: Vec<_> = met.iter().copied().filter_map(score).collect();
        keep_best(&mut scored, top);
        let mut ranked: Vec<Scored> = Vec::new();
        if self.longest_target > 1 {
            let rivals = scored.iter().map(|&(_, score)| score).collect();
            let search = RunSearch {
                target,
                segments: &segments,
                longest: self.longest_target,
                rivals,
                top,
            };
            let runs = search.best(|lemma| sums[lemma.index()].segments);
            ranked.extend(runs.into_iter().map(|run| Scored {
                text: target.cite_uses(&run.places).text,
                score: run.score,
                shared: run.places.iter().map(|at| at.segment).collect(),
                segments: run.segments as usize,
            }));
        }
        met.iter().for_each(|word| sums[word.index()] = Sums::default());
        // A word that scores no better than a run around it is only a piece, so the run stays ahead.
        ranked.extend(
            scored.iter().map(|&(word, score)| Scored::word(target, &segments, word, score)),
        );
        ranked.sort_by(|a, b| b.score.total_cmp(&a.score));
        ranked.truncate(top);
        scored_candidates(segments.len(), ranked)
    }
}

impl Ranker for Counter {
    fn rank(
        &self,
        phrases: &[Phrase],
        top: usize,
        progress: &Progress,
    ) -> Result<Vec<Vec<Candidate>>> {
        let zeros = || vec![Sums::default(); self.target_segments.len()];
        (phrases.par_iter().with_min_len(32))
            .map_init(zeros, |sums, phrase| {
                progress.advance(1)?;
                Ok(self.rank_one(phrase, top, sums))
            })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::Method;
    use crate::testing::{ranked, table_one};

    fn first_on_table_one(method: Method) -> (String, f32) {
        let best = &ranked(&table_one(), &method, "a")[0];
        (best.target.clone(), best.score.value())
    }

    #[test]
    fn products_and_minima_on_sahlgren_and_karlgrens_table() {
        let melamed = |once_per_segment| {
            Method::Melamed(Melamed { once_per_segment, skip_stop_words: false })
        };
        assert_eq!(first_on_table_one(Method::Brown(Brown::default())), ("z".to_owned(), 13.0));
        assert_eq!(first_on_table_one(melamed(false)), ("z".to_owned(), 4.0));
        assert_eq!(first_on_table_one(melamed(true)), ("v".to_owned(), 3.0));
    }

    #[test]
    fn mutual_information_counts_all_four_cells() {
        let table = |both| Contingency { both, source: 50, target: 50, segments: 100 };
        assert_eq!(table(50).mutual_information(), 1.0);
        assert_eq!(table(25).mutual_information(), 0.0);
        assert!((table(40).mutual_information() - 0.278_072).abs() < 1e-6);
        assert_eq!(table(0).mutual_information(), 1.0);
        assert_eq!(table(0).scaled_mutual_information(), 0.0);
        assert_eq!(table(40).dice(), 0.8);
    }
}
