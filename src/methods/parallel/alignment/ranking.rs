//! Turns a headword's pooled translations into its ranked candidates.
//!
//! The translations with the largest shares of the links make a shortlist. Each of those gets its
//! [`Signals`], which give its score, its confidence and the reasons that are shown for it.

use std::cell::OnceCell;

use foldhash::HashMap;
use rayon::prelude::*;

use super::Links;
use super::number::HeadwordNumber;
use super::pool::{CONTENDER, Pool, Pooled};
use super::preferences::{CHOICES, Preferences, ReviewedEntry};
use super::signals::{Placing, Signals};
use super::witness;
use crate::corpus::{Corpus, Occurrence, Phrase, Side, WeighedForm, WordId};
use crate::methods::{Candidate, Confidence, Evidence, Guidance, Ranker, Score, keep_best};
use crate::text::{PartOfSpeech, Spelling, is_unspaced};
use crate::{Progress, Result};

/// Counts over many segments are estimated from this many.
const SAMPLE: usize = 16;
/// A form's links count by this power against its nearness to the dictionary form.
const FORM_POWER: f32 = 0.35;

/// The least share of the scores for a phrase that is no occurrence's likeliest translation.
const STRAY: f32 = 0.01;

/// The trained default method.
pub struct Aligned {
    corpus: Corpus,
    links: Links,
    /// The spelling of each target word.
    spellings: Vec<Spelling>,
    /// Whether the target is mostly in another script than Latin.
    has_own_script: bool,
    /// The reviewer's verdicts, by the lemmas of both sides.
    verdicts: HashMap<Vec<WordId>, Vec<Decided>>,
    preferences: Preferences,
}

/// A translation that the reviewer accepted or rejected.
struct Decided {
    lemmas: Vec<WordId>,
    verdict: Evidence,
}

fn lemmas<'a>(side: &'a Side, words: &'a [WordId]) -> impl Iterator<Item = WordId> + 'a {
    words.iter().map(|&word| side.vocabulary().lemma(word))
}

fn folded(side: &Side, words: &[WordId]) -> String {
    words.iter().map(|&word| &*side.vocabulary()[word].key).collect::<Vec<_>>().join(" ")
}

fn spelling(side: &Side, words: &[WordId]) -> Spelling {
    Spelling::new(&words.iter().map(|&word| &*side.vocabulary()[word].key).collect::<String>())
}

fn sample<T>(items: &[T]) -> impl ExactSizeIterator<Item = &T> + Clone {
    items.iter().step_by(items.len().div_ceil(SAMPLE).max(1))
}

impl Aligned {
    pub fn new(corpus: &Corpus, links: Links, guidance: &Guidance) -> Self {
        let mut verdicts: HashMap<_, Vec<_>> = HashMap::default();
        let mut decided = Vec::new();
        for (pairs, verdict) in
            [(&guidance.accepted, Evidence::Accepted), (&guidance.rejected, Evidence::Rejected)]
        {
            for (source, target) in super::phrases(corpus, pairs) {
                let target = Decided {
                    lemmas: lemmas(corpus.target(), target.words()).collect(),
                    verdict: verdict.clone(),
                };
                decided.extend((verdict == Evidence::Accepted).then(|| source.clone()));
                verdicts
                    .entry(lemmas(corpus.source(), source.words()).collect())
                    .or_default()
                    .push(target);
            }
        }
        let words = corpus.target().vocabulary().words();
        let vote = |word: &crate::corpus::Word| {
            if word.key.starts_with(|c| c >= '\u{370}' && !('\u{1e00}'..='\u{1eff}').contains(&c)) {
                i64::from(word.count)
            } else {
                -i64::from(word.count)
            }
        };
        let unadapted = Self {
            corpus: corpus.clone(),
            links,
            spellings: words.par_iter().map(|word| Spelling::new(&word.key)).collect(),
            has_own_script: words.iter().filter(|word| word.is_content()).map(vote).sum::<i64>()
                > 0,
            verdicts,
            preferences: Preferences::default(),
        };
        decided.sort_by(|a, b| a.words().cmp(b.words()));
        decided.dedup();
        Self { preferences: unadapted.learn_preferences(&decided), ..unadapted }
    }

    fn learn_preferences(&self, decided: &[Phrase]) -> Preferences {
        let reviewed = |pool: &mut Pool<'_>, phrase: &Phrase| {
            let marked = |found: Candidate| {
                let accepted = found.evidence.contains(&Evidence::Accepted);
                (found, accepted)
            };
            let candidates = self.rank_one(phrase, CHOICES, pool).into_iter().map(marked).collect();
            ReviewedEntry { headword: folded(self.corpus.source(), phrase.words()), candidates }
        };
        let pool = || Pool::new(&self.corpus, &self.links);
        Preferences::learn(&decided.par_iter().map_init(pool, reviewed).collect::<Vec<_>>())
    }

    pub fn links(&self) -> &Links {
        &self.links
    }

    fn rank_one(&self, phrase: &Phrase, top: usize, pool: &mut Pool<'_>) -> Vec<Candidate> {
        let (source, target) = (self.corpus.source(), self.corpus.target());
        pool.gather(phrase);
        // The list to choose from does not depend on `top`, up to the usual ten.
        let mut shortlist: Vec<(usize, f32)> = (pool.translations().iter().enumerate())
            .filter(|(_, pooled)| !pooled.is_absorbed)
            .map(|(index, pooled)| (index, pool.share(pooled)))
            .collect();
        keep_best(&mut shortlist, top.max(10).saturating_add(3));

        let headword_spelling = spelling(source, phrase.words());
        let weigh = |&(index, _): &(usize, f32)| {
            let pooled = &pool.translations()[index];
            let at = shown_form(target, pooled);
            let mut signals =
                self.signals(phrase, &headword_spelling, pool, pooled, target.words_at(at));
            if !self.preferences.is_empty() {
                signals.preferences =
                    self.preferences.factor(&folded(source, phrase.words()), &target.spell(at));
            }
            (pooled, at, signals)
        };
        let weighed: Vec<_> = shortlist.iter().map(weigh).collect();
        let mut scores: Vec<_> =
            weighed.iter().map(|(.., signals)| signals.score()).enumerate().collect();
        let total: f32 = scores.iter().map(|&(_, score)| score).sum();
        // A faint run of several words is a translation with a stray neighbour, and only clutters,
        // as does a faint grammatical word.
        scores.retain(|&(index, score)| {
            let (pooled, at, signals) = weighed[index];
            at.length == 1 && !signals.grammatical || pooled.count > 0 || score >= STRAY * total
        });
        keep_best(&mut scores, top.max(2));

        let verdicts = self.verdicts.get(&lemmas(source, phrase.words()).collect::<Vec<_>>());
        let (mut ceiling, number) = (1.0f32, OnceCell::new());
        let candidate = |(rank, &(index, score)): (usize, &(usize, f32))| {
            let (pooled, at, signals) = weighed[index];
            let rival = scores.get(usize::from(rank == 0)).map_or(0.0, |&(_, score)| score);
            let placing = Placing { rank, lead: score / total, rival: rival / total };
            let is_this = |decided: &&Decided| match pooled.rereading {
                Some(rereading) => decided.lemmas == [rereading.lemma],
                None => lemmas(target, target.words_at(at)).eq(decided.lemmas.iter().copied()),
            };
            let verdict =
                verdicts.into_iter().flatten().find(is_this).map(|decided| decided.verdict.clone());
            let count = pool.scaled(pooled.count as f32).round() as u32;
            let reasons = signals.evidence(placing, count, pool.frequency as u32);
            ceiling = ceiling.min(signals.confidence(placing).value());
            let is_contender = signals.share >= CONTENDER;
            let has_term = signals.is_term || at.length > 1;
            let plural = (is_contender && has_term && target.pack().is_some()).then(|| {
                let number =
                    number.get_or_init(|| HeadwordNumber::of(source, phrase, &pool.occurrences));
                number.plural_of(target, pooled)
            });
            let plural = plural.flatten();
            let citation = match pooled.rereading {
                Some(rereading) => Some(target.vocabulary()[rereading.lemma].written.to_string()),
                None => plural.or_else(|| Some(target.citation(&pooled.forms)?.text)),
            };
            let forms = pooled
                .forms
                .iter()
                .filter(|_| citation.is_some())
                .map(|form| target.spell(form.at));
            let mut forms: Vec<String> = forms.collect();
            let text = citation.unwrap_or_else(|| target.spell(at));
            let [source_class, target_class] =
                witness::classes(&self.corpus, pool.occurrences[0], pooled, is_contender);
            forms.retain(|form| *form != text);
            Candidate {
                target: target.with_real_capitals(text, pooled.forms.iter().map(|form| form.at)),
                source_class,
                target_class,
                forms,
                score: Score::new(placing.lead),
                confidence: Confidence::new(ceiling),
                count,
                examples: pooled.examples.iter().map(|example| example.segment).collect(),
                evidence: verdict.into_iter().chain(reasons).collect(),
                paths: None,
            }
        };
        scores.iter().enumerate().take(top).map(candidate).collect()
    }

    fn signals(
        &self,
        phrase: &Phrase,
        headword_spelling: &Spelling,
        pool: &Pool<'_>,
        pooled: &Pooled,
        words: &[WordId],
    ) -> Signals {
        let (source, target) = (self.corpus.source(), self.corpus.target());
        let (source_words, target_words) = (source.vocabulary(), target.vocabulary());
        let similarity = match words {
            [word] => headword_spelling.similarity(&self.spellings[word.index()]),
            _ => headword_spelling.similarity(&spelling(target, words)),
        };
        let same = |(&a, &b): (&WordId, &WordId)| {
            source_words[a].key == target_words[b].key
                || source_words[source_words.lemma(a)].key
                    == target_words[target_words.lemma(b)].key
        };
        let frequency = frequency(target, words);
        let sampled = sample(&pool.occurrences);
        // Only a contender is worth the search; for the others, their links stand in.
        let contender = pool.share(pooled) > CONTENDER;
        let holds = |at: &&Occurrence| target.find_words(at.segment, words).next().is_some();
        let met = if contender { sampled.clone().filter(holds).count() } else { 0 };
        let occurrences = pool.frequency as f32;
        let together =
            (met as f32 * occurrences / sampled.len() as f32).max(pooled.count.max(1) as f32);
        let first = &target_words[words[0]];
        let extra_words = words.len().saturating_sub(phrase.words().len());
        Signals {
            share: pool.share(pooled),
            linked: pooled.linked,
            frequency,
            preferences: 1.0,
            leads_back: (pool.scaled(pooled.linked) / (frequency + 1.0)).min(1.0),
            same_class: same_class(target, pooled),
            owned: pooled.owned / pooled.weight.max(1e-6),
            wholeness: (pooled.weight / pooled.covers.max(1e-6)).min(1.0),
            spelling: ((similarity - 0.4) / 0.6).max(0.0),
            is_term: phrase.single().is_none(),
            overlap: 2.0 * together.min(frequency) / (occurrences + frequency + 1.0),
            copy: similarity > 0.5
                && words.len() == phrase.words().len()
                && phrase.words().iter().zip(words).all(same),
            other_script: self.has_own_script && first.key.is_ascii(),
            grammatical: !words.iter().any(|&word| target_words[word].is_content())
                && phrase.words().iter().any(|&word| source_words[word].is_content()),
            extra_unspaced_words: if first.key.starts_with(is_unspaced) {
                extra_words as f32
            } else {
                0.0
            },
        }
    }
}

/// A place where a translation stands in the form to show: of the word that was linked most, the
/// linked form nearest the dictionary's. A form that was never linked may be another word.
fn shown_form(target: &Side, pooled: &Pooled) -> Occurrence {
    if let [only] = pooled.forms[..] {
        return only.at;
    }
    let lemma = |at: Occurrence| lemmas(target, target.words_at(at));
    let of_lemma = |at: Occurrence| -> f32 {
        pooled
            .forms
            .iter()
            .filter(|form| lemma(form.at).eq(lemma(at)))
            .map(|form| form.weight)
            .sum()
    };
    let ranked = (pooled.forms.iter()).map(|&WeighedForm { at, weight }| {
        (of_lemma(at), target.dictionary_fit(at) * weight.powf(FORM_POWER), at)
    });
    let best = ranked.max_by(|(a_links, a_fit, _), (b_links, b_fit, _)| {
        a_links.total_cmp(b_links).then(a_fit.total_cmp(b_fit))
    });
    let (.., at) = best.expect("a translation has a form");
    at
}

/// The share of a translation's links in which the headword has the translation's own part of
/// speech. It is 1 where either side is untagged.
fn same_class(target: &Side, pooled: &Pooled) -> f32 {
    let total: f32 = pooled.by_source_class.iter().sum();
    let reread = pooled.rereading.map(|rereading| rereading.part_of_speech);
    let class = reread.or_else(|| target.class_of(&pooled.forms).part_of_speech);
    let Some(class) = class.filter(|_| total > 0.0) else { return 1.0 };
    let weighed = PartOfSpeech::ALL.iter().zip(pooled.by_source_class);
    weighed.filter(|(other, _)| other.is_like(class)).map(|(_, weight)| weight).sum::<f32>() / total
}

/// How often a translation occurs in any inflection; estimated for a phrase of common words.
fn frequency(target: &Side, words: &[WordId]) -> f32 {
    if let [word] = words {
        return target.vocabulary().lemma_count(*word) as f32;
    }
    let segments = target.segments_that_may_hold(&Phrase::new(words));
    let sampled = sample(segments);
    let found: usize =
        sampled.clone().map(|&segment| target.find_words(segment, words).count()).sum();
    (found as f32 * segments.len() as f32 / sampled.len() as f32).max(1.0)
}

impl Ranker for Aligned {
    fn rank(
        &self,
        phrases: &[Phrase],
        top: usize,
        progress: &Progress,
    ) -> Result<Vec<Vec<Candidate>>> {
        (phrases.par_iter().with_max_len(64))
            .map_init(
                || Pool::new(&self.corpus, &self.links),
                |pool, phrase| progress.advance(1).map(|()| self.rank_one(phrase, top, pool)),
            )
            .collect()
    }
}
