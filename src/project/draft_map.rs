//! Matches a draft with the log, although their texts may differ.
//!
//! A draft has the spellings of the corpus and of the last build. The log has those that a person
//! accepted or typed. Each headword of the log belongs to the draft's entry that has its text, that
//! was respelt as it, or that lists it among its forms. Each candidate is matched likewise. Nothing
//! is written: the log's texts stay as they are.

use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;
use xxhash_rust::xxh3::xxh3_64;

use super::entries::SPLIT_OFF;
use super::log::Side;
use super::{Facts, Grammar, Key, Kind, Pair, Verdict, WorkState};
use crate::corpus::SegmentId;
use crate::methods::{Candidate, Draft, Entry};
use crate::text::{Lang, fold};

/// A translation of a headword of the draft, with what the log says about it.
#[derive(Clone, Debug)]
pub struct Choice<'a> {
    /// As the corpus has it.
    pub target: &'a str,
    /// The pair as the log has it, or would record it.
    pub stored: Pair,
    /// Whether the stored translation is the user's respelling of `target`.
    pub is_respelt: bool,
    pub verdict: Option<Verdict>,
    /// `None` for a translation that a person gave.
    pub candidate: Option<&'a Candidate>,
}

impl<'a> Choice<'a> {
    /// The segments that the method gave as its examples.
    pub fn examples(&self) -> &'a [SegmentId] {
        self.candidate.map_or(&[], |found| &found.examples)
    }

    /// The translation as it is shown.
    pub fn spelling(&self) -> &str {
        if self.is_respelt { &self.stored.target } else { self.target }
    }

    pub fn grammar(&self) -> Grammar {
        self.candidate.map(Grammar::of).unwrap_or_default()
    }
}

impl Grammar {
    pub fn of(candidate: &Candidate) -> Self {
        Self { source: candidate.source_class, target: candidate.target_class }
    }
}

/// An accepted pair, and the dictionary forms that the draft has for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inflected {
    pub stored: Pair,
    pub dictionary_form: Pair,
    pub grammar: Grammar,
}

/// Which of the draft's entries, here called rows, each headword of the log belongs to.
pub struct DraftMap {
    draft: Arc<Draft>,
    from: Lang,
    to: Lang,
    by_headword: HashMap<String, usize>,
    /// The hash of each folded form, with its row, in order.
    by_form: Vec<(u64, usize)>,
    /// The rows of the log's headwords that the draft spells otherwise.
    homes: HashMap<String, usize>,
    /// The same, by row.
    followers: HashMap<usize, Vec<String>>,
    /// The user's spelling of a row.
    spellings: HashMap<usize, String>,
    /// The rows that the user has merged into another, and that other.
    merged: HashMap<usize, usize>,
    /// The entries that merging and splitting have changed.
    changed: HashMap<usize, Entry>,
}

/// Whether a stored text is one of some forms. Text in lower case may have lost its capitals.
fn is_among<'a>(text: &str, mut forms: impl Iterator<Item = &'a String>, language: Lang) -> bool {
    let is_lower_case = !text.contains(char::is_uppercase);
    forms.any(|form| form == text || is_lower_case && fold(form, language) == fold(text, language))
}

fn forms_of(entry: &Entry) -> impl Iterator<Item = &String> {
    [&entry.headword].into_iter().chain(&entry.forms)
}

impl DraftMap {
    pub fn new(draft: Arc<Draft>, facts: &Facts) -> Self {
        let (from, to) = facts.direction();
        let hashes = |(row, entry)| {
            forms_of(entry).map(move |form| (xxh3_64(fold(form, from).as_bytes()), row))
        };
        let mut by_form: Vec<_> =
            draft.entries.par_iter().enumerate().flat_map_iter(hashes).collect();
        by_form.sort_unstable();
        by_form.dedup();
        let mut map = Self {
            by_headword: draft
                .entries
                .iter()
                .map(|entry| entry.headword.clone())
                .zip(0..)
                .collect(),
            draft,
            from,
            to,
            by_form,
            homes: HashMap::default(),
            followers: HashMap::default(),
            spellings: HashMap::default(),
            merged: HashMap::default(),
            changed: HashMap::default(),
        };
        map.update(facts);
        map
    }

    pub fn draft(&self) -> &Arc<Draft> {
        &self.draft
    }

    /// The entry of a row, with those that were merged into it.
    pub fn entry(&self, row: usize) -> &Entry {
        self.changed.get(&row).unwrap_or(&self.draft.entries[row])
    }

    /// The row that a headword of the draft or of the log belongs to.
    pub fn row_of(&self, headword: &str) -> Option<usize> {
        let row = self.by_headword.get(headword).or_else(|| self.homes.get(headword))?;
        Some(*self.merged.get(row).unwrap_or(row))
    }

    /// Whether the draft counts a text as a form of one of its headwords.
    pub fn has_form(&self, facts: &Facts, text: &str) -> bool {
        self.row_with_form(facts, text).is_some()
    }

    /// Whether a row has become part of another.
    pub fn is_merged(&self, row: usize) -> bool {
        self.merged.contains_key(&row)
    }

    /// The rows that the user has respelt.
    pub fn respelt_rows(&self) -> impl Iterator<Item = usize> {
        self.spellings.keys().chain(self.changed.keys()).copied()
    }

    /// The user's spelling of an entry's headword, or else its own.
    pub fn spelling<'a>(&'a self, entry: &'a Entry) -> &'a str {
        let row =
            (!self.spellings.is_empty()).then(|| self.by_headword.get(&entry.headword)).flatten();
        row.and_then(|row| self.spellings.get(row)).unwrap_or(&entry.headword)
    }

    /// The texts under which the log may have facts about an entry, its spelling first.
    pub fn members<'a>(&'a self, entry: &'a Entry) -> impl Iterator<Item = &'a str> + Clone {
        let spelling = self.spelling(entry);
        let row = self.by_headword.get(&entry.headword);
        let followers = row.and_then(|row| self.followers.get(row)).into_iter().flatten();
        let others = [&entry.headword].into_iter().chain(followers).map(String::as_str);
        [spelling].into_iter().chain(others.filter(move |other| *other != spelling))
    }

    /// Whether a change to this key may move any headword to another row.
    pub fn is_upset_by(key: &Key) -> bool {
        key.kind == Kind::SPELLING || key.kind == Kind::HEADWORD
    }

    /// Matches the whole log anew.
    pub fn update(&mut self, facts: &Facts) {
        self.homes.clear();
        self.followers.clear();
        self.spellings.clear();
        self.merged.clear();
        self.changed.clear();
        let tag = facts.tag(Side::Source);
        for (key, _) in facts.of_kind(Kind::SPELLING).filter(|(key, _)| key.detail == tag) {
            self.follow_respelling(facts, key);
        }
        let mut merged: Vec<_> = self.merged.iter().map(|(&row, &into)| (row, into)).collect();
        merged.sort_unstable();
        for (row, into) in merged {
            let mut entry = self.entry(into).clone();
            absorb(&mut entry, &self.draft.entries[row]);
            self.changed.insert(into, entry);
        }
        facts.sources().for_each(|source| self.place(facts, source));
    }

    fn follow_respelling(&mut self, facts: &Facts, key: &Key) {
        let (old, new) = (&key.source, facts.respelt(&Pair::new(&key.source, &key.target)).source);
        let drafted = self.by_headword.get(old).copied();
        let Some(row) = drafted.or_else(|| self.row_with_form(facts, old)).filter(|_| new != *old)
        else {
            return;
        };
        // In the other direction, a translation is respelt for one of its headwords only.
        let is_whole = drafted.is_some() && key.target.is_empty()
            || (facts.verdicts_of(&self.draft.entries[row].headword))
                .all(|(_, verdict)| verdict != Verdict::Accepted);
        match self.row_of(&new) {
            Some(other) if other != row && drafted.is_some() && key.target.is_empty() => {
                self.merged.insert(row, other);
            }
            Some(_) => {}
            None => {
                if is_whole {
                    self.spellings.entry(row).or_insert_with(|| new.clone());
                }
                self.settle_in(row, new);
            }
        }
    }

    fn settle_in(&mut self, row: usize, headword: String) {
        self.followers.entry(row).or_default().push(headword.clone());
        self.homes.insert(headword, row);
    }

    /// Finds the row of a headword that is new in the log, if the draft has it as a form.
    pub fn place(&mut self, facts: &Facts, source: &str) {
        if self.row_of(source).is_some()
            || facts.about(source).all(|(key, _)| key.kind == Kind::SPELLING)
        {
            return;
        }
        let Some(row) = self.row_with_form(facts, source) else { return };
        let row = *self.merged.get(&row).unwrap_or(&row);
        if facts.get(&Key::new(Kind::HEADWORD, source, "")) == SPLIT_OFF {
            let entry = self.changed.entry(row).or_insert_with(|| self.draft.entries[row].clone());
            entry.forms.retain(|form| form != source);
        } else {
            self.settle_in(row, source.to_owned());
        }
    }

    /// Of the rows that have a form, the one with its decided translations, or else the commonest.
    fn row_with_form(&self, facts: &Facts, form: &str) -> Option<usize> {
        let hash = xxh3_64(fold(form, self.from).as_bytes());
        let onward = &self.by_form[self.by_form.partition_point(|&(other, _)| other < hash)..];
        let rows = onward.iter().take_while(|&&(other, _)| other == hash).map(|&(_, row)| row);
        // The words of an ignore list may have any capitals.
        let is_only_listed = || facts.about(form).all(|(key, _)| key.kind == Kind::STATE);
        let has_it = |&row: &usize| {
            is_among(form, forms_of(&self.draft.entries[row]), self.from) || is_only_listed()
        };
        rows.filter(has_it).max_by_key(|&row| {
            let Entry { candidates, count, .. } = &self.draft.entries[row];
            let mut decided = facts.verdicts_of(form);
            (
                decided.any(|(target, _)| candidates.iter().any(|it| self.is_form_of(target, it))),
                *count,
            )
        })
    }

    fn is_form_of(&self, target: &str, candidate: &Candidate) -> bool {
        is_among(target, [&candidate.target].into_iter().chain(&candidate.forms), self.to)
    }

    /// The translations of an entry: first those that people gave, then the candidates by rank.
    pub fn choices<'a>(&self, facts: &'a Facts, entry: &'a Entry) -> Vec<Choice<'a>> {
        let mut decided: Vec<Choice> = Vec::new();
        for source in self.members(entry) {
            decided.extend(facts.verdicts_of(source).map(|(target, verdict)| Choice {
                target,
                stored: Pair { source: source.to_owned(), target: target.to_owned() },
                is_respelt: false,
                verdict: Some(verdict),
                candidate: None,
            }));
        }
        let spelling = self.spelling(entry);
        let mut ranked: Vec<Choice> = Vec::new();
        for candidate in &entry.candidates {
            let target = &candidate.target;
            let drafted = Pair { source: entry.headword.clone(), target: target.clone() };
            let mut stored = facts.respelt(&drafted);
            if stored.source == entry.headword
                && facts.verdict(&stored.source, &stored.target).is_none()
            {
                spelling.clone_into(&mut stored.source);
            }
            // A candidate that was respelt as another is that other.
            if ranked.iter().all(|earlier| earlier.stored != stored) {
                let verdict = facts.verdict(&stored.source, &stored.target);
                decided.retain(|other| other.stored != stored);
                let is_respelt = stored.target != *target;
                ranked.push(Choice {
                    target,
                    stored,
                    is_respelt,
                    verdict,
                    candidate: Some(candidate),
                });
            }
        }
        // A decision on another form counts for a candidate that has none of its own.
        decided.retain(|choice| choice.verdict != Some(Verdict::Edited));
        decided.sort_by_key(|choice| choice.verdict != Some(Verdict::Accepted));
        for is_exact in [true, false] {
            for choice in
                ranked.iter_mut().filter(|it| matches!(it.verdict, None | Some(Verdict::Edited)))
            {
                let is_it = |other: &Choice| match choice.candidate {
                    _ if is_exact => other.target == choice.stored.target,
                    candidate => candidate.is_some_and(|it| self.is_form_of(other.target, it)),
                };
                if let Some(at) = decided.iter().position(is_it) {
                    let Choice { stored, verdict, .. } = decided.remove(at);
                    (choice.stored, choice.verdict) = (stored, verdict);
                }
            }
        }
        decided.extend(ranked);
        decided
    }

    /// Whether an entry is ignored or kept for later, under any of its texts.
    pub fn state(&self, facts: &Facts, entry: &Entry) -> Option<WorkState> {
        self.members(entry).filter_map(|source| facts.state(source)).max()
    }

    /// The accepted pairs that are not in the dictionary forms which a language pack has given the
    /// draft. What the user has respelt is left alone.
    pub fn inflected(&self, facts: &Facts) -> Vec<Inflected> {
        let mut rows: Vec<_> = facts.sources().filter_map(|source| self.row_of(source)).collect();
        rows.sort_unstable();
        rows.dedup();
        let typed: foldhash::HashSet<_> =
            facts.of_kind(Kind::SPELLING).map(|(_, new)| new).collect();
        let mut found = Vec::new();
        for entry in rows.into_iter().map(|row| self.entry(row)) {
            let is_analysed =
                entry.candidates.iter().any(|it| it.source_class.part_of_speech.is_some());
            for choice in self.choices(facts, entry).into_iter().filter(|_| is_analysed) {
                let keep = |stored: &'_ String, drafted: &str| {
                    if typed.contains(&**stored) { stored.clone() } else { drafted.to_owned() }
                };
                let dictionary_form = Pair {
                    source: keep(&choice.stored.source, self.spelling(entry)),
                    target: keep(&choice.stored.target, choice.spelling()),
                };
                if choice.verdict == Some(Verdict::Accepted) && dictionary_form != choice.stored {
                    found.push(Inflected {
                        grammar: choice.grammar(),
                        stored: choice.stored,
                        dictionary_form,
                    });
                }
            }
        }
        found
    }
}

/// Adds the forms, uses and candidates of a headword that was merged into `entry`.
fn absorb(entry: &mut Entry, other: &Entry) {
    let new_forms: Vec<_> =
        forms_of(other).filter(|it| !entry.forms.contains(it)).cloned().collect();
    entry.forms.extend(new_forms);
    entry.forms.dedup();
    entry.count += other.count;
    for candidate in &other.candidates {
        match entry.candidates.iter_mut().find(|known| known.target == candidate.target) {
            Some(known) => known.count += candidate.count,
            None => entry.candidates.push(candidate.clone()),
        }
    }
    entry.candidates.sort_by(|a, b| b.confidence.value().total_cmp(&a.confidence.value()));
}

impl super::Edit<'_> {
    /// Respells pairs as their dictionary forms, and gives them the grammar that they lack.
    pub fn bring_into_dictionary_form(&mut self, pairs: &[Inflected]) -> crate::Result<()> {
        for Inflected { stored, dictionary_form, grammar } in pairs {
            let now = self.respelt(stored);
            self.respell_translation(&now, &dictionary_form.target)?;
            self.respell_headword(&now.source, &dictionary_form.source)?;
            self.fill_in(dictionary_form, *grammar);
        }
        Ok(())
    }
}
