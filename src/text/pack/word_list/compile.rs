//! Compiles a table of forms and lemmas into a [`WordList`].
//!
//! Each pair becomes an edit. Sorting the pairs by form gives the map of forms, sorting them by
//! lemma gives the paradigms, and counting edits by ending gives the guesses.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::hash::Hash;

use foldhash::HashMap;
use rayon::prelude::*;

use super::{Analysis, EditId, Guess, LONGEST_ENDING, WordList};
use crate::text::capitals::lower_initial;
use crate::text::pack::FormTable;
use crate::text::pack::edit::{Edit, last_letters};
use crate::text::pack::string_map::StringMap;
use crate::text::pack::treebank::Treebank;
use crate::text::{Lang, fold};

/// The endings are counted on about this many forms.
const ENDING_SAMPLE: usize = 300_000;
/// An ending gives guesses if this many forms have it.
const FEWEST_FORMS: u32 = 3;

/// One form with its lemma.
struct Row<'a> {
    key: Cow<'a, str>,
    lemma: &'a str,
    /// The lemma that the edit leads to: without its initial capital.
    base: Cow<'a, str>,
    form_has_capital: bool,
    /// Whether it comes from the treebank.
    is_annotated: bool,
    edit: EditId,
}

impl<'a> Row<'a> {
    fn new(language: Lang, form: &'a str, lemma: &'a str, is_annotated: bool) -> Self {
        let key = fold(form, language);
        Self {
            key: if key == form { form.into() } else { key.into() },
            lemma,
            base: lower_initial(lemma),
            form_has_capital: form.starts_with(char::is_uppercase),
            is_annotated,
            edit: EditId(0),
        }
    }

    fn edit(&self) -> Edit<'_> {
        Edit::between(&self.key, &self.base)
    }
}

impl WordList {
    /// Compiles the table, with the treebank's words added where it lacks them. Those are noted in
    /// the treebank as [unlisted](Treebank::unlisted).
    pub fn compile(language: Lang, table: &FormTable, treebank: &mut Treebank<'_>) -> Self {
        let annotated = treebank.tokens().filter_map(|token| {
            let lemma = token.lemma.as_deref()?;
            let has_capital = lemma.starts_with(char::is_uppercase);
            Some((if has_capital { &*token.written } else { &*token.key }, lemma))
        });
        let pairs: Vec<(&str, &str)> = table.iter().chain(annotated).collect();
        let mut rows: Vec<Row<'_>> = (pairs.into_par_iter().enumerate())
            .filter(|(_, (form, lemma))| {
                !form.is_empty() && !lemma.is_empty() && !form.contains(' ')
            })
            .map(|(at, (form, lemma))| Row::new(language, form, lemma, at >= table.len()))
            .collect();
        rows.par_sort_by(|a, b| a.key.cmp(&b.key));
        // The treebank's words count only for a form that the table lacks.
        rows.dedup_by(|later, first| {
            later.key == first.key && later.is_annotated && !first.is_annotated
        });
        let counts = treebank.counts();
        let is_unlisted = |row: &&Row<'_>| {
            row.is_annotated && (!table.is_empty() || counts.get(&*row.key) == Some(&1))
        };
        let unlisted = rows.iter().filter(is_unlisted).map(|row| row.key.to_string()).collect();

        let (edit_texts, edit_bounds) = number_edits(&mut rows);
        let ((forms, analyses), ((lemmas, paradigms), (endings, guesses))) =
            rayon::join(|| map_forms(&rows), || (map_lemmas(&rows), map_endings(&rows)));
        let mut paradigm_bounds = vec![0];
        paradigms.iter().for_each(|edits| {
            paradigm_bounds.push(paradigm_bounds[paradigm_bounds.len() - 1] + edits.len() as u32)
        });
        let paradigm_edits = paradigms.concat();
        treebank.unlisted = unlisted;
        Self {
            language,
            forms,
            analyses,
            lemmas,
            paradigm_bounds,
            paradigm_edits,
            endings,
            guesses,
            edit_texts,
            edit_bounds,
        }
    }
}

/// Numbers distinct values in the order in which they come.
struct Interner<T> {
    values: Vec<T>,
    places: HashMap<T, u64>,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    fn new() -> Self {
        Self { values: Vec::new(), places: HashMap::default() }
    }

    fn place(&mut self, value: T) -> u64 {
        *self.places.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u64 - 1
        })
    }
}

/// Gives each row its edit's id, and returns the edits' texts with their bounds.
fn number_edits(rows: &mut [Row<'_>]) -> (String, Vec<u32>) {
    let mut edits = Interner::new();
    let places: Vec<usize> = rows.iter().map(|row| edits.place(row.edit()) as usize).collect();
    let mut counts = vec![0u32; edits.values.len()];
    places.iter().for_each(|&place| counts[place] += 1);
    let mut commonest_first: Vec<usize> = (0..counts.len()).collect();
    commonest_first.sort_by_key(|&place| Reverse(counts[place]));
    let (mut texts, mut bounds, mut ids) = (String::new(), vec![0], vec![EditId(0); counts.len()]);
    for (id, place) in (0..).zip(commonest_first) {
        edits.values[place].write(&mut texts);
        bounds.push(texts.len() as u32);
        ids[place] = EditId(id);
    }
    rows.iter_mut().zip(places).for_each(|(row, place)| row.edit = ids[place]);
    (texts, bounds)
}

/// Where a form has several lemmas in one letter case, the first that was given counts.
fn map_forms(rows: &[Row<'_>]) -> (StringMap, Vec<[Option<Analysis>; 2]>) {
    let mut analyses = Interner::new();
    let entries = rows.chunk_by(|a, b| a.key == b.key).map(|same| {
        let analysis = |capital| {
            let row = same.iter().find(|row| row.form_has_capital == capital)?;
            Some(Analysis { edit: row.edit, has_capital: row.lemma != row.base })
        };
        (&*same[0].key, analyses.place([false, true].map(analysis)))
    });
    (StringMap::from_sorted(entries), analyses.values)
}

fn map_lemmas(rows: &[Row<'_>]) -> (StringMap, Vec<Vec<EditId>>) {
    let mut edits: Vec<_> = rows.iter().map(|row| (row.lemma, row.edit)).collect();
    edits.par_sort_unstable();
    edits.dedup();
    let mut paradigms = Interner::new();
    let entries = edits.chunk_by(|(a, _), (b, _)| a == b).map(|same| {
        let (lemma, _) = same[0];
        (lemma, paradigms.place(same.iter().map(|&(_, edit)| edit).collect()))
    });
    (StringMap::from_sorted(entries), paradigms.values)
}

fn map_endings(rows: &[Row<'_>]) -> (StringMap, Vec<[Option<Guess>; 3]>) {
    let mut counts: HashMap<(&str, EditId), u32> = HashMap::default();
    for row in rows.iter().step_by(rows.len().div_ceil(ENDING_SAMPLE).max(1)) {
        let shortest = row.edit().ending.chars().count().max(1);
        for length in shortest..row.key.chars().count().min(LONGEST_ENDING + 1) {
            *counts.entry((last_letters(&row.key, length), row.edit)).or_default() += 1;
        }
    }
    let mut counts: Vec<_> =
        counts.into_iter().map(|((ending, edit), count)| (ending, Reverse(count), edit)).collect();
    counts.par_sort_unstable();
    let mut guesses = Interner::new();
    let entries = counts.chunk_by(|(a, ..), (b, ..)| a == b).filter_map(|same| {
        let total: u32 = same.iter().map(|(_, Reverse(count), _)| count).sum();
        let guess = |rank: usize| {
            let &(_, Reverse(count), edit) = same.get(rank)?;
            Some(Guess { edit, share: (4 * count / (total + 1)) as u8 })
        };
        let (ending, ..) = same[0];
        (total >= FEWEST_FORMS).then(|| (ending, guesses.place([0, 1, 2].map(guess))))
    });
    (StringMap::from_sorted(entries), guesses.values)
}
