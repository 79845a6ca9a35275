//! Gives out the ids of an export, for the formats in which every entry or translation has one.
//!
//! A stored id is used as it is. Any other follows from the words. Where that one is taken, as it
//! is for the second of two homographs, it is hashed again until it is free.

use foldhash::{HashMap, HashSet};

use crate::formats::model::entry::{Entry, Id, Lexicon, Translation};
use crate::text::Lang;

/// So many rehashings of a default id are recognised as such on the way in.
const MOST_REHASHINGS: usize = 8;

fn rehash(id: Id) -> Id {
    id.of_homograph(1)
}

/// `id`, unless it is what an export makes of `default`, and so needs no storing.
pub fn unless_default(id: Id, default: Id) -> Option<Id> {
    let chain = std::iter::successors(Some(default), |&id| Some(rehash(id)));
    chain.take(MOST_REHASHINGS).all(|made| made != id).then_some(id)
}

/// The ids of one export.
pub struct Ids<'a> {
    from: Lang,
    to: Lang,
    stored: HashSet<Id>,
    given: HashSet<Id>,
    /// The id of each entry, in their order.
    pub entries: Vec<Id>,
    by_headword: HashMap<&'a str, Id>,
}

impl<'a> Ids<'a> {
    pub fn new(lexicon: &'a Lexicon) -> Self {
        let stored =
            lexicon.rows().flat_map(|row| [row.entry.id, row.translation.and_then(|t| t.id)]);
        let mut ids = Self {
            from: lexicon.from,
            to: lexicon.to,
            stored: stored.flatten().collect(),
            given: HashSet::default(),
            entries: Vec::new(),
            by_headword: HashMap::default(),
        };
        for entry in &lexicon.entries {
            let id = ids.give(entry.id, Id::of_entry(lexicon.from, &entry.headword.text));
            ids.entries.push(id);
            ids.by_headword.entry(&entry.headword.text).or_insert(id);
        }
        ids
    }

    /// The id of the first entry with this headword, which a cross-reference points to.
    pub fn of_headword(&self, headword: &str) -> Option<Id> {
        self.by_headword.get(headword).copied()
    }

    /// A free id for a translation.
    pub fn next_translation(&mut self, entry: &Entry, translation: &Translation) -> Id {
        let (headword, text) = (&entry.headword.text, &translation.term.text);
        self.give(translation.id, Id::of_translation(self.from, headword, self.to, text))
    }

    /// `stored` if it is free, or else the first free id that follows from `default`.
    pub fn give(&mut self, stored: Option<Id>, default: Id) -> Id {
        if let Some(id) = stored.filter(|&id| self.given.insert(id)) {
            return id;
        }
        let mut id = default;
        while self.stored.contains(&id) || !self.given.insert(id) {
            id = rehash(id);
        }
        id
    }
}

/// For each entry, its number among those with its spelling, if there are several.
pub fn homograph_numbers(lexicon: &Lexicon) -> Vec<Option<usize>> {
    let mut counts: HashMap<&str, usize> = HashMap::default();
    let mut numbers = Vec::new();
    for entry in &lexicon.entries {
        let count = counts.entry(&entry.headword.text).or_default();
        *count += 1;
        numbers.push(*count);
    }
    let entries = lexicon.entries.iter().zip(numbers);
    entries.map(|(entry, number)| (counts[&*entry.headword.text] > 1).then_some(number)).collect()
}

/// A value as text, which is empty if there is none.
pub fn text_of(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
