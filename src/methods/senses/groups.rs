//! Groups a headword's translations into senses.
//!
//! The commonest translation starts a sense. Each further one joins the sense of its part of speech
//! that it is most like, as `likeness` judges, or else starts one. Senses with too few uses, and
//! translations of whole phrases, are folded into the other uses, and those that the lexicographer has fixed stay as they are. Sumita's
//! (2000) own clustering, which needs a thesaurus, is here too.

use std::cmp::Reverse;

use super::categories::{Code, similarity};
use super::profile::Use;
use super::{Profile, Senses};
use crate::text::{PartOfSpeech, fold};
use crate::{Progress, Result};

/// Translations join a cluster above this similarity (Sumita 2000, section 3.2.2).
pub(super) const MIN_SIMILARITY: f32 = 0.5;
/// A sense needs this share of the headword's uses, though no fewer and no more than the next two.
const LEAST_SHARE: f32 = 0.05;
const FEWEST_USES: f32 = 2.0;
const ENOUGH_USES: f32 = 15.0;

/// Where the lexicographer has put a translation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Placement {
    /// In the sense that has this id.
    Sense(String),
    OtherUses,
}

/// Translations that stand for one sense, or the other uses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    /// The id under which the lexicographer fixed it; `None` for a group that is only proposed.
    pub id: Option<String>,
    /// Indices into the profile's translations. The first and most frequent stands for them all.
    /// Only the other uses may have none.
    pub members: Vec<usize>,
    /// Whether it is no sense, but gathers the uses that fit none.
    pub is_other: bool,
}

impl Group {
    fn of(members: Vec<usize>) -> Self {
        Self { members, ..Self::default() }
    }

    /// The number of its uses.
    pub fn count(&self, profile: &Profile) -> usize {
        profile.uses.iter().filter(|found| self.holds(found)).count()
    }

    /// The number of its uses that one translation has.
    pub fn count_of(&self, profile: &Profile, translation: usize) -> usize {
        profile
            .uses
            .iter()
            .filter(|found| found.translation == translation && self.holds(found))
            .count()
    }

    /// That of the headword in this sense, if the text is tagged.
    pub fn part_of_speech(&self, profile: &Profile) -> Option<PartOfSpeech> {
        profile.translations[*self.members.first()?].part_of_speech.filter(|_| !self.is_other)
    }

    pub(super) fn holds(&self, found: &Use) -> bool {
        found.placed.map_or(self.is_other, |placed| self.members.contains(&placed))
    }

    /// Whether one of its translations stands opposite the use, wherever that was placed.
    pub(super) fn translates(&self, found: &Use) -> bool {
        self.members.contains(&found.translation)
    }
}

/// The paper's clustering of `free`, which is sorted by frequency: the first that is left takes
/// all that are like it.
fn cluster(mut free: Vec<usize>, codes: &[&[Code]]) -> Vec<Vec<usize>> {
    let mut clusters = Vec::new();
    while let Some(&first) = free.first() {
        let alike = |other: &mut usize| {
            *other == first || similarity(codes[first], codes[*other]) > MIN_SIMILARITY
        };
        clusters.push(free.extract_if(.., alike).collect());
    }
    clusters
}

impl Senses {
    /// The paper's clusters. Without a thesaurus, each translation is one.
    pub fn clusters(&self, profile: &Profile) -> Vec<Group> {
        let codes: Vec<_> =
            profile.translations.iter().map(|known| self.codes(&known.text)).collect();
        cluster((0..codes.len()).collect(), &codes).into_iter().map(Group::of).collect()
    }

    /// The senses of a headword, by part of speech and the commonest first, and last any other uses.
    /// The translations that the lexicographer has not `placed` are grouped among themselves.
    pub fn groups(
        &self,
        profile: &Profile,
        placed: impl Fn(&str) -> Option<Placement>,
        progress: &Progress,
    ) -> Result<Vec<Group>> {
        let mut groups: Vec<Group> = Vec::new();
        let (mut free, mut other) = (Vec::new(), Group { is_other: true, ..Group::default() });
        for (at, translation) in profile.translations.iter().enumerate() {
            match placed(&translation.text) {
                Some(Placement::Sense(id)) => {
                    match groups.iter_mut().find(|group| group.id.as_ref() == Some(&id)) {
                        Some(group) => group.members.push(at),
                        None => groups.push(Group { id: Some(id), ..Group::of(vec![at]) }),
                    }
                }
                Some(Placement::OtherUses) => other.members.push(at),
                None => free.push(at),
            }
        }
        let is_phrasal = |at: &mut usize| {
            profile.translations[*at].is_phrasal && !profile.translations[*at].is_accepted
        };
        if !groups.is_empty() || !free.iter_mut().all(is_phrasal) {
            other.members.extend(free.extract_if(.., is_phrasal));
        }
        let first = free.first().copied().filter(|&first| first == 0 || groups.is_empty());
        for group in self.propose(profile, &free, progress)? {
            match is_stray(&group, profile, first) {
                true => other.members.extend(group.members),
                false => groups.push(group),
            }
        }
        other.members.sort_unstable();
        let in_class =
            |class| profile.uses.iter().filter(|found| found.part_of_speech == class).count();
        groups.sort_by_cached_key(|group| {
            let class = group.part_of_speech(profile);
            (Reverse(in_class(class)), class, Reverse(group.count(profile)), group.members[0])
        });
        groups.extend(
            Some(other).filter(|other| !other.members.is_empty() || other.count(profile) > 0),
        );
        Ok(groups)
    }

    /// Groups the `free` translations, which are sorted by frequency.
    fn propose(
        &self,
        profile: &Profile,
        free: &[usize],
        progress: &Progress,
    ) -> Result<Vec<Group>> {
        let (portraits, translations) = (self.portraits(profile, progress)?, &profile.translations);
        let mut groups: Vec<Group> = Vec::new();
        for &at in free {
            let likeness = |group: &Group| {
                let uses = |member: usize| translations[member].count.max(1) as f32;
                let weighed =
                    |&member: &usize| uses(member) * portraits[at].likeness(&portraits[member]);
                group.members.iter().map(weighed).sum::<f32>()
                    / group.members.iter().map(|&member| uses(member)).sum::<f32>()
            };
            let nearest = (groups.iter_mut().rev())
                .filter(|group| group.part_of_speech(profile) == translations[at].part_of_speech)
                .map(|group| (likeness(group), group))
                .max_by(|(a, _), (b, _)| a.total_cmp(b));
            match nearest {
                Some((likeness, group)) if likeness > 0.0 => group.members.push(at),
                _ => groups.push(Group::of(vec![at])),
            }
        }
        Ok(groups)
    }

    /// The thesaurus's codes for a translation.
    pub(super) fn codes(&self, text: &str) -> &[Code] {
        let target = self.corpus.target();
        match target.phrase(text).and_then(|phrase| phrase.single()) {
            Some(word) => self.target_categories.of(word),
            None => self.target_categories.listed(&fold(text, target.language())),
        }
    }
}

/// Whether a proposed sense has too few uses to be one. The `first` translation, and any that the
/// lexicographer has accepted, always stand in a sense.
fn is_stray(group: &Group, profile: &Profile, first: Option<usize>) -> bool {
    let is_kept =
        |&member: &usize| Some(member) == first || profile.translations[member].is_accepted;
    let fewest = (LEAST_SHARE * profile.count() as f32).clamp(FEWEST_USES, ENOUGH_USES);
    (group.count(profile) as f32) < fewest && !group.members.iter().any(is_kept)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_papers_two_words_for_a_banknote_are_just_alike_enough() {
        let (three, one, other) = ([974, 829, 975].map(Code), [Code(975)], [Code(974), Code(1)]);
        assert!((similarity(&three, &one) - 0.577).abs() < 0.001);
        assert_eq!(
            cluster(vec![0, 1, 2, 3], &[&three, &other, &one, &[]]),
            [&[0, 2][..], &[1], &[3]]
        );
    }
}
