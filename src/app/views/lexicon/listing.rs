//! The entries that the Lexicon view lists, which the worker computes in two steps: a [`Snapshot`]
//! of all entries whenever the log changes, and from it a [`Listing`] for the user's [`Query`].

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use crate::formats::entry::{Entry, Field, FieldDefinition, Filter, Level, Lexicon};
use crate::project::{Alphabet, Concern, EntryRef, Facts, Key, Problem, problems};
use crate::text::{Lang, search_key};
use crate::{Progress, Result};

/// The revision and the direction of the log.
pub type Version = (i64, (Lang, Lang));

/// The lexicon at one revision of the log.
pub struct Snapshot {
    pub version: Version,
    lexicon: Lexicon,
    /// For each entry: its place among its homographs, its problems, and what a search looks through.
    homographs: Vec<usize>,
    problems: Vec<Vec<Problem>>,
    texts: Vec<String>,
    /// How many entries have each of [`Concern::ALL`], and how many have any.
    pub concerned: [usize; Concern::ALL.len()],
    pub with_problems: usize,
    pub pairs: usize,
    /// The commonest subjects, in that order.
    pub subjects: Vec<String>,
    pub disagreements: Vec<Vec<Key>>,
}

impl Snapshot {
    pub fn read(facts: Facts, progress: &Progress) -> Result<Self> {
        let facts = facts.detached();
        let (lexicon, (from, to)) = (facts.whole_lexicon(""), facts.direction());
        progress.check()?;
        let entries = &lexicon.entries;
        let (problems, texts) = rayon::join(
            || problems(entries, from),
            || entries.par_iter().map(|entry| searched_text(entry, from, to)).collect(),
        );
        let spellings = entries.chunk_by(|a, b| a.headword.text == b.headword.text);
        let count = |concern| {
            problems.iter().filter(|all| all.iter().any(|it| it.concern == concern)).count()
        };
        Ok(Self {
            version: (facts.revision(), (from, to)),
            homographs: spellings.flat_map(|homographs| 0..homographs.len()).collect(),
            concerned: Concern::ALL.map(count),
            with_problems: problems.iter().filter(|all| !all.is_empty()).count(),
            pairs: lexicon.pair_count(),
            subjects: subjects(entries),
            disagreements: facts.disagreements(),
            lexicon,
            problems,
            texts,
        })
    }

    pub fn len(&self) -> usize {
        self.homographs.len()
    }
}

impl Drop for Snapshot {
    /// Freeing a large lexicon takes longer than a frame.
    fn drop(&mut self) {
        let entries = std::mem::take(&mut self.lexicon.entries);
        let large = (entries, std::mem::take(&mut self.problems), std::mem::take(&mut self.texts));
        rayon::spawn(move || drop(large));
    }
}

fn subjects(entries: &[Entry]) -> Vec<String> {
    const MOST: usize = 100;
    let mut counts: HashMap<&str, usize> = HashMap::default();
    for sense in entries.iter().flat_map(|entry| &entry.senses) {
        *counts.entry(&sense.subject).or_default() += 1;
    }
    let mut counted: Vec<_> = counts.into_iter().filter(|(name, _)| !name.is_empty()).collect();
    counted.sort_unstable_by_key(|&(name, count)| (Reverse(count), name));
    counted.into_iter().take(MOST).map(|(name, _)| name.to_owned()).collect()
}

/// The search keys of an entry's words and other texts. Each word is between line breaks.
fn searched_text(entry: &Entry, from: Lang, to: Lang) -> String {
    let mut text = String::from("\n");
    let mut add = |value: &str, language| {
        if !value.is_empty() {
            text.extend([&search_key(value, language), "\n"]);
        }
    };
    let translations = entry.senses.iter().flat_map(|sense| &sense.translations);
    for (term, language) in
        [(&entry.headword, from)].into_iter().chain(translations.map(|it| (&it.term, to)))
    {
        let others = term.inflected_forms.iter().chain(&term.variants).chain(term.fields.values());
        [&term.text, &term.abbreviation, &term.note]
            .into_iter()
            .chain(others)
            .for_each(|it| add(it, language));
    }
    for sense in &entry.senses {
        sense.values().for_each(|(_, value)| add(&value, from));
    }
    text
}

/// Which entries are listed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Scope {
    #[default]
    All,
    WithProblems,
    With(Concern),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Query {
    pub search: String,
    pub scope: Scope,
    pub filter: Filter,
    /// With none, the order is that of the headwords.
    pub sort_by: Option<Field>,
    pub is_descending: bool,
}

/// The entries that a query lets through, in its order.
pub struct Listing {
    pub snapshot: Arc<Snapshot>,
    pub query: Query,
    rows: Vec<usize>,
}

/// An entry of a [`Listing`].
pub struct Listed<'a> {
    pub entry: &'a Entry,
    pub homograph: usize,
    pub has_homographs: bool,
    pub problems: &'a [Problem],
}

impl Listed<'_> {
    pub fn reference(&self) -> EntryRef {
        EntryRef { headword: self.entry.headword.text.clone(), homograph: self.homograph }
    }
}

/// The first value that an entry has for a field.
pub fn first_value(entry: &Entry, field: &Field) -> String {
    entry
        .rows()
        .map(|row| field.get(row))
        .find(|it| !it.is_empty())
        .unwrap_or_default()
        .into_owned()
}

impl Listing {
    pub fn new(snapshot: Arc<Snapshot>, query: Query) -> Self {
        let ((from, to), entries) = (snapshot.version.1, &snapshot.lexicon.entries);
        let sought = [from, to].map(|language| search_key(&query.search, language));
        let passes = |&at: &usize| {
            let problems = &snapshot.problems[at];
            let is_in_scope = match query.scope {
                Scope::All => true,
                Scope::WithProblems => !problems.is_empty(),
                Scope::With(concern) => problems.iter().any(|problem| problem.concern == concern),
            };
            is_in_scope
                && sought.iter().any(|text| snapshot.texts[at].contains(text))
                && entries[at].rows().any(|row| query.filter.matches(row))
        };
        let mut rows: Vec<_> = (0..entries.len()).filter(passes).collect();
        if let Some(field) = &query.sort_by {
            let is_target = field.level == Level::Translation;
            let alphabet = Alphabet::new(if is_target { to } else { from });
            let mut keyed: Vec<_> =
                rows.iter().map(|&at| (first_value(&entries[at], field), at)).collect();
            // Entries with no value come last in either direction.
            keyed.par_sort_by(|(a, _), (b, _)| {
                let order = if query.is_descending {
                    alphabet.compare(b, a)
                } else {
                    alphabet.compare(a, b)
                };
                a.is_empty().cmp(&b.is_empty()).then(order)
            });
            rows = keyed.into_iter().map(|(_, at)| at).collect();
        } else if query.is_descending {
            rows.reverse();
        } else if !sought[0].is_empty() {
            // The very headword comes first, and then the entries that have it as a whole word.
            let whole = format!("\n{}\n", sought[0]);
            rows.sort_by_cached_key(|&at| {
                snapshot.texts[at].find(&whole).map_or(2, |place| place.min(1))
            });
        }
        Self { snapshot, query, rows }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn get(&self, position: usize) -> Option<Listed<'_>> {
        let (snapshot, at) = (&self.snapshot, *self.rows.get(position)?);
        let homograph = snapshot.homographs[at];
        Some(Listed {
            entry: &snapshot.lexicon.entries[at],
            homograph,
            has_homographs: homograph > 0
                || snapshot.homographs.get(at + 1).is_some_and(|&next| next > 0),
            problems: &snapshot.problems[at],
        })
    }

    /// The index of an entry in the snapshot, whose entries are in alphabetical order.
    fn index_of(&self, wanted: &EntryRef) -> Option<usize> {
        let (entries, alphabet) =
            (&self.snapshot.lexicon.entries, Alphabet::new(self.snapshot.version.1.0));
        let first = entries
            .partition_point(|it| alphabet.compare(&it.headword.text, &wanted.headword).is_lt());
        let at = first + wanted.homograph;
        entries.get(at).is_some_and(|entry| entry.headword.text == wanted.headword).then_some(at)
    }

    pub(super) fn position(&self, entry: &EntryRef) -> Option<usize> {
        let at = self.index_of(entry)?;
        self.rows.iter().position(|&row| row == at)
    }

    /// The problems of an entry, whether it is listed or not.
    pub(super) fn problems_of(&self, entry: &EntryRef) -> &[Problem] {
        self.index_of(entry).map_or(&[], |at| &self.snapshot.problems[at])
    }

    /// The listed entries, each with its place among its homographs.
    pub fn entries(&self) -> impl Iterator<Item = (usize, &Entry)> {
        self.rows
            .iter()
            .map(|&at| (self.snapshot.homographs[at], &self.snapshot.lexicon.entries[at]))
    }

    pub fn own_fields(&self) -> &[FieldDefinition] {
        &self.snapshot.lexicon.fields
    }
}
