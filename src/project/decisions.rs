//! The verdicts on pairs: the changes that record them, and reading them back.

use super::{Change, Facts, Key, Kind, Pair};
use crate::text::tidy;
use crate::{Error, Result};

/// Whether a pair belongs in the lexicon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    Rejected,
    /// It was reworded in the first release, which kept no link to the new words. It is not
    /// exported, but neither does a build count it as wrong.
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
}

impl Pair {
    /// A pair that someone typed, which needs both its sides.
    pub fn typed(source: &str, target: &str) -> Result<Self> {
        if tidy(source).is_empty() || tidy(target).is_empty() {
            return Err(Error::new("one side of the pair is empty")
                .with_remedy("Give both a headword and a translation."));
        }
        Ok(Self::new(source, target))
    }
}

impl Facts {
    pub fn verdict(&self, source: &str, target: &str) -> Option<Verdict> {
        Verdict::named(self.get(&Key::new(Kind::VERDICT, source, target)))
    }

    /// Every decided pair, ordered by source and then target.
    pub fn verdicts(&self) -> impl Iterator<Item = (&Key, Verdict)> {
        self.of_kind(Kind::VERDICT).filter_map(|(key, value)| Some((key, Verdict::named(value)?)))
    }

    /// The decided translations of a headword.
    pub fn verdicts_of<'a>(
        &'a self,
        source: &str,
    ) -> impl Iterator<Item = (&'a str, Verdict)> + use<'a> {
        (self.about(source).filter(|(key, _)| key.kind == Kind::VERDICT))
            .filter_map(|(key, value)| Some((key.target.as_str(), Verdict::named(value)?)))
    }
}
