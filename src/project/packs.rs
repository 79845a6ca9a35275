//! A project's language packs: which it uses now, and `packs.ron`, the record of its last build's.
//!
//! The record lets a project that moves to another machine offer the packs that it lacks there. It
//! never decides what is loaded or downloaded.

use std::io::Write;

use serde::{Deserialize, Serialize};

use super::Project;
use crate::formats::atomic_write;
use crate::packs::{Credit, Status, Version, is_switched_off};
use crate::text::Lang;
use crate::text::pack::Packs;
use crate::{Error, Progress, Result};

const FILE: &str = "packs.ron";

/// A pack, as far as it can be told from any other.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UsedPack {
    pub language: Lang,
    pub version: Version,
    pub credits: Vec<Credit>,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Record {
    built_with: Vec<UsedPack>,
    /// The languages whose packs an earlier build had, and the last one had to do without.
    missing: Vec<Lang>,
}

impl Project {
    /// The languages whose packs it uses if they are installed: both sides and the pivots.
    pub fn pack_languages(&self) -> Vec<Lang> {
        if self.settings.no_packs || is_switched_off() {
            return Vec::new();
        }
        // A swap of the direction must not change the key of the cached corpus.
        let options = self.settings.load_options();
        [options.from, options.to].into_iter().chain(self.settings.via.iter().copied()).collect()
    }

    /// Loads the packs that it uses.
    pub fn packs(&self, progress: &Progress) -> Packs {
        self.store.open(&self.pack_languages(), progress)
    }

    /// The sound packs that a build would use now. They are part of the key of all that is cached.
    pub(super) fn installed_packs(&self) -> Vec<UsedPack> {
        let installed = |language| match self.store.status(language) {
            Status::Installed(manifest) => {
                Some(UsedPack { language, version: manifest.version(), credits: manifest.credits })
            }
            Status::Damaged(_) | Status::Absent => None,
        };
        self.pack_languages().into_iter().filter_map(installed).collect()
    }

    /// The languages whose packs it was once built with, and which have no sound one here.
    pub fn missing_packs(&self) -> Vec<Lang> {
        self.missing_beside(&self.installed_packs())
    }

    fn missing_beside(&self, present: &[UsedPack]) -> Vec<Lang> {
        let Record { built_with, missing } = self.read_pack_record();
        let has = |packs: &[UsedPack], language| packs.iter().any(|pack| pack.language == language);
        let was_used = |language| has(&built_with, language) || missing.contains(&language);
        let languages = self.pack_languages().into_iter();
        languages.filter(|&language| was_used(language) && !has(present, language)).collect()
    }

    /// A record that cannot be read counts as empty, and the next build writes it anew.
    fn read_pack_record(&self) -> Record {
        let text = std::fs::read_to_string(self.folder.join(FILE)).unwrap_or_default();
        ron::from_str(&text).unwrap_or_default()
    }

    /// Notes the packs of a build. A project that never had one gets no record.
    pub(super) fn record_packs(&self, built_with: Vec<UsedPack>) -> Result<()> {
        let record = Record { missing: self.missing_beside(&built_with), built_with };
        if record == self.read_pack_record() {
            return Ok(());
        }
        let style = ron::ser::PrettyConfig::new().depth_limit(4);
        let text = ron::ser::to_string_pretty(&record, style).map_err(Error::new)?;
        atomic_write(&self.folder.join(FILE), |out| Ok(writeln!(out, "{text}")?))
    }
}
