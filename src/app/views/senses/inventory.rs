//! The senses of one headword, computed on the worker: its translations in groups, each group's cue
//! words and examples, and the models that choose among them.

use std::sync::Arc;

use crate::methods::senses::{Chooser, Group, HeldOut, Profile, SenseModel, Senses, UseId};
use crate::project::SenseDecisions;
use crate::{Error, Progress, Result};

const CUE_WORDS: usize = 8;

pub struct SenseInventory {
    pub senses: Arc<Senses>,
    pub headword: String,
    pub profile: Profile,
    pub groups: Vec<Group>,
    /// For each group, like the uses.
    pub cue_words: Vec<Vec<String>>,
    pub uses: Vec<Vec<UseId>>,
    /// In the order of [`Chooser::ALL`].
    pub models: [SenseModel; 2],
    pub held_out: Option<HeldOut>,
}

impl SenseInventory {
    pub fn new(
        senses: Arc<Senses>,
        headword: String,
        decided: &SenseDecisions,
        progress: &Progress,
    ) -> Result<Self> {
        let phrase = senses.corpus().source().phrase(&headword).ok_or_else(|| {
            Error::new("the corpus does not have this headword").with_remedy("Choose another.")
        })?;
        let mut profile =
            senses.profile(&phrase, &decided.accepted, &decided.rejected, progress)?;
        senses.move_uses(&mut profile, &decided.moves);
        let groups = senses.groups(&profile, |target| decided.placement(target), progress)?;
        Ok(Self {
            held_out: senses.held_out(&profile, &groups, progress)?,
            models: Chooser::ALL.map(|chooser| senses.learn(chooser, &profile, &groups)),
            cue_words: groups
                .iter()
                .map(|group| senses.cue_words(&profile, group, CUE_WORDS))
                .collect(),
            uses: groups.iter().map(|group| senses.uses(&profile, group)).collect(),
            senses,
            headword,
            profile,
            groups,
        })
    }

    /// The translations of each sense. The other uses, which come last, are none.
    pub fn translations(&self) -> impl Iterator<Item = Vec<&str>> {
        let text = |&member: &usize| &*self.profile.translations[member].text;
        let senses = self.groups.iter().filter(|group| !group.is_other);
        senses.map(move |group| group.members.iter().map(text).collect())
    }
}
