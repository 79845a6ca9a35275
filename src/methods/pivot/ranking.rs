//! Reranks a method's candidates with the help of third languages.
//!
//! For each headword it takes the direct candidates, adds those that triangulation finds (headword
//! → third language → target), follows each candidate to the third language and back to see whether
//! a path closes, and scores the list again as `scoring` describes.

use foldhash::HashMap;
use rayon::prelude::*;

use super::bridge::{Bridge, Glossary, Step, steps};
use super::paths::{self, Onward, Paths, Return, Witness};
use super::scoring::{PivotFeatures, Scale};
use crate::corpus::{Corpus, Phrase, Side, WordId};
use crate::methods::{Candidate, Confidence, Evidence, Ranker, Score};
use crate::text::fold;
use crate::{Progress, Result};

/// The list that is weighed does not depend on `top`, up to this.
const SHORTLIST: usize = 12;
/// So many candidates are taken from the routes over the third languages.
const MOST_INDIRECT: usize = 4;
/// A route starts only with a translation that has this share of the headword.
const MIN_FIRST_STEP_SHARE: f32 = 0.02;
/// A route with less than this share of a headword proposes nothing.
const MIN_ROUTE_SHARE: f32 = 0.001;
/// The least share of the scores for a phrase that only the pivot proposes.
const MIN_INDIRECT_PHRASE_SHARE: f32 = 0.005;
/// A path branches at most so many ways at each step.
const BRANCHES: usize = 3;
/// A step is credible from this confidence up. On the pivot task of `docs/benchmarks.md`, anything
/// from 0.1 to 0.3 makes half of the confirmed lower candidates right, and keeps four in five first ones.
const MIN_CREDIBLE_CONFIDENCE: f32 = 0.15;

/// A trained method with its trained pivots.
pub struct Pivoted {
    pub corpus: Corpus,
    pub direct: Option<Box<dyn Ranker>>,
    pub bridges: Vec<Bridge>,
    pub filter: bool,
    pub scale: Scale,
}

/// A candidate while it is weighed.
struct Proposal {
    candidate: Candidate,
    paths: Paths,
    features: PivotFeatures,
    /// Whether the step to it from the headword is credible.
    is_credible: bool,
    /// The best route over a third language, for a candidate that was found only that way.
    route: Option<Route>,
}

/// A way from the headword to a candidate over one word of a third language.
struct Route {
    /// What it adds to the triangulated probability.
    share: f32,
    evidence: Evidence,
}

/// What the inflections of a word share, and the spellings of it in two corpora: its lemmas, or its
/// stems where the lemmas are mere guesses.
fn word_key(side: &Side, text: &str) -> String {
    let vocabulary = side.vocabulary();
    let key = |&word: &WordId| match vocabulary.is_analysed() {
        true => &*vocabulary[vocabulary.lemma(word)].key,
        false => &*vocabulary.stems()[vocabulary[word].stem.index()],
    };
    match side.phrase(text) {
        Some(phrase) => phrase.words().iter().map(key).collect::<Vec<_>>().join(" "),
        None => fold(text, side.language()),
    }
}

/// The [`word_key`] of many words, each worked out once.
fn word_keys<'a>(side: &Side, words: impl Iterator<Item = &'a str>) -> HashMap<&'a str, String> {
    let mut words: Vec<&str> = words.collect();
    words.par_sort_unstable();
    words.dedup();
    let found: Vec<String> = words.par_iter().map(|word| word_key(side, word)).collect();
    words.into_iter().zip(found).collect()
}

fn words(steps: &[Step]) -> impl Iterator<Item = &str> {
    steps.iter().map(|step| step.word.as_str())
}

/// The words that a glossary translates into.
fn translations<'a>(glossary: &'a Glossary<'_>) -> impl Iterator<Item = &'a str> {
    glossary.lists().flat_map(words)
}

impl Pivoted {
    /// Whether it looks for candidates over the third languages. The paper's filter does not.
    fn triangulates(&self) -> bool {
        !self.filter || self.direct.is_none()
    }

    /// Whether a step may be part of a path that confirms. The paper's filter doubts none.
    fn believes(&self, step: &Step) -> bool {
        self.filter || step.confidence >= MIN_CREDIBLE_CONFIDENCE
    }

    /// The few best of a word's translations, which a path may take.
    fn branches<'a>(&self, steps: &'a [Step]) -> impl Iterator<Item = &'a Step> {
        let least = steps.first().map_or(0.0, |best| best.score * self.scale.near);
        let is_taken =
            move |step: &&Step| step.score >= least || !self.filter && self.believes(step);
        steps.iter().take(BRANCHES).filter(is_taken)
    }

    /// Adds what headword → third language → target finds to each list, as new candidates or as
    /// support for known ones. `into_third` holds each headword's translations into the third language.
    fn triangulate(
        &self,
        bridge: &Bridge,
        into_third: &[Vec<Step>],
        lists: &mut [Vec<Proposal>],
        progress: &Progress,
    ) -> Result<()> {
        let starts = |step: &&Step| step.share >= MIN_FIRST_STEP_SHARE;
        let thirds = into_third.iter().flatten().filter(starts).map(|step| &*step.word);
        let across = bridge.target.from_third.glossary(thirds, progress)?;
        let known = lists.iter().flatten().map(|proposal| proposal.candidate.target.as_str());
        let ids: HashMap<String, String> =
            word_keys(self.corpus.target(), translations(&across).chain(known))
                .into_iter()
                .map(|(word, id)| (word.to_owned(), id))
                .collect();
        lists.par_iter_mut().zip(into_third).for_each(|(list, into_third)| {
            let mut listed: Vec<&String> = list.iter().map(|p| &ids[&p.candidate.target]).collect();
            let routes = into_third
                .iter()
                .filter(starts)
                .flat_map(|a| across.of(&a.word).iter().map(move |b| (a, b)));
            for (third, found) in routes.filter(|(a, b)| a.share * b.share >= MIN_ROUTE_SHARE) {
                let id = &ids[&found.word];
                let spelt_so =
                    list.iter().position(|proposal| proposal.candidate.target == found.word);
                let at = spelt_so.or_else(|| listed.iter().position(|listed_id| *listed_id == id));
                let at = at.unwrap_or_else(|| {
                    listed.push(id);
                    list.push(Proposal::indirect(&found.word));
                    list.len() - 1
                });
                list[at].add_route(bridge, third, found, self.bridges.len());
                // A pivot cannot bear witness to its own find, unless there is no other text.
                list[at].is_credible |=
                    self.direct.is_none() && self.believes(third) && self.believes(found);
            }
        });
        Ok(())
    }

    /// Follows every candidate to the third language and back to the source language.
    fn trace_paths(
        &self,
        bridge: &Bridge,
        headwords: &[String],
        into_third: &[Vec<Step>],
        lists: &mut [Vec<Proposal>],
        progress: &Progress,
    ) -> Result<()> {
        let targets: Vec<String> =
            lists.iter().flatten().map(|proposal| proposal.candidate.target.clone()).collect();
        let onward = bridge.target.to_third.glossary(targets.iter().map(|t| &**t), progress)?;
        let taken = onward.lists().flat_map(|steps| self.branches(steps)).map(|step| &*step.word);
        let back = bridge.source.from_third.glossary(taken, progress)?;
        let ends = back.lists().flat_map(|steps| self.branches(steps)).map(|end| &*end.word);
        let sources = ends.chain(headwords.iter().map(|word| &**word));
        let sources = word_keys(bridge.source.to_third.corpus.source(), sources);
        let thirds = translations(&onward).chain(into_third.iter().flat_map(|steps| words(steps)));
        let thirds = word_keys(bridge.source.to_third.corpus.target(), thirds);
        let part = 1.0 / self.bridges.len() as f32;
        lists.par_iter_mut().zip(headwords).zip(into_third).for_each(
            |((list, headword), into_third)| {
                for Proposal { candidate, paths, features, is_credible, .. } in list {
                    let steps = onward.of(&candidate.target);
                    features.is_covered |= !steps.is_empty() && !into_third.is_empty();
                    for step in steps {
                        let same = into_third
                            .iter()
                            .find(|third| thirds[&*third.word] == thirds[&*step.word]);
                        features.agreement +=
                            part * (step.share * same.map_or(0.0, |third| third.share)).sqrt();
                    }
                    let end = |end: &Step| Return {
                        word: end.word.clone(),
                        score: end.score,
                        home: sources[&*end.word] == sources[&**headword],
                        credible: self.believes(end),
                    };
                    let step = |step: &Step| Onward {
                        word: step.word.clone(),
                        score: step.score,
                        credible: *is_credible && self.believes(step),
                        returns: self.branches(back.of(&step.word)).map(end).collect(),
                    };
                    let onward = self.branches(steps).map(step).collect();
                    paths.witnesses.push(Witness { language: bridge.language, onward });
                }
            },
        );
        Ok(())
    }

    /// The final list of a headword.
    fn final_ranking(&self, mut list: Vec<Proposal>, top: usize) -> Vec<Candidate> {
        let witnessed = |proposal: &Proposal| !proposal.paths.indirect || self.direct.is_none();
        let total: f32 = list.iter().map(|proposal| proposal.features.score(self.scale)).sum();
        for Proposal { candidate, features, paths, .. } in &mut list {
            let share = features.score(self.scale) / total;
            candidate.confidence = match paths.indirect {
                true => features.indirect(share),
                false => features.revise(candidate.confidence, paths),
            };
            if self.triangulates() {
                candidate.score = Score::new(share);
            }
        }
        // Over two steps, a faint phrase is a translation with a stray neighbour.
        let is_faint = |proposal: &Proposal| {
            proposal.features.score(self.scale) < MIN_INDIRECT_PHRASE_SHARE * total
        };
        list.retain(|proposal| {
            !(proposal.paths.indirect
                && proposal.candidate.target.contains(' ')
                && is_faint(proposal))
        });
        list.sort_by(|a, b| b.candidate.score.value().total_cmp(&a.candidate.score.value()));
        let no_path_closes =
            !list.iter().any(|proposal| witnessed(proposal) && proposal.paths.mean().is_some());
        let mut candidates: Vec<_> =
            list.into_iter().map(|proposal| proposal.finish(no_path_closes)).collect();
        if self.filter {
            paths::filter(&mut candidates);
        }
        candidates.truncate(top);
        // No candidate is surer than one that ranks above it.
        let mut ceiling = 1.0f32;
        for candidate in &mut candidates {
            ceiling = ceiling.min(candidate.confidence.value());
            candidate.confidence = Confidence::new(ceiling);
        }
        candidates
    }
}

impl Proposal {
    fn direct(candidate: Candidate, step: &Step, is_credible: bool) -> Self {
        Self {
            candidate,
            is_credible,
            paths: Paths { score: step.score, ..Paths::default() },
            features: PivotFeatures { direct: step.share, ..PivotFeatures::default() },
            route: None,
        }
    }

    fn indirect(target: &str) -> Self {
        Self {
            candidate: Candidate { target: target.to_owned(), ..Candidate::default() },
            paths: Paths { indirect: true, ..Paths::default() },
            features: PivotFeatures::default(),
            is_credible: false,
            route: None,
        }
    }

    fn add_route(&mut self, bridge: &Bridge, third: &Step, found: &Step, bridges: usize) {
        let share = third.share * found.share;
        self.features.triangulated += share / bridges as f32;
        self.features.route = self.features.route.max(third.confidence * found.confidence);
        if self.paths.indirect && self.route.as_ref().is_none_or(|best| share > best.share) {
            let (language, word) = (bridge.language, third.word.clone());
            self.route = Some(Route { share, evidence: Evidence::FoundOver { language, word } });
            self.paths.score = third.score * found.score;
        }
    }

    fn finish(self, no_path_closes: bool) -> Candidate {
        let Self { mut candidate, paths, route, .. } = self;
        candidate.evidence.extend(route.map(|route| route.evidence));
        for (language, word) in paths.closing() {
            candidate.evidence.push(Evidence::ConfirmedBy { language, word: word.to_owned() });
        }
        if paths.mean().is_none() {
            let weak = paths.leading_back();
            let weak =
                weak.map(|(language, word)| Evidence::WeakPath { language, word: word.into() });
            candidate.evidence.extend(weak.or((!no_path_closes).then_some(Evidence::DeadEnd)));
            candidate.evidence.extend(no_path_closes.then_some(Evidence::NoPathCloses));
        }
        Candidate { paths: Some(Box::new(paths)), ..candidate }
    }
}

impl Ranker for Pivoted {
    fn rank(
        &self,
        phrases: &[Phrase],
        top: usize,
        progress: &Progress,
    ) -> Result<Vec<Vec<Candidate>>> {
        let source = self.corpus.source();
        let spell = |phrase: &Phrase| {
            let first = source.occurrences(phrase).next();
            first.map(|at| source.spell_as(at, phrase.words())).unwrap_or_default()
        };
        let headwords: Vec<String> = phrases.par_iter().map(spell).collect();
        let direct = match &self.direct {
            Some(direct) => direct.rank(phrases, top.max(SHORTLIST), progress)?,
            None => vec![Vec::new(); phrases.len()],
        };
        let propose = |mut candidates: Vec<Candidate>| {
            let steps = steps(&candidates);
            if self.filter {
                self.scale.cut(&mut candidates);
            }
            let proposal =
                |(candidate, step)| Proposal::direct(candidate, step, self.believes(step));
            candidates.into_iter().zip(&steps).map(proposal).collect()
        };
        let mut lists: Vec<Vec<Proposal>> = direct.into_iter().map(propose).collect();

        let asked: Vec<_> = headwords
            .iter()
            .zip(phrases)
            .map(|(text, phrase)| (&**text, phrase.as_written))
            .collect();
        let mut into_thirds = vec![vec![Vec::new(); phrases.len()]; self.bridges.len()];
        if self.triangulates() {
            for (bridge, into_third) in self.bridges.iter().zip(&mut into_thirds) {
                *into_third = bridge.source.to_third.translate(&asked, progress)?;
                self.triangulate(bridge, into_third, &mut lists, progress)?;
            }
            for list in &mut lists {
                let direct = list.partition_point(|proposal| !proposal.paths.indirect);
                list[direct..]
                    .sort_by(|a, b| b.features.triangulated.total_cmp(&a.features.triangulated));
                list.truncate(top.max(direct + MOST_INDIRECT));
            }
        }
        for (bridge, into_third) in self.bridges.iter().zip(&into_thirds) {
            self.trace_paths(bridge, &headwords, into_third, &mut lists, progress)?;
        }
        Ok(lists.into_par_iter().map(|list| self.final_ranking(list, top)).collect())
    }
}
