//! The default method for parallel text: align the words of every segment, then read the lexicon
//! off the links.
//!
//! [`Links::train`] trains two alignment models, one on stems and one on compound parts. Each is
//! IBM model 1 followed by a hidden Markov model, trained in both directions so that the two
//! agree (Liang, Taskar and Klein 2006). [`Aligned`] then reads runs of target words off the links
//! of each occurrence of a headword, pools their inflections, and weighs several signals into a
//! rank and a confidence.

mod hmm;
mod lattice;
mod links;
mod model;
mod number;
mod ownership;
mod pool;
mod preferences;
mod ranking;
mod signals;
mod spans;
mod table;
mod units;
mod weights;
mod witness;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

pub use links::Links;
pub use ranking::Aligned;
pub use spans::SpanReader;

use crate::corpus::{Corpus, CorpusKind, Phrase, WordId};
use crate::methods::{About, Guidance, Parameter, Ranker, Technique, Value, encoder};
use crate::{Progress, Result};

/// The pseudo-count of a pair that the reviewer accepted.
const ACCEPTED: f32 = 3.0;

/// The settings of the method.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Alignment {
    /// Rounds of IBM model 1.
    pub word_rounds: u32,
    /// Rounds of the hidden Markov model, which follow them.
    pub order_rounds: u32,
    /// Whether a large corpus gets every round too.
    pub thorough: bool,
}

impl Default for Alignment {
    fn default() -> Self {
        Self { word_rounds: 2, order_rounds: 2, thorough: false }
    }
}

/// What is known of a pair of words from outside the corpus.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hint {
    pub source: WordId,
    pub target: WordId,
    /// A pseudo-count, worth as many sure links. A negative one says that the two are no pair.
    pub weight: f32,
}

impl Alignment {
    /// Aligns the corpus, guided by the reviewer's decisions and any further `hints`.
    pub fn align(
        self,
        corpus: &Corpus,
        guidance: &Guidance,
        hints: &[Hint],
        progress: &Progress,
    ) -> Result<Aligned> {
        Ok(Aligned::new(corpus, self.links(corpus, guidance, hints, progress)?, guidance))
    }

    /// The links that [`Self::align`] works from. Those in the guidance's cache are not trained again.
    pub fn links(
        self,
        corpus: &Corpus,
        guidance: &Guidance,
        hints: &[Hint],
        progress: &Progress,
    ) -> Result<Links> {
        let train = || {
            let hints = [&reviewers_hints(corpus, guidance), hints].concat();
            Links::train(corpus, self, &hints, progress)
        };
        let Some(cache) = &guidance.model_cache else { return train() };
        let (from, to) = (corpus.source().language(), corpus.target().language());
        let hinted = if hints.is_empty() { "" } else { "-hinted" };
        cache.links(&format!("links-{from}-{to}{hinted}"), &train, progress)
    }
}

/// The pairs whose two sides the corpus holds.
fn phrases(corpus: &Corpus, pairs: &[(String, String)]) -> Vec<(Phrase, Phrase)> {
    let found = |(source, target): &(String, String)| {
        Some((corpus.source().phrase(source)?, corpus.target().phrase(target)?))
    };
    pairs.par_iter().filter_map(found).collect()
}

fn reviewers_hints(corpus: &Corpus, guidance: &Guidance) -> Vec<Hint> {
    let mut hints = Vec::new();
    for (source, target) in phrases(corpus, &guidance.accepted) {
        let weight = ACCEPTED / (source.words().len() * target.words().len()) as f32;
        for &source in source.words() {
            hints.extend(target.words().iter().map(|&target| Hint { source, target, weight }));
        }
    }
    for (source, target) in phrases(corpus, &guidance.rejected) {
        if let (Some(source), Some(target)) = (source.single(), target.single()) {
            hints.push(Hint { source, target, weight: -1.0 });
        }
    }
    hints
}

impl Technique for Alignment {
    fn about(&self) -> About {
        About {
            title: "Word alignment",
            summary: "Links the words of every sentence in both directions and reads the dictionary \
                      off the links. The most accurate, and it translates terms and compounds.",
            corpus: CorpusKind::Parallel,
        }
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter {
                name: "word-rounds",
                help: "Rounds of training on the words alone (IBM model 1)",
                value: Value::Whole(&mut self.word_rounds, 0..=20),
            },
            Parameter {
                name: "order-rounds",
                help: "Further rounds that learn word order too (a hidden Markov model)",
                value: Value::Whole(&mut self.order_rounds, 0..=20),
            },
            Parameter {
                name: "thorough",
                help: "Give a large corpus every round, though half of them do about as well there",
                value: Value::Switch(&mut self.thorough),
            },
        ]
    }

    fn train(
        &self,
        corpus: &Corpus,
        guidance: &Guidance,
        progress: &Progress,
    ) -> Result<Box<dyn Ranker>> {
        let align = |hints: &[Hint]| self.align(corpus, guidance, hints, progress);
        match &guidance.encoder {
            Some(encoder) => encoder::advise(encoder, corpus, align, progress),
            None => Ok(Box::new(align(&[])?)),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::corpus::SegmentId;
    use crate::methods::{Evidence, Extractor, Method};
    use crate::testing::{corpus, seeded};

    fn owned(source: &str, target: &str) -> Vec<(String, String)> {
        vec![(source.to_owned(), target.to_owned())]
    }

    #[test]
    fn a_decision_on_one_word_settles_its_neighbour() {
        let corpus = corpus("en", "de", &[("saddle bell", "Klingel Sitz")]);
        let best = |guidance: Guidance, word: &str| {
            let (method, progress) = (Method::default_for(CorpusKind::Parallel), Progress::new());
            let extractor = Extractor::train(&corpus, &method, &guidance, &progress).unwrap();
            extractor.look_up(&[word], 1, &progress).unwrap().entries.remove(0).candidates.remove(0)
        };
        let accepted = Guidance { accepted: owned("saddle", "Sitz"), ..Guidance::default() };
        let rejected = Guidance { rejected: owned("saddle", "Klingel"), ..Guidance::default() };
        assert_eq!(best(Guidance::default(), "bell").target, "Sitz", "word order misleads");
        assert_eq!(best(accepted.clone(), "bell").target, "Klingel");
        assert_eq!(best(rejected, "saddle").target, "Sitz");
        assert_eq!(best(accepted, "saddle").evidence[0], Evidence::Accepted);
    }

    #[test]
    fn an_article_that_merely_stands_by_is_no_candidate() {
        let pairs =
            [("the bell", "die Klingel"), ("the chain", "die Kette"), ("the lamp", "die Lampe")];
        let (method, progress) = (Method::default_for(CorpusKind::Parallel), Progress::new());
        let corpus = corpus("en", "de", &pairs);
        let extractor =
            Extractor::train(&corpus, &method, &Guidance::default(), &progress).unwrap();
        let found =
            extractor.look_up(&["bell"], 10, &progress).unwrap().entries.remove(0).candidates;
        assert_eq!(Vec::from_iter(found.iter().map(|candidate| &candidate.target)), ["Klingel"]);
    }

    #[test]
    fn a_segment_longer_than_a_lattice_is_aligned_piece_by_piece() {
        let numbers: String = (0..600).map(|number| format!("{number} ")).collect();
        let long = (format!("{numbers}end"), format!("{numbers}Ende"));
        let corpus = corpus("en", "de", &[(&long.0, &long.1), ("end", "Ende"), ("go", "los")]);
        let links = Links::train(&corpus, Alignment::default(), &[], &Progress::new()).unwrap();
        let last = links.of(SegmentId::new(0)).last().unwrap();
        assert_eq!((last.source, last.target), (600, 600));
        assert!(last.strength() > 0.5);
    }

    proptest! {
        #![proptest_config(seeded(24))]

        #[test]
        fn no_token_is_accounted_for_more_than_once(
            pairs in prop::collection::vec(("[a-d ,]{1,20}x", "[a-f .-]{1,20}y"), 1..8),
        ) {
            let pairs: Vec<_> = pairs.iter().map(|(a, b)| (a.as_str(), b.as_str())).collect();
            let corpus = corpus("en", "de", &pairs);
            let links = Links::train(&corpus, Alignment::default(), &[], &Progress::new()).unwrap();
            for segment in corpus.source().segment_ids() {
                for same in links.of(segment).chunk_by(|a, b| a.source == b.source) {
                    prop_assert!(usize::from(same[0].source) < corpus.source().tokens(segment).len());
                    prop_assert!(same.iter().map(|link| link.source_share()).sum::<f32>() < 1.03);
                }
            }
        }
    }
}
