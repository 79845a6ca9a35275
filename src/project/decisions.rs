//! Turns what a reviewer does to a pair (accept, reject, reword, star an example) into changes to
//! the log, and reads those facts back.

use super::{Change, Key, Kind, Log};
use crate::formats::{LexiconPair, Usage};
use crate::text::tidy;
use crate::{Error, Result};

/// Whether a pair belongs in the lexicon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    Rejected,
    /// The reviewer reworded it. It is not exported, but neither does a build count it as wrong.
    Edited,
}

impl Verdict {
    /// Its value in the log.
    pub fn name(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::Rejected => "rejected",
            Self::Edited => "edited",
        }
    }

    /// What giving a verdict, or taking it back, is called in the history.
    pub fn act(verdict: Option<Self>) -> &'static str {
        match verdict {
            Some(Self::Accepted) => "Accept",
            Some(Self::Rejected) => "Reject",
            Some(Self::Edited) => "Edit",
            None => "Clear",
        }
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        [Self::Accepted, Self::Rejected, Self::Edited].into_iter().find(|v| v.name() == name)
    }
}

/// The name of the user's account, for entries that are given no other author.
pub fn default_author() -> String {
    let name = ["USER", "USERNAME", "LOGNAME"].into_iter().find_map(|v| std::env::var(v).ok());
    name.filter(|name| !name.is_empty()).unwrap_or_else(|| "unnamed".to_owned())
}

impl Change {
    /// Decides a pair, or leaves it undecided again.
    pub fn verdict(source: &str, target: &str, verdict: Option<Verdict>) -> Self {
        Self::new(Key::new(Kind::VERDICT, source, target), verdict.map_or("", Verdict::name))
    }

    /// Decides a pair that someone typed.
    pub fn typed_verdict(source: &str, target: &str, verdict: Option<Verdict>) -> Result<Self> {
        if tidy(source).is_empty() || tidy(target).is_empty() {
            return Err(Error::new("one side of the pair is empty")
                .with_remedy("Give both a headword and a translation."));
        }
        Ok(Self::verdict(source, target, verdict))
    }
}

impl Log {
    pub fn verdict(&self, source: &str, target: &str) -> Option<Verdict> {
        Verdict::named(self.get(&Key::new(Kind::VERDICT, source, target)))
    }

    /// Every decided pair, ordered by source and then target.
    pub fn verdicts(&self) -> impl Iterator<Item = (&Key, Verdict)> {
        self.of_kind(Kind::VERDICT).filter_map(|(key, value)| Some((key, Verdict::named(value)?)))
    }

    /// The decided translations of a headword.
    pub fn verdicts_of<'a>(&'a self, source: &'a str) -> impl Iterator<Item = (&'a str, Verdict)> {
        (self.about(source).filter(|(key, _)| key.kind == Kind::VERDICT))
            .filter_map(|(key, value)| Some((key.target.as_str(), Verdict::named(value)?)))
    }

    /// The changes that accept a pair in new words, and carry over all that was added to it.
    pub fn reword(
        &self,
        (old_source, old_target): (&str, &str),
        (source, target): (&str, &str),
    ) -> Result<Vec<Change>> {
        let accept = Change::typed_verdict(source, target, Some(Verdict::Accepted))?;
        let carried = [Kind::NOTE, Kind::PART_OF_SPEECH, Kind::EXAMPLE, Kind::SENSE];
        let added = (self.about(old_source))
            .filter(|(key, _)| key.target == old_target && carried.contains(&key.kind))
            .map(|(key, value)| {
                Change::new(
                    Key::new(key.kind.clone(), source, target).with_detail(&key.detail),
                    value,
                )
            })
            .filter(|change| self.get(&change.key).is_empty());
        Ok(added
            .chain([Change::verdict(old_source, old_target, Some(Verdict::Edited)), accept])
            .collect())
    }

    /// Stars an example of a pair, or takes the star away.
    pub fn star(&self, source: &str, target: &str, usage: &Usage, starred: bool) -> Change {
        let [first, second] = self.by_language([&usage.source, &usage.target]).map(|s| tidy(s));
        let key = Key::new(Kind::EXAMPLE, source, target).with_detail(format!("{first}\t{second}"));
        Change::new(key, if starred { "starred" } else { "" })
    }

    /// The example that a key of [`Kind::EXAMPLE`] stars.
    pub fn usage(&self, key: &Key) -> Usage {
        let (first, second) = key.detail.split_once('\t').unwrap_or((&key.detail, ""));
        let [source, target] = self.by_language([first, second]).map(str::to_owned);
        Usage { source, target }
    }

    /// Puts a source and a target in the order of their language tags, or back again.
    fn by_language<T>(&self, [a, b]: [T; 2]) -> [T; 2] {
        let (from, to) = self.direction();
        if from <= to { [a, b] } else { [b, a] }
    }

    /// The changes that accept a pair of a dictionary with all that it carries.
    pub(super) fn adopt(&self, pair: &LexiconPair) -> impl Iterator<Item = Change> {
        let set =
            |kind, value: &str| Change::new(Key::new(kind, &pair.source, &pair.target), value);
        let sense = pair.sense.iter().flat_map(move |sense| {
            let group = format!("imported {}", sense.number);
            let label = Key::new(Kind::SENSE_LABEL, &pair.source, "").with_detail(&group);
            [set(Kind::SENSE, &group), Change::new(label, &sense.label)]
        });
        let stars = pair.examples.iter().map(|u| self.star(&pair.source, &pair.target, u, true));
        let fields = [
            (Kind::VERDICT, Verdict::Accepted.name()),
            (Kind::PART_OF_SPEECH, &pair.part_of_speech),
            (Kind::NOTE, &pair.note),
        ];
        (fields.into_iter().filter(|(_, value)| !value.is_empty()))
            .map(move |(kind, value)| set(kind, value))
            .chain(stars)
            .chain(sense.filter(|change| !change.value.is_empty()))
    }
}
