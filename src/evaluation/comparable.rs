//! What evaluation adds for comparable text (Gaussier and others 2004, section 6).
//!
//! Methods for comparable text learn from a seed dictionary, so a test word must not be in it. This
//! module leaves such words out of a score, or splits one dictionary into a seed and a test part by
//! a seeded hash of each word's stems. It also has the paper's experiments and its measure, F1 over
//! long lists.

use foldhash::HashSet;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::{
    Chart, Estimate, Gold, Matching, Measure, Point, Results, Run, Scorecard, Shape, Variation,
};
use crate::corpus::{Corpus, CorpusKind, Phrase, Side, StemId};
use crate::formats::naming;
use crate::methods::comparable::{Coverage, base};
use crate::methods::{Guidance, Method};
use crate::{Error, Progress, Result};

/// The list lengths of the paper's Table 1.
pub const LONG_LISTS: [usize; 9] = [20, 60, 100, 160, 200, 260, 300, 400, 500];

/// A split holds out a tenth of the source words, as the paper does. Of a small dictionary it holds
/// out up to a quarter, to come closer to this many.
const ENOUGH_TEST_WORDS: usize = 100;

/// A message names at most this many words.
const MOST_WORDS_NAMED: usize = 30;

/// The source words of a seed dictionary, in any inflection.
pub(super) struct SeedWords<'a> {
    side: &'a Side,
    base_forms: HashSet<Phrase>,
}

impl<'a> SeedWords<'a> {
    pub fn new(side: &'a Side, guidance: &Guidance) -> Self {
        let phrases = guidance.seed_dictionary.iter().filter_map(|(source, _)| side.phrase(source));
        Self { side, base_forms: phrases.map(|phrase| base(side, &phrase)).collect() }
    }

    pub fn has(&self, phrase: &Phrase) -> bool {
        self.base_forms.contains(&base(self.side, phrase))
    }
}

/// Names the `words` that are left out for being in the seed, and refuses to leave out `all`.
pub(super) fn leave_out(words: &[String], all: usize, progress: &Progress) -> Result<()> {
    let named = |what| naming(what, MOST_WORDS_NAMED, words.iter().cloned());
    if words.len() == all
        && let Some(cause) = named("every test word is also in the seed dictionary")
    {
        return Err(
            Error::new(cause).with_remedy("Take them out of the seed, or test other words.")
        );
    }
    let left_out =
        named("Test words that are also in the seed dictionary are left out of the score");
    left_out.into_iter().for_each(|warning| progress.warn(warning));
    Ok(())
}

/// The dictionary to judge by. That is `gold`, unless there is none or it hardly differs from the
/// seed: then some source words, with all their pairs, move out of the seed to become the test.
pub fn test_dictionary(
    corpus: &Corpus,
    gold: Option<Gold>,
    matching: Matching,
    guidance: &mut Guidance,
    progress: &Progress,
) -> Result<Gold> {
    let side = corpus.source();
    if let Some(gold) = gold {
        let seed = SeedWords::new(side, guidance);
        let words = gold.entries().iter().filter_map(|entry| side.phrase(&entry.headword));
        let (seeded, unseeded): (Vec<_>, Vec<_>) = words.partition(|phrase| seed.has(phrase));
        if seeded.len() <= 20 * unseeded.len() {
            return Ok(gold);
        }
    }
    if guidance.seed_dictionary.is_empty() {
        return Err(Error::new("there is no dictionary to judge by")
            .with_remedy("Add a gold dictionary, or a seed dictionary that can be split."));
    }
    Coverage::new(corpus, &guidance.seed_dictionary).check(corpus)?;
    // Words of one stem stay together, so that no form of a test word is left in the seed.
    let key = |word: &str| {
        let stems = side
            .phrase(word)?
            .words()
            .iter()
            .map(|&id| side.vocabulary()[id].stem)
            .collect::<Vec<StemId>>();
        Some(xxh3_64_with_seed(bytemuck::cast_slice(&stems), guidance.seed))
    };
    let pairs = std::mem::take(&mut guidance.seed_dictionary);
    let usable = pairs.iter().filter(|(_, target)| corpus.target().phrase(target).is_some());
    let mut keys: Vec<u64> = usable.filter_map(|(source, _)| key(source)).collect();
    keys.sort_unstable();
    keys.dedup();
    let words = keys.len();
    keys.truncate((words / 10).max(words.div_ceil(4).min(ENOUGH_TEST_WORDS)));
    let is_tested = |(source, _): &(String, String)| {
        key(source).is_some_and(|hash| keys.binary_search(&hash).is_ok())
    };
    let (test, seed): (Vec<_>, Vec<_>) = pairs.into_iter().partition(is_tested);
    progress.warn(format!(
        "The seed dictionary was split: of the {words} source words that the texts bear on, {} are \
         tested and kept out of the seed.",
        keys.len()
    ));
    guidance.seed_dictionary = seed;
    Ok(Gold::new(test, side.language(), corpus.target().language(), matching))
}

impl Variation {
    /// The paper's three experiments: the extended method by its entries, CCA by its dimensions
    /// and PLSA by its classes.
    pub fn comparable(guidance: &Guidance) -> [Self; 3] {
        let variation = |method, parameter: &str, values: &[u32], repeats| Self {
            run: Run::new(method, guidance),
            parameter: parameter.to_owned(),
            values: values.to_vec(),
            repeats,
        };
        [
            variation(
                Method::Extended(Default::default()),
                "entries",
                &[5, 10, 25, 50, 100, 200, 500],
                1,
            ),
            variation(
                Method::Cca(Default::default()),
                "dimensions",
                &[10, 25, 50, 100, 300, 600],
                1,
            ),
            variation(Method::Plsa(Default::default()), "classes", &[1, 2, 4, 8, 16], 3),
        ]
    }

    /// The paper's experiment on the parameter that `method` has, or else its first.
    pub fn usual(method: &Method, guidance: &Guidance) -> Option<Self> {
        if method.about().corpus == CorpusKind::Parallel {
            let usual = Self::dimensionality(CorpusKind::Parallel, guidance.seed)?;
            return Some(usual.with_settings_of(method, guidance));
        }
        let [first, ..] = Self::comparable(guidance);
        let has = |variation: &Self| {
            method.clone().parameters().iter().any(|p| p.name == variation.parameter)
        };
        let variation = Self::comparable(guidance).into_iter().find(has);
        let variation = variation
            .map(|variation| Self { run: Run::new(method.clone(), guidance), ..variation });
        Some(variation.unwrap_or(first)).filter(|_| !guidance.seed_dictionary.is_empty())
    }
}

/// The paper's F1: the harmonic mean of the share of lists with a right translation, and the share
/// of the right translations that are listed.
fn f1(card: &Scorecard, length: usize) -> Option<Estimate> {
    let precision = card.measure(Measure::PrecisionAt(length))?;
    let recall = card.measure(Measure::RecallAt(length))?;
    let mean = |a: f64, b: f64| if a + b > 0.0 { 2.0 * a * b / (a + b) } else { 0.0 };
    Some(Estimate {
        value: mean(precision.value, recall.value),
        low: mean(precision.low, recall.low),
        high: mean(precision.high, recall.high),
    })
}

impl Results {
    /// The paper's Table 1. Only comparable text is ranked that deep.
    pub fn f1_by_list_length(&self) -> Option<Chart> {
        let point = |card: &_, length: usize| Point {
            estimate: f1(card, length),
            ..Point::precision(length as f64, length.to_string(), card, length)
        };
        let series = self.series(|card| LONG_LISTS.map(|length| point(card, length)).into());
        Some(Chart {
            name: "long_list_length".to_owned(),
            title: "F1 by list length".to_owned(),
            note: format!(
                "{} headwords. F1 joins the share of lists with a right translation and the share \
                 of translations listed.",
                self.words
            ),
            x_label: "Candidates read".to_owned(),
            y_label: "F1 (%)",
            quantity: "f1",
            shape: Shape::Lines,
            ticks: Chart::round_ticks(500),
            series: series.filter(|_| self.kind == CorpusKind::Comparable)?,
        })
    }
}

impl Scorecard {
    /// Leaves out the words that the `seed` has, and names them.
    pub fn without_seed(&self, seed: &Gold, progress: &Progress) -> Result<Self> {
        let words = self.outcomes.iter().map(|outcome| outcome.headword.clone());
        let seeded: Vec<String> = words.filter(|word| seed.has_headword(word)).collect();
        leave_out(&seeded, self.outcomes.len(), progress)?;
        Ok(self.only(|outcome| !seed.has_headword(&outcome.headword)))
    }
}
