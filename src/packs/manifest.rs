//! `pack.ron`: what an installed pack was made from, and the checksums of its files.
//!
//! It is written last, and checked whenever the pack is opened, so damage is found before any of
//! the pack is believed.

use std::collections::BTreeMap;
use std::fmt;
use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::Xxh3;

use super::Part;
use crate::text::Lang;
use crate::{Error, Result};

const FILE: &str = "pack.ron";

/// Where a part of a pack came from, and on what terms.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Credit {
    pub part: Part,
    pub source: String,
    pub licence: String,
}

impl fmt::Display for Credit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} from {} ({})", self.part.name(), self.source, self.licence)
    }
}

/// Stands for a pack's whole content. Packs that were compiled from the same files have the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Version(String);

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Manifest {
    pub language: Lang,
    pub credits: Vec<Credit>,
    /// The XXH3 checksum of each of the other files.
    checksums: BTreeMap<String, u64>,
}

impl Manifest {
    /// Describes the files that were compiled into `folder`, makes them durable, and joins them.
    pub(super) fn write(folder: &Path, language: Lang, credits: Vec<Credit>) -> Result<Self> {
        let mut checksums = BTreeMap::new();
        for item in fs::read_dir(folder)? {
            let (path, name) = item.map(|item| (item.path(), item.file_name()))?;
            crate::sync::sync_file(&File::options().write(true).open(&path)?)?;
            checksums.insert(name.to_string_lossy().into_owned(), checksum(&path)?);
        }
        let manifest = Self { language, credits, checksums };
        let style = ron::ser::PrettyConfig::new().depth_limit(2);
        let text = ron::ser::to_string_pretty(&manifest, style).map_err(Error::new)?;
        crate::formats::atomic_write(&folder.join(FILE), |out| Ok(writeln!(out, "{text}")?))?;
        Ok(manifest)
    }

    /// Reads the manifest of a pack, and checks each file against it.
    pub(super) fn read_verified(folder: &Path) -> Result<Self> {
        let unreadable = |name: &str| Error::new(format!("{name} is missing or cannot be read"));
        let text = fs::read_to_string(folder.join(FILE)).map_err(|_| unreadable(FILE))?;
        let manifest: Self = ron::from_str(&text).map_err(|_| unreadable(FILE))?;
        for (name, &due) in &manifest.checksums {
            if checksum(&folder.join(name)).map_err(|_| unreadable(name))? != due {
                return Err(Error::new(format!("the checksum of {name} is wrong")));
            }
        }
        Ok(manifest)
    }

    pub fn version(&self) -> Version {
        let mut sum = Xxh3::new();
        self.checksums.values().for_each(|checksum| sum.update(&checksum.to_le_bytes()));
        Version(format!("{:016x}", sum.digest()))
    }
}

fn checksum(path: &Path) -> Result<u64> {
    let (mut file, mut sum, mut buffer) = (File::open(path)?, Xxh3::new(), vec![0; 1 << 16]);
    while let count @ 1.. = file.read(&mut buffer)? {
        sum.update(&buffer[..count]);
    }
    Ok(sum.digest())
}
