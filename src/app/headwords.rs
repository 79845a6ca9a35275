//! The list of headwords that Review, Pivot and Senses show.
//!
//! The draft and the log go in. Each headword of the draft, and each that the user added, becomes
//! a row with its status and a search key. The rows are sorted once in every order, so that
//! applying a filter is one pass over them, and a decision updates only the rows that it concerns.

use std::cmp::Reverse;
use std::ops::RangeInclusive;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use crate::evaluation::Gold;
use crate::methods::{Draft, Entry};
use crate::project::{Alphabet, Kind, Log, Step, Verdict};
use crate::text::{Lang, search_key};

/// How far a headword has been dealt with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Undecided,
    /// It has an accepted translation.
    Accepted,
    /// All its candidates are rejected.
    Rejected,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    Typicality,
    Frequency,
    Confidence,
    Alphabet,
}

/// Which headwords are listed, and in what order. `None` lets all pass.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Filter {
    pub search: String,
    pub order: Order,
    pub status: Option<Status>,
    pub frequency: Option<RangeInclusive<u32>>,
    pub is_term: Option<bool>,
    pub in_gold: Option<bool>,
    /// A set of words that another view chose, and its title.
    pub only: Option<(String, Arc<[String]>)>,
}

#[derive(Default)]
struct Row {
    /// The search keys of the headword and its forms, each between line breaks.
    key: Box<str>,
    status: Status,
    in_gold: bool,
    /// Whether it is in the draft or the log, and was not merely looked up.
    is_permanent: bool,
    /// Whether its candidates are still to be computed.
    needs_ranking: bool,
}

pub struct Headwords {
    language: Lang,
    draft: Arc<Draft>,
    /// The headwords that the user added or looked up. Their rows follow those of the draft.
    added: Vec<Entry>,
    rows: Vec<Row>,
    by_text: HashMap<String, usize>,
    /// The rows in each [`Order`].
    orders: [Vec<usize>; 4],
    gold: Option<Arc<Gold>>,
    listed: Vec<usize>,
    /// The revision of the log that the rows show.
    revision: i64,
}

fn row_key(entry: &Entry, language: Lang) -> Box<str> {
    let forms = entry.forms.iter().filter(|form| **form != entry.headword);
    let keys =
        [&entry.headword].into_iter().chain(forms).map(|form| search_key(form, language) + "\n");
    ["\n".to_owned()].into_iter().chain(keys).collect()
}

impl Headwords {
    pub(super) fn new(draft: Draft, log: &Log) -> Self {
        let language = log.direction().0;
        let row =
            |entry| Row { key: row_key(entry, language), is_permanent: true, ..Row::default() };
        let mut headwords = Self {
            language,
            rows: draft.entries.par_iter().map(row).collect(),
            by_text: draft.entries.iter().map(|entry| entry.headword.clone()).zip(0..).collect(),
            draft: Arc::new(draft),
            added: Vec::new(),
            orders: Default::default(),
            gold: None,
            listed: Vec::new(),
            revision: -1,
        };
        headwords.follow(log, None);
        headwords
    }

    pub fn draft(&self) -> &Arc<Draft> {
        &self.draft
    }

    fn at(&self, row: usize) -> &Entry {
        self.draft.entries.get(row).unwrap_or_else(|| &self.added[row - self.draft.entries.len()])
    }

    pub fn entry(&self, headword: &str) -> Option<&Entry> {
        self.by_text.get(headword).map(|&row| self.at(row))
    }

    /// Whether it was only looked up, and will be gone when the project is opened again.
    pub fn is_passing(&self, headword: &str) -> bool {
        self.by_text.get(headword).is_some_and(|&row| !self.rows[row].is_permanent)
    }

    /// How many are decided, and how many there are.
    pub fn tally(&self) -> (usize, usize) {
        let is_permanent = self.rows.iter().filter(|row| row.is_permanent);
        is_permanent.fold((0, 0), |(done, all), row| {
            (done + usize::from(row.status != Status::Undecided), all + 1)
        })
    }

    /// The headwords that pass the filter, in its order.
    pub fn listed(&self) -> impl ExactSizeIterator<Item = (&Entry, Status)> + DoubleEndedIterator {
        self.listed.iter().map(|&row| (self.at(row), self.rows[row].status))
    }

    /// The listed headword at a position.
    pub fn nth(&self, position: usize) -> Option<(&Entry, Status)> {
        self.listed.get(position).map(|&row| (self.at(row), self.rows[row].status))
    }

    pub fn position(&self, headword: &str) -> Option<usize> {
        let row = self.by_text.get(headword)?;
        self.listed.iter().position(|listed| listed == row)
    }

    /// Whether the first listed headword is the very text that was searched for, or a form of it.
    pub fn has_exactly(&self, search: &str) -> bool {
        let whole = format!("\n{}\n", search_key(search, self.language));
        self.listed.first().is_some_and(|&row| self.rows[row].key.contains(&whole))
    }

    /// The row of a headword, which is added if it is new.
    pub(super) fn add(&mut self, headword: &str) -> usize {
        if let Some(&row) = self.by_text.get(headword) {
            return row;
        }
        let is_term = headword.contains(' ');
        let entry = Entry { headword: headword.to_owned(), is_term, ..Entry::default() };
        let in_gold = self.gold.as_ref().is_some_and(|gold| gold.has_headword(headword));
        let key = row_key(&entry, self.language);
        self.by_text.insert(headword.to_owned(), self.rows.len());
        self.rows.push(Row { key, in_gold, needs_ranking: true, ..Row::default() });
        self.added.push(entry);
        self.rows.len() - 1
    }

    /// Says, once, that a headword needs its candidates computed.
    pub(super) fn take_unranked(&mut self, headword: &str) -> bool {
        self.by_text
            .get(headword)
            .is_some_and(|&row| std::mem::take(&mut self.rows[row].needs_ranking))
    }

    /// Gives one of the user's own headwords its candidates.
    pub(super) fn fill(&mut self, entry: Entry, log: &Log) {
        let row = self.add(&entry.headword);
        if let Some(index) = row.checked_sub(self.draft.entries.len()) {
            self.added[index] = entry;
            self.update_status(row, log);
        }
    }

    pub(super) fn set_gold(&mut self, gold: Option<Arc<Gold>>, in_draft: &[bool]) {
        let added =
            self.added.iter().map(|e| gold.as_ref().is_some_and(|g| g.has_headword(&e.headword)));
        let drafted = (0..self.draft.entries.len()).map(|row| in_draft.get(row) == Some(&true));
        self.rows.iter_mut().zip(drafted.chain(added)).for_each(|(row, has)| row.in_gold = has);
        self.gold = gold;
    }

    fn update_status(&mut self, row: usize, log: &Log) {
        let Entry { headword, candidates, .. } = self.at(row);
        let verdicts: Vec<_> =
            log.verdicts_of(headword).filter(|(_, verdict)| *verdict != Verdict::Edited).collect();
        let status = if verdicts.iter().any(|(_, verdict)| *verdict == Verdict::Accepted) {
            Status::Accepted
        } else if !verdicts.is_empty()
            && candidates.iter().all(|c| log.verdict(headword, &c.target).is_some())
        {
            Status::Rejected
        } else {
            Status::Undecided
        };
        let is_permanent = row < self.draft.entries.len()
            || !verdicts.is_empty()
            || log.about(headword).any(|(key, _)| key.kind == Kind::HEADWORD);
        (self.rows[row].status, self.rows[row].is_permanent) = (status, is_permanent);
    }

    /// Catches up with the log, of which `step` is the last part. Says whether the list may
    /// have changed in more than that step.
    pub(super) fn follow(&mut self, log: &Log, step: Option<&Step>) -> bool {
        let known = self.rows.len();
        let step = step.filter(|step| self.revision + step.keys().len() as i64 == log.revision());
        let keys: Vec<_> = match step {
            Some(step) => step.keys().collect(),
            None if self.revision == log.revision() => Vec::new(),
            None => {
                let drafted = self.draft.entries.len();
                for (at, row) in self.rows.iter_mut().enumerate() {
                    (row.status, row.is_permanent) = (Status::Undecided, at < drafted);
                }
                log.iter().map(|(key, _)| key).collect()
            }
        };
        for about in keys.chunk_by(|a, b| a.source == b.source) {
            if about.iter().any(|key| key.kind == Kind::VERDICT || key.kind == Kind::HEADWORD) {
                let row = self.add(&about[0].source);
                self.update_status(row, log);
            }
        }
        self.revision = log.revision();
        self.sort();
        step.is_none() || self.rows.len() > known
    }

    /// Puts the rows that are new into each order.
    fn sort(&mut self) {
        let new = self.orders[0].len()..self.rows.len();
        if new.is_empty() {
            return;
        }
        let mut orders = std::mem::take(&mut self.orders);
        orders.iter_mut().for_each(|order| order.extend(new.clone()));
        let [typical, frequent, confident, alphabetical] = &mut orders;
        let alphabet = Alphabet::new(self.language);
        let confidence =
            |row| self.at(row).candidates.first().map_or(0.0, |c| c.confidence.value());
        typical.sort_by(|&a, &b| self.at(b).typicality.total_cmp(&self.at(a).typicality));
        frequent.sort_by_cached_key(|&row| Reverse(self.at(row).count));
        confident.sort_by_cached_key(|&row| Reverse(confidence(row).to_bits()));
        let by_alphabet =
            |&a: &usize, &b: &usize| alphabet.compare(&self.at(a).headword, &self.at(b).headword);
        // A whole draft is sorted on the worker. A frame must not wait for threads that are busy.
        if new.start == 0 && !self.draft.entries.is_empty() {
            alphabetical.par_sort_by(by_alphabet);
        } else {
            alphabetical.sort_by(by_alphabet);
        }
        self.orders = orders;
    }

    /// Lists the rows that pass the filter. Of those that a search finds, whole words come
    /// first and then beginnings.
    pub(super) fn list(&mut self, filter: &Filter, selected: &str) {
        let only: Option<HashSet<usize>> = filter
            .only
            .as_ref()
            .map(|(_, words)| words.iter().map(|word| self.add(word)).collect());
        self.sort();
        let search = search_key(&filter.search, self.language);
        let (whole, start) = (format!("\n{search}\n"), format!("\n{search}"));
        let finder = memchr::memmem::Finder::new(&search);
        let selected = self.by_text.get(selected).copied();
        // Rows are tested in the order in which they lie in memory, which is several times as fast.
        let tier = |(at, row): (usize, &Row)| {
            let passes = only
                .as_ref()
                .map_or(row.is_permanent || selected == Some(at), |only| only.contains(&at))
                && filter.status.is_none_or(|status| status == row.status)
                && filter.in_gold.is_none_or(|in_gold| in_gold == row.in_gold)
                && filter.is_term.is_none_or(|is_term| is_term == self.at(at).is_term)
                && filter.frequency.as_ref().is_none_or(|band| band.contains(&self.at(at).count));
            if !passes || search.is_empty() {
                return passes.then_some(0);
            }
            finder.find(row.key.as_bytes())?;
            Some(if row.key.contains(&start) { u8::from(!row.key.contains(&whole)) } else { 2 })
        };
        let tiers: Vec<_> = self.rows.iter().enumerate().map(tier).collect();
        let mut found: [Vec<usize>; 3] = Default::default();
        for &row in &self.orders[filter.order as usize] {
            tiers[row].into_iter().for_each(|tier| found[usize::from(tier)].push(row));
        }
        self.listed = found.concat();
    }
}
