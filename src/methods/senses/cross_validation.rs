//! Five-fold cross-validation of both choosers on one headword: how often each picks the right
//! sense, and the right translation, for uses that it has not seen. The baseline always picks the
//! commonest.

use rayon::prelude::*;

use super::chooser::{Classifier, LabelledSentence, representative};
use super::profile::Use;
use super::sentence::Sentence;
use super::{Chooser, Group, Profile, Senses};
use crate::{Progress, Result};

/// Held-out accuracy hides each of so many parts of the uses in turn.
pub(super) const FOLDS: usize = 5;

/// The fold of each use. The uses of one segment stay together, or one would give the other away.
pub(super) fn folds(uses: &[Use]) -> Vec<usize> {
    let segments = uses.chunk_by(|a, b| a.at.segment == b.at.segment).enumerate();
    segments.flat_map(|(at, same)| same.iter().map(move |_| at % FOLDS)).collect()
}

/// How many hidden uses got the right sense, and the very translation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Accuracy {
    pub sense: usize,
    pub translation: usize,
}

/// The choosers tried on uses that they have not seen. The aligner's link counts as right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HeldOut {
    pub uses: usize,
    /// Always choosing the commonest sense, and the commonest translation.
    pub baseline: Accuracy,
    /// In the order of [`Chooser::ALL`].
    pub choosers: [Accuracy; 2],
}

impl Senses {
    /// Cross-validates both choosers. It takes two uses at least.
    pub fn held_out(
        &self,
        profile: &Profile,
        groups: &[Group],
        progress: &Progress,
    ) -> Result<Option<HeldOut>> {
        let sentences = self.sentences(profile);
        let folds = folds(&profile.uses);
        if !folds.contains(&1) {
            return Ok(None);
        }
        let fold = |hidden: usize| -> Result<[Accuracy; 3]> {
            progress.check()?;
            let part = |is_hidden: bool| -> Vec<_> {
                let uses = sentences
                    .iter()
                    .zip(&folds)
                    .filter(|&(_, &fold)| (fold == hidden) == is_hidden);
                uses.map(|((sentence, label), _)| LabelledSentence { sentence, label: *label })
                    .collect()
            };
            let (seen, unseen) = (part(false), part(true));
            let commonest = |class: &dyn Fn(usize) -> usize| {
                let count =
                    |&at: &usize| seen.iter().filter(|example| class(example.label) == at).count();
                (0..profile.translations.len()).rev().max_by_key(count).unwrap_or(0)
            };
            let usual = (
                commonest(&|translation| representative(groups, translation)),
                commonest(&|translation| translation),
            );
            let score = |guess: &dyn Fn(&Sentence<'_>) -> (usize, usize)| {
                let mut right = Accuracy::default();
                for &LabelledSentence { sentence, label: translation } in &unseen {
                    let (guessed_sense, guessed_translation) = guess(sentence);
                    right.sense +=
                        usize::from(guessed_sense == representative(groups, translation));
                    right.translation += usize::from(guessed_translation == translation);
                }
                right
            };
            let [first, second] = Chooser::ALL.map(|chooser| {
                let model = Classifier::learn(chooser, profile, groups, seen.clone());
                score(&|sentence| {
                    let best = model.predict(sentence).best;
                    (representative(groups, best), best)
                })
            });
            Ok([score(&|_| usual), first, second])
        };
        let scores: Vec<_> = (0..FOLDS).into_par_iter().map(fold).collect::<Result<_>>()?;
        let [baseline, choosers @ ..] = [0, 1, 2].map(|at| Accuracy {
            sense: scores.iter().map(|fold| fold[at].sense).sum(),
            translation: scores.iter().map(|fold| fold[at].translation).sum(),
        });
        Ok(Some(HeldOut { uses: sentences.len(), baseline, choosers }))
    }
}
