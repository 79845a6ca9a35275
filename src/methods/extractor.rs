//! Runs a method: trains it once, then ranks translations for found or listed headwords.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Candidate, Draft, Entry, Method, headwords, word_classes};
use crate::corpus::{self, Corpus, CorpusKind, Phrase, Side, TermGuidance};
use crate::text::{is_unspaced, number};
use crate::{Error, Progress, Result};

/// In a shorter text nearly every word occurs once, and counts cannot tell terms from other words.
const FEWEST_TOKENS: usize = 1_000;

/// What a method may know besides the corpus. A gold dictionary is never part of it.
#[derive(Clone, Debug, Default)]
pub struct Guidance {
    /// Seeds whatever a method draws at random.
    pub seed: u64,
    /// Known source and target pairs, from which comparable methods start.
    pub seed_dictionary: Vec<(String, String)>,
    /// Pairs that the reviewer accepted.
    pub accepted: Vec<(String, String)>,
    /// Pairs that the reviewer rejected.
    pub rejected: Vec<(String, String)>,
    /// Headwords that the reviewer does not want.
    pub ignored: Vec<String>,
    /// General text in the source language, against which terms are told from other words.
    pub reference: Option<Corpus>,
    /// Third languages that bear witness for a parallel method.
    pub pivots: super::pivot::Pivots,
    /// A pretrained model that advises the methods that [take advice](Method::takes_encoder).
    pub encoder: Option<super::encoder::Encoder>,
    /// Where what is learnt is kept, so that a reopened project need not train again.
    pub model_cache: Option<std::sync::Arc<dyn super::ModelCache>>,
}

/// A trained method.
pub trait Ranker: Send + Sync {
    /// For each source phrase, up to `top` candidates, best first. The result for a phrase
    /// depends neither on the other phrases nor on the number of threads. It advances
    /// `progress` by one step a phrase.
    fn rank(
        &self,
        phrases: &[Phrase],
        top: usize,
        progress: &Progress,
    ) -> Result<Vec<Vec<Candidate>>>;
}

/// How much a draft holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    /// Candidates for each headword.
    pub top: usize,
    /// The fewest occurrences that make a headword.
    pub min_count: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self { top: 10, min_count: 2 }
    }
}

/// A corpus and a method trained on it.
pub struct Extractor {
    corpus: Corpus,
    ranker: Box<dyn Ranker>,
    /// What the guidance has for finding the headwords.
    reference: Option<Corpus>,
    accepted: Vec<String>,
    ignored: Vec<String>,
}

/// The ranker of a text in one language, which has no translations to offer.
struct NoTranslations;

impl Ranker for NoTranslations {
    fn rank(
        &self,
        phrases: &[Phrase],
        _: usize,
        progress: &Progress,
    ) -> Result<Vec<Vec<Candidate>>> {
        progress.advance(phrases.len())?;
        Ok(vec![Vec::new(); phrases.len()])
    }
}

impl Extractor {
    pub fn train(
        corpus: &Corpus,
        method: &Method,
        guidance: &Guidance,
        progress: &Progress,
    ) -> Result<Self> {
        method.check()?;
        let trained = |ranker| Self {
            corpus: corpus.clone(),
            ranker,
            reference: guidance.reference.clone(),
            accepted: guidance.accepted.iter().map(|(source, _)| source.clone()).collect(),
            ignored: guidance.ignored.clone(),
        };
        if corpus.is_monolingual() {
            return Ok(trained(Box::new(NoTranslations)));
        }
        if !guidance.pivots.all.is_empty() && method.about().corpus == CorpusKind::Parallel {
            let ranker = super::pivot::train(corpus, method, guidance, progress)?;
            return Ok(trained(ranker));
        }
        if method.about().corpus != corpus.kind() {
            let (needs, remedy) = match corpus.kind() {
                CorpusKind::Parallel => ("comparable", "Mark the corpus as comparable"),
                CorpusKind::Comparable => ("parallel", "Give it translated text"),
            };
            return Err(Error::new(format!("the method {} is for {needs} text", method.name()))
                .with_remedy(format!("{remedy}, or choose another method.")));
        }
        let ranker = method.technique().train(corpus, guidance, progress)?;
        Ok(trained(ranker))
    }

    pub fn corpus(&self) -> &Corpus {
        &self.corpus
    }

    pub fn ranker(&self) -> &dyn Ranker {
        &*self.ranker
    }

    /// Finds the headwords and ranks their translations.
    pub fn draft(&self, limits: Limits, progress: &Progress) -> Result<Draft> {
        progress.stage("Finding headwords", 0)?;
        let tokens = self.corpus.source().token_count();
        if self.corpus.is_monolingual() && tokens < FEWEST_TOKENS {
            progress.warn(format!(
                "The text is too short to rank its terms: it has {tokens} words and signs, and the \
                 order means little below {}. Add more text on the same subject.",
                number(FEWEST_TOKENS)
            ));
        }
        let guidance = TermGuidance {
            reference: self.reference.as_ref().map(Corpus::source),
            accepted: &self.accepted,
            ignored: &self.ignored,
        };
        let found = corpus::find_headwords_with(self.corpus.source(), limits.min_count, guidance);
        let phrases: Vec<Phrase> = found.iter().flat_map(headwords::phrases).collect();
        let mut ranked = self.entries(&phrases, limits.top, progress)?.into_iter();
        let entry = |headword| headwords::entry(headword, &mut ranked, limits.top);
        let mut entries: Vec<Entry> = found.into_iter().map(entry).collect();
        entries.sort_by(|a, b| b.typicality.total_cmp(&a.typicality));
        Ok(Draft { entries, missing: Vec::new() })
    }

    /// Ranks translations for the given words or terms, in any inflection, however rare.
    pub fn look_up(
        &self,
        words: &[impl AsRef<str> + Sync],
        top: usize,
        progress: &Progress,
    ) -> Result<Draft> {
        let source = self.corpus.source();
        let found: Vec<_> = words.par_iter().map(|word| source.phrase(word.as_ref())).collect();
        let phrases: Vec<Phrase> = found.iter().flatten().cloned().collect();
        let mut entries = self.entries(&phrases, top, progress)?.into_iter();
        let mut draft = Draft::default();
        for (word, phrase) in words.iter().zip(found) {
            let headword = word.as_ref().to_owned();
            match phrase.and_then(|phrase| Some((source.cite(&phrase).text, entries.next()?))) {
                Some((dictionary_form, entry)) => {
                    draft.entries.push(Entry { headword, dictionary_form, ..entry })
                }
                None => draft.missing.push(headword),
            }
        }
        Ok(draft)
    }

    /// Entries that lack only their headword and its typicality.
    fn entries(&self, phrases: &[Phrase], top: usize, progress: &Progress) -> Result<Vec<Entry>> {
        progress.stage("Ranking", phrases.len())?;
        let lists = self.ranker.rank(phrases, top, progress)?;
        assert_eq!(lists.len(), phrases.len(), "a ranker answers for every phrase");
        let entry = |(phrase, mut candidates): (&Phrase, Vec<Candidate>)| {
            let source = self.corpus.source();
            let lacks_class =
                candidates.iter().any(|found| found.source_class.part_of_speech.is_none());
            let usual = if lacks_class && source.is_tagged() {
                source.cite(phrase).class
            } else {
                Default::default()
            };
            for candidate in &mut candidates {
                word_classes::complete(&self.corpus, phrase, usual, candidate);
            }
            let (forms, count) = forms(self.corpus.source(), phrase);
            let one_word = |form: &String| !form.contains(|c| c == ' ' || is_unspaced(c));
            let is_term = phrase.single().is_none() && !forms.first().is_some_and(one_word);
            let other_forms = super::OtherForms::of(source, phrase, &forms);
            Entry { forms, count, is_term, candidates, other_forms, ..Entry::default() }
        };
        Ok(phrases.par_iter().zip(lists).map(entry).collect())
    }
}

/// The forms of a phrase, commonest first, and their total count.
fn forms(side: &Side, phrase: &Phrase) -> (Vec<String>, u32) {
    if let Some(word) = phrase.single() {
        return (side.vocabulary().written_forms(word), side.vocabulary().lemma_count(word));
    }
    let uses: Vec<_> = side.occurrences(phrase).collect();
    (side.spellings(&uses), uses.len() as u32)
}
