//! Headwords that are ignored or kept for later, and the lists in which ignored ones are exchanged.

use std::io::Write;
use std::path::Path;

use super::{Change, Facts, Key, Kind, Project};
use crate::formats::{Input, atomic_write, read_words};
use crate::text::{Alphabet, fold, tidy};
use crate::{Error, Progress, Result};

/// Why a headword is not being worked on. One with neither state is to do until it is decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WorkState {
    Later,
    Ignored,
}

impl WorkState {
    /// Its value in the log.
    pub fn name(self) -> &'static str {
        match self {
            Self::Later => "later",
            Self::Ignored => "ignored",
        }
    }
}

impl Change {
    /// Ignores a headword, keeps it for later, or makes it one to do again.
    pub fn state(headword: &str, state: Option<WorkState>) -> Self {
        Self::new(Key::new(Kind::STATE, headword, ""), state.map_or("", WorkState::name))
    }
}

impl Facts {
    pub fn state(&self, headword: &str) -> Option<WorkState> {
        let (_, value) = self.about(headword).find(|(key, _)| key.kind == Kind::STATE)?;
        [WorkState::Later, WorkState::Ignored].into_iter().find(|state| state.name() == value)
    }

    /// The ignored headwords, in alphabetical order.
    pub fn ignored(&self) -> Vec<String> {
        let ignored = self.of_kind(Kind::STATE).filter(|(_, it)| *it == WorkState::Ignored.name());
        let mut words: Vec<_> = ignored.map(|(key, _)| key.source.clone()).collect();
        let alphabet = Alphabet::new(self.direction().0);
        words.sort_by(|a, b| alphabet.compare(a, b));
        words
    }

    /// The changes that ignore some words.
    pub fn ignore(&self, words: &[String]) -> Vec<Change> {
        let words = words.iter().filter(|word| !tidy(word).is_empty());
        words
            .map(|it| Change::state(&self.respelt_headword(it), Some(WorkState::Ignored)))
            .collect()
    }

    /// The changes that bring ignored words back, in whatever letter case they are given.
    pub fn bring_back(&self, words: &[String]) -> Vec<Change> {
        let key = |word: &str| fold(word, self.direction().0);
        let wanted: foldhash::HashSet<_> =
            words.iter().map(|it| key(&self.respelt_headword(it))).collect();
        let found = self.ignored().into_iter().filter(|word| wanted.contains(&key(word)));
        found.map(|word| Change::state(&word, None)).collect()
    }
}

/// Writes an ignore list, one word a line.
pub fn write_ignore_list(path: &Path, words: &[String]) -> Result<()> {
    atomic_write(path, |out| Ok(words.iter().try_for_each(|word| writeln!(out, "{word}"))?))
}

impl Project {
    /// The words of an ignore list, or those that another project ignores.
    pub fn read_ignore_list(&self, list: &Input, progress: &Progress) -> Result<Vec<String>> {
        let from = self.settings.from;
        if !Self::is_at(&list.path) {
            return read_words(list, Some(from), progress);
        }
        let mut other = Self::open(&list.path)?;
        if !other.settings.from.same_language(from) {
            other.settings.swap();
        }
        if !other.settings.from.same_language(from) {
            return Err(Error::new(format!("it has no {} words", from.name())).in_file(&list.path));
        }
        Ok(other.log()?.ignored())
    }
}
