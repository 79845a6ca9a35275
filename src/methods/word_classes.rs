//! Gives candidates their parts of speech, genders and dictionary forms, whatever their method.
//!
//! The alignment method knows which uses of the two words translate each other, and says so itself.
//! For the other methods, a translation has the class that it has most often, and the headword has
//! the same one if the text ever uses it so.

use super::Candidate;
use crate::corpus::{Corpus, Phrase, Side};
use crate::text::WordClass;

/// Fills in what the method left open in a candidate for `headword`, which has the class `usual`.
pub(super) fn complete(
    corpus: &Corpus,
    headword: &Phrase,
    usual: WordClass,
    candidate: &mut Candidate,
) {
    let target = corpus.target();
    if target.vocabulary().is_analysed()
        && candidate.target_class.part_of_speech.is_none()
        && let Some(phrase) = target.phrase(&candidate.target)
    {
        let citation = target.cite(&phrase);
        candidate.forms = target.written_forms(&phrase);
        candidate.forms.retain(|form| *form != citation.text);
        (candidate.target, candidate.target_class) = (citation.text, citation.class);
    }
    if candidate.source_class.part_of_speech.is_none() {
        candidate.source_class =
            class_like(corpus.source(), headword, candidate.target_class).unwrap_or(usual);
    }
}

/// The class of a reading of the headword that has the same part of speech as `other`.
fn class_like(side: &Side, headword: &Phrase, other: WordClass) -> Option<WordClass> {
    let vocabulary = side.vocabulary();
    let mut classes =
        vocabulary.forms(headword.single()?).iter().map(|&form| vocabulary.class_as_read(form));
    classes.find(|class| class.part_of_speech == other.part_of_speech)
}
