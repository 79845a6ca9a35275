//! Lists the words and terms of one side that the combined method compares, and describes each.
//!
//! An [`Item`] has its spelling, its parts, a context vector for each window, and a second-order
//! vector: its similarity to the commonest words of its own language, the landmarks. Each of those
//! vectors is called a view.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::contexts::{Contexts, WINDOW_COUNT};
use super::endings::{Mark, marks};
use crate::corpus::{Phrase, Rows, Side, WordId, find_headwords};
use crate::methods::comparable::seed::base;
use crate::methods::comparable::sparse::{Block, Sparse, best_rows, by_blocks, normalise, summed};
use crate::text::{Spelling, TokenKind};
use crate::{Progress, Result};

/// The windows, and last the words that are used most like the word itself.
pub const VIEWS: usize = WINDOW_COUNT + 1;

/// Look-alikes are sought among this many of the commonest words.
const LANDMARKS: usize = 1_500;

/// An item keeps this many of them.
const LOOK_ALIKES: usize = 50;

/// Terms take up at most one place for this many words.
const WORDS_A_TERM: usize = 4;

/// The fewest occurrences of a term that is learnt from or proposed.
const TERM_COUNT: u32 = 5;

/// A word or term with all that is compared across the languages.
#[derive(Clone)]
pub struct Item {
    /// In its dictionary forms.
    pub phrase: Phrase,
    /// As a dictionary would print it.
    pub text: String,
    pub count: u32,
    pub spelling: Spelling,
    pub marks: Vec<Mark>,
    /// Its content words, with compounds split.
    pub parts: Vec<WordId>,
    /// The context that it is to other words. A term is none.
    pub context: Option<u32>,
    pub is_stop: bool,
    pub views: [Sparse; VIEWS],
}

/// The items of one side, commonest first. An item is known by its place.
pub struct Space {
    pub contexts: Contexts,
    pub items: Vec<Item>,
    places: HashMap<Phrase, u32>,
    landmarks: Landmarks,
}

/// The commonest words, among which an item's look-alikes are sought.
#[derive(Default)]
struct Landmarks {
    /// The window vectors of each, end to end.
    vectors: Rows<(u32, f32)>,
    /// The context that each is.
    contexts: Vec<u32>,
}

/// A word or term that is to become an item.
struct Listed {
    phrase: Phrase,
    /// How a term is printed.
    text: Option<String>,
    count: u32,
}

impl Space {
    /// The `most` commonest items that occur `min_count` times, and the `known` ones however rare.
    pub fn new(
        side: &Side,
        known: &[&Phrase],
        min_count: u32,
        most: usize,
        progress: &Progress,
    ) -> Result<Self> {
        let vocabulary = side.vocabulary();
        let whole: HashSet<WordId> = known.iter().filter_map(|phrase| phrase.single()).collect();
        let words = (vocabulary.iter())
            .filter(|(id, word)| word.lemma == *id && word.kind == TokenKind::Word)
            .map(|(id, _)| Listed {
                phrase: Phrase::new([id]),
                text: None,
                count: vocabulary.lemma_count(id),
            });
        let terms = (find_headwords(side, TERM_COUNT.max(min_count)).into_iter())
            .filter(|headword| headword.phrase.single().is_none())
            .map(|headword| Listed {
                phrase: base(side, &headword.phrase),
                text: Some(headword.text),
                count: headword.count,
            });
        let mut listed: Vec<_> = words.filter(|item| item.count >= min_count).collect();
        listed.extend(terms.take(listed.len() / WORDS_A_TERM));
        listed.sort_by_key(|item| Reverse(item.count));
        listed.truncate(most);
        listed.extend(known.iter().map(|&phrase| Listed {
            phrase: phrase.clone(),
            text: None,
            count: 0,
        }));
        let mut places = HashMap::default();
        listed.retain(|item| {
            let next = places.len() as u32;
            *places.entry(item.phrase.clone()).or_insert(next) == next
        });

        let contexts = Contexts::new(side, &whole);
        let mut space = Self { contexts, items: Vec::new(), places, landmarks: Default::default() };
        progress
            .stage(format!("Gathering {} contexts", side.language().name()), 2 * listed.len())?;
        let item = |Listed { phrase, text, .. }| {
            progress.advance(1)?;
            let item = space.windows_of(side, phrase);
            Ok(Item { text: text.unwrap_or(item.text), ..item })
        };
        let mut items: Vec<Item> = listed.into_par_iter().map(item).collect::<Result<_>>()?;
        let common = items.iter().filter(|item| item.context.is_some()).take(LANDMARKS);
        space.landmarks = Landmarks {
            vectors: common.clone().map(|item| space.joined(item)).collect(),
            contexts: common.filter_map(|item| item.context).collect(),
        };
        let alike = by_blocks(&items, progress, |items| space.look_alikes(items))?;
        items.iter_mut().zip(alike).for_each(|(item, alike)| item.views[WINDOW_COUNT] = alike);
        Ok(Self { items, ..space })
    }

    /// The place of a phrase that is in its dictionary forms.
    pub fn place(&self, phrase: &Phrase) -> Option<u32> {
        self.places.get(phrase).copied()
    }

    /// The items of any phrases, at most a block of them.
    pub fn describe(&self, side: &Side, phrases: &[Phrase]) -> Vec<Item> {
        let mut items: Vec<Item> = (phrases.iter().map(|phrase| base(side, phrase)))
            .map(|phrase| match self.place(&phrase) {
                Some(place) => self.items[place as usize].clone(),
                None => self.windows_of(side, phrase),
            })
            .collect();
        let alike = self.look_alikes(&items);
        items.iter_mut().zip(alike).for_each(|(item, alike)| item.views[WINDOW_COUNT] = alike);
        items
    }

    /// An item that lacks only its last view.
    fn windows_of(&self, side: &Side, phrase: Phrase) -> Item {
        let vocabulary = side.vocabulary();
        let single = phrase.single();
        let (text, count) = match single {
            Some(word) => (vocabulary[word].written.to_string(), vocabulary.lemma_count(word)),
            None => {
                let first = side.occurrences(&phrase).next().map(|at| side.spell(at));
                (first.unwrap_or_default(), side.occurrences(&phrase).count() as u32)
            }
        };
        let letters: String = phrase.words().iter().map(|&word| &*vocabulary[word].key).collect();
        let mut windows = self.contexts.vectors(side, &phrase).into_iter();
        Item {
            text,
            count,
            spelling: Spelling::new(&letters),
            marks: marks(side, &phrase),
            parts: self.contexts.parts(side, &phrase),
            context: single.and_then(|word| Contexts::of(side, word)),
            is_stop: single.is_some_and(|word| vocabulary[word].stop),
            views: std::array::from_fn(|_| windows.next().unwrap_or_default()),
            phrase,
        }
    }

    fn joined(&self, item: &Item) -> Sparse {
        let mut joined = Vec::new();
        for (view, vector) in item.views[..WINDOW_COUNT].iter().enumerate() {
            let (start, offset) = (joined.len(), (view * self.contexts.count()) as u32);
            joined.extend(vector.iter().map(|&(at, value)| (offset + at, value)));
            normalise(&mut joined[start..]);
        }
        joined
    }

    /// For a block of items, the words of the same language whose contexts are most like theirs.
    fn look_alikes(&self, items: &[Item]) -> Vec<Sparse> {
        let mut block = Block::new(WINDOW_COUNT * self.contexts.count());
        items.iter().enumerate().for_each(|(lane, item)| block.add(lane, self.joined(item)));
        let Landmarks { vectors, contexts } = &self.landmarks;
        let nearest = best_rows(&block.products(vectors), items.len(), LOOK_ALIKES);
        let vector = |(item, nearest): (&Item, Sparse)| {
            let floor = nearest.last().map_or(0.0, |&(_, likeness)| likeness);
            let alike =
                nearest.into_iter().map(|(row, like)| (contexts[row as usize], like - floor));
            summed(alike.filter(|&(at, like)| like > 0.0 && Some(at) != item.context).collect())
        };
        items.iter().zip(nearest).map(vector).collect()
    }
}
