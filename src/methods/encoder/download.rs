//! Fetches a model's files into the hub's cache, laid out as the hub's own clients lay it out.
//!
//! A file grows as `blobs/TAG.incomplete`, and gets its name only when it is whole and its
//! checksum is right. `refs/main`, by which a model is found, is written last.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::model::{CONFIG, FILES, POOLING, RECOMMENDED};
use super::{Hub, bert};
use crate::download::{self, Client, Transfer, is_same_origin, redirect_target};
use crate::{Error, Progress, Result};

const WITHOUT_NETWORK: &str =
    "Check the network and any proxy, or name a folder that holds the model.";

/// A file as the hub describes it.
struct Listing {
    url: String,
    commit: String,
    /// Its name in the cache. For a large file, its SHA-256.
    tag: String,
    size: Option<u64>,
}

struct Download {
    hub: Hub,
    name: String,
    client: Client,
    progress: Progress,
}

pub fn download(hub: &Hub, name: &str, progress: &Progress) -> Result<()> {
    if hub.offline {
        let cause = format!("the model {name} is not on this machine, and HF_HUB_OFFLINE is set");
        return Err(Error::new(cause).with_remedy("Unset it, or name a folder with the model."));
    }
    progress.stage("Asking the hub", 0)?;
    let client = Client::new(&hub.network, name.to_owned(), WITHOUT_NETWORK, progress)?
        .with_token(&hub.endpoint, hub.token.clone());
    let model =
        Download { hub: hub.clone(), name: name.into(), client, progress: progress.clone() };
    download::cancellable(progress, move || model.run())
}

impl Download {
    fn run(&self) -> Result<()> {
        let repository = self.hub.repository(&self.name);
        let config = self.required(CONFIG)?;
        let snapshot = repository.join("snapshots").join(&config.commit);
        // A model that cannot run is refused before its weights are fetched.
        self.fetch(CONFIG, &config, &snapshot)?;
        bert::read_config(&snapshot.join(CONFIG))?;
        if let Some(pooling) = self.listing(POOLING)? {
            self.fetch(POOLING, &pooling, &snapshot)?;
            bert::Pooling::read(&snapshot.join(POOLING))?;
        }
        for file in FILES.into_iter().filter(|&file| file != CONFIG) {
            self.fetch(file, &self.required(file)?, &snapshot)?;
        }
        let reference = repository.join("refs/main");
        create_folder_of(&reference).map_err(|error| Error::io(&reference, error))?;
        crate::formats::atomic_write(&reference, |out| Ok(out.write_all(config.commit.as_bytes())?))
    }

    fn required(&self, file: &str) -> Result<Listing> {
        self.listing(file)?.ok_or_else(|| match file {
            CONFIG => self.unknown_model("404 Not Found"),
            _ => Error::new(format!("the model {} has no {file}", self.name)).with_remedy(format!(
                "Only {} are read. Try {}.",
                FILES.join(", "),
                RECOMMENDED.name
            )),
        })
    }

    fn unknown_model(&self, status: impl std::fmt::Display) -> Error {
        let name = &self.name;
        Error::new(format!("{name} is no folder here, and no model that the hub offers ({status})"))
            .with_remedy("Check the name or the path. A private model needs HF_TOKEN.")
    }

    /// Asks the hub about a file. It is `None` if the model has no such file.
    fn listing(&self, file: &str) -> Result<Option<Listing>> {
        let mut url = format!("{}/{}/resolve/main/{file}", self.hub.endpoint, self.name);
        for _ in 0..=Client::MOST_REDIRECTS {
            let answer = self.client.head(&url)?;
            let header = |name: &str| answer.headers().get(name)?.to_str().ok();
            let hash = |text: &str| {
                let text = text.trim_start_matches("W/").trim_matches('"');
                let is_hash = !text.is_empty() && text.bytes().all(|b| b.is_ascii_hexdigit());
                is_hash.then(|| text.to_ascii_lowercase())
            };
            let tag = header("x-linked-etag").or_else(|| header("etag")).and_then(hash);
            let described = header("x-repo-commit").and_then(hash).zip(tag);
            let mut size = header("x-linked-size");
            match (redirect_target(&url, &answer), answer.status()) {
                // The hub describes a large file itself, and then points to a store for it.
                (Some(target), _)
                    if described.is_some()
                        && (size.is_some() || !is_same_origin(&url, &target)) => {}
                (Some(target), _) => {
                    url = target;
                    continue;
                }
                (None, status) => match status.as_u16() {
                    200..300 => size = size.or(header("content-length")),
                    404 => return Ok(None),
                    401 | 403 => return Err(self.unknown_model(status)),
                    _ => {
                        let cause = format!("the hub answers {status} for {}", self.name);
                        return Err(Error::new(cause).with_remedy("Try again later."));
                    }
                },
            }
            let Some((commit, tag)) = described else { break };
            let size = size.and_then(|size| size.parse().ok());
            return Ok(Some(Listing { url, commit, tag, size }));
        }
        Err(Error::new(format!("{} does not answer as the hub does", self.hub.endpoint))
            .with_remedy("Check HF_ENDPOINT, and whether the network wants you to sign in first."))
    }

    /// Puts a file into the snapshot, and fetches its blob first unless the cache has it.
    fn fetch(&self, file: &str, listing: &Listing, snapshot: &Path) -> Result<()> {
        let Listing { url, tag, size, .. } = listing;
        let repository = self.hub.repository(&self.name);
        let (blob, place) = (repository.join("blobs").join(tag), snapshot.join(file));
        // The hub's own clients take this lock too.
        let locks = self.hub.cache.join(".locks").join(repository.file_name().unwrap_or_default());
        let _turn = download::lock(&locks.join(format!("{tag}.lock")), &self.progress)?;
        if place.is_file() {
            return Ok(());
        }
        if !blob.is_file() {
            self.progress.stage(format!("Downloading {file}"), size.unwrap_or(0) as usize)?;
            let sha256 = (tag.len() == 64).then_some(tag.as_str());
            let transfer = Transfer { address: url, name: file, offset: None, size: *size, sha256 };
            self.client.fetch(&transfer, &blob)?;
        }
        link(&blob, tag, file, &place).map_err(|error| Error::io(&place, error))
    }
}

fn create_folder_of(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

/// Makes a blob appear in a snapshot: by a link, or where there are none, by moving it there.
fn link(blob: &Path, tag: &str, file: &str, place: &Path) -> io::Result<()> {
    #[cfg(unix)]
    use std::os::unix::fs::symlink;
    #[cfg(windows)]
    use std::os::windows::fs::symlink_file as symlink;

    create_folder_of(place)?;
    if place.is_symlink() {
        fs::remove_file(place)?;
    }
    let target: PathBuf = file.split('/').map(|_| "..").chain(["..", "blobs", tag]).collect();
    symlink(target, place).or_else(|_| fs::rename(blob, place))
}
