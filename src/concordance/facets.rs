//! Counts hits by their translation, their matched form and their file, so that each can filter them.

use std::cmp::Reverse;
use std::hash::Hash;

use foldhash::HashMap;
use rayon::prelude::*;

use super::{Concordancer, Hits, SideId, spread};
use crate::corpus::{Occurrence, Side, WeighedForm, Word, WordId};
use crate::{Progress, Result};

/// Hits are translated in blocks of this many, between which the work can be cancelled.
const BLOCK: usize = 4096;
/// The form in which a phrase is cited is chosen among this many of its occurrences.
const CITATION_SAMPLE: usize = 200;

/// The hits that share a translation, a form or a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Empty for the hits in which no translation was found.
    pub label: String,
    pub count: usize,
}

/// One way to sort hits into groups.
#[derive(Debug, Default)]
pub struct Facet {
    /// The largest first.
    pub groups: Vec<Group>,
    /// For each hit, the index of its group.
    pub(super) group_of_hit: Vec<u32>,
}

impl Facet {
    /// Groups the hits by their keys. `label` is given the indices of a group's hits.
    fn new<K: Hash + Eq>(
        keys: impl Iterator<Item = K>,
        label: impl Fn(&[u32]) -> String + Sync,
    ) -> Self {
        let (mut by_key, mut hits) = (HashMap::<K, Vec<u32>>::default(), 0);
        for key in keys {
            by_key.entry(key).or_default().push(hits);
            hits += 1;
        }
        let mut members: Vec<_> = by_key.into_values().collect();
        members.sort_unstable_by_key(|members| (Reverse(members.len()), members[0]));
        let mut group_of_hit = vec![0; hits as usize];
        for (group, members) in (0..).zip(&members) {
            members.iter().for_each(|&hit| group_of_hit[hit as usize] = group);
        }
        let group = |members: &Vec<u32>| Group { label: label(members), count: members.len() };
        Self { groups: members.par_iter().map(group).collect(), group_of_hit }
    }
}

#[derive(Debug, Default)]
pub struct Facets {
    /// It has no groups where the corpus has no links.
    pub translations: Facet,
    pub forms: Facet,
    pub files: Facet,
}

/// A run of tokens as the key of a group. It compares and hashes without being copied.
struct Run<'a> {
    side: SideId,
    words: &'a [WordId],
    /// For each word of the side, the one that stands for all that count as the same.
    identity: &'a [WordId],
}

impl Run<'_> {
    fn iter(&self) -> impl Iterator<Item = WordId> {
        self.words.iter().map(|word| self.identity[word.index()])
    }
}

impl PartialEq for Run<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.side == other.side && self.iter().eq(other.iter())
    }
}

impl Eq for Run<'_> {}

impl Hash for Run<'_> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.iter().for_each(|word| word.hash(state));
    }
}

/// How a dictionary would cite the phrase that has these occurrences, of which there is at least one.
pub fn citation_form(side: &Side, occurrences: &[Occurrence]) -> String {
    let variants = side.variants(spread(occurrences, CITATION_SAMPLE).copied()).into_iter();
    let forms: Vec<_> =
        variants.map(|(at, count)| WeighedForm { at, weight: count as f32 }).collect();
    if let Some(citation) = side.citation(&forms) {
        return citation.text;
    } else if let [word] = side.words_at(forms[0].at) {
        return side.vocabulary()[side.vocabulary().lemma(*word)].written.to_string();
    }
    let merit = |form: &&WeighedForm| side.dictionary_fit(form.at) * form.weight;
    let best = forms.iter().rev().max_by(|a, b| merit(a).total_cmp(&merit(b)));
    best.map(|form| side.spell(form.at)).unwrap_or_default()
}

/// How a dictionary would cite some words of a side's text, judging by all their uses.
pub fn dictionary_form(side: &Side, text: &str) -> String {
    let Some(phrase) = side.phrase(text) else { return text.to_owned() };
    let uses: Vec<_> = side.occurrences(&phrase).take(CITATION_SAMPLE).collect();
    if uses.is_empty() { text.to_owned() } else { citation_form(side, &uses) }
}

impl Concordancer {
    pub fn facets(&self, hits: &Hits, progress: &Progress) -> Result<Facets> {
        // One spelling may have several readings, each a word of its own.
        let first_readings = SideId::BOTH.map(|side| {
            let vocabulary = self.side(side).vocabulary();
            let first = |(id, word): (WordId, &Word)| match vocabulary.is_analysed() {
                true => vocabulary.by_key(&word.key).unwrap_or(id),
                false => id,
            };
            vocabulary.iter().map(first).collect::<Vec<_>>()
        });
        let first = |members: &[u32]| hits.get(members[0] as usize);
        let spellings = |side: SideId, at| Run {
            words: self.side(side).words_at(at),
            side,
            identity: &first_readings[side as usize],
        };
        let forms = Facet::new(hits.iter().map(|hit| spellings(hit.side, hit.at)), |members| {
            self.side(first(members).side).spell(first(members).at)
        });
        progress.check()?;
        let origin = |hit: super::Hit| self.side(hit.side).origin(hit.at.segment);
        let files = Facet::new(hits.iter().map(|hit| origin(hit).map(|at| at.file)), |members| {
            origin(first(members)).map(|origin| origin.file_name().to_owned()).unwrap_or_default()
        });
        let translations = match self.has_links() {
            true => self.translation_facet(hits, progress)?,
            false => Facet::default(),
        };
        Ok(Facets { translations, forms, files })
    }

    fn translation_facet(&self, hits: &Hits, progress: &Progress) -> Result<Facet> {
        let mut translations: Vec<Option<Occurrence>> = Vec::with_capacity(hits.count());
        for side in SideId::BOTH {
            let translate = |block: &[Occurrence]| {
                progress.check()?;
                let mut translator = self.translator(side, hits.on(side));
                Ok(block.iter().map(|&at| translator.translate(at)).collect())
            };
            let blocks: Result<Vec<Vec<_>>> =
                hits.on(side).par_chunks(BLOCK).map(translate).collect();
            translations.extend(blocks?.into_iter().flatten());
        }
        let lemmas = SideId::BOTH.map(|side| {
            Vec::from_iter(self.side(side).vocabulary().words().iter().map(|word| word.lemma))
        });
        let keys = hits.iter().zip(&translations).map(|(hit, translation)| {
            let side = hit.side.opposite();
            let identity = &lemmas[side as usize];
            translation.map(|at| Run { side, words: self.side(side).words_at(at), identity })
        });
        Ok(Facet::new(keys, |members| {
            let sample = spread(members, CITATION_SAMPLE);
            let sample: Vec<_> = sample.filter_map(|&hit| translations[hit as usize]).collect();
            match sample.is_empty() {
                true => String::new(),
                false => {
                    citation_form(self.side(hits.get(members[0] as usize).side.opposite()), &sample)
                }
            }
        }))
    }
}
