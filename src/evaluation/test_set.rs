//! The test set: the headwords of a corpus that a gold dictionary can judge.
//!
//! A corpus, a gold dictionary and a [`Selection`] of words go in. [`TestSet::score`] then trains a
//! method, ranks candidates for each test word and returns a [`Scorecard`]. [`Reach`] counts the
//! gold entries that no method could find, because the corpus lacks them.

use rayon::prelude::*;

use super::comparable::{SeedWords, leave_out};
use super::gold::{GoldEntry, warn_of_unjudged};
use super::{Answers, Gold, Outcome, Scorecard};
use crate::corpus::{self, Corpus, CorpusKind, Phrase};
use crate::methods::{Extractor, Guidance, Method, pivot};
use crate::{Progress, Result};

/// A method with what guides it, under the name that it has in tables and legends.
#[derive(Clone, Debug)]
pub struct Run {
    pub label: String,
    pub method: Method,
    pub guidance: Guidance,
}

impl Run {
    /// A run under its method's title. The reviewer's decisions are withheld from it, as they
    /// would hand it the answers.
    pub fn new(method: Method, guidance: &Guidance) -> Self {
        let guidance = Guidance { accepted: Vec::new(), rejected: Vec::new(), ..guidance.clone() };
        Self { label: method.about().title.to_owned(), method, guidance }
    }

    /// Whether it can be trained. Where only third languages join the two, it needs one of them.
    pub fn suits(&self, corpus: &Corpus) -> bool {
        self.method.about().corpus == corpus.kind() || !self.guidance.pivots.all.is_empty()
    }
}

/// Which words are asked, of those that the gold dictionary has.
#[derive(Clone, Debug)]
pub enum Selection {
    /// The headwords of a draft that occur at least this often.
    Headwords { min_count: u32 },
    /// These words. One that the corpus lacks is a miss.
    Listed(Vec<String>),
}

/// How much of a gold dictionary a corpus could have yielded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reach {
    /// Its headwords.
    pub entries: usize,
    /// Those that the corpus lacks.
    pub headword_absent: usize,
    /// Those that occur, but with no gold translation opposite them, or in comparable text, with
    /// none on the other side.
    pub translation_absent: usize,
}

impl Reach {
    /// Counts, and refuses a dictionary that does not fit the corpus.
    pub fn of(gold: &Gold, corpus: &Corpus, progress: &Progress) -> Result<Self> {
        progress.stage("Checking the gold dictionary", gold.entries().len())?;
        let is_attested = |GoldEntry { headword, translations }: &GoldEntry| {
            progress.advance(1)?;
            Ok(corpus.source().phrase(headword).map(|source| {
                let mut targets = translations.iter().filter_map(|t| corpus.target().phrase(t));
                translations.is_empty() || targets.any(|target| co_occur(corpus, &source, &target))
            }))
        };
        let found: Vec<_> = gold.entries().par_iter().map(is_attested).collect::<Result<_>>()?;
        let count = |kind| found.iter().filter(|&&attested| attested == kind).count();
        let (reachable, translation_absent) = (count(Some(true)), count(Some(false)));
        gold.check_fit("the corpus", |word| corpus.source().phrase(word).is_some())?;
        let language = corpus.target().language().name();
        // Names and loan words turn up whatever the language.
        if reachable * 20 <= translation_absent {
            let cause = "the corpus holds next to none of the gold dictionary's translations";
            return Err(gold.error(cause, format!("Check that it translates into {language}.")));
        } else if reachable * 4 < translation_absent {
            progress.warn(format!(
                "The corpus holds few of the gold dictionary's translations. Check that it \
                 translates into {language}."
            ));
        }
        Ok(Self { entries: found.len(), headword_absent: count(None), translation_absent })
    }

    /// What it means, as a sentence.
    pub fn note(&self) -> String {
        let Self { entries, headword_absent, translation_absent } = self;
        if headword_absent + translation_absent == 0 {
            return format!("The corpus could have yielded all {entries} gold entries.");
        }
        let lacks = [("the headword", headword_absent), ("every translation", translation_absent)];
        let lacks = lacks
            .iter()
            .filter(|(_, count)| **count > 0)
            .map(|(what, count)| format!("{what} of {count}"));
        format!(
            "The corpus could not have yielded {} of the {entries} gold entries: it lacks {}.",
            headword_absent + translation_absent,
            lacks.collect::<Vec<_>>().join(" and ")
        )
    }
}

/// Whether the two stand opposite each other somewhere. In comparable text it is enough to occur.
fn co_occur(corpus: &Corpus, source: &Phrase, target: &Phrase) -> bool {
    let (source_side, target_side) = (corpus.source(), corpus.target());
    let lists =
        [source_side.segments_that_may_hold(source), target_side.segments_that_may_hold(target)];
    corpus.kind() == CorpusKind::Comparable
        || lists[usize::from(lists[1].len() < lists[0].len())].iter().any(|&segment| {
            source_side.find_in(segment, source).next().is_some()
                && target_side.find_in(segment, target).next().is_some()
        })
}

/// A headword to translate, with its gold translations. Its phrase is `None` if the corpus lacks it.
struct TestWord<'a> {
    headword: String,
    count: u32,
    phrase: Option<Phrase>,
    answers: Answers<'a>,
}

/// Words to translate, with their right answers, which no method gets to see.
pub struct TestSet<'a> {
    corpus: Corpus,
    words: Vec<TestWord<'a>>,
    reach: Reach,
}

impl<'a> TestSet<'a> {
    pub fn new(
        corpus: &Corpus,
        gold: &'a Gold,
        selection: &Selection,
        progress: &Progress,
    ) -> Result<Self> {
        let reach = Reach::of(gold, corpus, progress)?;
        progress.stage("Finding headwords", 0)?;
        let side = corpus.source();
        let test_word = |headword: String, count, phrase| {
            Some(TestWord { answers: gold.answers(&headword)?, headword, count, phrase })
        };
        let words: Vec<_> = match selection {
            Selection::Headwords { min_count } => (corpus::find_headwords(side, *min_count))
                .into_par_iter()
                .filter_map(|found| test_word(found.text, found.count, Some(found.phrase)))
                .collect(),
            Selection::Listed(listed) => (listed.par_iter())
                .filter_map(|word| {
                    let phrase = side.phrase(word);
                    let count = phrase.iter().flat_map(|phrase| side.occurrences(phrase)).count();
                    test_word(word.clone(), count as u32, phrase)
                })
                .collect(),
        };
        if words.iter().all(|test_word| test_word.phrase.is_none()) {
            let cause = match selection {
                Selection::Headwords { min_count } => {
                    format!("no headword of the gold dictionary occurs {min_count} times or more")
                }
                Selection::Listed(_) => {
                    "no listed word is in both the corpus and the gold dictionary".to_owned()
                }
            };
            return Err(gold.error(cause, "Admit more words, or use a larger dictionary."));
        }
        if let Selection::Listed(listed) = selection {
            warn_of_unjudged(words.len(), listed.len(), progress);
        }
        Ok(Self { corpus: corpus.clone(), words, reach })
    }

    /// Leaves out the words that the seed dictionary has, and names them.
    pub fn without_seed(mut self, guidance: &Guidance, progress: &Progress) -> Result<Self> {
        let (seed, all) = (SeedWords::new(self.corpus.source(), guidance), self.words());
        let seeded = self.words.extract_if(.., |word| word.phrase.iter().any(|p| seed.has(p)));
        leave_out(&seeded.map(|word| word.headword).collect::<Vec<_>>(), all, progress)?;
        Ok(self)
    }

    pub fn kind(&self) -> CorpusKind {
        self.corpus.kind()
    }

    pub fn reach(&self) -> Reach {
        self.reach
    }

    /// The number of words asked.
    pub fn words(&self) -> usize {
        self.words.len()
    }

    /// Trains a run's method and judges its `top` candidates for each word.
    pub fn score(&self, run: &Run, top: usize, progress: &Progress) -> Result<Scorecard> {
        let extractor = Extractor::train(&self.corpus, &run.method, &run.guidance, progress)?;
        let phrases: Vec<Phrase> =
            self.words.iter().filter_map(|word| word.phrase.clone()).collect();
        progress.stage("Ranking", phrases.len())?;
        let mut ranked = extractor.ranker().rank(&phrases, top, progress)?;
        if run.guidance.pivots.filter && run.guidance.pivots.all.is_empty() {
            ranked.iter_mut().for_each(|list| pivot::cut(list, &run.method));
        }
        let mut ranked = ranked.into_iter();
        let lists: Vec<_> = (self.words.iter())
            .map(|test_word| {
                test_word.phrase.as_ref().and_then(|_| ranked.next()).unwrap_or_default()
            })
            .collect();
        let outcome = |(test_word, list): (&TestWord<'_>, Vec<_>)| {
            Outcome::new(&test_word.headword, test_word.count, &list, &test_word.answers)
        };
        Ok(Scorecard { outcomes: self.words.par_iter().zip(lists).map(outcome).collect() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::evaluation::Matching;

    fn reach(pairs: &[(&str, &str)]) -> Result<Reach> {
        let text = [("two wheels", "zwei Räder"), ("a bell", "eine Glocke"), ("oil", "Klingel")];
        let corpus = crate::testing::corpus("en", "de", &text);
        let (from, to) = (corpus.source().language(), corpus.target().language());
        let gold = Gold::new(pairs.iter().copied(), from, to, Matching::Inflected);
        Reach::of(&gold, &corpus, &Progress::new())
    }

    #[test]
    fn entries_beyond_the_corpus_are_counted_by_cause() {
        let found = reach(&[("wheel", "Räder"), ("bell", "Klingel"), ("horse", "Pferd")]).unwrap();
        assert_eq!(found, Reach { entries: 3, headword_absent: 1, translation_absent: 1 });
    }

    #[test]
    fn a_dictionary_that_does_not_fit_is_refused_with_the_reason() {
        for (pair, expected) in [
            (("Rad", "wheel"), "other direction"),
            (("horse", "Pferd"), "shares no word"),
            (("wheel", "roue"), "into German"),
        ] {
            let message = reach(&[pair]).unwrap_err().to_string();
            assert!(message.contains(expected), "{message}");
        }
    }
}
