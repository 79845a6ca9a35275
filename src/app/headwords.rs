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
use crate::methods::{Draft, Entry, Mark, Purpose};
use crate::project::{Alphabet, DraftMap, Facts, Grammar, Kind, Step, Verdict, WorkState};
use crate::text::{Gender, Lang, PartOfSpeech, fold, search_key};

/// A candidate this sure gives its headword its part of speech too.
const LIKELY: f32 = 0.3;

/// How far a headword has been dealt with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Undecided,
    /// It has an accepted translation.
    Accepted,
    /// All its candidates are rejected.
    Rejected,
    Later,
    Ignored,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    /// For a glossary of the subject.
    #[default]
    Typicality,
    /// For a general dictionary of the text.
    Spread,
    Frequency,
    Confidence,
    Alphabet,
}

/// Which headwords are listed, and in what order. `None` lets all pass, but for the ignored ones.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Filter {
    pub search: String,
    pub order: Order,
    pub status: Option<Status>,
    pub frequency: Option<RangeInclusive<u32>>,
    pub is_term: Option<bool>,
    pub part_of_speech: Option<PartOfSpeech>,
    /// That of the headword, or of one of its likely translations.
    pub gender: Option<Gender>,
    pub in_gold: Option<bool>,
    /// For each of [`Mark::ALL`], whether the headwords that have it are left out.
    pub without_marks: [bool; Mark::ALL.len()],
    pub without_seed: bool,
    pub without_imported: bool,
    /// A set of words that another view chose, and its title.
    pub only: Option<(String, Arc<[String]>)>,
}

#[derive(Default)]
struct Row {
    /// The search keys of the headword and its forms, each between line breaks.
    key: Box<str>,
    status: Status,
    marks: [bool; Mark::ALL.len()],
    /// A bit for each of its parts of speech.
    parts_of_speech: u32,
    /// A bit for each gender on either side of its likely pairs.
    genders: u32,
    in_gold: bool,
    in_seed: bool,
    is_imported: bool,
    /// Whether it is in the draft or the log, and was not merely looked up.
    is_permanent: bool,
    /// Whether its candidates are still to be computed.
    needs_ranking: bool,
}

impl Row {
    /// A row that the log has not been applied to. `spelling` is the user's.
    fn new(entry: &Entry, spelling: &str, language: Lang) -> Self {
        let forms =
            [&entry.headword].into_iter().chain(&entry.forms).filter(|form| *form != spelling);
        let texts = [spelling].into_iter().chain(forms.map(String::as_str));
        let keys = texts.map(|text| search_key(text, language) + "\n");
        let likely = entry.candidates.iter().filter(|found| found.confidence.value() >= LIKELY);
        let sides = likely.clone().map(Grammar::of).flat_map(|pair| [pair.source, pair.target]);
        let classes = likely.filter_map(|found| Grammar::of(found).source.part_of_speech);
        Self {
            key: ["\n".to_owned()].into_iter().chain(keys).collect(),
            marks: Mark::ALL.map(|mark| mark.applies_to(entry)),
            parts_of_speech: classes
                .chain(entry.usual_part_of_speech)
                .fold(0, |all, it| all | bit(it)),
            genders: sides.filter_map(|it| it.gender).fold(0, |all, it| all | gender_bit(it)),
            ..Self::default()
        }
    }

    fn passes(&self, filter: &Filter) -> bool {
        filter.status.map_or(self.status != Status::Ignored, |status| status == self.status)
            && filter.in_gold.is_none_or(|in_gold| in_gold == self.in_gold)
            && filter.part_of_speech.is_none_or(|class| self.parts_of_speech & bit(class) != 0)
            && filter.gender.is_none_or(|gender| self.genders & gender_bit(gender) != 0)
            && !filter.without_marks.iter().zip(self.marks).any(|(&without, has)| without && has)
            && !(filter.without_seed && self.in_seed)
            && !(filter.without_imported && self.is_imported)
    }
}

fn bit(class: PartOfSpeech) -> u32 {
    1 << class as u32
}

fn gender_bit(gender: Gender) -> u32 {
    1 << gender as u32
}

pub struct Headwords {
    language: Lang,
    map: DraftMap,
    /// The headwords that the user added or looked up. Their rows follow those of the draft.
    added: Vec<Entry>,
    added_rows: HashMap<String, usize>,
    rows: Vec<Row>,
    /// The rows in each [`Order`].
    orders: [Vec<usize>; 5],
    gold: Option<Arc<Gold>>,
    listed: Vec<usize>,
    /// The revision of the log that the rows show.
    revision: i64,
}

impl Headwords {
    pub(super) fn new(draft: Draft, log: &Facts) -> Self {
        let language = log.direction().0;
        let mut headwords = Self {
            language,
            rows: draft.entries.par_iter().map(|it| Row::new(it, &it.headword, language)).collect(),
            map: DraftMap::new(Arc::new(draft), log),
            added: Vec::new(),
            added_rows: HashMap::default(),
            orders: Default::default(),
            gold: None,
            listed: Vec::new(),
            revision: -1,
        };
        headwords.follow(log, None);
        headwords
    }

    pub fn draft(&self) -> &Arc<Draft> {
        self.map.draft()
    }

    pub fn map(&self) -> &DraftMap {
        &self.map
    }

    fn at(&self, row: usize) -> &Entry {
        match row.checked_sub(self.draft().entries.len()) {
            Some(added) => &self.added[added],
            None => self.map.entry(row),
        }
    }

    fn row_of(&self, headword: &str) -> Option<usize> {
        self.map.row_of(headword).or_else(|| self.added_rows.get(headword).copied())
    }

    /// The entry that a headword of the draft or of the log belongs to.
    pub fn entry(&self, headword: &str) -> Option<&Entry> {
        self.row_of(headword).map(|row| self.at(row))
    }

    pub fn status(&self, headword: &str) -> Option<Status> {
        self.row_of(headword).map(|row| self.rows[row].status)
    }

    /// Whether it was only looked up, and will be gone when the project is opened again.
    pub fn is_passing(&self, headword: &str) -> bool {
        self.row_of(headword).is_some_and(|row| !self.rows[row].is_permanent)
    }

    /// How many are decided, and how many there are besides the ignored ones.
    pub fn tally(&self) -> (usize, usize) {
        let counted =
            self.rows.iter().filter(|row| row.is_permanent && row.status != Status::Ignored);
        counted.fold((0, 0), |(done, all), row| {
            (done + usize::from(matches!(row.status, Status::Accepted | Status::Rejected)), all + 1)
        })
    }

    /// The parts of speech that any headword has.
    pub fn parts_of_speech(&self) -> impl Iterator<Item = PartOfSpeech> + use<> {
        let all = self.rows.iter().fold(0, |all, row| all | row.parts_of_speech);
        PartOfSpeech::ALL.iter().copied().filter(move |&class| all & bit(class) != 0)
    }

    /// The genders that any likely pair has.
    pub fn genders(&self) -> impl Iterator<Item = Gender> + use<> {
        let all = self.rows.iter().fold(0, |all, row| all | row.genders);
        Gender::ALL.iter().copied().filter(move |&gender| all & gender_bit(gender) != 0)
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
        let row = self.row_of(headword)?;
        self.listed.iter().position(|&listed| listed == row)
    }

    /// Whether the first listed headword is the very text that was searched for, or a form of it.
    pub fn has_exactly(&self, search: &str) -> bool {
        let whole = format!("\n{}\n", search_key(search, self.language));
        self.listed.first().is_some_and(|&row| self.rows[row].key.contains(&whole))
    }

    /// The row of a headword, which is added if it is new.
    pub(super) fn add(&mut self, headword: &str) -> usize {
        if let Some(row) = self.row_of(headword) {
            return row;
        }
        let is_term = headword.contains(' ');
        let entry = Entry { headword: headword.to_owned(), is_term, ..Entry::default() };
        let in_gold = self.gold.as_ref().is_some_and(|gold| gold.has_headword(headword));
        self.added_rows.insert(headword.to_owned(), self.rows.len());
        self.rows.push(Row {
            in_gold,
            needs_ranking: true,
            ..Row::new(&entry, headword, self.language)
        });
        self.added.push(entry);
        self.rows.len() - 1
    }

    /// Says, once, that a headword needs its candidates computed.
    pub(super) fn take_unranked(&mut self, headword: &str) -> bool {
        self.row_of(headword).is_some_and(|row| std::mem::take(&mut self.rows[row].needs_ranking))
    }

    /// Gives one of the user's own headwords its candidates.
    pub(super) fn fill(&mut self, entry: Entry, log: &Facts) {
        let row = self.add(&entry.headword);
        if let Some(index) = row.checked_sub(self.draft().entries.len()) {
            let Row { marks, parts_of_speech, genders, .. } = Row::new(&entry, "", self.language);
            let known = &mut self.rows[row];
            (known.marks, known.parts_of_speech, known.genders) = (marks, parts_of_speech, genders);
            self.added[index] = entry;
            self.update_status(row, log);
        }
    }

    pub(super) fn set_gold(&mut self, gold: Option<Arc<Gold>>, in_draft: &[bool]) {
        let added =
            self.added.iter().map(|e| gold.as_ref().is_some_and(|g| g.has_headword(&e.headword)));
        let drafted =
            (0..self.map.draft().entries.len()).map(|row| in_draft.get(row) == Some(&true));
        self.rows.iter_mut().zip(drafted.chain(added)).for_each(|(row, has)| row.in_gold = has);
        self.gold = gold;
    }

    /// Notes the headwords that a seed dictionary has, in any of their forms.
    pub(super) fn with_seed(mut self, seed: &[String]) -> Self {
        let seed: HashSet<_> = seed.iter().map(|word| fold(word, self.language)).collect();
        for (row, entry) in self.rows.iter_mut().zip(&self.map.draft().entries) {
            let mut forms = [&entry.headword].into_iter().chain(&entry.forms);
            row.in_seed =
                !seed.is_empty() && forms.any(|it| seed.contains(&fold(it, self.language)));
        }
        self
    }

    fn update_status(&mut self, row: usize, log: &Facts) {
        let entry = self.at(row);
        let members = self.map.members(entry);
        let verdicts =
            || members.clone().flat_map(|it| log.verdicts_of(it)).map(|(_, verdict)| verdict);
        let is_all_decided = || self.map.choices(log, entry).iter().all(|it| it.verdict.is_some());
        let status = match self.map.state(log, entry) {
            Some(WorkState::Ignored) => Status::Ignored,
            Some(WorkState::Later) => Status::Later,
            None if verdicts().any(|it| it == Verdict::Accepted) => Status::Accepted,
            None if verdicts().any(|it| it == Verdict::Rejected) && is_all_decided() => {
                Status::Rejected
            }
            None => Status::Undecided,
        };
        let is_permanent = match row < self.draft().entries.len() {
            true => !self.map.is_merged(row),
            false => is_headword(log, &entry.headword),
        };
        let is_imported = members.clone().any(|source| log.is_imported(source));
        drop(members);
        let row = &mut self.rows[row];
        (row.status, row.is_permanent, row.is_imported) = (status, is_permanent, is_imported);
    }

    /// Catches up with the log, of which `step` is the last part. Says whether the list may
    /// have changed in more than that step.
    pub(super) fn follow(&mut self, log: &Facts, step: Option<&Step>) -> bool {
        let known = self.rows.len();
        let step = step.filter(|step| {
            self.revision + step.keys().len() as i64 == log.revision()
                && !step.keys().any(DraftMap::is_upset_by)
        });
        let mut sources: Vec<_> = match step {
            Some(step) => step.keys().map(|key| key.source.as_str()).collect(),
            None if self.revision == log.revision() => Vec::new(),
            None => {
                self.start_afresh(log);
                log.sources().collect()
            }
        };
        sources.dedup();
        let mut moved = false;
        for source in sources.into_iter().filter(|source| !source.is_empty()) {
            self.map.place(log, source);
            // A form that was looked up gives way to the headword that its decision counts for.
            if let (Some(_), Some(&row)) = (self.map.row_of(source), self.added_rows.get(source)) {
                (self.rows[row].is_permanent, moved) = (false, true);
            }
            let row =
                if is_headword(log, source) { Some(self.add(source)) } else { self.row_of(source) };
            row.into_iter().for_each(|row| self.update_status(row, log));
        }
        self.revision = log.revision();
        self.sort();
        step.is_none() || moved || self.rows.len() > known
    }

    /// Forgets what the log had said about the rows, and gives them the user's spellings.
    fn start_afresh(&mut self, log: &Facts) {
        let mut respelt: Vec<_> = self.map.respelt_rows().collect();
        self.map.update(log);
        respelt.extend(self.map.respelt_rows());
        let drafted = self.draft().entries.len();
        for (at, row) in self.rows.iter_mut().enumerate() {
            let is_permanent = at < drafted && !self.map.is_merged(at);
            (row.status, row.is_permanent, row.is_imported) =
                (Status::Undecided, is_permanent, false);
        }
        for &row in &respelt {
            let entry = self.map.entry(row);
            self.rows[row].key = Row::new(entry, self.map.spelling(entry), self.language).key;
        }
        if !respelt.is_empty() {
            let mut order = std::mem::take(&mut self.orders[Order::Alphabet as usize]);
            self.sort_by_alphabet(&mut order, false);
            self.orders[Order::Alphabet as usize] = order;
        }
    }

    /// Puts the rows that are new into each order.
    fn sort(&mut self) {
        let new = self.orders[0].len()..self.rows.len();
        if new.is_empty() {
            return;
        }
        let mut orders = std::mem::take(&mut self.orders);
        orders.iter_mut().for_each(|order| order.extend(new.clone()));
        let [typical, spread, frequent, confident, alphabetical] = &mut orders;
        let confidence =
            |row| self.at(row).candidates.first().map_or(0.0, |c| c.confidence.value());
        for (order, purpose) in [(typical, Purpose::Glossary), (spread, Purpose::Dictionary)] {
            order.sort_by(|&a, &b| purpose.compare(self.at(a), self.at(b)));
        }
        frequent.sort_by_cached_key(|&row| Reverse(self.at(row).count));
        confident.sort_by_cached_key(|&row| Reverse(confidence(row).to_bits()));
        // A whole draft is sorted on the worker. A frame must not wait for threads that are busy.
        self.sort_by_alphabet(alphabetical, new.start == 0 && !self.draft().entries.is_empty());
        self.orders = orders;
    }

    fn sort_by_alphabet(&self, rows: &mut [usize], in_parallel: bool) {
        let alphabet = Alphabet::new(self.language);
        let texts: Vec<_> =
            (0..self.rows.len()).map(|row| self.map.spelling(self.at(row))).collect();
        let compare = |&a: &usize, &b: &usize| alphabet.compare(texts[a], texts[b]);
        if in_parallel { rows.par_sort_by(compare) } else { rows.sort_by(compare) }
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
        let selected = self.row_of(selected);
        // Rows are tested in the order in which they lie in memory, which is several times as fast.
        let tier = |(at, row): (usize, &Row)| {
            let passes = only
                .as_ref()
                .map_or(row.is_permanent || selected == Some(at), |only| only.contains(&at))
                && row.passes(filter)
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

/// Whether the log makes a text a headword, whether or not the draft has it.
fn is_headword(log: &Facts, text: &str) -> bool {
    log.about(text).any(|(key, value)| {
        key.kind == Kind::VERDICT && value != Verdict::Edited.name()
            || key.kind == Kind::STATE && value == WorkState::Later.name()
            || key.kind == Kind::HEADWORD
            || key.kind == Kind::ROW
    })
}
