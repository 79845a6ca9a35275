//! How a language builds its terms and its verbs, counted in the treebank.
//!
//! To put a term into its dictionary form one must know which word is its head, which adjectives
//! belong to that head, and what form they take beside it. No language has rules of its own here.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::Tag;
use super::edit::{Edit, last_letters, shared_start};
use super::treebank::{Token, Treebank};
use super::word_list::WordList;
use crate::text::{Gender, PartOfSpeech};

/// An adjective's form is predicted from up to this many last letters of its lemma.
const LONGEST_ENDING: usize = 3;
/// What a shorter ending suggests counts as this many uses of the longer one.
const SHORTER_ENDING_USES: f32 = 4.0;
/// An ending belongs to inflected forms if so many nouns have it, and less than this share as a lemma.
const TELLING_NOUNS: usize = 15;
const HARDLY_EVER: f32 = 0.03;

/// How often adjectives have each pair of an ending and a lemma's ending.
type EditCounts = BTreeMap<(String, String), u32>;

/// The edits of adjectives, by their noun's gender and their lemma's last letters.
#[derive(Default, Serialize, Deserialize)]
struct Agreement(BTreeMap<(Option<Gender>, String), EditCounts>);

/// What the treebank shows of the language's phrases.
#[derive(Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Syntax {
    /// Whether common nouns are written with a capital, as in German.
    pub capitalises_nouns: bool,
    /// Whether the second of two nouns in a row is the head, as in *brake pad*.
    pub nouns_are_head_final: bool,
    /// The share of adjectives that follow their noun.
    pub adjectives_after: f32,
    /// Whether an adjective has just one form beside a noun that is spelt like its lemma, whatever
    /// the case and the article. A term that the text has with such a noun is then in dictionary form.
    pub has_one_agreeing_form: bool,
    /// Whether adjectives change their form with their noun at all.
    pub adjectives_agree: bool,
    /// Whether a verb and its particle make one word, as *bereitstellen* does.
    pub joins_particles: bool,
    agreement: Agreement,
    /// The same for nouns in the plural, whatever their gender.
    plural_agreement: Agreement,
    /// The last two letters that nouns often have, but hardly ever in their dictionary form.
    inflected_endings: BTreeSet<String>,
}

/// What an adjective has to agree with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AgreesWith {
    Singular(Option<Gender>),
    Plural,
}

/// An adjective that modifies a plural noun, or a singular one which is spelt like its lemma.
struct Modifier<'a> {
    adjective: &'a Token<'a>,
    is_plural: bool,
    /// It is `None` for a plural.
    gender: Option<Gender>,
    is_nominative: bool,
    has_determiner: bool,
}

/// The share of `answers` that are true, or 0 if there are none.
fn share(answers: impl Iterator<Item = bool>) -> f32 {
    let (yes, all) = answers.fold((0, 0), |(yes, all), answer| (yes + u32::from(answer), all + 1));
    yes as f32 / all.max(1) as f32
}

impl Syntax {
    pub(super) fn learn(treebank: &Treebank<'_>, words: &WordList) -> Self {
        // Each token that has a head, with that head and how far after the token it stands.
        let dependents = || {
            treebank.sentences.iter().flat_map(|tokens| {
                (0..).zip(tokens).filter_map(|(at, token): (isize, _)| {
                    Some((token, tokens.get(token.head?)?, token.head? as isize - at))
                })
            })
        };
        let on_nouns = |class| {
            dependents()
                .filter(move |(token, head, _)| token.is(class) && head.is(PartOfSpeech::Noun))
        };
        let nouns = treebank.tokens().filter(|token| token.is(PartOfSpeech::Noun));
        let particles = dependents().filter(|(token, ..)| token.tag == Tag::VERB_PARTICLE);
        let is_joined = |(particle, verb, _): (&Token<'_>, &Token<'_>, _)| {
            verb.lemma_key.starts_with(&particle.key)
                || words.paradigm(&format!("{}{}", particle.key, verb.lemma_key)).is_some()
        };

        let (plurals, modifiers): (Vec<_>, Vec<_>) = (treebank.sentences.iter())
            .flat_map(|tokens| modifiers(tokens))
            .partition(|modifier| modifier.is_plural);
        let mut plural_agreement = Agreement::default();
        (plurals.iter().filter(|modifier| modifier.is_nominative && !modifier.has_determiner))
            .for_each(|modifier| plural_agreement.add(modifier));
        let nominative = |has_determiner| {
            modifiers.iter().filter(move |modifier| {
                modifier.is_nominative && modifier.has_determiner == has_determiner
            })
        };
        // A dictionary prints no article. Phrases with one count too, unless it changes the adjective.
        let mut agreement = Agreement::default();
        nominative(false).for_each(|modifier| agreement.add(modifier));
        if nominative(false).count() < 10
            || share(nominative(true).map(|modifier| agreement.has_usual_ending(modifier))) > 0.75
        {
            nominative(true).for_each(|modifier| agreement.add(modifier));
        }
        Self {
            capitalises_nouns: share(
                nouns.map(|noun| noun.written.starts_with(char::is_uppercase)),
            ) > 0.8,
            nouns_are_head_final: share(
                on_nouns(PartOfSpeech::Noun)
                    .filter(|(.., distance)| distance.abs() == 1)
                    .map(|(.., distance)| distance > 0),
            ) > 0.5,
            adjectives_after: share(
                on_nouns(PartOfSpeech::Adjective).map(|(.., distance)| distance < 0),
            ),
            has_one_agreeing_form: share(
                modifiers.iter().map(|modifier| !agreement.has_usual_ending(modifier)),
            ) < 0.1,
            adjectives_agree: share(
                on_nouns(PartOfSpeech::Adjective)
                    .filter(|(token, ..)| token.lemma.is_some())
                    .map(|(token, ..)| token.key != token.lemma_key),
            ) > 0.15,
            joins_particles: share(particles.map(is_joined)) > 0.7,
            agreement,
            plural_agreement,
            inflected_endings: inflected_endings(treebank),
        }
    }

    /// Whether a noun's dictionary form ends as only inflected forms do, like Czech *šortky*. Such a
    /// noun has no singular.
    pub fn is_plural_lemma(&self, key: &str) -> bool {
        self.inflected_endings.contains(last_letters(key, 2))
    }

    /// Of the adjective's forms that have the right ending, the one nearest to `form`, so that a
    /// superlative or a participle stays one. Where the list has none, the ending is put on the lemma.
    pub(super) fn agreeing_form(
        &self,
        form: &str,
        lemma: &str,
        noun: AgreesWith,
        words: &WordList,
    ) -> Option<String> {
        let (agreement, gender) = match noun {
            AgreesWith::Singular(gender) => (&self.agreement, gender),
            AgreesWith::Plural => (&self.plural_agreement, None),
        };
        let mut forms: Vec<String> =
            words.listing(form).lemmas().flat_map(|lemma| words.forms(&lemma)).collect();
        // The evidence for one ending is thin, so the regular edit comes first where it gives a word.
        let is_listed = |edit: &Edit<'_>| edit.form_of(lemma).is_some_and(|it| forms.contains(&it));
        let regular = agreement.regular_edit(gender).filter(is_listed);
        let edit = regular.or_else(|| agreement.usual_edit(lemma, gender))?;
        let built = edit.form_of(lemma)?;
        let ending = last_letters(&built, edit.ending.chars().count().max(1));
        // What is left of the written form once the longest inflection is taken off.
        let root = form.len() - last_letters(form, 4).len();
        let is_built_listed = forms.contains(&built);
        forms.retain(|listed| listed.ends_with(ending) && shared_start(listed, form) >= root);
        // An unknown word that does not inflect, or whose lemma is a verb's, is safest as it stands.
        let only_appends = edit.lemma_ending.is_empty() && !edit.ending.is_empty();
        if forms.is_empty() && (form == lemma || only_appends && !form.starts_with(lemma)) {
            return None;
        }
        if shared_start(&built, form) >= root
            && (is_built_listed || forms.is_empty())
            && form.chars().count() <= built.chars().count() + 2
        {
            return Some(built);
        }
        let distance = |listed: &String| listed.len() + form.len() - 2 * shared_start(listed, form);
        forms
            .into_iter()
            .min_by_key(distance)
            .or(Some(built).filter(|built| shared_start(built, form) >= root))
    }
}

fn inflected_endings(treebank: &Treebank<'_>) -> BTreeSet<String> {
    let is_noun = |token: &&Token<'_>| token.is(PartOfSpeech::Noun) && token.lemma.is_some();
    let nouns: BTreeMap<&str, bool> = (treebank.tokens().filter(is_noun))
        .map(|noun| {
            (&*noun.key, noun.key == noun.lemma_key && noun.feature("Number") != Some("Plur"))
        })
        .collect();
    let mut by_ending: BTreeMap<&str, Vec<bool>> = BTreeMap::new();
    for (key, is_singular_lemma) in nouns {
        by_ending.entry(last_letters(key, 2)).or_default().push(is_singular_lemma);
    }
    by_ending.retain(|_, nouns| {
        nouns.len() >= TELLING_NOUNS && share(nouns.iter().copied()) < HARDLY_EVER
    });
    by_ending.into_keys().map(str::to_owned).collect()
}

fn modifiers<'a>(tokens: &'a [Token<'a>]) -> impl Iterator<Item = Modifier<'a>> {
    tokens.iter().filter_map(|adjective| {
        let noun = tokens.get(adjective.head?)?;
        let is_plain = adjective.feature("Degree").is_none_or(|degree| degree == "Pos");
        let is_plural = noun.feature("Number") == Some("Plur");
        let is_cited = noun.is(PartOfSpeech::Noun) && (is_plural || noun.key == noun.lemma_key);
        // An adjective with a capital of its own, such as *Berliner*, may not inflect at all.
        let is_name = adjective.lemma.as_ref().is_some_and(|it| it.starts_with(char::is_uppercase));
        let is_determiner =
            |token: &Token<'_>| token.head == adjective.head && token.is(PartOfSpeech::Determiner);
        (adjective.word.relation == "amod"
            && adjective.is(PartOfSpeech::Adjective)
            && adjective.lemma.is_some()
            && is_plain
            && !is_name
            && is_cited)
            .then(|| Modifier {
                adjective,
                is_plural,
                gender: noun.gender().filter(|_| !is_plural),
                is_nominative: noun.is_nominative() && adjective.is_nominative(),
                has_determiner: tokens.iter().any(is_determiner),
            })
    })
}

impl Agreement {
    fn add(&mut self, modifier: &Modifier<'_>) {
        let Token { key, lemma_key, .. } = modifier.adjective;
        let shared = shared_start(key, lemma_key);
        let edit = (key[shared..].to_owned(), lemma_key[shared..].to_owned());
        for letters in 0..=LONGEST_ENDING.min(lemma_key.chars().count()) {
            let context = (modifier.gender, last_letters(lemma_key, letters).to_owned());
            *self.0.entry(context).or_default().entry(edit.clone()).or_default() += 1;
        }
    }

    /// The commonest edit of all, whatever the lemma ends in.
    fn regular_edit(&self, gender: Option<Gender>) -> Option<Edit<'_>> {
        let counts = self.0.get(&(gender, String::new()))?;
        let ((ending, lemma_ending), _) = counts.iter().max_by_key(|&(_, count)| count)?;
        Some(Edit { prefix: "", ending, lemma_ending })
    }

    /// The likeliest edit that fits the lemma. Each longer ending's counts are smoothed by the
    /// estimate from the shorter one.
    fn usual_edit(&self, lemma: &str, gender: Option<Gender>) -> Option<Edit<'_>> {
        let mut chances: BTreeMap<&(String, String), f32> = BTreeMap::new();
        for letters in 0..=LONGEST_ENDING {
            let Some(counts) = self.0.get(&(gender, last_letters(lemma, letters).to_owned()))
            else {
                break;
            };
            let total = counts.values().sum::<u32>() as f32 + SHORTER_ENDING_USES;
            chances.values_mut().for_each(|chance| *chance *= SHORTER_ENDING_USES / total);
            counts.iter().for_each(|(edit, &count)| {
                *chances.entry(edit).or_default() += count as f32 / total
            });
        }
        let fitting =
            chances.into_iter().filter(|((_, lemma_ending), _)| lemma.ends_with(lemma_ending));
        let ((ending, lemma_ending), _) = fitting.max_by(|(_, a), (_, b)| a.total_cmp(b))?;
        Some(Edit { prefix: "", ending, lemma_ending })
    }

    fn has_usual_ending(&self, modifier: &Modifier<'_>) -> bool {
        let Token { key, lemma_key, .. } = modifier.adjective;
        let built =
            self.usual_edit(lemma_key, modifier.gender).and_then(|edit| edit.form_of(lemma_key));
        built.is_some_and(|built| last_letters(&built, 1) == last_letters(key, 1))
    }
}
