//! The cursor of the views that decide pairs: which headword and translation are selected, how the
//! keys move among them, and where the cursor goes after a decision.

use super::{Filter, SelectedPair, Status, Workspace};
use crate::Result;
use crate::formats::entry::UsageStatus;
use crate::methods::Entry;
use crate::project::{Change, Edit, Key, Kind, Verdict, WorkState};
use crate::text::tidy;

/// A move of the cursor by so many rows, downward if positive.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    Headwords(isize),
    Candidates(isize),
}

impl Workspace {
    /// The headword under the cursor.
    pub fn entry(&self) -> Option<&Entry> {
        self.headwords.as_ref()?.entry(&self.selected)
    }

    /// Its translations: first those that people gave, then the candidates by rank.
    pub fn choices(&self) -> Vec<SelectedPair<'_>> {
        let found = self.headwords.as_ref().zip(self.entry());
        found.map(|(all, entry)| all.map().choices(&self.log, entry)).unwrap_or_default()
    }

    /// The translation under the cursor: the one moved to, or else the first that is not wrong.
    pub fn choice(&self) -> Option<SelectedPair<'_>> {
        let (choices, target) = (self.choices(), self.target.as_deref());
        let moved_to = (choices.iter().find(|choice| Some(choice.target) == target))
            .or_else(|| choices.iter().find(|choice| Some(&*choice.stored.target) == target));
        let with = |verdict| choices.iter().find(|choice| choice.verdict == verdict);
        moved_to.or(with(Some(Verdict::Accepted))).or(with(None)).or(choices.first()).cloned()
    }

    /// The texts under which the log may have the headword under the cursor, its spelling first.
    pub fn selected_texts(&self) -> Vec<String> {
        let found = self.headwords.as_ref().zip(self.entry());
        found.iter().flat_map(|(all, entry)| all.map().members(entry)).map(str::to_owned).collect()
    }

    pub(super) fn select(&mut self, headword: &str, target: Option<String>) {
        let headword = tidy(headword);
        if headword.is_empty() {
            return;
        }
        (self.selected, self.target) = (headword.into_owned(), target);
        if let Some(entry) = self.entry() {
            self.selected = entry.headword.clone();
        } else if let Some(all) = &mut self.headwords {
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
    pub(super) fn move_on(&mut self) {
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
        self.edit(Verdict::act(verdict), author, |edit, work| {
            let choice = work.choice().expect("there is a choice");
            edit.decide(&choice.stored, verdict, choice.grammar());
            if verdict == Some(Verdict::Accepted) {
                work.clear_state(edit);
            }
            Ok(())
        })?;
        let outcome = verdict.map_or("undecided", Verdict::name);
        let message = format!("{}: {outcome}.", self.stored(&self.selected, &target));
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
            Change::verdict(&choice.stored.source, &choice.stored.target, Some(Verdict::Rejected))
        };
        self.record("Reject the rest", author, undecided.map(reject).collect())?;
        self.move_on();
        Ok(())
    }

    pub(super) fn toggle_status(
        &mut self,
        status: UsageStatus,
        author: &str,
    ) -> Result<Option<String>> {
        let Some(choice) = self.choice() else { return Ok(None) };
        let (grammar, target, pair) = (choice.grammar(), choice.target.to_owned(), choice.stored);
        let has_it =
            choice.verdict == Some(Verdict::Accepted) && self.log.status(&pair) == Some(status);
        let status = Some(status).filter(|_| !has_it);
        self.edit("Mark", author, |edit, _| {
            edit.set_status(&pair, status, grammar);
            Ok(())
        })?;
        self.target = Some(target);
        Ok(Some(format!("{pair}: {}.", status.map_or("no usage status", UsageStatus::label))))
    }

    pub(super) fn clear_state(&self, edit: &mut Edit) {
        for text in self.selected_texts().iter().filter(|text| self.log.state(text).is_some()) {
            edit.set(Key::new(Kind::STATE, text, ""), "");
        }
    }

    pub(super) fn toggle_state(
        &mut self,
        state: WorkState,
        author: &str,
    ) -> Result<Option<String>> {
        let (Some(all), Some(entry)) = (&self.headwords, self.entry()) else { return Ok(None) };
        let (has_it, headword) = (
            all.map().state(&self.log, entry) == Some(state),
            all.map().spelling(entry).to_owned(),
        );
        let (act, outcome) = match state {
            _ if has_it => ("Bring back", "is to do again"),
            WorkState::Ignored => ("Ignore", "is ignored"),
            WorkState::Later => ("Keep for later", "is kept for later"),
        };
        self.edit(act, author, |edit, work| {
            work.clear_state(edit);
            if !has_it {
                edit.set(Key::new(Kind::STATE, &headword, ""), state.name());
            }
            Ok(())
        })?;
        if !has_it {
            self.move_on();
        }
        Ok(Some(format!("“{headword}” {outcome}.")))
    }
}
