//! Clusters a headword's translations into senses, and describes each sense by cue words and
//! examples.
//!
//! The clustering is Sumita's (2000): the most frequent translation that is left takes all whose
//! semantic categories are similar enough. Groups that the lexicographer has fixed are kept as they
//! are.

use foldhash::HashMap;

use super::categories::{Code, similarity};
use super::profile::Use;
use super::{Profile, Senses};
use crate::corpus::{Example, Phrase, WordId};
use crate::methods::keep_best;
use crate::text::fold;

/// Translations join a cluster above this similarity (Sumita 2000, section 3.2.2).
const MIN_SIMILARITY: f32 = 0.5;

/// Translations that stand for one sense.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// The id under which the lexicographer fixed it; `None` for a cluster that is only proposed.
    pub id: Option<String>,
    /// Indices into the profile's translations. The first and most frequent stands for them all.
    pub members: Vec<usize>,
}

impl Group {
    /// The uses that its translations have.
    pub fn count(&self, profile: &Profile) -> usize {
        self.members.iter().map(|&member| profile.translations[member].count).sum()
    }

    pub(super) fn holds(&self, found: &Use) -> bool {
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
    /// The senses of a headword, the commonest first. `decided` gives the id of the group that
    /// the lexicographer put a translation in; the others are clustered among themselves.
    pub fn groups(
        &self,
        profile: &Profile,
        decided: impl Fn(&str) -> Option<String>,
    ) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::new();
        let mut free = Vec::new();
        for (at, translation) in profile.translations.iter().enumerate() {
            let id = decided(&translation.text);
            match groups.iter_mut().find(|group| group.id == id) {
                Some(group) => group.members.push(at),
                None if id.is_some() => groups.push(Group { id, members: vec![at] }),
                None => free.push(at),
            }
        }
        let codes: Vec<_> =
            profile.translations.iter().map(|translation| self.codes(&translation.text)).collect();
        groups.extend(cluster(free, &codes).into_iter().map(|members| Group { id: None, members }));
        groups.sort_by_key(|group| (std::cmp::Reverse(group.count(profile)), group.members[0]));
        groups
    }

    /// The codes of a translation. Only a thesaurus has any for several words.
    fn codes(&self, text: &str) -> &[Code] {
        let target = self.corpus.target();
        match target.phrase(text).and_then(|phrase| phrase.single()) {
            Some(word) => self.target_categories.of(word),
            None => self.target_categories.listed(&fold(text, target.language())),
        }
    }

    /// Up to `limit` words that stand by the headword in this sense more than in its others.
    pub fn cue_words(&self, profile: &Profile, group: &Group, limit: usize) -> Vec<String> {
        let (source, vocabulary) = (self.corpus.source(), self.corpus.source().vocabulary());
        let headword: Vec<_> =
            profile.phrase.words().iter().map(|&w| vocabulary.lemma(w)).collect();
        let mut counts: HashMap<WordId, [f32; 2]> = HashMap::default();
        for found in &profile.uses {
            let mut words: Vec<_> =
                source.tokens(found.at.segment).iter().map(|&w| vocabulary.lemma(w)).collect();
            words.sort_unstable();
            words.dedup();
            for word in
                words.into_iter().filter(|w| vocabulary[*w].is_content() && !headword.contains(w))
            {
                counts.entry(word).or_default()[usize::from(!group.holds(found))] += 1.0;
            }
        }
        let share = group.count(profile) as f32 / profile.count() as f32;
        let fewest = if group.count(profile) < 8 { 1.0 } else { 2.0 };
        let keyness = |(word, [inside, outside]): (WordId, [f32; 2])| {
            // A headword with one sense has its company set against the whole corpus.
            let expected = match share < 1.0 {
                true => (inside + outside) * share,
                false => {
                    (source.postings(word).len() * profile.count()) as f32
                        / source.segment_count() as f32
                }
            };
            (inside >= fewest && inside > expected)
                .then(|| (word, inside * (inside / expected).ln()))
        };
        let mut cues: Vec<_> = counts.into_iter().filter_map(keyness).collect();
        keep_best(&mut cues, limit);
        cues.iter().map(|&(word, _)| vocabulary[word].written.to_string()).collect()
    }

    /// Up to `limit` firmly linked, short uses of a sense, its translations taking turns.
    pub fn examples(&self, profile: &Profile, group: &Group, limit: usize) -> Vec<Example> {
        let (source, target) = (self.corpus.source(), self.corpus.target());
        let mut turns: Vec<(usize, &Use)> = Vec::new();
        for &member in &group.members {
            let merit = |found: &Use| {
                found.weight
                    / (1.0 + (source.tokens(found.at.segment).len() as f32 - 10.0).abs() / 20.0)
            };
            let mut uses: Vec<_> =
                profile.uses.iter().filter(|found| found.translation == member).collect();
            uses.dedup_by_key(|found| found.at.segment);
            uses.sort_by(|a, b| merit(b).total_cmp(&merit(a)));
            turns.extend(uses.into_iter().take(limit).enumerate());
        }
        turns.sort_by_key(|&(turn, _)| turn);
        let example = |(_, found): (usize, &Use)| {
            let (segment, opposite) =
                (found.at.segment, Phrase::new(target.words_at(found.opposite)));
            Example {
                segment,
                source: source.excerpt(segment, Some(&profile.phrase)),
                target: target.excerpt(segment, Some(&opposite)),
            }
        };
        turns.into_iter().take(limit).map(example).collect()
    }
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
