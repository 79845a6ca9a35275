//! The demo projects, whose files are compiled into the program. Opening one writes a working copy
//! into the program's home folder, where the user's settings and decisions are kept.

use std::io::Write;
use std::path::Path;

use super::Project;
use super::folder::SETTINGS_FILE;
use crate::formats::atomic_write;
use crate::{Error, Result};

/// A bundled project.
#[derive(Clone, Copy, Debug)]
pub struct Demo {
    /// The name of its folder in `projects/`.
    pub name: &'static str,
    /// What it shows, in a line.
    pub summary: &'static str,
    files: &'static [(&'static str, &'static str)],
}

macro_rules! demo {
    ($name:literal, $summary:literal, [$($file:literal),*]) => {
        Demo {
            name: $name,
            summary: $summary,
            files: &[$(($file, include_str!(concat!("../../projects/", $name, "/", $file)))),*],
        }
    };
}

/// Every demo, the default first.
pub const DEMOS: &[Demo] = &[
    demo!(
        "bicycle",
        "Translated sentences on bicycles, in English, German and French",
        [
            "bicycle.en.txt",
            "bicycle.de.txt",
            "bicycle.fr.txt",
            "gold.en-de.tsv",
            "gold.en-fr.tsv",
            "README.md",
            "project.ron"
        ]
    ),
    demo!(
        "kitchen",
        "English and German texts on cooking that do not translate each other",
        [
            "kitchen.en.txt",
            "kitchen.de.txt",
            "seed.en-de.tsv",
            "gold.en-de.tsv",
            "README.md",
            "project.ron"
        ]
    ),
];

impl Demo {
    /// The text of one of its files.
    #[cfg(feature = "internals")]
    pub fn file(&self, name: &str) -> Option<&'static str> {
        self.files.iter().find(|(file, _)| *file == name).map(|(_, text)| *text)
    }

    /// Opens its working copy under `home`, which keeps the user's settings and decisions.
    pub fn working_copy(&self, home: &Path) -> Result<Project> {
        let folder = home.join("demo").join(self.name);
        std::fs::create_dir_all(&folder).map_err(|error| Error::io(&folder, error))?;
        for (name, text) in self.files {
            let path = folder.join(name);
            let stays = |old: Vec<u8>| *name == SETTINGS_FILE || old == text.as_bytes();
            if !std::fs::read(&path).is_ok_and(stays) {
                atomic_write(&path, |out| Ok(out.write_all(text.as_bytes())?))?;
            }
        }
        Project::open(&folder)
    }
}
