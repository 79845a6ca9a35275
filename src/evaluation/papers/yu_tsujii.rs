//! Yu and Tsujii's (2009) experiment: ranking a short list of candidates by heterogeneity.
//!
//! Two parsed texts and a gold dictionary go in. Pairs of nouns are drawn from the dictionary and
//! dealt into folds, and each source noun ranks the target nouns of its own fold, or a given list.
//! The paper's tables 5 and 6 come out, with McNemar's test against context heterogeneity. Two rows
//! are added that the paper lacks: chance, and ranking by nothing but the likeness of frequencies.

use foldhash::{HashMap, HashSet};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::{Cell, Replication, ResultTable, verdict};
use crate::corpus::{Corpus, Phrase, Side, WordId};
use crate::evaluation::statistics::Discordance;
use crate::evaluation::{Gold, Reach};
use crate::methods::comparable::heterogeneity::{
    ContextHeterogeneity, DependencyHeterogeneity, Relations, distance,
};
use crate::{Error, Progress, Result};

/// The list lengths that the paper reports.
const TOPS: [usize; 2] = [5, 10];
/// Among fewer candidates, chance alone is right within ten more than half of the time.
const FEWEST_CANDIDATES: usize = 20;

const HEADER: &[&str] =
    &["ranking", "top", "pairs", "candidates", "accuracy", "mrr", "gained", "lost", "p"];

/// How the test is drawn.
#[derive(Clone, Debug)]
pub struct YuTsujiiDesign {
    /// The most pairs of nouns.
    pub pairs: usize,
    pub folds: usize,
    pub seed: u64,
    /// The source words to draw from. Without them, all of the gold dictionary's.
    pub words: Option<Vec<String>>,
    /// The target words to rank. Without them, those of a word's own fold.
    pub candidates: Option<Vec<String>>,
    /// The filters on the parses. All the definitions of the profile are tried.
    pub method: DependencyHeterogeneity,
}

impl Default for YuTsujiiDesign {
    /// The paper's sizes (section 5.1).
    fn default() -> Self {
        let method = DependencyHeterogeneity::default();
        Self { pairs: 250, folds: 5, seed: 0, words: None, candidates: None, method }
    }
}

/// What the nouns are compared by.
#[derive(Clone, Copy)]
enum Ranking {
    Context,
    Dependency(Relations),
    Frequency,
}

const RANKINGS: [(&str, Ranking); 6] = [
    ("context", Ranking::Context),
    ("dependency", Ranking::Dependency(Relations::All)),
    ("only-mod", Ranking::Dependency(Relations::OnlyMod)),
    ("only-head", Ranking::Dependency(Relations::OnlyHead)),
    ("only-nmod", Ranking::Dependency(Relations::OnlyNmod)),
    ("frequency", Ranking::Frequency),
];

/// The nouns of one side that have a dependency profile.
struct Nouns<'a> {
    side: &'a Side,
    profiles: HashMap<WordId, [f32; 4]>,
}

impl Nouns<'_> {
    fn find(&self, text: &str) -> Option<WordId> {
        let noun = self.side.vocabulary().lemma(self.side.phrase(text)?.single()?);
        self.profiles.contains_key(&noun).then_some(noun)
    }

    fn profile(&self, noun: WordId, ranking: Ranking) -> Vec<f32> {
        match ranking {
            Ranking::Context => {
                ContextHeterogeneity::profile(self.side, &Phrase::new([noun])).into()
            }
            Ranking::Dependency(relations) => relations.of(self.profiles[&noun]),
            Ranking::Frequency => {
                let count = self.side.vocabulary().lemma_count(noun);
                vec![(count.max(1) as f32 / self.side.token_count() as f32).ln()]
            }
        }
    }
}

/// A source noun with its right translation.
#[derive(Clone, Copy)]
struct Pair {
    source: WordId,
    target: WordId,
}

/// Some pairs, and the target nouns that their sources rank.
struct Fold {
    pairs: Vec<Pair>,
    /// In a random order, which breaks ties.
    candidates: Vec<WordId>,
}

impl Fold {
    /// The rank, from 1, that each pair's translation gets.
    fn ranks(&self, [sources, targets]: &[Nouns<'_>; 2], ranking: Ranking) -> Vec<usize> {
        let profiles: Vec<_> =
            self.candidates.iter().map(|&noun| targets.profile(noun, ranking)).collect();
        let rank = |pair: &Pair| {
            let profile = sources.profile(pair.source, ranking);
            let distances = profiles.iter().map(|other| distance(&profile, other));
            let mut order: Vec<(f32, &WordId)> = distances.zip(&self.candidates).collect();
            order.sort_by(|(a, _), (b, _)| a.total_cmp(b));
            1 + order.iter().take_while(|&&(_, &noun)| noun != pair.target).count()
        };
        self.pairs.iter().map(rank).collect()
    }
}

pub fn yu_tsujii(
    corpus: &Corpus,
    gold: &Gold,
    design: &YuTsujiiDesign,
    progress: &Progress,
) -> Result<Replication> {
    progress.stage("Counting dependencies", 0)?;
    let nouns =
        |side| design.method.checked_profiles(side).map(|profiles| Nouns { side, profiles });
    let nouns = [nouns(corpus.source())?, nouns(corpus.target())?];
    Reach::of(gold, corpus, progress)?;
    let folds = draw_folds(&nouns, gold, design)?;
    progress.stage("Ranking", RANKINGS.len())?;
    let ranks = |&(_, ranking): &(&str, Ranking)| {
        progress.advance(1)?;
        Ok(folds.iter().flat_map(|fold| fold.ranks(&nouns, ranking)).collect())
    };
    let ranks: Vec<Vec<usize>> = RANKINGS.iter().map(ranks).collect::<Result<_>>()?;

    // The folds are equally large, so the mean over the pairs is the paper's mean over the folds.
    let (pairs, candidates) = (ranks[0].len(), folds[0].candidates.len());
    let start = |name: &str, top| {
        vec![Cell::text(name), Cell::Count(top), Cell::Count(pairs), Cell::Count(candidates)]
    };
    let scores = |ranks: &[usize], top: usize| {
        let hits = ranks.iter().filter(|&&rank| rank <= top);
        let reciprocals = hits.clone().fold(0.0, |sum, &rank| sum + 1.0 / rank as f64);
        [Cell::share(hits.count(), ranks.len()), Cell::Real(reciprocals / ranks.len() as f64)]
    };
    let against = |baseline: &[usize], new: &[usize], top: usize| {
        Discordance::of(
            baseline.iter().zip(new).map(|(&before, &after)| (before <= top, after <= top)),
        )
    };
    let (context, dependency, frequency) = (&ranks[0], &ranks[1], &ranks[RANKINGS.len() - 1]);
    let every_rank: Vec<usize> = (1..=candidates).collect();
    let (mut rows, mut notes) = (Vec::new(), Vec::new());
    for top in TOPS {
        let untested = || std::array::from_fn(|_| Cell::text(""));
        for (at, ((name, _), ranks)) in RANKINGS.iter().zip(&ranks).enumerate() {
            let test = if at == 0 { untested() } else { Cell::test(against(context, ranks, top)) };
            rows.push([&start(name, top)[..], &scores(ranks, top), &test].concat());
        }
        rows.push([&start("chance", top)[..], &scores(&every_rank, top), &untested()].concat());
        notes.push(format!(
            "Within the first {top}, dependency heterogeneity {}. It {}.",
            verdict(against(context, dependency, top), "context heterogeneity"),
            verdict(against(frequency, dependency, top), "frequency alone")
        ));
    }
    notes.push(format!(
        "Each of {pairs} nouns, in {} folds, ranks only {candidates} candidates. If the texts \
         translate each other, a pair's counts are nearly equal, which flatters every ranking.",
        folds.len()
    ));
    let title = "Accuracy and mean reciprocal rank (the paper's tables 5 and 6)";
    Ok(Replication {
        notes,
        tables: vec![ResultTable { name: "yu_tsujii", title, header: HEADER, rows }],
    })
}

/// Draws pairs in which no noun stands twice, each source with its commonest gold translation.
fn draw_folds(
    [sources, targets]: &[Nouns<'_>; 2],
    gold: &Gold,
    design: &YuTsujiiDesign,
) -> Result<Vec<Fold>> {
    let mut random = ChaCha8Rng::seed_from_u64(design.seed);
    let given =
        design.candidates.as_ref().map(|words| given_candidates(targets, words)).transpose()?;
    let mut headwords: Vec<&str> = match &design.words {
        Some(words) => words.iter().map(String::as_str).collect(),
        None => gold.entries().iter().map(|entry| &*entry.headword).collect(),
    };
    headwords.shuffle(&mut random);
    let (mut used_sources, mut used_targets) = (HashSet::default(), HashSet::default());
    let pair = |headword: &str| {
        let source = sources.find(headword).filter(|noun| !used_sources.contains(noun))?;
        let answers = gold.answers(headword)?;
        let nouns = answers.translations().filter_map(|text| targets.find(text));
        let target = nouns
            .filter(|noun| given.as_ref().is_none_or(|given| given.contains(noun)))
            .max_by_key(|&noun| (targets.side.vocabulary().lemma_count(noun), noun))?;
        used_targets.insert(target).then(|| {
            used_sources.insert(source);
            Pair { source, target }
        })
    };
    let pairs: Vec<Pair> = headwords.into_iter().filter_map(pair).take(design.pairs).collect();
    let needed = design.folds * if given.is_some() { 1 } else { FEWEST_CANDIDATES };
    if pairs.len() < needed {
        let cause = format!(
            "Yu and Tsujii's experiment needs {needed} pairs of nouns for {} folds, and has {}",
            design.folds,
            pairs.len()
        );
        let remedy = "A pair needs both nouns in the parsed texts. Add text, use a larger \
                      dictionary, or ask for fewer folds or more pairs.";
        return Err(gold.error(cause, remedy));
    }
    let fold = |pairs: &[Pair]| {
        let own = || pairs.iter().map(|pair| pair.target).collect();
        let mut candidates = given.clone().unwrap_or_else(own);
        candidates.shuffle(&mut random);
        Fold { pairs: pairs.to_vec(), candidates }
    };
    Ok(pairs.chunks_exact(pairs.len() / design.folds).take(design.folds).map(fold).collect())
}

/// The distinct nouns among the listed words.
fn given_candidates(targets: &Nouns<'_>, words: &[String]) -> Result<Vec<WordId>> {
    let mut nouns: Vec<WordId> = words.iter().filter_map(|word| targets.find(word)).collect();
    nouns.sort_unstable();
    nouns.dedup();
    if nouns.len() >= FEWEST_CANDIDATES {
        return Ok(nouns);
    }
    Err(Error::new(format!(
        "Yu and Tsujii's experiment needs {FEWEST_CANDIDATES} candidates that are nouns of the parsed \
         {} text, and finds {} among the {} listed",
        targets.side.language().name(),
        nouns.len(),
        words.len()
    ))
    .with_remedy("List more candidates, or add text."))
}
