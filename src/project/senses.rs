//! Records how a lexicographer groups a headword's translations and uses into senses. The groups
//! that are shown go in, and the changes to the log that keep, merge or split them come out.

use std::sync::Arc;

use super::{Change, Key, Kind, Log, Models, Pair, Project, Verdict};
use crate::corpus::Corpus;
use crate::formats::{self, Input};
use crate::methods::parallel::alignment::Alignment;
use crate::methods::senses::{MovedUse, Placement, Senses};
use crate::methods::{Guidance, Method};
use crate::{Progress, Result};

/// A single use that was moved. The target is empty, the detail names the use, and the value is a
/// translation of the sense that it went to, or [`TO_OTHER_USES`].
const MOVED_USE: Kind = Kind::directed("moved use");
/// A translation that was put among the other uses. The value is [`TO_OTHER_USES`].
const SET_ASIDE: Kind = Kind::directed("other use");
const TO_OTHER_USES: &str = "(other uses)";

impl Project {
    /// The senses of the project's corpus, by its pivots, its encoder and these thesauri.
    pub fn senses(
        &self,
        corpus: &Corpus,
        models: &Arc<Models>,
        thesauri: &[Input],
        progress: &Progress,
    ) -> Result<Senses> {
        let read = |input| formats::read_thesaurus(input, progress);
        let thesauri: Vec<_> = thesauri.iter().map(read).collect::<Result<_>>()?;
        // The verdicts are applied headword by headword, as they change while the senses are in use.
        let Guidance { seed, pivots, encoder, .. } = self.guidance(progress)?;
        let mut guidance = Guidance { seed, pivots, encoder, ..Guidance::default() };
        // Senses use the default aligner, so links that were trained otherwise cannot be shared.
        let method = &self.settings.method;
        if !matches!(method, Method::Alignment(chosen) if *chosen != Alignment::default()) {
            guidance.model_cache = Some(models.clone());
        }
        Senses::train(corpus, &thesauri, &guidance, progress)
    }
}

/// What has been decided about a headword that bears on its senses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SenseDecisions {
    pub accepted: Vec<String>,
    pub rejected: Vec<String>,
    pub moves: Vec<MovedUse>,
    /// Translations, each with its place.
    placements: Vec<(String, Placement)>,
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
        let (mut grouped, mut set_aside, mut moves) = (Vec::new(), Vec::new(), Vec::new());
        for (key, value) in log.about(headword) {
            if key.kind == Kind::SENSE && key.detail.is_empty() && !key.target.is_empty() {
                grouped.push((in_corpus(&key.target), Placement::Sense(value.to_owned())));
            } else if key.kind == SET_ASIDE {
                set_aside.push((in_corpus(&key.target), Placement::OtherUses));
            } else if key.kind == MOVED_USE {
                let beside = (value != TO_OTHER_USES).then(|| value.to_owned());
                moves.push(MovedUse { name: key.detail.clone(), beside });
            }
        }
        // A translation that was set aside may since have got a sense in the entry's editor.
        let placements = [grouped, set_aside].concat();
        Self { accepted: with(true), rejected: with(false), moves, placements }
    }

    /// Where a translation was put.
    pub fn placement(&self, target: &str) -> Option<Placement> {
        let found = self.placements.iter().find(|(member, _)| member == target);
        found.map(|(_, placement)| placement.clone())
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
        self.changes(|_| None)
    }

    /// Moves the translations of one sense into another, which takes its label if it has none.
    pub fn merge(&self, sense: usize, into: usize) -> Vec<Change> {
        let mut changes =
            self.changes(|from| (from == sense).then(|| self.senses[into].id.clone()));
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
        self.place(target, Placement::Sense(self.new_id(target)))
    }

    /// Moves a translation into a sense or, with `None`, to the other uses.
    pub fn move_translation(&self, target: &str, into: Option<usize>) -> Vec<Change> {
        let sense = into.map(|sense| Placement::Sense(self.senses[sense].id.clone()));
        self.place(target, sense.unwrap_or(Placement::OtherUses))
    }

    /// Moves the use of this name into a sense or, with `None`, to the other uses.
    pub fn move_use(&self, name: &str, into: Option<usize>) -> Vec<Change> {
        let beside = into.map_or(TO_OTHER_USES, |sense| self.senses[sense].members[0]);
        let mut changes = self.keep();
        changes.push(Change::new(self.use_key(name), beside));
        changes
    }

    /// Lets a use that was moved follow its translation again.
    pub fn put_back(&self, name: &str) -> Vec<Change> {
        vec![Change::new(self.use_key(name), "")]
    }

    fn use_key(&self, name: &str) -> Key {
        Key::new(MOVED_USE, &self.headword, "").with_detail(name)
    }

    fn place(&self, target: &str, placement: Placement) -> Vec<Change> {
        let (id, aside) = match &placement {
            Placement::Sense(id) => (id.as_str(), ""),
            Placement::OtherUses => ("", TO_OTHER_USES),
        };
        let (mut changes, membership) = (self.keep(), self.membership(target));
        changes.retain(|change| change.key != membership);
        for (kind, value) in [(Kind::SENSE, id), (SET_ASIDE, aside)] {
            let key = Key { kind, ..membership.clone() };
            changes.extend((self.log.get(&key) != value).then(|| Change::new(key, value)));
        }
        changes
    }

    /// `moved` gives the new group of a sense's translations, if they have one.
    fn changes(&self, moved: impl Fn(usize) -> Option<String>) -> Vec<Change> {
        let mut changes = Vec::new();
        for (sense, Group { id, members }) in self.senses.iter().enumerate() {
            for target in members {
                let key = self.membership(target);
                changes.push(Change::new(key, moved(sense).unwrap_or_else(|| id.clone())));
            }
        }
        changes.retain(|change| self.log.get(&change.key) != change.value);
        changes
    }
}
