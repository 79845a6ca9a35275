//! Trains a method between a third language and each of the other two, in both directions.
//!
//! The result is a [`Bridge`] of four rankers. Each turns words into their best translations, with
//! scores scaled from 0 to 1, so that the steps of a path can be compared whatever the method.

use foldhash::HashMap;
use rayon::prelude::*;

use crate::corpus::Pivot;
use crate::corpus::{Corpus, Phrase};
use crate::methods::parallel::alignment::Aligned;
use crate::methods::{Candidate, Guidance, Method, Ranker};
use crate::text::Lang;
use crate::{Progress, Result};

/// A step looks at so many translations of a word.
const BEAM_WIDTH: usize = 8;

/// A translation on one step of a path.
#[derive(Clone, Debug)]
pub struct Step {
    pub word: String,
    /// The method's score, from 0 to 1.
    pub score: f32,
    /// Its share of all the scores in its list.
    pub share: f32,
    pub confidence: f32,
}

/// The steps to a word's candidates. Scores that count rather than measure are scaled by the best.
pub fn steps(candidates: &[Candidate]) -> Vec<Step> {
    let value = |candidate: &Candidate| candidate.score.value().max(0.0);
    let scale = candidates.iter().map(value).fold(1.0, f32::max);
    let total = candidates.iter().take(BEAM_WIDTH).map(value).sum::<f32>().max(f32::MIN_POSITIVE);
    let step = |candidate: &Candidate| Step {
        word: candidate.target.clone(),
        score: value(candidate) / scale,
        share: value(candidate) / total,
        confidence: candidate.confidence.value(),
    };
    candidates.iter().map(step).collect()
}

/// The translations of some words, best first.
pub struct Glossary<'a>(HashMap<&'a str, Vec<Step>>);

impl Glossary<'_> {
    pub fn of(&self, word: &str) -> &[Step] {
        self.0.get(word).map_or(&[], Vec::as_slice)
    }

    /// Each word's translations, in no order.
    pub fn lists(&self) -> impl Iterator<Item = &[Step]> {
        self.0.values().map(Vec::as_slice)
    }
}

/// One direction of one pair of languages.
pub struct Direction {
    pub corpus: Corpus,
    ranker: Box<dyn Ranker>,
}

impl Direction {
    /// The translations of each text, which stands for its very form if it comes with `true`.
    pub fn translate(&self, texts: &[(&str, bool)], progress: &Progress) -> Result<Vec<Vec<Step>>> {
        let (from, to) = (self.corpus.source(), self.corpus.target());
        let find = |&(text, as_written): &(&str, bool)| {
            let mut phrase = from.phrase(text)?;
            phrase.as_written = as_written;
            Some(phrase)
        };
        let found: Vec<Option<Phrase>> = texts.par_iter().map(find).collect();
        let phrases: Vec<Phrase> = found.iter().flatten().cloned().collect();
        let stage = format!("{} to {}", from.language().name(), to.language().name());
        progress.stage(stage, phrases.len())?;
        let mut lists = self.ranker.rank(&phrases, BEAM_WIDTH, progress)?.into_iter();
        let list = |found: &Option<Phrase>| found.as_ref().and_then(|_| lists.next());
        Ok(found.iter().map(list).map(|list| steps(&list.unwrap_or_default())).collect())
    }

    /// Translates each distinct word once, in all its inflections.
    pub fn glossary<'a>(
        &self,
        words: impl Iterator<Item = &'a str>,
        progress: &Progress,
    ) -> Result<Glossary<'a>> {
        let mut texts: Vec<_> = words.map(|word| (word, false)).collect();
        texts.par_sort_unstable();
        texts.dedup();
        let lists = self.translate(&texts, progress)?;
        Ok(Glossary(texts.into_iter().map(|(word, _)| word).zip(lists).collect()))
    }
}

/// The source or the target language, joined to the third.
pub struct BothDirections {
    pub to_third: Direction,
    pub from_third: Direction,
}

impl BothDirections {
    fn train(
        corpus: &Corpus,
        method: &Method,
        guidance: &Guidance,
        progress: &Progress,
    ) -> Result<Self> {
        let swapped = corpus.swapped();
        let (there, back): (Box<dyn Ranker>, Box<dyn Ranker>) = match method {
            // Alignment trains both directions at once.
            Method::Alignment(alignment) => {
                let there = alignment.align(corpus, guidance, &[], progress)?;
                let back = Aligned::new(&swapped, there.links().swapped(), guidance);
                (Box::new(there), Box::new(back))
            }
            _ => {
                let train = |corpus| method.technique().train(corpus, guidance, progress);
                (train(corpus)?, train(&swapped)?)
            }
        };
        Ok(Self {
            to_third: Direction { corpus: corpus.clone(), ranker: there },
            from_third: Direction { corpus: swapped, ranker: back },
        })
    }
}

/// A trained [`Pivot`].
pub struct Bridge {
    pub language: Lang,
    pub source: BothDirections,
    pub target: BothDirections,
}

impl Bridge {
    pub fn train(
        pivot: &Pivot,
        method: &Method,
        guidance: &Guidance,
        progress: &Progress,
    ) -> Result<Self> {
        Ok(Self {
            language: pivot.language(),
            source: BothDirections::train(&pivot.source, method, guidance, progress)?,
            target: BothDirections::train(&pivot.target, method, guidance, progress)?,
        })
    }
}
