//! The default method for comparable text: two collections and a seed dictionary in, a ranker out.
//!
//! It is self-learning with a supervised reranker. Each round translates the context vectors through
//! the pairs linked so far (`bridge`), draws a short list for every common source word (`signals`),
//! fits the weights of the signals on the seed words (`reranker`), and links the likely pairs for
//! the next round. Seed pairs that the corpus does not confirm lose weight on the way.

mod bridge;
mod contexts;
mod embeddings;
mod endings;
mod priors;
mod regression;
mod reranker;
mod signals;
mod space;

use foldhash::HashSet;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::bridge::{Bridge, HUB_SOURCES};
use self::contexts::{Contexts, EDGE};
use self::embeddings::EncoderSignals;
use self::reranker::{Prediction, Reranker, SeedExample};
use self::signals::{Query, Round, Shortlisted, Signal, Spaces};
use self::space::Space;
use super::sparse::{Sparse, by_blocks, summed};
use super::{EXPLAINED, SHOWN_CONTEXTS, check_memory, check_size, seed};
use crate::corpus::{Corpus, CorpusKind, Phrase, Side, StemId};
use crate::methods::{
    About, Candidate, Confidence, Evidence, Guidance, Parameter, Ranker, Score, Technique, Value,
    keep_best,
};
use crate::text::TokenKind;
use crate::{Error, Progress, Result};

/// The commonest sources that the rounds learn from, and the targets that can be proposed.
const MOST_SOURCES: usize = 8_000;
const MOST_TARGETS: usize = 40_000;

/// In a text of this many tokens or more, the rarest words are not worth their time.
const AMPLE_TOKENS: usize = 100_000;

/// The fewest occurrences of a source and of a target in such a text.
const SOURCE_COUNT: u32 = 5;
const TARGET_COUNT: u32 = 3;

/// A link's chance is its confidence times this power of its share. Weaker links than
/// `LEAST_CHANCE` are dropped.
const SHARPNESS: f32 = 0.5;
const LEAST_CHANCE: f32 = 0.1;

/// Each side needs this many words that recur.
const FEWEST_WORDS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Combined {
    /// Rounds of self-learning.
    pub rounds: u32,
}

impl Default for Combined {
    fn default() -> Self {
        Self { rounds: 3 }
    }
}

impl Technique for Combined {
    fn about(&self) -> About {
        About {
            title: "Combined",
            summary: "Weighs contexts, spelling, frequency and the parts of compounds on the seed \
                      dictionary, and learns from its own surest pairs. The most accurate; it can \
                      start without a seed.",
            corpus: CorpusKind::Comparable,
        }
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter {
            name: "rounds",
            help: "Rounds in which the surest new pairs join the seed",
            value: Value::Whole(&mut self.rounds, 0..=20),
        }]
    }

    fn train(
        &self,
        corpus: &Corpus,
        guidance: &Guidance,
        progress: &Progress,
    ) -> Result<Box<dyn Ranker>> {
        Ok(Box::new(self.self_learn(corpus, guidance, progress)?))
    }
}

impl Combined {
    fn self_learn(
        &self,
        corpus: &Corpus,
        guidance: &Guidance,
        progress: &Progress,
    ) -> Result<Trained> {
        for side in [corpus.source(), corpus.target()] {
            let recurring =
                side.vocabulary().words().iter().filter(|w| w.is_content() && w.count > 1);
            check_size(side, recurring.count(), FEWEST_WORDS, "words that occur twice or more")?;
        }
        let tokens = corpus.source().token_count() + corpus.target().token_count();
        check_memory(150 * tokens.min(20_000_000), "Use a part of the text.")?;
        let known = seed::known_pairs(corpus, guidance, progress)?;
        let (sources, targets): (Vec<_>, Vec<_>) = known.iter().map(|(a, b)| (a, b)).unzip();
        let least = |side: &Side, count| if side.token_count() < AMPLE_TOKENS { 2 } else { count };
        let source_count = least(corpus.source(), SOURCE_COUNT);
        let target_count = least(corpus.target(), TARGET_COUNT);
        let source = Space::new(corpus.source(), &sources, source_count, MOST_SOURCES, progress)?;
        let target = Space::new(corpus.target(), &targets, target_count, MOST_TARGETS, progress)?;
        let mut spaces = Spaces::new(corpus, source, target);
        spaces.add_seeds(&spaces.places(&known));
        let in_corpus = |pairs| seed::in_corpus(corpus, pairs).into_iter().collect();
        let decisions = Decisions {
            accepted: in_corpus(&guidance.accepted),
            rejected: in_corpus(&guidance.rejected),
        };

        let even =
            |seeds: &Vec<u32>| seeds.iter().map(|&t| (t, 1.0 / seeds.len() as f32)).collect();
        let mut links: Vec<Sparse> = spaces.seeds.iter().map(even).collect();
        let mut rounds = self.rounds;
        if let Some(encoder) = &guidance.encoder {
            spaces.encoder = EncoderSignals::new(encoder, &spaces, &mut links, progress)?;
        }
        if guidance.seed_dictionary.is_empty() && spaces.encoder.is_none() {
            start_from_spelling(&spaces, &mut links, progress)?;
            // So few pairs take longer to spread.
            rounds *= 2;
        }
        // The rare words of the seed come last, and keep the links that they start with.
        let common = spaces.source.items.iter().take_while(|item| item.count >= source_count);
        let common = &spaces.source.items[..common.count().min(MOST_SOURCES)];
        let queries: Vec<_> = common.par_iter().map(|item| spaces.query(item)).collect();
        let mut reranker = Reranker::default();
        for number in 1..=rounds {
            let steps = queries.len() + queries.len().min(HUB_SOURCES);
            progress.stage(format!("Learning, round {number} of {rounds}"), steps)?;
            let round = next_round(&spaces, &links, progress)?;
            let lists =
                by_blocks(&queries, progress, |block| round.short_lists(&spaces, block, 0))?;
            let examples = (common.iter().zip(&lists).zip(&spaces.seeds))
                .filter(|(_, right)| !right.is_empty())
                .map(|((item, short_list), right)| SeedExample {
                    short_list,
                    count: item.count,
                    right,
                });
            reranker.fit(examples);
            (links.par_iter_mut().zip(&queries).zip(&lists)).for_each(|((links, query), list)| {
                *links = likely_links(&spaces, &reranker, &decisions, query, list);
            });
        }
        progress.stage("Comparing contexts", queries.len().min(HUB_SOURCES))?;
        let round = next_round(&spaces, &links, progress)?;
        Ok(Trained { spaces, round, reranker, decisions })
    }
}

fn next_round(spaces: &Spaces, links: &[Sparse], progress: &Progress) -> Result<Round> {
    let bridge =
        Bridge::new(context_pairs(spaces, links), &spaces.source, &spaces.target, progress)?;
    Ok(Round::new(spaces, links.to_vec(), bridge))
}

/// The reviewer's decisions, in dictionary forms.
struct Decisions {
    accepted: HashSet<(Phrase, Phrase)>,
    rejected: HashSet<(Phrase, Phrase)>,
}

impl Decisions {
    /// Whether the pair was accepted, if it was decided.
    fn is_accepted(&self, source: &Phrase, target: &Phrase) -> Option<bool> {
        if self.accepted.is_empty() && self.rejected.is_empty() {
            return None;
        }
        let key = (source.clone(), target.clone());
        let accepted = self.accepted.contains(&key);
        (accepted || self.rejected.contains(&key)).then_some(accepted)
    }
}

/// Links the words that are spelt alike, and says so.
fn start_from_spelling(spaces: &Spaces, links: &mut [Sparse], progress: &Progress) -> Result<()> {
    let unlinked = links.par_iter_mut().zip(&spaces.source.items).filter(|(links, item)| {
        links.is_empty() && item.context.is_some() && item.spelling.letters() >= 4
    });
    let link = |(links, item): (&mut Sparse, _)| {
        links.extend(spaces.spelt_alike(item).first().filter(|&&(_, likeness)| likeness >= 0.8));
        links.len()
    };
    let alike: usize = unlinked.map(link).sum();
    if links.iter().all(Vec::is_empty) {
        return Err(Error::new("there is no seed dictionary, and no words are spelt alike")
            .with_remedy("Give a seed dictionary; a few hundred everyday words are a start."));
    }
    progress.warn(format!(
        "There is no seed dictionary, so the search starts from {alike} words that are spelt alike \
         in both languages, and confidences are rough. A seed would give better candidates."
    ));
    Ok(())
}

/// The weighted translations of each source context: the links, and signs and numbers as they are.
fn context_pairs(spaces: &Spaces, links: &[Sparse]) -> Vec<Sparse> {
    let (source, target) = (spaces.corpus.source(), spaces.corpus.target());
    let mut pairs = vec![Vec::new(); spaces.source.contexts.count()];
    pairs[EDGE as usize].push((EDGE, 1.0));
    for (id, sign) in source.vocabulary().iter().filter(|(_, word)| word.kind != TokenKind::Word) {
        let same =
            target.vocabulary().by_key(&sign.key).and_then(|same| Contexts::of(target, same));
        if let Some((from, to)) = Contexts::of(source, id).zip(same) {
            pairs[from as usize].push((to, 1.0));
        }
    }
    for (item, links) in spaces.source.items.iter().zip(links) {
        let Some(from) = item.context else { continue };
        let to =
            |&(to, chance): &(u32, f32)| Some((spaces.target.items[to as usize].context?, chance));
        pairs[from as usize].extend(links.iter().filter_map(to));
    }
    pairs
}

/// The likely targets of a source, for the next round.
fn likely_links(
    spaces: &Spaces,
    reranker: &Reranker,
    decisions: &Decisions,
    query: &Query<'_>,
    short_list: &[Shortlisted],
) -> Sparse {
    let predictions = reranker.predict(short_list, query.item.count, spaces.seeds_of(query));
    let link = |(candidate, Prediction { share, confidence }): (&Shortlisted, Prediction)| {
        let target = &spaces.target.items[candidate.target as usize];
        let chance = match decisions.is_accepted(&query.item.phrase, &target.phrase) {
            Some(accepted) => f32::from(accepted),
            None => share.powf(SHARPNESS) * confidence.value(),
        };
        (chance >= LEAST_CHANCE).then_some((candidate.target, chance))
    };
    summed(short_list.iter().zip(predictions).filter_map(link).collect())
}

struct Trained {
    spaces: Spaces,
    round: Round,
    reranker: Reranker,
    decisions: Decisions,
}

impl Trained {
    fn candidates(
        &self,
        query: &Query<'_>,
        short_list: &[Shortlisted],
        top: usize,
    ) -> Vec<Candidate> {
        let Self { spaces, reranker, decisions, .. } = self;
        let seeds = spaces.seeds_of(query);
        let predictions = reranker.predict(short_list, query.item.count, seeds);
        let target = |at: usize| &spaces.target.items[short_list[at].target as usize];
        let decision = |at: usize| decisions.is_accepted(&query.item.phrase, &target(at).phrase);
        let score = |at: usize| decision(at).map_or(predictions[at].share, f32::from);
        let mut order: Vec<_> = (0..short_list.len()).map(|at| (at, score(at))).collect();
        keep_best(&mut order, top);
        let mut ceiling = 1.0_f32;
        let candidate = |(rank, (at, score)): (usize, (usize, f32))| {
            ceiling =
                ceiling.min(decision(at).map_or(predictions[at].confidence.value(), f32::from));
            let mut evidence =
                if rank < EXPLAINED { self.evidence(query, &short_list[at]) } else { Vec::new() };
            evidence.extend(match decision(at) {
                Some(true) => Some(Evidence::Accepted),
                Some(false) => Some(Evidence::Rejected),
                None => seeds.contains(&short_list[at].target).then_some(Evidence::InSeed),
            });
            Candidate {
                target: target(at).text.clone(),
                score: Score::new(score),
                confidence: Confidence::new(ceiling),
                count: target(at).count,
                evidence,
                ..Candidate::default()
            }
        };
        order.into_iter().enumerate().map(candidate).collect()
    }

    fn evidence(&self, query: &Query<'_>, candidate: &Shortlisted) -> Vec<Evidence> {
        let (corpus, target) =
            (&self.spaces.corpus, &self.spaces.target.items[candidate.target as usize]);
        let word = |side: &Side, context: u32| {
            let vocabulary = side.vocabulary();
            let commonest = vocabulary.forms_of_stem(StemId::new(context as usize - 1))[0];
            vocabulary[vocabulary.lemma(commonest)].written.to_string()
        };
        let shared = self.round.bridge.shared_contexts(query.item, target, SHOWN_CONTEXTS);
        let words = |(from, to)| (word(corpus.source(), from), word(corpus.target(), to));
        let signal = |signal: Signal| candidate.signals[signal as usize];
        [
            Some(Evidence::SharedContexts(shared.into_iter().map(words).collect())),
            (signal(Signal::Spelling) >= 0.4).then_some(Evidence::SpeltAlike),
            (signal(Signal::Parts) > 0.0).then_some(Evidence::PartByPart),
            self.spaces
                .encoder
                .as_ref()
                .map(|_| Evidence::RestsOn(embeddings::basis(&candidate.signals))),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

impl Ranker for Trained {
    fn rank(
        &self,
        phrases: &[Phrase],
        top: usize,
        progress: &Progress,
    ) -> Result<Vec<Vec<Candidate>>> {
        let embeddings = EncoderSignals::of_others(&self.spaces, phrases, progress)?;
        by_blocks(&phrases.iter().zip(&embeddings).collect::<Vec<_>>(), progress, |block| {
            let phrases: Vec<Phrase> = block.iter().map(|&(phrase, _)| phrase.clone()).collect();
            let items = self.spaces.source.describe(self.spaces.corpus.source(), &phrases);
            let mut queries: Vec<_> = items.iter().map(|item| self.spaces.query(item)).collect();
            for (query, (_, embedding)) in queries.iter_mut().zip(block) {
                query.embedding = query.embedding.or(embedding.as_ref());
            }
            let lists = self.round.short_lists(&self.spaces, &queries, top);
            queries
                .iter()
                .zip(lists)
                .map(|(query, list)| self.candidates(query, &list, top))
                .collect()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::{Input, LoadOptions, load_corpus, read_dictionary};

    /// Prints the weights in the order of `Signal`, then the views', then the calibration's.
    #[test]
    #[ignore = "fits the priors on the text that PRIORS_EN, PRIORS_DE and PRIORS_SEED name"]
    fn print_fitted_priors() {
        let path = |name: &str| std::path::PathBuf::from(std::env::var_os(name).expect(name));
        let (from, to, progress) = ("en".parse().unwrap(), "de".parse().unwrap(), Progress::new());
        let inputs = [
            Input::in_language(from, path("PRIORS_EN")),
            Input::in_language(to, path("PRIORS_DE")),
        ];
        let options = LoadOptions { from, to, kind: CorpusKind::Comparable, sentences: false };
        let corpus = load_corpus(&inputs, options, &progress).unwrap().corpus;
        let seed = read_dictionary(&Input::new(path("PRIORS_SEED")), from, to, &progress).unwrap();
        let seed_dictionary = seed.into_iter().map(|pair| (pair.source, pair.target)).collect();
        let guidance = Guidance { seed_dictionary, ..Guidance::default() };
        let trained = Combined::default().self_learn(&corpus, &guidance, &progress).unwrap();
        let fitted = format!("{:.2?}", trained.reranker);
        assert_ne!(fitted, format!("{:.2?}", Reranker::default()), "the seed taught nothing");
        println!("{fitted}");
    }
}
