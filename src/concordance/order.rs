//! Which hits are shown, and in which order: filters by facet, a seeded random sample, and sorting.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::gdex::Gdex;
use super::{Concordancer, Facet, Facets, Hits, SideId};
use crate::corpus::{Occurrence, Side, WordId};
use crate::text::Alphabet;
use crate::{Progress, Result};

/// Lines are sorted by this many words of their context.
const SORT_WORDS: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Order {
    /// As the corpus has them
    #[default]
    Corpus,
    /// By the words before the match, the nearest first
    Left,
    /// By the words after the match
    Right,
    /// By the match, and then the words after it
    Match,
    /// The best dictionary examples first
    Best,
}

/// What to make of the hits of a search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Arrangement {
    /// The only group of [`Facets::translations`] that is shown.
    pub translation: Option<u32>,
    pub form: Option<u32>,
    pub file: Option<u32>,
    /// The size of a random sample, which is drawn after filtering.
    pub sample: Option<usize>,
    pub seed: u64,
    pub order: Order,
}

impl Arrangement {
    pub fn is_filtered(&self) -> bool {
        self.translation.or(self.form).or(self.file).is_some()
    }
}

/// For each of the `used` words of a side, its rank in the language's alphabetical order, from 1.
fn alphabetical_ranks(side: &Side, used: impl Iterator<Item = WordId>) -> Vec<u32> {
    let (alphabet, words) = (Alphabet::new(side.language()), side.vocabulary().words());
    let mut is_used = vec![false; words.len()];
    used.for_each(|word| is_used[word.index()] = true);
    let mut sorted: Vec<usize> = (0..words.len()).filter(|&word| is_used[word]).collect();
    sorted.par_sort_by(|&a, &b| alphabet.compare(&words[a].key, &words[b].key));
    let mut ranks = vec![0; words.len()];
    for (rank, alike) in (1..).zip(sorted.chunk_by(|&a, &b| words[a].key == words[b].key)) {
        alike.iter().for_each(|&word| ranks[word] = rank);
    }
    ranks
}

/// The words by which a hit is sorted, the weightiest first.
fn sort_words(side: &Side, at: Occurrence, order: Order) -> [Option<WordId>; SORT_WORDS] {
    let (tokens, positions) = (side.tokens(at.segment), at.positions());
    std::array::from_fn(|place| {
        let position = match order {
            Order::Left => positions.start.checked_sub(place + 1)?,
            Order::Right => positions.end + place,
            _ => positions.start + place,
        };
        tokens.get(position).copied()
    })
}

impl Concordancer {
    /// Filters, samples and sorts the hits whose indices are in `shown`, ascending. Without `facets`
    /// none is filtered out.
    pub fn arrange(
        &self,
        hits: &Hits,
        mut shown: Vec<u32>,
        facets: Option<&Facets>,
        arrangement: Arrangement,
        progress: &Progress,
    ) -> Result<Vec<u32>> {
        if let Some(Facets { translations, forms, files }) = facets {
            let Arrangement { translation, form, file, .. } = arrangement;
            let filters: [(&Facet, _); 3] =
                [(translations, translation), (forms, form), (files, file)];
            for (facet, group) in filters.into_iter().filter(|(_, group)| group.is_some()) {
                shown.retain(|&hit| facet.group_of_hit.get(hit as usize).copied() == group);
            }
        }
        if let Some(size) = arrangement.sample.filter(|&size| size < shown.len()) {
            let mut random = ChaCha8Rng::seed_from_u64(arrangement.seed);
            let drawn = rand::seq::index::sample(&mut random, shown.len(), size);
            shown = drawn.into_iter().map(|at| shown[at]).collect();
            shown.sort_unstable();
        }
        if arrangement.order != Order::Corpus {
            let sources = hits.on(SideId::Source).len() as u32;
            let first_target = shown.partition_point(|&hit| hit < sources);
            let (source, target) = shown.split_at_mut(first_target);
            for (side, shown) in SideId::BOTH.into_iter().zip([source, target]) {
                progress.check()?;
                if shown.len() > 1 {
                    self.sort(hits, side, shown, arrangement.order);
                }
            }
        }
        Ok(shown)
    }

    /// Sorts some hits of one side. Those that tie stay in the order of the corpus.
    fn sort(&self, hits: &Hits, side: SideId, shown: &mut [u32], order: Order) {
        let at = |&hit: &u32| hits.get(hit as usize).at;
        if order == Order::Best {
            let occurrences: Vec<_> = shown.iter().map(at).collect();
            let ranking = Gdex::new(self, side, &occurrences, None).ranking();
            let sorted: Vec<_> = ranking.into_iter().map(|index| shown[index]).collect();
            return shown.copy_from_slice(&sorted);
        }
        let words = |hit: &u32| sort_words(self.side(side), at(hit), order);
        let ranks = alphabetical_ranks(self.side(side), shown.iter().flat_map(words).flatten());
        let rank = |word: Option<WordId>| word.map_or(0, |word| ranks[word.index()]);
        shown.par_sort_by_cached_key(|hit| words(hit).map(rank));
    }
}
