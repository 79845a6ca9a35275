//! The encoder's part in the method `alignment`: a corpus in, a ranker that consults the encoder out.
//!
//! The corpus is aligned alone first. Headwords with a clear best candidate keep it, and the surest
//! pairs measure the encoder's reliability. The other words are embedded. Pairs of them that are
//! close in meaning get up to one pseudo-count in a second alignment, and their candidates are then
//! reranked by closeness.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::{Embedding, Embeddings, Encoder, Reliability};
use crate::corpus::{Corpus, Phrase, Side, WordId};
use crate::methods::parallel::alignment::{Aligned, Hint};
use crate::methods::{Basis, Candidate, Confidence, Evidence, Ranker, Score};
use crate::{Progress, Result};

/// The commonest words of a side that the second alignment may get hints for.
const MOST_WORDS: usize = 5_000;

/// A word's hints come from this many of its segments.
const MOST_SEGMENTS: usize = 50;

/// The candidates that are weighed again.
const SHORT_LIST: usize = 10;

/// The corpus has settled a headword whose best candidate has this many links, and this many times
/// the next one's score.
const SETTLED_LINKS: u32 = 3;
const SETTLED_LEAD: f32 = 4.0;

/// The encoder speaks for a pair from the closeness `CLOSE` up, and a pseudo-count grows from
/// there to 1 at `CLOSEST`. Nothing counts as farther than `FARTHEST`.
const FARTHEST: f32 = -0.3;
const CLOSE: f32 = -0.05;
const CLOSEST: f32 = 0.15;

/// The weight of closeness in the logarithm of a score. It can make up a factor of 2.5 at most.
const WEIGHT: f32 = 2.0;

/// A candidate whose score is more than this many times below the best is not worth embedding.
const REACH: f32 = 5.0;

/// The corpus speaks for a candidate that has this share of the best score without the encoder.
const NEARLY_FIRST: f32 = 0.8;

/// How far a confidence's log-odds move with a candidate's gain in share, and with its closeness.
const LOG_ODDS_PER_GAIN: f32 = 3.0;
const LOG_ODDS_PER_CLOSENESS: f32 = 2.0;

/// Aligns a corpus with the encoder's help. `align` aligns the corpus with some hints.
pub fn advise(
    encoder: &Encoder,
    corpus: &Corpus,
    align: impl Fn(&[Hint]) -> Result<Aligned>,
    progress: &Progress,
) -> Result<Box<dyn Ranker>> {
    let (source, target) = (corpus.source(), corpus.target());
    let plain = align(&[])?;
    let words: Vec<WordId> = lemmas(source).take(2 * MOST_WORDS).collect();
    let phrases: Vec<_> = words.iter().map(|&word| Phrase::new([word])).collect();
    progress.stage("Finding the sure pairs", phrases.len())?;
    let lists = plain.rank(&phrases, 2, progress)?;
    let sure = words.iter().zip(&lists).filter_map(|(&word, list)| {
        let best = list.first().filter(|best| best.count > 1 && best.confidence.value() > 0.8)?;
        Some((written(source, word), &*best.target))
    });
    let Some(reliability) =
        Reliability::measure(encoder, &sure.collect::<Vec<_>>(), corpus, progress)?
    else {
        return Ok(Box::new(plain));
    };

    let open = words.iter().zip(&lists).filter(|(_, list)| !is_settled(list));
    let sources: Vec<WordId> = open.map(|(&word, _)| word).take(MOST_WORDS).collect();
    let taken: HashSet<WordId> = (lists.iter().filter(|list| is_settled(list)))
        .filter_map(|list| target.vocabulary().find(&list[0].target))
        .map(|word| target.vocabulary().lemma(word))
        .collect();
    let targets: Vec<WordId> =
        lemmas(target).filter(|word| !taken.contains(word)).take(MOST_WORDS).collect();
    let texts =
        |side, words: &[WordId]| words.iter().map(|&w| written(side, w)).collect::<Vec<_>>();
    let embeddings =
        Embeddings::new(encoder, &texts(source, &sources), &texts(target, &targets), progress)?;
    let hinted = align(&hints(corpus, &sources, &targets, &embeddings, reliability))?;
    Ok(Box::new(EncoderReranker { corpus: corpus.clone(), plain, hinted, embeddings, reliability }))
}

/// The dictionary forms of the content words, the commoner first.
fn lemmas(side: &Side) -> impl Iterator<Item = WordId> {
    let (vocabulary, mut seen) = (side.vocabulary(), HashSet::default());
    let content = vocabulary.words().iter().filter(|word| word.is_content());
    content.map(|word| word.lemma).filter(move |&lemma| seen.insert(lemma))
}

fn written(side: &Side, word: WordId) -> &str {
    &side.vocabulary()[word].written
}

/// Whether the corpus alone leaves no doubt of the best candidate.
fn is_settled(list: &[Candidate]) -> bool {
    let rival = list.get(1).map_or(0.0, |rival| rival.score.value());
    list.first().is_some_and(|best| {
        best.count >= SETTLED_LINKS && best.score.value() >= SETTLED_LEAD * rival
    })
}

/// Pseudo-counts for the words that stand opposite each other and are close in meaning.
fn hints(
    corpus: &Corpus,
    sources: &[WordId],
    targets: &[WordId],
    embeddings: &Embeddings,
    reliability: Reliability,
) -> Vec<Hint> {
    let known: HashMap<WordId, &Embedding> =
        targets.iter().copied().zip(&embeddings.targets).collect();
    let (side, known) = (corpus.target(), &known);
    let of_word = |(&source, embedding): (&WordId, &Embedding)| {
        let segments = corpus.source().postings(source).iter().take(MOST_SEGMENTS);
        let tokens = segments.flat_map(|&segment| side.tokens(segment));
        let mut opposite: Vec<_> = tokens.map(|&word| side.vocabulary().lemma(word)).collect();
        opposite.sort_unstable();
        opposite.dedup();
        let hint = |target| {
            let closeness = embedding.closeness(known.get(&target)?);
            let weight = reliability.weight() * ((closeness - CLOSE) / (CLOSEST - CLOSE)).min(1.0);
            (weight > 0.0).then_some(Hint { source, target, weight })
        };
        opposite.into_iter().filter_map(hint).collect::<Vec<_>>()
    };
    sources.par_iter().zip(&embeddings.sources).flat_map_iter(of_word).collect()
}

struct EncoderReranker {
    corpus: Corpus,
    /// What the corpus says alone, and with the encoder's hints.
    plain: Aligned,
    hinted: Aligned,
    embeddings: Embeddings,
    reliability: Reliability,
}

/// The candidates of a short list that the encoder could bring to the top.
fn contenders(list: &[Candidate]) -> &[Candidate] {
    let least = list.first().map_or(0.0, |best| best.score.value() / REACH);
    &list[..list.iter().take(SHORT_LIST).take_while(|c| c.score.value() >= least).count()]
}

impl EncoderReranker {
    /// Reorders a list. `closeness` is known for its first few, and `plain` is what the corpus
    /// says alone.
    fn rerank(&self, list: &mut [Candidate], plain: &[Candidate], closeness: &[f32]) {
        let share = |candidate: &Candidate| candidate.score.value();
        let reliability = self.reliability.weight();
        let close = |at: usize| closeness.get(at).map_or(FARTHEST, |c| c.clamp(FARTHEST, CLOSEST));
        let weights: Vec<f32> = (0..list.len())
            .map(|at| share(&list[at]) * (reliability * WEIGHT * close(at)).exp())
            .collect();
        let before: f32 = list.iter().take(SHORT_LIST).map(share).sum();
        let scale = before / weights.iter().take(SHORT_LIST).sum::<f32>();
        for (at, candidate) in list.iter_mut().enumerate() {
            let alone = plain.iter().find(|other| other.target == candidate.target);
            let by_corpus =
                alone.is_some_and(|found| share(found) >= NEARLY_FIRST * share(&plain[0]));
            candidate.evidence.push(Evidence::RestsOn(Basis::new(by_corpus, close(at) > CLOSE)));
            let gain = weights[at] * scale - share(candidate);
            candidate.score = Score::new(weights[at] * scale);
            candidate.confidence = recalibrated(candidate.confidence, gain, close(at), reliability);
        }
        list.sort_by(|a, b| share(b).total_cmp(&share(a)));
        // What was said of the order may no longer hold.
        let leader = list.first().map(share).unwrap_or_default();
        for (rank, candidate) in list.iter_mut().enumerate().skip(1) {
            let is_rival = rank == 1 && share(candidate) > 0.5 * leader;
            candidate.evidence.retain(|reason| *reason != Evidence::CloseRival || is_rival);
        }
    }
}

/// A confidence, moved by the `gain` in the candidate's share and by its closeness.
fn recalibrated(confidence: Confidence, gain: f32, closeness: f32, reliability: f32) -> Confidence {
    let chance = confidence.value();
    let log_odds = (chance / (1.0 - chance)).ln();
    Confidence::from_log_odds(
        log_odds
            + LOG_ODDS_PER_GAIN * gain
            + reliability * LOG_ODDS_PER_CLOSENESS * (closeness - CLOSE),
    )
}

impl Ranker for EncoderReranker {
    fn rank(
        &self,
        phrases: &[Phrase],
        top: usize,
        progress: &Progress,
    ) -> Result<Vec<Vec<Candidate>>> {
        let length = top.max(SHORT_LIST);
        let mut lists = self.plain.rank(phrases, length, progress)?;
        let open: Vec<usize> = (0..phrases.len()).filter(|&at| !is_settled(&lists[at])).collect();
        let unsettled: Vec<Phrase> = open.iter().map(|&at| phrases[at].clone()).collect();
        let mut hinted = self.hinted.rank(&unsettled, length, &progress.part())?;

        let sources =
            self.embeddings.of_phrases(self.corpus.source(), unsettled.iter(), progress)?;
        let mut targets: Vec<&str> =
            hinted.iter().flat_map(|list| contenders(list)).map(|c| &*c.target).collect();
        targets.sort_unstable();
        targets.dedup();
        let opposite = self.embeddings.of_targets(&targets, progress)?;
        let opposite: HashMap<&str, Embedding> = targets.into_iter().zip(opposite).collect();
        let closeness = |(embedding, list): (&Embedding, &Vec<Candidate>)| {
            contenders(list).iter().map(|c| embedding.closeness(&opposite[&*c.target])).collect()
        };
        let closeness: Vec<Vec<f32>> = sources.iter().zip(&hinted).map(closeness).collect();

        for candidate in lists.iter_mut().flatten() {
            candidate.evidence.push(Evidence::RestsOn(Basis::Corpus));
        }
        for ((&at, list), closeness) in open.iter().zip(&mut hinted).zip(closeness) {
            self.rerank(list, &lists[at], &closeness);
            lists[at] = std::mem::take(list);
        }
        lists.iter_mut().for_each(|list| list.truncate(top));
        Ok(lists)
    }
}
