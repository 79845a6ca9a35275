//! Records how a lexicographer groups a headword's translations into senses. The groups that are
//! shown go in, and the changes to the log that keep, merge or split them come out.

use super::{Change, Key, Kind, Log, Pair, Project, Verdict};
use crate::corpus::Corpus;
use crate::methods::Guidance;
use crate::methods::senses::Senses;
use crate::{Progress, Result, formats};

impl Project {
    /// The senses of the project's corpus, by its thesauri.
    pub fn senses(&self, corpus: &Corpus, progress: &Progress) -> Result<Senses> {
        let thesauri: Vec<_> = self
            .settings
            .thesauri
            .iter()
            .map(|input| formats::read_thesaurus(input, progress))
            .collect::<Result<_>>()?;
        let guidance = Guidance { seed: self.settings.seed, ..Guidance::default() };
        Senses::train(corpus, &thesauri, &guidance, progress)
    }
}

/// What has been decided about a headword that bears on its senses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SenseDecisions {
    pub accepted: Vec<String>,
    pub rejected: Vec<String>,
    /// Translations, each with the id of its group.
    groups: Vec<(String, String)>,
}

impl SenseDecisions {
    /// `headword` and the translations are as the corpus spells them, whatever they were respelt as.
    pub fn of(log: &Log, headword: &str) -> Self {
        let headword = &log.respelt_headword(headword);
        let in_corpus = |target: &str| {
            let mut respellings = log.about(headword).filter(|(key, _)| key.kind == Kind::SPELLING);
            let old = respellings.find(|(key, new)| !key.target.is_empty() && *new == target);
            old.map_or(target, |(key, _)| &key.target).to_owned()
        };
        let with = |accepted: bool| {
            let verdicts = log.verdicts_of(headword);
            (verdicts.filter(|(_, verdict)| (*verdict == Verdict::Accepted) == accepted))
                .map(|(target, _)| in_corpus(target))
                .collect()
        };
        let grouped = log.about(headword).filter(|(key, _)| {
            key.kind == Kind::SENSE && key.detail.is_empty() && !key.target.is_empty()
        });
        let groups = grouped.map(|(key, id)| (in_corpus(&key.target), id.to_owned())).collect();
        Self { accepted: with(true), rejected: with(false), groups }
    }

    /// The id of the group that a translation was put in.
    pub fn group(&self, target: &str) -> Option<String> {
        self.groups.iter().find(|(member, _)| member == target).map(|(_, id)| id.clone())
    }
}

/// The senses of a headword as they are shown, decided or only proposed. Whatever changes one
/// fixes them all, so that the exports have every sense.
pub struct Grouping<'a> {
    log: &'a Log,
    /// As the log spells it.
    headword: String,
    senses: Vec<Group<'a>>,
}

/// The translations of one sense.
struct Group<'a> {
    id: String,
    members: Vec<&'a str>,
}

impl<'a> Grouping<'a> {
    /// No sense is empty.
    pub fn new(
        log: &'a Log,
        headword: &'a str,
        senses: impl Iterator<Item = Vec<&'a str>>,
    ) -> Self {
        let mut grouping =
            Self { log, headword: log.respelt_headword(headword), senses: Vec::new() };
        for members in senses {
            let id = match log.get(&grouping.membership(members[0])) {
                "" => grouping.new_id(members[0]),
                id => id.to_owned(),
            };
            grouping.senses.push(Group { id, members });
        }
        grouping
    }

    /// Where the group of a translation is kept.
    fn membership(&self, target: &str) -> Key {
        self.log.respelt(&Pair::new(&self.headword, target)).key(Kind::SENSE)
    }

    /// A group is named after a translation, so that colleagues who agree write the same.
    fn new_id(&self, target: &str) -> String {
        let is_taken = |id: &String| {
            self.senses.iter().any(|sense| sense.id == *id)
                || self.log.about(&self.headword).any(|(key, value)| {
                    key.kind == Kind::SENSE && value == id
                        || key.kind == Kind::SENSE_LABEL && key.detail == *id
                })
        };
        let mut ids = (1..).map(|number| format!("{target} {number}"));
        ids.find(|id| !is_taken(id)).expect("the numbers never end")
    }

    /// Where the label of a sense is kept.
    pub fn label(&self, sense: usize) -> Key {
        Key::new(Kind::SENSE_LABEL, &self.headword, "").with_detail(&self.senses[sense].id)
    }

    /// Fixes the senses as they are. There is nothing to change if they are fixed already.
    pub fn keep(&self) -> Vec<Change> {
        self.changes(|_, _| None)
    }

    /// Moves the translations of one sense into another, which takes its label if it has none.
    pub fn merge(&self, sense: usize, into: usize) -> Vec<Change> {
        let mut changes =
            self.changes(|from, _| (from == sense).then(|| self.senses[into].id.clone()));
        let label = self.log.get(&self.label(sense));
        if !label.is_empty() {
            changes.push(Change::new(self.label(sense), ""));
            if self.log.get(&self.label(into)).is_empty() {
                changes.push(Change::new(self.label(into), label));
            }
        }
        changes
    }

    /// Gives a translation a sense of its own.
    pub fn split(&self, target: &str) -> Vec<Change> {
        self.changes(|_, member| (member == target).then(|| self.new_id(target)))
    }

    /// `moved` gives the new group of a sense's translation, if it has one.
    fn changes(&self, moved: impl Fn(usize, &str) -> Option<String>) -> Vec<Change> {
        let mut changes = Vec::new();
        for (sense, Group { id, members }) in self.senses.iter().enumerate() {
            for target in members {
                let key = self.membership(target);
                changes.push(Change::new(key, moved(sense, target).unwrap_or_else(|| id.clone())));
            }
        }
        changes.retain(|change| self.log.get(&change.key) != change.value);
        changes
    }
}
