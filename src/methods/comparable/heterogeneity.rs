//! Ranks targets by how varied their contexts are, which needs no dictionary.
//!
//! A word's heterogeneity is the number of distinct words in some position around it over the number
//! of all words there. A few such ratios make its profile: over its dependencies (Yu and Tsujii
//! 2009), or over its neighbours (Fung's measure, their baseline). Candidates are ordered by the
//! Euclidean distance of their profiles.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{candidates, check_size, min_frequency};
use crate::corpus::{Corpus, CorpusKind, ParsedWord, Phrase, Side, WordId};
use crate::methods::{About, Candidate, Guidance, Parameter, Ranker, Technique, Value, keep_best};
use crate::text::{PartOfSpeech, fold};
use crate::{Error, Progress, Result};

/// The relations of Universal Dependencies that stand for the paper's labels, subtypes included.
/// NMOD covers whatever modifies a noun.
const NMOD: [&str; 8] = ["acl", "amod", "appos", "compound", "det", "flat", "nmod", "nummod"];
const SUB: [&str; 1] = ["nsubj"];
const OBJ: [&str; 2] = ["iobj", "obj"];

/// Each side needs this many words to choose among.
const FEWEST_WORDS: usize = 2;

/// The Euclidean distance between two profiles (equation 2).
pub fn distance(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f32>().sqrt()
}

/// The number of different things over the number of things; 0 where there are none.
fn heterogeneity<T: std::hash::Hash + Eq>(things: &[T]) -> f32 {
    things.iter().collect::<HashSet<_>>().len() as f32 / things.len().max(1) as f32
}

/// The paper's ablations (section 5.3).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Relations {
    #[default]
    All,
    OnlyHead,
    OnlyMod,
    OnlyNmod,
}

impl Relations {
    /// The ratios of a profile that count.
    pub fn of(self, [nmod, subject, object, modifiers]: [f32; 4]) -> Vec<f32> {
        match self {
            Self::All => vec![nmod, subject, object, modifiers],
            Self::OnlyHead => vec![nmod, subject, object],
            Self::OnlyMod => vec![modifiers],
            Self::OnlyNmod => vec![nmod, modifiers],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DependencyHeterogeneity {
    pub relations: Relations,
    /// The paper's k.
    pub longest_sentence: u32,
    pub keep_stop_words: bool,
    pub min_frequency: u32,
}

impl Default for DependencyHeterogeneity {
    fn default() -> Self {
        Self {
            relations: Relations::All,
            longest_sentence: 30,
            keep_stop_words: false,
            min_frequency: 5,
        }
    }
}

impl DependencyHeterogeneity {
    /// Equation 1 for each noun, by its dictionary form: its heads as a modifier, as a subject and
    /// as an object, and its own modifiers. Heads and modifiers count as written.
    pub fn profiles(&self, side: &Side) -> HashMap<WordId, [f32; 4]> {
        let vocabulary = side.vocabulary();
        let mut company: HashMap<WordId, [Vec<&str>; 4]> = HashMap::default();
        for sentence in side.parses().sentences() {
            let is_word = |word: &&ParsedWord<&str>| word.tag != "PUNCT";
            if sentence.iter().filter(is_word).count() > self.longest_sentence as usize {
                continue;
            }
            // Of the readings of a spelling, such as the noun and the verb "building", the parser's.
            let known = |word: &ParsedWord<&str>| {
                let readings = vocabulary.readings(&fold(word.form, side.language()));
                let class = PartOfSpeech::from_label(word.tag);
                readings.min_by_key(|&id| vocabulary[id].part_of_speech != class)
            };
            let noun = |word: &ParsedWord<&str>| {
                Some(vocabulary.lemma(known(word)?)).filter(|_| is_noun(word.tag))
            };
            for word in sentence.iter().filter(is_word) {
                let Some(head) = word.head.and_then(|at| sentence.get(at as usize)).filter(is_word)
                else {
                    continue;
                };
                let [word_id, head_id] = [word, head].map(known);
                let is_stop = |id: Option<WordId>| id.is_some_and(|id| vocabulary[id].stop);
                if !self.keep_stop_words && (is_stop(word_id) || is_stop(head_id)) {
                    continue;
                }
                let relation = word.relation.split(':').next().unwrap_or_default();
                let label = [&NMOD[..], &SUB, &OBJ].iter().position(|map| map.contains(&relation));
                if let Some((label, noun)) = label.zip(noun(word)) {
                    company.entry(noun).or_default()[label]
                        .push(head_id.map_or(head.form, |id| &vocabulary[id].key));
                }
                if let Some((0, noun)) = label.zip(noun(head)) {
                    company.entry(noun).or_default()[3]
                        .push(word_id.map_or(word.form, |id| &vocabulary[id].key));
                }
            }
        }
        company
            .into_iter()
            .map(|(noun, all)| (noun, all.map(|words| heterogeneity(&words))))
            .collect()
    }

    /// The [profiles](Self::profiles) of a side, which must be parsed and have nouns to choose among.
    pub fn checked_profiles(&self, side: &Side) -> Result<HashMap<WordId, [f32; 4]>> {
        if side.parses().sentences().flatten().all(|word| word.head.is_none()) {
            let (name, code) = (side.language().name(), side.language());
            return Err(Error::new(format!("the {name} text has no dependency parses, which this method needs"))
                    .with_remedy(format!(
                        "Parse it with UDPipe (udpipe --tokenize --tag --parse MODEL text.txt > \
                         text.conllu), Stanza or spaCy, and give the CoNLL-U file, as in \
                         {code}=text.conllu. For plain text, choose context-heterogeneity or combined."
                    )));
        }
        let profiles = self.profiles(side);
        check_size(side, profiles.len(), FEWEST_WORDS, "nouns with a head or a modifier")?;
        Ok(profiles)
    }
}

fn is_noun(tag: &str) -> bool {
    matches!(tag, "NOUN" | "PROPN")
}

impl Technique for DependencyHeterogeneity {
    fn about(&self) -> About {
        About {
            title: "Dependency heterogeneity",
            summary: "Pairs nouns whose heads and modifiers are equally varied (Yu and Tsujii \
                      2009). It needs parsed text (CoNLL-U) and no dictionary. Against a whole \
                      vocabulary it is weak: use it to study the idea, not to build a lexicon.",
            corpus: CorpusKind::Comparable,
        }
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter {
                name: "relations",
                help: "The parts of the profile: all, only-head, only-mod or only-nmod",
                value: Value::Choice(&mut self.relations),
            },
            Parameter {
                name: "longest-sentence",
                help: "Sentences of more words are left out, as their parses are less sure",
                value: Value::Whole(&mut self.longest_sentence, 2..=10_000),
            },
            Parameter {
                name: "keep-stop-words",
                help: "Count grammatical words as heads and modifiers too",
                value: Value::Switch(&mut self.keep_stop_words),
            },
            min_frequency(&mut self.min_frequency),
        ]
    }

    fn train(&self, corpus: &Corpus, _: &Guidance, progress: &Progress) -> Result<Box<dyn Ranker>> {
        progress.stage("Counting dependencies", 0)?;
        let [sources, targets] =
            [corpus.source(), corpus.target()].map(|side| self.checked_profiles(side));
        let (sources, targets, relations) = (sources?, targets?, self.relations);
        let of_target = |word| Some(relations.of(*targets.get(&word)?));
        let of_source = move |side: &Side, phrase: &Phrase| {
            Some(relations.of(*sources.get(&side.vocabulary().lemma(phrase.single()?))?))
        };
        Nearest::boxed(corpus, self.min_frequency, of_target, Box::new(of_source))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ContextHeterogeneity {
    pub min_frequency: u32,
}

impl Default for ContextHeterogeneity {
    fn default() -> Self {
        Self { min_frequency: 5 }
    }
}

impl ContextHeterogeneity {
    /// How varied the words just before a phrase are, and those just after it. Grammatical words
    /// are passed over, as languages differ most in those.
    pub fn profile(side: &Side, phrase: &Phrase) -> [f32; 2] {
        let mut neighbours: [Vec<Option<&WordId>>; 2] = Default::default();
        let counts = |word: &&WordId| !side.vocabulary()[**word].stop;
        for occurrence in side.occurrences(phrase) {
            let (tokens, place) = (side.tokens(occurrence.segment), occurrence.positions());
            neighbours[0].push(tokens[..place.start].iter().rfind(counts));
            neighbours[1].push(tokens[place.end..].iter().find(counts));
        }
        neighbours.map(|words| heterogeneity(&words))
    }
}

impl Technique for ContextHeterogeneity {
    fn about(&self) -> About {
        About {
            title: "Context heterogeneity",
            summary: "Pairs words whose left and right neighbours are equally varied (Fung 1995). \
                      It needs no parse and no dictionary. Against a whole vocabulary it is weak: \
                      use it to study the idea, not to build a lexicon.",
            corpus: CorpusKind::Comparable,
        }
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![min_frequency(&mut self.min_frequency)]
    }

    fn train(&self, corpus: &Corpus, _: &Guidance, progress: &Progress) -> Result<Box<dyn Ranker>> {
        progress.stage("Counting neighbours", 0)?;
        let profile = |side: &Side, phrase: &Phrase| Some(Self::profile(side, phrase).to_vec());
        let of_target = |word| profile(corpus.target(), &Phrase::new([word]));
        Nearest::boxed(corpus, self.min_frequency, of_target, Box::new(profile))
    }
}

type Profiler = Box<dyn Fn(&Side, &Phrase) -> Option<Vec<f32>> + Send + Sync>;

/// Ranks the targets by the distance of their profiles.
struct Nearest {
    corpus: Corpus,
    targets: Vec<WordId>,
    profiles: Vec<Vec<f32>>,
    of_source: Profiler,
}

impl Nearest {
    fn boxed(
        corpus: &Corpus,
        min_frequency: u32,
        of_target: impl Fn(WordId) -> Option<Vec<f32>> + Sync,
        of_source: Profiler,
    ) -> Result<Box<dyn Ranker>> {
        let vocabulary = corpus.target().vocabulary();
        let (targets, profiles): (Vec<_>, Vec<_>) = (vocabulary.words().par_iter().enumerate())
            .filter(|(at, word)| word.lemma.index() == *at && word.is_content())
            .filter(|(_, word)| vocabulary.lemma_count(word.lemma) >= min_frequency)
            .filter_map(|(_, word)| Some((word.lemma, of_target(word.lemma)?)))
            .unzip();
        let what = format!("candidates that occur {min_frequency} times or more");
        check_size(corpus.target(), targets.len(), FEWEST_WORDS, &what)?;
        Ok(Box::new(Self { corpus: corpus.clone(), targets, profiles, of_source }))
    }
}

impl Ranker for Nearest {
    fn rank(
        &self,
        phrases: &[Phrase],
        top: usize,
        progress: &Progress,
    ) -> Result<Vec<Vec<Candidate>>> {
        let rank = |phrase: &Phrase| {
            progress.advance(1)?;
            let Some(profile) = (self.of_source)(self.corpus.source(), phrase) else {
                return Ok(Vec::new());
            };
            let scores: Vec<f32> =
                self.profiles.iter().map(|other| 0.0 - distance(&profile, other)).collect();
            let mut best: Vec<(u32, f32)> = (0..).zip(scores.iter().copied()).collect();
            keep_best(&mut best, top);
            Ok(candidates(self.corpus.target(), &self.targets, &scores, &best, |score| score))
        };
        phrases.par_iter().map(rank).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::corpus::CorpusBuilder;

    #[test]
    fn the_distances_of_table_four_are_reproduced() {
        let chinese = [0.398, 0.677, 0.733, 0.471];
        assert!((distance(&chinese, &[0.466, 0.500, 0.625, 0.432]) - 0.222).abs() < 5e-4);
        assert!((distance(&chinese, &[0.748, 0.524, 0.542, 0.220]) - 0.495).abs() < 5e-4);
    }

    /// Sentences of words written as `form/TAG/head/relation`.
    fn parsed(sentences: &[&str]) -> Corpus {
        let mut builder = CorpusBuilder::comparable("en".parse().unwrap(), "de".parse().unwrap());
        for sentence in sentences {
            let word = |word: &str| {
                let [form, tag, head, relation] =
                    <[&str; 4]>::try_from(word.split('/').collect::<Vec<_>>()).unwrap();
                let head = head.parse::<u32>().unwrap().checked_sub(1);
                ParsedWord {
                    form: form.into(),
                    lemma: String::new(),
                    tag: tag.into(),
                    relation: relation.into(),
                    head,
                    gender: None,
                }
            };
            let words: Vec<_> = sentence.split(' ').map(word).collect();
            let text: Vec<&str> = words.iter().map(|word| &*word.form).collect();
            builder.push_parsed(0, &text.join(" "), &words).unwrap();
        }
        builder.push_target("Hunde bellen.").unwrap();
        builder.finish(&Progress::new()).unwrap()
    }

    #[test]
    fn profiles_count_different_company_under_the_papers_filters() {
        let corpus = parsed(&[
            "the/DET/3/det big/ADJ/3/amod dog/NOUN/4/nsubj barks/VERB/0/root",
            "big/ADJ/2/amod dogs/NOUN/3/nsubj:pass bark/VERB/0/root ./PUNCT/3/punct",
            "big/ADJ/2/amod dog/NOUN/3/nsubj barks/VERB/0/root",
            "dog/NOUN/2/compound food/NOUN/0/root",
        ]);
        let side = corpus.source();
        let dog = side.phrase("dog").unwrap();
        let profile = |settings: DependencyHeterogeneity| settings.profiles(side)[&dog.words()[0]];
        let usual = DependencyHeterogeneity::default();
        assert_eq!(profile(usual), [1.0, 2.0 / 3.0, 0.0, 1.0 / 3.0]);
        assert_eq!(profile(DependencyHeterogeneity { keep_stop_words: true, ..usual })[3], 0.5);
        assert_eq!(
            profile(DependencyHeterogeneity { longest_sentence: 3, ..usual }),
            [1.0, 1.0, 0.0, 0.5]
        );
        assert_eq!(Relations::OnlyNmod.of(profile(usual)), [1.0, 1.0 / 3.0]);
        assert_eq!(ContextHeterogeneity::profile(side, &dog), [0.5, 0.75]);

        let error = usual.train(&corpus, &Guidance::default(), &Progress::new()).err().unwrap();
        assert!(error.to_string().contains("German text has no dependency parses"));
        assert!(error.to_string().contains("UDPipe"));
    }
}
