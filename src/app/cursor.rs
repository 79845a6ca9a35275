//! The cursor of the views that decide pairs: which headword and translation are selected, how the
//! keys move among them, and where the cursor goes after a decision.

use super::{Filter, Status, Workspace};
use crate::Result;
use crate::corpus::SegmentId;
use crate::methods::{Candidate, Entry};
use crate::project::{Change, Verdict};
use crate::text::tidy;

/// A move of the cursor by so many rows, downward if positive.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    Headwords(isize),
    Candidates(isize),
}

/// A translation of the headword under the cursor.
#[derive(Clone, Copy)]
pub struct SelectedPair<'a> {
    pub target: &'a str,
    pub verdict: Option<Verdict>,
    /// `None` for a translation that a person gave.
    pub candidate: Option<&'a Candidate>,
}

impl<'a> SelectedPair<'a> {
    /// The segments that the method gave as its examples.
    pub fn examples(self) -> &'a [SegmentId] {
        self.candidate.map_or(&[], |found| &found.examples)
    }
}

impl Workspace {
    /// The headword under the cursor.
    pub fn entry(&self) -> Option<&Entry> {
        self.headwords.as_ref()?.entry(&self.selected)
    }

    /// Its translations: first those that people gave, then the candidates by rank.
    pub fn choices(&self) -> Vec<SelectedPair<'_>> {
        let Some(Entry { headword, candidates, .. }) = self.entry() else { return Vec::new() };
        let is_added = |target| candidates.iter().all(|candidate| candidate.target != target);
        let added = (self.log.verdicts_of(headword))
            .filter(|&(target, verdict)| verdict != Verdict::Edited && is_added(target))
            .map(|(target, verdict)| SelectedPair {
                target,
                verdict: Some(verdict),
                candidate: None,
            });
        let ranked = candidates.iter().map(|candidate| SelectedPair {
            target: &candidate.target,
            verdict: self.log.verdict(headword, &candidate.target),
            candidate: Some(candidate),
        });
        added.chain(ranked).collect()
    }

    /// The translation under the cursor: the one moved to, or else the first that is not wrong.
    pub fn choice(&self) -> Option<SelectedPair<'_>> {
        let choices = self.choices();
        let moved_to = choices.iter().find(|choice| Some(choice.target) == self.target.as_deref());
        let with = |verdict| choices.iter().find(|choice| choice.verdict == verdict);
        moved_to.or(with(Some(Verdict::Accepted))).or(with(None)).or(choices.first()).copied()
    }

    pub(super) fn select(&mut self, headword: &str, target: Option<String>) {
        let headword = tidy(headword);
        if headword.is_empty() {
            return;
        }
        (self.selected, self.target) = (headword.into_owned(), target);
        if let Some(all) = self.headwords.as_mut().filter(|all| all.entry(&self.selected).is_none())
        {
            all.add(&self.selected);
            self.relist();
        }
    }

    /// Applies the filter again. With nothing under the cursor, it goes to the first undecided row.
    pub(super) fn relist(&mut self) {
        let Some(headwords) = &mut self.headwords else { return };
        headwords.list(&self.filter, &self.selected);
        if headwords.entry(&self.selected).is_none() {
            let undecided = headwords.listed().find(|(_, status)| *status == Status::Undecided);
            let first = undecided.or(headwords.nth(0)).map(|(entry, _)| entry.headword.clone());
            (self.selected, self.target) = (first.unwrap_or_default(), None);
        }
    }

    pub(super) fn set_filter(&mut self, filter: Filter) {
        let searches = filter.search != self.filter.search && !filter.search.is_empty();
        let to_top = searches || filter.order != self.filter.order;
        self.filter = filter;
        self.relist();
        if self
            .headwords
            .as_ref()
            .is_some_and(|all| to_top || all.position(&self.selected).is_none())
        {
            self.go_to(0);
        }
    }

    fn go_to(&mut self, position: usize) {
        if let Some((entry, _)) = self.headwords.as_ref().and_then(|all| all.nth(position)) {
            (self.selected, self.target) = (entry.headword.clone(), None);
        }
    }

    pub(super) fn step(&mut self, step: Move) {
        let moved = |from: Option<usize>, by, count: usize| {
            from.map_or(0, |from| from.saturating_add_signed(by)).min(count.saturating_sub(1))
        };
        match (step, &self.headwords) {
            (Move::Headwords(by), Some(all)) => {
                let position = moved(all.position(&self.selected), by, all.listed().len());
                self.go_to(position);
            }
            (Move::Candidates(by), _) => {
                let (choices, now) = (self.choices(), self.choice().map(|choice| choice.target));
                let from = choices.iter().position(|choice| Some(choice.target) == now);
                self.target =
                    choices.get(moved(from, by, choices.len())).map(|c| c.target.to_owned());
            }
            _ => {}
        }
    }

    /// Goes down the list to the next undecided headword, if there is one.
    fn move_on(&mut self) {
        let Some(all) = &self.headwords else { return };
        let after = all.position(&self.selected).map_or(0, |position| position + 1);
        let is_undecided =
            |&at: &usize| all.nth(at).is_some_and(|(_, status)| status == Status::Undecided);
        let next = (after..all.listed().len()).find(is_undecided);
        if let Some(next) = next {
            self.go_to(next);
        }
    }

    pub(super) fn decide(
        &mut self,
        verdict: Option<Verdict>,
        stay: bool,
        author: &str,
    ) -> Result<Option<String>> {
        let Some(target) = self.choice().map(|choice| choice.target.to_owned()) else {
            return Ok(None);
        };
        let change = Change::verdict(&self.selected, &target, verdict);
        self.record(Verdict::act(verdict), author, vec![change])?;
        let outcome = verdict.map_or("undecided", Verdict::name);
        let message = format!("{} → {target}: {outcome}.", self.selected);
        let choices = self.choices();
        let at = choices.iter().position(|choice| choice.target == target).unwrap_or(0);
        let undecided =
            choices[at..].iter().chain(&choices[..at]).find(|choice| choice.verdict.is_none());
        let is_headword_done = undecided.is_none() || verdict == Some(Verdict::Accepted);
        let next =
            undecided.filter(|_| stay || !is_headword_done).map(|choice| choice.target.to_owned());
        self.target = next.or(Some(target));
        if is_headword_done && !stay {
            self.move_on();
        }
        Ok(Some(message))
    }

    pub(super) fn reject_rest(&mut self, author: &str) -> Result<()> {
        let undecided = self.choices().into_iter().filter(|choice| choice.verdict.is_none());
        let reject = |choice: SelectedPair| {
            Change::verdict(&self.selected, choice.target, Some(Verdict::Rejected))
        };
        self.record("Reject the rest", author, undecided.map(reject).collect())?;
        self.move_on();
        Ok(())
    }
}
