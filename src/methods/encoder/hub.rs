//! The Hugging Face hub: its environment variables, and the cache that its clients share.
//!
//! The client is our own because `hf-hub` 1.0 needs tokio and reqwest.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use super::model::{FILES, check_name};
use super::{EncoderModel, check_built_in};
use crate::download::Network;
use crate::{Progress, Result};

/// Where models come from and where they are kept.
#[derive(Clone)]
pub struct Hub {
    pub endpoint: String,
    pub cache: PathBuf,
    /// Whether downloads are forbidden.
    pub offline: bool,
    pub token: Option<String>,
    pub network: Network,
}

impl Hub {
    /// As the hub's own clients would see it in this process.
    pub fn from_environment() -> Self {
        Self::from_variables(|name| std::env::var_os(name))
    }

    pub fn from_variables(variable: impl Fn(&str) -> Option<OsString>) -> Self {
        let home = dirs::home_dir().unwrap_or_default();
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let text = |name: &str| set(name)?.into_string().ok();
        let path = |name: &str| {
            let path = PathBuf::from(set(name)?);
            Some(path.strip_prefix("~").map_or(path.clone(), |rest| home.join(rest)))
        };
        let caches = path("XDG_CACHE_HOME").unwrap_or_else(|| home.join(".cache"));
        let hub_home = path("HF_HOME").unwrap_or_else(|| caches.join("huggingface"));
        let endpoint = text("HF_ENDPOINT").unwrap_or_else(|| "https://huggingface.co".to_owned());
        let is_on = |value: String| ["1", "on", "yes", "true"].contains(&&*value.to_lowercase());
        let seconds = text("HF_HUB_DOWNLOAD_TIMEOUT").and_then(|s| s.parse::<u32>().ok());
        let mut network = Network::from_variables(&variable);
        network.timeout = seconds.map_or(network.timeout, |s| Duration::from_secs(s.max(1).into()));
        Self {
            endpoint: endpoint.trim_end_matches('/').to_owned(),
            cache: (path("HF_HUB_CACHE").or_else(|| path("HUGGINGFACE_HUB_CACHE")))
                .unwrap_or_else(|| hub_home.join("hub")),
            offline: text("HF_HUB_OFFLINE").is_some_and(is_on),
            token: text("HF_TOKEN"),
            network,
        }
    }

    /// The folder of a model in the cache.
    pub(super) fn repository(&self, name: &str) -> PathBuf {
        self.cache.join(format!("models--{}", name.replace('/', "--")))
    }

    /// The folder of the model's files, if all of them are here.
    pub(super) fn snapshot(&self, name: &str) -> Option<PathBuf> {
        check_name(name).ok()?;
        let repository = self.repository(name);
        let commit = std::fs::read_to_string(repository.join("refs/main")).ok()?;
        let folder = repository.join("snapshots").join(commit.trim());
        FILES.iter().all(|file| folder.join(file).is_file()).then_some(folder)
    }

    /// Downloads the model unless it is here. Call it only with the user's consent.
    pub fn fetch(&self, model: &EncoderModel, progress: &Progress) -> Result<()> {
        check_built_in()?;
        match model {
            #[cfg(feature = "encoder")]
            EncoderModel::Hub(name) if model.needs_download(self) => {
                check_name(name).and_then(|()| super::download::download(self, name, progress))
            }
            _ => progress.check(),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;

    #[test]
    fn the_cache_is_where_the_most_specific_variable_puts_it() {
        let all = [("XDG_CACHE_HOME", "/x"), ("HF_HOME", "/home"), ("HF_HUB_CACHE", "/cache")];
        for (count, cache) in [(1, "/x/huggingface/hub"), (2, "/home/hub"), (3, "/cache")] {
            let given = |name: &str| {
                all[..count].iter().find(|(key, _)| *key == name).map(|(_, value)| value.into())
            };
            assert_eq!(Hub::from_variables(given).cache, Path::new(cache));
        }
    }
}
