//! Sorts the forms that a text has of a headword into inflections, variants and an abbreviation, so
//! that accepting a translation can put each in its field of the entry.

use serde::{Deserialize, Serialize};

use crate::corpus::{Phrase, Side, Variant};
use crate::text::PartOfSpeech;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct OtherForms {
    inflections: Vec<Inflection>,
    pub variants: Vec<String>,
    pub abbreviation: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Inflection {
    text: String,
    /// `None` for a form of a term, which has the term's.
    part_of_speech: Option<PartOfSpeech>,
}

impl OtherForms {
    /// The inflections of a phrase that has these `forms`. Untagged text gives none, as a stemmer
    /// also joins words that a dictionary keeps apart.
    pub(super) fn of(side: &Side, phrase: &Phrase, forms: &[String]) -> Self {
        let vocabulary = side.vocabulary();
        let inflections = match phrase.single() {
            _ if !side.is_tagged() => Vec::new(),
            Some(word) => (vocabulary.forms(word).iter().map(|&form| &vocabulary[form]))
                .filter(|form| form.count > 0 && form.part_of_speech.is_some())
                .filter(|form| {
                    form.particle.is_none() && forms.iter().any(|it| *it == *form.written)
                })
                .map(|form| Inflection {
                    text: form.written.to_string(),
                    part_of_speech: form.part_of_speech,
                })
                .collect(),
            None => (forms.iter().cloned())
                .map(|text| Inflection { text, part_of_speech: None })
                .collect(),
        };
        Self { inflections, ..Self::default() }
    }

    /// Adds a variant that has these `forms`. The shortest is likeliest to be uninflected.
    pub(super) fn add(&mut self, variant: &Variant, forms: &[String]) {
        let Some(text) = forms.iter().min_by_key(|form| form.len()).cloned() else { return };
        if !variant.is_abbreviation {
            self.variants.push(text);
        } else if self.abbreviation.is_empty() {
            self.abbreviation = text;
        }
    }

    /// The forms that it has as this part of speech, commonest first: *files* but not *filed* for
    /// the noun *file*.
    pub fn inflections(&self, wanted: PartOfSpeech) -> impl Iterator<Item = &String> {
        (self.inflections.iter())
            .filter(move |form| form.part_of_speech.is_none_or(|class| class.is_like(wanted)))
            .map(|form| &form.text)
    }
}
