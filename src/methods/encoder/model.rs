//! The setting that names a model, and the files that it comes to.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Hub;
use crate::{Error, Result};

/// What a person should know of a model before it is downloaded.
pub struct Recommendation {
    pub name: &'static str,
    pub megabytes: u32,
    pub licence: &'static str,
    /// The languages that it was trained to compare, as its makers list them.
    pub languages: &'static [&'static str],
}

pub const RECOMMENDED: Recommendation = Recommendation {
    name: "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2",
    megabytes: 480,
    licence: "Apache 2.0",
    languages: &[
        "ar", "bg", "ca", "cs", "da", "de", "el", "en", "es", "et", "fa", "fi", "fr", "gl", "gu",
        "he", "hi", "hr", "hu", "hy", "id", "it", "ja", "ka", "ko", "ku", "lt", "lv", "mk", "mn",
        "mr", "ms", "my", "nb", "nl", "pl", "pt", "ro", "ru", "sk", "sl", "sq", "sr", "sv", "th",
        "tr", "uk", "ur", "vi", "zh",
    ],
};

pub(super) const CONFIG: &str = "config.json";
pub(super) const TOKENIZER: &str = "tokenizer.json";
pub(super) const WEIGHTS: &str = "model.safetensors";

/// Says how the tokens' vectors become one. A model without it takes their mean.
pub(super) const POOLING: &str = "1_Pooling/config.json";

/// The files that every model must have, the smallest first.
pub(super) const FILES: [&str; 3] = [CONFIG, TOKENIZER, WEIGHTS];

/// Where a model comes from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum EncoderModel {
    /// A name on the Hugging Face hub, such as `owner/model`.
    Hub(String),
    Folder(PathBuf),
}

impl EncoderModel {
    pub fn recommended() -> Self {
        Self::Hub(RECOMMENDED.name.to_owned())
    }

    pub fn folder_mut(&mut self) -> Option<&mut PathBuf> {
        match self {
            Self::Folder(folder) => Some(folder),
            Self::Hub(_) => None,
        }
    }

    /// Whether it is a model of the hub that this machine does not have yet.
    pub fn needs_download(&self, hub: &Hub) -> bool {
        matches!(self, Self::Hub(name) if hub.snapshot(name).is_none())
    }

    /// A number that changes whenever the model's files do.
    pub fn fingerprint(&self, hub: &Hub) -> Result<u64> {
        super::check_built_in()?;
        self.files(hub)?.fingerprint()
    }

    pub(super) fn files(&self, hub: &Hub) -> Result<Files> {
        match self {
            Self::Folder(folder) => Files::in_folder(folder),
            Self::Hub(name) => check_name(name)
                .and(hub.snapshot(name).map(Files).ok_or_else(|| {
                Error::new(format!("the model {name} is not on this machine")).with_remedy(format!(
                    "Download it in the Corpus view or with `counterterm build PROJECT --encoder \
                     {name}`, or do without by --no-encoder."
                ))
            })),
        }
    }
}

/// Refuses what cannot be a name on the hub. A name becomes part of an address and of a path.
pub(super) fn check_name(name: &str) -> Result<()> {
    let is_part = |part: &str| {
        part.starts_with(|c: char| c.is_ascii_alphanumeric())
            && part.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
            && !part.contains("..")
    };
    if name.split_once('/').is_some_and(|(owner, model)| is_part(owner) && is_part(model)) {
        return Ok(());
    }
    Err(Error::new(format!("{name:?} is neither a folder nor a name on the Hugging Face hub"))
        .with_remedy(format!("Check the path, or give a name such as {}.", RECOMMENDED.name)))
}

impl FromStr for EncoderModel {
    type Err = Error;

    /// A path that exists, or else a name on the hub.
    fn from_str(text: &str) -> Result<Self> {
        if Path::new(text).exists() {
            return std::path::absolute(text).map(Self::Folder).map_err(|e| Error::io(text, e));
        }
        check_name(text).map(|()| Self::Hub(text.to_owned()))
    }
}

impl fmt::Display for EncoderModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Hub(name) => name.fmt(f),
            Self::Folder(folder) => folder.display().fmt(f),
        }
    }
}

/// A folder that has all of [`FILES`].
#[derive(Clone, Debug)]
pub(super) struct Files(PathBuf);

impl Files {
    fn in_folder(folder: &Path) -> Result<Self> {
        if !folder.metadata().map_err(|error| Error::io(folder, error))?.is_dir() {
            let error = Error::new("it is a file, and a model is a folder").in_file(folder);
            return Err(error.with_remedy(format!("Name the folder that holds {WEIGHTS}.")));
        }
        let Some(missing) = FILES.into_iter().find(|file| !folder.join(file).is_file()) else {
            return Ok(Self(folder.to_owned()));
        };
        let remedy = if missing == WEIGHTS && folder.join("pytorch_model.bin").exists() {
            "Only safetensors are read, as pytorch_model.bin could run code. Convert it first."
                .to_owned()
        } else {
            format!("A model is a folder with {}.", FILES.join(", "))
        };
        let error = Error::new(format!("the model has no {missing}"));
        Err(error.in_file(folder).with_remedy(remedy))
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.join(file)
    }

    /// Sums up the files' sizes and times. Where they are does not count.
    pub fn fingerprint(&self) -> Result<u64> {
        let mut stamps = String::from(env!("CARGO_PKG_VERSION"));
        let pooling = Some(self.path(POOLING)).filter(|path| path.exists());
        for path in FILES.into_iter().map(|file| self.path(file)).chain(pooling) {
            let about = path.metadata().map_err(|error| Error::io(&path, error))?;
            stamps += &format!(" {} {:?}", about.len(), about.modified().ok());
        }
        Ok(xxhash_rust::xxh3::xxh3_64(stamps.as_bytes()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_owner_and_a_model_make_a_name() {
        assert_eq!(RECOMMENDED.name.parse::<EncoderModel>().unwrap(), EncoderModel::recommended());
        for text in ["", "model", "./gone", "/gone/model", "../a/b", "a/b/c", "a/..", "a/b?c"] {
            assert!(check_name(text).is_err(), "{text}");
        }
    }
}
