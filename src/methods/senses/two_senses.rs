//! One word's part in Sumita's (2000) experiment.
//!
//! A profile goes in. The uses in the word's commonest part of speech are clustered the paper's way,
//! the two largest clusters are kept, and each of their uses is predicted while it is held out.

use super::chooser::LabelledSentence;
use super::cross_validation::{FOLDS, folds};
use super::profile::{Use, commonest_class};
use super::regression::Regression;
use super::sumita::VectorSpace;
use super::{Group, Profile, Senses};
use crate::text::PartOfSpeech;
use crate::{Progress, Result};

/// The two major senses of a word, and how each of their uses fared.
#[derive(Clone, Debug)]
pub struct TwoSenses {
    pub part_of_speech: Option<PartOfSpeech>,
    /// The translation that stands for each, the commoner first.
    pub translations: [String; 2],
    /// The word's uses in that part of speech that are linked to anything.
    pub all_uses: usize,
    pub trials: Vec<Trial>,
}

/// Who chose the right sense for one held-out use.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub is_majority: bool,
    pub by_sumita: bool,
    pub by_regression: bool,
}

impl Senses {
    /// It is `None` unless the second sense has `min_uses`.
    pub fn two_senses(
        &self,
        profile: &Profile,
        min_uses: usize,
        progress: &Progress,
    ) -> Result<Option<TwoSenses>> {
        let part_of_speech = commonest_class(profile.uses.iter());
        let in_class =
            || profile.uses.iter().filter(|found| found.part_of_speech == part_of_speech);
        let size = |cluster: &Group| in_class().filter(|found| cluster.translates(found)).count();
        let mut clusters = self.clusters(profile);
        clusters.sort_by_cached_key(|cluster| std::cmp::Reverse(size(cluster)));
        let Some(major) =
            clusters.first_chunk::<2>().filter(|[_, second]| size(second) >= min_uses)
        else {
            return Ok(None);
        };
        let sense = |found: &Use| major.iter().position(|cluster| cluster.translates(found));
        let uses: Vec<Use> = in_class().filter(|found| sense(found).is_some()).copied().collect();
        let sentences: Vec<_> = uses.iter().map(|found| self.sentence_at(found.at)).collect();
        let examples: Vec<_> = (sentences.iter().zip(uses.iter().filter_map(sense)))
            .map(|(sentence, label)| LabelledSentence { sentence, label })
            .zip(folds(&uses))
            .collect();
        let mut trials = Vec::new();
        for hidden in 0..FOLDS {
            progress.check()?;
            let part = |is_hidden: bool| {
                let part = examples.iter().filter(move |(_, fold)| (*fold == hidden) == is_hidden);
                part.map(|&(example, _)| example)
            };
            let seen: Vec<_> = part(false).collect();
            let (space, regression) =
                (VectorSpace::learn(&seen, 2, 0.0), Regression::learn(&seen, 2));
            trials.extend(part(true).map(|LabelledSentence { sentence, label }| Trial {
                is_majority: label == 0,
                by_sumita: space.predict(sentence).best == label,
                by_regression: regression.predict(sentence).best == label,
            }));
        }
        let unlisted = profile.unlisted.iter().filter(|&&class| class == part_of_speech);
        Ok(Some(TwoSenses {
            part_of_speech,
            translations: major
                .each_ref()
                .map(|sense| profile.translations[sense.members[0]].text.clone()),
            all_uses: in_class().count() + unlisted.count(),
            trials,
        }))
    }
}
