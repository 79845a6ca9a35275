//! Describes a sense to a reader: the words that stand by the headword in it, and its uses as
//! examples, the clearest first.

use foldhash::HashMap;

use super::profile::Use;
use super::{Group, Profile, Senses};
use crate::corpus::{Example, Phrase, WordId};
use crate::methods::keep_best;

/// One of the uses of a profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UseId(usize);

/// One use of a headword, as it is shown.
#[derive(Clone, Debug)]
pub struct UseExample {
    pub example: Example,
    /// An index into the profile's translations.
    pub translation: usize,
    /// What a move of it is recorded under.
    pub name: String,
    /// Whether the lexicographer has moved it.
    pub is_moved: bool,
}

impl Senses {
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

    /// The uses of a sense. Those that were moved there come first, and then firmly linked and short
    /// ones, the translations taking turns.
    pub fn uses(&self, profile: &Profile, group: &Group) -> Vec<UseId> {
        let merit = |found: &Use| {
            let length = self.corpus.source().tokens(found.at.segment).len() as f32;
            found.weight / (1.0 + (length - 10.0).abs() / 20.0)
        };
        let mut uses: Vec<_> =
            profile.uses.iter().enumerate().filter(|(_, found)| group.holds(found)).collect();
        uses.sort_by(|(_, a), (_, b)| {
            a.translation.cmp(&b.translation).then(merit(b).total_cmp(&merit(a)))
        });
        let by_translation = uses.chunk_by(|(_, a), (_, b)| a.translation == b.translation);
        let mut turns: Vec<_> = by_translation.flat_map(|same| same.iter().enumerate()).collect();
        turns.sort_by_key(|&(turn, (_, found))| (!found.is_moved, turn));
        turns.into_iter().map(|(_, &(at, _))| UseId(at)).collect()
    }

    /// The two sentences of a use, with the headword and its translation marked.
    pub fn example(&self, profile: &Profile, UseId(at): UseId) -> UseExample {
        let (source, target, found) =
            (self.corpus.source(), self.corpus.target(), &profile.uses[at]);
        let (segment, opposite) = (found.at.segment, Phrase::new(target.words_at(found.opposite)));
        let mut marked = source.excerpt(segment, Some(&profile.phrase));
        // Of several uses in one sentence, only this one is marked.
        let turn = source.find_in(segment, &profile.phrase).position(|at| at == found.at);
        if let Some(mark) = turn.and_then(|turn| marked.matches.get(turn)).cloned() {
            marked.matches = vec![mark];
        }
        let example =
            Example { segment, source: marked, target: target.excerpt(segment, Some(&opposite)) };
        let (translation, is_moved) = (found.translation, found.is_moved);
        UseExample { example, translation, name: self.use_name(profile, found), is_moved }
    }
}
