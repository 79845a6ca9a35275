//! Chooses the translation of a headword that fits a sentence.
//!
//! A classifier (`regression` or `sumita`) is trained on the headword's labelled uses. For a new
//! sentence it predicts a translation; a second regression picks the inflection, and the words that
//! weighed most become the cues that explain the choice.

use std::fmt;
use std::ops::Range;

use foldhash::HashMap;
use rayon::prelude::*;

use super::categories::Code;
use super::regression::Regression;
use super::sentence::Sentence;
use super::sumita::{MAJOR_SHARE, VectorSpace};
use super::{Group, Profile, Senses};
use crate::corpus::{Phrase, StemId, WordId};
use crate::{Progress, Result};

/// A translation's inflection is chosen among so many of its forms.
const MOST_FORMS: usize = 6;
/// A choice names so many of its reasons, those that weigh this share of the strongest.
const MOST_CUES: usize = 4;
const MIN_CUE_SHARE: f32 = 0.2;

/// A way to choose the translation that fits a sentence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Chooser {
    /// Logistic regression on the words of the sentence and the neighbours of the headword
    #[default]
    Regression,
    /// The cosine between the sentence and a tf-idf vector for each sense (Sumita 2000)
    Sumita,
    /// The word's commonest translation, whatever the sentence: the baseline for the other two
    MostFrequent,
}

impl Chooser {
    /// Those that read the sentence.
    pub const ALL: [Self; 2] = [Self::Regression, Self::Sumita];

    pub fn title(self) -> &'static str {
        match self {
            Self::Regression => "Regression",
            Self::Sumita => "Sumita",
            Self::MostFrequent => "Most frequent",
        }
    }
}

/// Something about a sentence. A side or distance is negative before the headword.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Feature {
    Word(StemId),
    Category(Code),
    /// The headword's own inflection.
    Form(WordId),
    Neighbour(i8, WordId),
    /// The nearest content word on one side.
    Nearest(i8, StemId),
    NearestCategory(i8, Code),
}

/// What a chooser makes of a sentence.
pub(super) struct Prediction {
    pub best: usize,
    pub fits: Vec<f32>,
    pub reasons: Vec<Contribution>,
}

/// How far one feature of a sentence speaks for the predicted translation.
pub(super) struct Contribution {
    pub feature: Feature,
    /// The position of the token that has the feature.
    pub position: usize,
    pub weight: f32,
}

/// A training example: a sentence, and the index of the translation or form that it takes.
#[derive(Clone, Copy)]
pub(super) struct LabelledSentence<'a> {
    pub sentence: &'a Sentence<'a>,
    pub label: usize,
}

/// The commonest forms of one translation, and the classifier that chooses among them.
struct Inflections {
    forms: Vec<String>,
    classifier: Regression,
}

/// A chooser that has learnt one headword.
pub struct SenseModel {
    classifier: Classifier,
    /// One for each translation.
    inflections: Vec<Inflections>,
}

pub(super) enum Classifier {
    Regression(Regression),
    Sumita(VectorSpace),
    /// Each translation's share of the uses.
    MostFrequent(Vec<f32>),
}

impl Classifier {
    pub(super) fn learn(
        chooser: Chooser,
        profile: &Profile,
        groups: &[Group],
        mut examples: Vec<LabelledSentence<'_>>,
    ) -> Self {
        let translations = profile.translations.len().max(1);
        match chooser {
            Chooser::Regression => Self::Regression(Regression::learn(&examples, translations)),
            Chooser::Sumita => {
                examples
                    .iter_mut()
                    .for_each(|example| example.label = representative(groups, example.label));
                Self::Sumita(VectorSpace::learn(&examples, translations, MAJOR_SHARE))
            }
            Chooser::MostFrequent => {
                let mut shares = vec![0.0; translations];
                examples
                    .iter()
                    .for_each(|example| shares[example.label] += 1.0 / examples.len() as f32);
                Self::MostFrequent(shares)
            }
        }
    }

    pub(super) fn predict(&self, sentence: &Sentence<'_>) -> Prediction {
        match self {
            Self::Regression(model) => model.predict(sentence),
            Self::Sumita(model) => model.predict(sentence),
            Self::MostFrequent(shares) => {
                let best = (0..shares.len()).rev().max_by(|&a, &b| shares[a].total_cmp(&shares[b]));
                Prediction { best: best.unwrap_or(0), fits: shares.clone(), reasons: Vec::new() }
            }
        }
    }
}

/// The translation that stands for the sense of `translation`.
pub(super) fn representative(groups: &[Group], translation: usize) -> usize {
    let sense = groups.iter().find(|group| !group.is_other && group.members.contains(&translation));
    sense.map_or(translation, |group| group.members[0])
}

/// A word of the sentence that speaks for the choice.
#[derive(Clone, Debug, PartialEq)]
pub struct Cue {
    pub word: String,
    /// Its bytes in the sentence.
    pub bytes: Range<usize>,
    /// The semantic category through which it speaks, if not by itself.
    pub category: Option<String>,
    pub weight: f32,
}

impl fmt::Display for Cue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.word)?;
        self.category.iter().try_for_each(|category| write!(f, " [{category}]"))
    }
}

/// The translation that fits a sentence, and why.
#[derive(Clone, Debug, PartialEq)]
pub struct SenseChoice {
    /// As a dictionary would print it.
    pub target: String,
    /// The form of it that suits the sentence best, of those that the corpus has.
    pub inflected: String,
    /// Its probability, or for Sumita's chooser its cosine.
    pub score: f32,
    /// The same for each of the profile's translations.
    pub fits: Vec<f32>,
    /// The strongest first. Without any, it was chosen for being the commonest.
    pub cues: Vec<Cue>,
    /// Whether the sentence holds the headword.
    pub holds_headword: bool,
}

impl Senses {
    pub(super) fn sentences(&self, profile: &Profile) -> Vec<(Sentence<'_>, usize)> {
        profile.uses.iter().map(|found| (self.sentence_at(found.at), found.label())).collect()
    }

    pub fn learn(&self, chooser: Chooser, profile: &Profile, groups: &[Group]) -> SenseModel {
        let sentences = self.sentences(profile);
        let examples = sentences
            .iter()
            .map(|(sentence, label)| LabelledSentence { sentence, label: *label })
            .collect();
        let target = self.corpus.target();
        let inflect = |translation: usize| {
            let uses = || {
                let all = profile.uses.iter().zip(&sentences);
                all.filter(move |(found, _)| found.translation == translation)
            };
            let mut forms = target.variants(uses().map(|(found, _)| found.opposite));
            forms.truncate(MOST_FORMS);
            let form_of = |at| {
                forms.iter().position(|&(form, _)| target.words_at(form) == target.words_at(at))
            };
            let examples: Vec<_> = (uses().filter(|_| forms.len() > 1))
                .filter_map(|(found, (sentence, _))| {
                    Some(LabelledSentence { sentence, label: form_of(found.opposite)? })
                })
                .collect();
            let spelt = forms.iter().map(|&(form, _)| target.spell(form)).collect();
            Inflections {
                forms: spelt,
                classifier: Regression::learn(&examples, forms.len().max(1)),
            }
        };
        // The paper chooses a word and leaves its inflection alone.
        let inflected = if chooser == Chooser::Regression { profile.translations.len() } else { 0 };
        SenseModel {
            classifier: Classifier::learn(chooser, profile, groups, examples),
            inflections: (0..inflected).map(inflect).collect(),
        }
    }

    /// `model` has learnt `profile`. Only a headword without translations gets no choice.
    pub fn choose(&self, profile: &Profile, model: &SenseModel, text: &str) -> Option<SenseChoice> {
        let (sentence, bytes) = self.read(text, &profile.phrase);
        let Prediction { best, fits, mut reasons } = model.classifier.predict(&sentence);
        let target = &profile.translations.get(best)?.text;
        let inflect = |Inflections { forms, classifier }: &Inflections| {
            forms.get(classifier.predict(&sentence).best).cloned()
        };
        // A grammatical word makes sense as a reason only right by the headword, and the strongest.
        let is_near = |at: usize| {
            sentence
                .headword
                .as_ref()
                .is_some_and(|headword| at + 1 >= headword.start && at <= headword.end)
        };
        let is_content = |at: usize| sentence.tokens[at].is_content;
        reasons.retain(|reason| is_content(reason.position) || is_near(reason.position));
        let strongest = reasons
            .iter()
            .max_by(|a, b| a.weight.total_cmp(&b.weight))
            .map(|reason| reason.position);
        reasons.retain(|reason| is_content(reason.position) || Some(reason.position) == strongest);
        reasons.sort_by(|a, b| a.position.cmp(&b.position).then(b.weight.total_cmp(&a.weight)));
        let cue = |same: &[Contribution]| {
            let code = |reason: &Contribution| match reason.feature {
                Feature::Category(code) | Feature::NearestCategory(_, code) => Some(code),
                _ => None,
            };
            let by_itself = same.iter().any(|reason| reason.weight > 0.0 && code(reason).is_none());
            let category = code(&same[0]).filter(|_| !by_itself);
            Cue {
                word: text[bytes[same[0].position].clone()].to_owned(),
                bytes: bytes[same[0].position].clone(),
                category: category.map(|code| self.source_categories.name(code).to_owned()),
                weight: same.iter().map(|reason| reason.weight).sum(),
            }
        };
        let mut cues: Vec<Cue> =
            reasons.chunk_by(|a, b| a.position == b.position).map(cue).collect();
        cues.retain(|cue| cue.weight > 0.0 && cue.word.contains(char::is_alphanumeric));
        cues.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        let least = cues.first().map_or(0.0, |cue| cue.weight * MIN_CUE_SHARE);
        cues.truncate(cues.partition_point(|cue| cue.weight >= least).min(MOST_CUES));
        Some(SenseChoice {
            target: target.clone(),
            inflected: model
                .inflections
                .get(best)
                .and_then(inflect)
                .unwrap_or_else(|| target.clone()),
            score: fits[best],
            fits,
            cues,
            holds_headword: sentence.headword.is_some(),
        })
    }

    /// Chooses for each word and sentence, save for a word that the corpus lacks or links to
    /// nothing. Every headword is learnt once.
    pub fn choose_all(
        &self,
        chooser: Chooser,
        rows: &[(&str, &str)],
        progress: &Progress,
    ) -> Result<Vec<Option<SenseChoice>>> {
        progress.stage("Choosing", rows.len())?;
        let headwords: Vec<_> =
            rows.par_iter().map(|(word, text)| self.headword(word, text)).collect();
        let mut rows_of: HashMap<&Phrase, Vec<usize>> = HashMap::default();
        for (row, headword) in headwords.iter().enumerate() {
            headword.iter().for_each(|phrase| rows_of.entry(phrase).or_default().push(row));
        }
        let answer = |(phrase, its_rows): (&Phrase, Vec<usize>)| {
            let profile = self.profile(phrase, &[], &[], progress)?;
            let model = self.learn(chooser, &profile, &self.clusters(&profile));
            progress.advance(its_rows.len())?;
            let choose = |row: usize| {
                let (_, text) = rows[row];
                Some((row, self.choose(&profile, &model, text)?))
            };
            Ok(its_rows.into_iter().filter_map(choose).collect::<Vec<_>>())
        };
        let chosen: Vec<_> =
            Vec::from_iter(rows_of).into_par_iter().map(answer).collect::<Result<_>>()?;
        let mut answers = vec![None; rows.len()];
        chosen.into_iter().flatten().for_each(|(row, choice)| answers[row] = Some(choice));
        Ok(answers)
    }

    /// The dictionary form of `word`, going by the form that the sentence has.
    fn headword(&self, word: &str, text: &str) -> Option<Phrase> {
        let source = self.corpus.source();
        let lemmas = |words: &[WordId]| {
            Phrase::new(words.iter().map(|&w| source.vocabulary().lemma(w)).collect::<Vec<_>>())
        };
        let asked = lemmas(source.phrase(word)?.words());
        let (sentence, _) = self.read(text, &asked);
        let stem = source.vocabulary()[asked.words()[0]].stem;
        let token = sentence.headword.map(|at| sentence.tokens[at.start]);
        let form = token.filter(|token| asked.single().is_some() && token.stem == Some(stem));
        Some(form.and_then(|token| token.word).map_or(asked, |word| lemmas(&[word])))
    }
}
